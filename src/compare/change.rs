//! One difference between an old run and a new one.

use num_rational::BigRational;

use super::Tolerances;
use crate::{
    model::Decimal,
    report::{findings, number},
    results::row::{Row, Status, Verdict},
};

/// Gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Conflict,
    Violation,
    Stopped,
    NowFails,
    Missing,
    Worse,
    Slower,
    Tolerated,
    /// A rise that the test of its algorithm's mean judges.
    Higher,
    StillUnfinished,
    AddedFailure,
    Repaired,
    Better,
    Faster,
}

impl Kind {
    pub fn is_regression(self) -> bool {
        self <= Self::Slower
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Conflict => "Different optima for one instance",
            Self::Violation => "New violation",
            Self::Stopped => "No longer ok",
            Self::NowFails => "Not ok before, and now fails",
            Self::Missing => "Missing from NEW",
            Self::Worse => "Worse cost",
            Self::Slower => "Slower",
            Self::Tolerated => "Higher cost, within the tolerance",
            Self::Higher => "Higher cost in one run",
            Self::StillUnfinished => "Not ok before, and now for another reason",
            Self::AddedFailure => "Only in NEW, and failed",
            Self::Repaired => "Repaired",
            Self::Better => "Better cost",
            Self::Faster => "Faster",
        }
    }
}

pub struct Change<'a> {
    pub kind: Kind,
    /// The new run, or the old one if it is missing.
    pub row: &'a Row,
    /// The old and the new value, where there are such.
    pub values: Option<(String, String)>,
    pub detail: String,
    /// The relative size of the change, for listing the largest first.
    pub size: f64,
}

impl<'a> Change<'a> {
    fn new(kind: Kind, row: &'a Row, detail: String) -> Self {
        Self { kind, row, values: None, detail, size: 0.0 }
    }

    pub fn missing(old: &'a Row) -> Self {
        Self::new(Kind::Missing, old, format!("was {}", outcome(old)))
    }

    pub fn violation(new: &'a Row, detail: String) -> Self {
        Self::new(Kind::Violation, new, detail)
    }

    pub fn conflict(new: &'a Row, detail: String) -> Self {
        Self::new(Kind::Conflict, new, detail)
    }

    pub fn added_failure(new: &'a Row) -> Self {
        Self::new(Kind::AddedFailure, new, new.message.clone())
    }

    /// Everything that differs between two runs.
    pub fn between(old: &Row, new: &'a Row, tolerances: &Tolerances) -> Vec<Self> {
        let mut changes = Vec::new();
        match (old.verdict == Verdict::Violated, new.verdict == Verdict::Violated) {
            (false, true) => changes.push(Self::violation(new, findings::violation(new))),
            (true, false) if new.status == Status::Ok => {
                let values = Some((old.verdict.to_string(), new.verdict.to_string()));
                changes.push(Self { values, ..Self::new(Kind::Repaired, new, String::new()) });
            }
            _ => {}
        }
        let status =
            |kind| Self { values: Some((outcome(old), outcome(new))), ..Self::new(kind, new, new.message.clone()) };
        match (solution(old), solution(new)) {
            (Some(before), Some(after)) => {
                changes.extend(Self::of_cost(new, before, after, tolerances));
                changes.extend(Self::of_time(old, new, tolerances));
            }
            (Some(_), None) => changes.push(status(Kind::Stopped)),
            (None, Some(_)) => changes.push(status(Kind::Repaired)),
            (None, None) if old.status != new.status && new.status == Status::Error => {
                changes.push(status(Kind::NowFails))
            }
            (None, None) => changes.extend((old.status != new.status).then(|| status(Kind::StillUnfinished))),
        }
        changes
    }

    #[inline(never)]
    fn of_cost(new: &'a Row, before: Decimal, after: Decimal, tolerances: &Tolerances) -> Option<Self> {
        if before == after {
            return None;
        }
        let exact = |value: Decimal| BigRational::new(value.units().into(), 10_i64.pow(value.decimals()).into());
        let rise = exact(after) - exact(before);
        let allowed =
            (exact(before) * exact(tolerances.percent) / exact(Decimal::new(100, 0))).max(exact(tolerances.absolute));
        let kind = match after > before {
            true if rise > allowed => Kind::Worse,
            true => Kind::Tolerated,
            false => Kind::Better,
        };
        let decimals = before.decimals().max(after.decimals());
        let difference =
            before.in_units(decimals).zip(after.in_units(decimals)).and_then(|(old, new)| new.checked_sub(old));
        let difference = difference.map(|units| Decimal::new(units, decimals));
        let relative = difference.map_or(after.to_f64() - before.to_f64(), Decimal::to_f64) / before.to_f64();
        let sign = if after > before { "+" } else { "" };
        let detail =
            difference.map(|by| format!("{sign}{by} ")).unwrap_or_default() + &format!("({})", percent(relative));
        Some(Self {
            kind,
            row: new,
            values: Some((before.to_string(), after.to_string())),
            detail,
            size: relative.abs(),
        })
    }

    fn of_time(old: &Row, new: &'a Row, tolerances: &Tolerances) -> Option<Self> {
        let (factor, before, after) = (1.0 + tolerances.time_percent? / 100.0, old.seconds?, new.seconds?);
        let exceeds = |more: f64, less: f64| more > less * factor && more - less > tolerances.time_floor;
        let kind = exceeds(after, before).then_some(Kind::Slower).or(exceeds(before, after).then_some(Kind::Faster))?;
        let (values, relative) = (Some((number::duration(before), number::duration(after))), after / before - 1.0);
        Some(Self { kind, row: new, values, detail: percent(relative), size: relative.abs() })
    }
}

/// The cost of a run that is ok.
fn solution(row: &Row) -> Option<Decimal> {
    row.cost.filter(|_| row.status == Status::Ok)
}

fn outcome(row: &Row) -> String {
    solution(row).map_or(row.status.to_string(), |cost| format!("ok at {cost}"))
}

/// A signed percentage that never rounds to nothing.
pub fn percent(relative: f64) -> String {
    match relative * 100.0 {
        percent if percent.is_infinite() => "from 0".into(),
        0.0 => "0%".into(),
        percent if percent.abs() < 0.005 => format!("{percent:+.1e}%"),
        percent => format!("{percent:+.2}%"),
    }
}
