//! The rule for non-terminals of degree 3 and 4 (NTDk; Duin and Volgenant, 1989).
//!
//! If any three or more neighbours of a vertex have a spanning tree of special distances that is no
//! heavier than their edges to it, some optimal tree does not fork there. An edge for each pair of
//! neighbours then replaces the vertex. That changes no distance, so the other tests stay true.

use super::{
    long_edges::{EFFORT, search_nearby},
    special_distance::SpecialDistances,
};
use crate::{
    graph::shortest_paths::ShortestPaths,
    model::{Cost, Deadline, Stop},
    steiner::{Network, exact::kernel::Edits},
};

/// Past this degree, the walks that replace a fork could form another one of the same weight.
const MOST_EDGES: usize = 4;

type Table = [[Cost; MOST_EDGES]; MOST_EDGES];

#[inline(never)]
pub fn vertices(network: &Network, distances: &SpecialDistances, deadline: &Deadline) -> Result<Edits, Stop> {
    let graph = network.graph();
    let mut paths = ShortestPaths::new(graph.size());
    let mut beside_bypass = vec![false; graph.size()];
    let mut edits = Edits::default();
    let mut spokes = Vec::new();
    let mut weights = Vec::new();
    for vertex in 0..graph.size() {
        if vertex % 256 == 255 {
            deadline.check()?;
        }
        let degree = graph.degree(vertex);
        if network.is_terminal(vertex) || beside_bypass[vertex] || !(3..=MOST_EDGES).contains(&degree) {
            continue;
        }
        spokes.clear();
        spokes.extend(graph.incident(vertex));
        weights.clear();
        weights.extend(spokes.iter().map(|&(_, edge)| graph.edges()[edge].weight));

        let mut table = Table::default();
        for first in 0..degree - 1 {
            let radius = weights[first] + weights[first + 1..].iter().max().unwrap_or(&0);
            search_nearby(graph, &mut paths, spokes[first].0, radius, EFFORT, |_, _| {});
            for second in first + 1..degree {
                let (u, v) = (spokes[first].0, spokes[second].0);
                let distance = distances.between(u, v).min(paths.distance(v));
                (table[first][second], table[second][first]) = (distance, distance);
            }
        }
        if !never_forks(&table, &weights) {
            continue;
        }

        let pairs: Vec<_> = (0..degree)
            .flat_map(|first| (0..first).map(move |second| (first, second)))
            .filter(|&(first, second)| weights[first] + weights[second] <= table[first][second])
            .map(|(first, second)| [spokes[first].1, spokes[second].1])
            .collect();
        if pairs.len() <= degree {
            edits.bypass(graph, vertex, &pairs);
            for neighbour in graph.neighbours(vertex) {
                beside_bypass[neighbour] = true;
            }
        }
    }
    Ok(edits)
}

fn never_forks(table: &Table, weights: &[Cost]) -> bool {
    let mut forks = (0..1_u32 << weights.len()).filter(|set| set.count_ones() > 2);
    forks.all(|set| spanning_weight(table, set) <= members(set).map(|spoke| weights[spoke]).sum())
}

fn members(set: u32) -> impl Iterator<Item = usize> {
    (0..MOST_EDGES).filter(move |spoke| set >> spoke & 1 == 1)
}

fn spanning_weight(table: &Table, set: u32) -> Cost {
    let (mut inside, mut total) = (1 << set.trailing_zeros(), 0);
    let leaving = |inside| members(inside).flat_map(move |u| members(set ^ inside).map(move |v| (table[u][v], v)));
    while let Some((distance, next)) = leaving(inside).min() {
        inside |= 1 << next;
        total += distance;
    }
    total
}
