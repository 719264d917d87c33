//! The research report's slack form: each basic variable, and the objective, in terms of the non-basic ones.
//!
//! Variable 0 is the first phase's; then come the standard form's columns, then a slack for each row.

use num_traits::{One, Zero};

use super::{Rational, StandardForm};
use crate::model::{CollectVec, Deadline, Stop};

pub const AUXILIARY: usize = 0;

/// A constant plus a multiple of each non-basic variable.
#[derive(Clone)]
pub struct Equation {
    pub constant: Rational,
    pub coefficients: Vec<Rational>,
}

pub struct SlackForm {
    pub objective: Equation,
    /// The variable that each of `rows` defines.
    pub basic: Vec<usize>,
    pub rows: Vec<Equation>,
    /// The variable that each place among the coefficients belongs to.
    pub non_basic: Vec<usize>,
}

impl Equation {
    fn add(&mut self, factor: &Rational, other: &Self) {
        self.constant += factor * &other.constant;
        for (ours, theirs) in self.coefficients.iter_mut().zip(&other.coefficients) {
            if !theirs.is_zero() {
                *ours += factor * theirs;
            }
        }
    }
}

impl SlackForm {
    /// The form whose basic variables are the slacks.
    pub fn of(standard: &StandardForm) -> Self {
        let columns = standard.columns.len();
        let rows = standard.rows.iter().map(|row| {
            let mut coefficients = vec![Rational::zero(); columns];
            for (column, value) in &row.terms {
                coefficients[*column] = -value;
            }
            Equation { constant: row.at_most.clone(), coefficients }
        });
        let costs = standard.columns.iter().map(|column| column.cost.clone()).collect_vec();
        Self {
            objective: Equation { constant: standard.constant.clone(), coefficients: costs },
            basic: (columns + 1..=columns + standard.rows.len()).collect_vec(),
            rows: rows.collect_vec(),
            non_basic: (1..=columns).collect_vec(),
        }
    }

    /// Solves a row for the variable at a place, and substitutes it everywhere else.
    pub fn pivot(&mut self, row: usize, place: usize, deadline: &Deadline) -> Result<(), Stop> {
        let mut solved = self.rows[row].clone();
        let factor = -std::mem::replace(&mut solved.coefficients[place], -Rational::one()).recip();
        for value in solved.coefficients.iter_mut().chain([&mut solved.constant]) {
            *value *= &factor;
        }
        let others = self.rows.iter_mut().enumerate().filter(|&(at, _)| at != row).map(|(_, other)| other);
        for other in others.chain([&mut self.objective]) {
            let factor = std::mem::take(&mut other.coefficients[place]);
            if !factor.is_zero() {
                deadline.check()?;
                other.add(&factor, &solved);
            }
        }
        self.rows[row] = solved;
        std::mem::swap(&mut self.basic[row], &mut self.non_basic[place]);
        Ok(())
    }

    /// Adds the auxiliary variable to every row, aims to bring it to 0, and returns its place.
    pub fn start_first_phase(&mut self) -> usize {
        for row in &mut self.rows {
            row.coefficients.push(Rational::one());
        }
        self.objective = self.blank();
        self.objective.coefficients.push(-Rational::one());
        self.non_basic.push(AUXILIARY);
        self.non_basic.len() - 1
    }

    /// Drops the auxiliary variable, which must be non-basic, and restores the objective.
    pub fn end_first_phase(&mut self, standard: &StandardForm) {
        if let Some(place) = self.non_basic.iter().position(|&variable| variable == AUXILIARY) {
            self.non_basic.remove(place);
            for row in &mut self.rows {
                row.coefficients.remove(place);
            }
        }
        self.objective = Equation { constant: standard.constant.clone(), ..self.blank() };
        let cost = |variable: usize| standard.columns.get(variable - 1).map(|column| &column.cost);
        for (coefficient, &variable) in self.objective.coefficients.iter_mut().zip(&self.non_basic) {
            *coefficient = cost(variable).cloned().unwrap_or_default();
        }
        for (row, &variable) in self.rows.iter().zip(&self.basic) {
            if let Some(cost) = cost(variable) {
                self.objective.add(cost, row);
            }
        }
    }

    /// A value for each of the standard form's columns: `of_row` for a basic one, and else 0.
    pub fn columns(&self, count: usize, of_row: impl Fn(&Equation) -> &Rational) -> Vec<Rational> {
        let mut values = vec![Rational::zero(); count];
        for (&variable, row) in self.basic.iter().zip(&self.rows).filter(|(at, _)| (1..=count).contains(at)) {
            values[variable - 1] = of_row(row).clone();
        }
        values
    }

    /// The dual solution: what the objective loses for a unit of each row's slack.
    pub fn prices(&self, columns: usize) -> Vec<Rational> {
        let mut prices = vec![Rational::zero(); self.rows.len()];
        for (&variable, coefficient) in self.non_basic.iter().zip(&self.objective.coefficients) {
            if variable > columns {
                prices[variable - columns - 1] = -coefficient;
            }
        }
        prices
    }

    fn blank(&self) -> Equation {
        Equation { constant: Rational::zero(), coefficients: vec![Rational::zero(); self.non_basic.len()] }
    }
}
