//! A table as LaTeX `tabular`s that need only `booktabs`, each of which fits a given width and one page.

mod fit;

use self::fit::{GAP, Placed, cell_width};
use super::{
    escape::shortened,
    font::{BOLD, Font, POINT},
    formula,
    table::{Cell, Kind, MOST_ROWS, Table},
    tex,
};
use crate::model::CollectVec;

/// The width of the text in LaTeX's `article`, in points.
pub const ARTICLE_WIDTH: f64 = 345.0;
/// Lines of 9.5 points, which leave room on a page for a caption.
const LINES_A_PAGE: f64 = 46.0;
/// The lines that a heading takes with its rule.
const HEADING_LINES: f64 = 1.6;
const MOST_LINES_A_CELL: usize = 8;
const WIDEST_GAP: f64 = 14.0 * POINT;

pub struct Tabulars {
    pub pages: Vec<String>,
    /// Whether nothing had to be dropped, wrapped or split for the width.
    pub whole: bool,
}

/// The table without a float or a caption, for the width of an `article`.
pub fn bare(table: &Table) -> String {
    let pages = within(table, ARTICLE_WIDTH).pages.join("\\endgraf\\medskip\\noindent\n");
    format!("% {}. Needs \\usepackage{{booktabs}}.\n{pages}", tex::comment(&table.title))
}

pub fn within(table: &Table, points: f64) -> Tabulars {
    // A point to spare covers kerning and italic corrections.
    let room = (points - 1.0) * POINT;
    let fit = fit::fit(table, room);
    Tabulars {
        pages: fit.parts.iter().flat_map(|part| Part::of(table, part, room, fit.parts.len() > 1).pages()).collect_vec(),
        whole: fit.whole,
    }
}

/// A row in LaTeX.
struct Line {
    code: String,
    height: f64,
    heading: String,
}

/// Some of a table's columns.
struct Part {
    begin: String,
    header: Line,
    rows: Vec<Line>,
    notes: String,
    columns: usize,
    width: f64,
    room: f64,
}

impl Part {
    #[inline(never)]
    fn of(table: &Table, placed: &[Placed], room: f64, is_split: bool) -> Self {
        let kind = |placed: &Placed| table.columns[placed.column].kind;
        let sides: Vec<char> =
            placed.iter().map(|placed| if kind(placed).is_number() { 'r' } else { 'l' }).collect_vec();
        let mut widths = vec![0.0; placed.len()];
        let mut line = |cells: Vec<&Cell>, position: char, heading: String| {
            let (mut codes, mut height) = (Vec::new(), 1);
            for (at, cell) in cells.into_iter().enumerate() {
                let lines = wrapped(cell, placed[at].width);
                widths[at] = lines.iter().map(|line| cell_width(line, cell)).fold(widths[at], f64::max);
                height = height.max(lines.len());
                codes.push(stacked(cell, &lines, position, sides[at]));
            }
            Line { code: codes.join(" & ") + " \\\\\n", height: height as f64, heading }
        };

        let names: Vec<Cell> = placed.iter().map(|placed| Cell::text(&table.columns[placed.column].name)).collect_vec();
        let header = line(names.iter().collect_vec(), 'b', String::new());
        let mut rows = Vec::new();
        for row in table.rows.iter().take(MOST_ROWS) {
            // A split can leave a row with nothing but its keys.
            if !is_split || placed.iter().any(|placed| !kind(placed).is_key() && !row[placed.column].text.is_empty()) {
                let headings = table.columns.iter().zip(row).filter(|(column, _)| column.kind == Kind::Heading);
                let heading = headings.map(|(_, cell)| cell.text.as_str()).collect_vec().join(", ");
                rows.push(line(placed.iter().map(|placed| &row[placed.column]).collect_vec(), 't', heading));
            }
        }

        let (text, gaps) = (widths.iter().sum::<f64>(), placed.len().saturating_sub(1) as f64);
        let gap = ((room - text) / gaps.max(1.0)).clamp(GAP, WIDEST_GAP);
        let separation = (gap / POINT * 5.0).floor() / 10.0;
        let begin = format!(
            "{{\\footnotesize\\setlength{{\\tabcolsep}}{{{separation}pt}}%\n\\begin{{tabular}}{{@{{}}{}@{{}}}}\n\\toprule\n",
            String::from_iter(&sides)
        );
        let width = (text + 2.0 * separation * POINT * gaps).max(0.4 * room);
        Self { begin, header, rows, notes: table.notes(MOST_ROWS).join(" "), columns: placed.len(), width, room }
    }

    /// Pages break between groups where that wastes less than half of one.
    #[inline(never)]
    fn pages(&self) -> Vec<String> {
        let room = LINES_A_PAGE - self.header.height - Font::Print.wrapped(&self.notes, self.width).len() as f64;
        let (mut pages, mut body, mut used) = (Vec::new(), String::new(), 0.0);
        for group in self.rows.chunk_by(|a, b| a.heading == b.heading) {
            let height = HEADING_LINES + group.iter().map(|row| row.height).sum::<f64>();
            for (at, row) in group.iter().enumerate() {
                let moves_whole = at == 0 && used > room / 2.0 && used + height > room && height <= room;
                let needed = row.height + if at == 0 { HEADING_LINES } else { 0.0 };
                if used > 0.0 && (moves_whole || used + needed > room) {
                    pages.push(self.page(&std::mem::take(&mut body)));
                    used = 0.0;
                }
                if at == 0 || body.is_empty() {
                    body += &self.heading(&row.heading, at > 0);
                    used += HEADING_LINES;
                }
                body += &row.code;
                used += row.height;
            }
        }
        if !body.is_empty() {
            pages.push(self.page(&body));
        }
        pages
    }

    fn across(&self, code: &str) -> String {
        format!("\\multicolumn{{{}}}{{@{{}}l@{{}}}}{{{code}}} \\\\\n", self.columns)
    }

    fn heading(&self, heading: &str, continued: bool) -> String {
        if heading.is_empty() {
            return "\\midrule\n".into();
        }
        let sequel = if continued { ", continued" } else { "" };
        let heading = Font::Print.fitted(heading, self.room - Font::Print.width(sequel) - GAP);
        format!("\\midrule\n{}", self.across(&format!("\\textsl{{{}{sequel}}}", tex::text(&heading))))
    }

    fn page(&self, body: &str) -> String {
        let (width, notes) = ((self.width / POINT).floor(), tex::prose(&self.notes));
        let notes = if notes.is_empty() {
            notes
        } else {
            "\\addlinespace[2pt]\n".to_owned()
                + &self.across(&format!("\\parbox[t]{{{width}pt}}{{\\raggedright {notes}}}"))
        };
        format!("{}{}{body}\\bottomrule\n{notes}\\end{{tabular}}}}%\n", self.begin, self.header.code)
    }
}

/// A text that would take too many lines loses its middle.
fn wrapped(cell: &Cell, width: f64) -> Vec<String> {
    let room = if cell.best { width / BOLD } else { width };
    let mut lengths = [400, 160, 80, 40, 20].into_iter();
    loop {
        let length = lengths.next();
        let lines = Font::Print.wrapped(&shortened(&cell.text, length.unwrap_or(MOST_LINES_A_CELL)), room);
        if lines.len() <= MOST_LINES_A_CELL || length.is_none() {
            return lines;
        }
    }
}

fn stacked(cell: &Cell, lines: &[String], position: char, side: char) -> String {
    let code = |line: &String| match if cell.math { formula::latex(line) } else { tex::text(line) } {
        code if cell.best => format!("\\textbf{{{code}}}"),
        code => code,
    };
    let codes = lines.iter().map(code).collect_vec().join(r"\\");
    if lines.len() > 1 {
        format!("\\begin{{tabular}}[{position}]{{@{{}}{side}@{{}}}}{codes}\\end{{tabular}}")
    } else {
        codes
    }
}
