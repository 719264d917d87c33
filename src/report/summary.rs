//! The figures of one algorithm on one set, and `summary.csv`.

use rayon::prelude::*;

use super::{
    means::means,
    number,
    ratio::{Basis, Proven, answered, ended_at_limit},
    study::{ProblemRuns, SetRuns, Study, grouped},
};
use crate::statistics;
use crate::{
    model::{CollectVec, random},
    results::{
        cell::text::guard,
        metadata::{AlgorithmInfo, SetInfo, SetKind},
        row::{Row, Status, Verdict},
    },
};

/// The verdicts, gravest first.
pub const VERDICTS: [Verdict; 5] =
    [Verdict::Violated, Verdict::NonMetric, Verdict::Undecided, Verdict::Holds, Verdict::NoGuarantee];

pub struct Summary<'a> {
    pub set: &'a SetInfo,
    pub algorithm: &'a AlgorithmInfo,
    pub runs: Vec<&'a Row>,
    /// One entry for each basis that has runs.
    pub ratios: Vec<Ratios<'a>>,
    pub proven: Proven,
    /// For a guarantee in expectation, the verdict on each instance's mean.
    pub means: Vec<Verdict>,
}

/// The ratios of the finished runs on one basis.
pub struct Ratios<'a> {
    pub basis: Basis,
    pub count: usize,
    pub instances: usize,
    pub mean: f64,
    pub median: f64,
    pub best: f64,
    pub worst: f64,
    /// The first run with the worst ratio.
    pub worst_run: &'a Row,
    /// Whether any of the runs violates its bound.
    pub violated: bool,
    /// Whether any of them ended at its time limit.
    pub at_limit: bool,
    pub interval: Option<(f64, f64)>,
}

impl<'a> Ratios<'a> {
    /// All but the interval.
    pub fn of(basis: Basis, runs: &[&'a Row]) -> Option<Self> {
        let measured: Vec<(f64, &Row)> = runs.iter().filter_map(|&row| Some((basis.ratio(row)?, row))).collect_vec();
        let &(worst, worst_run) = measured.iter().reduce(|worst, run| if run.0 > worst.0 { run } else { worst })?;
        let sorted = statistics::sorted(measured.iter().map(|run| run.0));
        Some(Self {
            basis,
            count: sorted.len(),
            instances: grouped(&measured, |run| (&run.1.set, &run.1.instance)).len(),
            mean: statistics::mean(&sorted)?,
            median: statistics::quantile(&sorted, 0.5),
            best: sorted[0],
            worst,
            worst_run,
            violated: measured.iter().any(|run| run.1.verdict == Verdict::Violated),
            at_limit: measured.iter().any(|run| ended_at_limit(run.1)),
            interval: None,
        })
    }
}

impl<'a> Summary<'a> {
    /// A summary for each algorithm of a set, without the intervals.
    #[inline(never)]
    fn of_set(problem: &'a ProblemRuns, set: &'a SetRuns) -> Vec<Self> {
        let summary = |(algorithm, runs): (&'a AlgorithmInfo, Vec<&'a Row>)| Self {
            set: &set.info,
            algorithm,
            ratios: Basis::BOTH.into_iter().filter_map(|basis| Ratios::of(basis, &runs)).collect_vec(),
            proven: Proven::of(algorithm, runs.iter().copied()),
            means: means(set, algorithm).map(|mean| mean.verdict).collect_vec(),
            runs,
        };
        problem.by_algorithm([set]).into_iter().map(summary).collect_vec()
    }

    /// The summaries of each problem.
    pub fn of_study(study: &'a Study) -> Vec<Vec<Self>> {
        study.problems.iter().map(|problem| Self::of_problem(problem, study.results.metadata.seed)).collect_vec()
    }

    /// The summaries of a problem, with intervals that depend on the seed and their own rows alone.
    #[inline(never)]
    fn of_problem(problem: &'a ProblemRuns, seed: u64) -> Vec<Self> {
        let mut summaries: Vec<Self> = problem.sets.iter().flat_map(|set| Self::of_set(problem, set)).collect_vec();
        summaries.par_iter_mut().for_each(|summary| summary.add_intervals(seed));
        summaries
    }

    #[inline(never)]
    fn add_intervals(&mut self, seed: u64) {
        // A constructed family's members are no sample of anything.
        if self.set.kind == SetKind::Constructed {
            return;
        }
        let instances = grouped(self.runs.iter().copied(), |row| row.instance.as_str());
        for ratios in &mut self.ratios {
            let cluster = |runs: &[&Row]| {
                runs.iter()
                    .filter_map(|row| ratios.basis.ratio(row))
                    .fold((0.0, 0.0), |to, ratio| (to.0 + ratio, to.1 + 1.0))
            };
            let clusters = instances.iter().map(|runs| cluster(&runs.1)).filter(|sums| sums.1 > 0.0).collect_vec();
            let identity = ["bootstrap", &self.set.problem, &self.set.name, &self.algorithm.name];
            ratios.interval = statistics::bootstrap(&clusters, &mut random::stream(seed, &identity));
        }
    }

    /// Such as `9 within the bound, 1 timed out`, with the verdicts on means where the guarantee is in expectation.
    pub fn outcomes(&self, wording: Wording) -> String {
        let mut parts = tally(&self.runs, wording);
        if !self.means.is_empty() {
            parts.retain(|part| !part.ends_with("guarantee"));
            parts.insert(0, format!("mean: {}", verdict_counts(self.means.iter().copied(), wording).join(", ")));
        }
        parts.join(", ")
    }

    /// The cells of a line of `summary.csv`, under [`COLUMNS`].
    #[inline(never)]
    pub fn record(&self) -> Vec<String> {
        let text = |text: &str| guard(text).into_owned();
        let real = |value: Option<f64>| value.map(number::full).unwrap_or_default();
        let mut cells = vec![text(&self.set.problem), text(&self.set.name), Wording::Stored.kind(self.set.kind).into()];
        cells.extend([text(&self.algorithm.name), self.runs.len().to_string()]);
        let statuses = [Status::Ok, Status::Timeout, Status::Skipped, Status::Error];
        cells.extend(statuses.map(|status| count_status(&self.runs, status).to_string()));
        for basis in Basis::BOTH {
            let ratios = self.ratios.iter().find(|ratios| ratios.basis == basis);
            let interval = ratios.and_then(|ratios| ratios.interval);
            cells.push(ratios.map_or(0, |ratios| ratios.count).to_string());
            cells.extend([ratios.map(|r| r.mean), interval.map(|i| i.0), interval.map(|i| i.1)].map(real));
            cells.extend([ratios.map(|r| r.median), ratios.map(|r| r.worst)].map(real));
            cells.push(ratios.map(|ratios| text(&ratios.worst_run.instance)).unwrap_or_default());
        }
        let (optimal, decided) = optimal(&self.runs);
        cells.extend([optimal.to_string(), real((decided > 0).then(|| optimal as f64 / decided as f64))]);
        let range = self.proven.range;
        cells.extend([text(&self.proven.formula), real(range.map(|r| r.0)), real(range.map(|r| r.1))]);
        cells.extend(
            VERDICTS.map(|verdict| finished_verdicts(&self.runs).filter(|&v| v == verdict).count().to_string()),
        );
        let gravest = VERDICTS.into_iter().find(|verdict| self.means.contains(verdict));
        cells.push(gravest.map(|verdict| verdict.to_string()).unwrap_or_default());
        let seconds = seconds(&self.runs);
        cells.extend([statistics::mean(&seconds), statistics::range(seconds).map(|range| range.1)].map(real));
        cells.extend([mean_cpu_seconds(&self.runs), peak_bytes(&self.runs)].map(real));
        cells
    }
}

/// The header of `summary.csv`.
pub const COLUMNS: &str = "problem,set,kind,algorithm,runs,ok,timeout,skipped,error,\
    count,mean_ratio,ci_low,ci_high,median_ratio,worst_ratio,worst_instance,\
    bound_count,bound_mean,bound_ci_low,bound_ci_high,bound_median,bound_worst,bound_worst_instance,\
    optimal,optimal_share,proven_formula,proven_min,proven_max,\
    violated,non_metric,undecided,holds,no_guarantee,mean_verdict,mean_seconds,max_seconds,\
    mean_cpu_seconds,max_peak_bytes";

/// The times of the runs that finished.
pub fn seconds(runs: &[&Row]) -> Vec<f64> {
    let finished = runs.iter().filter(|row| answered(row));
    finished.filter_map(|row| row.seconds).filter(|seconds| seconds.is_finite()).collect_vec()
}

/// Of the external programs that finished.
pub fn mean_cpu_seconds(runs: &[&Row]) -> Option<f64> {
    let finished = runs.iter().filter(|row| answered(row));
    statistics::mean(&finished.filter_map(|row| row.cpu_seconds).filter(|time| time.is_finite()).collect_vec())
}

pub fn peak_bytes(runs: &[&Row]) -> Option<f64> {
    runs.iter().filter_map(|row| row.peak_bytes).max().map(|bytes| bytes as f64)
}

/// How many runs are optimal, and of how many that can be said: a run that gave no solution is not, and one that
/// was skipped, or finished where the optimum is unknown, does not count.
pub fn optimal(runs: &[&Row]) -> (usize, usize) {
    let finished = || runs.iter().filter(|row| answered(row) && row.optimum_is_known());
    let unfinished = runs.iter().filter(|row| !answered(row) && row.status != Status::Skipped).count();
    (finished().filter(|row| row.cost == row.lower).count(), finished().count() + unfinished)
}

pub fn count_status(runs: &[&Row], status: Status) -> usize {
    runs.iter().filter(|row| row.status == status).count()
}

fn finished_verdicts<'a>(runs: &'a [&Row]) -> impl Iterator<Item = Verdict> + Clone + 'a {
    runs.iter().filter(|row| row.status == Status::Ok || row.verdict == Verdict::Violated).map(|row| row.verdict)
}

/// How verdicts, statuses and kinds of set are named after a count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    /// As in the CSV files.
    Stored,
    Prose,
}

impl Wording {
    pub fn kind(self, kind: SetKind) -> &'static str {
        match (kind, self) {
            (SetKind::Random, _) => "random",
            (SetKind::Library, Self::Stored) => "library",
            // The file may as well be the user's own.
            (SetKind::Library, Self::Prose) => "from file",
            (SetKind::Constructed, _) => "constructed",
        }
    }

    fn count(self, count: usize, stored: &str) -> String {
        let words = match stored {
            _ if self == Self::Stored => stored,
            "holds" => "within the bound",
            "no-guarantee" => "without a guarantee",
            "timeout" => "timed out",
            "error" => "failed",
            _ => stored,
        };
        format!("{} {words}", number::grouped(count))
    }
}

/// Such as `1 violated` and `9 within the bound`, for the verdicts that occur.
#[inline(never)]
pub fn verdict_counts(verdicts: impl Iterator<Item = Verdict> + Clone, wording: Wording) -> Vec<String> {
    let counts = VERDICTS.map(|verdict| (verdicts.clone().filter(|&other| other == verdict).count(), verdict));
    counts
        .iter()
        .filter(|count| count.0 > 0)
        .map(|&(count, verdict)| wording.count(count, verdict.word()))
        .collect_vec()
}

fn status_counts(runs: &[&Row], wording: Wording) -> Vec<String> {
    let counts = [Status::Error, Status::Timeout, Status::Skipped].map(|status| (count_status(runs, status), status));
    counts.iter().filter(|count| count.0 > 0).map(|&(count, status)| wording.count(count, status.word())).collect_vec()
}

/// Counts the finished runs by verdict and the others by status.
pub fn tally(runs: &[&Row], wording: Wording) -> Vec<String> {
    [verdict_counts(finished_verdicts(runs), wording), status_counts(runs, wording)].concat()
}

pub const UNFINISHED: &str = "Runs without a ratio";

/// A sentence on the runs that a table of ratios cannot show.
#[inline(never)]
pub fn unfinished_note<'a>(runs: impl Iterator<Item = &'a Row>) -> Option<String> {
    let counts = status_counts(&runs.filter(|row| !answered(row)).collect_vec(), Wording::Prose);
    (!counts.is_empty()).then(|| format!("{UNFINISHED}: {}.", counts.join(", ")))
}
