//! The performance profile of Dolan and Moré, on cost.

use super::{
    canvas::{Canvas, Medium},
    comparable::ComparableSets,
    frame::Frame,
    legend::{self, Key},
    notes,
    scale::Scale,
    shape::{Label, Point},
    style::Style,
};
use crate::statistics;
use crate::{
    model::CollectVec,
    report::{
        number::counted,
        ratio::{MeanCost, answered},
    },
};

const MARKERS_A_LINE: usize = 4;

/// For each algorithm, its cost over the least cost on each instance, sorted; infinite where it has no solution.
fn factors(sets: &ComparableSets) -> Vec<Vec<f64>> {
    let mut factors = vec![Vec::new(); sets.algorithms.len()];
    for instance in sets.instances() {
        let cost = |algorithm| {
            let runs = instance.of(algorithm);
            MeanCost::of(&runs).filter(|_| runs.iter().all(|row| answered(row))).map(MeanCost::to_f64)
        };
        let costs: Vec<Option<f64>> = sets.algorithms.iter().copied().map(cost).collect_vec();
        let Some((least, _)) = statistics::range(costs.iter().flatten().copied()) else { continue };
        for (factors, cost) in factors.iter_mut().zip(costs) {
            factors.push(cost.map_or(f64::INFINITY, |cost| if cost == least { 1.0 } else { cost / least }));
        }
    }
    factors.into_iter().map(statistics::sorted).collect_vec()
}

/// The point at this share of the length of a line that only runs right and up.
fn along(stairs: &[Point], share: f64) -> Point {
    let walked = |(x, y): Point| x - y;
    let (first, last) = (stairs[0], stairs[stairs.len() - 1]);
    let goal = walked(first) + share * (walked(last) - walked(first));
    let next = stairs.partition_point(|&corner| walked(corner) < goal).clamp(1, stairs.len() - 1);
    let ((x, y), rest) = (stairs[next - 1], goal - walked(stairs[next - 1]));
    if stairs[next].0 > x { (x + rest, y) } else { (x, y - rest) }
}

#[inline(never)]
pub fn draw(sets: &ComparableSets, medium: Medium) -> Option<Canvas> {
    let factors = factors(sets);
    let instances = Some(factors[0].len()).filter(|&count| count > 0)?;
    let finite = || factors.iter().flatten().copied().filter(|factor| factor.is_finite());
    // A few far outliers would squash the rest.
    let reach = statistics::quantile(&statistics::sorted(finite()), 0.9).max(2.0);
    let x = Scale::ratios(finite().filter(|&factor| factor <= reach));
    let mut canvas = Canvas::new(medium, format!("{}: performance profile", sets.problem.title()));
    let x_axis = (x, "factor over the least cost found");
    let frame = Frame::draw(&mut canvas, x_axis, (Scale::shares([]), "instances within that factor"));

    let mut markers = Vec::new();
    for (at, (algorithm, factors)) in sets.algorithms.iter().zip(&factors).enumerate() {
        // Only the top of each rise is kept, and rises within half a pixel are one.
        let mut tops = vec![frame.at((1.0, 0.0))];
        for (rank, &factor) in factors.iter().enumerate().filter(|&(_, &factor)| factor <= x.high()) {
            let point = frame.at((factor, (rank + 1) as f64 / instances as f64));
            match tops.last_mut() {
                Some(last) if point.0 - last.0 < 0.5 => last.1 = point.1,
                _ => tops.push(point),
            }
        }
        let end = frame.region.right;
        let treads = tops.iter().zip(tops.iter().skip(1).map(|top| top.0).chain([end]));
        let style = Style::of(algorithm);
        let stairs: Vec<Point> = treads.flat_map(|(&top, next)| [top, (next, top.1)]).collect_vec();

        // Markers lie where the line still rises, each line's at places of its own, so that equal lines all show.
        let rising = if tops.len() > 1 { &stairs[..stairs.len() - 1] } else { &stairs };
        for turn in 0..MARKERS_A_LINE {
            let share = (turn as f64 + (at as f64 + 0.5) / sets.algorithms.len() as f64) / MARKERS_A_LINE as f64;
            markers.push((along(rising, share), style.marker(3.8)));
        }
        canvas.line(stairs, style.colour, 1.5);
    }
    for (point, marker) in markers {
        canvas.marker(point, marker);
    }
    legend::draw(
        &mut canvas,
        sets.algorithms.iter().map(|info| (Key::Series(Style::of(info)), Label::new(&info.name))).collect_vec(),
    );
    let beyond = finite().filter(|&factor| factor > x.high()).count();
    let beyond = if beyond > 0 { format!(" Beyond the axis: {}.", counted(beyond, "cost")) } else { String::new() };
    canvas.notes.push(format!(
        "{} ({}). Higher is better. A run that gave no solution is within no factor.{beyond}",
        counted(instances, "instance"),
        notes::set_names(sets.sets.iter().copied()),
    ));
    Some(canvas)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::{
        samples::{results, run, unfinished},
        study::Study,
    };
    use crate::results::row::Status;

    #[test]
    fn factors_are_over_the_best_found_and_a_failure_is_within_none() {
        let rows =
            vec![run("x", "a", 110), run("x", "b", 220), run("y", "a", 150), unfinished("y", "b", Status::Timeout)];
        let results = results(rows);
        let study = Study::of(&results);
        assert_eq!(factors(&ComparableSets::all(&study.problems[0])[0]), [[1.0, 1.0], [2.0, f64::INFINITY]]);
    }
}
