//! The experimental section of a paper: `paper.tex`, and every table and plot as a float in a file of its own.

mod bibliography;
mod float;
mod prose;

use std::{collections::HashSet, path::Path};

pub use self::float::Columns;
use self::{
    bibliography::Bibliography,
    float::{Float, Sort},
};
use super::{
    contents::{self, Section},
    escape::file_stem,
    findings::{self, Conclusion},
    folder,
    study::{ProblemRuns, Study},
    summary::Summary,
    tex,
};
use crate::{
    model::{CollectVec, Error, SharedSort},
    results::{Figure, Results, metadata::SetKind},
};

type Condition = fn(&ProblemRuns) -> bool;

/// What `paper.tex` shows, in this order: the start of a name, what the text says that it shows, and for which
/// problems. The other floats are written too, and named in a comment.
const SHOWN: &[(Sort, &str, &str, Condition)] = &[
    (Sort::Table, "overview", "the ratios beside the proven ones", always),
    (Sort::Figure, "ratios", "the distributions of the ratios", always),
    (Sort::Table, "summary", "the results on each set", has_many_instances),
    (Sort::Table, "costs", "the costs", |problem| problem.ordinary_instances().count() == 1),
    (Sort::Table, "fractional", "the instances with a fractional relaxation apart from the rest", has_many_instances),
    (Sort::Table, "wins", "how often each heuristic beats each other", has_many_instances),
    (Sort::Table, "pairs", "the test on each pair of heuristics", has_few_pairs),
    (Sort::Figure, "pairs", "pairs of heuristics instance by instance", has_many_instances),
    (Sort::Figure, "time-by-size", "how the times grow", has_many_sizes),
    (Sort::Figure, "history", "the proven ratios in the order of their proofs", has_many_guarantees),
    (Sort::Table, "instances", "every instance", has_library),
    (Sort::Figure, "sweep", "the effect of the parameters", always),
    (Sort::Figure, "profile", "the performance profile", has_many_instances),
    (Sort::Figure, "quality-by-time", "quality against time", always),
    (Sort::Figure, "family", "how the ratio grows on constructed families", always),
    (Sort::Figure, "gap", "the gap of the linear relaxation", always),
];

/// A table that fills more of a page than this goes to the appendix.
const LONGEST_IN_TEXT: f64 = 0.8;

fn always(_: &ProblemRuns) -> bool {
    true
}

fn has_many_instances(problem: &ProblemRuns) -> bool {
    problem.ordinary_instances().count() > 1
}

fn has_few_pairs(problem: &ProblemRuns) -> bool {
    has_many_instances(problem) && problem.algorithms.iter().filter(|info| !info.exact).count() <= 15
}

fn has_many_sizes(problem: &ProblemRuns) -> bool {
    problem.ordinary().any(|set| set.rows().any(|row| row.size != set.instances[0].facts().size))
}

fn has_many_guarantees(problem: &ProblemRuns) -> bool {
    let proven = problem.algorithms.iter().filter(|info| !info.exact && info.year.is_some());
    has_many_instances(problem) && proven.map(|info| &info.formula).collect::<HashSet<_>>().len() > 2
}

fn has_library(problem: &ProblemRuns) -> bool {
    has_many_instances(problem) && problem.sets.iter().any(|set| set.info.kind == SetKind::Library)
}

/// Writes the paper into a folder, and returns warnings.
#[inline(never)]
pub fn write(folder: &Path, results: &Results, columns: Columns) -> Result<Vec<String>, Error> {
    let Draft { files, mut warnings, .. } = draft(results, columns)?;
    warnings.extend(folder::PAPER.update(folder, &files)?);
    Ok(warnings)
}

#[derive(Default)]
pub(super) struct Draft {
    /// The path and the text of each file.
    pub files: Vec<(String, String)>,
    warnings: Vec<String>,
    body: String,
    /// The floats of the text in their order, and then those of the appendix.
    in_text: Vec<Float>,
    in_appendix: Vec<Float>,
    bibliography: Bibliography,
}

pub(super) fn draft(results: &Results, columns: Columns) -> Result<Draft, Error> {
    let study = Study::of(results);
    let findings = findings::all(&study);
    let conclusion = Conclusion::of(&study, &findings);
    let sections = contents::sections(&study, &Summary::of_study(&study), &findings, columns.media())?;

    let mut draft = Draft { warnings: conclusion.caveats.clone(), ..Draft::default() };
    let set_up = prose::set_up(&study, &conclusion, &mut draft.bibliography);
    draft.body =
        format!("\\section{{Experiments}}\n\n\\subsection{{Set-up}}\n\n{set_up}{}", prose::verdict(&conclusion));
    for section in &sections {
        let problem = study.problems.iter().find(|problem| Some(problem.name) == section.problem.as_deref());
        draft.add_section(section, problem, &results.figures, columns);
    }
    draft.files.push(("references.bib".into(), draft.bibliography.bibtex()));
    draft.files.push(("paper.tex".into(), draft.document(columns)));
    Ok(draft)
}

fn is_named(name: &str, start: &str) -> bool {
    name.strip_prefix(start).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}

/// The names of the drawings of a problem's constructed families. One that an earlier release stored has no notes, and
/// is left out, as it lacks its optimum.
fn constructions(problem: &ProblemRuns, figures: &[Figure]) -> Vec<String> {
    let is_shown = |figure: &&Figure| {
        figure.problem == problem.name
            && problem.constructed().any(|set| set.info.name == figure.set)
            && !figure.notes.is_empty()
    };
    figures
        .iter()
        .filter(is_shown)
        .map(|figure| file_stem(&["drawing", &figure.problem, &figure.instance]))
        .collect_vec()
}

impl Draft {
    fn add_section(&mut self, section: &Section, problem: Option<&ProblemRuns>, figures: &[Figure], columns: Columns) {
        let mut floats = self.floats(section, columns);
        let mut chosen = |sort: Sort, start: &str| -> Vec<Float> {
            floats.extract_if(.., |float| float.sort == sort && is_named(&float.name, start)).collect_vec()
        };
        let mut groups = vec![(chosen(Sort::Table, "findings"), "each finding")];
        if let Some(problem) = problem {
            self.body += &format!("\\subsection{{{}}}\n\n", tex::prose(&section.title));
            self.body += &prose::problem(problem, &mut self.bibliography);
            groups
                .extend(SHOWN.iter().filter(|shown| shown.3(problem)).map(|shown| (chosen(shown.0, shown.1), shown.2)));
            let drawings = constructions(problem, figures).into_iter().flat_map(|name| chosen(Sort::Figure, &name));
            groups.push((drawings.collect_vec(), "what the algorithms do on constructed families"));
        }
        groups.retain(|group| !group.0.is_empty());
        // Figures across both columns share their pages best with each other, and narrow ones with the text after them.
        groups.sort_by_number(|(floats, _)| {
            floats[0].sort == Sort::Figure && !floats[0].spans && columns == Columns::Two
        });

        self.body += &prose::paragraph(groups.iter().map(|(floats, subject)| mention(floats, subject)));
        for float in groups.into_iter().flat_map(|group| group.0) {
            if float.sort == Sort::Table && float.pages > LONGEST_IN_TEXT && !is_named(&float.name, "overview") {
                self.in_appendix.push(float);
            } else {
                self.body += &format!("\\input{{{}}}\n", float.path());
                self.in_text.push(float);
            }
        }
        self.body.extend(floats.iter().map(|float| format!("% \\input{{{}}}\n", float.path())));
        self.body += if problem.is_some() { "\\placefloats\n\n" } else { "\n" };
    }

    /// The section's tables and plots as floats, whose files are added.
    fn floats(&mut self, section: &Section, columns: Columns) -> Vec<Float> {
        let mut floats = Vec::new();
        for group in &section.groups {
            floats.extend(group.tables.iter().map(|table| Float::table(table, columns)));
            for plot in &group.plots {
                let is_wanted = SHOWN.iter().any(|shown| shown.0 == Sort::Figure && is_named(&plot.name, shown.1));
                match Float::figure(plot, columns) {
                    Some(float) => floats.push(float),
                    None if is_wanted => {
                        self.warnings.push(format!("{} is taller than a page, and left out", plot.name))
                    }
                    None => {}
                }
            }
        }
        self.files.extend(floats.iter().map(|float| (float.path() + ".tex", float.code.clone())));
        floats
    }

    #[inline(never)]
    fn document(&self, columns: Columns) -> String {
        let mut out = format!(
            "% Written by ratiolab, which never overwrites a file that you have edited. Compile it with pdflatex.\n\
             \\documentclass{}{{article}}\n{}",
            if columns == Columns::Two { "[twocolumn]" } else { "" },
            include_str!("preamble.tex")
        );
        for sort in [Sort::Table, Sort::Figure] {
            let floats = self.in_text.iter().chain(&self.in_appendix).filter(|float| float.sort == sort);
            out.extend(
                floats.zip(1..).map(|(float, number)| format!("\\expect{{r@{}}}{{{{{number}}}{{}}}}\n", float.label())),
            );
        }
        out.extend(self.bibliography.keys().zip(1..).map(|(key, number)| format!("\\expect{{b@{key}}}{{{number}}}\n")));
        out += &format!("\n\\begin{{document}}\n\n{}", self.body);
        out += &self.bibliography.latex();
        if !self.in_appendix.is_empty() {
            let mention = mention(&self.in_appendix, "the results in full");
            out += &format!("\n\\appendix\n\\section{{Detailed results}}\n\n{mention}\n\n");
            out.extend(self.in_appendix.iter().map(|float| format!("\\input{{{}}}\n", float.path())));
        }
        out + "\n\\end{document}\n"
    }
}

/// Such as `Figures 3 to 5 show` a subject. The floats are of one sort, and numbered in a row.
fn mention(floats: &[Float], subject: &str) -> String {
    let noun = if floats[0].sort == Sort::Table { "Table" } else { "Figure" };
    let [first, last] = [0, floats.len() - 1].map(|at| format!("\\ref{{{}}}", floats[at].label()));
    match floats.len() {
        1 => format!("{noun}~{first} shows {subject}."),
        2 => format!("{noun}s~{first} and~{last} show {subject}."),
        _ => format!("{noun}s~{first} to~{last} show {subject}."),
    }
}
