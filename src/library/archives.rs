//! The public libraries that can be fetched, and where each one lies.

use std::path::Path;

use super::published::Table;
use crate::model::{CollectVec, Error, SharedSort, did_you_mean};

/// TSPLIB, or one set of SteinLib.
#[derive(Clone, Debug)]
pub struct Library {
    pub name: String,
    /// The address of the folder that holds the official archive. Without a scheme, HTTPS is tried and then HTTP.
    pub(super) home: &'static str,
    pub(super) archive: String,
    /// Under the data folder.
    pub(super) folder: String,
    /// Of the instance files.
    pub(super) extension: &'static str,
    pub(super) optima: Table,
    pub(super) set: String,
}

impl Library {
    pub fn all() -> Vec<Self> {
        let [tsplib, steinlib] = ["tsplib", "steinlib"].map(|name| Table::built_in(name).expect("a built-in table"));
        let mut sets: Vec<&str> = steinlib.entries().map(|(_, entry)| entry.set.as_str()).collect_vec();
        sets.sort_indirectly_by(Ord::cmp);
        sets.dedup();
        let steinlib_sets = sets.into_iter().map(|set| Self {
            name: format!("steinlib-{}", set.to_lowercase()),
            home: "https://steinlib.zib.de/download",
            archive: format!("{set}.tgz"),
            folder: format!("steinlib/{set}"),
            extension: ".stp",
            optima: steinlib.clone(),
            set: set.to_owned(),
        });
        let tsplib = Self {
            name: "tsplib".into(),
            home: "//comopt.ifi.uni-heidelberg.de/software/TSPLIB95/tsp",
            archive: "ALL_tsp.tar.gz".into(),
            folder: "tsplib".into(),
            extension: ".tsp",
            optima: tsplib,
            set: String::new(),
        };
        std::iter::once(tsplib).chain(steinlib_sets).collect_vec()
    }

    #[inline(never)]
    pub fn named(name: &str) -> Result<Self, Error> {
        let all = Self::all();
        all.iter().find(|library| library.name.eq_ignore_ascii_case(name)).cloned().ok_or_else(|| {
            let names = || all.iter().map(|library| library.name.as_str());
            let list = names().collect_vec().join(", ");
            Error::new(format!("{} (the libraries are {list})", did_you_mean("library", name, names())))
        })
    }

    /// The address or path of the archive.
    pub fn origin(&self, from: Option<&str>) -> String {
        let from = from.unwrap_or(self.home);
        let from = from.strip_prefix("file://").unwrap_or(from);
        let is_archive = if is_address(from) {
            from.contains('?') || [".tgz", ".gz", ".tar"].iter().any(|ending| from.ends_with(ending))
        } else {
            !Path::new(from).is_dir()
        };
        if is_archive { from.to_owned() } else { format!("{}/{}", from.trim_end_matches('/'), self.archive) }
    }
}

/// Whether this is `scheme://host/path` or `//host/path`, and not a path that happens to start with two slashes.
pub fn is_address(origin: &str) -> bool {
    let is_local = || cfg!(unix) && origin.split('/').nth(2).is_some_and(|first| Path::new("/").join(first).exists());
    origin.contains("://") || (origin.starts_with("//") && !is_local())
}

/// The command that gets the files of a manifest's glob, if they are a library's.
pub fn fetch_command(glob: &str) -> Option<String> {
    let folders = format!("/{}", glob.replace('\\', "/"));
    let library = Library::all().into_iter().find(|library| folders.contains(&format!("/{}/", library.folder)))?;
    Some(format!("ratiolab fetch {}", library.name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_glob_into_a_library_names_its_command() {
        assert_eq!(fetch_command("tsplib/kro*.tsp").unwrap(), "ratiolab fetch tsplib");
        assert_eq!(fetch_command("../instances/steinlib/ES10FST/*.stp").unwrap(), "ratiolab fetch steinlib-es10fst");
        assert_eq!(fetch_command("my-tsplib/*.tsp"), None);
    }

    #[test]
    fn an_address_is_an_archive_or_the_folder_of_one() {
        let origin = |from| Library::named("steinlib-b").unwrap().origin(from);
        assert_eq!(origin(None), "https://steinlib.zib.de/download/B.tgz");
        assert!(Library::named("tsplib").unwrap().origin(None).starts_with("//"), "HTTPS is tried first");
        assert_eq!(origin(Some("http://127.0.0.1/sets/")), "http://127.0.0.1/sets/B.tgz");
        assert_eq!(origin(Some("http://127.0.0.1/b.tar.gz")), "http://127.0.0.1/b.tar.gz");
    }
}
