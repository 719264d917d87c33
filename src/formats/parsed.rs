//! What the readers hand over, before it becomes an instance of one problem.

use std::collections::HashSet;

use super::{Labels, labels::Numbering, weights::Scale};
use crate::{
    model::{Cost, Error, Invalid},
    tsp::Cities,
};

/// What any file may say beside its instance.
#[derive(Default)]
pub struct Notes {
    pub labels: Labels,
    pub title: Option<String>,
    pub warnings: Vec<Error>,
}

impl Notes {
    /// A constructor's refusal, with the vertices as the file names them.
    pub fn refusal(&self, invalid: Invalid) -> Error {
        Error::new(invalid.describe(&|vertex| self.labels.name(vertex)))
    }
}

pub struct CityFile {
    pub cities: Cities,
    pub fixed_edge: Option<(usize, usize)>,
    pub notes: Notes,
}

pub struct GraphFile {
    pub size: usize,
    pub pairs: Vec<(usize, usize)>,
    pub vertex_weights: Option<Vec<Cost>>,
    pub notes: Notes,
}

impl GraphFile {
    /// A graph from pairs of vertices as the file numbers them.
    pub fn numbered(numbering: &Numbering, mut pairs: Vec<(usize, usize)>, notes: Notes) -> Self {
        let first = numbering.first();
        for (u, v) in pairs.iter_mut() {
            *u -= first;
            *v -= first;
        }
        Self { size: numbering.size, pairs, vertex_weights: None, notes: Notes { labels: numbering.labels(), ..notes } }
    }
}

/// Pairs with a number each, which could be distances or the weights of edges.
pub struct PairFile {
    pub graph: GraphFile,
    /// For each pair its number and its line, or nothing for any.
    pub values: Vec<(f64, usize)>,
}

impl PairFile {
    /// The graph with an edge for each pair.
    pub fn into_graph(mut self) -> GraphFile {
        if let Some(&(_, line)) = self.values.iter().find(|&&(value, _)| value != 1.0) {
            let cause = "the weights of the edges are ignored; if they are distances, pass --problem tsp";
            self.graph.notes.warnings.push(Error::at(line, cause));
        }
        self.graph
    }

    /// The graph of a matrix, with an edge for each entry that is not 0. An entry on the diagonal is a loop, unless
    /// the whole diagonal is filled, as that of most matrices is.
    pub fn into_adjacency(mut self) -> GraphFile {
        let mut values = self.values.iter();
        self.graph.pairs.retain(|_| values.next().is_none_or(|&(value, _)| value != 0.0));
        self.values.retain(|&(value, _)| value != 0.0);
        let mut graph = self.into_graph();
        let looped: HashSet<usize> = graph.pairs.iter().filter(|(u, v)| u == v).map(|&(u, _)| u).collect();
        if looped.len() == graph.size && graph.size > 1 {
            graph.pairs.retain(|(u, v)| u != v);
            graph.notes.warnings.push(Error::new("the diagonal is filled throughout, and is ignored"));
        } else if !looped.is_empty() {
            let cause = "entries on the diagonal are read as loops, which force their vertices into a cover";
            graph.notes.warnings.push(Error::new(cause));
        }
        graph
    }
}

/// A graph with weights and terminals.
pub struct NetworkFile {
    pub graph: GraphFile,
    /// One for each pair of the graph.
    pub weights: Vec<f64>,
    pub scale: Scale,
    /// None if the file says nothing of terminals.
    pub terminals: Option<Vec<usize>>,
    pub fixed_cost: f64,
    pub display: Vec<[f64; 2]>,
}
