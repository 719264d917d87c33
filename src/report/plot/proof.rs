//! How much of each inequality in an algorithm's proof its runs use.

use super::{
    canvas::{Canvas, Medium},
    lanes::Lane,
    scale::Scale,
    shape::Label,
    strips::{self, Strip},
    style::Style,
};
use crate::statistics;
use crate::{
    model::CollectVec,
    report::{
        audit::{Audit, Usage},
        number::{self, counted},
        ratio::Basis,
        summary::Wording,
    },
    results::row::Verdict,
};

const MOST_STRIPS: usize = 60;
/// Without the triangle inequality a share has no limit, and would leave no room for the others.
const GREATEST_SHARE: f64 = 1.25;

#[inline(never)]
pub fn draw(audit: &Audit, medium: Medium) -> Option<Canvas> {
    let lane = |usage: &&Usage| {
        let [median, most] = [0.5, 1.0].map(|share| usage.basis.show_share(statistics::quantile(&usage.shares, share)));
        Lane {
            name: usage.step.to_owned(),
            detail: format!("{} {}", number::grouped(usage.shares.len()), Wording::Prose.kind(usage.kind)),
            remark: Label::new(format!("{median}, {most}")),
        }
    };
    let style = Style::of(audit.algorithm);
    let strip =
        |usage: &&Usage| Strip { style, basis: usage.basis, values: usage.shares.clone(), bound: Some((1.0, 1.0)) };
    let measured: Vec<&Usage> = audit.usages.iter().filter(|usage| !usage.shares.is_empty()).collect_vec();
    let strips: Vec<Strip> = measured.iter().take(MOST_STRIPS).map(strip).collect_vec();
    strips.first()?;
    let shares = || strips.iter().flat_map(|strip| strip.values.iter().copied());
    let scale = Scale::shares(shares().map(|share| share.min(GREATEST_SHARE)));

    let mut canvas = Canvas::new(medium, format!("{}: how much of each proof step is used", audit.title()));
    canvas.notes.push("At 100% a step is tight. A row gives its number of runs and their kind of instance.".into());
    let lanes = measured.iter().take(MOST_STRIPS).map(lane).collect_vec();
    strips::draw(&mut canvas, lanes, &strips, (&scale, "left side / right side"), "median, most");

    let count =
        |verdict| audit.usages.iter().flat_map(|usage| &usage.steps).filter(|step| step.verdict == verdict).count();
    canvas.note_if(
        strips.iter().any(|strip| strip.basis == Basis::Bound),
        "Hollow markers take a lower bound for the unknown optimum: the true share is no higher.",
    );
    canvas.note_if(count(Verdict::NonMetric) > 0, "A step can pass 100% where the triangle inequality fails.");
    canvas.note_if(shares().any(|share| share > scale.high()), "An arrow stands for shares beyond the axis.");
    let violated = count(Verdict::Violated);
    canvas.note_if(violated > 0, &format!("VIOLATED in {}.", counted(violated, "step")));
    let cut = format!("Only the first {MOST_STRIPS} rows are drawn; the table has all.");
    canvas.note_if(measured.len() > MOST_STRIPS, &cut);
    Some(canvas)
}
