//! Means, quantiles and the bootstrap. Values may be infinite but are never NaN.

use rand::RngExt;

use crate::model::Random;

const RESAMPLES: usize = 1000;

/// The least and the greatest value.
pub fn range(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
    for value in values {
        least = least.min(value);
        most = most.max(value);
    }
    (least <= most).then_some((least, most))
}

/// The mean. Rounding never takes it to an end of the range unless all values lie there, so that a mean ratio of
/// exactly 1 says that every run was optimal.
pub fn mean(values: &[f64]) -> Option<f64> {
    let (least, most) = range(values.iter().copied())?;
    if least == most || most.is_infinite() {
        return Some(most);
    }
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    Some(mean.min(most.next_down()).max(least.next_up()))
}

pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// A quantile of sorted values, of which there is at least one, interpolated between neighbours.
pub fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    if below == above || above.is_infinite() {
        return above;
    }
    (below + (above - below) * place.fract()).max(below.next_up())
}

/// The 95% percentile bootstrap interval of the mean. A cluster, given as its sum and its count, holds the runs on
/// one instance; they are not independent, so they are drawn together. One cluster gives no interval.
pub fn bootstrap(clusters: &[(f64, f64)], random: &mut Random) -> Option<(f64, f64)> {
    if clusters.len() < 2 || clusters.iter().any(|cluster| cluster.0.is_infinite()) {
        return None;
    }
    let mut resample = || {
        let (mut sum, mut count) = (0.0, 0.0);
        for _ in clusters {
            let drawn = clusters[random.random_range(0..clusters.len() as u32) as usize];
            sum += drawn.0;
            count += drawn.1;
        }
        sum / count
    };
    let means = sorted((0..RESAMPLES).map(|_| resample()));
    Some((quantile(&means, 0.025), quantile(&means, 0.975)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::random::stream;

    #[test]
    fn quantiles_interpolate_and_survive_infinity() {
        assert_eq!([0.0, 0.5, 1.0].map(|share| quantile(&[1.0, 2.0, 4.0, 8.0], share)), [1.0, 3.0, 8.0]);
        assert_eq!(quantile(&[1.0, f64::INFINITY], 0.5), f64::INFINITY);
    }

    #[test]
    fn one_poor_run_among_many_keeps_the_mean_above_one() {
        let mut ratios = vec![1.0; 999];
        assert_eq!(mean(&ratios), Some(1.0));
        ratios.push(1.0_f64.next_up());
        assert!(mean(&ratios) > Some(1.0));
    }

    #[test]
    fn the_interval_agrees_with_the_normal_one_and_repeats_do_not_narrow_it() {
        // 400 values of 0 and 1 have a standard error of 0.025.
        let interval = |repeats: f64| {
            let clusters: Vec<_> = (0..400).map(|at| (f64::from(at % 2) * repeats, repeats)).collect();
            bootstrap(&clusters, &mut stream(1, &[])).unwrap()
        };
        let (low, high) = interval(1.0);
        assert!((low - 0.451).abs() < 0.008 && (high - 0.549).abs() < 0.008, "{low} {high}");
        assert_eq!(interval(8.0), (low, high));
        assert_eq!(bootstrap(&[(3.0, 2.0)], &mut stream(1, &[])), None);
    }
}
