//! Minimum 1-trees of the complete graph under penalties on the cities.
//!
//! A 1-tree is a spanning tree of all cities but city 0, with two edges from city 0. Every tour is one, and adding a
//! penalty to all edges at a city adds twice as much to every tour.

use crate::{
    graph::{
        DisjointSets,
        neighbours::{Dense, Geometry, KdTree, Shortlist, Space, poll},
        spanning_tree::minimum_spanning_tree,
    },
    model::{Cost, Deadline, Stop},
    tsp::exact::numbering::{Pair, TourNumbering, pair},
};

/// Up to this size, looking at every pair is quicker than searching the k-d tree.
const SCAN_UP_TO: usize = 250;
/// No scaled distance and no penalty is larger, so that a weight cannot overflow.
const LARGEST_TERM: Cost = 1 << 60;
const LARGEST_SCALE: Cost = 1 << 30;

#[derive(Clone)]
pub struct OneTree {
    /// The spanning tree, then the two edges of city 0. The last is the one that another edge there could replace.
    pub edges: Vec<Pair>,
    /// In units of one over the scale, as is the value.
    pub penalties: Vec<Cost>,
    /// The weight, less twice the penalties.
    pub value: i128,
}

/// Computes 1-trees and keeps the best.
pub struct HeldKarp<'a> {
    pub numbering: &'a TourNumbering<'a>,
    pub scale: Cost,
    pub best: OneTree,
    places: KdTree<'a, TourNumbering<'a>>,
}

impl<'a> HeldKarp<'a> {
    /// Starts with no penalties. There must be at least three cities.
    pub fn new(numbering: &'a TourNumbering<'a>, deadline: &Deadline) -> Result<Self, Stop> {
        let scale = (LARGEST_TERM / numbering.longest_bound().max(1)).clamp(1, LARGEST_SCALE);
        let best = OneTree { edges: Vec::new(), penalties: Vec::new(), value: i128::MIN };
        let mut this = Self { numbering, scale, best, places: KdTree::new(numbering, deadline)? };
        this.try_penalties(&vec![0.0; numbering.size()], deadline)?;
        Ok(this)
    }

    /// The best bound so far.
    pub fn lower(&self) -> Cost {
        self.rounded_up(self.best.value)
    }

    pub fn rounded_up(&self, value: i128) -> Cost {
        (-(-value).div_euclid(self.scale.into())).min(Cost::MAX.into()) as Cost
    }

    #[inline]
    pub fn weight(&self, penalties: &[Cost], u: usize, v: usize) -> Cost {
        self.scale * self.numbering.distance(u, v) + penalties[u] + penalties[v]
    }

    /// The edges from each city to its `count` nearest others, and to one in each quadrant that those leave empty.
    pub fn near_edges(&self, count: usize, deadline: &Deadline) -> Result<Vec<Pair>, Stop> {
        let (mut edges, mut list) = (Vec::new(), Shortlist::new(count));
        for city in 0..self.numbering.size() {
            poll(city, deadline)?;
            self.places.surrounding(self.places.slot(city), &mut list);
            edges.extend(list.entries.iter().map(|&(_, slot)| pair(city, self.places.vertex(slot))));
        }
        Ok(edges)
    }

    /// The minimum 1-tree under these penalties, which are in the unit of the distances.
    pub fn try_penalties(&mut self, penalties: &[f64], deadline: &Deadline) -> Result<OneTree, Stop> {
        let scaled = |penalty: &f64| ((penalty * self.scale as f64).round() as Cost).clamp(-LARGEST_TERM, LARGEST_TERM);
        let penalties: Vec<_> = penalties.iter().map(scaled).collect();
        let size = self.numbering.size();
        let mut edges = if size <= SCAN_UP_TO || self.numbering.geometry() == Geometry::Unknown {
            let others = Dense { size: size - 1, cost: |u, v| self.weight(&penalties, u + 1, v + 1) };
            minimum_spanning_tree(&others, deadline)?.iter().map(|edge| (edge.u + 1, edge.v + 1)).collect()
        } else {
            self.boruvka(&penalties, deadline)?
        };

        let mut nearest = Shortlist::new(2);
        nearest.restart(Cost::MAX);
        for city in 1..size {
            let is_forced = self.numbering.forced() == Some((0, city));
            nearest.offer(if is_forced { Cost::MIN } else { self.weight(&penalties, 0, city) }, city);
        }
        edges.extend(nearest.entries.iter().map(|&(_, city)| (0, city)));

        let weigh = |&(u, v): &Pair| i128::from(self.scale * self.numbering.cost((u, v)) + penalties[u] + penalties[v]);
        let paid: i128 = penalties.iter().copied().map(i128::from).sum();
        let tree = OneTree { value: edges.iter().map(weigh).sum::<i128>() - 2 * paid, edges, penalties };
        if tree.value >= self.best.value {
            self.best = tree.clone();
        }
        Ok(tree)
    }

    /// In each round every component takes its lightest edge to another. A box of the k-d tree is passed over if its
    /// distance and its lowest penalty together cannot beat that edge.
    #[inline(never)]
    fn boruvka(&self, penalties: &[Cost], deadline: &Deadline) -> Result<Vec<Pair>, Stop> {
        const MIXED: u32 = u32::MAX;
        let (places, size) = (&self.places, penalties.len());
        let penalties: Vec<_> = (0..size).map(|slot| penalties[places.vertex(slot)]).collect();
        let (lowest, left_out) = (places.summarise(|slot| penalties[slot], Cost::min), places.slot(0));
        let (mut sets, mut edges) = (DisjointSets::new(size), Vec::with_capacity(size));
        // No edge from a slot to another component is lighter than its floor.
        let mut floors = vec![Cost::MIN; size];
        while edges.len() + 2 < size {
            let component: Vec<_> = (0..size).map(|slot| sets.find(slot) as u32).collect();
            let shared = places.summarise(|slot| component[slot], |a, b| if a == b { a } else { MIXED });
            let mut lightest = vec![(Cost::MAX, 0, 0); size];
            for from in (0..size).filter(|&from| from != left_out) {
                poll(from, deadline)?;
                let (own, penalty) = (component[from], penalties[from]);
                let best = &mut lightest[own as usize];
                if floors[from] < best.0 {
                    let enter = |best: &(Cost, usize, usize), node: usize| {
                        shared[node] != own
                            && self.scale * places.at_least(from, node) + penalty + lowest[node] < best.0
                    };
                    places.search(from, best, enter, |best, to| {
                        if component[to] != own && to != left_out {
                            let weight = self.scale * places.distance(from, to) + penalty + penalties[to];
                            if weight < best.0 {
                                *best = (weight, from, to);
                            }
                        }
                    });
                    floors[from] = best.0;
                }
            }
            for (_, from, to) in lightest.into_iter().filter(|edge| edge.0 < Cost::MAX) {
                if sets.union(from, to) {
                    edges.push(pair(places.vertex(from), places.vertex(to)));
                }
            }
        }
        Ok(edges)
    }
}
