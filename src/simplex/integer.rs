//! Programs with integer variables, through `good_lp`.
//!
//! The engine works in floating point and gives no certificate. Its integer values are fixed and
//! the rest is solved again exactly, so the point and its objective are exact. A short exact search
//! then tries to prove that no better point exists; where it cannot, that rests on the engine.

use num_traits::{One, Signed, Zero};

use super::{
    Interval, LinearProgram, Outcome, Rational,
    branching::{Incumbent, close_gap},
    rational::common_divisor,
    to_f64,
};
use crate::{
    lp::{self, Domain, LpColumn, LpRow},
    model::{CollectVec, Deadline, Stop},
};

/// The default engine keeps integer variables in 32 bits.
const LARGEST_INTEGER: f64 = 2e9;

#[derive(Clone, Debug, PartialEq)]
pub enum IntegerOutcome {
    Optimal {
        objective: Rational,
        point: Vec<Rational>,
    },
    Infeasible,
    /// With a feasible point. Rational data with an unbounded relaxation need no more.
    Unbounded {
        point: Vec<Rational>,
    },
}

/// Solves a program with its integrality, given the outcome without it, and says whether the answer is proved.
pub fn solve_integer(
    program: &LinearProgram,
    relaxation: &Outcome,
    deadline: &Deadline,
) -> Result<(IntegerOutcome, bool), Stop> {
    let mut program = program.clone();
    let unbounded = match relaxation {
        Outcome::Infeasible { .. } => return Ok((IntegerOutcome::Infeasible, true)),
        Outcome::Optimal { point, .. } | Outcome::Unbounded { point, .. } => {
            within_range(&program, point.iter().map(to_f64))?;
            matches!(relaxation, Outcome::Unbounded { .. })
        }
    };
    if unbounded {
        for variable in &mut program.variables {
            variable.cost.set_zero();
        }
    }
    if !tighten(&mut program) {
        return Ok((IntegerOutcome::Infeasible, true));
    }
    let (mut best, failure) = match best_by_engine(&program, deadline) {
        Err(failure @ Stop::Failed(_)) => (None, Some(failure)),
        best => (best?, None),
    };
    let proved = close_gap(&program, &mut best, deadline);
    match (best, failure) {
        (Some((_, point)), _) if unbounded => Ok((IntegerOutcome::Unbounded { point }, true)),
        (_, Some(failure)) if !proved => Err(failure),
        (Some((objective, point)), _) => Ok((IntegerOutcome::Optimal { objective, point }, proved)),
        (None, _) => Ok((IntegerOutcome::Infeasible, proved)),
    }
}

/// The engine's best point, checked and priced exactly.
#[inline(never)]
fn best_by_engine(program: &LinearProgram, deadline: &Deadline) -> Result<Incumbent, Stop> {
    let values = match ask_engine(program, deadline)? {
        lp::Outcome::Optimal { values, .. } => values,
        lp::Outcome::Infeasible => return Ok(None),
        lp::Outcome::Unbounded => return Err(mistaken("it calls a bounded program unbounded")),
    };
    let beyond_range = within_range(program, values.iter().copied()).err();

    let mut fixed = program.clone();
    for (variable, value) in fixed.variables.iter_mut().zip(values).filter(|(variable, _)| variable.integer) {
        let value = Rational::from_float(value.round()).ok_or_else(|| mistaken("a value is not a number"))?;
        let Interval { lower, upper } = &variable.bounds;
        if lower.iter().any(|lower| value < *lower) || upper.iter().any(|upper| value > *upper) {
            return Err(mistaken(&format!("{} is out of its bounds", variable.name)));
        }
        variable.bounds = Interval::exactly(value);
    }
    let rest = solve_rest(&fixed, deadline)?;
    let (objective, point) = rest.ok_or_else(|| mistaken("its point is feasible only within its tolerance"))?;
    // At the edge of the engine's range, only a point as good as the relaxation is surely the best.
    if let Some(refusal) = beyond_range
        && !matches!(super::solve(program, deadline)?, Outcome::Optimal { objective: bound, .. } if bound == objective)
    {
        return Err(refusal);
    }
    Ok(Some((objective, point)))
}

/// Moves each end that limits only integer variables in to a value that they can reach, and says
/// whether every interval still holds one. Branching alone never ends on `2 x - 2 y = 1`.
fn tighten(program: &mut LinearProgram) -> bool {
    let to_multiples = |Interval { lower, upper }: &mut Interval, unit: &Rational| {
        if let Some(end) = lower {
            *end = (&*end / unit).ceil() * unit;
        }
        if let Some(end) = upper {
            *end = (&*end / unit).floor() * unit;
        }
        upper.is_none() || lower <= upper
    };
    let LinearProgram { variables, constraints, .. } = program;
    let mut whole_rows = constraints.iter_mut().filter(|row| row.terms.iter().all(|(at, _)| variables[*at].integer));
    let rows_hold = whole_rows.all(|row| {
        let unit = row.terms.iter().map(|(_, value)| value.abs()).reduce(common_divisor);
        unit.is_none_or(|unit| to_multiples(&mut row.bounds, &unit))
    });
    let mut integers = variables.iter_mut().filter(|variable| variable.integer);
    rows_hold && integers.all(|variable| to_multiples(&mut variable.bounds, &Rational::one()))
}

fn mistaken(how: &str) -> Stop {
    Stop::Failed(format!("the answer of {} fails the exact check: {how}", lp::ENGINE))
}

fn within_range(program: &LinearProgram, values: impl Iterator<Item = f64>) -> Result<(), Stop> {
    match program
        .variables
        .iter()
        .zip(values)
        .find(|(variable, value)| variable.integer && value.abs() > LARGEST_INTEGER)
    {
        Some((variable, _)) => {
            Err(Stop::Skipped(format!("the integer variable {} passes the limit of {LARGEST_INTEGER}", variable.name)))
        }
        None => Ok(()),
    }
}

fn ask_engine(program: &LinearProgram, deadline: &Deadline) -> Result<lp::Outcome, Stop> {
    let ends = |Interval { lower, upper }: &Interval| {
        [lower.as_ref().map_or(f64::NEG_INFINITY, to_f64), upper.as_ref().map_or(f64::INFINITY, to_f64)]
    };
    // Against absolute tolerances, a tiny objective would look flat and a tiny row always met.
    let enlargement = |values: &mut dyn Iterator<Item = &Rational>| {
        values
            .map(Rational::abs)
            .max()
            .filter(|largest| !largest.is_zero())
            .map_or(1.0, |largest| (-to_f64(&largest).log2().floor()).max(0.0).exp2())
    };
    let scale = enlargement(&mut program.variables.iter().map(|variable| &variable.cost));
    let sense = if program.maximise { -scale } else { scale };
    let columns = program.variables.iter().map(|variable| {
        let [mut lower, mut upper] = ends(&variable.bounds);
        if variable.integer {
            lower = if lower < -LARGEST_INTEGER { f64::NEG_INFINITY } else { lower };
            upper = if upper > LARGEST_INTEGER { f64::INFINITY } else { upper };
        }
        LpColumn::new(sense * to_f64(&variable.cost), lower, upper)
    });
    let rows = program.constraints.iter().map(|constraint| {
        let scale = enlargement(&mut constraint.terms.iter().map(|(_, value)| value));
        let [lower, upper] = ends(&constraint.bounds).map(|end| end * scale);
        LpRow {
            terms: constraint.terms.iter().map(|(at, value)| (*at, to_f64(value) * scale)).collect_vec(),
            lower,
            upper,
        }
    });
    let (columns, rows): (Vec<LpColumn>, Vec<LpRow>) = (columns.collect_vec(), rows.collect_vec());
    let integer: Vec<bool> = program.variables.iter().map(|variable| variable.integer).collect_vec();
    lp::solve_once(&columns, &rows, Domain::Mixed(&integer), deadline)
}

/// The objective and the best point once each integer variable is at its lower bound, if there is one.
#[inline(never)]
fn solve_rest(program: &LinearProgram, deadline: &Deadline) -> Result<Incumbent, Stop> {
    let fixed: Vec<Option<&Rational>> = program
        .variables
        .iter()
        .map(|variable| variable.bounds.lower.as_ref().filter(|_| variable.integer))
        .collect_vec();
    let mut rest = program.clone();
    for (variable, value) in rest.variables.iter_mut().zip(&fixed) {
        if let Some(value) = *value {
            rest.constant += std::mem::take(&mut variable.cost) * value;
            variable.bounds = Interval::at_least(Rational::zero());
        }
    }
    for constraint in &mut rest.constraints {
        let used: Rational = constraint.terms.iter().filter_map(|(at, value)| Some(value * fixed[*at]?)).sum();
        constraint.terms.retain(|(at, _)| fixed[*at].is_none());
        for end in constraint.bounds.lower.iter_mut().chain(&mut constraint.bounds.upper) {
            *end -= &used;
        }
    }
    let Outcome::Optimal { objective, point, .. } = super::solve(&rest, deadline)? else { return Ok(None) };
    Ok(Some((
        objective,
        point.into_iter().zip(fixed).map(|(free, fixed)| fixed.cloned().unwrap_or(free)).collect_vec(),
    )))
}
