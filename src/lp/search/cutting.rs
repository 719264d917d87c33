//! The work at one node: solve, separate and price until the node is closed or should branch.

use super::{core_lp::CoreLp, dual_bound::DualBound, optimum::Optimum, state::Search};
use crate::{
    lp::{Effort, LpStatus, WarmLp},
    model::{Deadline, Stop, live_bounds},
};

/// Below the root, rounds of cuts gain little if they close less than this share of the gap.
const LITTLE_GAIN_BELOW_ROOT: f64 = 0.05;
/// The root is priced, and its bound recorded, at least once in this many rounds.
const PRICING_PERIOD: usize = 5;

/// Solves the LP, from cold if the warm start fails, and with more columns while it is infeasible without them.
/// Infeasibility is proved.
pub fn solve(lp: &mut CoreLp, cutoff: f64, deadline: &Deadline) -> Result<LpStatus, Stop> {
    let mut retried = false;
    loop {
        deadline.check()?;
        match lp.engine.solve_below(cutoff, deadline) {
            status @ (LpStatus::Optimal | LpStatus::Cutoff) => return Ok(status),
            LpStatus::Timeout => return Err(Stop::Timeout),
            LpStatus::Infeasible => {
                let dual_bound = DualBound::from_farkas_ray(lp, deadline)?;
                if dual_bound.is_positive() {
                    return Ok(LpStatus::Infeasible);
                } else if lp.price(dual_bound.reduced_costs()) {
                    continue;
                }
            }
            LpStatus::Unbounded | LpStatus::Failed => {}
        }
        if std::mem::replace(&mut retried, true) {
            return Err(Stop::Failed("the LP engine met numerical trouble, also from a cold start".to_owned()));
        }
        lp.engine.forget_basis();
    }
}

/// The rounds of cuts at one node.
struct Rounds {
    /// The node has stalled when so many rounds together close less than this share of the gap.
    patience: usize,
    little_gain: f64,
    /// What each round has gained. Pricing lowers the objective in between, and is left out.
    gains: Vec<f64>,
    /// The objective, if cuts have been added since the last solve.
    before_cuts: Option<f64>,
    /// The number of rounds after which the LP is priced, however much they gain.
    next_pricing: usize,
    /// Whether separation has found nothing since the last pricing.
    out_of_cuts: bool,
    /// False once a dual bound has fallen short of the cutoff that the engine claimed to have passed.
    trust_cutoff: bool,
}

impl Rounds {
    fn new(effort: &Effort, at_root: bool) -> Self {
        Self {
            patience: if at_root { effort.root_patience } else { effort.node_patience },
            little_gain: if at_root { effort.little_gain } else { LITTLE_GAIN_BELOW_ROOT },
            gains: Vec::new(),
            before_cuts: None,
            next_pricing: if at_root { 1 } else { usize::MAX },
            out_of_cuts: false,
            trust_cutoff: true,
        }
    }

    fn record(&mut self, objective: f64) {
        if let Some(before) = self.before_cuts.take() {
            self.gains.push(objective - before);
        }
    }

    fn count(&self) -> usize {
        self.gains.len()
    }

    /// The gain of the last rounds; infinite until there have been so many.
    fn gain(&self, rounds: usize) -> f64 {
        self.count().checked_sub(rounds).map_or(f64::INFINITY, |first| self.gains[first..].iter().sum())
    }

    fn gained_little(&self, rounds: usize, gap: f64) -> bool {
        self.gain(rounds) < self.little_gain * gap
    }
}

/// What a solve of the node's LP calls for.
enum Relaxation {
    Infeasible,
    /// Another round of cuts is worth its time.
    Improving,
    /// The next step depends on a proved bound and on pricing.
    NeedsBound(Reason),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    /// The engine stopped at the cutoff, short of an optimum.
    StoppedAtCutoff,
    OptimumAboveCutoff,
    /// The optimum is a solution, or violates no cut, or the last rounds have gained little.
    Stalled,
    PricingDue,
}

/// How the work at a node ends.
pub enum NodeOutcome {
    Closed,
    /// The LP is at its optimum, which this dual bound belongs to.
    Branch(DualBound),
}

impl Search<'_> {
    pub(super) fn cut_node(&mut self) -> Result<NodeOutcome, Stop> {
        let mut rounds = Rounds::new(&self.effort, self.is_at_root());
        loop {
            match self.solve_relaxation(&mut rounds)? {
                Relaxation::Infeasible => return self.close_as_infeasible(),
                Relaxation::Improving => self.add_cuts(&mut rounds)?,
                Relaxation::NeedsBound(reason) => {
                    if let Some(outcome) = self.bound_and_price(reason, &mut rounds)? {
                        return Ok(outcome);
                    }
                }
            }
        }
    }

    fn close_as_infeasible(&mut self) -> Result<NodeOutcome, Stop> {
        if let Some(trace) = &mut self.trace {
            trace.note_farkas_ray(&self.lp.rows, &DualBound::from_farkas_ray(&self.lp, self.deadline)?);
        }
        Ok(NodeOutcome::Closed)
    }

    fn solve_relaxation(&mut self, rounds: &mut Rounds) -> Result<Relaxation, Stop> {
        let cutoff = if rounds.trust_cutoff { self.cutoff() } else { f64::INFINITY };
        let status = solve(&mut self.lp, cutoff, self.deadline)?;
        if status == LpStatus::Infeasible {
            return Ok(Relaxation::Infeasible);
        }
        let objective = self.lp.engine.objective();
        rounds.record(objective);
        if status != LpStatus::Optimal {
            return Ok(Relaxation::NeedsBound(Reason::StoppedAtCutoff));
        }
        self.optimum.read(&self.lp);
        let is_solution = self.optimum.integral && self.accept_optimum();
        let is_tailing_off = !self.optimum.integral && rounds.gained_little(rounds.patience, self.gap(objective));
        Ok(if is_solution || is_tailing_off || rounds.out_of_cuts {
            Relaxation::NeedsBound(Reason::Stalled)
        } else if rounds.trust_cutoff && objective > self.cutoff() {
            Relaxation::NeedsBound(Reason::OptimumAboveCutoff)
        } else if rounds.count() >= rounds.next_pricing {
            Relaxation::NeedsBound(Reason::PricingDue)
        } else {
            Relaxation::Improving
        })
    }

    /// Proves a bound from the duals, and prices variables in. `None` if the work at the node goes on.
    fn bound_and_price(&mut self, reason: Reason, rounds: &mut Rounds) -> Result<Option<NodeOutcome>, Stop> {
        let dual_bound = DualBound::from_duals(&self.lp, self.deadline)?;
        if let Some(trace) = &mut self.trace {
            trace.note_duals(&self.lp.rows, &dual_bound);
        }
        self.bound = self.bound.max(dual_bound.lower());
        if self.bound >= self.upper {
            return Ok(Some(NodeOutcome::Closed));
        }
        let has_new_columns = self.lp.price(dual_bound.reduced_costs());
        if !has_new_columns {
            match reason {
                Reason::Stalled => return Ok(Some(NodeOutcome::Branch(dual_bound))),
                Reason::StoppedAtCutoff | Reason::OptimumAboveCutoff => rounds.trust_cutoff = false,
                Reason::PricingDue => {}
            }
            if self.is_at_root() {
                self.end_pricing_period(reason, rounds);
            }
        }
        if self.is_at_root() {
            live_bounds::report(self.bound, self.upper);
            self.fix_globally(dual_bound);
        }
        rounds.out_of_cuts = false;
        Ok(None)
    }

    /// Sets the root's next pricing, and rounds its optimum after 1, 2, 4, ... periods.
    fn end_pricing_period(&mut self, reason: Reason, rounds: &mut Rounds) {
        rounds.next_pricing = rounds.count() + PRICING_PERIOD;
        if reason != Reason::StoppedAtCutoff && (rounds.count() / PRICING_PERIOD).is_power_of_two() {
            self.round();
        }
    }

    /// One round of cuts. The dearer separators run if the last round gained little, or the cheap ones find nothing.
    fn add_cuts(&mut self, rounds: &mut Rounds) -> Result<(), Stop> {
        let objective = self.lp.engine.objective();
        let old_rows = self.lp.rows.len();
        let stalled = rounds.gained_little(1, self.gap(objective));
        let added = self.separate(stalled) || (!stalled && self.separate(true));
        if added {
            // Rows that leave while the objective stands still could come and go for ever.
            self.lp.age_rows(old_rows, self.effort.slack_rounds * if rounds.gain(1) > 1e-9 { 1 } else { 10 });
            rounds.before_cuts = Some(objective);
        } else if self.optimum.integral {
            self.deadline.check()?;
            return Err(Stop::Failed("an integer point is no solution, yet violates no cut".to_owned()));
        } else {
            rounds.out_of_cuts = true;
        }
        Ok(())
    }

    fn gap(&self, objective: f64) -> f64 {
        (self.cutoff() - objective).abs()
    }

    /// Adds cuts from the pool and from the formulation, and says whether there were any.
    pub(super) fn separate(&mut self, stalled: bool) -> bool {
        let deadline = self.deadline;
        let cuts = self.at_point(stalled, |formulation, point, pool| {
            let mut cuts = pool.violated(formulation, point);
            cuts.extend(formulation.separate(point, deadline).into_iter().map(|cut| pool.share(cut)));
            cuts
        });
        let first = self.lp.rows.len();
        let added = self.lp.add_violated(cuts, &self.effort);
        for row in &self.lp.rows[first..] {
            self.pool.keep(&row.shared);
        }
        added
    }

    /// Says whether the integer optimum of the LP is a solution, and keeps it if it is the best.
    fn accept_optimum(&mut self) -> bool {
        let Optimum { values, support, .. } = &self.optimum;
        let chosen: Vec<_> = support.iter().copied().filter(|&variable| values[variable] > 0.5).collect();
        let found = self.lp.formulation.solution(&chosen);
        let solved = found.is_some();
        self.offer(found);
        solved
    }
}
