//! The cuts that have been in the LP, each kept once.

use std::{
    borrow::Borrow,
    cell::Cell,
    collections::HashSet,
    hash::{Hash, Hasher},
    rc::Rc,
};

use crate::lp::{AnyCut, AnyFormulation, Point};

/// Smaller violations are ignored.
pub const LEAST_VIOLATION: f64 = 1e-6;
const MOST_BYTES: usize = 64 << 20;
/// A cut is forgotten when this many searches of the pool in a row have had no use for it.
const MOST_IDLE_SEARCHES: u32 = 300;

/// A constraint that the LP, the pool and open nodes share.
pub struct SharedCut {
    pub cut: AnyCut,
    pub in_lp: Cell<bool>,
    idle: Cell<u32>,
}

impl SharedCut {
    pub fn new(cut: AnyCut) -> Rc<Self> {
        Rc::new(Self { cut, in_lp: Cell::new(false), idle: Cell::new(0) })
    }
}

/// Lets a set of shared cuts be searched by content.
struct ByContent(Rc<SharedCut>);

impl Borrow<AnyCut> for ByContent {
    fn borrow(&self) -> &AnyCut {
        &self.0.cut
    }
}

impl Hash for ByContent {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.cut.hash(state);
    }
}

impl PartialEq for ByContent {
    fn eq(&self, other: &Self) -> bool {
        self.0.cut == other.0.cut
    }
}

impl Eq for ByContent {}

pub struct Pool {
    /// Oldest first.
    cuts: Vec<Rc<SharedCut>>,
    known: HashSet<ByContent>,
    bytes: usize,
}

impl Pool {
    pub fn new() -> Self {
        Self { cuts: Vec::new(), known: HashSet::new(), bytes: 0 }
    }

    /// The pool's copy of a cut, if it has one, and otherwise a new one.
    pub fn share(&self, cut: AnyCut) -> Rc<SharedCut> {
        self.known.get(&cut).map_or_else(|| SharedCut::new(cut), |known| Rc::clone(&known.0))
    }

    pub fn keep(&mut self, shared: &Rc<SharedCut>) {
        if self.known.insert(ByContent(Rc::clone(shared))) {
            self.bytes += shared.cut.bytes;
            self.cuts.push(Rc::clone(shared));
        }
    }

    /// The cuts outside the LP that the point violates.
    pub fn violated(&mut self, formulation: &dyn AnyFormulation, point: &Point<AnyCut>) -> Vec<Rc<SharedCut>> {
        self.forget_idle();
        let outside = || self.cuts.iter().filter(|shared| !shared.in_lp.get());
        let cuts: Vec<_> = outside().map(|shared| &shared.cut).collect();
        if cuts.is_empty() {
            return Vec::new();
        }
        let violations = formulation.violations(&cuts, point);
        let violated = outside().zip(violations).filter(|(_, violation)| *violation > LEAST_VIOLATION);
        violated.map(|(shared, _)| Rc::clone(shared)).collect()
    }

    fn forget_idle(&mut self) {
        self.cuts.retain(|shared| {
            shared.idle.set(if shared.in_lp.get() { 0 } else { shared.idle.get() + 1 });
            let keep = shared.in_lp.get() || (shared.idle.get() <= MOST_IDLE_SEARCHES && self.bytes <= MOST_BYTES);
            if !keep {
                self.known.remove(&shared.cut);
                self.bytes -= shared.cut.bytes;
            }
            keep
        });
    }
}
