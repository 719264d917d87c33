//! The choice of a branching: pseudo-costs pick candidates, and a few dual pivots on each side decide.

use std::{cmp::Reverse, rc::Rc};

use super::{
    core_lp::Role, cutting::solve, dual_bound::DualBound, node::Decision, optimum::is_fractional, pool::SharedCut,
    state::Search,
};
use crate::{
    lp::{Entity, LpStatus, WarmLp},
    model::{SharedSort, Stop},
};

/// One side of a branching, with an estimate of the LP's objective there.
pub type Child = (Decision, f64);

fn score([down, up]: [f64; 2]) -> f64 {
    down.max(1e-6) * up.max(1e-6)
}

impl Search<'_> {
    /// The two children of the current node, or `None` if every variable is fixed.
    #[inline(never)]
    pub(super) fn choose_branching(&mut self, dual_bound: &DualBound) -> Result<Option<[Child; 2]>, Stop> {
        let objective = self.lp.engine.objective();
        let on_variable = |variable| [false, true].map(|value| Decision::Fix(variable, value));
        let mut best = self.best_variable().map(|(variable, gains)| (on_variable(variable), gains));
        if let Some((_, to_beat)) = best {
            if let Some((rows, gains)) = self.best_split()?.filter(|(_, gains)| score(*gains) > score(to_beat)) {
                best = Some((rows.map(Decision::Row), gains));
            }
        } else {
            // The point is a solution that rounding errors keep from being proved the best. The variable that costs
            // the dual bound the most is fixed first.
            let loss =
                |(variable, cost): (usize, f64)| (variable, cost * self.optimum.values[variable] - cost.min(0.0));
            let worst = dual_bound.reduced_costs().map(loss).max_by(|a, b| a.1.total_cmp(&b.1));
            best = worst.map(|(variable, _)| (on_variable(variable), [0.0; 2]));
        }
        Ok(best.map(|([first, second], gains)| [(first, objective + gains[0]), (second, objective + gains[1])]))
    }

    /// The gain of the objective under other bounds, up to the cutoff.
    fn probe(&mut self, entity: Entity, bounds: (f64, f64)) -> f64 {
        let (objective, cutoff) = (self.lp.engine.objective(), self.cutoff());
        let reached = self.lp.engine.probe(entity, bounds, self.effort.probe_pivots, cutoff, self.deadline);
        (reached.min(cutoff + 1.0) - objective).max(0.0)
    }

    fn best_variable(&mut self) -> Option<(usize, [f64; 2])> {
        let values = &self.optimum.values;
        let fractional = self.optimum.support.iter().filter(|&&variable| is_fractional(values[variable]));
        let mut candidates: Vec<_> =
            fractional.map(|&variable| (variable, self.pseudo_costs.expect(variable, values[variable]))).collect();
        candidates.sort_by_number(|&(_, (gains, _))| Reverse(score(gains)));
        candidates.truncate(self.effort.probes.max(1));
        let mut best: Option<(usize, [f64; 2])> = None;
        for (variable, (mut gains, reliable)) in candidates {
            if let Some(column) = self.lp.column(variable).filter(|_| !reliable && !self.deadline.passed()) {
                gains = [0.0, 1.0].map(|value| self.probe(Entity::Column(column), (value, value)));
                self.pseudo_costs.record(variable, self.optimum.values[variable], gains);
            }
            if best.is_none_or(|(_, best)| score(gains) > score(best)) {
                best = Some((variable, gains));
            }
        }
        best
    }

    /// The best of the formulation's own branchings. Their rows join the LP without sides while they are probed.
    #[inline(never)]
    fn best_split(&mut self) -> Result<Option<Split>, Stop> {
        let mut splits = self.at_point(false, |formulation, point, _| formulation.splits(point));
        splits.truncate(2 * self.effort.probes);
        if splits.is_empty() {
            return Ok(None);
        }
        let sides: Vec<_> = splits.into_iter().map(SharedCut::new).collect();
        let (rows, first) = (self.lp.written_out(&sides), self.lp.rows.len());
        let cuts_off: Vec<_> = rows.iter().map(|row| row.violation(self.lp.engine.values()) > 1e-4).collect();
        self.lp.add_rows(sides.clone(), Role::Branch);
        for row in first..self.lp.rows.len() {
            self.lp.engine.set_bounds(Entity::Row(row), f64::NEG_INFINITY, f64::INFINITY);
        }
        let mut best: Option<Split> = None;
        if solve(&mut self.lp, f64::INFINITY, self.deadline)? == LpStatus::Optimal {
            for pair in (0..sides.len()).step_by(2).map(|side| [side, side + 1]) {
                if pair.iter().all(|&side| cuts_off[side]) && !self.deadline.passed() {
                    let gains =
                        pair.map(|side| self.probe(Entity::Row(first + side), (rows[side].lower, rows[side].upper)));
                    if best.as_ref().is_none_or(|(_, best)| score(gains) > score(*best)) {
                        best = Some((pair.map(|side| Rc::clone(&sides[side])), gains));
                    }
                }
            }
        }
        self.lp.remove_rows(&|row| sides.iter().any(|side| Rc::ptr_eq(side, &row.shared)));
        Ok(best)
    }
}

/// The rows of the two sides, and their gains.
type Split = ([Rc<SharedCut>; 2], [f64; 2]);
