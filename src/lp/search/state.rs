//! What the search knows, and the steps that cutting and branching share.

use std::collections::BinaryHeap;

use super::{
    core_lp::{CoreLp, Role},
    dual_bound::DualBound,
    node::Node,
    optimum::Optimum,
    pool::{Pool, SharedCut},
    pseudo_costs::PseudoCosts,
    trace::Trace,
};
use crate::{
    lp::{AnyCut, AnyFormulation, AnySolution, Effort, Point},
    model::{Cost, Deadline},
};

pub struct Search<'a> {
    pub lp: CoreLp<'a>,
    pub pool: Pool,
    pub effort: Effort,
    pub deadline: &'a Deadline,
    pub pseudo_costs: PseudoCosts,
    pub best: Option<AnySolution>,
    pub upper: Cost,
    pub root_dual_bound: DualBound,
    /// The upper bound with which the root's dual bound last fixed variables.
    pub fixed_for: Cost,
    /// Kept only for a certificate.
    pub trace: Option<Trace>,

    pub open: BinaryHeap<Node>,
    pub open_bytes: usize,
    /// Open nodes that come before those of `open`, the last one first.
    pub urgent: Vec<Node>,
    pub branchings: usize,

    /// The current node's lower bound, depth, own fixed variables and LP optimum.
    pub bound: Cost,
    pub depth: usize,
    pub fixings: Vec<(u32, bool)>,
    pub optimum: Optimum,
}

impl<'a> Search<'a> {
    pub fn new(formulation: &'a mut dyn AnyFormulation, perturbation: f64, deadline: &'a Deadline) -> Self {
        let (effort, mut pool) = (formulation.effort(), Pool::new());
        let first_cuts = formulation.first_cuts().into_iter().map(SharedCut::new).collect::<Vec<_>>();
        for shared in &first_cuts {
            pool.keep(shared);
        }
        let mut lp = CoreLp::new(formulation, perturbation);
        lp.add_rows(first_cuts, Role::Cut);
        Self {
            lp,
            pool,
            effort,
            deadline,
            pseudo_costs: PseudoCosts::default(),
            best: None,
            upper: Cost::MAX,
            root_dual_bound: DualBound::default(),
            fixed_for: Cost::MAX,
            trace: None,
            open: BinaryHeap::new(),
            open_bytes: 0,
            urgent: Vec::new(),
            branchings: 0,
            bound: 0,
            depth: 0,
            fixings: Vec::new(),
            optimum: Optimum::default(),
        }
    }

    pub fn is_at_root(&self) -> bool {
        self.depth == 0
    }

    /// The engine's objective above which a node can hold nothing better than the best solution.
    pub fn cutoff(&self) -> f64 {
        (self.upper - self.lp.formulation.offset()) as f64 - 0.95
    }

    /// Calls a hook of the formulation at the current optimum.
    pub fn at_point<T>(
        &mut self,
        stalled: bool,
        hook: impl FnOnce(&mut dyn AnyFormulation, &Point<AnyCut>, &mut Pool) -> T,
    ) -> T {
        let CoreLp { formulation, rows, eliminated, .. } = &mut self.lp;
        let cuts: Vec<_> = rows.iter().filter(|row| row.role == Role::Cut).map(|row| &row.shared.cut).collect();
        let Optimum { values, support, integral } = &self.optimum;
        let upper = self.upper;
        let point = Point { values, support, integral: *integral, eliminated, cuts: &cuts, stalled, upper };
        hook(*formulation, &point, &mut self.pool)
    }

    pub fn round(&mut self) {
        let deadline = self.deadline;
        let found = self.at_point(false, |formulation, point, _| formulation.round(point, deadline));
        self.offer(found);
    }

    pub fn offer(&mut self, found: Option<(AnySolution, Cost)>) {
        if let Some((solution, cost)) = found.filter(|&(_, cost)| cost < self.upper) {
            self.best = Some(solution);
            self.upper = cost;
        }
    }

    /// Fixes for good what a dual bound of the root allows, and keeps it for when a better solution turns up.
    pub fn fix_globally(&mut self, dual_bound: DualBound) {
        let open = |&(variable, _): &(usize, bool)| self.lp.fixed[variable].is_none();
        let (ones, zeros): (Vec<_>, Vec<_>) = dual_bound.fixings(self.upper).filter(open).partition(|fixing| fixing.1);
        if let Some(trace) = self.trace.as_mut().filter(|_| ones.len() + zeros.len() > 0) {
            trace.fix_at_root();
        }
        self.lp.fix(ones.into_iter().map(|(variable, _)| (variable, Some(true))));
        self.lp.eliminate(zeros.iter().map(|&(variable, _)| variable));
        self.root_dual_bound = dual_bound;
        self.fixed_for = self.upper;
    }
}
