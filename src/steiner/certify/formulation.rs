//! The directed cut formulation of the network as it is given, with rows that a certificate can name.

use super::separation::starved_sets;
use crate::{
    lp::{Certifiable, Formulation, LpRow, NamedRow, Point, TreeWriter, set_word, words},
    model::{Cost, Deadline, SharedSort},
    steiner::{
        Network,
        exact::dual_ascent::{Ascent, arc},
    },
};

const LEAST_VIOLATION: f64 = 1e-6;
/// The first LP takes the ascent's sets until their rows have this many terms for each variable.
const FIRST_TERMS: usize = 20;

pub struct ArcProgram<'a> {
    network: &'a Network,
    root: usize,
    /// The other terminals.
    sinks: Vec<usize>,
    /// The tail and the head of each variable.
    ends: Vec<(usize, usize)>,
    costs: Vec<Cost>,
    /// The variables of the arcs into each vertex, and out of it.
    entering: Vec<Vec<usize>>,
    leaving: Vec<Vec<usize>>,
    /// The arcs that the ascent has paid for in full.
    saturated: Vec<usize>,
    ascent_sets: &'a [Vec<usize>],
}

impl<'a> ArcProgram<'a> {
    /// The program over the arcs whose reduced costs allow a tree below `upper`.
    pub fn new(network: &'a Network, ascent: &Ascent, upper: Cost, ascent_sets: &'a [Vec<usize>]) -> Self {
        let (graph, root) = (network.graph(), ascent.root);
        let mut program = Self {
            network,
            root,
            sinks: network.terminals().iter().copied().filter(|&terminal| terminal != root).collect(),
            ends: Vec::new(),
            costs: Vec::new(),
            entering: vec![Vec::new(); graph.size()],
            leaving: vec![Vec::new(); graph.size()],
            saturated: Vec::new(),
            ascent_sets,
        };
        for head in (0..graph.size()).filter(|&head| head != root) {
            for (tail, edge) in graph.incident(head) {
                let (variable, reduced) = (program.costs.len(), ascent.reduced[arc(edge, tail, head)]);
                if ascent.bound + reduced < upper {
                    program.ends.push((tail, head));
                    program.costs.push(graph.edges()[edge].weight);
                    program.entering[head].push(variable);
                    program.leaving[tail].push(variable);
                }
                if reduced == 0 {
                    program.saturated.push(variable);
                }
            }
        }
        program
    }

    fn inflow(&self, vertex: usize) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.entering[vertex].iter().map(|&variable| (variable, 1.0))
    }

    fn enter_row(&self, vertex: usize, lower: f64, upper: f64) -> NamedRow {
        NamedRow::new("enter", &[vertex], LpRow { terms: self.inflow(vertex).collect(), lower, upper })
    }

    fn balance_row(&self, vertex: usize) -> NamedRow {
        let leaving = self.leaving[vertex].iter().map(|&variable| (variable, 1.0));
        let entering = self.entering[vertex].iter().map(|&variable| (variable, -1.0));
        NamedRow::new("balance", &[vertex], LpRow::at_least(leaving.chain(entering), 0.0))
    }

    fn continue_row(&self, variable: usize) -> NamedRow {
        let (tail, head) = self.ends[variable];
        let from_elsewhere = self.inflow(tail).filter(|&(other, _)| self.ends[other].0 != head);
        NamedRow::new("continue", &[tail, head], LpRow::at_least(from_elsewhere.chain([(variable, -1.0)]), 0.0))
    }

    /// Whether a cut's row is shorter with the equation of this member taken from it.
    fn is_written_inside(&self, member: usize, holds: impl Fn(usize) -> bool) -> bool {
        let from_inside = || self.entering[member].iter().filter(|&&variable| holds(self.ends[variable].0)).count();
        self.network.is_terminal(member) && 2 * from_inside() < self.entering[member].len()
    }

    /// `inside` is false throughout, before and after.
    fn cut_row(&self, set: &[usize], inside: &mut [bool]) -> NamedRow {
        for &member in set {
            inside[member] = true;
        }
        let mut row = LpRow::at_least([], 1.0);
        for &member in set {
            let is_turned = self.is_written_inside(member, |vertex| inside[vertex]);
            let counted = self.inflow(member).filter(|&(variable, _)| inside[self.ends[variable].0] == is_turned);
            row.terms.extend(counted.map(|(variable, _)| (variable, if is_turned { -1.0 } else { 1.0 })));
            row.lower -= f64::from(is_turned);
        }
        for &member in set {
            inside[member] = false;
        }
        NamedRow::new("cut", set, row)
    }

    fn total(variables: &[usize], point: &Point<NamedRow>) -> f64 {
        variables.iter().map(|&variable| point.values[variable]).sum()
    }
}

/// The line of a set whose members are in increasing order.
pub fn cut_line(members: impl Iterator<Item = usize>) -> String {
    format!("cut {}", set_word(members.map(|member| member..member + 1)))
}

impl Formulation for ArcProgram<'_> {
    /// Only the bound is wanted.
    type Solution = ();
    type Cut = NamedRow;

    fn costs(&self) -> &[Cost] {
        &self.costs
    }

    fn rows(&self) -> Vec<NamedRow> {
        self.sinks.iter().map(|&sink| self.enter_row(sink, 1.0, 1.0)).collect()
    }

    fn first_cuts(&self) -> Vec<NamedRow> {
        let (mut rows, mut room) = (Vec::new(), FIRST_TERMS * self.costs.len());
        let mut inside = vec![false; self.entering.len()];
        for set in self.ascent_sets.iter().filter(|set| set.len() > 1) {
            let cut = self.cut_row(set, &mut inside);
            if let Some(left) = room.checked_sub(cut.row.terms.len()) {
                room = left;
                rows.push(cut);
            }
        }
        rows
    }

    fn core(&self) -> Option<Vec<usize>> {
        (self.costs.len() > 4 * self.saturated.len()).then(|| self.saturated.clone())
    }

    fn separate(&mut self, point: &Point<NamedRow>, deadline: &Deadline) -> Vec<NamedRow> {
        let size = self.entering.len();
        let mut rows = Vec::new();
        for vertex in (0..size).filter(|&vertex| !self.network.is_terminal(vertex)) {
            if Self::total(&self.entering[vertex], point) > 0.0 {
                rows.extend([self.enter_row(vertex, f64::NEG_INFINITY, 1.0), self.balance_row(vertex)]);
            }
        }
        let away_from_root = point.support.iter().filter(|&&variable| self.ends[variable].0 != self.root);
        rows.extend(away_from_root.map(|&variable| self.continue_row(variable)));
        rows.retain(|cut| cut.row.violation(point.values) > LEAST_VIOLATION);

        let open = (0..self.ends.len()).filter(|&variable| !point.eliminated[variable]);
        let arcs: Vec<_> = open.map(|at| (self.ends[at].0, self.ends[at].1, point.values[at])).collect();
        let mut inside = vec![false; size];
        for set in starved_sets(size, &arcs, (self.root, &self.sinks), deadline) {
            rows.push(self.cut_row(&set, &mut inside));
        }
        rows
    }

    fn solution(&self, chosen: &[usize]) -> Option<((), Cost)> {
        let (mut is_reached, mut waiting) = (vec![false; self.entering.len()], vec![self.root]);
        while let Some(vertex) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[vertex], true) {
                let used = self.leaving[vertex].iter().filter(|variable| chosen.binary_search(variable).is_ok());
                waiting.extend(used.map(|&variable| self.ends[variable].1));
            }
        }
        let cost = chosen.iter().map(|&variable| self.costs[variable]).sum();
        self.sinks.iter().all(|&sink| is_reached[sink]).then_some(((), cost))
    }

    /// A vertex is left out or entered. Those that the point enters about half come first.
    fn splits(&mut self, point: &Point<NamedRow>) -> Vec<[NamedRow; 2]> {
        let distances = self.entering.iter().map(|variables| (Self::total(variables, point) - 0.5).abs());
        let mut undecided: Vec<_> = distances.enumerate().filter(|&(_, distance)| distance < 0.49).collect();
        undecided.sort_by_number(|&(_, distance)| distance);
        undecided.truncate(self.effort().probes);
        let sides =
            |vertex| [self.enter_row(vertex, f64::NEG_INFINITY, 0.0), self.enter_row(vertex, 1.0, f64::INFINITY)];
        undecided.into_iter().map(|(vertex, _)| sides(vertex)).collect()
    }
}

impl Certifiable for ArcProgram<'_> {
    fn branch_line(&self, variable: usize) -> String {
        let (tail, head) = self.ends[variable];
        format!("branch {tail} {head}")
    }

    fn rows_of(&self, cut: &NamedRow, writer: &mut TreeWriter) -> Vec<(usize, i128)> {
        if cut.keyword != "cut" {
            return vec![(writer.row(words(cut.keyword, &cut.vertices)), 1)];
        }
        let members = || cut.vertices.iter().map(|&member| member as usize);
        let holds = |vertex: usize| cut.vertices.binary_search(&(vertex as u32)).is_ok();
        let mut rows = vec![(writer.row(cut_line(members())), 1)];
        for terminal in members().filter(|&member| self.is_written_inside(member, holds)) {
            rows.push((writer.row(format!("enter {terminal}")), -1));
        }
        rows
    }
}
