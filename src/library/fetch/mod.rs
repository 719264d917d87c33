//! Getting a public library into the folder where the shipped manifests look for it.
//!
//! The archive is read, unpacked and checked in memory, so nothing is written unless all of it is sound.

mod archive;
mod download;
mod install;

use std::path::{Path, PathBuf};

pub(crate) use download::Progress;

use super::{Library, fingerprint::fingerprint_of};
use crate::{
    formats::{ReadOptions, Source},
    model::{Error, interrupted},
};
use archive::Files;

/// What the user asks of a fetch.
pub struct Request<'a> {
    /// An archive or the folder that holds it, as an address or a path.
    pub from: Option<&'a str>,
    pub data: &'a Path,
    /// Replace files that differ from the archive's.
    pub overwrite: bool,
    /// Keep files that fail their check.
    pub keep_unverified: bool,
}

/// What a fetch did.
#[derive(Debug, Default)]
pub struct Fetched {
    pub folder: PathBuf,
    pub written: usize,
    /// Files that were there already, byte for byte.
    pub unchanged: usize,
    /// Instances that have their known fingerprint.
    pub verified: usize,
    pub warnings: Vec<String>,
}

impl Library {
    pub fn fetch(&self, request: &Request, progress: Progress) -> Result<Fetched, Error> {
        let origin = self.origin(request.from);
        let mut fetched = Fetched { folder: request.data.join(&self.folder), ..Fetched::default() };
        let files = download::read(&origin, progress)
            .and_then(|download| {
                fetched.warnings.extend(download.warning);
                archive::unpack(&download.bytes, &[self.extension, ".opt.tour"])
            })
            .and_then(|files| self.verify(&files, request.keep_unverified, &mut fetched).map(|()| files))
            .map_err(|error| error.in_file(Path::new(&origin)))?;
        fetched.written = install::install(&files, &fetched.folder, request.overwrite)?;
        fetched.unchanged = files.len() - fetched.written;
        Ok(fetched)
    }

    /// Reads each instance, and compares it with its fingerprint where one is known.
    #[inline(never)]
    fn verify(&self, files: &Files, keep_unverified: bool, fetched: &mut Fetched) -> Result<(), Error> {
        let instances =
            files.iter().filter_map(|(name, bytes)| Some((name.strip_suffix(self.extension)?, name, bytes)));
        let mut missing = self.optima.entries().filter(|(_, entry)| entry.set == self.set).count();
        if instances.clone().next().is_none() {
            return Err(Error::new(format!("the archive has no {} files", self.extension)));
        }
        for (stem, name, bytes) in instances {
            if interrupted() {
                return Err(Error::new("interrupted"));
            }
            let entry = self.optima.named(stem).first();
            if let Some(other) = entry.filter(|entry| entry.set != self.set) {
                return Err(Error::new(format!(
                    "{name} belongs to the set {}, so this is not {}",
                    other.set, self.archive
                )));
            }
            missing = missing.saturating_sub(usize::from(entry.is_some()));
            let source = Source::from_bytes(Path::new(name), bytes.clone());
            let found = source.and_then(|source| fingerprint_of(source, &ReadOptions::default()));
            let flaw = match (found, entry.and_then(|entry| entry.fingerprint.as_ref())) {
                (Err(error), _) => error.to_string(),
                (Ok(found), Some(known)) if found != *known => {
                    format!("{name} is not the published instance: its fingerprint is {found}, not {known}")
                }
                (Ok(_), known) => {
                    fetched.verified += usize::from(known.is_some());
                    continue;
                }
            };
            if !keep_unverified {
                return Err(Error::new(format!(
                    "{flaw}. Nothing was written; use another source, or --keep-unverified"
                )));
            }
            fetched.warnings.push(flaw);
        }
        if missing > 0 {
            fetched.warnings.push(format!("the archive lacks {missing} of the instances of {}", self.name));
        }
        Ok(())
    }
}
