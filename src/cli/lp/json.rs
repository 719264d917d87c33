//! The answer of `ratiolab lp`, for a program. Each number is a double, with its exact fraction beside it.

use serde::Serialize;
use serde_json::{Value, json};

use super::{solved::SolvedProgram, text};
use crate::{
    model::{CollectVec, Error},
    simplex::{Event, LinearProgram, Outcome, Rational, Side, Step, to_f64},
};

#[derive(Default, Serialize)]
struct JsonOutcome {
    status: &'static str,
    objective: Option<f64>,
    objective_exact: Option<String>,
    proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    variables: Option<Vec<Entry>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dual: Option<Vec<Entry>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    farkas: Option<Vec<Entry>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ray: Option<Vec<Entry>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    relaxation: Option<Box<JsonOutcome>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<Value>,
}

#[derive(Serialize)]
struct Entry {
    name: String,
    value: f64,
    exact: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    inequality: Option<String>,
}

pub fn render(program: &LinearProgram, solved: &SolvedProgram) -> Result<String, Error> {
    let mut outcome = linear(program, &solved.linear);
    if let Some((status, objective, point)) = solved.integer.as_ref().map(text::integer_parts) {
        let variables = point.map(|point| by_variable(program, point));
        outcome = JsonOutcome {
            variables,
            proved: solved.proved,
            relaxation: Some(Box::new(outcome)),
            ..headline(status, objective)
        };
    }
    outcome.steps = solved.steps.iter().map(step).collect_vec();
    Ok(serde_json::to_string_pretty(&outcome).map_err(Error::new)? + "\n")
}

fn headline(status: &'static str, objective: Option<&Rational>) -> JsonOutcome {
    let objective_exact = objective.map(Rational::to_string);
    JsonOutcome { status, objective: objective.map(to_f64), objective_exact, proved: true, ..JsonOutcome::default() }
}

fn linear(program: &LinearProgram, outcome: &Outcome) -> JsonOutcome {
    let status = text::status(outcome);
    match outcome {
        Outcome::Optimal { objective, point, dual } => JsonOutcome {
            variables: Some(by_variable(program, point)),
            dual: Some(by_inequality(program, dual)),
            ..headline(status, Some(objective))
        },
        Outcome::Infeasible { farkas } => {
            JsonOutcome { farkas: Some(by_inequality(program, farkas)), ..headline(status, None) }
        }
        Outcome::Unbounded { point, ray } => JsonOutcome {
            variables: Some(by_variable(program, point)),
            ray: Some(by_variable(program, ray)),
            ..headline(status, None)
        },
    }
}

fn entry(name: String, value: &Rational, inequality: Option<String>) -> Entry {
    Entry { name, value: to_f64(value), exact: value.to_string(), inequality }
}

fn by_variable(program: &LinearProgram, values: &[Rational]) -> Vec<Entry> {
    program
        .variables
        .iter()
        .zip(values)
        .map(|(variable, value)| entry(variable.name.clone(), value, None))
        .collect_vec()
}

fn by_inequality(program: &LinearProgram, multipliers: &[(Side, Rational)]) -> Vec<Entry> {
    let numbered = multipliers.iter().zip(1..);
    numbered.map(|((side, value), at)| entry(format!("y{at}"), value, Some(side.describe(program)))).collect_vec()
}

#[inline(never)]
fn step(step: &Step) -> Value {
    let (entering, leaving) = match &step.event {
        Event::Pivot { entering, leaving, .. } => (Some(entering), Some(leaving)),
        Event::Unbounded { entering } => (Some(entering), None),
        _ => (None, None),
    };
    let equations: Vec<String> = step.equations.iter().map(|(name, value)| format!("{name} = {value}")).collect_vec();
    json!({ "equations": equations, "entering": entering, "leaving": leaving, "note": text::sentence(&step.event) })
}
