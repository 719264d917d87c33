//! What a problem says about its integer program, once for both drivers.

use std::hash::Hash;

use super::LpRow;
use crate::model::{Cost, Deadline};

/// A minimisation over 0/1 variables with integer costs, whose rows have integer coefficients and sides.
///
/// The optimum of the program, with every cut that [`separate`](Self::separate) can give, must be that of the
/// problem, or else the starting solution must be optimal: so variables that cannot improve on it may be left out.
pub trait Formulation: Sized {
    type Solution: 'static;
    /// [`LpRow`], unless the problem has a more compact form.
    type Cut: Constraint<Self>;

    /// The cost of each variable.
    fn costs(&self) -> &[Cost];

    /// The part of every solution's cost that no variable carries.
    fn offset(&self) -> Cost {
        0
    }

    /// The rows that never leave the LP. Rows that are many and seldom tight are better given as cuts.
    fn rows(&self) -> Vec<Self::Cut>;

    /// Cuts for the first LP, which may leave it later.
    fn first_cuts(&self) -> Vec<Self::Cut> {
        Vec::new()
    }

    /// The variables of the first LP, or `None` for all. Branch and cut prices the others in when they are needed.
    fn core(&self) -> Option<Vec<usize>> {
        None
    }

    /// Globally valid cuts that the point violates. Repeats and cuts that hold are dropped.
    ///
    /// An integer point that is no solution must get at least one, unless the deadline has passed.
    fn separate(&mut self, point: &Point<Self::Cut>, deadline: &Deadline) -> Vec<Self::Cut>;

    /// The solution in which just these variables are 1, with its cost, which may be below theirs but not above.
    /// `None` if they are no solution.
    fn solution(&self, chosen: &[usize]) -> Option<(Self::Solution, Cost)>;

    /// A heuristic solution, with its cost, guided by a fractional point. Called after some rounds of cuts.
    fn round(&mut self, _point: &Point<Self::Cut>, _deadline: &Deadline) -> Option<(Self::Solution, Cost)> {
        None
    }

    /// Whether the search should end before its next node, as it would at the deadline.
    fn has_spent_its_effort(&self) -> bool {
        false
    }

    /// Ways to branch beside single variables, the most promising first: pairs of rows such that every solution
    /// obeys one of the two and the point neither.
    fn splits(&mut self, _point: &Point<Self::Cut>) -> Vec<[Self::Cut; 2]> {
        Vec::new()
    }

    fn effort(&self) -> Effort {
        Effort::default()
    }
}

/// How branch and cut divides its time.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// Rounds of cuts at the root gain little if they close less than this share of the gap.
    pub little_gain: f64,
    /// The root branches after this many rounds that together gain little.
    pub root_patience: usize,
    /// The same for the other nodes.
    pub node_patience: usize,
    /// The most cuts that enter the LP in one round.
    pub cuts_per_round: usize,
    /// A cut is passed over if its cosine with a better one of the same round reaches this, which must be below 1.
    pub largest_cosine: f64,
    /// A cut leaves the LP after it has been slack for this many rounds.
    pub slack_rounds: usize,
    /// How many variables, and how many splits, strong branching tries.
    pub probes: usize,
    /// The most pivots for each side of each of them.
    pub probe_pivots: usize,
}

impl Default for Effort {
    fn default() -> Self {
        Self {
            little_gain: 0.01,
            root_patience: 50,
            node_patience: 10,
            cuts_per_round: 500,
            largest_cosine: 0.999,
            slack_rounds: 5,
            probes: 8,
            probe_pivots: 50,
        }
    }
}

/// An optimum of the current LP.
pub struct Point<'a, Cut> {
    /// The value of every variable.
    pub values: &'a [f64],
    /// The variables that are not 0, in increasing order.
    pub support: &'a [usize],
    /// Whether every value is 0 or 1.
    pub integral: bool,
    /// Whether a variable is known to be 0 in every solution that beats the best one.
    pub eliminated: &'a [bool],
    /// The cuts in the LP.
    pub cuts: &'a [&'a Cut],
    /// Whether the last rounds of cuts gained little, so that dearer separators are due.
    pub stalled: bool,
    /// The cost of the best solution so far.
    pub upper: Cost,
}

impl<'a, Cut> Point<'a, Cut> {
    /// The same point, with its cuts in another form.
    pub(super) fn among<Other>(&self, cuts: &'a [&'a Other]) -> Point<'a, Other> {
        let Self { values, support, integral, eliminated, stalled, upper, .. } = *self;
        Point { values, support, integral, eliminated, cuts, stalled, upper }
    }
}

/// A constraint that can be written out as a row over any of the variables.
pub trait Constraint<F>: Sized + Eq + Hash + 'static {
    /// Each cut as a row without the variables that are not listed, and with the others named by their place in
    /// the list. A cut's sides and coefficients must not depend on the list.
    fn restrict(formulation: &F, cuts: &[&Self], variables: &[usize]) -> Vec<LpRow>;

    /// How far the point is outside each cut; not positive if it is inside.
    fn violations(formulation: &F, cuts: &[&Self], point: &Point<Self>) -> Vec<f64>;

    /// About how many bytes the cut takes.
    fn bytes(&self) -> usize;
}

impl<F: Formulation> Constraint<F> for LpRow {
    fn restrict(formulation: &F, cuts: &[&Self], variables: &[usize]) -> Vec<LpRow> {
        let mut places = vec![u32::MAX; formulation.costs().len()];
        for (place, &variable) in variables.iter().enumerate() {
            places[variable] = place as u32;
        }
        let listed = |&(variable, coefficient): &(usize, f64)| {
            (places[variable] != u32::MAX).then(|| (places[variable] as usize, coefficient))
        };
        cuts.iter().map(|cut| LpRow { terms: cut.terms.iter().filter_map(listed).collect(), ..**cut }).collect()
    }

    fn violations(_: &F, cuts: &[&Self], point: &Point<Self>) -> Vec<f64> {
        cuts.iter().map(|cut| cut.violation(point.values)).collect()
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(self.terms.as_slice())
    }
}

/// What is known before a driver starts.
pub struct Start<S> {
    /// Any solution.
    pub solution: S,
    /// Its cost.
    pub cost: Cost,
    /// A lower bound on the optimum.
    pub lower: Cost,
}

impl<S> Start<S> {
    /// Keeps a solution if it is cheaper.
    pub fn offer(&mut self, solution: S, cost: Cost) {
        if cost < self.cost {
            self.solution = solution;
            self.cost = cost;
        }
    }
}
