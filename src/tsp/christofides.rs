//! Christofides' algorithm: a spanning tree plus a matching of its odd vertices.
//!
//! - Guarantee: at most 3/2 OPT on a metric, since the tree costs at most OPT
//!   and the matching at most OPT / 2.
//! - Time: dominated by the matching.
//! - Ties: the tree prefers the edge with the lowest ends. The Euler trail starts at city 0 and
//!   leaves by the lowest index. Of several cheapest matchings, the instance alone decides which is found.
//! - Source: N. Christofides, technical report, Carnegie Mellon University, 1976; independently A. I. Serdyukov,
//!   Upravlyaemye Sistemy 17, 1978.

use super::{
    Cities, Tour, perfect_matching, shortcut, spanning_tree,
    stages::{ShortcutTrail, legs_of, steps_of},
    total_weight,
};
use crate::{
    graph::euler::{euler_trail, odd_vertices},
    model::{Context, Fraction, Stop},
};

/// Christofides' tour, which keeps the first visit of each city. On a metric it costs at most 3/2
/// times the optimum.
///
/// ```
/// use ratiolab::tsp::{Cities, Metric, Tsp, christofides};
/// use ratiolab::{Context, Deadline, Problem};
///
/// let corners = vec![[0.0, 0.0, 0.0], [4.0, 3.0, 0.0], [4.0, 0.0, 0.0], [0.0, 3.0, 0.0]];
/// let cities = Cities::from_points(Metric::Euclidean, corners)?;
/// let tour = christofides(&cities, &mut Context::new(1, Deadline::NEVER))?;
/// assert_eq!(Tsp::check(&cities, &tour)?, 14);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn christofides(cities: &Cities, context: &mut Context) -> Result<Tour, Stop> {
    with_shortcuts(cities, context, |trail| shortcut(cities.size(), trail))
}

/// The algorithm, with any rule that keeps one visit of each city of a closed trail.
#[inline(never)]
pub(super) fn with_shortcuts(
    cities: &Cities,
    Context { proof, deadline, stages, .. }: &mut Context,
    shortcut: impl FnOnce(&[usize]) -> Tour,
) -> Result<Tour, Stop> {
    let size = cities.size();
    let tree = spanning_tree(cities, deadline)?;
    let odd = odd_vertices(size, &tree);
    let matching = perfect_matching(cities, &odd, deadline)?;
    let trail = euler_trail(size, &[tree.as_slice(), &matching].concat(), 0);
    deadline.check()?;
    let tour = shortcut(&trail);

    proof.at_most_optimum("tree", total_weight(&tree), Fraction::ONE);
    proof
        .at_most_optimum("matching", total_weight(&matching), Fraction::HALF)
        .using_triangles(Fraction::new((size - odd.len()) as i64, 2));
    proof
        .at_most("shortcuts", tour.length(cities), total_weight(&tree) + total_weight(&matching))
        .using_triangles(Fraction::whole(matching.len().saturating_sub(1)));
    stages.record(|| {
        let (trail, legs, cost) = (steps_of(&trail), legs_of(&tour), tour.length(cities));
        ShortcutTrail { tree, mending: matching, trail, legs, cost }.minimum_tree_stages()
    });
    Ok(tour)
}
