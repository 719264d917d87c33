//! Does a plan's runs in parallel, stores their rows as they finish, and resumes from stored ones.

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    path::Path,
    sync::{Mutex, OnceLock, PoisonError},
};

use super::{
    Observer, RunInput,
    journal::{Journal, Key},
    measure::{Certification, Measurement, guarded},
    project::Project,
    rows::InstanceRows,
    solved::{Recorder, SolvedInstance},
    threads::locked,
};
use crate::{
    catalogue::{Catalogue, Instance, certify},
    model::{AlgorithmInfo, CollectVec, Error, Stop, interrupted, text::one_line},
    plan::{Job, Plan, PlannedRun},
    results::{
        Results,
        folder::{self, Appender, BEST, FIGURES, Folder, SOLUTIONS, STDERR, certificate_file, instance_folder},
        metadata::Metadata,
        read_figures,
        row::{ProofRow, Row, Status},
        row_file::{self, Stored},
    },
};

/// Runs what the folder lacks, on the threads of the current pool. Its stored rows must be of this metadata's settings
/// and build.
#[inline(never)]
pub fn run(
    plan: &Plan,
    catalogue: &Catalogue,
    mut metadata: Metadata,
    folder: &Folder,
    project: Option<Project>,
    observer: &dyn Observer,
) -> Result<Results, Error> {
    metadata.jobs = metadata.jobs.max(Some(rayon::current_num_threads()));
    folder.write_metadata(&metadata)?;
    let finished = finished_instances(plan, &metadata, folder)?;
    write_in_order(folder, &finished)?;
    observer.begin(metadata.planned_runs, finished.values().map(|rows| rows.runs.len() as u64).sum());

    let done: Vec<usize> = finished.keys().copied().collect_vec();
    let queue = Mutex::new(plan.jobs(metadata.shard).filter(|job| done.binary_search(&job.position).is_err()));
    let writer = RowWriter { runs: folder.append(Row::FILE)?, proofs: folder.append(ProofRow::FILE)?, finished };
    let runner = Runner {
        plan,
        catalogue,
        styles: &metadata.algorithms,
        folder,
        observer,
        journal: Journal::open(folder, plan.has_changing_code())?,
        project: project.map(Mutex::new),
        writer: Mutex::new(writer),
        failure: OnceLock::new(),
        guesses: Mutex::default(),
    };
    // Each thread holds one instance at a time. Once the queue is empty it helps with the others' runs.
    rayon::broadcast(|_| {
        let next = || locked(&queue).next().filter(|_| !runner.stopping());
        while let Some(job) = next() {
            runner.note_failure(runner.work_on(job));
        }
    });
    if let Some(error) = runner.failure.into_inner() {
        return Err(error);
    }

    let finished = runner.writer.into_inner().unwrap_or_else(PoisonError::into_inner).finished;
    write_in_order(folder, &finished)?;
    let (mut rows, mut proofs) = (Vec::new(), Vec::new());
    for instance in finished.into_values() {
        rows.extend(instance.runs);
        proofs.extend(instance.proofs);
    }
    metadata.complete = rows.len() as u64 == metadata.planned_runs;
    if metadata.complete {
        metadata.proof_rows = proofs.len() as u64;
        folder.write_metadata(&metadata)?;
        runner.journal.close(folder)?;
    }
    Ok(Results { metadata, rows, proofs, figures: read_figures(folder.path())? })
}

/// The instances that have all their rows on disk, by their place in the plan. One on which an external program
/// failed is tried again, since the cause may have been a signal or the machine.
#[inline(never)]
fn finished_instances(
    plan: &Plan,
    metadata: &Metadata,
    folder: &Folder,
) -> Result<BTreeMap<usize, InstanceRows>, Error> {
    let mut stored: HashMap<[String; 3], InstanceRows> = HashMap::new();
    for row in row_file::salvage::<Row>(&folder.path().join(Row::FILE))? {
        stored.entry(row.instance_key().map(str::to_owned)).or_default().runs.push(row);
    }
    if stored.is_empty() || !folder.path().join(ProofRow::FILE).exists() {
        return Ok(BTreeMap::new());
    }
    for row in row_file::salvage::<ProofRow>(&folder.path().join(ProofRow::FILE))? {
        stored.entry(row.instance_key().map(str::to_owned)).or_default().proofs.push(row);
    }
    let whole = |job: Job<'_>| {
        let rows = stored.remove(&[job.set.problem.name().to_owned(), job.set.name.clone(), job.name()])?;
        let program_failed = |(row, run): (&Row, &PlannedRun)| {
            row.status == Status::Error && row.size.is_some() && run.algorithm.program.is_some()
        };
        let is_done = rows.runs.len() == job.set.runs.len() && !rows.runs.iter().zip(&job.set.runs).any(program_failed);
        let lacks_certificate =
            |row: &Row| row.certified.is_some() && !folder.path().join(certificate_file(row.instance_key())).is_file();
        (is_done && !rows.runs.first().is_some_and(lacks_certificate)).then_some((job.position, rows))
    };
    Ok(plan.jobs(metadata.shard).filter_map(whole).collect())
}

fn write_in_order(folder: &Folder, finished: &BTreeMap<usize, InstanceRows>) -> Result<(), Error> {
    folder.write_rows(finished.values().flat_map(|rows| &rows.proofs))?;
    folder.write_rows(finished.values().flat_map(|rows| &rows.runs))
}

struct RowWriter {
    runs: Appender,
    proofs: Appender,
    finished: BTreeMap<usize, InstanceRows>,
}

struct Runner<'a> {
    plan: &'a Plan,
    catalogue: &'a Catalogue,
    styles: &'a [AlgorithmInfo],
    folder: &'a Folder,
    observer: &'a dyn Observer,
    journal: Journal,
    project: Option<Mutex<Project>>,
    writer: Mutex<RowWriter>,
    /// The first write that failed. It ends the experiment, which can be resumed.
    failure: OnceLock<Error>,
    /// Each set with each format that has been guessed in it.
    guesses: Mutex<HashSet<String>>,
}

impl Runner<'_> {
    fn stopping(&self) -> bool {
        interrupted() || self.failure.get().is_some()
    }

    fn note_failure(&self, outcome: Result<(), Error>) {
        if let Err(error) = outcome {
            self.failure.get_or_init(|| error);
        }
    }

    fn work_on(&self, job: Job<'_>) -> Result<(), Error> {
        let name = job.name();
        self.observer.working_on(&name);
        let instance = match guarded(|| job.load(self.plan.seed).map_err(|error| Stop::Failed(error.to_string()))) {
            Ok(instance) => instance,
            // An interruption can make a family's generator fail.
            Err(_) if self.stopping() => return Ok(()),
            Err(cause) => {
                self.observer.note(&format!("error: {cause}"));
                self.observer.advance(job.set.runs.len() as u64);
                return self.store(job, InstanceRows::unreadable(job.set, &name, &cause.to_string()));
            }
        };
        self.note_guess(job, &instance);
        let fingerprint = instance.fingerprint();
        let input = RunInput::new(&instance, &fingerprint, self.plan.time_limit);
        let names = if job.set.optima.is_some() { job.table_names() } else { Vec::new() };
        let solved = SolvedInstance::solve(
            job.set,
            self.catalogue,
            input,
            &names,
            &Journalled { runner: self, job, input },
            self.observer,
        );
        if self.stopping() {
            return Ok(());
        }
        for warning in &solved.warnings {
            self.observer.note(&format!("warning: {warning}"));
        }
        if self.plan.keep_solutions {
            self.store_solutions(job, &input, &solved)?;
        }
        if let Some(figure) = solved.stored_figure(job, self.plan.seed, self.styles) {
            // An interruption may have cut short the runs for the drawing.
            if self.stopping() {
                return Ok(());
            }
            let path = Path::new(FIGURES).join(format!("{}.json", job.position));
            self.folder.replace(&path, &serde_json::to_vec(&figure).map_err(Error::new)?)?;
        }
        self.store(job, solved.rows())
    }

    /// Says once for each set what its files are taken for, where they do not say it themselves.
    fn note_guess(&self, job: Job<'_>, instance: &Instance) {
        let Some(format) = instance.any.guess() else { return };
        if locked(&self.guesses).insert(format!("{} {} {format}", instance.problem(), job.set.name)) {
            let (name, set) = (one_line(instance.name()), one_line(&job.set.name));
            let guess = format!("{name} and files like it in the set {set} are read as {}", format.description());
            self.observer.note(&format!("note: {guess}; the key `format` overrides the guess"));
        }
    }

    fn store_solutions(&self, job: Job<'_>, input: &RunInput<'_>, solved: &SolvedInstance<'_>) -> Result<(), Error> {
        let folder = instance_folder(SOLUTIONS, instance_key(job, input));
        let runs = solved.answers().map(|(run, answer, _)| (run_stem(run), answer));
        for (name, answer) in runs.chain(solved.best().map(|(answer, _)| (BEST.to_owned(), answer))) {
            let text = input.solution_file(answer)?;
            self.folder.write(&folder.join(format!("{name}.{}", input.instance.extensions().1)), &text)?;
        }
        Ok(())
    }

    /// An instance counts as finished once its last row is in `runs.csv`, so that is written last.
    fn store(&self, job: Job<'_>, rows: InstanceRows) -> Result<(), Error> {
        let (proofs, runs) = (row_file::lines(Vec::new(), &rows.proofs), row_file::lines(Vec::new(), &rows.runs));
        let mut writer = locked(&self.writer);
        writer.proofs.add(&proofs)?;
        writer.runs.add(&runs)?;
        writer.finished.insert(job.position, rows);
        Ok(())
    }
}

fn instance_key<'a>(job: Job<'a>, input: &RunInput<'a>) -> [&'a str; 3] {
    [job.set.problem.name(), &job.set.name, input.name]
}

fn run_stem(run: &PlannedRun) -> String {
    folder::run_stem(&run.algorithm.info.name, run.seed)
}

struct Journalled<'a> {
    runner: &'a Runner<'a>,
    job: Job<'a>,
    input: RunInput<'a>,
}

impl Recorder for Journalled<'_> {
    fn measure(&self, run: Option<&PlannedRun>, work: &dyn Fn() -> Measurement) -> Measurement {
        let Self { runner, job, input } = self;
        if runner.stopping() {
            return Measurement::stopped(&Stop::Timeout);
        }
        let key = Key::new(job.set, input, run);
        let recalled = runner.journal.recall(&key, input).filter(|recalled| self.has_certificate(recalled));
        let measurement = recalled.unwrap_or_else(|| {
            let mut measurement = work();
            runner.note_failure(self.store(key, run, &mut measurement));
            measurement
        });
        runner.observer.advance(u64::from(run.is_some()));
        measurement
    }
}

impl Journalled<'_> {
    /// Whether the folder still has any certificate that a recalled run wrote.
    fn has_certificate(&self, recalled: &Measurement) -> bool {
        recalled.certification.bound().is_none_or(|bound| {
            let path = self.runner.folder.path().join(certificate_file(instance_key(self.job, &self.input)));
            certify::check_file(self.input.instance, &path) == Ok(Ok(bound))
        })
    }

    fn store(&self, key: Key, run: Option<&PlannedRun>, measurement: &mut Measurement) -> Result<(), Error> {
        let Self { runner, job, input } = self;
        if let Some(error) = measurement.io_error.take() {
            return Err(error);
        }
        // An interruption cuts a run short, and such a run must never be stored.
        if runner.stopping() {
            return Ok(());
        }
        if let Certification::Held(certificate) = &measurement.certification {
            runner.folder.replace(certificate_file(instance_key(*job, input)), certificate.text.as_bytes())?;
            measurement.certification = Certification::Stored(certificate.bound);
        }
        if let Some((run, project)) = run.filter(|run| run.algorithm.program.is_some()).zip(runner.project.as_ref()) {
            locked(project).record(runner.folder)?;
            let log = instance_folder(STDERR, instance_key(*job, input)).join(run_stem(run) + ".stderr");
            if measurement.stderr.is_empty() {
                // An earlier try may have left one.
                let _ = std::fs::remove_file(runner.folder.path().join(log));
            } else {
                runner.folder.write(&log, &std::mem::take(&mut measurement.stderr))?;
                measurement.message += &format!(" (standard error: {})", log.display());
            }
        }
        runner.journal.store(key, input, measurement)
    }
}
