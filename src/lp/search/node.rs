//! The open nodes of the search tree, and their order.

use std::{cmp::Ordering, rc::Rc};

use super::{core_lp::Snapshot, pool::SharedCut};
use crate::model::Cost;

/// What sets a node apart from its parent.
pub enum Decision {
    Fix(usize, bool),
    Row(Rc<SharedCut>),
}

/// What the two children of a node start from.
pub struct Parent {
    pub snapshot: Snapshot,
    pub fixings: Vec<(u32, bool)>,
    pub depth: usize,
    pub bound: Cost,
}

pub struct Node {
    pub parent: Rc<Parent>,
    pub decision: Decision,
    pub estimate: f64,
    pub number: usize,
    /// Its place in the trace, if one is kept and has room for it.
    pub traced: Option<usize>,
}

impl Node {
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.parent.snapshot.bytes() + size_of_val(self.parent.fixings.as_slice())
    }
}

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        other.estimate.total_cmp(&self.estimate).then(self.number.cmp(&other.number))
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}
