//! `index.html`: the tables and plots on one page that needs no other file.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::{
    contents::{Group, Plot, Section},
    escape::{file_stem, shortened, visible},
    findings::{Conclusion, Tone},
    number::{self, counted},
    table::{Cell, Column, MOST_ROWS, Table},
};
use crate::{model::CollectVec, results::metadata::Metadata};

/// Tables get fewer rows each where together they would have more cells than this.
const MOST_CELLS: usize = 60_000;
/// Where plots together have more bytes than this, the largest are links to their files.
const MOST_PLOT_BYTES: usize = 5_000_000;
const CELL_WIDTH: usize = 400;

/// How much of the tables and plots the page takes in.
struct Budget {
    rows_a_table: usize,
    bytes_a_plot: usize,
}

impl Budget {
    fn of(sections: &[Section]) -> Self {
        let groups = || sections.iter().flat_map(|section| &section.groups);
        let cells = |rows: usize| -> usize {
            groups().flat_map(|group| &group.tables).map(|table| table.rows.len().min(rows) * table.shown().len()).sum()
        };
        let rows_a_table =
            [MOST_ROWS, 500, 200, 100, 50].into_iter().find(|&rows| cells(rows) <= MOST_CELLS).unwrap_or(20);

        let mut sizes: Vec<usize> = groups().flat_map(|group| &group.plots).map(|plot| plot.svg().len()).collect_vec();
        sizes.sort_unstable();
        let mut total = 0;
        let too_large = sizes.into_iter().find(|size| {
            total += size;
            total > MOST_PLOT_BYTES
        });
        Self { rows_a_table, bytes_a_plot: too_large.map_or(usize::MAX, |size| size - 1) }
    }
}

const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const VERDICTS: [(&str, &str); 5] = [
    ("holds", "The cost is at most the proven ratio times a lower bound on the optimum."),
    ("violated", "The cost is above what the theorem allows: a bug or a false theorem."),
    ("non-metric", "The ratio is exceeded, but the instance breaks the triangle inequality by enough to explain it."),
    ("undecided", "The bounds on the optimum are too far apart to tell, or a mean has too few seeds."),
    (
        "no-guarantee",
        "No theorem applies to the single run. A guarantee in expectation is judged on the mean over seeds.",
    ),
];

pub fn render(metadata: &Metadata, conclusion: &Conclusion, sections: &[Section]) -> String {
    let name = if metadata.name.is_empty() { "Results".to_owned() } else { shortened(&metadata.name, 120) };
    let subtitle = shortened(&metadata.version().unwrap_or("ratiolab".into()), 160);
    page((&name, &subtitle), conclusion, sections, Some(metadata))
}

/// The page of a series of results.
pub fn trend(conclusion: &Conclusion, sections: &[Section]) -> String {
    page(("Trend", "ratiolab"), conclusion, sections, None)
}

/// With the metadata of an experiment, it explains the verdicts and how to repeat the runs.
fn page(
    (name, subtitle): (&str, &str),
    conclusion: &Conclusion,
    sections: &[Section],
    experiment: Option<&Metadata>,
) -> String {
    let budget = Budget::of(sections);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { (name) " · ratiolab" }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                header {
                    h1 { (name) " " small { (subtitle) } }
                    (verdict(conclusion, experiment.is_some()))
                }
                nav {
                    a href="#verdict" { "Verdict" }
                    @for (at, section) in sections.iter().enumerate() { a href={ "#" (id(at, section)) } { (section.title) } }
                    @if experiment.is_some() { a href="#reproduce" { "Reproduce" } }
                }
                main {
                    @for (at, content) in sections.iter().enumerate() {
                        section id=(id(at, content)) { (section(content, &budget)) }
                    }
                    @if let Some(metadata) = experiment { (reproduce(metadata)) }
                }
                script { (PreEscaped(include_str!("page.js"))) }
            }
        }
    };
    page.into_string()
}

fn id(at: usize, section: &Section) -> String {
    match &section.problem {
        Some(problem) => file_stem(&["problem", problem]),
        None if at == 0 => "findings".into(),
        None => format!("section-{at}"),
    }
}

fn verdict(conclusion: &Conclusion, explains: bool) -> Markup {
    let tone = match conclusion.tone {
        Tone::Good => "good",
        Tone::Open => "open",
        Tone::Bad => "bad",
    };
    html! {
        section id="verdict" class=(tone) {
            h2 { (conclusion.headline) }
            @for line in &conclusion.caveats { p class="caveat" { (line) } }
            @for line in conclusion.counts.iter().chain(&conclusion.optima) { p { (line) } }
            @if let Some(hint) = conclusion.hint { p { (hint) } }
            @if explains {
                details {
                    summary { "What the verdicts mean" }
                    dl { @for (word, meaning) in VERDICTS { dt { (word) } dd { (meaning) } } }
                }
            }
        }
    }
}

fn reproduce(metadata: &Metadata) -> Markup {
    let manifest = metadata.manifest.lines().map(|line| visible(&line.replace('\t', "    "))).collect_vec();
    html! {
        section id="reproduce" {
            h2 { "How to reproduce" }
            @if metadata.command.is_empty() {
                p { "These rows came without a record of the command that made them." }
            } @else {
                p { "This command gives the same rows, except for times and for what a time limit cut short:" }
                pre { (visible(&metadata.command)) }
            }
            dl { @for (name, text) in facts(metadata) { dt { (name) } dd { (visible(&text)) } } }
            @if !manifest.is_empty() {
                details class="group" { summary { "The manifest" } pre { (manifest.join("\n")) } }
            }
        }
    }
}

#[inline(never)]
fn facts(metadata: &Metadata) -> Vec<(&'static str, String)> {
    if metadata.tool_version.is_empty() {
        return Vec::new();
    }
    let repository = metadata.repository.as_ref();
    let repository = repository.map(|at| format!("{}{}", at.commit, if at.dirty { ", with changes" } else { "" }));
    let jobs =
        metadata.jobs.map(|jobs| if jobs > 1 { format!("{jobs}, which can slow each other") } else { "1".into() });
    let facts = [
        ("Label", metadata.label.clone().unwrap_or_default()),
        ("Date", metadata.date.clone().unwrap_or_default()),
        ("Manifest's commit", repository.unwrap_or_default()),
        ("Version", format!("ratiolab {}", metadata.tool_version)),
        ("Commit", metadata.commit.clone().unwrap_or_default()),
        ("Build", metadata.build.clone()),
        ("LP engine", metadata.lp_engine.clone()),
        ("Machine", metadata.machine.clone()),
        ("Parallel jobs", jobs.unwrap_or_default()),
        ("Seed", metadata.seed.to_string()),
        ("Time limit", format!("{} s for each run", number::short(metadata.time_limit, 6))),
    ];
    facts.into_iter().filter(|fact| !fact.1.is_empty()).collect_vec()
}

/// The first group in view, and the others for the reader to open.
#[inline(never)]
fn section(section: &Section, budget: &Budget) -> Markup {
    html! {
        h2 { (section.title) }
        @for (at, group) in section.groups.iter().enumerate() {
            @let tables = html! { @for content in &group.tables { (table(content, section, budget.rows_a_table)) } };
            @let plots = html! { @for content in &group.plots { (plot(content, budget.bytes_a_plot)) } };
            @if at == 0 {
                div class="lead" { (tables) (plots) }
            } @else {
                details class="group" {
                    summary { (group.title) " " small { (contents(group)) } }
                    div class="plots" { (plots) }
                    (tables)
                }
            }
        }
    }
}

fn contents(group: &Group) -> String {
    let counts = [(group.plots.len(), "plot"), (group.tables.len(), "table")].into_iter().filter(|count| count.0 > 0);
    counts.map(|(count, noun)| counted(count, noun)).collect_vec().join(", ")
}

fn plot(plot: &Plot, most_bytes: usize) -> Markup {
    html! {
        figure {
            @if plot.svg().len() <= most_bytes {
                (PreEscaped(plot.svg()))
            } @else {
                "This plot is left out to keep the page small."
            }
            figcaption { a href={ "plots/" (plot.name) ".svg" } { (plot.name) ".svg" } }
        }
    }
}

#[inline(never)]
fn table(table: &Table, section: &Section, most_rows: usize) -> Markup {
    let (title, shown) = (shortened(&table.title, 160), table.shown());
    html! {
        div class="table" id={ "table-" (table.name) } {
            @if table.title != section.title { h4 { (title) } }
            p { (table.about) }
            p class="tools" {
                input type="search" placeholder="Filter rows" aria-label={ "Filter the rows of " (title) } hidden;
                output {}
                @for (extension, form) in [("csv", "CSV"), ("md", "Markdown"), ("tex", "LaTeX")] {
                    a href={ "tables/" (table.name) "." (extension) } { (form) }
                }
            }
            div class="scroll" {
                table {
                    thead { tr { @for &at in &shown { (heading(&table.columns[at])) } } }
                    tbody {
                        @for row in table.rows.iter().take(most_rows) {
                            tr { @for &at in &shown { (cell(&table.columns[at], &row[at])) } }
                        }
                    }
                }
            }
            @for note in table.notes(most_rows) { p { (note) } }
        }
    }
}

fn heading(column: &Column) -> Markup {
    let class = column.kind.is_number().then_some("n");
    html! { th scope="col" class=[class] { button type="button" { (shortened(&column.name, 60)) } } }
}

fn cell(column: &Column, cell: &Cell) -> Markup {
    let long = !column.kind.is_number() && cell.text.len() > 48;
    let classes = [(column.kind.is_number(), "n"), (cell.best, "best"), (cell.alarming, "bad"), (long, "long")];
    let classes = classes.iter().filter(|class| class.0).map(|class| class.1).collect_vec();
    let class = (!classes.is_empty()).then(|| classes.join(" "));
    let key = cell.value.as_ref().filter(|value| column.kind.is_number() && !value.is_empty() && **value != cell.text);
    html! { td class=[class] data-key=[key] { (shortened(&cell.text, CELL_WIDTH)) } }
}
