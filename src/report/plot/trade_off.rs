//! Quality against time: what each algorithm's ratio costs.

use super::{
    canvas::{Canvas, Medium},
    comparable::ComparableSets,
    frame::Frame,
    legend::{self, Key},
    notes,
    scale::Scale,
    shape::Label,
    style::Style,
    time,
};
use crate::statistics;
use crate::{
    model::CollectVec,
    report::{escape::shortened, number::counted, ratio::Basis, study::InstanceRuns},
    results::{metadata::AlgorithmInfo, row::Row},
};

#[inline(never)]
fn finished(instance: &InstanceRuns, algorithm: &AlgorithmInfo, basis: Basis) -> bool {
    let usable = |row: &&Row| basis.ratio(row).is_some_and(f64::is_finite) && time::seconds(row).is_some();
    instance.of(algorithm).iter().all(usable)
}

/// Algorithms and the instances that all of them finished. Those that finished the fewest are dropped until the
/// rest share at least a quarter of what the best of them finished.
#[inline(never)]
fn common_ground<'a>(
    sets: &ComparableSets<'a>,
    basis: Basis,
) -> Option<(Vec<&'a AlgorithmInfo>, Vec<&'a InstanceRuns<'a>>)> {
    let instances = sets.instances();
    let count =
        |algorithm: &AlgorithmInfo| instances.iter().filter(|instance| finished(instance, algorithm, basis)).count();
    let mut algorithms = sets.algorithms.clone();
    let most = algorithms.iter().map(|algorithm| count(algorithm)).max().filter(|&most| most > 0)?;
    loop {
        let mut shared = instances.clone();
        shared.retain(|instance| algorithms.iter().all(|algorithm| finished(instance, algorithm, basis)));
        if 4 * shared.len() >= most {
            return Some((algorithms, shared));
        }
        algorithms.remove((0..algorithms.len()).min_by_key(|&at| count(algorithms[at]))?);
    }
}

#[inline(never)]
pub fn draw(sets: &ComparableSets, medium: Medium) -> Option<Canvas> {
    let (basis, (algorithms, instances)) =
        Basis::BOTH.into_iter().find_map(|basis| Some((basis, common_ground(sets, basis)?)))?;
    let quartiles = |algorithm: &AlgorithmInfo, value: &dyn Fn(&Row) -> Option<f64>| {
        let values = statistics::sorted(instances.iter().flat_map(|instance| instance.of(algorithm)).filter_map(value));
        [0.25, 0.5, 0.75].map(|share| statistics::quantile(&values, share))
    };
    let cross = |&algorithm| {
        (Style::of(algorithm), quartiles(algorithm, &time::seconds), quartiles(algorithm, &|row| basis.ratio(row)))
    };
    let crosses = algorithms.iter().map(cross).collect_vec();
    let x = Scale::seconds(crosses.iter().flat_map(|cross| cross.1));
    let y = Scale::ratios(crosses.iter().flat_map(|cross| cross.2));

    let mut canvas = Canvas::new(medium, format!("{}: quality against time", sets.problem.title()));
    let frame = Frame::draw(&mut canvas, (x, "time"), (y, notes::ratio_title([(basis, 1)])));
    for &(style, times, ratios) in &crosses {
        canvas.line(frame.path([(times[0], ratios[1]), (times[2], ratios[1])]), style.colour.faded(0.6), 1.0);
        canvas.line(frame.path([(times[1], ratios[0]), (times[1], ratios[2])]), style.colour.faded(0.6), 1.0);
    }
    for &(style, times, ratios) in &crosses {
        canvas.marker(frame.at((times[1], ratios[1])), style.marker(4.4).on(basis));
    }
    let key = |info: &&AlgorithmInfo| (Key::Marker(Style::of(info).marker(4.0).on(basis)), Label::new(&info.name));
    legend::draw(&mut canvas, algorithms.iter().map(key).collect_vec());

    canvas.notes.push(format!(
        "Medians and quartiles on the {} ({}) that all of these finished{}. Lower left is better.",
        counted(instances.len(), "instance"),
        notes::set_names(sets.sets.iter().copied()),
        if basis == Basis::Optimum { " and whose optimum is known" } else { "" },
    ));
    let dropped = sets.algorithms.iter().filter(|info| !algorithms.contains(info));
    let dropped = dropped.map(|info| shortened(&info.name, 30)).collect_vec();
    canvas.note_if(!dropped.is_empty(), &format!("Left out for finishing too few: {}.", dropped.join(", ")));
    canvas.note_if(basis == Basis::Bound, notes::HOLLOW);
    canvas.notes.extend(sets.problem.timing_note());
    Some(canvas)
}
