//! Points, a matrix or an edge list in rows and columns, as people and spreadsheets save them.

mod adjacency;
mod columns;
mod distances;
mod edges;
mod frame;
mod likeness;
mod matrix;
mod numbers;
mod points;
mod rows;

pub(super) use likeness::Likeness;
use numbers::is_number;
pub(crate) use numbers::{Evidence, Mark};
pub(crate) use rows::{TableRow, TableRows};

use super::{
    Labels,
    labels::Names,
    lines::{quoted, whole},
    parsed::Notes,
};
use crate::model::{CollectVec, Error};

/// How many rows the shape is judged by.
const FIRST_ROWS: usize = 64;
/// How many comments above a row are kept, since the last of them can be a header.
const LAST_COMMENTS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Points,
    Matrix,
    Edges,
    /// Whole numbers set apart by spaces, which are points only if the user says so.
    LikelyEdges,
    PointsOrEdges,
}

pub struct Table<'a> {
    rows: TableRows<'a>,
    /// The first rows, without comments.
    head: Vec<TableRow>,
    /// The comments just above the first number.
    comments: Vec<TableRow>,
    /// Whether a header that names no columns was skipped, so that the first row is surely data.
    had_header: bool,
    /// Says so, where that was a guess.
    warning: Option<Error>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str) -> Result<Self, Error> {
        Self::of(TableRows::new(text).without_count()?)?.unframed()
    }

    fn of(rows: TableRows<'a>) -> Result<Self, Error> {
        let (mut head, mut comments) = (Vec::new(), Vec::new());
        let mut is_above_numbers = true;
        rows.visit(|row| {
            if !row.is_comment() {
                is_above_numbers &= !has_number(row);
                head.push(row.clone());
            } else if is_above_numbers {
                comments.push(row.clone());
                comments.drain(..comments.len().saturating_sub(LAST_COMMENTS));
            }
            Ok(head.len() < FIRST_ROWS)
        })?;
        if head.is_empty() {
            return Err(Error::new("the file is empty, or has only comments"));
        }
        Ok(Self { rows, head, comments, had_header: false, warning: None })
    }

    /// Whether a line above the rows counts them.
    pub fn is_counted(&self) -> bool {
        self.rows.is_counted
    }

    /// Whether the first rows are all that there are.
    pub fn is_short(&self) -> bool {
        self.head.len() < FIRST_ROWS
    }

    fn is_spaced(&self) -> bool {
        matches!(self.rows.separator, None | Some(b'\t'))
    }

    pub fn row_count(&self) -> Result<usize, Error> {
        let mut count = 0;
        self.rows.visit(|row| {
            count += usize::from(!row.is_comment());
            Ok(true)
        })?;
        Ok(count)
    }

    pub fn shape(&self) -> Result<Shape, Error> {
        if self.has_agreeing_names() {
            return Ok(Shape::Matrix);
        }
        if self.named_columns()?.is_some() {
            return Ok(Shape::Points);
        }
        if self.edge_header().is_some() || self.head.iter().all(|row| row.cell(2).starts_with('{')) {
            return Ok(Shape::Edges);
        }
        self.refuse_packed_points()?;
        if self.is_likely_matrix() {
            return Ok(Shape::Matrix);
        }
        self.shape_without_header()
    }

    fn shape_without_header(&self) -> Result<Shape, Error> {
        let body = if self.head.iter().any(has_number) { self.numeric_rows() } else { &self.head };
        let column = |index: usize| body.iter().map(move |row| row.filled().nth(index).map_or("", |(_, cell)| cell));
        let (width, is_spaced) = (body[0].filled().count(), self.is_spaced());
        let is_numeric = |index| 2 * column(index).filter(|cell| is_number(cell)).count() > body.len();
        let has_fraction =
            |index| column(index).any(|cell| is_number(cell) && whole(cell).is_none_or(|number| number < 0));
        let numeric_columns = (0..width.min(5)).filter(|&index| is_numeric(index)).count();
        match (width, is_numeric(0), is_numeric(1)) {
            (2 | 3, true, true) if has_fraction(0) || has_fraction(1) => Ok(Shape::Points),
            (2, true, true) if is_spaced => Ok(Shape::LikelyEdges),
            (3, true, true) if is_spaced && !is_counting(column(0)) => Ok(Shape::LikelyEdges),
            (2 | 3, true, true) => Ok(Shape::PointsOrEdges),
            (3 | 4, ..) if numeric_columns >= 2 => Ok(Shape::Points),
            (2, ..) => Ok(Shape::Edges),
            (3, ..) if is_numeric(2) => Ok(Shape::Edges),
            _ => Err(Error::at(
                body[0].line,
                "the format is not known: expected TSPLIB, STP, DIMACS, METIS, a matrix, points under the header \
                 x,y or lat,lon, or an edge list with two vertices a line",
            )),
        }
    }

    /// Two coordinates in one cell would read as a label. Two such columns are edges, as those of a grid are named.
    fn refuse_packed_points(&self) -> Result<(), Error> {
        let is_pair = |cell: &str| {
            let inner = cell.trim_start_matches(char::is_alphabetic);
            let inner = if inner.trim_start().starts_with('(') { inner } else { cell };
            let parts = inner.split([',', ';', ' ', '(', ')', '[', ']']).filter(|part| !part.is_empty());
            !is_number(cell) && matches!(parts.collect_vec()[..], [x, y] if is_number(x) && is_number(y))
        };
        let body = &self.head[usize::from(self.head.len() > 1)..];
        let is_packed = |&column: &usize| body.iter().all(|row| is_pair(row.cell(column)));
        match (0..body[0].width()).filter(is_packed).collect_vec()[..] {
            [column] => Err(Error::at(
                body[0].line,
                format!(
                    "{} has two coordinates in one cell, in an order that the file does not say; split the column \
                     into lat,lon or x,y",
                    quoted(body[0].cell(column))
                ),
            )),
            _ => Ok(()),
        }
    }

    /// The first rows from the first that has a number, which leaves out a title.
    fn numeric_rows(&self) -> &[TableRow] {
        &self.head[self.head.iter().position(has_number).unwrap_or(self.head.len())..]
    }
}

fn has_number(row: &TableRow) -> bool {
    row.filled().any(|(_, cell)| is_number(cell))
}

/// Whether cells count up by one from 0 or 1.
fn is_counting<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Vec<Option<i64>> = cells.map(whole).collect_vec();
    [0, 1].into_iter().any(|first| numbers.iter().zip(first..).all(|(&number, place)| number == Some(place)))
}

/// The words of a heading in lower case: `Latitude (deg)` gives `latitude` and `deg`.
pub(crate) fn heading_words(cell: &str) -> Vec<String> {
    cell.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect_vec()
}

/// Gathers the names of cities, which become their labels if each has one of its own.
#[derive(Default)]
struct CityNames {
    names: Names,
    flaw: Option<Error>,
}

impl CityNames {
    fn push(&mut self, name: &str, line: usize) {
        if self.flaw.is_some() {
            return;
        }
        let (name, place) = (name.replace(char::is_control, " "), self.names.count());
        if name.is_empty() || self.names.vertex(&name) != place {
            let flaw =
                if name.is_empty() { "a name is missing".into() } else { format!("{} is repeated", quoted(&name)) };
            self.flaw = Some(Error::at(line, format!("{flaw}, so the cities are numbered from 1 instead")));
        }
    }

    fn finish(self, notes: &mut Notes) {
        match self.flaw {
            Some(flaw) => notes.warnings.push(flaw),
            None if self.names.count() > 0 => notes.labels = Labels::names(self.names),
            None => {}
        }
    }
}
