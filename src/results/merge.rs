//! Joins the shards of one experiment.

use std::{
    collections::{BTreeMap, HashMap},
    path::PathBuf,
};

use super::{
    Results,
    folder::{CERTIFICATES, Folder, SOLUTIONS, STDERR, copy_tree, read_metadata},
    metadata::Metadata,
    read_figures,
    row::{ProofRow, Row},
    row_file::Stored,
};
use crate::model::{CollectVec, Error, SharedSort};

/// Every shard of one experiment, each complete, in order.
pub struct Shards(Vec<(PathBuf, Results)>);

impl Shards {
    #[inline(never)]
    pub fn open(folders: &[PathBuf]) -> Result<Self, Error> {
        let mut shards: BTreeMap<usize, (PathBuf, Results)> = BTreeMap::new();
        let mut count = 1;
        for folder in folders {
            read_metadata(folder)?;
            let results = Results::open(folder)?;
            let refuse = |cause: String| Err(Error::new(cause).in_file(folder));
            let metadata = &results.metadata;
            let Some((index, of)) = metadata.shard else {
                return refuse("not a shard: it was run without --shard".into());
            };
            if let Some((first, reference)) = shards.values().next()
                && let Some(difference) = difference(&reference.metadata, metadata)
            {
                return refuse(format!("conflicts with {}: {difference}", first.display()));
            }
            if let Some((twin, _)) = shards.get(&index) {
                return refuse(format!("conflicts with {}: both are shard {index}/{of}", twin.display()));
            }
            if !metadata.complete || results.rows.len() as u64 != metadata.planned_runs {
                let (stored, planned) = (results.rows.len(), metadata.planned_runs);
                return refuse(format!(
                    "shard {index}/{of} is incomplete, with {stored} of {planned} rows; run it again"
                ));
            }
            if results.lacks_proofs() {
                return refuse(format!("shard {index}/{of} has lost rows of proof.csv; run it again"));
            }
            count = of;
            shards.insert(index, (folder.clone(), results));
        }
        if shards.len() < count {
            const MOST_NAMED: usize = 20;
            let missing = (1..=count).filter(|index| !shards.contains_key(index)).take(MOST_NAMED);
            let names = missing.map(|index| format!("{index}/{count}")).collect_vec();
            let more = if count - shards.len() > MOST_NAMED { ", ..." } else { "" };
            return Err(Error::new(format!("missing shards: {}{more}", names.join(", "))));
        }
        Ok(Self(shards.into_values().collect_vec()))
    }

    /// Writes what one unsharded run would have, to a folder that holds no results.
    #[inline(never)]
    pub fn merge(self, folder: &Folder) -> Result<Results, Error> {
        let shards = || self.0.iter().map(|(_, results)| results);
        let mut machines = shards().map(|results| results.metadata.machine.as_str()).collect_vec();
        machines.sort_indirectly_by(Ord::cmp);
        machines.dedup();
        let first = shards().next().map(|results| results.metadata.clone()).unwrap_or_default();
        let planned_runs = shards().map(|results| results.metadata.planned_runs).sum();
        let mut metadata = Metadata {
            proof_rows: 0,
            shard: None,
            jobs: shards().filter_map(|results| results.metadata.jobs).max(),
            planned_runs,
            complete: false,
            machine: machines.join("; "),
            ..first
        };
        folder.write_metadata(&metadata)?;
        for (path, _) in &self.0 {
            for name in [SOLUTIONS, CERTIFICATES, STDERR] {
                copy_tree(&path.join(name), &folder.path().join(name))?;
            }
        }

        let mut proofs_of: HashMap<[&str; 3], Vec<&ProofRow>> = HashMap::new();
        for row in shards().flat_map(|results| &results.proofs) {
            proofs_of.entry(row.instance_key()).or_default().push(row);
        }
        // The shards took the instances in turn, so their turns restore the plan's order.
        let mut instances: Vec<(usize, &[Row])> = shards()
            .flat_map(|results| results.rows.chunk_by(|a, b| a.instance_key() == b.instance_key()).enumerate())
            .collect_vec();
        instances.sort_by_number(|(turn, _)| *turn);
        let rows: Vec<Row> = instances.iter().flat_map(|(_, rows)| rows.iter().cloned()).collect_vec();
        let proofs = instances.iter().filter_map(|(_, rows)| proofs_of.remove(&rows[0].instance_key()));
        let proofs: Vec<ProofRow> = proofs.flatten().cloned().collect_vec();

        folder.write_rows(&proofs)?;
        folder.write_rows(&rows)?;
        (metadata.complete, metadata.proof_rows) = (true, proofs.len() as u64);
        folder.write_metadata(&metadata)?;
        Ok(Results { metadata, rows, proofs, figures: read_figures(folder.path())? })
    }
}

fn difference(one: &Metadata, other: &Metadata) -> Option<&'static str> {
    let shards = |metadata: &Metadata| metadata.shard.map(|(_, count)| count);
    [
        (one.settings != other.settings, "their manifests differ, or a file that they name has changed"),
        (one.project != other.project, "the code of their external programs differs"),
        (one.build != other.build, "they were run by different builds of ratiolab"),
        (shards(one) != shards(other), "they split the experiment into different numbers of shards"),
    ]
    .into_iter()
    .find_map(|(differs, cause)| differs.then_some(cause))
}
