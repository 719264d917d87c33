//! The variables of the directed cut formulation, and its rows.

use super::dual_ascent::{arc, ends};
use crate::{
    lp::LpRow,
    model::{Cost, SharedSort},
    steiner::Network,
};

/// A variable for each arc that a tree directed away from the root may use.
pub struct Arcs<'a> {
    pub network: &'a Network,
    pub root: usize,
    /// The arc of each variable, in increasing order.
    pub arcs: Vec<usize>,
    variables: Vec<Option<u32>>,
}

impl<'a> Arcs<'a> {
    pub fn new(network: &'a Network, root: usize, is_useful: impl Fn(usize) -> bool) -> Self {
        let count = 2 * network.graph().edges().len();
        let arcs: Vec<_> = (0..count).filter(|&arc| ends(network.graph(), arc).1 != root && is_useful(arc)).collect();
        let mut variables = vec![None; count];
        for (variable, &arc) in arcs.iter().enumerate() {
            variables[arc] = Some(variable as u32);
        }
        Self { network, root, arcs, variables }
    }

    pub fn variable(&self, arc: usize) -> Option<usize> {
        self.variables[arc].map(|variable| variable as usize)
    }

    pub fn ends(&self, variable: usize) -> (usize, usize) {
        ends(self.network.graph(), self.arcs[variable])
    }

    pub fn costs(&self) -> Vec<Cost> {
        self.arcs.iter().map(|arc| self.network.graph().edges()[arc / 2].weight).collect()
    }

    /// The terminals other than the root.
    pub fn sinks(&self) -> impl Iterator<Item = usize> + '_ {
        self.network.terminals().iter().copied().filter(|&terminal| terminal != self.root)
    }

    /// The variables of the arcs into a vertex, each after its tail.
    pub fn entering(&self, head: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        let incident = self.network.graph().incident(head);
        incident.filter_map(move |(tail, edge)| Some((tail, self.variable(arc(edge, tail, head))?)))
    }

    pub fn inflow_terms(&self, head: usize) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.entering(head).map(|(_, variable)| (variable, 1.0))
    }

    /// The value that enters each vertex, and the value that leaves it.
    pub fn flows(&self, values: &[f64], support: &[usize]) -> Vec<(f64, f64)> {
        let mut flows = vec![(0.0, 0.0); self.network.graph().size()];
        for &variable in support {
            let (tail, head) = self.ends(variable);
            flows[head].0 += values[variable];
            flows[tail].1 += values[variable];
        }
        flows
    }

    /// A vertex that is not a terminal is left at least as often as it is entered.
    pub fn balance_row(&self, vertex: usize) -> LpRow {
        let leaving =
            self.network.graph().incident(vertex).filter_map(|(to, edge)| self.variable(arc(edge, vertex, to)));
        sorted(LpRow::at_most(self.inflow_terms(vertex).chain(leaving.map(|variable| (variable, -1.0))), 0.0))
    }

    /// An arc is used only if its tail is entered from another vertex than its head.
    pub fn continuation_row(&self, variable: usize) -> LpRow {
        let (tail, head) = self.ends(variable);
        let entering = self.entering(tail).filter(|&(from, _)| from != head).map(|(_, other)| (other, 1.0));
        sorted(LpRow::at_least(entering.chain([(variable, -1.0)]), 0.0))
    }

    /// The tree enters a set that holds a terminal and not the root.
    ///
    /// A terminal is entered exactly once, so its arcs from outside are written as one less its arcs
    /// from inside where that is shorter.
    pub fn cut_row(&self, members: &[usize], is_inside: impl Fn(usize) -> bool) -> LpRow {
        let mut row = LpRow::at_least([], 1.0);
        for &head in members {
            let from = |inside: bool| {
                let is_inside = &is_inside;
                self.entering(head).filter(move |&(tail, _)| is_inside(tail) == inside).map(|(_, variable)| variable)
            };
            if self.network.is_terminal(head) && from(true).count() < from(false).count() {
                row.terms.extend(from(true).map(|variable| (variable, -1.0)));
                row.lower -= 1.0;
            } else {
                row.terms.extend(from(false).map(|variable| (variable, 1.0)));
            }
        }
        sorted(row)
    }
}

fn sorted(mut row: LpRow) -> LpRow {
    row.terms.sort_by_number(|&(variable, _)| variable);
    row
}
