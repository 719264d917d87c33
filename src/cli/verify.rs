//! `ratiolab verify`

use std::path::{Path, PathBuf};

use super::{Exit, instance::Reading, output};
use crate::{
    catalogue::{Instance, Numbering, certify},
    formats::Source,
    model::{CollectVec, Decimal, Error},
    recheck::recheck,
};

/// More faults than this are only counted.
const MOST_FAULTS: usize = 50;

/// Check and price anyone's tour, tree or cover, or check a whole result folder again
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ratiolab verify berlin52.tsp berlin52.opt.tour
  ratiolab verify keller4.clq cover.txt --complement
  ratiolab verify berlin52.tsp berlin52.tour --certificate berlin52.cert
  ratiolab verify results/quick")]
#[command(group = clap::ArgGroup::new("of_instance").args(["problem", "format", "from", "to", "complement"]).multiple(true).requires("solution"))]
pub struct Args {
    /// The instance, or - for standard input; or, alone, a result folder
    instance: PathBuf,
    /// The solution, with the vertices numbered as in the instance
    solution: Option<PathBuf>,
    /// Succeed only if this certificate proves the solution optimal
    #[arg(long, value_name = "FILE", requires = "solution")]
    certificate: Option<PathBuf>,
    /// Where a result folder's instance files are [default: where its run found them]
    #[arg(long, value_name = "DIR", conflicts_with = "solution")]
    data: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(args: Args) -> Result<Exit, Error> {
    match &args.solution {
        Some(solution) => check_solution(&args, solution),
        None if args.instance.is_file() || args.instance == Path::new("-") => {
            Err(Error::new("name the solution after the instance, or give a result folder alone")
                .in_file(&args.instance))
        }
        None => check_folder(&args.instance, args.data.as_deref()),
    }
}

fn check_solution(args: &Args, solution: &Path) -> Result<Exit, Error> {
    let instance = args.reading.open(&args.instance)?;
    output::warn(instance.warnings());
    let source = Source::open(solution)?;
    let mut solution = instance.any.read_solution(&source, Numbering::Original)?;
    if let Some(other) = instance.any.recount(&source) {
        let counting = format!("counting the instance's vertices in their order from {}", other.first);
        let remark = if other.is_certain {
            solution = other.solution;
            format!("this is read as {counting}")
        } else {
            format!("this would be valid if it were {counting}; if it is, write the instance's own labels")
        };
        output::warn(&[Error::new(remark).in_file(source.path()).to_string()]);
    }
    let price = instance.check(&solution);
    output::print(&match &price {
        Ok(cost) => format!("valid {} solution, cost {cost}\n", instance.problem()),
        Err(cause) => format!("invalid {} solution: {cause}\n", instance.problem()),
    })?;
    match (price, &args.certificate) {
        (Ok(cost), Some(certificate)) => check_certificate(&instance, cost, certificate),
        (price, _) => Ok(Exit::judging(price.is_err())),
    }
}

fn check_certificate(instance: &Instance, cost: Decimal, path: &Path) -> Result<Exit, Error> {
    let bound = certify::check_file(instance.any.as_ref(), path)?.map(|bound| instance.in_file_unit(bound));
    output::print(&match &bound {
        Ok(bound) if *bound == cost => format!("valid certificate, lower bound {bound}: the solution is optimal\n"),
        Ok(bound) => format!("valid certificate, lower bound {bound}: it does not prove the solution optimal\n"),
        Err(cause) => format!("invalid certificate: {cause}\n"),
    })?;
    Ok(Exit::judging(bound != Ok(cost)))
}

#[inline(never)]
fn check_folder(folder: &Path, data: Option<&Path>) -> Result<Exit, Error> {
    let found = recheck(folder, data)?;
    let mut lines = found.faults.iter().take(MOST_FAULTS).cloned().collect_vec();
    let checked =
        format!("instances: {}, costs: {}, certificates: {}", found.instances, found.costs, found.certificates);
    match found.faults.len() {
        0 => lines.extend([format!("Verified, with every ratio and verdict ({checked})."), found.optima.to_string()]),
        faults => lines.push(format!("Not verified (faults: {faults}, {checked}).")),
    }
    output::print(&(lines.join("\n") + "\n"))?;
    Ok(Exit::judging(!found.faults.is_empty()))
}
