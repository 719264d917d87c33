//! Removing a key path, or a fork with its key paths, and joining the parts again more cheaply.
//!
//! Every vertex belongs to the region of its nearest tree vertex, and an edge between two regions
//! is a bridge: it stands for a path between two tree vertices. Heaps of bridges are merged from the
//! leaves up. Only the regions of the removed vertices have to be searched again for a move.

use std::{cmp::Reverse, collections::BinaryHeap, ops::Range};

use super::key_paths::{KeyPath, KeyPaths};
use crate::{
    graph::{DisjointSets, Graph, shortest_paths::ShortestPaths},
    model::{Cost, Deadline, Stop},
    steiner::Network,
};

const NONE: usize = usize::MAX;

pub struct Buffers {
    regions: ShortestPaths,
    repaired: ShortestPaths,
}

impl Buffers {
    pub fn new(size: usize) -> Self {
        Self { regions: ShortestPaths::new(size), repaired: ShortestPaths::new(size) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Bridge {
    length: Cost,
    edge: usize,
    /// The places where its path meets the tree. In a subtree's heap, the first is in the subtree.
    places: [usize; 2],
}

type Bridges = BinaryHeap<Reverse<Bridge>>;

/// What a move leaves of the tree: everything outside `span`, and the subtrees below some paths.
struct Parts<'a> {
    span: Range<usize>,
    /// In decreasing order of place.
    below: &'a [KeyPath],
}

impl Parts<'_> {
    /// The number of the part that holds a place, or `None` if the move removes it.
    fn of(&self, place: usize) -> Option<usize> {
        if !self.span.contains(&place) {
            return Some(self.below.len());
        }
        let index = self.below.partition_point(|path| path.bottom > place);
        self.below.get(index).is_some_and(|path| place < path.end).then_some(index)
    }

    fn removed(&self) -> impl Iterator<Item = usize> + '_ {
        let highest = self.below.last().map_or(self.span.end, |path| path.top);
        (self.span.start..highest).chain(self.below.iter().flat_map(KeyPath::interior))
    }
}

/// The vertices of a lighter tree, if any move gains.
#[inline(never)]
pub fn pass(
    network: &Network,
    tree: &[usize],
    buffers: &mut Buffers,
    deadline: &Deadline,
) -> Result<Option<Vec<bool>>, Stop> {
    let tree = KeyPaths::new(network, tree);
    let mut pass = Pass::new(network.graph(), &tree, buffers, deadline)?;
    // The paths whose parents are still to come, and the bridges that leave the subtree below each.
    let (mut open, mut heaps) = (Vec::<KeyPath>::new(), Vec::<Bridges>::new());
    for (index, &path) in tree.paths.iter().enumerate() {
        if index % 16 == 0 {
            deadline.check()?;
        }
        let span = path.top..path.end;
        let first_child = open.partition_point(|other| other.top >= path.end);
        let children = &open[first_child..];
        if !network.is_terminal(tree.vertices[path.bottom]) {
            let weight = path.weight + children.iter().map(|child| child.weight).sum::<Cost>();
            pass.try_move(&Parts { span: span.clone(), below: children }, weight, &mut heaps[first_child..]);
        }

        let mut heap = Bridges::new();
        for mut below in heaps.drain(first_child..) {
            heap.append(&mut below);
        }
        for place in children.iter().flat_map(KeyPath::interior).chain([path.bottom]) {
            pass.collect_bridges(place, &span, &mut heap);
        }
        pass.try_move(&Parts { span, below: &[path] }, path.weight, std::slice::from_mut(&mut heap));

        open.truncate(first_child);
        open.push(path);
        heaps.push(heap);
    }
    Ok(pass.finish())
}

struct Pass<'a> {
    graph: &'a Graph,
    tree: &'a KeyPaths,
    buffers: &'a mut Buffers,
    /// The place of the region that each vertex is in, unless it is too far away to matter.
    region: Vec<usize>,
    /// The vertices of each region, as linked lists.
    first_member: Vec<usize>,
    next_member: Vec<usize>,
    /// Places in a subtree that has moved. Later moves attach nothing to them and remove no place
    /// that is `pinned` by a new path, so that all moves of a pass are valid together.
    moved: Vec<bool>,
    pinned: Vec<bool>,
    removed: Vec<usize>,
    added: Vec<usize>,
    /// Scratch lists of one move.
    freed: Vec<usize>,
    candidates: Vec<Bridge>,
}

impl<'a> Pass<'a> {
    fn new(graph: &'a Graph, tree: &'a KeyPaths, buffers: &'a mut Buffers, deadline: &Deadline) -> Result<Self, Stop> {
        let count = tree.vertices.len();
        let (mut region, mut next_member) = (vec![NONE; graph.size()], vec![NONE; graph.size()]);
        let mut first_member = vec![NONE; count];
        let regions = &mut buffers.regions;
        regions.clear();
        for &vertex in &tree.vertices {
            regions.add_source(vertex);
        }
        while let Some(vertex) = regions.settle().filter(|&vertex| 2 * regions.distance(vertex) <= tree.heaviest_move) {
            region[vertex] = tree.places[regions.source(vertex).unwrap_or(vertex)];
            next_member[vertex] = std::mem::replace(&mut first_member[region[vertex]], vertex);
            regions.relax_all(graph, vertex);
            if vertex % 1024 == 1023 {
                deadline.check()?;
            }
        }
        Ok(Self {
            graph,
            tree,
            buffers,
            region,
            first_member,
            next_member,
            moved: vec![false; count],
            pinned: vec![false; count],
            removed: Vec::new(),
            added: Vec::new(),
            freed: Vec::new(),
            candidates: Vec::new(),
        })
    }

    fn members(&self, place: usize) -> impl Iterator<Item = usize> + '_ {
        let listed = |vertex: usize| (vertex != NONE).then_some(vertex);
        std::iter::successors(listed(self.first_member[place]), move |&vertex| listed(self.next_member[vertex]))
    }

    /// Adds to the heap the bridges from the region of a place to those outside `span`.
    fn collect_bridges(&self, place: usize, span: &Range<usize>, heap: &mut Bridges) {
        let regions = &self.buffers.regions;
        for vertex in self.members(place) {
            for (to, edge) in self.graph.incident(vertex) {
                let length = regions.distance(vertex) + self.graph.edges()[edge].weight + regions.distance(to);
                if length < self.tree.heaviest_move && self.region[to] != NONE && !span.contains(&self.region[to]) {
                    heap.push(Reverse(Bridge { length, edge, places: [place, self.region[to]] }));
                }
            }
        }
    }

    /// Makes the move if the parts can be joined for less than `weight`.
    fn try_move(&mut self, parts: &Parts, weight: Cost, heaps: &mut [Bridges]) {
        if parts.below.iter().any(|path| self.moved[path.bottom]) || parts.removed().any(|place| self.pinned[place]) {
            return;
        }
        let mut bridges = std::mem::take(&mut self.candidates);
        bridges.clear();
        for heap in heaps {
            // Bridges inside the span serve no later move. Of those that leave it, one is enough.
            while let Some(&Reverse(bridge)) = heap.peek() {
                bridges.push(bridge);
                if !parts.span.contains(&bridge.places[1]) && self.is_usable(&bridge) {
                    break;
                }
                heap.pop();
            }
        }
        self.repair_regions(parts, weight, &mut bridges);

        bridges.retain(|bridge| bridge.length < weight && self.is_usable(bridge));
        if bridges.len() >= parts.below.len() {
            bridges.sort_unstable();
            let mut joined = DisjointSets::new(parts.below.len() + 1);
            bridges.retain(|bridge| match bridge.places.map(|place| parts.of(place)) {
                [Some(first), Some(second)] => joined.union(first, second),
                _ => false,
            });
            let length = bridges.iter().fold(0, |sum: Cost, bridge| sum.saturating_add(bridge.length));
            if bridges.len() == parts.below.len() && length < weight {
                self.apply(parts, &bridges);
            }
        }
        self.candidates = bridges;
    }

    fn is_usable(&self, bridge: &Bridge) -> bool {
        bridge.places.iter().all(|&place| !self.moved[place])
    }

    fn is_freed(&self, parts: &Parts, vertex: usize) -> bool {
        self.region[vertex] != NONE && parts.of(self.region[vertex]).is_none()
    }

    /// Shares the regions of the removed places among the rest, and lists the bridges that arise.
    #[inline(never)]
    fn repair_regions(&mut self, parts: &Parts, weight: Cost, bridges: &mut Vec<Bridge>) {
        let graph = self.graph;
        let mut freed = std::mem::take(&mut self.freed);
        freed.clear();
        let is_near = |&vertex: &usize| 2 * self.buffers.regions.distance(vertex) < weight;
        freed.extend(parts.removed().flat_map(|place| self.members(place)).filter(is_near));

        self.buffers.repaired.clear();
        for &vertex in &freed {
            for (from, edge) in graph.incident(vertex) {
                let distance = self.buffers.regions.distance(from) + graph.edges()[edge].weight;
                if 2 * distance < weight && self.region[from] != NONE && !self.is_freed(parts, from) {
                    self.buffers.repaired.offer(vertex, distance, self.region[from], edge);
                }
            }
        }
        freed.clear();
        while let Some(vertex) = self.buffers.repaired.settle() {
            freed.push(vertex);
            for (to, edge) in graph.incident(vertex) {
                let length = graph.edges()[edge].weight;
                if 2 * (self.buffers.repaired.distance(vertex) + length) < weight && self.is_freed(parts, to) {
                    self.buffers.repaired.relax(vertex, to, edge, length);
                }
            }
        }

        let Buffers { regions, repaired } = &*self.buffers;
        for &vertex in &freed {
            let Some(place) = repaired.source(vertex) else { continue };
            let part = parts.of(place);
            for (to, edge) in graph.incident(vertex) {
                let (other, beyond) = match repaired.source(to) {
                    Some(other) => (other, repaired.distance(to)),
                    None => (self.region[to], regions.distance(to)),
                };
                let length = repaired.distance(vertex) + graph.edges()[edge].weight + beyond;
                if length < weight && other != NONE && other != place && parts.of(other) != part {
                    bridges.push(Bridge { length, edge, places: [place, other] });
                }
            }
        }
        self.freed = freed;
    }

    fn apply(&mut self, parts: &Parts, bridges: &[Bridge]) {
        let Buffers { regions, repaired } = &*self.buffers;
        let edges = self.graph.edges();
        for bridge in bridges {
            let back = |&vertex: &usize| {
                repaired.last_edge(vertex).or(regions.last_edge(vertex)).map(|edge| edges[edge].other(vertex))
            };
            for end in [edges[bridge.edge].u, edges[bridge.edge].v] {
                self.added.extend(std::iter::successors(Some(end), back));
            }
            for place in bridge.places {
                self.pinned[place] = true;
            }
        }
        self.removed.extend(parts.removed());
        self.moved[parts.span.clone()].fill(true);
    }

    fn finish(self) -> Option<Vec<bool>> {
        if self.added.is_empty() {
            return None;
        }
        let mut inside = vec![false; self.graph.size()];
        for &vertex in &self.tree.vertices {
            inside[vertex] = true;
        }
        for &place in &self.removed {
            inside[self.tree.vertices[place]] = false;
        }
        for &vertex in &self.added {
            inside[vertex] = true;
        }
        Some(inside)
    }
}
