//! A text as rows of cells, whatever sets the cells apart.

use csv::StringRecord;

use crate::{
    formats::lines::{Line, all_lines, is_comment, is_marked_label, real, whole},
    model::{CollectVec, Error},
};

/// How many lines the separator is judged by.
const SAMPLE: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct TableRow {
    pub line: usize,
    cells: StringRecord,
    starts_quoted: bool,
    /// So many columns on the left count as empty.
    hidden: usize,
}

impl TableRow {
    /// A cell without the space and quotes around it. Past the last one, cells are empty.
    pub fn cell(&self, column: usize) -> &str {
        let cell = self.cells.get(column).filter(|_| column >= self.hidden).unwrap_or_default().trim();
        cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).map_or(cell, str::trim)
    }

    /// The columns up to the last cell that is not empty.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |column| column + 1)
    }

    /// The cells that are not empty, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.cells.len()).map(|column| (column, self.cell(column))).filter(|(_, cell)| !cell.is_empty())
    }

    pub fn starts_quoted(&self) -> bool {
        self.starts_quoted
    }

    /// Quotes or a row name before it show that a label such as `#go` starts no comment.
    pub fn is_comment(&self) -> bool {
        let Some((_, first)) = self.filled().next() else { return false };
        let is_label = self.starts_quoted && is_marked_label(first) && self.width() > 1;
        let has_row_name = self.hidden > 0 && self.cells.get(0).is_some_and(|name| whole(name.trim()).is_some());
        is_comment(first) && !is_label && !has_row_name
    }

    /// Fills the cells from a line whose words are set apart by spaces, or enclosed in quotes.
    fn split(&mut self, line: Line) {
        (self.line, self.starts_quoted) = (line.number, line.text.starts_with('"'));
        self.cells.clear();
        if is_comment(line.text) {
            self.cells.extend(line.text.split_whitespace());
            return;
        }
        let mut rest = line.text;
        while !rest.is_empty() {
            let closed = rest.strip_prefix('"').and_then(|inner| inner.find('"')).map(|at| at + 2);
            let start = closed.unwrap_or(0);
            let end = rest[start..].find(char::is_whitespace).map_or(rest.len(), |at| start + at);
            let word = &rest[..end];
            let ends_edge = self.cells.len() == 1 && end == rest.len() && real(&self.cells[0]).is_none();
            if is_comment(word) && !(ends_edge && is_marked_label(word)) {
                break;
            }
            self.cells.push_field(word);
            rest = rest[end..].trim_start();
        }
    }

    fn indent(&mut self) {
        self.cells = std::iter::once("").chain(&self.cells).collect();
    }
}

#[derive(Clone, Copy)]
pub struct TableRows<'a> {
    text: &'a str,
    /// None where any run of spaces and tabs sets cells apart.
    pub separator: Option<u8>,
    /// The rows start below this line.
    skipped_lines: usize,
    /// Whether the skipped line counts the rows.
    pub is_counted: bool,
    /// A header that lacks its first cell.
    indented_line: Option<usize>,
    hidden_columns: usize,
}

impl<'a> TableRows<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            separator: separator(text),
            skipped_lines: 0,
            is_counted: false,
            indented_line: None,
            hidden_columns: 0,
        }
    }

    pub(super) fn below(self, line: usize) -> Self {
        Self { skipped_lines: line, ..self }
    }

    pub(super) fn with_indented(self, line: usize) -> Self {
        Self { indented_line: Some(line), ..self }
    }

    pub(super) fn without_first_column(self) -> Self {
        Self { hidden_columns: 1, ..self }
    }

    /// Whether any line starts like a comment but goes straight on.
    pub(super) fn has_marked_line(self) -> bool {
        self.text.contains(['#', '%', '/']) && all_lines(self.text).any(|line| is_marked_label(line.text))
    }

    /// The rows without a first one that only counts the others, which are all equally wide.
    /// A square matrix may have the count twice.
    pub fn without_count(self) -> Result<Self, Error> {
        let (mut first, mut width, mut below) = (None, 0, 0);
        self.visit(|row| {
            if row.is_comment() {
                return Ok(true);
            }
            if first.is_none() {
                let is_twice = row.width() == 2 && row.cell(0) == row.cell(1);
                let count = whole(row.cell(0)).filter(|&count| row.width() == 1 || (is_twice && count > 2));
                first = count.map(|count| (count, row.line, is_twice));
            } else if below == 0 || row.width() == width {
                (width, below) = (row.width(), below + 1);
            } else {
                first = None;
            }
            Ok(first.is_some())
        })?;
        let counted =
            first.filter(|&(count, _, is_twice)| count == below && width > 1 && (!is_twice || width as i64 == count));
        Ok(counted.map_or(self, |(_, line, _)| Self { is_counted: true, ..self.below(line) }))
    }

    /// Shows each row that is not empty, comments too, until `visit` returns false.
    pub fn visit(self, mut visit: impl FnMut(&TableRow) -> Result<bool, Error>) -> Result<(), Error> {
        self.show_rows(&mut visit)
    }

    fn show_rows(self, visit: &mut dyn FnMut(&TableRow) -> Result<bool, Error>) -> Result<(), Error> {
        let mut row = TableRow { hidden: self.hidden_columns, ..TableRow::default() };
        let mut visit = |row: &mut TableRow| {
            if self.indented_line == Some(row.line) {
                row.indent();
            }
            visit(row)
        };
        let Some(separator) = self.separator else {
            for line in all_lines(self.text).filter(|line| line.number > self.skipped_lines) {
                row.split(line);
                if !visit(&mut row)? {
                    break;
                }
            }
            return Ok(());
        };
        let mut builder = csv::ReaderBuilder::new();
        let mut reader =
            builder.delimiter(separator).has_headers(false).flexible(true).from_reader(self.text.as_bytes());
        while reader.read_record(&mut row.cells).map_err(Error::new)? {
            // Every line ends in a newline, so the reader now stands on the next one.
            row.line = reader.position().line() as usize - 1;
            let start = row.cells.position().map_or(0, |position| position.byte() as usize);
            row.starts_quoted = self.text.as_bytes()[start..].iter().find(|&&byte| byte != b'\n') == Some(&b'"');
            let is_last = reader.position().byte() == self.text.len() as u64;
            if is_last && row.cells.as_slice().ends_with('\n') && !self.text.ends_with("\n\"\n") {
                let line = row.line + 1 - row.cells.as_slice().matches('\n').count();
                return Err(Error::at(line, "a quotation mark is never closed"));
            }
            let is_hint = row.line == 1 && declared_separator(self.text).is_some();
            if !is_hint && row.line > self.skipped_lines && row.width() > 0 && !visit(&mut row)? {
                break;
            }
        }
        Ok(())
    }
}

/// Excel's first line `sep=;`.
fn declared_separator(text: &str) -> Option<u8> {
    match text.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, b'\n' | b'"', ..] => Some(*separator),
        _ => None,
    }
}

/// The separator that most of the first lines have outside quotes. Commas come last, since they
/// also stand in names and numbers.
#[inline(never)]
fn separator(text: &str) -> Option<u8> {
    let content = all_lines(text).filter(|line| !is_comment(line.text)).take(SAMPLE);
    let lines: Vec<String> = content.map(|line| line.text.split('"').step_by(2).collect_vec().join("q")).collect_vec();
    // A semicolon or a bar that the header lacks stands inside a cell, if every line has the header's commas.
    let commas = |line: &String| line.matches(',').count();
    let header =
        lines.first().filter(|header| commas(header) > 0 && lines.iter().all(|line| commas(line) == commas(header)));
    let can_separate = |mark: char| header.is_none_or(|header| header.contains(mark));
    // A title is at the top.
    let lines = &lines[lines.len() / 3..];
    let most = |test: &dyn Fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() >= lines.len().max(1);
    let has_tab_alone = |line: &str| {
        line.contains('\t') && !line.split('\t').map(str::trim).any(|cell| cell.starts_with(',') || cell.ends_with(','))
    };
    let is_spaced_numbers = |line: &str| {
        let is_number =
            |word: &str| !word.starts_with(',') && !word.ends_with(',') && real(&word.replace(',', ".")).is_some();
        line.contains(' ') && line.split_whitespace().all(is_number)
    };
    // With `{'weight': 2, 'colour': 1}` after each edge, NetworkX still sets the ends apart by a space.
    let has_comma = |line: &str| line.split('{').next().is_some_and(|start| start.contains(','));
    // Tabs that only line up columns are spaces, but a spreadsheet's tabs also mark empty cells.
    let is_lined_up = |line: &str| line.contains(" \t") || line.contains("\t ");
    if let Some(separator) = declared_separator(text) {
        Some(separator)
    } else if can_separate(';') && most(&|line| line.contains(';')) {
        Some(b';')
    } else if can_separate('|') && most(&|line| line.contains('|')) {
        Some(b'|')
    } else if most(&has_tab_alone) {
        let is_mixed = lines.iter().any(|line| !line.contains('\t') && is_spaced_numbers(line));
        (!is_mixed && !most(&is_lined_up)).then_some(b'\t')
    } else {
        (most(&has_comma) && !most(&is_spaced_numbers)).then_some(b',')
    }
}
