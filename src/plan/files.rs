//! The files that a manifest's patterns name.

use std::{
    collections::{HashMap, HashSet},
    path::{Component, Path, PathBuf},
};

use toml::Spanned;

use super::Manifest;
use crate::{
    catalogue::stem,
    library,
    model::{CollectVec, Error, SharedSort, nearest_name, text::shell_word},
};

/// Each file that the patterns name, with its instance name.
#[inline(never)]
pub fn named(
    manifest: &Manifest,
    patterns: &Spanned<Vec<Spanned<String>>>,
    exclude: Option<&Spanned<Vec<Spanned<String>>>>,
    data: &Path,
) -> Result<Vec<(String, PathBuf)>, Error> {
    let identity = |path: &PathBuf| path.canonicalize().unwrap_or_else(|_| path.clone());
    let mut seen = HashSet::new();
    for pattern in exclude.map_or(&[][..], |list| list.get_ref()) {
        seen.extend(manifest.read(pattern, |pattern| matches(pattern, data))?.iter().map(identity));
    }
    let mut paths = Vec::new();
    for pattern in manifest.items(patterns, "files")? {
        let found = manifest.read(pattern, |pattern| matches(pattern, data))?;
        if found.is_empty() {
            return Err(manifest.error(pattern, nothing_matches(pattern.get_ref(), data)));
        }
        paths.extend(found.into_iter().filter(|path| seen.insert(identity(path))));
    }
    if paths.is_empty() {
        return Err(manifest.error(patterns, "exclude leaves none of these files"));
    }

    let mut uses: HashMap<String, usize> = HashMap::new();
    for path in &paths {
        *uses.entry(stem(path).to_ascii_lowercase()).or_default() += 1;
    }
    let name = |path: &Path| match stem(path) {
        stem if uses[&stem.to_ascii_lowercase()] == 1 => stem,
        _ => path.strip_prefix(data).unwrap_or(path).to_string_lossy().into_owned(),
    };
    Ok(paths.iter().map(|path| (name(path), path.clone())).collect_vec())
}

/// The files that a pattern names, in order. A file whose very name is the pattern comes alone.
fn matches(pattern: &str, data: &Path) -> Result<Vec<PathBuf>, String> {
    if data.join(pattern).is_file() {
        return Ok(vec![data.join(pattern)]);
    }
    let whole = Path::new(&glob::Pattern::escape(&data.to_string_lossy())).join(pattern);
    let invalid = |error: glob::PatternError| format!("{pattern:?} is not a valid pattern: {}", error.msg);
    let name = glob::Pattern::new(&whole.file_name().unwrap_or_default().to_string_lossy()).map_err(invalid)?;
    // Hidden files are skipped, such as the `._name` that macOS puts beside every file of an archive.
    let options = glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let mut paths = Vec::new();
    // The names are matched here, since `glob` passes over those that are not UTF-8.
    for folder in folders(whole.parent().unwrap_or(Path::new(""))).map_err(invalid)? {
        let entries = std::fs::read_dir(Path::new(".").join(&folder)).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        let names = entries
            .map_err(|error| format!("{}: {error}", folder.display()))?
            .into_iter()
            .map(|entry| entry.file_name());
        paths.extend(
            names.filter(|file| name.matches_with(&file.to_string_lossy(), options)).map(|file| folder.join(file)),
        );
    }
    paths.retain(|path| !path.is_dir());
    paths.sort_indirectly_by(Ord::cmp);
    Ok(paths)
}

/// The folders that a pattern names. A closing `**` includes the folder that it starts from.
fn folders(pattern: &Path) -> Result<Vec<PathBuf>, glob::PatternError> {
    if pattern.as_os_str().is_empty() {
        return Ok(vec![PathBuf::new()]);
    }
    let mut found = glob::glob(&pattern.to_string_lossy())?.flatten().filter(|path| path.is_dir()).collect_vec();
    if let Some(parent) = pattern.parent().filter(|_| pattern.ends_with("**")) {
        found.extend(folders(parent)?);
    }
    Ok(found)
}

fn nothing_matches(pattern: &str, data: &Path) -> String {
    let folder = if data.as_os_str().is_empty() { Path::new(".") } else { data };
    let missing = format!("no file matches {pattern:?} in {}", folder.display());
    match library::fetch_command(pattern) {
        Some(command) => {
            let target = shell_word(&folder.to_string_lossy());
            format!("{missing}; run `{command} --data {target}`, or name the folder that has the library with --data")
        }
        None => {
            missing + &nearest_file(pattern, data).map(|name| format!("; did you mean {name:?}?")).unwrap_or_default()
        }
    }
}

/// The file in the pattern's folder whose name is most like it.
fn nearest_file(pattern: &str, data: &Path) -> Option<String> {
    let inner = Path::new(pattern).parent()?;
    let entries = std::fs::read_dir(Path::new(".").join(data).join(inner)).ok()?.flatten();
    let mut names: Vec<String> =
        entries.map(|entry| inner.join(entry.file_name()).to_string_lossy().into_owned()).collect_vec();
    names.sort_indirectly_by(Ord::cmp);
    nearest_name(pattern, names.iter().map(String::as_str)).map(str::to_owned)
}

/// `/data/a/X.tsp` gives `data/a/x`, `a/x` and `x`.
pub fn path_endings(path: &Path) -> Vec<String> {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let folders = whole.parent().into_iter().flat_map(Path::components);
    let mut parts = folders
        .filter_map(
            |part| if let Component::Normal(name) = part { Some(name.to_string_lossy().to_lowercase()) } else { None },
        )
        .collect_vec();
    parts.push(stem(path).to_lowercase());
    (0..parts.len()).map(|first| parts[first..].join("/")).collect_vec()
}
