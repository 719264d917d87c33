//! A result folder, held by one process at a time.

use std::{
    fs::{self, File, TryLockError},
    io::{self, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use super::{
    metadata::{FORMAT_VERSION, Metadata},
    row::{ProofRow, Row},
    row_file::{self, Stored},
};
use crate::model::{CollectVec, Error, Fingerprint};

pub const METADATA: &str = "experiment.json";
pub const SOLUTIONS: &str = "solutions";
/// The stem of the cheapest solution in an instance's folder.
pub const BEST: &str = "best";
pub const CERTIFICATES: &str = "certificates";
/// The drawings, each named by its instance's place in the plan.
pub const FIGURES: &str = "solutions/figures";
pub const JOURNAL: &str = ".journal";
/// The state of the files that external programs depend on.
pub const PROJECT: &str = ".project";
/// The standard error of external programs, for the runs that were not `ok`.
pub const STDERR: &str = "failed-runs";
const LOCK: &str = ".lock";
const LOCK_PATIENCE: Duration = Duration::from_millis(300);
const EARLIER: &str = "earlier";
/// What a report writes. In a folder that has no results, these are somebody else's.
const REPORT: [&str; 4] = ["summary.csv", "index.html", "tables", "plots"];
/// What cannot be rebuilt. The metadata moves last, so a move that is cut short is taken up again.
const DATA: [&str; 8] = [JOURNAL, PROJECT, STDERR, SOLUTIONS, CERTIFICATES, ProofRow::FILE, Row::FILE, METADATA];

/// Whether a file or folder of this name in a result folder is one that ratiolab writes.
pub fn is_ours(name: &str) -> bool {
    [&DATA[..], &REPORT, &[LOCK, EARLIER, "paper", ".report-files"]].iter().any(|names| names.contains(&name))
}

pub struct Folder {
    path: PathBuf,
    /// The system releases the lock when the process ends, however it ends.
    _lock: File,
    /// Says so if the file system has no locks.
    pub warning: Option<String>,
}

impl Folder {
    /// Creates the folder if need be, and locks it.
    pub fn claim(path: &Path) -> Result<Self, Error> {
        fs::create_dir_all(path).map_err(Error::on(path))?;
        if !path.join(METADATA).exists()
            && let Some(name) = DATA.iter().chain(&REPORT).find(|name| path.join(name).exists())
            && !path.join(LOCK).exists()
        {
            let cause =
                format!("holds {name} but no {METADATA}, so it is not a result folder; choose another with --out");
            return Err(Error::new(cause).in_file(path));
        }
        // Windows cannot lock a file that is open only for appending.
        let lock = File::options().read(true).write(true).create(true).truncate(false).open(path.join(LOCK));
        let lock = lock.map_err(Error::on(path))?;
        // A program that a killed run was just starting shares its lock for a moment longer.
        let patience = Instant::now() + LOCK_PATIENCE;
        let mut attempt = lock.try_lock();
        while matches!(attempt, Err(TryLockError::WouldBlock)) && Instant::now() < patience {
            std::thread::sleep(LOCK_PATIENCE / 30);
            attempt = lock.try_lock();
        }
        let warning = match attempt {
            Ok(()) => None,
            Err(TryLockError::WouldBlock) => {
                return Err(Error::new("in use by another ratiolab process, which holds its lock").in_file(path));
            }
            Err(TryLockError::Error(error)) => {
                Some(format!("{}: cannot lock the folder ({error}); let no other run write to it", path.display()))
            }
        };
        Ok(Self { path: path.to_owned(), _lock: lock, warning })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn metadata(&self) -> Result<Option<Metadata>, Error> {
        self.path.join(METADATA).exists().then(|| read_metadata(&self.path)).transpose()
    }

    /// Whether every run is there but not every proof step, which resuming could not mend.
    pub fn has_lost_proofs(&self, stored: &Metadata) -> Result<bool, Error> {
        let runs = row_file::salvage::<Row>(&self.path.join(Row::FILE))?.len() as u64;
        let proofs = row_file::salvage::<ProofRow>(&self.path.join(ProofRow::FILE))?.len() as u64;
        Ok(runs == stored.planned_runs && proofs < stored.proof_rows)
    }

    /// Moves any stored results to a new folder under `earlier/`, and returns that.
    pub fn set_aside(&self) -> Result<Option<PathBuf>, Error> {
        let present = DATA.iter().filter(|name| self.path.join(name).exists()).collect_vec();
        if present.is_empty() {
            return Ok(None);
        }
        let numbered = (1_u64..).map(|number| self.path.join(EARLIER).join(number.to_string()));
        let target = numbered.into_iter().find(|folder| !folder.exists()).unwrap_or_default();
        fs::create_dir_all(&target).map_err(Error::on(&target))?;
        // A copy of the metadata goes first, so that no rows are ever without it.
        if self.path.join(METADATA).exists() {
            fs::copy(self.path.join(METADATA), target.join(METADATA)).map_err(Error::on(&target))?;
        }
        for name in present {
            fs::rename(self.path.join(name), target.join(name)).map_err(Error::on(&self.path.join(name)))?;
        }
        Ok(Some(target))
    }

    pub fn write_metadata(&self, metadata: &Metadata) -> Result<(), Error> {
        let text = serde_json::to_string_pretty(metadata).map_err(Error::new)? + "\n";
        self.replace(METADATA, text.as_bytes())
    }

    pub fn write_rows<'a, T: Stored + 'a>(&self, rows: impl IntoIterator<Item = &'a T>) -> Result<(), Error> {
        self.replace(T::FILE, &row_file::table(rows))
    }

    /// Opens a file for adding to its end.
    pub fn append(&self, name: &str) -> Result<Appender, Error> {
        let path = self.path.join(name);
        let file = File::options().create(true).append(true).open(&path).map_err(Error::on(&path))?;
        Ok(Appender { path, file, failed: None })
    }

    /// Writes a file that is not in use until its instance's rows are stored.
    pub fn write(&self, relative: &Path, bytes: &[u8]) -> Result<(), Error> {
        let path = self.path.join(relative);
        let folder = path.parent().unwrap_or(&self.path);
        fs::write(&path, bytes)
            .or_else(|_| fs::create_dir_all(folder).and_then(|()| fs::write(&path, bytes)))
            .map_err(Error::on(&path))
    }

    /// Replaces a file in one step: a crash leaves the old content or the new.
    pub fn replace(&self, relative: impl AsRef<Path>, bytes: &[u8]) -> Result<(), Error> {
        let path = self.path.join(relative);
        let draft = path.with_added_extension("draft");
        let write = || -> io::Result<()> {
            fs::create_dir_all(path.parent().unwrap_or(&self.path))?;
            let mut file = File::create(&draft)?;
            file.write_all(bytes)?;
            file.sync_data()?;
            fs::rename(&draft, &path)
        };
        write().map_err(|error| {
            // On a full disk the draft only takes room.
            let _ = fs::remove_file(&draft);
            Error::on(&path)(error)
        })
    }
}

/// A file that grows by whole writes. After a failed one it takes no more, so only its end can be torn.
pub struct Appender {
    path: PathBuf,
    file: File,
    failed: Option<Error>,
}

impl Appender {
    pub fn add(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if self.failed.is_none() {
            self.failed = self.file.write_all(bytes).map_err(Error::on(&self.path)).err();
        }
        self.failed.clone().map_or(Ok(()), Err)
    }
}

pub fn copy_tree(from: &Path, to: &Path) -> Result<(), Error> {
    if !from.is_dir() {
        return Ok(());
    }
    fs::create_dir_all(to).map_err(Error::on(to))?;
    for entry in fs::read_dir(from).map_err(Error::on(from))? {
        let entry = entry.map_err(Error::on(from))?;
        let (kind, target) = (entry.file_type().map_err(Error::on(from))?, to.join(entry.file_name()));
        if kind.is_dir() {
            copy_tree(&entry.path(), &target)?;
        } else if kind.is_file() {
            fs::copy(entry.path(), &target).map_err(Error::on(&target))?;
        }
    }
    Ok(())
}

pub fn read_metadata(folder: &Path) -> Result<Metadata, Error> {
    let path = folder.join(METADATA);
    if !path.exists() {
        let cause = if folder.is_dir() {
            format!("not a result folder: it has no {METADATA}")
        } else {
            "no such result folder".into()
        };
        return Err(Error::new(cause).in_file(folder));
    }
    let source = crate::formats::Source::open(&path)?;
    let value: serde_json::Value = serde_json::from_str(source.text()).map_err(Error::on(&path))?;
    match value["format_version"].as_u64() {
        Some(version) if version > u64::from(FORMAT_VERSION) => {
            let cause = format!(
                "format version {version} is newer than {FORMAT_VERSION}, the last that this ratiolab reads; upgrade it"
            );
            Err(Error::new(cause).in_file(&path))
        }
        _ => serde_json::from_value(value).map_err(Error::on(&path)),
    }
}

/// The folder of an instance, given by its problem, set and name, below one of a result folder's.
pub fn instance_folder(top: &str, instance: [&str; 3]) -> PathBuf {
    instance.iter().fold(PathBuf::from(top), |path, part| path.join(file_name(part)))
}

pub fn certificate_file(instance: [&str; 3]) -> PathBuf {
    instance_folder(CERTIFICATES, instance).with_added_extension("cert")
}

/// The name, less its extension, of a run's file in an instance's folder.
pub fn run_stem(algorithm: &str, seed: u64) -> String {
    format!("{}.{seed}", file_name(algorithm))
}

/// A user's name as one safe part of a path. A name that had to change gets a hash, to stay distinct.
pub fn file_name(name: &str) -> String {
    const LONGEST: usize = 60;
    let safe = |letter: char| letter.is_ascii_alphanumeric() || "-_.".contains(letter);
    let cleaned: String = name.chars().take(LONGEST).map(|letter| if safe(letter) { letter } else { '_' }).collect();
    let cleaned = cleaned.trim_matches(['.', '-']);
    if cleaned == name && !name.is_empty() && !(cfg!(windows) && is_device(name)) {
        return cleaned.to_owned();
    }
    let cleaned = if cfg!(windows) && is_device(cleaned) { cleaned.replace('.', "_") } else { cleaned.to_owned() };
    format!("{cleaned}_{}", &Fingerprint::default().text(name).finish()[..9])
}

/// Whether Windows takes a name for a device, whatever its extension.
fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().to_ascii_lowercase();
    matches!(
        stem.as_bytes(),
        b"con" | b"prn" | b"aux" | b"nul" | [b'c', b'o', b'm', b'0'..=b'9'] | [b'l', b'p', b't', b'0'..=b'9']
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hostile_name_is_one_harmless_and_distinct_part_of_a_path() {
        let names = ["..", ".", "", "../up", "a/b", "a\\b", "a_b", "-rf", "é", "è", &"x".repeat(500)];
        let parts: std::collections::BTreeSet<_> = names.iter().map(|name| file_name(name)).collect();
        assert_eq!(parts.len(), names.len());
        for part in parts {
            assert!(
                !part.starts_with(['.', '-']) && !part.contains(['/', '\\']) && (1..100).contains(&part.len()),
                "{part}"
            );
        }
        assert_eq!(file_name("berlin52"), "berlin52");
        assert_eq!(["AUX.tsp", "com1", "com10", "cone"].map(is_device), [true, true, false, false]);
    }
}
