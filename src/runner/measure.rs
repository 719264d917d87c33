//! One run: call the algorithm, time it, and have its answer checked.

use std::{
    any::Any,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Mutex,
    time::Instant,
};

use super::{
    RunInput,
    external::{self, Usage},
    threads::locked,
};
use crate::{
    catalogue::{AnyAlgorithm, AnyInstance, Catalogue, Solution, certify::Certificate},
    model::{AlgorithmInfo, Bounded, Context, Cost, Deadline, Error, Fraction, Proof, Stop, random},
    plan::{ExternalProgram, PlannedAlgorithm},
    results::row::Status,
};

/// What a run has by way of a certificate.
#[derive(Default)]
pub enum Certification {
    #[default]
    NotWanted,
    /// Says why.
    Failed(String),
    Held(Certificate),
    /// The text is in the result folder, and proves this bound.
    Stored(Cost),
}

impl Certification {
    pub fn bound(&self) -> Option<Cost> {
        match self {
            Self::NotWanted | Self::Failed(_) => None,
            Self::Held(Certificate { bound, .. }) | Self::Stored(bound) => Some(*bound),
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Held(certificate) = self { Some(&certificate.text) } else { None }
    }
}

/// What came of a run, before any bound on the optimum is known.
pub struct Measurement {
    pub status: Status,
    /// A feasible answer with the checker's price.
    pub answer: Option<(Solution, Cost)>,
    /// The lower bound that the run proved.
    pub lower: Option<Cost>,
    pub certification: Certification,
    pub usage: Usage,
    pub message: String,
    pub proof: Proof,
    /// The end of what an external program that was not `ok` wrote there.
    pub stderr: Vec<u8>,
    /// A failure of the machine and not of the algorithm. Such a run is not stored.
    pub io_error: Option<Error>,
}

impl Measurement {
    pub fn empty(status: Status) -> Self {
        Self {
            status,
            answer: None,
            lower: None,
            certification: Certification::NotWanted,
            usage: Usage::default(),
            stderr: Vec::new(),
            message: String::new(),
            proof: Proof::default(),
            io_error: None,
        }
    }

    pub fn stopped(stop: &Stop) -> Self {
        let status = match stop {
            Stop::Timeout => Status::Timeout,
            Stop::Skipped(_) => Status::Skipped,
            Stop::Failed(_) => Status::Error,
        };
        Self { message: stop.to_string(), ..Self::empty(status) }
    }

    pub fn cost(&self) -> Option<Cost> {
        self.answer.as_ref().map(|(_, cost)| *cost)
    }
}

/// Turns a panic into a failure, so that the other runs go on.
#[inline(never)]
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Stop>) -> Result<T, Stop> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| Err(failure_of(&*panic)))
}

fn failure_of(panic: &dyn Any) -> Stop {
    let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref::<&str>().copied());
    Stop::Failed(format!("panic: {}", text.unwrap_or("no message")))
}

/// An algorithm that a plan names, found and ready to run.
#[derive(Clone, Copy)]
pub struct Runnable<'a> {
    pub info: &'a AlgorithmInfo,
    code: Code<'a>,
    /// What a run must hold before its time begins.
    turn: Option<&'a Mutex<()>>,
}

#[derive(Clone, Copy)]
enum Code<'a> {
    Listed(&'a dyn AnyAlgorithm),
    External(&'a ExternalProgram),
}

impl<'a> Runnable<'a> {
    /// `catalogue` is the one that the plan was made with.
    pub fn find(planned: &'a PlannedAlgorithm, catalogue: &'a Catalogue) -> Self {
        let PlannedAlgorithm { info, program, .. } = planned;
        let listed = || catalogue.algorithm(&info.problem, &info.name).expect("a plan names only listed algorithms");
        let code = program.as_ref().map_or_else(|| Code::Listed(listed().as_ref()), Code::External);
        Self { info, code, turn: planned.is_foreign.then_some(&catalogue.turn) }
    }

    /// `None` where no theorem applies, and where a user's own guarantee panics.
    pub fn proven_ratio(self, instance: &dyn AnyInstance) -> Option<Fraction> {
        match self.code {
            Code::Listed(algorithm) => guarded(|| Ok(algorithm.proven_ratio(instance))).unwrap_or_default(),
            Code::External(program) => program.ratio,
        }
    }

    pub fn measure(self, input: &RunInput<'_>, seed: u64) -> Measurement {
        match self.code {
            Code::Listed(algorithm) => self.measure_code(input, seed, |context| algorithm.run(input.instance, context)),
            Code::External(program) => self.measure_external(program, input, seed),
        }
    }

    /// The run's random stream depends on the seed, the instance's content and the algorithm's name alone.
    #[inline(never)]
    pub fn measure_code(
        self,
        input: &RunInput<'_>,
        seed: u64,
        code: impl FnOnce(&mut Context) -> Result<Bounded<Solution>, Stop>,
    ) -> Measurement {
        let _turn = self.turn.map(locked);
        let stream = random::stream(seed, &[input.fingerprint, &self.info.name]);
        let mut context = Context::with_stream(stream, Deadline::after(input.time_limit));
        let start = Instant::now();
        let outcome = guarded(|| code(&mut context));
        let usage = Usage { seconds: start.elapsed().as_secs_f64(), ..Usage::default() };
        let judged = outcome.and_then(|found| judge(input.instance, found, self.info.exact, context.deadline.passed()));
        let measurement = judged.unwrap_or_else(|stop| Measurement::stopped(&stop));
        let proof = if measurement.status == Status::Ok { context.proof } else { Proof::default() };
        Measurement { usage, proof, ..measurement }
    }

    fn measure_external(self, program: &ExternalProgram, input: &RunInput<'_>, seed: u64) -> Measurement {
        let run = match external::run(program, input, seed) {
            Ok(run) => run,
            Err(error) => {
                let cause = Error::new(format!("cannot write the files for {}: {error}", self.info.name));
                let cause = cause.in_file(&std::env::temp_dir());
                return Measurement {
                    message: cause.to_string(),
                    io_error: Some(cause),
                    ..Measurement::empty(Status::Error)
                };
            }
        };
        let found = run.solution.map(|solution| Bounded { best: Some(solution), lower: 0 });
        let measurement = match found.and_then(|found| judge(input.instance, found, false, run.late)) {
            Ok(measurement) => measurement,
            // The time limit may have cut the file short.
            Err(_) if run.late => Measurement::stopped(&Stop::Timeout),
            Err(stop) => Measurement::stopped(&stop),
        };
        let stderr = if measurement.status == Status::Ok { Vec::new() } else { run.stderr };
        Measurement { usage: run.usage, stderr, ..measurement }
    }
}

/// A heuristic that ends late may have been cut short, and an exact solver is done only with a proof.
fn judge(instance: &dyn AnyInstance, found: Bounded<Solution>, exact: bool, late: bool) -> Result<Measurement, Stop> {
    let price = |solution: Solution| {
        let cost = instance.check(&solution).map_err(|cause| Stop::Failed(format!("infeasible answer: {cause}")))?;
        Ok((solution, cost))
    };
    let answer = found.best.map(|solution| guarded(|| price(solution))).transpose()?;
    let cost = answer.as_ref().map(|(_, cost)| *cost);
    if cost.is_some_and(|cost| cost < found.lower) {
        return Err(Stop::Failed("the solver's lower bound exceeds the cost of its own solution".into()));
    }
    let done = if exact { cost == Some(found.lower) } else { !late };
    let blank = match (done, late) {
        (true, _) => Measurement::empty(Status::Ok),
        (false, true) => Measurement::stopped(&Stop::Timeout),
        (false, false) => Measurement {
            message: "stopped early with bounds, as the instance is too large for a proof".into(),
            ..Measurement::empty(Status::Timeout)
        },
    };
    Ok(Measurement { answer, lower: exact.then_some(found.lower), ..blank })
}
