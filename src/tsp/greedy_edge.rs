//! The greedy-edge rule: scan the edges upward, and keep each that leaves a set of paths.
//!
//! - Guarantee: at most (ceil(log2 n) + 1) / 2 OPT on a metric. Charge each city the edge that leaves it. Of two
//!   cities, one had its edge by the time that the scan reached the pair, or the pair would have been kept.
//! - Time: about n log n on points, n^2 on a matrix.
//! - Ties: the lowest lower end, then the lowest higher end.
//! - Source: H. L. Ong and J. B. Moore, Operations Research Letters 2, 1984, for the bound.

use super::{
    Cities, Tour,
    fragments::join_fragments,
    proof_steps::record_bands,
    stages::{leg_by_leg, legs_of},
};
use crate::model::{Context, Fraction, SharedSort, Stop};

/// The greedy-edge tour. On a metric it costs at most `(ceil(log2 n) + 1) / 2` times the optimum.
pub fn greedy_edge(cities: &Cities, context: &mut Context) -> Result<Tour, Stop> {
    let tour = join_fragments(cities, None, &context.deadline)?;

    let legs = tour.legs().map(|(from, to)| cities.distance(from, to)).collect();
    record_bands(&mut context.proof, legs, Fraction::HALF);
    context.stages.record(|| {
        let mut scanned = legs_of(&tour);
        let key = |&[u, v]: &[usize; 2]| (cities.distance(u, v), u.min(v), u.max(v));
        scanned.sort_indirectly_by(|a, b| key(a).cmp(&key(b)));
        leg_by_leg(cities, &scanned)
    });
    Ok(tour)
}
