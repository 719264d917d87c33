//! Stored results, read back.

use std::{
    collections::{HashMap, HashSet},
    path::Path,
};

use super::{
    figure::{Figure, read_figures},
    folder::{METADATA, read_metadata},
    metadata::Metadata,
    row::{ProofRow, Row},
    row_file::{self, Stored},
};
use crate::model::{CollectVec, Error};

/// Everything that a report is made from.
#[derive(Clone, Debug, Default)]
pub struct Results {
    pub(crate) metadata: Metadata,
    pub(crate) rows: Vec<Row>,
    pub(crate) proofs: Vec<ProofRow>,
    pub(crate) figures: Vec<Figure>,
}

impl Results {
    /// Opens a result folder, or a bare `runs.csv`, which has rows and nothing else.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let bare = if path.is_dir() && !path.join(METADATA).exists() { path.join(Row::FILE) } else { path.to_owned() };
        if bare.is_file() {
            // Rows that lie in a result folder are of that folder's format.
            if let Some(folder) = bare.parent().filter(|folder| folder.join(METADATA).exists()) {
                read_metadata(folder)?;
            }
            let rows = with_distinct_names(row_file::read(&bare)?);
            let metadata = Metadata { planned_runs: rows.len() as u64, complete: true, ..Metadata::default() };
            return Ok(Self { metadata, rows, ..Self::default() });
        }
        let metadata = read_metadata(path)?;
        let (runs, proofs) = (path.join(Row::FILE), path.join(ProofRow::FILE));
        let (rows, proofs) = match (metadata.complete, proofs.exists()) {
            (true, true) => (row_file::read(&runs)?, row_file::read(&proofs)?),
            (true, false) => (row_file::read(&runs)?, Vec::new()),
            (false, _) => (row_file::salvage(&runs)?, row_file::salvage(&proofs)?),
        };
        let complete = metadata.complete && rows.len() as u64 >= metadata.planned_runs;
        Ok(Self { metadata: Metadata { complete, ..metadata }, rows, proofs, figures: read_figures(path)? })
    }

    /// Whether `proof.csv` has lost rows since it was written.
    pub(crate) fn lacks_proofs(&self) -> bool {
        (self.proofs.len() as u64) < self.metadata.proof_rows
    }

    /// How many means over seeds the experiment judges. The other shards are taken to have as many as this one.
    pub(crate) fn means_tested(&self) -> usize {
        let judged = self.metadata.algorithms.iter().filter(|info| info.in_expectation);
        let judged = judged.map(|info| (&info.problem, &info.name)).collect_vec();
        let rows = self.rows.iter().filter(|row| judged.contains(&(&row.problem, &row.algorithm)));
        let means: HashSet<_> = rows.map(|row| (row.instance_key(), &row.algorithm)).collect();
        means.len() * self.metadata.shard.map_or(1, |(_, count)| count)
    }

    /// The rows of `runs.csv`.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The rows of `proof.csv`.
    pub fn proofs(&self) -> &[ProofRow] {
        &self.proofs
    }
}

/// Rows that were gathered by hand can give two instances one name. Those get their fingerprint beside it.
fn with_distinct_names(mut rows: Vec<Row>) -> Vec<Row> {
    let mut contents: HashMap<[String; 3], HashSet<String>> = HashMap::new();
    for row in &rows {
        contents.entry(row.instance_key().map(str::to_owned)).or_default().insert(row.fingerprint.clone());
    }
    for row in &mut rows {
        if contents[&row.instance_key().map(str::to_owned)].len() > 1 {
            row.instance = format!("{} ({})", row.instance, row.fingerprint);
        }
    }
    rows
}
