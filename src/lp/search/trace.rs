//! What a search keeps for a certificate: its tree, and the dual bounds that fixed variables or raised a node's bound.

use std::{collections::HashMap, rc::Rc};

use super::{
    core_lp::ActiveRow,
    dual_bound::{DualBound, ONE},
    node::Decision,
    pool::SharedCut,
};
use crate::model::Cost;

/// The trace takes in no more nodes once its multipliers and cuts take this much, which would about fill a certificate.
const MOST_BYTES: usize = 400 << 20;

/// A dual bound in terms that outlast the LP.
pub struct Sum {
    /// What a cost of 1 counts as.
    pub unit: i128,
    /// Places in [`Trace::cuts`].
    pub multipliers: Vec<(usize, i128)>,
    pub lower: Cost,
}

pub enum Choice {
    Variable(usize),
    /// The place in [`Trace::cuts`] of the first child's row.
    Row(usize),
}

#[derive(Default)]
pub struct TracedNode {
    /// The sums that fixed variables, in their order.
    pub fixing: Vec<Rc<Sum>>,
    pub strongest: Option<Rc<Sum>>,
    /// Whether its fixed variables contradict each other.
    pub is_impossible: bool,
    /// The place of the first child, which the second one follows.
    pub branching: Option<(Choice, usize)>,
}

pub struct Trace {
    /// The root comes first.
    pub nodes: Vec<TracedNode>,
    pub cuts: Vec<Rc<SharedCut>>,
    /// The cost of the best solution. Variables were fixed as they are in any cheaper one.
    pub upper: Cost,
    places: HashMap<*const SharedCut, usize>,
    /// `None` below the nodes for which there was room.
    current: Option<usize>,
    /// The last sums of the current node and of the root.
    latest: Option<Rc<Sum>>,
    latest_at_root: Option<Rc<Sum>>,
    bytes: usize,
}

impl Trace {
    pub fn new(upper: Cost) -> Self {
        Self {
            nodes: vec![TracedNode::default()],
            cuts: Vec::new(),
            upper,
            places: HashMap::new(),
            current: Some(0),
            latest: None,
            latest_at_root: None,
            bytes: 0,
        }
    }

    pub fn ending_at(self, upper: Cost) -> Self {
        Self { upper, ..self }
    }

    pub fn note_duals(&mut self, rows: &[ActiveRow], dual_bound: &DualBound) {
        self.note(rows, &dual_bound.multipliers, ONE, dual_bound.lower());
    }

    pub fn note_farkas_ray(&mut self, rows: &[ActiveRow], ray: &DualBound) {
        self.note(rows, &ray.multipliers, 0, Cost::MAX);
    }

    /// The variables are fixed as in a solution, so its cost is a bound without any multiplier.
    pub fn note_all_fixed(&mut self, upper: Cost) {
        self.note(&[], &[], ONE, upper);
    }

    fn note(&mut self, rows: &[ActiveRow], multipliers: &[(usize, i128)], unit: i128, lower: Cost) {
        let Some(current) = self.current else { return };
        let multipliers = multipliers.iter().map(|&(row, multiplier)| (self.place(&rows[row].shared), multiplier));
        let sum = Rc::new(Sum { unit, multipliers: multipliers.collect(), lower });
        let strongest = &mut self.nodes[current].strongest;
        if strongest.as_ref().is_none_or(|strongest| strongest.lower <= lower) {
            *strongest = Some(Rc::clone(&sum));
        }
        if current == 0 {
            self.latest_at_root = Some(Rc::clone(&sum));
        }
        self.latest = Some(sum);
    }

    fn place(&mut self, shared: &Rc<SharedCut>) -> usize {
        *self.places.entry(Rc::as_ptr(shared)).or_insert_with(|| {
            self.bytes += shared.cut.bytes;
            self.cuts.push(Rc::clone(shared));
            self.cuts.len() - 1
        })
    }

    /// The root's last dual bound has fixed variables, perhaps not for the first time.
    pub fn fix_at_root(&mut self) {
        self.nodes[0].fixing.extend(self.latest_at_root.take());
    }

    /// The last dual bound has fixed variables below the current node.
    pub fn fix_here(&mut self) {
        if let Some(current) = self.current {
            self.nodes[current].fixing.extend(self.latest.clone());
        }
    }

    /// The places of the two children of the current node, given the decision for the first.
    pub fn branch(&mut self, first: &Decision) -> [Option<usize>; 2] {
        let Some(current) = self.current.filter(|_| self.bytes < MOST_BYTES) else { return [None; 2] };
        let choice = match first {
            Decision::Fix(variable, _) => Choice::Variable(*variable),
            Decision::Row(shared) => Choice::Row(self.place(shared)),
        };
        let child = self.nodes.len();
        self.nodes[current].branching = Some((choice, child));
        self.nodes.resize_with(child + 2, TracedNode::default);
        [Some(child), Some(child + 1)]
    }

    pub fn enter(&mut self, node: Option<usize>, is_possible: bool) {
        self.bytes += self.latest.take().map_or(0, |sum| size_of_val(sum.multipliers.as_slice()));
        self.current = node;
        if let Some(node) = node {
            self.nodes[node].is_impossible = !is_possible;
        }
    }
}
