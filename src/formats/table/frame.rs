//! What pandas and R write around a table: a header of numbered columns, and a column of row names.

use super::{Table, TableRow, has_number, is_counting, is_number};
use crate::{
    formats::lines::whole,
    model::{CollectVec, Error, SharedSort},
};

/// What programs put before the number of a column that has no name.
const PREFIXES: [&str; 9] = ["", "v", "x", "x.", "var", "col", "column", "column_", "field_"];

/// The prefix, if the headings are one of those followed by the numbers from 0 or from 1.
fn numbered_prefix(headings: &[&str]) -> Option<&'static str> {
    let headings: Vec<String> = headings.iter().map(|heading| heading.to_lowercase()).collect_vec();
    PREFIXES.into_iter().filter(|_| headings.len() >= 2).find(|prefix| {
        let mut numbers: Vec<&str> =
            headings.iter().map(|heading| heading.strip_prefix(prefix).unwrap_or("")).collect_vec();
        if !prefix.is_empty() {
            numbers.sort_indirectly_by(|a, b| whole(a).cmp(&whole(b)));
        }
        is_counting(numbers.into_iter())
    })
}

fn filled_cells(row: &TableRow) -> Vec<&str> {
    row.filled().map(|(_, cell)| cell).collect_vec()
}

/// Whether every row writes a column with a decimal mark, as pandas writes floats.
fn is_float_column(body: &[TableRow], column: usize) -> bool {
    body.iter().map(|row| row.cell(column)).all(|cell| is_number(cell) && cell.contains(['.', ',', 'e']))
}

impl<'a> Table<'a> {
    /// The table without its frame. A matrix keeps its own, which names its cities.
    pub(super) fn unframed(self) -> Result<Self, Error> {
        let titles = self.head.iter().take_while(|row| row.filled().count() == 1 && !has_number(row)).count();
        if titles > 0 && self.head.get(titles).is_some_and(|row| numbered_prefix(&filled_cells(row)).is_some()) {
            return Self::of(self.rows.below(self.head[titles - 1].line))?.unframed();
        }
        let table = if self.has_short_header() { Self::of(self.rows.with_indented(self.head[0].line))? } else { self };
        let Some((top, body)) = table.head.split_first().filter(|(_, body)| !body.is_empty()) else { return Ok(table) };
        let has_index = ["", "Unnamed: 0"].contains(&top.cell(0)) && body.iter().all(|row| !row.cell(0).is_empty());
        let headings: Vec<&str> = (usize::from(has_index)..top.width()).map(|column| top.cell(column)).collect_vec();
        // The pairs of a matrix, as pandas stacks them.
        if [&["level_0", "level_1", "0"][..], &["", "0"]].contains(&&headings[..])
            && body[0].width() == top.width()
            && body.len() > 2
        {
            let rows = if has_index && headings.len() == 3 { table.rows.without_first_column() } else { table.rows };
            return Ok(Self { had_header: true, ..Self::of(rows.below(top.line))? });
        }
        let prefix = numbered_prefix(&headings);
        if prefix == Some("") && !has_index {
            return table.without_numbered_header();
        }
        let is_square = body.len() == headings.len();
        let is_matrix = is_square && (table.is_likely_matrix() || (headings.len() == 3 && prefix == Some("")));
        if is_matrix || !(2..=3).contains(&headings.len()) {
            return Ok(table);
        }
        let is_label = |prefix: &str, cell: &str| {
            !prefix.is_empty() && cell.to_lowercase().strip_prefix(prefix).is_some_and(|rest| whole(rest).is_some())
        };
        let is_numbered =
            prefix.is_some_and(|prefix| !body.iter().any(|row| row.filled().any(|(_, cell)| is_label(prefix, cell))));
        let hides_index = has_index
            && (is_numbered || (!has_number(top) && !table.has_agreeing_names()))
            && body.iter().all(|row| whole(row.cell(0)).is_some());
        if !is_numbered && !hides_index {
            return Ok(table);
        }
        let rows = if hides_index { table.rows.without_first_column() } else { table.rows };
        let rows = if is_numbered { rows.below(top.line) } else { rows };
        Ok(Self { had_header: is_numbered, ..Self::of(rows)? })
    }

    /// R's `write.table` gives the column of row names no heading.
    fn has_short_header(&self) -> bool {
        let Some((top, body)) = self.head.split_first() else { return false };
        if top.width() < 2 || body.is_empty() || body.iter().any(|row| row.width() != top.width() + 1) {
            return false;
        }
        let has_running_numbers = is_counting(body.iter().map(|row| row.cell(0)));
        let is_known = numbered_prefix(&filled_cells(top))
            .is_some_and(|prefix| !prefix.is_empty() || top.cell(0) == "0")
            || top.names_coordinates();
        let is_quoted = self.head.iter().all(TableRow::starts_quoted);
        (is_quoted && (has_running_numbers || self.is_spaced())) || (has_running_numbers && is_known)
    }

    /// A first row `0,1,2` could be data too, so it is skipped only where the rest shows that it is none.
    fn without_numbered_header(self) -> Result<Self, Error> {
        let (top, body) = (&self.head[0], &self.head[1..]);
        if top.filled().any(|(_, cell)| cell.parse::<usize>().is_err()) {
            return Ok(self);
        }
        let rest = Self { had_header: true, ..Self::of(self.rows.below(top.line))? };
        if top.width() >= 3 && rest.row_count()? == top.width() && rest.is_likely_matrix() {
            return Ok(rest);
        }
        let recurs = |label: &str| body.iter().any(|row| row.cell(0) == label || row.cell(1) == label);
        let has_names = body.iter().all(|row| !is_number(row.cell(0))) && !recurs("0") && !recurs("1");
        let has_floats = is_float_column(body, 0) || is_float_column(body, 1);
        let is_header = (top.cell(0) == "0" && (has_floats || (has_names && self.rows.separator.is_some())))
            || (top.starts_quoted() && body.iter().all(|row| !row.starts_quoted() && is_number(row.cell(0))));
        if !is_header || top.width() > 3 {
            return Ok(self);
        }
        let warning = Error::at(top.line, "the first line is skipped as a header that numbers the columns");
        Ok(Self { warning: Some(warning), ..rest })
    }

    /// Whether the first row is what pandas writes above columns without names.
    pub(super) fn starts_like_pandas(&self) -> bool {
        let cells = || self.head[0].filled().map(|(_, cell)| cell);
        !self.had_header
            && !self.is_counted()
            && self.rows.separator.is_some()
            && self.head.len() > 1
            && cells().zip(0..).all(|(cell, number): (_, usize)| cell == number.to_string())
    }

    /// Points without a header, less a first row that counts them, as in Concorde's `5 0` or a shape's `5 2`.
    /// Among whole numbers, such a row could be a point, and so could the header of pandas.
    pub(super) fn without_point_count(&self) -> Result<Option<Self>, Error> {
        let (top, body) = (&self.head[0], &self.head[1..]);
        let ambiguous = |what: &str| {
            let fix = "put the header x,y above it, or in its place";
            Err(Error::at(top.line, format!("the first line is ambiguous: it could be a point, or {what}; {fix}")))
        };
        if self.starts_like_pandas() && body.iter().all(|row| row.filled().all(|(_, cell)| cell.parse::<i64>().is_ok()))
        {
            return ambiguous("the header that pandas writes");
        }
        let could_count =
            !self.had_header && !self.is_counted() && top.width() == 2 && ["0", "2"].contains(&top.cell(1));
        if !could_count || body.len() < 2 || top.cell(0).parse() != Ok(self.row_count()? - 1) {
            return Ok(None);
        }
        if !is_float_column(body, 0) && !is_float_column(body, 1) {
            return ambiguous("the number of points, as in Concorde's files (--format qs)");
        }
        let warning = Error::at(top.line, "the first line is skipped, since it counts the points");
        Ok(Some(Self { had_header: true, warning: Some(warning), ..Self::of(self.rows.below(top.line))? }))
    }
}
