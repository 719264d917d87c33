//! An instance's measurements as rows.

use super::{
    SolvedInstance,
    measure::{Measurement, Runnable},
};
use crate::{
    model::{Claim, CollectVec, Cost, Decimal, Step, text::one_line},
    plan::{PlannedRun, PlannedSet},
    results::{
        cell::real::rounded,
        row::{Baseline, ProofRow, Row, Status, Verdict},
        verdict::{self, Bounds},
    },
};

/// The rows of one instance.
#[derive(Clone, Debug, Default)]
pub struct InstanceRows {
    pub runs: Vec<Row>,
    pub proofs: Vec<ProofRow>,
}

impl InstanceRows {
    /// An `error` row for each run on an instance that could not be read.
    pub fn unreadable(set: &PlannedSet, name: &str, cause: &str) -> Self {
        let row = |run| Row { message: one_line(cause), ..blank_row(set, name, run) };
        Self { runs: set.runs.iter().map(row).collect_vec(), proofs: Vec::new() }
    }
}

impl SolvedInstance<'_> {
    pub fn rows(&self) -> InstanceRows {
        let mut rows = InstanceRows::default();
        for (run, measurement) in self.set.runs.iter().zip(&self.measurements) {
            let mut row = self.row(run, measurement);
            if let Ok((_, bounds)) = self.bounds {
                let first = rows.proofs.len();
                rows.proofs.extend(measurement.proof.steps.iter().map(|step| self.proof_row(&row, step, bounds)));
                let false_steps = rows.proofs[first..].iter().filter(|step| step.verdict == Verdict::Violated);
                let described = false_steps.map(describe_false_step).collect_vec();
                if !described.is_empty() {
                    row.message = described.join("; ");
                }
            }
            rows.runs.push(row);
        }
        rows
    }

    fn row(&self, run: &PlannedRun, measurement: &Measurement) -> Row {
        let instance = self.input.instance;
        let show = |cost: Cost| Decimal::new(cost, instance.decimals());
        let proven = Runnable::find(&run.algorithm, self.catalogue).proven_ratio(instance);
        let cost = measurement.cost();
        let row = Row {
            size: Some(instance.size()),
            fingerprint: self.input.fingerprint.to_owned(),
            status: measurement.status,
            cost: cost.map(show),
            proven_ratio: proven.map(|ratio| ratio.to_f64()),
            proven_fraction: proven,
            triangle_slack: Some(show(self.slack.triangle)),
            seconds: Some(rounded(measurement.usage.seconds)),
            cpu_seconds: measurement.usage.cpu_seconds.map(rounded),
            peak_bytes: measurement.usage.peak_bytes,
            message: one_line(&measurement.message),
            relaxation: self.relaxation.map(|value| (self.in_file_unit(value) * 1e6).round() / 1e6).map(rounded),
            ..blank_row(self.set, self.input.name, run)
        };
        let (baseline, bounds) = match &self.bounds {
            Ok(settled) => *settled,
            Err(contradiction) => return Row { status: Status::Error, message: contradiction.clone(), ..row },
        };
        let judged = measurement.status == Status::Ok && !run.algorithm.info.in_expectation;
        let verdict =
            cost.zip(proven).filter(|_| judged).map(|(cost, ratio)| verdict::of_run(cost, ratio, bounds, self.slack));
        Row {
            lower: bounds.lower.map(show),
            upper: bounds.upper.map(show),
            certified: self.certified().map(show),
            baseline,
            ratio: cost.zip(bounds.upper).map(|(cost, upper)| verdict::ratio(cost, upper)),
            ratio_max: cost.zip(bounds.lower).map(|(cost, lower)| verdict::ratio(cost, lower)),
            verdict: verdict.unwrap_or(Verdict::NoGuarantee),
            ..row
        }
    }

    #[inline(never)]
    fn proof_row(&self, run: &Row, step: &Step, bounds: Bounds) -> ProofRow {
        let sides = |optimum: Option<Cost>| match step.claim {
            Claim::Known { left, factor, right } => (left as f64, Some(factor.times(right))),
            Claim::Optimum { left, factor } => (left as f64, optimum.map(|optimum| factor.times(optimum))),
            Claim::Real { left, right } => (left, Some(right)),
        };
        let show = |value: f64| rounded(self.in_file_unit(value));
        let (left, right) = sides(bounds.lower);
        ProofRow {
            instance: run.instance.clone(),
            algorithm: run.algorithm.clone(),
            seed: run.seed,
            step: step.name.clone(),
            left: Some(show(left)),
            right: right.map(show),
            verdict: verdict::of_step(step, bounds, self.slack),
            set: run.set.clone(),
            problem: run.problem.clone(),
            right_max: sides(bounds.upper).1.map(show),
        }
    }

    fn in_file_unit(&self, value: f64) -> f64 {
        value / 10_f64.powi(self.input.instance.decimals() as i32)
    }
}

fn blank_row(set: &PlannedSet, instance: &str, run: &PlannedRun) -> Row {
    Row {
        instance: instance.to_owned(),
        set: set.name.clone(),
        problem: set.problem.name().to_owned(),
        size: None,
        fingerprint: String::new(),
        algorithm: run.algorithm.info.name.clone(),
        seed: run.seed,
        status: Status::Error,
        cost: None,
        lower: None,
        upper: None,
        baseline: Baseline::None,
        ratio: None,
        ratio_max: None,
        proven_ratio: None,
        triangle_slack: None,
        verdict: Verdict::NoGuarantee,
        seconds: None,
        message: String::new(),
        proven_fraction: None,
        relaxation: None,
        cpu_seconds: None,
        peak_bytes: None,
        certified: None,
    }
}

fn describe_false_step(step: &ProofRow) -> String {
    let (left, right) = (step.left.unwrap_or_default(), step.right_max.unwrap_or_default());
    format!("the proof's step {:?} is false: {left} > {right}", step.step)
}
