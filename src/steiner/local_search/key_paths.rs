//! A tree cut into key paths, which end at terminals and forks and pass through neither.
//!
//! The tree hangs from its lowest terminal and its vertices are numbered in preorder, so that a
//! subtree and a key path are both ranges of these places.

use std::ops::Range;

use crate::{model::Cost, steiner::Network};

/// A key path, without its upper end.
#[derive(Clone, Copy)]
pub struct KeyPath {
    /// The first place below the upper end.
    pub top: usize,
    /// The place of the lower end.
    pub bottom: usize,
    /// The first place after the subtree.
    pub end: usize,
    pub weight: Cost,
}

impl KeyPath {
    pub fn interior(&self) -> Range<usize> {
        self.top..self.bottom
    }
}

pub struct KeyPaths {
    /// The vertex at each place.
    pub vertices: Vec<usize>,
    /// The place of each vertex of the tree.
    pub places: Vec<usize>,
    /// Every path comes after those below it.
    pub paths: Vec<KeyPath>,
    /// The most that the paths which one move removes weigh.
    pub heaviest_move: Cost,
}

impl KeyPaths {
    /// The tree has an edge, and its leaves are terminals.
    #[inline(never)]
    pub fn new(network: &Network, tree: &[usize]) -> Self {
        let graph = network.graph();
        let mut unvisited = vec![false; graph.edges().len()];
        for &edge in tree {
            unvisited[edge] = true;
        }
        let (mut vertices, mut places) = (Vec::new(), vec![0; graph.size()]);
        // For each place: the parent's place, and the weight of the edge to it.
        let mut parents = Vec::new();
        let mut stack = vec![(network.terminals()[0], (0, 0))];
        while let Some((vertex, parent)) = stack.pop() {
            places[vertex] = vertices.len();
            vertices.push(vertex);
            parents.push(parent);
            let down = graph.incident(vertex).filter(|&(_, edge)| std::mem::take(&mut unvisited[edge]));
            stack.extend(down.map(|(child, edge)| (child, (places[vertex], graph.edges()[edge].weight))));
        }

        let mut ends: Vec<_> = (1..=vertices.len()).collect();
        for place in (1..vertices.len()).rev() {
            ends[parents[place].0] = ends[parents[place].0].max(ends[place]);
        }
        let is_interior = |place: usize| !network.is_terminal(vertices[place]) && ends[place + 1] == ends[place];

        let (mut paths, mut heaviest_move) = (Vec::new(), 0);
        let mut weight_below = vec![0; vertices.len()];
        for bottom in (1..vertices.len()).rev().filter(|&place| !is_interior(place)) {
            let mut top = bottom;
            while is_interior(parents[top].0) {
                top -= 1;
            }
            let weight: Cost = parents[top..=bottom].iter().map(|&(_, weight)| weight).sum();
            paths.push(KeyPath { top, bottom, end: ends[bottom], weight });
            weight_below[parents[top].0] += weight;
            let fork = if network.is_terminal(vertices[bottom]) { 0 } else { weight_below[bottom] };
            heaviest_move = heaviest_move.max(weight + fork);
        }
        Self { vertices, places, paths, heaviest_move }
    }
}
