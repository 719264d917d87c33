//! Rows arranged by problem, set and instance, in plan order.

use std::{collections::HashMap, hash::Hash};

use super::{escape::shortened, plot::style};
use crate::{
    model::CollectVec,
    results::{
        Results,
        metadata::{AlgorithmInfo, Metadata, SetInfo, SetKind},
        row::{Baseline, ProofRow, Row},
    },
};

pub struct Study<'a> {
    pub results: &'a Results,
    pub problems: Vec<ProblemRuns<'a>>,
}

pub struct ProblemRuns<'a> {
    pub name: &'a str,
    /// Those that have a row, in list order.
    pub algorithms: Vec<AlgorithmInfo>,
    pub sets: Vec<SetRuns<'a>>,
    pub proofs: Vec<&'a ProofRow>,
    /// How many runs went on at once, if that is recorded.
    jobs: Option<usize>,
}

pub struct SetRuns<'a> {
    pub info: SetInfo,
    pub instances: Vec<InstanceRuns<'a>>,
    /// How many means over seeds the whole experiment judges.
    pub means_tested: usize,
}

/// The runs on one instance. There is at least one.
pub struct InstanceRuns<'a>(Vec<&'a Row>);

/// Splits items by a key. Groups come in the order of their first items.
#[inline(never)]
pub fn grouped<T, K: Copy + Eq + Hash>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<(K, Vec<T>)> {
    let mut groups = Groups { places: HashMap::new(), groups: Vec::new() };
    for item in items {
        groups.add(key(&item), item);
    }
    groups.groups
}

struct Groups<K, T> {
    places: HashMap<K, usize>,
    groups: Vec<(K, Vec<T>)>,
}

impl<K: Copy + Eq + Hash, T> Groups<K, T> {
    #[inline(never)]
    fn add(&mut self, key: K, item: T) {
        let place = *self.places.entry(key).or_insert(self.groups.len());
        if place == self.groups.len() {
            self.groups.push((key, Vec::new()));
        }
        self.groups[place].1.push(item);
    }
}

/// A problem's name as a heading.
pub fn problem_title(name: &str) -> String {
    match name {
        "tsp" => "TSP".into(),
        "path-tsp" => "Path TSP".into(),
        "graphic-tsp" => "Graphic TSP".into(),
        "steiner" => "Steiner tree".into(),
        "vertex-cover" => "Vertex cover".into(),
        _ => shortened(name, 24),
    }
}

impl<'a> Study<'a> {
    pub fn of(results: &'a Results) -> Self {
        let metadata = &results.metadata;
        let means_tested = results.means_tested();
        let problem = |(name, rows): (&'a str, Vec<&'a Row>)| ProblemRuns {
            name,
            algorithms: algorithms(metadata, name, &rows),
            sets: grouped(rows, |row| row.set.as_str())
                .into_iter()
                .map(|set| SetRuns::of(metadata, set.1, means_tested))
                .collect_vec(),
            proofs: results.proofs.iter().filter(|step| step.problem == name).collect_vec(),
            jobs: metadata.jobs,
        };
        Self {
            results,
            problems: grouped(&results.rows, |row| row.problem.as_str()).into_iter().map(problem).collect_vec(),
        }
    }
}

/// The algorithms that have a row, each in a style of its own. One that the metadata does not describe comes last.
#[inline(never)]
fn algorithms(metadata: &Metadata, problem: &str, rows: &[&Row]) -> Vec<AlgorithmInfo> {
    let names: Vec<&str> = grouped(rows, |row| row.algorithm.as_str()).into_iter().map(|group| group.0).collect_vec();
    let listed = metadata.algorithms.iter().filter(|info| info.problem == problem && names.contains(&&*info.name));
    let free_style = metadata.algorithms.iter().map(|info| info.style.saturating_add(1)).max().unwrap_or(0);
    let unlisted = names.iter().filter(|name| metadata.algorithm(problem, name).is_none()).enumerate();
    let described = unlisted.map(|(at, &name)| AlgorithmInfo {
        problem: problem.into(),
        name: name.into(),
        style: free_style.wrapping_add(at),
        ..AlgorithmInfo::default()
    });
    let algorithms = listed.cloned().chain(described).collect_vec();
    let styles = style::told_apart(algorithms.iter().map(|info| info.style));
    algorithms.into_iter().zip(styles).map(|(info, style)| AlgorithmInfo { style, ..info }).collect_vec()
}

impl<'a> ProblemRuns<'a> {
    pub fn title(&self) -> String {
        problem_title(self.name)
    }

    /// What to say wherever times are shown.
    pub fn timing_note(&self) -> Option<String> {
        let jobs = self.jobs.filter(|&jobs| jobs > 1)?;
        Some(format!("Times are from {jobs} parallel jobs, which can slow each other."))
    }

    /// The random and library sets. Constructed ones are built to mislead, and stay out of every distribution.
    pub fn ordinary(&self) -> impl Iterator<Item = &SetRuns<'a>> {
        self.sets.iter().filter(|set| set.info.kind != SetKind::Constructed)
    }

    pub fn ordinary_instances(&self) -> impl Iterator<Item = &InstanceRuns<'a>> {
        self.ordinary().flat_map(|set| &set.instances)
    }

    pub fn constructed(&self) -> impl Iterator<Item = &SetRuns<'a>> {
        self.sets.iter().filter(|set| set.info.kind == SetKind::Constructed)
    }

    /// The runs of the algorithms that a set is built to defeat, or of all where none of those ran.
    pub fn targets<'s>(&'s self, set: &'s SetRuns<'a>) -> Vec<(&'s AlgorithmInfo, Vec<&'a Row>)> {
        let runs = self.by_algorithm([set]).into_iter();
        let (targets, others): (Vec<_>, Vec<_>) = runs.partition(|(info, _)| set.info.targets.contains(&info.name));
        if targets.is_empty() { others } else { targets }
    }

    /// Each algorithm that has runs in these sets, with those runs.
    #[inline(never)]
    pub fn by_algorithm<'s>(
        &'s self,
        sets: impl IntoIterator<Item = &'s SetRuns<'a>>,
    ) -> Vec<(&'s AlgorithmInfo, Vec<&'a Row>)> {
        let rows = sets.into_iter().flat_map(SetRuns::rows);
        let mut runs: HashMap<_, _> = grouped(rows, |row| row.algorithm.as_str()).into_iter().collect();
        self.algorithms.iter().filter_map(|info| Some((info, runs.remove(info.name.as_str())?))).collect_vec()
    }
}

impl<'a> SetRuns<'a> {
    fn of(metadata: &Metadata, rows: Vec<&'a Row>, means_tested: usize) -> Self {
        let (problem, name) = (&rows[0].problem, &rows[0].set);
        let info = metadata.set(problem, name).cloned().unwrap_or_else(|| {
            let constructed = rows.iter().any(|row| row.baseline == Baseline::Constructed);
            let kind = if constructed { SetKind::Constructed } else { SetKind::Library };
            SetInfo { problem: problem.clone(), name: name.clone(), kind, ..SetInfo::default() }
        });
        let instances = grouped(rows, |row| row.instance.as_str());
        Self {
            info,
            means_tested,
            instances: instances.into_iter().map(|instance| InstanceRuns(instance.1)).collect_vec(),
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &'a Row> {
        self.instances.iter().flat_map(InstanceRuns::rows)
    }
}

impl<'a> InstanceRuns<'a> {
    /// A row to read the instance's name, size and bounds from.
    pub fn facts(&self) -> &'a Row {
        self.0[0]
    }

    pub fn rows(&self) -> impl Iterator<Item = &'a Row> {
        self.0.iter().copied()
    }

    /// One algorithm's runs: one for each seed.
    pub fn of(&self, algorithm: &AlgorithmInfo) -> Vec<&'a Row> {
        self.rows().filter(|row| row.algorithm == algorithm.name).collect_vec()
    }
}
