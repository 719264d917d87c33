//! One line for each algorithm of a problem.

use crate::{
    model::{CollectVec, SharedSort},
    report::{
        escape::shortened,
        means::means,
        number::{self, counted},
        standing::{Standing, outside_the_theorems},
        study::ProblemRuns,
        summary::{self, Ratios, Wording},
        table::{Cell, Kind, Table},
    },
    results::row::{Row, Status, Verdict},
    statistics,
};

const MOST_NAMED: usize = 4;

pub fn table(problem: &ProblemRuns, standings: &[Standing]) -> Table {
    let mut table = Table::new(&["overview", problem.name], format!("{}: measured and proven ratios", problem.title()))
        .with(Kind::Key, &["algorithm"])
        .with(Kind::CsvOnly, &["against"])
        .with(Kind::Text, &["proven"])
        .with(Kind::SpareText, &["its value"])
        .with(Kind::Number, &["runs", "mean", "worst"])
        .with(Kind::SpareNumber, &["optimal"])
        .with(Kind::Number, &["worst family", "time"])
        .with(Kind::SpareNumber, &["CPU time", "memory"])
        .with(Kind::ScreenText, &["remarks"]);
    table.about = match (problem.ordinary().next(), problem.constructed().next()) {
        (Some(_), Some(_)) => {
            "“Worst family” is the worst ratio on a constructed instance that is metric. The other ratios and the \
             mean times are over the instances that are not constructed."
        }
        (Some(_), None) => "Ratios and mean times are over the instances of all sets.",
        (None, _) => "“Worst family” is the worst ratio on a constructed instance that is metric. Times are means.",
    };
    for standing in standings {
        table.rows.push(line(problem, standing));
        if let Some(ratios) = standing.ordinary.get(1) {
            let name = &standing.algorithm.name;
            let mut cells = vec![Cell::text(name), Cell::text(ratios.basis.words()), Cell::default(), Cell::default()];
            cells.extend(figures(Some(ratios)));
            cells.resize(table.columns.len(), Cell::default());
            table.rows.push(cells);
        }
    }
    let counts = standings.iter().filter_map(|standing| Some(standing.ordinary.first()?.instances as f64));
    if statistics::range(counts).is_some_and(|(least, most)| least < most) {
        table.remarks.push("Some means are over fewer instances than others.".into());
    }
    table.remarks.extend(left_out(problem));
    table.remarks.extend(summary::unfinished_note(problem.sets.iter().flat_map(|set| set.rows())));
    table.remarks.extend(problem.timing_note());
    table
}

fn figures(ratios: Option<&Ratios>) -> [Cell; 3] {
    [Cell::exact(ratios.map(|ratios| ratios.count)), Cell::mean(ratios), Cell::worst(ratios)]
}

#[inline(never)]
fn line(problem: &ProblemRuns, standing: &Standing) -> Vec<Cell> {
    let (algorithm, ratios) = (standing.algorithm, standing.ordinary.first());
    let timed = if problem.ordinary().next().is_some() { &standing.counted_runs } else { &standing.runs };
    let (optimal, decided) = summary::optimal(&standing.counted_runs);
    let (formula, values) = (standing.proven.stated(), standing.proven.values(" to ").unwrap_or_default());
    let mut cells = vec![
        Cell::text(&algorithm.name),
        Cell::text(ratios.map_or("", |ratios| ratios.basis.words())),
        Cell::formula(&formula, &formula),
        Cell::text(values),
    ];
    cells.extend(figures(ratios));
    cells.push(Cell::rounded((decided > 0).then(|| optimal as f64 / decided as f64), number::percent));
    cells.push(Cell::worst(standing.constructed.as_ref()));
    cells.extend(Cell::resources(timed));

    let is_plain = |row: &Row| row.status == Status::Ok && matches!(row.verdict, Verdict::Holds | Verdict::NoGuarantee);
    let unusual: Vec<&Row> = standing.runs.iter().copied().filter(|row| !is_plain(row)).collect_vec();
    let mut remarks = summary::tally(&unusual, Wording::Prose);
    let judged = problem.sets.iter().flat_map(|set| means(set, algorithm));
    let violated = judged.filter(|mean| mean.verdict == Verdict::Violated).count();
    if violated > 0 {
        remarks.push(counted(violated, "violated mean"));
    }
    cells.push(Cell::text(remarks.join(", ")).alarming(violated > 0 || unusual.iter().any(|row| row.is_finding())));
    cells
}

fn left_out(problem: &ProblemRuns) -> Option<String> {
    let mut names: Vec<String> = outside_the_theorems(problem).iter().map(|key| shortened(key.1, 24)).collect_vec();
    names.sort_indirectly_by(Ord::cmp);
    let which = if names.len() > MOST_NAMED { counted(names.len(), "instance") } else { names.join(", ") };
    (!names.is_empty()).then(|| format!("Left out for being far from a metric: {which}."))
}
