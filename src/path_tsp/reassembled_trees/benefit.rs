//! The certificate that some trees earn the ratio 2 - β, however they were found.
//!
//! A tree corrects its parity with βx and with 1 - 2β of each edge off its own path between the ends. That leaves a
//! narrow cut C that it crosses evenly short of B (2 - x(C)) times 1 - 2β, where B = β / (1 - 2β). So each edge of the
//! path keeps a share γ for its own tree, and gives the rest to the other trees if it is alone across a narrow cut.
//! If that meets the need of every narrow cut, the matchings cost at most (1 - β) LP on average.

use crate::{
    lp::{Lp, LpColumn, LpRow, WarmLp},
    model::{Deadline, Fraction, Stop},
    path_tsp::{PathInstance, narrow_cuts::NarrowCuts},
    tsp::rounding::{RootedTree, Support, WeightedTree},
};

/// The trees that cross a narrow cut once, and evenly. Each has its weight, and the number of the share of its path's
/// first edge across the cut.
#[derive(Default)]
struct Crossers {
    /// B (2 - x(C)).
    shortfall: f64,
    once: Vec<(f64, usize)>,
    evenly: Vec<(f64, usize)>,
}

impl Crossers {
    fn need(&self) -> f64 {
        self.evenly.iter().map(|&(weight, _)| weight * self.shortfall).sum()
    }

    fn benefit(&self, shares: &[f64]) -> f64 {
        let given = self.once.iter().map(|&(weight, share)| weight * (1.0 - shares[share]));
        let kept = self.evenly.iter().map(|&(weight, share)| weight * shares[share].min(self.shortfall));
        given.chain(kept).sum()
    }
}

/// What each narrow cut that some tree crosses evenly needs, and what it gets under the best shares.
#[inline(never)]
pub(super) fn needs_and_benefits(
    instance: &PathInstance,
    support: &Support,
    cuts: &NarrowCuts,
    trees: &[WeightedTree],
    ratio: Fraction,
    deadline: &Deadline,
) -> Result<Vec<(f64, f64)>, Stop> {
    let beta = 2.0 - ratio.to_f64();
    let empty = |value: &f64| Crossers { shortfall: beta / (1.0 - 2.0 * beta) * (2.0 - value), ..Crossers::default() };
    let mut crossers: Vec<_> = cuts.values.iter().map(empty).collect();
    let mut share_count = 0;
    for tree in trees {
        let crossings = cuts.crossings(support, &tree.edges);
        let edges = tree.edges.iter().map(|&edge| (support[edge].0, support[edge].1, edge));
        let mut passed = 0;
        for edge in RootedTree::new(instance.size(), edges).walk(instance.from(), instance.to()) {
            let reached = cuts.crossed_by(support[edge]).end;
            for cut in passed..reached {
                if crossings[cut] == 1 {
                    crossers[cut].once.push((tree.weight, share_count));
                } else if crossings[cut].is_multiple_of(2) {
                    crossers[cut].evenly.push((tree.weight, share_count));
                }
            }
            share_count += usize::from(reached > passed);
            passed = passed.max(reached);
        }
    }
    crossers.retain(|cut| !cut.evenly.is_empty());

    let shares = best_shares(&crossers, share_count, deadline)?;
    Ok(crossers.iter().map(|cut| (cut.need(), cut.benefit(&shares))).collect())
}

/// The shares under which the least margin of a benefit over its need is largest.
fn best_shares(cuts: &[Crossers], count: usize, deadline: &Deadline) -> Result<Vec<f64>, Stop> {
    if cuts.is_empty() {
        return Ok(Vec::new());
    }
    let (mut columns, mut rows) = (vec![LpColumn::new(0.0, 0.0, 1.0); count], Vec::new());
    let margin = columns.len();
    columns.push(LpColumn::new(-1.0, -cuts.iter().map(Crossers::need).fold(0.0, f64::max), 1.0));
    for cut in cuts {
        let mut terms: Vec<_> = cut.once.iter().map(|&(weight, share)| (share, -weight)).collect();
        for &(weight, share) in &cut.evenly {
            if cut.shortfall >= 1.0 {
                terms.push((share, weight));
            } else {
                // The part of the share that the cut has a use for.
                let useful = columns.len();
                columns.push(LpColumn::new(0.0, 0.0, cut.shortfall));
                rows.push(LpRow::at_least([(share, 1.0), (useful, -1.0)], 0.0));
                terms.push((useful, weight));
            }
        }
        terms.push((margin, -1.0));
        rows.push(LpRow::at_least(terms, cut.need() - cut.once.iter().map(|&(weight, _)| weight).sum::<f64>()));
    }
    let mut lp = Lp::default();
    lp.add_columns(&columns);
    lp.add_rows(&rows);
    lp.optimum(deadline)?;
    Ok(lp.values()[..count].iter().map(|share| share.clamp(0.0, 1.0)).collect())
}
