//! The exact solver's proof as a part of a certificate: the penalties of its 1-tree, and then its search tree.

use super::{
    bound::HeldKarp,
    cut::{CitySet, Cut, is_written_inside},
    numbering::TourNumbering,
    program::TourProgram,
};
use crate::{
    graph::neighbours::Space,
    lp::{self, Certifiable, Derivation, Start, TreeWriter, set_word, words},
    model::{Bounded, Cost, Deadline, SharedSort, Stop},
    tsp::Tour,
};

/// Keeps the strongest proof of a run.
pub struct Prover {
    room: usize,
    /// The cities in the order of their numbers.
    order: Vec<usize>,
    bound: Cost,
    lines: TreeWriter,
}

impl Prover {
    /// `bound` is what a 1-tree without penalties is known to weigh at least.
    pub fn new(room: usize, bound: Cost) -> Self {
        Self { room, order: Vec::new(), bound, lines: TreeWriter::new(room) }
    }

    /// Starts with what needs no computing. Up to three cities have only one tour.
    pub fn begin(&mut self, numbering: &TourNumbering) {
        let size = numbering.size();
        self.order = numbering.first_tour().order().to_vec();
        if size == 2 && numbering.forced().is_some() {
            self.bound = numbering.distance(0, 1);
        } else if size <= 3 {
            self.bound = numbering.length(&numbering.first_tour());
        }
        if size >= 3 {
            self.lines = self.after_penalties(1, &vec![0; size]);
            self.lines.line("leaf");
        }
    }

    fn after_penalties(&self, unit: Cost, penalties: &[Cost]) -> TreeWriter {
        let mut lines = TreeWriter::new(self.room);
        lines.line(&words(&format!("penalties {unit}"), penalties));
        lines
    }

    fn offer(&mut self, bound: Cost, lines: TreeWriter) {
        if bound > self.bound {
            (self.bound, self.lines) = (bound, lines);
        }
    }

    pub fn offer_one_tree(&mut self, bound: &HeldKarp) {
        let mut lines = self.after_penalties(bound.scale, &bound.best.penalties);
        lines.line("leaf");
        self.offer(bound.lower(), lines);
    }

    /// Solves a program that has all the edges which the 1-tree allows in a tour below `ceiling`.
    #[inline(never)]
    pub fn branch_and_cut(
        &mut self,
        program: &mut TourProgram,
        start: Start<Tour>,
        (bound, ceiling): (&HeldKarp, Cost),
        deadline: &Deadline,
    ) -> Result<Bounded<Tour>, Stop> {
        let mut lines = self.after_penalties(bound.scale, &bound.best.penalties);
        let (found, proved) = lp::certify(program, start, (&mut lines, bound.lower()), deadline)?;
        self.offer(proved.min(ceiling), lines);
        Ok(found)
    }

    pub fn finish(self, derivation: &mut Derivation, vertex: &dyn Fn(usize) -> usize) {
        derivation.add_part(self.bound, self.order.into_iter().map(vertex), &self.lines);
    }
}

impl Certifiable for TourProgram<'_> {
    fn branch_line(&self, variable: usize) -> String {
        let (u, v) = self.edges[variable];
        format!("branch {u} {v}")
    }

    /// The LP writes a small set by the edges inside it, which takes its degree equations from its border.
    fn rows_of(&self, cut: &Cut, writer: &mut TreeWriter) -> Vec<(usize, i128)> {
        let line = match cut.parts() {
            ([], sets) => format!("border {}", set_word(sets[0].runs())),
            (handles, teeth) => star_line(self.numbering.size(), handles, teeth),
        };
        let mut rows = vec![(writer.row(line), 1)];
        for city in cut.sets.iter().filter(|set| is_written_inside(set)).flat_map(CitySet::cities) {
            rows.push((degree_row(city, writer), -1));
        }
        rows
    }

    fn shifts(&self, writer: &mut TreeWriter) -> Vec<(usize, i128)> {
        self.shifts.iter().enumerate().map(|(city, &shift)| (degree_row(city, writer), (-shift).into())).collect()
    }
}

fn degree_row(city: usize, writer: &mut TreeWriter) -> usize {
    writer.row(format!("border {city}"))
}

/// A cut holds the smaller side of each border, or else this one.
struct Side<'a> {
    set: &'a CitySet,
    is_other: bool,
}

impl Side<'_> {
    fn len(&self, size: usize) -> usize {
        if self.is_other { size - self.set.len() } else { self.set.len() }
    }

    fn word(&self, size: usize) -> String {
        if !self.is_other {
            return set_word(self.set.runs());
        }
        let starts = [0].into_iter().chain(self.set.runs().map(|run| run.end));
        let ends = self.set.runs().map(|run| run.start).chain([size]);
        set_word(starts.zip(ends).map(|(start, end)| start..end).filter(|gap| !gap.is_empty()))
    }
}

fn holds(set: &CitySet, city: usize) -> bool {
    set.runs().any(|run| run.contains(&city))
}

fn first_city(set: &CitySet) -> usize {
    set.cities().next().unwrap_or_default()
}

/// The line of a star, with the sides on which its handles are nested and its teeth disjoint.
#[inline(never)]
fn star_line(size: usize, handles: &[CitySet], teeth: &[CitySet]) -> String {
    // The smallest side of all is at one end of the chain.
    let innermost = handles.iter().min_by_key(|set| set.len()).map_or(0, first_city);
    let mut handles: Vec<_> = handles.iter().map(|set| Side { set, is_other: !holds(set, innermost) }).collect();
    handles.sort_by_number(|handle| handle.len(size));
    let mut line = words(&format!("star {}", handles.len()), handles.iter().map(|handle| handle.word(size)));

    let teeth: Vec<_> = teeth.chunk_by(|a, b| a == b).collect();
    for (place, copies) in teeth.iter().enumerate() {
        let set = &copies[0];
        // The other side of a tooth holds all the other teeth, which are then smaller.
        let is_other = match &teeth[(place + 1) % teeth.len()][0] {
            next if next == set => !is_split_enough(set, copies.len(), &handles),
            next => next.len() < set.len() && holds(set, first_city(next)),
        };
        line = words(&line, [copies.len().to_string(), Side { set, is_other }.word(size)]);
    }
    line
}

/// Whether every handle splits a set, and no more than `count` of them in one place.
fn is_split_enough(set: &CitySet, count: usize, handles: &[Side]) -> bool {
    let level = |city| handles.iter().filter(|handle| holds(handle.set, city) != handle.is_other).count();
    let mut levels: Vec<_> = set.cities().map(level).collect();
    levels.sort_unstable();
    levels.first() == Some(&0)
        && levels.last() == Some(&handles.len())
        && levels.windows(2).all(|pair| pair[1] - pair[0] <= count)
}
