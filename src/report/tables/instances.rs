//! The results tables: a row for each instance and a column for each algorithm.

use crate::{
    model::CollectVec,
    report::{
        ratio::{Basis, MeanCost},
        study::{InstanceRuns, ProblemRuns},
        summary::count_status,
        table::{Cell, Kind, Table},
    },
    results::row::{Baseline, Row, Status, Verdict},
};

pub fn ratios(problem: &ProblemRuns) -> Table {
    let ratio = |runs: &[&Row]| {
        let basis = Basis::of(runs[0]);
        Cell::ratio(basis.mean(runs.iter().copied()), basis)
    };
    let table = Table::new(&["instances", problem.name], format!("{}: ratio by instance", problem.title()));
    by_instance(table, problem, &ratio)
}

pub fn costs(problem: &ProblemRuns) -> Table {
    let table = Table::new(&["costs", problem.name], format!("{}: cost by instance", problem.title()));
    by_instance(table, problem, &|runs| Cell::exact(MeanCost::of(runs).map(MeanCost::text)))
}

/// Fills an empty table. `value` gives the cell for one algorithm's runs, of which there is at least one.
fn by_instance(table: Table, problem: &ProblemRuns, value: &dyn Fn(&[&Row]) -> Cell) -> Table {
    let algorithms: Vec<&str> = problem.algorithms.iter().map(|info| info.name.as_str()).collect_vec();
    let mut table = table
        .with(Kind::Heading, &["set"])
        .with(Kind::Key, &["instance"])
        .with(Kind::Number, &["n", "optimum"])
        .with(Kind::CsvOnly, &["lower", "upper", "against"])
        .with(Kind::Number, &algorithms)
        .with(Kind::CsvOnly, &["best", "violated", "unfinished"]);
    table.about = "Runs over several seeds show their mean. An unknown optimum shows the bounds on it.";
    let instances = problem.sets.iter().flat_map(|set| &set.instances);
    table.rows = instances.map(|instance| line(problem, instance, value)).collect_vec();
    table
}

#[inline(never)]
fn line(problem: &ProblemRuns, instance: &InstanceRuns, value: &dyn Fn(&[&Row]) -> Cell) -> Vec<Cell> {
    let facts = instance.facts();
    let optimum = match facts.lower.zip(facts.upper) {
        Some((lower, upper)) if lower != upper => {
            Cell { value: Some(String::new()), ..Cell::text(format!("{lower}–{upper}")) }
        }
        bounds => Cell::exact(bounds.map(|bounds| bounds.0)),
    };
    let against = if facts.baseline == Baseline::None { "" } else { Basis::of(facts).words() };
    let mut cells = vec![Cell::text(&facts.set), Cell::text(&facts.instance), Cell::exact(facts.size), optimum];
    cells.extend([Cell::exact(facts.lower), Cell::exact(facts.upper), Cell::text(against)]);

    let runs: Vec<Vec<&Row>> = problem.algorithms.iter().map(|algorithm| instance.of(algorithm)).collect_vec();
    let rivals = problem.algorithms.iter().zip(&runs).map(|(info, runs)| MeanCost::of(runs).filter(|_| !info.exact));
    let costs: Vec<Option<MeanCost>> = rivals.collect_vec();
    let least =
        costs.iter().flatten().copied().min_by(MeanCost::compare).filter(|_| costs.iter().flatten().count() > 1);
    let (mut best, mut violated, mut unfinished) = (Vec::new(), Vec::new(), Vec::new());
    for (runs, cost) in runs.iter().zip(costs) {
        let Some(name) = runs.first().map(|row| row.algorithm.as_str()) else {
            cells.push(Cell::default());
            continue;
        };
        let is_best = cost.zip(least).is_some_and(|(cost, least)| cost.compare(&least).is_eq());
        let is_violated = runs.iter().any(|row| row.verdict == Verdict::Violated);
        let mut cell = value(runs).violated(is_violated);
        cell.best = is_best && cell.value.is_some();
        let statuses =
            [Status::Error, Status::Timeout, Status::Skipped].map(|status| (status, count_status(runs, status)));
        for (status, count) in statuses.into_iter().filter(|status| status.1 > 0) {
            let remark = if count == runs.len() { status.to_string() } else { format!("({count} {status})") };
            cell.text = format!("{} {remark}", cell.text).trim_start().to_owned();
            cell.value.get_or_insert_default();
            cell.alarming |= status == Status::Error;
            unfinished.push(format!("{name}: {count} {status}"));
        }
        best.extend(is_best.then_some(name));
        violated.extend(is_violated.then_some(name));
        cells.push(cell);
    }
    cells.extend([best.join("; "), violated.join("; "), unfinished.join("; ")].map(Cell::text));
    cells
}
