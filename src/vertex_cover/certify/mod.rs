//! The certificate of a lower bound on covers: dominating vertices are taken, and each component of the rest gets a tree.
//!
//! It does without the exact solver's other reductions, and takes from it only the cover to aim at.

mod clique_search;
mod formulation;

use std::{
    cmp::Reverse,
    collections::{HashMap, VecDeque},
};

use super::CoverGraph;
use crate::{
    graph::{Edge, Graph},
    lp::{self, Derivation, Start, TreeWriter},
    model::{Cost, Deadline, SharedSort, Stop, live_bounds},
};
use formulation::CliquesAndCycles;

/// The first search by cliques ends once it has written this much.
const BRIEF_BYTES: usize = 2 << 20;

/// Proves as much as the time allows of the bound that a cover meets.
pub fn certify(instance: &CoverGraph, cover: &[usize], deadline: &Deadline) -> Result<Derivation, Stop> {
    let mut is_gone = instance.forced();
    let mut derivation = Derivation { bound: instance.weight_of(&is_gone), ..Derivation::default() };
    let mut chosen = vec![false; is_gone.len()];
    for &vertex in cover {
        chosen[vertex] = true;
    }
    for (taken, witness) in take_dominating(instance, &mut is_gone, &deadline.share(0.3)) {
        derivation.add_line(&format!("take {taken} {witness}"), instance.weight(taken));
        if !std::mem::replace(&mut chosen[taken], true) {
            chosen[witness] = false;
        }
    }
    let cost = instance.weight_of(&chosen);
    for vertices in components(instance.graph(), is_gone) {
        if deadline.passed() || derivation.room() == 0 {
            break;
        }
        let upper = vertices.iter().filter(|&&vertex| chosen[vertex]).map(|&vertex| instance.weight(vertex)).sum();
        if upper > 0 {
            let (lower_elsewhere, upper_elsewhere) = (derivation.bound, cost - upper);
            let prove = || add_part(instance, vertices, upper, &mut derivation, deadline);
            live_bounds::beside(lower_elsewhere, upper_elsewhere, prove)?;
        }
    }
    Ok(derivation)
}

/// Removes vertices that have all the neighbours of one of their own, which is no lighter. Gives each with that witness.
#[inline(never)]
fn take_dominating(instance: &CoverGraph, is_gone: &mut [bool], deadline: &Deadline) -> Vec<(usize, usize)> {
    let graph = instance.graph();
    let mut waiting: Vec<_> = (0..graph.size()).collect();
    // Those of few neighbours are the likeliest witnesses and the quickest to try.
    waiting.sort_by_number(|&vertex| Reverse(graph.degree(vertex)));
    let mut waiting = VecDeque::from(waiting);
    let (mut is_waiting, mut pairs) = (vec![true; graph.size()], Vec::new());
    while let Some(witness) = waiting.pop_back().filter(|_| !deadline.passed()) {
        is_waiting[witness] = false;
        let around: Vec<_> = graph.neighbours(witness).filter(|&other| !is_gone[other]).collect();
        let dominates = |&&vertex: &&usize| {
            instance.weight(vertex) <= instance.weight(witness)
                && around.iter().all(|&other| other == vertex || graph.edge_between(vertex, other).is_some())
        };
        if !is_gone[witness]
            && let Some(&taken) = around.iter().find(dominates)
        {
            is_gone[taken] = true;
            pairs.push((taken, witness));
            for other in graph.neighbours(taken) {
                if !std::mem::replace(&mut is_waiting[other], true) {
                    waiting.push_front(other);
                }
            }
        }
    }
    pairs
}

/// The components that are left and have an edge, the smallest first.
fn components(graph: &Graph, mut is_gone: Vec<bool>) -> Vec<Vec<usize>> {
    let mut components = Vec::new();
    for start in 0..graph.size() {
        let (mut members, mut waiting) = (Vec::new(), vec![start]);
        while let Some(vertex) = waiting.pop() {
            if !std::mem::replace(&mut is_gone[vertex], true) {
                members.push(vertex);
                waiting.extend(graph.neighbours(vertex));
            }
        }
        if members.len() > 1 {
            components.push(members);
        }
    }
    components.sort_by_number(Vec::len);
    components
}

/// The graph on these vertices, numbered by their places, and their weights.
fn induced(instance: &CoverGraph, vertices: &[usize]) -> (Graph, Vec<Cost>) {
    let places: HashMap<_, _> = vertices.iter().zip(0..).collect();
    let mut edges = Vec::new();
    for (place, &vertex) in vertices.iter().enumerate() {
        let others = instance.graph().neighbours(vertex).filter_map(|other| places.get(&other).copied());
        edges.extend(others.filter(|&other| other > place).map(|other| Edge::new(place, other, 1)));
    }
    (Graph::new(vertices.len(), edges), vertices.iter().map(|&vertex| instance.weight(vertex)).collect())
}

/// Branch and cut suits most parts. A dense one gets the search by cliques before it, briefly, and again after it.
#[inline(never)]
fn add_part(
    instance: &CoverGraph,
    mut vertices: Vec<usize>,
    upper: Cost,
    derivation: &mut Derivation,
    deadline: &Deadline,
) -> Result<(), Stop> {
    let (mut graph, mut weights) = induced(instance, &vertices);
    let is_dense = clique_search::suits(&graph);
    if is_dense {
        vertices = clique_search::order(&graph).into_iter().map(|place| vertices[place]).collect();
        (graph, weights) = induced(instance, &vertices);
    }
    let room = derivation.room();
    let by_cliques = |room| {
        let mut writer = TreeWriter::new(room);
        (is_dense && clique_search::prove(&graph, &weights, upper, &mut writer, deadline)).then_some((upper, writer))
    };
    let (bound, writer) = match by_cliques(room.min(BRIEF_BYTES)) {
        Some(proof) => proof,
        None => {
            let (mut program, mut writer) = (CliquesAndCycles::new(&graph, &weights), TreeWriter::new(room));
            let start = Start { solution: (), cost: upper, lower: 0 };
            let deadline = if is_dense { deadline.share(0.3) } else { *deadline };
            let (_, bound) = lp::certify(&mut program, start, (&mut writer, 0), &deadline)?;
            (bound < upper).then(|| by_cliques(room)).flatten().unwrap_or((bound, writer))
        }
    };
    if bound > 0 {
        derivation.add_part(bound, vertices, &writer);
    }
    Ok(())
}
