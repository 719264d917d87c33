//! A small weighted graph as a bit matrix, with the [rules](super::rules) in the form that a search needs.
//!
//! Here the goal is a heaviest independent set, which is what a lightest cover leaves out.

use crate::{
    model::Cost,
    vertex_cover::{
        CoverGraph,
        exact::{bit_graph::BitGraph, bit_set::Set},
    },
};

#[derive(Clone)]
pub struct WeightedGraph<const WORDS: usize> {
    pub edges: BitGraph<WORDS>,
    pub weights: Vec<Cost>,
}

/// An independent set with its weight.
#[derive(Clone, Copy)]
pub struct Independent<const WORDS: usize> {
    pub vertices: Set<WORDS>,
    pub weight: Cost,
}

impl<const WORDS: usize> Independent<WORDS> {
    pub const EMPTY: Self = Self { vertices: Set::EMPTY, weight: 0 };

    pub fn and(self, other: Self) -> Self {
        Self { vertices: self.vertices | other.vertices, weight: self.weight + other.weight }
    }
}

/// A removed vertex, which joins the set unless a watched one does. Then `instead` do.
struct Choice<const WORDS: usize> {
    vertex: usize,
    watched: Set<WORDS>,
    instead: Set<WORDS>,
}

/// What the reductions have decided.
pub struct Decisions<const WORDS: usize> {
    /// Its weight includes what the choices add.
    pub chosen: Independent<WORDS>,
    choices: Vec<Choice<WORDS>>,
}

impl<const WORDS: usize> Decisions<WORDS> {
    pub fn new() -> Self {
        Self { chosen: Independent::EMPTY, choices: Vec::new() }
    }

    /// An independent set of the graph before the reductions, from one of the graph after them.
    pub fn lift(&self, rest: Independent<WORDS>) -> Independent<WORDS> {
        let Independent { mut vertices, weight } = self.chosen.and(rest);
        for choice in self.choices.iter().rev() {
            let is_free = (vertices & choice.watched).is_empty();
            vertices = if is_free { vertices.with(choice.vertex) } else { vertices | choice.instead };
        }
        Independent { vertices, weight }
    }

    fn postpone(&mut self, choice: Choice<WORDS>, weight: Cost) {
        self.choices.push(choice);
        self.chosen.weight += weight;
    }
}

impl<const WORDS: usize> WeightedGraph<WORDS> {
    pub fn new(instance: &CoverGraph) -> Self {
        let graph = instance.graph();
        let rows = (0..graph.size()).map(|vertex| graph.neighbours(vertex).collect()).collect();
        Self { edges: BitGraph::new(rows), weights: instance.all_weights() }
    }

    /// Removes a vertex and its neighbours, and gives the set of that vertex alone.
    pub fn choose(&mut self, vertex: usize) -> Independent<WORDS> {
        self.edges.remove(self.edges.neighbours(vertex).with(vertex));
        Independent { vertices: Set::EMPTY.with(vertex), weight: self.weights[vertex] }
    }

    #[inline(never)]
    pub fn reduce(&mut self, decisions: &mut Decisions<WORDS>) {
        while let Some((vertex, around)) = self.edges.next_changed() {
            let weight = self.weights[vertex];
            let is_dominated =
                |&other: &usize| self.is_within(around - self.edges.neighbours_in(other, around), weight);
            if self.is_within(around, weight) {
                decisions.chosen = decisions.chosen.and(self.choose(vertex));
            } else if let Some(dominated) = around.into_iter().find(is_dominated) {
                self.edges.remove(Set::EMPTY.with(dominated));
            } else if self.edges.gap(around).is_none() {
                self.transfer(vertex, around, decisions);
            } else if !self.edges.has_edge_in(around) {
                self.try_to_fold(vertex, around, decisions);
            }
        }
    }

    /// Whether a set weighs at most so much.
    #[inline]
    fn is_within(&self, set: Set<WORDS>, mut weight: Cost) -> bool {
        set.into_iter().all(|vertex| {
            weight -= self.weights[vertex];
            weight >= 0
        })
    }

    /// The neighbours are a clique. None is dominated, so each is heavier than the vertex.
    fn transfer(&mut self, vertex: usize, around: Set<WORDS>, decisions: &mut Decisions<WORDS>) {
        let weight = self.weights[vertex];
        self.edges.remove(Set::EMPTY.with(vertex));
        for other in around {
            self.weights[other] -= weight;
            self.edges.note_change(other);
        }
        decisions.postpone(Choice { vertex, watched: around, instead: Set::EMPTY }, weight);
    }

    /// The neighbours have no edge among them, and together outweigh the vertex.
    fn try_to_fold(&mut self, vertex: usize, around: Set<WORDS>, decisions: &mut Decisions<WORDS>) {
        let weight = self.weights[vertex];
        let Some(lightest) = around.into_iter().min_by_key(|&other| self.weights[other]) else { return };
        let (kept, merged) = (Set::EMPTY.with(lightest), around.without(lightest));
        if !self.is_within(merged, weight) {
            return;
        }
        self.edges.remove(merged.with(vertex));
        for other in merged {
            self.edges.join(kept, self.edges.neighbours(other));
            self.weights[lightest] += self.weights[other];
        }
        self.weights[lightest] -= weight;
        self.edges.note_change(lightest);
        decisions.postpone(Choice { vertex, watched: kept, instead: merged }, weight);
    }
}
