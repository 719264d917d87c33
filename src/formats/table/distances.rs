//! A table with two cities and their distance in each row.

use super::{Evidence, Table, edges::Ends, heading_words, is_counting, is_number};
use crate::{
    formats::{
        lines::expected,
        parsed::{CityFile, PairFile},
    },
    model::{CollectVec, Error},
};

const HEADINGS: [&str; 9] = ["distance", "dist", "distancia", "distância", "length", "cost", "weight", "km", "d"];

impl Table<'_> {
    pub fn has_third_column(&self) -> bool {
        2 * self.head.iter().filter(|row| row.filled().count() > 2).count() > self.head.len()
    }

    /// Whether the first column numbers the rows.
    pub fn has_running_numbers(&self) -> bool {
        is_counting(self.numeric_rows().iter().map(|row| row.filled().next().map_or("", |(_, cell)| cell)))
    }

    /// The only column of numbers beside the ends, or else the only one whose heading is that of a distance.
    fn distance_column(&self, ends: Ends) -> Result<usize, Error> {
        let last = self.head.last().expect("a table has a row");
        let Some(columns) = ends.columns else {
            let third = last.filled().nth(2).map(|(column, _)| column);
            return third.ok_or_else(|| expected(last.line, "two cities and their distance", ""));
        };
        let header = self.head.iter().find(|row| row.line == ends.header_line).expect("the header is a first row");
        let is_candidate = |&(column, _): &(usize, &str)| !columns.contains(&column) && is_number(last.cell(column));
        let mut found = header.filled().filter(is_candidate).collect_vec();
        if found.len() > 1 {
            found.retain(|(_, heading)| heading_words(heading).iter().any(|word| HEADINGS.contains(&word.as_str())));
        }
        match found[..] {
            [(column, _)] => Ok(column),
            _ => {
                Err(Error::at(header.line, "it is not clear which column has the distances; head just one `distance`"))
            }
        }
    }

    pub fn distances(&self) -> Result<CityFile, Error> {
        let (mut graph, ends) = self.pairs(false)?;
        let column = self.distance_column(ends)?;
        let mut evidence = Evidence::default();
        self.visit_edges(ends, |_, row| {
            evidence.see(row.cell(column), row.line);
            Ok(true)
        })?;
        let (mark, mut values) = (evidence.mark(self.rows.separator, false)?, Vec::new());
        self.visit_edges(ends, |[from, to], row| {
            let distance = mark.read(row.cell(column)).or((from == to).then_some(0.0));
            values.push((distance.ok_or_else(|| expected(row.line, "a distance", row.cell(column)))?, row.line));
            Ok(true)
        })?;
        graph.notes.warnings.extend(self.warning.clone());
        PairFile { graph, values }.into_cities()
    }
}
