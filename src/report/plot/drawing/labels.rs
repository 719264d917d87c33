//! Puts each label beside its point, where it covers no other label or vertex and the least of the lines.

use std::f64::consts::TAU;

use super::curves::{Room, to_segment};
use crate::report::plot::{
    canvas::{Canvas, distance},
    shape::{Label, Point},
};

const HALF_HEIGHT: f64 = 5.5;
const DIRECTIONS: usize = 12;

pub struct Labeller<'a> {
    room: &'a Room<'a>,
    lines: &'a [Vec<Point>],
    faint_lines: &'a [Vec<Point>],
    /// The centre and half the width of each label so far.
    taken: Vec<(Point, f64)>,
}

impl<'a> Labeller<'a> {
    pub fn new(room: &'a Room<'a>, lines: &'a [Vec<Point>], faint_lines: &'a [Vec<Point>]) -> Self {
        Self { room, lines, faint_lines, taken: Vec::new() }
    }

    /// Draws the label this far from the point, and says whether there was room.
    pub fn place(&mut self, canvas: &mut Canvas, (x, y): Point, gap: f64, label: Label) -> bool {
        let half = canvas.width_of(&label) / 2.0;
        let centres = (0..DIRECTIONS).map(|turn| {
            let (sin, cos) = (TAU * turn as f64 / DIRECTIONS as f64).sin_cos();
            // Along a box, not an ellipse, so that no corner of the text comes nearer.
            let stretch = 1.0 / sin.abs().max(cos.abs());
            (x + sin * (gap + half * stretch), y - cos * (gap + HALF_HEIGHT * stretch))
        });
        let free = centres.filter(|&centre| self.is_free(centre, half));
        let rank = |&centre: &Point| (is_crossed(self.lines, centre, half), self.flaws((x, y), centre, half) as u32);
        let Some(centre) = free.min_by_key(rank) else { return false };
        self.taken.push((centre, half));
        canvas.text(centre, label.centred());
        true
    }

    #[inline(never)]
    fn is_free(&self, (x, y): Point, half: f64) -> bool {
        let is_apart = |other: Point, across: f64, up: f64| {
            (other.0 - x).abs() > half + across || (other.1 - y).abs() > HALF_HEIGHT + up
        };
        [-1.0, 1.0].iter().all(|side| self.room.holds((x + side * half, y + side * HALF_HEIGHT), 1.0))
            && self.room.points.iter().all(|&point| is_apart(point, 2.0, 2.0))
            && self.taken.iter().all(|&(centre, other)| is_apart(centre, other + 3.0, HALF_HEIGHT + 3.0))
    }

    /// A label should be clear of lines, nearer to its own point than to another vertex, and on the outer side.
    fn flaws(&self, point: Point, centre: Point, half: f64) -> f64 {
        let is_astray = self.room.points.iter().any(|&other| distance(other, centre) < distance(point, centre) - 0.1);
        let inward =
            distance(point, self.room.centre()) + distance(point, centre) - distance(centre, self.room.centre());
        let cuts = cuts(self.lines, centre, half) + 0.3 * cuts(self.faint_lines, centre, half);
        cuts + if is_astray { 150.0 } else { 0.0 } + inward + (centre.0 - point.0).abs()
    }
}

/// Whether a line runs through a label's box.
fn is_crossed(lines: &[Vec<Point>], (x, y): Point, half: f64) -> bool {
    lines.iter().flat_map(|line| line.windows(2)).any(|part| {
        let (across, down) = ((part[1].0 - part[0].0) / 2.0, (part[1].1 - part[0].1) / 2.0);
        let middle = (part[0].0 + across - x, part[0].1 + down - y);
        // They meet unless they lie apart along an axis, or along the segment's normal.
        middle.0.abs() <= half + across.abs()
            && middle.1.abs() <= HALF_HEIGHT + down.abs()
            && (middle.0 * down - middle.1 * across).abs() <= half * down.abs() + HALF_HEIGHT * across.abs()
    })
}

/// How deep the lines cut into a label.
fn cuts(lines: &[Vec<Point>], (x, y): Point, half: f64) -> f64 {
    let reach = (half - HALF_HEIGHT).max(0.0);
    let mut depth = 0.0;
    for probe in [-1.0, -0.5, 0.0, 0.5, 1.0].map(|share| (x + share * reach, y)) {
        for line in lines {
            let gap = line.windows(2).map(|part| to_segment(probe, part[0], part[1])).fold(f64::MAX, f64::min);
            depth += (HALF_HEIGHT + 3.0 - gap).max(0.0).powi(2);
        }
    }
    depth
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::plot::Medium;

    #[test]
    fn a_line_crosses_a_label_only_through_its_box() {
        let crosses = |from, to| is_crossed(&[vec![from, to]], (0.0, 0.0), 30.0);
        assert!(crosses((25.0, -50.0), (25.0, 50.0)) && crosses((-1.0, 0.0), (1.0, 0.0)));
        assert!(!crosses((-50.0, 7.0), (50.0, 7.0)) && !crosses((25.0, 20.0), (45.0, 0.0)));
    }

    #[test]
    fn a_long_name_at_a_bend_goes_beside_the_lines() {
        let points = [(447.0, 224.0), (391.0, 278.0), (400.0, 333.0)];
        let (room, lines) =
            (Room { points: &points, corners: ((12.0, 54.0), (708.0, 354.0)), clearance: 4.0 }, [points.into()]);
        let mut labeller = Labeller::new(&room, &lines, &[]);
        assert!(labeller.place(
            &mut Canvas::new(Medium::SCREEN, String::new()),
            points[1],
            6.0,
            Label::new("Asunción")
        ));
        let (centre, half) = labeller.taken[0];
        assert!(!is_crossed(&lines, centre, half));
    }
}
