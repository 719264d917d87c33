//! Christofides' algorithm on the hop distances of each block.
//!
//! - Guarantee: at most 3/2 OPT. In each block the tree costs less than the block's optimum, and the
//!   matching at most half of it. The tree counts each bridge twice, as every tour does.
//! - Time: a breadth-first search from each vertex of a block, and the matching.
//! - Ties: every spanning tree of the graph is a minimum one, and that of the TSP's algorithm is taken;
//!   the Euler trail leaves by the lowest index.
//! - Source: N. Christofides, technical report, Carnegie Mellon University, 1976; independently A. I. Serdyukov,
//!   Upravlyaemye Sistemy 17, 1978.

use super::{
    GraphicInstance,
    blocks::{Block, Blocks},
};
use crate::{
    graph::Edge,
    model::{Context, Deadline, Fraction, Stop},
    tsp::{
        Cities, Tour,
        rounding::{FinishedTree, finish},
        spanning_tree,
        stages::{ShortcutTrail, ends},
    },
};

/// A tour of at most 3/2 of the optimum. Skips a graph with a 2-connected block of over 5,000 vertices.
///
/// ```
/// use ratiolab::{Context, Deadline, Problem, graphic_tsp::{GraphicTsp, GraphicInstance, christofides}};
///
/// let instance = GraphicInstance::new(4, [(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let tour = christofides(&instance, &mut Context::new(1, Deadline::NEVER))?;
/// assert_eq!(GraphicTsp::check(&instance, &tour)?, 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn christofides(instance: &GraphicInstance, context: &mut Context) -> Result<Tour, Stop> {
    let (parts, deadline) = (Blocks::of(instance.graph()), &context.deadline);
    let mut tours = Vec::new();
    let mut tree = parts.bridge_cost();
    let mut matching = 0;
    let mut cost = parts.bridge_cost();
    let mut trails = context.stages.alike();
    for block in &parts.blocks {
        let finished = finish_minimum_tree(&block.cities(deadline)?, deadline)?;
        tree += finished.tree;
        matching += finished.matching;
        cost += finished.cost;
        trails.record(|| [finished.shortcut_trail()]);
        tours.push(finished.tour);
    }

    context.proof.at_most_optimum("tree", tree, Fraction::ONE);
    context.proof.at_most_optimum("matching", matching, Fraction::HALF);
    context.proof.at_most("shortcuts", cost, tree + matching);
    context.stages.record(|| {
        let mut stages = side_by_side(&parts, trails.entries()).minimum_tree_stages();
        if !parts.bridges.is_empty() {
            stages[0].title += ", with each bridge twice";
        }
        stages
    });
    Ok(parts.splice(&tours))
}

pub(super) fn finish_minimum_tree(cities: &Cities, deadline: &Deadline) -> Result<FinishedTree, Stop> {
    finish(cities, None, &spanning_tree(cities, deadline)?, deadline)
}

/// The trails of all blocks in the numbering of the whole graph, after a trip over each bridge and back.
#[inline(never)]
fn side_by_side(parts: &Blocks, trails: &[ShortcutTrail]) -> ShortcutTrail {
    let trips: Vec<_> = ends(&parts.bridges).into_iter().flat_map(|[u, v]| [[u, v], [v, u]]).collect();
    let (tree, cost) = (parts.bridges.repeat(2), parts.bridge_cost());
    let mut all = ShortcutTrail { tree, mending: Vec::new(), trail: trips.clone(), legs: trips, cost };
    for (Block { vertices, .. }, part) in parts.blocks.iter().zip(trails) {
        let edge = |edge: &Edge| Edge::new(vertices[edge.u], vertices[edge.v], edge.weight);
        let pair = |pair: &[usize; 2]| pair.map(|end| vertices[end]);
        all.tree.extend(part.tree.iter().map(edge));
        all.mending.extend(part.mending.iter().map(edge));
        all.trail.extend(part.trail.iter().map(pair));
        all.legs.extend(part.legs.iter().map(pair));
        all.cost += part.cost;
    }
    all
}
