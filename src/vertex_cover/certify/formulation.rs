//! The program of a sparse graph, whose rows are cliques and odd cycles.

use crate::{
    graph::{Graph, shortest_paths::ShortestPaths},
    lp::{Certifiable, Effort, Formulation, LpRow, NamedRow, Point, TreeWriter, words},
    model::{Cost, Deadline, SharedSort},
};

const LEAST_VIOLATION: f64 = 0.01;
/// An edge that is covered once too often is this long in the search for cycles.
const SLACK_LENGTH: f64 = 1e6;

pub struct CliquesAndCycles<'a> {
    graph: &'a Graph,
    weights: &'a [Cost],
}

fn row(keyword: &'static str, vertices: &[usize], least: usize) -> NamedRow {
    NamedRow::new(keyword, vertices, LpRow::at_least(vertices.iter().map(|&vertex| (vertex, 1.0)), least as f64))
}

impl<'a> CliquesAndCycles<'a> {
    pub fn new(graph: &'a Graph, weights: &'a [Cost]) -> Self {
        Self { graph, weights }
    }

    /// The clique that an edge grows to by taking each of the candidates, which are neighbours of `u`, that fits.
    fn clique_row(&self, [u, v]: [usize; 2], candidates: &[usize]) -> NamedRow {
        let mut members = vec![v];
        for &next in candidates {
            if members.iter().all(|&member| self.graph.edge_between(member, next).is_some()) {
                members.push(next);
            }
        }
        members.push(u);
        members.sort_unstable();
        row("clique", &members, members.len() - 1)
    }

    /// An odd cycle is violated if its edges together are covered less than once too often. Such a one through `start`
    /// is a short path between its two copies in the graph whose every edge changes copies.
    fn cycle_through(&self, start: usize, values: &[f64], paths: &mut ShortestPaths) -> Option<Vec<usize>> {
        let longest = (SLACK_LENGTH * (1.0 - 2.0 * LEAST_VIOLATION)) as Cost;
        paths.clear();
        paths.add_source(2 * start);
        loop {
            let copy = paths.settle().filter(|&copy| paths.distance(copy) < longest)?;
            if copy == 2 * start + 1 {
                break;
            }
            for other in self.graph.neighbours(copy / 2).filter(|&other| is_fractional(values[other])) {
                let slack = (values[copy / 2] + values[other] - 1.0).max(0.0);
                paths.relax(copy, 2 * other + 1 - copy % 2, copy, 1 + (slack * SLACK_LENGTH) as Cost);
            }
        }
        // Both copies of the first vertex that comes again are on the path, so the walk between them is odd.
        let (mut walk, mut copy) = (Vec::new(), 2 * start + 1);
        loop {
            if let Some(first) = walk.iter().position(|&vertex| vertex == copy / 2) {
                return Some(walk.split_off(first));
            }
            walk.push(copy / 2);
            copy = paths.last_edge(copy)?;
        }
    }

    #[inline(never)]
    fn cycle_rows(&self, values: &[f64], deadline: &Deadline) -> Vec<NamedRow> {
        let mut paths = ShortestPaths::new(2 * values.len());
        let (mut rows, mut is_used) = (Vec::new(), vec![false; values.len()]);
        for start in (0..values.len()).filter(|&start| is_fractional(values[start])) {
            if !is_used[start]
                && !deadline.passed()
                && let Some(cycle) = self.cycle_through(start, values, &mut paths)
            {
                for &vertex in &cycle {
                    is_used[vertex] = true;
                }
                rows.push(row("cycle", &cycle, cycle.len().div_ceil(2)));
            }
        }
        rows
    }
}

fn is_fractional(value: f64) -> bool {
    value > 1e-6 && value < 1.0 - 1e-6
}

impl Formulation for CliquesAndCycles<'_> {
    /// Only the bound is wanted.
    type Solution = ();
    type Cut = NamedRow;

    fn costs(&self) -> &[Cost] {
        self.weights
    }

    fn rows(&self) -> Vec<NamedRow> {
        Vec::new()
    }

    fn separate(&mut self, point: &Point<NamedRow>, deadline: &Deadline) -> Vec<NamedRow> {
        let values = point.values;
        let mut rows = Vec::new();
        for vertex in (0..values.len()).filter(|&vertex| values[vertex] < 1.0).take_while(|_| !deadline.passed()) {
            let mut others: Vec<_> = self.graph.neighbours(vertex).collect();
            others.sort_by_number(|&vertex| values[vertex]);
            let cliques = others.iter().take(4).map(|&other| self.clique_row([vertex, other], &others));
            rows.extend(cliques.filter(|clique| clique.row.violation(values) > LEAST_VIOLATION));
        }
        if point.stalled {
            rows.extend(self.cycle_rows(values, deadline));
        }
        rows
    }

    fn solution(&self, chosen: &[usize]) -> Option<((), Cost)> {
        let is_chosen = |vertex| chosen.binary_search(&vertex).is_ok();
        let is_cover = self.graph.edges().iter().all(|edge| is_chosen(edge.u) || is_chosen(edge.v));
        is_cover.then(|| ((), chosen.iter().map(|&vertex| self.weights[vertex]).sum()))
    }

    fn effort(&self) -> Effort {
        let cuts_per_round = 100 + self.weights.len();
        Effort { root_patience: 10, node_patience: 2, cuts_per_round, slack_rounds: 3, ..Effort::default() }
    }
}

impl Certifiable for CliquesAndCycles<'_> {
    fn branch_line(&self, variable: usize) -> String {
        format!("branch {variable}")
    }

    fn rows_of(&self, cut: &NamedRow, writer: &mut TreeWriter) -> Vec<(usize, i128)> {
        vec![(writer.row(words(cut.keyword, &cut.vertices)), 1)]
    }
}
