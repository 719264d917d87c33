//! A program of two variables, drawn as in the research report's Figure 1: its constraints, its
//! feasible region, the path of the pivots and the optimum.

mod geometry;
mod view;

use num_traits::{One, Zero};

use self::{
    geometry::{HalfPlane, Limit, Point, Window, dot},
    view::View,
};
use super::plot::{
    Medium,
    canvas::{distance, toward},
    legend::Key,
    shape::{self, Colour, INK},
    style::{Marker, Style},
    svg,
};
use crate::{
    model::{CollectVec, Error},
    simplex::{IntegerOutcome, LinearProgram, Outcome, Rational, Step, short, sum},
};

const MOST_CONSTRAINTS: usize = 200;
const MOST_LISTED: usize = 16;
const REGION: Colour = Colour::hex(0x0072B2);
/// For a region that is a segment or a point.
const THIN_REGION: Colour = Colour::hex(0x96C3E1);
const GREY: Colour = Colour::hex(0x787878);
const BEST: Colour = Colour::hex(0xCC0000);
const CONSTRAINTS: [u32; 6] = [0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0x8C564B, 0x6A3D9A];

/// Refuses a program that [`draw`] does not take.
pub fn check_drawable(program: &LinearProgram) -> Result<(), Error> {
    match (program.variables.len(), program.constraints.len()) {
        (2, ..=MOST_CONSTRAINTS) => Ok(()),
        (2, count) => Err(Error::new(format!("the limit of a plot is {MOST_CONSTRAINTS} constraints, not {count}"))),
        (count, _) => Err(Error::new(format!("a plot needs a program of two variables, and this one has {count}"))),
    }
}

/// The picture as SVG. `outcome` and `steps` are those of the program without its integrality.
pub fn draw(
    program: &LinearProgram,
    outcome: &Outcome,
    integer: Option<&IntegerOutcome>,
    steps: &[Step],
) -> Result<String, Error> {
    check_drawable(program)?;
    let limits = geometry::limits(program);
    let mut path: Vec<(Point, bool)> = steps.iter().map(|step| (pair(&step.point), step.feasible)).collect_vec();
    path.dedup_by(|later, earlier| later.0 == earlier.0);
    let integer_optimum = match integer {
        Some(IntegerOutcome::Optimal { objective, point }) => Some((objective, pair(point))),
        _ => None,
    };
    let shown = path.iter().map(|(point, _)| point).chain(integer_optimum.iter().map(|(_, point)| point));
    let window = window(&limits, outcome, shown.cloned().collect_vec());

    let axes = [0, 1].map(|axis| &*program.variables[axis].name);
    let mut view = View::new(Medium::SCREEN, &window, &title(program, outcome), axes)?;
    draw_region(&mut view, &limits);
    draw_limits(&mut view, &limits);
    draw_path(&mut view, &path);
    draw_outcome(&mut view, program, outcome);
    if let Some((objective, point)) = integer_optimum {
        view.canvas.ring(view.pixel(&point), 8.0, REGION, 2.0);
        let ring = Key::Marker(Marker { hollow: true, ..Style::circle(REGION).marker(6.0) });
        view.add_to_legend(ring, &format!("integer optimum {} at {}", short(objective), place(&point)));
    }
    view.canvas.note_if(integer == Some(&IntegerOutcome::Infeasible), "No integer point is feasible.");
    Ok(svg::write(&view.finish()))
}

fn pair(values: &[Rational]) -> Point {
    [values[0].clone(), values[1].clone()]
}

fn place(point: &Point) -> String {
    format!("({}, {})", short(&point[0]), short(&point[1]))
}

fn title(program: &LinearProgram, outcome: &Outcome) -> String {
    let costs = program.variables.iter().map(|variable| (&variable.cost, &*variable.name));
    let terms = costs.chain([(&program.constant, "")]).filter(|(cost, _)| !cost.is_zero());
    let status = match outcome {
        Outcome::Optimal { objective, .. } => format!("optimum {}", short(objective)),
        Outcome::Infeasible { .. } => "infeasible".to_owned(),
        Outcome::Unbounded { .. } => "unbounded".to_owned(),
    };
    let sense = if program.maximise { "Maximise" } else { "Minimise" };
    let relaxed = if program.has_integers() { ", without integrality" } else { "" };
    format!("{sense} {}{relaxed}: {status}", sum(terms, short).join(" "))
}

/// Shows the points and the region's corners. Without a region to frame, it shows every line.
#[inline(never)]
fn window(limits: &[Limit], outcome: &Outcome, mut points: Vec<Point>) -> Window {
    let halves = || limits.iter().flat_map(|limit| &limit.halves);
    points.extend(halves().flat_map(|half| half.ends_within(halves())));
    if matches!(outcome, Outcome::Infeasible { .. }) || points.iter().all(|point| *point == points[0]) {
        points.extend(halves().filter_map(|half| Some(half.boundary()?.0)));
    }
    let snug = Window::around(&points, 2);
    let region = halves().fold(snug.corners(), |polygon, half| half.clip(&polygon));
    // There is more room on each side where the region goes on.
    let (wide, mut window) = (Window::around(&points, 6), Window::around(&points, 2));
    for axis in 0..2 {
        if region.iter().any(|corner| corner[axis] == snug.low[axis]) {
            window.low[axis].clone_from(&wide.low[axis]);
        }
        if region.is_empty() || region.iter().any(|corner| corner[axis] == snug.high[axis]) {
            window.high[axis].clone_from(&wide.high[axis]);
        }
    }
    window
}

fn draw_region(view: &mut View, limits: &[Limit]) {
    let halves = limits.iter().flat_map(|limit| &limit.halves);
    let region = halves.fold(view.window.corners(), |polygon, half| half.clip(&polygon));
    let at_edge = |corner: &Point| view.window.share(corner).iter().any(|share| share.is_zero() || share.is_one());
    let label = if region.iter().any(at_edge) { "feasible region, which goes on" } else { "feasible region" };
    let corners = region.iter().map(|corner| view.pixel(corner)).collect_vec();
    match corners[..] {
        [] => return view.add_to_legend(Key::Blank, "the feasible region is empty"),
        [point] => view.canvas.dot(point, 12.0, THIN_REGION),
        [from, to] => view.canvas.line([from, to], THIN_REGION, 12.0),
        _ => view.canvas.area(corners, REGION.faded(0.25)),
    }
    view.add_to_legend(Key::Area(if region.len() > 2 { REGION.faded(0.25) } else { THIN_REGION }), label);
}

/// The part of a half-plane's boundary that is in the window, with the inside to its left.
fn boundary_pixels(view: &View, half: &HalfPlane) -> Vec<shape::Point> {
    half.ends_within(&view.window.sides()).iter().map(|end| view.pixel(end)).collect_vec()
}

/// Each boundary has ticks on the side that it allows.
fn draw_limits(view: &mut View, limits: &[Limit]) {
    for (at, limit) in limits.iter().enumerate() {
        let colour = if limit.is_bound { GREY } else { Colour::hex(CONSTRAINTS[at % CONSTRAINTS.len()]) };
        let mut in_sight = false;
        for half in &limit.halves {
            let [from, to] = boundary_pixels(view, half)[..] else { continue };
            in_sight = true;
            view.canvas.line([from, to], colour, 2.0);
            for along in (12..distance(from, to) as i32 - 6).step_by(24).map(f64::from) {
                view.canvas.line([toward(from, to, along, 0.0), toward(from, to, along, -7.0)], colour, 1.0);
            }
        }
        if at < MOST_LISTED {
            let note = if in_sight { "" } else { " (not in view)" };
            view.add_to_legend(Key::Line(colour), &format!("{}{note}", limit.label));
        }
    }
    if limits.len() > MOST_LISTED {
        view.add_to_legend(Key::Blank, &format!("and {} more", limits.len() - MOST_LISTED));
    }
    view.canvas.notes.push("Ticks face the side that is allowed.".into());
}

/// The basic solutions in order, each with whether it is feasible.
fn draw_path(view: &mut View, path: &[(Point, bool)]) {
    for leg in path.windows(2) {
        let (from, to) = (view.pixel(&leg[0].0), view.pixel(&leg[1].0));
        if leg[0].1 {
            view.canvas.arrow(from, toward(to, from, distance(from, to).min(4.0), 0.0), INK, 2.6);
        } else {
            view.canvas.dashes([from, to], INK);
        }
    }
    for (point, feasible) in path {
        view.canvas.marker(view.pixel(point), Marker { hollow: !feasible, ..Style::NEUTRAL.marker(4.0) });
    }
    for (feasible, key, label) in
        [(false, Key::Dashes(INK), "pivots of the first phase"), (true, Key::Arrow(INK), "pivots")]
    {
        if path.windows(2).any(|leg| leg[0].1 == feasible) {
            view.add_to_legend(key, label);
        }
    }
}

#[inline(never)]
fn draw_outcome(view: &mut View, program: &LinearProgram, outcome: &Outcome) {
    match outcome {
        Outcome::Optimal { objective, point, .. } => {
            let (point, costs) = (pair(point), [0, 1].map(|axis| program.variables[axis].cost.clone()));
            let level = boundary_pixels(view, &HalfPlane { side: dot(&costs, &point), normal: costs });
            if !level.is_empty() {
                view.canvas.dashes(level, BEST);
                view.add_to_legend(Key::Dashes(BEST), &format!("objective = {}", short(objective)));
            }
            let marker = Style::circle(BEST).marker(5.5);
            view.canvas.marker(view.pixel(&point), marker);
            view.add_to_legend(Key::Marker(marker), &format!("optimum at {}", place(&point)));
        }
        Outcome::Unbounded { point, ray } => {
            let (point, ray) = (pair(point), pair(ray));
            view.canvas.arrow(view.pixel(&point), view.pixel(&view.window.exit(&point, &ray)), BEST, 2.6);
            view.add_to_legend(Key::Arrow(BEST), &format!("ray from {} along {}", place(&point), place(&ray)));
        }
        Outcome::Infeasible { .. } => {}
    }
}
