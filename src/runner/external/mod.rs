//! The user's own program as an algorithm: its files, its arguments and its answer.

mod process;
mod usage;

use std::{
    ffi::OsString,
    fs::File,
    io::{self, BufWriter, Read, Seek, SeekFrom, Write},
    path::Path,
    process::{Command, Stdio},
};

use self::process::Ending;
pub use self::usage::Usage;
use super::RunInput;
use crate::{
    catalogue::{Numbering, Solution},
    formats::Source,
    model::{Deadline, Stop},
    plan::{ExternalProgram, Piece},
    results::folder::file_name,
};

/// So much of the end of a program's standard error is kept.
const MOST_STDERR_BYTES: u64 = 1 << 20;
const LONGEST_LAST_LINE: usize = 300;

pub struct ProgramRun {
    /// What it wrote, which the checker has not seen yet.
    pub solution: Result<Solution, Stop>,
    /// Whether it was stopped at the time limit.
    pub late: bool,
    pub usage: Usage,
    pub stderr: Vec<u8>,
}

/// Runs the program on one instance. An error is the scratch folder's fault, not the program's.
#[inline(never)]
pub fn run(program: &ExternalProgram, input: &RunInput<'_>, seed: u64) -> io::Result<ProgramRun> {
    let scratch = tempfile::Builder::new().prefix("ratiolab-").tempdir()?;
    let (extension, solution_extension) = input.instance.extensions();
    let instance = scratch.path().join(format!("{}.{extension}", file_name(input.name)));
    let solution = scratch.path().join(format!("solution.{solution_extension}"));
    let log = scratch.path().join("stderr");
    let mut out = BufWriter::new(File::create(&instance)?);
    input.instance.write(input.name, &mut out)?;
    out.flush()?;
    drop(out);

    let fill = |piece: &Piece| -> OsString {
        match piece {
            Piece::Text(text) => text.into(),
            Piece::Instance => instance.clone().into(),
            Piece::Solution => solution.clone().into(),
            Piece::Seed => seed.to_string().into(),
            Piece::TimeLimit => input.time_limit.as_secs_f64().to_string().into(),
        }
    };
    let mut command = Command::new(program.file().unwrap_or(program.name.clone().into()));
    command.args(program.arguments.iter().map(|pieces| pieces.iter().map(fill).collect::<OsString>()));
    command.current_dir(&program.folder).stdin(Stdio::null()).stderr(File::create(&log)?);
    command.stdout(if program.has(&Piece::Solution) { Stdio::null() } else { File::create(&solution)?.into() });
    // Python trusts its cache of a module that is edited within the second and keeps its length.
    if std::env::var_os("PYTHONDONTWRITEBYTECODE").is_none() {
        command.env("PYTHONDONTWRITEBYTECODE", "1");
    }

    let (ending, usage) = process::supervise(command, Deadline::after(input.time_limit), program.memory_limit);
    let stderr = tail(&log)?;
    let late = matches!(ending, Ending::OutOfTime);
    let solution = match ending {
        Ending::Exited(status) if status.success() => read_solution(input, &solution),
        Ending::Exited(status) => Err(Stop::Failed(format!("the program failed ({status}){}", last_line(&stderr)))),
        Ending::OutOfTime => read_solution(input, &solution).or(Err(Stop::Timeout)),
        Ending::OutOfMemory(limit) => {
            let limit = (limit as f64 / f64::from(1 << 20) * 10.0).round() / 10.0;
            Err(Stop::Failed(format!("the program passed its memory limit of {limit} MiB")))
        }
        Ending::NotRun(error) => Err(Stop::Failed(format!("cannot run {:?}: {error}", program.name))),
    };
    Ok(ProgramRun { solution, late, usage, stderr })
}

fn read_solution(input: &RunInput<'_>, file: &Path) -> Result<Solution, Stop> {
    if !file.is_file() {
        return Err(Stop::Failed("the program wrote no solution file".into()));
    }
    Source::open(file)
        .and_then(|source| input.instance.read_solution(&source, Numbering::Written))
        // The scratch folder's name differs from run to run, and a row must not.
        .map_err(|error| error.to_string().replace(&*file.to_string_lossy(), "its solution file"))
        .map_err(|cause| Stop::Failed(format!("unreadable answer: {cause}")))
}

fn tail(log: &Path) -> io::Result<Vec<u8>> {
    let mut file = File::open(log)?;
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(MOST_STDERR_BYTES)))?;
    let mut tail = Vec::new();
    file.take(MOST_STDERR_BYTES).read_to_end(&mut tail)?;
    Ok(tail)
}

/// The last line, behind a colon.
fn last_line(stderr: &[u8]) -> String {
    let tail = String::from_utf8_lossy(&stderr[stderr.len().saturating_sub(LONGEST_LAST_LINE)..]);
    tail.lines().map(str::trim).rfind(|line| !line.is_empty()).map(|line| format!(": {line}")).unwrap_or_default()
}
