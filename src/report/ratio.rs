//! The measured and the proven ratio of runs.

use std::cmp::Ordering;

use super::number;
use crate::statistics;
use crate::{
    model::{CollectVec, Decimal},
    results::{
        metadata::AlgorithmInfo,
        row::{Row, Status},
    },
};

/// What a cost is divided by. Ratios on different bases are never pooled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Basis {
    /// The optimum, which gives the true ratio.
    Optimum,
    /// A lower bound, which gives a value that the true ratio does not exceed.
    Bound,
}

/// Explains the mark that [`Basis::show`] puts on a ratio.
pub const BOUND_NOTE: &str = "≤ marks a value against a lower bound, as the optimum is unknown.";
/// Explains the mark that [`number::ratio`] puts on a ratio.
pub const ROUNDING_NOTE: &str = "+ marks a ratio above 1 by less than the rounding.";
/// Explains the mark on a value that [`ended_at_limit`] holds for.
pub const LIMIT_NOTE: &str = "† includes solutions that a program had written when its time limit ended it.";

/// Whether an external program ran into its time limit and left a solution, as an anytime solver always does. Only
/// such programs have a processor time. What an exact solver has in hand at its limit is no answer.
pub fn ended_at_limit(row: &Row) -> bool {
    row.status == Status::Timeout && row.cost.is_some() && row.cpu_seconds.is_some()
}

/// Whether the run's solution counts as the algorithm's answer.
pub fn answered(row: &Row) -> bool {
    row.status == Status::Ok || ended_at_limit(row)
}

impl Basis {
    pub const BOTH: [Self; 2] = [Self::Optimum, Self::Bound];

    pub fn of(row: &Row) -> Self {
        if row.optimum_is_known() { Self::Optimum } else { Self::Bound }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Optimum => "optimum",
            Self::Bound => "lower bound",
        }
    }

    pub fn show(self, ratio: f64) -> String {
        match self {
            Self::Optimum => number::ratio(ratio),
            Self::Bound => number::ratio_at_most(ratio),
        }
    }

    pub fn show_share(self, share: f64) -> String {
        match self {
            Self::Optimum => number::percent(share),
            Self::Bound => format!("≤{}", number::percent((share * 1e3 - 1e-6).ceil() / 1e3)),
        }
    }

    /// The ratio of a run that finished, if it has one on this basis.
    pub fn ratio(self, row: &Row) -> Option<f64> {
        cost_over_lower(row).filter(|_| answered(row) && Self::of(row) == self)
    }

    /// The mean ratio of those runs that have one on this basis.
    pub fn mean<'a>(self, runs: impl IntoIterator<Item = &'a Row>) -> Option<f64> {
        statistics::mean(&runs.into_iter().filter_map(|row| self.ratio(row)).collect_vec())
    }
}

/// The stored ratio against the lower bound. It is 1 only for an optimal cost, however it was rounded.
pub fn cost_over_lower(row: &Row) -> Option<f64> {
    let stored = if row.optimum_is_known() { row.ratio } else { row.ratio_max }.filter(|ratio| !ratio.is_nan())?;
    Some(if row.cost > row.lower { stored.max(1.0_f64.next_up()) } else { stored })
}

/// The best known solution over the linear relaxation: the integrality gap, where the optimum is known.
pub fn gap(row: &Row) -> Option<f64> {
    Some(row.upper?.to_f64() / row.relaxation.filter(|&value| value > 0.0)?)
}

/// The mean cost of the finished runs of one algorithm on one instance, exactly.
#[derive(Clone, Copy, Debug)]
pub struct MeanCost {
    /// In units of `10^-decimals`.
    sum: i128,
    decimals: u32,
    count: usize,
}

impl MeanCost {
    pub fn of(runs: &[&Row]) -> Option<Self> {
        let costs = || runs.iter().filter(|row| answered(row)).filter_map(|row| row.cost);
        let decimals = costs().map(Decimal::decimals).max()?;
        let sum = costs().map(|cost| cost.in_units(decimals).map(i128::from)).sum::<Option<i128>>()?;
        Some(Self { sum, decimals, count: costs().count() })
    }

    pub fn to_f64(self) -> f64 {
        self.sum as f64 / self.count as f64 / 10_f64.powi(self.decimals as i32)
    }

    /// The sum over the denominator that this and the other have in common.
    #[inline(never)]
    fn crossed(&self, other: &Self) -> i128 {
        (self.sum * other.count as i128).saturating_mul(10_i128.pow(other.decimals.saturating_sub(self.decimals)))
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        self.crossed(other).cmp(&other.crossed(self))
    }

    /// The difference, which is rounded only after the subtraction.
    pub fn minus(&self, other: &Self) -> f64 {
        let denominator = (self.count * other.count) as f64 * 10_f64.powi(self.decimals.max(other.decimals) as i32);
        self.crossed(other).saturating_sub(other.crossed(self)) as f64 / denominator
    }

    /// Exact where the mean needs no more decimals than the costs, and else with two more.
    pub fn text(self) -> String {
        let count = self.count as i128;
        match self.sum % count {
            0 => Decimal::new((self.sum / count) as i64, self.decimals).to_string(),
            _ => format!("{:.*}", self.decimals as usize + 2, self.to_f64()),
        }
    }
}

/// An algorithm's guarantee over some instances.
#[derive(Clone, Debug)]
pub struct Proven {
    /// As the algorithm's list states it; empty without one.
    pub formula: String,
    pub in_expectation: bool,
    /// Its least and greatest value on the instances.
    pub range: Option<(f64, f64)>,
}

impl Proven {
    pub fn of<'a>(algorithm: &AlgorithmInfo, runs: impl IntoIterator<Item = &'a Row>) -> Self {
        let range = statistics::range(runs.into_iter().filter_map(|row| row.proven_ratio));
        Self { formula: algorithm.formula.clone(), in_expectation: algorithm.in_expectation, range }
    }

    /// `1.5`, or `1.8` and `1.99` with this between them.
    pub fn values(&self, between: &str) -> Option<String> {
        let (least, most) = self.range?;
        let (least, most) = (number::short(least, 4), number::short(most, 4));
        Some(if least == most { least } else { format!("{least}{between}{most}") })
    }

    /// For a reader: `3/2 (expected)`, `2 - 2/n`, or `none`.
    pub fn stated(&self) -> String {
        let formula = self.formula.trim_end_matches(" in expectation");
        match self.values(" to ") {
            None if formula.is_empty() => "none".into(),
            None => format!("{formula} (not applied)"),
            Some(values) => {
                let stated = if formula.is_empty() { &values } else { formula };
                format!("{stated}{}", if self.in_expectation { " (expected)" } else { "" })
            }
        }
    }

    /// For CSV: `3/2 = 1.5`, `2 - 2/n = 1.8–1.99`, or `none`.
    pub fn text(&self) -> String {
        let formula = self.formula.as_str();
        let stated = match self.values("–") {
            None if formula.is_empty() => return "none".into(),
            None => return format!("{formula} (not applied)"),
            Some(values) if formula.is_empty() => values,
            Some(values) if formula.starts_with(&values) && self.is_constant() && !formula.contains('/') => {
                formula.into()
            }
            Some(values) => format!("{formula} = {values}"),
        };
        if self.in_expectation && !formula.contains("expect") { format!("{stated} (mean)") } else { stated }
    }

    /// Whether the formula opens with the one number that it comes to on every instance.
    fn is_constant(&self) -> bool {
        let first_word = self.formula.split(' ').next().and_then(|word| word.parse::<f64>().ok());
        self.range.is_some_and(|(least, most)| least == most && first_word == Some(least))
    }
}
