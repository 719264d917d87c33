//! What went wrong in an experiment, and its verdict as a whole.

use super::{
    means::{Mean, all_means},
    number::{self, counted},
    ratio::Basis,
    study::Study,
    summary::{self, Wording},
};
use crate::{
    model::{CollectVec, SharedSort},
    results::{
        Optima, Results,
        row::{ProofRow, Row, Status, Verdict},
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    Bound,
    Mean,
    Step,
    Run,
}

impl Fault {
    const ALL: [Self; 4] = [Self::Bound, Self::Mean, Self::Step, Self::Run];

    pub fn words(self) -> &'static str {
        match self {
            Self::Bound => "violated bound",
            Self::Mean => "violated mean",
            Self::Step => "violated proof step",
            Self::Run => "failed run",
        }
    }
}

pub struct Finding<'a> {
    pub fault: Fault,
    pub problem: &'a str,
    pub set: &'a str,
    pub instance: &'a str,
    pub algorithm: &'a str,
    /// `None` for a mean over seeds.
    pub seed: Option<u64>,
    /// The name of a violated proof step.
    pub step: Option<&'a str>,
    /// The numbers in full, so that no rounding hides the fault.
    pub detail: String,
}

impl<'a> Finding<'a> {
    fn of_run(row: &'a Row) -> Self {
        let (fault, detail) = match row.verdict {
            Verdict::Violated => (Fault::Bound, violation(row)),
            _ => (Fault::Run, row.message.clone()),
        };
        let Row { problem, set, instance, algorithm, .. } = row;
        Self { fault, problem, set, instance, algorithm, seed: Some(row.seed), step: None, detail }
    }

    #[inline(never)]
    fn of_mean(mean: &Mean<'a>) -> Self {
        let first = mean.runs[0];
        let ratio = Basis::of(first).mean(mean.runs.iter().copied()).map(number::full).unwrap_or_default();
        let detail = format!("mean ratio {ratio} over {}, proven {}", counted(mean.runs.len(), "seed"), proven(first));
        Self { fault: Fault::Mean, seed: None, detail, ..Self::of_run(first) }
    }

    fn of_step(step: &'a ProofRow) -> Self {
        let side = |value: Option<f64>| value.map_or("?".into(), |value| value.to_string());
        let detail = format!("{}: {} is above {}", step.step, side(step.left), side(step.right_max.or(step.right)));
        let ProofRow { problem, set, instance, algorithm, .. } = step;
        Self {
            fault: Fault::Step,
            problem,
            set,
            instance,
            algorithm,
            seed: Some(step.seed),
            step: Some(&step.step),
            detail,
        }
    }
}

fn proven(row: &Row) -> String {
    let exact = row.proven_fraction.map(|fraction| fraction.to_string());
    exact.or(row.proven_ratio.map(number::full)).unwrap_or("none".into())
}

/// The numbers behind a violated run, and its message.
pub fn violation(row: &Row) -> String {
    let numbers = row.cost.zip(row.upper).map(|(cost, upper)| {
        let relation = if row.optimum_is_known() { "" } else { "at most " };
        format!("cost {cost}, optimum {relation}{upper}, proven ratio {}", proven(row))
    });
    let message = (!row.message.is_empty()).then(|| row.message.clone());
    numbers.into_iter().chain(message).collect_vec().join("; ")
}

/// Everything that makes the exit code 1, gravest first.
pub fn all<'a>(study: &Study<'a>) -> Vec<Finding<'a>> {
    let results = study.results;
    let mut findings = results.rows.iter().filter(|row| row.is_finding()).map(Finding::of_run).collect_vec();
    findings.extend(all_means(study).iter().filter(|mean| mean.verdict == Verdict::Violated).map(Finding::of_mean));
    findings.extend(results.proofs.iter().filter(|step| step.verdict == Verdict::Violated).map(Finding::of_step));
    findings.sort_indirectly_by(|a, b| a.fault.cmp(&b.fault));
    findings
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Good,
    /// Nothing is wrong, but something is missing or undecided.
    Open,
    Bad,
}

/// The experiment's verdict in words.
pub struct Conclusion {
    pub tone: Tone,
    pub headline: String,
    /// Counts of the runs, the means and the proof steps.
    pub counts: Vec<String>,
    /// With certificates, counts of the optima by their origin.
    pub optima: Option<String>,
    /// Why these rows are not the whole experiment.
    pub caveats: Vec<String>,
    /// How to get more out of the next run.
    pub hint: Option<&'static str>,
}

impl Conclusion {
    pub fn of(study: &Study, findings: &[Finding]) -> Self {
        let results = study.results;
        let caveats = caveats(results);
        let rows: Vec<&Row> = results.rows.iter().collect_vec();
        let (unjudged, means): (Vec<_>, Vec<_>) = all_means(study).into_iter().partition(Mean::has_one_seed);
        let means: Vec<Verdict> = means.iter().map(|mean| mean.verdict).collect_vec();
        let verdicts =
            || rows.iter().filter(|row| row.status == Status::Ok).map(|row| row.verdict).chain(means.clone());

        let (tone, headline) = if !findings.is_empty() {
            let count = |fault| findings.iter().filter(|finding| finding.fault == fault).count();
            let faults = Fault::ALL.into_iter().filter(|&fault| count(fault) > 0);
            let faults: Vec<String> = faults.map(|fault| counted(count(fault), fault.words())).collect_vec();
            (Tone::Bad, format!("Found {}.", faults.join(", ")))
        } else if !verdicts().any(|verdict| matches!(verdict, Verdict::Holds | Verdict::NonMetric)) {
            (Tone::Open, "No run could be decided against a proven ratio.".into())
        } else if verdicts().any(|verdict| verdict == Verdict::Undecided) {
            (Tone::Open, "No proven ratio is violated, but some runs are undecided.".into())
        } else if !caveats.is_empty() {
            (Tone::Open, "No proven ratio is violated in this part of the experiment.".into())
        } else {
            (Tone::Good, "No proven ratio is violated.".into())
        };

        let lines = [
            (counted(rows.len(), "run"), summary::tally(&rows, Wording::Prose)),
            (
                counted(means.len(), "mean") + " over seeds",
                summary::verdict_counts(means.iter().copied(), Wording::Prose),
            ),
            (
                counted(results.proofs.len(), "proof step"),
                summary::verdict_counts(results.proofs.iter().map(|step| step.verdict), Wording::Prose),
            ),
        ];
        let lines = lines.into_iter().filter(|line| !line.1.is_empty());
        let counts = lines.map(|(total, parts)| format!("{total}: {}.", parts.join(", "))).collect_vec();
        let optima = rows.iter().any(|row| row.certified.is_some()).then(|| Optima::of(&results.rows).to_string());
        let hint =
            "A guarantee in expectation is judged on the mean over seeds: set `repeats` in the manifest for that.";
        Self { tone, headline, counts, optima, caveats, hint: (!unjudged.is_empty()).then_some(hint) }
    }
}

/// Why the rows are not those of a whole experiment, if they are not.
pub fn caveats(results: &Results) -> Vec<String> {
    let metadata = &results.metadata;
    let mut caveats = Vec::new();
    let (present, planned) = (results.rows.len(), metadata.planned_runs as usize);
    if planned > 0 && (!metadata.complete || present < planned) {
        caveats.push(format!(
            "Incomplete: {} of {} are stored.",
            number::grouped(present),
            counted(planned, "planned run")
        ));
    }
    if results.lacks_proofs() {
        let (present, written) = (number::grouped(results.proofs.len()), counted(metadata.proof_rows as usize, "row"));
        caveats.push(format!("Damaged: proof.csv has {present} of its {written}, so a false step could be missing."));
    }
    if metadata.algorithms.is_empty() && present > 0 {
        caveats.push("Rows alone, without experiment.json: means over seeds and proof steps are not judged.".into());
    }
    if let Some((shard, shards)) = metadata.shard.filter(|shard| shard.1 > 1) {
        caveats.push(format!("Only shard {shard} of {shards}: merge all shards for the whole experiment."));
    }
    caveats
}
