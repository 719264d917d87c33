//! Where the user's project lies.

use std::{
    env,
    path::{Path, PathBuf},
};

use crate::plan::{ExternalProgram, Piece};

/// A folder that holds one of these is the top of a project.
const MARKS: [&str; 9] = [
    ".git",
    "pyproject.toml",
    "setup.py",
    "Cargo.toml",
    "package.json",
    "go.mod",
    "Project.toml",
    "Makefile",
    "CMakeLists.txt",
];
/// Where interpreters look for modules.
const SEARCH_PATHS: [&str; 7] =
    ["PYTHONPATH", "NODE_PATH", "CLASSPATH", "PERL5LIB", "RUBYLIB", "R_LIBS", "JULIA_LOAD_PATH"];
const SYSTEM_FOLDERS: [&str; 6] = ["/usr/bin", "/usr/lib", "/usr/local/bin", "/dev", "/proc", "/sys"];

#[derive(Default)]
pub struct Roots {
    /// The programs, and the files that their arguments name.
    pub named: Vec<PathBuf>,
    /// The project's folders.
    pub folders: Vec<PathBuf>,
    /// Where nothing marks the project's top, the folder around the manifest's.
    pub surroundings: Option<PathBuf>,
}

impl Roots {
    /// `home` is the manifest's folder, without links in its path.
    #[inline(never)]
    pub fn of(programs: &[&ExternalProgram], home: &Path) -> Self {
        let mut roots = Self::default();
        let top = top(home);
        roots.folders.push(top.unwrap_or(home).to_owned());
        roots.surroundings = home.parent().filter(|parent| top.is_none() && !is_shared(parent)).map(Path::to_owned);
        for program in programs {
            roots.named.extend(program.file().and_then(|file| file.canonicalize().ok()));
            for path in words(program).filter_map(|word| home.join(word).canonicalize().ok()) {
                roots.add(path);
            }
        }
        for list in SEARCH_PATHS.into_iter().filter_map(env::var_os) {
            for path in env::split_paths(&list).filter_map(|path| home.join(path).canonicalize().ok()) {
                roots.add(path);
            }
        }
        roots
    }

    fn add(&mut self, path: PathBuf) {
        let folder = if path.is_dir() { &path } else { path.parent().unwrap_or(&path) };
        if !is_shared(folder) {
            self.folders.push(top(folder).unwrap_or(folder).to_owned());
        }
        if path.is_file() && !path.starts_with("/proc") {
            self.named.push(path);
        }
    }
}

/// What may be a path in a command: each argument, and each word of one such as `--config=a.json` or `python3 a.py`.
fn words(program: &ExternalProgram) -> impl Iterator<Item = &str> {
    let texts = program.arguments.iter().flatten().filter_map(|piece| match piece {
        Piece::Text(text) => Some(text.as_str()),
        _ => None,
    });
    // A whole argument may hold spaces. Of its words, only those with an extension or a folder are taken for paths.
    let parts =
        |text| str::split(text, [' ', '\t', '\n', '=', ':', ';', '"', '\'']).filter(|word| word.contains(['.', '/']));
    let name = Some(program.name.as_str()).filter(|name| name.contains(['/', '\\']) && Path::new(name).is_relative());
    texts.clone().chain(texts.flat_map(parts)).chain(name).filter(|word| !word.is_empty())
}

/// The repository that holds a folder, or else the outermost marked folder around it.
fn top(folder: &Path) -> Option<&Path> {
    let around = || folder.ancestors().take_while(|folder| !is_shared(folder));
    let repository = around().find(|folder| folder.join(".git").exists());
    let marked = || around().filter(|folder| MARKS.iter().any(|mark| folder.join(mark).exists())).last();
    // `init` puts manifests in this folder of the project.
    let above_manifests = || around().nth(1).filter(|_| folder.ends_with("experiments"));
    repository.or_else(marked).or_else(above_manifests)
}

/// Whether a folder belongs to the system or holds all of a user's files, and so is no one project.
fn is_shared(folder: &Path) -> bool {
    let personal = [env::home_dir(), Some(env::temp_dir()), Some("/tmp".into()), Some("/var/tmp".into())];
    let mut personal = personal.into_iter().flatten().filter_map(|path| path.canonicalize().ok());
    personal.any(|path| path.starts_with(folder)) || SYSTEM_FOLDERS.iter().any(|system| folder.starts_with(system))
}
