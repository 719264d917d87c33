//! Linear and integer programming: a problem states a [`Formulation`], and either driver solves it.

mod any_formulation;
mod derivation;
#[cfg(not(feature = "highs"))]
mod dual_simplex;
mod formulation;
#[cfg(feature = "highs")]
mod highs;
mod named_row;
mod one_shot;
mod reference;
mod row;
mod search;
#[cfg(test)]
mod tests;
mod warm;

use any_formulation::{AnyCut, AnyFormulation, AnySolution, with_erased};
pub(crate) use derivation::{Derivation, TreeWriter, set_word, words};
#[cfg(not(feature = "highs"))]
pub(crate) use dual_simplex::DualSimplex as Lp;
pub(crate) use formulation::{Constraint, Effort, Formulation, Point, Start};
#[cfg(feature = "highs")]
pub(crate) use highs::Highs as Lp;
pub(crate) use named_row::NamedRow;
pub(crate) use one_shot::{Domain, Outcome, solve_once};
pub(crate) use reference::ilp;
pub(crate) use row::{LpColumn, LpRow};
pub(crate) use search::{Certifiable, branch_and_cut, certify, relaxation};
pub(crate) use warm::{BasisStatus, Entity, LpStatus, WarmLp};

/// The engine behind `good_lp` in this build.
pub(crate) const ENGINE: &str = if cfg!(feature = "highs") { "highs" } else { "microlp" };

/// The engines of this build, for the record of an experiment.
pub(crate) fn engines() -> String {
    if cfg!(feature = "highs") { ENGINE.into() } else { format!("built-in dual simplex; {ENGINE} for ilp") }
}
