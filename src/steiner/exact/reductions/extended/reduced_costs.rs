//! A subtree is refuted if no tree that holds it beats the upper bound.
//!
//! Directed away from an ascent's root, the tree enters the subtree at one leaf, and goes on from every other leaf
//! to a terminal of its own. All those paths are disjoint, so their reduced costs add to the ascent's bound.

use super::subtree::{MOST_LEAVES, MOST_NODES, Subtree};
use crate::{
    graph::shortest_paths::ShortestPaths,
    model::{Cost, Deadline, Stop},
    steiner::{
        Network,
        exact::{
            dual_ascent::{Ascent, arc},
            reductions::bounds::Bounds,
        },
    },
};

/// Distances in reduced costs, cut off at the gap.
#[derive(Clone, Copy)]
struct Ways {
    from_root: Cost,
    nearest_terminal: Option<usize>,
    to_nearest: Cost,
    /// To any other terminal, by a path that passes none.
    to_second: Cost,
}

pub struct ReducedCosts<'a> {
    reduced: &'a [Cost],
    ways: Vec<Ways>,
    /// What the upper bound exceeds the ascent's by.
    gap: Cost,
}

impl<'a> ReducedCosts<'a> {
    pub fn new(network: &Network, ascent: &'a Ascent, upper: Cost, deadline: &Deadline) -> Result<Self, Stop> {
        let bounds = Bounds::new(network, ascent, deadline)?;
        let (nearest, gap) = (bounds.to_terminal(), (ascent.cutoff(upper) - ascent.bound).max(0));
        let second = second_nearest(network, ascent, nearest, deadline)?;
        let ways = (0..network.graph().size()).map(|vertex| Ways {
            from_root: (bounds.reaching(vertex) - ascent.bound).min(gap),
            nearest_terminal: nearest.source(vertex),
            to_nearest: nearest.distance(vertex).min(gap),
            to_second: second.distance(vertex).min(gap),
        });
        Ok(Self { reduced: &ascent.reduced, ways: ways.collect(), gap })
    }

    /// The tree may have further edges at the node `open`, so it may enter there too.
    pub fn refute(&self, subtree: &Subtree, open: Option<usize>) -> bool {
        let nodes = &subtree.nodes;
        // The cost of the arcs away from the first node, and what turning those on the way to each node adds.
        let (mut arcs, mut turned) = (0, [0; MOST_NODES]);
        for (index, node) in nodes.iter().enumerate().skip(1) {
            arcs += self.reduced[node.arc];
            turned[index] = turned[node.parent] + self.reduced[node.arc ^ 1] - self.reduced[node.arc];
        }
        let ways = |node: usize| self.ways[nodes[node].vertex];
        subtree.leaves().chain(open).all(|entry| {
            let room = self.gap - (ways(entry).from_root + arcs + turned[entry]);
            room <= 0 || to_distinct_terminals(subtree.leaves().filter(|&leaf| leaf != entry).map(ways)) >= room
        })
    }
}

/// Of the leaves with the same nearest terminal, only one can go there: at best the one that saves most by it.
fn to_distinct_terminals(leaves: impl Iterator<Item = Ways>) -> Cost {
    let (mut savings, mut count, mut total) = ([(None, 0); MOST_LEAVES], 0, 0);
    for leaf in leaves {
        let saving = leaf.to_second - leaf.to_nearest;
        total += leaf.to_nearest;
        if let Some((_, most)) = savings[..count].iter_mut().find(|known| known.0 == leaf.nearest_terminal) {
            total += saving.min(*most);
            *most = saving.max(*most);
        } else {
            savings[count] = (leaf.nearest_terminal, saving);
            count += 1;
        }
    }
    total
}

/// A path to another terminal than the nearest leaves the nearest one's region somewhere.
#[inline(never)]
fn second_nearest(
    network: &Network,
    ascent: &Ascent,
    nearest: &ShortestPaths,
    deadline: &Deadline,
) -> Result<ShortestPaths, Stop> {
    let graph = network.graph();
    let mut second = ShortestPaths::new(graph.size());
    for tail in (0..graph.size()).filter(|&tail| !network.is_terminal(tail)) {
        for (head, edge) in graph.incident(tail).filter(|&(head, _)| nearest.source(head) != nearest.source(tail)) {
            second.offer(tail, ascent.reduced[arc(edge, tail, head)] + nearest.distance(head), head, edge);
        }
    }
    while let Some(head) = second.settle() {
        for (tail, edge) in graph.incident(head) {
            if !network.is_terminal(tail) && nearest.source(tail) == nearest.source(head) {
                second.relax(head, tail, edge, ascent.reduced[arc(edge, tail, head)]);
            }
        }
        if head % 1024 == 1023 {
            deadline.check()?;
        }
    }
    Ok(second)
}
