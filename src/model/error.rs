//! The error that a user sees.

use std::{collections::HashSet, fmt::Display, path::Path};

use super::CollectVec;

/// Bad input or a failed read or write: the file, the line and the cause, where each is known.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", self.place())]
pub struct Error {
    file: Option<String>,
    line: Option<usize>,
    cause: String,
}

impl Error {
    pub(crate) fn new(cause: impl Display) -> Self {
        Self { file: None, line: None, cause: cause.to_string() }
    }

    /// An error on a line, counted from 1.
    pub(crate) fn at(line: usize, cause: impl Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    /// For `map_err`: any failure, blamed on a file.
    pub(crate) fn on<E: Display>(path: &Path) -> impl Fn(E) -> Self + '_ {
        move |cause| Self::new(cause).in_file(path)
    }

    /// Names the file, unless one is named already.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.file.get_or_insert_with(|| match path.to_str() {
            Some("-") => "standard input".into(),
            _ => path.display().to_string(),
        });
        self
    }

    fn place(&self) -> String {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}:{line}: "),
            (Some(file), None) => format!("{file}: "),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        }
    }
}

/// The valid name that is most like a wrong one, unless none is near.
pub(crate) fn nearest_name<'a>(wrong: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    nearest_of(wrong, &valid.into_iter().collect_vec())
}

fn nearest_of<'a>(wrong: &str, valid: &[&'a str]) -> Option<&'a str> {
    let wrong = wrong.to_lowercase();
    let likeness = |name: &'a str| {
        let lower = name.to_lowercase();
        let (edits, start) =
            (strsim::normalized_damerau_levenshtein(&wrong, &lower), strsim::jaro_winkler(&wrong, &lower));
        let is_part = wrong.len() >= 3 && lower.split(['-', '_']).any(|word| word.starts_with(&wrong));
        (edits >= 0.6 || start >= 0.87 || is_part).then_some((edits + start, name))
    };
    let near = valid.iter().copied().filter_map(likeness);
    near.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, name)| name)
}

/// `unknown algorithm "cristofides"; did you mean "christofides"?`, or the valid names if none is near.
#[inline(never)]
pub(crate) fn did_you_mean<'a>(kind: &str, wrong: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    unknown_name(kind, wrong, valid.into_iter().collect_vec())
}

fn unknown_name(kind: &str, wrong: &str, mut valid: Vec<&str>) -> String {
    const MOST_LISTED: usize = 20;
    let mut seen = HashSet::new();
    valid.retain(|name| seen.insert(*name));
    match nearest_of(wrong, &valid) {
        Some(name) => format!("unknown {kind} {wrong:?}; did you mean {name:?}?"),
        None if (1..=MOST_LISTED).contains(&valid.len()) => {
            format!("unknown {kind} {wrong:?}; the choices are {}", valid.join(", "))
        }
        None => format!("unknown {kind} {wrong:?}"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_near_name_is_suggested() {
        let nearest = |wrong| super::nearest_name(wrong, ["terminal-mst", "christofides", "nearest-neighbour", "tsp"]);
        assert_eq!(["mine", "x", "", "my-solver"].map(nearest), [None; 4]);
        assert_eq!(["TPS", "christo", "mst"].map(nearest), ["tsp", "christofides", "terminal-mst"].map(Some));
    }
}
