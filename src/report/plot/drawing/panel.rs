//! One drawing in its frame.

use std::collections::HashMap;

use super::{
    curves::{Room, along},
    labels::Labeller,
};
use crate::{
    model::{CollectVec, Drawing},
    report::plot::{
        canvas::{Canvas, distance, thinned, toward},
        shape::{Colour, FAINT_INK, GRID, INK, Label, Point, WHITE},
    },
};

pub const MOST_BACKGROUND: usize = 3000;
const MOST_DOTS: usize = 400;
/// With more edges, the background is a texture, in which no single edge is followed.
const MOST_BENT_BACKGROUND: usize = 200;
/// A longer trail has a number only on some of its steps.
pub const MOST_NUMBERS: usize = 30;
const BACKGROUND: Colour = Colour::hex(0xBEBEBE);
const TEXTURE: Colour = Colour::hex(0xD4D4D4);

/// How a panel is painted.
pub struct Look {
    /// Of the added edges, the trail and the marked vertices.
    pub colour: Colour,
    /// Of the other edges.
    pub plain: Colour,
    pub is_labelled: bool,
}

/// Returns whether every label found room.
#[inline(never)]
pub fn draw(canvas: &mut Canvas, drawing: &Drawing, points: &[Point], corners: (Point, Point), look: &Look) -> bool {
    let ((left, top), (right, bottom)) = corners;
    canvas.line([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], GRID, 1.0);
    let weight = (12.0 / (points.len() as f64).sqrt()).clamp(0.35, 1.0);
    let clearance = if points.len() > MOST_DOTS { 0.0 } else { (60.0 / points.len() as f64).min(4.0) };
    let room = Room { points, corners, clearance };

    let mut faint_pen = Pen::new(&room);
    if drawing.background.len() <= MOST_BENT_BACKGROUND {
        faint_pen.stroke(canvas, &drawing.background, BACKGROUND, 0.7 * weight);
    } else if drawing.background.len() <= MOST_BACKGROUND {
        Pen::new(&Room { clearance: 0.0, ..room }).stroke(canvas, &drawing.background, TEXTURE, 0.8 * weight);
    }
    let mut pen = Pen::new(&room);
    pen.stroke(canvas, &drawing.edges, look.plain, 1.2 * weight);
    pen.stroke(canvas, &drawing.added, look.colour, 2.6 * weight);
    for &edge in &drawing.removed {
        canvas.dashes(pen.line(edge), FAINT_INK.faded(0.6));
    }
    let mut middles = Vec::new();
    for &step in &drawing.trail {
        let line = pen.line(step);
        middles.push(along(&line, 0.5).0);
        draw_step(canvas, line, look.colour, weight);
    }
    draw_vertices(canvas, drawing, points, look.colour, weight);

    let mut labeller = Labeller::new(&room, &pen.lines, &faint_pen.lines);
    let mut is_whole = true;
    for (step, &middle) in middles.iter().enumerate().step_by(middles.len().div_ceil(MOST_NUMBERS).max(1)) {
        is_whole &= labeller.place(canvas, middle, 3.0, Label::new((step + 1).to_string()).bold());
    }
    if look.is_labelled && drawing.trail.is_empty() {
        for (name, &point) in drawing.labels.iter().zip(points) {
            let label = canvas.fitted(Label::new(name).faint(), 0.4 * (right - left));
            is_whole &= labeller.place(canvas, point, 6.0, label);
        }
    }
    is_whole
}

/// Draws edges so that none hides another.
struct Pen<'a> {
    room: &'a Room<'a>,
    copies: HashMap<[usize; 2], usize>,
    lines: Vec<Vec<Point>>,
}

impl<'a> Pen<'a> {
    fn new(room: &'a Room<'a>) -> Self {
        Self { room, copies: HashMap::new(), lines: Vec::new() }
    }

    fn line(&mut self, [u, v]: [usize; 2]) -> Vec<Point> {
        let copies = self.copies.entry([u.min(v), u.max(v)]).or_default();
        let line = self.room.line([u, v], *copies);
        *copies += 1;
        self.lines.push(line.clone());
        line
    }

    fn stroke(&mut self, canvas: &mut Canvas, edges: &[[usize; 2]], colour: Colour, thickness: f64) {
        for trail in trails(self.room.points.len(), edges) {
            let mut points = vec![self.room.points[trail[0]]];
            for step in trail.windows(2) {
                points.extend(&self.line([step[0], step[1]])[1..]);
            }
            canvas.line(points, colour, thickness);
        }
    }
}

/// A line with a head halfway, if there is room for one.
fn draw_step(canvas: &mut Canvas, line: Vec<Point>, colour: Colour, weight: f64) {
    let head = 7.0 * weight;
    if distance(line[0], line[line.len() - 1]) > 1.5 * head {
        let (middle, onward) = along(&line, 0.5);
        let corners = [(0.6, 0.0), (-0.4, 0.42), (-0.4, -0.42)];
        canvas.area(corners.map(|(ahead, aside)| toward(middle, onward, ahead * head, aside * head)), colour);
    }
    canvas.line(line, colour, 1.2 * weight);
}

fn draw_vertices(canvas: &mut Canvas, drawing: &Drawing, points: &[Point], colour: Colour, weight: f64) {
    if points.len() <= MOST_DOTS {
        for &point in points {
            canvas.dot(point, 1.7 * weight, INK);
        }
    }
    for point in thinned(drawing.marked.iter().map(|&vertex| points[vertex]).collect_vec(), 5 * MOST_DOTS) {
        if points.len() <= MOST_DOTS {
            canvas.dot(point, 4.6 * weight, WHITE);
        }
        canvas.dot(point, 3.9 * weight, colour);
    }
    for &vertex in &drawing.ringed {
        canvas.ring(points[vertex], 5.6 * weight * weight.sqrt(), INK, weight);
    }
}

/// The edges joined into walks, which take far less room in a file than a line for each.
fn trails(vertices: usize, edges: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut incident = vec![Vec::new(); vertices];
    for (edge, &[u, v]) in edges.iter().enumerate() {
        incident[u].push((edge, v));
        incident[v].push((edge, u));
    }
    let (odd, even): (Vec<usize>, Vec<usize>) = (0..vertices).partition(|&vertex| incident[vertex].len() % 2 == 1);
    let mut used = vec![false; edges.len()];
    let mut trails = Vec::new();
    for start in odd.into_iter().chain(even) {
        while !incident[start].is_empty() {
            let mut trail = vec![start];
            while let Some((edge, next)) = incident[trail[trail.len() - 1]].pop() {
                trail.extend((!std::mem::replace(&mut used[edge], true)).then_some(next));
            }
            trails.extend((trail.len() > 1).then_some(trail));
        }
    }
    trails
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trails_hold_every_edge_once() {
        let edges = [[0, 1], [0, 2], [0, 3], [1, 2], [4, 5], [4, 6], [5, 6], [7, 7]];
        let trails = trails(9, &edges);
        let mut walked: Vec<_> =
            trails.iter().flat_map(|t| t.windows(2)).map(|e| [e[0].min(e[1]), e[0].max(e[1])]).collect();
        walked.sort_unstable();
        assert_eq!(walked, edges);
    }
}
