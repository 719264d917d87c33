//! The Simplex method in floating point, to suggest a basis. Nothing here needs to be right.
//!
//! Each round rebuilds a dense tableau from the program, which sheds rounding errors, and then
//! pivots toward feasibility or toward the optimum. Steepest edges choose the entering variable,
//! Harris's test the leaving one, and a small random shift keeps degenerate vertices apart.

use rand::RngExt;

use super::{StandardForm, to_f64};
use crate::model::{Deadline, Random, SharedSort, Stop, random};

const ROUNDS: i32 = 24;
/// Values within this of 0 count as 0, once the program is scaled.
const TOLERANCE: f64 = 1e-10;
const SMALLEST_PIVOT: f64 = 1e-8;
/// A difference this small beside its terms is all rounding error.
const CANCELLED: f64 = 1e-13;

/// A basis. Variables are numbered with the columns first and then a slack for each row.
#[derive(Default)]
pub struct SuggestedBasis {
    /// The basic columns, and the rows whose slack is not basic.
    pub columns: Vec<usize>,
    pub rows: Vec<usize>,
    /// A variable that seems to prove the program infeasible or unbounded.
    pub witness: Option<usize>,
}

#[inline(never)]
pub fn suggest(standard: &StandardForm, deadline: &Deadline) -> Result<SuggestedBasis, Stop> {
    let start = Tableau::scaled(standard);
    let columns = standard.columns.len();
    let mut random = random::stream(0, &["simplex"]);
    let mut suggestion = SuggestedBasis::default();
    for round in 0..ROUNDS {
        let mut tableau = start.at(&suggestion, deadline)?;
        let shift = (1e-6 * 0.3_f64.powi(round)).max(TOLERANCE);
        // The dual method on the tableau is the primal one on its dual.
        let infeasible = tableau.values.iter().any(|&value| value < -TOLERANCE);
        if infeasible {
            tableau = tableau.dual();
        }
        let (pivots, witness) = tableau.pivot_to_optimum(shift, &mut random, deadline)?;
        let (basic, non_basic) =
            if infeasible { (tableau.non_basic, tableau.basic) } else { (tableau.basic, tableau.non_basic) };
        suggestion = SuggestedBasis {
            columns: basic.into_iter().filter(|&variable| variable < columns).collect(),
            rows: non_basic.into_iter().filter_map(|variable| variable.checked_sub(columns)).collect(),
            witness,
        };
        if pivots == 0 {
            break;
        }
    }
    Ok(suggestion)
}

/// Each basic variable is its value less its row times the non-basic ones, which earn their gains.
#[derive(Clone)]
struct Tableau {
    rows: Vec<Vec<f64>>,
    values: Vec<f64>,
    gains: Vec<f64>,
    basic: Vec<usize>,
    non_basic: Vec<usize>,
}

/// The factor that brings the geometric mean of the non-zero values to 1.
fn balance(values: impl Iterator<Item = f64>) -> f64 {
    let logarithms = values.filter(|value| value.is_normal()).map(|value| value.abs().log2());
    let (sum, count) = logarithms.fold((0.0, 0), |(sum, count), logarithm| (sum + logarithm, count + 1));
    (-sum / f64::from(count.max(1))).round().exp2()
}

impl Tableau {
    fn scaled(standard: &StandardForm) -> Self {
        let (height, width) = (standard.rows.len(), standard.columns.len());
        let (mut by_row, mut by_column) = (vec![Vec::new(); height], vec![Vec::new(); width]);
        for (at, row) in standard.rows.iter().enumerate() {
            for (column, value) in &row.terms {
                by_row[at].push((*column, to_f64(value)));
                by_column[*column].push((at, to_f64(value)));
            }
        }
        let rescale = |lines: &[Vec<(usize, f64)>], across: &[f64]| -> Vec<f64> {
            lines.iter().map(|line| balance(line.iter().map(|&(at, value)| value * across[at]))).collect()
        };
        let (mut row_scales, mut column_scales) = (Vec::new(), vec![1.0; width]);
        for _ in 0..8 {
            row_scales = rescale(&by_row, &column_scales);
            column_scales = rescale(&by_column, &row_scales);
        }

        let mut rows = vec![vec![0.0; width]; height];
        for (at, terms) in by_row.iter().enumerate() {
            for &(column, value) in terms {
                rows[at][column] = value * row_scales[at] * column_scales[column];
            }
        }
        let balanced = |values: Vec<f64>| {
            let factor = balance(values.iter().copied());
            values.into_iter().map(|value| value * factor).collect()
        };
        let values = standard.rows.iter().zip(&row_scales).map(|(row, scale)| to_f64(&row.at_most) * scale);
        let gains = standard.columns.iter().zip(&column_scales).map(|(column, scale)| to_f64(&column.cost) * scale);
        Self {
            rows,
            values: balanced(values.collect()),
            gains: balanced(gains.collect()),
            basic: (width..width + height).collect(),
            non_basic: (0..width).collect(),
        }
    }

    /// From the basis of slacks to the suggested one, or as much of it as is not singular.
    fn at(&self, suggestion: &SuggestedBasis, deadline: &Deadline) -> Result<Self, Stop> {
        let mut tableau = self.clone();
        let mut open = suggestion.rows.clone();
        let mut columns = suggestion.columns.clone();
        columns.sort_by_number(|&column| open.iter().filter(|&&row| self.rows[row][column] != 0.0).count());
        for column in columns {
            deadline.check()?;
            let size = |at: usize| tableau.rows[open[at]][column].abs();
            let largest = (0..open.len()).max_by(|&a, &b| size(a).total_cmp(&size(b)));
            if let Some(at) = largest.filter(|&at| size(at) > CANCELLED) {
                tableau.pivot(open.swap_remove(at), column);
            }
        }
        Ok(tableau)
    }

    fn dual(self) -> Self {
        let negated = |values: Vec<f64>| values.into_iter().map(|value| -value).collect();
        Self {
            rows: (0..self.gains.len()).map(|column| self.rows.iter().map(|row| -row[column]).collect()).collect(),
            values: negated(self.gains),
            gains: negated(self.values),
            basic: self.non_basic,
            non_basic: self.basic,
        }
    }

    /// Makes every value positive by decree, and pivots. Returns how often, and a variable that can
    /// grow without limit if it meets one.
    fn pivot_to_optimum(
        &mut self,
        shift: f64,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Result<(usize, Option<usize>), Stop> {
        for value in &mut self.values {
            *value = value.abs() + shift * random.random_range(1.0..2.0);
        }
        let most = 2 * (self.values.len() + self.gains.len());
        for pivots in 0..most {
            deadline.check()?;
            let Some(column) = self.steepest_column() else { return Ok((pivots, None)) };
            let Some(row) = self.leaving_row(column) else { return Ok((pivots, Some(self.non_basic[column]))) };
            self.values[row] = self.values[row].max(0.0);
            self.pivot(row, column);
        }
        Ok((most, None))
    }

    fn steepest_column(&self) -> Option<usize> {
        let mut lengths = vec![1.0; self.gains.len()];
        for row in &self.rows {
            for (length, value) in lengths.iter_mut().zip(row) {
                *length += value * value;
            }
        }
        let slope = |column: usize| self.gains[column].powi(2) / lengths[column];
        (0..lengths.len()).filter(|&at| self.gains[at] > TOLERANCE).max_by(|&a, &b| slope(a).total_cmp(&slope(b)))
    }

    /// Of the rows that are tightest up to the tolerance, the one with the largest pivot.
    fn leaving_row(&self, column: usize) -> Option<usize> {
        let entry = |row: usize| self.rows[row][column];
        let limiting = (0..self.rows.len()).filter(|&row| entry(row) > SMALLEST_PIVOT);
        let room = |row: usize, margin: f64| (self.values[row].max(0.0) + margin) / entry(row);
        let step = limiting.clone().map(|row| room(row, TOLERANCE)).fold(f64::INFINITY, f64::min);
        limiting.filter(|&row| room(row, 0.0) <= step).max_by(|&a, &b| entry(a).total_cmp(&entry(b)))
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut solved = std::mem::take(&mut self.rows[row]);
        let pivot = std::mem::replace(&mut solved[column], 1.0);
        for value in &mut solved {
            *value /= pivot;
        }
        let step = self.values[row] / pivot;
        let substitute = |other: &mut [f64]| {
            let factor = std::mem::take(&mut other[column]);
            if factor != 0.0 {
                for (ours, theirs) in other.iter_mut().zip(&solved) {
                    *ours = difference(*ours, factor * theirs);
                }
            }
            factor
        };
        for (other, value) in self.rows.iter_mut().zip(&mut self.values).filter(|(other, _)| !other.is_empty()) {
            *value = difference(*value, substitute(other) * step);
        }
        substitute(&mut self.gains);
        self.rows[row] = solved;
        self.values[row] = step;
        std::mem::swap(&mut self.basic[row], &mut self.non_basic[column]);
    }
}

#[inline]
fn difference(from: f64, taken: f64) -> f64 {
    if (from - taken).abs() <= CANCELLED * from.abs() { 0.0 } else { from - taken }
}
