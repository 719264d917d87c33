//! A table of distances, full or one triangle, with or without names along its edges.

use super::{CityNames, Evidence, Table, TableRow, has_number, is_counting, is_number};
use crate::{
    formats::{
        distances::Distances,
        lines::{expected, quoted},
        parsed::{CityFile, Notes},
        weights::Scale,
    },
    model::{CollectVec, Error},
    tsp::Cities,
};

/// Where the matrix lies in the table.
pub struct Grid {
    pub first_line: usize,
    pub first_column: usize,
    pub size: usize,
    /// The column of the names of the rows.
    label_column: Option<usize>,
    /// The names of the columns, or none.
    header: Vec<String>,
    /// A first row and column that count up around a blank diagonal could be names or distances.
    is_ambiguous: bool,
    /// The line of a header of numbers that do not count up, which could be meant as distances.
    doubtful_header: Option<usize>,
    /// Rows and columns have the same names, as in nothing but a matrix.
    names_agree: bool,
    /// Too wide for points and edges, or else square with a uniform diagonal.
    is_likely: bool,
}

impl Table<'_> {
    /// Where a matrix would lie, if the table is one.
    pub(super) fn grid(&self) -> Option<Grid> {
        let first_number = self.head.iter().position(has_number)?;
        let widest = self.head[first_number..].iter().map(|row| row.filled().count()).max()?;
        let is_header = |row: &TableRow| row.filled().count() + 1 >= widest.max(3);
        let text_header = self.head[..first_number].iter().rposition(is_header);
        let rows = &self.head[text_header.unwrap_or(first_number)..];
        let margin = rows.iter().filter_map(|row| Some(row.filled().next()?.0)).min()?;
        let width = rows.iter().map(TableRow::width).max()?;

        let (top, below) = rows.split_first()?;
        let (corner, diagonal) = (top.cell(margin), below.first()?.cell(margin + 1));
        let left_edge = || below.iter().map(|row| row.cell(margin));
        let top_edge = || (margin + 1..width).map(|column| top.cell(column));
        let edges_agree = left_edge().zip(top_edge()).all(|(left, top)| left == top && !top.is_empty());
        let has_number_header = text_header.is_none() && edges_agree && !is_number(corner) && corner != diagonal;
        let is_ambiguous = edges_agree && !is_number(corner) && corner == diagonal && is_counting(top_edge());

        let has_header = text_header.is_some() || has_number_header;
        let body = if has_header { below } else { rows };
        let has_text_labels =
            body.iter().take(2).map(|row| row.cell(margin)).all(|cell| !cell.is_empty() && !is_number(cell));
        let has_labels = has_text_labels || (has_header && (edges_agree || corner.is_empty() || top.width() < width));
        let first_column = margin + usize::from(has_labels);
        let size = width - first_column;
        let names: Vec<&str> = top.filled().map(|(_, cell)| cell).filter(|_| has_header).collect_vec();
        let header: Vec<String> =
            names[names.len().saturating_sub(size)..].iter().map(|&name| name.to_owned()).collect_vec();

        let is_square = body.len() == size && size >= 2;
        let on_diagonal = |place: usize| body[place].cell(first_column + place);
        let is_plain = |place: usize| {
            let mirrors =
                (0..size).all(|other| body[place].cell(first_column + other) == body[other].cell(first_column + place));
            on_diagonal(place) == on_diagonal(0)
                && (mirrors || !is_number(on_diagonal(0)) || on_diagonal(0).parse() == Ok(0.0))
        };
        let could_be_edges = size == 2 && !has_header && !has_labels && self.rows.separator.is_none();
        Some(Grid {
            first_line: body[0].line,
            first_column,
            size,
            label_column: has_labels.then_some(margin),
            names_agree: has_labels
                && header.len() >= 2
                && body.len() >= 2
                && body.iter().zip(&header).all(|(row, name)| row.cell(margin) == name),
            header,
            is_ambiguous,
            doubtful_header: (has_number_header && !is_counting(top_edge())).then_some(top.line),
            is_likely: size >= 4 || (is_square && !could_be_edges && (0..size).all(is_plain)),
        })
    }

    pub(super) fn has_agreeing_names(&self) -> bool {
        self.grid().is_some_and(|grid| grid.names_agree)
    }

    pub(super) fn is_likely_matrix(&self) -> bool {
        self.grid().is_some_and(|grid| grid.is_likely)
    }

    /// Where the matrix lies, if it is square and within the limit.
    pub(super) fn square_grid(&self) -> Result<Grid, Error> {
        let grid = self.grid().ok_or_else(|| Error::new("the table has no distances"))?;
        let (size, on_first_line) = (grid.size, |cause: String| Error::at(grid.first_line, cause));
        Cities::check_matrix_size(size).map_err(|invalid| on_first_line(invalid.to_string()))?;
        if grid.is_ambiguous {
            return Err(on_first_line(
                "this row is ambiguous: it could hold names or distances; put 0 on the diagonal".into(),
            ));
        }
        let found = self.row_count()? - self.head.iter().filter(|row| row.line < grid.first_line).count();
        if found != size {
            return Err(on_first_line(format!(
                "a matrix is square, but this table has {size} columns of distances and {found} rows; \
                 if it lists points or edges, give it the header x,y or lat,lon or source,target"
            )));
        }
        Ok(grid)
    }

    pub fn matrix(&self) -> Result<CityFile, Error> {
        let grid = self.square_grid()?;
        let (size, is_city) = (grid.size, |row: &TableRow| row.line >= grid.first_line && !row.is_comment());

        let (mut evidence, mut lines, mut names) = (Evidence::default(), Vec::new(), CityNames::default());
        self.rows.visit(|row| {
            if is_city(row) {
                for (_, cell) in grid.distances(row, lines.len()) {
                    evidence.see(cell, row.line);
                }
                if let Some(name) = grid.name(row, lines.len())? {
                    names.push(name, row.line);
                }
                lines.push(row.line);
            }
            Ok(true)
        })?;
        let mut notes = Notes::default();
        let doubt = "the first row and column are read as names; if they are distances, put 0 in the corner";
        notes.warnings.extend(grid.doubtful_header.map(|line| Error::at(line, doubt)));
        names.finish(&mut notes);
        let mark = evidence.mark(self.rows.separator, false)?;

        let (mut entries, mut diagonal, mut scale) = (Vec::new(), Vec::new(), Scale::default());
        self.rows.visit(|row| {
            if is_city(row) {
                let (city, start) = (entries.len() / size, entries.len());
                entries.resize(start + size, f64::NAN);
                entries[start + city] = 0.0;
                diagonal.extend(mark.read(row.cell(grid.first_column + city)));
                for (other, cell) in grid.distances(row, city) {
                    let wanted = if other < size { "a distance" } else { "the end of the row" };
                    let distance =
                        mark.read(cell).filter(|_| other < size).ok_or_else(|| expected(row.line, wanted, cell))?;
                    entries[start + other] = scale.admit(distance, row.line)?;
                }
            }
            Ok(true)
        })?;
        if entries.iter().any(|entry| entry.is_nan()) && diagonal.iter().any(|value| *value != diagonal[0]) {
            return Err(Error::at(
                grid.first_line,
                "this triangle is ambiguous: its diagonal holds differing numbers, which could be distances; \
                 give each city a row with 0 on the diagonal",
            ));
        }
        Distances { entries, lines, scale }.into_cities(notes)
    }
}

impl Grid {
    /// The filled cells of a city's row off the diagonal, each with the other city.
    pub fn distances<'a>(&self, row: &'a TableRow, city: usize) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let first = self.first_column;
        let cells = row.filled().filter_map(move |(column, cell)| Some((column.checked_sub(first)?, cell)));
        cells.filter(move |&(other, _)| other != city)
    }

    pub fn name<'a>(&'a self, row: &'a TableRow, city: usize) -> Result<Option<&'a str>, Error> {
        let (label, heading) = (self.label_column.map(|column| row.cell(column)), self.header.get(city));
        if let (Some(label), Some(heading)) = (label, heading)
            && label != heading
            && self.header.iter().any(|name| name == label)
        {
            let cause = format!("this row is {} but its column is {}", quoted(label), quoted(heading));
            return Err(Error::at(row.line, format!("{cause}; put rows and columns in the same order")));
        }
        Ok(label.filter(|label| !is_number(label)).or(heading.map(String::as_str)).or(label))
    }
}
