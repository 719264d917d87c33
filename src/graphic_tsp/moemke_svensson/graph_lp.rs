//! An extreme optimum of the LP on a graph's own edges, which asks for 2 across every cut and fixes no degree.
//!
//! It has the value of the subtour LP on hop distances. That solution, sent along shortest paths, is an
//! optimum too, so the few edges that it uses hold an extreme one, however dense the graph is.

use crate::{
    graph::{Edge, Graph},
    lp::{Lp, LpColumn, LpRow, WarmLp},
    model::{Deadline, Stop},
    tsp::{
        Cities,
        exact::subtour_lp,
        rounding::{Support, TOLERANCE, cuts_below_two},
    },
};

pub(super) struct GraphLp {
    pub value: f64,
    pub support: Graph,
    /// The value of each edge of the support.
    values: Vec<f64>,
}

impl GraphLp {
    /// `cities` are the vertices of the graph at their hop distances.
    pub fn solve(graph: &Graph, cities: &Cities, deadline: &Deadline) -> Result<Self, Stop> {
        let mut point = subtour_lp(cities, None, deadline)?.support;
        if point.iter().any(|&(u, v, _)| cities.distance(u, v) > 1) {
            point = extreme_optimum(&shortest_paths(graph, cities, &point), deadline)?;
        }
        point.retain(|&(.., value)| value > TOLERANCE / 1000.0);
        Ok(Self::at(graph.size(), &point))
    }

    fn at(size: usize, point: &Support) -> Self {
        let support = Graph::new(size, point.iter().map(|&(u, v, _)| Edge::new(u, v, 1)).collect());
        let mut values = vec![0.0; support.edges().len()];
        for &(u, v, value) in point {
            if let Some(edge) = support.edge_between(u, v) {
                values[edge] = value;
            }
        }
        Self { value: values.iter().sum(), support, values }
    }

    /// The value between two vertices.
    pub fn on(&self, u: usize, v: usize) -> f64 {
        self.support.edge_between(u, v).map_or(0.0, |edge| self.values[edge])
    }
}

/// The union of a shortest path for each edge of the support.
fn shortest_paths(graph: &Graph, cities: &Cities, support: &Support) -> Graph {
    let mut edges = Vec::new();
    for &(mut at, goal, _) in support {
        while let Some(next) =
            graph.neighbours(at).find(|&next| cities.distance(next, goal) < cities.distance(at, goal))
        {
            edges.push(Edge::new(at, next, 1));
            at = next;
        }
    }
    Graph::new(graph.size(), edges)
}

#[inline(never)]
fn extreme_optimum(graph: &Graph, deadline: &Deadline) -> Result<Vec<(usize, usize, f64)>, Stop> {
    let (mut lp, edges) = (Lp::default(), graph.edges());
    lp.add_columns(&vec![LpColumn::new(1.0, 0.0, 2.0); edges.len()]);
    let around = |vertex| LpRow::at_least(graph.incident(vertex).map(|(_, edge)| (edge, 1.0)), 2.0);
    let across = |side: Vec<bool>| {
        LpRow::at_least((0..edges.len()).filter(|&at| side[edges[at].u] != side[edges[at].v]).map(|at| (at, 1.0)), 2.0)
    };
    let mut rows: Vec<_> = (0..graph.size()).map(around).collect();
    loop {
        deadline.check()?;
        lp.add_rows(&rows);
        lp.optimum(deadline)?;
        let point: Vec<_> = edges.iter().zip(lp.values()).map(|(edge, &value)| (edge.u, edge.v, value)).collect();
        rows = cuts_below_two(graph.size(), &point).into_iter().map(across).collect();
        if rows.is_empty() {
            return Ok(point);
        }
    }
}
