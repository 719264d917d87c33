//! Minimum spanning trees of complete graphs.

use std::cell::Cell;

use super::{
    DisjointSets, Edge,
    neighbours::{Geometry, KdTree, Space, poll},
};
use crate::model::{Cost, Deadline, Stop};

/// Up to this size, looking at every pair is quicker than building a k-d tree.
const SCAN_UP_TO: usize = 100;

/// An edge as its weight, lower end and higher end. No two edges tie in this order.
type Rank = (Cost, u32, u32);

const UNRANKED: Rank = (Cost::MAX, u32::MAX, u32::MAX);

fn rank(weight: Cost, u: usize, v: usize) -> Rank {
    (weight, u.min(v) as u32, u.max(v) as u32)
}

fn edge((weight, u, v): Rank) -> Edge {
    Edge::new(u as usize, v as usize, weight)
}

/// The edges, each with `u < v`, of the minimum spanning tree. Of equal edges it prefers the one
/// with the lowest lower end, and then the lowest higher end.
pub fn minimum_spanning_tree(space: &impl Space, deadline: &Deadline) -> Result<Vec<Edge>, Stop> {
    if space.geometry() == Geometry::Unknown || space.size() <= SCAN_UP_TO {
        prim(space, deadline)
    } else {
        boruvka(&KdTree::new(space, deadline)?, deadline)
    }
}

fn prim(space: &impl Space, deadline: &Deadline) -> Result<Vec<Edge>, Stop> {
    let mut outside: Vec<(usize, Rank)> = (1..space.size()).map(|vertex| (vertex, UNRANKED)).collect();
    let (mut edges, mut newest) = (Vec::with_capacity(outside.len()), 0);
    while !outside.is_empty() {
        poll(edges.len(), deadline)?;
        let mut lightest = (UNRANKED, 0);
        for (at, (vertex, link)) in outside.iter_mut().enumerate() {
            let weight = space.distance(newest, *vertex);
            if weight <= link.0 {
                *link = (*link).min(rank(weight, newest, *vertex));
            }
            if *link < lightest.0 {
                lightest = (*link, at);
            }
        }
        newest = outside.remove(lightest.1).0;
        edges.push(edge(lightest.0));
    }
    Ok(edges)
}

/// What earlier rounds found out about the lightest edge from a slot to another component.
#[derive(Clone, Copy)]
struct Exit {
    /// The edge weighs at least this much.
    weight: Cost,
    /// Its other end, as long as that lies in another component.
    to: u32,
}

/// In each round every component takes its lightest edge to another.
#[inline(never)]
fn boruvka<S: Space>(tree: &KdTree<S>, deadline: &Deadline) -> Result<Vec<Edge>, Stop> {
    let size = tree.size();
    let lowest = tree.summarise(|slot| tree.vertex(slot) as u32, u32::min);
    let mut exits: Vec<Exit> = (0..size as u32).map(|slot| Exit { weight: 0, to: slot }).collect();
    let (mut sets, mut edges) = (DisjointSets::new(size), Vec::with_capacity(size - 1));
    let mut component: Vec<u32> = (0..size as u32).collect();

    while edges.len() + 1 < size {
        const MIXED: u32 = u32::MAX;
        let shared = tree.summarise(|slot| component[slot], |a, b| if a == b { a } else { MIXED });
        let mut lightest = vec![UNRANKED; size];
        let is_known = |slot: usize, exit: Exit| component[exit.to as usize] != component[slot];
        for (slot, &exit) in exits.iter().enumerate().filter(|&(slot, &exit)| is_known(slot, exit)) {
            let best = &mut lightest[component[slot] as usize];
            *best = (*best).min(rank(exit.weight, tree.vertex(slot), tree.vertex(exit.to as usize)));
        }
        for (from, exit) in exits.iter_mut().enumerate() {
            poll(from, deadline)?;
            let (own, vertex) = (component[from], tree.vertex(from));
            if is_known(from, *exit) || exit.weight > lightest[own as usize].0 {
                continue;
            }
            // The least bound of all that the search meets or turns down spares later rounds the search.
            let (mut best, least) = ((lightest[own as usize], from), Cell::new(Cost::MAX));
            tree.search(
                from,
                &mut best,
                |best, node| {
                    if shared[node] == own {
                        return false;
                    }
                    let bound = tree.at_least(from, node);
                    let promising = bound <= best.0.0 && rank(bound, vertex, lowest[node] as usize) < best.0;
                    if !promising {
                        least.set(least.get().min(bound));
                    }
                    promising
                },
                |best, to| {
                    if component[to] != own {
                        let weight = tree.distance(from, to);
                        least.set(least.get().min(weight));
                        if weight <= best.0.0 {
                            *best = (*best).min((rank(weight, vertex, tree.vertex(to)), to));
                        }
                    }
                },
            );
            lightest[own as usize] = best.0;
            *exit = Exit { weight: least.get(), to: best.1 as u32 };
        }
        for edge in lightest.into_iter().filter(|&rank| rank != UNRANKED).map(edge) {
            if sets.union(tree.slot(edge.u), tree.slot(edge.v)) {
                edges.push(edge);
            }
        }
        for (slot, component) in component.iter_mut().enumerate() {
            *component = sets.find(slot) as u32;
        }
    }
    Ok(edges)
}
