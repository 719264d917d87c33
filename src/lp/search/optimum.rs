//! The LP's optimum, in terms of the formulation's variables.

use super::core_lp::CoreLp;
use crate::lp::WarmLp;

/// Values this close to 0 or 1 count as whole.
const INTEGRALITY: f64 = 1e-6;

/// The optimum of the LP, by variable.
#[derive(Default)]
pub struct Optimum {
    pub values: Vec<f64>,
    pub support: Vec<usize>,
    pub integral: bool,
}

impl Optimum {
    pub fn read(&mut self, lp: &CoreLp) {
        self.values.resize(lp.fixed.len(), 0.0);
        for variable in self.support.drain(..) {
            self.values[variable] = 0.0;
        }
        for (&variable, &value) in lp.columns.iter().zip(lp.engine.values()).filter(|(_, value)| **value > 1e-9) {
            self.values[variable] = value.min(1.0);
            self.support.push(variable);
        }
        self.support.sort_unstable();
        self.integral = self.support.iter().all(|&variable| !is_fractional(self.values[variable]));
    }
}

pub fn is_fractional(value: f64) -> bool {
    value > INTEGRALITY && value < 1.0 - INTEGRALITY
}
