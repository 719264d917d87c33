//! A manifest's `[[external]]` entries as algorithms.

use std::{path::Path, sync::Arc};

use super::{
    ExternalProgram, PlannedAlgorithm,
    arguments::{self, Piece},
    choices,
    manifest::{ExternalKeys, Manifest, filled},
    sweep,
};
use crate::{
    catalogue::{self, Catalogue},
    model::{AlgorithmInfo, Error, Fraction, SharedSort, SweepPoint},
};

/// One algorithm for each entry and combination of its parameters.
pub fn externals(
    manifest: &Manifest,
    catalogue: &Catalogue,
    notes: &mut Vec<String>,
) -> Result<Vec<Arc<PlannedAlgorithm>>, Error> {
    let mut externals = Vec::new();
    for entry in &manifest.keys.external {
        let keys = entry.get_ref();
        let problem = manifest.read(&keys.problem, |name| catalogue::problem(name))?.name();
        let base = manifest.read(&keys.name, |name| filled(name))?;
        let earlier = choices(catalogue, &externals, problem);
        let mut remarks = Vec::new();
        for values in sweep::combinations(manifest, keys.parameters.as_ref())? {
            let program = program(manifest, keys, &values, &mut remarks)?;
            let planned = algorithm(keys, problem, SweepPoint { base: base.clone(), values }, program);
            let is_taken = |name: &&str| earlier.iter().any(|choice| choice.names().contains(name));
            if let Some(name) = planned.names().into_iter().find(is_taken) {
                return Err(
                    manifest.error(&keys.name, format!("there is already a {problem} algorithm named {name:?}"))
                );
            }
            externals.push(Arc::new(planned));
        }
        remarks.sort_indirectly_by(Ord::cmp);
        remarks.dedup();
        notes.extend(remarks.iter().map(|remark| manifest.error(&keys.command, remark).to_string()));
    }
    Ok(externals)
}

fn algorithm(keys: &ExternalKeys, problem: &str, point: SweepPoint, program: ExternalProgram) -> PlannedAlgorithm {
    let in_expectation = keys.in_expectation.as_ref().is_some_and(|flag| *flag.get_ref());
    let info = AlgorithmInfo {
        problem: problem.to_owned(),
        name: point.name(),
        formula: program.ratio.map(|ratio| format!("{ratio} (claimed)")).unwrap_or_default(),
        in_expectation,
        source: "external program".into(),
        sweep: Some(point).filter(|point| !point.values.is_empty()),
        ..AlgorithmInfo::default()
    };
    let randomised = keys.randomised || in_expectation;
    PlannedAlgorithm { info, size_limit: None, randomised, is_foreign: false, program: Some(program) }
}

#[inline(never)]
fn program(
    manifest: &Manifest,
    keys: &ExternalKeys,
    values: &[(String, String)],
    remarks: &mut Vec<String>,
) -> Result<ExternalProgram, Error> {
    let ratio = keys.ratio.as_ref().map(|ratio| manifest.read(ratio, |ratio| claim(&ratio.0))).transpose()?;
    if let Some(flag) = keys.in_expectation.as_ref().filter(|flag| *flag.get_ref() && ratio.is_none()) {
        return Err(manifest.error(flag, "in_expectation needs a ratio to judge, such as ratio = \"3/2\""));
    }
    let memory_limit = keys.memory_limit.as_ref().map(|limit| manifest.read(limit, |limit| bytes(&limit.0)));
    manifest.items(&keys.command, "command")?;
    let mut arguments = manifest.read(&keys.command, |command| arguments::parse(command, values, remarks))?;
    let name = arguments::fixed_text(&arguments.remove(0));
    let mut program = ExternalProgram {
        name: name.ok_or_else(|| manifest.error(&keys.command, "the command must start with the program"))?,
        arguments,
        folder: std::path::absolute(Path::new(".").join(manifest.folder())).map_err(Error::on(&manifest.path))?,
        ratio,
        memory_limit: memory_limit.transpose()?,
    };
    if !program.has(&Piece::Instance) && !program.has(&Piece::Solution) {
        program.arguments.extend([vec![Piece::Instance], vec![Piece::Solution]]);
    }
    if program.file().is_none() {
        remarks.push(format!("the program {:?} is not found", program.name));
    }
    if program.memory_limit.is_some() && !cfg!(target_os = "linux") {
        remarks.push("only on Linux is a program stopped at its memory limit".into());
    }
    Ok(program)
}

fn claim(text: &str) -> Result<Fraction, String> {
    match text.parse()? {
        ratio if ratio < Fraction::ONE => Err(format!("a ratio is at least 1, found {text}")),
        ratio => Ok(ratio),
    }
}

/// Reads a size such as `2 GiB` or `500MB`. A bare number could be meant in any unit, so it is refused.
fn bytes(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.trim().to_lowercase();
    let factor =
        ["k", "m", "g", "t"].into_iter().zip(1..).find_map(|(prefix, power)| match unit.strip_prefix(prefix)? {
            "b" => Some(1000_f64.powi(power)),
            "ib" | "" => Some(1024_f64.powi(power)),
            _ => None,
        });
    let size = number.trim().parse().ok().zip(factor).map(|(number, factor): (f64, f64)| number * factor);
    let expected =
        || format!("a memory limit is a positive size with its unit, such as \"2 GiB\" or \"500 MB\"; found {text}");
    size.filter(|&size| size >= 1.0).map(|size| size as u64).ok_or_else(expected)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_size_needs_its_unit() {
        assert_eq!(["2 GiB", "500MB", "1.5g"].map(super::bytes), [Ok(2 << 30), Ok(500_000_000), Ok(3 << 29)]);
        assert!(["2", "GiB", "-1 MB", "0 kB", "2 GBs", "nan MB"].map(super::bytes).iter().all(Result::is_err));
    }
}
