//! The reference driver: solve through `good_lp`, add the violated cuts, and solve again from cold.
//!
//! It cuts the LP relaxation first and then goes integer. `good_lp` gives no duals to check, so its optima are taken on
//! trust, and costs are kept within the range in which both engines can tell whole numbers apart.

use std::{cmp::Reverse, collections::HashSet, rc::Rc};

use num_integer::Integer;

use super::{
    AnyCut, AnyFormulation, AnySolution, Domain, Formulation, LpColumn, LpRow, Outcome, Point, Start, solve_once,
    with_erased,
};
use crate::model::{Bounded, Cost, Deadline, SharedSort, Stop, live_bounds};

/// The largest cost, after division by the common factor of all.
const LARGEST_COST: Cost = 1 << 36;
/// Costs are halved until none is above this, since the engines' tolerances are absolute.
const LARGEST_SCALED_COST: f64 = (1 << 20) as f64;
/// The relaxation is left when this many rounds together close under a hundredth of the gap.
const PATIENCE: usize = 30;
/// A cut leaves the relaxation, once only, after it has been slack for this many rounds.
const SLACK_ROUNDS: usize = 3;
const TOLERANCE: f64 = 1e-6;

/// Solves a formulation. At the deadline it gives the best solution so far and a valid bound.
pub fn ilp<F: Formulation>(
    formulation: &mut F,
    start: Start<F::Solution>,
    deadline: &Deadline,
) -> Result<Bounded<F::Solution>, Stop> {
    with_erased(start, |start| cut_and_solve(formulation, start, deadline))
}

fn cut_and_solve(
    formulation: &mut dyn AnyFormulation,
    mut known: Start<AnySolution>,
    deadline: &Deadline,
) -> Result<Bounded<AnySolution>, Stop> {
    if known.lower < known.cost && !deadline.passed() {
        match ReferenceProgram::new(formulation)?.solve(&mut known, deadline) {
            Ok(()) | Err(Stop::Timeout) => {}
            Err(stop) => return Err(stop),
        }
    }
    Ok(Bounded { best: Some(known.solution), lower: known.lower.min(known.cost) })
}

/// As many of the separator's cuts as one round may take.
fn most_violated(formulation: &mut dyn AnyFormulation, point: &Point<AnyCut>, deadline: &Deadline) -> Vec<AnyCut> {
    let cuts = formulation.separate(point, deadline);
    let violations = formulation.violations(&cuts.iter().collect::<Vec<_>>(), point);
    let mut rated: Vec<_> = violations.into_iter().zip(cuts).collect();
    rated.sort_by_number(|&(violation, _)| Reverse(violation));
    rated.into_iter().take(formulation.effort().cuts_per_round).map(|(_, cut)| cut).collect()
}

struct AddedCut {
    cut: Rc<AnyCut>,
    row: LpRow,
    /// `None` for a cut that has come back, and now stays.
    slack_rounds: Option<usize>,
}

struct ReferenceProgram<'a> {
    formulation: &'a mut dyn AnyFormulation,
    variables: Vec<usize>,
    /// What an objective of 1 in the engine is worth.
    unit: f64,
    /// The common factor of the costs.
    step: Cost,
    rows: Vec<LpRow>,
    cuts: Vec<AddedCut>,
    seen: HashSet<Rc<AnyCut>>,
    /// The lower bound of each round so far.
    bounds: Vec<Cost>,
}

impl<'a> ReferenceProgram<'a> {
    fn new(formulation: &'a mut dyn AnyFormulation) -> Result<Self, Stop> {
        let costs = formulation.costs();
        let step = costs.iter().fold(0, |common: Cost, cost| common.gcd(cost)).max(1);
        let largest = costs.iter().map(|cost| cost.abs() / step).max().unwrap_or(0);
        if largest > LARGEST_COST {
            return Err(Stop::Skipped(format!(
                "weights above {LARGEST_COST} are past the precision of {}; use branch-and-cut",
                super::ENGINE
            )));
        }
        let halvings = (largest as f64 / LARGEST_SCALED_COST).log2().ceil().max(0.0);
        let variables: Vec<_> = (0..costs.len()).collect();
        let rows = formulation.restrict(&formulation.rows().iter().collect::<Vec<_>>(), &variables);
        let (unit, first_cuts) = (step as f64 * halvings.exp2(), formulation.first_cuts());
        let mut program = Self {
            formulation,
            variables,
            unit,
            step,
            rows,
            cuts: Vec::new(),
            seen: HashSet::new(),
            bounds: Vec::new(),
        };
        program.add(first_cuts, &|_| true);
        Ok(program)
    }

    fn solve(&mut self, known: &mut Start<AnySolution>, deadline: &Deadline) -> Result<(), Stop> {
        self.cut_relaxation(known, deadline)?;
        self.cut_integer_program(known, deadline)
    }

    /// Cuts the LP until no cut is violated or its bound stalls.
    fn cut_relaxation(&mut self, known: &mut Start<AnySolution>, deadline: &Deadline) -> Result<(), Stop> {
        while known.lower < known.cost {
            let added = self.solve_and_cut(Domain::Continuous, known, deadline)?;
            if !added || self.has_stalled(known.cost) {
                break;
            }
        }
        Ok(())
    }

    /// Cuts the integer program until the gap is closed. Each round must give a cut or a better solution.
    fn cut_integer_program(&mut self, known: &mut Start<AnySolution>, deadline: &Deadline) -> Result<(), Stop> {
        while known.lower < known.cost {
            let cost_before = known.cost;
            let added = self.solve_and_cut(Domain::Integer, known, deadline)?;
            if !added && known.lower < known.cost && known.cost == cost_before {
                deadline.check()?;
                return Err(Stop::Failed(format!("{} gave an optimum that proves nothing", super::ENGINE)));
            }
        }
        Ok(())
    }

    /// One round: solves from cold, tightens what is known, and says whether it has added cuts.
    fn solve_and_cut(
        &mut self,
        domain: Domain,
        known: &mut Start<AnySolution>,
        deadline: &Deadline,
    ) -> Result<bool, Stop> {
        live_bounds::report(known.lower, known.cost);
        let Some(values) = self.optimum(domain, known.cost, deadline)? else {
            known.lower = known.cost;
            return Ok(false);
        };
        let lower = self.bound(&values, domain, known.cost);
        known.lower = known.lower.max(lower);
        self.bounds.push(lower);
        let cuts = self.examine_optimum(&values, known, deadline);
        if domain == Domain::Continuous {
            self.drop_slack_cuts(&values);
        }
        Ok(self.add(cuts, &|row| row.violation(&values) > TOLERANCE))
    }

    /// Takes the solution that an optimum is or rounds to. Gives the cuts that it violates, if they are still needed.
    fn examine_optimum(&mut self, values: &[f64], known: &mut Start<AnySolution>, deadline: &Deadline) -> Vec<AnyCut> {
        let support: Vec<_> = self.variables.iter().copied().filter(|&at| values[at] > 0.0).collect();
        let cuts: Vec<_> = self.cuts.iter().map(|added| &*added.cut).collect();
        let point = Point {
            values,
            support: &support,
            integral: support.iter().all(|&variable| values[variable] == 1.0),
            eliminated: &vec![false; values.len()],
            cuts: &cuts,
            stalled: true,
            upper: known.cost,
        };
        if point.integral
            && let Some((solution, cost)) = self.formulation.solution(&support)
        {
            known.offer(solution, cost);
            return Vec::new();
        }
        let is_rounding_due = known.lower < known.cost && (point.integral || self.bounds.len().is_power_of_two());
        if is_rounding_due && let Some((solution, cost)) = self.formulation.round(&point, deadline) {
            known.offer(solution, cost);
        }
        if known.lower < known.cost { most_violated(self.formulation, &point, deadline) } else { Vec::new() }
    }

    fn has_stalled(&self, upper: Cost) -> bool {
        let Some(first) = self.bounds.len().checked_sub(PATIENCE + 1) else { return false };
        let latest = self.bounds[first + PATIENCE];
        latest - self.bounds[first] < (upper - latest + 99) / 100
    }

    /// The values at an optimum, with those near 0 and 1 rounded; `None` if there is no solution.
    fn optimum(&self, domain: Domain, upper: Cost, deadline: &Deadline) -> Result<Option<Vec<f64>>, Stop> {
        let costs = self.formulation.costs().iter();
        let mut columns: Vec<_> = costs.map(|&cost| LpColumn::new(cost as f64 / self.unit, 0.0, 1.0)).collect();
        // microlp prunes within a billionth of its best objective, which this constant brings close to 0.
        columns.push(LpColumn::new((self.formulation.offset() - upper) as f64 / self.unit, 1.0, 1.0));
        let rows: Vec<_> = self.rows.iter().chain(self.cuts.iter().map(|added| &added.row)).cloned().collect();
        let rounded = |&value: &f64| {
            let near = domain == Domain::Integer || (value - value.round()).abs() < 1e-9;
            if near { value.round() } else { value }
        };
        match solve_once(&columns, &rows, domain, deadline)? {
            Outcome::Optimal { values, .. } => Ok(Some(values[..self.variables.len()].iter().map(rounded).collect())),
            Outcome::Infeasible => Ok(None),
            Outcome::Unbounded => Err(Stop::Failed(format!("{} called a bounded program unbounded", super::ENGINE))),
        }
    }

    /// The lower bound that an optimum gives, less a margin for the engine's tolerances.
    fn bound(&self, values: &[f64], domain: Domain, upper: Cost) -> Cost {
        let (offset, terms) = (self.formulation.offset(), self.formulation.costs().iter().zip(values));
        if domain == Domain::Integer {
            let cost = offset + terms.map(|(&cost, &value)| cost * value as Cost).sum::<Cost>();
            return cost - ((upper - cost).abs() / self.step / 500_000_000) * self.step;
        }
        let steps = terms.map(|(&cost, &value)| (cost / self.step) as f64 * value);
        let (sum, size) = steps.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        offset + self.step * (sum - 1e-3 - 1e-7 * size).ceil() as Cost
    }

    /// Adds those of the cuts whose rows are wanted, and says whether there were any.
    fn add(&mut self, cuts: Vec<AnyCut>, wanted: &dyn Fn(&LpRow) -> bool) -> bool {
        let before = self.cuts.len();
        let rows = self.formulation.restrict(&cuts.iter().collect::<Vec<_>>(), &self.variables);
        let mut batch = HashSet::new();
        for (cut, row) in cuts.into_iter().map(Rc::new).zip(rows) {
            if wanted(&row) && batch.insert(Rc::clone(&cut)) {
                let slack_rounds = self.seen.insert(Rc::clone(&cut)).then_some(0);
                self.cuts.push(AddedCut { cut, row, slack_rounds });
            }
        }
        self.cuts.len() > before
    }

    fn drop_slack_cuts(&mut self, values: &[f64]) {
        self.cuts.retain_mut(|AddedCut { row, slack_rounds, .. }| {
            *slack_rounds = slack_rounds.map(|rounds| if row.violation(values) < -TOLERANCE { rounds + 1 } else { 0 });
            slack_rounds.is_none_or(|rounds| rounds < SLACK_ROUNDS)
        });
    }
}
