//! The sets around terminals that a point enters less than once.

use crate::{graph::cuts::FlowNetwork, model::Deadline};

/// Less flow than this falls short.
const ENOUGH: f64 = 1.0 - 1e-6;
/// Added to every capacity, so that cuts of few arcs are preferred.
const CREEP: f64 = 1e-6;
const SETS_PER_TERMINAL: usize = 3;

/// Each arc has its tail, its head and its value. The sets are in increasing order, and may include a few that hold.
#[inline(never)]
pub fn starved_sets(
    size: usize,
    arcs: &[(usize, usize, f64)],
    (root, sinks): (usize, &[usize]),
    deadline: &Deadline,
) -> Vec<Vec<usize>> {
    let (mut used, mut padded) = (FlowNetwork::new(size), FlowNetwork::new(size));
    let mut into = vec![Vec::new(); size];
    for &(tail, head, value) in arcs {
        into[head].push((tail, padded.add_arc(tail, head, value + CREEP)));
        if value > 0.0 {
            used.add_arc(tail, head, value);
        }
    }
    let mut sets = Vec::new();
    for &sink in sinks.iter().take_while(|_| !deadline.passed()) {
        used.reset_flow();
        if used.augment(root, sink, 1.0) < ENOUGH {
            let before = sets.len();
            padded.reset_flow();
            let mut flow = padded.augment(root, sink, 1.0);
            while flow < ENOUGH && sets.len() < before + SETS_PER_TERMINAL {
                let set = sorted(padded.sink_side(sink));
                let entering = set.iter().flat_map(|&head| &into[head]);
                for &(_, arc) in entering.filter(|(tail, _)| set.binary_search(tail).is_err()) {
                    padded.set_capacity(arc, 1.0 + CREEP);
                }
                sets.push(set);
                flow += padded.augment(root, sink, 1.0 - flow);
            }
            if sets.is_empty() {
                sets.push(sorted(used.sink_side(sink)));
            }
        }
        // The later terminals may draw on this one.
        for network in [&mut used, &mut padded] {
            network.add_arc(root, sink, 1.0);
        }
    }
    sets
}

fn sorted(vertices: &[usize]) -> Vec<usize> {
    let mut vertices = vertices.to_vec();
    vertices.sort_unstable();
    vertices
}
