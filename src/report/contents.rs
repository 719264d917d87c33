//! Which plots and tables there are, and in what order. The page and the paper both choose from these.

use std::{collections::HashSet, sync::OnceLock};

use rayon::prelude::*;

use super::{
    audit::Audit,
    escape::file_stem,
    findings::Finding,
    history,
    pairs::Pairs,
    plot::{self, Canvas, ComparableSets, Medium},
    standing::Standing,
    study::{ProblemRuns, Study, grouped, problem_title},
    summary::Summary,
    sweep::Sweep,
    table::Table,
    tables, tabular,
};
use crate::{
    model::{AlgorithmInfo, CollectVec, Error},
    results::Figure,
};

/// What plots are laid out for: one with a single pair of axes, and one with panels or lanes.
#[derive(Clone, Copy)]
pub struct Media {
    pub narrow: Medium,
    pub wide: Medium,
}

pub struct Plot {
    /// The stem of its file.
    pub name: String,
    pub canvas: Canvas,
    svg: OnceLock<String>,
}

impl Plot {
    pub fn svg(&self) -> &str {
        self.svg.get_or_init(|| plot::svg::write(&self.canvas))
    }
}

/// Plots and tables under one heading.
pub struct Group {
    pub title: &'static str,
    pub plots: Vec<Plot>,
    pub tables: Vec<Table>,
}

/// One problem, or what went wrong in any.
pub struct Section {
    /// The problem's name.
    pub problem: Option<String>,
    pub title: String,
    /// The first is the one to read first.
    pub groups: Vec<Group>,
}

impl Group {
    pub fn new(title: &'static str, tables: impl IntoIterator<Item = Table>) -> Self {
        Self {
            title,
            plots: Vec::new(),
            tables: tables.into_iter().filter(|table| !table.rows.is_empty()).collect_vec(),
        }
    }

    pub fn plot(&mut self, name: &[&str], canvas: Option<Canvas>) {
        self.plots.extend(canvas.map(|canvas| Plot { name: file_stem(name), canvas, svg: OnceLock::new() }));
    }
}

/// The sections that have something to show. `summaries` has an entry for each problem.
pub fn sections(
    study: &Study,
    summaries: &[Vec<Summary>],
    findings: &[Finding],
    media: Media,
) -> Result<Vec<Section>, Error> {
    let trouble = |title: &'static str, table: Table| Section {
        problem: None,
        title: title.into(),
        groups: vec![Group::new(title, [table])],
    };
    let mut sections = vec![trouble("Findings", tables::trouble::findings(findings))];
    sections.par_extend(study.problems.par_iter().zip(summaries).map(|(problem, summaries)| Section {
        problem: Some(problem.name.into()),
        title: problem.title(),
        groups: groups(problem, summaries, media),
    }));
    let figures = study.results.figures.iter().filter(|figure| !figure.panels.is_empty());
    for (problem, figures) in grouped(figures, |figure| figure.problem.as_str()) {
        let runs = study.problems.iter().find(|runs| runs.name == problem);
        let group = drawings(&figures, runs.map_or(&[], |runs| &runs.algorithms), media.wide)?;
        match sections.iter_mut().find(|section| section.problem.as_deref() == Some(problem)) {
            Some(section) => section.groups.push(group),
            None => sections.push(Section { problem: None, title: problem_title(problem), groups: vec![group] }),
        }
    }
    sections.push(trouble("Unfinished runs", tables::trouble::unfinished(&study.results.rows)));
    for section in &mut sections {
        section.groups.retain(|group| !group.plots.is_empty() || !group.tables.is_empty());
    }
    sections.retain(|section| !section.groups.is_empty());

    let (mut plot_names, mut table_names) = (HashSet::new(), HashSet::new());
    for group in sections.iter_mut().flat_map(|section| &mut section.groups) {
        for plot in &mut group.plots {
            make_unique(&mut plot.name, &mut plot_names);
        }
        for table in &mut group.tables {
            make_unique(&mut table.name, &mut table_names);
        }
    }
    Ok(sections)
}

/// The path and the text of the file of each plot and table.
pub fn files(sections: &[Section]) -> Result<Vec<(String, String)>, Error> {
    let mut files = Vec::new();
    for group in sections.iter().flat_map(|section| &section.groups) {
        files.extend(group.plots.iter().map(|plot| (format!("plots/{}.svg", plot.name), plot.svg().to_owned())));
        for table in &group.tables {
            files.extend(table_files("tables/", table)?);
        }
    }
    Ok(files)
}

/// A table's three forms, at paths that begin with this.
pub fn table_files(start: &str, table: &Table) -> Result<Vec<(String, String)>, Error> {
    let forms = [("csv", table.csv()?), ("md", table.markdown()), ("tex", tabular::bare(table))];
    Ok(forms.map(|(extension, text)| (format!("{start}{}.{extension}", table.name), text)).into())
}

/// Numbers a name from 2 up where it is taken.
fn make_unique(name: &mut String, taken: &mut HashSet<String>) {
    let (stem, mut number) = (name.clone(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        *name = format!("{stem}-{number}");
    }
}

fn groups(problem: &ProblemRuns, summaries: &[Summary], media: Media) -> Vec<Group> {
    let (name, standings) = (problem.name, Standing::all(problem));
    let mut overview = Group::new("Overview", [tables::overview::table(problem, &standings)]);
    overview.plot(&["ratios", name], plot::distribution::draw(problem, media.wide));

    let mut by_set = Group::new(
        "By set and size",
        [tables::summary::by_set(problem, summaries), tables::relaxation::fractional(problem)],
    );
    by_set.plot(&["ratio-by-size", name], plot::by_size::draw(problem, media.wide));

    let pairs = Pairs::among(problem);
    let mut duels =
        Group::new("Which is better?", [tables::pairs::wins(problem, &pairs), tables::pairs::list(problem, &pairs)]);
    duels.plot(&["pairs", name], plot::pairs::draw(problem, &pairs, media.wide));

    let mut sweeps = Group::new("Parameters", []);
    for sweep in Sweep::all(problem) {
        sweeps.plot(&["sweep", name, sweep.base, sweep.parameter], plot::sweep::draw(problem, &sweep, media.narrow));
    }

    let milestones = history::milestones(&standings);
    let mut years = Group::new("Over the years", [tables::history::table(problem, &milestones)]);
    years.plot(&["history", name], plot::history::draw(problem, &milestones, media.wide));

    let instances =
        [tables::instances::ratios(problem), tables::instances::costs(problem), tables::summary::means(problem)];
    let instances = Group::new("By instance", instances);
    let (trade_offs, families) = (trade_offs(problem, media), families(problem, media.narrow));
    vec![overview, by_set, duels, sweeps, trade_offs, families, years, instances, proofs(problem, media.wide)]
}

fn families(problem: &ProblemRuns, medium: Medium) -> Group {
    let tables = [tables::families::ratios(problem), tables::relaxation::gaps(problem)];
    let mut group = Group::new("Constructed families and relaxations", tables);
    for set in problem.constructed() {
        group.plot(&["family", problem.name, &set.info.name], plot::family::ratios(problem, set, medium));
        group.plot(&["gap", problem.name, &set.info.name], plot::family::gap(problem, set, medium));
    }
    group
}

fn trade_offs(problem: &ProblemRuns, media: Media) -> Group {
    let mut group = Group::new("Profiles and time", []);
    for sets in ComparableSets::all(problem) {
        group.plot(&["profile", problem.name], plot::profile::draw(&sets, media.narrow));
        group.plot(&["quality-by-time", problem.name], plot::trade_off::draw(&sets, media.narrow));
    }
    group.plot(&["time-by-size", problem.name], plot::time::draw(problem, media.wide));
    group
}

fn proofs(problem: &ProblemRuns, medium: Medium) -> Group {
    let audits = Audit::all(problem);
    let mut group = Group::new("Proof audit", audits.iter().map(tables::proof::table));
    for audit in &audits {
        group.plot(&["proof", problem.name, &audit.algorithm.name], plot::proof::draw(audit, medium));
    }
    group
}

/// The figure in the styles that its algorithms have in the plots.
fn restyled(figure: &Figure, algorithms: &[AlgorithmInfo]) -> Figure {
    let mut figure = figure.clone();
    for panel in &mut figure.panels {
        if let Some(info) = algorithms.iter().find(|info| panel.algorithm.as_ref() == Some(&info.name)) {
            panel.style = info.style;
        }
    }
    figure
}

fn drawings(figures: &[&Figure], algorithms: &[AlgorithmInfo], medium: Medium) -> Result<Group, Error> {
    let canvases: Vec<_> =
        figures.par_iter().map(|figure| plot::drawing::draw(&restyled(figure, algorithms), medium)).collect();
    let mut group = Group::new("Drawings", []);
    for (figure, canvas) in figures.iter().zip(canvases) {
        group.plot(&["drawing", &figure.problem, &figure.instance], Some(canvas?));
    }
    Ok(group)
}
