//! Is one heuristic better than another? Each pair, on the random and library instances that both finished.

use std::{cmp::Ordering, cmp::Reverse, collections::HashSet};

use super::{
    ratio::{Basis, MeanCost, answered},
    study::{InstanceRuns, ProblemRuns},
};
use crate::{
    model::{CollectVec, SharedSort},
    results::{metadata::AlgorithmInfo, row::Row},
    statistics,
};

/// The most that the chance of any false "better" among a problem's pairs may be.
pub const LEVEL: f64 = 0.05;

#[derive(Clone)]
pub struct Pair<'a> {
    pub first: &'a AlgorithmInfo,
    pub second: &'a AlgorithmInfo,
    /// The instances on which the first has the lower mean cost over its seeds.
    pub wins: usize,
    pub ties: usize,
    pub losses: usize,
    /// The mean ratios of the two on each instance that has them.
    pub ratios: Vec<(Basis, [f64; 2])>,
    /// Of Wilcoxon's signed-rank test on the differences of their ratios.
    pub p: f64,
    /// By Holm's correction, over the problem's pairs.
    pub adjusted_p: f64,
    /// The side of the test's statistic.
    leader: &'a AlgorithmInfo,
}

/// What an algorithm did on an instance on which all its runs finished.
#[derive(Clone, Copy)]
struct Score {
    cost: MeanCost,
    ratio: Option<f64>,
}

impl Score {
    fn of(instance: &InstanceRuns, algorithm: &AlgorithmInfo) -> Option<Self> {
        let runs = instance.of(algorithm);
        let cost = MeanCost::of(&runs).filter(|_| runs.iter().all(|row| answered(row)))?;
        Some(Self { cost, ratio: Basis::of(instance.facts()).mean(runs) })
    }
}

impl<'a> Pair<'a> {
    /// `None` where the two have no instance in common. One that is in several sets counts once.
    fn of(algorithms: [&'a AlgorithmInfo; 2], facts: &[&Row], scores: [&[Option<Score>]; 2]) -> Option<Self> {
        let (mut seen, mut differences, mut ratios) = (HashSet::new(), Vec::new(), Vec::new());
        for (at, facts) in facts.iter().enumerate() {
            let (Some(one), Some(other)) = (scores[0][at], scores[1][at]) else { continue };
            if !facts.fingerprint.is_empty() && !seen.insert(&facts.fingerprint) {
                continue;
            }
            let lower = facts.lower.map(|lower| lower.to_f64()).filter(|&lower| lower > 0.0);
            let unit = lower.unwrap_or(one.cost.to_f64().max(other.cost.to_f64()));
            let tied = one.cost.compare(&other.cost) == Ordering::Equal;
            differences.push(if tied { 0.0 } else { one.cost.minus(&other.cost) / unit });
            ratios.extend(one.ratio.zip(other.ratio).map(|pair| (Basis::of(facts), pair.into())));
        }
        differences.first()?;
        let wins = differences.iter().filter(|&&difference| difference < 0.0).count();
        let losses = differences.iter().filter(|&&difference| difference > 0.0).count();
        let p = statistics::signed_rank_p(&differences);
        let [first, second] = algorithms;
        let leader = if statistics::signed_ranks_lean_positive(&differences) { second } else { first };
        Some(Self {
            first,
            second,
            wins,
            ties: differences.len() - wins - losses,
            losses,
            ratios,
            p,
            adjusted_p: p,
            leader,
        })
    }

    pub fn instances(&self) -> usize {
        self.wins + self.ties + self.losses
    }

    /// The one that the test finds better, if either.
    pub fn better(&self) -> Option<&'a AlgorithmInfo> {
        (self.adjusted_p <= LEVEL).then_some(self.leader)
    }

    fn reversed(&self) -> Self {
        let ratios = self.ratios.iter().map(|&(basis, [one, other])| (basis, [other, one])).collect_vec();
        Self { first: self.second, second: self.first, wins: self.losses, losses: self.wins, ratios, ..*self }
    }
}

pub struct Pairs<'a> {
    /// The heuristics that are in some pair, by their mean lead in wins over the others.
    pub ranking: Vec<&'a AlgorithmInfo>,
    pairs: Vec<Pair<'a>>,
}

impl<'a> Pairs<'a> {
    pub fn among(problem: &'a ProblemRuns) -> Self {
        let heuristics = problem.algorithms.iter().filter(|info| !info.exact).collect_vec();
        let facts: Vec<&Row> = problem.ordinary_instances().map(InstanceRuns::facts).collect_vec();
        let scores = |info| problem.ordinary_instances().map(|instance| Score::of(instance, info)).collect_vec();
        let scores: Vec<Vec<_>> = heuristics.iter().copied().map(scores).collect_vec();
        let mut pairs = Vec::new();
        for one in 0..heuristics.len() {
            for other in one + 1..heuristics.len() {
                pairs.extend(Pair::of([heuristics[one], heuristics[other]], &facts, [&scores[one], &scores[other]]));
            }
        }
        let adjusted = statistics::holm(&pairs.iter().map(|pair| pair.p).collect_vec());
        for (pair, adjusted) in pairs.iter_mut().zip(adjusted) {
            pair.adjusted_p = adjusted;
        }

        let mean_lead = |info: &'a AlgorithmInfo| {
            let lead = |pair: &Pair| {
                let lead = (pair.wins as f64 - pair.losses as f64) / pair.instances() as f64;
                (pair.first.name == info.name).then_some(lead).or((pair.second.name == info.name).then_some(-lead))
            };
            Some((info, statistics::mean(&pairs.iter().filter_map(lead).collect_vec())? + 0.0))
        };
        let mut ranking = heuristics.into_iter().filter_map(mean_lead).collect_vec();
        ranking.sort_by_number(|&(_, lead)| Reverse(lead));
        Self { ranking: ranking.into_iter().map(|ranked| ranked.0).collect_vec(), pairs }
    }

    /// The pair of these two, in this order.
    pub fn of(&self, first: &AlgorithmInfo, second: &AlgorithmInfo) -> Option<Pair<'a>> {
        let find =
            |one: &str, other: &str| self.pairs.iter().find(|pair| pair.first.name == one && pair.second.name == other);
        find(&first.name, &second.name).cloned().or_else(|| find(&second.name, &first.name).map(Pair::reversed))
    }

    /// Every pair, in the order of the ranking.
    pub fn ranked(&self) -> impl Iterator<Item = Pair<'a>> {
        let later = move |(at, &first): (usize, &&'a AlgorithmInfo)| {
            self.ranking[at + 1..].iter().filter_map(move |second| self.of(first, second))
        };
        self.ranking.iter().enumerate().flat_map(later)
    }

    /// The best of the user's own algorithms, which a reader asks about first.
    fn best_own(&self) -> Option<&'a AlgorithmInfo> {
        self.ranking.iter().copied().find(|info| info.style >= AlgorithmInfo::FIRST_OWN_STYLE)
    }

    /// The pairs most worth a look: that one against each rival, or else the neighbours in the ranking.
    pub fn telling(&self) -> Vec<Pair<'a>> {
        match self.best_own() {
            Some(own) => self.ranking.iter().filter_map(|rival| self.of(own, rival)).collect_vec(),
            None => {
                self.ranking.windows(2).filter_map(|neighbours| self.of(neighbours[0], neighbours[1])).collect_vec()
            }
        }
    }
}
