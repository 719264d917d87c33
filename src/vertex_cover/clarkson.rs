//! Clarkson's greedy: takes the vertex of least residual weight for each uncovered edge, and takes
//! that rate off the other end of each of those edges.
//!
//! - Guarantee: at most 2 OPT. The rate is the price of those edges, and the proof is that of
//!   `local-ratio`. Prices are rounded down, which leaves less than a weight of 1 unpaid in all.
//! - Time: O(m log n).
//! - Ties: vertices with a loop come first; then the lowest index.
//! - Source: K. Clarkson, Information Processing Letters 16, 1983.

use super::{Cover, CoverGraph, cheapest_first::CheapestFirst, local_ratio};
use crate::model::{Context, Cost, Stop, limits};

/// A weight of 1. It is the least common multiple of 1 to 29, so that simple shares are exact.
const UNIT: u128 = 2_329_089_562_800;
// Each edge leaves less than one part unpaid.
const _: () = assert!(UNIT > limits::EDGES as u128);

/// A cover of at most twice the least weight, by a greedy choice that charges the neighbours.
///
/// # Errors
/// [`Stop::Timeout`] at the deadline.
pub fn clarkson(instance: &CoverGraph, context: &mut Context) -> Result<Cover, Stop> {
    let mut residual: Vec<u128> = instance.all_weights().into_iter().map(|weight| weight as u128 * UNIT).collect();
    let mut prices: u128 = instance.loops().iter().map(|&vertex| residual[vertex]).sum();
    let mut cover = CheapestFirst::new(instance, |vertex| residual[vertex], &context.deadline)?;
    while let Some((vertex, rate)) = cover.cheapest(|vertex| residual[vertex], &context.deadline)? {
        let price = rate.weight / u128::from(rate.edges);
        cover.take(vertex, |other| {
            residual[other] -= price;
            prices += price;
        });
    }
    local_ratio::record(instance.weight_of(&cover.chosen), (2 * prices).div_ceil(UNIT) as Cost, &mut context.proof);
    Ok(Cover::from_flags(&cover.chosen))
}
