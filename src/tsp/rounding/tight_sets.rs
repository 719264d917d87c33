//! Splits a distribution of spanning trees along the vertex sets that every tree spans.
//!
//! A point on the boundary of the spanning tree polytope is the marginals of no finite edge weights.
//! But its tight sets nest, and once the inner ones are contracted each leaves a piece whose marginals
//! lie strictly inside. The distribution of greatest entropy is the product of those of the pieces.

use super::{RootedTree, Support, WeightedTree};
use crate::{
    graph::DisjointSets,
    model::{Deadline, SharedSort, Stop},
};

/// A connected graph, possibly with parallel edges, of which every tree holds a spanning tree.
pub(super) struct Piece {
    pub size: usize,
    /// Indices into the support.
    pub edges: Vec<usize>,
    /// The ends of each edge among the piece's own vertices.
    pub ends: Vec<(usize, usize)>,
}

/// The pieces, inner ones first. An edge that is in every tree is a piece of its own, and one in none is left out.
#[inline(never)]
pub(super) fn pieces(
    size: usize,
    support: &Support,
    trees: &[WeightedTree],
    deadline: &Deadline,
) -> Result<Vec<Piece>, Stop> {
    let within = smallest_tight_sets(size, support, trees, deadline)?;
    let mut pending = vec![false; support.len()];
    for tree in trees {
        for &edge in &tree.edges {
            pending[edge] = true;
        }
    }
    let mut inner_first: Vec<_> = (0..support.len()).collect();
    inner_first.sort_by_number(|&edge| within[edge].iter().filter(|&&inside| inside).count());

    let (mut contracted, mut pieces) = (DisjointSets::new(size), Vec::new());
    for first in inner_first {
        if !pending[first] {
            continue;
        }
        let edges: Vec<_> = (0..support.len()).filter(|&edge| within[first][edge] && pending[edge]).collect();
        let mut vertices = Vec::new();
        let mut local = |vertex| {
            let vertex = contracted.find(vertex);
            vertices.iter().position(|&known| known == vertex).unwrap_or_else(|| {
                vertices.push(vertex);
                vertices.len() - 1
            })
        };
        let ends = edges.iter().map(|&edge| (local(support[edge].0), local(support[edge].1))).collect();
        for &edge in &edges {
            pending[edge] = false;
            contracted.union(support[edge].0, support[edge].1);
        }
        pieces.push(Piece { size: vertices.len(), edges, ends });
    }
    Ok(pieces)
}

/// For each edge, the least set around it that also holds each tree's path between the ends of each of its edges.
#[inline(never)]
fn smallest_tight_sets(
    size: usize,
    support: &Support,
    trees: &[WeightedTree],
    deadline: &Deadline,
) -> Result<Vec<Vec<bool>>, Stop> {
    let mut within = vec![vec![false; support.len()]; support.len()];
    for tree in trees {
        deadline.check()?;
        let rooted = RootedTree::new(size, tree.edges.iter().map(|&edge| (support[edge].0, support[edge].1, edge)));
        for (row, &(u, v, _)) in within.iter_mut().zip(support) {
            for edge in rooted.path(u, v) {
                row[edge] = true;
            }
        }
    }
    // Warshall's transitive closure.
    for via in 0..support.len() {
        deadline.check()?;
        let onward: Vec<_> = (0..support.len()).filter(|&edge| within[via][edge]).collect();
        for row in within.iter_mut().filter(|row| row[via]) {
            for &edge in &onward {
                row[edge] = true;
            }
        }
    }
    Ok(within)
}
