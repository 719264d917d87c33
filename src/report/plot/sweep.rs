//! Mean ratio and mean time against a parameter of an algorithm or of a family.

use super::{
    canvas::{Canvas, Medium},
    frame::Region,
    legend::{self, Key},
    notes,
    scale::Scale,
    series,
    shape::Label,
    stops::Stops,
    style::{self, Style},
    time,
};
use crate::report::{
    escape::shortened,
    number::counted,
    ratio::Basis,
    study::ProblemRuns,
    sweep::{Line, Sweep},
};
use crate::{
    model::{CollectVec, SharedSort},
    results::row::Row,
    statistics,
};

const MOST_LINES: usize = 24;

/// The mean at each of a line's values that has one, from left to right.
fn means(axis: &Stops, line: &Line, value: &dyn Fn(&Row) -> Option<f64>) -> Vec<(f64, f64)> {
    let mean = |runs: &[&Row]| statistics::mean(&runs.iter().filter_map(|row| value(row)).collect_vec());
    let means = axis.places.iter().zip(&line.runs).filter_map(|(&place, runs)| Some((place, mean(runs)?)));
    let mut means = means.filter(|point| point.1.is_finite()).collect_vec();
    means.sort_by_number(|point| point.0);
    means
}

#[inline(never)]
pub fn draw(problem: &ProblemRuns, sweep: &Sweep, medium: Medium) -> Option<Canvas> {
    let lines = &sweep.lines[..sweep.lines.len().min(MOST_LINES)];
    let runs = || lines.iter().flat_map(|line| line.runs.iter().flatten().copied());
    let axis = Stops::by_value(&sweep.values);
    // A mean never mixes the bases: a value at which some optimum is known has its true ratios alone.
    let ratios = |line: &Line| {
        let [exact, mut bounded] = Basis::BOTH.map(|basis| means(&axis, line, &|row| basis.ratio(row)));
        bounded.retain(|point| exact.iter().all(|other| other.0 != point.0));
        [exact, bounded]
    };
    let ratios = lines.iter().map(ratios).collect_vec();
    let times = lines.iter().map(|line| means(&axis, line, &time::seconds)).collect_vec();
    ratios.iter().flatten().flatten().next()?;
    let ratio_scale = Scale::ratios(ratios.iter().flatten().flatten().map(|point| point.1));
    let time_scale = Scale::seconds(times.iter().flatten().map(|point| point.1));

    let (base, parameter) = (shortened(sweep.base, 40), shortened(sweep.parameter, 40));
    let mut canvas = Canvas::new(medium, format!("{}, {base}: ratio and time against {parameter}", problem.title()));
    let left = Region::below(&canvas, 0.0, &ratio_scale).left.max(Region::below(&canvas, 0.0, &time_scale).left);
    let upper = axis.frame(&mut canvas, left, (ratio_scale, "mean ratio"));
    let lower = axis.frame(&mut canvas, left, (time_scale, "mean time"));
    lower.region.title_below(&mut canvas, &axis.scale.title(&parameter));
    let mut keys = Vec::new();
    let wanted = lines.iter().enumerate().map(|(at, line)| line.algorithm.map_or(at, |info| info.style));
    let styles = style::told_apart(wanted);
    for (at, line) in lines.iter().enumerate() {
        let style = Style::numbered(styles[at]);
        for (basis, means) in Basis::BOTH.into_iter().zip(&ratios[at]) {
            series::draw_line(&mut canvas, upper.path(means.iter().copied()), style.marker(3.6).on(basis));
        }
        series::draw_line(&mut canvas, lower.path(times[at].iter().copied()), style.marker(3.6));
        keys.push((Key::Series(style), Label::new(&line.name)));
    }
    legend::draw(&mut canvas, keys);

    canvas.notes.push(sweep.scope.clone());
    let left_out = sweep.lines.len() - lines.len();
    canvas.note_if(left_out > 0, &format!("There is no room for {}.", counted(left_out, "more line")));
    let bounded = ratios.iter().any(|means| !means[1].is_empty());
    let exceptions =
        notes::exceptions(&runs().collect_vec()).into_iter().filter(|note| bounded || note != notes::HOLLOW);
    canvas.notes.extend(exceptions);
    canvas.notes.extend(problem.timing_note());
    Some(canvas)
}
