//! Takes the vertex of least weight for each uncovered edge, until no edge is left. With unit
//! weights that is the vertex with the most uncovered edges.
//!
//! - Guarantee: at most H(d) OPT, where d is the largest degree and H(d) = 1 + 1/2 + ... + 1/d.
//!   Each chosen vertex spreads its weight over the edges that it newly covers. The edges at any one
//!   vertex cost at most H(d) times its weight, and those at the vertices of an optimum are all edges.
//! - Time: O(m log n).
//! - Ties: vertices with a loop come first; then the lowest index.
//! - Source: D. Johnson, Journal of Computer and System Sciences 9, 1974; L. Lovász, 1975. With
//!   weights: V. Chvátal, Mathematics of Operations Research 4, 1979.

use num_integer::Integer;

use super::{Cover, CoverGraph, cheapest_first::CheapestFirst, stages::vertex_by_vertex};
use crate::model::{Context, Fraction, Stop};

/// The whole weight of a vertex. Shares of it are rounded up, and H(d) of them fit in 64 bits at any degree.
const UNIT: u64 = 100_000_000_000_000_000;

/// A cover of at most H(largest degree) times the optimum, by always taking the best vertex.
///
/// # Errors
/// [`Stop::Timeout`] at the deadline.
pub fn greedy(instance: &CoverGraph, context: &mut Context) -> Result<Cover, Stop> {
    choose_by(instance, |vertex| instance.weight(vertex) as u128, context)
}

/// Chooses by the given weights, and charges the instance's.
#[inline(never)]
pub(super) fn choose_by(
    instance: &CoverGraph,
    weight: impl Fn(usize) -> u128 + Copy,
    context: &mut Context,
) -> Result<Cover, Stop> {
    // The prices of the edges at each vertex, as a share of its weight.
    let mut prices = vec![0; instance.graph().size()];
    let mut cover = CheapestFirst::new(instance, weight, &context.deadline)?;
    let mut order = context.stages.alike();
    while let Some((vertex, rate)) = cover.cheapest(weight, &context.deadline)? {
        order.record(|| [vertex]);
        prices[vertex] += UNIT;
        let price = (instance.weight(vertex) as u128 * u128::from(UNIT)).div_ceil(rate.edges.into());
        cover.take(vertex, |other| {
            // Only a free vertex is chosen beside a free one. Dividing in 128 bits is slow, even by 1.
            let weight = instance.weight(other);
            prices[other] += if weight > 1 { price.div_ceil(weight as u128) } else { price } as u64;
        });
    }

    let dearest = from_units(prices.into_iter().fold(UNIT, u64::max));
    context.proof.at_most_real("prices", dearest.to_f64(), guarantee(instance).to_f64());
    context.proof.at_most_optimum("charging", instance.weight_of(&cover.chosen), dearest);
    context.stages.record(|| vertex_by_vertex(instance, order.entries()));
    Ok(Cover::from_flags(&cover.chosen))
}

/// H(largest degree), and 1 for a graph without edges.
pub(super) fn guarantee(instance: &CoverGraph) -> Fraction {
    let degree = largest_degree(instance).max(1) as u64;
    exact_harmonic(degree).unwrap_or_else(|| from_units((1..=degree).map(|term| UNIT.div_ceil(term)).sum()))
}

fn largest_degree(instance: &CoverGraph) -> usize {
    let graph = instance.graph();
    (0..graph.size()).map(|vertex| graph.degree(vertex)).max().unwrap_or(0)
}

/// H(terms), if it fits in a fraction.
fn exact_harmonic(terms: u64) -> Option<Fraction> {
    (1..=i128::from(terms)).try_fold(Fraction::ZERO, |sum, term| {
        let below = i128::from(sum.denominator());
        let (above, below) = (i128::from(sum.numerator()) * term + below, below * term);
        let divisor = above.gcd(&below);
        Some(Fraction::new((above / divisor).try_into().ok()?, (below / divisor).try_into().ok()?))
    })
}

/// So many units, rounded up to nine decimals.
fn from_units(units: u64) -> Fraction {
    const BILLION: u64 = 1_000_000_000;
    Fraction::new(units.div_ceil(UNIT / BILLION) as i64, BILLION as i64)
}
