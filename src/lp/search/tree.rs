//! The walk through the search tree.
//!
//! Nodes are taken in the order of their estimates, with ties to the newest, but the search stays with a child that
//! looks nearly as good.

use std::{cmp::Reverse, rc::Rc};

use super::{
    core_lp::Role,
    cutting::NodeOutcome,
    dual_bound::DualBound,
    node::{Decision, Node, Parent},
    state::Search,
};
use crate::model::{Cost, SharedSort, Stop, live_bounds};

/// Once the open nodes take this much memory, the search goes depth first.
const MOST_NODE_BYTES: usize = 400 << 20;
/// The search stays with a child whose estimate is within this share of the gap from the best one.
const PLUNGE: f64 = 0.25;

impl Search<'_> {
    #[inline(never)]
    pub(super) fn run(&mut self) -> Result<(), Stop> {
        loop {
            if self.lp.formulation.has_spent_its_effort() {
                return Err(Stop::Timeout);
            }
            let mut branched = None;
            if let NodeOutcome::Branch(dual_bound) = self.cut_node()? {
                branched = self.branch(dual_bound)?;
            }
            loop {
                let Some(node) = self.next_node() else { return Ok(()) };
                let lp_is_parents = branched.take().is_some_and(|parent| Rc::ptr_eq(&parent, &node.parent));
                if node.parent.bound >= self.upper {
                    continue;
                }
                let traced = node.traced;
                let is_possible = self.enter(node, lp_is_parents);
                if let Some(trace) = &mut self.trace {
                    trace.enter(traced, is_possible);
                }
                if is_possible {
                    break;
                }
            }
        }
    }

    /// The least bound of the current node and the open ones.
    pub(super) fn lower(&self) -> Cost {
        let open = self.open.iter().chain(&self.urgent).map(|node| node.parent.bound);
        open.fold(self.bound.min(self.upper), Cost::min)
    }

    /// Opens the children of the current node, unless it turns out to need none.
    fn branch(&mut self, dual_bound: DualBound) -> Result<Option<Rc<Parent>>, Stop> {
        self.branchings += 1;
        if self.branchings.is_multiple_of(1 + self.open.len() / 100) {
            live_bounds::report(self.lower(), self.upper);
        }
        if !self.optimum.integral && (self.branchings.is_power_of_two() || self.branchings.is_multiple_of(16)) {
            self.round();
        }
        if self.bound >= self.upper {
            return Ok(None);
        }
        let Some(children) = self.choose_branching(&dual_bound)? else {
            if let Some(trace) = &mut self.trace {
                trace.note_all_fixed(self.upper);
            }
            return Ok(None);
        };
        if self.is_at_root() {
            self.fix_globally(dual_bound);
        } else {
            let fixings: Vec<_> = dual_bound.fixings(self.upper).collect();
            if let Some(trace) = self.trace.as_mut().filter(|_| !fixings.is_empty()) {
                trace.fix_here();
            }
            self.fixings.extend(fixings.iter().map(|&(variable, value)| (variable as u32, value)));
            self.lp.fix(fixings.into_iter().map(|(variable, value)| (variable, Some(value))));
        }

        let (snapshot, fixings) = (self.lp.snapshot(), self.fixings.clone());
        let parent = Rc::new(Parent { snapshot, fixings, depth: self.depth, bound: self.bound });
        let places = self.trace.as_mut().map_or([None; 2], |trace| trace.branch(&children[0].0));
        let mut children: Vec<_> = children.into_iter().zip(places).collect();
        children.sort_by_number(|((_, estimate), _)| Reverse(*estimate));
        let lowest = self.open.peek().map_or(f64::INFINITY, |node| node.estimate);
        for (side, ((decision, estimate), traced)) in children.into_iter().enumerate() {
            let number = 2 * self.branchings + side;
            let node = Node { parent: Rc::clone(&parent), decision, estimate, number, traced };
            let plunge = side == 1 && estimate - lowest < PLUNGE * (self.cutoff() - lowest);
            if plunge || self.open_bytes > MOST_NODE_BYTES {
                self.urgent.push(node);
            } else {
                self.open_bytes += node.bytes();
                self.open.push(node);
            }
        }
        Ok(Some(parent))
    }

    fn next_node(&mut self) -> Option<Node> {
        self.urgent.pop().or_else(|| self.open.pop().inspect(|node| self.open_bytes -= node.bytes()))
    }

    /// Makes the LP that of a node, and says whether its fixed variables agree with those fixed for good.
    fn enter(&mut self, node: Node, lp_is_parents: bool) -> bool {
        self.lp.fix(self.fixings.drain(..).map(|(variable, _)| (variable as usize, None)));
        if self.upper < self.fixed_for {
            let dual_bound = std::mem::take(&mut self.root_dual_bound);
            self.fix_globally(dual_bound);
        }
        let mut fixings = node.parent.fixings.clone();
        if let Decision::Fix(variable, value) = node.decision {
            if fixings.contains(&(variable as u32, !value)) {
                return false;
            }
            fixings.push((variable as u32, value));
        }
        if fixings.iter().any(|&(variable, value)| self.lp.fixed[variable as usize] == Some(!value)) {
            return false;
        }
        fixings.retain(|&(variable, _)| self.lp.fixed[variable as usize].is_none());
        self.lp.fix(fixings.iter().map(|&(variable, value)| (variable as usize, Some(value))));
        if !lp_is_parents {
            self.lp.restore(&node.parent.snapshot);
        }
        if let Decision::Row(row) = node.decision {
            self.lp.add_rows(vec![row], Role::Branch);
        }
        self.fixings = fixings;
        self.depth = node.parent.depth + 1;
        self.bound = node.parent.bound;
        true
    }
}
