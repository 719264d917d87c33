//! The list of algorithms, with their guarantees and sources.

use super::{
    Cities, Tsp, arbitrary_insertion, best_of_many, cheapest_insertion, christofides, christofides_greedy, double_tree,
    exact, farthest_insertion, greedy_edge, local_search, max_entropy, nearest_insertion, nearest_neighbour,
    proof_steps::band_count, rounding, savings, two_opt,
};
use crate::model::{Algorithm, Fraction, Guarantee};

const ROSENKRANTZ: &str = "Rosenkrantz, Stearns, Lewis";
const ONG_AND_MOORE: &str = "Ong and Moore";
/// They found the algorithm independently, and Serdyukov's paper appeared in 1978.
pub(crate) const CHRISTOFIDES: &str = "Christofides; Serdyukov";

pub(super) fn all() -> Vec<Algorithm<Tsp>> {
    heuristics().into_iter().chain(lp_roundings()).chain(exact_solvers()).collect()
}

/// The algorithms that need no linear program.
#[inline(never)]
pub(super) fn heuristics() -> Vec<Algorithm<Tsp>> {
    let by_size = |formula, ratio: fn(usize) -> Fraction| {
        Guarantee::by_instance(formula, move |cities: &Cities| Some(ratio(cities.size())))
    };
    let twice = || by_size("2 - 2/n", Fraction::two_minus_two_over);
    let three_halves = || Guarantee::constant(Fraction::new(3, 2));
    let logarithmic = || by_size("ceil(log2 n) + 1", |size| Fraction::whole(band_count(size)));
    let half_logarithmic =
        || by_size("(ceil(log2 n) + 1) / 2", |size| Fraction::new(band_count(size).max(2) as i64, 2));
    vec![
        Algorithm::new("double-tree", twice(), double_tree).source(ROSENKRANTZ, 1977),
        Algorithm::new("christofides", three_halves(), christofides).source(CHRISTOFIDES, 1976),
        Algorithm::new("christofides-greedy", three_halves(), christofides_greedy)
            .source(CHRISTOFIDES, 1976)
            .devised_by("Johnson and McGeoch", 2002),
        Algorithm::new("cheapest-insertion", twice(), cheapest_insertion)
            .source(ROSENKRANTZ, 1977)
            .devised_by("Nicholson", 1967),
        Algorithm::new("nearest-insertion", twice(), nearest_insertion).source(ROSENKRANTZ, 1977),
        Algorithm::new("farthest-insertion", logarithmic(), farthest_insertion).source(ROSENKRANTZ, 1977),
        Algorithm::new("arbitrary-insertion", logarithmic(), arbitrary_insertion).source(ROSENKRANTZ, 1977),
        Algorithm::new("nearest-neighbour", half_logarithmic(), nearest_neighbour).source(ROSENKRANTZ, 1977),
        Algorithm::new("local-search", three_halves(), local_search)
            .source(CHRISTOFIDES, 1976)
            .devised_by("Lin and Kernighan (1973), chained by Martin, Otto and Felten", 1991)
            .randomised()
            .up_to(local_search::LARGEST),
        Algorithm::new("greedy-edge", half_logarithmic(), greedy_edge).source(ONG_AND_MOORE, 1984),
        Algorithm::new("savings", logarithmic(), savings)
            .source(ONG_AND_MOORE, 1984)
            .devised_by("Clarke and Wright", 1964)
            .up_to(savings::LARGEST),
        Algorithm::new("two-opt", by_size("sqrt(n/2)", two_opt::ratio), two_opt)
            .source("Hougardy, Zaiser and Zhong", 2020)
            .devised_by("Croes", 1958)
            .up_to(two_opt::LARGEST),
    ]
}

pub(super) fn lp_roundings() -> Vec<Algorithm<Tsp>> {
    let three_halves = || Guarantee::constant(Fraction::new(3, 2));
    vec![
        Algorithm::new("best-of-many", three_halves(), best_of_many)
            .source("Wolsey", 1980)
            .devised_by("An, Kleinberg and Shmoys", 2012)
            .up_to(rounding::LARGEST),
        Algorithm::new("max-entropy", three_halves().in_expectation(), max_entropy)
            .source("Karlin, Klein and Oveis Gharan (2020), after Oveis Gharan, Saberi and Singh", 2011)
            .up_to(rounding::LARGEST),
    ]
}

fn exact_solvers() -> Vec<Algorithm<Tsp>> {
    vec![
        Algorithm::exact("ilp", exact::ilp).source("Dantzig, Fulkerson and Johnson", 1954),
        Algorithm::exact("branch-and-cut", exact::branch_and_cut).source("Padberg and Rinaldi", 1991),
    ]
}
