//! The search for a cheapest chain.
//!
//! A chain is a shortest path through states (cut, city), whose steps are in turn an edge across a cut and the
//! [`Stretch`] up to the next cut. The states are settled best first under a bound on what is left, and a stretch is
//! solved only once its own bound comes first. No stretch is solved twice, so the polynomial bound stands.

use std::{
    cmp::Ordering,
    collections::{BinaryHeap, HashSet},
};

use super::{
    set::{Set, holds, members},
    stretch::Stretch,
};
use crate::model::{Deadline, Stop};

/// What the steps of a chain cost.
pub trait Costs {
    /// The solution of a stretch.
    type Piece;

    fn edge(&self, u: usize, v: usize) -> f64;

    /// A bound on any stretch of these cities. It must not pass the bounds of two parts plus an edge between them.
    fn at_least(&mut self, cities: Set) -> f64;

    /// The cost and the solution of a stretch, if it has one.
    fn solve(&mut self, stretch: Stretch, deadline: &Deadline) -> Result<Option<(f64, Self::Piece)>, Stop>;
}

/// A step of a chain.
pub enum Link<P> {
    Edge(usize, usize),
    Piece(P),
}

enum Progress {
    /// One edge has crossed the cut, and reaches the city.
    Entered,
    /// The stretch up to the cut ends at the city, and only a bound on its cost is known.
    Bounded,
    /// The same with the stretch solved.
    Solved,
}

/// A way to reach a state.
struct Label {
    cut: Set,
    city: usize,
    progress: Progress,
    /// The settled label that this one extends, and which of the solved pieces it adds.
    previous: Option<usize>,
    piece: Option<usize>,
    cost: f64,
    /// A lower bound on every chain that begins this way.
    estimate: f64,
}

struct Search<'a, C: Costs> {
    whole: Stretch,
    heavy_cuts: &'a [Set],
    costs: &'a mut C,
    /// Each cut, and last the set of all cities, with a bound on the cities beyond it.
    targets: Vec<(Set, f64)>,
    queue: BinaryHeap<Label>,
    settled: Vec<Label>,
    pieces: Vec<Option<C::Piece>>,
    /// A state's city lies beyond its cut on entering and within it on leaving, so the two kinds never clash.
    states: HashSet<(Set, usize)>,
}

/// The links of a cheapest chain through `whole`, from its exit back, if there is one.
///
/// Any of `cuts` may be crossed by one edge. `heavy_cuts`, in increasing order, are those of which a stretch asks 3.
/// `whole` has no cities on its near side.
#[inline(never)]
pub fn cheapest_chain<C: Costs>(
    whole: Stretch,
    cuts: &[Set],
    heavy_cuts: &[Set],
    costs: &mut C,
    deadline: &Deadline,
) -> Result<Option<Vec<Link<C::Piece>>>, Stop> {
    let targets = cuts.iter().chain([&whole.far]).map(|&cut| (cut, costs.at_least(whole.far & !cut))).collect();
    let (city, progress) = (whole.entry, Progress::Entered);
    let queue =
        BinaryHeap::from([Label { cut: 0, city, progress, previous: None, piece: None, cost: 0.0, estimate: 0.0 }]);
    let mut search = Search {
        whole,
        heavy_cuts,
        costs,
        targets,
        queue,
        settled: Vec::new(),
        pieces: Vec::new(),
        states: HashSet::new(),
    };
    while let Some(label) = search.queue.pop() {
        deadline.check()?;
        if search.states.contains(&(label.cut, label.city)) {
            continue;
        }
        match label.progress {
            Progress::Entered => search.bound_stretches(label),
            Progress::Bounded => search.solve_stretch(label, deadline)?,
            Progress::Solved if label.cut == whole.far => return Ok(Some(search.links(&label))),
            Progress::Solved => search.cross_cut(label),
        }
    }
    Ok(None)
}

impl<C: Costs> Search<'_, C> {
    fn settle(&mut self, label: Label) -> Option<usize> {
        self.states.insert((label.cut, label.city));
        self.settled.push(label);
        Some(self.settled.len() - 1)
    }

    /// Queues each stretch that can begin at a city just beyond a cut.
    #[inline(never)]
    fn bound_stretches(&mut self, label: Label) {
        let Label { cut: near, city: entry, cost, .. } = label;
        let previous = self.settle(label);
        for &(far, beyond) in self.targets.iter().filter(|(far, _)| near & !far == 0 && holds(*far, entry)) {
            let mut cost_bound = None;
            for exit in members(far & !near) {
                if (exit == self.whole.exit) != (far == self.whole.far)
                    || self.states.contains(&(far, exit))
                    || !(Stretch { near, far, entry, exit }).is_plausible(self.heavy_cuts)
                {
                    continue;
                }
                let cost = *cost_bound.get_or_insert_with(|| cost + self.costs.at_least(far & !near));
                let onward = members(self.whole.far & !far).map(|next| self.costs.edge(exit, next));
                let estimate = cost + onward.reduce(f64::min).unwrap_or(0.0) + beyond;
                let progress = Progress::Bounded;
                self.queue.push(Label { cut: far, city: exit, progress, previous, piece: None, cost, estimate });
            }
        }
    }

    /// Queues a stretch again at its true cost.
    fn solve_stretch(&mut self, label: Label, deadline: &Deadline) -> Result<(), Stop> {
        let Some(entered) = label.previous.map(|at| &self.settled[at]) else { return Ok(()) };
        let stretch = Stretch { near: entered.cut, far: label.cut, entry: entered.city, exit: label.city };
        if let Some((added, piece)) = self.costs.solve(stretch, deadline)? {
            let cost = entered.cost + added;
            let estimate = label.estimate - label.cost + cost;
            self.queue.push(Label {
                progress: Progress::Solved,
                piece: Some(self.pieces.len()),
                cost,
                estimate,
                ..label
            });
            self.pieces.push(Some(piece));
        }
        Ok(())
    }

    /// Queues each edge that can leave a cut from the last city within it.
    fn cross_cut(&mut self, label: Label) {
        let Label { cut, city: last, cost, .. } = label;
        let (previous, beyond) = (self.settle(label), self.costs.at_least(self.whole.far & !cut));
        for city in members(self.whole.far & !cut).filter(|&city| !self.states.contains(&(cut, city))) {
            let cost = cost + self.costs.edge(last, city);
            let (progress, estimate) = (Progress::Entered, cost + beyond);
            self.queue.push(Label { cut, city, progress, previous, piece: None, cost, estimate });
        }
    }

    fn links(&mut self, last: &Label) -> Vec<Link<C::Piece>> {
        let (mut links, mut label) = (Vec::new(), last);
        while let Some(previous) = label.previous.map(|at| &self.settled[at]) {
            let piece = label.piece.and_then(|at| self.pieces[at].take());
            links.push(piece.map_or(Link::Edge(previous.city, label.city), Link::Piece));
            label = previous;
        }
        links
    }
}

/// The queue gives the lowest estimate first, and among equals the label that has come furthest.
impl Ord for Label {
    fn cmp(&self, other: &Self) -> Ordering {
        other.estimate.total_cmp(&self.estimate).then(self.cut.count_ones().cmp(&other.cut.count_ones()))
    }
}

impl PartialOrd for Label {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Label {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Label {}
