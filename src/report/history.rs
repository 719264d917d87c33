//! A problem's guarantees in the order in which they were proved.

use super::standing::Standing;
use crate::model::{CollectVec, SharedSort};

pub struct Milestone<'a> {
    pub standing: &'a Standing<'a>,
    pub year: u16,
    /// The greatest value of its formula in the experiment. Algorithms with one formula share it, whatever
    /// instances each of them ran on.
    pub bound: f64,
}

impl Milestone<'_> {
    /// The runs on random and library sets that are not behind the first of the standing's ratios.
    pub fn left_out(&self) -> usize {
        self.standing.ordinary_runs.len() - self.standing.ordinary.first().map_or(0, |ratios| ratios.count)
    }
}

/// The heuristics that ran and have a year and a proven ratio; within a year, the weakest first.
pub fn milestones<'a>(standings: &'a [Standing<'a>]) -> Vec<Milestone<'a>> {
    let milestone = |standing: &'a Standing<'a>| {
        let formula = &standing.algorithm.formula;
        let alike = standings.iter().filter(|other| !formula.is_empty() && other.algorithm.formula == *formula);
        let bound = alike.filter_map(|other| Some(other.proven.range?.1)).fold(standing.proven.range?.1, f64::max);
        Some(Milestone { standing, year: standing.algorithm.year?, bound })
    };
    let mut milestones =
        standings.iter().filter(|standing| !standing.algorithm.exact).filter_map(milestone).collect_vec();
    milestones.sort_indirectly_by(|a, b| a.year.cmp(&b.year).then(b.bound.total_cmp(&a.bound)));
    milestones
}
