//! Constraints on how often a tour crosses the borders of sets of cities. Every row of the program is one.

use std::ops::Range;

use super::numbering::Pair;
use crate::lp::LpRow;

/// Sets of two to this many cities are written by the edges inside them, which are fewer than those that leave.
const SMALL_SET: usize = 5;

/// One side of a border: the smaller one, as runs of city numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CitySet(Box<[(u32, u32)]>);

impl CitySet {
    /// The border between the cities that `holds` and the rest of `size` cities.
    pub fn new(size: usize, holds: impl Fn(usize) -> bool) -> Self {
        Self::changing_at(size, (1..size).filter(|&city| holds(city) != holds(city - 1)))
    }

    /// The border that runs just before each of these cities, which are in increasing order and above 0.
    pub fn changing_at(size: usize, changes: impl Iterator<Item = usize>) -> Self {
        let mut borders = vec![0];
        for city in changes {
            borders.push(city as u32);
        }
        borders.push(size as u32);
        Self::smaller_side(size, &borders)
    }

    fn smaller_side(size: usize, borders: &[u32]) -> Self {
        let runs = |skip: usize| borders[skip..].chunks_exact(2).map(|run| (run[0], run[1]));
        let with_first: u32 = runs(0).map(|(start, end)| end - start).sum();
        Self(runs(usize::from(2 * with_first as usize >= size)).collect())
    }

    pub fn single(city: usize) -> Self {
        Self(Box::new([(city as u32, city as u32 + 1)]))
    }

    pub fn runs(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        self.0.iter().map(|&(start, end)| start as usize..end as usize)
    }

    pub fn cities(&self) -> impl Iterator<Item = usize> + '_ {
        self.runs().flatten()
    }

    pub fn len(&self) -> usize {
        self.runs().map(|run| run.len()).sum()
    }

    fn mark(&self, marks: &mut [bool], value: bool) {
        for run in self.runs() {
            marks[run].fill(value);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Sense {
    AtLeast,
    Exactly,
}

/// The crossings of all the borders add up to at least, or exactly, a number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cut {
    /// Handles come before teeth.
    pub sets: Box<[CitySet]>,
    handles: u32,
    sense: Sense,
    crossings: u32,
}

impl Cut {
    /// The tour goes in and out once. For a single city this is its degree equation.
    pub fn visited_once(set: CitySet) -> Self {
        Self { sets: Box::new([set]), handles: 0, sense: Sense::Exactly, crossings: 2 }
    }

    pub fn visited_twice_or_more(set: CitySet) -> Self {
        Self { sets: Box::new([set]), handles: 0, sense: Sense::AtLeast, crossings: 4 }
    }

    /// The tour must go in and out. Neither side may be empty.
    pub fn subtour(set: CitySet) -> Self {
        debug_assert!(set.len() > 0);
        Self { sets: Box::new([set]), handles: 0, sense: Sense::AtLeast, crossings: 2 }
    }

    /// An odd number of disjoint teeth, each with cities inside and outside the handle.
    pub fn comb(handle: CitySet, teeth: Vec<CitySet>) -> Self {
        Self::star(vec![handle], teeth.len(), teeth)
    }

    /// Nested handles that each make a comb with the same `distinct` teeth. A tooth is listed at least as often as the
    /// most handles that split it in the same place.
    pub fn star(mut handles: Vec<CitySet>, distinct: usize, mut teeth: Vec<CitySet>) -> Self {
        let (count, crossings) = (handles.len() as u32, (handles.len() * (distinct + 1) + 2 * teeth.len()) as u32);
        handles.sort_unstable();
        teeth.sort_unstable();
        handles.append(&mut teeth);
        Self { sets: handles.into(), handles: count, sense: Sense::AtLeast, crossings }
    }

    /// The handles and the teeth. The set of a subtour cut counts as a tooth.
    pub fn parts(&self) -> (&[CitySet], &[CitySet]) {
        self.sets.split_at(self.handles as usize)
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.sets.iter().map(|set| 2 * size_of::<CitySet>() + size_of_val(&*set.0)).sum::<usize>()
    }

    pub fn violation(&self, counter: &mut CrossingCounter) -> f64 {
        let lack = f64::from(self.crossings) - self.sets.iter().map(|set| counter.crossings(set)).sum::<f64>();
        if self.sense == Sense::Exactly { lack.abs() } else { lack }
    }
}

/// The rows of the degree equations, and that of the forced edge.
pub fn permanent_rows(size: usize, forced: Option<Pair>) -> Vec<Cut> {
    let ends = forced.map(|(u, v)| CitySet::new(size, |city| city == u || city == v));
    (0..size).map(CitySet::single).chain(ends).map(Cut::visited_once).collect()
}

/// Things that belong to cities, in the order of the cities, so that those of a run lie together.
pub struct ByCity<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> ByCity<T> {
    pub fn new(size: usize, items: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // The items come from `flat_map`, over which `for_each` is quicker than `for`.
        let mut starts = vec![0_u32; size + 2];
        items.clone().for_each(|(city, _)| starts[city + 2] += 1);
        for city in 2..size + 2 {
            starts[city] += starts[city - 1];
        }
        let mut sorted = vec![T::default(); starts[size + 1] as usize];
        items.for_each(|(city, item)| {
            sorted[starts[city + 1] as usize] = item;
            starts[city + 1] += 1;
        });
        Self { starts, items: sorted }
    }

    #[inline]
    pub fn of(&self, cities: Range<usize>) -> &[T] {
        &self.items[self.starts[cities.start] as usize..self.starts[cities.end] as usize]
    }
}

/// Measures borders at a point that obeys the degree equations.
pub struct CrossingCounter {
    /// Each edge under its lower end, as its higher end and its value.
    edges: ByCity<(u32, f64)>,
    marks: Vec<bool>,
}

impl CrossingCounter {
    pub fn new(size: usize, support: &[(Pair, f64)]) -> Self {
        let edges = ByCity::new(size, support.iter().map(|&((u, v), value)| (u, (v as u32, value))));
        Self { edges, marks: vec![false; size] }
    }

    pub fn crossings(&mut self, set: &CitySet) -> f64 {
        set.mark(&mut self.marks, true);
        let mut inside = 0.0;
        for run in set.runs() {
            for &(other, value) in self.edges.of(run) {
                inside += if self.marks[other as usize] { value } else { 0.0 };
            }
        }
        set.mark(&mut self.marks, false);
        2.0 * (set.len() as f64 - inside)
    }
}

/// Whether a set's part of a row counts the edges inside it, by `crossings = 2 cities - 2 edges inside`.
pub fn is_written_inside(set: &CitySet) -> bool {
    (2..=SMALL_SET).contains(&set.len())
}

/// The cuts as rows over these edges.
#[inline(never)]
pub fn rows_over(size: usize, cuts: &[&Cut], edges: impl ExactSizeIterator<Item = Pair> + Clone) -> Vec<LpRow> {
    let mut coefficients = vec![0_i32; edges.len()];
    let mut touched = Vec::new();
    let mut marks = vec![false; size];
    let arcs = edges.zip(0_u32..).flat_map(|((u, v), place)| [(u, (v as u32, place)), (v, (u as u32, place))]);
    let arcs = ByCity::new(size, arcs);
    let mut rows = Vec::with_capacity(cuts.len());
    for cut in cuts {
        let mut side = f64::from(cut.crossings);
        for set in &cut.sets {
            let inside = is_written_inside(set);
            side -= if inside { 2.0 * set.len() as f64 } else { 0.0 };
            set.mark(&mut marks, true);
            for run in set.runs() {
                for &(other, place) in arcs.of(run) {
                    if marks[other as usize] == inside {
                        touched.push(place as usize);
                        coefficients[place as usize] += if inside { -1 } else { 1 };
                    }
                }
            }
            set.mark(&mut marks, false);
        }
        let mut terms = Vec::with_capacity(touched.len());
        let taken = touched.drain(..).map(|place| (place, f64::from(std::mem::take(&mut coefficients[place]))));
        terms.extend(taken.filter(|term| term.1 != 0.0));
        rows.push(LpRow { terms, lower: side, upper: if cut.sense == Sense::Exactly { side } else { f64::INFINITY } });
    }
    rows
}
