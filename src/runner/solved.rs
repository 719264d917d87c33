//! All the runs on one instance, and the bounds on its optimum.

use std::{sync::Arc, time::Instant};

use rayon::prelude::*;

use super::{
    ExactSolve, Observer, RunInput,
    baseline::{self, KnownBounds, Work},
    certified,
    measure::{Certification, Measurement, Runnable, guarded},
};
use crate::{
    catalogue::{Catalogue, Solution},
    model::{CollectVec, Cost, Deadline, Decimal, Slack, live_bounds},
    plan::{BaselineMode, PlannedRun, PlannedSet},
    results::{row::Baseline, verdict::Bounds},
};

/// Stands between an instance and its measurements, to store them or to recall stored ones.
pub trait Recorder: Sync {
    /// `run` is `None` for the baseline.
    fn measure(&self, run: Option<&PlannedRun>, work: &dyn Fn() -> Measurement) -> Measurement;
}

/// Stores nothing.
pub struct Unrecorded;

impl Recorder for Unrecorded {
    fn measure(&self, _run: Option<&PlannedRun>, work: &dyn Fn() -> Measurement) -> Measurement {
        work()
    }
}

pub struct SolvedInstance<'a> {
    pub(super) set: &'a PlannedSet,
    pub(super) catalogue: &'a Catalogue,
    pub(super) input: RunInput<'a>,
    /// One for each run, then the baseline's if it had its own.
    pub(super) measurements: Vec<Measurement>,
    pub(super) bounds: Result<(Baseline, Bounds), String>,
    pub(super) slack: Slack,
    pub(super) relaxation: Option<f64>,
    /// What the user should know that no row says.
    pub warnings: Vec<String>,
}

impl<'a> SolvedInstance<'a> {
    /// Does the runs and the baseline, in parallel. `names` are the instance's in a table of optima.
    pub fn solve(
        set: &'a PlannedSet,
        catalogue: &'a Catalogue,
        input: RunInput<'a>,
        names: &[String],
        recorder: &dyn Recorder,
        observer: &dyn Observer,
    ) -> Self {
        let found = KnownBounds::find(&input, set.problem.name(), names, set.optima.as_ref());
        let known = found.clone().unwrap_or_default();
        let mode =
            if set.needs_solver && set.baseline == BaselineMode::Auto { BaselineMode::Solve } else { set.baseline };
        let work = Work::of(mode, known);
        let solver_runs = set.runs.iter().any(|run| run.algorithm.info.name == set.solver.info.name);
        let own_baseline = work == Work::Bound || (work == Work::Solve && !solver_runs);

        let measure = |run: Option<&PlannedRun>| {
            let runnable = Runnable::find(run.map_or(&set.solver, |run| &run.algorithm), catalogue);
            let solve = |seed| match set.certifies && runnable.info.name == set.solver.info.name {
                true => certified::measure(runnable, &input, seed),
                false => runnable.measure(&input, seed),
            };
            match run {
                Some(run) if runnable.info.exact => watched(&input, observer, &|| solve(run.seed)),
                Some(run) => runnable.measure(&input, run.seed),
                None if work == Work::Solve => watched(&input, observer, &|| baseline::from_solver(&input, solve(0))),
                None => baseline::bound(&input),
            }
        };
        let places = (0..set.runs.len() + usize::from(own_baseline)).into_par_iter().with_max_len(1);
        let runs = places.map(|place| set.runs.get(place));
        let measurements: Vec<_> = runs.map(|run| recorder.measure(run, &|| measure(run))).collect();

        let mut warnings = Vec::new();
        warnings
            .extend(measurements.get(set.runs.len()).map(|own| own.message.clone()).filter(|text| !text.is_empty()));
        warnings.extend(measurements.iter().filter_map(|measurement| shortfall(measurement, &input)));
        if set.baseline == BaselineMode::Published && known.is_none() {
            warnings.push("there is no published optimum, so its rows have no ratio".into());
        }
        let relax = || guarded(|| input.instance.relaxation(&Deadline::after(input.time_limit)));
        let relaxation = set.relaxation.then(relax).and_then(|value| {
            value.inspect_err(|stop| warnings.push(format!("there is no value for the relaxation: {stop}"))).ok()
        });
        let named = warnings.iter().map(|warning| format!("{}: {warning}", input.name));
        let warnings = input.instance.warnings().iter().cloned().chain(named).collect_vec();
        let bounds =
            found.and_then(|_| baseline::settle(set.baseline, known, measurements.iter(), input.instance.decimals()));
        Self { set, catalogue, input, measurements, bounds, slack: input.instance.slack(), relaxation, warnings }
    }

    /// What external programs wrote to standard error in the runs that were not `ok`.
    pub fn standard_errors(&self) -> impl Iterator<Item = (&PlannedRun, &[u8])> {
        let runs = self.set.runs.iter().zip(&self.measurements);
        runs.map(|(run, measurement)| (run, &measurement.stderr[..])).filter(|(_, text)| !text.is_empty())
    }

    /// The runs that have a feasible answer.
    pub fn answers(&self) -> impl Iterator<Item = (&PlannedRun, &Solution, Cost)> {
        let runs = self.set.runs.iter().zip(&self.measurements);
        runs.filter_map(|(run, measurement)| measurement.answer.as_ref().map(|(answer, cost)| (run, answer, *cost)))
    }

    /// The exact solver's certificate, unless that has gone to a result folder.
    pub fn certificate(&self) -> Option<&str> {
        self.measurements.iter().find_map(|measurement| measurement.certification.text())
    }

    /// The lower bound that a certificate proves.
    pub fn certified(&self) -> Option<Cost> {
        self.measurements.iter().find_map(|measurement| measurement.certification.bound())
    }

    /// The cheapest answer, the baseline's included.
    pub fn best(&self) -> Option<&(Solution, Cost)> {
        self.measurements.iter().filter_map(|measurement| measurement.answer.as_ref()).min_by_key(|(_, cost)| *cost)
    }
}

/// Says so if a wanted certificate is missing, or proves less than the solver did.
fn shortfall(measurement: &Measurement, input: &RunInput<'_>) -> Option<String> {
    if let Certification::Failed(cause) = &measurement.certification {
        return Some(format!("there is no certificate: {cause}"));
    }
    let bound = measurement.certification.bound().filter(|&bound| Some(bound) < measurement.lower)?;
    let bound = Decimal::new(bound, input.instance.decimals());
    Some(format!("the certificate stops at {bound}, below the solver's bound, as it ran out of time or room"))
}

/// Lets the observer follow an exact solver's bounds.
fn watched(input: &RunInput<'_>, observer: &dyn Observer, solve: &dyn Fn() -> Measurement) -> Measurement {
    let bounds = Arc::default();
    observer.exact_solve(ExactSolve {
        instance: input.name.to_owned(),
        decimals: input.instance.decimals(),
        began: Instant::now(),
        time_limit: input.time_limit,
        bounds: Arc::downgrade(&bounds),
    });
    live_bounds::watch(&bounds, solve)
}
