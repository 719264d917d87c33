//! Joining the terminals one at a time, the nearest first, in one search that gains sources.

use super::Network;
use crate::{
    graph::shortest_paths::ShortestPaths,
    model::{Cost, Deadline, Log, Stop},
};

/// Where a path to the next terminal may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    AtTerminals,
    Anywhere,
}

pub struct Grown {
    /// The edges of the paths, each once.
    pub edges: Vec<usize>,
    /// The sum of the lengths of the paths.
    pub length: Cost,
}

/// The path that brought in a terminal.
#[derive(Clone, Copy)]
pub struct Join {
    pub terminal: usize,
    pub from: usize,
    pub length: Cost,
    /// How many edges the paths before it have.
    pub earlier_edges: usize,
}

/// Grows from the terminal `root`. `length(edge, to)` is the length of an edge toward its end `to`.
#[inline(never)]
pub fn grow(
    network: &Network,
    root: usize,
    start: Start,
    length: impl Fn(usize, usize) -> Cost,
    deadline: &Deadline,
) -> Result<Grown, Stop> {
    grow_recording(network, root, start, length, deadline, &mut Log::off())
}

#[inline(never)]
fn grow_recording(
    network: &Network,
    root: usize,
    start: Start,
    length: impl Fn(usize, usize) -> Cost,
    deadline: &Deadline,
    joins: &mut Log<Join>,
) -> Result<Grown, Stop> {
    let graph = network.graph();
    let mut paths = ShortestPaths::new(graph.size());
    let (mut joined, mut taken) = (vec![false; graph.size()], vec![false; graph.edges().len()]);
    let mut grown = Grown { edges: Vec::new(), length: 0 };
    let mut waiting = network.terminals().len();
    let mut work = 0;

    paths.add_source(root);
    while waiting > 0
        && let Some(vertex) = paths.settle()
    {
        if network.is_terminal(vertex) && !joined[vertex] {
            joined[vertex] = true;
            waiting -= 1;
            grown.length += paths.distance(vertex);
            let known = grown.edges.len();
            joins.record(|| {
                let from = paths.path(graph, vertex).fold(vertex, |end, edge| graph.edges()[edge].other(end));
                let length = paths.distance(vertex);
                (vertex != root).then_some(Join { terminal: vertex, from, length, earlier_edges: known })
            });
            grown.edges.extend(paths.path(graph, vertex).filter(|&edge| !std::mem::replace(&mut taken[edge], true)));
            paths.add_source(vertex);
            if start == Start::Anywhere {
                let mut on_path = vertex;
                for &edge in &grown.edges[known..] {
                    on_path = graph.edges()[edge].other(on_path);
                    if paths.last_edge(on_path).is_some() {
                        paths.add_source(on_path);
                    }
                }
            }
        } else {
            for (to, edge) in graph.incident(vertex) {
                paths.relax(vertex, to, edge, length(edge, to));
            }
        }
        work += graph.degree(vertex);
        if work > 4096 {
            work = 0;
            deadline.check()?;
        }
    }
    Ok(grown)
}

/// Grows from the lowest terminal, by the network's own weights.
pub fn grow_by_weight(network: &Network, start: Start, deadline: &Deadline) -> Result<Grown, Stop> {
    let Some(&root) = network.terminals().first() else {
        return Ok(Grown { edges: Vec::new(), length: 0 });
    };
    grow(network, root, start, |edge, _| network.graph().edges()[edge].weight, deadline)
}

/// The paths that [`grow_by_weight`] takes, in their order.
pub fn joins(network: &Network, start: Start) -> Vec<Join> {
    let (mut joins, weight) = (Log::on(), |edge: usize, _| network.graph().edges()[edge].weight);
    let root = network.terminals().first();
    match root.map(|&root| grow_recording(network, root, start, weight, &Deadline::NEVER, &mut joins)) {
        Some(Ok(_)) => joins.entries().to_vec(),
        _ => Vec::new(),
    }
}
