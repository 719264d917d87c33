//! The sparse graph on which the matching is solved.

use crate::{
    graph::{
        Edge,
        neighbours::{KdTree, Shortlist, Space, poll},
    },
    model::{Cost, Deadline, Stop},
};

/// Weights are multiplied by this, which keeps every dual whole.
pub const SCALE: Cost = 2;
/// Up to this size every edge is a candidate.
const COMPLETE_UP_TO: usize = 16;
const NEAREST: usize = 8;

/// An edge as one of its ends sees it.
#[derive(Clone, Copy, Default)]
pub struct Arc {
    /// Multiplied by [`SCALE`].
    pub weight: Cost,
    pub to: u32,
}

pub struct Candidates {
    starts: Vec<usize>,
    arcs: Vec<Arc>,
}

impl Candidates {
    /// The edges to the surrounding slots, and one perfect matching so that there is a solution.
    #[inline(never)]
    pub fn near<S: Space>(tree: &KdTree<S>, deadline: &Deadline) -> Result<Self, Stop> {
        let size = tree.size();
        let edge = |u, v| Edge::new(u, v, tree.distance(u, v));
        let mut edges = Vec::new();
        if size <= COMPLETE_UP_TO {
            edges.extend((0..size).flat_map(|u| (0..u).map(move |v| edge(u, v))));
        } else {
            edges.extend((0..size).step_by(2).map(|u| edge(u, u + 1)));
            let mut near = Shortlist::new(NEAREST);
            for u in 0..size {
                poll(u, deadline)?;
                if u > 0 && tree.place(u) == tree.place(u - 1) {
                    tree.nearest(u, &mut near);
                } else {
                    tree.surrounding(u, &mut near);
                }
                edges.extend(near.entries.iter().map(|&(weight, v)| Edge::new(u, v, weight)));
                // Many vertices at one spot would choose each other in small cliques. A strip of
                // triangles joins these, so that they can become one blossom.
                let following = (u + 1..size.min(u + 3)).map(|v| edge(u, v));
                edges.extend(following.filter(|edge| edge.weight == near.to_beat));
            }
        }
        Ok(Self::empty(size).with(&edges))
    }

    pub fn empty(size: usize) -> Self {
        Self { starts: vec![0; size + 1], arcs: Vec::new() }
    }

    /// This graph and some more edges. One that comes twice is kept once.
    pub fn with(&self, edges: &[Edge]) -> Self {
        let size = self.size();
        let mut room: Vec<usize> = (0..size).map(|vertex| self.arcs(vertex).len()).collect();
        for edge in edges {
            room[edge.u] += 1;
            room[edge.v] += 1;
        }
        let mut arcs = vec![Arc::default(); self.arcs.len() + 2 * edges.len()];
        let (mut ends, mut start) = (Vec::with_capacity(size), 0);
        for (vertex, room) in room.into_iter().enumerate() {
            let old = self.arcs(vertex);
            arcs[start..start + old.len()].copy_from_slice(old);
            ends.push(start + old.len());
            start += room;
        }
        for edge in edges {
            for (from, to) in [(edge.u, edge.v), (edge.v, edge.u)] {
                arcs[ends[from]] = Arc { weight: SCALE * edge.weight, to: to as u32 };
                ends[from] += 1;
            }
        }

        let (mut starts, mut last_seen_from) = (vec![0], vec![usize::MAX; size]);
        let (mut read, mut kept) = (0, 0);
        for (vertex, end) in ends.into_iter().enumerate() {
            for at in std::mem::replace(&mut read, end)..end {
                if std::mem::replace(&mut last_seen_from[arcs[at].to as usize], vertex) != vertex {
                    arcs[kept] = arcs[at];
                    kept += 1;
                }
            }
            starts.push(kept);
        }
        arcs.truncate(kept);
        Self { starts, arcs }
    }

    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn is_complete(&self) -> bool {
        self.arcs.len() / self.size() == self.size() - 1
    }

    #[inline]
    pub fn arcs(&self, vertex: usize) -> &[Arc] {
        &self.arcs[self.starts[vertex]..self.starts[vertex + 1]]
    }
}
