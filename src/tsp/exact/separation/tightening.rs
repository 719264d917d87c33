//! Local search on a comb: vertices move into and out of its handle and teeth, a little uphill if need be.
//!
//! Source: the idea is from D. Applegate, R. Bixby, V. Chvatal and W. Cook, The Traveling Salesman Problem, 2006.

use super::support::{Comb, Support};

/// The search ends after this many moves that do not beat the best comb.
const IDLE_MOVES: usize = 12;
/// It also ends rather than rise this far above the best comb.
const HIGHEST_CLIMB: f64 = 0.7;
const NO_TOOTH: usize = usize::MAX;

/// A vertex's place, and what its two moves would add to the slack. Each can be made once.
#[derive(Clone, Copy)]
struct State {
    tooth: usize,
    listed: bool,
    flip: f64,
    flipped: bool,
    transfer: f64,
    target: usize,
    transferred: bool,
}

const UNTOUCHED: State = State {
    tooth: NO_TOOTH,
    listed: false,
    flip: 0.0,
    flipped: false,
    transfer: 0.0,
    target: NO_TOOTH,
    transferred: false,
};

#[derive(Clone, Copy)]
enum Move {
    /// To the other side of the handle.
    Flip(usize),
    /// From one tooth, or none, to another, or none.
    Transfer { vertex: usize, from: usize, to: usize },
}

pub struct Tightener<'a> {
    graph: &'a Support,
    states: Vec<State>,
    /// The vertices at a border, whose moves are known.
    listed: Vec<usize>,
    /// For each tooth, its vertices outside and inside the handle.
    counts: Vec<[usize; 2]>,
}

impl<'a> Tightener<'a> {
    pub fn new(graph: &'a Support) -> Self {
        Self { graph, states: vec![UNTOUCHED; graph.size], listed: Vec::new(), counts: Vec::new() }
    }

    /// Lowers the slack of a comb, and says whether it did.
    #[inline(never)]
    pub fn tighten(&mut self, comb: &mut Comb) -> bool {
        self.load(comb);
        let mut moves = Vec::new();
        let mut kept = 0;
        let mut slack = comb.slack;
        while moves.len() < kept + IDLE_MOVES {
            let Some((change, step)) = self.best_move(comb) else { break };
            slack += change;
            if slack > comb.slack + HIGHEST_CLIMB {
                break;
            }
            self.make(step, comb);
            moves.push(step);
            if slack < comb.slack - 1e-6 {
                (kept, comb.slack) = (moves.len(), slack);
            }
        }
        for vertex in self.listed.drain(..).chain(comb.teeth.iter().flat_map(|tooth| tooth.iter())) {
            self.states[vertex] = UNTOUCHED;
        }
        for &step in &moves[kept..] {
            toggle(step, comb);
        }
        kept > 0
    }

    fn load(&mut self, comb: &Comb) {
        self.counts.clear();
        for (index, tooth) in comb.teeth.iter().enumerate() {
            let mut counts = [0; 2];
            for vertex in tooth.iter() {
                self.states[vertex].tooth = index;
                counts[usize::from(comb.handle.contains(vertex))] += 1;
            }
            self.counts.push(counts);
        }
        for set in comb.teeth.iter().chain([&comb.handle]) {
            for inner in set.iter() {
                for &(outer, _) in self.graph.arcs(inner).iter().filter(|arc| !set.contains(arc.0)) {
                    for vertex in [inner, outer] {
                        if !self.states[vertex].listed {
                            self.rate(vertex, comb);
                        }
                    }
                }
            }
        }
    }

    /// Works out the moves of a vertex, whose degree is 2.
    fn rate(&mut self, vertex: usize, comb: &Comb) {
        let arcs = self.graph.arcs(vertex);
        let own = self.states[vertex].tooth;
        let side = comb.handle.contains(vertex);
        let attached =
            |tooth| arcs.iter().filter(|arc| self.states[arc.0].tooth == tooth).map(|arc| arc.1).sum::<f64>();
        let (mut transfer, mut target) = (if own == NO_TOOTH { f64::INFINITY } else { 0.0 }, NO_TOOTH);
        let mut flip = -2.0;
        for &(other, value) in arcs {
            flip += if comb.handle.contains(other) == side { 2.0 * value } else { 0.0 };
            let tooth = self.states[other].tooth;
            if tooth != own && tooth != NO_TOOTH && 2.0 - 2.0 * attached(tooth) < transfer {
                (transfer, target) = (2.0 - 2.0 * attached(tooth), tooth);
            }
        }
        transfer += if own == NO_TOOTH { 0.0 } else { 2.0 * attached(own) - 2.0 };
        let state = &mut self.states[vertex];
        if !state.listed {
            self.listed.push(vertex);
        }
        *state = State { listed: true, flip, transfer, target, ..*state };
    }

    /// The cheapest move that leaves every tooth a vertex on each side of the handle.
    fn best_move(&self, comb: &Comb) -> Option<(f64, Move)> {
        let (mut lowest, mut best) = (f64::INFINITY, None);
        for &vertex in &self.listed {
            let state = &self.states[vertex];
            let spare = || {
                self.counts.get(state.tooth).is_none_or(|counts| counts[usize::from(comb.handle.contains(vertex))] > 1)
            };
            if state.transfer < lowest - 1e-9 && !state.transferred && spare() {
                (lowest, best) = (state.transfer, Some(Move::Transfer { vertex, from: state.tooth, to: state.target }));
            }
            if state.flip < lowest - 1e-9 && !state.flipped && spare() {
                (lowest, best) = (state.flip, Some(Move::Flip(vertex)));
            }
        }
        best.map(|step| (lowest, step))
    }

    fn make(&mut self, step: Move, comb: &mut Comb) {
        let (Move::Flip(vertex) | Move::Transfer { vertex, .. }) = step;
        let state = &mut self.states[vertex];
        if let Some(counts) = self.counts.get_mut(state.tooth) {
            counts[usize::from(comb.handle.contains(vertex))] -= 1;
        }
        toggle(step, comb);
        match step {
            Move::Flip(_) => state.flipped = true,
            Move::Transfer { to, .. } => (state.tooth, state.transferred) = (to, true),
        }
        if let Some(counts) = self.counts.get_mut(state.tooth) {
            counts[usize::from(comb.handle.contains(vertex))] += 1;
        }
        self.rate(vertex, comb);
        for arc in self.graph.arcs(vertex) {
            self.rate(arc.0, comb);
        }
    }
}

/// Makes a move in the comb's sets, or takes it back.
fn toggle(step: Move, comb: &mut Comb) {
    match step {
        Move::Flip(vertex) => comb.handle.toggle(vertex),
        Move::Transfer { vertex, from, to } => {
            for tooth in [from, to] {
                if tooth != NO_TOOTH {
                    comb.teeth[tooth].toggle(vertex);
                }
            }
        }
    }
}
