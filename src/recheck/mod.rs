//! Checks a result folder again from its instances, its solutions and its certificates. No solver runs.

mod instance;

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use rayon::prelude::*;

use crate::{
    catalogue::Catalogue,
    model::{Error, text::one_line},
    plan::{Manifest, Plan},
    results::{
        Optima, Results,
        folder::{METADATA, read_metadata},
        metadata::Metadata,
        row::Row,
        row_file::Stored,
    },
};
use instance::Recheck;

pub struct Rechecked {
    /// Each thing that is wrong or cannot be checked.
    pub faults: Vec<String>,
    pub instances: usize,
    pub costs: usize,
    pub certificates: usize,
    pub optima: Optima,
}

/// `data` overrides the folder in which the manifest looks for its files.
#[inline(never)]
pub fn recheck(folder: &Path, data: Option<&Path>) -> Result<Rechecked, Error> {
    read_metadata(folder)?;
    let Results { metadata, rows, .. } = Results::open(folder)?;
    let catalogue = Catalogue::default();
    let plan = plan_of(&metadata, folder, data, &catalogue)?;
    let jobs: HashMap<_, _> = plan
        .jobs(None)
        .map(|job| ([job.set.problem.name().to_owned(), job.set.name.clone(), job.name()], job))
        .collect();

    let mut instances: Vec<Vec<&Row>> = Vec::new();
    let mut places = HashMap::new();
    for row in &rows {
        let place = *places.entry(row.instance_key()).or_insert(instances.len());
        instances.resize_with(instances.len().max(place + 1), Vec::new);
        instances[place].push(row);
    }
    let recheck = Recheck { folder, metadata: &metadata, catalogue: &catalogue, seed: plan.seed };
    let faults_of = |rows: &Vec<&Row>| match jobs.get(&rows[0].instance_key().map(str::to_owned)) {
        Some(&job) => recheck.faults(job, rows),
        None => vec!["the manifest has no such instance".to_owned()],
    };
    let found: Vec<_> = instances.par_iter().map(faults_of).collect();

    let mut faults = Vec::new();
    if !metadata.complete || rows.len() as u64 != metadata.planned_runs {
        faults.push(format!("{} has {} of the {} planned rows", Row::FILE, rows.len(), metadata.planned_runs));
    }
    for (rows, found) in instances.iter().zip(&found) {
        faults.extend(found.iter().map(|fault| one_line(&format!("{}: {fault}", rows[0].instance_key().join("/")))));
    }
    Ok(Rechecked {
        faults,
        instances: instances.len(),
        costs: rows.iter().filter(|row| row.cost.is_some()).count(),
        certificates: instances.iter().filter(|rows| rows[0].certified.is_some()).count(),
        optima: Optima::of(&rows),
    })
}

/// The instances of the stored manifest. Its paths start where the run began: here, or in a folder above the results.
fn plan_of(metadata: &Metadata, folder: &Path, data: Option<&Path>, catalogue: &Catalogue) -> Result<Plan, Error> {
    let file = Path::new(metadata.manifest_file.as_deref().unwrap_or("experiment.toml"));
    let whole = std::path::absolute(folder).map_err(Error::on(folder))?;
    let mut starts = [Path::new("")].into_iter().chain(whole.ancestors());
    let start = starts.find(|start| start.join(file).is_file()).unwrap_or(Path::new(""));
    let data: Option<PathBuf> =
        data.map(Path::to_owned).or_else(|| metadata.data.as_ref().map(|data| start.join(data)));
    Manifest::parse(&start.join(file), &metadata.manifest)
        .and_then(|manifest| Plan::new(&manifest.without_algorithms(), catalogue, data.as_deref()))
        .map_err(|error| {
            let cause = format!("its manifest cannot be followed: {error}; --data names the folder of the instances");
            Error::new(cause).in_file(&folder.join(METADATA))
        })
}
