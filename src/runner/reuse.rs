//! Which of a folder's stored results a run may build on.

use std::path::PathBuf;

use super::{Observer, Project, journal::Records};
use crate::{
    model::Error,
    plan::Plan,
    results::{
        folder::{CERTIFICATES, Folder, copy_tree},
        metadata::Metadata,
    },
};

/// Leaves in the folder only what is valid for this metadata and project, and says where any other results went.
/// Results that are resumed keep their date and label.
#[inline(never)]
pub fn set_aside_stale(
    folder: &Folder,
    plan: &Plan,
    metadata: &mut Metadata,
    mut project: Option<&mut Project>,
    fresh: bool,
    observer: &dyn Observer,
) -> Result<Option<PathBuf>, Error> {
    let mut kept = Records::default();
    let cause = match folder.metadata()? {
        _ if fresh => "--fresh was given".to_owned(),
        None => "they have no record of their settings".to_owned(),
        Some(stored) if stored.build != metadata.build => "they are from another build of ratiolab".to_owned(),
        Some(stored) => {
            let foreign = plan.algorithms().find(|algorithm| algorithm.is_foreign);
            let unknown = foreign.map(|algorithm| format!("the code of {:?} may have changed", algorithm.info.name));
            let program_change = project.as_mut().and_then(|project| project.change_since(folder)).or(unknown);
            let Some(cause) = other_change(folder, &stored, metadata)?.or(program_change.clone()) else {
                metadata.date = stored.date.or(metadata.date.take());
                metadata.label = metadata.label.take().or(stored.label);
                metadata.jobs = stored.jobs;
                return Ok(None);
            };
            if plan.has_changing_code() {
                let records = Records::read(folder);
                kept = if program_change.is_some() { records.without_changing_code() } else { records };
                metadata.jobs = stored.jobs.filter(|_| !kept.is_empty());
            }
            cause
        }
    };
    let Some(earlier) = folder.set_aside()? else { return Ok(None) };
    folder.write_metadata(metadata)?;
    observer
        .note(&format!("note: the earlier results are not reused, as {cause}; they are now in {}", earlier.display()));
    if !kept.is_empty() {
        copy_tree(&earlier.join(CERTIFICATES), &folder.path().join(CERTIFICATES))?;
        kept.write(folder)?;
        observer.note("note: the optima and the runs that this does not affect are kept");
    }
    Ok(Some(earlier))
}

fn other_change(folder: &Folder, stored: &Metadata, metadata: &Metadata) -> Result<Option<String>, Error> {
    Ok(if (&stored.settings, stored.shard) != (&metadata.settings, metadata.shard) {
        Some("they are from other settings or files".to_owned())
    } else if stored.complete && folder.has_lost_proofs(stored)? {
        Some("their proof.csv has lost rows".to_owned())
    } else {
        None
    })
}
