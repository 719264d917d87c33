//! Values of runs against the size of their instances.

use super::{
    canvas::Canvas,
    frame::Frame,
    shape::{Colour, Point},
    style::Marker,
};
use crate::statistics;
use crate::{
    model::{CollectVec, SharedSort},
    results::row::Row,
};

/// Each run's size and value, where it has both and the value is finite.
#[inline(never)]
pub fn points(runs: &[&Row], value: impl Fn(&Row) -> Option<f64>) -> Vec<(f64, f64)> {
    runs.iter().filter_map(|row| Some((row.size? as f64, value(row).filter(|value| value.is_finite())?))).collect_vec()
}

/// The sorted values at each size, by rising size. With more than `most` sizes, neighbours are pooled in ranges of
/// equal ratio, each at the geometric mean of its sizes.
fn by_size(mut points: Vec<(f64, f64)>, most: usize) -> Vec<(f64, Vec<f64>)> {
    points.sort_by_number(|point| point.0);
    let pooled = points.chunk_by(|a, b| a.0 == b.0).count() > most;
    let (least, greatest) = statistics::range(points.iter().map(|point| point.0.max(1.0).ln())).unwrap_or_default();
    let pool = |size: f64| (((size.max(1.0).ln() - least) / (greatest - least) * most as f64) as usize).min(most - 1);
    let groups = points.chunk_by(|a, b| a.0 == b.0 || pooled && pool(a.0) == pool(b.0));
    let summarise = |group: &[(f64, f64)]| {
        let middle = (group.iter().map(|point| point.0.max(1.0).ln()).sum::<f64>() / group.len() as f64).exp();
        (if pooled { middle } else { group[0].0 }, statistics::sorted(group.iter().map(|point| point.1)))
    };
    groups.map(summarise).collect_vec()
}

/// The mean at each size.
pub fn means(points: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    by_size(points, usize::MAX)
        .into_iter()
        .filter_map(|(size, values)| Some((size, statistics::mean(&values)?)))
        .collect_vec()
}

/// The median at each of at most so many sizes.
pub fn medians(points: Vec<(f64, f64)>, most: usize) -> Vec<(f64, f64)> {
    by_size(points, most).into_iter().map(|(size, values)| (size, statistics::quantile(&values, 0.5))).collect_vec()
}

/// A line with a marker on each of its points.
pub fn draw_line(canvas: &mut Canvas, path: Vec<Point>, marker: Marker) {
    canvas.line(path.clone(), marker.style.colour, 1.3);
    for point in path {
        canvas.marker(point, marker);
    }
}

/// The proven ratio of the runs as a dashed line, as far as it lies on the axis. Where instances of one size have
/// different ratios, the line is the greatest and a band reaches down to the least.
pub fn draw_proven(canvas: &mut Canvas, frame: &Frame, runs: &[&Row], colour: Colour) {
    let mut sizes = by_size(points(runs, |row| row.proven_ratio), 200);
    let one_size = sizes.len() == 1;
    let top = frame.y.high();
    sizes.retain(|(_, bounds)| bounds[0] <= top);
    let edge = |sizes: &[(f64, Vec<f64>)], share: f64| match sizes {
        [(_, bounds)] if one_size => frame.level(statistics::quantile(bounds, share)),
        [(size, bounds)] => {
            let (x, y) = frame.at((*size, statistics::quantile(bounds, share)));
            vec![(x - 8.0, y), (x + 8.0, y)]
        }
        _ => frame.path(sizes.iter().map(|(size, bounds)| (*size, statistics::quantile(bounds, share)))),
    };
    let (lower, upper) = (edge(&sizes, 0.0), edge(&sizes, 1.0));
    if lower != upper {
        canvas.area(lower.into_iter().chain(upper.into_iter().rev()).collect_vec(), colour.faded(0.12));
    }
    sizes.retain(|(_, bounds)| bounds[bounds.len() - 1] <= top);
    if !sizes.is_empty() {
        canvas.dashes(edge(&sizes, 1.0), colour);
    }
}
