//! A horizontal axis with a tick at each of a few named values.

use super::{
    canvas::Canvas,
    frame::{Frame, Region},
    scale::Scale,
};
use crate::{
    model::{CollectVec, SharedSort},
    report::font::Font,
};

pub struct Stops<'a> {
    names: &'a [&'a str],
    pub scale: Scale,
    /// Where each lies on the scale.
    pub places: Vec<f64>,
    numeric: bool,
}

impl<'a> Stops<'a> {
    pub fn evenly(names: &'a [&'a str]) -> Self {
        let places = (0..names.len()).map(|at| at as f64).collect_vec();
        Self { names, scale: Scale::spanning(-0.4, names.len() as f64 - 0.6), places, numeric: false }
    }

    /// By size if all the names are numbers, and else evenly.
    pub fn by_value(names: &'a [&'a str]) -> Self {
        let number = |name: &&str| name.parse().ok().filter(|number: &f64| number.abs() < 1e15);
        match names.iter().map(number).collect::<Option<Vec<f64>>>() {
            Some(places) => Self { names, scale: Scale::numbers(&places), places, numeric: true },
            None => Self::evenly(names),
        }
    }

    /// Draws a frame below what the canvas holds, whose left edge is at least this far in.
    pub fn frame(&self, canvas: &mut Canvas, least_left: f64, (y, title): (Scale, &str)) -> Frame {
        let mut region = Region::below(canvas, if canvas.font == Font::Screen { 200.0 } else { 135.0 }, &y);
        region.left = region.left.max(least_left);
        let room = (region.right - region.left) / if self.numeric { 4.0 } else { 1.15 * self.names.len() as f64 };
        let labels = self.names.iter().map(|name| canvas.font.fitted(name, room.max(60.0)));
        let mut ticks: Vec<(f64, String)> = self.places.iter().copied().zip(labels).collect_vec();
        ticks.sort_by_number(|tick| tick.0);
        region.horizontal_ticks(canvas, &self.scale, ticks);
        region.vertical_axis(canvas, &y, true);
        region.title_beside(canvas, &y.title(title));
        canvas.bottom = region.bottom + 26.0;
        Frame { region, x: self.scale, y }
    }
}
