//! The range and the ticks of an axis.

use std::collections::HashSet;

use crate::statistics;
use crate::{
    model::CollectVec,
    report::{number, ratio::Basis},
    results::row::{Row, Verdict},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    Plain,
    Whole,
    Percent,
    Seconds,
}

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// The ends of the data. The axis runs a little past them, so that no marker sits on its edge.
    low: f64,
    high: f64,
    logarithmic: bool,
    unit: Unit,
}

const PADDING: f64 = 0.04;
/// Two ticks do not show how a logarithmic axis runs between them.
const ENOUGH_TICKS: usize = 3;
/// Ticks for a logarithmic axis, the best first: these digits in every so many decades.
const DECADE_PLANS: [(&[f64], i32); 8] = [
    (&[1.0, 2.0, 5.0], 1),
    (&[1.0, 3.0], 1),
    (&[1.0], 1),
    (&[1.0], 2),
    (&[1.0], 3),
    (&[1.0], 6),
    (&[1.0], 60),
    (&[1.0, 2.0, 4.0], 1),
];

#[inline(never)]
fn finite_range(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    statistics::range(values.into_iter().filter(|value| value.is_finite()))
}

impl Scale {
    /// From 1 over all finite values, logarithmic where they span more than a factor of 20.
    #[inline(never)]
    pub fn ratios(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = finite_range(values.into_iter().chain([1.0, 1.01])).unwrap_or_default();
        Self { low, high, logarithmic: low > 0.0 && high > 20.0 * low, unit: Unit::Plain }
    }

    /// For measured ratios and those proven ones that would not squash them. All bounds up to 2 are taken in.
    pub fn ratios_and_bounds(measured: impl IntoIterator<Item = f64>, proven: impl IntoIterator<Item = f64>) -> Self {
        let measured = Self::ratios(measured);
        let reach = (1.0 + 2.0 * (measured.high - 1.0)).max(2.0);
        Self::ratios(proven.into_iter().filter(|&bound| bound <= reach).chain([measured.low, measured.high]))
    }

    /// For the ratios of runs and their proven ones. One instance that is far from a metric can give any ratio, so
    /// where a run is above its bound for that reason, that instance's runs widen the axis no more than a bound would.
    pub fn of_runs(runs: &[&Row]) -> Self {
        let wild = runs.iter().filter(|row| row.verdict == Verdict::NonMetric).map(|row| (&row.set, &row.instance));
        let wild: HashSet<_> = wild.collect();
        let is_excused = |row: &Row| row.verdict != Verdict::Violated && wild.contains(&(&row.set, &row.instance));
        let ratios = |excused: bool| {
            let chosen = runs.iter().filter(move |row| is_excused(row) == excused);
            chosen.filter_map(|row| Basis::of(row).ratio(row))
        };
        let proven = runs.iter().filter_map(|row| row.proven_ratio);
        if ratios(false).count() > ratios(true).count() {
            Self::ratios_and_bounds(ratios(false), proven.chain(ratios(true)))
        } else {
            Self::ratios_and_bounds(ratios(false).chain(ratios(true)), proven)
        }
    }

    /// From 0% to at least 100%.
    pub fn shares(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = finite_range(values.into_iter().chain([0.0, 1.0])).unwrap_or_default();
        Self { low, high, logarithmic: false, unit: Unit::Percent }
    }

    /// Numbers of vertices, logarithmic where they span a factor of 8. A single one is the only tick.
    pub fn sizes(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = finite_range(values).unwrap_or((1.0, 1.0));
        Self { low, high, logarithmic: low > 0.0 && high >= 8.0 * low, unit: Unit::Whole }
    }

    /// Positive numbers of vertices, logarithmic if they differ.
    pub fn logarithmic_sizes(values: impl IntoIterator<Item = f64>) -> Self {
        let sizes = Self::sizes(values);
        Self { logarithmic: sizes.low < sizes.high, ..sizes }
    }

    /// Positive times, logarithmic.
    pub fn seconds(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = finite_range(values).unwrap_or((1.0, 1.0));
        let widening = (1.5 * low / high).sqrt().max(1.0);
        Self { low: low / widening, high: high * widening, logarithmic: true, unit: Unit::Seconds }
    }

    /// Linear, between ends that differ.
    pub fn spanning(low: f64, high: f64) -> Self {
        Self { low, high, logarithmic: false, unit: Unit::Plain }
    }

    /// Any numbers, logarithmic where they are positive and span a factor of 16.
    pub fn numbers(values: &[f64]) -> Self {
        let (low, high) = finite_range(values.iter().copied()).unwrap_or_default();
        let (low, high) = if low == high { (low - 1.0, high + 1.0) } else { (low, high) };
        Self { logarithmic: low > 0.0 && high >= 16.0 * low, ..Self::spanning(low, high) }
    }

    /// The same with its ends exactly at those of the axis.
    pub fn unpadded(self) -> Self {
        let padding = PADDING * (self.high - self.low);
        Self::spanning(self.low + padding, self.high - padding)
    }

    pub fn high(&self) -> f64 {
        self.high
    }

    /// Where a value lies along the axis, from 0 to 1. One beyond the axis lies at its end.
    pub fn place(&self, value: f64) -> f64 {
        self.unclamped(value).clamp(0.0, 1.0)
    }

    fn unclamped(&self, value: f64) -> f64 {
        if self.low == self.high {
            return 0.5;
        }
        let stretch = |value: f64| if self.logarithmic { value.max(f64::MIN_POSITIVE).ln() } else { value };
        let share = (stretch(value) - stretch(self.low)) / (stretch(self.high) - stretch(self.low));
        PADDING + share * (1.0 - 2.0 * PADDING)
    }

    /// The axis's title, which says so if the scale is logarithmic.
    pub fn title(&self, quantity: &str) -> String {
        if self.logarithmic { format!("{quantity} (log)") } else { quantity.to_owned() }
    }

    /// Round values and their labels, at least `gap` apart as a share of the axis.
    pub fn ticks(&self, gap: f64) -> Vec<(f64, String)> {
        if self.low == self.high {
            return vec![(self.low, self.label(self.low, None))];
        }
        let (even, decimals) = self.even_ticks(gap);
        let (values, decimals) = match self.decade_ticks(gap) {
            Some(ticks) if ticks.len() >= even.len().min(ENOUGH_TICKS) || !self.is_roomy(&even, gap) => (ticks, None),
            _ => (even, Some(decimals)),
        };
        values.into_iter().map(|value| (value, self.label(value, decimals))).collect_vec()
    }

    /// On a logarithmic axis, the best plan that has enough ticks, or else two.
    fn decade_ticks(&self, gap: f64) -> Option<Vec<f64>> {
        if !self.logarithmic {
            return None;
        }
        let decades = self.low.log10().floor() as i32 - 1..=self.high.log10().ceil() as i32;
        let candidates = DECADE_PLANS.into_iter().map(|(digits, stride)| {
            let powers = decades.clone().filter(|decade| decade % stride == 0).map(|decade| 10_f64.powi(decade));
            let values = powers.flat_map(|power| digits.iter().map(move |digit| digit * power));
            values.filter(|&value| self.shows(value) && (self.unit != Unit::Whole || value >= 1.0)).collect_vec()
        });
        let usable = candidates.filter(|ticks| ticks.len() >= 2 && self.is_roomy(ticks, gap));
        usable.min_by_key(|ticks| ticks.len() < ENOUGH_TICKS)
    }

    /// The multiples of a round step, and the decimals that they need.
    fn even_ticks(&self, gap: f64) -> (Vec<f64>, usize) {
        let least = (self.high - self.low) * gap / (1.0 - 2.0 * PADDING);
        let least = if self.unit == Unit::Whole { least.max(1.0) } else { least };
        let power = 10_f64.powf(least.log10().floor());
        let multiples = |step: f64| -> Vec<f64> {
            let counts = (self.low / step).floor() as i64..=(self.high / step).ceil() as i64;
            counts.map(|count| count as f64 * step).filter(|&value| self.shows(value)).collect_vec()
        };
        let mut steps = [1.0, 2.0, 5.0, 10.0].into_iter().map(|digit| digit * power);
        let step = steps.find(|&step| step >= least && self.is_roomy(&multiples(step), gap)).unwrap_or(20.0 * power);
        (multiples(step), (-step.log10() - 1e-9).ceil().max(0.0) as usize)
    }

    fn shows(&self, value: f64) -> bool {
        (0.005..=0.995).contains(&self.unclamped(value))
    }

    fn is_roomy(&self, ticks: &[f64], gap: f64) -> bool {
        ticks.windows(2).all(|pair| self.place(pair[1]) - self.place(pair[0]) >= gap)
    }

    fn label(&self, value: f64, decimals: Option<usize>) -> String {
        match (self.unit, decimals) {
            (Unit::Seconds, _) if value < 0.000_999 => format!("{} µs", number::short(value * 1e6, 4)),
            (Unit::Seconds, _) if value < 0.999 => format!("{} ms", number::short(value * 1e3, 2)),
            (Unit::Seconds, _) => format!("{} s", number::short(value, 2)),
            _ if value == 0.0 && decimals > Some(6) => "0".into(),
            _ if value.abs() >= 1e8 || decimals > Some(6) => {
                format!("{:e}", format!("{value:.5e}").parse().unwrap_or(value))
            }
            (Unit::Percent, _) => format!("{:.0}%", value * 100.0),
            (Unit::Plain, Some(decimals)) if value < 1000.0 || decimals > 0 => format!("{value:.decimals$}"),
            _ if value < 1000.0 => number::short(value, 6),
            _ => number::grouped(value.round() as usize),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale) -> Vec<String> {
        scale.ticks(0.15).into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn ratios_that_are_all_one_still_get_an_axis() {
        assert_eq!(labels(Scale::ratios([1.0, 1.0])), ["1.000", "1.002", "1.004", "1.006", "1.008", "1.010"]);
    }

    #[test]
    fn a_single_size_is_the_only_tick_and_lies_in_the_middle() {
        for scale in [Scale::sizes([52.0]), Scale::logarithmic_sizes([52.0])] {
            assert_eq!(labels(scale), ["52"]);
            assert_eq!((scale.place(52.0), scale.title("vertices").as_str()), (0.5, "vertices"));
        }
    }

    #[test]
    fn a_short_logarithmic_axis_has_more_than_two_ticks() {
        assert_eq!(labels(Scale::logarithmic_sizes([10.0, 40.0])), ["10", "20", "40"]);
        assert_eq!(labels(Scale::logarithmic_sizes([20.0, 60.0])), ["20", "30", "40", "50", "60"]);
        assert_eq!(labels(Scale::logarithmic_sizes([8.0, 12.0])), ["8", "9", "10", "11", "12"]);
        assert_eq!(labels(Scale::seconds([1e-3, 4e-3])), ["1 ms", "2 ms", "4 ms"]);
    }

    #[test]
    fn a_far_bound_and_an_infinite_ratio_do_not_squash_the_data() {
        assert_eq!(Scale::ratios_and_bounds([1.2, f64::INFINITY], [1.5, 12.0]).high(), 1.5);
    }

    #[test]
    fn wide_ranges_go_by_decades() {
        assert_eq!(labels(Scale::seconds([1e-4, 1.0])), ["100 µs", "1 ms", "10 ms", "100 ms", "1 s"]);
        assert_eq!(labels(Scale::sizes([10.0, 10_000.0])), ["10", "100", "1,000", "10,000"]);
    }

    #[test]
    fn no_run_on_an_instance_far_from_a_metric_squashes_the_axis() {
        use crate::report::samples::run;

        let wild = [
            Row { verdict: Verdict::NonMetric, ..run("wild", "a", 6000) },
            Row { verdict: Verdict::Holds, ..run("wild", "b", 500) },
        ];
        let tame = [run("x", "a", 110), run("x", "b", 120), run("y", "a", 130)];
        assert!(Scale::of_runs(&wild.iter().chain(&tame).collect::<Vec<_>>()).high() < 2.0);
    }
}
