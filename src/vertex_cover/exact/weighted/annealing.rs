//! A good first cover of a weighted graph, by simulated annealing over independent sets.
//!
//! A move adds a vertex and evicts its neighbours. The loss that it may make is drawn at random,
//! and falls to nothing over the sweeps.

use std::cmp::Reverse;

use rand::RngExt;

use crate::{
    model::{Cost, Deadline, SharedSort, random},
    vertex_cover::CoverGraph,
};

/// At first, each loss of the mean weight over this halves the chance of a move.
const COLDNESS: f64 = 6.0;

/// The best cover met in about so many steps. The first maximal independent set is always completed.
pub fn good_cover(instance: &CoverGraph, steps: usize, deadline: &Deadline) -> Vec<bool> {
    let (graph, weights) = (instance.graph(), instance.all_weights());
    let size = graph.size();
    let mean = weights.iter().sum::<Cost>() as f64 / size as f64;
    let mut set = IndependentSet { instance, inside: vec![false; size], gains: weights, weight: 0 };

    let worth = |vertex: usize| instance.weight(vertex) as f64 / (graph.degree(vertex) + 1) as f64;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by_number(|&vertex| Reverse(worth(vertex)));
    for vertex in order {
        if set.gains[vertex] > 0 {
            set.insert(vertex);
        }
    }

    let (mut best, mut best_weight) = (set.inside.clone(), set.weight);
    let mut random = random::stream(0, &["weighted cover"]);
    let sweeps = steps / size.max(1);
    for sweeps_left in (0..sweeps).rev().take_while(|_| !deadline.passed()) {
        let temperature = mean / COLDNESS * sweeps_left as f64 / sweeps as f64;
        for vertex in 0..size {
            let allowed = temperature * f64::from(random.random::<u32>().trailing_zeros());
            if !set.inside[vertex] && (-set.gains[vertex] as f64) < allowed {
                set.insert(vertex);
            }
        }
        if set.weight > best_weight {
            best.clone_from(&set.inside);
            best_weight = set.weight;
        }
    }
    best.into_iter().map(|inside| !inside).collect()
}

struct IndependentSet<'a> {
    instance: &'a CoverGraph,
    inside: Vec<bool>,
    /// The weight of each vertex less that of its neighbours in the set.
    gains: Vec<Cost>,
    weight: Cost,
}

impl IndependentSet<'_> {
    fn insert(&mut self, vertex: usize) {
        for other in self.instance.graph().neighbours(vertex) {
            if self.inside[other] {
                self.flip(other);
            }
        }
        self.flip(vertex);
    }

    fn flip(&mut self, vertex: usize) {
        self.inside[vertex] ^= true;
        let change = self.instance.weight(vertex) * if self.inside[vertex] { 1 } else { -1 };
        self.weight += change;
        for other in self.instance.graph().neighbours(vertex) {
            self.gains[other] -= change;
        }
    }
}
