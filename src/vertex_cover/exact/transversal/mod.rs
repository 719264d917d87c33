//! The search for a cover that meets the bound of a partition into cliques, for unit weights.
//!
//! Such a cover misses one vertex of each clique. That is a question of satisfiability, where a false
//! choice shows at once, and not only in the size of the cover. A random walk and clause learning take turns
//! at it. If learning shows that there is no such cover, the bound rises by one.
//!
//! It works on the graph as given, because folding and funnels hide the cliques and remove the vertices
//! about which most can be learnt.

mod activity;
mod encoding;
mod formula;
mod learning;
mod propagation;
#[cfg(test)]
mod tests;
mod walk;

use self::{
    encoding::Encoding,
    learning::{Learner, Outcome},
};
use super::{budget::Budget, clique_partition::CliquePartition};
use crate::{
    model::{
        Cost, Deadline,
        random::{self, Random},
    },
    vertex_cover::CoverGraph,
};

/// The formula of a larger graph would take too much memory.
const MOST_VERTICES_AND_EDGES: usize = 1_500_000;
/// The nth walk gets n times this much work for each literal of the formula.
const WALK_PER_LITERAL: u64 = 20;
/// The learning that follows gets this many times as much.
const LEARNING_PER_WALK: u64 = 4;

pub struct Transversal<'a> {
    instance: &'a CoverGraph,
    encoding: Encoding,
    learner: Learner,
    random: Random,
    turns: u64,
    refuted: bool,
    /// The bound of the partition.
    target: Cost,
    /// The best cover so far.
    pub cover: Vec<bool>,
}

impl<'a> Transversal<'a> {
    /// `None` if the graph does not suit, if time runs out, or if `lower` shows that no cover meets the bound.
    #[inline(never)]
    pub fn new(instance: &'a CoverGraph, lower: Cost, deadline: &Deadline) -> Option<Self> {
        let graph = instance.graph();
        if instance.weights().is_some() || graph.size() + graph.edges().len() > MOST_VERTICES_AND_EDGES {
            return None;
        }
        let partition = CliquePartition::of(instance, deadline).ok()?;
        let target = (graph.size() - partition.cliques.len()) as Cost;
        if target < lower {
            return None;
        }
        let encoding = Encoding::new(graph, &partition);
        let learner = Learner::new(&encoding.formula);
        let random = random::stream(0, &["transversal"]);
        let cover = vec![true; graph.size()];
        Some(Self { instance, encoding, learner, random, turns: 0, refuted: false, target, cover })
    }

    pub fn lower(&self) -> Cost {
        self.target + Cost::from(self.refuted)
    }

    /// Whether the question is still open, and a cover of this weight misses nine in ten of the cliques.
    pub fn is_within_reach(&self, upper: Cost) -> bool {
        let cliques = self.cover.len() as Cost - self.target;
        !self.refuted && 10 * (upper - self.target) <= cliques
    }

    /// Goes on for about this much work, or until the question is settled.
    pub fn advance(&mut self, mut work: u64, deadline: &Deadline) {
        let length = self.encoding.formula.length() as u64 + 1;
        while work > 0 && !self.refuted && self.instance.weight_of(&self.cover) > self.target && !deadline.passed() {
            self.turns += 1;
            let walking = self.turns * WALK_PER_LITERAL * length;
            work = work.saturating_sub(walking * (1 + LEARNING_PER_WALK));

            let (start, mut budget) = (self.learner.values.clone(), Budget::new(walking, deadline));
            self.learner.values = walk::best_values(&self.encoding.formula, start, &mut self.random, &mut budget);
            self.keep_if_better();
            let outcome = self.learner.search(&mut Budget::new(walking * LEARNING_PER_WALK, deadline));
            self.refuted = outcome == Outcome::Unsatisfiable;
            self.keep_if_better();
        }
    }

    fn keep_if_better(&mut self) {
        let cover = self.encoding.cover(self.instance.graph(), &self.learner.values);
        if self.instance.weight_of(&cover) < self.instance.weight_of(&self.cover) {
            self.cover = cover;
        }
    }
}
