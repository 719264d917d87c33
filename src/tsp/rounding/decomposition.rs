//! Writes a point of the spanning tree polytope as a convex combination of spanning trees.
//!
//! The method is column generation on least squares: the tree that is heaviest under the residual
//! joins the combination, until nothing is left. There are at most as many trees as fractional edges
//! and layers. Among equally heavy edges the first of the support is taken.

use std::cmp::Reverse;

use super::{Support, TOLERANCE, least_squares::LeastSquares};
use crate::{
    graph::{DisjointSets, Edge},
    model::{Deadline, SharedSort, Stop},
    tsp::Cities,
};

/// A weight, or a distance from 1, that is only rounding error.
const NEGLIGIBLE: f64 = 1e-9;
/// No tree weighs more than this under a residual that is only rounding error.
const CONVERGED: f64 = 1e-13;

/// A share of the combination whose trees span each slice and join consecutive slices by one edge.
pub(crate) struct Layer {
    pub weight: f64,
    /// The slice of each vertex, counting from 0.
    pub slices: Vec<usize>,
}

impl Layer {
    /// The only layer of a combination of any trees on this many vertices.
    pub fn unrestricted(size: usize) -> Self {
        Self { weight: 1.0, slices: vec![0; size] }
    }

    /// Kruskal's algorithm on the edges in this order.
    fn greedy_tree(&self, support: &Support, order: &[usize]) -> Vec<usize> {
        let size = self.slices.len();
        let (mut parts, mut crossed) = (DisjointSets::new(size), vec![false; size]);
        let fits = |&edge: &usize| {
            let (u, v, _) = support[edge];
            match self.slices[u].abs_diff(self.slices[v]) {
                0 => parts.union(u, v),
                1 => !std::mem::replace(&mut crossed[self.slices[u].min(self.slices[v])], true),
                _ => false,
            }
        };
        order.iter().copied().filter(fits).collect()
    }
}

pub(crate) struct WeightedTree {
    pub weight: f64,
    /// An index into the layers.
    pub layer: usize,
    /// Indices into the support.
    pub edges: Vec<usize>,
}

impl WeightedTree {
    /// The edges with their lengths, for a support on these cities.
    pub fn on(&self, support: &Support, cities: &Cities) -> Vec<Edge> {
        self.edges.iter().map(|&edge| support[edge]).map(|(u, v, _)| Edge::new(u, v, cities.distance(u, v))).collect()
    }
}

/// Trees that add up to the point, with each layer's trees adding up to its weight. Fails if there are none.
pub(crate) fn decompose(support: &Support, layers: &[Layer], deadline: &Deadline) -> Result<Vec<WeightedTree>, Stop> {
    // Every tree holds the edges at 1, so only the other edges and the layers are rows of the fit.
    let (whole, fractional): (Vec<_>, Vec<_>) =
        (0..support.len()).partition(|&edge| support[edge].2 > 1.0 - NEGLIGIBLE);
    let target = fractional.iter().map(|&edge| support[edge].2).chain(layers.iter().map(|layer| layer.weight));
    let mut fit = LeastSquares::new(target.collect());
    let mut row_of = vec![None; support.len()];
    for (row, &edge) in fractional.iter().enumerate() {
        row_of[edge] = Some(row);
    }

    loop {
        deadline.check()?;
        let mut heaviest_first: Vec<_> = (0..fractional.len()).collect();
        heaviest_first.sort_by_number(|&edge| Reverse(fit.residual[edge]));
        let order: Vec<_> = whole.iter().copied().chain(heaviest_first.iter().map(|&row| fractional[row])).collect();

        let (mut heaviest, mut best) = (CONVERGED, None);
        for (index, layer) in layers.iter().enumerate() {
            let edges = layer.greedy_tree(support, &order);
            let rows: Vec<_> =
                edges.iter().filter_map(|&edge| row_of[edge]).chain([fractional.len() + index]).collect();
            let weight: f64 = rows.iter().map(|&row| fit.residual[row]).sum();
            if weight > heaviest && edges.len() + 1 == layer.slices.len() {
                (heaviest, best) = (weight, Some((rows, (index, edges))));
            }
        }
        if !best.is_some_and(|(rows, tree)| fit.improve(rows, tree)) {
            break;
        }
    }

    let used = fit.columns.into_iter().filter(|column| column.weight > NEGLIGIBLE);
    let mut trees: Vec<_> = used
        .map(|column| WeightedTree { weight: column.weight, layer: column.label.0, edges: column.label.1 })
        .collect();
    let total: f64 = trees.iter().map(|tree| tree.weight).sum();
    for tree in &mut trees {
        tree.weight /= total;
    }
    check_sums(support, layers, &trees)?;
    Ok(trees)
}

/// The weight of the trees that hold each of `count` edges.
pub(crate) fn marginals(count: usize, trees: &[WeightedTree]) -> Vec<f64> {
    let mut sums = vec![0.0; count];
    for tree in trees {
        for &edge in &tree.edges {
            sums[edge] += tree.weight;
        }
    }
    sums
}

/// The theorems hold for a complete decomposition only, so no other leaves this file.
fn check_sums(support: &Support, layers: &[Layer], trees: &[WeightedTree]) -> Result<(), Stop> {
    let mut layer_sums = vec![0.0; layers.len()];
    for tree in trees {
        layer_sums[tree.layer] += tree.weight;
    }
    let sums = marginals(support.len(), trees).into_iter().chain(layer_sums);
    let targets = support.iter().map(|&(.., value)| value).chain(layers.iter().map(|layer| layer.weight));
    let error = sums.zip(targets).map(|(sum, target)| (sum - target).abs()).fold(0.0, f64::max);
    if error > 10.0 * TOLERANCE {
        return Err(Stop::Failed(format!("the spanning trees miss the LP solution by {error:.1e}")));
    }
    Ok(())
}
