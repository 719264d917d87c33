//! Wilcoxon's signed-rank test on paired differences, as `scipy.stats.wilcoxon` does it by default.

use statrs::function::erf::erfc;

use crate::model::SharedSort;

/// The most differences for which the p-value is exact, without and with ties or zeros among them.
const EXACT_IF_DISTINCT: usize = 50;
const EXACT_IF_TIED: usize = 13;

/// The two-sided p-value against differences that are symmetric about 0. None of them is NaN.
///
/// Zeros are dropped, and equal magnitudes share their mean rank. Large samples take the normal approximation, with
/// its variance corrected for ties and no correction for continuity.
pub fn signed_rank_p(differences: &[f64]) -> f64 {
    let ranks = doubled_ranks(differences);
    if ranks.is_empty() {
        return 1.0;
    }
    let total: usize = ranks.iter().map(|rank| rank.0).sum();
    let positive: usize = ranks.iter().filter(|rank| rank.1 > 0.0).map(|rank| rank.0).sum();
    let lesser_sum = positive.min(total - positive);
    let tied = ranks.len() < differences.len() || ranks.windows(2).any(|pair| pair[0].0 == pair[1].0);
    if differences.len() > if tied { EXACT_IF_TIED } else { EXACT_IF_DISTINCT } {
        let variance: f64 = ranks.iter().map(|rank| (rank.0 as f64).powi(2) / 4.0).sum();
        return erfc((total as f64 / 2.0 - lesser_sum as f64) / (2.0 * variance).sqrt());
    }

    // The chance of each sum when every rank is counted or not by the toss of a coin.
    let mut chances = vec![0.0; lesser_sum + 1];
    chances[0] = 1.0;
    for &(rank, _) in &ranks {
        for sum in (0..=lesser_sum).rev() {
            let with_rank = sum.checked_sub(rank).map_or(0.0, |rest| chances[rest]);
            chances[sum] = f64::midpoint(chances[sum], with_rank);
        }
    }
    (2.0 * chances.iter().sum::<f64>()).min(1.0)
}

/// Whether the positive differences have the greater sum of ranks. This is the side that the test finds for.
pub fn signed_ranks_lean_positive(differences: &[f64]) -> bool {
    doubled_ranks(differences).iter().map(|&(rank, difference)| rank as f64 * difference.signum()).sum::<f64>() > 0.0
}

/// The differences that are not 0 by rising magnitude, each after twice its rank, which is whole even in a tie.
fn doubled_ranks(differences: &[f64]) -> Vec<(usize, f64)> {
    let mut sorted: Vec<f64> = differences.iter().copied().filter(|&difference| difference != 0.0).collect();
    sorted.sort_by_number(|difference| difference.abs());
    let mut ranks = Vec::new();
    for equal in sorted.chunk_by(|a, b| a.abs() == b.abs()) {
        let rank = 2 * ranks.len() + equal.len() + 1;
        ranks.extend(equal.iter().map(|&difference| (rank, difference)));
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn p_values_are_those_of_scipy() {
        let distinct = |count: i32| (0..count).map(|at| f64::from(at * 37 % 101 - 40) + 0.25).collect();
        // From `scipy.stats.wilcoxon(differences).pvalue` of SciPy 1.17.1.
        let cases: [(Vec<f64>, f64); 10] = [
            (vec![1.5, -0.5, 2.25, 3.0, -4.5, 6.0, 7.0, 8.5, 0.25, 9.0], 0.048828125),
            (vec![0.0, 1.0, 1.0, -1.0, 2.0, 2.0, -3.0, 0.0, 4.0, 4.0, 5.0], 0.0859375),
            ((0..30).map(|at| f64::from(at * 7 % 11 - 3)).collect(), 0.0029150983697375458),
            (distinct(50), 0.029727315082014982),
            (distinct(80), 0.005093951168988823),
            (vec![1.0, 2.0, 3.0], 0.25),
            (vec![2.0], 1.0),
            (vec![1.0, -1.0], 1.0),
            ((1..=200).map(f64::from).collect(), 1.4361464127613523e-34),
            ([vec![0.0; 11], vec![1.0, 2.0, 3.0]].concat(), 0.10880943004054568),
        ];
        for (differences, expected) in cases {
            let mirrored: Vec<f64> = differences.iter().map(|difference| -difference).collect();
            for found in [signed_rank_p(&differences), signed_rank_p(&mirrored)] {
                assert!((found / expected - 1.0).abs() < 1e-8, "{found} is not {expected}");
            }
        }
    }

    #[test]
    fn ranks_and_not_counts_give_the_side_and_zeros_give_none() {
        assert!(signed_ranks_lean_positive(&[-1.0, -2.0, -3.0, 4.0, 5.0]));
        assert!(!signed_ranks_lean_positive(&[0.0; 20]) && signed_rank_p(&[0.0; 20]) == 1.0);
    }
}
