//! A complete search for values that satisfy a formula, by conflict-driven clause learning.
//!
//! It decides a variable and propagates. From each conflict it learns a clause, by resolution back to the
//! first unique implication point, and jumps to where that clause forces a literal (Marques-Silva and
//! Sakallah, 1999). It restarts by Luby's sequence, keeps the clauses of least glue (Audemard and Simon,
//! 2009), and steers towards the longest assignment that had no conflict (Biere and Fleury, 2020).

use super::{
    activity::Activity,
    formula::{Formula, Literal},
    propagation::Propagation,
};
use crate::vertex_cover::exact::budget::Budget;

/// The unit of Luby's sequence, in conflicts.
const RESTART_UNIT: usize = 100;
/// Clauses are forgotten after this many conflicts, and each time after `FORGETTING_DELAY` more than the last.
const FIRST_FORGETTING: usize = 2000;
const FORGETTING_DELAY: usize = 100;
/// They are also forgotten when all clauses together have this many literals.
const MOST_LITERALS: usize = 20_000_000;
/// How far back the reasons of a literal are followed, to show that a learnt clause does not need it.
const DEEPEST_REASON: usize = 30;

#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    /// By `Learner::values`.
    Satisfied,
    Unsatisfiable,
    Unknown,
}

/// What the analysis of a conflict knows of a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// It is in the clause, or follows from those that are.
    Implied,
    NotImplied,
}

pub struct Learner {
    state: Propagation,
    activity: Activity,
    /// The value that each variable had last.
    pub values: Vec<bool>,
    /// Its value in the longest assignments without a conflict, and the length of the last of those.
    targets: Vec<Option<bool>>,
    target_length: usize,
    marks: Vec<Mark>,
    marked: Vec<usize>,
    refuted: bool,
    conflicts: usize,
    restarts: usize,
    next_restart: usize,
    forgettings: usize,
    next_forgetting: usize,
}

impl Learner {
    pub fn new(formula: &Formula) -> Self {
        let mut state = Propagation::new(formula.variables);
        let mut refuted = false;
        for clause in &formula.clauses {
            match clause[..] {
                [only] if state.is_assigned(only.variable()) => refuted |= state.is_true(!only),
                [only] => state.assign(only, None),
                _ => _ = state.add(clause, 0),
            }
        }
        Self {
            state,
            activity: Activity::new(formula.variables),
            values: vec![false; formula.variables],
            targets: vec![None; formula.variables],
            target_length: 0,
            marks: vec![Mark::Unseen; formula.variables],
            marked: Vec::new(),
            refuted,
            conflicts: 0,
            restarts: 0,
            next_restart: RESTART_UNIT,
            forgettings: 0,
            next_forgetting: FIRST_FORGETTING,
        }
    }

    /// Goes on with all that it has learnt, and tries `values` first.
    #[inline(never)]
    pub fn search(&mut self, budget: &mut Budget) -> Outcome {
        self.targets.fill(None);
        self.target_length = 0;
        while !self.refuted {
            if let Some(conflict) = self.state.propagate() {
                self.resolve(conflict);
            } else if !budget.spend(std::mem::take(&mut self.state.work)) {
                self.backtrack(0);
                return Outcome::Unknown;
            } else if self.conflicts >= self.next_restart {
                self.restart();
            } else if let Some(literal) = self.next_decision() {
                self.state.decide(literal);
            } else {
                for literal in &self.state.trail {
                    self.values[literal.variable()] = literal.value();
                }
                return Outcome::Satisfied;
            }
        }
        Outcome::Unsatisfiable
    }

    fn next_decision(&mut self) -> Option<Literal> {
        loop {
            let variable = self.activity.pop()?;
            self.state.work += 8;
            if !self.state.is_assigned(variable) {
                return Some(Literal::new(variable, self.targets[variable].unwrap_or(self.values[variable])));
            }
        }
    }

    fn backtrack(&mut self, level: usize) {
        self.state.backtrack(level, |literal| {
            self.values[literal.variable()] = literal.value();
            self.activity.insert(literal.variable());
        });
    }

    fn restart(&mut self) {
        self.backtrack(0);
        self.restarts += 1;
        self.next_restart = self.conflicts + RESTART_UNIT * luby(self.restarts);
        if self.conflicts >= self.next_forgetting || self.state.length() > MOST_LITERALS {
            self.state.forget();
            self.forgettings += 1;
            self.next_forgetting = self.conflicts + FIRST_FORGETTING + FORGETTING_DELAY * self.forgettings;
        }
    }

    /// Learns a clause from a false one, and goes back to where it forces its first literal.
    fn resolve(&mut self, conflict: u32) {
        let Some(&consistent) = self.state.decisions.last() else {
            self.refuted = true;
            return;
        };
        self.conflicts += 1;
        if self.state.length() > MOST_LITERALS {
            self.next_restart = self.conflicts;
        }
        if consistent > self.target_length {
            self.target_length = consistent;
            for literal in &self.state.trail[..consistent] {
                self.targets[literal.variable()] = Some(literal.value());
            }
        }

        let mut clause = self.analyse(conflict);
        self.state.work += 8 * self.marked.len();
        for variable in self.marked.drain(..) {
            self.marks[variable] = Mark::Unseen;
        }
        self.activity.end_conflict();

        let level = |literal: &Literal| self.state.levels[literal.variable()];
        clause.sort_unstable_by_key(|literal| u32::MAX - level(literal));
        let glue = clause.chunk_by(|a, b| level(a) == level(b)).count() as u32;
        let forcing_level = clause.get(1).map_or(0, level);
        self.backtrack(forcing_level as usize);
        let reason = (clause.len() > 1).then(|| self.state.add(&clause, glue));
        self.state.assign(clause[0], reason);
    }

    /// A false clause that follows from the others, and has just one literal of the last decision level.
    fn analyse(&mut self, conflict: u32) -> Vec<Literal> {
        let last_level = self.state.decisions.len() as u32;
        let (mut clause, mut unresolved) = (Vec::new(), 0);
        let (mut reason, mut at) = (conflict, self.state.trail.len());
        let implication_point = loop {
            for &literal in self.state.clause(reason) {
                let (variable, level) = (literal.variable(), self.state.levels[literal.variable()]);
                if self.marks[variable] == Mark::Unseen && level > 0 {
                    self.marks[variable] = Mark::Implied;
                    self.marked.push(variable);
                    self.activity.bump(variable);
                    if level == last_level {
                        unresolved += 1;
                    } else {
                        clause.push(literal);
                    }
                }
            }
            at -= 1;
            while self.marks[self.state.trail[at].variable()] == Mark::Unseen {
                at -= 1;
            }
            unresolved -= 1;
            match self.state.reasons[self.state.trail[at].variable()] {
                Some(next) if unresolved > 0 => reason = next,
                _ => break self.state.trail[at],
            }
        };
        clause.retain(|literal| !self.follows_from_marked(literal.variable(), DEEPEST_REASON));
        clause.push(!implication_point);
        clause
    }

    /// Whether the variables of the clause force this one's value, through its reason.
    fn follows_from_marked(&mut self, variable: usize, depth: usize) -> bool {
        let Some(reason) = self.state.reasons[variable].filter(|_| depth > 0) else { return false };
        for at in 0..self.state.clause(reason).len() {
            let other = self.state.clause(reason)[at].variable();
            if other == variable || self.state.levels[other] == 0 {
                continue;
            }
            if self.marks[other] == Mark::Unseen {
                let follows = self.follows_from_marked(other, depth - 1);
                self.marks[other] = if follows { Mark::Implied } else { Mark::NotImplied };
                self.marked.push(other);
            }
            if self.marks[other] == Mark::NotImplied {
                return false;
            }
        }
        true
    }
}

/// Term `index` of 1, 1, 2, 1, 1, 2, 4, ..., counted from 1.
fn luby(index: usize) -> usize {
    let power = 1 << index.ilog2();
    if index == 2 * power - 1 { power } else { luby(index - power + 1) }
}
