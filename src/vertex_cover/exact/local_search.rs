//! A good first cover, from a walk over independent sets.
//!
//! The walk adds a vertex where it can, and otherwise swaps in one that has a single neighbour in
//! the set. When swaps have long brought nothing, it forces in a random vertex.

use rand::RngExt;

use crate::{
    graph::Graph,
    model::{Cost, Deadline, SharedSort, random},
};

/// A vertex that has just left the set is not swapped back for this many steps.
const TABU_STEPS: usize = 7;

/// The best cover met in so many steps, or the first that meets the lower bound. The first maximal independent
/// set is always completed.
pub fn good_cover(graph: &Graph, steps: usize, lower: Cost, deadline: &Deadline) -> Vec<bool> {
    let mut search = TabuSearch::new(graph);
    let mut by_degree: Vec<usize> = (0..graph.size()).collect();
    by_degree.sort_by_number(|&vertex| graph.degree(vertex));
    for vertex in by_degree {
        if search.blockers[vertex] == 0 {
            search.insert(vertex);
        }
    }
    let (mut best, mut best_size) = (search.inside.clone(), search.size);
    let mut random = random::stream(0, &["cover"]);
    let mut idle = 0;
    for step in 1..=steps {
        if (graph.size() - search.size) as Cost <= lower || step % 256 == 0 && deadline.passed() {
            break;
        }
        search.step = step;
        let [free, swappable] = &search.pools;
        let mut draw = |pool: &[u32]| pool[random.random_range(0..pool.len())] as usize;
        if !free.is_empty() {
            search.insert(draw(free));
            idle = 0;
        } else if idle < 4 * swappable.len() {
            let vertex = draw(swappable);
            if search.tabu_until[vertex] <= step {
                search.insert(vertex);
            }
            idle += 1;
        } else {
            if search.size > best_size {
                best.clone_from(&search.inside);
                best_size = search.size;
            }
            let drawn = (0..4).map(|_| random.random_range(0..graph.size())).filter(|&vertex| !search.inside[vertex]);
            if let Some(vertex) = drawn.min_by_key(|&vertex| search.blockers[vertex]) {
                search.insert(vertex);
            }
            idle = 0;
        }
    }
    let independent = if search.size > best_size { search.inside } else { best };
    independent.into_iter().map(|inside| !inside).collect()
}

struct TabuSearch<'a> {
    graph: &'a Graph,
    inside: Vec<bool>,
    size: usize,
    /// For each vertex, its neighbours in the set.
    blockers: Vec<u32>,
    /// The vertices outside the set with no blocker, and those with one.
    pools: [Vec<u32>; 2],
    place: Vec<u32>,
    tabu_until: Vec<usize>,
    step: usize,
}

impl<'a> TabuSearch<'a> {
    fn new(graph: &'a Graph) -> Self {
        let size = graph.size();
        let all: Vec<u32> = (0..size as u32).collect();
        Self {
            graph,
            inside: vec![false; size],
            size: 0,
            blockers: vec![0; size],
            pools: [all.clone(), Vec::new()],
            place: all,
            tabu_until: vec![0; size],
            step: 0,
        }
    }

    /// Adds a vertex, and evicts its neighbours.
    fn insert(&mut self, vertex: usize) {
        for other in self.graph.neighbours(vertex) {
            if self.inside[other] {
                self.inside[other] = false;
                self.size -= 1;
                self.tabu_until[other] = self.step + TABU_STEPS;
                self.enter_pool(other);
                self.count_blocker(other, -1);
            }
        }
        self.leave_pool(vertex);
        self.inside[vertex] = true;
        self.size += 1;
        self.count_blocker(vertex, 1);
    }

    fn count_blocker(&mut self, blocker: usize, change: i32) {
        for other in self.graph.neighbours(blocker) {
            self.leave_pool(other);
            self.blockers[other] = self.blockers[other].wrapping_add_signed(change);
            self.enter_pool(other);
        }
    }

    fn enter_pool(&mut self, vertex: usize) {
        if let Some(pool) = self.pools.get_mut(self.blockers[vertex] as usize) {
            self.place[vertex] = pool.len() as u32;
            pool.push(vertex as u32);
        }
    }

    fn leave_pool(&mut self, vertex: usize) {
        if let Some(pool) = self.pools.get_mut(self.blockers[vertex] as usize) {
            let at = self.place[vertex];
            self.place[pool[pool.len() - 1] as usize] = at;
            pool.swap_remove(at as usize);
        }
    }
}
