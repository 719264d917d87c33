//! A table, and its forms as CSV and Markdown.

use super::{
    escape, formula, number,
    ratio::{BOUND_NOTE, Basis, LIMIT_NOTE, ROUNDING_NOTE},
    summary::{self, Ratios, Wording},
};
use crate::{
    model::{CollectVec, Error},
    results::{cell::text::guard, row::Row},
    statistics,
};

/// Markdown and LaTeX stop after so many rows. CSV has them all.
pub const MOST_ROWS: usize = 1000;

pub struct Table {
    /// The stem of its files.
    pub name: String,
    pub title: String,
    /// How to read it.
    pub about: &'static str,
    /// What bold means.
    pub bold: &'static str,
    /// Sentences that must go wherever the numbers go.
    pub remarks: Vec<String>,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
}

pub struct Column {
    pub name: String,
    pub kind: Kind,
}

/// What a column holds, and what becomes of it in print, where room is short.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Printed once, above the rows that share it.
    Heading,
    /// Names the row, and is repeated in each part of a table that has to be split.
    Key,
    NumberKey,
    Text,
    Number,
    /// Printed if there is room.
    SpareText,
    SpareNumber,
    /// Never printed.
    ScreenText,
    ScreenNumber,
    /// Says in words what the other forms say with a mark.
    CsvOnly,
}

impl Kind {
    pub fn is_number(self) -> bool {
        matches!(self, Self::NumberKey | Self::Number | Self::SpareNumber | Self::ScreenNumber)
    }

    pub fn is_key(self) -> bool {
        matches!(self, Self::Key | Self::NumberKey)
    }

    pub fn is_spare(self) -> bool {
        matches!(self, Self::SpareText | Self::SpareNumber)
    }

    /// Whether it can be a column in print.
    pub fn is_printed(self) -> bool {
        !matches!(self, Self::Heading | Self::ScreenText | Self::ScreenNumber | Self::CsvOnly)
    }
}

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    /// What CSV has in place of the text. For a number it is unrounded and unmarked, and the page sorts by it.
    pub value: Option<String>,
    pub best: bool,
    pub alarming: bool,
    /// Set as mathematics.
    pub math: bool,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// A number that is shown in full; empty for `None`.
    pub fn exact(value: Option<impl ToString>) -> Self {
        value.map(|value| Self { value: Some(value.to_string()), ..Self::text(value.to_string()) }).unwrap_or_default()
    }

    /// A number that is shown rounded; empty for `None`.
    pub fn rounded(value: Option<f64>, show: impl Fn(f64) -> String) -> Self {
        value.map(|value| Self { value: Some(number::full(value)), ..Self::text(show(value)) }).unwrap_or_default()
    }

    pub fn ratio(value: Option<f64>, basis: Basis) -> Self {
        Self::rounded(value, |value| basis.show(value))
    }

    pub fn mean(ratios: Option<&Ratios>) -> Self {
        ratios.map(|ratios| Self::ratio(Some(ratios.mean), ratios.basis).at_limit(ratios.at_limit)).unwrap_or_default()
    }

    /// Marks a number that takes in a solution from a run that its time limit ended.
    pub fn at_limit(self, at_limit: bool) -> Self {
        if at_limit { Self { text: self.text + "†", ..self } } else { self }
    }

    pub fn worst(ratios: Option<&Ratios>) -> Self {
        ratios.map(|ratios| Self::ratio(Some(ratios.worst), ratios.basis).violated(ratios.violated)).unwrap_or_default()
    }

    pub fn formula(shown: &str, stored: &str) -> Self {
        Self { value: Some(guard(stored).into_owned()), math: true, ..Self::text(formula::signs(shown)) }
    }

    /// Text for which CSV has the stored words, such as counts of verdicts.
    pub fn worded(text: impl Fn(Wording) -> String) -> Self {
        Self { value: Some(text(Wording::Stored)), ..Self::text(text(Wording::Prose)) }
    }

    /// The mean time, the mean processor time and the most memory.
    pub fn resources(runs: &[&Row]) -> [Self; 3] {
        [
            Self::rounded(statistics::mean(&summary::seconds(runs)), number::duration),
            Self::rounded(summary::mean_cpu_seconds(runs), number::duration),
            Self::rounded(summary::peak_bytes(runs), number::bytes),
        ]
    }

    /// Marks a number that a violation stands behind, however close to the bound it rounds.
    pub fn violated(self, violated: bool) -> Self {
        if violated { Self { text: self.text + "!", alarming: true, ..self } } else { self }
    }

    pub fn alarming(self, alarming: bool) -> Self {
        Self { alarming, ..self }
    }
}

/// CSV text whose cells are safe already.
#[inline(never)]
pub fn csv_text(records: impl IntoIterator<Item = Vec<String>>) -> Result<String, Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        writer.write_record(record).map_err(Error::new)?;
    }
    String::from_utf8(writer.into_inner().map_err(Error::new)?).map_err(Error::new)
}

impl Table {
    /// An empty table. The words of its name are joined.
    pub fn new(name: &[&str], title: String) -> Self {
        let (name, bold) = (escape::file_stem(name), "Bold marks the best heuristic.");
        Self { name, title, about: "", bold, remarks: Vec::new(), columns: Vec::new(), rows: Vec::new() }
    }

    /// Adds columns of one kind.
    pub fn with(mut self, kind: Kind, names: &[&str]) -> Self {
        self.columns.extend(names.iter().map(|&name| Column { name: name.into(), kind }));
        self
    }

    /// The places of the columns that people see. An empty one is not among them.
    pub fn shown(&self) -> Vec<usize> {
        let is_shown = |&at: &usize| {
            self.columns[at].kind != Kind::CsvOnly && self.rows.iter().any(|row| !row[at].text.is_empty())
        };
        (0..self.columns.len()).filter(is_shown).collect_vec()
    }

    /// Explains the marks in the first so many rows, makes the remarks, and says if there are more rows.
    pub fn notes(&self, most_rows: usize) -> Vec<String> {
        let cells = || self.rows.iter().take(most_rows).flat_map(|row| self.columns.iter().zip(row));
        let numbers = || cells().filter(|(column, _)| column.kind.is_number()).map(|(_, cell)| cell);
        let marks = [('≤', BOUND_NOTE), ('+', ROUNDING_NOTE), ('†', LIMIT_NOTE), ('!', "! marks a violation.")];
        // A + in front is a sign.
        let has = |mark: char| numbers().any(|cell| cell.text.trim_start_matches('+').contains(mark));
        let used = marks.into_iter().filter(|mark| has(mark.0));
        let mut notes: Vec<String> = used.map(|mark| mark.1.to_owned()).collect_vec();
        notes.extend(numbers().any(|cell| cell.best).then(|| self.bold.to_owned()));
        notes.extend(self.remarks.iter().cloned());
        if self.rows.len() > most_rows {
            let (shown, all) = (number::grouped(most_rows), number::grouped(self.rows.len()));
            notes.push(format!("Only the first {shown} of {all} rows; the CSV file has all."));
        }
        notes
    }

    pub fn csv(&self) -> Result<String, Error> {
        let header = self.columns.iter().map(|column| guard(&column.name).into_owned()).collect_vec();
        let cell = |cell: &Cell| cell.value.clone().unwrap_or_else(|| guard(&cell.text).into_owned());
        csv_text([header].into_iter().chain(self.rows.iter().map(|row| row.iter().map(cell).collect_vec())))
    }

    pub fn markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let cell = |cell: &Cell| match escape::markdown(&cell.text) {
            text if cell.best => format!("**{text}**"),
            text => text,
        };
        let shown = self.shown();
        let columns = || shown.iter().map(|&at| &self.columns[at]);
        let mut out = line(columns().map(|column| escape::markdown(&column.name)).collect_vec());
        out += &line(columns().map(|column| if column.kind.is_number() { "--:" } else { "---" }.into()).collect_vec());
        for row in self.rows.iter().take(MOST_ROWS) {
            out += &line(shown.iter().map(|&at| cell(&row[at])).collect_vec());
        }
        out.extend(self.notes(MOST_ROWS).iter().map(|note| format!("\n{}\n", escape::markdown(note))));
        out
    }
}
