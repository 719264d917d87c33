//! The solutions of one instance, or the stages of one run, side by side.

mod curves;
mod labels;
mod layout;
mod panel;

use self::panel::{Look, MOST_BACKGROUND, MOST_NUMBERS};
use super::{
    canvas::{Canvas, LINE, Medium, distance},
    shape::{FAINT_INK, INK, Label, Point},
    style::Style,
};
use crate::{
    model::{CollectVec, Drawing, Error, limits, shared_and_own},
    report::{escape::shortened, font::Font, number, study::problem_title},
    results::{Figure, Panel},
    statistics,
};

const GAP: f64 = 14.0;
/// The tallest panel on a screen, and on paper.
const TALLEST: (f64, f64) = (300.0, 160.0);
/// What the rows of a figure may take of a printed page.
const PAGE: f64 = 700.0;

pub fn draw(figure: &Figure, medium: Medium) -> Result<Canvas, Error> {
    let reference = figure.panels.iter().find(|panel| panel.algorithm.is_none());
    let Some(Panel { drawing: model, .. }) = reference.or(figure.panels.last()) else {
        return Err(Error::new(format!("{:?} has no solution to draw", figure.instance)));
    };
    if !figure.panels.iter().all(|panel| is_sound(&panel.drawing, model.vertices)) {
        return Err(Error::new(format!("the drawing of {:?} does not fit its vertices", figure.instance)));
    }
    let solution = [&model.edges[..], &model.added].concat();
    let laid_out =
        || layout::points(model.vertices, if model.background.is_empty() { &solution } else { &model.background });
    let plan = Plan::new(model.points.clone().unwrap_or_else(laid_out), &model.labels, medium);
    let drawings = figure.panels.iter().map(|panel| compared(figure, panel, reference)).collect_vec();

    let mut canvas = Canvas::new(medium, title(figure));
    let mut is_whole = true;
    let last_stage = figure.panels.iter().rposition(|panel| panel.algorithm.is_some());
    let mut next = 0;
    for Row { columns, is_labelled } in plan.rows(figure) {
        let panels = next..figure.panels.len().min(next + columns);
        next = panels.end;
        let width = plan.width(columns);
        let (points, height) = plan.fitted(columns);
        let lefts = || (0..columns).map(|column| (width + GAP) * column as f64);
        let captions = figure.panels[panels.clone()].iter().map(|panel| vec![Label::new(&panel.caption)]);
        write_row(&mut canvas, lefts().zip(captions).collect_vec(), width);

        let top = canvas.bottom + 2.0;
        for (left, at) in lefts().zip(panels.clone()) {
            let panel = &figure.panels[at];
            let colour = if panel.algorithm.is_some() { Style::numbered(panel.style).colour } else { INK };
            let is_unfinished = figure.steps_of.is_some() && last_stage.is_some_and(|last| at < last);
            let plain = if is_unfinished { FAINT_INK } else { colour };
            let placed: Vec<Point> = points.iter().map(|(x, y)| (left + x, top + y)).collect_vec();
            let corners = ((left, top), (left + width, top + height));
            is_whole &= panel::draw(&mut canvas, &drawings[at], &placed, corners, &Look { colour, plain, is_labelled });
        }
        canvas.bottom = top + height + 4.0;
        let reasons = figure.panels[panels].iter().map(|panel| panel.reasons.iter().map(Label::new).collect_vec());
        write_row(&mut canvas, lefts().zip(reasons).collect_vec(), width);
        canvas.bottom += GAP - 4.0;
    }
    canvas.bottom -= GAP - 4.0;

    canvas.notes.clone_from(&figure.notes);
    explain(&mut canvas, figure, &drawings, model);
    canvas.note_if(!is_whole, "Labels that find no room are left out.");
    Ok(canvas)
}

fn title(figure: &Figure) -> String {
    let (problem, instance) = (problem_title(&figure.problem), shortened(&figure.instance, 70));
    match &figure.steps_of {
        Some(algorithm) => format!("{problem}: the steps of {} on {instance}", shortened(algorithm, 40)),
        None => format!("{problem}: {instance}"),
    }
}

/// Beside a reference, an algorithm's own edges count as added.
fn compared(figure: &Figure, panel: &Panel, reference: Option<&Panel>) -> Drawing {
    let mut drawing = panel.drawing.clone();
    if let Some(reference) = reference.filter(|_| figure.steps_of.is_none()) {
        (drawing.edges, drawing.added) = shared_and_own(&drawing.edges, &reference.drawing.edges);
    }
    drawing
}

fn explain(canvas: &mut Canvas, figure: &Figure, drawings: &[Drawing], model: &Drawing) {
    let any = |has: fn(&Drawing) -> bool| drawings.iter().any(has);
    let heavy = match figure.steps_of {
        Some(_) => "Heavy edges are new in their stage.",
        None => "Heavy edges are those that the first panel lacks.",
    };
    canvas.note_if(any(|drawing| !drawing.added.is_empty()), heavy);
    canvas.note_if(any(|drawing| !drawing.removed.is_empty()), "Dashed ones are dropped.");
    canvas.note_if(any(|drawing| !drawing.trail.is_empty()), "Bold numbers give the order of the arrows.");
    canvas.note_if(any(|drawing| drawing.trail.len() > MOST_NUMBERS), "Only some arrows have one.");
    canvas.note_if(model.points.is_none(), "The instance has no coordinates: lengths here are not costs.");
    let too_many = format!("Its {} are too many to draw.", number::counted(model.background.len(), "edge"));
    canvas.note_if(model.background.len() > MOST_BACKGROUND, &too_many);
}

/// Writes some paragraphs at each left edge, and moves below the longest.
fn write_row(canvas: &mut Canvas, columns: Vec<(f64, Vec<Label>)>, width: f64) {
    let top = canvas.bottom;
    for (left, paragraphs) in columns {
        let lines = paragraphs.iter().flat_map(|paragraph| canvas.wrapped(paragraph, width, 3)).collect_vec();
        canvas.bottom = canvas.bottom.max(top + LINE * lines.len() as f64);
        for (line, label) in lines.into_iter().enumerate() {
            canvas.text((left, top + LINE * line as f64 + 6.0), label);
        }
    }
}

#[inline(never)]
fn is_sound(drawing: &Drawing, vertices: usize) -> bool {
    let Drawing { edges, background, added, removed, trail, marked, ringed, .. } = drawing;
    let mut named =
        [edges, background, added, removed, trail].into_iter().flatten().flatten().chain(marked).chain(ringed);
    let placed = |points: &Vec<[f64; 2]>| points.len() == vertices && points.iter().flatten().all(|x| x.is_finite());
    vertices <= limits::VERTICES && named.all(|&vertex| vertex < vertices) && drawing.points.as_ref().is_none_or(placed)
}

#[derive(Clone, Copy)]
struct Row {
    columns: usize,
    is_labelled: bool,
}

/// How the panels are sized and arranged.
struct Plan {
    points: Vec<[f64; 2]>,
    centre: Point,
    extent: Point,
    /// The space between the vertices and the frame.
    inset: f64,
    has_labels: bool,
    /// The labels are too long for a small panel.
    has_names: bool,
    medium: Medium,
}

impl Plan {
    fn new(points: Vec<[f64; 2]>, labels: &[String], medium: Medium) -> Self {
        let [across, up] = [0, 1].map(|axis| statistics::range(points.iter().map(|at| at[axis])).unwrap_or_default());
        Self {
            centre: (across.0.midpoint(across.1), up.0.midpoint(up.1)),
            extent: (across.1 - across.0, up.1 - up.0),
            inset: if labels.is_empty() { 10.0 } else { 21.0 },
            has_labels: !labels.is_empty(),
            has_names: labels.iter().any(|label| label.chars().count() > 3),
            points,
            medium,
        }
    }

    fn rows(&self, figure: &Figure) -> Vec<Row> {
        let mut count = figure.panels.len();
        let mut rows = Vec::new();
        // Of many solutions, only the first has the names, in a row of its own.
        let has_key = self.has_names && count > 4 && figure.steps_of.is_none();
        if has_key {
            rows.push(Row { columns: 1, is_labelled: true });
            count -= 1;
        }
        let is_flat = self.extent.1 < 0.4 * self.extent.0;
        let has_long_trail = figure.panels.iter().any(|panel| panel.drawing.trail.len() > 12);
        let is_crowded = figure.steps_of.is_some() && count <= 6 && (has_long_trail || self.points.len() > 16);
        let wants_room = count == 4 || is_crowded || (is_flat && count > 4) || (self.has_names && !has_key);
        let mut columns = count.min(if wants_room { 2 } else { 3 });
        let key_height = if has_key { self.fitted(1).1 } else { 0.0 };
        let height =
            |columns| key_height + count.div_ceil(columns) as f64 * (self.fitted(columns).1 + GAP + 2.0 * LINE);
        while self.medium.font == Font::Print && height(columns) > PAGE && columns < 5 {
            columns += 1;
        }
        let needs_labels = self.has_names || figure.steps_of.is_some();
        let is_labelled =
            !has_key && self.width(columns) > 150.0 && (needs_labels || (self.has_labels && self.is_airy(columns)));
        rows.extend(vec![Row { columns, is_labelled }; count.div_ceil(columns)]);
        rows
    }

    /// Whether there is room for a number between any two vertices.
    fn is_airy(&self, columns: usize) -> bool {
        let points = self.fitted(columns).0;
        points.iter().enumerate().all(|(at, &point)| points[..at].iter().all(|&other| distance(point, other) > 22.0))
    }

    fn width(&self, columns: usize) -> f64 {
        (self.medium.width + GAP) / columns as f64 - GAP
    }

    /// The points centred in a panel, undistorted and with y downward, and the panel's height.
    fn fitted(&self, columns: usize) -> (Vec<Point>, f64) {
        let width = self.width(columns);
        let tallest = width.min(if self.medium.font == Font::Screen { TALLEST.0 } else { TALLEST.1 });
        let inset = self.inset.min(0.13 * width);
        let zoom = ((width - 2.0 * inset) / self.extent.0).min((tallest - 2.0 * inset) / self.extent.1);
        let zoom = if zoom.is_finite() { zoom } else { 0.0 };
        // A flat layout gets room for bent edges above and below.
        let height = (self.extent.1 * zoom + 2.0 * inset).max((self.extent.1 * zoom + 0.2 * width).min(0.6 * width));
        let height = height.min(tallest).max(60.0);
        let place =
            |&[x, y]: &[f64; 2]| (width / 2.0 + (x - self.centre.0) * zoom, height / 2.0 - (y - self.centre.1) * zoom);
        (self.points.iter().map(place).collect_vec(), height)
    }
}
