//! A cover that grows by the vertex of least weight for each of its uncovered edges.

use std::{cmp::Ordering, collections::BTreeMap};

use super::CoverGraph;
use crate::{
    graph::Graph,
    model::{Deadline, Stop},
};

/// A weight over a positive number of edges, compared exactly.
#[derive(Clone, Copy)]
pub struct Rate {
    pub weight: u128,
    pub edges: u32,
}

impl Ord for Rate {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.weight * u128::from(other.edges)).cmp(&(other.weight * u128::from(self.edges)))
    }
}

impl PartialOrd for Rate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Rate {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Rate {}

pub struct CheapestFirst<'a> {
    graph: &'a Graph,
    pub chosen: Vec<bool>,
    uncovered: Vec<u32>,
    /// A vertex is filed under a rate that may since have risen, and is filed again when met.
    filed: BTreeMap<Rate, Vec<usize>>,
    /// The least rate, and the vertices still filed under it, the lowest last.
    least: Rate,
    tied: Vec<usize>,
    steps: usize,
}

impl<'a> CheapestFirst<'a> {
    /// Starts from the vertices with a loop.
    pub fn new(instance: &'a CoverGraph, weight: impl Fn(usize) -> u128, deadline: &Deadline) -> Result<Self, Stop> {
        let (graph, chosen) = (instance.graph(), instance.forced());
        let mut uncovered = vec![0; graph.size()];
        let mut filed = BTreeMap::<_, Vec<_>>::new();
        for vertex in (0..graph.size()).filter(|&vertex| !chosen[vertex]) {
            if vertex % 4096 == 0 {
                deadline.check()?;
            }
            let edges = graph.neighbours(vertex).filter(|&other| !chosen[other]).count() as u32;
            uncovered[vertex] = edges;
            if edges > 0 {
                filed.entry(Rate { weight: weight(vertex), edges }).or_default().push(vertex);
            }
        }
        Ok(Self { graph, chosen, uncovered, filed, least: Rate { weight: 0, edges: 1 }, tied: Vec::new(), steps: 0 })
    }

    /// The lowest vertex of least rate, while an edge is uncovered. It must be taken before the next call. The weights
    /// may have changed since the last call, but no rate may have fallen.
    pub fn cheapest(
        &mut self,
        weight: impl Fn(usize) -> u128,
        deadline: &Deadline,
    ) -> Result<Option<(usize, Rate)>, Stop> {
        while let Some(vertex) = self.next_filed() {
            if self.steps.is_multiple_of(1024) {
                deadline.check()?;
            }
            self.steps += 1;
            let rate = Rate { weight: weight(vertex), edges: self.uncovered[vertex] };
            if rate.edges == 0 {
                continue;
            }
            if rate > self.least {
                self.filed.entry(rate).or_default().push(vertex);
                continue;
            }
            return Ok(Some((vertex, rate)));
        }
        Ok(None)
    }

    /// Puts a vertex in the cover, and shows the other end of each edge that it newly covers.
    pub fn take(&mut self, vertex: usize, mut charge: impl FnMut(usize)) {
        self.chosen[vertex] = true;
        for other in self.graph.neighbours(vertex).filter(|&other| !self.chosen[other]) {
            self.uncovered[other] -= 1;
            charge(other);
        }
    }

    fn next_filed(&mut self) -> Option<usize> {
        if self.tied.is_empty() {
            (self.least, self.tied) = self.filed.pop_first()?;
            self.tied.sort_unstable();
            self.tied.reverse();
        }
        self.tied.pop()
    }
}
