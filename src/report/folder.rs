//! Puts tables and plots, a paper or a trend into a folder, and removes earlier files that are no longer among them.
//!
//! A list in the folder holds the hash and the path of each file that was written. A file is removed only if it
//! is listed and still has that hash, so nothing that someone else wrote or edited is ever removed.

use std::{
    collections::HashSet,
    fs::{self, File},
    io::{self, ErrorKind, Read, Seek, Write},
    path::Path,
};

use super::escape::hash;
use crate::model::{CollectVec, Error};

const PARTIAL: &str = ".report-partial";

/// Where one kind of output keeps its files.
pub struct Layout {
    list: &'static str,
    subfolders: [&'static str; 2],
}

pub const PAGE: Layout = Layout { list: ".report-files", subfolders: ["plots", "tables"] };
pub const PAPER: Layout = Layout { list: ".paper-files", subfolders: ["figures", "tables"] };
pub const TREND: Layout = Layout { list: ".trend-files", subfolders: ["plots", "tables"] };

impl Layout {
    /// Writes files, given as a path within the folder and a text, in order.
    pub fn replace(&self, folder: &Path, files: &[(String, String)]) -> Result<(), Error> {
        self.write(folder, files, &[])
    }

    /// The same, but it overwrites nothing that someone else wrote. It returns a warning for each file that it
    /// left alone for having been edited, and writes none at all if one that it never wrote is in the way.
    pub fn update(&self, folder: &Path, files: &[(String, String)]) -> Result<Vec<String>, Error> {
        let list = fs::read_to_string(folder.join(self.list)).unwrap_or_default();
        let listed: Vec<(&str, &str)> = list.lines().filter_map(|line| line.split_once(' ')).collect_vec();
        let mut edited = Vec::new();
        for (name, text) in files.iter().filter(|file| folder.join(&file.0).symlink_metadata().is_ok()) {
            let path = folder.join(name);
            let present = present_hash(&path).unwrap_or_default();
            if present == hash(text) || listed.contains(&(&present, name)) {
                continue;
            }
            if listed.iter().all(|entry| entry.1 != name) {
                let cause = "exists, and ratiolab did not write it; move it, or choose another folder with --out";
                return Err(Error::new(cause).in_file(&path));
            }
            edited.push(name.clone());
        }
        self.write(folder, files, &edited)?;
        let advice = "is kept as you edited it, and may be out of date; delete it to renew it";
        Ok(edited.iter().map(|name| format!("{} {advice}", folder.join(name).display())).collect_vec())
    }

    fn write(&self, folder: &Path, files: &[(String, String)], spared: &[String]) -> Result<(), Error> {
        for subfolder in self.subfolders.map(|name| folder.join(name)) {
            fs::create_dir_all(&subfolder).map_err(Error::on(&subfolder))?;
        }
        let list_path = folder.join(self.list);
        let entries: String = files.iter().map(|(name, text)| format!("{} {name}\n", hash(text))).collect();
        let (mut list, earlier) = extend_list(&list_path, &entries).map_err(Error::on(&list_path))?;

        for (name, text) in files.iter().filter(|file| !spared.contains(&file.0)) {
            let path = folder.join(name);
            write_atomically(&path, text).map_err(Error::on(&path))?;
        }

        let current: HashSet<&str> = files.iter().map(|file| file.0.as_str()).collect();
        for (listed_hash, name) in earlier.lines().filter_map(|line| line.split_once(' ')) {
            let path = folder.join(name);
            if !current.contains(name) && self.holds(name) && present_hash(&path).as_deref() == Some(listed_hash) {
                fs::remove_file(&path).map_err(Error::on(&path))?;
            }
        }
        let rewritten = list.rewind().and_then(|()| list.write_all(entries.as_bytes()));
        rewritten.and_then(|()| list.set_len(entries.len() as u64)).map_err(Error::on(&list_path))
    }

    fn holds(&self, name: &str) -> bool {
        let plain = |file: &str| file.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-.".contains(&byte));
        name.split_once('/').is_some_and(|(subfolder, file)| self.subfolders.contains(&subfolder) && plain(file))
    }
}

/// The hash of a plain file of text.
fn present_hash(path: &Path) -> Option<String> {
    let is_plain = path.symlink_metadata().is_ok_and(|metadata| metadata.is_file());
    is_plain.then(|| fs::read_to_string(path).ok()).flatten().map(|text| hash(&text))
}

/// A file with a name that the page, the tables or the plots need, in a folder where they were never written.
pub fn foreign_file(folder: &Path) -> Option<&'static str> {
    let mut names = ["index.html", "summary.csv"].into_iter().chain(PAGE.subfolders);
    names.find(|name| folder.join(name).exists()).filter(|_| !folder.join(PAGE.list).exists())
}

/// Locks the list and adds entries before their files exist, so that a write that is cut short leaves no orphan.
/// Returns the list and what it held before.
fn extend_list(path: &Path, entries: &str) -> io::Result<(File, String)> {
    if path.is_symlink() {
        fs::remove_file(path)?;
    }
    let mut list = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
    // Some network file systems have no locks, and the files are still wanted there.
    let _ = list.lock();
    let mut earlier = Vec::new();
    list.read_to_end(&mut earlier)?;
    list.write_all(format!("\n{entries}").as_bytes())?;
    Ok((list, String::from_utf8_lossy(&earlier).into_owned()))
}

/// A reader sees the old file or the new one, never a part.
fn write_atomically(path: &Path, text: &str) -> io::Result<()> {
    let partial = path.with_file_name(PARTIAL);
    match fs::remove_file(&partial) {
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let written = File::create_new(&partial).and_then(|mut file| file.write_all(text.as_bytes()));
    written.and_then(|()| fs::rename(&partial, path)).inspect_err(|_| drop(fs::remove_file(&partial)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn files(names: &[&str]) -> Vec<(String, String)> {
        names.iter().map(|&name| (name.into(), "ours".into())).collect()
    }

    #[test]
    fn only_stale_files_that_are_still_the_reports_own_are_removed() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        PAGE.replace(folder.path(), &files(&["plots/kept.svg", "plots/stale.svg", "plots/edited.svg"])).unwrap();
        fs::write(path("plots/edited.svg"), "theirs").unwrap();
        fs::write(path("plots/foreign.svg"), "ours").unwrap();
        PAGE.replace(folder.path(), &files(&["plots/kept.svg"])).unwrap();

        let mut left: Vec<_> = fs::read_dir(path("plots")).unwrap().map(|entry| entry.unwrap().file_name()).collect();
        left.sort();
        assert_eq!(left, ["edited.svg", "foreign.svg", "kept.svg"]);
    }

    #[test]
    fn a_forged_list_removes_nothing_outside_the_reports_subfolders() {
        let folder = tempfile::tempdir().unwrap();
        let runs = folder.path().join("runs.csv");
        fs::write(&runs, "rows").unwrap();
        let names = ["runs.csv", "plots/../runs.csv", runs.to_str().unwrap()];
        fs::write(folder.path().join(PAGE.list), names.map(|name| format!("{} {name}\n", hash("rows"))).concat())
            .unwrap();
        PAGE.replace(folder.path(), &[]).unwrap();
        assert!(runs.exists());
    }

    #[test]
    fn the_files_of_a_report_that_failed_midway_are_cleared_by_the_next() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir_all(folder.path().join("plots/blocked.svg/inside")).unwrap();
        let error = PAGE.replace(folder.path(), &files(&["plots/first.svg", "plots/blocked.svg"])).unwrap_err();
        assert!(error.to_string().contains("blocked.svg"));
        assert!(folder.path().join("plots/first.svg").exists());
        PAGE.replace(folder.path(), &[]).unwrap();
        assert_eq!(fs::read_dir(folder.path().join("plots")).unwrap().count(), 1);
    }
}
