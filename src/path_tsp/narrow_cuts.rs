//! The cuts across which a solution x of the path LP is below 2. They separate the ends, and form a chain.

use std::{cmp::Reverse, ops::Range};

use super::PathInstance;
use crate::{
    graph::cuts::FlowNetwork,
    model::{Deadline, SharedSort, Stop},
    tsp::rounding::{Layer, Support, TOLERANCE},
};

pub(super) struct NarrowCuts {
    /// For each city, how many narrow cuts lie between it and the start.
    pub levels: Vec<usize>,
    /// The value of each cut, from the start on. Cut `i` has the levels up to `i` on its near side.
    pub values: Vec<f64>,
}

impl NarrowCuts {
    pub fn find(instance: &PathInstance, support: &Support, deadline: &Deadline) -> Result<Self, Stop> {
        Self::among(instance.size(), instance.from(), support, deadline)
    }

    /// Two cities share a level unless less than 2 can flow between them, so one flow for each city is enough.
    pub fn among(size: usize, start: usize, support: &Support, deadline: &Deadline) -> Result<Self, Stop> {
        let mut network = FlowNetwork::new(size);
        for &(u, v, value) in support {
            network.add_edge(u, v, value);
        }
        let mut cuts = Self { levels: vec![0; size], values: Vec::new() };
        // A city of each level. All cities so far are inseparable from their level's.
        let mut anchors = vec![start];
        for city in (0..size).filter(|&city| city != start) {
            deadline.check()?;
            let level = cuts.levels[city];
            network.reset_flow();
            let value = network.augment(city, anchors[level], 2.0);
            if value < 2.0 - TOLERANCE {
                network.source_side(city);
                let is_beyond = |other| network.in_side(other) != network.in_side(start);
                for (other, its_level) in cuts.levels.iter_mut().enumerate() {
                    *its_level += usize::from(*its_level > level || (*its_level == level && is_beyond(other)));
                }
                anchors.insert(cuts.levels[city], city);
                cuts.values.insert(level, value);
            }
        }
        Ok(cuts)
    }

    /// The chain of the cuts whose values pass a test.
    pub fn only(&self, keep: impl Fn(f64) -> bool) -> Self {
        let mut kept_before = vec![0];
        for (level, &value) in self.values.iter().enumerate() {
            kept_before.push(kept_before[level] + usize::from(keep(value)));
        }
        let levels = self.levels.iter().map(|&level| kept_before[level]).collect();
        Self { levels, values: self.values.iter().copied().filter(|&value| keep(value)).collect() }
    }

    /// The same chain, from the end to the start.
    pub fn reversed(&self) -> Self {
        let levels = self.levels.iter().map(|level| self.values.len() - level).collect();
        Self { levels, values: self.values.iter().rev().copied().collect() }
    }

    /// The cuts that an edge of the support crosses.
    pub fn crossed_by(&self, (u, v, _): (usize, usize, f64)) -> Range<usize> {
        self.levels[u].min(self.levels[v])..self.levels[u].max(self.levels[v])
    }

    /// How many of some edges of the support cross each cut.
    pub fn crossings(&self, support: &Support, edges: &[usize]) -> Vec<usize> {
        let mut counts = vec![0; self.values.len()];
        for &edge in edges {
            for count in &mut counts[self.crossed_by(support[edge])] {
                *count += 1;
            }
        }
        counts
    }

    /// A layer for each distinct value, widest first. Its trees cross once each cut of at most that value,
    /// so the layers in which a cut C is crossed once weigh 2 - x(C).
    pub fn layers(&self) -> Vec<Layer> {
        let mut widths = self.values.clone();
        widths.sort_by_number(|&width| Reverse(width));
        widths.dedup_by(|narrower, wider| *wider - *narrower < TOLERANCE);

        let mut previous = 2.0;
        let layer = |width: f64| {
            let slices = self.only(|value| value <= width).levels;
            Layer { weight: std::mem::replace(&mut previous, width) - width, slices }
        };
        widths.into_iter().map(layer).collect()
    }
}
