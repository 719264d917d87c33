//! The algorithms that can be named.

use std::{
    collections::HashMap,
    sync::{Arc, LazyLock, Mutex},
};

use super::{AnyAlgorithm, PROBLEMS, any_problem::built_in};
use crate::model::{Algorithm, AlgorithmInfo, CollectVec, Error, Problem, SharedSort, did_you_mean};

type Lists = HashMap<&'static str, Vec<Arc<dyn AnyAlgorithm>>>;

/// Listing them anew would take longer than a run on a small instance.
static BUILT_IN: LazyLock<Lists> =
    LazyLock::new(|| PROBLEMS.into_iter().map(|problem| (problem.name(), problem.algorithms())).collect());

/// The algorithms that experiments, solvers and hunts can name: the built-in ones, and any that you add.
#[derive(Clone)]
pub struct Catalogue {
    by_problem: Lists,
    /// Held by the foreign algorithm that is running.
    pub(crate) turn: Arc<Mutex<()>>,
}

impl Default for Catalogue {
    fn default() -> Self {
        Self { by_problem: BUILT_IN.clone(), turn: Arc::default() }
    }
}

impl Catalogue {
    /// Adds an algorithm to its problem's list, unless its name is taken there.
    pub fn with<P: Problem>(mut self, algorithm: Algorithm<P>) -> Result<Self, Error> {
        let (name, list) = (&algorithm.name, self.by_problem.entry(built_in::<P>()?.name()).or_default());
        if name.trim().is_empty() || list.iter().any(|listed| listed.name() == name) {
            return Err(Error::new(format!("the name {name:?} is empty, or taken by another {} algorithm", P::NAME)));
        }
        list.push(Arc::new(algorithm));
        Ok(self)
    }

    /// The names of a problem's algorithms, in the order of tables and plots. An unknown problem has none.
    ///
    /// ```
    /// assert!(ratiolab::Catalogue::default().names("vertex-cover").contains(&"lp-rounding"));
    /// ```
    pub fn names(&self, problem: &str) -> Vec<&str> {
        self.algorithms(problem).iter().map(|algorithm| algorithm.name()).collect_vec()
    }

    pub(crate) fn algorithms(&self, problem: &str) -> &[Arc<dyn AnyAlgorithm>] {
        self.by_problem.get(problem).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn algorithm(&self, problem: &str, name: &str) -> Result<&Arc<dyn AnyAlgorithm>, String> {
        let found = self.algorithms(problem).iter().find(|algorithm| algorithm.name() == name);
        found.ok_or_else(|| did_you_mean(&format!("{problem} algorithm"), name, self.names(problem)))
    }

    fn infos(&self) -> Vec<AlgorithmInfo> {
        PROBLEMS
            .into_iter()
            .flat_map(|problem| self.algorithms(problem.name()))
            .map(|algorithm| algorithm.info())
            .collect_vec()
    }

    /// Every algorithm, then the `extra` ones, each with the style that its name has everywhere.
    pub(crate) fn styled(&self, extra: Vec<AlgorithmInfo>) -> Vec<AlgorithmInfo> {
        let mut all = self.infos();
        all.extend(extra);
        let mut built_in = Self::default().infos();
        built_in.sort_by_number(|info| info.exact);
        let mut names: Vec<&str> = Vec::new();
        for info in &built_in {
            if !names.contains(&info.name.as_str()) {
                names.push(&info.name);
            }
        }
        for info in &mut all {
            let is_built_in = built_in.iter().any(|known| known.problem == info.problem && known.name == info.name);
            let place = names.iter().position(|name| is_built_in && *name == info.name);
            info.style = place.unwrap_or_else(|| AlgorithmInfo::own_style(&info.name));
        }
        all
    }
}
