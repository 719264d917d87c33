//! Descent to a local optimum, and the kicks that leave it.

use std::collections::VecDeque;

use rand::{RngExt, seq::IndexedRandom};

use super::{chain::Chain, neighbourhood::Neighbourhood};
use crate::{
    graph::neighbours::poll,
    model::{Cost, Deadline, Random},
    tsp::{Tour, array_tour::ArrayTour},
};

/// This many swaps of a reversal take about as long as a step of search.
const SWAPS_PER_STEP: u64 = 32;
/// The length of the random walks among neighbours that choose where a kick cuts.
const WALK: usize = 50;

pub struct Search<'a> {
    near: &'a Neighbourhood<'a>,
    tour: ArrayTour,
    /// The cities whose tour edges have changed since a move was last sought from them.
    active: VecDeque<usize>,
    is_active: Vec<bool>,
    reversals: Vec<usize>,
    steps: u64,
}

impl<'a> Search<'a> {
    pub fn new(near: &'a Neighbourhood<'a>, start: &Tour) -> Self {
        let slots = || start.order().iter().map(|&city| near.tree.slot(city));
        let (tour, active) = (ArrayTour::new(slots()), slots().collect());
        Self { near, is_active: vec![true; tour.size()], tour, active, reversals: Vec::new(), steps: 0 }
    }

    pub fn work(&self) -> u64 {
        self.steps + self.tour.swaps / SWAPS_PER_STEP
    }

    pub fn tour_from(&self, city: usize) -> Tour {
        let (tree, tour) = (&self.near.tree, &self.tour);
        let start = tour.position(tree.slot(city));
        Tour::new((0..tour.size()).map(|step| tree.vertex(tour.at(start + step))).collect())
    }

    /// Kicks the tour and descends again. Goes back if that ends in a longer one.
    pub fn try_kick(&mut self, random: &mut Random, deadline: &Deadline) {
        self.tour.keep();
        let loss = self.kick(random);
        if self.descend(deadline) < loss {
            self.tour.undo();
        }
    }

    fn activate(&mut self, city: usize) {
        if !std::mem::replace(&mut self.is_active[city], true) {
            self.active.push_back(city);
        }
    }

    /// Makes improving moves until no active city has one, and returns their gain.
    pub fn descend(&mut self, deadline: &Deadline) -> Cost {
        let (mut gain, mut round) = (0, 0);
        while let Some(anchor) = self.active.pop_front() {
            self.is_active[anchor] = false;
            gain += self.move_from(anchor, true).or_else(|| self.move_from(anchor, false)).unwrap_or(0);
            round += 1;
            if poll(round, deadline).is_err() {
                break;
            }
        }
        gain
    }

    fn move_from(&mut self, anchor: usize, forward: bool) -> Option<Cost> {
        let mut chain = Chain::new(&self.tour, self.near, anchor, forward, &mut self.reversals);
        let found = chain.find_move();
        self.steps += chain.steps;
        let (gain, paths) = found?;
        self.activate(anchor);
        for [first, last] in paths {
            self.tour.reverse_path(anchor, first, last);
            for city in [first, last, self.tour.next(first), self.tour.previous(first)] {
                self.activate(city);
            }
        }
        Some(gain)
    }

    /// A double bridge: cuts the tour after four cities that lie near each other, and turns the
    /// segments A B C D into A D C B. Returns how much longer that makes it.
    #[inline(never)]
    fn kick(&mut self, random: &mut Random) -> Cost {
        let size = self.tour.size();
        let mut city = random.random_range(0..size);
        let mut cuts = [usize::MAX; 4];
        for chosen in 0..cuts.len() {
            for _ in 0..WALK {
                city = self.near.of(city).choose(random).map_or(city, |&(_, neighbour)| neighbour);
            }
            while cuts.contains(&self.tour.position(city)) || self.near.is_fixed(city, self.tour.next(city)) {
                city = self.tour.next(city);
            }
            cuts[chosen] = self.tour.position(city);
        }
        cuts.sort_unstable();
        // The longest segment stays where it is.
        let length = |from: usize, to: usize| self.tour.wrap(to + size - from);
        let longest = (0..4).max_by_key(|&at| length(cuts[(at + 3) % 4], cuts[at])).unwrap_or(0);
        cuts.rotate_left(longest);
        let lengths = [2, 1, 0].map(|at| length(cuts[at], cuts[at + 1]));

        let (lasts, firsts) = (cuts.map(|cut| self.tour.at(cut)), cuts.map(|cut| self.tour.at(cut + 1)));
        let joined = |shift: usize| (0..4).map(move |at| (lasts[at], firsts[(at + shift) % 4]));
        let weigh = |shift| joined(shift).map(|(from, to)| self.near.distance(from, to)).sum::<Cost>();
        let loss = weigh(2) - weigh(0);

        let mut start = cuts[0] + 1;
        self.tour.reverse(start, lengths.iter().sum());
        for length in lengths {
            self.tour.reverse(start, length);
            start += length;
        }
        for city in lasts.into_iter().chain(firsts) {
            self.activate(city);
        }
        loss
    }
}
