//! Christofides' algorithm, keeping the cheapest visit of each repeated city instead of the first.
//!
//! - Guarantee: at most 3/2 OPT on a metric, since no choice of visits lengthens the trail.
//! - Time: dominated by the matching.
//! - Ties: cities are settled in the order of their indices, and of equally cheap visits the
//!   earliest stays. The trail is that of Christofides' algorithm.
//! - Source: N. Christofides, 1976, for the bound; the shortcuts are those of D. S. Johnson and
//!   L. A. McGeoch, Experimental analysis of heuristics for the STSP, 2002.

use super::{Cities, Tour, christofides::with_shortcuts};
use crate::model::{Context, SharedSort, Stop};

/// Christofides' tour with greedy shortcuts. On a metric it costs at most 3/2 times the optimum.
pub fn christofides_greedy(cities: &Cities, context: &mut Context) -> Result<Tour, Stop> {
    with_shortcuts(cities, context, |trail| cheapest_visits(cities, trail))
}

/// Keeps, of each city, the visit that is the least detour between the visits still around it.
#[inline(never)]
pub(super) fn cheapest_visits(cities: &Cities, closed_trail: &[usize]) -> Tour {
    let trail = &closed_trail[..(closed_trail.len() - 1).max(1)];
    let mut visits = Visits::new(trail.len());
    let mut by_city: Vec<usize> = (0..trail.len()).collect();
    by_city.sort_by_number(|&visit| trail[visit]);

    for repeats in by_city.chunk_by(|&a, &b| trail[a] == trail[b]).filter(|repeats| repeats.len() > 1) {
        let city = trail[repeats[0]];
        // Earlier shortcuts can leave visits side by side, which count as one.
        for &visit in repeats {
            if trail[visits.previous[visit]] == city {
                visits.remove(visit);
            }
        }
        let detour = |&visit: &usize| {
            let (from, to) = (trail[visits.previous[visit]], trail[visits.next[visit]]);
            cities.distance(from, city) + cities.distance(city, to) - cities.distance(from, to)
        };
        let cheapest = repeats.iter().copied().filter(|&visit| visits.kept[visit]).min_by_key(detour);
        for &visit in repeats {
            if visits.kept[visit] && Some(visit) != cheapest {
                visits.remove(visit);
            }
        }
    }
    let mut order: Vec<usize> =
        (0..trail.len()).filter(|&visit| visits.kept[visit]).map(|visit| trail[visit]).collect();
    let start = order.iter().position(|&city| city == trail[0]).unwrap_or(0);
    order.rotate_left(start);
    Tour::new(order)
}

/// The positions of a closed trail, as a ring from which they can be removed.
struct Visits {
    previous: Vec<usize>,
    next: Vec<usize>,
    kept: Vec<bool>,
}

impl Visits {
    fn new(count: usize) -> Self {
        let shifted = |by: usize| (0..count).map(|visit| (visit + by) % count).collect();
        Self { previous: shifted(count - 1), next: shifted(1), kept: vec![true; count] }
    }

    fn remove(&mut self, visit: usize) {
        let (previous, next) = (self.previous[visit], self.next[visit]);
        self.next[previous] = next;
        self.previous[next] = previous;
        self.kept[visit] = false;
    }
}
