//! Writes the CPLEX LP format.

use std::collections::HashSet;

use num_traits::Zero;

use super::{
    lp::is_reserved,
    tokens::{continues_name, starts_name},
};
use crate::{
    model::CollectVec,
    simplex::{Interval, LinearProgram, Rational, decimal, sum},
};

const LINE_WIDTH: usize = 100;
/// Leaves room, within the reader's limit, for the number that makes a name unique.
const LONGEST_STEM: usize = 240;

/// A file that reads back as the same program, but for names that the format cannot hold.
#[inline(never)]
pub fn write(program: &LinearProgram, comments: &[String]) -> String {
    let names = legal_names(program.variables.iter().map(|variable| &*variable.name));
    let labels = legal_names(program.constraints.iter().map(|constraint| &*constraint.name));
    let mut lines: Vec<String> = comments.iter().map(|comment| format!("\\ {comment}")).collect_vec();

    // Every variable is listed, so that they read back in order.
    let costs = program.variables.iter().zip(&names).map(|(variable, name)| (&variable.cost, &**name));
    let constant = (!program.constant.is_zero()).then_some((&program.constant, ""));
    lines.push(if program.maximise { "Maximize" } else { "Minimize" }.to_owned());
    lines.push(wrapped(["obj:".to_owned()].into_iter().chain(sum(costs.chain(constant), decimal))));

    lines.push("Subject To".to_owned());
    for (constraint, label) in program.constraints.iter().zip(labels) {
        let left = sum(constraint.terms.iter().map(|(variable, value)| (value, &*names[*variable])), decimal);
        let (before, after) = limits(&constraint.bounds);
        lines.push(wrapped([format!("{label}:{before}")].into_iter().chain(left).chain([after])));
    }

    let usual = Interval::at_least(Rational::zero());
    let (mut bounds, mut integers) = (Vec::new(), Vec::new());
    for (variable, name) in program.variables.iter().zip(names) {
        if variable.bounds != usual {
            let (before, after) = limits(&variable.bounds);
            let unlimited_below = variable.bounds.lower.is_none() && variable.bounds.upper.is_some();
            bounds.push(format!("{} {name} {after}", if unlimited_below { " -inf <=" } else { &before }));
        }
        if variable.integer {
            integers.push(format!(" {name}"));
        }
    }
    for (heading, entries) in [("Bounds", bounds), ("General", integers)] {
        if !entries.is_empty() {
            lines.push(heading.to_owned());
            lines.extend(entries);
        }
    }
    lines.join("\n") + "\nEnd\n"
}

/// What stands before and after the subject of an interval.
fn limits(bounds: &Interval) -> (String, String) {
    match (bounds.lower.as_ref().map(decimal), bounds.upper.as_ref().map(decimal)) {
        (Some(lower), Some(upper)) if lower == upper => (String::new(), format!("= {upper}")),
        (Some(lower), Some(upper)) => (format!(" {lower} <="), format!("<= {upper}")),
        (None, Some(upper)) => (String::new(), format!("<= {upper}")),
        (lower, None) => (String::new(), format!(">= {}", lower.as_deref().unwrap_or("-inf"))),
    }
}

fn wrapped(pieces: impl Iterator<Item = String>) -> String {
    let (mut text, mut width) = (String::new(), 0);
    for (at, piece) in pieces.enumerate() {
        if at > 1 && width + piece.len() >= LINE_WIDTH && piece.starts_with(['+', '-']) {
            text += "\n  ";
            width = 2;
        }
        width += 1 + piece.len();
        text.extend([" ", &piece]);
    }
    text
}

/// Names that the format can hold, all different.
#[inline(never)]
fn legal_names<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut used = HashSet::new();
    let legal = |(at, name): (usize, &str)| {
        let keep = |letter| if continues_name(letter) && !",;/".contains(letter) { letter } else { '_' };
        let mut name: String = name.chars().take(LONGEST_STEM).map(keep).collect();
        if !name.starts_with(starts_name) || is_reserved(&name) {
            name.insert(0, '_');
        }
        while !used.insert(name.clone()) {
            name += &format!("_{at}");
        }
        name
    };
    names.enumerate().map(legal).collect_vec()
}
