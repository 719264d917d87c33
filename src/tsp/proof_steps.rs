//! The two arguments that several algorithms' proofs share.

use std::cmp::Reverse;

use super::{Cities, Tour};
use crate::model::{Cost, Fraction, Proof, SharedSort};

/// Records that the tree costs at most (1 - 1/n) OPT, and the tour at most twice the tree.
pub(super) fn record_twice_the_tree(proof: &mut Proof, step: &str, cities: &Cities, tour: &Tour, tree: Cost) {
    let size = cities.size();
    proof.at_most_optimum("tree", tree, Fraction::new(size.max(2) as i64 - 1, size.max(2) as i64));
    proof
        .at_most_times(step, tour.length(cities), Fraction::whole(2), tree)
        .using_triangles(Fraction::whole(size.saturating_sub(2)));
}

/// `ceil(log2 n) + 1`: how many bands [`record_bands`] makes of `n` charges.
pub(super) fn band_count(size: usize) -> usize {
    size.next_power_of_two().ilog2() as usize + 1
}

/// Records the lemma of Rosenkrantz, Stearns and Lewis for a tour whose length was charged to its cities.
///
/// No charge may pass `factor * OPT`, and of two cities the lesser charge may not pass `2 * factor`
/// times their distance. Sorted downward and cut after 1, 2, 4, 8, ... of them, the charges then
/// fall into bands that each add up to at most `factor * OPT`.
pub(super) fn record_bands(proof: &mut Proof, mut charges: Vec<Cost>, factor: Fraction) {
    let (size, length) = (charges.len(), charges.iter().sum());
    charges.sort_by_number(|&charge| Reverse(charge));
    // A charge is negative only off a metric, and the lemma holds with 0 in its place.
    let band = |band: usize| charges[(1 << band) / 2..size.min(1 << band)].iter().map(|&charge| charge.max(0)).sum();
    let heaviest = (0..band_count(size)).map(band).max().unwrap_or(0);

    let uses = Fraction::new(factor.numerator() * size as i64, factor.denominator());
    proof.at_most_optimum("heaviest-band", heaviest, factor).using_triangles(uses);
    proof.at_most_times("bands", length, Fraction::whole(band_count(size)), heaviest);
}
