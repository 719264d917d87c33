//! `ratiolab lp`

mod json;
mod solved;
mod text;

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use self::solved::SolvedProgram;
use super::{Exit, output, values};
use crate::{
    formats::{self, Source},
    model::{Deadline, Error, Stop},
    report::program_plot,
    simplex::{self, LinearProgram, StandardForm},
};

/// Solve a linear program by the Simplex method, in exact arithmetic
///
/// The answer is an optimum with a dual solution, a Farkas vector that proves the program infeasible, or a ray that
/// proves it unbounded. All three are checked, and exit with 0. A program with integer variables is also solved
/// through good_lp, and shown beside its relaxation.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ratiolab lp instances/report-example.lp
  ratiolab lp instances/beale.lp --steps
  ratiolab lp instances/report-example.lp --plot example.svg
  ratiolab lp instances/report-example.lp --dual | ratiolab lp - --json")]
pub struct Args {
    /// A program in the CPLEX LP format or in MPS; - reads standard input
    file: PathBuf,
    /// Show the standard form, and each slack form with its entering and leaving variable
    #[arg(long)]
    steps: bool,
    /// Print the dual program, in the LP format, instead of solving
    #[arg(long, conflicts_with_all = ["steps", "plot", "json"])]
    dual: bool,
    /// Draw a program of two variables, with the path of the pivots, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = values::seconds, allow_negative_numbers = true)]
    time_limit: Duration,
}

#[inline(never)]
pub(super) fn run(args: Args) -> Result<Exit, Error> {
    let loaded = formats::program::read(&Source::open(&args.file)?)?;
    output::warn(&loaded.warnings);
    let program = &loaded.program;
    if args.dual {
        output::print(&dual_file(program))?;
        return Ok(Exit::Fine);
    }
    if let Some(path) = &args.plot {
        program_plot::check_drawable(program).map_err(|error| error.in_file(&args.file))?;
        check_plot_path(path, &args.file)?;
    }

    let mut solved = match solve(program, &args) {
        Ok(solved) => solved,
        Err(Stop::Timeout) if crate::model::interrupted() => return Ok(Exit::Interrupted),
        Err(Stop::Timeout) => {
            let limit = args.time_limit.as_secs_f64();
            let cause = format!("not solved within the limit of {limit} seconds; --time-limit raises it");
            return Err(Error::new(cause).in_file(&args.file));
        }
        Err(Stop::Skipped(cause)) => return Err(Error::new(cause).in_file(&args.file)),
        Err(Stop::Failed(cause)) => {
            output::note(&format!("error: {}", Error::new(cause).in_file(&args.file)));
            return Ok(Exit::Finding);
        }
    };
    if let Some(path) = &args.plot {
        let svg = program_plot::draw(program, &solved.linear, solved.integer.as_ref(), &solved.steps);
        fs::write(path, svg.map_err(|error| error.in_file(&args.file))?).map_err(Error::on(path))?;
    }
    if !args.steps {
        solved.steps.clear();
    }
    output::print(&if args.json { json::render(program, &solved)? } else { text::render(program, &solved) })?;
    Ok(Exit::Fine)
}

fn solve(program: &LinearProgram, args: &Args) -> Result<SolvedProgram, Stop> {
    let deadline = Deadline::after(args.time_limit);
    let (linear, steps) = if args.steps || args.plot.is_some() {
        simplex::solve_in_steps(program, &deadline)?
    } else {
        (simplex::solve(program, &deadline)?, Vec::new())
    };
    let integer = program.has_integers().then(|| simplex::solve_integer(program, &linear, &deadline)).transpose()?;
    let (integer, proved) = integer.unzip();
    Ok(SolvedProgram { linear, integer, proved: proved.unwrap_or(true), steps })
}

fn check_plot_path(plot: &Path, input: &Path) -> Result<(), Error> {
    if plot.extension().is_some_and(|ending| !ending.eq_ignore_ascii_case("svg")) {
        return Err(Error::new("the plot is SVG; give it a name that ends in .svg").in_file(plot));
    }
    output::check_writable(plot, input)
}

fn dual_file(program: &LinearProgram) -> String {
    let standard = StandardForm::of(program);
    let of = if program.has_integers() { "the relaxation" } else { "the program" };
    let mut comments = vec![format!("The dual of {of}. Each variable weighs one of its inequalities:")];
    comments.extend(standard.rows.iter().zip(1..).map(|(row, at)| format!("  y{at}: {}", row.side.describe(program))));
    formats::program::write(&standard.dual(), &comments)
}
