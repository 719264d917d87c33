//! Mömke and Svensson's algorithm: corrects parity by deleting edges as well as by doubling them.
//!
//! In each block of the support of an extreme LP solution, a depth-first tree follows the largest values,
//! and a cheapest circulation picks back edges that make it 2-connected. Those edges form a removable
//! pairing with tree edges, and a lightest join says which to delete and which others to double.
//!
//! - Guarantee: at most 13/9 of the LP. On n vertices with a circulation of cost c, the walk has at most
//!   (4n + 2c - 2)/3 edges. Mucha shows c <= 5/3 LP - 3/2 n, and n <= LP. The steps are sums over the blocks.
//! - Time: the LP, the circulation and two matchings.
//! - Ties: the LP engine picks the vertex; the tree starts at the lowest vertex and prefers the lower
//!   neighbour; Christofides' tour is taken for a block only if it is shorter.
//! - Source: T. Mömke and O. Svensson, FOCS 2011, arXiv 1104.3090, who prove 1.461; M. Mucha, STACS 2012,
//!   arXiv 1108.1130.

mod circulation;
mod graph_lp;
mod pairing;
mod search_tree;
#[cfg(test)]
mod tests;

use self::{graph_lp::GraphLp, pairing::Pairing, search_tree::SearchTree};
use super::{GraphicInstance, blocks::Blocks, christofides::finish_minimum_tree};
use crate::{
    graph::Edge,
    model::{Context, Cost, Deadline, Fraction, Stop},
    tsp::{
        Tour,
        rounding::{self, shortcut_trail, skip_above},
    },
};

pub(super) const LARGEST: usize = rounding::LARGEST;

pub(super) fn ratio() -> Fraction {
    Fraction::new(13, 9)
}

/// The counts that the proof speaks of, summed over the blocks of the support. A bridge is a block too.
#[derive(Default)]
struct ProofCounts {
    blocks: Cost,
    vertices: Cost,
    support: Cost,
    circulation: Cost,
    /// The edges of the tree and the chosen back edges, and how many of them are removable.
    edges: Cost,
    removable: Cost,
    walk: Cost,
}

/// Mömke and Svensson's tour, which costs at most 13/9 times the subtour LP.
///
/// # Errors
/// [`Stop::Skipped`] above 1,000 vertices, [`Stop::Timeout`] at the deadline, or [`Stop::Failed`] on numerical trouble.
pub fn moemke_svensson(instance: &GraphicInstance, context: &mut Context) -> Result<Tour, Stop> {
    skip_above(LARGEST, instance.graph().size())?;
    let (parts, deadline) = (Blocks::of(instance.graph()), &context.deadline);
    let (mut tours, mut counts) = (Vec::new(), ProofCounts::default());
    let (mut lp, mut cost) = (parts.bridge_cost() as f64, parts.bridge_cost());
    counts.add_bridges(parts.bridges.len());
    for block in &parts.blocks {
        let cities = block.cities(deadline)?;
        let solution = GraphLp::solve(&block.graph, &cities, deadline)?;
        let (tour, length) = shortcut_trail(&cities, None, &eulerian_edges(&solution, &mut counts, deadline)?);
        let christofides = finish_minimum_tree(&cities, deadline)?;
        lp += solution.value;
        cost += length.min(christofides.cost);
        tours.push(if christofides.cost < length { christofides.tour } else { tour });
    }

    let (proof, ProofCounts { blocks, vertices, support, circulation, edges, removable, walk }) =
        (&mut context.proof, counts);
    proof.at_most("support", support, 2 * vertices - blocks);
    proof.at_most_real("vertices", vertices as f64, lp);
    proof.at_most_real("circulation", circulation as f64, 5.0 / 3.0 * lp - 1.5 * vertices as f64);
    proof.at_most("pairing", 4 * edges - 2 * removable, 4 * vertices + 2 * circulation - 2 * blocks);
    proof.at_most_times("join", walk, Fraction::new(1, 3), 4 * edges - 2 * removable);
    proof.at_most("shortcuts", cost, walk);
    proof.at_most_real("against-lp", cost as f64, ratio().to_f64() * lp);
    Ok(parts.splice(&tours))
}

/// Connected edges with even degrees, on all vertices of the support.
#[inline(never)]
fn eulerian_edges(solution: &GraphLp, counts: &mut ProofCounts, deadline: &Deadline) -> Result<Vec<Edge>, Stop> {
    let parts = Blocks::of(&solution.support);
    let mut walk = parts.bridges.repeat(2);
    counts.add_bridges(parts.bridges.len());
    for block in &parts.blocks {
        let tree = SearchTree::grow(&block.graph, |u, v| solution.on(block.vertices[u], block.vertices[v]));
        let (back_edges, circulation) = circulation::cheapest_back_edges(&tree, deadline)?;
        let pairing = Pairing::new(&tree, &back_edges);
        let edges = pairing.make_eulerian(deadline)?;

        counts.blocks += 1;
        counts.vertices += block.size() as Cost;
        counts.support += block.graph.edges().len() as Cost;
        counts.circulation += circulation;
        counts.edges += (pairing.fixed.len() + pairing.removable()) as Cost;
        counts.removable += pairing.removable() as Cost;
        counts.walk += edges.len() as Cost;
        walk.extend(edges.iter().map(|edge| Edge::new(block.vertices[edge.u], block.vertices[edge.v], 1)));
    }
    Ok(walk)
}

impl ProofCounts {
    /// A bridge is walked twice, which meets the bound for a block as if it were two parallel edges, one removable.
    fn add_bridges(&mut self, count: usize) {
        let count = count as Cost;
        self.blocks += count;
        self.vertices += 2 * count;
        self.support += count;
        self.edges += 2 * count;
        self.removable += count;
        self.walk += 2 * count;
    }
}
