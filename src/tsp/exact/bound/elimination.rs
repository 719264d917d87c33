//! The edges that a tour below a given length can use.
//!
//! The lightest 1-tree with a given edge swaps it for the heaviest tree edge between its ends. If that is too heavy,
//! so is every tour with the edge.

use super::HeldKarp;
use crate::{
    graph::neighbours::poll,
    model::{Cost, Deadline, Stop},
    tsp::exact::{cut::ByCity, numbering::Pair},
};

pub struct SurvivingEdges {
    /// Each edge after what it adds to the 1-tree, the most promising first.
    pub edges: Vec<(Cost, Pair)>,
    /// No tour with another edge is shorter than this.
    pub ceiling: Cost,
}

/// The edges, but for a forced one, that a tour below `upper` can use; the `most` best if there are more.
#[inline(never)]
pub fn eliminate(bound: &HeldKarp, upper: Cost, most: usize, deadline: &Deadline) -> Result<SurvivingEdges, Stop> {
    let (tree, size) = (&bound.best, bound.best.penalties.len());
    let weight = |u, v| bound.weight(&tree.penalties, u, v);
    let room = i128::from(upper - 1) * i128::from(bound.scale) - tree.value;
    let mut too_much = (room + 1).clamp(0, Cost::MAX.into()) as Cost;
    let mut edges = Vec::new();

    let replaceable = weight(0, tree.edges[size - 1].1);
    let free = (1..size).filter(|&city| bound.numbering.forced() != Some((0, city)));
    edges.extend(free.map(|city| ((weight(0, city) - replaceable).max(0), (0, city))).filter(|edge| edge.0 < too_much));

    let walk = rooted(&tree.edges[..size - 2], size);
    let links: Vec<_> = walk.iter().map(|&(city, parent)| weight(city, parent)).collect();
    let mut parent_of = vec![(0, 0); size];
    for (&(city, parent), &link) in walk.iter().zip(&links) {
        parent_of[city] = (parent, link);
    }
    // The heaviest tree edge between the city at hand and each other one, and for whom that was last computed.
    let (mut heaviest, mut on_way_up) = (vec![0; size], vec![0; size]);
    for from in 1..size {
        poll(from, deadline)?;
        let mut city = from;
        heaviest[from] = Cost::MIN;
        on_way_up[from] = from;
        while city != 1 {
            let (parent, link) = parent_of[city];
            heaviest[parent] = heaviest[city].max(link);
            on_way_up[parent] = from;
            city = parent;
        }
        for (&(city, parent), &link) in walk.iter().zip(&links) {
            if on_way_up[city] != from {
                heaviest[city] = heaviest[parent].max(link);
            }
        }
        let added = (from + 1..size).map(|to| (weight(from, to) - heaviest[to], (from, to)));
        edges.extend(added.filter(|edge| edge.0 < too_much));
        if edges.len() > 2 * most || (from + 1 == size && edges.len() > most) {
            too_much = edges.select_nth_unstable(most).1.0;
            edges.truncate(most);
        }
    }
    edges.sort_unstable();
    Ok(SurvivingEdges { edges, ceiling: bound.rounded_up(tree.value + i128::from(too_much)) })
}

/// The cities of a tree below city 1, each with its parent, parents first.
fn rooted(edges: &[Pair], size: usize) -> Vec<(usize, usize)> {
    let neighbours = ByCity::new(size, edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]));
    let (mut walk, mut waiting) = (Vec::with_capacity(size), vec![(1, 1)]);
    while let Some((city, parent)) = waiting.pop() {
        let children = neighbours.of(city..city + 1).iter().filter(|&&child| child != parent);
        waiting.extend(children.map(|&child| (child, city)));
        if city != 1 {
            walk.push((city, parent));
        }
    }
    walk
}
