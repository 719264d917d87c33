//! A constructed family: its ratios, or its relaxation's gap, as the size grows.

use super::{
    canvas::{Canvas, Medium, thinned},
    frame::Frame,
    legend::{self, Key},
    notes,
    scale::Scale,
    series,
    shape::{INK, Label, Point},
    style::Style,
};
use crate::{
    model::CollectVec,
    report::{
        escape::shortened,
        number,
        ratio::{self, Basis},
        study::{ProblemRuns, SetRuns, grouped},
    },
    results::{metadata::AlgorithmInfo, row::Row},
};

const MOST_MARKERS: usize = 40;

/// The mean at each size, on each basis.
struct Curve {
    style: Style,
    means: [Vec<(f64, f64)>; 2],
}

impl Curve {
    #[inline(never)]
    fn of(style: Style, runs: &[&Row], value: impl Fn(&Row) -> Option<f64>) -> Self {
        let means = |basis| series::means(series::points(runs, |row| value(row).filter(|_| Basis::of(row) == basis)));
        Self { style, means: Basis::BOTH.map(means) }
    }

    /// Such as `1.4953 at n = 401`.
    fn end(&self) -> String {
        let ends = Basis::BOTH
            .into_iter()
            .zip(&self.means)
            .filter_map(|(basis, means)| means.last().map(|&(size, value)| (size as usize, basis.show(value))));
        ends.max().map(|(size, value)| format!("{value} at n = {}", number::grouped(size))).unwrap_or_default()
    }
}

/// Draws the curves, and says whether some coincide. Those take turns with their markers.
fn draw_curves(canvas: &mut Canvas, frame: &Frame, curves: &[Curve]) -> bool {
    let mut markers = Vec::new();
    let mut coincide = false;
    for (at, basis) in Basis::BOTH.into_iter().enumerate() {
        let paths: Vec<Vec<Point>> =
            curves.iter().map(|curve| frame.path(curve.means[at].iter().copied())).collect_vec();
        for (rank, (curve, path)) in curves.iter().zip(&paths).enumerate().filter(|(_, (_, path))| !path.is_empty()) {
            let close = |(a, b): (&Point, &Point)| a.0 == b.0 && (a.1 - b.1).abs() < 1.0;
            let same = |other: &&Vec<Point>| other.len() == path.len() && other.iter().zip(path).all(close);
            let (turn, sharers) = (paths[..rank].iter().filter(same).count(), paths.iter().filter(same).count());
            coincide |= sharers > 1;
            canvas.line(
                thinned(path.clone(), 2000),
                curve.style.colour,
                if basis == Basis::Optimum { 1.8 } else { 0.6 },
            );
            let own = thinned(path.clone(), MOST_MARKERS).into_iter().skip(turn).step_by(sharers);
            markers.extend(own.map(|point| (point, curve.style.marker(4.0).on(basis))));
        }
    }
    for (point, marker) in markers {
        canvas.marker(point, marker);
    }
    coincide
}

fn title(problem: &ProblemRuns, set: &SetRuns, subject: &str) -> String {
    format!("{}, {}: {subject}", problem.title(), shortened(&set.info.name, 60))
}

/// The ratios of the algorithms that the family is built to defeat, with their proven ones.
#[inline(never)]
pub fn ratios(problem: &ProblemRuns, set: &SetRuns, medium: Medium) -> Option<Canvas> {
    let measured = |runs: &[&Row]| series::points(runs, |row| Basis::of(row).ratio(row));
    let mut algorithms = problem.targets(set);
    algorithms.retain(|(_, runs)| !measured(runs).is_empty());
    let runs: Vec<&Row> = algorithms.iter().flat_map(|(_, runs)| runs.iter().copied()).collect_vec();
    let points = measured(&runs);
    points.first()?;
    let (values, proven) = (points.iter().map(|point| point.1), runs.iter().filter_map(|row| row.proven_ratio));
    let targeted = algorithms.iter().all(|(info, _)| set.info.targets.contains(&info.name));
    let y = if targeted { Scale::ratios(values.chain(proven)) } else { Scale::ratios_and_bounds(values, proven) };
    let x = Scale::sizes(points.iter().map(|point| point.0));

    let mut canvas = Canvas::new(medium, title(problem, set, "measured and proven ratio as the size grows"));
    let frame = Frame::draw(&mut canvas, (x, notes::SIZE_TITLE), (y, notes::ratio_title_of(runs.iter().copied())));
    let curve =
        |(info, runs): &(&AlgorithmInfo, Vec<&Row>)| Curve::of(Style::of(info), runs, |row| Basis::of(row).ratio(row));
    let curves: Vec<Curve> = algorithms.iter().map(curve).collect_vec();
    let coincide = draw_curves(&mut canvas, &frame, &curves);
    let mut keys = Vec::new();
    for ((algorithm, _), curve) in algorithms.iter().zip(&curves) {
        keys.push((
            Key::Series(curve.style),
            Label::new(format!("{}: {}", shortened(&algorithm.name, 30), curve.end())),
        ));
    }
    let bounded = algorithms.iter().filter(|(_, runs)| runs.iter().any(|row| row.proven_ratio.is_some()));
    let bounds = grouped(bounded, |(info, _)| if info.formula.is_empty() { &info.name } else { &info.formula });
    for (formula, sharers) in &bounds {
        let colour = if bounds.len() == 1 { INK } else { Style::of(sharers[0].0).colour };
        let runs: Vec<&Row> = sharers.iter().flat_map(|(_, runs)| runs.iter().copied()).collect_vec();
        series::draw_proven(&mut canvas, &frame, &runs, colour);
        let place =
            if runs.iter().any(|row| row.proven_ratio > Some(y.high())) { " (goes above the axis)" } else { "" };
        let mean = if sharers.iter().all(|(info, _)| info.in_expectation && !info.formula.contains("expect")) {
            " for the mean"
        } else {
            ""
        };
        keys.push((Key::Dashes(colour), Label::formula(&format!("proven{mean}: {}{place}", shortened(formula, 30)))));
    }
    legend::draw(&mut canvas, keys);
    canvas.notes.extend(notes::exceptions(&problem.targets(set).into_iter().flat_map(|runs| runs.1).collect_vec()));
    canvas.note_if(coincide, "Lines that coincide take turns with their markers.");
    Some(canvas)
}

/// The optimum over the linear relaxation, and the limit that the family is built to reach.
pub fn gap(problem: &ProblemRuns, set: &SetRuns, medium: Medium) -> Option<Canvas> {
    let instances: Vec<&Row> = set.instances.iter().map(|instance| instance.facts()).collect_vec();
    let curve = Curve::of(Style::NEUTRAL, &instances, ratio::gap);
    let points = curve.means.concat();
    points.first()?;
    let x = Scale::sizes(points.iter().map(|point| point.0));
    let y = Scale::ratios(points.iter().map(|point| point.1).chain(set.info.gap.map(|gap| gap.to_f64())));

    let mut canvas = Canvas::new(medium, title(problem, set, "the gap of the linear relaxation"));
    let frame = Frame::draw(&mut canvas, (x, notes::SIZE_TITLE), (y, "optimum / relaxation"));
    let unknown = !curve.means[1].is_empty();
    let mut keys = vec![(Key::Series(curve.style), Label::new(format!("measured: {}", curve.end())))];
    draw_curves(&mut canvas, &frame, &[curve]);
    if let Some(limit) = set.info.gap {
        canvas.dashes(frame.level(limit.to_f64()), INK);
        keys.push((Key::Dashes(INK), Label::new(format!("the family's limit: {limit}"))));
    }
    legend::draw(&mut canvas, keys);
    canvas.note_if(
        unknown,
        "Hollow markers take the best known solution for the unknown optimum: the true gap is no higher.",
    );
    Some(canvas)
}
