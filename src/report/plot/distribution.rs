//! Every algorithm's ratios beside its proven bound.

use super::{
    canvas::{Canvas, Medium},
    lanes::Lane,
    notes,
    scale::Scale,
    shape::Label,
    strips::{self, Strip},
    style::Style,
};
use crate::statistics;
use crate::{
    model::CollectVec,
    report::{
        number,
        ratio::{Basis, Proven},
        study::ProblemRuns,
    },
};

#[inline(never)]
pub fn draw(problem: &ProblemRuns, medium: Medium) -> Option<Canvas> {
    let (mut lanes, mut strips) = (Vec::new(), Vec::new());
    for (algorithm, runs) in problem.by_algorithm(problem.ordinary()) {
        for basis in Basis::BOTH {
            let measured = |basis: Basis| runs.iter().copied().filter(move |row| basis.ratio(row).is_some());
            let values = statistics::sorted(measured(basis).filter_map(|row| basis.ratio(row)));
            // An algorithm without any ratio keeps one empty lane.
            if values.is_empty() && (basis == Basis::Bound || measured(Basis::Bound).next().is_some()) {
                continue;
            }
            let proven = Proven::of(algorithm, measured(basis));
            let remark = Label::formula(&if values.is_empty() { String::new() } else { proven.stated() });
            lanes.push(Lane { name: algorithm.name.clone(), detail: number::grouped(values.len()), remark });
            strips.push(Strip { style: Style::of(algorithm), basis, bound: proven.range, values });
        }
    }
    strips.iter().find(|strip| !strip.values.is_empty())?;

    let runs = problem.ordinary().flat_map(|set| set.rows()).collect_vec();
    let scale = Scale::of_runs(&runs);
    let mut canvas = Canvas::new(medium, format!("{}: measured and proven ratios", problem.title()));
    canvas.notes.extend([notes::scope(problem), "The number of runs follows each name.".into()]);
    strips::draw(&mut canvas, lanes, &strips, (&scale, notes::ratio_title_of(runs.iter().copied())), "proven");
    let bounds = || strips.iter().filter_map(|strip| strip.bound);
    canvas.note_if(bounds().next().is_some(), "Black bars span the proven ratio over these instances.");
    canvas.note_if(bounds().any(|bound| bound.1 > scale.high()), "A black arrow stands for one beyond the axis.");
    canvas.notes.extend(notes::exceptions(&runs));
    canvas.notes.extend(notes::beyond(&runs, &scale));
    Some(canvas)
}
