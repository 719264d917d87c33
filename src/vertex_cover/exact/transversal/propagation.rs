//! Clauses under a partial assignment, with unit propagation by two watched literals.

use std::ops::Range;

use super::formula::Literal;
use crate::model::SharedSort;

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// Another literal of the clause. While it is true, the clause need not be read.
    blocker: Literal,
}

struct Clause {
    start: u32,
    end: u32,
    /// The number of decision levels that it joined when it was learnt, or 0 for a given clause.
    glue: u32,
}

impl Clause {
    fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub struct Propagation {
    /// The literals of all clauses. The first two of each are watched.
    literals: Vec<Literal>,
    clauses: Vec<Clause>,
    watches: Vec<Vec<Watch>>,
    is_true: Vec<bool>,
    /// For each assigned variable, the number of decisions up to it, and the clause that forced it.
    pub levels: Vec<u32>,
    pub reasons: Vec<Option<u32>>,
    /// The true literals, oldest first, and where each decision is among them.
    pub trail: Vec<Literal>,
    pub decisions: Vec<usize>,
    propagated: usize,
    /// The watches and literals read since this was last reset.
    pub work: usize,
}

impl Propagation {
    pub fn new(variables: usize) -> Self {
        Self {
            literals: Vec::new(),
            clauses: Vec::new(),
            watches: vec![Vec::new(); 2 * variables],
            is_true: vec![false; 2 * variables],
            levels: vec![0; variables],
            reasons: vec![None; variables],
            trail: Vec::new(),
            decisions: Vec::new(),
            propagated: 0,
            work: 0,
        }
    }

    pub fn is_true(&self, literal: Literal) -> bool {
        self.is_true[literal.index()]
    }

    pub fn is_assigned(&self, variable: usize) -> bool {
        self.is_true(Literal::new(variable, true)) || self.is_true(Literal::new(variable, false))
    }

    pub fn clause(&self, clause: u32) -> &[Literal] {
        &self.literals[self.clauses[clause as usize].range()]
    }

    /// The number of literals in all clauses.
    pub fn length(&self) -> usize {
        self.literals.len()
    }

    /// Adds a clause of two literals or more. No later one may become unassigned before the first two.
    pub fn add(&mut self, literals: &[Literal], glue: u32) -> u32 {
        let (clause, start) = (self.clauses.len() as u32, self.literals.len() as u32);
        self.literals.extend(literals);
        self.clauses.push(Clause { start, end: self.literals.len() as u32, glue });
        self.watches[literals[0].index()].push(Watch { clause, blocker: literals[1] });
        self.watches[literals[1].index()].push(Watch { clause, blocker: literals[0] });
        clause
    }

    pub fn decide(&mut self, literal: Literal) {
        self.decisions.push(self.trail.len());
        self.assign(literal, None);
    }

    pub fn assign(&mut self, literal: Literal, reason: Option<u32>) {
        self.is_true[literal.index()] = true;
        self.levels[literal.variable()] = self.decisions.len() as u32;
        self.reasons[literal.variable()] = reason;
        self.trail.push(literal);
    }

    /// Keeps so many decisions, and tells of each literal that is no longer true.
    pub fn backtrack(&mut self, level: usize, mut undone: impl FnMut(Literal)) {
        let Some(&kept) = self.decisions.get(level) else { return };
        for literal in self.trail.drain(kept..) {
            self.is_true[literal.index()] = false;
            undone(literal);
        }
        self.decisions.truncate(level);
        self.propagated = kept;
    }

    /// Assigns all that the clauses force, or returns a clause that has become false.
    pub fn propagate(&mut self) -> Option<u32> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.watches[(!literal).index()]);
            self.work += 4 + watches.len();
            let mut conflict = None;
            watches.retain_mut(|watch| {
                if conflict.is_some() || self.is_true(watch.blocker) {
                    return true;
                }
                if self.move_watch(watch, !literal) {
                    return false;
                }
                if self.is_true(!watch.blocker) {
                    conflict = Some(watch.clause);
                } else if !self.is_true(watch.blocker) {
                    self.assign(watch.blocker, Some(watch.clause));
                }
                true
            });
            self.watches[(!literal).index()] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Makes the clause's other watched literal the blocker. Unless that is true, tries to watch another
    /// literal in place of the false one, and says whether it could.
    #[inline]
    fn move_watch(&mut self, watch: &mut Watch, falsified: Literal) -> bool {
        let literals = &mut self.literals[self.clauses[watch.clause as usize].range()];
        self.work += 2;
        if literals[0] == falsified {
            literals.swap(0, 1);
        }
        watch.blocker = literals[0];
        if self.is_true[watch.blocker.index()] {
            return false;
        }
        let Some(at) = (2..literals.len()).find(|&at| !self.is_true[(!literals[at]).index()]) else { return false };
        literals.swap(1, at);
        self.watches[literals[1].index()].push(*watch);
        true
    }

    /// Drops the half of the learnt clauses with the most glue, and all that is settled for good.
    /// There must be no decision, and nothing left to propagate.
    pub fn forget(&mut self) {
        let (literals, mut clauses) = (std::mem::take(&mut self.literals), std::mem::take(&mut self.clauses));
        self.work += literals.len();
        clauses.sort_indirectly_by(|a, b| a.glue.cmp(&b.glue).then(b.start.cmp(&a.start)));
        let given = clauses.partition_point(|clause| clause.glue == 0);
        clauses.truncate(given + (clauses.len() - given) / 2);
        for watches in &mut self.watches {
            *watches = Vec::new();
        }
        self.reasons.fill(None);
        let mut open = Vec::new();
        for clause in clauses {
            let literals = &literals[clause.range()];
            if !literals.iter().any(|&literal| self.is_true(literal)) {
                open.clear();
                open.extend(literals.iter().filter(|&&literal| !self.is_true(!literal)));
                self.add(&open, clause.glue);
            }
        }
    }
}
