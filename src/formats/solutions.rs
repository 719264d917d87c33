//! Solution files: TSPLIB tours, PACE trees and covers, and plain lists of vertices.

use std::io::{self, Write};

use super::{
    Labels,
    lines::{self, Line, VERTICES, all_lines, expected, lines, miscounted, real, whole},
    tsplib::Entry,
};
use crate::model::text::one_line;
use crate::model::{Decimal, Error};

/// A list of vertices, and the error to give if it is feasible although its file contradicts itself.
pub struct VertexList {
    pub vertices: Vec<usize>,
    pub contradiction: Option<Error>,
}

/// The lines that are not comments. A vertex's name is never a comment.
fn content<'a>(text: &'a str, labels: &Labels) -> impl Iterator<Item = Line<'a>> {
    let is_name = |text: &str| labels.named(text).is_some();
    let is_pace_comment = move |line: &Line| line.starts_with("c") && !is_name(&line.text[..1]);
    all_lines(text).filter(move |line| is_name(line.text) || !(lines::is_comment(line.text) || is_pace_comment(line)))
}

/// The words of a line, which commas, semicolons and brackets may also set apart.
fn items(line: Line<'_>) -> impl Iterator<Item = &str> {
    line.words().flat_map(|word| word.split([',', ';', '[', ']', '(', ')'])).filter(|item| !item.is_empty())
}

/// Adds the vertices of a line. A name with spaces has a line to itself.
fn push_vertices(line: Line, labels: &Labels, vertices: &mut Vec<usize>) -> Result<(), Error> {
    if let Some(vertex) = labels.named(line.text).or_else(|| labels.named(line.text.trim_matches('"'))) {
        vertices.push(vertex);
        return Ok(());
    }
    for item in items(line) {
        vertices.push(labels.vertex(item, line.number).ok_or_else(|| expected(line.number, "a vertex", item))?);
    }
    Ok(())
}

/// A TSPLIB tour, one of Concorde's two forms, or a plain list, which may close by repeating its start.
pub fn read_tour(text: &str, labels: &Labels, size: usize, is_closed: bool) -> Result<VertexList, Error> {
    let is_heading = |line: Line| {
        labels.named(line.text).is_none() && Entry::of(line).is_some_and(|entry| entry.key == "TOUR_SECTION")
    };
    if lines(text).any(is_heading) {
        return read_tsplib_tour(text, labels);
    }
    if let Some(vertices) = linked_edges(text, labels, size)? {
        return Ok(VertexList { vertices, contradiction: None });
    }
    let mut vertices = Vec::new();
    for line in content(text, labels) {
        if labels.named(line.text).is_some() || !(line.text == "-1" || line.starts_with("eof")) {
            push_vertices(line, labels, &mut vertices)?;
        }
    }
    if vertices.is_empty() {
        return Err(Error::new("the file lists no cities"));
    }
    if vertices.len() == size + 1 {
        if is_closed && vertices[0] == vertices[size] {
            vertices.pop();
        } else if let Some(order) = concorde_order(text, size).filter(|_| labels.are_counted()) {
            vertices = order;
        } else if labels.are_counted() && lines(text).next().and_then(|line| whole(line.text)) == Some(size as i64) {
            vertices.remove(0);
        }
    }
    Ok(VertexList { vertices, contradiction: None })
}

/// Concorde writes the number of cities on a line, and then counts them from 0.
fn concorde_order(text: &str, size: usize) -> Option<Vec<usize>> {
    let mut lines = lines(text);
    lines.next().filter(|line| whole(line.text) == Some(size as i64))?;
    let order: Vec<usize> = lines.flat_map(Line::words).map(|word| word.parse().ok()).collect::<Option<_>>()?;
    order.iter().all(|&city| city < size).then_some(order)
}

/// The tour of Concorde's `linkern`: the number of cities twice, and then each edge in order with its length.
fn linked_edges(text: &str, labels: &Labels, size: usize) -> Result<Option<Vec<usize>>, Error> {
    let is_heading = |line: Line| line.words().map(whole).eq([Some(size as i64); 2]);
    let edges = || lines(text).skip(1);
    if !lines(text).next().is_some_and(is_heading) || edges().count() != size || size < 2 {
        return Ok(None);
    }
    let mut ends = Vec::new();
    for line in edges() {
        match line.words().collect::<Vec<_>>()[..] {
            [from, to] | [from, to, _] => ends.push((from, to, line)),
            _ => return Err(line.unexpected("an edge of a linkern tour")),
        }
    }
    let city = |(at, &(from, to, line)): (usize, &(&str, &str, Line))| {
        if to != ends[(at + 1) % size].0 {
            return Err(line.error("the next edge of this linkern tour does not start where this one ends"));
        }
        labels.vertex(from, line.number).ok_or_else(|| expected(line.number, "a city", from))
    };
    ends.iter().enumerate().map(city).collect::<Result<_, _>>().map(Some)
}

#[inline(never)]
fn read_tsplib_tour(text: &str, labels: &Labels) -> Result<VertexList, Error> {
    let (mut lines, mut dimension, mut on_heading) = (lines(text), None, None);
    for line in lines.by_ref() {
        let entry = Entry::of(line).ok_or_else(|| line.unexpected("TOUR_SECTION"))?;
        if entry.key == "DIMENSION" {
            dimension = Some((entry.value.words().declared("DIMENSION", VERTICES)?, line.number));
        } else if entry.key == "TOUR_SECTION" {
            on_heading = Some(entry.value);
            break;
        }
    }
    // Other programs know a city by its place in the file, even where the file gives it a name.
    let by_place = Labels::default();
    let has_names = labels.all_names().next().is_some() && labels.all_names().all(|name| whole(name).is_none());
    let is_remark = |line: &Line| Entry::of(*line).is_some_and(|entry| entry.key == "COMMENT");

    let (mut vertices, mut has_ended) = (Vec::new(), false);
    for line in on_heading.into_iter().chain(lines).take_while(|line| !line.starts_with("eof")) {
        for word in line.words().filter(|_| !is_remark(&line)) {
            if word == "-1" {
                has_ended = true;
            } else if has_ended {
                return Err(line.error("a second tour starts here; give each tour a file of its own"));
            } else {
                let labels = if has_names && whole(word).is_some() { &by_place } else { labels };
                vertices.push(labels.vertex(word, line.number).ok_or_else(|| expected(line.number, "a city", word))?);
            }
        }
    }
    let disagreement = dimension.filter(|&(declared, _)| declared != vertices.len());
    let contradiction =
        disagreement.map(|(declared, line)| miscounted(line, "DIMENSION", declared, vertices.len(), "cities"));
    Ok(VertexList { vertices, contradiction })
}

/// Writes a TSPLIB tour, or a plain list for cities that are not numbered in order.
pub fn write_tour(order: &[usize], labels: &Labels, name: &str, out: &mut dyn Write) -> io::Result<()> {
    if !labels.are_counted() {
        return write_vertices(order, labels, out);
    }
    writeln!(out, "NAME : {}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION", one_line(name), order.len())?;
    write_vertices(order, labels, out)?;
    writeln!(out, "-1\nEOF")
}

fn write_vertices(vertices: &[usize], labels: &Labels, out: &mut dyn Write) -> io::Result<()> {
    vertices.iter().try_for_each(|&vertex| writeln!(out, "{}", labels.name(vertex)))
}

/// One edge a line, perhaps after an `E` and before its weight. The checker prices the tree, so
/// the `VALUE` line of PACE 2018 and the weights are not used.
pub fn read_tree(text: &str, labels: &Labels) -> Result<Vec<(usize, usize)>, Error> {
    let mut edges = Vec::new();
    for line in content(text, labels).filter(|line| !line.starts_with("value") && !line.starts_with("eof")) {
        let mut items = items(line).skip(usize::from(line.starts_with("e")));
        let mut end = || labels.vertex(items.next()?, line.number);
        match (end(), end(), items.next().is_none_or(|weight| real(weight).is_some()), items.next()) {
            (Some(u), Some(v), true, None) => edges.push((u, v)),
            _ => return Err(line.unexpected("the two ends of an edge")),
        }
    }
    Ok(edges)
}

pub fn write_tree(
    edges: &[(usize, usize)],
    cost: Option<Decimal>,
    labels: &Labels,
    out: &mut dyn Write,
) -> io::Result<()> {
    if let Some(cost) = cost {
        writeln!(out, "VALUE {cost}")?;
    }
    edges.iter().try_for_each(|&(u, v)| writeln!(out, "{} {}", labels.name(u), labels.name(v)))
}

/// A list of vertices, perhaps under the line `s vc VERTICES COUNT` of PACE 2019.
pub fn read_cover(text: &str, labels: &Labels, size: usize) -> Result<VertexList, Error> {
    let is_heading =
        |line: &Line| line.starts_with("s") && line.words().nth(1).is_some_and(|kind| kind.eq_ignore_ascii_case("vc"));
    let mut lines = content(text, labels).peekable();
    let heading = lines.next_if(is_heading);
    let mut vertices = Vec::new();
    lines.try_for_each(|line| push_vertices(line, labels, &mut vertices))?;

    let Some(heading) = heading else { return Ok(VertexList { vertices, contradiction: None }) };
    let mut words = heading.words();
    words.nth(1);
    let (graph_size, count) = (words.declared("the s line", VERTICES)?, words.declared("the s line", VERTICES)?);
    let contradiction = if graph_size != size {
        Some(
            heading
                .error(format!("this is a cover of a graph with {graph_size} vertices, and the instance has {size}")),
        )
    } else {
        (count != vertices.len()).then(|| miscounted(heading.number, "the s line", count, vertices.len(), "vertices"))
    };
    Ok(VertexList { vertices, contradiction })
}

pub fn write_cover(vertices: &[usize], size: usize, labels: &Labels, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "s vc {size} {}", vertices.len())?;
    write_vertices(vertices, labels, out)
}
