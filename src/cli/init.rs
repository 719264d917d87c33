//! `ratiolab init`

use std::{fs, io::ErrorKind, path::Path};

use super::{Exit, output};
use crate::model::{CollectVec, Error, did_you_mean};

/// A file's path and its text.
type Embedded = (&'static str, &'static str);

/// Files to start from, and the command to go on with.
struct Starter {
    name: &'static str,
    files: &'static [Embedded],
    command: &'static str,
}

/// A file of the project, which is written to the same path less the folder that it is `under`.
macro_rules! embed {
    ($path:expr) => {
        embed!($path, under "")
    };
    ($path:expr, under $folder:literal) => {
        ($path, include_str!(concat!("../../", $folder, $path)))
    };
}

macro_rules! manifest {
    ($name:literal) => {
        Starter {
            name: $name,
            files: &[embed!(concat!("experiments/", $name, ".toml"))],
            command: concat!("ratiolab run experiments/", $name, ".toml"),
        }
    };
}

const STARTERS: &[Starter] = &[
    manifest!("quick"),
    manifest!("tight"),
    manifest!("tsplib"),
    manifest!("steinlib"),
    manifest!("vertex-cover"),
    manifest!("path-tsp"),
    manifest!("graphic-tsp"),
    Starter {
        name: "own-solver",
        files: &[
            embed!("solver.py", under "examples/own_solver/"),
            embed!("moves.py", under "examples/own_solver/"),
            embed!("mine.toml", under "examples/own_solver/"),
            embed!("sweep.toml", under "examples/own_solver/"),
            embed!("check-branch", under "examples/own_solver/"),
            embed!("check-commit", under "examples/own_solver/"),
        ],
        command: "ratiolab run mine.toml",
    },
    Starter {
        name: "slurm",
        files: &[embed!("scripts/slurm-array")],
        command: "scripts/slurm-array MANIFEST SHARDS OUT",
    },
    Starter {
        name: "checker",
        files: &[embed!("scripts/check_certificate.py")],
        command: "python3 scripts/check_certificate.py INSTANCE CERTIFICATE --solution SOLUTION",
    },
];

/// The starter of a bare `init`, which brings the samples.
const DEFAULT_STARTER: &str = "quick";

/// The files of `instances/` that the manual's commands read.
const SAMPLES: &[Embedded] = &[
    embed!("capitals.csv", under "instances/"),
    embed!("square.tsp", under "instances/"),
    embed!("network.stp", under "instances/"),
    embed!("graph.gr", under "instances/"),
    embed!("report-example.lp", under "instances/"),
    embed!("beale.lp", under "instances/"),
];

/// Write files to start from: a manifest and sample instances, a solver to build on, or a script
///
/// The command to go on with is printed. No file is ever overwritten.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ratiolab init              experiments/quick.toml, and six samples in instances/
  ratiolab init tsplib       experiments/tsplib.toml
  ratiolab init own-solver   a solver in Python, its manifests, and scripts that guard it
  ratiolab init slurm        scripts/slurm-array, which runs a manifest on a cluster
  ratiolab init checker      scripts/check_certificate.py, for a referee")]
pub struct Args {
    /// quick, tight, tsplib, steinlib, vertex-cover, path-tsp, graphic-tsp, own-solver, slurm or checker
    #[arg(default_value = DEFAULT_STARTER)]
    experiment: String,
}

#[inline(never)]
pub(super) fn run(args: Args) -> Result<Exit, Error> {
    let names = STARTERS.iter().map(|starter| starter.name);
    let unknown = || Error::new(did_you_mean("experiment", &args.experiment, names));
    let starter = STARTERS.iter().find(|starter| starter.name == args.experiment).ok_or_else(unknown)?;
    let mut missing = Vec::new();
    for &(name, text) in starter.files {
        match fs::read(name) {
            Ok(present) if present == text.as_bytes() => {}
            Ok(_) => {
                let cause = "exists already, and is left as it is; move it away to get a new one";
                return Err(Error::new(cause).in_file(Path::new(name)));
            }
            Err(error) if error.kind() == ErrorKind::NotFound => missing.push((name, text)),
            Err(error) => return Err(Error::on(Path::new(name))(error)),
        }
    }
    for &(name, text) in &missing {
        write(Path::new(name), text).map_err(Error::on(Path::new(name)))?;
    }
    if starter.name == DEFAULT_STARTER {
        write_samples();
    }
    let list = |files: &[Embedded]| files.iter().map(|&(name, _)| name).collect_vec().join(", ");
    output::note(&match (&missing[..], starter.files) {
        ([], [(name, _)]) => format!("{name} is there already. Run it with:"),
        ([], files) => format!("{} are there already. Run it with:", list(files)),
        (written, _) => format!("Wrote {}. Run it with:", list(written)),
    });
    output::print(&format!("{}\n", starter.command))?;
    Ok(Exit::Fine)
}

/// The manifest runs without the samples, so one that cannot be written is no error.
fn write_samples() {
    let mut written = Vec::new();
    for &(name, text) in SAMPLES {
        let path = Path::new("instances").join(name);
        match fs::read(&path) {
            Ok(present) if present == text.as_bytes() => {}
            Ok(_) => output::note(&format!("{} differs from the sample, and is left as it is.", path.display())),
            Err(_) => match write(&path, text) {
                Ok(()) => written.push(name),
                Err(error) => output::note(&format!("The sample {} is not written: {error}", path.display())),
            },
        }
    }
    if !written.is_empty() {
        output::note(&format!("Wrote samples to instances/: {}.", written.join(", ")));
    }
}

/// A file that names its interpreter becomes executable.
fn write(path: &Path, text: &str) -> std::io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut options = fs::File::options();
    #[cfg(unix)]
    if text.starts_with("#!") {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
    }
    std::io::Write::write_all(&mut options.write(true).create_new(true).open(path)?, text.as_bytes())
}
