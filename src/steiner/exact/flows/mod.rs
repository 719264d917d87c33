//! Bounds and reduced costs near those of the LP, without the simplex method.
//!
//! A tree carries one unit of flow from the root to each other terminal, its sink. Share the cost of each arc among
//! the sinks in any way: the tree then costs at least the sum of the sinks' distances from the root, each by its own
//! shares, plus what is left unshared on its arcs. The best sharing gives the value of the directed cut relaxation
//! (R. T. Wong, 1984). [`saddle`] proposes the shares; they are rounded here, and the bound is computed in integers.

mod saddle;

use super::dual_ascent::{Ascent, arc, ascend_from, ends};
use crate::{
    graph::shortest_paths::ShortestPaths,
    model::{Cost, Deadline, Stop, limits},
    steiner::Network,
};
use saddle::Saddle;

/// The most parts that a unit of weight is divided into.
const FINEST: Cost = 1 << 20;

pub struct Flows<'a> {
    network: &'a Network,
    root: usize,
    sinks: Vec<usize>,
    /// Every tree pays at least this much beside the costs of its arcs.
    paid: Cost,
    costs: Vec<Cost>,
    unit: Cost,
    saddle: Saddle<'a>,
}

impl<'a> Flows<'a> {
    /// `upper` is about the weight of a good tree. The bounds hold whatever it is.
    #[inline(never)]
    pub fn new(network: &'a Network, root: usize, upper: Cost) -> Self {
        let (graph, upper) = (network.graph(), upper.max(1));
        let sinks: Vec<_> = network.terminals().iter().copied().filter(|&terminal| terminal != root).collect();
        let mut costs: Vec<_> = graph.edges().iter().flat_map(|edge| [edge.weight.min(upper); 2]).collect();

        // An arc enters each sink and one leaves the root. Paying for those at once spares the method a long climb.
        let mut paid = 0;
        for &sink in &sinks {
            let entering = graph.incident(sink).map(|(tail, edge)| arc(edge, tail, sink));
            let least = entering.clone().map(|arc| costs[arc]).min().unwrap_or(0);
            for arc in entering {
                costs[arc] -= least;
            }
            paid += least;
        }
        let leaving = graph.incident(root).map(|(head, edge)| arc(edge, root, head));
        let least = leaving.clone().map(|arc| costs[arc]).min().unwrap_or(0);
        // Enough stays on the root's arcs that a second one is no bargain.
        let at_root = (least - (upper - paid - least).max(0)).max(0);
        for arc in leaving {
            costs[arc] -= at_root;
            costs[arc ^ 1] = upper;
        }
        paid += at_root;

        let mut weights: Vec<_> = graph.edges().iter().map(|edge| edge.weight).collect();
        let typical = *weights.select_nth_unstable(graph.edges().len() / 2).1;
        let saddle = Saddle::new(network, root, &sinks, &costs, typical.max(1) as f32);
        let total = costs.iter().fold(paid + upper, |total, &cost| total.saturating_add(cost));
        let unit = (limits::TOTAL_WEIGHT / total).clamp(1, FINEST);
        Self { network, root, sinks, paid, costs, unit, saddle }
    }

    pub fn improve(&mut self, steps: usize, deadline: &Deadline) -> Result<(), Stop> {
        self.saddle.run(steps, deadline)
    }

    /// How much of each edge the relaxation uses, about.
    pub fn usage(&self) -> Vec<f64> {
        let edges = 0..self.costs.len() / 2;
        edges.map(|edge| f64::from(self.saddle.capacity(2 * edge) + self.saddle.capacity(2 * edge + 1))).collect()
    }

    /// The bound and the reduced costs that the present potentials prove.
    #[inline(never)]
    pub fn ascent(&self, deadline: &Deadline) -> Result<Ascent, Stop> {
        let graph = self.network.graph();
        let mut reduced = self.tolled_costs();
        let rise = |commodity: usize, tail: usize, head: usize| {
            f64::from(self.saddle.potential(head, commodity) - self.saddle.potential(tail, commodity)).max(0.0)
        };
        // A share is in proportion to the rise of the potential, and smaller where the rises exceed the cost.
        let rate = |arc: usize| {
            let (tail, head) = ends(graph, arc);
            let rises: f64 = (0..self.sinks.len()).map(|commodity| rise(commodity, tail, head)).sum();
            (self.unit as f64).min(reduced[arc] as f64 / rises)
        };
        let rates: Vec<_> = (0..reduced.len()).map(rate).collect();

        let (mut bound, mut paths) = (self.paid * self.unit, ShortestPaths::new(graph.size()));
        let mut settled = Vec::new();
        for (commodity, &sink) in self.sinks.iter().enumerate() {
            paths.clear();
            paths.add_source(sink);
            settled.clear();
            while let Some(head) = paths.settle().filter(|&head| head != self.root) {
                settled.push(head);
                for (tail, edge) in graph.incident(head) {
                    let arc = arc(edge, tail, head);
                    let share = (rise(commodity, tail, head) * rates[arc]) as Cost;
                    paths.relax(head, tail, edge, share.clamp(0, reduced[arc]));
                }
            }
            // Of its share of an arc, the sink needs only the amount by which the arc brings it nearer.
            let whole = paths.distance(self.root);
            for &head in &settled {
                for (tail, edge) in graph.incident(head) {
                    reduced[arc(edge, tail, head)] -= (paths.distance(tail).min(whole) - paths.distance(head)).max(0);
                }
            }
            bound += whole;
            deadline.check()?;
        }
        Ok(ascend_from(self.network, Ascent { root: self.root, unit: self.unit, bound, reduced }, deadline, |_, _| {}))
    }

    /// A tree leaves a non-terminal at least as often as it enters it. So it gets no dearer if a toll is added to
    /// the arcs into the vertex and taken off those out of it. Tolls are lowered until no cost is negative.
    fn tolled_costs(&self) -> Vec<Cost> {
        let graph = self.network.graph();
        let mut tolls = ShortestPaths::new(graph.size());
        for vertex in 0..graph.size() {
            let toll = (f64::from(self.saddle.toll(vertex)) * self.unit as f64) as Cost;
            let most = if self.network.is_terminal(vertex) { 0 } else { limits::TOTAL_WEIGHT };
            tolls.offer(vertex, toll.clamp(0, most), vertex, 0);
        }
        while let Some(head) = tolls.settle() {
            for (tail, edge) in graph.incident(head) {
                tolls.relax(head, tail, edge, self.costs[arc(edge, tail, head)] * self.unit);
            }
        }
        let tolled = |arc: usize| {
            let (tail, head) = ends(graph, arc);
            self.costs[arc] * self.unit + tolls.distance(head) - tolls.distance(tail)
        };
        (0..self.costs.len()).map(tolled).collect()
    }
}
