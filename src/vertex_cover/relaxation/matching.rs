//! The relaxation with unit weights, by bipartite matching.
//!
//! Give each vertex a left and a right copy, and let each edge join the left copy of either end to
//! the right copy of the other. Half of a smallest cover of this double graph is an optimal point
//! of the relaxation (Nemhauser and Trotter, 1975). The strong components of the matching's
//! alternating paths then remove every half that can be removed (Iwata, Oka and Yoshida, 2014).

use std::collections::VecDeque;

use crate::{
    graph::Graph,
    model::{Deadline, Stop},
};

const NONE: u32 = u32::MAX;

/// Twice the value of each vertex at an optimal point with the fewest values of 1/2.
#[inline(never)]
pub fn halves(graph: &Graph, forced: &[bool], deadline: &Deadline) -> Result<Vec<u8>, Stop> {
    let mut matching = DoubleMatching::maximum(graph, forced, deadline)?;
    matching.measure_distances(deadline)?;

    // By König's theorem, a right copy that some maximum matching misses is in no smallest cover.
    let mut halves: Vec<u8> = forced.iter().map(|&forced| 1 + u8::from(forced)).collect();
    for vertex in (0..graph.size()).filter(|&vertex| matching.distance[vertex] != NONE) {
        set_to_zero(graph, vertex, &mut halves);
    }
    remove_halves(graph, &matching.left_of, &mut halves, deadline)?;
    Ok(halves)
}

fn set_to_zero(graph: &Graph, vertex: usize, halves: &mut [u8]) {
    halves[vertex] = 0;
    for other in graph.neighbours(vertex) {
        halves[other] = 2;
    }
}

/// The mate of each vertex in a nearly maximum matching, by Karp and Sipser's rule: while a vertex
/// has just one free neighbour, those two are matched first.
#[inline(never)]
fn first_matching(graph: &Graph, forced: &[bool], deadline: &Deadline) -> Result<Vec<u32>, Stop> {
    let mut mates = vec![NONE; graph.size()];
    // The free neighbours of each free vertex, and 0 for the other vertices.
    let count = |vertex: usize| graph.neighbours(vertex).filter(|&other| !forced[vertex] && !forced[other]).count();
    let mut choices: Vec<u32> = (0..graph.size()).map(|vertex| count(vertex) as u32).collect();
    let mut urgent: Vec<usize> = (0..graph.size()).filter(|&vertex| choices[vertex] == 1).collect();
    let (mut rest, mut turn) = (0..graph.size(), 0_usize);
    while let Some(vertex) = urgent.pop().or_else(|| rest.next()) {
        if turn.is_multiple_of(1024) {
            deadline.check()?;
        }
        turn += 1;
        if choices[vertex] == 0 {
            continue;
        }
        let free = graph.neighbours(vertex).filter(|&other| choices[other] > 0);
        let Some(mate) = free.min_by_key(|&other| choices[other]) else { continue };
        (mates[vertex], mates[mate]) = (mate as u32, vertex as u32);
        (choices[vertex], choices[mate]) = (0, 0);
        for other in graph.neighbours(vertex).chain(graph.neighbours(mate)) {
            choices[other] = choices[other].saturating_sub(1);
            if choices[other] == 1 {
                urgent.push(other);
            }
        }
    }
    Ok(mates)
}

/// A matching of the double graph, grown by the push-relabel method.
struct DoubleMatching<'a> {
    graph: &'a Graph,
    forced: &'a [bool],
    /// The partner of each right copy, and of each left one.
    left_of: Vec<u32>,
    right_of: Vec<u32>,
    /// For each right copy, at most the matched edges on an alternating path to an unmatched one.
    distance: Vec<u32>,
}

impl<'a> DoubleMatching<'a> {
    #[inline(never)]
    fn maximum(graph: &'a Graph, forced: &'a [bool], deadline: &Deadline) -> Result<Self, Stop> {
        let size = graph.size();
        let mates = first_matching(graph, forced, deadline)?;
        let mut unmatched: VecDeque<usize> =
            (0..size).filter(|&vertex| !forced[vertex] && mates[vertex] == NONE).collect();
        let mut this = Self { graph, forced, left_of: mates.clone(), right_of: mates, distance: vec![NONE; size] };
        while !unmatched.is_empty() {
            this.measure_distances(deadline)?;
            for push in 0..size {
                let Some(left) = unmatched.pop_front() else { break };
                if push % 1024 == 0 {
                    deadline.check()?;
                }
                unmatched.extend(this.push(left));
            }
        }
        Ok(this)
    }

    /// Matches a left copy to its nearest right neighbour, and returns the copy that this unseats.
    fn push(&mut self, left: usize) -> Option<usize> {
        let mut right = 0;
        let mut nearest = NONE;
        let mut second = NONE;
        for other in self.graph.neighbours(left) {
            let distance = self.distance[other];
            if distance < nearest {
                (right, nearest, second) = (other, distance, nearest);
            } else {
                second = second.min(distance);
            }
        }
        if nearest as usize >= self.graph.size() {
            return None;
        }
        self.distance[right] = second.saturating_add(1);
        self.right_of[left] = right as u32;
        let unseated = std::mem::replace(&mut self.left_of[right], left as u32);
        (unseated != NONE).then(|| {
            self.right_of[unseated as usize] = NONE;
            unseated as usize
        })
    }

    /// Makes every distance exact, by a breadth-first search from the unmatched right copies.
    fn measure_distances(&mut self, deadline: &Deadline) -> Result<(), Stop> {
        self.distance.fill(NONE);
        let is_open = |&right: &usize| !self.forced[right] && self.left_of[right] == NONE;
        let mut reached: Vec<usize> = (0..self.graph.size()).filter(is_open).collect();
        for &right in &reached {
            self.distance[right] = 0;
        }
        let mut at = 0;
        while let Some(&right) = reached.get(at) {
            if at % 1024 == 0 {
                deadline.check()?;
            }
            at += 1;
            for left in self.graph.neighbours(right) {
                let next = self.right_of[left];
                if next != NONE && self.distance[next as usize] == NONE {
                    self.distance[next as usize] = self.distance[right] + 1;
                    reached.push(next as usize);
                }
            }
        }
        Ok(())
    }
}

/// Tarjan's search over the halves, where a vertex leads to the partners of its neighbours.
#[inline(never)]
fn remove_halves(graph: &Graph, left_of: &[u32], halves: &mut [u8], deadline: &Deadline) -> Result<(), Stop> {
    let is_half: Vec<bool> = halves.iter().map(|&value| value == 1).collect();
    let unset = vec![NONE; graph.size()];
    let mut number = unset.clone();
    let mut low = unset.clone();
    let mut component = unset;
    let mut open = Vec::new();
    let mut path = Vec::new();
    let mut count = 0;
    for root in (0..graph.size()).filter(|&vertex| is_half[vertex]) {
        if number[root] == NONE {
            path.push((root, graph.neighbours(root), open.len()));
        }
        while let Some((vertex, neighbours, first)) = path.last_mut() {
            let (vertex, first) = (*vertex, *first);
            if number[vertex] == NONE {
                if count % 1024 == 0 {
                    deadline.check()?;
                }
                (number[vertex], low[vertex]) = (count, count);
                count += 1;
                open.push(vertex);
            }
            if let Some(other) = neighbours.find(|&other| is_half[other]) {
                let next = left_of[other] as usize;
                if number[next] == NONE {
                    path.push((next, graph.neighbours(next), open.len()));
                } else if component[next] == NONE {
                    low[vertex] = low[vertex].min(number[next]);
                }
                continue;
            }
            path.pop();
            if let Some(&(parent, ..)) = path.last() {
                low[parent] = low[parent].min(low[vertex]);
            }
            if low[vertex] == number[vertex] {
                for &member in &open[first..] {
                    component[member] = vertex as u32;
                }
                let inside = |other: usize| component[other] == vertex as u32;
                // An independent set that has no more half neighbours than members can trade places with them.
                let is_paid_for = |other: usize| {
                    halves[other] == 2 || halves[other] == 1 && !inside(other) && inside(left_of[other] as usize)
                };
                if open[first..].iter().all(|&member| halves[member] == 1 && graph.neighbours(member).all(is_paid_for))
                {
                    for &member in &open[first..] {
                        set_to_zero(graph, member, halves);
                    }
                }
                open.truncate(first);
            }
        }
    }
    Ok(())
}
