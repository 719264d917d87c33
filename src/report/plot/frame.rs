//! A pair of axes on a canvas.

use super::{
    canvas::{Canvas, LINE},
    scale::Scale,
    shape::{FAINT_INK, GRID, Label, Point},
};
use crate::{model::CollectVec, report::font::Font};

/// A rectangle of the canvas.
#[derive(Clone, Copy)]
pub struct Region {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// How far a tick's label may reach past the end of its axis.
const OVERHANG: f64 = 6.0;
/// The least space between the labels of two ticks.
const TICK_GAP: f64 = 8.0;

impl Region {
    /// The canvas's full width below what it holds, less the room for a vertical axis with this scale.
    pub fn below(canvas: &Canvas, height: f64, scale: &Scale) -> Self {
        let left = 26.0 + canvas.font.widest(scale.ticks(0.05).iter().map(|tick| &tick.1));
        let top = canvas.bottom + 4.0;
        Self { left, top, right: canvas.width - OVERHANG, bottom: top + height }
    }

    pub fn x(&self, scale: &Scale, value: f64) -> f64 {
        self.left + scale.place(value) * (self.right - self.left)
    }

    pub fn y(&self, scale: &Scale, value: f64) -> f64 {
        self.bottom - scale.place(value) * (self.bottom - self.top)
    }

    /// The lower edge with its ticks, and their grid lines.
    pub fn horizontal_axis(&self, canvas: &mut Canvas, scale: &Scale) {
        let length = self.right - self.left;
        let widest = canvas.font.widest(scale.ticks(40.0 / length).iter().map(|tick| &tick.1));
        self.horizontal_ticks(canvas, scale, scale.ticks((widest + TICK_GAP).max(length / 12.0).max(24.0) / length));
    }

    /// The same with these ticks, in rising order. A label that would touch the one before it is left out.
    pub fn horizontal_ticks(&self, canvas: &mut Canvas, scale: &Scale, ticks: Vec<(f64, String)>) {
        let mut taken = f64::NEG_INFINITY;
        for (value, label) in ticks {
            let (x, half) = (self.x(scale, value), canvas.font.width(&label) / 2.0);
            canvas.line([(x, self.top), (x, self.bottom)], GRID, 0.8);
            canvas.line([(x, self.bottom), (x, self.bottom + 4.0)], FAINT_INK, 0.8);
            let centre = x.min(self.right + OVERHANG - half).max(self.left - OVERHANG + half);
            if centre - half >= taken + 3.0 {
                canvas.text((centre, self.bottom + 13.0), Label::new(label).centred());
                taken = centre + half;
            }
        }
        canvas.line([(self.left, self.bottom), (self.right, self.bottom)], FAINT_INK, 0.8);
    }

    /// The left edge with its ticks, and their grid lines.
    pub fn vertical_axis(&self, canvas: &mut Canvas, scale: &Scale, labelled: bool) {
        let length = self.bottom - self.top;
        for (value, label) in scale.ticks((length / 12.0).max(18.0) / length) {
            let y = self.y(scale, value);
            canvas.line([(self.left, y), (self.right, y)], GRID, 0.8);
            canvas.line([(self.left - 4.0, y), (self.left, y)], FAINT_INK, 0.8);
            if labelled {
                canvas.text((self.left - 7.0, y), Label::new(label).ending());
            }
        }
        canvas.line([(self.left, self.top), (self.left, self.bottom)], FAINT_INK, 0.8);
    }

    /// Writes the title of the horizontal axis, and moves the canvas's bottom below it.
    pub fn title_below(&self, canvas: &mut Canvas, title: &str) {
        canvas.bottom = self.bottom + 23.0;
        for line in canvas.wrapped(&Label::new(title).centred(), canvas.width, 2) {
            let half = canvas.width_of(&line) / 2.0;
            let x = self.left.midpoint(self.right).min(canvas.width - half).max(half);
            canvas.text((x, canvas.bottom + LINE / 2.0), line);
            canvas.bottom += LINE;
        }
        canvas.bottom += 3.0;
    }

    /// Writes the title of the vertical axis, which may reach down beside the labels of the horizontal one.
    pub fn title_beside(&self, canvas: &mut Canvas, title: &str) {
        let label = canvas.fitted(Label::new(title).upright(), self.bottom - self.top + 22.0);
        let y = self.top.midpoint(self.bottom).max(self.top + canvas.width_of(&label) / 2.0);
        canvas.text((7.0, y), label);
    }
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub region: Region,
    pub x: Scale,
    pub y: Scale,
}

impl Frame {
    /// Draws titled axes across the canvas, below what it holds.
    pub fn draw(canvas: &mut Canvas, x: (Scale, &str), y: (Scale, &str)) -> Self {
        let height = if canvas.font == Font::Screen { 300.0 } else { 170.0 };
        Self::draw_in(canvas, Region::below(canvas, height, &y.0), x, y)
    }

    pub fn draw_in(
        canvas: &mut Canvas,
        region: Region,
        (x, x_title): (Scale, &str),
        (y, y_title): (Scale, &str),
    ) -> Self {
        region.horizontal_axis(canvas, &x);
        region.vertical_axis(canvas, &y, true);
        region.title_below(canvas, &x.title(x_title));
        region.title_beside(canvas, &y.title(y_title));
        Self { region, x, y }
    }

    /// Where a pair of values lies on the canvas.
    pub fn at(&self, (x, y): (f64, f64)) -> Point {
        (self.region.x(&self.x, x), self.region.y(&self.y, y))
    }

    #[inline(never)]
    pub fn path(&self, values: impl IntoIterator<Item = (f64, f64)>) -> Vec<Point> {
        values.into_iter().map(|pair| self.at(pair)).collect_vec()
    }

    /// A horizontal line across the frame.
    pub fn level(&self, value: f64) -> Vec<Point> {
        let y = self.region.y(&self.y, value);
        vec![(self.region.left, y), (self.region.right, y)]
    }
}
