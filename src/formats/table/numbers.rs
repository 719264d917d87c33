//! Numbers as spreadsheets write them: with a decimal point or comma, and with groups of thousands.

use crate::{
    formats::lines::{quoted, real},
    model::Error,
};

/// Set thousands apart in some locales, and never mean anything else.
const GROUPERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '\u{2019}'];

/// What sets the decimals apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn read(self, cell: &str) -> Option<f64> {
        let plain = match self {
            Self::Point => real(cell),
            Self::Comma if cell.contains('.') => None,
            Self::Comma => real(&cell.replace(',', ".")),
        };
        plain.or_else(|| self.read_formatted(cell))
    }

    /// With thousands in groups, a typographic minus or a degree sign.
    #[inline(never)]
    fn read_formatted(self, cell: &str) -> Option<f64> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let cell = cell.trim_end_matches('°');
        let (sign, digits) = cell.strip_prefix(['-', '\u{2212}']).map_or(("", cell), |digits| ("-", digits));
        let (whole, decimals) = digits.split_once(mark).unwrap_or((digits, ""));
        let groups: Vec<&str> = whole.split(|letter| letter == other || GROUPERS.contains(&letter)).collect();
        let is_digits = |group: &&str| group.bytes().all(|byte| byte.is_ascii_digit());
        let is_grouped = groups.iter().all(is_digits)
            && (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
        if groups.len() > 1 && !is_grouped {
            return None;
        }
        let point = if digits.contains(mark) { "." } else { "" };
        real(&format!("{sign}{}{point}{decimals}", groups.concat()))
    }
}

/// Whether a cell is a number in any locale.
pub fn is_number(cell: &str) -> bool {
    Mark::Point.read(cell).or_else(|| Mark::Comma.read(cell)).is_some()
}

/// A cell and its line.
type Sighting = Option<(String, usize)>;

/// What the numbers of a file show of its decimal mark.
#[derive(Default)]
pub struct Evidence {
    point: Sighting,
    comma: Sighting,
    /// Like `1.234`.
    unclear_point: Sighting,
    /// Like `1,234`.
    unclear_comma: Sighting,
}

impl Evidence {
    pub fn see(&mut self, cell: &str, line: usize) {
        let has_comma = cell.contains(',');
        let could_be_news = (has_comma && self.comma.is_none()) || (self.point.is_none() && cell.contains('.'));
        if !could_be_news {
            return;
        }
        let sighting = match (Mark::Point.read(cell), Mark::Comma.read(cell)) {
            (Some(_), None) => &mut self.point,
            (None, Some(_)) => &mut self.comma,
            (Some(_), Some(_)) if has_comma => &mut self.unclear_comma,
            (Some(_), Some(_)) => &mut self.unclear_point,
            (None, None) => return,
        };
        sighting.get_or_insert_with(|| (cell.to_owned(), line));
    }

    /// The mark. Where no number settles it, `1.234` has decimals unless semicolons set the cells
    /// apart, and `1,234` only if they do. Numbers that stay below 1,000 settle it by that alone.
    pub fn mark(self, separator: Option<u8>, has_no_thousands: bool) -> Result<Mark, Error> {
        let has_semicolons = separator == Some(b';');
        match self {
            Self { point: Some((point, line)), comma: Some((comma, comma_line)), .. } => Err(Error::at(
                line.max(comma_line),
                format!(
                    "{} on line {line} has a decimal point and {} on line {comma_line} a decimal comma; use one of them",
                    quoted(&point),
                    quoted(&comma)
                ),
            )),
            Self { point: Some(_), .. } | Self { comma: None, unclear_point: None, unclear_comma: None, .. } => {
                Ok(Mark::Point)
            }
            Self { comma: Some(_), .. } => Ok(Mark::Comma),
            Self { unclear_comma: None, .. } if !has_semicolons || has_no_thousands => Ok(Mark::Point),
            Self { unclear_point: None, .. } if has_semicolons || has_no_thousands => Ok(Mark::Comma),
            Self { unclear_comma: Some((cell, line)), .. } | Self { unclear_point: Some((cell, line)), .. } => {
                Err(Error::at(
                    line,
                    format!(
                        "{} is ambiguous: it could have three decimals or a thousands separator; \
                     save the numbers without separators, or with four decimals",
                        quoted(&cell)
                    ),
                ))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_all(cells: &[&str], separator: u8) -> Result<Vec<Option<f64>>, String> {
        let mut evidence = Evidence::default();
        for cell in cells.iter() {
            evidence.see(cell, 1);
        }
        let mark = evidence.mark(Some(separator), false).map_err(|error| error.to_string())?;
        Ok(cells.iter().map(|cell| mark.read(cell)).collect())
    }

    #[test]
    fn one_clear_number_settles_the_others() {
        assert_eq!(read_all(&["1.234", "0,5"], b';'), Ok(vec![Some(1234.0), Some(0.5)]));
        assert_eq!(read_all(&["1.234", "0.500"], b';'), Ok(vec![Some(1.234), Some(0.5)]));
        assert_eq!(read_all(&["1,234", "1,234.5"], b','), Ok(vec![Some(1234.0), Some(1234.5)]));
        assert_eq!(read_all(&["\u{2212}1 234,5", "1,5E+2"], b';'), Ok(vec![Some(-1234.5), Some(150.0)]));
    }

    #[test]
    fn unclear_numbers_follow_the_separator_or_are_refused() {
        assert_eq!(read_all(&["1.234"], b','), Ok(vec![Some(1.234)]));
        assert_eq!(read_all(&["1,234"], b';'), Ok(vec![Some(1.234)]));
        assert!(read_all(&["1.234"], b';').unwrap_err().contains("ambiguous"));
        assert!(read_all(&["1,234"], b',').unwrap_err().contains("ambiguous"));
        assert!(read_all(&["1.5", "2,5"], b';').unwrap_err().contains("use one of them"));
    }

    #[test]
    fn what_only_looks_like_a_number_is_none() {
        for cell in ["", "-", ".", ",", "1,23,4", "1 2", "--1", "nan", "1e999", "12.5.2024", "1.2,3.4"] {
            assert!(!is_number(cell), "{cell}");
        }
    }
}
