//! The numbers behind the plots of constructed families.

use crate::{
    report::{
        number,
        ratio::Basis,
        study::{ProblemRuns, grouped},
        summary,
        table::{Cell, Kind, Table},
    },
    results::row::Verdict,
};

#[inline(never)]
pub fn ratios(problem: &ProblemRuns) -> Table {
    let mut table = Table::new(&["families", problem.name], format!("{}: constructed families", problem.title()))
        .with(Kind::Heading, &["family", "algorithm"])
        .with(Kind::CsvOnly, &["instance", "against"])
        .with(Kind::NumberKey, &["n"])
        .with(Kind::Number, &["ratio", "proven", "ratio / proven"])
        .with(Kind::ScreenText, &["verdicts"]);
    table.about = "How close each family drives the algorithms that it is built to defeat to their proven ratios.";
    let runs = || problem.constructed().flat_map(|set| problem.targets(set)).flat_map(|runs| runs.1);
    table.remarks.extend(summary::unfinished_note(runs()));
    if runs().any(|row| row.verdict == Verdict::NonMetric) {
        table.remarks.push("A ratio can pass the proven one where the triangle inequality fails.".into());
    }
    for (_, runs) in problem.constructed().flat_map(|set| problem.targets(set)) {
        for (_, runs) in grouped(runs, |row| row.instance.as_str()) {
            let (first, basis) = (runs[0], Basis::of(runs[0]));
            let (mean, violated) =
                (basis.mean(runs.iter().copied()), runs.iter().any(|row| row.verdict == Verdict::Violated));
            let share =
                mean.zip(first.proven_ratio).map(|(mean, proven)| mean / proven).filter(|share| !share.is_nan());
            table.rows.push(vec![
                Cell::text(&first.set),
                Cell::text(&first.algorithm),
                Cell::text(&first.instance),
                Cell::text(basis.words()),
                Cell::exact(first.size),
                Cell::ratio(mean, basis).violated(violated),
                Cell::rounded(first.proven_ratio, number::ratio),
                Cell::rounded(share, |share| basis.show_share(share)),
                Cell::worded(|wording| summary::tally(&runs, wording).join(", "))
                    .alarming(runs.iter().any(|row| row.is_finding())),
            ]);
        }
    }
    table
}
