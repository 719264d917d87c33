//! The regression check: what changed between two sets of results.

mod change;
mod mean_change;
mod pairing;
mod significance;
#[cfg(test)]
mod tests;
mod text;
mod tolerances;
pub(crate) mod trend;

use std::collections::{HashMap, HashSet};

pub use self::tolerances::Tolerances;
use self::{
    change::{Change, Kind},
    pairing::{Content, Name, name},
    significance::{AlgorithmTest, MeanVerdict},
};
use crate::report::{
    findings::{self, Fault, Finding},
    study::{Study, grouped},
};
use crate::{
    model::{CollectVec, Decimal, Error, SharedSort},
    results::{
        Results,
        row::{Row, Status, Verdict},
    },
};

pub struct Comparison<'a> {
    /// The pairs of an old and a new run.
    matched: usize,
    /// The new runs that have no old one.
    added: usize,
    /// Gravest first.
    changes: Vec<Change<'a>>,
    means: Vec<AlgorithmTest<'a>>,
    /// The level at which the means decide, if they do.
    significance: Option<f64>,
    /// What each side is, where it says.
    sides: Vec<String>,
    caveats: Vec<String>,
}

impl<'a> Comparison<'a> {
    /// Compares the results. It is an error if no run is in both.
    pub fn of(old: &'a Results, new: &'a Results, tolerances: &Tolerances) -> Result<Self, Error> {
        let pairing = pairing::pair(&old.rows, &new.rows);
        if pairing.pairs.is_empty() {
            return Err(Error::new(pairing::why_nothing_matches(&old.rows, &new.rows)));
        }
        let mut changes: Vec<Change> = pairing.missing.iter().map(|row| Change::missing(row)).collect_vec();
        for &(old, new) in &pairing.pairs {
            changes.extend(Change::between(old, new, tolerances));
        }
        for &row in &pairing.added {
            if row.verdict == Verdict::Violated {
                changes.push(Change::violation(row, findings::violation(row)));
            } else if row.status == Status::Error {
                changes.push(Change::added_failure(row));
            }
        }
        let already: HashSet<_> =
            changes.iter().filter(|change| change.kind == Kind::Violation).map(|change| name(change.row)).collect();
        changes.extend(new_violations(old, new).into_iter().filter(|change| !already.contains(&name(change.row))));
        changes.extend(conflicting_optima(old, new));
        let means = significance::test_each(&pairing.pairs, tolerances);
        if tolerances.significance.is_some() {
            leave_costs_to_the_means(&mut changes, &means);
        }
        changes.sort_indirectly_by(|a, b| a.kind.cmp(&b.kind).then(b.size.total_cmp(&a.size)));

        let sides = [("OLD", old), ("NEW", new)].into_iter();
        let sides = sides.filter_map(|(side, results)| Some(format!("{side} is {}.", results.metadata.version()?)));
        let caveats = [("OLD", old), ("NEW", new)].into_iter().flat_map(|(side, results)| {
            findings::caveats(results).into_iter().map(move |caveat| format!("{side}: {caveat}"))
        });
        Ok(Self {
            matched: pairing.pairs.len(),
            added: pairing.added.len(),
            changes,
            means,
            significance: tolerances.significance,
            sides: sides.collect_vec(),
            caveats: caveats.collect_vec(),
        })
    }

    pub fn has_regressions(&self) -> bool {
        self.regressions() > 0
    }

    fn regressions(&self) -> usize {
        let losses = self.means.iter().filter(|mean| self.significance.is_some() && mean.verdict == MeanVerdict::Loss);
        losses.count() + self.changes.iter().filter(|change| change.kind.is_regression()).count()
    }
}

/// An algorithm that could not be tested is still judged run by run.
fn leave_costs_to_the_means(changes: &mut [Change], means: &[AlgorithmTest]) {
    let tested = means.iter().filter(|mean| mean.verdict != MeanVerdict::Untested);
    let tested: HashSet<_> = tested.map(|mean| (mean.problem, mean.algorithm)).collect();
    for change in changes.iter_mut().filter(|change| matches!(change.kind, Kind::Worse | Kind::Tolerated)) {
        if tested.contains(&(change.row.problem.as_str(), change.row.algorithm.as_str())) {
            change.kind = Kind::Higher;
        }
    }
}

/// The violated means and proof steps, each with a run that it belongs to.
fn violations_beyond_rows(results: &Results) -> Vec<(&Row, Finding<'_>)> {
    let mut findings = findings::all(&Study::of(results));
    findings.retain(|finding| matches!(finding.fault, Fault::Mean | Fault::Step));
    if findings.is_empty() {
        return Vec::new();
    }
    let mut rows: HashMap<Name, &Row> = HashMap::new();
    for row in &results.rows {
        let (problem, set, instance, algorithm, _) = name(row);
        rows.insert(name(row), row);
        rows.entry((problem, set, instance, algorithm, None)).or_insert(row);
    }
    let row = |at: &Finding| rows.get(&(at.problem, at.set, at.instance, at.algorithm, at.seed)).copied();
    findings.into_iter().filter_map(|finding| Some((row(&finding)?, finding))).collect_vec()
}

/// The violated means and proof steps that the old results do not have.
#[inline(never)]
fn new_violations<'a>(old: &'a Results, new: &'a Results) -> Vec<Change<'a>> {
    let key =
        |(row, finding): &(&'a Row, Finding<'a>)| (Content::of(row), finding.algorithm, finding.seed, finding.step);
    let known: HashSet<_> = violations_beyond_rows(old).iter().map(key).collect();
    let fresh = violations_beyond_rows(new).into_iter().filter(|violation| !known.contains(&key(violation)));
    fresh
        .map(|(row, finding)| Change::violation(row, format!("{}: {}", finding.fault.words(), finding.detail)))
        .collect_vec()
}

/// The instances of the new results on which a lower bound lies above a known solution. Two different proved optima
/// are one case of that.
fn conflicting_optima<'a>(old: &'a Results, new: &'a Results) -> Vec<Change<'a>> {
    let sides = old.rows.iter().map(|row| ("OLD", row)).chain(new.rows.iter().map(|row| ("NEW", row)));
    let conflict = |rows: Vec<(&str, &'a Row)>| {
        let &(_, named) = rows.iter().find(|row| row.0 == "NEW")?;
        let lower = rows.iter().filter_map(|&(side, row)| Some((row.lower?, side, row))).max_by_key(|bound| bound.0)?;
        let upper = rows.iter().filter_map(|&(side, row)| Some((row.upper?, side, row))).min_by_key(|bound| bound.0)?;
        let claim = |(value, side, row): (Decimal, &str, &Row), otherwise: &str| {
            format!("{side} has {} {value}", if row.optimum_is_known() { "the optimum" } else { otherwise })
        };
        (lower.0 > upper.0).then(|| {
            Change::conflict(
                named,
                format!("{}, but {}", claim(lower, "the lower bound"), claim(upper, "a solution of")),
            )
        })
    };
    grouped(sides, |side| Content::of(side.1)).into_iter().filter_map(|(_, rows)| conflict(rows)).collect_vec()
}
