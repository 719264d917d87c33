//! A manifest with every name resolved: which runs to do on which instances, in which order.

use std::{path::Path, sync::Arc, time::Duration};

use toml::Spanned;

use super::{
    ExternalProgram, Instances, Job, PlannedAlgorithm, PlannedSet, choices, externals,
    manifest::{InstanceKeys, Manifest, filled},
    optima, pick, sweep,
};
use crate::{
    catalogue::{self, Catalogue, stem},
    formats::ReadOptions,
    model::{CollectVec, Error, SweepPoint, defaults, limits},
};

/// A plan with more runs than this keeps its solutions only on request.
const MOST_RUNS_WITH_SOLUTIONS: u64 = 10_000;

pub struct Plan {
    pub name: String,
    pub seed: u64,
    pub time_limit: Duration,
    pub keep_solutions: bool,
    pub sets: Vec<PlannedSet>,
    pub externals: Vec<Arc<PlannedAlgorithm>>,
    /// Where the plan departs from the manifest, such as a size that a family does not have.
    pub notes: Vec<String>,
}

impl Plan {
    /// Checks the whole manifest. `data` overrides the folder in which it looks for files.
    pub fn new(manifest: &Manifest, catalogue: &Catalogue, data: Option<&Path>) -> Result<Self, Error> {
        let keys = &manifest.keys;
        if keys.instances.is_empty() {
            return Err(Error::new("the manifest has no [[instances]] entry").in_file(&manifest.path));
        }
        let name = keys.name.as_ref().map(|name| manifest.read(name, |name| filled(name)));
        let mut plan = Self {
            name: name.transpose()?.unwrap_or_else(|| stem(&manifest.path)),
            seed: keys.seed.unwrap_or(defaults::SEED),
            time_limit: manifest.time_limit()?,
            keep_solutions: true,
            sets: Vec::new(),
            externals: Vec::new(),
            notes: Vec::new(),
        };
        plan.externals = externals(manifest, catalogue, &mut plan.notes)?;
        let beside = keys.data.as_ref().map_or(manifest.folder().to_owned(), |data| manifest.folder().join(data));
        for entry in &keys.instances {
            plan.add_sets(manifest, entry, catalogue, data.unwrap_or(&beside))?;
        }
        let certifies = manifest.wants_certificates();
        plan.keep_solutions = keys.solutions.unwrap_or(certifies || plan.runs() <= MOST_RUNS_WITH_SOLUTIONS);
        if let Some(key) = keys.certificates.as_ref().filter(|_| certifies && !plan.keep_solutions) {
            return Err(manifest
                .error(key, "a certificate proves nothing optimal without its solution; remove `solutions = false`"));
        }
        Ok(plan)
    }

    pub fn runs(&self) -> u64 {
        let runs = self.sets.iter().map(|set| (set.instances.len() as u64).saturating_mul(set.runs.len() as u64));
        runs.fold(0, u64::saturating_add)
    }

    /// The algorithm of each planned run.
    pub fn algorithms(&self) -> impl Iterator<Item = &Arc<PlannedAlgorithm>> {
        self.sets.iter().flat_map(|set| &set.runs).map(|run| &run.algorithm)
    }

    pub fn has_changing_code(&self) -> bool {
        self.algorithms().any(|algorithm| algorithm.can_change())
    }

    /// The external programs that have a run.
    pub fn programs(&self) -> Vec<&ExternalProgram> {
        let has_run = |external: &&Arc<PlannedAlgorithm>| self.algorithms().any(|run| Arc::ptr_eq(run, external));
        self.externals.iter().filter(has_run).filter_map(|external| external.program.as_ref()).collect_vec()
    }

    /// The instances in plan order. Shard `i` of `n` has every `n`th, from the `i`th on.
    pub fn jobs(&self, shard: Option<(usize, usize)>) -> impl Iterator<Item = Job<'_>> + Send {
        let (index, shards) = shard.unwrap_or((1, 1));
        let instances = self.sets.iter().flat_map(|set| (0..set.instances.len()).map(move |member| (set, member)));
        instances.enumerate().skip(index - 1).step_by(shards).map(|(position, (set, member))| Job {
            position,
            set,
            member,
        })
    }

    /// Adds one set for each combination of the entry's parameters.
    #[inline(never)]
    fn add_sets(
        &mut self,
        manifest: &Manifest,
        entry: &Spanned<InstanceKeys>,
        catalogue: &Catalogue,
        data: &Path,
    ) -> Result<(), Error> {
        let keys = entry.get_ref();
        let problem = manifest.read(&keys.problem, |name| catalogue::problem(name))?;
        let instances = Instances::of(manifest, entry, problem, data, &mut self.notes)?;
        let base = self.set_name(manifest, keys, problem.name(), &instances.default_set(data))?;
        let mut set = PlannedSet::new(catalogue, problem, base.clone(), instances)?;
        set.relaxation = keys.relaxation;
        set.certifies = manifest.wants_certificates();
        set.options = read_options(manifest, entry, problem.name())?;
        if let Some(mode) = &keys.baseline {
            set.baseline = manifest.read(mode, |mode| mode.parse())?;
        }
        if let Some(name) = &keys.optima {
            let (table, file) = manifest.read(name, |name| optima(name, &[manifest.folder(), data]))?;
            set.optima = Some(table);
            set.optima_name = Some(name.get_ref().clone());
            set.optima_file = file;
        }

        let chosen = self.chosen(manifest, keys, catalogue, problem.name())?;
        let combinations = sweep::combinations(manifest, keys.parameters.as_ref())?;
        let repeats = manifest.positive(keys.repeats.as_ref(), "repeats")?;
        let each =
            chosen.iter().map(|choice| if choice.randomised { repeats as u64 } else { 1 }).fold(0, u64::saturating_add);
        let instances = set.instances.len().saturating_mul(combinations.len()) as u64;
        if self.runs().saturating_add(each.saturating_mul(instances)) > limits::RUNS {
            return Err(manifest.error(entry, format!("the plan passes the limit of {} runs", limits::RUNS)));
        }
        for algorithm in &chosen {
            set.add_runs(algorithm, self.seed, repeats);
        }
        for values in combinations {
            let blame = |cause| match keys.parameters.as_ref().and_then(|parameters| parameters.0.first()) {
                Some((_, value)) => manifest.error(value, cause),
                None => manifest.error(entry, cause),
            };
            let instances = set.instances.with_parameters(&values).map_err(blame)?;
            let point = SweepPoint { base: base.clone(), values };
            let name = point.name();
            if self.has_set(problem.name(), &name) {
                return Err(blame(format!("there is already a {} set named {name:?}", problem.name())));
            }
            let sweep = Some(point).filter(|point| !point.values.is_empty());
            self.sets.push(PlannedSet { name, instances, sweep, ..set.clone() });
        }
        Ok(())
    }

    /// The algorithms that an entry names, or else every heuristic and external program.
    fn chosen(
        &self,
        manifest: &Manifest,
        keys: &InstanceKeys,
        catalogue: &Catalogue,
        problem: &str,
    ) -> Result<Vec<Arc<PlannedAlgorithm>>, Error> {
        let choices = choices(catalogue, &self.externals, problem);
        let Some(names) = &keys.algorithms else {
            return Ok(choices.into_iter().filter(|choice| !choice.info.exact).collect_vec());
        };
        let mut chosen = Vec::new();
        for name in manifest.items(names, "algorithms")? {
            chosen.extend(manifest.read(name, |name| pick(&choices, problem, name))?);
        }
        Ok(chosen)
    }

    /// Whether a set or a sweep of sets has this name.
    fn has_set(&self, problem: &str, name: &str) -> bool {
        let is_named =
            |set: &PlannedSet| set.name == name || set.sweep.as_ref().is_some_and(|sweep| sweep.base == name);
        self.sets.iter().any(|set| set.problem.name() == problem && is_named(set))
    }

    /// The name that the entry gives, or else the default with a number if that is taken.
    fn set_name(
        &self,
        manifest: &Manifest,
        keys: &InstanceKeys,
        problem: &str,
        default: &str,
    ) -> Result<String, Error> {
        let taken = |name: &str| self.has_set(problem, name);
        let Some(set) = &keys.set else {
            let numbered = (2..).map(|number| format!("{default}-{number}"));
            return Ok([default.to_owned()].into_iter().chain(numbered).find(|set| !taken(set)).unwrap_or_default());
        };
        manifest.read(set, |set| {
            if taken(set) { Err(format!("there is already a {problem} set named {set:?}")) } else { filled(set) }
        })
    }
}

fn read_options(manifest: &Manifest, entry: &Spanned<InstanceKeys>, problem: &str) -> Result<ReadOptions, Error> {
    let keys = entry.get_ref();
    let options = ReadOptions {
        from: keys.from.as_ref().map(|end| end.get_ref().0.clone()),
        to: keys.to.as_ref().map(|end| end.get_ref().0.clone()),
        complement: keys.complement.as_ref().is_some_and(|flag| *flag.get_ref()),
        format: keys.format.as_ref().map(|format| manifest.read(format, |format| format.parse())).transpose()?,
    };
    let Some((option, cause)) = options.misfit(problem) else { return Ok(options) };
    let span = match option {
        "from" => keys.from.as_ref().map(Spanned::span),
        "to" => keys.to.as_ref().map(Spanned::span),
        "format" => keys.format.as_ref().map(Spanned::span),
        _ => keys.complement.as_ref().map(Spanned::span),
    };
    Err(manifest.error(&Spanned::new(span.unwrap_or(entry.span()), ()), cause))
}
