//! The answer of `ratiolab lp`, for a reader.

use num_traits::Zero;

use super::solved::SolvedProgram;
use crate::{
    lp::ENGINE,
    model::CollectVec,
    simplex::{self, Event, IntegerOutcome, LinearProgram, Outcome, Rational, Side, StandardForm, Step},
};

pub fn render(program: &LinearProgram, solved: &SolvedProgram) -> String {
    let mut blocks = Vec::new();
    if !solved.steps.is_empty() {
        blocks.push(block("Standard form", StandardForm::of(program).lines()));
    }
    blocks.extend(solved.steps.iter().zip(1..).map(|(step, number)| slack_form(program, step, number)));
    match &solved.integer {
        None => {
            blocks.push(headline(status(&solved.linear), objective(&solved.linear)));
            blocks.extend(evidence(program, &solved.linear));
        }
        Some(integer) => blocks.extend(beside_relaxation(program, integer, &solved.linear, solved.proved)),
    }
    blocks.join("\n")
}

pub fn status(outcome: &Outcome) -> &'static str {
    match outcome {
        Outcome::Optimal { .. } => "optimal",
        Outcome::Infeasible { .. } => "infeasible",
        Outcome::Unbounded { .. } => "unbounded",
    }
}

fn objective(outcome: &Outcome) -> Option<&Rational> {
    if let Outcome::Optimal { objective, .. } = outcome { Some(objective) } else { None }
}

/// The status, the objective and the point, where there are such.
pub fn integer_parts(outcome: &IntegerOutcome) -> (&'static str, Option<&Rational>, Option<&[Rational]>) {
    match outcome {
        IntegerOutcome::Optimal { objective, point } => ("optimal", Some(objective), Some(point)),
        IntegerOutcome::Infeasible => ("infeasible", None, None),
        IntegerOutcome::Unbounded { point } => ("unbounded", None, Some(point)),
    }
}

/// A fraction comes with its approximate value.
fn number(value: &Rational) -> String {
    let short = simplex::short(value);
    if short.contains('/') { format!("{short} (~{})", simplex::to_f64(value)) } else { short }
}

fn headline(status: &str, objective: Option<&Rational>) -> String {
    let objective = objective.map_or(String::new(), |value| format!("objective: {}\n", number(value)));
    format!("status: {status}\n{objective}")
}

fn block(title: &str, lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().fold(format!("{title}\n"), |text, line| format!("{text}  {line}\n"))
}

/// Lines of the form `name = value`, with the signs under one another.
fn equations<'a>(pairs: impl Iterator<Item = (&'a str, String)>) -> Vec<String> {
    let pairs = pairs.collect_vec();
    let width = pairs.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    pairs.into_iter().map(|(name, value)| format!("{name:width$} = {value}")).collect_vec()
}

fn by_variable(title: &str, program: &LinearProgram, values: &[Rational]) -> String {
    block(title, equations(program.variables.iter().map(|variable| &*variable.name).zip(values.iter().map(number))))
}

fn by_inequality(title: &str, program: &LinearProgram, multipliers: &[(Side, Rational)]) -> String {
    let used = || multipliers.iter().zip(1..).filter(|((_, value), _)| !value.is_zero());
    let values: Vec<String> = used().map(|((_, value), at)| format!("y{at} = {}", number(value))).collect_vec();
    let width = values.iter().map(String::len).max().unwrap_or(0);
    let lines =
        used().zip(&values).map(|(((side, _), _), value)| format!("{value:width$}  on {}", side.describe(program)));
    let rest = if values.is_empty() { "every multiplier is 0" } else { "the other multipliers are 0" };
    block(title, lines.chain((values.len() < multipliers.len()).then(|| rest.to_owned())))
}

fn evidence(program: &LinearProgram, outcome: &Outcome) -> Vec<String> {
    match outcome {
        Outcome::Optimal { point, dual, .. } => vec![
            by_variable("Solution", program, point),
            by_inequality("Dual solution, checked: it is feasible and has the same value", program, dual),
        ],
        Outcome::Infeasible { farkas } => {
            vec![by_inequality("Farkas vector, checked: these inequalities add up to a contradiction", program, farkas)]
        }
        Outcome::Unbounded { point, ray } => vec![
            by_variable("Feasible point", program, point),
            by_variable("Ray, checked: along it the point stays feasible and the objective improves", program, ray),
        ],
    }
}

fn beside_relaxation(
    program: &LinearProgram,
    integer: &IntegerOutcome,
    relaxation: &Outcome,
    proved: bool,
) -> Vec<String> {
    let (integer_status, integer_objective, point) = integer_parts(integer);
    let relaxed = objective(relaxation).map_or(status(relaxation).to_owned(), number);
    let mut blocks = vec![format!("{}relaxation: {relaxed}\n", headline(integer_status, integer_objective))];
    blocks.extend(point.map(|point| by_variable("Integer point, checked exactly", program, point)));
    let what = if point.is_some() { "better one" } else { "integer point" };
    if !proved {
        blocks.push(format!("Solved through good_lp ({ENGINE}), with no certificate that there is no {what}.\n"));
    } else if !matches!(integer, IntegerOutcome::Unbounded { .. }) {
        blocks.push(format!("Exact arithmetic confirms that there is no {what}.\n"));
    }
    blocks.push("The relaxation, without integrality:\n".to_owned());
    blocks.extend(evidence(program, relaxation));
    blocks
}

/// What the method does next, as a sentence.
pub fn sentence(event: &Event<String>) -> String {
    match event {
        Event::Pivot { entering, leaving, by_bland } => {
            let rule = if *by_bland { " (Bland's rule, since the last pivot was degenerate)" } else { "" };
            format!("{entering} enters and {leaving} leaves{rule}.")
        }
        Event::NeedsFirstPhase { auxiliary } => {
            format!("This is infeasible. The first phase adds {auxiliary} to every row and maximises -{auxiliary}.")
        }
        Event::Feasible { auxiliary } => {
            format!("{auxiliary} is 0, so the first phase ends and the objective returns.")
        }
        Event::Infeasible { auxiliary } => format!("{auxiliary} cannot fall to 0, so the program is infeasible."),
        Event::Optimal => "No variable raises the objective, so this is optimal.".to_owned(),
        Event::Unbounded { entering } => {
            format!("{entering} enters and no row limits it, so the program is unbounded.")
        }
    }
}

#[inline(never)]
fn slack_form(program: &LinearProgram, step: &Step, number: usize) -> String {
    let mut lines = equations(step.equations.iter().map(|(name, value)| (&**name, value.clone())));
    let values = program.variables.iter().zip(&step.point).map(|(variable, at)| format!("{} = {at}", variable.name));
    lines.push(format!("Basic solution: {}", values.collect_vec().join(", ")));
    lines.push(sentence(&step.event));
    block(&format!("Slack form {number}"), lines)
}
