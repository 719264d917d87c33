//! An upper bound on the weight of independent sets: each vertex's weight is split among cliques.
//!
//! An independent set gets a clique's share at most once. If unit propagation shows that it cannot
//! meet all of some cliques, their least share comes off each of them and off the bound (Fang, Li
//! and Xu, 2016).

use super::bit_graph::WeightedGraph;
use crate::{
    model::Cost,
    vertex_cover::exact::{bit_graph::BitGraph, bit_set::Set, clique_bound::MOST_VERTICES},
};

/// Larger cliques seldom fail at every vertex.
const LARGEST_REFUTED: u32 = 2;

/// The cliques of one graph, in buffers that serve many. There are no more of them than vertices.
pub struct CliqueShares<const WORDS: usize> {
    members: Vec<Set<WORDS>>,
    shares: Vec<Cost>,
    sizes: Vec<u32>,
    /// For each vertex, its cliques that still have a share.
    cliques_of: Vec<Set<WORDS>>,
    residual: Vec<Cost>,
    order: Vec<u32>,
    /// In a propagation: how many members of each clique are still possible, the cliques that are down to one, and
    /// the clique that has ruled out each vertex.
    open: Vec<u32>,
    pending: Vec<usize>,
    reasons: Vec<usize>,
}

impl<const WORDS: usize> CliqueShares<WORDS> {
    pub fn new(size: usize) -> Self {
        Self {
            members: Vec::new(),
            shares: Vec::new(),
            sizes: Vec::new(),
            cliques_of: vec![Set::EMPTY; size],
            residual: vec![0; size],
            order: Vec::new(),
            open: Vec::new(),
            pending: Vec::new(),
            reasons: vec![0; size],
        }
    }

    /// At least the weight of every independent set. Tightening stops once it is down to `enough`.
    pub fn bound(&mut self, graph: &WeightedGraph<WORDS>, enough: Cost) -> Cost {
        self.split(graph);
        let mut bound = self.shares.iter().sum();
        for size in 1..=LARGEST_REFUTED {
            for clique in (0..self.sizes.len()).rev() {
                while bound > enough
                    && self.sizes[clique] == size
                    && self.shares[clique] > 0
                    && let Some(conflict) = self.refute(&graph.edges, clique)
                {
                    bound -= self.take_least_share(conflict);
                }
            }
        }
        bound
    }

    /// Takes cliques from the vertices of lowest degree first, and triangles before mere edges.
    #[inline(never)]
    fn split(&mut self, WeightedGraph { edges, weights }: &WeightedGraph<WORDS>) {
        self.members.clear();
        self.shares.clear();
        self.sizes.clear();
        let mut left = edges.alive;
        for vertex in left {
            self.residual[vertex] = weights[vertex];
            self.cliques_of[vertex] = Set::EMPTY;
        }
        let mut order = std::mem::take(&mut self.order);
        order.clear();
        order.extend(left.into_iter().map(|vertex| (edges.degree(vertex) * MOST_VERTICES + vertex) as u32));
        order.sort_unstable();
        for needs_triangle in [true, false] {
            for vertex in order.iter().map(|&key| key as usize % MOST_VERTICES) {
                while left.contains(vertex) && (!needs_triangle || edges.has_edge_in(edges.neighbours_in(vertex, left)))
                {
                    self.add(grow_clique(edges, vertex, left), &mut left);
                }
            }
        }
        self.order = order;
    }

    /// Gives a clique as large a share as its members have left, and drops those that have no more.
    fn add(&mut self, clique: Set<WORDS>, left: &mut Set<WORDS>) {
        let share = clique.into_iter().map(|member| self.residual[member]).fold(Cost::MAX, Cost::min);
        for member in clique {
            self.cliques_of[member].insert(self.members.len());
            self.residual[member] -= share;
            if self.residual[member] == 0 {
                left.remove(member);
            }
        }
        self.members.push(clique);
        self.shares.push(share);
        self.sizes.push(clique.len() as u32);
    }

    fn take_least_share(&mut self, conflict: Set<WORDS>) -> Cost {
        let least = conflict.into_iter().map(|clique| self.shares[clique]).fold(Cost::MAX, Cost::min);
        for clique in conflict {
            self.shares[clique] -= least;
            if self.shares[clique] == 0 {
                for member in self.members[clique] {
                    self.cliques_of[member].remove(clique);
                }
            }
        }
        least
    }

    /// Cliques that no independent set meets all of, if each member of this one leads to a conflict.
    fn refute(&mut self, edges: &BitGraph<WORDS>, clique: usize) -> Option<Set<WORDS>> {
        let mut conflict = Set::EMPTY;
        for member in self.members[clique] {
            conflict = conflict | self.propagate(edges, clique, member)?;
        }
        Some(conflict)
    }

    /// Puts a member of a clique in the set, with all that follows. Gives the cliques on the way to a conflict.
    fn propagate(&mut self, edges: &BitGraph<WORDS>, start: usize, member: usize) -> Option<Set<WORDS>> {
        self.open.clone_from(&self.sizes);
        self.pending.clear();
        let mut possible = edges.alive;
        let (mut reason, mut vertex) = (start, member);
        let mut at = 0;
        loop {
            let excluded = edges.neighbours_in(vertex, possible);
            possible = possible - excluded;
            for other in excluded {
                self.reasons[other] = reason;
                for clique in self.cliques_of[other] {
                    self.open[clique] -= 1;
                    match self.open[clique] {
                        0 => return Some(self.trace(start, clique, possible)),
                        1 => self.pending.push(clique),
                        _ => {}
                    }
                }
            }
            reason = *self.pending.get(at)?;
            vertex = (self.members[reason] & possible).first()?;
            at += 1;
        }
    }

    fn trace(&self, start: usize, emptied: usize, possible: Set<WORDS>) -> Set<WORDS> {
        let mut traced = Set::EMPTY.with(start);
        let mut found = traced.with(emptied);
        while let Some(clique) = (found - traced).first() {
            traced.insert(clique);
            for member in self.members[clique] - possible {
                found.insert(self.reasons[member]);
            }
        }
        found
    }
}

/// Grows a clique from a vertex, each time by the candidate that keeps most of the others.
fn grow_clique<const WORDS: usize>(edges: &BitGraph<WORDS>, first: usize, left: Set<WORDS>) -> Set<WORDS> {
    let mut clique = Set::EMPTY.with(first);
    let mut candidates = edges.neighbours_in(first, left);
    let rank =
        |other: usize, candidates| (usize::MAX - edges.neighbours_in(other, candidates).len(), edges.degree(other));
    while let Some(vertex) = candidates.into_iter().min_by_key(|&other| rank(other, candidates)) {
        clique.insert(vertex);
        candidates = edges.neighbours_in(vertex, candidates);
    }
    clique
}
