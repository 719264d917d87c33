//! Chooses back edges that make a depth-first tree 2-connected, by a circulation of minimum cost.
//!
//! Each tree edge is split by an *in-vertex*, at which the back edges from below it to its upper end arrive.
//! At least one unit flows down every tree arc, and returns up the back edges. An in-vertex takes one unit
//! from its back edges for free, since that edge can be paired, and each further unit costs 1.

use std::collections::VecDeque;

use super::search_tree::{BackEdge, SearchTree};
use crate::model::{Cost, Deadline, Stop};

const UNBOUNDED: Cost = Cost::MAX / 4;

/// The back edges that carry flow, and the cost of the circulation. The tree's graph must be 2-connected.
#[inline(never)]
pub(super) fn cheapest_back_edges(tree: &SearchTree, deadline: &Deadline) -> Result<(Vec<BackEdge>, Cost), Stop> {
    let size = tree.size();
    let (in_vertex, gate) = (|branch| size + branch, |branch| 2 * size + branch);
    let mut network = Network::new(3 * size);
    for (child, &parent) in tree.parents.iter().enumerate().skip(1) {
        // The root has one child, whose in-vertex stands for it.
        if parent != 0 {
            network.add_tree_arc(parent, in_vertex(child));
        }
        network.add_tree_arc(in_vertex(child), child);
        network.add_arc(gate(child), in_vertex(child), 1, 0);
        network.add_arc(gate(child), in_vertex(child), UNBOUNDED, 1);
    }
    let arcs: Vec<_> =
        tree.back_edges.iter().map(|edge| network.add_arc(edge.from, gate(edge.branch), UNBOUNDED, 0)).collect();

    let mut cost = 0;
    while let Some(source) = network.surplus.iter().position(|&surplus| surplus > 0) {
        deadline.check()?;
        cost += network.send_unit(source).ok_or_else(|| Stop::Failed("a block is not 2-connected".to_owned()))?;
    }
    let used = tree.back_edges.iter().zip(arcs).filter(|&(_, arc)| network.arcs[arc].room < UNBOUNDED);
    Ok((used.map(|(&edge, _)| edge).collect(), cost))
}

struct Arc {
    head: usize,
    room: Cost,
    cost: Cost,
}

/// A residual network for successive shortest paths. Arc `a ^ 1` is the reverse of arc `a`.
struct Network {
    arcs: Vec<Arc>,
    leaving: Vec<Vec<usize>>,
    /// What flows into each node, less what flows out.
    surplus: Vec<Cost>,
}

impl Network {
    fn new(nodes: usize) -> Self {
        Self { arcs: Vec::new(), leaving: vec![Vec::new(); nodes], surplus: vec![0; nodes] }
    }

    fn add_arc(&mut self, tail: usize, head: usize, room: Cost, cost: Cost) -> usize {
        let arc = self.arcs.len();
        self.arcs.extend([Arc { head, room, cost }, Arc { head: tail, room: 0, cost: -cost }]);
        self.leaving[tail].push(arc);
        self.leaving[head].push(arc + 1);
        arc
    }

    /// A free arc with one unit on it that cannot be sent back.
    fn add_tree_arc(&mut self, tail: usize, head: usize) {
        self.add_arc(tail, head, UNBOUNDED, 0);
        self.surplus[tail] -= 1;
        self.surplus[head] += 1;
    }

    /// Sends one unit along a cheapest path to a node that lacks one, by Bellman and Ford, and returns its cost.
    fn send_unit(&mut self, source: usize) -> Option<Cost> {
        let nodes = self.surplus.len();
        let mut distance = vec![UNBOUNDED; nodes];
        let mut arrival = vec![0; nodes];
        let mut queued = vec![false; nodes];
        let mut queue = VecDeque::from([source]);
        distance[source] = 0;
        while let Some(node) = queue.pop_front() {
            queued[node] = false;
            for &arc in &self.leaving[node] {
                let Arc { head, room, cost } = self.arcs[arc];
                if room > 0 && distance[node] + cost < distance[head] {
                    (distance[head], arrival[head]) = (distance[node] + cost, arc);
                    if !std::mem::replace(&mut queued[head], true) {
                        queue.push_back(head);
                    }
                }
            }
        }
        let lacking = (0..nodes).filter(|&node| self.surplus[node] < 0 && distance[node] < UNBOUNDED);
        let sink = lacking.min_by_key(|&node| distance[node])?;
        self.surplus[source] -= 1;
        self.surplus[sink] += 1;
        let mut node = sink;
        while node != source {
            let arc = arrival[node];
            self.arcs[arc].room -= 1;
            self.arcs[arc ^ 1].room += 1;
            node = self.arcs[arc ^ 1].head;
        }
        Some(distance[sink])
    }
}
