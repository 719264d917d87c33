//! Places the vertices of a graph that has no coordinates, so that distances on paper follow those in hops.
//!
//! It minimises stress by stochastic gradient descent (Zheng, Pawar and Goodman, 2018), on the edges and on the
//! pairs that hold one of a few far-apart pivots. In a small graph every vertex is a pivot.

use std::collections::VecDeque;

use rand::{RngExt, seq::SliceRandom};

use crate::model::{CollectVec, random};

const PAIRS: usize = 15_000;
const LEAST_PIVOTS: usize = 8;
const ROUNDS: i32 = 24;

#[inline(never)]
pub fn points(vertices: usize, edges: &[[usize; 2]]) -> Vec<[f64; 2]> {
    let mut pairs = pivot_pairs(vertices, edges);
    pairs.extend(edges.iter().filter(|[u, v]| u != v).map(|&[u, v]| (u, v, 1.0)));
    let longest = pairs.iter().map(|pair| pair.2).fold(1.0, f64::max);
    let mut random = random::stream(0, &["layout"]);
    let mut points: Vec<[f64; 2]> = (0..vertices).map(|_| [random.random(), random.random()]).collect_vec();
    let (first_step, last_step) = (longest * longest, 0.05);
    for round in 0..ROUNDS {
        let step = first_step * (last_step / first_step).powf(f64::from(round) / f64::from(ROUNDS - 1));
        pairs.shuffle(&mut random);
        for &(u, v, hops) in &pairs {
            let (dx, dy) = (points[u][0] - points[v][0], points[u][1] - points[v][1]);
            let length = (dx * dx + dy * dy).sqrt().max(1e-9);
            let pull = (step / (hops * hops)).min(1.0) * (length - hops) / (2.0 * length);
            points[u] = [points[u][0] - pull * dx, points[u][1] - pull * dy];
            points[v] = [points[v][0] + pull * dx, points[v][1] + pull * dy];
        }
    }
    points
}

/// Each pivot with each other vertex and the hops between them. Components lie a little further apart than
/// their own vertices.
fn pivot_pairs(vertices: usize, edges: &[[usize; 2]]) -> Vec<(usize, usize, f64)> {
    let mut neighbours = vec![Vec::new(); vertices];
    for &[u, v] in edges {
        neighbours[u].push(v);
        neighbours[v].push(u);
    }
    let mut from_pivots = vec![usize::MAX; vertices];
    let mut pairs = Vec::new();
    for _ in 0..(PAIRS / vertices.max(1)).max(LEAST_PIVOTS).min(vertices) {
        let pivot = (0..vertices).max_by_key(|&vertex| from_pivots[vertex]).unwrap_or(0);
        for (vertex, hops) in hops_from(pivot, &neighbours).into_iter().enumerate() {
            from_pivots[vertex] = from_pivots[vertex].min(hops);
            pairs.extend((from_pivots[vertex] > 0).then_some((pivot, vertex, hops)));
        }
    }
    let apart = pairs.iter().map(|pair| pair.2).filter(|&hops| hops != usize::MAX).max().unwrap_or(0) + 2;
    pairs.into_iter().map(|(pivot, vertex, hops)| (pivot, vertex, hops.min(apart) as f64)).collect_vec()
}

fn hops_from(start: usize, neighbours: &[Vec<usize>]) -> Vec<usize> {
    let mut hops = vec![usize::MAX; neighbours.len()];
    hops[start] = 0;
    let mut queue = VecDeque::from([start]);
    while let Some(vertex) = queue.pop_front() {
        for &next in &neighbours[vertex] {
            if hops[next] == usize::MAX {
                hops[next] = hops[vertex] + 1;
                queue.push_back(next);
            }
        }
    }
    hops
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_comes_out_round() {
        let edges: Vec<_> = (0..30).map(|at| [at, (at + 1) % 30]).collect();
        let points = points(30, &edges);
        let centre = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / 30.0);
        let radii: Vec<f64> = points.iter().map(|[x, y]| (x - centre[0]).hypot(y - centre[1])).collect();
        assert!(radii.iter().all(|radius| (radius / radii[0] - 1.0).abs() < 0.1), "{radii:?}");
    }
}
