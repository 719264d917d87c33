//! The rules that look only at degrees, and at edges that cost nothing.

use crate::steiner::{Network, exact::kernel::Edits};

/// An edge of weight 0 can be added to any tree.
pub fn zero_edges(network: &Network) -> Edits {
    let edges = network.graph().edges();
    Edits { taken: (0..edges.len()).filter(|&edge| edges[edge].weight == 0).collect(), ..Edits::default() }
}

/// A terminal needs its only edge, and another leaf does not. A path through vertices of degree 2
/// that are not terminals is used whole or not at all.
#[inline(never)]
pub fn leaves_and_chains(network: &Network) -> Edits {
    let graph = network.graph();
    let mut edits = Edits::default();
    let mut degrees: Vec<_> = (0..graph.size()).map(|vertex| graph.degree(vertex)).collect();
    let mut is_terminal = network.terminal_flags().to_vec();
    let mut terminals = network.terminals().len();
    let mut gone = vec![false; graph.edges().len()];
    let onward = |vertex: usize, gone: &mut [bool]| {
        graph.incident(vertex).find(|&(_, edge)| !std::mem::replace(&mut gone[edge], true))
    };

    for mut leaf in 0..graph.size() {
        while degrees[leaf] == 1
            && terminals > 1
            && let Some((next, edge)) = onward(leaf, &mut gone)
        {
            if is_terminal[leaf] {
                edits.taken.push(edge);
                terminals -= usize::from(std::mem::replace(&mut is_terminal[next], true));
            } else {
                edits.deleted.push(edge);
            }
            degrees[leaf] = 0;
            degrees[next] -= 1;
            leaf = next;
        }
    }

    let is_interior = |vertex: usize| degrees[vertex] == 2 && !is_terminal[vertex];
    for start in (0..graph.size()).filter(|&vertex| !is_interior(vertex)) {
        for (mut end, first) in graph.incident(start).filter(|&(to, _)| is_interior(to)) {
            if std::mem::replace(&mut gone[first], true) {
                continue;
            }
            let mut path = vec![first];
            while is_interior(end)
                && let Some((next, edge)) = onward(end, &mut gone)
            {
                path.push(edge);
                end = next;
            }
            edits.deleted.extend(&path);
            edits.shortcuts.push(([start, end], path));
        }
    }
    edits
}
