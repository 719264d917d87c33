//! The Simplex method of the research report's section 3.1.4, with a first phase.
//!
//! - Guarantee: it ends. A cycle could hold only pivots that leave the objective as it is; after
//!   each such pivot Bland's rule chooses, and that rule cannot cycle.
//! - Time: exponential at worst, and a few pivots for each row on most programs.
//! - Ties: the variable with the largest coefficient enters, or under Bland's rule the first with a
//!   positive one. Among equal coefficients, and among equally tight rows, the first variable wins.
//! - Source: Cormen, Leiserson, Rivest and Stein, chapter 29; R. Bland, 1977.

use std::cmp::Reverse;

use num_traits::{One, Signed, Zero};

use super::{
    Rational, StandardForm, limits,
    slack_form::{AUXILIARY, Equation, SlackForm},
    standard::StandardOutcome,
    sum,
};
use crate::model::{CollectVec, Deadline, SharedSort, Stop};

/// What the method does with a slack form. A `Name` stands for a variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Event<Name> {
    Pivot {
        entering: Name,
        leaving: Name,
        by_bland: bool,
    },
    /// The basic solution is infeasible, so the first phase begins.
    NeedsFirstPhase {
        auxiliary: Name,
    },
    /// The first phase has brought its variable to 0.
    Feasible {
        auxiliary: Name,
    },
    /// The first phase cannot bring its variable to 0.
    Infeasible {
        auxiliary: Name,
    },
    Optimal,
    Unbounded {
        entering: Name,
    },
}

/// A slack form, as a reader sees it.
pub struct Step {
    /// The objective and each basic variable, with what they equal.
    pub equations: Vec<(String, String)>,
    /// The basic solution, in the program's own variables.
    pub point: Vec<Rational>,
    /// Whether that solution meets the program's constraints.
    pub feasible: bool,
    pub event: Event<String>,
}

/// Calls `observe` with each slack form. Gives [`Stop::Skipped`] at the limit of pivots.
pub fn solve(
    standard: &StandardForm,
    observe: &mut dyn FnMut(&SlackForm, Event<usize>),
    deadline: &Deadline,
) -> Result<StandardOutcome, Stop> {
    let columns = standard.columns.len();
    let mut run = Run { form: SlackForm::of(standard), pivots: 0, observe, deadline };

    let rows = &run.form.rows;
    let lowest = (0..rows.len()).min_by_key(|&row| &rows[row].constant);
    if let Some(row) = lowest.filter(|&row| rows[row].constant.is_negative()) {
        run.show(Event::NeedsFirstPhase { auxiliary: AUXILIARY });
        let place = run.form.start_first_phase();
        run.pivot(row, place, false)?;
        // The auxiliary variable is the first, so it leaves the basis as soon as it falls to 0.
        run.pivot_to_optimum()?;
        if run.form.objective.constant.is_negative() {
            run.show(Event::Infeasible { auxiliary: AUXILIARY });
            return Ok(StandardOutcome::Infeasible { prices: run.form.prices(columns) });
        }
        run.show(Event::Feasible { auxiliary: AUXILIARY });
        run.form.end_first_phase(standard);
    }

    let unlimited = run.pivot_to_optimum()?;
    let point = run.form.columns(columns, |row| &row.constant);
    let Some(place) = unlimited else {
        run.show(Event::Optimal);
        return Ok(StandardOutcome::Optimal { point, prices: run.form.prices(columns) });
    };
    let entering = run.form.non_basic[place];
    run.show(Event::Unbounded { entering });
    let mut ray = run.form.columns(columns, |row| &row.coefficients[place]);
    if let Some(own) = ray.get_mut(entering - 1) {
        *own = Rational::one();
    }
    Ok(StandardOutcome::Unbounded { point, ray })
}

struct Run<'a> {
    form: SlackForm,
    pivots: usize,
    observe: &'a mut dyn FnMut(&SlackForm, Event<usize>),
    deadline: &'a Deadline,
}

impl Run<'_> {
    /// Pivots up to the optimum, or returns the place of a variable that can grow without limit.
    fn pivot_to_optimum(&mut self) -> Result<Option<usize>, Stop> {
        let mut by_bland = false;
        loop {
            let SlackForm { objective: Equation { coefficients: gains, .. }, basic, rows, non_basic } = &self.form;
            let improving = (0..gains.len()).filter(|&place| gains[place].is_positive());
            let preference = |&place: &usize| ((!by_bland).then_some(Reverse(&gains[place])), non_basic[place]);
            let Some(place) = improving.min_by_key(preference) else { return Ok(None) };

            let limiting = (0..rows.len()).filter(|&row| rows[row].coefficients[place].is_negative());
            let room = |row: usize| -(&rows[row].constant / &rows[row].coefficients[place]);
            let Some(row) = limiting.min_by_key(|&row| (room(row), basic[row])) else { return Ok(Some(place)) };

            let degenerate = rows[row].constant.is_zero();
            self.pivot(row, place, by_bland)?;
            by_bland = degenerate;
        }
    }

    fn pivot(&mut self, row: usize, place: usize, by_bland: bool) -> Result<(), Stop> {
        self.pivots += 1;
        if self.pivots > limits::PIVOTS_IN_STEPS {
            let limit = limits::PIVOTS_IN_STEPS;
            return Err(Stop::Skipped(format!("the program needs more than the limit of {limit} pivots to follow")));
        }
        self.show(Event::Pivot { entering: self.form.non_basic[place], leaving: self.form.basic[row], by_bland });
        self.form.pivot(row, place, self.deadline)
    }

    fn show(&mut self, event: Event<usize>) {
        (self.observe)(&self.form, event);
    }
}

impl Step {
    #[inline(never)]
    pub(super) fn new(standard: &StandardForm, names: &[String], form: &SlackForm, event: Event<usize>) -> Self {
        let mut places: Vec<usize> = (0..form.non_basic.len()).collect_vec();
        places.sort_by_number(|&place| form.non_basic[place]);
        let written = |equation: &Equation| {
            let terms = places.iter().map(|&place| (&equation.coefficients[place], &*names[form.non_basic[place]]));
            let terms = [(&equation.constant, "")].into_iter().chain(terms).filter(|(value, _)| !value.is_zero());
            sum(terms, Rational::to_string).join(" ")
        };
        let first_phase = form.non_basic.len() > standard.columns.len();
        let mut objective = if first_phase { "w" } else { "z" }.to_owned();
        while names.contains(&objective) {
            objective.push('\'');
        }
        let rows = form.basic.iter().zip(&form.rows).map(|(&variable, row)| (names[variable].clone(), written(row)));

        let name = |variable: usize| names[variable].clone();
        Self {
            equations: [(objective, written(&form.objective))].into_iter().chain(rows).collect_vec(),
            point: standard.original(&form.columns(standard.columns.len(), |row| &row.constant)),
            feasible: !form.basic.contains(&AUXILIARY) && !form.rows.iter().any(|row| row.constant.is_negative()),
            event: match event {
                Event::Pivot { entering, leaving, by_bland } => {
                    Event::Pivot { entering: name(entering), leaving: name(leaving), by_bland }
                }
                Event::NeedsFirstPhase { auxiliary } => Event::NeedsFirstPhase { auxiliary: name(auxiliary) },
                Event::Feasible { auxiliary } => Event::Feasible { auxiliary: name(auxiliary) },
                Event::Infeasible { auxiliary } => Event::Infeasible { auxiliary: name(auxiliary) },
                Event::Optimal => Event::Optimal,
                Event::Unbounded { entering } => Event::Unbounded { entering: name(entering) },
            },
        }
    }
}
