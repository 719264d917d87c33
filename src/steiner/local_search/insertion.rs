//! Adding each vertex that makes the spanning tree of the tree's vertices lighter.

use crate::{
    model::{Cost, Deadline, Stop},
    steiner::{Network, bottlenecks::Bottlenecks, subgraph},
};

/// The vertices of a lighter tree, if any vertex gains.
#[inline(never)]
pub fn pass(network: &Network, tree: &[usize], deadline: &Deadline) -> Result<Option<Vec<bool>>, Stop> {
    let graph = network.graph();
    let mut inside = subgraph::vertices_of(graph, tree);
    let mut bottlenecks = Bottlenecks::new(graph.size());
    let mut heaviest = 0;
    for edge in tree.iter().map(|&edge| graph.edges()[edge]) {
        bottlenecks.add_edge(edge.u, edge.v, edge.weight);
        heaviest = edge.weight.max(heaviest);
    }

    let (mut spokes, mut improved) = (Vec::new(), false);
    for vertex in 0..graph.size() {
        if vertex % 256 == 0 {
            deadline.check()?;
        }
        if inside[vertex] {
            continue;
        }
        let into_tree = graph.incident(vertex).filter(|&(to, _)| inside[to]);
        spokes.clear();
        spokes.extend(into_tree.map(|(to, edge)| (graph.edges()[edge].weight, to)).filter(|spoke| spoke.0 < heaviest));
        spokes.sort_unstable();
        if insert(vertex, &spokes, &mut bottlenecks) {
            inside[vertex] = true;
            improved = true;
        }
    }
    Ok(improved.then_some(inside))
}

/// Adds a vertex with its edges, lightest first, if the spanning tree gains. The lightest always
/// enters the tree, and each other one if it displaces a heavier edge.
fn insert(vertex: usize, spokes: &[(Cost, usize)], bottlenecks: &mut Bottlenecks) -> bool {
    let Some((&(price, first), others)) = spokes.split_first() else { return false };
    let saving = |bottlenecks: &Bottlenecks, from, (weight, to)| Cost::max(bottlenecks.between(from, to) - weight, 0);
    let hoped = others.iter().fold(0, |sum: Cost, &spoke| sum.saturating_add(saving(bottlenecks, first, spoke)));
    hoped > price
        && bottlenecks.try_edges(|trial| {
            trial.add_edge(vertex, first, price);
            let mut saved = 0;
            for &(weight, to) in others {
                saved += saving(trial, vertex, (weight, to));
                trial.add_edge(vertex, to, weight);
            }
            saved > price
        })
}
