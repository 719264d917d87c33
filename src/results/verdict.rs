//! What a cost says about a guarantee. Costs are compared in integers.

use super::row::{Row, Status, Verdict};
use crate::{
    model::{Claim, CollectVec, Cost, Decimal, Fraction, Slack, Step},
    statistics,
};

/// Bounds on the optimum, as far as they are known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    pub lower: Option<Cost>,
    pub upper: Option<Cost>,
}

impl Bounds {
    pub fn exactly(optimum: Cost) -> Self {
        Self { lower: Some(optimum), upper: Some(optimum) }
    }

    /// What both together say.
    pub fn and(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), upper: self.upper.into_iter().chain(other.upper).min() }
    }

    /// The lower and the upper bound, if the first exceeds the second.
    pub fn crossed(self) -> Option<(Cost, Cost)> {
        self.lower.zip(self.upper).filter(|(lower, upper)| lower > upper)
    }
}

/// `cost / bound`, where 0/0 is 1.
pub fn ratio(cost: Cost, bound: Cost) -> f64 {
    if cost == bound { 1.0 } else { cost as f64 / bound as f64 }
}

/// The verdict on `cost <= ratio * OPT`.
pub fn of_run(cost: Cost, ratio: Fraction, bounds: Bounds, slack: Slack) -> Verdict {
    let (above, below) = (i128::from(ratio.numerator()), i128::from(ratio.denominator()));
    let cost = i128::from(cost) * below;
    let shift = i128::from(slack.triangle) * slack.edges as i128;
    let excused = (above - below).max(0).saturating_mul(shift);
    match bounds.upper.map(|upper| above * i128::from(upper)) {
        _ if bounds.lower.is_some_and(|lower| cost <= above * i128::from(lower)) => Verdict::Holds,
        Some(most) if cost > most.saturating_add(excused) => Verdict::Violated,
        Some(most) if cost > most => Verdict::NonMetric,
        _ => Verdict::Undecided,
    }
}

/// The verdict on one step of a proof.
pub fn of_step(step: &Step, bounds: Bounds, slack: Slack) -> Verdict {
    let bounds = if matches!(step.claim, Claim::Optimum { .. }) { bounds } else { Bounds::exactly(0) };
    match bounds.upper {
        _ if bounds.lower.is_some_and(|lower| step.is_met(lower, 0)) => Verdict::Holds,
        Some(upper) if !step.is_met(upper, slack.triangle) => Verdict::Violated,
        Some(upper) if !step.is_met(upper, 0) => Verdict::NonMetric,
        _ => Verdict::Undecided,
    }
}

/// The most that the chance of any false `violated` among an experiment's means may be.
const FALSE_ALARMS: f64 = 0.01;

/// The verdict on a guarantee in expectation, from one algorithm's runs on one instance. It is one of `tests` such
/// verdicts in its experiment.
///
/// A sample mean can exceed its expectation by chance. The test for a broken bound assumes only that no cost lies below
/// the lower bound.
pub fn of_mean(runs: &[&Row], tests: usize) -> Verdict {
    let finished = || runs.iter().filter(|row| row.status == Status::Ok);
    let Some((first, ratio)) = finished().next().and_then(|row| Some((row, row.proven_fraction?))) else {
        return Verdict::NoGuarantee;
    };
    let costs: Vec<Decimal> = finished().filter_map(|row| row.cost).collect_vec();
    if costs.len() > 1 && first.lower.is_some_and(|lower| mean_is_within(&costs, ratio, lower)) {
        return Verdict::Holds;
    }
    let Some(upper) = first.upper.filter(|&upper| !mean_is_within(&costs, ratio, upper)) else {
        return Verdict::Undecided;
    };
    let least = first.lower.map_or(0.0, Decimal::to_f64);
    let is_above = |bound: f64| {
        let excess = |cost: f64| if cost > least { (cost - least) / (bound - least) } else { 0.0 };
        let mut excesses: Vec<f64> = costs.iter().map(|cost| excess(cost.to_f64())).collect_vec();
        // Leaving out the runs that did not finish could bias the mean, so they count as the cheapest possible.
        excesses.resize(runs.len(), 0.0);
        statistics::evidence_of_mean_above_one(&excesses) * FALSE_ALARMS >= tests as f64
    };
    // No solution has more edges than the instance has vertices.
    let shift = first.triangle_slack.map_or(0.0, Decimal::to_f64) * first.size.unwrap_or(0) as f64;
    let bound = ratio.to_f64().max(1.0) * upper.to_f64();
    if is_above(bound + (ratio.to_f64() - 1.0).max(0.0) * shift) {
        Verdict::Violated
    } else if is_above(bound) {
        Verdict::NonMetric
    } else {
        Verdict::Undecided
    }
}

fn mean_is_within(costs: &[Decimal], ratio: Fraction, bound: Decimal) -> bool {
    let total: num_bigint::BigInt = costs.iter().map(|cost| num_bigint::BigInt::from(cost.widened())).sum();
    total * ratio.denominator() <= num_bigint::BigInt::from(bound.widened()) * ratio.numerator() * costs.len()
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::{model::Proof, results::row_file};

    const METRIC: Slack = Slack { triangle: 0, edges: 10 };
    const ROUNDED: Slack = Slack { triangle: 1, edges: 10 };

    fn three_halves(cost: Cost, lower: Cost, upper: Cost, slack: Slack) -> Verdict {
        of_run(cost, Fraction::new(3, 2), Bounds { lower: Some(lower), upper: Some(upper) }, slack)
    }

    #[test]
    fn each_verdict_begins_and_ends_where_its_inequality_says() {
        assert_eq!(three_halves(150, 100, 100, METRIC), Verdict::Holds);
        assert_eq!(three_halves(151, 100, 100, METRIC), Verdict::Violated);
        assert_eq!(three_halves(151, 100, 100, ROUNDED), Verdict::NonMetric);
        assert_eq!(three_halves(155, 100, 100, ROUNDED), Verdict::NonMetric);
        assert_eq!(three_halves(156, 100, 100, ROUNDED), Verdict::Violated);
        assert_eq!(three_halves(150, 99, 100, METRIC), Verdict::Undecided);
        assert_eq!(three_halves(0, 0, 0, METRIC), Verdict::Holds);
        assert_eq!(of_run(1, Fraction::ONE, Bounds::default(), METRIC), Verdict::Undecided);
    }

    #[test]
    fn one_unit_too_many_is_seen_where_a_double_would_miss_it() {
        let optimum = 1 << 60;
        assert_eq!(three_halves(optimum / 2 * 3 + 1, optimum, optimum, METRIC), Verdict::Violated);
    }

    #[test]
    fn a_step_needs_bounds_only_if_it_names_the_optimum() {
        let mut proof = Proof::default();
        proof.at_most("known", 3, 2);
        proof.at_most_optimum("optimum", 6, Fraction::HALF).using_triangles(Fraction::ONE);
        let verdicts = |bounds, slack| proof.steps.iter().map(|step| of_step(step, bounds, slack)).collect::<Vec<_>>();
        assert_eq!(verdicts(Bounds::default(), METRIC), [Verdict::Violated, Verdict::Undecided]);
        assert_eq!(verdicts(Bounds::exactly(12), METRIC)[1], Verdict::Holds);
        assert_eq!(verdicts(Bounds::exactly(10), ROUNDED)[1], Verdict::NonMetric);
        assert_eq!(verdicts(Bounds::exactly(9), ROUNDED)[1], Verdict::Violated);
    }

    /// The verdict on a claim of 3/2 where the optimum is 100. A cost of 0 stands for a time-out.
    fn mean_of(costs: &[i64], tests: usize) -> Verdict {
        let text = "instance,set,problem,size,fingerprint,algorithm,seed,status,cost,lower,upper,baseline,ratio,\
            ratio_max,proven_ratio,triangle_slack,verdict,seconds,message,proven_fraction\n\
            a,s,tsp,9,h0,x,1,ok,1,100,100,solved,,,1.5,0,no-guarantee,0,,3/2\n";
        static ROW: std::sync::OnceLock<Row> = std::sync::OnceLock::new();
        let row = ROW.get_or_init(|| row_file::parse(text.as_bytes()).next().unwrap().unwrap());
        let run = |&cost: &i64| match cost {
            0 => Row { status: Status::Timeout, cost: None, ..row.clone() },
            _ => Row { cost: Some(Decimal::new(cost, 0)), ..row.clone() },
        };
        let rows: Vec<Row> = costs.iter().map(run).collect();
        of_mean(&rows.iter().collect::<Vec<_>>(), tests)
    }

    #[test]
    fn one_bad_sample_breaks_no_expectation_but_many_do() {
        assert_eq!(mean_of(&[190, 110], 1), Verdict::Holds);
        assert_eq!(mean_of(&[110], 1), Verdict::Undecided);
        assert_eq!(mean_of(&[190], 1), Verdict::Undecided);
        assert_eq!(mean_of(&[200; 5], 1), Verdict::Undecided);
        assert_eq!(mean_of(&[200; 8], 1), Verdict::Violated);
        assert_eq!(mean_of(&[200; 8], 100), Verdict::Undecided);
        assert_eq!(mean_of(&[[200; 8], [0; 8]].concat(), 1), Verdict::Undecided);
        assert_eq!(mean_of(&[], 1), Verdict::NoGuarantee);
    }

    /// In how many of 400 experiments on 15 instances a mean is `violated`, if a run costs `high` with this chance.
    fn alarms(seeds: usize, low: i64, high: i64, chance: f64) -> usize {
        let random = &mut crate::model::random::stream(1, &[]);
        let mut is_violated = || {
            let costs: Vec<_> = (0..seeds).map(|_| if random.random_bool(chance) { high } else { low }).collect();
            mean_of(&costs, 15) == Verdict::Violated
        };
        (0..400).filter(|_| (0..15).any(|_| is_violated())).count()
    }

    #[test]
    fn a_claim_that_is_exactly_true_is_seldom_called_violated_and_a_false_one_is_caught() {
        for seeds in [5, 10, 30] {
            for (high, chance) in [(200, 0.5), (600, 0.1), (160, 5.0 / 6.0)] {
                // 1% of 400 is 4, with a standard deviation of 2.
                assert!(alarms(seeds, 100, high, chance) <= 8, "{seeds} seeds, {high}");
            }
        }
        assert!(alarms(10, 200, 300, 0.5) >= 396);
        assert!(alarms(30, 100, 400, 0.5) >= 396);
    }
}
