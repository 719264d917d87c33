//! `ratiolab trend`

use std::path::{Path, PathBuf};

use super::{Exit, output, values};
use crate::{
    compare::trend::Trend,
    model::{CollectVec, Error},
    results::{Results, folder::METADATA},
};

/// Show quality and time over a series of results, and mark where quality was lost
///
/// Each result is tested against the last one that changed significantly, so a slow drift shows too. The exit code
/// is 0 whatever the trend; `compare` is the gate.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ratiolab trend results/v1 results/v2 results/v3
  ratiolab trend nightly/* --out results/nightly --significance 0.01")]
pub struct Args {
    /// Result folders or runs.csv files, the earliest first
    #[arg(value_name = "DIR", required = true)]
    results: Vec<PathBuf>,
    /// Where to write the table, the plots and the page
    #[arg(long, value_name = "DIR", default_value = "results/trend")]
    out: PathBuf,
    /// The most that the chance of any false loss may be
    #[arg(long, value_name = "ALPHA", default_value = "0.05", value_parser = values::level, allow_negative_numbers = true)]
    significance: f64,
}

pub(super) fn run(args: Args) -> Result<Exit, Error> {
    if args.out.join(METADATA).exists() {
        return Err(Error::new("is a result folder; choose another with --out").in_file(&args.out));
    }
    // `trend results/*` takes in its own output from the time before.
    let is_output =
        |path: &Path| path.canonicalize().is_ok_and(|path| args.out.canonicalize().is_ok_and(|out| out == path));
    let paths: Vec<&Path> = args
        .results
        .iter()
        .map(PathBuf::as_path)
        .filter(|path| args.results.len() == 1 || !is_output(path))
        .collect_vec();
    if paths.is_empty() {
        return Err(Error::new("is the output of `trend`; name the results").in_file(&args.out));
    }
    let results = paths.iter().map(|path| Results::open(path)).collect::<Result<Vec<_>, _>>()?;
    let trend = Trend::of(&results, &paths, args.significance)?;
    output::warn(&trend.caveats());
    output::warn(&trend.write(&args.out)?);
    output::print(&trend.text())?;
    output::note(&format!("Open {}", args.out.join("index.html").display()));
    Ok(Exit::Fine)
}
