//! The findings, and the runs that did not finish.

use crate::{
    model::CollectVec,
    report::{
        findings::Finding,
        table::{Cell, Kind, Table},
    },
    results::row::{Row, Status},
};

fn table(name: &str, title: &str, about: &'static str, first: &str, rows: Vec<Vec<Cell>>) -> Table {
    let table = Table::new(&[name], title.into())
        .with(Kind::Heading, &[first, "problem", "set"])
        .with(Kind::Key, &["instance", "algorithm"])
        .with(Kind::Number, &["seed"])
        .with(Kind::Text, &["detail"]);
    Table { about, rows, ..table }
}

pub fn findings(findings: &[Finding]) -> Table {
    let line = |finding: &Finding| {
        let mut cells = vec![Cell::text(finding.fault.words()).alarming(true)];
        cells.extend([finding.problem, finding.set, finding.instance, finding.algorithm].map(Cell::text));
        cells.extend([Cell::exact(finding.seed), Cell::text(&finding.detail)]);
        cells
    };
    let about = "A violation is a bug or a false theorem. A failed run crashed or gave an infeasible answer.";
    table("findings", "Findings", about, "finding", findings.iter().map(line).collect_vec())
}

pub fn unfinished(rows: &[Row]) -> Table {
    let line = |row: &Row| {
        let mut cells = vec![Cell::text(row.status.word()).alarming(row.status == Status::Error)];
        cells.extend([&row.problem, &row.set, &row.instance, &row.algorithm].map(Cell::text));
        cells.extend([Cell::exact(Some(row.seed)), Cell::text(&row.message)]);
        cells
    };
    let statuses = [Status::Error, Status::Timeout, Status::Skipped];
    let lines = statuses.into_iter().flat_map(|status| rows.iter().filter(move |row| row.status == status)).map(line);
    table(
        "unfinished",
        "Runs that failed, timed out or were skipped",
        "They enter no ratio, unless an external program had written a solution by its time limit.",
        "status",
        lines.collect_vec(),
    )
}
