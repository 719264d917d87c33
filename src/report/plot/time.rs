//! Time against instance size, on logarithmic axes. Each set has a panel, as a mix of sets has no trend of its own.

use super::{
    canvas::{Canvas, Medium},
    legend::{self, Key},
    notes, panels,
    scale::Scale,
    series,
    shape::Label,
    style::Style,
};
use crate::{
    model::CollectVec,
    report::{number::counted, ratio::answered, study::ProblemRuns},
    results::row::{Row, Status},
};

const MOST_SIZES: usize = 12;
const MOST_PANELS: usize = 9;

/// The time of a run that finished, if a logarithmic axis can show it.
pub fn seconds(row: &Row) -> Option<f64> {
    row.seconds.filter(|&seconds| answered(row) && seconds > 0.0 && seconds.is_finite())
}

#[inline(never)]
pub fn draw(problem: &ProblemRuns, medium: Medium) -> Option<Canvas> {
    let mut sets = Vec::new();
    for set in problem.ordinary() {
        let mut lines = Vec::new();
        for (algorithm, runs) in problem.by_algorithm([set]) {
            let points = series::points(&runs, |row| seconds(row).filter(|_| row.size > Some(0)));
            lines.push((algorithm, series::medians(points, MOST_SIZES)));
        }
        lines.retain(|line| !line.1.is_empty());
        if !lines.is_empty() {
            sets.push((set, lines));
        }
    }
    sets.first()?;
    // One instance shows no growth.
    if sets.iter().any(|(set, _)| set.instances.len() > 1) {
        sets.retain(|(set, _)| set.instances.len() > 1);
    }
    sets.truncate(MOST_PANELS);
    let left_out = problem.ordinary().count() - sets.len();
    let lines = || sets.iter().flat_map(|set| &set.1);
    let points = || lines().flat_map(|line| &line.1);
    let (x, y) = (Scale::logarithmic_sizes(points().map(|p| p.0)), Scale::seconds(points().map(|p| p.1)));

    let mut canvas = Canvas::new(medium, format!("{}: time against instance size", problem.title()));
    let headings = sets.iter().map(|(set, _)| vec![Label::new(&set.info.name).bold()]).collect_vec();
    let frames = panels::draw(&mut canvas, (x, notes::SIZE_TITLE), (y, "median time"), headings);
    for (frame, (_, lines)) in frames.iter().zip(&sets) {
        for (algorithm, medians) in lines {
            let style = Style::of(algorithm);
            series::draw_line(&mut canvas, frame.path(medians.iter().copied()), style.marker(2.8));
        }
    }
    let drawn = problem.algorithms.iter().filter(|&info| lines().any(|line| line.0 == info));
    legend::draw(&mut canvas, drawn.map(|info| (Key::Series(Style::of(info)), Label::new(&info.name))).collect_vec());

    canvas.notes.push("Each panel is one set of instances.".into());
    canvas.note_if(left_out > 0, &format!("Not drawn: {}.", counted(left_out, "more set")));
    let timeouts = sets
        .iter()
        .flat_map(|(set, _)| set.rows())
        .filter(|row| row.status == Status::Timeout && !answered(row))
        .count();
    let biased =
        format!("The medians leave out {} that timed out, and may be too low there.", counted(timeouts, "run"));
    canvas.note_if(timeouts > 0, &biased);
    canvas.notes.extend(problem.timing_note());
    Some(canvas)
}
