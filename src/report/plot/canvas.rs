//! A picture that grows downward. [`super::svg`] and [`super::picture`] write it.

use super::{
    shape::{Colour, INK, Label, Paint, Point, Shape},
    style::Marker,
};
use crate::{
    model::CollectVec,
    report::font::{BOLD, Font, POINT},
};

/// The distance between lines of text.
pub const LINE: f64 = 15.0;

/// What a picture is laid out for.
#[derive(Clone, Copy)]
pub struct Medium {
    pub width: f64,
    pub font: Font,
}

impl Medium {
    pub const SCREEN: Self = Self { width: 696.0, font: Font::Screen };

    /// Paper, with this width in points.
    pub fn print(points: f64) -> Self {
        Self { width: points * POINT, font: Font::Print }
    }
}

pub struct Canvas {
    pub width: f64,
    pub font: Font,
    /// The lower edge of what has been laid out so far.
    pub bottom: f64,
    /// Above the picture in SVG, and the start of its caption in LaTeX.
    pub title: String,
    /// Sentences below the picture in SVG, and the rest of its caption in LaTeX.
    pub notes: Vec<String>,
    pub(super) shapes: Vec<Shape>,
}

impl Canvas {
    pub fn new(medium: Medium, title: String) -> Self {
        Self { width: medium.width, font: medium.font, bottom: 2.0, title, notes: Vec::new(), shapes: Vec::new() }
    }

    pub fn line(&mut self, points: impl Into<Vec<Point>>, colour: Colour, thickness: f64) {
        self.path(points.into(), Paint::Stroke(colour, thickness));
    }

    pub fn dashes(&mut self, points: impl Into<Vec<Point>>, colour: Colour) {
        self.path(points.into(), Paint::Dashes(colour, 1.4));
    }

    pub fn area(&mut self, corners: impl Into<Vec<Point>>, colour: Colour) {
        self.path(corners.into(), Paint::Fill(colour));
    }

    fn path(&mut self, points: Vec<Point>, paint: Paint) {
        if points.len() > 1 {
            self.shapes.push(Shape::Path(points, paint));
        }
    }

    pub fn rectangle(&mut self, (left, top): Point, (right, bottom): Point, colour: Colour) {
        self.area([(left, top), (right, top), (right, bottom), (left, bottom)], colour);
    }

    pub fn dot(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.shapes.push(Shape::Circle(centre, radius, Paint::Fill(colour)));
    }

    pub fn ring(&mut self, centre: Point, radius: f64, colour: Colour, thickness: f64) {
        self.shapes.push(Shape::Circle(centre, radius, Paint::Stroke(colour, thickness)));
    }

    pub fn marker(&mut self, centre: Point, marker: Marker) {
        let colour = marker.style.colour.faded(marker.opacity);
        match (marker.outline(centre), marker.hollow) {
            (None, false) => self.dot(centre, marker.radius, colour),
            (None, true) => self.ring(centre, marker.radius, colour, 1.0),
            (Some(corners), false) => self.area(corners, colour),
            (Some(mut corners), true) => {
                corners.push(corners[0]);
                self.line(corners, colour, 1.0);
            }
        }
    }

    /// A small ×.
    pub fn cross(&mut self, (x, y): Point) {
        self.line([(x - 4.0, y - 4.0), (x + 4.0, y + 4.0)], INK, 1.4);
        self.line([(x - 4.0, y + 4.0), (x + 4.0, y - 4.0)], INK, 1.4);
    }

    /// A line with a head at its end, if there is room for one.
    pub fn arrow(&mut self, from: Point, to: Point, colour: Colour, thickness: f64) {
        let head = 3.0 + 3.5 * thickness;
        if distance(from, to) < head {
            return self.line([from, to], colour, thickness);
        }
        self.line([from, toward(to, from, head - 1.0, 0.0)], colour, thickness);
        self.area([to, toward(to, from, head, 0.42 * head), toward(to, from, head, -0.42 * head)], colour);
    }

    /// Text whose middle height is at the point.
    pub fn text(&mut self, at: Point, label: Label) {
        if !label.text.is_empty() {
            self.shapes.push(Shape::Text(at, label));
        }
    }

    pub fn width_of(&self, label: &Label) -> f64 {
        self.font.width(&label.text) * if label.bold { BOLD } else { 1.0 }
    }

    /// The label, shortened until it fits.
    pub fn fitted(&self, label: Label, room: f64) -> Label {
        Label { text: self.font.fitted(&label.text, if label.bold { room / BOLD } else { room }), ..label }
    }

    /// The label in at most so many lines that fit.
    pub fn wrapped(&self, label: &Label, room: f64, most_lines: usize) -> Vec<Label> {
        let room = if label.bold { room / BOLD } else { room };
        let mut lines = self.font.wrapped(&label.text, room);
        if lines.len() > most_lines {
            let kept: usize = lines[..most_lines - 1].iter().map(|line| line.len()).sum();
            let rest = &label.text[label.text.floor_char_boundary(kept)..];
            lines.truncate(most_lines - 1);
            lines.push(self.font.fitted(rest.trim_start(), room));
        }
        lines.into_iter().map(|text| Label { text, ..label.clone() }).collect_vec()
    }

    /// Adds a sentence to the notes, if it applies.
    pub fn note_if(&mut self, applies: bool, note: &str) {
        if applies {
            self.notes.push(note.into());
        }
    }
}

pub fn distance(from: Point, to: Point) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

/// The point this far from one toward another, and this far to the side.
pub fn toward(from: Point, to: Point, along: f64, aside: f64) -> Point {
    let length = distance(from, to).max(f64::MIN_POSITIVE);
    let (x, y) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
    (from.0 + along * x - aside * y, from.1 + along * y + aside * x)
}

/// At most so many of the points. Those that would all but cover an earlier one go first, so outliers stay.
pub fn thinned(mut points: Vec<Point>, most: usize) -> Vec<Point> {
    let mut cell = 1.0;
    while points.len() > most {
        let mut taken = std::collections::HashSet::new();
        points.retain(|(x, y)| taken.insert(((x / cell) as i32, (y / cell) as i32)));
        cell *= 1.3;
    }
    points
}
