//! Stable sorts that are compiled once.
//!
//! The standard sort is compiled anew for every closure that it is given. These sort the items' places instead, and then
//! move each item once. They allocate, so an inner loop over a few items keeps the standard sort.

use std::cmp::{Ordering, Reverse};

pub trait SharedSort<T> {
    /// Orders as `sort_by_key` does, and asks for each key once.
    fn sort_by_number<K: Number>(&mut self, key: impl Fn(&T) -> K);

    /// Orders as `sort_by` does, with an indirect call for each comparison.
    fn sort_indirectly_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);
}

impl<T> SharedSort<T> for [T] {
    fn sort_by_number<K: Number>(&mut self, key: impl Fn(&T) -> K) {
        let mut ranks = vec![(0, 0); self.len()];
        for place in 0..self.len() {
            ranks[place] = (key(&self[place]).rank(), place);
        }
        arrange(self, order_of_ranks(ranks));
    }

    fn sort_indirectly_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let order = order_by(self.len(), &|a, b| compare(&self[a], &self[b]));
        arrange(self, order);
    }
}

#[inline(never)]
fn order_of_ranks(mut ranks: Vec<(i64, usize)>) -> Vec<usize> {
    ranks.sort_unstable();
    ranks.iter().map(|&(_, place)| place).collect()
}

#[inline(never)]
fn order_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Brings the item at `order[place]` to each place, a cycle of the permutation at a time.
#[inline(never)]
fn arrange<T>(items: &mut [T], mut order: Vec<usize>) {
    for start in 0..order.len() {
        let mut place = start;
        while order[place] != start {
            let from = std::mem::replace(&mut order[place], place);
            items.swap(place, from);
            place = from;
        }
        order[place] = place;
    }
}

/// A key whose order is that of its rank.
pub trait Number {
    fn rank(self) -> i64;
}

impl Number for i64 {
    fn rank(self) -> i64 {
        self
    }
}

impl Number for usize {
    fn rank(self) -> i64 {
        (self as i64).wrapping_add(i64::MIN)
    }
}

impl Number for bool {
    fn rank(self) -> i64 {
        self.into()
    }
}

/// In the order of `total_cmp`.
impl Number for f64 {
    fn rank(self) -> i64 {
        let size = self.abs().to_bits() as i64;
        if self.is_sign_negative() { !size } else { size }
    }
}

impl<K: Number> Number for Reverse<K> {
    fn rank(self) -> i64 {
        !self.0.rank()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::random::seeded;

    fn ranks_increase<K: Number>(keys: impl IntoIterator<Item = K>) -> bool {
        keys.into_iter().map(K::rank).is_sorted_by(|a, b| a < b)
    }

    #[test]
    fn ranks_keep_the_order_of_extreme_keys() {
        assert!(ranks_increase([f64::NEG_INFINITY, -2.0, -1.0, -5e-324, -0.0, 0.0, 5e-324, 1.0, f64::INFINITY]));
        assert!(ranks_increase([0, 1, usize::MAX / 2, usize::MAX / 2 + 1, usize::MAX]));
        assert!(ranks_increase([i64::MAX, 1, 0, -1, i64::MIN].map(Reverse)));
        assert!(ranks_increase([false, true]));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn both_sorts_equal_the_standard_one_ties_included(keys in prop::collection::vec(-9_i64..9, 0..80)) {
            let items: Vec<_> = keys.into_iter().enumerate().collect();
            let [mut expected, mut by_number, mut indirectly] = [(); 3].map(|()| items.clone());
            expected.sort_by_key(|item| item.1);
            by_number.sort_by_number(|item| item.1);
            indirectly.sort_indirectly_by(|a, b| a.1.cmp(&b.1));
            prop_assert_eq!(&by_number, &expected);
            prop_assert_eq!(&indirectly, &expected);
        }
    }
}
