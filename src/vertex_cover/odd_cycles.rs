//! Pays for the short odd cycles, solves the relaxation on the rest, and covers its halves by
//! breadth-first layers.
//!
//! - Guarantee: at most (2 - 1/k) OPT, for the least k with (2k - 1)^k >= n. A cover holds j of the
//!   2j - 1 vertices of an odd cycle, which pays for all of them if j <= k. Without such cycles the
//!   first k layers are independent, and they cannot all outgrow the last by a factor of 2k - 1.
//! - Time: O(nm), and far less on a graph that is bipartite or rich in short cycles.
//! - Ties: loops come first, as cycles of one vertex; then cycles as breadth-first searches meet
//!   them, from the lowest vertex up. Layers start from the lowest of the heaviest vertices.
//! - Source: R. Bar-Yehuda and S. Even, Annals of Discrete Mathematics 25, 1985; for unit weights
//!   also B. Monien and E. Speckenmeyer, Acta Informatica 22, 1985.

use std::cmp::Reverse;

use super::{Cover, CoverGraph, relaxation::Relaxation, short_cycles::ShortCycles};
use crate::{
    graph::Graph,
    model::{Context, Cost, Deadline, Fraction, Proof, SharedSort, Stop},
};

/// The most vertices that the listed algorithm takes.
pub(super) const MOST_VERTICES: usize = 100_000;

/// A cover of at most 2 - 1/k times the least weight, for the least k with (2k - 1)^k >= n.
///
/// # Errors
/// [`Stop::Timeout`] at the deadline.
pub fn odd_cycles(instance: &CoverGraph, context: &mut Context) -> Result<Cover, Stop> {
    let (graph, deadline) = (instance.graph(), &context.deadline);
    let k = depth(graph.size());
    let paid = pay_for_cycles(instance, k, deadline)?;
    let paid_off: Vec<bool> = paid.residual.iter().map(|&weight| weight == 0).collect();
    let relaxation = Relaxation::solve(graph, &paid.residual, &paid_off, deadline)?;
    let chosen = round_by_layers(graph, &paid.residual, &relaxation.halves, k, deadline)?;
    record(instance, &paid, &relaxation, &chosen, &mut context.proof);
    Ok(Cover::from_flags(&chosen))
}

/// The k of a graph with so many vertices.
pub(super) fn depth(size: usize) -> usize {
    let mut k: usize = 1;
    while (2 * k - 1).saturating_pow(k as u32) < size {
        k += 1;
    }
    k
}

pub(super) fn guarantee(instance: &CoverGraph) -> Fraction {
    let k = depth(instance.graph().size()) as i64;
    Fraction::new(2 * k - 1, k)
}

/// The weights that the short odd cycles leave.
pub(super) struct Paid {
    pub residual: Vec<Cost>,
    /// Every cover has lost at least this much.
    pub bound: Cost,
}

impl Paid {
    fn take_off(&mut self, cycle: &[usize]) {
        let least = cycle.iter().map(|&vertex| self.residual[vertex]).min().unwrap_or(0);
        for &vertex in cycle {
            self.residual[vertex] -= least;
        }
        self.bound += cycle.len().div_ceil(2) as Cost * least;
    }
}

/// Takes weight off odd cycles of at most 2k - 1 vertices, until each has a vertex at 0.
pub(super) fn pay_for_cycles(instance: &CoverGraph, k: usize, deadline: &Deadline) -> Result<Paid, Stop> {
    let mut paid = Paid { residual: instance.all_weights(), bound: 0 };
    for &vertex in instance.loops() {
        paid.take_off(&[vertex]);
    }
    let mut cycles = ShortCycles::new(instance.graph(), k, &paid.residual);
    while let Some(cycle) = cycles.find(&paid.residual, deadline)? {
        paid.take_off(&cycle);
    }
    Ok(paid)
}

/// Chooses the vertices at 1, and at most (2k - 1)/(2k) of the weight of those at 1/2.
fn round_by_layers(
    graph: &Graph,
    weights: &[Cost],
    halves: &[u8],
    k: usize,
    deadline: &Deadline,
) -> Result<Vec<bool>, Stop> {
    let mut chosen: Vec<bool> = halves.iter().map(|&value| value == 2).collect();
    let mut is_open: Vec<bool> = halves.iter().map(|&value| value == 1).collect();
    let mut heaviest_first: Vec<usize> = (0..graph.size()).filter(|&vertex| is_open[vertex]).collect();
    heaviest_first.sort_by_number(|&vertex| Reverse(weights[vertex]));
    for root in heaviest_first {
        if !std::mem::replace(&mut is_open[root], false) {
            continue;
        }
        deadline.check()?;
        let mut layers = vec![vec![root]];
        // The weight of the newest layer with every second one before it, and that of the others.
        let (mut outer, mut inner) = (weights[root], 0);
        while outer > (2 * k - 1) as Cost * inner {
            let around = layers[layers.len() - 1].iter().flat_map(|&vertex| graph.neighbours(vertex));
            let layer: Vec<usize> = around.filter(|&other| std::mem::replace(&mut is_open[other], false)).collect();
            (outer, inner) = (inner + layer.iter().map(|&vertex| weights[vertex]).sum::<Cost>(), outer);
            layers.push(layer);
        }
        for &vertex in layers.iter().rev().step_by(2).flatten() {
            chosen[vertex] = true;
        }
    }
    Ok(chosen)
}

pub(super) fn record(instance: &CoverGraph, paid: &Paid, relaxation: &Relaxation, chosen: &[bool], proof: &mut Proof) {
    let vertices = || 0..instance.graph().size();
    let taken_off = vertices().map(|vertex| instance.weight(vertex) - paid.residual[vertex]).sum();
    let still_owed = vertices().filter(|&vertex| chosen[vertex]).map(|vertex| paid.residual[vertex]).sum();
    let ratio = guarantee(instance);
    let half_ratio = Fraction::new(ratio.numerator(), 2 * ratio.denominator());
    proof.at_most_times("cycles", taken_off, ratio, paid.bound);
    proof.at_most_times("layers", still_owed, half_ratio, relaxation.doubled);
    proof.at_most_optimum("bound", paid.bound + relaxation.rounded_up(), Fraction::ONE);
}
