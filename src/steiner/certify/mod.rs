//! The certificate of a lower bound on Steiner trees: a dual ascent, and then branch and cut on the arcs that it leaves.
//!
//! It does without the exact solver's reductions, and takes from it only the cost to aim at.

mod formulation;
mod separation;

use super::{
    Network,
    exact::dual_ascent::{Ascent, ascend, ascend_watched},
};
use crate::{
    lp::{self, Derivation, Start, TreeWriter},
    model::{Cost, Deadline, Stop, live_bounds},
};
use formulation::{ArcProgram, cut_line};

/// How many roots are tried.
const ROOTS: usize = 10;
/// The ascent's sets are kept for the first LP until they have this many members in all.
const MOST_MEMBERS: usize = 5_000_000;

/// Proves as much as the time allows of a bound that some tree meets.
#[inline(never)]
pub fn certify(network: &Network, upper: Cost, deadline: &Deadline) -> Result<Derivation, Stop> {
    let mut derivation = Derivation { bound: network.fixed_cost(), ..Derivation::default() };
    let upper = upper - network.fixed_cost();
    let Some(root) = best_root(network, upper, &deadline.share(0.2)).filter(|_| upper > 0) else {
        return Ok(derivation);
    };

    let mut writer = TreeWriter::new(derivation.room());
    let (mut multiples, mut sets, mut bound) = (Vec::new(), Vec::new(), 0);
    let mut members_seen = 0;
    let ascent = ascend_watched(network, root, deadline, |cut, amount| {
        if !writer.is_full() {
            let mut members = cut.members.clone();
            members.sort_unstable();
            multiples.push((writer.row(cut_line(members.iter().copied())), amount.into()));
            members_seen += members.len();
            if members_seen <= MOST_MEMBERS {
                sets.push(members);
            }
            bound += amount;
        }
    });
    writer.sum(1, multiples);

    if bound < upper && !writer.is_full() && !deadline.passed() {
        let mut program = ArcProgram::new(network, &ascent, upper, &sets);
        let start = Start { solution: (), cost: upper, lower: bound };
        let search = || lp::certify(&mut program, start, (&mut writer, bound), deadline);
        (_, bound) = live_bounds::beside(network.fixed_cost(), network.fixed_cost(), search)?;
    } else {
        writer.line("leaf");
    }
    derivation.add_part(bound, [root], &writer);
    Ok(derivation)
}

/// The terminal whose ascent rises highest, of a few.
fn best_root(network: &Network, upper: Cost, deadline: &Deadline) -> Option<usize> {
    let terminals = network.terminals();
    let mut best: Option<Ascent> = None;
    for &root in terminals.iter().step_by(terminals.len().div_ceil(ROOTS).max(1)) {
        let ascent = ascend(network, root, deadline);
        let is_enough = ascent.bound >= upper || deadline.passed();
        if best.as_ref().is_none_or(|best| ascent.bound > best.bound) {
            best = Some(ascent);
        }
        if is_enough {
            break;
        }
    }
    best.map(|ascent| ascent.root)
}
