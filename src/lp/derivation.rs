//! Writing the lines of a certificate, in the format of `docs/certificates.md`.

use std::{collections::HashMap, fmt::Display, fmt::Write, ops::Range};

use crate::model::{Cost, SharedSort};

/// A tree stops growing at these sizes, which leave room for its last lines below the checker's limits.
const MOST_BYTES: usize = 200 << 20;
const MOST_ROWS: usize = 3_000_000;
const MOST_ROW_WORDS: usize = 15_000_000;

/// The lines of a certificate between its bound and its end, and the bound that they prove.
#[derive(Default)]
pub struct Derivation {
    pub bound: Cost,
    pub text: String,
}

impl Derivation {
    /// The bytes that further parts may take.
    pub fn room(&self) -> usize {
        MOST_BYTES.saturating_sub(self.text.len())
    }

    /// Adds a line that raises the bound by so much.
    pub fn add_line(&mut self, line: &str, gain: Cost) {
        self.text.push_str(line);
        self.text.push('\n');
        self.bound += gain;
    }

    pub fn add_part(&mut self, bound: Cost, vertices: impl IntoIterator<Item = usize>, tree: &TreeWriter) {
        self.add_line(&words(&format!("part {bound}"), vertices), bound);
        self.text.push_str(&tree.text);
    }
}

/// The lines of one part.
pub struct TreeWriter {
    text: String,
    /// The number of each row, by its line.
    rows: HashMap<String, usize>,
    row_words: usize,
    room: usize,
}

impl TreeWriter {
    pub fn new(room: usize) -> Self {
        Self { text: String::new(), rows: HashMap::new(), row_words: 0, room }
    }

    /// Whether the tree should end as soon as it can.
    pub fn is_full(&self) -> bool {
        self.text.len() > self.room || self.rows.len() > MOST_ROWS || self.row_words > MOST_ROW_WORDS
    }

    pub fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
    }

    /// The number of the row that a line describes. The line is written if it is new.
    pub fn row(&mut self, line: String) -> usize {
        if let Some(&number) = self.rows.get(&line) {
            return number;
        }
        self.line(&line);
        self.row_words += line.split(' ').count();
        let number = self.rows.len();
        self.rows.insert(line, number);
        number
    }

    /// Writes rows with their multipliers, where a cost of 1 counts as `unit`. Those of one row are added up.
    pub fn sum(&mut self, unit: i128, mut multiples: Vec<(usize, i128)>) {
        multiples.sort_by_number(|&(row, _)| row);
        // Writing to a string cannot fail.
        let _ = write!(self.text, "sum {unit}");
        for same in multiples.chunk_by(|a, b| a.0 == b.0) {
            let multiplier: i128 = same.iter().map(|&(_, multiplier)| multiplier).sum();
            if multiplier != 0 {
                let _ = write!(self.text, " {} {multiplier}", same[0].0);
            }
        }
        self.text.push('\n');
    }
}

/// A line that starts with `first`.
pub fn words<T: Display>(first: &str, rest: impl IntoIterator<Item = T>) -> String {
    let mut line = first.to_owned();
    for word in rest {
        let _ = write!(line, " {word}");
    }
    line
}

/// A set such as `0,4-7`, from runs in increasing order that may touch.
pub fn set_word(runs: impl IntoIterator<Item = Range<usize>>) -> String {
    let (mut word, mut runs) = (String::new(), runs.into_iter().peekable());
    while let Some(mut run) = runs.next() {
        while let Some(next) = runs.next_if(|next| next.start == run.end) {
            run.end = next.end;
        }
        let _ = match run.len() {
            1 => write!(word, "{},", run.start),
            _ => write!(word, "{}-{},", run.start, run.end - 1),
        };
    }
    word.pop();
    word
}
