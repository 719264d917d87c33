//! Instances on which algorithms can fairly be set against each other.

use crate::{
    model::{CollectVec, SharedSort},
    report::study::{InstanceRuns, ProblemRuns, SetRuns},
    results::metadata::AlgorithmInfo,
};

/// Ordinary sets that ran the same algorithms, two or more.
pub struct ComparableSets<'a> {
    pub problem: &'a ProblemRuns<'a>,
    pub algorithms: Vec<&'a AlgorithmInfo>,
    pub sets: Vec<&'a SetRuns<'a>>,
}

impl<'a> ComparableSets<'a> {
    /// The groups of such sets in a problem, the largest first.
    pub fn all(problem: &'a ProblemRuns<'a>) -> Vec<Self> {
        let mut groups: Vec<Self> = Vec::new();
        for set in problem.ordinary() {
            let algorithms = problem.by_algorithm([set]).into_iter().map(|runs| runs.0).collect_vec();
            match groups.iter_mut().find(|group| group.algorithms == algorithms) {
                Some(group) => group.sets.push(set),
                None => groups.push(Self { problem, algorithms, sets: vec![set] }),
            }
        }
        groups.retain(|group| group.algorithms.len() > 1);
        groups.sort_by_number(|group| std::cmp::Reverse(group.instances().len()));
        groups
    }

    /// The instances that have a row of every algorithm, which in a shard or a broken-off run is not all.
    pub fn instances(&self) -> Vec<&'a InstanceRuns<'a>> {
        let whole = |instance: &&InstanceRuns| {
            self.algorithms.iter().all(|algorithm| instance.rows().any(|row| row.algorithm == algorithm.name))
        };
        self.sets.iter().flat_map(|set| &set.instances).filter(whole).collect_vec()
    }
}
