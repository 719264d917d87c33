//! The user's own program: how to start it, and where its file is.

use std::{
    env,
    ffi::OsString,
    path::{Path, PathBuf},
};

use super::arguments::{Argument, Piece};
use crate::model::{CollectVec, Fraction};

#[derive(Clone, Debug)]
pub struct ExternalProgram {
    /// The command's first word.
    pub name: String,
    /// No shell sees them.
    pub arguments: Vec<Argument>,
    /// The folder that it runs in: the manifest's.
    pub folder: PathBuf,
    /// The ratio that its author claims.
    pub ratio: Option<Fraction>,
    /// In bytes.
    pub memory_limit: Option<u64>,
}

impl ExternalProgram {
    /// The program's file: beside the manifest if its name has a folder, and on the `PATH` otherwise.
    pub fn file(&self) -> Option<PathBuf> {
        let name = Path::new(&self.name);
        let folders: Vec<PathBuf> = if name.components().count() > 1 {
            vec![PathBuf::new()]
        } else {
            env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect_vec()
        };
        let extensions =
            if cfg!(windows) { env::var("PATHEXT").unwrap_or(".COM;.EXE;.BAT;.CMD".into()) } else { String::new() };
        let places = folders.iter().map(|folder| self.folder.join(folder).join(name)).collect_vec();
        find_program(&places, &extensions)
    }

    pub fn has(&self, piece: &Piece) -> bool {
        self.arguments.iter().flatten().any(|own| own == piece)
    }

    /// All that decides how it is run.
    pub fn identity(&self) -> String {
        format!("{:?}", (&self.name, &self.arguments, self.memory_limit))
    }
}

/// The first place that has a program, with one of the extensions, as `PATHEXT` lists them, or with none added.
/// A file that cannot be run comes last, so that the error can say so.
fn find_program(places: &[PathBuf], extensions: &str) -> Option<PathBuf> {
    let extensions = || extensions.split(';').filter(|extension| !extension.is_empty()).chain([""]);
    let with =
        |place: &Path, extension: &str| PathBuf::from(OsString::from_iter([place.as_os_str(), extension.as_ref()]));
    let files = || {
        places
            .iter()
            .flat_map(|place| extensions().map(move |extension| with(place, extension)))
            .filter(|file| file.is_file())
    };
    files().find(|file| file.metadata().is_ok_and(|file| is_executable(&file))).or_else(|| files().next())
}

/// False on a system whose files have no such flag.
pub fn is_executable(file: &std::fs::Metadata) -> bool {
    #[cfg(unix)]
    return std::os::unix::fs::PermissionsExt::mode(&file.permissions()) & 0o111 != 0;
    #[cfg(not(unix))]
    return {
        _ = file;
        false
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_is_found_by_any_listed_extension_and_the_first_folder_wins() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        for name in ["first.CMD", "first", "second.EXE"] {
            std::fs::write(at(name), "").unwrap();
        }
        assert_eq!(find_program(&[at("none"), at("first"), at("second")], ".EXE;.CMD"), Some(at("first.CMD")));
        assert_eq!(find_program(&[at("second.EXE")], ".EXE;.CMD"), Some(at("second.EXE")));
        assert_eq!(find_program(&[at("second")], ""), None);
    }
}
