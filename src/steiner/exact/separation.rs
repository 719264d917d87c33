//! Finding the rows of the directed cut formulation that a point violates.
//!
//! A terminal that cannot receive one unit of flow from the root lies behind a violated cut. Of the
//! minimum cuts this takes the back cut, which is nearest to the terminal, and then fills its arcs
//! to find the cuts nested around it. Source: T. Koch and A. Martin, Networks 32, 1998.

use super::arcs::Arcs;
use crate::{
    graph::cuts::FlowNetwork,
    lp::{LpRow, Point},
    model::Deadline,
};

/// A row is violated if it is missed by more than this.
const TOLERANCE: f64 = 1e-6;
/// A little capacity on every arc, so that of the minimum cuts one with few arcs is found.
const CREEP: f64 = 1e-6;
const MOST_NESTED: usize = 4;

/// The violated rows that speak of a single vertex. Flow balance is not implied by the cuts.
pub fn vertex_rows(arcs: &Arcs, point: &Point<LpRow>, with_balance: bool) -> Vec<LpRow> {
    let flows = arcs.flows(point.values, point.support);
    let mut rows = Vec::new();
    for (vertex, &(entering, leaving)) in flows.iter().enumerate() {
        if entering > 1.0 + TOLERANCE {
            rows.push(LpRow::at_most(arcs.inflow_terms(vertex), 1.0));
        }
        if with_balance && entering > leaving + TOLERANCE && !arcs.network.is_terminal(vertex) {
            rows.push(arcs.balance_row(vertex));
        }
    }
    for &variable in point.support {
        let (tail, _) = arcs.ends(variable);
        let back = arcs.variable(arcs.arcs[variable] ^ 1).map_or(0.0, |back| point.values[back]);
        if tail != arcs.root && point.values[variable] + back > flows[tail].0 + TOLERANCE {
            rows.push(arcs.continuation_row(variable));
        }
    }
    rows
}

#[derive(Default)]
pub struct Separator {
    /// The arcs with a positive value and those of the cuts so far, which say quickly whether a terminal has a violated cut.
    support: FlowNetwork,
    /// Every arc, numbered like its variable.
    whole: FlowNetwork,
    inside: Vec<bool>,
}

impl Separator {
    pub fn cuts(&mut self, arcs: &Arcs, point: &Point<LpRow>, deadline: &Deadline) -> Vec<LpRow> {
        self.load(arcs, point);
        let mut rows = Vec::new();
        for sink in arcs.sinks().take_while(|_| !deadline.passed()) {
            self.nested_cuts(arcs, sink, &mut rows);
            // The cuts around this terminal are dealt with. As a source it keeps later flows short.
            self.support.add_arc(arcs.root, sink, 1.0);
            self.whole.add_arc(arcs.root, sink, 1.0);
        }
        rows
    }

    fn load(&mut self, arcs: &Arcs, point: &Point<LpRow>) {
        let size = arcs.network.graph().size();
        self.support.clear(size);
        self.whole.clear(size);
        self.inside.resize(size, false);
        for (variable, &value) in point.values.iter().enumerate() {
            let (tail, head) = arcs.ends(variable);
            if value > 0.0 {
                self.support.add_arc(tail, head, value);
            }
            self.whole.add_arc(tail, head, if point.eliminated[variable] { value } else { value + CREEP });
        }
    }

    #[inline(never)]
    fn nested_cuts(&mut self, arcs: &Arcs, sink: usize, rows: &mut Vec<LpRow>) {
        self.support.reset_flow();
        self.whole.reset_flow();
        let (mut flow, mut with_creep) = (0.0, 0.0);
        for _ in 0..MOST_NESTED {
            flow += self.support.augment(arcs.root, sink, 1.0 - flow);
            if flow >= 1.0 - TOLERANCE {
                return;
            }
            with_creep += self.whole.augment(arcs.root, sink, 1.0 - with_creep);
            if with_creep > 1.0 - TOLERANCE {
                // The creep has hidden a slight violation.
                if rows.is_empty() {
                    let members = self.support.sink_side(sink).to_vec();
                    rows.push(arcs.cut_row(&members, |vertex| self.support.in_side(vertex)));
                }
                return;
            }
            let back = self.whole.sink_side(sink).to_vec();
            rows.push(self.fill_cut(arcs, &back));
        }
    }

    /// The row of a cut. Its arcs get full capacity, so that later cuts of the round avoid them.
    fn fill_cut(&mut self, arcs: &Arcs, members: &[usize]) -> LpRow {
        for &vertex in members {
            self.inside[vertex] = true;
        }
        for (tail, variable) in members.iter().flat_map(|&head| arcs.entering(head)) {
            if !self.inside[tail] {
                self.whole.set_capacity(variable, 1.0 + CREEP);
                self.support.add_arc(tail, arcs.ends(variable).1, 1.0);
            }
        }
        let row = arcs.cut_row(members, |vertex| self.inside[vertex]);
        for &vertex in members {
            self.inside[vertex] = false;
        }
        row
    }
}
