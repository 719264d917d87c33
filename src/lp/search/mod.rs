//! Branch and cut over a warm LP.
//!
//! A node is closed only by a [`DualBound`], which is computed in integers.

mod branching;
mod core_lp;
mod cutting;
mod dual_bound;
mod node;
mod optimum;
mod pool;
mod pseudo_costs;
mod state;
mod trace;
mod transcript;
mod tree;

pub use transcript::Certifiable;

use self::{dual_bound::DualBound, state::Search, trace::Trace};
use super::{AnyFormulation, AnySolution, Formulation, LpStatus, Start, TreeWriter, WarmLp, with_erased};
use crate::model::{Bounded, Cost, Deadline, Stop};

/// Solves a formulation. At the deadline it gives the best solution so far and a valid bound.
pub fn branch_and_cut<F: Formulation>(
    formulation: &mut F,
    start: Start<F::Solution>,
    deadline: &Deadline,
) -> Result<Bounded<F::Solution>, Stop> {
    with_erased(start, |start| search(formulation, start, &mut None, deadline))
}

/// The same search, which also writes its tree. That proves the bound that is returned beside the result, if the lines
/// before it prove `proved` and rule out the variables that the formulation lacks.
#[inline(never)]
pub fn certify<F: Certifiable>(
    formulation: &mut F,
    start: Start<F::Solution>,
    (writer, proved): (&mut TreeWriter, Cost),
    deadline: &Deadline,
) -> Result<(Bounded<F::Solution>, Cost), Stop> {
    let mut trace = Some(Trace::new(start.cost));
    let found = with_erased(start, |start| search(formulation, start, &mut trace, deadline))?;
    Ok((found, trace.map_or(proved, |trace| transcript::write(&trace, formulation, proved, writer))))
}

fn search(
    formulation: &mut dyn AnyFormulation,
    start: Start<AnySolution>,
    trace: &mut Option<Trace>,
    deadline: &Deadline,
) -> Result<Bounded<AnySolution>, Stop> {
    if start.lower >= start.cost || deadline.passed() {
        return Ok(Bounded { best: Some(start.solution), lower: start.lower.min(start.cost) });
    }
    // Small enough that all of it together seldom keeps a bound from closing a node.
    let perturbation = (0.05 / formulation.costs().len().min(10_000) as f64).min(1e-4);
    let mut search = Search::new(formulation, perturbation, deadline);
    search.best = Some(start.solution);
    search.upper = start.cost;
    search.bound = start.lower;
    search.trace = trace.take();
    let lower = match search.run() {
        Ok(()) => search.upper,
        Err(Stop::Timeout) => search.lower(),
        Err(stop) => return Err(stop),
    };
    *trace = search.trace.map(|trace| trace.ending_at(search.upper));
    Ok(Bounded { best: search.best, lower })
}

/// The optimum of the LP with every cut that the separator finds, offset included, and the values at that vertex.
pub fn relaxation(formulation: &mut dyn AnyFormulation, deadline: &Deadline) -> Result<(f64, Vec<f64>), Stop> {
    let mut search = Search::new(formulation, 0.0, deadline);
    let mut highest = f64::NEG_INFINITY;
    loop {
        if cutting::solve(&mut search.lp, f64::INFINITY, deadline)? != LpStatus::Optimal {
            return Err(Stop::Failed("the relaxation has no solution".to_owned()));
        }
        let (objective, rows) = (search.lp.engine.objective(), search.lp.rows.len());
        search.optimum.read(&search.lp);
        if search.separate(true) {
            if objective > highest + 1e-9 {
                search.lp.age_rows(rows, search.effort.slack_rounds);
                highest = objective;
            }
            continue;
        }
        deadline.check()?;
        let dual_bound = DualBound::from_duals(&search.lp, deadline)?;
        if !search.lp.price(dual_bound.reduced_costs()) {
            return Ok((objective + search.lp.formulation.offset() as f64, search.optimum.values));
        }
    }
}
