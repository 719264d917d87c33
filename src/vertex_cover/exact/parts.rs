//! The connected components of a kernel, each with a cover and a lower bound.

use super::{bit_search::BitSearch, weighted};
use crate::{
    graph::{DisjointSets, Edge, Graph},
    model::{Cost, Deadline, SharedSort},
    vertex_cover::{CoverGraph, local_ratio::Pricing, relaxation::Relaxation},
};

pub struct Part {
    pub instance: CoverGraph,
    /// The kernel's vertex for each of the part's.
    originals: Vec<usize>,
    /// The best cover so far.
    pub cover: Vec<bool>,
    pub lower: Cost,
}

impl Part {
    pub fn upper(&self) -> Cost {
        self.instance.weight_of(&self.cover)
    }

    pub fn is_open(&self) -> bool {
        self.lower < self.upper()
    }

    pub fn offer(&mut self, cover: Vec<bool>) {
        if self.instance.weight_of(&cover) < self.upper() {
            self.cover = cover;
        }
    }

    /// Sets the bound to the best of those from pricing the edges, from cliques and from the relaxation.
    pub fn bound(&mut self, small: &mut BitSearch, deadline: &Deadline) {
        let instance = &self.instance;
        let by_cliques = match instance.weights() {
            Some(_) => weighted::sparse_bound::clique_bound(instance, deadline),
            None => clique_partition_bound(instance.graph(), deadline) as Cost,
        };
        let relaxed = Relaxation::of(instance, deadline).map_or(0, |point| point.rounded_up());
        self.lower = Pricing::of(instance).total.max(by_cliques).max(relaxed);
        if BitSearch::suits(instance.graph()) && !deadline.passed() {
            self.lower = self.lower.max(small.lower_bound(instance));
        }
    }
}

/// The components that have an edge, smallest first, each covered by all of its vertices.
pub fn split(kernel: &CoverGraph) -> Vec<Part> {
    let graph = kernel.graph();
    let mut sets = DisjointSets::new(graph.size());
    for edge in graph.edges() {
        sets.union(edge.u, edge.v);
    }
    let mut part_of_root = vec![usize::MAX; graph.size()];
    let mut members: Vec<Vec<usize>> = Vec::new();
    for vertex in (0..graph.size()).filter(|&vertex| graph.degree(vertex) > 0) {
        let part = &mut part_of_root[sets.find(vertex)];
        if *part == usize::MAX {
            *part = members.len();
            members.push(Vec::new());
        }
        members[*part].push(vertex);
    }
    members.sort_by_number(Vec::len);
    let mut renamed = vec![None; graph.size()];
    let part = |originals: Vec<usize>| {
        let instance = subgraph(kernel, &originals, &mut renamed);
        Part { instance, cover: vec![true; originals.len()], originals, lower: 0 }
    };
    members.into_iter().map(part).collect()
}

/// The graph on these vertices, numbered in this order. `renamed` has `None` for each vertex, before and after.
pub fn subgraph(instance: &CoverGraph, vertices: &[usize], renamed: &mut [Option<u32>]) -> CoverGraph {
    for (new, &old) in (0..).zip(vertices) {
        renamed[old] = Some(new);
    }
    let mut edges = Vec::new();
    for (u, &old) in vertices.iter().enumerate() {
        let neighbours = instance.graph().neighbours(old).filter_map(|other| renamed[other]).map(|v| v as usize);
        edges.extend(neighbours.filter(|&v| u < v).map(|v| Edge::new(u, v, 1)));
    }
    for &old in vertices {
        renamed[old] = None;
    }
    let weights = instance.weights().map(|weights| vertices.iter().map(|&vertex| weights[vertex]).collect());
    CoverGraph::trusted(Graph::new(vertices.len(), edges), weights)
}

/// The cover of the whole kernel that the covers of its parts make.
pub fn join(size: usize, parts: &[Part]) -> Vec<bool> {
    let mut cover = vec![false; size];
    for part in parts {
        for (&vertex, &chosen) in part.originals.iter().zip(&part.cover) {
            cover[vertex] = chosen;
        }
    }
    cover
}

/// A cover misses at most one vertex of each clique. Each vertex, from the lowest degree up, joins
/// the largest clique that it completes.
#[inline(never)]
pub fn clique_partition_bound(graph: &Graph, deadline: &Deadline) -> usize {
    let mut order: Vec<usize> = (0..graph.size()).collect();
    order.sort_by_number(|&vertex| graph.degree(vertex));
    let mut clique_of: Vec<Option<usize>> = vec![None; graph.size()];
    let (mut sizes, mut seen) = (Vec::new(), Vec::new());
    let mut bound = 0;
    for (turn, vertex) in order.into_iter().enumerate() {
        if turn % 1024 == 1023 && deadline.passed() {
            break;
        }
        let near = || graph.neighbours(vertex).filter_map(|other| clique_of[other]);
        for clique in near() {
            seen[clique] += 1;
        }
        let completed = near().filter(|&clique| seen[clique] == sizes[clique]).max_by_key(|&clique| sizes[clique]);
        for clique in near() {
            seen[clique] = 0;
        }
        bound += usize::from(completed.is_some());
        let clique = completed.unwrap_or_else(|| {
            sizes.push(0);
            seen.push(0);
            sizes.len() - 1
        });
        sizes[clique] += 1;
        clique_of[vertex] = Some(clique);
    }
    bound
}
