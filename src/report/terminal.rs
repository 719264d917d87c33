//! Tables for a terminal.

use unicode_width::UnicodeWidthStr;

use super::{
    escape::{shortened, visible},
    findings::{self, Conclusion},
    number::{self, counted},
    ratio::{self, BOUND_NOTE, Basis, ROUNDING_NOTE},
    standing::Standing,
    study::{ProblemRuns, Study},
    summary::UNFINISHED,
    table::{Cell, Kind, Table},
    tables,
};
use crate::{
    model::CollectVec,
    results::{
        Results,
        row::{Row, Status, Verdict},
    },
};

const NAME_WIDTH: usize = 28;
const FINDINGS_SHOWN: usize = 10;

/// A table with its columns lined up: numbers to the right, text to the left.
pub fn aligned(header: &[&str], rows: &[Vec<String>]) -> String {
    let mut lines = vec![header.iter().map(|name| visible(name)).collect_vec()];
    lines.extend(rows.iter().map(|row| row.iter().map(|cell| visible(cell)).collect_vec()));
    let column = |at: usize| lines.iter().filter_map(move |line| line.get(at));
    let columns = lines.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> =
        (0..columns).map(|at| column(at).map(|cell| cell.width()).max().unwrap_or(0)).collect_vec();
    let numeric: Vec<bool> = (0..columns).map(|at| column(at).skip(1).all(|cell| is_number(cell))).collect_vec();

    let mut out = String::new();
    for line in &lines {
        let padded = line.iter().enumerate().map(|(at, cell)| {
            let padding = " ".repeat(widths[at] - cell.width());
            if numeric[at] && !rows.is_empty() { padding + cell } else { format!("{cell}{padding}") }
        });
        out.push_str(padded.collect_vec().join("  ").trim_end());
        out.push('\n');
    }
    out
}

#[inline(never)]
fn is_number(cell: &str) -> bool {
    let bare = [" µs", " ms", " s", " MiB", " GiB"].iter().find_map(|unit| cell.strip_suffix(unit)).unwrap_or(cell);
    bare.chars().all(|letter| letter.is_ascii_digit() || ".,/+-%≤∞!†<>".contains(letter))
}

/// A line for each run on one instance, and then what needs saying of single runs.
pub fn runs_text(rows: &[Row]) -> String {
    let line = |row: &Row| {
        let outcome = if row.status == Status::Ok { row.verdict.word() } else { "" };
        vec![
            shortened(&row.algorithm, NAME_WIDTH),
            row.status.to_string(),
            row.cost.map(|cost| cost.to_string()).unwrap_or_default(),
            ratio::cost_over_lower(row).map(|ratio| Basis::of(row).show(ratio)).unwrap_or_default(),
            row.proven_ratio.map(number::ratio).unwrap_or_default(),
            outcome.into(),
            row.seconds.map(number::duration).unwrap_or_default(),
        ]
    };
    let header = ["algorithm", "status", "cost", "ratio", "proven", "verdict", "time"];
    let mut out = aligned(&header, &rows.iter().map(line).collect_vec());
    out += &notes(&out);
    for row in rows.iter().filter(|row| is_bounded_in_expectation(row)) {
        out += &format!("{}: the proven ratio holds in expectation, not for a single run.\n", visible(&row.algorithm));
    }
    for row in rows.iter().filter(|row| !row.message.is_empty()) {
        out += &format!("{}: {}\n", visible(&row.algorithm), visible(&row.message));
    }
    out
}

/// Any other finished run with a proven ratio is judged against it.
fn is_bounded_in_expectation(row: &Row) -> bool {
    row.status == Status::Ok && row.proven_ratio.is_some() && row.verdict == Verdict::NoGuarantee
}

/// Explains the marks that a table uses.
fn notes(table: &str) -> String {
    let used = [("≤", BOUND_NOTE), ("1.0000+", ROUNDING_NOTE)].into_iter().filter(|note| table.contains(note.0));
    used.map(|note| format!("{}\n", note.1)).collect()
}

/// A table for each problem, then the findings and the verdict.
pub fn summary_text(results: &Results) -> String {
    let study = Study::of(results);
    let (mut out, mut notes) = (String::new(), Vec::new());
    for problem in &study.problems {
        let table = tables::overview::table(problem, &Standing::all(problem));
        out += &format!("{}: {}\n", visible(problem.name), instance_counts(problem));
        out.extend(lined_up(&table).lines().map(|line| format!("  {line}\n")));
        for note in table.notes(usize::MAX) {
            // The counts below say which runs did not finish.
            if !notes.contains(&note) && !note.starts_with(UNFINISHED) {
                notes.push(note);
            }
        }
    }
    if !out.is_empty() {
        out.push('\n');
    }
    out.extend(notes.iter().map(|note| format!("{note}\n")));

    let findings = findings::all(&study);
    let conclusion = Conclusion::of(&study, &findings);
    let counts = conclusion.counts.iter().chain(&conclusion.optima);
    out.extend(counts.map(String::as_str).chain(conclusion.hint).map(|line| format!("{line}\n")));
    for finding in findings.iter().take(FINDINGS_SHOWN) {
        let (algorithm, instance) = (shortened(finding.algorithm, NAME_WIDTH), shortened(finding.instance, 40));
        out += &format!("{}: {algorithm} on {instance}: {}\n", finding.fault.words(), shortened(&finding.detail, 240));
    }
    if findings.len() > FINDINGS_SHOWN {
        out += &format!("and {} more in tables/findings.csv\n", number::grouped(findings.len() - FINDINGS_SHOWN));
    }
    out.extend(conclusion.caveats.iter().chain([&conclusion.headline]).map(|line| format!("{line}\n")));
    out
}

/// Such as `60 instances in 4 sets, and 15 constructed instances`.
fn instance_counts(problem: &ProblemRuns) -> String {
    let (instances, sets) = (problem.ordinary_instances().count(), problem.ordinary().count());
    let constructed = problem.constructed().map(|set| set.instances.len()).sum();
    let parts = [
        (instances > 0).then(|| format!("{} in {}", counted(instances, "instance"), counted(sets, "set"))),
        (constructed > 0).then(|| counted(constructed, "constructed instance")),
    ];
    parts.into_iter().flatten().collect_vec().join(", and ")
}

fn lined_up(table: &Table) -> String {
    let mut shown = table.shown();
    shown.retain(|&at| table.columns[at].kind != Kind::SpareText);
    let header: Vec<&str> = shown.iter().map(|&at| table.columns[at].name.as_str()).collect_vec();
    let width = |at: usize| if table.columns[at].kind.is_key() { NAME_WIDTH } else { 60 };
    let line = |row: &Vec<Cell>| shown.iter().map(|&at| shortened(&row[at].text, width(at))).collect_vec();
    aligned(&header, &table.rows.iter().map(line).collect_vec())
}
