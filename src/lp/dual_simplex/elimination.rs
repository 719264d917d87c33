//! Sparse Gaussian elimination, with Markowitz's choice of pivots under a stability threshold.

use super::sparse::Lines;

/// A pivot is at least this share of the largest entry in its row.
const THRESHOLD: f64 = 0.1;
const SMALLEST_PIVOT: f64 = 1e-9;
/// Entries that cancel to below this are dropped.
const CANCELLED: f64 = 1e-13;
/// How many rows and columns the search for a pivot looks at once it has one.
const SEARCH_WIDTH: usize = 4;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub struct Pivot {
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

/// Rows, or columns, in linked lists by their number of entries. The heads follow the items in the same arrays.
#[derive(Clone, Debug, Default)]
struct Buckets {
    items: usize,
    next: Vec<u32>,
    previous: Vec<u32>,
}

impl Buckets {
    fn reset(&mut self, items: usize, largest_count: usize) {
        self.items = items;
        for links in [&mut self.next, &mut self.previous] {
            links.clear();
            links.resize(items + largest_count + 1, NONE);
        }
    }

    fn insert(&mut self, item: usize, count: usize) {
        let head = self.items + count;
        let first = std::mem::replace(&mut self.next[head], item as u32);
        (self.next[item], self.previous[item]) = (first, head as u32);
        if first != NONE {
            self.previous[first as usize] = item as u32;
        }
    }

    fn remove(&mut self, item: usize) {
        let (previous, next) = (self.previous[item], self.next[item]);
        self.next[previous as usize] = next;
        if next != NONE {
            self.previous[next as usize] = previous;
        }
    }

    fn with_count(&self, count: usize) -> impl Iterator<Item = usize> + '_ {
        let after = |item: usize| Some(self.next[item]).filter(|&next| next != NONE).map(|next| next as usize);
        std::iter::successors(after(self.items + count), move |&item| after(item))
    }
}

/// The part of a matrix that is still to be eliminated, and the factors of the rest.
#[derive(Clone, Debug, Default)]
pub struct Elimination {
    rows: Vec<Vec<(u32, f64)>>,
    /// The rows in which each column has an entry.
    columns: Vec<Vec<u32>>,
    row_buckets: Buckets,
    column_buckets: Buckets,
    /// The pivot row's entry in each column while it is still to be added to the row at hand, and otherwise 0.
    pending: Vec<f64>,
    multipliers: Vec<(usize, f64)>,
    pub pivots: Vec<Pivot>,
    /// For each pivot, the multiples of its row that were taken from other rows.
    pub lower: Lines,
    /// For each pivot, the other entries of its row.
    pub upper: Lines,
}

impl Elimination {
    /// Starts on an empty matrix.
    pub fn reset(&mut self, rows: usize, columns: usize) {
        self.rows.resize_with(rows, Vec::new);
        for line in &mut self.rows {
            line.clear();
        }
        self.columns.resize_with(columns, Vec::new);
        for line in &mut self.columns {
            line.clear();
        }
        self.pending.resize(columns, 0.0);
        self.pivots.clear();
        self.lower.truncate(0);
        self.upper.truncate(0);
    }

    pub fn insert(&mut self, row: usize, column: usize, value: f64) {
        self.rows[row].push((column as u32, value));
        self.columns[column].push(row as u32);
    }

    /// Pivots until what is left is as good as zero.
    pub fn run(&mut self) {
        let largest_count = self.rows.len().max(self.columns.len());
        self.row_buckets.reset(self.rows.len(), largest_count);
        self.column_buckets.reset(self.columns.len(), largest_count);
        for (row, entries) in self.rows.iter().enumerate() {
            self.row_buckets.insert(row, entries.len());
        }
        for (column, entries) in self.columns.iter().enumerate() {
            self.column_buckets.insert(column, entries.len());
        }
        while let Some(pivot) = self.choose_pivot(largest_count) {
            self.eliminate(pivot);
        }
    }

    fn entry(&self, row: usize, column: usize) -> Pivot {
        let value = self.rows[row].iter().find(|entry| entry.0 as usize == column).map_or(0.0, |entry| entry.1);
        Pivot { row, column, value }
    }

    fn smallest_stable(&self, row: usize) -> f64 {
        let largest = self.rows[row].iter().fold(0.0, |largest, entry| larger(largest, entry.1.abs()));
        larger(THRESHOLD * largest, SMALLEST_PIVOT)
    }

    fn choose_pivot(&self, largest_count: usize) -> Option<Pivot> {
        let mut best = None;
        let mut least_fill = usize::MAX;
        let mut searched = 0;
        for count in 1..=largest_count {
            let mut enough = |least_fill: usize| {
                searched += usize::from(least_fill < usize::MAX);
                least_fill <= (count - 1) * (count - 1) || searched >= SEARCH_WIDTH
            };
            for column in self.column_buckets.with_count(count) {
                for &row in &self.columns[column] {
                    let fill = (count - 1) * (self.rows[row as usize].len() - 1);
                    if fill < least_fill {
                        let pivot = self.entry(row as usize, column);
                        let smallest = if count == 1 { SMALLEST_PIVOT } else { self.smallest_stable(pivot.row) };
                        if pivot.value.abs() >= smallest {
                            (best, least_fill) = (Some(pivot), fill);
                        }
                    }
                }
                if enough(least_fill) {
                    return best;
                }
            }
            for row in self.row_buckets.with_count(count) {
                let smallest = self.smallest_stable(row);
                for &(column, value) in &self.rows[row] {
                    let fill = (count - 1) * (self.columns[column as usize].len() - 1);
                    if fill < least_fill && value.abs() >= smallest {
                        (best, least_fill) = (Some(Pivot { row, column: column as usize, value }), fill);
                    }
                }
                if enough(least_fill) {
                    return best;
                }
            }
        }
        best
    }

    #[inline(never)]
    fn eliminate(&mut self, pivot: Pivot) {
        self.row_buckets.remove(pivot.row);
        self.column_buckets.remove(pivot.column);
        let mut pivot_row = std::mem::take(&mut self.rows[pivot.row]);
        let pivot_column = std::mem::take(&mut self.columns[pivot.column]);
        pivot_row.retain(|entry| entry.0 as usize != pivot.column);
        for &(column, value) in &pivot_row {
            forget(&mut self.columns[column as usize], pivot.row);
            self.pending[column as usize] = value;
        }

        for row in pivot_column.iter().map(|&row| row as usize).filter(|&row| row != pivot.row) {
            let entries = &mut self.rows[row];
            if let Some(at) = entries.iter().position(|entry| entry.0 as usize == pivot.column) {
                let multiplier = entries.swap_remove(at).1 / pivot.value;
                self.multipliers.push((row, multiplier));
                if !pivot_row.is_empty() {
                    self.subtract(row, multiplier, &pivot_row);
                }
            }
            self.row_buckets.remove(row);
            self.row_buckets.insert(row, self.rows[row].len());
        }

        for &(column, _) in &pivot_row {
            let column = column as usize;
            self.pending[column] = 0.0;
            self.column_buckets.remove(column);
            self.column_buckets.insert(column, self.columns[column].len());
        }
        self.pivots.push(pivot);
        self.lower.push(self.multipliers.drain(..));
        self.upper.push(pivot_row.iter().map(|&(column, value)| (column as usize, value)));
        (self.rows[pivot.row], self.columns[pivot.column]) = (pivot_row, pivot_column);
    }

    /// Takes a multiple of the pivot row from another row.
    fn subtract(&mut self, row: usize, multiplier: f64, pivot_row: &[(u32, f64)]) {
        let (entries, pending) = (&mut self.rows[row], self.pending.as_mut_slice());
        let mut at = 0;
        while let Some((column, value)) = entries.get_mut(at) {
            let amount = std::mem::take(&mut pending[*column as usize]);
            *value -= multiplier * amount;
            if value.abs() < CANCELLED && amount != 0.0 {
                forget(&mut self.columns[*column as usize], row);
                entries.swap_remove(at);
            } else {
                at += 1;
            }
        }
        for &(column, value) in pivot_row {
            if std::mem::replace(&mut pending[column as usize], value) != 0.0 {
                entries.push((column, -multiplier * value));
                self.columns[column as usize].push(row as u32);
            }
        }
    }
}

fn forget(rows: &mut Vec<u32>, row: usize) {
    if let Some(at) = rows.iter().position(|&other| other as usize == row) {
        rows.swap_remove(at);
    }
}

/// `f64::max` without its care for NaN, which costs time in inner loops.
#[inline]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
