//! The user's files that the rows of external programs depend on.
//!
//! A stale row would hide a regression, and a needless rerun only costs time. So all of the project's code counts, and so
//! does any other file that is read while the programs run. Where reads cannot be watched, those others all count.

mod reads;
mod roots;
mod walk;

use std::{
    collections::BTreeMap,
    path::{Component, Path, PathBuf},
    time::SystemTime,
};

pub use self::walk::is_source;
use self::{reads::ReadWatch, roots::Roots, walk::FileKind};
use super::file_hash;
use crate::{
    model::{CollectVec, Error, Fingerprint, SharedSort},
    plan::ExternalProgram,
    results::folder::{self, Folder, METADATA, PROJECT},
};

const MOST_ENTRIES: usize = 300_000;
const MOST_SURROUNDING_ENTRIES: usize = 20_000;
/// The size and time of a larger file stand for its content, unless a command names it.
const MOST_HASHED_BYTES: u64 = 16 << 20;

pub struct Project {
    /// The manifest's folder.
    home: PathBuf,
    manifest: PathBuf,
    /// The state of each file that counts, by its path from `home`.
    states: BTreeMap<String, String>,
    /// A hash of the project's own code, which is the same on every machine that has it.
    pub code: String,
    /// The files that count once they are read.
    data: Vec<PathBuf>,
    watch: Option<ReadWatch>,
    began: SystemTime,
    /// The folder that has too many files to check.
    too_large: Option<PathBuf>,
}

impl Project {
    /// `None` without programs. `out` is the result folder.
    pub fn survey(programs: &[&ExternalProgram], manifest: &Path, out: &Path) -> Option<Self> {
        let whole = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let (home, out) = (whole(&programs.first()?.folder), whole(out));
        let roots = Roots::of(programs, &home);
        let tree = walk::walk(&roots.folders, &out, MOST_ENTRIES);
        let mut project = Self {
            home,
            manifest: whole(manifest),
            states: BTreeMap::new(),
            code: String::new(),
            data: Vec::new(),
            watch: None,
            began: SystemTime::now(),
            too_large: tree.is_cut_short.then(|| roots.folders[0].clone()),
        };
        for (file, kind) in tree.files {
            match kind {
                FileKind::Code if file == project.manifest => {}
                FileKind::Code => drop(project.states.insert(project.key(&file), state(&file))),
                FileKind::Installed => drop(project.states.insert(project.key(&file), stamp(&file))),
                FileKind::Data => project.data.push(file),
            }
        }
        for file in &roots.named {
            project.states.insert(project.key(file), file_hash::of_input(file));
        }
        project.code = code_hash(&project.states);

        // The watch starts last, so that it misses our own reads.
        let surroundings = walk::walk(roots.surroundings.as_slice(), &out, MOST_SURROUNDING_ENTRIES);
        project.watch = ReadWatch::new(&[tree.folders, surroundings.folders].concat());
        Some(project)
    }

    /// Why the programs' stored runs cannot be trusted. If they can, the files that those runs read count from now on.
    #[inline(never)]
    pub fn change_since(&mut self, folder: &Folder) -> Option<String> {
        if let Some(folder) = &self.too_large {
            return Some(format!("{} has too many files to check for a changed program", folder.display()));
        }
        let stored = std::fs::read(folder.path().join(PROJECT)).unwrap_or_default();
        let Ok(stored) = serde_json::from_slice::<BTreeMap<String, String>>(&stored) else {
            return Some("they have no record of their programs' files".into());
        };
        let now = |key: &String| self.states.get(key).cloned().unwrap_or_else(|| state(&self.home.join(key)));
        let changed = stored.iter().find(|(key, earlier)| now(key) != **earlier);
        let added = || self.states.keys().find(|key| !stored.contains_key(*key));
        let change =
            changed.map(|(key, _)| format!("{key} has changed")).or_else(|| Some(format!("{} is new", added()?)));
        if change.is_none() {
            self.states = stored;
        }
        change
    }

    /// Takes in the files that have been read, and stores the record if that adds any or the folder has none.
    pub fn record(&mut self, folder: &Folder) -> Result<(), Error> {
        let known = self.states.len();
        let read = self.watch.as_mut().and_then(ReadWatch::take).unwrap_or_else(|| {
            self.watch = None;
            self.data.drain(..).filter(|file| !walk::is_prose(file)).collect_vec()
        });
        for file in read.into_iter().map(source_of_cache) {
            let key = self.key(&file);
            if self.states.contains_key(&key) || !file.is_file() || file == self.manifest || is_a_result(&file) {
                continue;
            }
            let is_as_at_start = file.metadata().and_then(|file| file.modified()).is_ok_and(|time| time <= self.began);
            self.states
                .insert(key, if is_as_at_start { state(&file) } else { "changed while the programs ran".into() });
        }
        if self.states.len() == known && folder.path().join(PROJECT).exists() {
            return Ok(());
        }
        folder.replace(PROJECT, &serde_json::to_vec(&self.states).map_err(Error::new)?)
    }

    /// The way from the manifest's folder to a file, so that a project can move.
    fn key(&self, file: &Path) -> String {
        let shared = self.home.components().zip(file.components()).take_while(|(a, b)| a == b).count();
        if shared <= 1 {
            return file.to_string_lossy().into_owned();
        }
        let up = self.home.components().skip(shared).map(|_| Component::ParentDir);
        up.chain(file.components().skip(shared)).collect::<PathBuf>().to_string_lossy().into_owned()
    }
}

/// A hash of the content, or the stamp of a large file.
fn state(file: &Path) -> String {
    if file.metadata().is_ok_and(|file| file.len() > MOST_HASHED_BYTES) {
        stamp(file)
    } else {
        file_hash::of_input(file)
    }
}

fn stamp(file: &Path) -> String {
    let stamp = file.metadata().ok().map(|file| (file.len(), file.modified().ok()));
    format!("@{}", Fingerprint::default().text(&format!("{stamp:?}")).finish())
}

/// Leaves out stamps and paths, which differ from one machine to the next.
fn code_hash(states: &BTreeMap<String, String>) -> String {
    let mut contents = states.values().filter(|state| !state.starts_with('@')).collect_vec();
    contents.sort_indirectly_by(Ord::cmp);
    let mut hash = Fingerprint::default();
    for content in contents {
        hash.text(content);
    }
    hash.finish()
}

/// Python reads `__pycache__/name.TAG.pyc` in place of `name.py`.
fn source_of_cache(file: PathBuf) -> PathBuf {
    let cache = file.parent().filter(|folder| folder.ends_with("__pycache__"));
    let source = cache.zip(file.file_prefix()).map(|(cache, name)| cache.with_file_name(name).with_extension("py"));
    source.unwrap_or(file)
}

fn is_a_result(file: &Path) -> bool {
    file.file_name().is_some_and(|name| folder::is_ours(&name.to_string_lossy()))
        && file.with_file_name(METADATA).exists()
}
