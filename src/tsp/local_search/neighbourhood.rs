//! The few edges at each city that a move may add.

use super::Options;
use crate::{
    graph::neighbours::{KdTree, Shortlist, poll},
    model::{Cost, Deadline, Stop, limits::TOTAL_WEIGHT},
    tsp::Cities,
};

/// Points also get their nearest neighbour in each quadrant that these leave empty.
const NEAREST_POINTS: usize = 8;
const NEAREST_IN_MATRIX: usize = 10;
/// So short that no tour without the fixed edge is as good as one with it.
const FIXED_LENGTH: Cost = -2 * TOTAL_WEIGHT;

/// Cities are given by their slots in the tree.
pub struct Neighbourhood<'a> {
    pub tree: KdTree<'a, Cities>,
    starts: Vec<usize>,
    neighbours: Vec<(Cost, usize)>,
    fixed: Option<(usize, usize)>,
}

impl<'a> Neighbourhood<'a> {
    #[inline(never)]
    pub fn new(cities: &'a Cities, options: Options, deadline: &Deadline) -> Result<Self, Stop> {
        let tree = KdTree::new(cities, deadline)?;
        let fixed = options.fixed.map(|(u, v)| (tree.slot(u), tree.slot(v)));
        let mut near = Self { tree, starts: vec![0], neighbours: Vec::new(), fixed };
        let mut list = Shortlist::new(if cities.points().is_some() { NEAREST_POINTS } else { NEAREST_IN_MATRIX });
        for city in 0..cities.size() {
            poll(city, deadline)?;
            if let Some(candidates) = options.candidates {
                let others = candidates[near.tree.vertex(city)].iter().map(|&other| near.tree.slot(other));
                list.entries = others.map(|other| (near.tree.distance(city, other), other)).collect();
            } else {
                near.tree.surrounding(city, &mut list);
            }
            list.entries.retain(|&(_, other)| other != city && !near.is_fixed(city, other));
            list.entries.sort_by_key(|&(length, _)| length);
            near.neighbours.extend(&list.entries);
            near.starts.push(near.neighbours.len());
        }
        Ok(near)
    }

    /// The neighbours of a city with their distances, nearest first.
    #[inline]
    pub fn of(&self, city: usize) -> &[(Cost, usize)] {
        &self.neighbours[self.starts[city]..self.starts[city + 1]]
    }

    #[inline]
    pub fn is_fixed(&self, a: usize, b: usize) -> bool {
        self.fixed.is_some_and(|ends| ends == (a, b) || ends == (b, a))
    }

    #[inline]
    pub fn distance(&self, a: usize, b: usize) -> Cost {
        if self.is_fixed(a, b) { FIXED_LENGTH } else { self.tree.distance(a, b) }
    }
}
