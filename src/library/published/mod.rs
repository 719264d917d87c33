//! Tables of published optima: the built-in ones, and a user's own.

#[cfg(test)]
mod tests;
mod user_table;

use std::{
    collections::BTreeMap,
    sync::{Arc, LazyLock},
};

use crate::model::Decimal;

/// The tables of [`Table::NAMES`], in that order.
const BUILT_IN_TEXTS: [&str; 4] = [
    include_str!("tsplib.csv"),
    include_str!("steinlib.csv"),
    include_str!("pace2018.csv"),
    include_str!("vertex-cover.csv"),
];

static BUILT_IN: LazyLock<[Table; 4]> = LazyLock::new(|| BUILT_IN_TEXTS.map(parse_built_in));

/// Bounds on an optimum, in the unit of the instance's file. They are equal unless it is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Published {
    pub lower: Decimal,
    pub upper: Decimal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    /// None where a user's table does not say.
    problem: Option<String>,
    pub set: String,
    value: Published,
    /// None for an instance whose file we have not seen.
    pub fingerprint: Option<String>,
}

/// Optima by the name of the instance, in any letter case.
#[derive(Clone, Debug)]
pub struct Table(Arc<BTreeMap<String, Vec<Entry>>>);

impl Table {
    pub const NAMES: [&'static str; 4] = ["tsplib", "steinlib", "pace2018", "vertex-cover"];

    pub fn built_in(name: &str) -> Option<Self> {
        Self::NAMES.iter().position(|&known| known == name).map(|index| BUILT_IN[index].clone())
    }

    /// The value for an instance with a known fingerprint, whatever its name, or else for its name.
    /// A name is not enough if the table knows it with another fingerprint or for another problem.
    pub fn get(&self, problem: &str, name: &str, fingerprint: &str) -> Option<Published> {
        let applies = |entry: &&Entry| entry.fingerprint.is_none() && entry.is_for(problem);
        let by_name = || self.named(name).iter().find(applies).map(|entry| entry.value);
        self.by_fingerprint(problem, fingerprint).or_else(by_name)
    }

    fn by_fingerprint(&self, problem: &str, fingerprint: &str) -> Option<Published> {
        let matches = |entry: &&Entry| entry.fingerprint.as_deref() == Some(fingerprint) && entry.is_for(problem);
        self.entries().map(|(_, entry)| entry).find(matches).map(|entry| entry.value)
    }

    pub(super) fn named(&self, name: &str) -> &[Entry] {
        self.0.get(&name.to_lowercase()).map_or(&[], Vec::as_slice)
    }

    /// Each entry with its name in lower case.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&str, &Entry)> {
        self.0.iter().flat_map(|(name, entries)| entries.iter().map(move |entry| (name.as_str(), entry)))
    }
}

impl Entry {
    fn is_for(&self, problem: &str) -> bool {
        self.problem.as_deref().is_none_or(|own| own == problem)
    }
}

/// The value in any built-in table for an instance with this content.
pub fn by_fingerprint(problem: &str, fingerprint: &str) -> Option<Published> {
    // Searching the texts spares most runs the milliseconds of parsing them.
    if !BUILT_IN_TEXTS.iter().any(|text| text.contains(fingerprint)) {
        return None;
    }
    BUILT_IN.iter().find_map(|table| table.by_fingerprint(problem, fingerprint))
}

#[inline(never)]
fn parse_built_in(text: &str) -> Table {
    type Record = (String, String, String, i64, i64, Option<String>);
    let mut reader = csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(text.as_bytes());
    let entries = reader.deserialize::<Record>().map(|record| {
        let (name, problem, set, lower, upper, fingerprint) = record.expect("a built-in table is well formed");
        let value = Published { lower: Decimal::new(lower, 0), upper: Decimal::new(upper, 0) };
        (name.to_lowercase(), vec![Entry { problem: Some(problem), set, value, fingerprint }])
    });
    Table(Arc::new(entries.collect()))
}
