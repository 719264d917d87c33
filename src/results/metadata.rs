//! `experiment.json`: what was run, by which build, on which machine.

use serde::{Deserialize, Serialize};

use super::cell;
pub(crate) use crate::model::AlgorithmInfo;
use crate::model::{Fraction, SweepPoint, text::one_line};

/// The version of the result folder's layout. A newer one is refused.
pub const FORMAT_VERSION: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Metadata {
    pub format_version: u32,
    pub name: String,
    pub seed: u64,
    pub time_limit: f64,
    /// The manifest's text.
    pub manifest: String,
    /// The command that repeats the experiment.
    pub command: String,
    /// The paths in that command: the manifest's, and that of `--data`.
    #[serde(default)]
    pub manifest_file: Option<String>,
    #[serde(default)]
    pub data: Option<String>,
    pub tool_version: String,
    /// The commit that the program was built from, if it was built in a checkout.
    pub commit: Option<String>,
    /// A hash of the code that ran.
    pub build: String,
    pub lp_engine: String,
    pub machine: String,
    /// The threads that ran at once. With more than one, the runs' times disturb each other.
    #[serde(default)]
    pub jobs: Option<usize>,
    /// What `run --label` called these results.
    #[serde(default)]
    pub label: Option<String>,
    /// When the run began, in UTC, such as `2026-01-31T09:30:00Z`.
    #[serde(default)]
    pub date: Option<String>,
    /// The state of the git repository that holds the manifest.
    #[serde(default)]
    pub repository: Option<Repository>,
    /// A hash of everything in the manifest that can change a row.
    pub settings: String,
    /// A hash of the code of the project that holds the external programs, if any ran.
    #[serde(default)]
    pub project: Option<String>,
    /// This folder's shard, counted from 1, and the number of shards.
    pub shard: Option<(usize, usize)>,
    /// The rows that this folder has once it is complete.
    pub planned_runs: u64,
    pub complete: bool,
    /// The rows of `proof.csv`, once the folder is complete.
    #[serde(default)]
    pub proof_rows: u64,
    /// Every listed algorithm of the problems in the experiment, in list order.
    pub algorithms: Vec<AlgorithmInfo>,
    /// The sets, in plan order.
    pub sets: Vec<SetInfo>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SetInfo {
    pub problem: String,
    pub name: String,
    pub kind: SetKind,
    /// The algorithms that the set's family is built to defeat.
    pub targets: Vec<String>,
    /// What the optimum over the relaxation tends to, for a family built to show that gap.
    #[serde(with = "cell::parsed")]
    pub gap: Option<Fraction>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sweep: Option<SweepPoint>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repository {
    pub commit: String,
    /// Whether files differed from that commit.
    pub dirty: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SetKind {
    /// From a seeded generator.
    Random,
    /// From files.
    #[default]
    Library,
    /// From a family built to make a point.
    Constructed,
}

impl Repository {
    /// Such as `a1b2c3d` or `a1b2c3d (modified)`.
    pub fn short(&self) -> String {
        format!("{:.7}{}", self.commit, if self.dirty { " (modified)" } else { "" })
    }
}

impl Metadata {
    /// The label, the commit and the day, if the results have one of the first two.
    pub fn version(&self) -> Option<String> {
        let mut parts = Vec::from_iter(self.label.as_deref().map(one_line));
        parts.extend(self.repository.as_ref().map(|repository| format!("commit {}", repository.short())));
        parts.first()?;
        parts.extend(self.date.as_ref().map(|date| format!("run on {date:.10}")));
        Some(parts.join(", "))
    }

    pub fn algorithm(&self, problem: &str, name: &str) -> Option<&AlgorithmInfo> {
        self.algorithms.iter().find(|info| info.problem == problem && info.name == name)
    }

    pub fn set(&self, problem: &str, name: &str) -> Option<&SetInfo> {
        self.sets.iter().find(|info| info.problem == problem && info.name == name)
    }
}
