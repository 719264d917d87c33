//! A table with one city a row: x and y, or latitude and longitude.

use super::{CityNames, Evidence, Table, TableRow, columns::Columns, is_number};
use crate::{
    formats::{
        lines::{VERTICES, expected, quoted, whole},
        parsed::{CityFile, Notes},
        weights::finely_rounded,
    },
    model::{CollectVec, Error},
    tsp::Metric,
};

/// Names of rows that sum up the others.
const SUMMARIES: [&str; 8] = ["total", "totals", "grand total", "sum", "soma", "summe", "average", "mean"];

impl Table<'_> {
    pub fn points(&self) -> Result<CityFile, Error> {
        let mut notes = Notes { warnings: self.warning.iter().cloned().collect_vec(), ..Notes::default() };
        let columns = match self.named_columns()? {
            Some(columns) => columns,
            None => {
                self.refuse_packed_points()?;
                if let Some(rest) = self.without_point_count()? {
                    return rest.points();
                }
                let cause =
                    "there is no header, so the coordinates are read as x and y; for degrees, add the header lat,lon";
                notes.warnings.push(Error::new(cause));
                self.unnamed_columns()?
            }
        };
        let (is_city, is_spherical) =
            (|row: &TableRow| row.line > columns.header_line, columns.metric == Metric::GreatCircle);

        let mut evidence = Evidence::default();
        self.rows.visit(|row| {
            if is_city(row) && !row.is_comment() {
                for &column in columns.axes.iter() {
                    evidence.see(row.cell(column), row.line);
                }
            }
            Ok(true)
        })?;
        let mark = evidence.mark(self.rows.separator, is_spherical)?;

        let mut other_ids = None;
        let (mut points, mut names, mut skipped) = (Vec::new(), CityNames::default(), None);
        self.rows.visit(|row| {
            if is_city(row) && !row.is_comment() {
                VERTICES.admit(points.len(), row.line)?;
                if self.rows.separator.is_none() && row.width() < columns.width {
                    let cause = format!("this row has {} columns, and the header {}", row.width(), columns.width);
                    return Err(Error::at(row.line, format!("{cause}; put quotes around a heading that has a space")));
                }
                let id = columns.id.and_then(|column| whole(row.cell(column)));
                if id.is_some_and(|id| id != points.len() as i64 + 1) {
                    other_ids.get_or_insert(Error::at(
                        row.line,
                        "a number in a tour or an option counts the rows, and is not this id",
                    ));
                }
                points.push(columns.point(row, |cell| mark.read(cell))?);
                if let Some(column) = columns.name {
                    names.push(row.cell(column), row.line);
                }
            } else if is_city(row) && columns.axes.iter().all(|&column| is_number(row.cell(column))) {
                skipped.get_or_insert(Error::at(row.line, "this row looks like a city, but is skipped as a comment"));
            }
            Ok(true)
        })?;
        notes.warnings.extend(skipped.into_iter().chain(other_ids));
        names.finish(&mut notes);

        let cities = finely_rounded(columns.metric, points).map_err(|invalid| notes.refusal(invalid))?;
        Ok(CityFile { cities, fixed_edge: None, notes })
    }
}

impl Columns {
    fn point(&self, row: &TableRow, read: impl Fn(&str) -> Option<f64>) -> Result<[f64; 3], Error> {
        if row.width() > self.width {
            let cause = format!("this row has {} columns, and the table {}", row.width(), self.width);
            return Err(Error::at(
                row.line,
                format!("{cause}; put quotes around a name or number that has a separator"),
            ));
        }
        let is_summary =
            |cell: &str| SUMMARIES.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word));
        if let Some((_, cell)) = row.filled().next().filter(|(_, cell)| is_summary(cell)) {
            return Err(Error::at(
                row.line,
                format!("{} does not look like a city; delete or rename the row", quoted(cell)),
            ));
        }
        let mut point = [0.0; 3];
        for (coordinate, &column) in point.iter_mut().zip(&self.axes) {
            let cell = row.cell(column);
            *coordinate = read(cell)
                .ok_or_else(|| expected(row.line, &format!("a coordinate in column {}", column + 1), cell))?;
        }
        let repeats =
            |column: usize, angle: f64| read(row.cell(column)).is_some_and(|copy| (copy - angle).abs() < 1e-4);
        if self.copies.is_some_and(|[x, y]| !repeats(x, point[1]) || !repeats(y, point[0])) {
            let cause = "the table has both x and y and latitude and longitude, and they differ; delete one pair";
            return Err(Error::at(row.line, cause));
        }
        let ranges =
            [("latitude", 90.0), ("longitude", 360.0)].into_iter().filter(|_| self.metric == Metric::GreatCircle);
        match ranges.enumerate().find(|&(axis, (_, most))| point[axis].abs() > most) {
            Some((axis, (angle, most))) => {
                let cell = quoted(row.cell(self.axes[axis]));
                Err(Error::at(
                    row.line,
                    format!("the {angle} {cell} is not within {most} degrees; are the columns swapped?"),
                ))
            }
            None => Ok(point),
        }
    }
}
