//! Lower bounds that hold whatever the LP engine got wrong.
//!
//! Any multipliers of the rows give a bound: their sum over the rows' sides, plus the least that each variable can add
//! at its reduced cost. The engine's duals are rounded to fixed point, and the rest is exact integer arithmetic.

use super::core_lp::{CoreLp, Role};
use crate::{
    lp::WarmLp,
    model::{Cost, Deadline, Stop},
};

/// The number of bits after the point.
const FRACTION_BITS: u32 = 40;
pub const ONE: i128 = 1 << FRACTION_BITS;
/// Multipliers are clamped to this, so that no sum overflows.
const LARGEST_MULTIPLIER: f64 = 1e17;
/// Cuts are written out in blocks of no more than about this many entries.
const BLOCK: usize = 1 << 24;

/// A lower bound on the current node, from multipliers of its rows.
#[derive(Clone, Debug, Default)]
pub struct DualBound {
    bound: i128,
    /// The variables that are not fixed, with their reduced costs.
    reduced_costs: Vec<(usize, i128)>,
    /// The places in the LP of the rows that have a multiplier, with that in fixed point.
    pub multipliers: Vec<(usize, i128)>,
}

impl DualBound {
    /// The bound on the objective, from the duals of the last solve.
    pub fn from_duals(lp: &CoreLp, deadline: &Deadline) -> Result<Self, Stop> {
        Self::new(lp, ONE, deadline)
    }

    /// The bound with all costs at 0, after an infeasible solve. If it is positive, there is no solution.
    pub fn from_farkas_ray(lp: &CoreLp, deadline: &Deadline) -> Result<Self, Stop> {
        Self::new(lp, 0, deadline)
    }

    /// Over all variables, whether or not they are in the LP. A cost of 1 counts as `unit`.
    fn new(lp: &CoreLp, unit: i128, deadline: &Deadline) -> Result<Self, Stop> {
        let formulation = &*lp.formulation;
        let variables: Vec<_> = lp.live.iter().copied().filter(|&variable| lp.fixed[variable] != Some(false)).collect();
        let mut reduced: Vec<_> = variables.iter().map(|&at| i128::from(formulation.costs()[at]) * unit).collect();
        let mut bound = i128::from(formulation.offset()) * unit;

        let weighted: Vec<_> = lp.engine.duals().iter().enumerate().filter(|(_, dual)| dual.abs() > 1e-12).collect();
        let mut multipliers = Vec::with_capacity(weighted.len());
        let mut rest = weighted.as_slice();
        // The first block also takes all the permanent rows.
        let mut permanent_rows = rest.iter().take_while(|&&(row, _)| lp.rows[row].role == Role::Permanent).count();
        let mut cuts_per_block = (BLOCK / (variables.len() + 1)).max(16);
        while !rest.is_empty() {
            let (block, later) = rest.split_at((permanent_rows + cuts_per_block).min(rest.len()));
            rest = later;
            permanent_rows = 0;
            let cuts: Vec<_> = block.iter().map(|&(row, _)| &lp.rows[row].shared.cut).collect();
            let rows = formulation.restrict(&cuts, &variables);
            for (row, &(place_in_lp, &dual)) in rows.iter().zip(block) {
                let side = if dual > 0.0 { row.lower } else { row.upper };
                if side.is_finite() {
                    let multiplier = (dual.clamp(-LARGEST_MULTIPLIER, LARGEST_MULTIPLIER) * ONE as f64) as i128;
                    multipliers.push((place_in_lp, multiplier));
                    bound += multiplier * whole(side);
                    for &(place, coefficient) in &row.terms {
                        reduced[place] -= multiplier * whole(coefficient);
                    }
                }
            }
            if rows.iter().map(|row| row.terms.len()).sum::<usize>() < BLOCK / 4 {
                cuts_per_block *= 2;
            }
            if !rest.is_empty() {
                deadline.check()?;
            }
        }

        let mut reduced_costs = Vec::with_capacity(variables.len());
        for (variable, cost) in variables.into_iter().zip(reduced) {
            if lp.fixed[variable].is_some() {
                bound += cost;
            } else {
                bound += cost.min(0);
                reduced_costs.push((variable, cost));
            }
        }
        Ok(Self { bound, reduced_costs, multipliers })
    }

    pub fn is_positive(&self) -> bool {
        self.bound > 0
    }

    /// The bound, rounded up since costs are whole.
    pub fn lower(&self) -> Cost {
        (-(-self.bound >> FRACTION_BITS)).clamp(Cost::MIN.into(), Cost::MAX.into()) as Cost
    }

    /// The variables that are not fixed, with their reduced costs.
    pub fn reduced_costs(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.reduced_costs.iter().map(|&(variable, cost)| (variable, cost as f64 / ONE as f64))
    }

    /// The variables that have the same value in every solution below `upper`, with that value.
    pub fn fixings(&self, upper: Cost) -> impl Iterator<Item = (usize, bool)> + '_ {
        let room = (i128::from(upper - 1) * ONE - self.bound).max(0);
        self.reduced_costs
            .iter()
            .filter(move |(_, cost)| cost.abs() > room)
            .map(|&(variable, cost)| (variable, cost < 0))
    }
}

fn whole(number: f64) -> i128 {
    debug_assert_eq!(number.fract(), 0.0, "a formulation's rows must be integer");
    (number as i64).into()
}
