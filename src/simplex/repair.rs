//! The revised Simplex method in exact integers, from any suggested basis.
//!
//! If the suggestion is right, this solves its two systems and stops. If not, dual pivots reach a
//! feasible basis and primal pivots the optimum. Both follow Bland's rule, so both end.
//! Variables are numbered with the columns first and then a slack for each row.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{
    Rational, StandardForm,
    guide::SuggestedBasis,
    lifting::{Factors, Fractions, Sparse, primes},
    standard::StandardOutcome,
};
use crate::model::{CollectVec, Deadline, Stop};

#[inline(never)]
pub fn solve(
    standard: &StandardForm,
    suggestion: SuggestedBasis,
    deadline: &Deadline,
) -> Result<StandardOutcome, Stop> {
    let program = ScaledProgram::new(standard);
    let mut witness = suggestion.witness;
    let mut basis = Basis::nearest(&program, &suggestion, deadline)?;
    // The first pivot tries the witness; that one exception cannot make the rule cycle.
    let mut first = |rates: &Fractions, wanted: fn(&BigInt) -> bool| {
        let is_wanted = |&variable: &usize| wanted(&rates.numerators[variable]);
        let lowest = (0..rates.numerators.len()).find(is_wanted)?;
        Some(witness.take().filter(is_wanted).unwrap_or(lowest))
    };

    let mut values = basis.values(&program.sides)?;
    // Costs at which the suggested basis is optimal, if it were feasible.
    let mut stand_in: Option<Vec<BigInt>> = None;
    while let Some(leaving) = first(&values, BigInt::is_negative) {
        let mut unit = vec![BigInt::zero(); program.costs.len()];
        unit[leaving] = BigInt::one();
        let rates = basis.rates(&unit)?;
        if !rates.numerators.iter().any(BigInt::is_positive) {
            // The leaving variable is negative, and no other can raise it.
            let mut prices = program.prices(&rates, &BigInt::one());
            if let Some(row) = leaving.checked_sub(program.width) {
                prices[row] = program.row_scales[row].clone().into();
            }
            return Ok(StandardOutcome::Infeasible { prices });
        }
        let gains = basis.rates(stand_in.as_ref().unwrap_or(&program.costs))?.numerators;
        let losses: Vec<BigInt> = gains.iter().map(BigInt::abs).collect_vec();
        stand_in.get_or_insert_with(|| losses.iter().map(|loss| -loss).collect_vec());
        if let Some(entering) = least_ratio(&losses, &rates.numerators) {
            basis = basis.exchange(entering, leaving)?;
        }
        values = basis.values(&program.sides)?;
    }

    loop {
        let gains = basis.rates(&program.costs)?;
        let Some(entering) = first(&gains, BigInt::is_positive) else {
            let prices = program.prices(&gains, &program.cost_scale);
            return Ok(StandardOutcome::Optimal { point: program.columns(&values), prices });
        };
        let falls = basis.values(&program.column(entering))?;
        let Some(leaving) = least_ratio(&values.numerators, &falls.numerators) else {
            let mut ray: Vec<Rational> = program.columns(&falls).into_iter().map(|fall| -fall).collect_vec();
            if let Some(own) = ray.get_mut(entering) {
                *own = Rational::one();
            }
            return Ok(StandardOutcome::Unbounded { point: program.columns(&values), ray });
        };
        basis = basis.exchange(entering, leaving)?;
        values = basis.values(&program.sides)?;
    }
}

/// The first variable at which `above / below` is least, of those where `below` is positive.
fn least_ratio(above: &[BigInt], below: &[BigInt]) -> Option<usize> {
    let candidates = (0..below.len()).filter(|&variable| below[variable].is_positive());
    candidates.min_by(|&a, &b| (&above[a] * &below[b]).cmp(&(&above[b] * &below[a])))
}

/// The standard form with each row, and the objective, scaled to whole numbers.
struct ScaledProgram {
    width: usize,
    rows: Sparse,
    sides: Vec<BigInt>,
    /// For every variable, slacks too.
    costs: Vec<BigInt>,
    row_scales: Vec<BigInt>,
    cost_scale: BigInt,
}

fn common_denominator<'a>(values: impl Iterator<Item = &'a Rational>) -> BigInt {
    let widen = |common: BigInt, below| if common.is_multiple_of(below) { common } else { common.lcm(below) };
    values.map(Rational::denom).fold(BigInt::one(), widen)
}

impl ScaledProgram {
    fn new(standard: &StandardForm) -> Self {
        let scaled = |value: &Rational, scale: &BigInt| value.numer() * (scale / value.denom());
        let mut rows = Vec::new();
        let mut sides = Vec::new();
        let mut row_scales = Vec::new();
        for row in &standard.rows {
            let scale = common_denominator(row.terms.iter().map(|(_, value)| value).chain([&row.at_most]));
            rows.push(row.terms.iter().map(|(column, value)| (*column, scaled(value, &scale))).collect_vec());
            sides.push(scaled(&row.at_most, &scale));
            row_scales.push(scale);
        }
        let cost_scale = common_denominator(standard.columns.iter().map(|column| &column.cost));
        let mut costs = standard.columns.iter().map(|column| scaled(&column.cost, &cost_scale)).collect_vec();
        costs.resize(costs.len() + rows.len(), BigInt::zero());
        Self { width: standard.columns.len(), rows, sides, costs, row_scales, cost_scale }
    }

    /// A variable's coefficient in each row.
    fn column(&self, variable: usize) -> Vec<BigInt> {
        let entry = |(row, terms): (usize, &Vec<(usize, BigInt)>)| match terms.iter().find(|term| term.0 == variable) {
            Some((_, value)) => value.clone(),
            None => u8::from(variable == self.width + row).into(),
        };
        self.rows.iter().enumerate().map(entry).collect_vec()
    }

    fn columns(&self, values: &Fractions) -> Vec<Rational> {
        values.numerators[..self.width]
            .iter()
            .map(|value| Rational::new(value.clone(), values.denominator.clone()))
            .collect_vec()
    }

    /// What an objective, scaled by `scale`, loses for a unit of each unscaled row's slack.
    fn prices(&self, rates: &Fractions, scale: &BigInt) -> Vec<Rational> {
        let below = &rates.denominator * scale;
        rates.numerators[self.width..]
            .iter()
            .zip(&self.row_scales)
            .map(|(rate, by)| Rational::new(-rate * by, below.clone()))
            .collect_vec()
    }

    /// The part of the matrix in these rows and columns.
    fn square(&self, rows: &[usize], columns: &[usize]) -> Sparse {
        let mut places = vec![None; self.width];
        for (place, &column) in columns.iter().enumerate() {
            places[column] = Some(place);
        }
        let kept = |(column, value): &(usize, BigInt)| Some((places[*column]?, value.clone()));
        rows.iter().map(|&row| self.rows[row].iter().filter_map(kept).collect_vec()).collect_vec()
    }
}

/// The basic columns and the rows without slack, whose square part of the matrix is not singular.
struct Basis<'a> {
    program: &'a ScaledProgram,
    deadline: &'a Deadline,
    rows: Vec<usize>,
    columns: Vec<usize>,
    square: Sparse,
    factors: Factors,
}

impl<'a> Basis<'a> {
    /// A large part of a suggestion that may be singular.
    fn nearest(program: &'a ScaledProgram, suggestion: &SuggestedBasis, deadline: &'a Deadline) -> Result<Self, Stop> {
        let square = program.square(&suggestion.rows, &suggestion.columns);
        let factors = Factors::new(&square, primes().next().unwrap_or(2), deadline)?;
        let (rows, columns) = factors.pivots().map(|(row, at)| (suggestion.rows[row], suggestion.columns[at])).unzip();
        Self::new(program, rows, columns, deadline)
    }

    fn new(
        program: &'a ScaledProgram,
        rows: Vec<usize>,
        columns: Vec<usize>,
        deadline: &'a Deadline,
    ) -> Result<Self, Stop> {
        let square = program.square(&rows, &columns);
        // Only the few primes that divide the determinant fail.
        for prime in primes() {
            let factors = Factors::new(&square, prime, deadline)?;
            if factors.pivots().len() == rows.len() {
                return Ok(Self { program, deadline, rows, columns, square, factors });
            }
        }
        Err(Stop::Failed("a basis is singular".to_owned()))
    }

    fn exchange(mut self, entering: usize, leaving: usize) -> Result<Self, Stop> {
        match entering.checked_sub(self.program.width) {
            Some(slack) => self.rows.retain(|&row| row != slack),
            None => self.columns.push(entering),
        }
        match leaving.checked_sub(self.program.width) {
            Some(slack) => self.rows.push(slack),
            None => self.columns.retain(|&column| column != leaving),
        }
        Self::new(self.program, self.rows, self.columns, self.deadline)
    }

    /// The value of every variable in the basic solution for these right sides.
    fn values(&self, sides: &[BigInt]) -> Result<Fractions, Stop> {
        let right: Vec<BigInt> = self.rows.iter().map(|&row| sides[row].clone()).collect_vec();
        let Fractions { numerators, denominator } = self.factors.solve(&self.square, false, &right, self.deadline)?;
        let mut values = vec![BigInt::zero(); self.program.width];
        for (&column, value) in self.columns.iter().zip(numerators) {
            values[column] = value;
        }
        for (terms, side) in self.program.rows.iter().zip(sides) {
            let used: BigInt = terms.iter().map(|(column, coefficient)| coefficient * &values[*column]).sum();
            values.push(side * &denominator - used);
        }
        Ok(Fractions { numerators: values, denominator })
    }

    /// How fast an objective with these costs grows with each non-basic variable; 0 for basic ones.
    fn rates(&self, costs: &[BigInt]) -> Result<Fractions, Stop> {
        let (width, rows) = (self.program.width, &self.program.rows);
        // A slack is its side less its row, so its cost moves onto the columns.
        let mut rates = costs[..width].to_vec();
        for (terms, cost) in rows.iter().zip(&costs[width..]).filter(|(_, cost)| !cost.is_zero()) {
            for (column, coefficient) in terms {
                rates[*column] -= coefficient * cost;
            }
        }
        let right: Vec<BigInt> = self.columns.iter().map(|&column| rates[column].clone()).collect_vec();
        let Fractions { numerators, denominator } = self.factors.solve(&self.square, true, &right, self.deadline)?;
        for rate in &mut rates {
            *rate *= &denominator;
        }
        rates.resize(costs.len(), BigInt::zero());
        for (&row, price) in self.rows.iter().zip(numerators) {
            for (column, coefficient) in &rows[row] {
                rates[*column] -= coefficient * &price;
            }
            rates[width + row] = -price;
        }
        Ok(Fractions { numerators: rates, denominator })
    }
}
