//! Which columns of a table hold the coordinates and the names of its points.

use super::{Table, TableRow, heading_words, is_counting, is_number};
use crate::{
    model::{CollectVec, Error},
    tsp::Metric,
};

const X: &[&str] = &["x", "xcoord", "coordx", "posx", "xpos", "easting"];
const Y: &[&str] = &["y", "ycoord", "coordy", "posy", "ypos", "northing"];
const Z: &[&str] = &["z", "zcoord", "coordz", "posz", "zpos"];
const LATITUDE: &[&str] = &["lat", "latitude", "latitud", "latitudine", "breite", "breitengrad"];
const LONGITUDE: &[&str] = &["lon", "lng", "long", "longitude", "longitud", "longitudine", "länge", "längengrad"];
/// Headings of the column that names the cities, the best first.
const NAME: &[&str] = &["name", "label", "city", "nome", "cidade", "place", "id", "node"];

pub struct Columns {
    pub metric: Metric,
    pub axes: Vec<usize>,
    pub name: Option<usize>,
    /// A column of identifiers beside the names.
    pub id: Option<usize>,
    /// Columns x and y beside degrees, which must repeat the longitude and the latitude.
    pub copies: Option<[usize; 2]>,
    pub width: usize,
    /// The cities start below this line.
    pub header_line: usize,
}

impl Columns {
    /// The columns, if this row is a header that names two coordinates.
    fn named_by(row: &TableRow, is_spaced: bool) -> Result<Option<Self>, Error> {
        // Between spaces, the mark of a comment heads no column.
        let shift = usize::from(is_spaced && row.is_comment() && heading_words(row.cell(0)).is_empty());
        let headings =
            row.filled().skip(shift).map(|(column, cell)| (column - shift, heading_words(cell))).collect_vec();
        let find = |names: &[&str]| {
            let is_name = |word: &String| names.contains(&word.as_str());
            let matching = |most_words: usize| {
                let found = headings.iter().filter(|(_, words)| words.len() <= most_words && words.iter().any(is_name));
                found.map(|&(column, _)| column).collect_vec()
            };
            Some(matching(1)).filter(|exact| !exact.is_empty()).unwrap_or_else(|| matching(3))
        };
        let pair = |first, second| {
            let columns = [find(first), find(second)];
            (columns.iter().all(|found| !found.is_empty()) && columns[0] != columns[1]).then_some(columns)
        };
        let ambiguous =
            |what: &str| Err(Error::at(row.line, format!("the header has {what}; delete or rename columns")));
        let (plane, sphere) = (pair(X, Y), pair(LATITUDE, LONGITUDE));
        let is_apart = |plane: &&[Vec<usize>; 2]| sphere.iter().flatten().any(|axis| !plane.contains(axis));
        let copies = plane.as_ref().filter(is_apart).map(|[x, y]| [x[0], y[0]]);
        let (metric, found) = match (plane, sphere) {
            (None, None) => return Ok(None),
            (_, Some(sphere)) => (Metric::GreatCircle, sphere.to_vec()),
            (Some([x, y]), None) => {
                let (z, words) = (find(Z), |column: &usize| {
                    headings.iter().find(|(at, _)| at == column).map(|(_, words)| words.len())
                });
                if z.iter().any(|column| words(column) > words(&x[0])) {
                    return ambiguous("a column that may or may not be the coordinate z");
                }
                (Metric::Euclidean, vec![x, y, z])
            }
        };
        if found.iter().any(|columns| columns.len() > 1) {
            return ambiguous("two columns for one coordinate");
        }
        let axes = found.concat();
        let name = NAME.iter().flat_map(|name| find(&[name])).find(|column| !axes.contains(column));
        let id = find(&["id"]).into_iter().find(|&column| Some(column) != name && !axes.contains(&column));
        Ok(Some(Self { metric, axes, name, id, copies, width: row.width() - shift, header_line: row.line }))
    }

    /// Where no heading says which column names the cities, the first with text does.
    fn with_name_from(mut self, first: &TableRow) -> Self {
        let text = first.filled().find(|&(column, cell)| !self.axes.contains(&column) && !is_number(cell));
        self.name = self.name.or(text.map(|(column, _)| column));
        self
    }

    fn has_numbers(&self, row: &TableRow) -> bool {
        self.axes.iter().any(|&column| is_number(row.cell(column)))
    }
}

impl TableRow {
    pub(super) fn names_coordinates(&self) -> bool {
        matches!(Columns::named_by(self, false), Ok(Some(_)))
    }
}

impl Table<'_> {
    /// The columns that the last header above the numbers names. A comment can be the header.
    pub(super) fn named_columns(&self) -> Result<Option<Columns>, Error> {
        let is_spaced = self.rows.separator.is_none();
        let mut found: Option<Columns> = None;
        for row in &self.head {
            if found.as_ref().is_some_and(|columns| columns.has_numbers(row)) {
                return Ok(found.map(|columns| columns.with_name_from(row)));
            }
            found = Columns::named_by(row, is_spaced)?.or(found);
        }
        // Without numbers under it, `x y` is an edge.
        if found.is_some() && (!is_spaced || self.head.len() == 1) {
            return Ok(found);
        }
        let Some(first) = self.numeric_rows().first() else { return Ok(None) };
        let mut headers = self.comments.iter().rev().filter_map(|row| Columns::named_by(row, is_spaced).ok().flatten());
        let fitting = headers.find(|columns| columns.width == first.width() && columns.has_numbers(first));
        Ok(fitting.map(|columns| columns.with_name_from(first)))
    }

    /// Two columns of numbers, perhaps beside a name or after a running number.
    pub(super) fn unnamed_columns(&self) -> Result<Columns, Error> {
        let (body, fix) = (self.numeric_rows(), "put a header such as name,x,y or name,lat,lon above the cities");
        let first = body.first().ok_or_else(|| Error::new("the table has no numbers"))?;
        let above = self.head.iter().rfind(|row| row.line < first.line);
        if let Some(header) = above.filter(|row| row.filled().count() == first.filled().count()) {
            return Err(Error::at(header.line, format!("the header names no coordinates; {fix}")));
        }
        let is_numeric =
            |&column: &usize| 2 * body.iter().filter(|row| is_number(row.cell(column))).count() > body.len();
        let mut axes: Vec<usize> = first.filled().map(|(column, _)| column).filter(is_numeric).collect_vec();
        let is_numbered = axes.len() == 3 && is_counting(body.iter().map(|row| row.cell(axes[0])));
        let name = is_numbered.then(|| axes.remove(0));
        if axes.len() != 2 {
            return Err(Error::at(first.line, format!("it is not clear which columns are the coordinates; {fix}")));
        }
        let columns = Columns {
            metric: Metric::Euclidean,
            axes,
            name,
            id: None,
            copies: None,
            width: first.width(),
            header_line: first.line - 1,
        };
        Ok(columns.with_name_from(first))
    }
}
