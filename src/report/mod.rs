//! What users see of their results: tables, plots and the page. It reads rows and never solves.

mod audit;
pub(crate) mod chosen;
pub(crate) mod contents;
pub(crate) mod escape;
pub(crate) mod findings;
pub(crate) mod folder;
mod font;
mod formula;
mod history;
mod means;
pub(crate) mod number;
pub(crate) mod page;
mod pairs;
pub(crate) mod paper;
pub(crate) mod plot;
pub(crate) mod program_plot;
mod ratio;
#[cfg(test)]
pub(crate) mod samples;
mod standing;
pub(crate) mod study;
mod summary;
mod sweep;
pub(crate) mod table;
mod tables;
mod tabular;
mod terminal;
#[cfg(test)]
mod tests;
mod tex;

use std::path::Path;

pub use folder::foreign_file;
pub use terminal::{aligned, runs_text, summary_text};

use self::{contents::Media, findings::Conclusion, plot::Medium, study::Study, summary::Summary};
use crate::{
    model::{CollectVec, Error},
    results::{Figure, Results},
};

/// Writes `summary.csv`, `tables/`, `plots/` and `index.html` into a result folder.
pub fn write(folder: &Path, results: &Results) -> Result<(), Error> {
    folder::PAGE.replace(folder, &files(results)?)
}

/// The path and the text of each table and plot, and of the page. That comes last, as it links to the others.
fn files(results: &Results) -> Result<Vec<(String, String)>, Error> {
    let study = Study::of(results);
    let findings = findings::all(&study);
    let summaries = Summary::of_study(&study);
    let media = Media { narrow: Medium::SCREEN, wide: Medium::SCREEN };
    let sections = contents::sections(&study, &summaries, &findings, media)?;
    let page = page::render(&results.metadata, &Conclusion::of(&study, &findings), &sections);

    let header = summary::COLUMNS.split(',').map(String::from).collect_vec();
    let records = summaries.iter().flatten().map(Summary::record);
    let mut files = vec![("summary.csv".to_owned(), table::csv_text([header].into_iter().chain(records))?)];
    files.extend(contents::files(&sections)?);
    files.push(("index.html".to_owned(), page));
    Ok(files)
}

/// The solutions of one instance, drawn side by side.
pub fn figure_svg(figure: &Figure) -> Result<String, Error> {
    Ok(plot::svg::write(&plot::drawing::draw(figure, Medium::SCREEN)?))
}

/// Whether a run failed, or a bound, a mean or a step of a proof is violated.
pub fn has_findings(results: &Results) -> bool {
    !findings::all(&Study::of(results)).is_empty()
}
