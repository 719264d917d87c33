//! How wide text is, so that it can be laid out without a font at hand.

use unicode_width::UnicodeWidthChar;

use super::{escape, tex};
use crate::model::CollectVec;

/// The size of text in pixels. In print it is 8 points.
pub const SIZE: f64 = 12.0;
/// A printer's point in pixels.
pub const POINT: f64 = SIZE / 8.0;
/// Bold text is at most about this much wider.
pub const BOLD: f64 = 1.18;

/// The characters from the space to the tilde in DejaVu Sans, in hundredths of an em. Of the usual sans-serif fonts
/// it is the widest.
const DEJAVU: [u8; 95] = [
    32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34, 84,
    84, 84, 56, 102, 69, 69, 73, 78, 67, 62, 78, 76, 30, 50, 67, 56, 87, 75, 79, 67, 79, 73, 67, 62, 74, 69, 99, 69,
    67, 69, 40, 34, 40, 84, 56, 50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53, 40, 64,
    60, 82, 60, 60, 53, 64, 34, 64, 84,
];
/// The same in the wider of Computer Modern's roman and sans-serif at 8 points.
const COMPUTER_MODERN: [u8; 95] = [
    36, 34, 54, 89, 54, 89, 83, 30, 42, 42, 54, 83, 30, 36, 30, 54, 54, 54, 54, 54, 54, 54, 54, 54, 54, 54, 30, 30, 83,
    83, 83, 51, 83, 80, 76, 77, 82, 73, 70, 84, 80, 39, 55, 83, 67, 98, 80, 83, 73, 83, 79, 60, 77, 80, 80, 110, 80,
    80, 65, 31, 54, 31, 54, 45, 54, 54, 60, 48, 60, 48, 33, 54, 60, 30, 33, 57, 30, 89, 60, 54, 60, 57, 42, 42, 42, 60,
    57, 77, 57, 57, 48, 54, 30, 54, 54,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    /// Whatever an SVG viewer has.
    Screen,
    /// What LaTeX sets.
    Print,
}

impl Font {
    pub fn width(self, text: &str) -> f64 {
        text.chars().map(|letter| self.letter_width(letter)).sum()
    }

    fn letter_width(self, letter: char) -> f64 {
        let widths = if self == Self::Screen { &DEJAVU } else { &COMPUTER_MODERN };
        let ems = match letter {
            ' '..='~' => f64::from(widths[letter as usize - 32]) / 100.0,
            '⌈' | '⌉' | '₂' | '–' | 'µ' => 0.65,
            '−' => 0.84,
            '…' => 1.45,
            _ if self == Self::Screen => letter.width().unwrap_or(0).min(1) as f64 * 1.1,
            _ if tex::symbol(letter).is_some() => 1.1,
            _ => return self.width(&tex::romanised(letter)),
        };
        ems * SIZE
    }

    /// The greatest width among the texts.
    pub fn widest<T: AsRef<str>>(self, texts: impl IntoIterator<Item = T>) -> f64 {
        texts.into_iter().map(|text| self.width(text.as_ref())).fold(0.0, f64::max)
    }

    /// The visible text, less as much of its middle as it takes to fit.
    pub fn fitted(self, text: &str, room: f64) -> String {
        let most = (room / (0.25 * SIZE)) as usize;
        let mut candidates = (1..=most).rev().map(|columns| escape::shortened(text, columns));
        candidates.find(|candidate| self.width(candidate) <= room).unwrap_or_default()
    }

    /// The width of the longest stretch in which [`Self::wrapped`] finds no good place to break.
    pub fn widest_piece(self, text: &str) -> f64 {
        self.widest(text.split_inclusive(BREAKS).map(str::trim_end))
    }

    /// The visible text in lines that fit. They break after spaces; in a word that is too long, after hyphens and
    /// the like; and failing that, anywhere.
    pub fn wrapped(self, text: &str, room: f64) -> Vec<String> {
        let text = escape::visible(text);
        let too_long = |part: &str| self.width(part.trim_end()) > room;
        let words = text.split_inclusive(' ');
        let pieces = words.flat_map(|word| word.split_inclusive(if too_long(word) { BREAKS } else { &[] }));
        let mut lines: Vec<String> = Vec::new();
        for piece in pieces {
            let anywhere = too_long(piece);
            for part in piece.split_inclusive(|_| anywhere) {
                match lines.last_mut() {
                    Some(line) if !too_long(&format!("{line}{part}")) => line.push_str(part),
                    _ => lines.push(part.to_owned()),
                }
            }
        }
        lines.iter().map(|line| line.trim_end().to_owned()).collect_vec()
    }
}

const BREAKS: &[char] = &[' ', '-', '–', ':', '_', '/'];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapped_lines_fit_and_lose_nothing() {
        assert_eq!(Font::Print.wrapped("the cheapest-insertion", 60.0), ["the", "cheapest-", "insertion"]);
        for font in [Font::Screen, Font::Print] {
            let name = "W東".repeat(30);
            let lines = font.wrapped(&name, 100.0);
            assert!(font.widest(&lines) <= 100.0 && lines.concat() == name);
        }
    }
}
