//! Each heuristic against each other.

use crate::{
    model::CollectVec,
    report::{
        number,
        pairs::{Pair, Pairs},
        study::ProblemRuns,
        table::{Cell, Kind, Table},
    },
};

/// With fewer heuristics, the list of pairs is short enough to be read instead.
const LEAST_FOR_A_MATRIX: usize = 6;

pub fn list(problem: &ProblemRuns, pairs: &Pairs) -> Table {
    let mut table = Table::new(&["pairs", problem.name], format!("{}: is A better than B?", problem.title()))
        .with(Kind::Key, &["A", "B"])
        .with(Kind::CsvOnly, &["instances"])
        .with(Kind::Number, &["wins", "ties", "losses"])
        .with(Kind::SpareNumber, &["p"])
        .with(Kind::Number, &["adjusted p"])
        .with(Kind::Text, &["better"]);
    table.about = "A wins an instance if its mean cost is the lower; constructed ones do not count. The p-value is \
        that of Wilcoxon's two-sided signed-rank test on the ratios, adjusted for the number of pairs by Holm's \
        method. The last column names the better one where the adjusted value is at most 0.05.";
    let p_value = |p: f64| Cell { value: Some(format!("{p:e}")), ..Cell::text(number::p_value(p)) };
    for pair in pairs.ranked() {
        let mut cells = vec![Cell::text(&pair.first.name), Cell::text(&pair.second.name)];
        cells.extend([pair.instances(), pair.wins, pair.ties, pair.losses].map(|count| Cell::exact(Some(count))));
        let better = pair.better().map_or("neither", |better| if better == pair.first { "A" } else { "B" });
        cells.extend([p_value(pair.p), p_value(pair.adjusted_p), Cell::text(better)]);
        table.rows.push(cells);
    }
    table
}

pub fn wins(problem: &ProblemRuns, pairs: &Pairs) -> Table {
    let ranks: Vec<String> = (1..=pairs.ranking.len()).map(|rank| rank.to_string()).collect_vec();
    let mut table = Table::new(&["wins", problem.name], format!("{}: wins of each heuristic", problem.title()))
        .with(Kind::NumberKey, &["no."])
        .with(Kind::Key, &["algorithm"])
        .with(Kind::Number, &ranks.iter().map(String::as_str).collect_vec());
    table.about = "The number of instances, constructed ones aside, on which the row's heuristic is cheaper than the \
        column's. Its losses stand across the diagonal, and the other instances that both finished are ties.";
    table.bold = "Bold: the row is better at the 5% level, by Wilcoxon's test with Holm's correction.";
    if ranks.len() < LEAST_FOR_A_MATRIX {
        return table;
    }
    for (rank, &first) in ranks.iter().zip(&pairs.ranking) {
        let wins = |pair: Pair| Cell { best: pair.better() == Some(first), ..Cell::exact(Some(pair.wins)) };
        let mut cells = vec![Cell::exact(Some(rank)), Cell::text(&first.name)];
        cells.extend(pairs.ranking.iter().map(|second| pairs.of(first, second).map(wins).unwrap_or_default()));
        table.rows.push(cells);
    }
    table
}
