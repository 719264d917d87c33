//! Checks the duals of a matching against every edge of the complete graph.
//!
//! The duals that an edge must pay for lie on the path between its ends in the forest of blossoms,
//! so their sum is a distance in a tree. In a tree, the member of a set that is farthest from any
//! given point is an end of the set's longest path. Two vertices therefore stand for a whole box of
//! the k-d tree, and a search enters only the boxes that can hold a violated edge.

use super::{blossoms::Blossoms, candidates::SCALE};
use crate::{
    graph::{
        Edge,
        neighbours::{KdTree, Shortlist, Space, poll},
    },
    model::{Cost, Deadline, Stop},
};

/// How many of its most violated edges each vertex adds in a round.
const ADDED_PER_VERTEX: usize = 3;

pub struct Duals {
    reach: Vec<Cost>,
    /// A numbering of the vertices in which every blossom is an interval.
    rank: Vec<u32>,
    /// `shared[k][i]` sums the duals of the blossoms that hold all of the ranks `i..=i + 2^k`.
    shared: Vec<Vec<Cost>>,
}

impl Blossoms {
    /// Calls `visit(name, depth, dual, total)` on each blossom, where `total` includes the duals around it.
    pub(super) fn for_each_dual(&self, mut visit: impl FnMut(usize, usize, Cost, Cost)) {
        let mut open: Vec<(usize, Cost)> = self.names().map(|name| (name, 0)).collect();
        while let Some((name, mut total)) = open.pop() {
            let mut level = self.levels[name].start;
            for (depth, blossom) in self.nest(name).iter().enumerate().rev() {
                let dual = std::mem::replace(&mut level, blossom.floor) - blossom.floor;
                total += dual;
                visit(name, depth, dual, total);
                open.extend(blossom.cycle.iter().filter(|child| child.name != name).map(|child| (child.name, total)));
            }
        }
    }

    /// The dual of a vertex alone, without the blossoms around it.
    pub(super) fn vertex_dual(&self, vertex: usize) -> Cost {
        self.nest(vertex).first().map_or(self.levels[vertex].start, |innermost| innermost.floor)
    }

    /// The sum of all duals, which no perfect matching undercuts if no edge is violated.
    pub(super) fn dual_objective(&self) -> i128 {
        let mut sum = (0..self.size()).map(|vertex| i128::from(self.vertex_dual(vertex))).sum();
        self.for_each_dual(|_, _, dual, _| sum += i128::from(dual));
        sum
    }
}

impl Duals {
    pub fn of(blossoms: &Blossoms) -> Self {
        let size = blossoms.size();
        let mut rank = vec![0; size];
        for (at, vertex) in blossoms.names().flat_map(|name| blossoms.members(name)).enumerate() {
            rank[vertex] = at as u32;
        }
        let mut with_next = vec![0; size - 1];
        blossoms.for_each_dual(|name, depth, _, total| {
            for child in blossoms.nest(name)[depth].cycle.iter().filter(|child| child.name != name) {
                with_next[rank[child.name] as usize - 1] = total;
            }
        });
        let mut shared = vec![with_next];
        for power in 0..(size - 1).ilog2() as usize {
            let halves = shared[power].iter().zip(&shared[power][1 << power..]);
            shared.push(halves.map(|(&left, &right)| left.min(right)).collect());
        }
        Self { reach: (0..size as u32).map(|vertex| blossoms.reach(vertex)).collect(), rank, shared }
    }

    /// The sum of the duals that the edge between two vertices must pay for; the least value for a loop.
    #[inline]
    fn charge(&self, u: usize, v: usize) -> Cost {
        let (first, last) = (self.rank[u].min(self.rank[v]) as usize, self.rank[u].max(self.rank[v]) as usize);
        let Some(power) = (last - first).checked_ilog2() else {
            return Cost::MIN;
        };
        let row = &self.shared[power as usize];
        self.reach[u] + self.reach[v] - 2 * row[first].min(row[last - (1 << power)])
    }

    /// The two of these vertices with the highest charge between them.
    fn farthest_pair(&self, [a, b]: [u32; 2], [c, d]: [u32; 2]) -> [u32; 2] {
        let pairs = [[a, b], [a, c], [a, d], [b, c], [b, d], [c, d]];
        pairs.into_iter().max_by_key(|&[u, v]| self.charge(u as usize, v as usize)).unwrap_or([a, b])
    }

    /// Some edges that cost less than their charge; none only if there are none.
    #[inline(never)]
    pub fn violated_edges<S: Space>(&self, tree: &KdTree<S>, deadline: &Deadline) -> Result<Vec<Edge>, Stop> {
        let ends = tree.summarise(|slot| [slot as u32; 2], |left, right| self.farthest_pair(left, right));
        let (mut edges, mut worst) = (Vec::new(), Shortlist::new(ADDED_PER_VERTEX));
        for (u, &reach) in self.reach.iter().enumerate() {
            poll(u, deadline)?;
            worst.restart(0);
            tree.search(
                u,
                &mut worst,
                |worst, node| {
                    let needed = SCALE * tree.at_least(u, node) - worst.to_beat;
                    // It is enough that the end with the longer reach finds an edge.
                    2 * reach > needed && ends[node].iter().any(|&end| self.charge(u, end as usize) > needed)
                },
                |worst, v| {
                    let weight = SCALE * tree.distance(u, v);
                    if weight - reach - self.reach[v] < worst.to_beat {
                        worst.offer(weight - self.charge(u, v), v);
                    }
                },
            );
            edges.extend(worst.entries.iter().map(|&(_, v)| Edge::new(u, v, tree.distance(u, v))));
        }
        Ok(edges)
    }
}
