//! Runs that are kept so that they need not be repeated: the slow ones of an unfinished instance, and in an experiment
//! with external programs or foreign algorithms all of them, for when those change.
//!
//! Only the build that wrote a journal reads it, so its form is free to change.

use std::{collections::HashMap, path::Path, sync::Mutex};

use serde::{Deserialize, Serialize};

use super::{
    RunInput,
    external::Usage,
    measure::{Certification, Measurement},
    threads::locked,
};
use crate::{
    catalogue::Numbering,
    formats::Source,
    model::{Claim, CollectVec, Cost, Error, Fingerprint, Fraction, Proof, Step},
    plan::{ExternalProgram, PlannedRun, PlannedSet},
    results::{
        folder::{Appender, Folder, JOURNAL},
        row::Status,
    },
};

/// A quicker run is cheaper to repeat than to store.
const SHORTEST_SECONDS: f64 = 0.02;

/// All that decides how a run goes, but for the build and the user's project.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key {
    /// A hash of the instance, the time limit, the algorithm, the seed and the command.
    run: String,
    /// Whether the algorithm's code can change while the build stays the same.
    can_change: bool,
}

impl Key {
    /// `run` is `None` for the work that the set's baseline asks for.
    pub fn new(set: &PlannedSet, input: &RunInput<'_>, run: Option<&PlannedRun>) -> Self {
        let mut hash = Fingerprint::default();
        hash.text(set.problem.name()).text(&set.name).text(input.name).text(input.fingerprint);
        hash.real(input.time_limit.as_secs_f64()).number(set.certifies.into());
        let program = run.and_then(|run| run.algorithm.program.as_ref());
        match run {
            Some(run) => hash.text(&run.algorithm.info.name).number(run.seed as i64),
            None => hash.text("").text(set.baseline.word()),
        };
        hash.text(&program.map(ExternalProgram::identity).unwrap_or_default());
        Self { run: hash.finish(), can_change: run.is_some_and(|run| run.algorithm.can_change()) }
    }
}

#[derive(Serialize, Deserialize)]
struct Record {
    key: Key,
    status: Status,
    /// The solution file, and its cost.
    answer: Option<(String, Cost)>,
    lower: Option<Cost>,
    /// The bound of the certificate that went to the folder.
    certified: Option<Cost>,
    usage: Usage,
    message: String,
    steps: Vec<(String, StoredClaim, [i64; 2])>,
}

#[derive(Serialize, Deserialize)]
enum StoredClaim {
    Known(Cost, [i64; 2], Cost),
    Optimum(Cost, [i64; 2]),
    /// The bits of two doubles.
    Real(u64, u64),
}

/// The records of a folder's journal.
#[derive(Default)]
pub struct Records(HashMap<Key, Record>);

impl Records {
    pub fn read(folder: &Folder) -> Self {
        let bytes = std::fs::read(folder.path().join(JOURNAL)).unwrap_or_default();
        let records = bytes.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice::<Record>(line).ok());
        Self(records.map(|record| (record.key.clone(), record)).collect())
    }

    pub fn without_changing_code(mut self) -> Self {
        self.0.retain(|key, _| !key.can_change);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Makes these the folder's journal.
    pub fn write(&self, folder: &Folder) -> Result<(), Error> {
        folder.replace(JOURNAL, self.0.values().map(line).collect::<Result<String, _>>()?.as_bytes())
    }
}

/// The line break comes first, so that a torn record cannot spoil the one after it.
fn line(record: &Record) -> Result<String, Error> {
    Ok(format!("\n{}", serde_json::to_string(record).map_err(Error::new)?))
}

pub struct Journal {
    earlier: Records,
    file: Mutex<Appender>,
    keeps_all: bool,
}

impl Journal {
    pub fn open(folder: &Folder, keeps_all: bool) -> Result<Self, Error> {
        Ok(Self { earlier: Records::read(folder), file: Mutex::new(folder.append(JOURNAL)?), keeps_all })
    }

    /// Ends the journal of a complete experiment.
    pub fn close(self, folder: &Folder) -> Result<(), Error> {
        drop(self.file);
        let path = folder.path().join(JOURNAL);
        if self.keeps_all { Ok(()) } else { std::fs::remove_file(&path).map_err(Error::on(&path)) }
    }

    /// A stored run. Its answer goes through the checker again.
    pub fn recall(&self, key: &Key, input: &RunInput<'_>) -> Option<Measurement> {
        let record = self.earlier.0.get(key)?;
        let answer = match &record.answer {
            Some((text, cost)) => {
                let source = Source::from_bytes(Path::new(JOURNAL), text.clone().into_bytes()).ok()?;
                let answer = input.instance.read_solution(&source, Numbering::Original).ok()?;
                // The file may name its vertices otherwise by now.
                input.instance.check(&answer).ok().filter(|price| price == cost)?;
                Some((answer, *cost))
            }
            None => None,
        };
        let fraction = |[above, below]: [i64; 2]| Fraction::new(above, below);
        let steps = record.steps.iter().map(|(name, claim, slack)| {
            let claim = match *claim {
                StoredClaim::Known(left, factor, right) => Claim::Known { left, factor: fraction(factor), right },
                StoredClaim::Optimum(left, factor) => Claim::Optimum { left, factor: fraction(factor) },
                StoredClaim::Real(left, right) => {
                    Claim::Real { left: f64::from_bits(left), right: f64::from_bits(right) }
                }
            };
            Step { name: name.clone(), claim, slack: fraction(*slack) }
        });
        let (lower, usage, message) = (record.lower, record.usage, record.message.clone());
        let proof = Proof { steps: steps.collect_vec() };
        let certification = record.certified.map(Certification::Stored).unwrap_or_default();
        Some(Measurement { answer, lower, certification, usage, message, proof, ..Measurement::empty(record.status) })
    }

    /// A program's failure may have been the machine's, so it is never kept.
    #[inline(never)]
    pub fn store(&self, key: Key, input: &RunInput<'_>, measurement: &Measurement) -> Result<(), Error> {
        let is_certified = measurement.certification.bound().is_some();
        let is_worth_keeping = self.keeps_all || is_certified || measurement.usage.seconds >= SHORTEST_SECONDS;
        if !is_worth_keeping || (key.can_change && measurement.status == Status::Error) {
            return Ok(());
        }
        let answer = match &measurement.answer {
            Some((answer, cost)) => Some((String::from_utf8_lossy(&input.solution_file(answer)?).into_owned(), *cost)),
            None => None,
        };
        let parts = |fraction: Fraction| [fraction.numerator(), fraction.denominator()];
        let steps = measurement.proof.steps.iter().map(|step| {
            let claim = match step.claim {
                Claim::Known { left, factor, right } => StoredClaim::Known(left, parts(factor), right),
                Claim::Optimum { left, factor } => StoredClaim::Optimum(left, parts(factor)),
                Claim::Real { left, right } => StoredClaim::Real(left.to_bits(), right.to_bits()),
            };
            (step.name.clone(), claim, parts(step.slack))
        });
        let record = Record {
            key,
            status: measurement.status,
            answer,
            lower: measurement.lower,
            certified: measurement.certification.bound(),
            usage: measurement.usage,
            message: measurement.message.clone(),
            steps: steps.collect_vec(),
        };
        locked(&self.file).add(line(&record)?.as_bytes())
    }
}
