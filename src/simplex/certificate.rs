//! The check of an outcome's certificate.
//!
//! The check reads the program as its author stated it, and shares no code with the method or
//! with the conversion to standard form.

use num_traits::{Signed, Zero};

use super::{Interval, LinearProgram, Outcome, Rational, SideOf, outcome::Multipliers};
use crate::model::CollectVec;

/// Says why the certificate does not prove the outcome, if it does not.
pub fn check(program: &LinearProgram, outcome: &Outcome) -> Result<(), String> {
    let gain = |value: &Rational| if program.maximise { value.clone() } else { -value };
    match outcome {
        Outcome::Optimal { objective, point, dual } => {
            stays_within(program, point, Rational::clone)?;
            require(
                objective_value(program, point) + &program.constant == *objective,
                "the point has another objective",
            )?;
            let gains = program.variables.iter().map(|variable| gain(&variable.cost)).collect_vec();
            let bound = implied_bound(program, dual, &gains)?;
            require(bound == gain(&(objective - &program.constant)), "the dual solution has another value")
        }
        Outcome::Infeasible { farkas } => {
            let bound = implied_bound(program, farkas, &vec![Rational::zero(); program.variables.len()])?;
            require(bound.is_negative(), "the Farkas vector gives no contradiction")
        }
        Outcome::Unbounded { point, ray } => {
            stays_within(program, point, Rational::clone)?;
            stays_within(program, ray, |_| Rational::zero())?;
            require(gain(&objective_value(program, ray)).is_positive(), "the ray does not improve the objective")
        }
    }
}

fn require(condition: bool, otherwise: &str) -> Result<(), String> {
    if condition { Ok(()) } else { Err(otherwise.to_owned()) }
}

fn objective_value(program: &LinearProgram, values: &[Rational]) -> Rational {
    total(program.variables.iter().map(|variable| &variable.cost).zip(values))
}

/// A sum of products. Reducing each partial sum to lowest terms would take most of the time.
fn total<'a>(products: impl Iterator<Item = (&'a Rational, &'a Rational)>) -> Rational {
    products.filter(|(left, right)| !left.is_zero() && !right.is_zero()).fold(Rational::zero(), add_product)
}

fn add_product(sum: Rational, (left, right): (&Rational, &Rational)) -> Rational {
    let below = left.denom() * right.denom();
    let (mut divisor, mut rest) = (sum.denom().clone(), below.clone());
    while !rest.is_zero() {
        (divisor, rest) = (rest.clone(), divisor % rest);
    }
    let (widen_sum, widen_product) = (below / &divisor, sum.denom() / &divisor);
    Rational::new_raw(sum.numer() * &widen_sum + left.numer() * right.numer() * widen_product, sum.denom() * widen_sum)
}

/// Whether the values meet every bound and constraint, once `end` has mapped each finite end.
fn stays_within(
    program: &LinearProgram,
    values: &[Rational],
    end: impl Fn(&Rational) -> Rational,
) -> Result<(), String> {
    require(values.len() == program.variables.len(), "a variable has no value")?;
    let inside = |name: &str, bounds: &Interval, value: &Rational| {
        let above = bounds.lower.iter().all(|lower| end(lower) <= *value);
        require(above && bounds.upper.iter().all(|upper| *value <= end(upper)), &format!("{name} is violated"))
    };
    for (variable, value) in program.variables.iter().zip(values) {
        inside(&variable.name, &variable.bounds, value)?;
    }
    for constraint in &program.constraints {
        let activity = total(constraint.terms.iter().map(|(variable, coefficient)| (coefficient, &values[*variable])));
        inside(&constraint.name, &constraint.bounds, &activity)?;
    }
    Ok(())
}

/// The upper bound that the weighed inequalities put on the sum of `gains` times the variables.
fn implied_bound(program: &LinearProgram, multipliers: &Multipliers, gains: &[Rational]) -> Result<Rational, String> {
    let one = Rational::from_integer(1.into());
    let (mut left, mut right) = (vec![Rational::zero(); gains.len()], Rational::zero());
    for (side, multiplier) in multipliers.iter().filter(|(_, multiplier)| !multiplier.is_zero()) {
        require(multiplier.is_positive(), "a multiplier is negative")?;
        let (terms, bounds) = match side.of {
            SideOf::Constraint(at) => (&program.constraints[at].terms, &program.constraints[at].bounds),
            SideOf::Variable(at) => (&vec![(at, one.clone())], &program.variables[at].bounds),
        };
        let (weight, end) = if side.upper { (multiplier.clone(), &bounds.upper) } else { (-multiplier, &bounds.lower) };
        right = add_product(right, (&weight, end.as_ref().ok_or("a multiplier weighs an infinite bound")?));
        for (variable, coefficient) in terms {
            left[*variable] = add_product(std::mem::take(&mut left[*variable]), (&weight, coefficient));
        }
    }
    for ((variable, coefficient), gain) in program.variables.iter().zip(&left).zip(gains) {
        let non_negative = variable.bounds.lower.as_ref().is_some_and(|lower| !lower.is_negative());
        let covers = if non_negative { coefficient >= gain } else { coefficient == gain };
        require(covers, &format!("the multipliers do not account for {}", variable.name))?;
    }
    Ok(right)
}
