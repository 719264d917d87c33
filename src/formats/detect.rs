//! The formats that a text declares by its first lines, and those that it must not be mistaken for.

use super::{
    FileFormat, dimacs,
    lines::{self, Line, all_lines, real},
    matrix_market, metis, or_library, stp, tsplib,
};
use crate::model::{CollectVec, Error};

/// How many lines a format has to show itself in.
const FIRST_LINES: usize = 100;

/// The first lines that are neither blank nor comments.
pub fn first_lines(text: &str) -> Vec<Line<'_>> {
    lines::lines(text).take(FIRST_LINES).collect_vec()
}

/// The format that the text's keywords declare, or none for bare numbers and labels.
pub fn declared(text: &str) -> Result<Option<FileFormat>, Error> {
    let start = first_lines(text);
    if start.is_empty() {
        return Err(Error::new("the file is empty, or has only comments"));
    }
    if matrix_market::banner(text).is_some() {
        return Ok(Some(FileFormat::MatrixMarket));
    }
    let past_comments = lines::lines(text).find(|line| !dimacs::is_comment(line));
    let has_only_edges = start.iter().all(|line| dimacs::is_comment(line) || dimacs::is_edge_line(*line));
    if past_comments.is_some_and(|line| has_only_edges || dimacs::is_problem_line(line)) {
        return Ok(Some(FileFormat::Dimacs));
    }
    if start.iter().any(|&line| stp::is_mark(line)) {
        return Ok(Some(FileFormat::Stp));
    }
    if start.iter().any(|&line| tsplib::is_mark(line)) {
        return Ok(Some(FileFormat::Tsplib));
    }
    if let Some((format, reading)) = foreign_graph(text, &start) {
        return Err(Error::new(format!(
            "the file is in the {format} format, which ratiolab does not read; convert it to an edge list with \
             NetworkX: nx.write_edgelist(nx.convert_node_labels_to_integers(nx.{reading}), \"graph.edges\", data=False)"
        )));
    }
    no_instance(&start).map_or(Ok(None), |what| Err(Error::new(format!("the file is {what}"))))
}

/// The name of a graph format that is not ours, and the NetworkX call that reads it.
fn foreign_graph(text: &str, start: &[Line]) -> Option<(&'static str, &'static str)> {
    let first = start[0];
    let has_tag = |tag: &str| first.text.starts_with('<') && start.iter().any(|line| line.text.contains(tag));
    let opens_gml = |(at, line): (usize, &Line)| {
        let next = start.get(at + 1).map_or("", |next| next.text);
        line.text.strip_prefix("graph").is_some_and(|rest| format!("{rest}{next}").trim_start().starts_with('['))
    };
    let is_dot = ["graph", "digraph", "strict"].iter().any(|word| first.text.starts_with(word))
        && start.iter().take(2).any(|line| line.text.contains('{'))
        && text.trim_end().ends_with('}')
        && start.iter().any(|line| line.text.contains("--") || line.text.contains("->"));
    let is_packed = |line: Line, prefix: &str| {
        line.text.strip_prefix(prefix).is_some_and(|rest| !rest.is_empty() && rest.bytes().all(is_six_bits))
    };
    if has_tag("<graphml") {
        Some(("GraphML", "read_graphml(FILE)"))
    } else if has_tag("<gexf") {
        Some(("GEXF", "read_gexf(FILE)"))
    } else if start.iter().enumerate().any(opens_gml) {
        Some(("GML", "read_gml(FILE, label=\"id\")"))
    } else if start.iter().any(|line| line.starts_with("*vertices")) {
        Some(("Pajek", "read_pajek(FILE)"))
    } else if is_dot {
        Some(("Graphviz DOT", "nx_pydot.read_dot(FILE)"))
    } else if first.text.starts_with(">>sparse6<<") || all_lines(text).all(|line| is_packed(line, ":")) {
        Some(("sparse6", "read_sparse6(FILE)"))
    } else if first.text.starts_with(">>graph6<<") || all_lines(text).all(|line| is_graph6(line.text.as_bytes())) {
        Some(("graph6", "read_graph6(FILE)"))
    } else {
        None
    }
}

/// The letters in which graph6 and sparse6 write six bits.
fn is_six_bits(byte: u8) -> bool {
    (63..=126).contains(&byte)
}

/// The number of vertices in one letter, or after a tilde in three, and then a bit for each pair.
fn is_graph6(line: &[u8]) -> bool {
    let (size, bits) = match line {
        [b'~', rest @ ..] if rest.len() >= 3 => rest.split_at(3),
        _ => line.split_at(1),
    };
    line.iter().copied().all(is_six_bits) && {
        let size = size.iter().fold(0_u64, |size, &byte| size << 6 | u64::from(byte - 63));
        bits.len() as u64 == (size * size.saturating_sub(1) / 2).div_ceil(6)
    }
}

/// Text that is no instance, and would be misread or badly explained as a table.
fn no_instance(start: &[Line]) -> Option<&'static str> {
    let first = start[0];
    let has_line = |words: &[&str]| start.iter().any(|line| words.iter().any(|w| line.text.eq_ignore_ascii_case(w)));
    let is_cover = |line: &Line| line.starts_with("s") && line.words().nth(1) == Some("vc");
    let is_lp_solve = |line: &Line| line.text.ends_with(';') && (line.starts_with("max:") || line.starts_with("min:"));
    if has_line(&["rows", "subject to", "s.t.", "maximize", "minimize"]) || start.iter().any(is_lp_solve) {
        Some("a linear program; solve it with `ratiolab lp`")
    } else if start.iter().any(is_cover)
        || (first.starts_with("value") && first.words().nth(1).and_then(real).is_some())
    {
        Some("a solution, not an instance; check it with `ratiolab verify INSTANCE SOLUTION`")
    } else if first.text.starts_with(['<', '{', '[']) {
        Some("HTML, XML, JSON or TOML, not an instance in the TSPLIB, STP, DIMACS or CSV format")
    } else {
        None
    }
}

/// Refuses a long input by the sizes that its start declares, before the rest is read.
#[inline(never)]
pub fn check_declared_sizes(start: &str) -> Result<(), Error> {
    let start = &start[..start.rfind('\n').unwrap_or(0)];
    let first = first_lines(start);
    match declared(start) {
        Ok(Some(FileFormat::Tsplib)) => tsplib::check_declared_sizes(start),
        Ok(Some(FileFormat::Stp)) => stp::check_declared_sizes(start),
        Ok(Some(FileFormat::MatrixMarket)) => matrix_market::check_declared_sizes(start),
        Ok(Some(FileFormat::Dimacs)) => {
            let problem_line = lines::lines(start).find(|&line| dimacs::is_problem_line(line));
            problem_line.map_or(Ok(()), |line| dimacs::sizes(line).map(drop))
        }
        Ok(None) if !has_even_lines(&first) && metis::resembles(&first) => metis::check_declared_sizes(first[0]),
        Ok(None) if or_library::starts(&first) => or_library::sizes(first[0]).map(drop),
        _ => Ok(()),
    }
}

/// Whether the lines have equally many words, as the rows of a table do.
pub fn has_even_lines(start: &[Line]) -> bool {
    start.windows(2).all(|pair| pair[0].words().count() == pair[1].words().count())
}
