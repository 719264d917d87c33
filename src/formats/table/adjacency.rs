//! An adjacency matrix: an edge wherever a cell is not 0.

use super::{CityNames, Likeness, Mark, Table, TableRow};
use crate::{
    formats::{
        lines::{EDGES, expected},
        parsed::{GraphFile, Notes, PairFile},
    },
    model::{CollectVec, Error},
};

fn value(cell: &str) -> Option<f64> {
    Mark::Point.read(cell).or_else(|| Mark::Comma.read(cell))
}

impl Table<'_> {
    /// Judged by the first rows. A matrix of zeros and ones is like one, unless it is uniform and so a metric too.
    /// A symmetric matrix with many zeros could be one with weights.
    pub fn likeness_to_adjacency(&self) -> Likeness {
        let Some(grid) = self.grid() else { return Likeness::Unlike };
        let body: Vec<&TableRow> = self.head.iter().filter(|row| row.line >= grid.first_line).collect_vec();
        let cells = body.iter().enumerate().flat_map(|(vertex, row)| grid.distances(row, vertex));
        let values: Vec<f64> = cells.filter_map(|(_, cell)| value(cell)).collect_vec();
        let count = |wanted: f64| values.iter().filter(|&&value| value == wanted).count();
        let (zeros, ones) = (count(0.0), count(1.0));
        let cell = |row: usize, column: usize| body[row].cell(grid.first_column + column);
        let is_symmetric = (0..body.len().min(grid.size)).all(|u| (0..u).all(|v| cell(u, v) == cell(v, u)));
        if values.is_empty() {
            Likeness::Unlike
        } else if zeros + ones == values.len() {
            if zeros > 0 && ones > 0 { Likeness::Like } else { Likeness::Possible }
        } else if is_symmetric && 4 * zeros >= values.len() {
            Likeness::Possible
        } else {
            Likeness::Unlike
        }
    }

    pub fn adjacency(&self) -> Result<GraphFile, Error> {
        let grid = self.square_grid()?;
        let (mut names, mut pairs, mut values, mut vertex) = (CityNames::default(), Vec::new(), Vec::new(), 0);
        self.rows.visit(|row| {
            if row.line < grid.first_line || row.is_comment() {
                return Ok(true);
            }
            if let Some(name) = grid.name(row, vertex)? {
                names.push(name, row.line);
            }
            let own = Some((vertex, row.cell(grid.first_column + vertex))).filter(|(_, cell)| value(cell).is_some());
            for (other, cell) in grid.distances(row, vertex).chain(own) {
                let wanted = if other < grid.size { "0 or 1" } else { "the end of the row" };
                let found =
                    value(cell).filter(|_| other < grid.size).ok_or_else(|| expected(row.line, wanted, cell))?;
                if found != 0.0 {
                    EDGES.admit(pairs.len(), row.line)?;
                    pairs.push((vertex, other));
                    values.push((found, row.line));
                }
            }
            vertex += 1;
            Ok(true)
        })?;
        let mut notes = Notes { warnings: self.warning.iter().cloned().collect_vec(), ..Notes::default() };
        names.finish(&mut notes);
        let graph = GraphFile { size: grid.size, pairs, vertex_weights: None, notes };
        Ok(PairFile { graph, values }.into_adjacency())
    }
}
