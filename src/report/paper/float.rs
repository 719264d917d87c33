//! A table or a figure with its caption and label, as a file of its own.

use crate::report::{
    contents::{Media, Plot},
    font::{Font, POINT},
    plot::{Medium, picture},
    table::Table,
    tabular::{self, ARTICLE_WIDTH},
    tex,
};

/// The height of the text in `article`, in points.
const PAGE_HEIGHT: f64 = 550.0;
/// LaTeX holds only so many floats that wait for a page.
const MOST_WAITING: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Columns {
    One,
    Two,
}

impl Columns {
    /// The widths of a column and of the text, in points. Those of `article` are less than in most journals' classes.
    fn widths(self) -> (f64, f64) {
        match self {
            Self::One => (ARTICLE_WIDTH, ARTICLE_WIDTH),
            Self::Two => (229.5, 469.0),
        }
    }

    pub fn media(self) -> Media {
        let (column, text) = self.widths();
        Media { narrow: Medium::print(column), wide: Medium::print(text) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Table,
    Figure,
}

pub struct Float {
    pub sort: Sort,
    /// The stem of its file.
    pub name: String,
    pub code: String,
    /// About how many pages it fills.
    pub pages: f64,
    /// Whether it is wider than a column.
    pub spans: bool,
}

impl Float {
    #[inline(never)]
    pub fn table(table: &Table, columns: Columns) -> Self {
        let (column, text) = columns.widths();
        let narrow = tabular::within(table, column);
        let spans = columns == Columns::Two && !narrow.whole;
        let pages = if spans { tabular::within(table, text).pages } else { narrow.pages };
        let (begin, end) = environment("table", spans);
        let mut code = format!("% {}. Needs \\usepackage{{booktabs}}.\n", tex::comment(&table.title));
        for (at, page) in pages.iter().enumerate() {
            let caption = if at == 0 {
                format!("{}\\label{{tab:{}}}", caption(&table.title, table.about), table.name)
            } else {
                "\\addtocounter{table}{-1}\\caption[]{Continued.}".into()
            };
            if at > 0 && at.is_multiple_of(MOST_WAITING) {
                code += "\\clearpage\n";
            }
            code += &format!("{begin}{caption}\\medskip\n{page}{end}");
        }
        let height: f64 = pages.iter().map(|page| 70.0 + 10.0 * page.lines().count() as f64).sum();
        let share = if spans { 1.0 } else { column / text };
        Self { sort: Sort::Table, name: table.name.clone(), code, pages: share * height / PAGE_HEIGHT, spans }
    }

    /// `None` if it is taller than a page.
    pub fn figure(plot: &Plot, columns: Columns) -> Option<Self> {
        let (canvas, (column, text)) = (&plot.canvas, columns.widths());
        let notes = canvas.notes.join(" ");
        // A caption of 9 points on 11.
        let lines = Font::Print.wrapped(&format!("Figure 00: {}. {notes}", canvas.title), canvas.width / 1.1).len();
        let height = canvas.bottom / POINT + 12.0 + 11.0 * lines as f64;
        let spans = canvas.width > column * POINT;
        let (begin, end) = environment("figure", spans);
        let code = format!(
            "% {}. Needs \\usepackage{{graphicx}}.\n{begin}{}{}\\label{{fig:{}}}\n{end}",
            tex::comment(&canvas.title),
            picture::write(canvas),
            caption(&canvas.title, &notes),
            plot.name
        );
        let pages = canvas.width / POINT / text * (height + 20.0) / PAGE_HEIGHT;
        (height <= PAGE_HEIGHT).then(|| Self { sort: Sort::Figure, name: plot.name.clone(), code, pages, spans })
    }

    /// Its file, without the extension.
    pub fn path(&self) -> String {
        format!("{}/{}", if self.sort == Sort::Table { "tables" } else { "figures" }, self.name)
    }

    pub fn label(&self) -> String {
        format!("{}:{}", if self.sort == Sort::Table { "tab" } else { "fig" }, self.name)
    }
}

fn environment(name: &str, spans_columns: bool) -> (String, String) {
    let (star, places) = if spans_columns { ("*", "tp") } else { ("", "htbp") };
    (format!("\\begin{{{name}{star}}}[{places}]\n\\centering\n"), format!("\\end{{{name}{star}}}\n"))
}

fn caption(title: &str, rest: &str) -> String {
    let stop = if title.ends_with('?') { "" } else { "." };
    let title = tex::prose(title);
    format!("\\caption[{{{title}}}]{{{title}{stop} {}}}", tex::prose(rest))
}
