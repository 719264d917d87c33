//! Exact numbers and linear sums as text.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Rational;
use crate::model::CollectVec;

/// The nearest double. Past the range of doubles it is infinite.
pub fn to_f64(value: &Rational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

/// The exact decimal if there is one, as there is for every number of a file, or else the fraction.
pub fn decimal(value: &Rational) -> String {
    let twos = value.denom().trailing_zeros().unwrap_or(0) as u32;
    let (mut rest, mut fives) = (value.denom() >> twos, 0);
    while (&rest % 5_u32).is_zero() {
        rest /= 5;
        fives += 1;
    }
    let places = twos.max(fives);
    if !rest.is_one() || places == 0 {
        return value.to_string();
    }
    let digits = value.numer().abs() * BigInt::from(10).pow(places) / value.denom();
    let digits = format!("{digits:0>width$}", width = places as usize + 1);
    let (whole, part) = digits.split_at(digits.len() - places as usize);
    format!("{}{whole}.{part}", if value.is_negative() { "-" } else { "" })
}

/// The exact value where that is short, or else the nearest double behind a tilde.
pub fn short(value: &Rational) -> String {
    const MOST_BITS: u64 = 64;
    match to_f64(value).abs() {
        _ if value.numer().bits() + value.denom().bits() <= MOST_BITS => decimal(value),
        size if (1e-5..1e16).contains(&size) => format!("~{}", to_f64(value)),
        size if size.is_normal() => format!("~{:e}", to_f64(value)),
        _ => value.to_string(),
    }
}

/// The pieces of a sum such as `8 - 4 x1 + x2`, each with its sign. A constant has the name "".
pub fn sum<'a>(
    terms: impl IntoIterator<Item = (&'a Rational, &'a str)>,
    number: impl Fn(&Rational) -> String,
) -> Vec<String> {
    signed_pieces(terms.into_iter().collect_vec(), &number)
}

fn signed_pieces(terms: Vec<(&Rational, &str)>, number: &dyn Fn(&Rational) -> String) -> Vec<String> {
    let mut pieces = Vec::new();
    for (coefficient, name) in terms {
        let sign = match (pieces.is_empty(), coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => "- ",
            (false, false) => "+ ",
        };
        pieces.push(match coefficient.abs() {
            size if name.is_empty() => format!("{sign}{}", number(&size)),
            size if size.is_one() => format!("{sign}{name}"),
            size => format!("{sign}{} {name}", number(&size)),
        });
    }
    if pieces.is_empty() {
        pieces.push("0".to_owned());
    }
    pieces
}
