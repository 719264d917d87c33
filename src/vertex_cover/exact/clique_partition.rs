//! A partition of a graph of any size into few cliques.
//!
//! It takes more care than the bound that each node of a search works out: all cliques of three
//! vertices or more come first, so that no edge breaks one up. Both passes start at the lowest degree.

use std::cmp::Reverse;

use crate::{
    graph::Graph,
    model::{Deadline, SharedSort, Stop},
    vertex_cover::CoverGraph,
};

/// A binary search for an edge costs about as much as reading this many neighbours.
const LOOKUP_COST: usize = 8;

pub struct CliquePartition {
    pub cliques: Vec<Vec<usize>>,
    /// `None` for a vertex with a loop, which is in no independent set.
    pub clique_of: Vec<Option<usize>>,
}

impl CliquePartition {
    pub fn of(instance: &CoverGraph, deadline: &Deadline) -> Result<Self, Stop> {
        let graph = instance.graph();
        let mut order: Vec<usize> = (0..graph.size()).collect();
        order.sort_by_number(|&vertex| graph.degree(vertex));
        let mut greedy = Greedy { graph, used: instance.forced(), is_candidate: vec![false; graph.size()] };
        let mut partition = Self { cliques: Vec::new(), clique_of: vec![None; graph.size()] };
        for least_size in [3, 1] {
            for &vertex in &order {
                if greedy.used[vertex] {
                    continue;
                }
                let clique = greedy.clique_at(vertex, deadline)?;
                if clique.len() >= least_size {
                    for &member in &clique {
                        greedy.used[member] = true;
                        partition.clique_of[member] = Some(partition.cliques.len());
                    }
                    partition.cliques.push(clique);
                }
            }
        }
        Ok(partition)
    }
}

struct Greedy<'a> {
    graph: &'a Graph,
    used: Vec<bool>,
    is_candidate: Vec<bool>,
}

impl Greedy<'_> {
    /// Grows a clique of unused vertices, each time by the candidate that keeps most of the others.
    fn clique_at(&mut self, vertex: usize, deadline: &Deadline) -> Result<Vec<usize>, Stop> {
        let mut clique = vec![vertex];
        let mut candidates: Vec<usize> = self.graph.neighbours(vertex).filter(|&other| !self.used[other]).collect();
        while let Some(next) = self.best_of(&candidates) {
            deadline.check()?;
            clique.push(next);
            candidates.retain(|&other| self.graph.edge_between(next, other).is_some());
        }
        Ok(clique)
    }

    fn best_of(&mut self, candidates: &[usize]) -> Option<usize> {
        self.mark(candidates, true);
        let rank = |&vertex: &usize| (Reverse(self.neighbours_among(vertex, candidates)), self.graph.degree(vertex));
        let best = candidates.iter().copied().min_by_key(rank);
        self.mark(candidates, false);
        best
    }

    fn mark(&mut self, candidates: &[usize], mark: bool) {
        for &candidate in candidates {
            self.is_candidate[candidate] = mark;
        }
    }

    fn neighbours_among(&self, vertex: usize, candidates: &[usize]) -> usize {
        if self.graph.degree(vertex) > LOOKUP_COST * candidates.len() {
            return candidates.iter().filter(|&&other| self.graph.edge_between(vertex, other).is_some()).count();
        }
        self.graph.neighbours(vertex).filter(|&other| self.is_candidate[other]).count()
    }
}
