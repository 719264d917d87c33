//! `ratiolab list`

use super::{Exit, output};
use crate::{
    catalogue::{self, AnyAlgorithm, AnyProblem, FamilyInfo, PROBLEMS},
    model::{CollectVec, Error, SharedSort},
    report,
};

/// List the algorithms with their proven ratios, and the instance families
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ratiolab list\n  ratiolab list --problem steiner")]
pub struct Args {
    /// Only this problem
    #[arg(long, value_name = "P")]
    problem: Option<String>,
}

#[inline(never)]
pub(super) fn run(args: Args) -> Result<Exit, Error> {
    let problems = match &args.problem {
        Some(name) => vec![catalogue::problem(name).map_err(Error::new)?],
        None => PROBLEMS.to_vec(),
    };
    let sections = problems.iter().copied().map(section).collect_vec();
    let legend = "n is the number of vertices, and t the number of terminals.\n\
        A family's parameters stand in brackets with their defaults:";
    output::print(&format!("{}\n{legend}\n{}", sections.join("\n"), parameter_meanings(&problems)))?;
    Ok(Exit::Fine)
}

#[inline(never)]
fn section(problem: &dyn AnyProblem) -> String {
    let algorithms = problem.algorithms().iter().map(|algorithm| algorithm_cells(algorithm.as_ref())).collect_vec();
    let families = problem.families().iter().map(family_cells).collect_vec();
    let not_built: String = problem.not_built().iter().map(|result| format!("Not built: {result}\n")).collect();
    format!(
        "== {} ==\n\n{}{not_built}\n{}",
        problem.name(),
        report::aligned(&["algorithm", "proven ratio", "largest n", "year", "source"], &algorithms),
        report::aligned(&["family", "instances"], &families)
    )
}

#[inline(never)]
fn family_cells(family: &FamilyInfo) -> Vec<String> {
    let defaults = family.parameters.iter().map(|(name, default)| format!("{name}={default}")).collect_vec();
    let parameters = if defaults.is_empty() { String::new() } else { format!(" [{}]", defaults.join(", ")) };
    vec![family.name.into(), format!("{}{parameters}", family.summary)]
}

/// What each parameter of these problems' families means.
fn parameter_meanings(problems: &[&dyn AnyProblem]) -> String {
    let families = problems.iter().flat_map(|problem| problem.families());
    let mut parameters = families.flat_map(|family| family.parameters).map(|(name, _)| *name).collect_vec();
    parameters.sort_indirectly_by(Ord::cmp);
    parameters.dedup();
    parameters.into_iter().map(|name| format!("  {name:12}{}\n", name.meaning())).collect()
}

#[inline(never)]
fn algorithm_cells(algorithm: &dyn AnyAlgorithm) -> Vec<String> {
    let info = algorithm.info();
    let ratio = match info.formula {
        _ if info.exact => "exact".into(),
        formula if formula.is_empty() => "none".into(),
        formula if info.in_expectation => formula + " in expectation",
        formula => formula,
    };
    let source =
        if info.authors.is_empty() { info.source } else { format!("{}; algorithm by {}", info.source, info.authors) };
    let largest = algorithm.size_limit().map(|limit| limit.to_string()).unwrap_or_default();
    vec![info.name, ratio, largest, info.year.map(|year| year.to_string()).unwrap_or_default(), source]
}
