//! The proven ratio over the years, beside the measured one: a lane for each algorithm, the earliest on top.

use super::{
    canvas::{Canvas, Medium},
    lanes::{Lane, Lanes},
    legend::{self, Key},
    notes,
    scale::Scale,
    shape::{FAINT_INK, INK, Label},
    style::Style,
};
use crate::{
    model::CollectVec,
    report::{history::Milestone, number::counted, ratio::Basis, study::ProblemRuns},
};

#[inline(never)]
pub fn draw(problem: &ProblemRuns, milestones: &[Milestone], medium: Medium) -> Option<Canvas> {
    if milestones.len() < 2 {
        return None;
    }
    let ordinary = || milestones.iter().filter_map(|milestone| milestone.standing.ordinary.first());
    let constructed = || milestones.iter().filter_map(|milestone| milestone.standing.constructed.as_ref());
    let bounds = || milestones.iter().map(|milestone| milestone.bound);
    let measured = ordinary().flat_map(|ratios| [ratios.mean, ratios.worst]);
    let scale = Scale::ratios_and_bounds(measured, bounds().chain(constructed().map(|ratios| ratios.worst)));

    let title = format!("{}: proven ratio over the years, beside the measured one", problem.title());
    let mut canvas = Canvas::new(medium, title);
    let lane = |milestone: &Milestone| Lane {
        name: milestone.standing.algorithm.name.clone(),
        detail: milestone.year.to_string(),
        remark: Label::formula(&milestone.standing.proven.stated()),
    };
    let axis = (&scale, notes::ratio_title(ordinary().map(|ratios| (ratios.basis, 1))));
    let lanes = Lanes::draw(&mut canvas, milestones.iter().map(lane).collect_vec(), axis, "proven");

    let (mut stairs, mut best) = (Vec::new(), f64::INFINITY);
    for (at, bound) in bounds().enumerate() {
        best = best.min(bound);
        if best <= scale.high() {
            let x = lanes.region.x(&scale, best);
            stairs.extend([-0.5, 0.5].map(|side| (x, lanes.middle(at) + side * lanes.height)));
        }
    }
    canvas.dashes(stairs, FAINT_INK.faded(0.7));
    for (at, milestone) in milestones.iter().enumerate() {
        draw_milestone(&mut canvas, &lanes, &scale, milestone, lanes.middle(at));
    }

    let keys = [
        (true, Key::Bar(INK), "proven"),
        (true, Key::Dashes(FAINT_INK), "best proven so far"),
        (ordinary().next().is_some(), Key::Series(Style::NEUTRAL), "measured mean, up to the worst"),
        (constructed().next().is_some(), Key::Cross, "worst constructed"),
    ];
    legend::draw(&mut canvas, keys.iter().filter(|key| key.0).map(|key| (key.1, Label::new(key.2))).collect_vec());
    add_notes(&mut canvas, problem, milestones, &scale);
    Some(canvas)
}

fn add_notes(canvas: &mut Canvas, problem: &ProblemRuns, milestones: &[Milestone], scale: &Scale) {
    let standings = || milestones.iter().map(|milestone| milestone.standing);
    let ordinary = || standings().filter_map(|standing| standing.ordinary.first());
    let measured = || ordinary().chain(standings().filter_map(|standing| standing.constructed.as_ref()));
    let left_out = milestones.iter().map(Milestone::left_out).sum();
    canvas.notes.push("The year is that of the proof.".into());
    canvas.note_if(ordinary().next().is_some(), &format!("Measured on {}", notes::scope(problem)));
    let why = "unfinished, optimum unknown, or far from a metric";
    canvas.note_if(left_out > 0, &format!("Left out: {} ({why}).", counted(left_out, "run")));
    canvas.note_if(
        ordinary().any(|ratios| Some(ratios.count) != ordinary().next().map(|first| first.count)),
        "The numbers of runs differ between the algorithms.",
    );
    canvas.note_if(
        milestones.iter().any(|milestone| milestone.standing.proven.range.is_some_and(|r| r.0 < milestone.bound)),
        "A formula that depends on the instance is drawn at its greatest value in the experiment.",
    );
    canvas.note_if(
        milestones.iter().any(|milestone| milestone.bound > scale.high()),
        "An arrow stands for a proven ratio beyond the axis.",
    );
    canvas.note_if(measured().any(|ratios| ratios.worst > scale.high()), "A worst case beyond the axis is not drawn.");
    canvas.note_if(measured().any(|ratios| ratios.violated), "A proven ratio is VIOLATED.");
    canvas.note_if(ordinary().any(|ratios| ratios.basis == Basis::Bound), notes::HOLLOW);
}

fn draw_milestone(canvas: &mut Canvas, lanes: &Lanes, scale: &Scale, milestone: &Milestone, y: f64) {
    let (standing, x) = (milestone.standing, |value| lanes.region.x(scale, value));
    let style = Style::of(standing.algorithm);
    if let Some(ratios) = standing.ordinary.first().filter(|ratios| ratios.mean.is_finite()) {
        let (mean, worst) = (x(ratios.mean), x(ratios.worst));
        canvas.line([(mean, y), (worst, y)], style.colour, 1.4);
        if ratios.worst <= scale.high() && worst - mean > 5.0 {
            canvas.line([(worst, y - 4.0), (worst, y + 4.0)], style.colour, 1.4);
        }
        canvas.marker((mean, y), style.marker(4.0).on(ratios.basis));
    }
    if milestone.bound > scale.high() {
        let [tail, tip] = lanes.beyond(y);
        canvas.arrow(tail, tip, INK, 1.2);
    } else {
        let reach = 0.38 * lanes.height;
        canvas.line([(x(milestone.bound), y - reach), (x(milestone.bound), y + reach)], INK, 2.2);
    }
    if let Some(ratios) = standing.constructed.as_ref().filter(|ratios| ratios.worst <= scale.high()) {
        canvas.cross((x(ratios.worst), y));
    }
}
