//! How far an instance is from satisfying the triangle inequality.

use std::ops::{Add, BitOr, Sub};

use super::{Cities, Metric};
use crate::model::{Cost, interrupted};

/// Above this many points, the slack is taken to be the bound of their rounding rule.
const EXACT_UP_TO: usize = 2000;
/// Below this distance, floating-point error is too small to raise the slack of points above 1.
const PRECISE_BELOW: Cost = 1 << 44;
/// Below this distance, the squares of whole coordinates and the rounding of their roots are exact.
const EXACT_SQUARES_BELOW: Cost = 1 << 22;
/// Rows that are compared with all others while they are in the cache.
const ROWS_AT_ONCE: usize = 16;

impl Cities {
    /// The largest `c(u,w) - c(u,v) - c(v,w)`, which is 0 for a metric.
    ///
    /// It is exact for a matrix and up to 2,000 points. Above that it is the most that the rounding
    /// rule allows. The first call can take cubic time; an [interrupted](crate::Interrupt) one gives an upper bound.
    pub fn triangle_slack(&self) -> Cost {
        if let Some(&slack) = self.slack_cache().get() {
            return slack;
        }
        compute_slack(self).map_or_else(|| self.longest_bound(), |slack| *self.slack_cache().get_or_init(|| slack))
    }
}

/// `None` if it is interrupted.
#[inline(never)]
fn compute_slack(cities: &Cities) -> Option<Cost> {
    let longest = cities.longest_bound();
    let mut bound = longest;
    if let Some((metric, points)) = cities.points() {
        if cities.size() > EXACT_UP_TO {
            return Some(metric.slack_bound());
        }
        let whole = longest < EXACT_SQUARES_BELOW && points.as_flattened().iter().all(|value| value.fract() == 0.0);
        if whole && matches!(metric, Metric::Manhattan | Metric::Maximum | Metric::Ceiling | Metric::Att) {
            return Some(0);
        }
        if longest < PRECISE_BELOW {
            bound = 1;
        }
    }
    // The narrowest type that holds two distances puts the most of them in a vector register.
    if longest <= Cost::from(i16::MAX / 2) {
        largest_saving(&cities.table(|cost| cost as i16), cities.size(), bound)
    } else if longest <= Cost::from(i32::MAX / 2) {
        largest_saving(&cities.table(|cost| cost as i32), cities.size(), bound)
    } else {
        largest_saving(&cities.table(|cost| cost), cities.size(), bound)
    }
}

/// The most that a stop on the way saves over a direct edge. Stops early once that reaches `bound`.
fn largest_saving<T>(matrix: &[T], size: usize, bound: Cost) -> Option<Cost>
where
    T: Copy + Ord + Default + Into<Cost> + Add<Output = T> + Sub<Output = T> + BitOr<Output = T>,
{
    let zero = T::default();
    let row = |city: usize| &matrix[city * size..][..size];
    let mut slack = zero;
    for first in (0..size).step_by(ROWS_AT_ONCE) {
        if interrupted() {
            return None;
        }
        for w in first + 1..size {
            for u in first..w.min(first + ROWS_AT_ONCE) {
                let direct = row(u)[w];
                if direct <= slack {
                    continue;
                }
                let detours = || row(u).iter().zip(row(w)).map(|(&out, &back)| out + back);
                // Collecting sign bits vectorises on every processor, which a minimum does not.
                let to_beat = direct - slack;
                if detours().fold(zero, |signs, detour| signs | (detour - to_beat)) < zero {
                    slack = direct - detours().fold(direct, T::min);
                    if slack.into() >= bound {
                        return Some(slack.into());
                    }
                }
            }
        }
    }
    Some(slack.into())
}
