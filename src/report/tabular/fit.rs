//! Which columns of a table fit a width in print, and how wide each may be.

use crate::{
    model::{CollectVec, SharedSort},
    report::{
        font::{BOLD, Font, POINT},
        table::{Cell, Kind, MOST_ROWS, Table},
    },
};

/// The least space between two columns.
pub const GAP: f64 = 6.0 * POINT;
/// The shares of the width at which text is wrapped, tried in order.
const TEXT_SHARES: [f64; 4] = [0.45, 0.35, 0.28, 0.21];
const NUMBER_SHARE: f64 = 0.3;
/// A heading widens its column up to this, before a word of it is broken.
const HEADER_WIDTH: f64 = 56.0 * POINT;

/// A column of the table, with the width at which its text is wrapped.
#[derive(Clone, Copy)]
pub struct Placed {
    pub column: usize,
    pub width: f64,
}

pub struct Fit {
    /// More than one where the table is split. Each repeats the keys.
    pub parts: Vec<Vec<Placed>>,
    /// Whether it is one part with every printable column, and no cell is wrapped.
    pub whole: bool,
}

struct Measured {
    column: usize,
    kind: Kind,
    body: f64,
    header: f64,
    /// The header's width if it is wrapped wherever it can be.
    header_piece: f64,
}

pub fn cell_width(text: &str, cell: &Cell) -> f64 {
    Font::Print.width(text) * if cell.best { BOLD } else { 1.0 }
}

impl Measured {
    fn of(table: &Table, column: usize) -> Self {
        let cells = table.rows.iter().take(MOST_ROWS).map(|row| &row[column]);
        let name = &table.columns[column].name;
        Self {
            column,
            kind: table.columns[column].kind,
            body: cells.map(|cell| cell_width(&cell.text, cell)).fold(0.0, f64::max) + 0.01,
            header: Font::Print.width(name) + 0.01,
            header_piece: Font::Print.widest_piece(name).max(Font::Print.width(name) / 3.0) + 0.01,
        }
    }

    fn placed(&self, room: f64, text_share: f64) -> Placed {
        let most = room * if self.kind.is_number() { NUMBER_SHARE } else { text_share };
        Placed { column: self.column, width: self.body.min(most).max(self.header_piece.min(HEADER_WIDTH).min(most)) }
    }
}

fn total(part: &[Placed]) -> f64 {
    part.iter().map(|placed| placed.width + GAP).sum::<f64>() - GAP
}

/// Drops spare columns from the right, then wraps text, and only then splits the table.
#[inline(never)]
pub fn fit(table: &Table, room: f64) -> Fit {
    let printed = table.shown().into_iter().filter(|&column| table.columns[column].kind.is_printed());
    let mut columns: Vec<Measured> = printed.map(|column| Measured::of(table, column)).collect_vec();
    let place = |columns: &[Measured], share| columns.iter().map(|column| column.placed(room, share)).collect_vec();
    let all = columns.len();
    while total(&place(&columns, TEXT_SHARES[0])) > room
        && let Some(spare) = columns.iter().rposition(|column| column.kind.is_spare())
    {
        columns.remove(spare);
    }
    let Some(mut part) = TEXT_SHARES.into_iter().map(|share| place(&columns, share)).find(|part| total(part) <= room)
    else {
        return Fit { parts: split(&columns, room), whole: false };
    };
    widen(&mut part, &columns, room);
    let whole = columns.len() == all && part.iter().zip(&columns).all(|(placed, column)| placed.width >= column.body);
    Fit { parts: vec![part], whole }
}

/// Gives the room that is left to wrapped cells, and then to the headers if that spares all of them a second line.
fn widen(part: &mut [Placed], columns: &[Measured], room: f64) {
    let lack = |placed: &Placed, wanted: f64| (wanted - placed.width).max(0.0);
    let mut order: Vec<usize> = (0..part.len()).collect_vec();
    order.sort_by_number(|&column| lack(&part[column], columns[column].body));
    for at in order {
        part[at].width += lack(&part[at], columns[at].body).min(room - total(part));
    }
    if part.iter().zip(columns).map(|(placed, column)| lack(placed, column.header)).sum::<f64>() <= room - total(part) {
        for (placed, column) in part.iter_mut().zip(columns) {
            placed.width = placed.width.max(column.header);
        }
    }
}

/// As few parts as can be, with about as many columns each.
fn split(columns: &[Measured], room: f64) -> Vec<Vec<Placed>> {
    let (keys, values): (Vec<_>, Vec<_>) = columns.iter().partition(|column| column.kind.is_key());
    let text_keys = keys.iter().filter(|key| !key.kind.is_number()).count();
    let keys = keys.iter().map(|key| key.placed(room, (0.44 / text_keys.max(1) as f64).min(0.3))).collect_vec();
    let in_parts_of = |most: usize| {
        let mut parts: Vec<Vec<Placed>> = Vec::new();
        for placed in values.iter().map(|value| value.placed(room, NUMBER_SHARE)) {
            match parts.last_mut() {
                Some(part) if part.len() - keys.len() < most && total(part) + GAP + placed.width <= room => {
                    part.push(placed)
                }
                _ => parts.push([&keys[..], &[placed]].concat()),
            }
        }
        parts
    };
    let fewest = in_parts_of(usize::MAX);
    let even = in_parts_of(values.len().div_ceil(fewest.len().max(1)));
    if even.len() == fewest.len() { even } else { fewest }
}
