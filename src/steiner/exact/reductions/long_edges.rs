//! An edge is not needed if a path of lighter edges between its ends is no longer.

use crate::{
    graph::{Graph, shortest_paths::ShortestPaths},
    model::{Cost, Deadline, Stop},
    steiner::{Network, exact::kernel::Edits},
};

/// How many edges a search looks at, beside those that it tests.
pub const EFFORT: usize = 48;

#[inline(never)]
pub fn edges(network: &Network, deadline: &Deadline) -> Result<Edits, Stop> {
    let graph = network.graph();
    let mut paths = ShortestPaths::new(graph.size());
    // The last source that each vertex was a neighbour of, and the edge between them.
    let mut direct = vec![(usize::MAX, 0); graph.size()];
    let mut edits = Edits::default();
    for source in 0..graph.size() {
        let mut radius = 0;
        for (to, edge) in graph.incident(source) {
            direct[to] = (source, edge);
            radius = radius.max(graph.edges()[edge].weight);
        }
        search_nearby(graph, &mut paths, source, radius, EFFORT + graph.degree(source), |to, length| {
            let (neighbour_of, edge) = direct[to];
            if neighbour_of == source && length <= graph.edges()[edge].weight {
                edits.deleted.push(edge);
            }
        });
        if source % 256 == 255 {
            deadline.check()?;
        }
    }
    Ok(edits)
}

/// A search over `effort` edges. Reports the end and length of each walk of several edges that it meets.
pub fn search_nearby(
    graph: &Graph,
    paths: &mut ShortestPaths,
    source: usize,
    radius: Cost,
    mut effort: usize,
    mut meet: impl FnMut(usize, Cost),
) {
    paths.clear();
    paths.add_source(source);
    while effort > 0
        && let Some(vertex) = paths.settle()
    {
        for (to, edge) in graph.incident(vertex).take(effort) {
            effort -= 1;
            let weight = graph.edges()[edge].weight;
            if paths.distance(vertex) + weight <= radius {
                if vertex != source {
                    meet(to, paths.distance(vertex) + weight);
                }
                paths.relax(vertex, to, edge, weight);
            }
        }
    }
}
