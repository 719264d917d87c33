//! The research report's Simplex method, in exact rational arithmetic.
//!
//! A small program is pivoted as the research report does it, one slack form after another. A larger one is
//! pivoted in floating point first, and the basis that this suggests is then solved exactly and
//! repaired. Either way, code that shares nothing with the method checks the answer's certificate.

mod branching;
mod certificate;
mod guide;
mod integer;
mod lifting;
mod notation;
mod outcome;
mod program;
mod rational;
mod repair;
mod slack_form;
mod standard;
#[cfg(test)]
pub(crate) mod tests;
mod textbook;

pub(crate) use integer::{IntegerOutcome, solve_integer};
pub(crate) use notation::{decimal, short, sum, to_f64};
pub(crate) use outcome::{Outcome, Side, SideOf};
pub(crate) use program::{Constraint, Interval, LinearProgram, Variable, limits};
pub(crate) use rational::Rational;
pub(crate) use standard::StandardForm;
pub(crate) use textbook::{Event, Step};

use crate::model::{Deadline, Stop};

/// Up to this many coefficients, the research report's method is as quick as starting in floating point.
const TEXTBOOK_CELLS: usize = 400;

/// The outcome of a program without its integrality, with a certificate that has been checked.
pub(crate) fn solve(program: &LinearProgram, deadline: &Deadline) -> Result<Outcome, Stop> {
    let standard = StandardForm::of(program);
    within(&standard, limits::CELLS, "exact arithmetic")?;
    if standard.cells() <= TEXTBOOK_CELLS {
        match textbook::solve(&standard, &mut |_, _| {}, deadline) {
            // It has met its limit of pivots, as it does on a Klee-Minty cube.
            Err(Stop::Skipped(_)) => {}
            outcome => return checked(program, standard.outcome(outcome?)),
        }
    }
    let outcome = repair::solve(&standard, guide::suggest(&standard, deadline)?, deadline)?;
    checked(program, standard.outcome(outcome))
}

/// The same by the research report's method alone, with each of its slack forms.
#[inline(never)]
pub(crate) fn solve_in_steps(program: &LinearProgram, deadline: &Deadline) -> Result<(Outcome, Vec<Step>), Stop> {
    let standard = StandardForm::of(program);
    within(&standard, limits::CELLS_IN_STEPS, "following each pivot")?;
    let (names, mut steps) = (standard.slack_form_names(), Vec::new());
    let mut record = |form: &_, event| steps.push(Step::new(&standard, &names, form, event));
    let outcome = textbook::solve(&standard, &mut record, deadline)?;
    Ok((checked(program, standard.outcome(outcome))?, steps))
}

fn within(standard: &StandardForm, limit: usize, purpose: &str) -> Result<(), Stop> {
    if standard.cells() <= limit {
        return Ok(());
    }
    let (rows, columns) = (standard.rows.len(), standard.columns.len());
    Err(Stop::Skipped(format!(
        "the program is too large for {purpose}: its standard form has {rows} rows and {columns} columns, \
         and the limit on their product is {limit}"
    )))
}

fn checked(program: &LinearProgram, outcome: Outcome) -> Result<Outcome, Stop> {
    match certificate::check(program, &outcome) {
        Ok(()) => Ok(outcome),
        Err(cause) => Err(Stop::Failed(format!("the certificate is wrong, which is a bug in ratiolab: {cause}"))),
    }
}
