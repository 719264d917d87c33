//! Ratio against instance size, in a panel for each algorithm with its bound drawn in. Each set has its own line.

use std::cmp::Reverse;

use super::{
    canvas::{Canvas, Medium, thinned},
    frame::Frame,
    legend::{self, Key},
    notes, panels,
    scale::Scale,
    series,
    shape::{INK, Label},
    style::Style,
};
use crate::{
    model::{CollectVec, SharedSort},
    report::{
        ratio::{Basis, Proven},
        study::{ProblemRuns, SetRuns},
    },
    results::{metadata::AlgorithmInfo, row::Row},
};

const MOST_POINTS: usize = 150;
const MOST_MEDIANS: usize = 10;

pub fn draw(problem: &ProblemRuns, medium: Medium) -> Option<Canvas> {
    let measured = |runs: &[&Row]| series::points(runs, |row| Basis::of(row).ratio(row));
    let mut algorithms = problem.by_algorithm(problem.ordinary());
    algorithms.retain(|(_, runs)| !measured(runs).is_empty());
    let runs: Vec<&Row> = algorithms.iter().flat_map(|(_, runs)| runs.iter().copied()).collect_vec();
    runs.first()?;
    let x = Scale::sizes(runs.iter().filter_map(|row| row.size).map(|size| size as f64));
    let y = Scale::of_runs(&runs);

    let mut canvas = Canvas::new(medium, format!("{}: ratio against instance size", problem.title()));
    let heading = |(algorithm, runs): &(&AlgorithmInfo, Vec<&Row>)| {
        let proven = Proven::of(algorithm, runs.iter().copied());
        let arrow = if proven.range.is_some_and(|range| range.1 > y.high()) { " ↑" } else { "" };
        vec![Label::new(&algorithm.name).bold(), Label::formula(&(proven.stated() + arrow)).faint()]
    };
    let y_axis = (y, notes::ratio_title_of(runs.iter().copied()));
    let frames =
        panels::draw(&mut canvas, (x, notes::SIZE_TITLE), y_axis, algorithms.iter().map(heading).collect_vec());
    let sets = problem.ordinary().enumerate().map(|(at, set)| (Style::numbered(at), set)).collect_vec();
    for (frame, (_, runs)) in frames.iter().zip(&algorithms) {
        draw_panel(&mut canvas, frame, runs, &sets);
    }

    let mut keys = sets.iter().map(|&(style, set)| (Key::Series(style), Label::new(&set.info.name))).collect_vec();
    keys.push((Key::Dashes(INK), Label::new("proven ratio")));
    legend::draw(&mut canvas, keys);
    canvas.notes.push("Markers are runs, and a line joins the medians of one set's true ratios.".into());
    let above = runs.iter().any(|row| row.proven_ratio > Some(y.high()));
    canvas.note_if(above, "↑ marks a proven ratio that goes above the axis.");
    let crowded = algorithms.iter().any(|(_, runs)| runs.len() > MOST_POINTS / sets.len());
    canvas.note_if(crowded, "Crowded points are thinned.");
    canvas.notes.extend(notes::exceptions(&problem.ordinary().flat_map(|set| set.rows()).collect_vec()));
    canvas.notes.extend(notes::beyond(&runs, &y));
    Some(canvas)
}

#[inline(never)]
fn draw_panel(canvas: &mut Canvas, frame: &Frame, runs: &[&Row], sets: &[(Style, &SetRuns)]) {
    series::draw_proven(canvas, frame, runs, INK);
    let mut lines = Vec::new();
    for &(style, set) in sets {
        let own: Vec<&Row> = runs.iter().copied().filter(|row| row.set == set.info.name).collect_vec();
        for basis in Basis::BOTH {
            let mut points = series::points(&own, |row| basis.ratio(row));
            points.retain(|point| point.1 <= frame.y.high());
            points.sort_by_number(|point| Reverse(point.1));
            for point in thinned(frame.path(points), (MOST_POINTS / sets.len()).max(10)) {
                canvas.marker(point, style.marker_among(runs.len()).on(basis));
            }
        }
        lines.push((style, series::medians(series::points(&own, |row| Basis::Optimum.ratio(row)), MOST_MEDIANS)));
    }
    for (style, medians) in lines {
        canvas.line(frame.path(medians), style.colour, 1.6);
    }
}
