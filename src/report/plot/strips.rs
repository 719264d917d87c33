//! Distributions in lanes: a box, its whiskers and the points themselves.

use super::{
    canvas::{Canvas, thinned},
    lanes::{Lane, Lanes},
    scale::Scale,
    shape::{INK, WHITE},
    style::Style,
};
use crate::statistics;
use crate::{model::CollectVec, report::ratio::Basis};

pub struct Strip {
    pub style: Style,
    pub basis: Basis,
    /// Sorted.
    pub values: Vec<f64>,
    /// The least and the greatest value that a theorem allows.
    pub bound: Option<(f64, f64)>,
}

const MOST_POINTS: usize = 60;

/// Draws a strip in each lane, and notes how to read them.
pub fn draw(canvas: &mut Canvas, lanes: Vec<Lane>, strips: &[Strip], axis: (&Scale, &str), heading: &str) {
    let lanes = Lanes::draw(canvas, lanes, axis, heading);
    for (at, strip) in strips.iter().enumerate() {
        let drawer = Drawer { lanes: &lanes, scale: axis.0, strip, y: lanes.middle(at) };
        drawer.range_of_bound(canvas);
        drawer.values(canvas);
        drawer.ends_of_bound(canvas);
    }
    canvas.notes.push("Boxes span the quartiles, with the median marked; whiskers reach the extremes.".into());
    canvas.note_if(strips.iter().any(|strip| strip.values.len() > MOST_POINTS), "Crowded points are thinned.");
}

struct Drawer<'a> {
    lanes: &'a Lanes,
    scale: &'a Scale,
    strip: &'a Strip,
    y: f64,
}

impl Drawer<'_> {
    fn x(&self, value: f64) -> f64 {
        self.lanes.region.x(self.scale, value)
    }

    fn range_of_bound(&self, canvas: &mut Canvas) {
        if let Some((least, most)) = self.strip.bound.filter(|bound| bound.0 <= self.scale.high()) {
            canvas.rectangle((self.x(least), self.y - 3.0), (self.x(most), self.y + 3.0), INK.faded(0.2));
        }
    }

    /// A bar at each end, or an arrow where it leaves the axis.
    fn ends_of_bound(&self, canvas: &mut Canvas) {
        let Some((least, most)) = self.strip.bound else { return };
        let reach = 0.38 * self.lanes.height;
        for bound in [least, most].into_iter().filter(|&bound| bound <= self.scale.high()) {
            canvas.line([(self.x(bound), self.y - reach), (self.x(bound), self.y + reach)], INK, 1.8);
        }
        if most > self.scale.high() {
            // The values have an arrow of their own if they leave the axis too.
            let drop = if self.strip.values.last() > Some(&self.scale.high()) { 6.5 } else { 0.0 };
            let [tail, tip] = self.lanes.beyond(self.y + drop);
            canvas.arrow(tail, tip, INK, 1.2);
        }
    }

    fn values(&self, canvas: &mut Canvas) {
        let (Strip { style, basis, values, .. }, y) = (self.strip, self.y);
        let Some(&worst) = values.last() else { return };
        let quantile = |share| statistics::quantile(values, share);
        let [least, lower, median, upper, most] = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| self.x(quantile(share)));
        let (colour, half) = (style.colour, 0.32 * self.lanes.height);
        let corners = [(lower, y - half), (upper, y - half), (upper, y + half), (lower, y + half), (lower, y - half)];
        if *basis == Basis::Optimum {
            canvas.area(corners, colour.faded(0.16));
        }
        canvas.line([(least, y), (lower, y)], colour, 0.8);
        canvas.line([(upper, y), (most, y)], colour, 0.8);
        if worst > self.scale.high() {
            let [tail, tip] = self.lanes.beyond(y);
            canvas.arrow(tail, tip, colour, 1.2);
        }

        // Multiples of the golden ratio spread neighbours evenly over the strip's height. The worst comes first.
        let jitter = |rank: usize| ((0.5 + rank as f64 * 0.618_034).fract() - 0.5) * 1.5 * half;
        let on_axis = values.iter().rev().filter(|&&value| value <= self.scale.high());
        let points = on_axis.enumerate().map(|(rank, &value)| (self.x(value), y + jitter(rank))).collect_vec();
        for point in thinned(points, MOST_POINTS) {
            canvas.marker(point, style.marker_among(values.len()).on(*basis));
        }
        canvas.line(corners, colour, 1.0);
        if quantile(0.5) <= self.scale.high() {
            let bar = [(median, y - half), (median, y + half)];
            if upper - lower > 8.0 {
                canvas.line(bar, WHITE, 4.4);
            }
            canvas.line(bar, colour, 2.4);
        }
    }
}
