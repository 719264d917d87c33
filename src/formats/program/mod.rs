//! Linear programs: the CPLEX LP text format, and fixed and free MPS.

mod lp;
mod mps;
mod number;
mod partial;
#[cfg(test)]
mod tests;
mod tokens;
mod write;

pub(crate) use write::write;

use super::Source;
use crate::{
    model::{CollectVec, Error},
    simplex::LinearProgram,
};

/// A program, and what its author may not have meant. Each warning names the file and the line.
#[derive(Debug)]
pub(crate) struct LoadedProgram {
    pub program: LinearProgram,
    pub warnings: Vec<String>,
}

/// Reads either format, whichever the content shows.
pub(crate) fn read(source: &Source) -> Result<LoadedProgram, Error> {
    let text = source.text();
    if text.trim().is_empty() {
        return Err(Error::new("the file is empty").in_file(source.path()));
    }
    let read = if mps::is_mps(text) { mps::read(text) } else { lp::read(text) };
    let partial = read.map_err(|diagnostic| Error::at(diagnostic.line, diagnostic.cause).in_file(source.path()))?;
    let warning = |diagnostic: partial::Diagnostic| {
        Error::at(diagnostic.line, diagnostic.cause).in_file(source.path()).to_string()
    };
    Ok(LoadedProgram { program: partial.program, warnings: partial.warnings.into_iter().map(warning).collect_vec() })
}
