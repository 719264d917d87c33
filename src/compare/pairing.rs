//! Matches runs by instance content, algorithm and seed.

use std::collections::{HashMap, HashSet};

use crate::{
    model::CollectVec,
    report::{number::counted, study::grouped},
    results::row::Row,
};

/// An instance of a problem, whatever it is called.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Content<'a> {
    Read {
        problem: &'a str,
        fingerprint: &'a str,
    },
    /// A file that could not be read has only its name.
    Unread {
        problem: &'a str,
        set: &'a str,
        instance: &'a str,
    },
}

impl<'a> Content<'a> {
    pub fn of(row: &'a Row) -> Self {
        match row.fingerprint.as_str() {
            "" => Self::Unread { problem: &row.problem, set: &row.set, instance: &row.instance },
            fingerprint => Self::Read { problem: &row.problem, fingerprint },
        }
    }
}

#[derive(Default)]
pub struct Pairing<'a> {
    /// An old run and a new one.
    pub pairs: Vec<(&'a Row, &'a Row)>,
    pub missing: Vec<&'a Row>,
    pub added: Vec<&'a Row>,
}

#[inline(never)]
pub fn pair<'a>(old: &'a [Row], new: &'a [Row]) -> Pairing<'a> {
    let key = |row: &&'a Row| (Content::of(row), row.algorithm.as_str(), row.seed);
    let mut unclaimed: HashMap<_, _> = grouped(new, key).into_iter().collect();
    let mut pairing = Pairing::default();
    for (key, olds) in grouped(old, key) {
        match unclaimed.remove(&key) {
            Some(news) => pair_copies(&olds, &news, &mut pairing.pairs),
            None => pairing.missing.extend(olds),
        }
    }
    pairing.added = new.iter().filter(|row| unclaimed.contains_key(&key(row))).collect_vec();
    pair_unread(&mut pairing);
    pairing
}

/// Pairs by name the runs on a file that only one side could read.
fn pair_unread(pairing: &mut Pairing) {
    let mut added: HashMap<_, _> = pairing.added.iter().map(|&row| (name(row), row)).collect();
    pairing.missing.retain(|&old| {
        let new = added.get(&name(old)).copied().filter(|new| old.fingerprint.is_empty() || new.fingerprint.is_empty());
        if let Some(new) = new {
            added.remove(&name(old));
            pairing.pairs.push((old, new));
        }
        new.is_none()
    });
    pairing.added.retain(|row| added.contains_key(&name(row)));
}

/// One instance may be in several sets or under several names. Copies pair by name where they can and then in
/// order. One that is left over is compared with the other side's first, so no run escapes the check.
#[inline(never)]
fn pair_copies<'a>(olds: &[&'a Row], news: &[&'a Row], pairs: &mut Vec<(&'a Row, &'a Row)>) {
    if let ([old], [new]) = (olds, news) {
        pairs.push((old, new));
        return;
    }
    let place = |row: &&'a Row| (row.set.as_str(), row.instance.as_str());
    let by_name = grouped(news.iter().copied().enumerate(), |new| place(&new.1));
    let mut by_name: HashMap<_, _> = by_name.into_iter().map(|(place, news)| (place, news.into_iter())).collect();
    let (mut taken, mut renamed) = (HashSet::new(), Vec::new());
    for old in olds {
        match by_name.get_mut(&place(old)).and_then(Iterator::next) {
            Some((at, new)) => {
                taken.insert(at);
                pairs.push((old, new));
            }
            None => renamed.push(*old),
        }
    }
    let mut free = news.iter().enumerate().filter(|new| !taken.contains(&new.0)).map(|new| *new.1);
    pairs.extend(renamed.into_iter().map(|old| (old, free.next().unwrap_or(news[0]))));
    pairs.extend(free.map(|new| (olds[0], new)));
}

/// The error for results without a run in common, with the likely cause.
#[inline(never)]
pub fn why_nothing_matches(old: &[Row], new: &[Row]) -> String {
    let old_runs: HashSet<_> = old.iter().map(|row| (Content::of(row), &row.algorithm)).collect();
    let old_instances: HashSet<_> = old_runs.iter().map(|run| run.0).collect();
    let cause = if new.iter().any(|row| old_runs.contains(&(Content::of(row), &row.algorithm))) {
        "their seeds differ"
    } else if new.iter().any(|row| old_instances.contains(&Content::of(row))) {
        "they ran different algorithms"
    } else {
        "no instance has the same content in both"
    };
    format!(
        "OLD ({}) and NEW ({}) have nothing in common: {cause}",
        counted(old.len(), "run"),
        counted(new.len(), "run")
    )
}

/// A run's problem, set, instance, algorithm and seed.
pub type Name<'a> = (&'a str, &'a str, &'a str, &'a str, Option<u64>);

pub fn name(row: &Row) -> Name<'_> {
    (&row.problem, &row.set, &row.instance, &row.algorithm, Some(row.seed))
}
