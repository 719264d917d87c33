//! The linear relaxation: its gap, and the ratios where it has one.

use crate::{
    model::CollectVec,
    report::{
        number,
        ratio::{self, Basis},
        study::{InstanceRuns, ProblemRuns},
        summary::Ratios,
        table::{Cell, Kind, Table},
    },
    results::row::Row,
};

#[inline(never)]
pub fn gaps(problem: &ProblemRuns) -> Table {
    let mut table = Table::new(&["gaps", problem.name], format!("{}: gap of the linear relaxation", problem.title()))
        .with(Kind::Heading, &["set"])
        .with(Kind::Key, &["instance"])
        .with(Kind::CsvOnly, &["against"])
        .with(Kind::Number, &["n", "best solution", "relaxation", "gap", "limit"]);
    table.about =
        "The gap is the best known solution over the relaxation; the limit is what it tends to in the family.";
    for set in &problem.sets {
        for facts in set.instances.iter().map(InstanceRuns::facts).filter(|row| row.relaxation.is_some()) {
            table.rows.push(vec![
                Cell::text(&facts.set),
                Cell::text(&facts.instance),
                Cell::text(Basis::of(facts).words()),
                Cell::exact(facts.size),
                Cell::exact(facts.upper),
                Cell::rounded(facts.relaxation, |value| number::short(value, 4)),
                Cell::ratio(ratio::gap(facts), Basis::of(facts)),
                Cell::text(set.info.gap.map(|gap| gap.to_string()).unwrap_or_default()),
            ]);
        }
    }
    table
}

/// Whether the relaxation lies below the optimum by more than an LP solver's tolerance, if that is known.
fn is_below_optimum(facts: &Row) -> Option<bool> {
    let lower = facts.lower?.to_f64();
    let below = facts.relaxation? < lower * (1.0 - 1e-8);
    (below || facts.optimum_is_known()).then_some(below)
}

#[inline(never)]
pub fn fractional(problem: &ProblemRuns) -> Table {
    let title = format!("{}: ratios where the relaxation is fractional, and elsewhere", problem.title());
    let mut table = Table::new(&["fractional", problem.name], title)
        .with(Kind::Heading, &["set", "relaxation"])
        .with(Kind::Key, &["algorithm"])
        .with(Kind::CsvOnly, &["against"])
        .with(Kind::Number, &["runs", "mean", "median", "worst"]);
    table.about = "An LP that lies below the optimum has only fractional optimal solutions, so an algorithm that \
        rounds it has work to do. One that reaches the optimum may hand it an optimal solution.";
    for set in &problem.sets {
        for (below, words) in [(true, "LP below the optimum"), (false, "LP at the optimum")] {
            let instances = || set.instances.iter().filter(|runs| is_below_optimum(runs.facts()) == Some(below));
            for algorithm in &problem.algorithms {
                let runs: Vec<&Row> = instances().flat_map(|instance| instance.of(algorithm)).collect_vec();
                for ratios in Basis::BOTH.into_iter().filter_map(|basis| Ratios::of(basis, &runs)) {
                    let mut cells =
                        [&set.info.name, words, &algorithm.name, ratios.basis.words()].map(Cell::text).to_vec();
                    cells.push(Cell::exact(Some(ratios.count)));
                    cells.extend([Cell::mean(Some(&ratios)), Cell::ratio(Some(ratios.median), ratios.basis)]);
                    cells.push(Cell::worst(Some(&ratios)));
                    table.rows.push(cells);
                }
            }
        }
    }
    table
}
