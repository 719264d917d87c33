//! The dual of the weighted relaxation, by a maximum flow in whole numbers.
//!
//! Each vertex may send its weight to its neighbours, and receive as much. Half of what an edge
//! carries both ways in a maximum flow is its optimal price (Nemhauser and Trotter, 1975). The flow
//! grows in phases along shortest paths, as in Dinic's method.

use crate::{
    graph::Graph,
    model::{Cost, Deadline, Stop},
};

const NONE: u32 = u32::MAX;

/// What optimal prices on the edges say about the optimal points.
pub struct Dual {
    /// For each edge, whether its price is positive.
    pub is_priced: Vec<bool>,
    /// For each vertex, whether the prices of its edges add up to less than its weight.
    pub is_slack: Vec<bool>,
}

/// The forced vertices take no part.
pub fn optimal_dual(graph: &Graph, weights: &[Cost], forced: &[bool], deadline: &Deadline) -> Result<Dual, Stop> {
    let capacity = |node: usize| if forced[node / 2] { 0 } else { weights[node / 2] };
    let nodes = 2 * graph.size();
    let mut flow = Flow {
        graph,
        spare: (0..nodes).map(capacity).collect(),
        carried: vec![0; 2 * graph.edges().len()],
        level: vec![NONE; nodes],
    };
    while flow.measure_levels(deadline)? {
        flow.fill_shortest_paths(deadline)?;
    }
    let either_is_positive = |amounts: &[Cost]| amounts.chunks(2).map(|pair| pair[0] + pair[1] > 0).collect();
    Ok(Dual { is_priced: either_is_positive(&flow.carried), is_slack: either_is_positive(&flow.spare) })
}

/// Node `2v` is vertex `v` as a sender, and node `2v + 1` as a receiver.
struct Flow<'a> {
    graph: &'a Graph,
    /// What each node can still send or receive.
    spare: Vec<Cost>,
    /// What each edge carries from its lower end, and from its higher end.
    carried: Vec<Cost>,
    /// The fewest arcs from each node to a receiver with room to spare.
    level: Vec<u32>,
}

/// A step to a node. It adds to an entry of `carried` on the way to a receiver, and otherwise takes from it.
#[derive(Clone, Copy)]
struct Arc {
    head: usize,
    entry: usize,
}

fn is_sender(node: usize) -> bool {
    node.is_multiple_of(2)
}

/// The arc from a node along one of its vertex's edges.
fn arc(node: usize, (other, edge): (usize, usize)) -> Arc {
    let from_higher_end = (node / 2 > other) == is_sender(node);
    Arc { head: 2 * other + usize::from(is_sender(node)), entry: 2 * edge + usize::from(from_higher_end) }
}

impl Flow<'_> {
    fn room(&self, arc: Arc) -> Cost {
        if is_sender(arc.head) { self.carried[arc.entry] } else { Cost::MAX }
    }

    /// A breadth-first search against the arcs. Says whether it met a sender with something to spare.
    #[inline(never)]
    fn measure_levels(&mut self, deadline: &Deadline) -> Result<bool, Stop> {
        self.level.fill(NONE);
        let mut reached: Vec<usize> = (1..self.spare.len()).step_by(2).filter(|&node| self.spare[node] > 0).collect();
        for &node in &reached {
            self.level[node] = 0;
        }
        let mut at = 0;
        while let Some(&node) = reached.get(at) {
            if at % 1024 == 0 {
                deadline.check()?;
            }
            at += 1;
            for incident in self.graph.incident(node / 2) {
                let Arc { head: tail, entry } = arc(node, incident);
                if self.level[tail] == NONE && self.room(Arc { head: node, entry }) > 0 {
                    self.level[tail] = self.level[node] + 1;
                    reached.push(tail);
                }
            }
        }
        Ok(reached.iter().any(|&node| is_sender(node) && self.spare[node] > 0))
    }

    /// Sends down the levels until every such path is blocked. A dead end loses its level.
    #[inline(never)]
    fn fill_shortest_paths(&mut self, deadline: &Deadline) -> Result<(), Stop> {
        let graph = self.graph;
        let mut untried: Vec<_> = (0..self.spare.len()).map(|node| graph.incident(node / 2)).collect();
        let mut path: Vec<Arc> = Vec::new();
        let mut steps = 0_usize;
        for source in (0..self.spare.len()).step_by(2) {
            path.clear();
            while self.spare[source] > 0 && self.level[source] != NONE {
                steps += 1;
                if steps.is_multiple_of(4096) {
                    deadline.check()?;
                }
                let node = path.last().map_or(source, |last| last.head);
                if self.level[node] == 0 && self.spare[node] > 0 {
                    self.send(source, node, &path);
                    path.clear();
                } else if self.level[node] > 0
                    && let Some(next) = untried[node].clone().next().map(|incident| arc(node, incident))
                {
                    if self.level[next.head] == self.level[node] - 1 && self.room(next) > 0 {
                        path.push(next);
                    } else {
                        untried[node].next();
                    }
                } else {
                    self.level[node] = NONE;
                    path.pop();
                }
            }
        }
        Ok(())
    }

    fn send(&mut self, source: usize, sink: usize, path: &[Arc]) {
        let amount = path.iter().map(|&arc| self.room(arc)).fold(self.spare[source].min(self.spare[sink]), Cost::min);
        self.spare[source] -= amount;
        self.spare[sink] -= amount;
        for arc in path {
            self.carried[arc.entry] += if is_sender(arc.head) { -amount } else { amount };
        }
    }
}
