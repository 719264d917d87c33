//! Zenklusen's algorithm: finishes a tree from the support of a cheapest *good* point of the path LP.
//!
//! Let x solve the LP, and call a cut between the ends *small* if x is below 3 on it. A point y of the
//! LP is good if on each small cut it is at least 3, or is one edge of value 1.
//!
//! - Guarantee: at most 3/2 OPT on a metric, though not of the LP. An optimal path is good, so the tree
//!   costs at most c(y) <= OPT, and (x + y)/4 is a fractional matching of its wrong-parity set.
//! - Time: polynomial but steep: there are O(n^4) small cuts, and up to n^2 LPs for each pair of them.
//! - Ties: the LP engine picks the vertices; the search prefers the larger set, and the tree the lower ends.
//! - Source: R. Zenklusen, SODA 2019, arXiv 1805.04131.

mod good_point;
mod small_cuts;
#[cfg(test)]
mod tests;

use super::{
    PathInstance,
    dynamic_program::{Lengths, Set},
    exact::path_lp,
};
use crate::{
    graph::{DisjointSets, Edge},
    model::{Context, Cost, Fraction, Reason, SharedSort, Stop},
    tsp::{
        Tour,
        rounding::{FinishedTree, TOLERANCE, finish, skip_above, triangles},
        stages::SHORTCUTS_STEP,
    },
};

/// The most cities that the algorithm is offered.
pub(super) const LARGEST: usize = 24;

const _: () = assert!(LARGEST < Set::BITS as usize);

/// Zenklusen's path. On a metric it costs at most 3/2 times the optimum.
///
/// # Errors
/// [`Stop::Skipped`] above 24 cities, [`Stop::Timeout`] at the deadline, or [`Stop::Failed`] on numerical trouble.
pub fn zenklusen(instance: &PathInstance, context: &mut Context) -> Result<Tour, Stop> {
    skip_above(LARGEST, instance.size())?;
    let (cities, deadline) = (instance.cities(), &context.deadline);
    let lp = path_lp(instance, deadline)?;
    let cuts = small_cuts::small_cuts(instance, &lp.support, deadline)?;
    let good = good_point::cheapest_good_point(instance, &cuts, deadline)?;

    let mut edges: Vec<_> =
        good.iter().map(|&(u, v, _)| Edge::new(u.min(v), u.max(v), cities.distance(u, v))).collect();
    edges.sort_indirectly_by(|a, b| (a.weight, a.u, a.v).cmp(&(b.weight, b.u, b.v)));
    let mut parts = DisjointSets::new(instance.size());
    edges.retain(|edge| parts.union(edge.u, edge.v));
    let finished = finish(cities, instance.ends(), &edges, deadline)?;
    let FinishedTree { cost, tree, matching, pairs, .. } = finished;

    let good_cost = Lengths::plain(instance).of(&good);
    let (proof, shifts) = (&mut context.proof, triangles(edges.len() as f64 / 2.0 - pairs as f64));
    proof.at_most_real("lp", lp.value, good_cost);
    proof.at_most_optimum("good-point", (good_cost * (1.0 - TOLERANCE)).ceil() as Cost, Fraction::ONE);
    proof.at_most_real("tree", tree as f64, good_cost);
    proof.at_most_real("matching", matching as f64, (lp.value + good_cost) / 4.0).using_triangles(shifts);
    proof.at_most("shortcuts", cost, tree + matching).using_triangles(Fraction::whole(pairs));
    context.stages.record(|| {
        let for_tree = Reason::Step("tree", "tree", "good point");
        let for_matching = Reason::Step("matching", "matching", "(LP + good point) / 4");
        finished.shortcut_trail().stages("A tree of the good point", [for_tree, for_matching, SHORTCUTS_STEP])
    });
    Ok(finished.tour)
}
