//! The sections that list points or edges.

use std::ops::RangeInclusive;

use super::header::Dimension;
use crate::{
    formats::{
        labels::Numbering,
        lines::{EDGES, Line, expected, miscounted, real, whole},
    },
    model::Error,
};

/// One line for each city, in any order: its number, then so many coordinates, and perhaps more columns.
pub fn points<'a>(
    mut body: impl Iterator<Item = Line<'a>>,
    dimension: Dimension,
    axes: RangeInclusive<usize>,
    numbering: &mut Numbering,
    warnings: &mut Vec<Error>,
) -> Result<Vec<[f64; 3]>, Error> {
    let (mut listed, mut has_extra_numbers, mut warning) = (Vec::new(), None, None);
    for line in body.by_ref().take(dimension.size) {
        let (mut words, mut point) = (line.words(), [0.0; 3]);
        let city = numbering.read(&mut words)?;
        for (axis, coordinate) in point.iter_mut().enumerate().take(*axes.end()) {
            if axis < *axes.start() || words.clone().next().and_then(real).is_some() {
                *coordinate = words.real("a coordinate")?;
            }
        }
        // A further number on only some lines is more likely a broken coordinate than a column.
        let is_number = words.clone().next().and_then(real).is_some();
        if *has_extra_numbers.get_or_insert(is_number) != is_number {
            return Err(line.unexpected("as many numbers as the first city has"));
        }
        if warning.is_none() && words.next().is_some() {
            let hint = if is_number { "; for a third coordinate, use a type such as EUC_3D" } else { "" };
            warning = Some(line.error(format!("the columns after the coordinates are ignored{hint}")));
        }
        listed.push((city, line.number, point));
    }
    warnings.extend(warning);
    let mut extra = body.filter(|line| line.text != "-1").peekable();
    if let Some(line) = extra.peek().filter(|line| line.words().next().and_then(whole).is_none()) {
        return Err(line.unexpected("a keyword or EOF"));
    }
    let found = listed.len() + extra.count();
    if found != dimension.size {
        return Err(miscounted(dimension.line, "DIMENSION", dimension.size, found, "cities"));
    }
    listed.sort_unstable_by_key(|&(city, line, _)| (city, line));
    if let Some([(city, earlier, _), (_, line, _)]) = listed.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Error::at(*line, format!("city {city} is listed twice, first on line {earlier}")));
    }
    Ok(listed.into_iter().map(|(.., point)| point).collect())
}

/// Pairs of vertices, or lists of a vertex and its neighbours that each end in -1. A last -1 ends
/// the section, and is the only sign that none of it is missing.
pub fn edges<'a>(
    heading: Line,
    body: impl Iterator<Item = Line<'a>>,
    has_adjacency_lists: bool,
    numbering: &mut Numbering,
) -> Result<Vec<(usize, usize)>, Error> {
    let mut words = body.flat_map(|line| line.words().map(move |word| (word, line.number)));
    let (mut pairs, mut tail) = (Vec::new(), None);
    while let Some((word, line)) = words.next() {
        match (tail, word) {
            (None, "-1") => return words.next().map_or(Ok(pairs), |(word, line)| Err(expected(line, "EOF", word))),
            (None, _) => tail = Some(numbering.admit(word, line)?),
            (Some(_), "-1") if has_adjacency_lists => tail = None,
            (Some(vertex), _) => {
                EDGES.admit(pairs.len(), line)?;
                pairs.push((vertex, numbering.admit(word, line)?));
                tail = tail.filter(|_| has_adjacency_lists);
            }
        }
    }
    Err(heading.error("this section does not end in -1: the file may be cut short"))
}

/// One fixed edge makes a tour a path between its ends.
pub fn fixed_edge<'a>(
    heading: Line,
    body: impl Iterator<Item = Line<'a>>,
    numbering: &mut Numbering,
) -> Result<Option<(usize, usize)>, Error> {
    match edges(heading, body, false, numbering)?[..] {
        [] => Ok(None),
        [edge] => Ok(Some(edge)),
        ref several => Err(heading.error(format!(
            "the file has {} fixed edges; ratiolab solves only the case of one, as a path between its ends",
            several.len()
        ))),
    }
}
