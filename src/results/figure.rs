//! The drawings that a result folder keeps.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::folder::FIGURES;
use crate::model::{CollectVec, Drawing, Error, SharedSort};

/// The solutions of one instance, or the stages of one run, to be drawn side by side.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub problem: String,
    pub set: String,
    pub instance: String,
    /// The optimal or best known solution first, then one for each algorithm. After stages, it comes last.
    pub panels: Vec<Panel>,
    /// Sentences for the caption.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The algorithm whose stages the panels are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps_of: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    /// `None` for the optimal or best known solution.
    pub algorithm: Option<String>,
    /// The algorithm's [`style`](crate::model::AlgorithmInfo::style).
    pub style: usize,
    /// Such as `optimum: 7542` or `christofides: 8560 (1.1350)`.
    pub caption: String,
    pub drawing: Drawing,
    /// A stage's step of the proof, line by line.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reasons: Vec<String>,
}

/// A folder's drawings, in plan order.
pub fn read_figures(folder: &Path) -> Result<Vec<Figure>, Error> {
    let numbered = |path: PathBuf| {
        let position: usize = path.file_name()?.to_str()?.strip_suffix(".json")?.parse().ok()?;
        Some((position, path))
    };
    let entries = std::fs::read_dir(folder.join(FIGURES)).into_iter().flatten().flatten();
    let mut files = entries.filter_map(|entry| numbered(entry.path())).collect_vec();
    files.sort_indirectly_by(Ord::cmp);
    let read = |path: &PathBuf| {
        serde_json::from_slice(&std::fs::read(path).map_err(Error::on(path))?).map_err(Error::on(path))
    };
    files.iter().map(|(_, path)| read(path)).collect()
}
