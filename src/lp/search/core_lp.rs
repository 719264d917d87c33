//! The LP of a formulation, kept small: only some of the variables are columns, and only some of the cuts are rows.

use std::{cmp::Reverse, collections::HashMap, rc::Rc};

use super::pool::{LEAST_VIOLATION, SharedCut};
use crate::{
    lp::{AnyFormulation, BasisStatus, Effort, Entity, Lp, LpColumn, LpRow, WarmLp, warm::pseudo_random},
    model::SharedSort,
};

/// A variable outside the LP enters it if its reduced cost is below minus this.
const LEAST_GAIN: f64 = 1e-7;
const OUTSIDE: u32 = u32::MAX;

/// Why a row is in the LP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One of the formulation's own rows. They come first.
    Permanent,
    Cut,
    /// It holds only below one branch.
    Branch,
}

pub struct ActiveRow {
    pub shared: Rc<SharedCut>,
    pub role: Role,
    slack_rounds: usize,
}

/// A basis, in terms that outlast changes to the LP.
pub struct Snapshot {
    /// The variables that are not at their lower bound.
    variables: Vec<(u32, BasisStatus)>,
    permanent: Vec<BasisStatus>,
    /// The other rows, but for slack cuts.
    rows: Vec<(Rc<SharedCut>, Role, BasisStatus)>,
}

impl Snapshot {
    pub fn bytes(&self) -> usize {
        size_of_val(self.variables.as_slice()) + self.permanent.len() + size_of_val(self.rows.as_slice())
    }
}

pub struct CoreLp<'a> {
    pub formulation: &'a mut dyn AnyFormulation,
    pub engine: Lp,
    pub rows: Vec<ActiveRow>,
    /// The variable of each column.
    pub columns: Vec<usize>,
    column_of: Vec<u32>,
    /// The variables that are not eliminated, in increasing order.
    pub live: Vec<usize>,
    pub eliminated: Vec<bool>,
    /// The value that each variable must have at the current node.
    pub fixed: Vec<Option<bool>>,
    /// Each cost is raised by up to this much, the same at every solve, so that the duals are seldom degenerate.
    perturbation: f64,
}

impl<'a> CoreLp<'a> {
    pub fn new(formulation: &'a mut dyn AnyFormulation, perturbation: f64) -> Self {
        let size = formulation.costs().len();
        let (core, rows) = (formulation.core().unwrap_or_else(|| (0..size).collect()), formulation.rows());
        let mut lp = Self {
            formulation,
            engine: Lp::default(),
            rows: Vec::new(),
            columns: Vec::new(),
            column_of: vec![OUTSIDE; size],
            live: (0..size).collect(),
            eliminated: vec![false; size],
            fixed: vec![None; size],
            perturbation,
        };
        lp.add_variables(core);
        lp.add_rows(rows.into_iter().map(SharedCut::new).collect(), Role::Permanent);
        lp
    }

    pub fn column(&self, variable: usize) -> Option<usize> {
        (self.column_of[variable] != OUTSIDE).then(|| self.column_of[variable] as usize)
    }

    fn bounds(&self, variable: usize) -> (f64, f64) {
        self.fixed[variable].map_or((0.0, 1.0), |value| (f64::from(value), f64::from(value)))
    }

    /// Gives a column to those of the variables that have none.
    pub fn add_variables(&mut self, mut variables: Vec<usize>) {
        variables.sort_unstable();
        variables.dedup();
        variables.retain(|&variable| self.column_of[variable] == OUTSIDE && !self.eliminated[variable]);
        if variables.is_empty() {
            return;
        }
        let column = |&variable: &usize| {
            let (lower, upper) = self.bounds(variable);
            LpColumn::new(
                self.formulation.costs()[variable] as f64 + self.perturbation * pseudo_random(variable),
                lower,
                upper,
            )
        };
        let mut columns: Vec<_> = variables.iter().map(column).collect();
        let cuts: Vec<_> = self.rows.iter().map(|row| &row.shared.cut).collect();
        for (index, row) in self.formulation.restrict(&cuts, &variables).into_iter().enumerate() {
            for (position, coefficient) in row.terms {
                columns[position].terms.push((index, coefficient));
            }
        }
        self.engine.add_columns(&columns);
        for variable in variables {
            self.column_of[variable] = self.columns.len() as u32;
            self.columns.push(variable);
        }
    }

    /// Brings in the variables whose reduced costs are the most negative, and says whether there were any.
    pub fn price(&mut self, reduced_costs: impl Iterator<Item = (usize, f64)>) -> bool {
        let outside = reduced_costs.filter(|&(variable, _)| self.column_of[variable] == OUTSIDE);
        let mut gains: Vec<_> = outside.filter(|&(_, cost)| cost < -LEAST_GAIN).collect();
        gains.sort_by_number(|&(_, cost)| cost);
        gains.truncate(100 + self.columns.len() / 4);
        self.add_variables(gains.iter().map(|&(variable, _)| variable).collect());
        !gains.is_empty()
    }

    /// Fixes variables at the current node, or frees them.
    pub fn fix(&mut self, fixings: impl IntoIterator<Item = (usize, Option<bool>)>) {
        let mut needed = Vec::new();
        for (variable, value) in fixings {
            self.fixed[variable] = value;
            if let Some(column) = self.column(variable) {
                let (lower, upper) = self.bounds(variable);
                self.engine.set_bounds(Entity::Column(column), lower, upper);
            } else if value == Some(true) {
                needed.push(variable);
            }
        }
        self.add_variables(needed);
    }

    /// Fixes variables at 0 for good.
    pub fn eliminate(&mut self, variables: impl Iterator<Item = usize> + Clone) {
        self.fix(variables.clone().map(|variable| (variable, Some(false))));
        for variable in variables {
            self.eliminated[variable] = true;
        }
        self.live.retain(|&variable| !self.eliminated[variable]);
        // A basic column stays until a later call, since losing it would spoil the basis.
        let statuses = self.engine.basis().0;
        let unused =
            |(&variable, status): (&usize, BasisStatus)| self.eliminated[variable] && status != BasisStatus::Basic;
        let remove: Vec<_> = self.columns.iter().zip(statuses).map(unused).collect();
        if remove.contains(&true) {
            self.engine.remove_columns(&remove);
            for (variable, remove) in std::mem::take(&mut self.columns).into_iter().zip(remove) {
                self.column_of[variable] = if remove { OUTSIDE } else { self.columns.len() as u32 };
                if !remove {
                    self.columns.push(variable);
                }
            }
        }
    }

    /// The cuts as rows over the columns.
    pub fn written_out(&self, cuts: &[Rc<SharedCut>]) -> Vec<LpRow> {
        let cuts: Vec<_> = cuts.iter().map(|shared| &shared.cut).collect();
        if cuts.is_empty() { Vec::new() } else { self.formulation.restrict(&cuts, &self.columns) }
    }

    pub fn add_rows(&mut self, mut cuts: Vec<Rc<SharedCut>>, role: Role) {
        cuts.retain(|shared| !shared.in_lp.replace(true));
        self.engine.add_rows(&self.written_out(&cuts));
        self.rows.extend(cuts.into_iter().map(|shared| ActiveRow { shared, role, slack_rounds: 0 }));
    }

    /// Adds the cuts that the LP's optimum is farthest from, but none nearly parallel to one
    /// before it. Says whether any was violated.
    #[inline(never)]
    pub fn add_violated(&mut self, mut cuts: Vec<Rc<SharedCut>>, effort: &Effort) -> bool {
        cuts.retain(|shared| !shared.in_lp.get());
        let mut violated = Vec::new();
        for (row, shared) in self.written_out(&cuts).into_iter().zip(cuts) {
            let violation = row.violation(self.engine.values());
            if violation > LEAST_VIOLATION {
                let length = row.terms.iter().map(|term| term.1 * term.1).sum::<f64>().sqrt();
                violated.push((violation / length, length, row, shared));
            }
        }
        violated.sort_by_number(|&(distance, ..)| Reverse(distance));

        // For each column, its coefficients in the chosen rows, which are scaled to length 1.
        let mut chosen: Vec<Vec<(usize, f64)>> = vec![Vec::new(); self.columns.len()];
        let (mut rows, mut cosines) = (Vec::new(), Vec::new());
        for (_, length, row, shared) in violated {
            cosines.clear();
            cosines.resize(rows.len(), 0.0);
            for &(column, coefficient) in &row.terms {
                for &(other, entry) in &chosen[column] {
                    cosines[other] += coefficient * entry;
                }
            }
            if cosines.iter().all(|cosine| cosine.abs() < effort.largest_cosine * length) {
                for &(column, entry) in &row.terms {
                    chosen[column].push((rows.len(), entry / length));
                }
                shared.in_lp.set(true);
                self.rows.push(ActiveRow { shared, role: Role::Cut, slack_rounds: 0 });
                rows.push(row);
            }
            if rows.len() >= effort.cuts_per_round {
                break;
            }
        }
        self.engine.add_rows(&rows);
        !rows.is_empty()
    }

    /// Counts a round for the first `count` rows, and removes the cuts that have been slack for more than `limit`.
    pub fn age_rows(&mut self, count: usize, limit: usize) {
        for (row, status) in self.rows.iter_mut().zip(self.engine.basis().1).take(count) {
            row.slack_rounds =
                if row.role == Role::Cut && status == BasisStatus::Basic { row.slack_rounds + 1 } else { 0 };
        }
        self.remove_rows(&|row| row.slack_rounds > limit);
    }

    pub fn remove_rows(&mut self, remove: &dyn Fn(&ActiveRow) -> bool) {
        let marks: Vec<_> = self.rows.iter().map(remove).collect();
        if marks.contains(&true) {
            self.engine.remove_rows(&marks);
            for row in self.rows.extract_if(.., |row| remove(row)) {
                row.shared.in_lp.set(false);
            }
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let (columns, rows) = self.engine.basis();
        let variables = self.columns.iter().map(|&variable| variable as u32).zip(columns);
        let permanent = self.rows.iter().take_while(|row| row.role == Role::Permanent).count();
        let others = self.rows.iter().zip(&rows).skip(permanent);
        let needed = others.filter(|(row, status)| row.role == Role::Branch || **status != BasisStatus::Basic);
        Snapshot {
            variables: variables.filter(|&(_, status)| status != BasisStatus::Lower).collect(),
            permanent: rows[..permanent].to_vec(),
            rows: needed.map(|(row, &status)| (Rc::clone(&row.shared), row.role, status)).collect(),
        }
    }

    /// Goes back to the rows and the basis of a snapshot.
    #[inline(never)]
    pub fn restore(&mut self, snapshot: &Snapshot) {
        let statuses: HashMap<_, _> =
            snapshot.rows.iter().map(|(shared, _, status)| (Rc::as_ptr(shared), *status)).collect();
        self.remove_rows(&|row| row.role != Role::Permanent && !statuses.contains_key(&Rc::as_ptr(&row.shared)));
        for role in [Role::Branch, Role::Cut] {
            let rows = snapshot.rows.iter().filter(|row| row.1 == role);
            self.add_rows(rows.map(|row| Rc::clone(&row.0)).collect(), role);
        }
        let mut rows = snapshot.permanent.clone();
        rows.extend(self.rows[rows.len()..].iter().map(|row| statuses[&Rc::as_ptr(&row.shared)]));
        let mut columns = vec![BasisStatus::Lower; self.columns.len()];
        for &(variable, status) in &snapshot.variables {
            if let Some(column) = self.column(variable as usize) {
                columns[column] = status;
            }
        }
        self.engine.set_basis(&columns, &rows);
    }
}
