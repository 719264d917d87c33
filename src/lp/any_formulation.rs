//! A formulation with its types erased, so that each driver is compiled once for all problems.

use std::{
    any::Any,
    hash::{Hash, Hasher},
};

use super::{Constraint, Effort, Formulation, LpRow, Point, Start};
use crate::model::{Bounded, Cost, Deadline, Stop};

const NOT_MIXED: &str = "a driver gives back only what its formulation made";

pub type AnySolution = Box<dyn Any>;

/// A cut of any formulation.
pub struct AnyCut {
    cut: Box<dyn Any>,
    equals: fn(&Self, &Self) -> bool,
    hash: fn(&Self, &mut dyn Hasher),
    /// About how many bytes it takes.
    pub bytes: usize,
}

impl AnyCut {
    fn new<F: Formulation>(cut: F::Cut) -> Self {
        Self {
            bytes: cut.bytes(),
            cut: Box::new(cut),
            equals: |a, b| a.typed::<F::Cut>() == b.typed::<F::Cut>(),
            hash: |cut, mut state| cut.typed::<F::Cut>().hash(&mut state),
        }
    }

    pub fn typed<C: 'static>(&self) -> &C {
        self.cut.downcast_ref().expect(NOT_MIXED)
    }
}

impl PartialEq for AnyCut {
    fn eq(&self, other: &Self) -> bool {
        (self.equals)(self, other)
    }
}

impl Eq for AnyCut {}

impl Hash for AnyCut {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.hash)(self, state);
    }
}

/// The methods of [`Formulation`] and of its [`Constraint`].
pub trait AnyFormulation {
    fn costs(&self) -> &[Cost];
    fn offset(&self) -> Cost;
    fn rows(&self) -> Vec<AnyCut>;
    fn first_cuts(&self) -> Vec<AnyCut>;
    fn core(&self) -> Option<Vec<usize>>;
    fn separate(&mut self, point: &Point<AnyCut>, deadline: &Deadline) -> Vec<AnyCut>;
    fn solution(&self, chosen: &[usize]) -> Option<(AnySolution, Cost)>;
    fn round(&mut self, point: &Point<AnyCut>, deadline: &Deadline) -> Option<(AnySolution, Cost)>;
    fn has_spent_its_effort(&self) -> bool;
    /// The two sides of each split follow each other.
    fn splits(&mut self, point: &Point<AnyCut>) -> Vec<AnyCut>;
    fn effort(&self) -> Effort;
    fn restrict(&self, cuts: &[&AnyCut], variables: &[usize]) -> Vec<LpRow>;
    fn violations(&self, cuts: &[&AnyCut], point: &Point<AnyCut>) -> Vec<f64>;
}

impl<F: Formulation> AnyFormulation for F {
    fn costs(&self) -> &[Cost] {
        Formulation::costs(self)
    }

    fn offset(&self) -> Cost {
        Formulation::offset(self)
    }

    fn rows(&self) -> Vec<AnyCut> {
        erased_cuts::<F>(Formulation::rows(self))
    }

    fn first_cuts(&self) -> Vec<AnyCut> {
        erased_cuts::<F>(Formulation::first_cuts(self))
    }

    fn core(&self) -> Option<Vec<usize>> {
        Formulation::core(self)
    }

    fn separate(&mut self, point: &Point<AnyCut>, deadline: &Deadline) -> Vec<AnyCut> {
        erased_cuts::<F>(Formulation::separate(self, &point.among(&typed_cuts(point.cuts)), deadline))
    }

    fn solution(&self, chosen: &[usize]) -> Option<(AnySolution, Cost)> {
        let (solution, cost) = Formulation::solution(self, chosen)?;
        Some((Box::new(solution), cost))
    }

    fn round(&mut self, point: &Point<AnyCut>, deadline: &Deadline) -> Option<(AnySolution, Cost)> {
        let (solution, cost) = Formulation::round(self, &point.among(&typed_cuts(point.cuts)), deadline)?;
        Some((Box::new(solution), cost))
    }

    fn has_spent_its_effort(&self) -> bool {
        Formulation::has_spent_its_effort(self)
    }

    fn splits(&mut self, point: &Point<AnyCut>) -> Vec<AnyCut> {
        erased_cuts::<F>(Formulation::splits(self, &point.among(&typed_cuts(point.cuts))).into_flattened())
    }

    fn effort(&self) -> Effort {
        Formulation::effort(self)
    }

    fn restrict(&self, cuts: &[&AnyCut], variables: &[usize]) -> Vec<LpRow> {
        F::Cut::restrict(self, &typed_cuts(cuts), variables)
    }

    fn violations(&self, cuts: &[&AnyCut], point: &Point<AnyCut>) -> Vec<f64> {
        F::Cut::violations(self, &typed_cuts(cuts), &point.among(&typed_cuts(point.cuts)))
    }
}

fn erased_cuts<F: Formulation>(cuts: Vec<F::Cut>) -> Vec<AnyCut> {
    cuts.into_iter().map(AnyCut::new::<F>).collect()
}

fn typed_cuts<'a, C: 'static>(cuts: &[&'a AnyCut]) -> Vec<&'a C> {
    cuts.iter().map(|cut| cut.typed()).collect()
}

/// Runs a driver from a start of one formulation, and gives the result in that formulation's terms.
pub fn with_erased<S: 'static>(
    Start { solution, cost, lower }: Start<S>,
    driver: impl FnOnce(Start<AnySolution>) -> Result<Bounded<AnySolution>, Stop>,
) -> Result<Bounded<S>, Stop> {
    let Bounded { best, lower } = driver(Start { solution: Box::new(solution), cost, lower })?;
    Ok(Bounded { best: best.map(|solution| *solution.downcast().expect(NOT_MIXED)), lower })
}
