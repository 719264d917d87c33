//! The small print that lets a plot stand alone in a paper.

use super::scale::Scale;
use crate::{
    model::CollectVec,
    report::{
        escape::shortened,
        number::counted,
        ratio::{Basis, ended_at_limit},
        study::{ProblemRuns, SetRuns},
    },
    results::row::{Row, Status, Verdict},
};

pub const SIZE_TITLE: &str = "vertices";
pub const HOLLOW: &str =
    "Hollow markers are against a lower bound, as the optimum is unknown: the true ratio is no higher.";

/// The title of an axis of ratios, given how many it shows on each basis.
pub fn ratio_title(counts: impl IntoIterator<Item = (Basis, usize)>) -> &'static str {
    let bases: Vec<Basis> = counts.into_iter().filter(|count| count.1 > 0).map(|count| count.0).collect_vec();
    match (bases.contains(&Basis::Optimum), bases.contains(&Basis::Bound)) {
        (_, false) => "cost / optimum",
        (true, true) => "cost / optimum or bound",
        (false, true) => "cost / lower bound",
    }
}

/// The title of an axis that shows the ratios of these runs.
pub fn ratio_title_of<'a>(runs: impl IntoIterator<Item = &'a Row>) -> &'static str {
    ratio_title(runs.into_iter().map(|row| (Basis::of(row), Basis::of(row).ratio(row).iter().count())))
}

/// Such as `uniform, clustered`.
pub fn set_names<'a>(sets: impl IntoIterator<Item = &'a SetRuns<'a>>) -> String {
    let names: Vec<String> = sets.into_iter().map(|set| shortened(&set.info.name, 30)).collect_vec();
    if names.len() > 6 { counted(names.len(), "set") } else { names.join(", ") }
}

/// Which instances a plot of the ordinary sets covers.
pub fn scope(problem: &ProblemRuns) -> String {
    let instances = counted(problem.ordinary_instances().count(), "instance");
    let left_out = if problem.constructed().next().is_some() { "; constructed families are left out" } else { "" };
    format!("{instances} ({}){left_out}.", set_names(problem.ordinary()))
}

/// What a reader of a plot of these runs' ratios could otherwise miss.
pub fn exceptions(runs: &[&Row]) -> Vec<String> {
    let count =
        |test: &dyn Fn(&Row) -> bool| Some(runs.iter().filter(|row| test(row)).count()).filter(|&count| count > 0);
    let ratio = |row: &Row| Basis::of(row).ratio(row);
    let mut notes = Vec::new();
    notes.extend(count(&|row| Basis::Bound.ratio(row).is_some()).map(|_| HOLLOW.to_owned()));
    notes.extend(
        count(&|row| row.verdict == Verdict::Violated).map(|runs| format!("VIOLATED in {}.", counted(runs, "run"))),
    );
    notes.extend(count(&|row| row.verdict == Verdict::NonMetric).map(|runs| {
        format!(
            "The proven ratio needs the triangle inequality, and is exceeded in {} without it.",
            counted(runs, "run")
        )
    }));
    notes.extend(
        count(&ended_at_limit)
            .map(|runs| format!("The time limit ended {} that left a solution.", counted(runs, "run"))),
    );
    let absent = [
        (count(&|row| ratio(row).is_some_and(f64::is_infinite)), "with an infinite ratio"),
        (count(&|row| row.status == Status::Ok && ratio(row).is_none()), "without a baseline"),
        (count(&|row| row.status == Status::Error), "failed"),
        (count(&|row| row.status == Status::Timeout && !ended_at_limit(row)), "timed out"),
        (count(&|row| row.status == Status::Skipped), "skipped"),
    ];
    let absent =
        absent.iter().filter_map(|(runs, why)| Some(format!("{} {why}", counted((*runs)?, "run")))).collect_vec();
    notes.extend((!absent.is_empty()).then(|| format!("Not drawn: {}.", absent.join(", "))));
    notes
}

/// Names the worst of the finite ratios that lie beyond an axis.
pub fn beyond(runs: &[&Row], scale: &Scale) -> Option<String> {
    let ratios = runs.iter().filter_map(|row| Some((Basis::of(row).ratio(row)?, row)));
    let beyond = ratios.filter(|(ratio, _)| ratio.is_finite() && *ratio > scale.high()).collect_vec();
    let (worst, row) = beyond.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let (worst, instance) = (Basis::of(row).show(*worst), shortened(&row.instance, 30));
    Some(format!("Beyond the axis: {}, up to {worst} on {instance}.", counted(beyond.len(), "run")))
}
