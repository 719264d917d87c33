//! The LU factors of a basis, kept up to date by Forrest and Tomlin's method.
//!
//! Vectors are indexed by *slot*: the place of a pivot in the order of elimination. An update retires the slot of the
//! leaving variable and gives the entering one a new slot at the end, so both factors stay triangular with no
//! permutation. It only appends, which makes it cheap to take back.

use std::ops::Range;

use super::{
    elimination::Elimination,
    sparse::{Lines, Scattered},
};

/// The most updates between two factorisations.
pub const MOST_UPDATES: usize = 256;
/// Smaller results of a solve are taken for rounding errors.
const TINY: f64 = 1e-13;
const NONE: usize = usize::MAX;

#[derive(Clone, Debug, Default)]
pub struct Factor {
    pub slot_of_row: Vec<usize>,
    pub row_of_slot: Vec<usize>,
    lower_columns: Lines,
    lower_rows: Lines,
    /// The first so many slots are those of unit vectors, and have no entries in L or in the columns of U.
    units: usize,
    /// The slots that have entries in L.
    lower_slots: Range<usize>,
    upper_columns: Lines,
    upper_rows: Lines,
    /// The entries that updates have added to each row of U.
    added: Vec<Vec<(usize, f64)>>,
    /// One over the diagonal of U. It is 0 in a retired slot, which silences the entries left behind there.
    inverse_diagonal: Vec<f64>,
    /// For each update, its new row as a combination of the old ones.
    combinations: Lines,
    /// For each update, the slot that it retired and that slot's inverse diagonal.
    retired: Vec<(usize, f64)>,
    /// The entering column before the solve with U, and the leaving row after it: what an update needs.
    spike: Vec<(usize, f64)>,
    combination: Vec<(usize, f64)>,
    elimination: Elimination,
}

impl Factor {
    /// Factorises the basis of these columns and of the unit vectors of the rows marked in `unit`. Dependent columns
    /// are left out, and unit vectors fill any gap. Gives each slot's column, or `matrix.len()` plus its row.
    #[inline(never)]
    pub fn factorise(&mut self, matrix: &Lines, columns: &[usize], unit: &[bool]) -> Vec<usize> {
        let rows = unit.len();
        let mut elimination = std::mem::take(&mut self.elimination);
        elimination.reset(rows, columns.len());
        for (place, &column) in columns.iter().enumerate() {
            for (row, value) in matrix.line(column).filter(|&(row, _)| !unit[row]) {
                elimination.insert(row, place, value);
            }
        }
        elimination.run();

        self.row_of_slot.clear();
        self.row_of_slot.extend((0..rows).filter(|&row| unit[row]));
        let units = self.row_of_slot.len();
        self.row_of_slot.extend(elimination.pivots.iter().map(|pivot| pivot.row));
        self.slot_of_row.clear();
        self.slot_of_row.resize(rows, NONE);
        for (slot, &row) in self.row_of_slot.iter().enumerate() {
            self.slot_of_row[row] = slot;
        }
        for row in 0..rows {
            if self.slot_of_row[row] == NONE {
                self.slot_of_row[row] = self.row_of_slot.len();
                self.row_of_slot.push(row);
            }
        }

        let mut basic: Vec<_> = self.row_of_slot.iter().map(|row| matrix.len() + row).collect();
        self.inverse_diagonal.clear();
        self.inverse_diagonal.resize(rows, 1.0);
        for (slot, pivot) in (units..).zip(&elimination.pivots) {
            basic[slot] = columns[pivot.column];
            self.inverse_diagonal[slot] = 1.0 / pivot.value;
        }
        self.store_lower(&elimination, units);
        self.store_upper(&elimination, columns.len(), matrix, &basic, unit);
        self.elimination = elimination;
        basic
    }

    fn store_lower(&mut self, elimination: &Elimination, units: usize) {
        let rows = self.row_of_slot.len();
        self.lower_columns.truncate(0);
        for slot in 0..rows {
            match slot.checked_sub(units).filter(|&step| step < elimination.pivots.len()) {
                Some(step) => {
                    let multipliers = elimination.lower.line(step);
                    self.lower_columns.push(multipliers.map(|(row, value)| (self.slot_of_row[row], value)));
                }
                None => self.lower_columns.push([]),
            }
        }
        self.lower_rows.transpose(&self.lower_columns, rows);
        self.units = units;
        self.lower_slots = (units..rows).find(|&slot| self.lower_columns.line(slot).len() > 0).unwrap_or(rows)..rows;
    }

    fn store_upper(
        &mut self,
        elimination: &Elimination,
        columns: usize,
        matrix: &Lines,
        basic: &[usize],
        unit: &[bool],
    ) {
        let (rows, units) = (unit.len(), self.units);
        // For now `upper_rows` holds the columns of the eliminated part, by their place in the list of columns.
        self.upper_rows.transpose(&elimination.upper, columns);
        self.upper_columns.truncate(0);
        for (slot, &column) in basic.iter().enumerate() {
            if column < matrix.len() {
                let untouched = matrix.line(column).filter(|&(row, _)| unit[row]);
                let eliminated = self.upper_rows.line(elimination.pivots[slot - units].column);
                let untouched = untouched.map(|(row, value)| (self.slot_of_row[row], value));
                self.upper_columns.push(untouched.chain(eliminated.map(|(step, value)| (units + step, value))));
            } else {
                self.upper_columns.push([]);
            }
        }
        self.upper_rows.transpose(&self.upper_columns, rows);
        self.added.resize_with(self.slots(), Vec::new);
        for line in &mut self.added {
            line.clear();
        }
        self.combinations.truncate(0);
        self.retired.clear();
    }

    /// How many slots there can be before the next factorisation.
    pub fn slots(&self) -> usize {
        self.row_of_slot.len() + MOST_UPDATES
    }

    pub fn updates(&self) -> usize {
        self.retired.len()
    }

    /// Whether the updates have grown so far that fresh factors would pay.
    pub fn needs_refactorising(&self) -> bool {
        let fresh = self.upper_rows.entries() + self.lower_rows.entries() + self.row_of_slot.len();
        let grown = self.upper_columns.entries() - self.upper_rows.entries() + self.combinations.entries();
        self.updates() >= MOST_UPDATES / 2 || (self.updates() >= 30 && grown > 2 * fresh)
    }

    /// Solves `B x = vector` in place. With `entering`, the next update brings this column in.
    pub fn solve(&mut self, vector: &mut Scattered, entering: bool) {
        vector.sweep_up(self.lower_slots.clone(), |vector, slot| {
            let value = vector.get(slot);
            if value.abs() > TINY {
                vector.add_line(-value, self.lower_columns.line(slot));
            }
        });
        for (update, &(retired, _)) in self.retired.iter().enumerate() {
            let sum: f64 = self.combinations.line(update).map(|(slot, weight)| weight * vector.get(slot)).sum();
            vector.take(retired);
            if sum.abs() > TINY {
                vector.add(self.row_of_slot.len() + update, sum);
            }
        }
        let used = self.inverse_diagonal.len();
        if entering {
            vector.settle(used);
            self.spike.clear();
            vector.for_each(|slot, value| {
                if value.abs() > TINY {
                    self.spike.push((slot, value));
                }
            });
        }
        vector.sweep_down(self.units..used, |vector, slot| {
            let value = vector.get(slot) * self.inverse_diagonal[slot];
            if value.abs() > TINY {
                vector.replace(slot, value);
                vector.add_line(-value, self.upper_columns.line(slot));
            } else {
                vector.replace(slot, 0.0);
            }
        });
        for &(retired, _) in &self.retired {
            vector.take(retired);
        }
        vector.settle(used);
    }

    /// Solves `x B = vector` in place. If the vector is a unit one, the next update can retire its slot.
    pub fn solve_transposed(&mut self, vector: &mut Scattered) {
        let rows = self.row_of_slot.len();
        self.combination.clear();
        vector.sweep_up(0..self.inverse_diagonal.len(), |vector, slot| {
            let value = vector.get(slot) * self.inverse_diagonal[slot];
            if value.abs() > TINY {
                vector.replace(slot, value);
                self.combination.push((slot, value));
                if slot < rows {
                    vector.add_line(-value, self.upper_rows.line(slot));
                }
                vector.add_line(-value, self.added[slot].iter().copied());
            } else {
                vector.take(slot);
            }
        });
        for update in (0..self.updates()).rev() {
            let value = vector.take(rows + update);
            if value.abs() > TINY {
                vector.add_line(value, self.combinations.line(update));
            }
        }
        vector.sweep_down(self.lower_slots.clone(), |vector, slot| {
            let value = vector.get(slot);
            if value.abs() > TINY {
                vector.add_line(-value, self.lower_rows.line(slot));
            }
        });
        vector.settle(self.inverse_diagonal.len());
    }

    /// Replaces the column in `leaving`, the slot of the last transposed solve, by the last entering column, whose
    /// solution has `pivot` there. The new column has the next free slot.
    pub fn update(&mut self, leaving: usize, pivot: f64) {
        let slot = self.inverse_diagonal.len();
        let inverse = std::mem::take(&mut self.inverse_diagonal[leaving]);
        self.retired.push((leaving, inverse));
        self.combinations.push(self.combination.iter().map(|&(slot, weight)| (slot, weight / inverse)));
        self.inverse_diagonal.push(inverse / pivot);
        self.spike.retain(|&(row, _)| row != leaving);
        for &(row, value) in &self.spike {
            self.added[row].push((slot, value));
        }
        self.upper_columns.push(self.spike.iter().copied());
    }

    /// Takes back all but the first `updates` updates.
    pub fn roll_back(&mut self, updates: usize) {
        let slots = self.row_of_slot.len() + updates;
        for slot in slots..self.inverse_diagonal.len() {
            for (row, _) in self.upper_columns.line(slot) {
                self.added[row].pop();
            }
        }
        for (slot, inverse) in self.retired.drain(updates..) {
            self.inverse_diagonal[slot] = inverse;
        }
        self.inverse_diagonal.truncate(slots);
        self.upper_columns.truncate(slots);
        self.combinations.truncate(updates);
    }
}
