//! A lower bound on a weighted graph of any size: from cliques, and the relaxation on the weight that they leave.

use crate::{
    graph::Graph,
    model::{Cost, Deadline, SharedSort},
    vertex_cover::{CoverGraph, relaxation::Relaxation},
};

/// A triangle at a vertex is looked for among this many of its neighbours.
const MOST_TRIED: usize = 32;

/// A cover misses at most one vertex of a clique, so it pays all but one share of any weight taken off all of them.
#[inline(never)]
pub fn clique_bound(instance: &CoverGraph, deadline: &Deadline) -> Cost {
    let (graph, mut residual) = (instance.graph(), instance.all_weights());
    let mut order: Vec<usize> = (0..graph.size()).collect();
    order.sort_by_number(|&vertex| graph.degree(vertex));
    let mut bound = 0;
    for vertex in order {
        while residual[vertex] > 0
            && !deadline.passed()
            && let Some(clique) = clique_at(graph, vertex, &residual)
        {
            let share = clique.iter().map(|&member| residual[member]).fold(Cost::MAX, Cost::min);
            for &member in &clique {
                residual[member] -= share;
            }
            bound += share * (clique.len() - 1) as Cost;
        }
    }
    let rest = Relaxation::solve(graph, &residual, &instance.forced(), deadline);
    bound + rest.map_or(0, |point| point.rounded_up())
}

/// A maximal clique of at least three vertices with weight left.
fn clique_at(graph: &Graph, vertex: usize, residual: &[Cost]) -> Option<Vec<usize>> {
    let adjacent = |u: usize, v: usize| graph.edge_between(u, v).is_some();
    let around = graph.neighbours(vertex).filter(|&other| residual[other] > 0);
    let tried = around.clone().take(MOST_TRIED);
    let second = tried.clone().find(|&u| tried.clone().any(|v| adjacent(u, v)))?;
    let mut clique = vec![vertex, second];
    for other in around {
        if clique[1..].iter().all(|&member| adjacent(member, other)) {
            clique.push(other);
        }
    }
    Some(clique)
}
