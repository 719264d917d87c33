//! Each audit against a variant of its algorithm that is broken on purpose.

use super::*;
use crate::{
    model::Proof,
    vertex_cover::{cheapest_first::CheapestFirst, odd_cycles::Paid, relaxation::Relaxation},
};

const NEVER: &Deadline = &Deadline::NEVER;

fn false_step(optimum: Cost, variant: impl FnOnce(&mut Context)) -> String {
    let mut context = Context::new(1, Deadline::NEVER);
    variant(&mut context);
    context.proof.false_step(optimum, 0).map(|step| step.name.clone()).unwrap_or_default()
}

/// Vertex 0 is the centre of four leaves that weigh 1 each.
fn star(centre: Cost) -> CoverGraph {
    CoverGraph::new(5, (1..5).map(|leaf| (0, leaf))).unwrap().with_weights(vec![centre, 1, 1, 1, 1]).unwrap()
}

#[test]
fn local_ratio_fails_if_it_takes_both_ends_or_forgets_what_they_have_paid() {
    let both_ends = |instance: &CoverGraph, proof: &mut Proof| {
        let edge = instance.graph().edges()[0];
        let [u, v] = [edge.u, edge.v].map(|end| instance.weight(end));
        local_ratio::record(u + v, 2 * u.min(v), proof);
    };
    assert_eq!(false_step(4, |context| both_ends(&star(10), &mut context.proof)), "ends");

    let forgetful = |instance: &CoverGraph, proof: &mut Proof| {
        let lighter_ends =
            instance.graph().edges().iter().map(|edge| instance.weight(edge.u).min(instance.weight(edge.v)));
        let prices: Cost = lighter_ends.sum();
        local_ratio::record(prices, 2 * prices, proof);
    };
    assert_eq!(false_step(2, |context| forgetful(&star(2), &mut context.proof)), "prices");
}

#[test]
fn clarkson_fails_if_it_does_not_charge_the_neighbours() {
    let instance = member("bad-greedy", 35).instance;
    let mut cover = CheapestFirst::new(&instance, |_| 1, NEVER).unwrap();
    let mut prices = 0;
    while let Some((vertex, rate)) = cover.cheapest(|_| 1, NEVER).unwrap() {
        cover.take(vertex, |_| {});
        prices += rate.weight as Cost;
    }
    let weight = instance.weight_of(&cover.chosen);
    assert_eq!(false_step(12, |context| local_ratio::record(weight, 2 * prices, &mut context.proof)), "prices");
}

#[test]
fn greedy_and_rounding_fail_if_they_ignore_the_weights() {
    let instance = star(10);
    assert_eq!(false_step(4, |context| drop(greedy::choose_by(&instance, |_| 1, context))), "prices");
    let unweighted = Relaxation::of(&star(1), NEVER).unwrap();
    assert_eq!(
        false_step(4, |context| drop(lp_rounding::round(&instance, &unweighted, &mut context.proof))),
        "rounding"
    );
}

#[test]
fn depth_first_fails_if_it_takes_the_leaf_or_pairs_all_parents() {
    // A path of five vertices has four parents, two of each parity.
    let first = |count| Cover::new((0..count).collect());
    assert_eq!(false_step(2, |context| matching::record(&first(4), 2, &mut context.proof)), "");
    assert_eq!(false_step(2, |context| matching::record(&first(5), 2, &mut context.proof)), "ends");
    assert_eq!(false_step(2, |context| matching::record(&first(4), 4, &mut context.proof)), "matching");
}

#[test]
fn odd_cycles_fails_with_longer_cycles_without_layers_or_on_the_first_weights() {
    let rounded_up = |instance: &CoverGraph, paid: &Paid, weights: &[Cost], proof: &mut Proof| {
        let relaxation = Relaxation::solve(instance.graph(), weights, &instance.forced(), NEVER).unwrap();
        odd_cycles::record(instance, paid, &relaxation, &vec![true; weights.len()], proof);
    };
    let (pentagon, triangle) = (cycle(5), cycle(3));
    for (instance, optimum, k, is_residual, step) in [
        (&triangle, 2, 2, true, ""),
        (&pentagon, 3, 3, true, "cycles"),
        (&pentagon, 3, 2, true, "layers"),
        (&triangle, 2, 2, false, "bound"),
    ] {
        let paid = odd_cycles::pay_for_cycles(instance, k, NEVER).unwrap();
        let weights = if is_residual { paid.residual.clone() } else { instance.all_weights() };
        assert_eq!(false_step(optimum, |context| rounded_up(instance, &paid, &weights, &mut context.proof)), step);
    }
}
