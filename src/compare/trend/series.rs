//! Each algorithm's mean ratio and time in each of a series of results, and where it changed.

use std::collections::HashMap;

use crate::{
    compare::{
        mean_change::{self, InstanceCosts, MeanChange, priced},
        pairing::Content,
    },
    model::{CollectVec, Error},
    report::study::grouped,
    results::{
        Results,
        row::{Row, Status},
    },
    statistics,
};

/// One algorithm through the series.
pub struct Series<'a> {
    pub problem: &'a str,
    pub algorithm: &'a str,
    /// The instances on which it has a cost in every result in which it has any. The means cover only these.
    pub instances: usize,
    /// One for each result; `None` where the algorithm did not run.
    pub points: Vec<Option<Point>>,
}

pub struct Point {
    /// Over the optimum, or the best solution known in the whole series. `None` without a cost on a shared instance.
    pub ratio: Option<f64>,
    pub seconds: Option<f64>,
    /// The runs that gave no solution or broke their bound.
    pub failures: usize,
    /// `None` for the first result that has a ratio.
    pub step: Option<Step>,
}

/// A result against the last one that changed significantly, or else the first. So a slow drift adds up until it shows.
pub struct Step {
    /// The place of that earlier result.
    pub against: usize,
    pub change: MeanChange,
    pub mark: Option<Mark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Loss,
    Gain,
}

impl Mark {
    pub fn word(self) -> &'static str {
        match self {
            Self::Loss => "loss",
            Self::Gain => "gain",
        }
    }
}

/// An algorithm's runs in each result.
type RunsByResult<'a> = Vec<Vec<&'a Row>>;

/// The chance of any false loss among all the algorithms and steps is at most about `level`.
pub fn all<'a>(results: &[&'a Results], level: f64) -> Result<Vec<Series<'a>>, Error> {
    let placed =
        || results.iter().enumerate().flat_map(|(place, results)| results.rows.iter().map(move |row| (place, row)));
    let by_instance = grouped(placed(), |(_, row)| Content::of(row)).into_iter();
    let references: HashMap<_, _> =
        by_instance.map(|(instance, rows)| (instance, mean_change::reference(rows.iter().map(|row| row.1)))).collect();
    let by_algorithm = grouped(placed(), |(_, row)| (row.problem.as_str(), row.algorithm.as_str()));
    let tests = by_algorithm.len() * (results.len() - 1).max(1);

    let mut all = Vec::new();
    for ((problem, algorithm), rows) in by_algorithm {
        let mut runs: RunsByResult = vec![Vec::new(); results.len()];
        for (place, row) in rows {
            runs[place].push(row);
        }
        let shared = shared_instances(&runs, &references);
        all.push(Series {
            problem,
            algorithm,
            instances: shared.len(),
            points: points(&runs, &shared, level / tests as f64),
        });
    }
    if results.len() > 1 && all.iter().all(|series| series.points.iter().flatten().all(|point| point.step.is_none())) {
        return Err(Error::new(
            "the results have nothing in common: no algorithm has a cost on the same instances in them",
        ));
    }
    Ok(all)
}

/// An instance with its mean cost and mean time in each result that has any cost of the algorithm.
struct SharedInstance {
    reference: f64,
    means: Vec<Option<(f64, f64)>>,
}

#[inline(never)]
fn shared_instances<'a>(runs: &RunsByResult<'a>, references: &HashMap<Content<'a>, f64>) -> Vec<SharedInstance> {
    let with_cost =
        |rows: &Vec<&'a Row>| grouped(rows.iter().copied().filter(|row| priced(row).is_some()), |row| Content::of(row));
    let order = runs.iter().map(with_cost).find(|instances| !instances.is_empty()).unwrap_or_default();
    let by_result: Vec<HashMap<_, _>> = runs.iter().map(|rows| with_cost(rows).into_iter().collect()).collect_vec();
    let shared = |(instance, _): (Content<'a>, _)| {
        let is_everywhere = by_result.iter().all(|result| result.is_empty() || result.contains_key(&instance));
        let means = |rows: &Vec<&Row>| {
            let mean = |value: fn(&Row) -> Option<f64>| {
                statistics::mean(&Vec::from_iter(rows.iter().filter_map(|row| value(row))))
            };
            (mean(priced).unwrap_or_default(), mean(|row| row.seconds).unwrap_or_default())
        };
        let means = by_result.iter().map(|result| result.get(&instance).map(means)).collect_vec();
        is_everywhere.then(|| SharedInstance { reference: references[&instance], means })
    };
    order.into_iter().filter_map(shared).collect_vec()
}

#[inline(never)]
fn points(runs: &RunsByResult<'_>, shared: &[SharedInstance], level: f64) -> Vec<Option<Point>> {
    let mut against = None;
    let mut points = Vec::new();
    for (place, rows) in runs.iter().enumerate() {
        let here = || shared.iter().filter_map(|instance| Some((instance.means[place]?, instance.reference)));
        let ratios = here().map(|((cost, _), reference)| mean_change::ratio(cost, reference)).collect_vec();
        let times = here().map(|((_, seconds), _)| seconds).collect_vec();
        let step = against.and_then(|against| step(shared, against, place, level));
        if !ratios.is_empty() && step.as_ref().is_none_or(|step| step.mark.is_some()) {
            against = Some(place);
        }
        let has_failed = |row: &&&Row| row.is_finding() || (row.status == Status::Timeout && row.cost.is_none());
        let failures = rows.iter().filter(has_failed).count();
        let point = Point { ratio: statistics::mean(&ratios), seconds: statistics::mean(&times), failures, step };
        points.push((!rows.is_empty()).then_some(point));
    }
    points
}

fn step(shared: &[SharedInstance], against: usize, place: usize, level: f64) -> Option<Step> {
    let costs = |instance: &SharedInstance| {
        let (old, new) = (instance.means[against]?.0, instance.means[place]?.0);
        Some(InstanceCosts { old, new, reference: instance.reference })
    };
    let change = MeanChange::of(&shared.iter().filter_map(costs).collect_vec())?;
    let mark = match change.smallest_loss(level) {
        Some(least) if change.relative() > least => Some(Mark::Loss),
        Some(least) if change.relative() < -least => Some(Mark::Gain),
        _ => None,
    };
    Some(Step { against, change, mark })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::tests::noisy;

    fn marks(losses: &[f64]) -> Vec<Option<Mark>> {
        let random = &mut crate::model::random::stream(1, &[]);
        let results: Vec<_> = losses.iter().map(|&loss| noisy(&[loss], random)).collect();
        let series = all(&results.iter().collect::<Vec<_>>(), 0.05).unwrap().remove(0);
        series.points.into_iter().map(|point| point?.step?.mark).collect()
    }

    #[test]
    fn a_loss_is_marked_where_it_begins_and_a_drift_once_it_shows() {
        assert_eq!(marks(&[0.0, 0.0, 0.03, 0.03, 0.0]), [None, None, Some(Mark::Loss), None, Some(Mark::Gain)]);
        assert!(marks(&[0.0, 0.003, 0.006, 0.009, 0.012, 0.015, 0.018]).contains(&Some(Mark::Loss)));
    }
}
