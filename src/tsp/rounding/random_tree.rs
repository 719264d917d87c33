//! The distribution of spanning trees that has the greatest entropy among those with given marginals.
//!
//! It draws a tree with probability proportional to the product of its edges' weights. An edge's
//! marginal is then its weight times its effective resistance, and Newton's method fits the weights.

use rand::RngExt;

use super::{
    Layer, Support,
    cholesky::{Cholesky, dot},
    decompose,
    decomposition::marginals,
    tight_sets::{Piece, pieces},
};
use crate::{
    graph::DisjointSets,
    model::{Deadline, Random, Stop},
};

/// The fit ends once the marginals are this near to their targets, in the Euclidean norm.
const FITTED: f64 = 1e-10;
/// A fit that rounding error stops short of that is still accepted this near.
const ACCEPTED: f64 = 1e-7;
const NEWTON_STEPS: usize = 200;
/// The most by which one step changes the logarithm of a weight.
const LONGEST_STEP: f64 = 2.0;
/// Keeps the covariance matrix regular where an edge is all but certain.
const RIDGE: f64 = 1e-12;

pub(super) struct TreeDistribution {
    pieces: Vec<(Piece, TransferCurrents)>,
}

impl TreeDistribution {
    /// Fits the distribution to a point of the spanning tree polytope on `size` vertices.
    pub fn fit(size: usize, support: &Support, deadline: &Deadline) -> Result<Self, Stop> {
        let trees = decompose(support, &[Layer::unrestricted(size)], deadline)?;
        // These lie exactly in the polytope, whatever rounding error the point has.
        let targets = marginals(support.len(), &trees);
        let fit_piece = |piece: Piece| {
            let targets: Vec<_> = piece.edges.iter().map(|&edge| targets[edge]).collect();
            fit_weights(&piece, &targets, deadline).map(|currents| (piece, currents))
        };
        let pieces = pieces(size, support, &trees, deadline)?.into_iter().map(fit_piece).collect::<Result<_, _>>()?;
        Ok(Self { pieces })
    }

    /// Each edge that a tree can hold, with the probability that it does.
    pub fn marginals(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.pieces.iter().flat_map(|(piece, currents)| piece.edges.iter().copied().zip(currents.marginals()))
    }

    /// Draws a tree, as indices into the support.
    pub fn sample(&self, random: &mut Random, deadline: &Deadline) -> Result<Vec<usize>, Stop> {
        let mut tree = Vec::new();
        for (piece, currents) in &self.pieces {
            // A draw is no tree only if rounding error let it take a step of probability 0.
            let edges = loop {
                let edges = currents.clone().draw(random, deadline)?;
                let mut parts = DisjointSets::new(piece.size);
                if edges.len() + 1 == piece.size
                    && edges.iter().all(|&at| parts.union(piece.ends[at].0, piece.ends[at].1))
                {
                    break edges;
                }
            };
            tree.extend(edges.into_iter().map(|at| piece.edges[at]));
        }
        Ok(tree)
    }
}

/// Newton's method on the logarithms of the weights, halving any step that does not bring the marginals nearer.
#[inline(never)]
fn fit_weights(piece: &Piece, targets: &[f64], deadline: &Deadline) -> Result<TransferCurrents, Stop> {
    let misses =
        |currents: &TransferCurrents| targets.iter().zip(currents.marginals()).map(|(a, b)| a - b).collect::<Vec<_>>();
    let error = |currents: &TransferCurrents| misses(currents).iter().map(|miss| miss * miss).sum::<f64>().sqrt();
    let failure = || Stop::Failed("no edge weights give random spanning trees the marginals of the LP".to_owned());

    let mut weights = targets.to_vec();
    let mut currents = TransferCurrents::new(piece, &weights).ok_or_else(failure)?;
    for _ in 0..NEWTON_STEPS {
        if error(&currents) <= FITTED {
            break;
        }
        let Some(covariance) = currents.covariance() else { break };
        let mut step = misses(&currents);
        covariance.solve(&mut step);
        let longest = step.iter().fold(LONGEST_STEP, |longest, change| change.abs().max(longest));

        let mut nearer = None;
        for halvings in 0..20 {
            deadline.check()?;
            let length = LONGEST_STEP / longest / f64::from(1 << halvings);
            let tried: Vec<_> =
                weights.iter().zip(&step).map(|(weight, change)| weight * (length * change).exp()).collect();
            nearer = TransferCurrents::new(piece, &tried)
                .filter(|new| error(new) < error(&currents))
                .map(|new| (tried, new));
            if nearer.is_some() {
                break;
            }
        }
        let Some(nearer) = nearer else { break };
        (weights, currents) = nearer;
    }
    if error(&currents) <= ACCEPTED { Ok(currents) } else { Err(failure()) }
}

/// The lower triangle of the symmetric transfer current matrix. By Burton and Pemantle's theorem, the
/// probability that a tree holds a set of edges is the determinant of their rows and columns.
#[derive(Clone)]
struct TransferCurrents(Vec<Vec<f64>>);

impl TransferCurrents {
    fn new(piece: &Piece, weights: &[f64]) -> Option<Self> {
        let mut laplacian = vec![vec![0.0; piece.size]; piece.size];
        for (&(u, v), weight) in piece.ends.iter().zip(weights) {
            for (from, to) in [(u, v), (v, u)] {
                laplacian[from][from] += weight;
                laplacian[from][to] -= weight;
            }
        }
        // The last vertex is grounded.
        let factor = Cholesky::of(piece.size - 1, |row, column| laplacian[row][column])?;
        let embed = |(&(u, v), weight): (&(usize, usize), &f64)| {
            let mut vector = vec![0.0; piece.size];
            (vector[u], vector[v]) = (weight.sqrt(), -weight.sqrt());
            vector.pop();
            factor.solve_lower(&mut vector);
            vector
        };
        let vectors: Vec<_> = piece.ends.iter().zip(weights).map(embed).collect();
        let row = |edge: usize| vectors[..=edge].iter().map(|other| dot(&vectors[edge], other)).collect();
        Some(Self((0..vectors.len()).map(row).collect()))
    }

    fn marginals(&self) -> impl Iterator<Item = f64> + '_ {
        self.0.iter().enumerate().map(|(edge, row)| row[edge])
    }

    /// The derivative of the marginals by the logarithms of the weights. Scaling all weights changes
    /// nothing, so a constant is added to every entry to pin that direction down.
    fn covariance(&self) -> Option<Cholesky> {
        let constant = 1.0 / self.0.len() as f64;
        Cholesky::of(self.0.len(), |row, column| {
            let current = self.0[row][column];
            constant - current * current + if row == column { current + RIDGE } else { 0.0 }
        })
    }

    /// Decides the edges from last to first, conditioning the matrix on each decision.
    fn draw(mut self, random: &mut Random, deadline: &Deadline) -> Result<Vec<usize>, Stop> {
        let mut edges = Vec::new();
        while let Some(last) = self.0.pop() {
            deadline.check()?;
            let edge = self.0.len();
            let taken = random.random::<f64>() < last[edge];
            let pivot = if taken { last[edge] } else { last[edge] - 1.0 };
            for (row, shared) in self.0.iter_mut().zip(&last) {
                let scale = shared / pivot;
                for (entry, other) in row.iter_mut().zip(&last) {
                    *entry -= scale * other;
                }
            }
            if taken {
                edges.push(edge);
            }
        }
        Ok(edges)
    }
}
