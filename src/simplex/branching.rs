//! Branch and bound in exact arithmetic, which confirms or corrects the engine's integer optimum.

use std::collections::VecDeque;

use num_traits::{Signed, Zero};

use super::{LinearProgram, Outcome, Rational, StandardForm, rational::common_divisor};
use crate::model::Deadline;

/// The search solves programs of this many coefficients in all, and never more programs than that.
const MOST_CELLS: usize = 400_000;
const MOST_NODES: usize = 2_000;

/// An integer point, behind its objective.
pub type Incumbent = Option<(Rational, Vec<Rational>)>;

/// Looks for an integer point that beats `best`, and says whether it has ruled out any better one.
/// The program's relaxation must not be unbounded.
#[inline(never)]
pub fn close_gap(program: &LinearProgram, best: &mut Incumbent, deadline: &Deadline) -> bool {
    // Where only integer variables have a cost, a better point is better by at least this much.
    let costed = || program.variables.iter().filter(|variable| !variable.cost.is_zero());
    let step = costed().map(|variable| variable.cost.abs()).reduce(common_divisor);
    let step = step.filter(|_| costed().all(|variable| variable.integer)).unwrap_or_default();
    let can_beat = |bound: &Rational, known: &Rational| {
        let gain = if program.maximise { bound - known } else { known - bound };
        gain.is_positive() && gain >= step
    };

    let mut open = VecDeque::from([program.clone()]);
    for _ in 0..(MOST_CELLS / StandardForm::of(program).cells().max(1)).clamp(1, MOST_NODES) {
        let Some(node) = open.pop_front() else { break };
        let (bound, point) = match super::solve(&node, deadline) {
            Ok(Outcome::Optimal { objective, point, .. }) => (objective, point),
            Ok(Outcome::Infeasible { .. }) => continue,
            Ok(Outcome::Unbounded { .. }) | Err(_) => return false,
        };
        if best.as_ref().is_some_and(|(known, _)| !can_beat(&bound, known)) {
            continue;
        }
        match (0..point.len()).find(|&at| program.variables[at].integer && !point[at].is_integer()) {
            Some(at) => {
                let (mut below, mut above) = (node.clone(), node);
                below.variables[at].bounds.upper = Some(point[at].floor());
                above.variables[at].bounds.lower = Some(point[at].ceil());
                open.extend([below, above]);
            }
            None => *best = Some((bound, point)),
        }
    }
    open.is_empty()
}
