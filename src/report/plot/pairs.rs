//! One heuristic against another, instance by instance.

use super::{
    canvas::{Canvas, Medium, thinned},
    notes, panels,
    scale::Scale,
    shape::{FAINT_INK, Label},
    style::Style,
};
use crate::statistics;
use crate::{
    model::CollectVec,
    report::{
        number::counted,
        pairs::{Pair, Pairs},
        ratio::Basis,
        study::ProblemRuns,
    },
};

const MOST_PAIRS: usize = 6;
const MOST_POINTS: usize = 200;

#[inline(never)]
pub fn draw(problem: &ProblemRuns, pairs: &Pairs, medium: Medium) -> Option<Canvas> {
    let mut duels = pairs.telling();
    duels.retain(|pair| !pair.ratios.is_empty());
    duels.first()?;
    duels.truncate(MOST_PAIRS);
    let points = || duels.iter().flat_map(|pair| &pair.ratios);
    let ratios = statistics::sorted(points().flat_map(|point| point.1));
    // A few far outliers would squash the rest.
    let reach = statistics::quantile(&ratios, 0.9).max(2.0);
    let scale = Scale::ratios(ratios.into_iter().filter(|&ratio| ratio <= reach));

    let mut canvas = Canvas::new(medium, format!("{}: one heuristic against another", problem.title()));
    let heading = |pair: &Pair| {
        let score = format!("{} : {} : {}", pair.wins, pair.ties, pair.losses);
        let [first, second] =
            [("A", pair.first), ("B", pair.second)].map(|(side, info)| format!("{side}: {}", info.name));
        vec![Label::new(first), Label::new(second), Label::new(score).faint()]
    };
    let frames = panels::draw(
        &mut canvas,
        (scale, "ratio of A"),
        (scale, "ratio of B"),
        duels.iter().map(heading).collect_vec(),
    );
    let on_axes = |ratios: &[f64; 2]| ratios.iter().all(|&ratio| ratio <= scale.high());
    for (frame, pair) in frames.iter().zip(&duels) {
        let region = frame.region;
        canvas.line([(region.left, region.bottom), (region.right, region.top)], FAINT_INK, 0.8);
        for basis in Basis::BOTH {
            let own = pair.ratios.iter().filter(|point| point.0 == basis && on_axes(&point.1));
            for point in thinned(frame.path(own.map(|point| point.1.into())), MOST_POINTS) {
                canvas.marker(point, Style::of(pair.second).marker_among(pair.ratios.len().min(40)).on(basis));
            }
        }
    }

    canvas.notes.push(
        "Each marker is an instance that is not constructed; above the diagonal, A is the cheaper. \
         The numbers are A's wins, ties and losses. The pairs are those at the top of the ranking by wins."
            .into(),
    );
    let beyond = points().filter(|point| !on_axes(&point.1)).count();
    canvas.note_if(beyond > 0, &format!("Beyond the axes: {}.", counted(beyond, "marker")));
    canvas.note_if(duels.iter().any(|pair| pair.ratios.len() > MOST_POINTS), "Crowded points are thinned.");
    canvas.note_if(points().any(|point| point.0 == Basis::Bound), notes::HOLLOW);
    Some(canvas)
}
