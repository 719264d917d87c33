//! An algorithm as a plan names it: one of the catalogue's, or the user's own program.

use std::sync::Arc;

use super::ExternalProgram;
use crate::{
    catalogue::{AnyAlgorithm, Catalogue},
    model::{AlgorithmInfo, CollectVec, did_you_mean},
};

#[derive(Clone, Debug)]
pub struct PlannedAlgorithm {
    pub info: AlgorithmInfo,
    pub size_limit: Option<usize>,
    pub randomised: bool,
    pub is_foreign: bool,
    /// `None` for an algorithm that the runner finds in the catalogue by its name.
    pub program: Option<ExternalProgram>,
}

impl PlannedAlgorithm {
    pub fn listed(algorithm: &Arc<dyn AnyAlgorithm>) -> Self {
        Self {
            info: algorithm.info(),
            size_limit: algorithm.size_limit(),
            randomised: algorithm.is_randomised(),
            is_foreign: algorithm.is_foreign(),
            program: None,
        }
    }

    /// Whether its code can change while the build stays the same.
    pub fn can_change(&self) -> bool {
        self.is_foreign || self.program.is_some()
    }

    /// The name of its sweep, if it is in one, and its own.
    pub fn names(&self) -> [&str; 2] {
        [self.info.sweep.as_ref().map_or(&self.info.name, |sweep| &sweep.base), &self.info.name]
    }
}

/// Every algorithm in a problem's list, then those of the external programs that are for it.
pub fn choices(
    catalogue: &Catalogue,
    externals: &[Arc<PlannedAlgorithm>],
    problem: &str,
) -> Vec<Arc<PlannedAlgorithm>> {
    let externals = externals.iter().filter(|external| external.info.problem == problem).cloned();
    catalogue.algorithms(problem).iter().map(PlannedAlgorithm::listed).map(Arc::new).chain(externals).collect_vec()
}

/// The algorithm of this name, or every one of the sweep that has it.
pub fn pick(
    choices: &[Arc<PlannedAlgorithm>],
    problem: &str,
    name: &str,
) -> Result<Vec<Arc<PlannedAlgorithm>>, String> {
    let picked = choices.iter().filter(|choice| choice.names().contains(&name)).cloned().collect_vec();
    if picked.is_empty() {
        let names = choices.iter().flat_map(|choice| choice.names());
        return Err(did_you_mean(&format!("{problem} algorithm"), name, names));
    }
    Ok(picked)
}

/// As [`pick`], where a sweep will not do.
pub fn pick_one(choices: &[Arc<PlannedAlgorithm>], problem: &str, name: &str) -> Result<Arc<PlannedAlgorithm>, String> {
    match &pick(choices, problem, name)?[..] {
        [one] => Ok(Arc::clone(one)),
        all => Err(format!("{name:?} stands for {} algorithms; name one, such as {:?}", all.len(), all[0].info.name)),
    }
}
