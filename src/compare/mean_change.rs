//! How an algorithm's mean ratio changed, with the instances as the sample.

use super::pairing::Content;
use crate::{
    model::CollectVec,
    report::study::grouped,
    results::row::{Row, Status},
    statistics::{self, SampleMean},
};

/// The level of the intervals and of the hint about noise, where the user names none.
pub const USUAL_LEVEL: f64 = 0.05;

/// One algorithm's costs on one instance before and after, each a mean over its seeds.
#[derive(Clone, Copy)]
pub struct InstanceCosts {
    pub old: f64,
    pub new: f64,
    /// What both are divided by.
    pub reference: f64,
}

/// The cost of a run that ended with a solution, which a program may do at its time limit.
pub fn priced(row: &Row) -> Option<f64> {
    row.cost.filter(|_| matches!(row.status, Status::Ok | Status::Timeout)).map(|cost| cost.to_f64())
}

/// What an instance's costs are divided by: the optimum or the best solution known, or else the least of these costs.
#[inline(never)]
pub fn reference<'a>(rows: impl Iterator<Item = &'a Row>) -> f64 {
    let candidates = rows.flat_map(|row| [row.upper.map(|upper| upper.to_f64()), priced(row)]).flatten();
    candidates.filter(|&cost| cost > 0.0).reduce(f64::min).unwrap_or(0.0)
}

/// A reference of 0 means that every cost is 0.
pub fn ratio(cost: f64, reference: f64) -> f64 {
    if reference > 0.0 { cost / reference } else { 1.0 }
}

pub struct MeanChange {
    pub instances: usize,
    pub old_ratio: f64,
    pub new_ratio: f64,
    /// The mean rise of the cost, in the instances' own units.
    pub cost_rise: f64,
    /// How many instances got worse, and how many better.
    pub worse: usize,
    pub better: usize,
    /// Of the rises of the ratio; `None` for a single instance.
    rises: Option<SampleMean>,
}

impl MeanChange {
    /// `None` without instances.
    pub fn of(costs: &[InstanceCosts]) -> Option<Self> {
        let each = |value: fn(&InstanceCosts) -> f64| costs.iter().map(value).collect_vec();
        let rises = each(|cost| ratio(cost.new, cost.reference) - ratio(cost.old, cost.reference));
        Some(Self {
            instances: costs.len(),
            old_ratio: statistics::mean(&each(|cost| ratio(cost.old, cost.reference)))?,
            new_ratio: statistics::mean(&each(|cost| ratio(cost.new, cost.reference)))?,
            cost_rise: statistics::mean(&each(|cost| cost.new - cost.old))?,
            worse: costs.iter().filter(|cost| cost.new > cost.old).count(),
            better: costs.iter().filter(|cost| cost.new < cost.old).count(),
            rises: SampleMean::of(&rises),
        })
    }

    /// From pairs of an old and a new run. An instance counts once, however many seeds and copies it has.
    #[inline(never)]
    pub fn of_pairs(pairs: &[(&Row, &Row)]) -> Option<Self> {
        let priced_pairs = pairs.iter().filter(|(old, new)| priced(old).is_some() && priced(new).is_some());
        let costs = |(_, pairs): (Content, Vec<&(&Row, &Row)>)| {
            let mean = |costs: Vec<f64>| statistics::mean(&costs).unwrap_or_default();
            InstanceCosts {
                old: mean(pairs.iter().filter_map(|pair| priced(pair.0)).collect_vec()),
                new: mean(pairs.iter().filter_map(|pair| priced(pair.1)).collect_vec()),
                reference: reference(pairs.iter().flat_map(|pair| [pair.0, pair.1])),
            }
        };
        Self::of(&grouped(priced_pairs, |pair| Content::of(pair.0)).into_iter().map(costs).collect_vec())
    }

    /// The change as a share of the old mean.
    pub fn relative(&self) -> f64 {
        self.share(self.new_ratio - self.old_ratio)
    }

    fn share(&self, rise: f64) -> f64 {
        if rise == 0.0 { 0.0 } else { rise / self.old_ratio }
    }

    /// The p-value of the one-sided paired t-test for a loss.
    pub fn p_loss(&self) -> Option<f64> {
        self.rises.map(|rises| rises.p_above(0.0))
    }

    /// The interval of [`Self::relative`] that misses the truth with the chance `level`.
    pub fn interval(&self, level: f64) -> Option<(f64, f64)> {
        self.rises.map(|rises| rises.interval(level)).map(|(low, high)| (self.share(low), self.share(high)))
    }

    /// The least relative loss that a test at this level would have called significant.
    pub fn smallest_loss(&self, level: f64) -> Option<f64> {
        self.rises.map(|rises| self.share(rises.margin(level)))
    }
}
