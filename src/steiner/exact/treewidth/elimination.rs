//! A tree decomposition, by eliminating the vertex whose neighbours lack the fewest edges among them.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::partition::PLACES;
use crate::{
    model::{Deadline, SharedSort, Stop},
    steiner::Network,
};

#[derive(Default)]
pub struct Bag {
    /// In the reverse order of elimination, so the bag's own vertex is last, and its parent's is next to last.
    pub members: Vec<usize>,
    pub children: usize,
}

impl Bag {
    pub fn vertex(&self) -> usize {
        self.members[self.members.len() - 1]
    }
}

/// The bags, each right after the subtrees of its children. `None` if one is too large, or
/// if their tables could have more than `effort` entries in all.
#[inline(never)]
pub fn decompose(network: &Network, mut effort: usize, deadline: &Deadline) -> Result<Option<Vec<Bag>>, Stop> {
    let graph = network.graph();
    let mut neighbours: Vec<Vec<_>> = (0..graph.size()).map(|vertex| graph.neighbours(vertex).collect()).collect();
    let mut queue: BinaryHeap<_> = (0..graph.size()).filter_map(|vertex| priority(&neighbours, vertex)).collect();
    let (mut order, mut is_eliminated) = (Vec::new(), vec![false; graph.size()]);
    while let Some(known @ Reverse((.., vertex))) = queue.pop() {
        if is_eliminated[vertex] {
            continue;
        }
        let present = priority(&neighbours, vertex);
        if present != Some(known) {
            queue.extend(present);
            continue;
        }
        let Some(left) = effort.checked_sub(most_entries(network, &neighbours[vertex])) else { return Ok(None) };
        effort = left;
        eliminate(&mut neighbours, vertex);
        is_eliminated[vertex] = true;
        order.push(vertex);
        queue.extend(neighbours[vertex].iter().filter_map(|&other| priority(&neighbours, other)));
        deadline.check()?;
    }
    Ok((order.len() == graph.size()).then(|| bags(neighbours, &order)))
}

/// The missing edges among the neighbours, and then the degree. `None` if the bag would be too large.
fn priority(neighbours: &[Vec<usize>], vertex: usize) -> Option<Reverse<(usize, usize, usize)>> {
    let around = &neighbours[vertex];
    let lacks = |at: usize| around[..at].iter().filter(|u| neighbours[around[at]].binary_search(u).is_err()).count();
    (around.len() < PLACES).then(|| Reverse(((0..around.len()).map(lacks).sum(), around.len(), vertex)))
}

/// A table keeps about `2^k` partitions for each set of `k` used vertices, and terminals are always used.
pub fn most_entries(network: &Network, members: &[usize]) -> usize {
    members.iter().map(|&member| if network.is_terminal(member) { 2 } else { 3 }).product()
}

/// Joins the neighbours of a vertex to each other instead. Its own list stays.
fn eliminate(neighbours: &mut [Vec<usize>], vertex: usize) {
    let around = neighbours[vertex].clone();
    for &u in &around {
        if let Ok(at) = neighbours[u].binary_search(&vertex) {
            neighbours[u].remove(at);
        }
        for &v in around.iter().filter(|&&v| v != u) {
            if let Err(at) = neighbours[u].binary_search(&v) {
                neighbours[u].insert(at, v);
            }
        }
    }
}

fn bags(mut later_neighbours: Vec<Vec<usize>>, order: &[usize]) -> Vec<Bag> {
    let mut ranks = vec![0; order.len()];
    for (rank, &vertex) in order.iter().enumerate() {
        ranks[vertex] = rank;
    }
    let (mut children, mut stack) = (vec![Vec::new(); order.len()], Vec::new());
    for &vertex in order {
        later_neighbours[vertex].sort_by_number(|&member| Reverse(ranks[member]));
        match later_neighbours[vertex].last() {
            Some(&parent) => children[parent].push(vertex),
            None => stack.push(vertex),
        }
    }
    let mut bags = Vec::new();
    while let Some(vertex) = stack.pop() {
        let mut members = std::mem::take(&mut later_neighbours[vertex]);
        members.push(vertex);
        bags.push(Bag { members, children: children[vertex].len() });
        stack.extend(&children[vertex]);
    }
    bags.reverse();
    bags
}
