//! An algorithm's colour and marker, the same in every plot.

use std::f64::consts::TAU;

use super::shape::{Colour, INK, Point};
use crate::{model::CollectVec, report::ratio::Basis, results::metadata::AlgorithmInfo};

/// The first twelve are from the colour-blind-safe schemes of Okabe and Ito and of Paul Tol, less those too pale for
/// a line. No eye tells so many colours apart at once, so any twelve styles in a row have unlike markers too.
const COLOURS: [u32; 17] = [
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x882255, 0x999933, 0x332288, 0xEE3377, 0x225522,
    0x663333, 0x888888, 0x44AA99, 0xAA4499, 0x997700, 0x225566,
];
/// For the user's own algorithms, and stronger than the others.
const OWN_COLOURS: [u32; 7] = [0x000000, 0xE00000, 0x7A00E6, 0x0033FF, 0x3DA800, 0xE600D2, 0x00A6C4];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Circle,
    Square,
    Up,
    Diamond,
    Down,
    Plus,
    Star,
    Right,
    Saltire,
    Hourglass,
    Sparkle,
    Left,
}

/// Their number shares no factor with that of the colours, so 204 styles all differ.
const SHAPES: [Shape; 12] = {
    use Shape::*;
    [Circle, Square, Up, Diamond, Down, Plus, Star, Right, Saltire, Hourglass, Sparkle, Left]
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub colour: Colour,
    shape: Shape,
}

impl Style {
    /// For what belongs to no algorithm.
    pub const NEUTRAL: Self = Self { colour: INK, shape: Shape::Circle };

    pub fn of(algorithm: &AlgorithmInfo) -> Self {
        Self::numbered(algorithm.style)
    }

    pub fn numbered(number: usize) -> Self {
        let colours: &[u32] = if number < AlgorithmInfo::FIRST_OWN_STYLE { &COLOURS } else { &OWN_COLOURS };
        Self { colour: Colour::hex(colours[number % colours.len()]), shape: SHAPES[number % SHAPES.len()] }
    }

    pub fn circle(colour: Colour) -> Self {
        Self { colour, shape: Shape::Circle }
    }

    pub fn marker(self, radius: f64) -> Marker {
        Marker { style: self, radius, hollow: false, opacity: 1.0 }
    }

    /// For one point among so many: the more, the smaller and fainter.
    pub fn marker_among(self, points: usize) -> Marker {
        let (radius, opacity) = match points {
            ..=12 => (2.8, 0.8),
            13..=40 => (2.3, 0.65),
            _ => (2.0, 0.5),
        };
        Marker { opacity, ..self.marker(radius) }
    }
}

/// The numbers of the styles of series that are shown together. Where several look the same, the first keeps its
/// number and the others get the next that look different, for as long as there are any.
#[inline(never)]
pub fn told_apart(wanted: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut numbers: Vec<usize> = wanted.into_iter().collect_vec();
    let (mut taken, mut repeats) = (Vec::new(), Vec::new());
    for number in &mut numbers {
        let style = Style::numbered(*number);
        if taken.contains(&style) {
            repeats.push(number);
        } else {
            taken.push(style);
        }
    }
    for number in repeats {
        let Some(free) = least_alike(*number, &taken) else { continue };
        *number = free;
        taken.push(Style::numbered(free));
    }
    numbers
}

/// The next style that is not taken, and if possible has a new colour, and then a new shape.
fn least_alike(after: usize, taken: &[Style]) -> Option<usize> {
    let next = (1..COLOURS.len() * SHAPES.len()).map(|step| after.wrapping_add(step));
    next.filter(|&number| !taken.contains(&Style::numbered(number))).min_by_key(|&number| {
        let Style { colour, shape } = Style::numbered(number);
        (taken.iter().any(|other| other.colour == colour), taken.iter().any(|other| other.shape == shape))
    })
}

#[derive(Clone, Copy)]
pub struct Marker {
    pub style: Style,
    pub radius: f64,
    pub hollow: bool,
    pub opacity: f64,
}

impl Marker {
    /// Hollow for a value against a mere bound.
    pub fn on(self, basis: Basis) -> Self {
        Self { hollow: basis == Basis::Bound, ..self }
    }

    /// The corners, sized so that all shapes look equally heavy; `None` for a circle.
    pub fn outline(self, (x, y): Point) -> Option<Vec<Point>> {
        // Corners lie evenly around the centre, from `turn` clockwise of the top, at these distances in rotation.
        let around = |corners: usize, turn: f64, distances: &[f64]| {
            let corner = |at: usize| {
                let (angle, distance) = (TAU * (turn + at as f64 / corners as f64), distances[at % distances.len()]);
                (x + self.radius * distance * angle.sin(), y - self.radius * distance * angle.cos())
            };
            Some((0..corners).map(corner).collect_vec())
        };
        match self.style.shape {
            Shape::Circle => None,
            Shape::Square => around(4, 0.125, &[1.25]),
            Shape::Up => around(3, 0.0, &[1.4]),
            Shape::Diamond => around(4, 0.0, &[1.3]),
            Shape::Down => around(3, 0.5, &[1.4]),
            Shape::Plus => around(12, -1.0 / 24.0, &[1.35, 1.35, 0.5]),
            Shape::Star => around(10, 0.0, &[1.55, 0.7]),
            Shape::Right => around(3, 0.25, &[1.4]),
            Shape::Saltire => around(12, 1.0 / 12.0, &[1.4, 1.4, 0.52]),
            Shape::Hourglass => around(6, -1.0 / 12.0, &[1.4, 1.4, 0.15]),
            Shape::Sparkle => around(8, 0.0, &[1.75, 0.62]),
            Shape::Left => around(3, 0.75, &[1.4]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hundred_styles_all_differ_and_near_ones_differ_in_colour_and_in_shape() {
        for first in 0..100 {
            for second in first + 1..100 {
                let (one, other) = (Style::numbered(first), Style::numbered(second));
                assert_ne!(one, other);
                assert!(second - first >= 12 || one.colour != other.colour && one.shape != other.shape);
            }
        }
    }

    #[test]
    fn no_built_in_algorithm_has_the_colour_of_a_users_own() {
        for own in (0..20).map(|at| Style::numbered(AlgorithmInfo::own_style(&at.to_string()))) {
            assert!((0..100).all(|number| Style::numbered(number).colour != own.colour));
        }
    }

    #[test]
    fn only_a_repeated_style_changes_and_it_stays_among_the_users_own() {
        let wanted = [1, 2, 4, 8].map(|starts| AlgorithmInfo::own_style(&format!("mine:starts={starts}")));
        assert_eq!(wanted, [18957, 35389, 20442, 41301]);
        assert_eq!(told_apart(wanted), [18957, 35389, 20442, 41303]);
        assert_eq!(told_apart([1000, 1000, 1001]), [1000, 1002, 1001]);

        let styles: Vec<_> = told_apart([1000; 85]).into_iter().map(Style::numbered).collect();
        assert!((1..84).all(|at| !styles[..at].contains(&styles[at])));
        assert!(styles.iter().all(|style| OWN_COLOURS.map(Colour::hex).contains(&style.colour)));
    }
}
