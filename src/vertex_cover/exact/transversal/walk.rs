//! A random walk towards values that satisfy a formula: probSAT (Balint and Schöning, 2012).
//!
//! Each step flips a variable of a random false clause. The more true clauses a flip would break, the
//! less likely it is.

use rand::RngExt;

use super::formula::{Formula, Literal};
use crate::{model::random::Random, vertex_cover::exact::budget::Budget};

/// The relative chance of a flip that breaks 0, 1, 2, ... clauses: about (0.9 + breaks)^-2.06, as its authors advise.
const CHANCES: [u64; 12] = [12_424, 2665, 1115, 606, 379, 258, 187, 142, 111, 89, 73, 61];
/// The work of a step, apart from the clauses that it reads.
const WORK_PER_STEP: usize = 12;

/// The values with the fewest false clauses that a walk from `start` meets.
#[inline(never)]
pub fn best_values(formula: &Formula, start: Vec<bool>, random: &mut Random, budget: &mut Budget) -> Vec<bool> {
    let mut walk = Walk::new(formula, start);
    let (mut best, mut fewest) = (walk.values.clone(), walk.false_clauses.len());
    // The variables flipped since `best`, so that catching up costs no more than the steps did.
    let mut flipped = Vec::new();
    let mut chances = Vec::new();
    while fewest > 0 {
        let clause = &formula.clauses[walk.false_clauses[random.random_range(0..walk.false_clauses.len())] as usize];
        let read: usize = clause.iter().map(|&literal| walk.occurrences[(!literal).index()].len()).sum();
        if !budget.spend(WORK_PER_STEP + read) {
            break;
        }
        chances.clear();
        let mut total = 0;
        for &literal in clause {
            total += CHANCES[walk.breaks(literal).min(CHANCES.len() - 1)];
            chances.push(total);
        }
        let drawn = random.random_range(0..total);
        let literal = clause[chances.partition_point(|&sum| sum <= drawn)];
        walk.make_true(literal);
        if flipped.len() < formula.variables {
            flipped.push(literal.variable());
        }
        if walk.false_clauses.len() < fewest {
            fewest = walk.false_clauses.len();
            if flipped.len() == formula.variables {
                best.clone_from(&walk.values);
            }
            for variable in flipped.drain(..) {
                best[variable] = walk.values[variable];
            }
        }
    }
    best
}

struct Walk {
    values: Vec<bool>,
    /// The clauses of each literal.
    occurrences: Vec<Vec<u32>>,
    /// How many literals of each clause are true.
    true_counts: Vec<u32>,
    false_clauses: Vec<u32>,
    /// Where each false clause is in that list.
    place: Vec<u32>,
}

impl Walk {
    fn new(formula: &Formula, values: Vec<bool>) -> Self {
        let mut occurrences = vec![Vec::new(); 2 * formula.variables];
        let (mut true_counts, mut false_clauses, mut place) = (Vec::new(), Vec::new(), Vec::new());
        for (clause, literals) in (0..).zip(&formula.clauses) {
            for literal in literals {
                occurrences[literal.index()].push(clause);
            }
            let count = literals.iter().filter(|literal| literal.holds_in(&values)).count() as u32;
            true_counts.push(count);
            place.push(false_clauses.len() as u32);
            if count == 0 {
                false_clauses.push(clause);
            }
        }
        Self { values, occurrences, true_counts, false_clauses, place }
    }

    /// The number of clauses that become false if this false literal becomes true.
    fn breaks(&self, literal: Literal) -> usize {
        self.occurrences[(!literal).index()].iter().filter(|&&clause| self.true_counts[clause as usize] == 1).count()
    }

    fn make_true(&mut self, literal: Literal) {
        self.values[literal.variable()] = literal.value();
        for &clause in &self.occurrences[literal.index()] {
            self.true_counts[clause as usize] += 1;
            if self.true_counts[clause as usize] == 1 {
                let at = self.place[clause as usize];
                self.place[self.false_clauses[self.false_clauses.len() - 1] as usize] = at;
                self.false_clauses.swap_remove(at as usize);
            }
        }
        for &clause in &self.occurrences[(!literal).index()] {
            self.true_counts[clause as usize] -= 1;
            if self.true_counts[clause as usize] == 0 {
                self.place[clause as usize] = self.false_clauses.len() as u32;
                self.false_clauses.push(clause);
            }
        }
    }
}
