//! The proof audit of one algorithm.

use crate::statistics;
use crate::{
    model::CollectVec,
    report::{
        audit::{self, Audit, Usage},
        summary,
        table::{Cell, Kind, Table},
    },
    results::row::Verdict,
};

#[inline(never)]
pub fn table(audit: &Audit) -> Table {
    let name = ["proof", &audit.algorithm.problem, &audit.algorithm.name];
    let mut table = Table::new(&name, format!("{}: proof audit", audit.title()))
        .with(Kind::Key, &["step", "instances"])
        .with(Kind::CsvOnly, &["against"])
        .with(Kind::Number, &["count", "least", "mean", "median", "most"])
        .with(Kind::SpareText, &["tightest instance"])
        .with(Kind::ScreenText, &["verdicts"]);
    table.about = "The left side of each inequality over its right side. At 100% the step is tight.";
    table.rows = audit.usages.iter().map(line).collect_vec();
    table
}

#[inline(never)]
fn line(usage: &Usage) -> Vec<Cell> {
    let quantile = |share| (!usage.shares.is_empty()).then(|| statistics::quantile(&usage.shares, share));
    let cell = |share: Option<f64>| Cell::rounded(share, |share| usage.basis.show_share(share));
    let tightest = usage.steps.iter().find(|step| audit::share(step).is_some_and(|share| Some(share) == quantile(1.0)));
    let verdicts = usage.steps.iter().map(|step| step.verdict);
    let violated = verdicts.clone().any(|verdict| verdict == Verdict::Violated);
    vec![
        Cell::text(usage.step),
        Cell::worded(|wording| wording.kind(usage.kind).into()),
        Cell::text(usage.basis.words()),
        Cell::exact(Some(usage.shares.len())),
        cell(quantile(0.0)),
        cell(statistics::mean(&usage.shares)),
        cell(quantile(0.5)),
        cell(quantile(1.0)).violated(violated),
        Cell::text(tightest.map_or("", |step| &step.instance)),
        Cell::worded(|wording| summary::verdict_counts(verdicts.clone(), wording).join(", ")).alarming(violated),
    ]
}
