//! The research report's standard form: maximise, subject to `<=` rows, over non-negative variables.
//!
//! As in its section 3.1.3, a minimisation is negated, an equality becomes two rows, and a variable
//! that may be negative becomes the difference of two. Every bound but `>= 0` becomes a row.

use std::collections::HashSet;

use num_traits::{Signed, Zero};

use super::{Constraint, Interval, LinearProgram, Outcome, Rational, Side, SideOf, Variable, sum};
use crate::model::CollectVec;

pub struct StandardColumn {
    pub name: String,
    pub cost: Rational,
    /// The program's variable that this adds to, or takes from if it is `negated`.
    variable: usize,
    negated: bool,
}

pub struct StandardRow {
    pub terms: Vec<(usize, Rational)>,
    pub at_most: Rational,
    pub side: Side,
}

pub struct StandardForm<'a> {
    program: &'a LinearProgram,
    pub constant: Rational,
    pub columns: Vec<StandardColumn>,
    pub rows: Vec<StandardRow>,
}

/// An outcome in terms of the standard form's columns and rows.
pub enum StandardOutcome {
    Optimal { point: Vec<Rational>, prices: Vec<Rational> },
    Infeasible { prices: Vec<Rational> },
    Unbounded { point: Vec<Rational>, ray: Vec<Rational> },
}

fn signed(value: &Rational, negated: bool) -> Rational {
    if negated { -value } else { value.clone() }
}

/// The wanted name, with as many primes as make it new.
fn fresh(mut name: String, used: &mut HashSet<String>) -> String {
    while !used.insert(name.clone()) {
        name.push('\'');
    }
    name
}

impl<'a> StandardForm<'a> {
    pub fn of(program: &'a LinearProgram) -> Self {
        let mut used = program.variables.iter().map(|variable| variable.name.clone()).collect();
        let (mut columns, mut spans) = (Vec::new(), Vec::new());
        for (variable, Variable { name, cost, bounds, .. }) in program.variables.iter().enumerate() {
            let first = columns.len();
            let column = |name, negated: bool| StandardColumn {
                name,
                cost: signed(cost, negated == program.maximise),
                variable,
                negated,
            };
            if bounds.lower.as_ref().is_some_and(|lower| !lower.is_negative()) {
                columns.push(column(name.clone(), false));
            } else {
                columns.push(column(fresh(format!("{name}_p"), &mut used), false));
                columns.push(column(fresh(format!("{name}_q"), &mut used), true));
            }
            spans.push(first..columns.len());
        }

        let mut rows = Vec::new();
        let mut add = |of, terms: &[(usize, Rational)], bounds: &Interval| {
            for (upper, end) in [(true, &bounds.upper), (false, &bounds.lower)] {
                let Some(end) = end else { continue };
                if !upper && end.is_zero() && matches!(of, SideOf::Variable(_)) {
                    continue;
                }
                let spread =
                    terms.iter().flat_map(|(variable, value)| spans[*variable].clone().map(move |at| (at, value)));
                let terms = spread.map(|(at, value)| (at, signed(value, columns[at].negated == upper))).collect_vec();
                rows.push(StandardRow { terms, at_most: signed(end, !upper), side: Side { of, upper } });
            }
        };
        for (at, constraint) in program.constraints.iter().enumerate() {
            add(SideOf::Constraint(at), &constraint.terms, &constraint.bounds);
        }
        for (at, variable) in program.variables.iter().enumerate() {
            add(SideOf::Variable(at), &[(at, Rational::from_integer(1.into()))], &variable.bounds);
        }
        Self { program, constant: signed(&program.constant, !program.maximise), columns, rows }
    }

    pub fn cells(&self) -> usize {
        self.rows.len().saturating_mul(self.columns.len())
    }

    /// The values of the program's variables, from those of the columns.
    pub(super) fn original(&self, values: &[Rational]) -> Vec<Rational> {
        let mut original = vec![Rational::zero(); self.program.variables.len()];
        for (column, value) in self.columns.iter().zip(values) {
            original[column.variable] += signed(value, column.negated);
        }
        original
    }

    pub(super) fn outcome(&self, outcome: StandardOutcome) -> Outcome {
        let by_side = |prices: Vec<Rational>| self.rows.iter().map(|row| row.side).zip(prices).collect_vec();
        match outcome {
            StandardOutcome::Optimal { point, prices } => {
                let gain: Rational = self.columns.iter().zip(&point).map(|(column, value)| &column.cost * value).sum();
                let objective = signed(&(gain + &self.constant), !self.program.maximise);
                Outcome::Optimal { objective, point: self.original(&point), dual: by_side(prices) }
            }
            StandardOutcome::Infeasible { prices } => Outcome::Infeasible { farkas: by_side(prices) },
            StandardOutcome::Unbounded { point, ray } => {
                Outcome::Unbounded { point: self.original(&point), ray: self.original(&ray) }
            }
        }
    }

    /// The dual of section 3.1.5: a variable `y1`, `y2`, ... for each row and a constraint for each
    /// column. For a minimisation it is negated again, so that both programs have the same optimum.
    pub fn dual(&self) -> LinearProgram {
        let negated = !self.program.maximise;
        let side = if negated { Interval::at_most } else { Interval::at_least };
        let constraint = |column: &StandardColumn| Constraint {
            name: column.name.clone(),
            terms: Vec::new(),
            bounds: side(signed(&column.cost, negated)),
        };
        let mut constraints = self.columns.iter().map(constraint).collect_vec();
        let mut variables = Vec::new();
        for (at, row) in self.rows.iter().enumerate() {
            variables.push(Variable { cost: signed(&row.at_most, negated), ..Variable::new(format!("y{}", at + 1)) });
            for (column, value) in &row.terms {
                constraints[*column].terms.push((at, signed(value, negated)));
            }
        }
        LinearProgram { maximise: negated, constant: self.program.constant.clone(), variables, constraints }
    }

    /// The names of the first phase's variable, the columns and the slack variables. Where the
    /// columns are `x1` to `xn`, the slack variables go on from there, as in the research report.
    pub(super) fn slack_form_names(&self) -> Vec<String> {
        let columns: Vec<String> = self.columns.iter().map(|column| column.name.clone()).collect_vec();
        let mut used: HashSet<String> = columns.iter().cloned().collect();
        let numbered = (1..=columns.len()).all(|number| used.contains(&format!("x{number}")));
        let (letter, before) = if numbered { ('x', columns.len()) } else { ('s', 0) };
        let mut names = vec![fresh("x0".to_owned(), &mut used)];
        names.extend(columns);
        names.extend((1..=self.rows.len()).map(|row| fresh(format!("{letter}{}", before + row), &mut used)));
        names
    }

    /// The standard form, a line at a time.
    pub fn lines(&self) -> Vec<String> {
        let costs = self.columns.iter().map(|column| (&column.cost, &*column.name)).chain([(&self.constant, "")]);
        let objective = sum(costs.filter(|(cost, _)| !cost.is_zero()), Rational::to_string).join(" ");
        let mut lines = vec![format!("maximise    {objective}")];
        for (at, row) in self.rows.iter().enumerate() {
            let left = sum(row.terms.iter().map(|(at, value)| (value, &*self.columns[*at].name)), Rational::to_string);
            lines.push(format!("{:12}{} <= {}", if at == 0 { "subject to" } else { "" }, left.join(" "), row.at_most));
        }
        let names: Vec<&str> = self.columns.iter().map(|column| &*column.name).collect_vec();
        if !names.is_empty() {
            lines.push(format!("{:12}{} >= 0", "", names.join(", ")));
        }
        for pair in self.columns.windows(2).filter(|pair| pair[1].negated) {
            let whole = &self.program.variables[pair[0].variable].name;
            lines.push(format!("{:12}{whole} = {} - {}", "where", pair[0].name, pair[1].name));
        }
        if !self.program.maximise {
            lines.push("The objective is negated, since the program minimises.".to_owned());
        }
        lines
    }
}
