//! The proof audit: how much of each inequality the runs use.

use std::collections::HashMap;

use super::{
    escape::shortened,
    ratio::Basis,
    study::{ProblemRuns, grouped, problem_title},
};
use crate::statistics;
use crate::{
    model::{CollectVec, SharedSort},
    results::{
        metadata::{AlgorithmInfo, SetKind},
        row::ProofRow,
    },
};

pub struct Audit<'a> {
    pub algorithm: &'a AlgorithmInfo,
    /// By step, in the order of the proof; then by kind and basis.
    pub usages: Vec<Usage<'a>>,
}

/// One step on one kind of instance.
pub struct Usage<'a> {
    pub step: &'a str,
    pub kind: SetKind,
    pub basis: Basis,
    pub steps: Vec<&'a ProofRow>,
    /// The left side over the right, sorted.
    pub shares: Vec<f64>,
}

/// The left side over the right. Equal sides are tight, even at 0, and a negative right side has no share.
pub fn share(step: &ProofRow) -> Option<f64> {
    match (step.left?, step.right?) {
        (left, right) if left == right => Some(1.0),
        (left, right) => Some(left / right).filter(|share| right >= 0.0 && *share > f64::NEG_INFINITY),
    }
}

impl<'a> Audit<'a> {
    pub fn title(&self) -> String {
        format!("{}, {}", problem_title(&self.algorithm.problem), shortened(&self.algorithm.name, 60))
    }

    /// An audit for each algorithm that recorded a step.
    pub fn all(problem: &'a ProblemRuns) -> Vec<Self> {
        let kinds: HashMap<&str, SetKind> =
            problem.sets.iter().map(|set| (set.info.name.as_str(), set.info.kind)).collect();
        let class = |step: &ProofRow| {
            let basis = if step.right == step.right_max { Basis::Optimum } else { Basis::Bound };
            (kinds.get(step.set.as_str()).copied().unwrap_or_default(), basis)
        };
        let audit = |algorithm: &'a AlgorithmInfo| {
            let own = problem.proofs.iter().copied().filter(|step| step.algorithm == algorithm.name);
            let mut usages = Vec::new();
            for (step, rows) in grouped(own, |step| step.step.as_str()) {
                let mut classes = grouped(rows, |row| class(row));
                classes.sort_indirectly_by(|a, b| a.0.cmp(&b.0));
                usages.extend(classes.into_iter().map(|((kind, basis), steps)| {
                    let shares = statistics::sorted(steps.iter().copied().filter_map(share));
                    Usage { step, kind, basis, steps, shares }
                }));
            }
            (!usages.is_empty()).then_some(Self { algorithm, usages })
        };
        problem.algorithms.iter().filter_map(audit).collect_vec()
    }
}
