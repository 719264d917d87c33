//! What reductions leave of a network, and the way back to its edges.

use crate::{
    graph::{DisjointSets, Edge, Graph},
    model::{Cost, limits},
    steiner::Network,
};

/// Changes to a kernel that are valid together. Edges and vertices are those before the changes.
#[derive(Default)]
pub struct Edits {
    pub deleted: Vec<usize>,
    /// Edges that go into the tree. Their ends become one vertex.
    pub taken: Vec<usize>,
    /// Vertices that become terminals.
    pub required: Vec<usize>,
    /// New edges, each with its ends and the path that it stands for.
    pub shortcuts: Vec<([usize; 2], Vec<usize>)>,
}

impl Edits {
    pub fn is_empty(&self) -> bool {
        self.deleted.is_empty() && self.taken.is_empty() && self.required.is_empty()
    }

    /// Replaces a vertex by an edge for each of the given pairs of its edges.
    pub fn bypass(&mut self, graph: &Graph, vertex: usize, pairs: &[[usize; 2]]) {
        self.deleted.extend(graph.incident(vertex).map(|(_, edge)| edge));
        let ends = |pair: [usize; 2]| pair.map(|edge| graph.edges()[edge].other(vertex));
        self.shortcuts.extend(pairs.iter().map(|&pair| (ends(pair), pair.to_vec())));
    }
}

#[derive(Clone)]
pub struct Kernel {
    network: Network,
    /// What each edge stands for: an original edge, or past those, an entry of `pairs`.
    origins: Vec<usize>,
    original_edges: usize,
    pairs: Vec<[usize; 2]>,
    /// The origins of the edges that were taken, and their weight.
    taken: Vec<usize>,
    offset: Cost,
    connected: bool,
}

impl Kernel {
    pub fn new(original: &Network) -> Self {
        let original_edges = original.graph().edges().len();
        Self {
            network: Network::trusted(original.graph().clone(), original.terminals().to_vec()),
            origins: (0..original_edges).collect(),
            original_edges,
            pairs: Vec::new(),
            taken: Vec::new(),
            offset: 0,
            connected: true,
        }
    }

    pub fn network(&self) -> &Network {
        &self.network
    }

    pub fn edge_count(&self) -> usize {
        self.origins.len()
    }

    /// Whether it has fewer than three edges a vertex.
    pub fn is_sparse(&self) -> bool {
        self.edge_count() < 3 * self.network.graph().size()
    }

    /// The work of copying and reducing it, in edges.
    pub fn effort(&self) -> usize {
        self.edge_count() + (self.pairs.len() + self.taken.len()) / 64
    }

    /// The weight of the edges that were taken.
    pub fn offset(&self) -> Cost {
        self.offset
    }

    /// Whether paths still join the terminals. If not, the network is empty.
    pub fn is_connected(&self) -> bool {
        self.connected
    }

    /// Whether there are terminals left to join.
    pub fn is_open(&self) -> bool {
        self.network.terminals().len() > 1
    }

    /// The original edges behind those taken and these.
    pub fn expand(&self, edges: &[usize]) -> Vec<usize> {
        let mut stack: Vec<_> = edges.iter().map(|&edge| self.origins[edge]).chain(self.taken.clone()).collect();
        let (mut opened, mut original) = (vec![false; self.pairs.len()], Vec::new());
        while let Some(origin) = stack.pop() {
            match origin.checked_sub(self.original_edges) {
                None => original.push(origin),
                Some(pair) if !std::mem::replace(&mut opened[pair], true) => stack.extend(self.pairs[pair]),
                Some(_) => {}
            }
        }
        original
    }

    /// This kernel with only some of its edges.
    pub fn restricted(mut self, keep: impl Fn(usize) -> bool) -> Self {
        self.apply(Edits { deleted: (0..self.edge_count()).filter(|&edge| !keep(edge)).collect(), ..Edits::default() });
        self
    }

    /// This kernel with only the edges between vertices whose flag is set.
    pub fn induced_by(self, is_inside: &[bool]) -> Self {
        let is_kept: Vec<_> =
            self.network.graph().edges().iter().map(|edge| is_inside[edge.u] && is_inside[edge.v]).collect();
        self.restricted(|edge| is_kept[edge])
    }

    /// Makes the changes, and drops loops, heavier parallel edges and whatever no terminal reaches.
    pub fn apply(&mut self, edits: Edits) {
        if edits.is_empty() {
            return;
        }
        let graph = self.network.graph();
        let mut merged = DisjointSets::new(graph.size());
        for &index in &edits.taken {
            let edge = graph.edges()[index];
            if merged.union(edge.u, edge.v) {
                self.taken.push(self.origins[index]);
                self.offset += edge.weight;
            }
        }

        let mut kept = vec![true; graph.edges().len()];
        for &edge in &edits.deleted {
            kept[edge] = false;
        }
        let survivors = (0..kept.len()).filter(|&edge| kept[edge]);
        let mut edges: Vec<_> = survivors.map(|edge| (graph.edges()[edge], self.origins[edge])).collect();
        for ([u, v], path) in edits.shortcuts {
            let weight = path.iter().fold(0, |sum: Cost, &edge| sum.saturating_add(graph.edges()[edge].weight));
            let origin = path.iter().map(|&edge| self.origins[edge]).reduce(|first, second| {
                self.pairs.push([first, second]);
                self.original_edges + self.pairs.len() - 1
            });
            // No optimal tree is as heavy as an edge past the limit.
            edges.extend(origin.filter(|_| weight <= limits::TOTAL_WEIGHT).map(|at| (Edge::new(u, v, weight), at)));
        }

        let terminals = [self.network.terminals(), &edits.required].concat();
        self.rebuild(merged, edges, terminals);
    }

    #[inline(never)]
    fn rebuild(&mut self, mut merged: DisjointSets, mut edges: Vec<(Edge, usize)>, mut terminals: Vec<usize>) {
        let mut components = merged.clone();
        for (edge, _) in &edges {
            components.union(edge.u, edge.v);
        }
        let main = terminals.first().map(|&terminal| components.find(terminal));
        if terminals.iter().any(|&terminal| Some(components.find(terminal)) != main) {
            self.connected = false;
            terminals.clear();
        }

        let (mut numbers, mut size) = (vec![None; self.network.graph().size()], 0);
        for vertex in (0..numbers.len()).filter(|&vertex| self.connected && Some(components.find(vertex)) == main) {
            let number = *numbers[merged.find(vertex)].get_or_insert(size);
            numbers[vertex] = Some(number);
            size = size.max(number + 1);
        }
        edges.retain_mut(|(edge, _)| {
            let (Some(u), Some(v)) = (numbers[edge.u], numbers[edge.v]) else { return false };
            (edge.u, edge.v) = (u.min(v), u.max(v));
            u != v
        });
        // The order in which the graph keeps them. Most are in it already.
        edges.sort_by_key(|&(edge, _)| edge);
        edges.dedup_by_key(|(edge, _)| (edge.u, edge.v));

        let mut terminals: Vec<_> = terminals.into_iter().filter_map(|terminal| numbers[terminal]).collect();
        terminals.sort_unstable();
        terminals.dedup();
        let (edges, origins) = edges.into_iter().unzip();
        self.network = Network::trusted(Graph::new(size, edges), terminals);
        self.origins = origins;
    }
}
