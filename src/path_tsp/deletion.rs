//! Best-of-many with deletion: each Gao tree is also tried without its lonely edges, the only ones in
//! the narrow cuts of its layer. Correcting the parity then restores most of the connections for free.
//!
//! - Guarantee: at most 26/17 of the LP on a metric. With p the mean length of the trees' own paths
//!   between the ends, finished trees cost at most 2 LP - p on average, and finished forests 3/2 LP + p/16.
//!   The joins would change if all distances grew by a constant. So where the triangle inequality fails,
//!   the algorithm adds the slack to every distance itself, and all steps but the last are in those lengths.
//! - Time: the LP, then for each tree two matchings and a shortest-path search from each odd vertex.
//! - Ties: the LP engine picks the vertex; a finished tree wins over an equally good forest.
//! - Source: A. Sebő and A. van Zuylen, FOCS 2016, arXiv 1604.02486.

use super::{
    PathInstance, best_of_many::finish_each, exact::path_lp, narrow_cuts::NarrowCuts, proof_steps::record_lonely_cuts,
};
use crate::{
    graph::{DisjointSets, Edge, Graph},
    model::{Context, Cost, Deadline, Fraction, SharedSort, Stop},
    tsp::{
        Tour,
        rounding::{RootedTree, cheapest_join, decompose, shortcut_trail, skip_above, triangles, wrong_parity},
        spanning_tree, total_weight,
    },
};

pub(super) const LARGEST: usize = 400;

pub(super) fn ratio() -> Fraction {
    Fraction::new(26, 17)
}

/// The best path from the Gao trees, each tried with and without its lonely edges. On a metric it costs at most 26/17
/// times the path LP.
///
/// # Errors
/// [`Stop::Skipped`] above 400 cities, [`Stop::Timeout`] at the deadline, or [`Stop::Failed`] on numerical trouble.
pub fn best_of_many_deletion(instance: &PathInstance, context: &mut Context) -> Result<Tour, Stop> {
    skip_above(LARGEST, instance.size())?;
    let deadline = &context.deadline;
    let lp = path_lp(instance, deadline)?;
    let cuts = NarrowCuts::find(instance, &lp.support, deadline)?;
    let layers = cuts.layers();
    let trees = decompose(&lp.support, &layers, deadline)?;
    let kept = finish_each(instance, &lp.support, &trees, deadline)?;

    let deletion = Deletion::new(instance, deadline)?;
    let (mut best, mut cost) = (kept.best.tour, kept.best.cost);
    let [mut tree_path, mut forest, mut price, mut repair] = [0.0; 4];
    for tree in &trees {
        let tried = deletion.apply(&tree.on(&lp.support, instance.cities()), &layers[tree.layer].slices, deadline)?;
        tree_path += tree.weight * tried.tree_path as f64;
        forest += tree.weight * tried.forest as f64;
        price += tree.weight * tried.price as f64;
        repair += tree.weight * tried.repair as f64;
        if tried.cost < cost {
            (best, cost) = (tried.path, tried.cost);
        }
    }

    let proof = &mut context.proof;
    let edges = (instance.size() - 1) as f64;
    let slack = deletion.slack as f64;
    let shifted_lp = lp.value + edges * slack;
    let finished_tree = kept.tree + kept.matching + (edges + kept.pairs) * slack;
    record_lonely_cuts(proof, &cuts, &lp.support, &trees);
    proof.at_most_real("mean-finished-tree", finished_tree, 2.0 * shifted_lp - tree_path);
    proof.at_most_real("mean-finished-forest", forest + price, 1.5 * shifted_lp + tree_path / 16.0);
    proof.at_most_real("reconnection", repair, price);
    proof.at_most_real("shortcuts", cost as f64 + edges * slack, finished_tree.min(forest + repair));
    let shifts = triangles((ratio().to_f64() - 1.0) * edges);
    proof.at_most_real("against-lp", cost as f64, ratio().to_f64() * lp.value).using_triangles(shifts);
    Ok(best)
}

/// What one forest leads to. All but `cost` are in lengths that include the slack.
pub(super) struct FinishedForest {
    pub path: Tour,
    pub cost: Cost,
    /// The tree's own path between the ends.
    pub tree_path: Cost,
    pub forest: Cost,
    /// The join, at prices that provide for reconnection.
    pub price: Cost,
    /// The join at its length, and the doubled edges that reconnect.
    pub repair: Cost,
}

pub(super) struct Deletion<'a> {
    instance: &'a PathInstance,
    slack: Cost,
    /// A minimum spanning tree, shortest edges first. It holds a cheapest way to connect any parts.
    connectors: Vec<Edge>,
}

impl<'a> Deletion<'a> {
    pub fn new(instance: &'a PathInstance, deadline: &Deadline) -> Result<Self, Stop> {
        let mut connectors = spanning_tree(instance.cities(), deadline)?;
        connectors.sort_by_number(|edge| edge.weight);
        Ok(Self { instance, slack: instance.cities().triangle_slack(), connectors })
    }

    /// Deletes the edges between the slices from a tree, corrects the parity, and reconnects.
    #[inline(never)]
    pub fn apply(&self, tree: &[Edge], slices: &[usize], deadline: &Deadline) -> Result<FinishedForest, Stop> {
        let (instance, size) = (self.instance, self.instance.size());
        let (mut edges, mut lonely): (Vec<Edge>, Vec<Edge>) =
            tree.iter().partition(|edge| slices[edge.u] == slices[edge.v]);
        lonely.sort_by_number(|edge| slices[edge.u].min(slices[edge.v]));
        let forest = self.total_length(&edges);

        let priced = self.priced_edges(&lonely, slices);
        let join = cheapest_join(&priced, &wrong_parity(size, instance.ends(), &edges), deadline)?;
        let price = total_weight(&join);
        edges.extend(join);

        let mut parts = DisjointSets::new(size);
        for edge in &edges {
            parts.union(edge.u, edge.v);
        }
        edges.extend(self.connectors.iter().filter(|edge| parts.union(edge.u, edge.v)).flat_map(|&edge| [edge; 2]));

        let (path, cost) = shortcut_trail(instance.cities(), instance.ends(), &edges);
        let rooted = RootedTree::new(size, tree.iter().map(|edge| (edge.u, edge.v, self.length(edge.u, edge.v))));
        let tree_path = rooted.path(instance.from(), instance.to()).sum();
        Ok(FinishedForest { path, cost, tree_path, forest, price, repair: self.total_length(&edges) - forest })
    }

    /// The complete graph. An edge that leaps over slices leaves them unconnected, so it also pays for
    /// two copies of each lonely edge that it passes, but for the longest.
    fn priced_edges(&self, lonely: &[Edge], slices: &[usize]) -> Graph {
        let surcharges_from = |first: usize| {
            let passed = lonely[first..].iter().scan((0, 0), |(sum, longest), edge| {
                let length = self.length(edge.u, edge.v);
                (*sum, *longest) = (*sum + length, length.max(*longest));
                Some(2 * (*sum - *longest))
            });
            std::iter::once(0).chain(passed).collect()
        };
        let surcharges: Vec<Vec<Cost>> = (0..=lonely.len()).map(surcharges_from).collect();
        let priced = |(u, v): (usize, usize)| {
            Edge::new(u, v, self.length(u, v) + surcharges[slices[u].min(slices[v])][slices[u].abs_diff(slices[v])])
        };
        let size = slices.len();
        Graph::new(size, (0..size).flat_map(|u| (u + 1..size).map(move |v| (u, v))).map(priced).collect())
    }

    fn length(&self, u: usize, v: usize) -> Cost {
        self.instance.cities().distance(u, v) + self.slack
    }

    fn total_length(&self, edges: &[Edge]) -> Cost {
        edges.iter().map(|edge| self.length(edge.u, edge.v)).sum()
    }
}
