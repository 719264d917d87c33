//! The premises that the analyses of best-of-many share. Each step is recorded where it has the least room.

use super::{PathInstance, narrow_cuts::NarrowCuts};
use crate::{
    model::{Cost, Fraction, Proof, SharedSort},
    tsp::{
        rounding::{BestOfTrees, RootedTree, Support, WeightedTree},
        total_weight,
    },
};

/// Records that each tree's matching costs at most what the tree has off its own path between the ends.
pub(super) fn record_own_joins(
    proof: &mut Proof,
    instance: &PathInstance,
    support: &Support,
    trees: &[WeightedTree],
    finished: &BestOfTrees,
) {
    let sides = trees.iter().zip(&finished.matchings).map(|(tree, &(matching, pairs))| {
        let edges = tree.on(support, instance.cities());
        let rooted = RootedTree::new(instance.size(), edges.iter().map(|edge| (edge.u, edge.v, edge.weight)));
        let path: Vec<Cost> = rooted.path(instance.from(), instance.to()).collect();
        (matching, total_weight(&edges) - path.iter().sum::<Cost>(), (edges.len() - path.len()).saturating_sub(pairs))
    });
    if let Some((matching, join, shortcuts)) = sides.max_by_key(|&(matching, join, _)| matching - join) {
        proof.at_most("own-join", matching, join).using_triangles(Fraction::whole(shortcuts));
    }
}

/// Records that the trees which cross a narrow cut C evenly weigh at most x(C) - 1.
pub(super) fn record_even_cuts(proof: &mut Proof, cuts: &NarrowCuts, support: &Support, trees: &[WeightedTree]) {
    let mut even = vec![0.0; cuts.values.len()];
    for tree in trees {
        for (weight, crossings) in even.iter_mut().zip(cuts.crossings(support, &tree.edges)) {
            if crossings.is_multiple_of(2) {
                *weight += tree.weight;
            }
        }
    }
    record_tightest(proof, "even-cuts", even.into_iter().zip(cuts.values.iter().map(|value| (value - 1.0).max(0.0))));
}

/// Records that, layer by layer, the first 2 - x(C) of the weight crosses a narrow cut C once.
pub(super) fn record_lonely_cuts(proof: &mut Proof, cuts: &NarrowCuts, support: &Support, trees: &[WeightedTree]) {
    let mut in_order: Vec<_> = trees.iter().collect();
    in_order.sort_by_number(|tree| tree.layer);
    let mut leading = vec![0.0; cuts.values.len()];
    let mut unbroken = vec![true; cuts.values.len()];
    for tree in in_order {
        for (cut, crossings) in cuts.crossings(support, &tree.edges).into_iter().enumerate() {
            unbroken[cut] &= crossings == 1;
            if unbroken[cut] {
                leading[cut] += tree.weight;
            }
        }
    }
    record_tightest(proof, "lonely-cuts", cuts.values.iter().map(|value| 2.0 - value).zip(leading));
}

/// Records the one of many inequalities `left <= right` that is nearest to false, or `0 <= 0` if there are none.
pub(super) fn record_tightest(proof: &mut Proof, step: &str, sides: impl IntoIterator<Item = (f64, f64)>) {
    let tightest = sides.into_iter().max_by(|a, b| (a.0 - a.1).total_cmp(&(b.0 - b.1)));
    let (left, right) = tightest.unwrap_or_default();
    proof.at_most_real(step, left, right);
}
