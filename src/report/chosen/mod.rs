//! A table whose rows, columns and statistics the user chooses.

mod statistic;

pub use self::statistic::Statistic;
use super::{
    escape::shortened,
    number::counted,
    ratio::Basis,
    study::{Study, grouped},
    summary::{self, Ratios},
    table::{Cell, Kind, Table},
    tabular,
};
use crate::{
    model::{CollectVec, Error, SharedSort},
    results::{Results, metadata::SetKind, row::Row},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Key {
    Problem,
    Set,
    Size,
    Instance,
    Algorithm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Tex,
    Md,
    Csv,
}

pub struct Choice {
    pub rows: Vec<Key>,
    pub columns: Option<Key>,
    pub values: Vec<Statistic>,
    /// The decimals of ratios.
    pub digits: Option<usize>,
    pub format: Format,
    /// A run must have one of the names given for each key. No names allow all.
    pub filters: Vec<(Key, Vec<String>)>,
}

#[derive(Clone, Copy)]
struct Run<'a> {
    row: &'a Row,
    constructed: bool,
}

/// A key's value. Only sizes are numbers, and only they are sorted.
type Value<'a> = (Option<usize>, &'a str);

impl Key {
    fn of(self, row: &Row) -> Value<'_> {
        match self {
            Self::Problem => (None, &row.problem),
            Self::Set => (None, &row.set),
            Self::Size => (row.size, ""),
            Self::Instance => (None, &row.instance),
            Self::Algorithm => (None, &row.algorithm),
        }
    }

    fn groups<'a>(self, runs: &[Run<'a>]) -> Vec<(Value<'a>, Vec<Run<'a>>)> {
        let mut groups = grouped(runs.iter().copied(), |run| self.of(run.row));
        groups.sort_indirectly_by(|a, b| a.0.0.cmp(&b.0.0));
        groups
    }
}

fn word(name: impl std::fmt::Debug) -> String {
    format!("{name:?}").to_lowercase()
}

fn label(value: Value) -> Cell {
    if value.0.is_some() { Cell::exact(value.0) } else { Cell::text(value.1) }
}

/// The table's text, and the notes that CSV has no place for.
pub fn table_text(results: &Results, choice: &Choice) -> Result<(String, Vec<String>), Error> {
    let study = Study::of(results);
    let table = build(&study, choice)?;
    Ok(match choice.format {
        Format::Tex => (tabular::bare(&table), Vec::new()),
        Format::Md => (table.markdown(), Vec::new()),
        Format::Csv => (table.csv()?, table.remarks),
    })
}

#[inline(never)]
fn selected<'a>(study: &'a Study, filters: &[(Key, Vec<String>)]) -> Result<Vec<Run<'a>>, Error> {
    let mut runs = Vec::new();
    for problem in &study.problems {
        for set in &problem.sets {
            let constructed = set.info.kind == SetKind::Constructed;
            for (_, rows) in problem.by_algorithm([set]) {
                runs.extend(rows.into_iter().map(|row| Run { row, constructed }));
            }
        }
    }
    for (key, names) in filters.iter().filter(|filter| !filter.1.is_empty()) {
        // The name of a sweep stands for all its combinations.
        let matches = |value: &str, name: &String| {
            value.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
        };
        let known: Vec<&str> = key.groups(&runs).iter().map(|group| group.0.1).collect_vec();
        if let Some(name) = names.iter().find(|name| !known.iter().any(|value| matches(value, name))) {
            let known = shortened(&known.join(", "), 400);
            return Err(Error::new(format!("no run here has the {} {name:?}; there are: {known}", word(key))));
        }
        runs.retain(|run| names.iter().any(|name| matches(key.of(run.row).1, name)));
    }
    if runs.is_empty() { Err(Error::new("the results hold no run")) } else { Ok(runs) }
}

fn build(study: &Study, choice: &Choice) -> Result<Table, Error> {
    let mut runs = selected(study, &choice.filters)?;
    let mut keys = choice.rows.clone();
    let used: Vec<Key> = keys.iter().copied().chain(choice.columns).collect_vec();
    if let Some((_, key)) = used.iter().enumerate().find(|(at, key)| used[..*at].contains(key)) {
        return Err(Error::new(format!("the key {} is given twice in --rows and --columns", word(key))));
    }

    let mut table = Table::new(&[], choice.values.iter().map(word).collect_vec().join(", "));
    let set_is_chosen = choice.filters.iter().any(|filter| filter.0 == Key::Set && !filter.1.is_empty());
    let keeps_sets_apart = set_is_chosen || used.contains(&Key::Set) || used.contains(&Key::Instance);
    if !keeps_sets_apart && runs.iter().any(|run| run.constructed) && runs.iter().any(|run| !run.constructed) {
        runs.retain(|run| !run.constructed);
        table.remarks.push("Constructed families are left out.".into());
    }
    // One name can stand for different instances in two sets, and for different algorithms of two problems.
    let in_several_sets = |(_, runs): &(Value, Vec<Run>)| Key::Set.groups(runs).len() > 1;
    if used.contains(&Key::Instance)
        && !used.contains(&Key::Set)
        && Key::Instance.groups(&runs).iter().any(in_several_sets)
    {
        keys.insert(0, Key::Set);
    }
    if !used.contains(&Key::Problem) && Key::Problem.groups(&runs).len() > 1 {
        keys.insert(0, Key::Problem);
    }

    for &key in &keys {
        table = table.with(if key == Key::Size { Kind::NumberKey } else { Kind::Key }, &[&word(key)]);
    }
    let columns: Vec<Option<Value>> = match choice.columns {
        Some(key) => key.groups(&runs).into_iter().map(|group| Some(group.0)).collect_vec(),
        None => vec![None],
    };
    for column in &columns {
        for statistic in &choice.values {
            let statistic = (column.is_none() || choice.values.len() > 1).then(|| word(statistic));
            let name: Vec<String> = column.map(|value| label(value).text).into_iter().chain(statistic).collect_vec();
            table = table.with(Kind::Number, &[&name.join(" ")]);
        }
    }
    let mut filler = Filler { table, choice, columns, bounded_columns: Vec::new(), left_out: 0 };
    filler.add_rows(&keys, &[], &runs);
    let mut table = filler.finish();
    table.remarks.extend(summary::unfinished_note(runs.iter().map(|run| run.row)));
    if choice.values.contains(&Statistic::Time) {
        table.remarks.extend(study.problems[0].timing_note());
    }
    Ok(table)
}

struct Filler<'a> {
    table: Table,
    choice: &'a Choice,
    columns: Vec<Option<Value<'a>>>,
    /// For each row, its columns whose ratios are against a lower bound.
    bounded_columns: Vec<Vec<String>>,
    /// The runs against a lower bound in cells that have true ratios.
    left_out: usize,
}

impl<'a> Filler<'a> {
    fn add_rows(&mut self, keys: &[Key], labels: &[Cell], runs: &[Run<'a>]) {
        if let Some((key, rest)) = keys.split_first() {
            for (value, runs) in key.groups(runs) {
                self.add_rows(rest, &[labels, &[label(value)]].concat(), &runs);
            }
            return;
        }
        let (mut cells, mut bounded) = (labels.to_vec(), Vec::new());
        for column in &self.columns {
            let own = runs.iter().filter(|run| self.choice.columns.map(|key| key.of(run.row)) == *column);
            let rows: Vec<&Row> = own.map(|run| run.row).collect_vec();
            let [exact, against_bound] = Basis::BOTH.map(|basis| Ratios::of(basis, &rows));
            self.left_out += exact.as_ref().and(against_bound.as_ref()).map_or(0, |ratios| ratios.count);
            let ratios = exact.or(against_bound);
            for &statistic in &self.choice.values {
                let cell = statistic::cell(statistic, &rows, ratios.as_ref(), self.choice.digits);
                if cell.text.starts_with('≤') {
                    bounded.push(self.table.columns[cells.len()].name.clone());
                }
                cells.push(cell);
            }
        }
        self.table.rows.push(cells);
        self.bounded_columns.push(bounded);
    }

    fn finish(mut self) -> Table {
        if self.left_out > 0 {
            let runs = counted(self.left_out, "run");
            self.table.remarks.push(format!("Left out of the true ratios, as the optimum is unknown: {runs}."));
        }
        if self.bounded_columns.iter().all(Vec::is_empty) {
            return self.table;
        }
        for (row, bounded) in self.table.rows.iter_mut().zip(self.bounded_columns) {
            row.push(Cell::text(bounded.join("; ")));
        }
        self.table.with(Kind::CsvOnly, &["against a lower bound"])
    }
}
