//! The command line: the only place that prints or picks an exit code.

mod compare;
mod completions;
mod exit;
mod fetch;
mod generate;
mod hunt;
mod init;
mod instance;
mod list;
mod lp;
mod merge;
mod output;
mod paper;
mod progress;
mod report;
mod run;
mod signals;
mod solve;
mod table;
mod trend;
mod values;
mod verify;

use std::{ffi::OsString, process::ExitCode};

use clap::{CommandFactory, Parser, Subcommand};

use self::exit::Exit;
use crate::model::{Error, Interrupt};

const BAD_INPUT: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  ratiolab init                           write a starter manifest and sample instances
  ratiolab run experiments/quick.toml     run it; tables and plots go to results/quick
  ratiolab paper results/quick            write the experimental section of a paper
  ratiolab solve instances/capitals.csv   every heuristic on one file
  ratiolab hunt christofides --size 8     search for a bad instance

Exit codes: 0 fine; 1 a finding (violated bound, failed run, regression, invalid solution);
2 bad input or usage; 130 interrupted.";

#[derive(Parser)]
#[command(name = "ratiolab", version, about, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Args),
    Solve(solve::Args),
    Report(report::Args),
    Paper(paper::Args),
    Table(table::Args),
    Compare(compare::Args),
    Trend(trend::Args),
    Merge(merge::Args),
    Verify(verify::Args),
    Generate(generate::Args),
    Hunt(hunt::Args),
    Lp(lp::Args),
    List(list::Args),
    Init(init::Args),
    Fetch(fetch::Args),
    Completions(completions::Args),
}

/// Runs the `ratiolab` program.
#[doc(hidden)]
pub fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os()))
}

/// Runs the `ratiolab` program with these arguments, of which the first is its name, and gives its exit code.
///
/// It acts as the whole process: it prints, takes over Ctrl-C, and exits after `--help` or a usage error.
#[inline(never)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let command = Cli::parse_from(arguments).command;
    match Interrupt::default().watch(|| execute(command)) {
        Ok(exit) => exit as u8,
        Err(error) => {
            output::note(&format!("error: {error}"));
            BAD_INPUT
        }
    }
}

fn execute(command: Command) -> Result<Exit, Error> {
    match command {
        Command::Run(args) => run::run(args),
        Command::Solve(args) => solve::run(args),
        Command::Report(args) => report::run(args),
        Command::Paper(args) => paper::run(args),
        Command::Table(args) => table::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Trend(args) => trend::run(args),
        Command::Merge(args) => merge::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Hunt(args) => hunt::run(args),
        Command::Lp(args) => lp::run(args),
        Command::List(args) => list::run(args),
        Command::Init(args) => init::run(args),
        Command::Fetch(args) => fetch::run(args),
        Command::Completions(args) => completions::run(args, Cli::command()),
    }
}
