//! How each algorithm did on a problem as a whole.

use std::collections::HashSet;

use super::{
    ratio::{Basis, Proven},
    study::ProblemRuns,
    summary::Ratios,
};
use crate::{
    model::CollectVec,
    results::{
        metadata::AlgorithmInfo,
        row::{Row, Verdict},
    },
};

pub struct Standing<'a> {
    pub algorithm: &'a AlgorithmInfo,
    pub proven: Proven,
    /// On all sets.
    pub runs: Vec<&'a Row>,
    /// On the random and library sets.
    pub ordinary_runs: Vec<&'a Row>,
    /// Those, but for the instances [`outside_the_theorems`].
    pub counted_runs: Vec<&'a Row>,
    /// Of the counted runs: an entry for each basis that has any.
    pub ordinary: Vec<Ratios<'a>>,
    /// The true ratios on the constructed instances that are metric.
    pub constructed: Option<Ratios<'a>>,
}

/// The set and the name of each ordinary instance that is so far from a metric that some run exceeds its bound.
/// Its ratios say nothing about any theorem, and one of them can outweigh all others in a mean. Where every instance
/// is such, there is nothing to outweigh.
pub fn outside_the_theorems<'a>(problem: &ProblemRuns<'a>) -> HashSet<(&'a str, &'a str)> {
    let rows = problem.ordinary().flat_map(|set| set.rows());
    let outside: HashSet<_> =
        rows.filter(|row| row.verdict == Verdict::NonMetric).map(|row| (&*row.set, &*row.instance)).collect();
    if outside.len() < problem.ordinary_instances().count() { outside } else { HashSet::new() }
}

impl<'a> Standing<'a> {
    pub fn all(problem: &'a ProblemRuns) -> Vec<Self> {
        let (ordinary, constructed) =
            (problem.by_algorithm(problem.ordinary()), problem.by_algorithm(problem.constructed()));
        let outside = outside_the_theorems(problem);
        let standing = |algorithm: &'a AlgorithmInfo| {
            let own = |all: &[(&AlgorithmInfo, Vec<&'a Row>)]| {
                all.iter().find(|runs| runs.0 == algorithm).map(|runs| runs.1.clone()).unwrap_or_default()
            };
            let (ordinary_runs, mut constructed) = (own(&ordinary), own(&constructed));
            let runs = [&ordinary_runs[..], &constructed].concat();
            constructed.retain(|row| row.triangle_slack.is_none_or(|slack| slack.units() == 0));
            let mut counted_runs = ordinary_runs.clone();
            counted_runs.retain(|row| !outside.contains(&(&row.set, &row.instance)));
            Self {
                algorithm,
                proven: Proven::of(algorithm, ordinary_runs.iter().chain(&constructed).copied()),
                ordinary: Basis::BOTH.into_iter().filter_map(|basis| Ratios::of(basis, &counted_runs)).collect_vec(),
                constructed: Ratios::of(Basis::Optimum, &constructed),
                runs,
                ordinary_runs,
                counted_runs,
            }
        };
        problem.algorithms.iter().map(standing).collect_vec()
    }
}
