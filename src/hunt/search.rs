//! A hunt's settings, and running it.

use std::{path::PathBuf, time::Duration};

use super::{HuntResult, annealing::Annealing, scoring::Scorer};
use crate::{
    catalogue::{Catalogue, problem_with},
    model::{CollectVec, Deadline, Error, Problem, defaults},
    plan::{Manifest, choices, externals, pick_one},
    runner::{Runnable, on_threads},
    vertex_cover::VertexCover,
};

/// The settings of a hunt.
///
/// ```
/// use ratiolab::{Catalogue, Hunt};
///
/// let found = Hunt::new("double-tree", 6).iterations(2_000).run(&Catalogue::default())?;
/// assert!(found.ratio() > 1.2 && !found.is_finding());
///
/// let again = ratiolab::Solver::new("double-tree").solve(found.worst())?;
/// assert_eq!(again.cost, found.cost.map(|cost| found.worst().in_file_unit(cost)));
/// # Ok::<(), ratiolab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hunt {
    algorithm: String,
    size: usize,
    problem: Option<String>,
    weighted: bool,
    manifest: Option<PathBuf>,
    seed: u64,
    time_limit: Option<Duration>,
    iterations: Option<u64>,
    jobs: Option<usize>,
}

impl Hunt {
    /// A hunt among instances with `size` vertices, for 60 seconds.
    pub fn new(algorithm: &str, size: usize) -> Self {
        let algorithm = algorithm.to_owned();
        Self {
            algorithm,
            size,
            problem: None,
            weighted: false,
            manifest: None,
            seed: defaults::SEED,
            time_limit: None,
            iterations: None,
            jobs: None,
        }
    }

    /// Names the problem. The default is the first that has the algorithm.
    pub fn problem(self, problem: &str) -> Self {
        Self { problem: Some(problem.to_owned()), ..self }
    }

    /// Knows the external programs of this manifest too. Its time limit holds for each run.
    pub fn manifest(self, path: impl Into<PathBuf>) -> Self {
        Self { manifest: Some(path.into()), ..self }
    }

    /// Searches among vertex cover instances whose vertices have weights.
    pub fn weighted(self) -> Self {
        Self { weighted: true, ..self }
    }

    /// Sets the seed of the search, and of the algorithm.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Stops after this long.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops after this many instances. Without a time limit, the hunt is then repeatable.
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations: Some(iterations), ..self }
    }

    /// Uses this many threads instead of one a core.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: Some(jobs), ..self }
    }

    /// Searches, and returns a finding if there is one and the highest ratio otherwise.
    pub fn run(&self, catalogue: &Catalogue) -> Result<HuntResult, Error> {
        let (externals, run_limit) = match self.manifest.as_deref().map(Manifest::open).transpose()? {
            Some(manifest) => (externals(&manifest, catalogue, &mut Vec::new())?, manifest.time_limit()?),
            None => (Vec::new(), Duration::MAX),
        };
        let problem = problem_with(self.problem.as_deref(), ("algorithm", &self.algorithm), |problem| {
            let choices = choices(catalogue, &externals, problem.name());
            choices.iter().flat_map(|choice| choice.names()).map(str::to_owned).collect_vec()
        });
        let problem = problem.map_err(Error::new)?;
        let choices = choices(catalogue, &externals, problem.name());
        let planned = pick_one(&choices, problem.name(), &self.algorithm).map_err(Error::new)?;
        if let Some(program) = planned.program.as_ref().filter(|program| program.file().is_none()) {
            return Err(Error::new(format!("the program {:?} is not found", program.name)));
        }
        let (name, size) = (&self.algorithm, self.size);
        let largest = problem.largest_hunt().min(planned.size_limit.unwrap_or(usize::MAX));
        if !(2..=largest).contains(&size) {
            return Err(Error::new(format!("a hunt for {name} takes a size from 2 to {largest}, found {size}")));
        }
        if self.weighted && problem.name() != VertexCover::NAME {
            let (owner, found) = (VertexCover::NAME, problem.name());
            return Err(Error::new(format!("the option `weighted` applies only to {owner}, not to {found}")));
        }
        let default_limit = self.iterations.is_none().then_some(defaults::TIME_LIMIT);
        let deadline = self.time_limit.or(default_limit).map_or(Deadline::NEVER, Deadline::after);

        let scorer = Scorer {
            problem,
            algorithm: Runnable::find(&planned, catalogue),
            instance_name: format!("hunt-{name}-{size}"),
            seed: self.seed,
            run_limit,
            deadline,
        };
        let annealing =
            Annealing { size, weighted: self.weighted, seed: self.seed, iterations: self.iterations, deadline };
        let found = on_threads(self.jobs, || annealing.search(&|genome| scorer.score(genome)))?.ok_or_else(|| {
            let hint =
                if self.weighted { "it may be for unit weights only" } else { "allow more time or another size" };
            Error::new(format!("{name} ran on none of the instances tried; {hint}"))
        })?;
        let mut text = Vec::new();
        found.worst.write(&mut text)?;
        Ok(HuntResult { instance: String::from_utf8_lossy(&text).into_owned(), ..found })
    }
}
