//! A search's trace as the tree of a certificate.
//!
//! The checker fixes variables by the bound that is claimed in the end, which is at most every upper bound that the
//! search used. So at each node it has fixed all that the search had, and each sum gives it at least the same bound.

use std::rc::Rc;

use super::trace::{Choice, Sum, Trace};
use crate::{
    lp::{Formulation, TreeWriter},
    model::Cost,
};

/// Half of what the checker allows.
const MOST_DEPTH: usize = 5_000;

/// A formulation whose variables and rows have lines in a certificate.
///
/// Of each pair of [splits](Formulation::splits), the first must hold a row at its lower side and the second above it.
pub trait Certifiable: Formulation {
    /// The line that branches on a variable.
    fn branch_line(&self, variable: usize) -> String;

    /// A row of the LP as a sum of multiples of the certificate's rows. For a split, the first is the one that is split.
    fn rows_of(&self, cut: &Self::Cut, writer: &mut TreeWriter) -> Vec<(usize, i128)>;

    /// The multiples of equations that were taken from the true objective to give the LP's.
    fn shifts(&self, _writer: &mut TreeWriter) -> Vec<(usize, i128)> {
        Vec::new()
    }
}

struct Transcript<'a, F: Certifiable> {
    trace: &'a Trace,
    formulation: &'a F,
    writer: &'a mut TreeWriter,
    shifts: Vec<(usize, i128)>,
    /// For each cut that has been written, its rows.
    rows: Vec<Option<Vec<(usize, i128)>>>,
}

/// Writes as much of the tree as fits, below lines that prove `proved`, and returns the least bound of its leaves.
#[inline(never)]
pub fn write<F: Certifiable>(trace: &Trace, formulation: &F, proved: Cost, writer: &mut TreeWriter) -> Cost {
    let shifts = formulation.shifts(writer);
    let mut transcript = Transcript { trace, formulation, writer, shifts, rows: vec![None; trace.cuts.len()] };
    let mut least = trace.upper;
    // Each node with its depth and its parent's bound.
    let mut waiting = vec![(0, 0, proved)];
    while let Some((place, depth, mut bound)) = waiting.pop() {
        let node = &trace.nodes[place];
        if node.is_impossible {
            bound = Cost::MAX;
        }
        let branching = node.branching.as_ref().filter(|_| depth < MOST_DEPTH);
        let is_written = |sum: &Rc<Sum>| node.fixing.iter().any(|fixing| Rc::ptr_eq(fixing, sum));
        let strongest = node.strongest.iter().filter(|sum| !is_written(sum));
        for sum in node.fixing.iter().chain(strongest) {
            if bound < least && !transcript.writer.is_full() {
                transcript.write_sum(sum);
                bound = bound.max(sum.lower);
            }
        }
        match branching {
            Some((choice, child)) if bound < least && !transcript.writer.is_full() => {
                transcript.write_choice(choice);
                waiting.extend([child + 1, *child].map(|child| (child, depth + 1, bound)));
            }
            _ => {
                transcript.writer.line("leaf");
                least = least.min(bound);
            }
        }
    }
    least
}

impl<F: Certifiable> Transcript<'_, F> {
    fn rows_of(&mut self, cut: usize) -> &[(usize, i128)] {
        self.rows[cut].get_or_insert_with(|| self.formulation.rows_of(self.trace.cuts[cut].cut.typed(), self.writer))
    }

    fn write_sum(&mut self, sum: &Sum) {
        let mut multiples: Vec<_> = self.shifts.iter().map(|&(row, shift)| (row, shift * sum.unit)).collect();
        for &(cut, multiplier) in &sum.multipliers {
            multiples.extend(self.rows_of(cut).iter().map(|&(row, factor)| (row, factor * multiplier)));
        }
        self.writer.sum(sum.unit, multiples);
    }

    fn write_choice(&mut self, choice: &Choice) {
        let line = match *choice {
            Choice::Variable(variable) => self.formulation.branch_line(variable),
            Choice::Row(cut) => format!("split {}", self.rows_of(cut)[0].0),
        };
        self.writer.line(&line);
    }
}
