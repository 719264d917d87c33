//! What identifies an experiment: its settings, its files, the build and the machine.

use std::{path::Path, process::Command, time::SystemTime};

use super::{file_hash, project};
use crate::{
    catalogue::Catalogue,
    model::{CollectVec, Error, Fingerprint, text::shell_word},
    plan::{Instances, Manifest, Plan, PlannedSet},
    results::metadata::{FORMAT_VERSION, Metadata, Repository, SetInfo, SetKind},
};

/// The metadata of a run that has not begun.
#[inline(never)]
pub fn describe(
    manifest: &Manifest,
    plan: &Plan,
    catalogue: &Catalogue,
    data: Option<&Path>,
    shard: Option<(usize, usize)>,
    build: String,
) -> Metadata {
    let mut algorithms = catalogue.styled(plan.externals.iter().map(|external| external.info.clone()).collect_vec());
    algorithms.retain(|info| plan.sets.iter().any(|set| set.problem.name() == info.problem));
    let mut command = format!("ratiolab run {}", shell_word(&manifest.path.to_string_lossy()));
    if let Some(data) = data {
        command += &format!(" --data {}", shell_word(&data.to_string_lossy()));
    }
    Metadata {
        format_version: FORMAT_VERSION,
        name: plan.name.clone(),
        seed: plan.seed,
        time_limit: plan.time_limit.as_secs_f64(),
        manifest: manifest.text.clone(),
        command,
        manifest_file: Some(manifest.path.to_string_lossy().into_owned()),
        data: data.map(|data| data.to_string_lossy().into_owned()),
        tool_version: env!("CARGO_PKG_VERSION").into(),
        commit: option_env!("RATIOLAB_COMMIT").map(str::to_owned),
        build,
        lp_engine: crate::lp::engines(),
        machine: machine(),
        jobs: None,
        label: None,
        date: Some(date(SystemTime::now())),
        repository: repository(manifest.folder()),
        project: None,
        settings: settings(plan),
        shard,
        planned_runs: plan.jobs(shard).map(|job| job.set.runs.len() as u64).sum(),
        complete: false,
        proof_rows: 0,
        algorithms,
        sets: plan.sets.iter().map(set_info).collect_vec(),
    }
}

#[inline(never)]
fn set_info(set: &PlannedSet) -> SetInfo {
    let library = SetInfo {
        problem: set.problem.name().into(),
        name: set.name.clone(),
        sweep: set.sweep.clone(),
        ..SetInfo::default()
    };
    let Instances::Family { family, .. } = &set.instances else { return library };
    let kind = if family.random { SetKind::Random } else { SetKind::Constructed };
    SetInfo {
        kind,
        targets: family.targets.iter().map(|&name| name.to_owned()).collect_vec(),
        gap: family.gap,
        ..library
    }
}

/// A hash of all that can change a row: the plan, and the bytes of each instance file that it names.
/// The files of external programs are the [`Project`](super::project::Project)'s.
fn settings(plan: &Plan) -> String {
    let mut hash = Fingerprint::default();
    hash.text(&format!("{:?}", (&plan.name, plan.seed, plan.time_limit, plan.keep_solutions)));
    for set in &plan.sets {
        hash.text(&format!("{:?}", (set.problem.name(), &set.name, &set.options, set.baseline, set.relaxation)));
        hash.number(set.certifies.into()).text(set.optima_name.as_deref().unwrap_or_default());
        if let Some(file) = &set.optima_file {
            hash.text(&file_hash::of_input(file));
        }
        match &set.instances {
            Instances::Family { family, sizes, count, scale, parameters } => {
                hash.text(&format!("{:?}", (family.name, sizes, count, scale, parameters)));
            }
            Instances::Files(files) => {
                for (name, file) in files {
                    hash.text(name).text(&file_hash::of_input(file));
                }
            }
        }
        for run in &set.runs {
            let info = &run.algorithm.info;
            hash.text(&info.name).text(&info.formula).number(info.in_expectation.into()).number(run.seed as i64);
        }
    }
    for program in plan.programs() {
        hash.text(&program.identity());
    }
    hash.finish()
}

/// A hash of the sources, the compiler and its settings. Unlike the program's file, it is the same for every commit of one code.
pub fn source_hash() -> String {
    Fingerprint::default().text(env!("RATIOLAB_SOURCES")).finish()
}

/// A hash of the running program, which holds a library user's own algorithms too.
pub fn executable_hash() -> Result<String, Error> {
    std::env::current_exe()
        .and_then(|program| file_hash::of(&program))
        .map_err(|error| Error::new(format!("cannot read this program's own file to identify its build: {error}")))
}

/// `None` outside a repository, before its first commit, and without git.
fn repository(folder: &Path) -> Option<Repository> {
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.arg("--no-optional-locks").args(arguments).current_dir(Path::new(".").join(folder));
        let output = git.output().ok().filter(|output| output.status.success())?;
        Some(String::from_utf8_lossy(&output.stdout).into_owned())
    };
    let commit = git(&["rev-parse", "--verify", "HEAD"])?.trim().to_owned();
    let changes = git(&["status", "--porcelain", "-z", "--untracked-files=all"])?;
    // Results and notes that are not committed change no run.
    let matters =
        |change: &str| change.strip_prefix("?? ").is_none_or(|untracked| project::is_source(Path::new(untracked)));
    Some(Repository { commit, dirty: changes.split_terminator('\0').any(matters) })
}

/// Such as `2026-01-31T09:30:00Z`.
fn date(time: SystemTime) -> String {
    let seconds = time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs();
    let (mut year, mut month, mut day) = (1970_u64, 1, seconds / 86_400);
    loop {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
        if day < length {
            let (hour, minute) = (seconds / 3600 % 24, seconds / 60 % 60);
            return format!("{year}-{month:02}-{:02}T{hour:02}:{minute:02}:{:02}Z", day + 1, seconds % 60);
        }
        day -= length;
        year += u64::from(month == 12);
        month = month % 12 + 1;
    }
}

fn machine() -> String {
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find_map(|line| Some(line.strip_prefix("model name")?.split_once(':')?.1.trim()));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}, {cores} cores, {}", model.unwrap_or(std::env::consts::ARCH), std::env::consts::OS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_know_leap_years() {
        let at = |seconds| date(SystemTime::UNIX_EPOCH + std::time::Duration::from_secs(seconds));
        assert_eq!([at(951_868_799), at(4_107_542_400)], ["2000-02-29T23:59:59Z", "2100-03-01T00:00:00Z"]);
    }
}
