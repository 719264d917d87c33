//! The trades. A tree of type 120 gives its edge that crosses only this cut to one of type 011, for that tree's edge
//! across it. Both stay trees, of types 121 and 010.

use std::collections::BTreeMap;

use super::types::{Chain, DOUBLE_FROM_BEHIND, SINGLE_AHEAD, Type};
use crate::{
    model::{Deadline, Stop},
    tsp::rounding::{Support, WeightedTree, marginals},
};

/// A weight of 1 is this many units times n^2. There are fewer than n^2 trees, so rounding sets less than 0.0006 aside.
const UNITS: u64 = 1680;
/// A weight that is only rounding error.
const NEGLIGIBLE: f64 = 1e-11;
/// How far from the LP's solution the trees' sum may be on an edge, as in the decomposition.
const ALLOWED_ERROR: f64 = 1e-5;

/// A convex combination of trees, each with its edges in increasing order. Whole units of weight trade, which bounds
/// the number of trees.
pub(super) struct Combination {
    unit: f64,
    units: BTreeMap<Vec<usize>, u64>,
    set_aside: Vec<(Vec<usize>, f64)>,
}

impl Combination {
    pub fn rounded(trees: &[WeightedTree], size: usize) -> Self {
        let unit = 1.0 / (UNITS * (size * size) as u64) as f64;
        let mut combination = Self { unit, units: BTreeMap::new(), set_aside: Vec::new() };
        for tree in trees {
            let mut edges = tree.edges.clone();
            edges.sort_unstable();
            let units = ((tree.weight + NEGLIGIBLE) / unit).floor();
            let rest = tree.weight - units * unit;
            if rest > NEGLIGIBLE {
                combination.set_aside.push((edges.clone(), rest));
            }
            if units > 0.0 {
                *combination.units.entry(edges).or_default() += units as u64;
            }
        }
        combination
    }

    /// All trees, with those that were set aside.
    pub fn trees(&self) -> Vec<WeightedTree> {
        let mut weights = BTreeMap::new();
        for (edges, &units) in &self.units {
            weights.insert(edges, units as f64 * self.unit);
        }
        for (edges, rest) in &self.set_aside {
            *weights.entry(edges).or_default() += rest;
        }
        weights.into_iter().map(|(edges, weight)| WeightedTree { weight, layer: 0, edges: edges.clone() }).collect()
    }

    /// At each inner cut in turn, trades equal weights until one of the two types is gone.
    pub fn trade_along(&mut self, chain: &Chain, deadline: &Deadline) -> Result<(), Stop> {
        for cut in chain.inner_cuts() {
            deadline.check()?;
            let mut doubles = self.offers(chain, cut, DOUBLE_FROM_BEHIND);
            let mut singles = self.offers(chain, cut, SINGLE_AHEAD);
            while let (Some((double, short)), Some((single, long))) = (doubles.last(), singles.last()) {
                let units = self.units[double].min(self.units[single]);
                self.exchange(double, units, *short, *long);
                self.exchange(single, units, *long, *short);
                doubles.pop_if(|(tree, _)| !self.units.contains_key(tree));
                singles.pop_if(|(tree, _)| !self.units.contains_key(tree));
            }
        }
        Ok(())
    }

    /// The trees of a type, each with the edge that it would give: the one whose first cut is this one.
    fn offers(&self, chain: &Chain, cut: usize, wanted: Type) -> Vec<(Vec<usize>, usize)> {
        let starts_here = |&edge: &usize| chain.span(edge).next() == Some(cut);
        let offer = |tree: &Vec<usize>| Some((tree.clone(), tree.iter().copied().find(starts_here)?));
        self.units.keys().filter(|tree| chain.type_at(cut, tree) == wanted).filter_map(offer).collect()
    }

    /// Replaces an edge in some units of a tree.
    fn exchange(&mut self, tree: &[usize], units: u64, given: usize, taken: usize) {
        if let Some((tree, had)) = self.units.remove_entry(tree).filter(|&(_, had)| had > units) {
            self.units.insert(tree, had - units);
        }
        let mut changed: Vec<_> = tree.iter().map(|&edge| if edge == given { taken } else { edge }).collect();
        changed.sort_unstable();
        *self.units.entry(changed).or_default() += units;
    }
}

/// For each edge, how far the trees' sum is from the LP's solution, and how far it may be.
pub(super) fn errors(support: &Support, trees: &[WeightedTree]) -> Vec<(f64, f64)> {
    let sums = marginals(support.len(), trees);
    sums.into_iter().zip(support).map(|(sum, &(.., value))| ((sum - value).abs(), ALLOWED_ERROR)).collect()
}
