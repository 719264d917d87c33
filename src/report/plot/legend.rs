//! The key below a plot.

use super::{
    canvas::Canvas,
    shape::{Colour, Label, Point},
    style::{Marker, Style},
};
use crate::model::CollectVec;

#[derive(Clone, Copy)]
pub enum Key {
    Marker(Marker),
    /// A line with the style's marker on it.
    Series(Style),
    Line(Colour),
    /// A short upright line.
    Bar(Colour),
    Dashes(Colour),
    Arrow(Colour),
    Area(Colour),
    Cross,
    Blank,
}

const KEY_WIDTH: f64 = 28.0;
const GAP: f64 = 14.0;
const LINE_HEIGHT: f64 = 16.0;
/// To stay within so many rows, long labels are shortened to leave room for two columns.
const MOST_ROWS: usize = 18;

/// Adds the entries below everything else, in as many columns as fit.
pub fn draw(canvas: &mut Canvas, mut entries: Vec<(Key, Label)>) {
    let is_tall = fewest_rows(canvas, &entries) > MOST_ROWS;
    let room = if is_tall { (canvas.width - GAP) / 2.0 } else { canvas.width };
    for (_, label) in &mut entries {
        *label = canvas.fitted(label.clone(), room - KEY_WIDTH);
    }
    let rows = fewest_rows(canvas, &entries);
    let widths = column_widths(canvas, &entries, rows);

    let mut left = ((canvas.width - total(&widths)) / 2.0).max(0.0);
    for (column, width) in entries.chunks(rows).zip(widths) {
        for (row, (key, label)) in column.iter().enumerate() {
            let y = canvas.bottom + LINE_HEIGHT * (row as f64 + 0.5);
            draw_key(canvas, *key, (left, y));
            canvas.text((left + KEY_WIDTH, y), label.clone());
        }
        left += width;
    }
    canvas.bottom += LINE_HEIGHT * rows as f64 + 2.0;
}

fn fewest_rows(canvas: &Canvas, entries: &[(Key, Label)]) -> usize {
    let fits = |&rows: &usize| total(&column_widths(canvas, entries, rows)) <= canvas.width;
    (1..entries.len()).find(fits).unwrap_or(entries.len().max(1))
}

/// Each with the gap after it.
fn column_widths(canvas: &Canvas, entries: &[(Key, Label)], rows: usize) -> Vec<f64> {
    let widest = |column: &[(Key, Label)]| column.iter().map(|entry| canvas.width_of(&entry.1)).fold(0.0, f64::max);
    entries.chunks(rows).map(|column| KEY_WIDTH + widest(column) + GAP).collect_vec()
}

fn total(column_widths: &[f64]) -> f64 {
    column_widths.iter().sum::<f64>() - GAP
}

fn draw_key(canvas: &mut Canvas, key: Key, (left, y): Point) {
    let (stroke, middle) = ([(left, y), (left + 22.0, y)], (left + 11.0, y));
    match key {
        Key::Marker(marker) => canvas.marker(middle, marker),
        Key::Series(style) => {
            canvas.line(stroke, style.colour, 1.6);
            canvas.marker(middle, style.marker(3.6));
        }
        Key::Line(colour) => canvas.line(stroke, colour, 2.0),
        Key::Bar(colour) => canvas.line([(middle.0, y - 6.0), (middle.0, y + 6.0)], colour, 2.0),
        Key::Dashes(colour) => canvas.dashes(stroke, colour),
        Key::Arrow(colour) => canvas.arrow(stroke[0], stroke[1], colour, 2.0),
        Key::Area(colour) => canvas.rectangle((left, y - 5.0), (left + 22.0, y + 5.0), colour),
        Key::Cross => canvas.cross(middle),
        Key::Blank => {}
    }
}
