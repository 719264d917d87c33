//! `ratiolab solve`

use std::{
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use super::{Exit, instance::Reading, output, progress::Progress, values};
use crate::{
    catalogue::{self, Catalogue, Instance, PROBLEMS},
    model::{AlgorithmInfo, CollectVec, Error, defaults, interrupted, text::one_line},
    plan::{self, BaselineMode, Instances, Manifest, PlannedAlgorithm, PlannedSet},
    report,
    results::{
        Figure,
        row::{Row, Verdict},
        row_file,
    },
    runner::{LARGEST_DRAWING, RunInput, SolvedInstance, Unrecorded, on_threads},
};

/// Run algorithms on one instance, without a manifest
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ratiolab solve instances/capitals.csv
  ratiolab solve instances/network.stp -a mehlhorn -a branch-and-cut --solution best.tree --plot trees.svg
  ratiolab solve instances/capitals.csv --solution best.tour --certificate best.cert
  ratiolab solve instances/capitals.csv --manifest mine.toml -a mine -a christofides
  ratiolab solve instances/capitals.csv -a christofides --steps --plot steps.svg
  ratiolab solve instances/capitals.csv --from Lima --to Quito
  ratiolab generate uniform --size 100 | ratiolab solve - --csv")]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,
    /// An algorithm to run; may be repeated [default: every heuristic that suits the size]
    #[arg(long = "algorithm", short, value_name = "ALGORITHM", value_delimiter = ',')]
    algorithms: Vec<String>,
    /// Know the external programs of this manifest
    #[arg(long, value_name = "FILE")]
    manifest: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// How to bound the optimum: auto, solve, published, bound or none
    #[arg(long, value_name = "B", default_value = "auto")]
    baseline: BaselineMode,
    /// A built-in table or a CSV file in which to look up the optimum by the file's name
    #[arg(long, value_name = "TABLE")]
    optima: Option<String>,
    /// The limit for each run and for the baseline
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = values::seconds)]
    time_limit: Duration,
    /// The seed of the randomised algorithms
    #[arg(long, value_name = "S", default_value_t = defaults::SEED)]
    seed: u64,
    /// The number of threads [default: one a core]
    #[arg(long, short, value_name = "N", value_parser = values::jobs)]
    jobs: Option<usize>,
    /// Print the header and rows of runs.csv
    #[arg(long)]
    csv: bool,
    /// Write the cheapest solution of the algorithms that ran
    #[arg(long, value_name = "FILE")]
    solution: Option<PathBuf>,
    /// Run the exact solver too, and write the proof of its lower bound. --solution may then write its solution
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Draw each solution beside the optimal one, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Make --plot draw the stages of one algorithm, each with its cost and its step of the proof
    #[arg(long, requires = "plot")]
    steps: bool,
}

pub(super) fn run(args: Args) -> Result<Exit, Error> {
    let instance = args.reading.open(&args.file)?;
    let catalogue = Catalogue::default();
    let mut notes = Vec::new();
    let externals = match &args.manifest {
        Some(path) => plan::externals(&Manifest::open(path)?, &catalogue, &mut notes)?,
        None => Vec::new(),
    };
    output::warn(&notes);
    let set = planned_set(&args, &instance, &catalogue, &externals)?;
    for path in args.solution.iter().chain(&args.plot).chain(&args.certificate) {
        output::check_writable(path, &args.file)?;
    }

    super::signals::stop_gently();
    let fingerprint = instance.fingerprint();
    let input = RunInput::new(&instance, &fingerprint, args.time_limit);
    let names = plan::path_endings(&args.file);
    let solved = Progress::during(|progress| {
        on_threads(args.jobs, || SolvedInstance::solve(&set, &catalogue, input, &names, &Unrecorded, progress))
    })?;
    if interrupted() {
        output::note("interrupted");
        return Ok(Exit::Interrupted);
    }
    output::warn(&solved.warnings);
    for (run, text) in solved.standard_errors() {
        let name = one_line(&run.algorithm.info.name);
        output::note(&format!("the standard error of {name}:\n{}", String::from_utf8_lossy(text).trim_end()));
    }
    let rows = solved.rows();
    if args.csv {
        output::stream(|out| out.write_all(&row_file::table(&rows.runs)))?;
    } else {
        let heading = rows.runs.first().map(|row| heading(row, instance.any.title())).unwrap_or_default();
        output::print(&(heading + &report::runs_text(&rows.runs)))?;
    }

    let mut missing = false;
    let mut save = |path: &Path, bytes: Option<Vec<u8>>| match bytes {
        Some(bytes) => std::fs::write(path, bytes).map_err(Error::on(path)),
        None => {
            output::note(&format!("no algorithm gave a solution, so {} is not written", path.display()));
            missing = true;
            Ok(())
        }
    };
    if let Some(path) = &args.solution {
        let cheapest = solved.answers().min_by_key(|(_, _, cost)| *cost).map(|(_, answer, _)| answer);
        let cheapest = if set.certifies { solved.best().map(|(answer, _)| answer) } else { cheapest };
        save(path, cheapest.map(|answer| input.solution_file(answer)).transpose()?)?;
    }
    if let Some(path) = &args.plot {
        let styles = catalogue.styled(externals.iter().map(|external| external.info.clone()).collect_vec());
        let figure = if args.steps { steps_figure(&solved, &styles) } else { solved.figure(&styles) };
        save(path, figure.map(|figure| report::figure_svg(&figure)).transpose()?.map(String::into_bytes))?;
    }
    if let Some(path) = &args.certificate {
        match solved.certificate() {
            Some(text) => std::fs::write(path, text).map_err(Error::on(path))?,
            None => missing = true,
        }
    }
    let false_step = rows.proofs.iter().any(|step| step.verdict == Verdict::Violated);
    Ok(Exit::judging(missing || false_step || rows.runs.iter().any(Row::is_finding)))
}

/// The runs that the arguments ask for, as a set of one file.
#[inline(never)]
fn planned_set(
    args: &Args,
    instance: &Instance,
    catalogue: &Catalogue,
    externals: &[Arc<PlannedAlgorithm>],
) -> Result<PlannedSet, Error> {
    let problem = catalogue::problem(instance.problem()).map_err(Error::new)?;
    let file = Instances::Files(vec![(instance.name().to_owned(), args.file.clone())]);
    let mut set = PlannedSet::new(catalogue, problem, file.default_set(Path::new("")), file)?;
    set.baseline = args.baseline;
    set.certifies = args.certificate.is_some();
    set.needs_solver = set.certifies || args.plot.is_some();
    if let Some(table) = &args.optima {
        set.optima = Some(plan::optima(table, &[Path::new("")]).map_err(Error::new)?.0);
    }
    let choices = plan::choices(catalogue, externals, problem.name());
    for name in &args.algorithms {
        let picked = plan::pick(&choices, problem.name(), name);
        for choice in
            picked.map_err(|unknown| Error::new(other_problem(catalogue, externals, name).unwrap_or(unknown)))?
        {
            set.add_runs(&choice, args.seed, 1);
        }
    }
    if args.algorithms.is_empty() {
        for choice in &choices {
            if !choice.info.exact && choice.size_limit.is_none_or(|most| instance.size() <= most) {
                set.add_runs(choice, args.seed, 1);
            }
        }
    }
    if args.steps {
        check_steps(args, instance, &set)?;
    }
    if set.certifies && !matches!(set.baseline, BaselineMode::Auto | BaselineMode::Solve) {
        let solver = Arc::clone(&set.solver);
        set.add_runs(&solver, args.seed, 1);
    }
    Ok(set)
}

fn check_steps(args: &Args, instance: &Instance, set: &PlannedSet) -> Result<(), Error> {
    let names = set.runs.iter().map(|run| one_line(&run.algorithm.info.name)).collect_vec();
    if args.algorithms.is_empty() || names.len() != 1 {
        return Err(Error::new(format!("--steps draws one algorithm; name one with -a, of {}", names.join(", "))));
    }
    if instance.size() > LARGEST_DRAWING {
        return Err(Error::new(format!(
            "--steps draws up to {LARGEST_DRAWING} vertices, and the instance has {}; --plot alone draws the result",
            instance.size()
        )));
    }
    Ok(())
}

/// The run's stages, with a note if it has none.
fn steps_figure(solved: &SolvedInstance<'_>, styles: &[AlgorithmInfo]) -> Option<Figure> {
    let steps = solved.steps(styles)?;
    if let Some(name) = steps.figure.steps_of.as_deref().filter(|_| !steps.has_stages) {
        output::note(&format!("note: {} recorded no stages, so only its result is drawn", one_line(name)));
    }
    Some(steps.figure)
}

/// What to say of an algorithm that only another problem has.
fn other_problem(catalogue: &Catalogue, externals: &[Arc<PlannedAlgorithm>], algorithm: &str) -> Option<String> {
    let has_it = |problem: &&str| plan::pick(&plan::choices(catalogue, externals, problem), problem, algorithm).is_ok();
    let name = PROBLEMS.into_iter().map(|problem| problem.name()).find(has_it)?;
    Some(format!("{algorithm} is a {name} algorithm; if the file is one, add --problem {name}"))
}

/// `berlin52: tsp, 52 vertices, optimum 7542 (published), triangle slack 1`
fn heading(row: &Row, title: Option<&str>) -> String {
    let title = title.filter(|title| *title != row.instance).map(|title| format!(" ({title})")).unwrap_or_default();
    let name = one_line(&format!("{}{title}", row.instance));
    let optimum = match row.lower.zip(row.upper) {
        Some((lower, upper)) if lower == upper && row.certified == row.upper => format!("optimum {lower} (certified)"),
        Some((lower, upper)) if lower == upper => format!("optimum {lower} ({})", row.baseline),
        Some((lower, upper)) => format!("optimum between {lower} and {upper} ({})", row.baseline),
        None => "optimum unknown".into(),
    };
    let slack = row.triangle_slack.filter(|slack| slack.units() > 0).map(|slack| format!(", triangle slack {slack}"));
    format!("{name}: {}, {} vertices, {optimum}{}\n\n", row.problem, row.size.unwrap_or(0), slack.unwrap_or_default())
}
