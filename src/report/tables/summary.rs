//! The tables by set and algorithm, and of means over seeds.

use crate::{
    report::{
        means, number,
        ratio::Basis,
        study::ProblemRuns,
        summary::{self, Ratios, Summary},
        table::{Cell, Kind, Table},
    },
    results::row::Verdict,
};

pub fn by_set(problem: &ProblemRuns, summaries: &[Summary]) -> Table {
    let mut table = Table::new(&["summary", problem.name], format!("{}: by set and algorithm", problem.title()))
        .with(Kind::Heading, &["set"])
        .with(Kind::CsvOnly, &["kind", "against"])
        .with(Kind::Key, &["algorithm"])
        .with(Kind::Number, &["count", "mean", "95% low", "95% high"])
        .with(Kind::ScreenNumber, &["median"])
        .with(Kind::Number, &["worst"])
        .with(Kind::ScreenText, &["worst instance"])
        .with(Kind::SpareNumber, &["optimal"])
        .with(Kind::SpareText, &["proven"])
        .with(Kind::ScreenText, &["verdicts"])
        .with(Kind::Number, &["time"])
        .with(Kind::SpareNumber, &["CPU time", "memory"]);
    table.about = "The count is of runs with a ratio. The 95% interval of the mean is a bootstrap over instances; \
        a constructed family is no sample, and has none.";
    for summary in summaries {
        table.rows.push(line(summary, summary.ratios.first(), true));
        table.rows.extend(summary.ratios.get(1).map(|ratios| line(summary, Some(ratios), false)));
    }
    table.remarks.extend(summary::unfinished_note(problem.sets.iter().flat_map(|set| set.rows())));
    table.remarks.extend(problem.timing_note());
    table
}

/// A line for the ratios on one basis. Only a summary's first line has what concerns all its runs.
fn line(summary: &Summary, ratios: Option<&Ratios>, first: bool) -> Vec<Cell> {
    let basis = ratios.map_or(Basis::Optimum, |ratios| ratios.basis);
    let interval = ratios.and_then(|ratios| ratios.interval);
    let mut cells = vec![
        Cell::text(&summary.set.name),
        Cell::worded(|wording| wording.kind(summary.set.kind).into()),
        Cell::text(ratios.map_or("", |_| basis.words())),
        Cell::text(&summary.algorithm.name),
        Cell::exact(Some(ratios.map_or(0, |ratios| ratios.count))),
    ];
    let figures = [interval.map(|i| i.0), interval.map(|i| i.1), ratios.map(|r| r.median)];
    cells.push(Cell::mean(ratios));
    cells.extend(figures.map(|figure| Cell::ratio(figure, basis)));
    cells.push(Cell::worst(ratios));
    cells.push(Cell::text(ratios.map_or("", |ratios| &ratios.worst_run.instance)));
    if !first {
        cells.resize(cells.len() + 6, Cell::default());
        return cells;
    }
    let (optimal, decided) = summary::optimal(&summary.runs);
    let alarming = summary.runs.iter().any(|row| row.is_finding()) || summary.means.contains(&Verdict::Violated);
    cells.extend([
        Cell::rounded((decided > 0).then(|| optimal as f64 / decided as f64), number::percent),
        Cell::formula(&summary.proven.stated(), &summary.proven.text()),
        Cell::worded(|wording| summary.outcomes(wording)).alarming(alarming),
    ]);
    cells.extend(Cell::resources(&summary.runs));
    cells
}

#[inline(never)]
pub fn means(problem: &ProblemRuns) -> Table {
    let mut table = Table::new(&["means", problem.name], format!("{}: guarantees in expectation", problem.title()))
        .with(Kind::Heading, &["set"])
        .with(Kind::Key, &["instance", "algorithm"])
        .with(Kind::CsvOnly, &["against"])
        .with(Kind::Number, &["seeds", "mean", "worst", "proven"])
        .with(Kind::Text, &["verdict"]);
    table.about = "These theorems bound the mean over seeds on each instance. One run above the ratio violates \
        nothing, and one seed decides nothing.";
    for set in &problem.sets {
        for mean in problem.algorithms.iter().flat_map(|algorithm| means::means(set, algorithm)) {
            let (first, violated) = (mean.runs[0], mean.verdict == Verdict::Violated);
            let (basis, ratios) = (Basis::of(first), Ratios::of(Basis::of(first), &mean.runs));
            table.rows.push(vec![
                Cell::text(&first.set),
                Cell::text(&first.instance),
                Cell::text(&first.algorithm),
                Cell::text(basis.words()),
                Cell::exact(Some(mean.runs.len())),
                Cell::ratio(ratios.as_ref().map(|ratios| ratios.mean), basis).violated(violated),
                Cell::ratio(ratios.as_ref().map(|ratios| ratios.worst), basis),
                Cell::rounded(first.proven_ratio, number::ratio),
                Cell::text(mean.verdict.word()).alarming(violated),
            ]);
        }
    }
    table
}
