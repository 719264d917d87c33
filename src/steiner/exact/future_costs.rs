//! Lower bounds on what it costs to complete a subtree, from a dual ascent.
//!
//! The rest of the tree leads from the root to the subtree's top and to the terminals outside it.
//! It pays the dual of every set that holds one of those, and the reduced costs on its way to the top.

use std::collections::BTreeMap;

use super::{dual_ascent::ascend_watched, reductions::bounds::Bounds};
use crate::{
    model::{Cost, Deadline, Stop},
    steiner::Network,
};

/// Terminals other than the root, one bit each.
pub type Set = u64;

/// For each group, the sum of its sets' duals, and for each vertex that of the sets which hold it.
type Duals = BTreeMap<Set, (Cost, Vec<Cost>)>;

/// Nested sets of one group, which the ascent takes one after another.
#[derive(Default)]
struct Run {
    number: u64,
    total: Cost,
    /// Each vertex, with the total before it joined.
    joined: Vec<(usize, Cost)>,
}

impl Run {
    fn add_to(self, duals: &mut Duals, bits: &[Set]) {
        let group = self.joined.iter().fold(0, |group, &(vertex, _)| group | bits[vertex]);
        let (total, held) = duals.entry(group).or_insert_with(|| (0, vec![0; bits.len()]));
        *total += self.total;
        for (vertex, before) in self.joined {
            held[vertex] += self.total - before;
        }
    }
}

pub struct FutureCosts {
    /// The sets of terminals that the ascent's sets hold.
    groups: Vec<Set>,
    /// For each vertex and group, the duals of the group's sets that do not hold the vertex.
    missed: Vec<Cost>,
    /// For each vertex, the bound before any dual is taken off.
    reaching: Vec<Cost>,
}

impl FutureCosts {
    /// `bits` has the bit of each vertex, or 0.
    #[inline(never)]
    pub fn new(network: &Network, root: usize, bits: &[Set], deadline: &Deadline) -> Result<Self, Stop> {
        let size = network.graph().size();
        let (mut duals, mut run) = (Duals::new(), Run::default());
        let ascent = ascend_watched(network, root, deadline, |cut, amount| {
            let is_next = cut.number == run.number;
            if !is_next || cut.members[run.joined.len()..].iter().any(|&vertex| bits[vertex] != 0) {
                std::mem::replace(&mut run, Run { number: cut.number, ..Run::default() }).add_to(&mut duals, bits);
            }
            run.joined.extend(cut.members[run.joined.len()..].iter().map(|&vertex| (vertex, run.total)));
            run.total += amount;
        });
        run.add_to(&mut duals, bits);
        let bounds = Bounds::new(network, &ascent, deadline)?;
        let missed = (0..size).flat_map(|vertex| duals.values().map(move |(total, held)| total - held[vertex]));
        Ok(Self {
            groups: duals.keys().copied().collect(),
            missed: missed.collect(),
            reaching: (0..size).map(|vertex| bounds.reaching(vertex)).collect(),
        })
    }

    pub fn of(&self, top: usize, set: Set) -> Cost {
        let missed = self.groups.iter().zip(&self.missed[top * self.groups.len()..]);
        self.reaching[top] - missed.map(|(group, &dual)| if group & !set == 0 { dual } else { 0 }).sum::<Cost>()
    }
}
