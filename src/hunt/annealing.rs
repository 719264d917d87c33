//! The search behind a hunt.
//!
//! Independent chains of simulated annealing start from random genomes. Each chain depends only on
//! the seed and its own number, so an iteration budget gives the same result on any number of threads.

use std::sync::atomic::{AtomicU64, Ordering};

use rand::RngExt;

use super::HuntResult;
use crate::{
    model::{CollectVec, Deadline, Genome, SharedSort, random},
    results::row::Verdict,
};

/// The chains' lengths, over and over: short ones suit slow algorithms, and long ones rugged landscapes.
const CHAIN_LENGTHS: [u64; 6] = [500, 2_000, 8_000, 20_000, 50_000, 100_000];
/// The loss of ratio that a chain accepts with probability 1/e, at its start and at its end.
const TEMPERATURES: (f64, f64) = (0.03, 0.002);

type Score<'a> = &'a (dyn Fn(&Genome) -> Option<HuntResult> + Sync);

pub struct Annealing {
    /// The number of vertices.
    pub size: usize,
    /// Whether the vertices have weights too.
    pub weighted: bool,
    pub seed: u64,
    pub iterations: Option<u64>,
    pub deadline: Deadline,
}

impl Annealing {
    /// The worst instance of all chains, which run on the threads of the current pool.
    #[inline(never)]
    pub fn search(&self, score: Score<'_>) -> Option<HuntResult> {
        let (next_chain, tried) = (AtomicU64::new(0), AtomicU64::new(0));
        // No chain starts after the first that fails: a failure cannot be beaten.
        let last_chain = AtomicU64::new(u64::MAX);
        let found = rayon::broadcast(|_| {
            let mut found = Vec::new();
            loop {
                let number = next_chain.fetch_add(1, Ordering::Relaxed);
                let length = chain_length(number, self.iterations.unwrap_or(u64::MAX));
                if length == 0 || self.deadline.passed() || number > last_chain.load(Ordering::Relaxed) {
                    return found;
                }
                let (worst, steps) = self.chain(number, length, score);
                tried.fetch_add(steps, Ordering::Relaxed);
                if worst.as_ref().is_some_and(|result| result.cost.is_none()) {
                    last_chain.fetch_min(number, Ordering::Relaxed);
                }
                found.extend(worst.map(|result| (number, result)));
            }
        });
        let mut found = found.into_iter().flatten().collect_vec();
        found.sort_indirectly_by(|a, b| a.0.cmp(&b.0));
        let mut worst = None;
        for (_, result) in found {
            keep_worse(&mut worst, result);
        }
        worst.map(|result| HuntResult { iterations: tried.into_inner(), ..result })
    }

    /// One chain's worst instance, and the number of steps that it took.
    #[inline(never)]
    fn chain(&self, number: u64, length: u64, score: Score<'_>) -> (Option<HuntResult>, u64) {
        let (hot, cold) = TEMPERATURES;
        let random = &mut random::stream(self.seed, &["hunt", &number.to_string()]);
        let mut current = Genome::random(self.size, random);
        if self.weighted {
            current = current.with_vertex_weights(random);
        }
        let mut ratio = 0.0;
        let mut worst = None;
        for step in 0..length {
            let candidate = current.mutated(random);
            let result = score(&candidate);
            let failed = result.as_ref().is_some_and(|result| result.cost.is_none());
            let new_ratio = result.as_ref().map_or(0.0, HuntResult::ratio);
            if let Some(result) = result {
                keep_worse(&mut worst, result);
            }
            if failed || self.deadline.passed() {
                return (worst, step + 1);
            }
            let temperature = hot * (cold / hot).powf(step as f64 / length as f64);
            if new_ratio >= ratio + temperature * random.random::<f64>().ln() {
                current = candidate;
                ratio = new_ratio;
            }
        }
        (worst, length)
    }
}

/// Keeps the result that tells more: a failure, then a broken bound, then any other fault, then the higher ratio.
fn keep_worse(kept: &mut Option<HuntResult>, new: HuntResult) {
    let rank = |result: &HuntResult| {
        (result.cost.is_none(), result.verdict == Verdict::Violated, result.is_finding(), result.ratio())
    };
    if kept.as_ref().is_none_or(|kept| rank(&new) > rank(kept)) {
        *kept = Some(new);
    }
}

/// The length of a chain, cut to what the chains before it leave of the budget.
fn chain_length(number: u64, budget: u64) -> u64 {
    let (rounds, place) = (number / CHAIN_LENGTHS.len() as u64, number as usize % CHAIN_LENGTHS.len());
    let spent = rounds * CHAIN_LENGTHS.iter().sum::<u64>() + CHAIN_LENGTHS[..place].iter().sum::<u64>();
    CHAIN_LENGTHS[place].min(budget.saturating_sub(spent))
}
