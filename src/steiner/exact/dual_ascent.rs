//! Wong's dual ascent for the directed cut relaxation.
//!
//! Every tree, directed away from a root, enters each set of vertices that holds a terminal and not
//! the root. The ascent takes the set that reaches a terminal along arcs of reduced cost 0, and
//! lowers the arcs into it by as much as it can; the bound rises by as much. Sets with few arcs come
//! first. Source: R. T. Wong, Mathematical Programming 28, 1984.

use std::{cmp::Reverse, collections::BinaryHeap};

use crate::{
    graph::Graph,
    model::{Cost, Deadline},
    steiner::Network,
};

/// The number of an edge in the direction from `tail` to `head`. The opposite arc differs in the last bit.
#[inline]
pub fn arc(edge: usize, tail: usize, head: usize) -> usize {
    2 * edge + usize::from(tail > head)
}

/// The tail and the head of an arc.
pub fn ends(graph: &Graph, arc: usize) -> (usize, usize) {
    let edge = graph.edges()[arc / 2];
    if arc.is_multiple_of(2) { (edge.u, edge.v) } else { (edge.v, edge.u) }
}

pub struct Ascent {
    pub root: usize,
    /// What a weight of 1 counts as in the bound and the reduced costs.
    pub unit: Cost,
    pub bound: Cost,
    /// What is left of each arc's weight.
    pub reduced: Vec<Cost>,
}

impl Ascent {
    /// The bound as a weight.
    pub fn lower(&self) -> Cost {
        (self.bound + self.unit - 1) / self.unit
    }

    /// The least bound, in the ascent's units, which shows that a tree is no lighter than `upper`.
    pub fn cutoff(&self, upper: Cost) -> Cost {
        (upper - 1) * self.unit + 1
    }
}

/// A set of vertices and the arcs that enter it.
#[derive(Default)]
pub struct Cut {
    pub members: Vec<usize>,
    /// Each arc with its tail.
    pub arcs: Vec<(u32, u32)>,
    /// Stays the same while the set only gains members, at the end of their list.
    pub number: u64,
    /// The number of the last set that each vertex was in.
    marks: Vec<u64>,
}

impl Cut {
    fn start(&mut self, terminal: usize) {
        self.members.clear();
        self.arcs.clear();
        self.number += 1;
        self.add(terminal);
    }

    fn add(&mut self, vertex: usize) {
        if std::mem::replace(&mut self.marks[vertex], self.number) != self.number {
            self.members.push(vertex);
        }
    }

    /// Adds whatever reaches the members from `first` on at no cost, unless one of those is a goal.
    fn close(&mut self, graph: &Graph, reduced: &[Cost], mut first: usize, is_goal: &[bool]) -> bool {
        while let Some(&head) = self.members.get(first) {
            if first > 0 && is_goal[head] {
                return false;
            }
            for (tail, edge) in graph.incident(head) {
                if self.marks[tail] != self.number {
                    match arc(edge, tail, head) {
                        arc if reduced[arc] == 0 => self.add(tail),
                        arc => self.arcs.push((arc as u32, tail as u32)),
                    }
                }
            }
            first += 1;
        }
        self.arcs.retain(|&(_, tail)| self.marks[tail as usize] != self.number);
        true
    }
}

/// The ascent from a terminal as the root. At the deadline it is unfinished, and still valid.
pub fn ascend(network: &Network, root: usize, deadline: &Deadline) -> Ascent {
    ascend_watched(network, root, deadline, |_, _| {})
}

/// The same, showing each set with the amount that its dual rises by.
#[inline(never)]
pub fn ascend_watched(network: &Network, root: usize, deadline: &Deadline, watch: impl FnMut(&Cut, Cost)) -> Ascent {
    let reduced = network.graph().edges().iter().flat_map(|edge| [edge.weight; 2]).collect();
    ascend_from(network, Ascent { root, unit: 1, bound: 0, reduced }, deadline, watch)
}

/// The same, on what another dual solution has left of the weights.
#[inline(never)]
pub fn ascend_from(network: &Network, start: Ascent, deadline: &Deadline, mut watch: impl FnMut(&Cut, Cost)) -> Ascent {
    let Ascent { root, unit, mut bound, mut reduced } = start;
    let graph = network.graph();
    let mut cut = Cut { marks: vec![0; graph.size()], ..Cut::default() };
    // A terminal is done once the root, or a terminal that is not done, reaches it.
    let mut is_goal = network.terminal_flags().to_vec();
    let others = network.terminals().iter().filter(|&&terminal| terminal != root);
    let mut queue: BinaryHeap<_> = others.map(|&terminal| Reverse((graph.degree(terminal), terminal))).collect();
    let mut work = 0;

    while let Some(Reverse((_, terminal))) = queue.pop() {
        // Finding a set again is dear, so it keeps its turn until it is well behind the next.
        let most_arcs = queue.peek().map_or(usize::MAX, |&Reverse((arcs, _))| arcs + arcs / 4);
        cut.start(terminal);
        let mut closed = 0;
        loop {
            is_goal[terminal] = cut.close(graph, &reduced, closed, &is_goal);
            work += cut.members.len() - closed + cut.arcs.len();
            if work > 1 << 16 {
                work = 0;
                if deadline.passed() {
                    return Ascent { root, unit, bound, reduced };
                }
            }
            if !is_goal[terminal] {
                break;
            }
            if cut.arcs.len() > most_arcs {
                queue.push(Reverse((cut.arcs.len(), terminal)));
                break;
            }
            let Some(amount) = cut.arcs.iter().map(|&(arc, _)| reduced[arc as usize]).min() else { break };
            watch(&cut, amount);
            bound += amount;
            closed = cut.members.len();
            for at in 0..cut.arcs.len() {
                let (arc, tail) = cut.arcs[at];
                reduced[arc as usize] -= amount;
                if reduced[arc as usize] == 0 {
                    cut.add(tail as usize);
                }
            }
        }
    }
    Ascent { root, unit, bound, reduced }
}
