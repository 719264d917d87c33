//! The research report's integer program (2)-(4): a variable for each vertex and a row for each edge.

use crate::{
    graph::Graph,
    lp::{Formulation, LpRow, Point},
    model::{Cost, Deadline, SharedSort},
    vertex_cover::CoverGraph,
};

/// A clique must miss its right side by this much to be worth a cut.
const LEAST_VIOLATION: f64 = 0.01;

pub struct CoverProgram<'a> {
    graph: &'a Graph,
    costs: Vec<Cost>,
}

impl<'a> CoverProgram<'a> {
    pub fn new(instance: &'a CoverGraph) -> Self {
        Self { graph: instance.graph(), costs: instance.all_weights() }
    }

    /// A maximal clique around a vertex, grown by the neighbours of least value.
    fn light_clique(&self, vertex: usize, values: &[f64]) -> Vec<usize> {
        let mut candidates: Vec<usize> = self.graph.neighbours(vertex).collect();
        candidates.sort_by_number(|&vertex| values[vertex]);
        let mut clique = vec![vertex];
        for candidate in candidates {
            if clique.iter().all(|&member| self.graph.edge_between(member, candidate).is_some()) {
                clique.push(candidate);
            }
        }
        clique.sort_unstable();
        clique
    }
}

/// A cover misses at most one vertex of a clique. For an edge this is row (3).
fn all_but_one(clique: &[usize]) -> LpRow {
    LpRow::at_least(clique.iter().map(|&vertex| (vertex, 1.0)), (clique.len() - 1) as f64)
}

impl Formulation for CoverProgram<'_> {
    type Solution = Vec<bool>;
    type Cut = LpRow;

    fn costs(&self) -> &[Cost] {
        &self.costs
    }

    fn rows(&self) -> Vec<LpRow> {
        self.graph.edges().iter().map(|edge| all_but_one(&[edge.u, edge.v])).collect()
    }

    fn separate(&mut self, point: &Point<LpRow>, deadline: &Deadline) -> Vec<LpRow> {
        let vertices = (0..self.graph.size()).take_while(|_| !deadline.passed());
        let cuts = vertices.map(|vertex| all_but_one(&self.light_clique(vertex, point.values)));
        cuts.filter(|cut| cut.violation(point.values) > LEAST_VIOLATION).collect()
    }

    fn solution(&self, chosen: &[usize]) -> Option<(Vec<bool>, Cost)> {
        let mut cover = vec![false; self.graph.size()];
        for &vertex in chosen {
            cover[vertex] = true;
        }
        let covers = self.graph.edges().iter().all(|edge| cover[edge.u] || cover[edge.v]);
        covers.then_some((cover, chosen.iter().map(|&vertex| self.costs[vertex]).sum()))
    }
}
