//! Non-negative least squares over 0/1 columns that arrive one at a time, by Lawson and Hanson's active set.

use super::cholesky::{Cholesky, dot};

pub(super) struct WeightedColumn<T> {
    /// The rows in which the column is 1.
    rows: Vec<usize>,
    pub weight: f64,
    pub label: T,
}

/// The combination of its columns that is nearest to a target. The columns stay linearly independent.
pub(super) struct LeastSquares<T> {
    target: Vec<f64>,
    /// The target minus the weighted columns.
    pub residual: Vec<f64>,
    pub columns: Vec<WeightedColumn<T>>,
    /// Of the matrix that counts the rows that two columns share.
    factor: Cholesky,
}

impl<T> LeastSquares<T> {
    pub fn new(target: Vec<f64>) -> Self {
        Self { residual: target.clone(), target, columns: Vec::new(), factor: Cholesky::default() }
    }

    /// Takes a column in, drops those whose weight falls to 0, and says whether the residual shrank.
    #[inline(never)]
    pub fn improve(&mut self, rows: Vec<usize>, label: T) -> bool {
        let mut dense = vec![0.0; self.target.len()];
        for &row in &rows {
            dense[row] = 1.0;
        }
        let mut shared = self.products(&dense);
        shared.push(rows.len() as f64);
        if !self.factor.push(shared) {
            return false;
        }
        self.columns.push(WeightedColumn { rows, weight: 0.0, label });

        let before = dot(&self.residual, &self.residual);
        while let Some(emptied) = self.step() {
            self.columns.remove(emptied);
            self.factor.remove(emptied);
        }
        dot(&self.residual, &self.residual) < before
    }

    /// Moves the weights toward the unconstrained optimum, and names the column that stops them by reaching 0.
    fn step(&mut self) -> Option<usize> {
        let mut change = self.products(&self.residual);
        self.factor.solve(&mut change);
        let (mut length, mut emptied) = (1.0, None);
        for (index, (column, &change)) in self.columns.iter().zip(&change).enumerate() {
            if column.weight + length * change < 0.0 {
                (length, emptied) = (column.weight / -change, Some(index));
            }
        }
        self.residual.copy_from_slice(&self.target);
        for (column, change) in self.columns.iter_mut().zip(change) {
            column.weight = (column.weight + length * change).max(0.0);
            for &row in &column.rows {
                self.residual[row] -= column.weight;
            }
        }
        emptied
    }

    fn products(&self, vector: &[f64]) -> Vec<f64> {
        self.columns.iter().map(|column| column.rows.iter().map(|&row| vector[row]).sum()).collect()
    }
}
