//! Graphs that start with a `p` line: DIMACS (`.clq`, `.col`, `.mis`) and PACE 2019 (`.gr`).

use std::io::{self, Write};

use super::{
    labels::Numbering,
    lines::{EDGES, Line, VERTICES, lines, miscounted, other_problem, quoted, real},
    parsed::{GraphFile, Notes},
    weights::vertex_weight,
};
use crate::{
    model::{Cost, Error, text::one_line},
    vertex_cover::CoverGraph,
};

const GRAPH_KINDS: [&str; 6] = ["td", "vc", "edge", "edges", "col", "clq"];
const OTHER_PROBLEMS: [(&str, &str); 11] = [
    ("cnf", "satisfiability"),
    ("wcnf", "maximum satisfiability"),
    ("sp", "the directed shortest path problem"),
    ("max", "the maximum flow problem"),
    ("min", "the minimum-cost flow problem"),
    ("asn", "the assignment problem"),
    ("tw", "the treewidth problem"),
    ("tww", "the twin-width problem"),
    ("cep", "cluster editing"),
    ("ds", "the dominating set problem"),
    ("hs", "the hitting set problem"),
];

pub fn is_comment(line: &Line) -> bool {
    line.text.starts_with(['c', 'C'])
}

pub fn is_problem_line(line: Line) -> bool {
    let is_kind = |word: &str| word.bytes().all(|byte| byte.is_ascii_alphabetic());
    line.starts_with("p")
        && line.words().nth(1).is_some_and(|kind| {
            GRAPH_KINDS.contains(&kind.to_lowercase().as_str()) || (is_kind(kind) && line.words().count() >= 4)
        })
}

pub fn is_edge_line(line: Line) -> bool {
    line.starts_with("e") && line.words().skip(1).filter_map(real).count() == 2
}

/// The numbers of vertices and edges on a `p` line.
pub fn sizes(line: Line) -> Result<(usize, usize), Error> {
    let mut words = line.words();
    let kind = words.nth(1).unwrap_or_default().to_lowercase();
    if !GRAPH_KINDS.contains(&kind.as_str()) {
        return Err(match OTHER_PROBLEMS.iter().find(|(known, _)| *known == kind) {
            Some((_, problem)) => other_problem(line.number, problem),
            None => line.error(format!("unknown problem {}; a graph starts with `p edge` or `p td`", quoted(&kind))),
        });
    }
    let sizes = (words.declared("the p line", VERTICES)?, words.declared("the p line", EDGES)?);
    words.end().map(|()| sizes)
}

#[inline(never)]
pub fn read(text: &str) -> Result<GraphFile, Error> {
    let mut lines = lines(text).filter(|line| !is_comment(line));
    let Some(problem_line) = lines.next().filter(|&line| is_problem_line(line)) else {
        return Err(Error::new("the edges need a line `p edge VERTICES EDGES` above them"));
    };
    let (size, declared) = sizes(problem_line)?;
    let (mut numbering, mut pairs, mut weighted) = (Numbering::new(size), Vec::new(), Vec::new());
    for line in lines {
        let mut words = line.words();
        if !line.text.starts_with(|first: char| first.is_ascii_digit()) {
            match words.next() {
                Some("e" | "E") => {}
                Some("n" | "N") => {
                    weighted.push((numbering.read(&mut words)?, vertex_weight(&mut words)?, line));
                    words.end()?;
                    continue;
                }
                Some(word) if word.eq_ignore_ascii_case("eof") => continue,
                _ => return Err(line.unexpected("an edge")),
            }
        }
        EDGES.admit(pairs.len(), line.number)?;
        pairs.push((numbering.read(&mut words)?, numbering.read(&mut words)?));
        words.end()?;
    }
    if pairs.len() != declared && !lists_both_ways(&pairs, declared) {
        return Err(miscounted(problem_line.number, "the p line", declared, pairs.len(), "edges"));
    }
    let mut file = GraphFile::numbered(&numbering, pairs, Notes::default());
    if !weighted.is_empty() {
        file.vertex_weights = Some(vertex_weights(&weighted, &numbering, &mut file.notes)?);
    }
    Ok(file)
}

/// The weights of the `n` lines. DIMACS gives a vertex without one the weight 1.
fn vertex_weights(
    listed: &[(usize, Cost, Line)],
    numbering: &Numbering,
    notes: &mut Notes,
) -> Result<Vec<Cost>, Error> {
    let mut weights = vec![None; numbering.size];
    for &(vertex, weight, line) in listed {
        if weights[vertex - numbering.first()].replace(weight).is_some_and(|earlier| earlier != weight) {
            return Err(line.error(format!("vertex {vertex} is given two weights")));
        }
    }
    if let Some(vertex) = weights.iter().position(Option::is_none) {
        let first = notes.labels.name(vertex);
        notes.warnings.push(Error::new(format!("vertices without an n line, such as {first}, have the weight 1")));
    }
    Ok(weights.into_iter().map(|weight| weight.unwrap_or(1)).collect())
}

/// Some colouring files count each edge once and list it from both of its ends.
fn lists_both_ways(pairs: &[(usize, usize)], declared: usize) -> bool {
    let sorted = |mut pairs: Vec<_>| {
        pairs.sort_unstable();
        pairs
    };
    pairs.len() == 2 * declared && sorted(pairs.to_vec()) == sorted(pairs.iter().map(|&(u, v)| (v, u)).collect())
}

/// Writes the PACE 2019 form, or for a graph with weights, which that lacks, the DIMACS form.
pub fn write(instance: &CoverGraph, name: &str, out: &mut dyn Write) -> io::Result<()> {
    if instance.decimals() > 0 {
        return Err(io::Error::other("a graph's file holds only whole weights for its vertices; use a smaller unit"));
    }
    let (graph, loops, weights) = (instance.graph(), instance.loops(), instance.weights());
    let (kind, mark) = if weights.is_some() { ("edge", "e ") } else { ("td", "") };
    writeln!(out, "c {}", one_line(name))?;
    writeln!(out, "p {kind} {} {}", graph.size(), graph.edges().len() + loops.len())?;
    for (vertex, weight) in weights.unwrap_or_default().iter().enumerate() {
        writeln!(out, "n {} {weight}", vertex + 1)?;
    }
    let mut pairs = graph.edges().iter().map(|edge| (edge.u, edge.v)).chain(loops.iter().map(|&end| (end, end)));
    pairs.try_for_each(|(u, v)| writeln!(out, "{mark}{} {}", u + 1, v + 1))
}
