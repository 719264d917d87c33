//! How `branch-and-cut` shares its time among its methods.
//!
//! The transversal and the local search each get a short try, and odd cycles raise the bounds of large parts.
//! Then the methods take turns, with twice the work in each round: the search, the transversal, and the cover and
//! the bound of each part. The search starts afresh each time, so it gets all the time once every open part suits
//! a bit matrix and the transversal is out of reach.

use super::{
    bit_search::BitSearch, budget::Budget, cycle_bound::cycle_bound, local_search, parts::Part, pieces::Pieces,
    reduced::Reduced, search::Search, transversal::Transversal, weighted::annealing,
};
use crate::{
    model::{Deadline, Stop, live_bounds},
    vertex_cover::CoverGraph,
};

/// The work of the search on each part in the first round: about a second.
const FIRST_WORK: u64 = 200_000_000;
/// The work of setting up the transversal, and of its first try, for each vertex and edge of the graph as given.
const TRANSVERSAL_SETUP: u64 = 100;
const TRANSVERSAL_TRY: u64 = 400;

/// Works until the optimum is proved or time is up.
#[inline(never)]
pub fn close_gap(instance: &CoverGraph, reduced: &mut Reduced, deadline: &Deadline) -> Result<(), Stop> {
    let length = (instance.graph().size() + instance.graph().edges().len()) as u64;
    // A small kernel is often solved in less time than the transversal takes to set up and try.
    let kernel_first =
        !reduced.parts.iter().any(is_large) || reduced.work_of_good_covers() < TRANSVERSAL_SETUP * length;
    if kernel_first {
        reduced.find_good_covers(deadline);
        search_parts(reduced, TRANSVERSAL_SETUP * length, deadline)?;
    }
    if !reduced.is_open() {
        return Ok(());
    }
    let mut transversal = Transversal::new(instance, reduced.lower(), &deadline.share(0.25));
    if let Some(transversal) = &mut transversal {
        transversal.advance(TRANSVERSAL_TRY * length, &deadline.share(0.5));
        reduced.offer(transversal.lower(), &transversal.cover);
    }
    if !kernel_first && reduced.is_open() {
        reduced.find_good_covers(deadline);
    }
    reduced.for_open_parts(deadline, &mut |_, part| {
        if is_large(part) {
            part.lower = part.lower.max(cycle_bound(&part.instance, &deadline.share(0.75)));
        }
        Ok(())
    })?;
    take_turns(reduced, transversal, FIRST_WORK, deadline)
}

/// The rounds, of which the first gives the search this much work.
pub(super) fn take_turns(
    reduced: &mut Reduced,
    mut transversal: Option<Transversal>,
    mut work: u64,
    deadline: &Deadline,
) -> Result<(), Stop> {
    let mut pieces: Vec<Option<Pieces>> = reduced.parts.iter().map(|_| None).collect();
    while reduced.is_open() && !deadline.passed() {
        let within_reach = transversal.as_mut().filter(|transversal| transversal.is_within_reach(reduced.upper()));
        if within_reach.is_none() && !reduced.parts.iter().any(is_large) {
            return search_parts(reduced, u64::MAX, deadline);
        }
        search_parts(reduced, work, &deadline.share(0.5))?;
        if let Some(transversal) = within_reach.filter(|_| reduced.is_open()) {
            transversal.advance(work.saturating_mul(3), deadline);
            reduced.offer(transversal.lower(), &transversal.cover);
        }
        narrow_parts(reduced, &mut pieces, work, deadline)?;
        work = work.saturating_mul(2);
    }
    Ok(())
}

fn is_large(part: &Part) -> bool {
    part.is_open() && !BitSearch::suits(part.instance.graph())
}

fn search_parts(reduced: &mut Reduced, work: u64, deadline: &Deadline) -> Result<(), Stop> {
    let mut search = Search::new(Budget::new(work, deadline));
    reduced.for_open_parts(deadline, &mut |_, part| {
        search.renew(Budget::new(work, deadline));
        if let Some(cover) = search.cover_below(&part.instance, part.upper()) {
            part.offer(cover);
        }
        if !search.stopped() {
            part.lower = part.upper();
        }
        Ok(())
    })
}

/// Shares the work among the open parts by their sizes, half for the cover and half for the bound.
fn narrow_parts(
    reduced: &mut Reduced,
    pieces: &mut [Option<Pieces>],
    work: u64,
    deadline: &Deadline,
) -> Result<(), Stop> {
    let size = |part: &Part| part.instance.graph().size() as u64;
    let open_size: u64 = reduced.parts.iter().filter(|part| part.is_open()).map(size).sum();
    reduced.for_open_parts(deadline, &mut |index, part| {
        let half = work.div_ceil(2 * open_size).saturating_mul(size(part));
        if pieces[index].is_none() {
            pieces[index] = Pieces::new(&part.instance, deadline).ok();
        }
        improve_cover(part, half, &deadline.share(0.5));
        live_bounds::report(part.lower, part.upper());
        if let Some(pieces) = &mut pieces[index] {
            pieces.raise_bound(part, &mut Search::new(Budget::new(half, deadline)));
        }
        Ok(())
    })
}

/// Annealing is the better on sparse graphs and with weights, and the tabu search on dense ones.
fn improve_cover(part: &mut Part, work: u64, deadline: &Deadline) {
    let graph = part.instance.graph();
    let (work, mean_degree) = (work as usize, 2 * graph.edges().len() / graph.size());
    if part.instance.weights().is_none() {
        part.offer(local_search::good_cover(graph, work / (40 + 8 * mean_degree), part.lower, deadline));
    }
    part.offer(annealing::good_cover(&part.instance, work / 5, deadline));
}
