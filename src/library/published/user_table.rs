//! A user's CSV table of optima.

use std::{collections::BTreeMap, path::Path, sync::Arc};

use super::{Entry, Published, Table};
use crate::{
    formats::table::{Evidence, Mark, TableRow, TableRows, heading_words},
    model::{CollectVec, Decimal, Error},
};

/// A name may be written as its file.
const EXTENSIONS: &str = "tsp hcp stp gr clq col mis csv tsv txt dat edges edgelist edg graph metis mtx qs xy";
/// What stands in the cell of a value that is not known.
const UNKNOWN: [&str; 7] = ["", "-", "?", "na", "nan", "n/a", "open"];

struct Columns {
    name: usize,
    problem: Option<usize>,
    optimum: Option<usize>,
    bounds: Option<(usize, usize)>,
}

impl Columns {
    fn named_by(row: &TableRow) -> Option<Self> {
        let find = |headings: &[&str]| {
            let position = |heading: &&str| row.filled().find(|(_, cell)| heading_words(cell).concat() == *heading);
            headings.iter().find_map(position).map(|(column, _)| column)
        };
        let name = find(&["name", "instance", "file", "filename", "instancename"])?;
        let optimum = find(&["optimum", "opt", "optimal", "optimalvalue", "optimalcost"]);
        let bounds = find(&["lower", "lowerbound", "lb"]).zip(find(&["upper", "upperbound", "ub"]));
        (optimum.is_some() || bounds.is_some()).then(|| Self { name, problem: find(&["problem"]), optimum, bounds })
    }

    /// The cells of a row's lower and upper bound.
    fn value<'a>(&self, row: &'a TableRow) -> [&'a str; 2] {
        let is_known = |cell: &&str| !UNKNOWN.iter().any(|word| cell.eq_ignore_ascii_case(word));
        let known = |column: usize| Some(row.cell(column)).filter(is_known).unwrap_or_default();
        match (self.optimum.map_or("", known), self.bounds) {
            ("", Some((lower, upper))) => [known(lower), known(upper)],
            (optimum, _) => [optimum; 2],
        }
    }
}

impl Table {
    /// A user's table, with the columns `name` and `optimum`, or `name`, `lower` and `upper`.
    pub fn from_csv(path: &Path) -> Result<Self, Error> {
        read(crate::formats::Source::open(path)?.text()).map_err(|error| error.in_file(path))
    }
}

#[inline(never)]
pub(super) fn read(text: &str) -> Result<Table, Error> {
    let (table, mut header, mut rows) = (TableRows::new(text), None, Vec::new());
    table.visit(|row| {
        match header {
            _ if row.is_comment() => {}
            None => header = Columns::named_by(row).map(|columns| (columns, row.width())),
            Some((_, width)) if row.width() > width => {
                let cause = "this row has more columns than the header; put quotes around a cell that has a separator";
                return Err(Error::at(row.line, cause));
            }
            Some(_) => rows.push(row.clone()),
        }
        Ok(true)
    })?;
    let (columns, _) =
        header.ok_or_else(|| Error::new("a table of optima needs the header name,optimum or name,lower,upper"))?;
    let mut evidence = Evidence::default();
    for row in &rows {
        for cell in columns.value(row) {
            evidence.see(cell, row.line);
        }
    }
    let mark = evidence.mark(table.separator, false)?;

    let mut entries = BTreeMap::<String, Vec<Entry>>::new();
    for row in rows.iter().filter(|row| columns.value(row) != ["", ""]) {
        let refuse = |cause: String| Error::at(row.line, cause);
        let [lower, upper] = columns.value(row).map(|cell| decimal(cell, mark).map_err(refuse));
        let value = Published { lower: lower?, upper: upper? };
        if value.lower > value.upper {
            return Err(refuse(format!("the lower bound {} is above the upper bound {}", value.lower, value.upper)));
        }
        let name = stem(row.cell(columns.name)).ok_or_else(|| refuse("this row has no name".into()))?;
        let problem = columns.problem.map(|column| row.cell(column).to_lowercase()).filter(|cell| !cell.is_empty());
        let same_name = entries.entry(name).or_default();
        let overlaps = |other: &Entry| problem.as_deref().is_none_or(|problem| other.is_for(problem));
        if same_name.iter().any(|other| overlaps(other) && other.value != value) {
            return Err(refuse(format!("{:?} is listed twice, with different values", row.cell(columns.name))));
        }
        same_name.push(Entry { problem, set: String::new(), value, fingerprint: None });
    }
    Ok(Table(Arc::new(entries)))
}

fn decimal(cell: &str, mark: Mark) -> Result<Decimal, String> {
    let value = mark.read(cell).filter(|&value| value >= 0.0).and_then(|value| value.abs().to_string().parse().ok());
    value.ok_or_else(|| format!("expected a cost of 0 or more, found {cell:?}"))
}

/// In lower case, with any folders but without the extension of an instance file.
fn stem(name: &str) -> Option<String> {
    let parts = name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part)).collect_vec();
    let name = parts.join("/").to_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let split = name.rsplit_once('.').filter(|(_, found)| EXTENSIONS.split(' ').any(|extension| extension == *found));
    let stem = split.map_or(name, |(stem, _)| stem);
    (!stem.is_empty()).then(|| stem.to_owned())
}
