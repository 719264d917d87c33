//! Exact solutions of square integer systems, by Dixon's p-adic lifting (1982).
//!
//! The matrix is factored once, modulo a prime that fits a machine word. Each solve with those
//! factors gives one more digit of the solution in that base, and enough digits determine its
//! fractions. No long number enters the elimination, and the result is verified before it is used.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::model::{Deadline, Stop};

/// The rows of a matrix, each as its columns that are not zero.
pub type Sparse = Vec<Vec<(usize, BigInt)>>;

/// Fractions over one positive denominator.
pub struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

/// The primes below 2^32, largest first.
pub fn primes() -> impl Iterator<Item = u64> {
    let is_prime = |&number: &u32| (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor));
    (2..=u32::MAX).rev().filter(is_prime).map(u64::from)
}

/// One step of Gaussian elimination.
struct Elimination {
    row: usize,
    column: usize,
    inverse: u64,
    /// The rest of the pivot's row, and the multiples of that row taken from the later ones.
    upper: Vec<(usize, u64)>,
    lower: Vec<(usize, u64)>,
}

pub struct Factors {
    prime: u64,
    steps: Vec<Elimination>,
}

impl Factors {
    /// Eliminates the sparsest columns first, each by the sparsest row that it meets.
    pub fn new(matrix: &Sparse, prime: u64, deadline: &Deadline) -> Result<Self, Stop> {
        let size = matrix.len();
        let mut dense = vec![vec![0; size]; size];
        let (mut in_row, mut in_column) = (vec![0_usize; size], vec![0_usize; size]);
        for (row, terms) in matrix.iter().enumerate() {
            for (column, value) in terms {
                dense[row][*column] = residue(value, prime);
                in_row[row] += usize::from(dense[row][*column] != 0);
                in_column[*column] += usize::from(dense[row][*column] != 0);
            }
        }
        let (mut rows, mut columns): (Vec<usize>, Vec<usize>) = ((0..size).collect(), (0..size).collect());
        let mut steps = Vec::new();
        while let Some(at) = (0..columns.len()).min_by_key(|&at| in_column[columns[at]]) {
            deadline.check()?;
            let column = columns.swap_remove(at);
            let meeting: Vec<usize> = rows.iter().copied().filter(|&row| dense[row][column] != 0).collect();
            let Some(&row) = meeting.iter().min_by_key(|&&row| in_row[row]) else { continue };
            rows.retain(|&other| other != row);
            let inverse = inverse(dense[row][column], prime);
            let upper: Vec<_> = columns.iter().map(|&at| (at, dense[row][at])).filter(|term| term.1 != 0).collect();
            for &(at, _) in &upper {
                in_column[at] -= 1;
            }
            let others = meeting.into_iter().filter(|&other| other != row);
            let lower: Vec<_> = others.map(|other| (other, dense[other][column] * inverse % prime)).collect();
            for &(other, factor) in &lower {
                in_row[other] -= 1;
                for &(at, value) in &upper {
                    let before = dense[other][at];
                    dense[other][at] = less(before, factor, value, prime);
                    let change = isize::from(dense[other][at] != 0) - isize::from(before != 0);
                    in_row[other] = in_row[other].wrapping_add_signed(change);
                    in_column[at] = in_column[at].wrapping_add_signed(change);
                }
            }
            steps.push(Elimination { row, column, inverse, upper, lower });
        }
        Ok(Self { prime, steps })
    }

    /// The row and the column of each pivot. Together they make a square part that is not singular.
    pub fn pivots(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + '_ {
        self.steps.iter().map(|step| (step.row, step.column))
    }

    /// Solves the system of the factored matrix, or of its transpose. There must be a pivot in every row.
    pub fn solve(
        &self,
        matrix: &Sparse,
        transposed: bool,
        right: &[BigInt],
        deadline: &Deadline,
    ) -> Result<Fractions, Stop> {
        let mut residual = right.to_vec();
        let (mut lifted, mut modulus) = (vec![BigInt::zero(); right.len()], BigInt::one());
        let (mut digits_known, mut next_attempt) = (0, 2);
        loop {
            deadline.check()?;
            let residues = residual.iter().map(|value| residue(value, self.prime)).collect();
            let digits = if transposed { self.substitute_transposed(residues) } else { self.substitute(residues) };
            let digits: Vec<BigInt> = digits.into_iter().map(BigInt::from).collect();
            subtract_product(&mut residual, matrix, transposed, &digits);
            for value in &mut residual {
                *value /= self.prime;
            }
            for (value, digit) in lifted.iter_mut().zip(&digits) {
                *value += digit * &modulus;
            }
            modulus *= self.prime;

            digits_known += 1;
            if digits_known < next_attempt {
                continue;
            }
            next_attempt += next_attempt / 2;
            if let Some(fractions) = reconstruct(&lifted, &modulus, deadline) {
                let mut error: Vec<BigInt> = right.iter().map(|value| value * &fractions.denominator).collect();
                subtract_product(&mut error, matrix, transposed, &fractions.numerators);
                if error.iter().all(BigInt::is_zero) {
                    return Ok(fractions);
                }
            }
        }
    }

    fn substitute(&self, mut right: Vec<u64>) -> Vec<u64> {
        let (prime, mut solution) = (self.prime, vec![0; right.len()]);
        for step in &self.steps {
            for &(row, factor) in &step.lower {
                right[row] = less(right[row], factor, right[step.row], prime);
            }
        }
        for step in self.steps.iter().rev() {
            let rest =
                step.upper.iter().fold(right[step.row], |sum, &(at, value)| less(sum, value, solution[at], prime));
            solution[step.column] = rest * step.inverse % prime;
        }
        solution
    }

    fn substitute_transposed(&self, mut right: Vec<u64>) -> Vec<u64> {
        let (prime, mut solution) = (self.prime, vec![0; right.len()]);
        for step in &self.steps {
            solution[step.row] = right[step.column] * step.inverse % prime;
            for &(at, value) in &step.upper {
                right[at] = less(right[at], value, solution[step.row], prime);
            }
        }
        for step in self.steps.iter().rev() {
            let known = solution[step.row];
            solution[step.row] =
                step.lower.iter().fold(known, |sum, &(at, factor)| less(sum, factor, solution[at], prime));
        }
        solution
    }
}

/// `from - a * b`, modulo the prime.
#[inline]
fn less(from: u64, a: u64, b: u64, prime: u64) -> u64 {
    (from + (prime - a) * b) % prime
}

fn inverse(value: u64, prime: u64) -> u64 {
    (value as i64).extended_gcd(&(prime as i64)).x.rem_euclid(prime as i64) as u64
}

fn residue(value: &BigInt, prime: u64) -> u64 {
    let size = (value.magnitude() % prime).to_u64().unwrap_or_default();
    if value.is_negative() { (prime - size) % prime } else { size }
}

fn subtract_product(from: &mut [BigInt], matrix: &Sparse, transposed: bool, vector: &[BigInt]) {
    for (row, terms) in matrix.iter().enumerate() {
        for (column, value) in terms {
            let (target, source) = if transposed { (*column, row) } else { (row, *column) };
            from[target] -= value * &vector[source];
        }
    }
}

/// The fractions, with both parts below the root of half the modulus, that have these residues.
#[inline(never)]
fn reconstruct(residues: &[BigInt], modulus: &BigInt, deadline: &Deadline) -> Option<Fractions> {
    let half: BigInt = modulus >> 1;
    let bound = half.sqrt();
    let centred = |value: BigInt| match value % modulus {
        high if high > half => high - modulus,
        low => low,
    };
    let mut denominator = BigInt::one();
    for residue in residues {
        // Euclid's algorithm, stopped half way, gives what the denominator still lacks.
        let (mut previous, mut remainder) = (modulus.clone(), centred(residue * &denominator).abs());
        let (mut previous_factor, mut factor) = (BigInt::zero(), BigInt::one());
        while remainder > bound {
            let (quotient, rest) = previous.div_rem(&remainder);
            let next_factor = previous_factor + quotient * &factor;
            (previous, remainder, previous_factor, factor) = (remainder, rest, factor, next_factor);
        }
        denominator *= factor;
        if denominator > bound || deadline.passed() {
            return None;
        }
    }
    Some(Fractions {
        numerators: residues.iter().map(|residue| centred(residue * &denominator)).collect(),
        denominator,
    })
}
