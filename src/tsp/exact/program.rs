//! The integer program: a variable for each surviving edge, degree equations, subtour cuts and combs.

use super::{
    bound::{HeldKarp, SubtourOptimum, SurvivingEdges},
    cut::{CitySet, CrossingCounter, Cut, permanent_rows, rows_over},
    numbering::{Pair, TourNumbering},
    separation::{violated_combs, violated_subtours},
};
use crate::{
    graph::neighbours::Space,
    lp::{Constraint, Effort, Formulation, LpRow, Point},
    model::{Cost, Deadline, Random, SharedSort, random},
    tsp::Tour,
};

/// The first LP has this many of the most promising edges for each city.
const CORE_PER_CITY: usize = 3;
/// How many shrunk graphs are searched for handles once the cheaper cuts gain little.
const SHRINKINGS: usize = 4;

pub struct TourProgram<'a> {
    pub numbering: &'a TourNumbering<'a>,
    /// In increasing order.
    pub edges: Vec<Pair>,
    /// Each cost has the rounded penalties of its ends added, which keeps the numbers small.
    costs: Vec<Cost>,
    pub shifts: Vec<Cost>,
    offset: Cost,
    core: Vec<usize>,
    first_cuts: Vec<Cut>,
    random: Random,
    /// The kicks of local search for each tour that is made from a fractional point.
    kicks: usize,
}

impl<'a> TourProgram<'a> {
    /// The program over the surviving edges and those of a tour, which keep it feasible.
    pub fn new(
        bound: &HeldKarp<'a>,
        subtour: &SubtourOptimum,
        survivors: &SurvivingEdges,
        tour: &Tour,
        kicks: usize,
    ) -> Self {
        let numbering = bound.numbering;
        let promising = survivors.edges.iter().map(|edge| edge.1);
        let mut edges: Vec<_> = promising.clone().chain(numbering.edges_of(tour)).collect();
        edges.sort_unstable();
        edges.dedup();
        let core = promising.take(CORE_PER_CITY * numbering.size()).chain(numbering.edges_of(tour));
        let core = core.chain(subtour.support.iter().map(|edge| edge.0));
        let shifts: Vec<_> = bound.best.penalties.iter().map(|penalty| penalty / bound.scale).collect();
        Self {
            numbering,
            costs: edges.iter().map(|&(u, v)| numbering.cost((u, v)) + shifts[u] + shifts[v]).collect(),
            offset: -2 * shifts.iter().sum::<Cost>(),
            core: core.filter_map(|edge| edges.binary_search(&edge).ok()).collect(),
            edges,
            shifts,
            first_cuts: subtour.cuts.clone(),
            random: random::stream(0, &["branch-and-cut"]),
            kicks,
        }
    }

    fn support(&self, point: &Point<Cut>) -> Vec<(Pair, f64)> {
        point.support.iter().map(|&variable| (self.edges[variable], point.values[variable])).collect()
    }
}

/// A tour from the edges with the highest values, improved by local search.
pub fn guided_tour(
    numbering: &TourNumbering,
    mut support: Vec<(Pair, f64)>,
    candidates: &[Pair],
    kicks: usize,
    random: &mut Random,
    deadline: &Deadline,
) -> Tour {
    // The fullest edges come first, and the shortest among equals.
    support.sort_by_number(|&(edge, _)| numbering.cost(edge));
    support.sort_by_number(|&(_, value)| -(value * 1e6).round() as i64);
    numbering.improve(
        numbering.greedy_tour(support.into_iter().map(|edge| edge.0)),
        candidates,
        kicks,
        random,
        deadline,
    )
}

impl Formulation for TourProgram<'_> {
    type Solution = Tour;
    type Cut = Cut;

    fn costs(&self) -> &[Cost] {
        &self.costs
    }

    fn offset(&self) -> Cost {
        self.offset
    }

    fn rows(&self) -> Vec<Cut> {
        permanent_rows(self.numbering.size(), self.numbering.forced())
    }

    fn first_cuts(&self) -> Vec<Cut> {
        self.first_cuts.clone()
    }

    fn core(&self) -> Option<Vec<usize>> {
        Some(self.core.clone())
    }

    fn separate(&mut self, point: &Point<Cut>, deadline: &Deadline) -> Vec<Cut> {
        let (size, support) = (self.numbering.size(), self.support(point));
        let mut cuts = violated_subtours(size, &support, deadline);
        if !point.integral {
            let shrinkings = if point.stalled { SHRINKINGS } else { 0 };
            cuts.extend(violated_combs(size, &support, point.cuts, shrinkings, &mut self.random, deadline));
        }
        cuts
    }

    fn solution(&self, chosen: &[usize]) -> Option<(Tour, Cost)> {
        let edges = chosen.iter().map(|&variable| self.edges[variable]);
        let tour = self.numbering.greedy_tour(edges.clone());
        let mut walked: Vec<_> = self.numbering.edges_of(&tour).collect();
        walked.sort_unstable();
        let length = self.numbering.length(&tour);
        edges.eq(walked).then_some((tour, length))
    }

    fn round(&mut self, point: &Point<Cut>, deadline: &Deadline) -> Option<(Tour, Cost)> {
        if self.kicks == 0 {
            return None;
        }
        let open = self.core.iter().filter(|&&variable| !point.eliminated[variable]);
        let mut candidates: Vec<_> = open.chain(point.support).map(|&variable| self.edges[variable]).collect();
        candidates.sort_unstable();
        candidates.dedup();
        let tour =
            guided_tour(self.numbering, self.support(point), &candidates, self.kicks, &mut self.random, deadline);
        let length = self.numbering.length(&tour);
        Some((tour, length))
    }

    /// A tour crosses a border an even number of times: twice, or at least four times. The sets of the LP's cuts whose
    /// crossings are nearest to three come first.
    fn splits(&mut self, point: &Point<Cut>) -> Vec<[Cut; 2]> {
        let mut counter = CrossingCounter::new(self.numbering.size(), &self.support(point));
        let mut sets: Vec<&CitySet> = point.cuts.iter().flat_map(|cut| &cut.sets).filter(|set| set.len() > 2).collect();
        sets.sort_unstable();
        sets.dedup();
        let mut rated: Vec<_> = sets.into_iter().map(|set| ((counter.crossings(set) - 3.0).abs(), set)).collect();
        rated.retain(|&(distance, _)| distance < 0.7);
        rated.sort_by_number(|&(distance, _)| distance);
        rated.truncate(self.effort().probes);
        let split = |set: &CitySet| [Cut::visited_once(set.clone()), Cut::visited_twice_or_more(set.clone())];
        rated.into_iter().map(|(_, set)| split(set)).collect()
    }

    fn effort(&self) -> Effort {
        Effort {
            little_gain: 0.03,
            root_patience: 5,
            node_patience: 3,
            cuts_per_round: 10 + self.numbering.size() / 4,
            largest_cosine: 0.7,
            slack_rounds: 2,
            probes: 10,
            probe_pivots: 50,
        }
    }
}

impl Constraint<TourProgram<'_>> for Cut {
    fn restrict(program: &TourProgram, cuts: &[&Self], variables: &[usize]) -> Vec<LpRow> {
        rows_over(program.numbering.size(), cuts, variables.iter().map(|&variable| program.edges[variable]))
    }

    fn violations(program: &TourProgram, cuts: &[&Self], point: &Point<Self>) -> Vec<f64> {
        let mut counter = CrossingCounter::new(program.numbering.size(), &program.support(point));
        cuts.iter().map(|cut| cut.violation(&mut counter)).collect()
    }

    fn bytes(&self) -> usize {
        self.bytes()
    }
}
