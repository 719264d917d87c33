//! Minimum perfect matchings of complete graphs.
//!
//! The problem is solved on a few candidate edges at each vertex. The duals of that solution are
//! then priced against every pair of vertices, the edges that violate them are added, and the
//! solution is repaired. When none is left, the duals prove it optimal on the complete graph:
//!
//! ```text
//! maximise    sum of y(v) + sum of z(B)                     over vertices v and odd sets B
//! subject to  y(u) + y(v) + sum of z(B) <= c(u,v)           over the B that hold exactly one of u and v
//!             z(B) >= 0
//! ```
//!
//! Sources: J. Edmonds, Paths, trees, and flowers, 1965; W. Cook and A. Rohe, Computing
//! minimum-weight perfect matchings, 1999; V. Kolmogorov, Blossom V, 2009.

mod blossoms;
mod candidates;
mod events;
mod pricing;
mod solver;
#[cfg(test)]
mod tests;

use self::{
    blossoms::Blossoms,
    candidates::{Candidates, SCALE},
    pricing::Duals,
};
use super::{
    Edge,
    neighbours::{Dense, KdTree, Space},
};
use crate::model::{Cost, Deadline, Stop};

/// A cheapest perfect matching of the vertices `0..size` under a symmetric cost, metric or not.
pub fn dense_matching(
    size: usize,
    cost: impl Fn(usize, usize) -> Cost,
    deadline: &Deadline,
) -> Result<Vec<Edge>, Stop> {
    minimum_perfect_matching(&Dense { size, cost }, deadline)
}

/// A cheapest perfect matching of a space. Which of several it is depends on the space alone.
#[inline(never)]
pub fn minimum_perfect_matching(space: &impl Space, deadline: &Deadline) -> Result<Vec<Edge>, Stop> {
    match space.size() {
        0 => return Ok(Vec::new()),
        2 => return Ok(vec![Edge::new(0, 1, space.distance(0, 1))]),
        size if size % 2 == 1 => return Err(Stop::Failed(format!("{size} vertices have no perfect matching"))),
        _ => {}
    }
    let tree = KdTree::new(space, deadline)?;
    let blossoms = solve(&tree, Candidates::near(&tree, deadline)?, deadline)?;
    let bound = blossoms.dual_objective();
    let edge = |(u, v)| Edge::new(tree.vertex(u), tree.vertex(v), tree.distance(u, v));
    let matching: Vec<Edge> = blossoms.into_pairs().into_iter().map(edge).collect();
    if i128::from(SCALE * matching.iter().map(|edge| edge.weight).sum::<Cost>()) != bound {
        return Err(Stop::Failed("the matching does not meet its dual bound".to_owned()));
    }
    Ok(matching)
}

/// An optimal matching of the slots of a tree with its duals, from candidates that hold some perfect matching.
#[inline(never)]
fn solve<S: Space>(tree: &KdTree<S>, candidates: Candidates, deadline: &Deadline) -> Result<Blossoms, Stop> {
    let mut blossoms = Blossoms::greedy(candidates);
    loop {
        solver::match_all(&mut blossoms, deadline)?;
        if blossoms.graph.is_complete() {
            return Ok(blossoms);
        }
        let violated = Duals::of(&blossoms).violated_edges(tree, deadline)?;
        if violated.is_empty() {
            return Ok(blossoms);
        }
        blossoms.admit(&violated);
    }
}
