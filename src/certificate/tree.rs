//! The walk through one part's tree, which must close every leaf.

use super::{
    node::{Node, Program, Row},
    text::{Line, Lines},
};
use crate::model::{Cost, Error};

const MOST_ROWS: usize = 4_000_000;
const MOST_TERMS: usize = 20_000_000;
const LARGEST_MULTIPLIER: i128 = 1 << 100;

/// What one problem's lines mean.
pub trait Rules {
    /// The value of every row, and its lower side, is a multiple of this.
    const STEP: i128 = 1;

    /// The row that a line describes, which every solution must obey.
    fn row(&self, keyword: &str, line: &mut Line, program: &Program) -> Result<Row, Error>;

    /// The variable that a `branch` line names.
    fn variable(&self, line: &mut Line, program: &Program) -> Result<Option<usize>, Error> {
        let size = program.arcs.len();
        Ok(program.variable(line.index(size)?, line.index(size)?))
    }
}

enum Choice {
    Variable(Option<usize>),
    /// A row, and the sides that it had before.
    Row(usize, i128, Option<i128>),
}

struct Branching {
    choice: Choice,
    before: (usize, bool),
    is_on_second_side: bool,
}

/// Reads the tree which proves that no solution costs less than `bound`.
#[inline(never)]
pub fn check<R: Rules>(lines: &mut Lines, rules: &R, mut node: Node, bound: Cost) -> Result<(), Error> {
    let mut rows: Vec<Row> = Vec::new();
    let mut terms = 0;
    let mut path: Vec<Branching> = Vec::new();
    loop {
        let (keyword, mut line) = lines.next()?;
        match keyword {
            "sum" => {
                add_up(&mut line, &rows, &mut node, bound)?;
                if path.is_empty() {
                    node.drop_unused_arcs();
                }
            }
            "branch" => {
                let variable = rules.variable(&mut line, &node.program)?;
                let choice = Choice::Variable(variable);
                path.push(Branching { choice, before: node.mark(), is_on_second_side: false });
                node.assume(variable, false);
            }
            "split" => {
                let number = line.index(rows.len())?;
                let row = &mut rows[number];
                let choice = Choice::Row(number, row.lower, row.upper);
                path.push(Branching { choice, before: node.mark(), is_on_second_side: false });
                row.upper = Some(row.upper.map_or(row.lower, |upper| upper.min(row.lower)));
            }
            "leaf" => {
                line.require(node.closed, "this leaf is not proved: a solution below the bound could lie in it")?;
                if !go_to_next_side(&mut path, &mut node, &mut rows, R::STEP) {
                    return line.end();
                }
            }
            _ => {
                let row = rules.row(keyword, &mut line, &node.program)?;
                terms += row.terms.len();
                rows.push(row);
                let fits = rows.len() <= MOST_ROWS && terms <= MOST_TERMS;
                line.require(fits, "the part passes the limit of 4,000,000 rows or 20,000,000 terms")?;
            }
        }
        line.end()?;
    }
}

/// Moves from a leaf to the second side of the deepest branching that still has one to do, if there is any.
fn go_to_next_side(path: &mut Vec<Branching>, node: &mut Node, rows: &mut [Row], step: i128) -> bool {
    while let Some(branching) = path.pop() {
        node.undo(branching.before);
        if let Choice::Row(number, lower, upper) = branching.choice {
            (rows[number].lower, rows[number].upper) = (lower, upper);
        }
        if !branching.is_on_second_side {
            match branching.choice {
                Choice::Variable(variable) => node.assume(variable, true),
                Choice::Row(number, ..) => rows[number].lower += step,
            }
            path.push(Branching { is_on_second_side: true, ..branching });
            return true;
        }
    }
    false
}

fn add_up(line: &mut Line, rows: &[Row], node: &mut Node, bound: Cost) -> Result<(), Error> {
    let unit = line.unit()?;
    let (mut multiples, mut previous) = (Vec::new(), None);
    while line.has_more() {
        let number = line.index(rows.len())?;
        line.require(previous.replace(number) < Some(number), "the rows of a sum must be in increasing order")?;
        let (row, multiplier) = (&rows[number], line.number(-LARGEST_MULTIPLIER..=LARGEST_MULTIPLIER)?);
        let side = if multiplier < 0 { row.upper } else { Some(row.lower) };
        let side = side.ok_or_else(|| line.refusal(format!("row {number} has no upper side for its multiplier")))?;
        multiples.push((row, multiplier, side));
    }
    if node.closed {
        return Ok(());
    }
    node.conclude(unit, &multiples, bound).ok_or_else(|| line.refusal("the sum does not fit in 128 bits"))
}

pub fn unknown(line: &Line, keyword: &str) -> Error {
    line.refusal(format!("this problem has no line {:?} here", format!("{keyword:.40}")))
}
