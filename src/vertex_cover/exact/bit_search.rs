//! Branch and reduce on a graph small enough for a bit matrix.
//!
//! Each node reduces its graph, prunes by the clique bound, splits off a component if there is one,
//! and branches on a vertex of highest degree: it is in the independent set, or it is not. Only the
//! first branch recurses, and it removes at least four vertices, so the stack stays shallow.

use super::{
    bit_graph::{BitGraph, Trail},
    bit_set::Set,
    budget::Budget,
    clique_bound::{CliqueBound, MOST_VERTICES},
    weighted,
};
use crate::{graph::Graph, model::Cost, vertex_cover::CoverGraph};

const MOST_WORDS: usize = MOST_VERTICES / 64;

pub struct BitSearch {
    /// Once it has run out, an answer may not be the best.
    pub budget: Budget,
    cliques: CliqueBound,
}

impl BitSearch {
    pub fn new(budget: Budget) -> Self {
        Self { budget, cliques: CliqueBound::new() }
    }

    pub fn suits(graph: &Graph) -> bool {
        graph.size() <= MOST_VERTICES
    }

    /// The bound of the search's root on the weight of a cover.
    pub fn lower_bound(&mut self, instance: &CoverGraph) -> Cost {
        if instance.weights().is_some() {
            return weighted::bit_search::lower_bound(instance);
        }
        (instance.graph().size() - self.cliques.bound(&matrix(instance.graph()), None)) as Cost
    }

    /// A lightest cover, if it weighs less than `limit`.
    pub fn cover_below(&mut self, instance: &CoverGraph, limit: Cost) -> Option<Vec<bool>> {
        if instance.weights().is_some() {
            return weighted::bit_search::cover_below(instance, limit, &mut self.budget);
        }
        let graph = instance.graph();
        let independent = self.search(matrix(graph), (graph.size() as Cost + 1 - limit).max(0) as usize)?;
        Some((0..graph.size()).map(|vertex| !independent.contains(vertex)).collect())
    }

    /// A largest independent set, if it has at least `wanted` vertices.
    fn search<const WORDS: usize>(&mut self, mut graph: BitGraph<WORDS>, mut wanted: usize) -> Option<Set<WORDS>> {
        let (mut trail, mut best) = (Trail::new(), None);
        while self.budget.spend(graph.work_of_node()) {
            graph.reduce(&mut trail);
            let missing = wanted.saturating_sub(trail.gain());
            let Some(first) = graph.alive.first() else {
                return if missing == 0 { Some(trail.lift(Set::EMPTY)) } else { best };
            };
            if missing > 0 && self.cliques.bound(&graph, Some(missing - 1)) < missing {
                break;
            }
            if const { WORDS > 1 } && graph.alive.len() <= 32 * WORDS {
                return self.search_narrower(&graph, missing).map(|rest| trail.lift(rest)).or(best);
            }

            if let Some([smaller, larger]) = graph.sides(first) {
                let mut part = graph.clone();
                part.alive = smaller;
                graph.alive = larger;
                let needed = missing.saturating_sub(self.cliques.bound(&graph, None));
                let Some(independent) = self.search(part, needed) else { break };
                trail.choose_all(independent);
                continue;
            }

            let vertex = branching_vertex(&graph).unwrap_or(first);
            let mut with_vertex = graph.clone();
            with_vertex.remove(graph.neighbours(vertex).with(vertex));
            if let Some(rest) = self.search(with_vertex, missing.saturating_sub(1)) {
                let found = trail.lift(rest.with(vertex));
                wanted = found.len() + 1;
                best = Some(found);
            }
            graph.remove(Set::EMPTY.with(vertex));
        }
        best
    }

    /// The same search in as few words as hold the graph, which is at most half as many.
    fn search_narrower<const WORDS: usize>(&mut self, graph: &BitGraph<WORDS>, wanted: usize) -> Option<Set<WORDS>> {
        let order: Vec<usize> = graph.alive.into_iter().collect();
        // The constant conditions keep the cases that cannot occur from being compiled.
        match order.len().div_ceil(64) {
            5.. if const { WORDS > 8 } => self.search_in::<WORDS, 8>(graph, &order, wanted),
            3.. if const { WORDS > 4 } => self.search_in::<WORDS, 4>(graph, &order, wanted),
            2.. if const { WORDS > 2 } => self.search_in::<WORDS, 2>(graph, &order, wanted),
            _ => self.search_in::<WORDS, 1>(graph, &order, wanted),
        }
    }

    fn search_in<const WORDS: usize, const FEWER: usize>(
        &mut self,
        graph: &BitGraph<WORDS>,
        order: &[usize],
        wanted: usize,
    ) -> Option<Set<WORDS>> {
        let independent = self.search::<FEWER>(graph.renumbered(order), wanted)?;
        Some(independent.into_iter().map(|vertex| order[vertex]).collect())
    }
}

fn matrix(graph: &Graph) -> BitGraph<MOST_WORDS> {
    BitGraph::new((0..graph.size()).map(|vertex| graph.neighbours(vertex).collect()).collect())
}

/// Of the vertices of highest degree, the one with the fewest edges among its neighbours.
fn branching_vertex<const WORDS: usize>(graph: &BitGraph<WORDS>) -> Option<usize> {
    let highest = graph.alive.into_iter().map(|vertex| graph.degree(vertex)).max()?;
    graph.alive.into_iter().filter(|&vertex| graph.degree(vertex) == highest).min_by_key(|&vertex| {
        let around = graph.neighbours(vertex);
        around.into_iter().map(|other| graph.neighbours_in(other, around).len()).sum::<usize>()
    })
}
