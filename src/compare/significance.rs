//! The verdict on each algorithm's mean.

use super::{
    Tolerances,
    mean_change::{MeanChange, USUAL_LEVEL},
};
use crate::{model::CollectVec, report::study::grouped, results::row::Row, statistics};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MeanVerdict {
    Loss,
    /// A significant loss within the tolerance.
    Tolerated,
    /// No loss is shown.
    Fine,
    /// One instance allows no test.
    Untested,
}

pub struct AlgorithmTest<'a> {
    pub problem: &'a str,
    pub algorithm: &'a str,
    pub change: MeanChange,
    /// After Holm's correction.
    pub p_value: Option<f64>,
    /// The least loss that would have been significant, whatever the other algorithms did.
    pub smallest_loss: Option<f64>,
    pub verdict: MeanVerdict,
}

/// Tests each algorithm that has costs on both sides.
pub fn test_each<'a>(pairs: &[(&'a Row, &'a Row)], tolerances: &Tolerances) -> Vec<AlgorithmTest<'a>> {
    let level = tolerances.significance.unwrap_or(USUAL_LEVEL);
    let by_algorithm = grouped(pairs.iter().copied(), |pair| (pair.1.problem.as_str(), pair.1.algorithm.as_str()));
    let changes =
        by_algorithm.into_iter().filter_map(|(name, pairs)| Some((name, MeanChange::of_pairs(&pairs)?))).collect_vec();
    let raw: Vec<f64> = changes.iter().filter_map(|(_, change)| change.p_loss()).collect_vec();
    let mut corrected = statistics::holm(&raw).into_iter();
    let test = |((problem, algorithm), change): ((&'a str, &'a str), MeanChange)| {
        let p_value = change.p_loss().and_then(|_| corrected.next());
        let is_tolerated = change.relative() * 100.0 <= tolerances.percent.to_f64()
            || (tolerances.absolute.units() > 0 && change.cost_rise <= tolerances.absolute.to_f64());
        let verdict = match p_value {
            None => MeanVerdict::Untested,
            Some(p) if p > level => MeanVerdict::Fine,
            Some(_) if is_tolerated => MeanVerdict::Tolerated,
            Some(_) => MeanVerdict::Loss,
        };
        let smallest_loss = change.smallest_loss(level / raw.len() as f64);
        AlgorithmTest { problem, algorithm, change, p_value, smallest_loss, verdict }
    };
    changes.into_iter().map(test).collect_vec()
}
