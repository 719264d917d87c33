//! SteinLib's STP format, and its PACE 2018 form without the first line.

use std::io::{self, Write};

use super::{
    dimacs,
    labels::Numbering,
    lines::{EDGES, Limit, Line, VERTICES, Words, lines, miscounted, other_problem, quoted, real, whole},
    parsed::{GraphFile, NetworkFile, Notes},
    weights::Scale,
};
use crate::model::text::one_line;
use crate::{
    model::{Decimal, Error, SharedSort},
    steiner::Network,
};

const DIRECTED: &str = "the directed Steiner tree problem";
const PRIZES: &str = "the prize-collecting Steiner tree problem";
const SUBGRAPH: &str = "the maximum node-weight connected subgraph problem (MWCS)";
const NODE_WEIGHTS: &str = "the node-weighted Steiner tree problem";

/// Keywords and section names that belong to other problems.
const FOREIGN_KEYWORDS: [(&str, &str); 13] = [
    ("a", DIRECTED),
    ("aa", DIRECTED),
    ("arcs", DIRECTED),
    ("tp", PRIZES),
    ("rootp", PRIZES),
    ("nw", NODE_WEIGHTS),
    ("nodeweights", NODE_WEIGHTS),
    ("hoplimit", "the hop-constrained Steiner tree problem"),
    ("hopconstraint", "the hop-constrained Steiner tree problem"),
    ("maximumdegrees", "the degree-constrained Steiner tree problem"),
    ("groups", "the group Steiner tree problem"),
    ("obstacles", "the obstacle-avoiding Steiner tree problem"),
    ("budget", "the Steiner tree problem with a budget"),
];

/// Phrases of a `Problem` comment that name another problem.
const FOREIGN_PHRASES: [(&str, &str); 3] =
    [("prize", PRIZES), ("connected subgraph", SUBGRAPH), ("node weighted", NODE_WEIGHTS)];

#[derive(Clone, Copy)]
enum Section {
    Comment,
    Graph,
    Terminals,
    Coordinates,
    Presolve,
    /// One that has no bearing on the optimum.
    Skipped,
}

/// A count and the line that declares it.
type Declared = Option<(usize, usize)>;

#[derive(Default)]
struct Reader {
    numbering: Option<Numbering>,
    declared_edges: Declared,
    declared_terminals: Declared,
    pairs: Vec<(usize, usize)>,
    weights: Vec<f64>,
    scale: Scale,
    terminals: Option<Vec<usize>>,
    root: Option<usize>,
    is_presolved: bool,
    fixed_cost: Option<f64>,
    display: Vec<(i64, [f64; 2])>,
    notes: Notes,
}

/// Whether only an STP file has such a line.
pub fn is_mark(line: Line) -> bool {
    let is_graph = |name: &str| name.eq_ignore_ascii_case("graph") || name.eq_ignore_ascii_case("comment");
    is_magic(line) || (line.starts_with("section") && line.words().nth(1).is_some_and(is_graph))
}

fn is_magic(line: Line) -> bool {
    line.text.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("33D3294"))
}

pub fn check_declared_sizes(start: &str) -> Result<(), Error> {
    for line in lines(start).skip_while(|line| !line.text.to_lowercase().ends_with("graph")).take(4) {
        let mut words = line.words();
        match words.next().map(str::to_lowercase).as_deref() {
            Some("nodes") => words.declared("Nodes", VERTICES)?,
            Some("edges") => words.declared("Edges", EDGES)?,
            _ => continue,
        };
    }
    Ok(())
}

pub fn read(text: &str) -> Result<NetworkFile, Error> {
    let mut reader = Reader::default();
    let mut lines = lines(text).filter(|line| !(dimacs::is_comment(line) && line.starts_with("c")));
    while let Some(line) = lines.next() {
        if line.starts_with("section") {
            reader.section(line, &mut lines)?;
        } else if line.starts_with("eof") {
            let ignored = lines.next().map(|line| line.error("the text after EOF is ignored"));
            reader.notes.warnings.extend(ignored);
            break;
        } else if !is_magic(line) && !line.starts_with("cost") {
            return Err(line.unexpected("SECTION or EOF"));
        }
    }
    reader.finish()
}

impl Reader {
    #[inline(never)]
    fn section<'a>(&mut self, heading: Line, lines: impl Iterator<Item = Line<'a>>) -> Result<(), Error> {
        let name = heading.words().skip(1).collect::<String>().to_lowercase();
        let section = match name.as_str() {
            "comment" | "comments" => Section::Comment,
            "graph" => Section::Graph,
            // A presolved file may go on to describe the instance that it came from.
            "terminals" if self.is_presolved && self.terminals.is_some() => Section::Skipped,
            "terminals" => Section::Terminals,
            "coordinates" => Section::Coordinates,
            "presolve" => Section::Presolve,
            "treedecomposition" | "drawing" | "solutions" => Section::Skipped,
            _ => {
                let cause = format!("unknown section {}; delete it if it has no bearing on the tree", quoted(&name));
                return Err(foreign(&name, heading).unwrap_or_else(|| heading.error(cause)));
            }
        };
        match section {
            Section::Terminals => _ = self.terminals.get_or_insert_default(),
            Section::Presolve => self.is_presolved = true,
            _ => {}
        }
        let mut keyword = String::new();
        for line in lines {
            let mut words = line.words();
            words.next().unwrap_or_default().clone_into(&mut keyword);
            keyword.make_ascii_lowercase();
            match (section, keyword.as_str()) {
                (_, "end") => return Ok(()),
                (_, "section" | "eof") => return Err(line.unexpected("END")),
                (Section::Comment, _) => self.comment(&keyword, line)?,
                (Section::Coordinates, _) => self.display.extend(position(words)),
                (Section::Presolve, "fixed") if self.fixed_cost.is_none() => {
                    self.fixed_cost = Some(self.scale.read(words.word("the fixed cost")?, line.number)?);
                }
                (Section::Presolve, "fixed") => return Err(line.error("the fixed cost is given twice")),
                (Section::Presolve | Section::Skipped, _) => {}
                (Section::Graph | Section::Terminals, _) => self.entry(&keyword, line, words)?,
            }
        }
        self.check_counts()?;
        Err(heading.error("this section has no END: the file is cut short"))
    }

    fn comment(&mut self, keyword: &str, line: Line) -> Result<(), Error> {
        let value = line.text[keyword.len()..].trim().trim_matches('"');
        if keyword == "name" {
            self.notes.title = Some(value.to_owned());
        } else if keyword == "problem" {
            let value = value.to_lowercase().replace('-', " ").split_whitespace().collect::<Vec<_>>().join(" ");
            if let Some((_, problem)) = FOREIGN_PHRASES.iter().find(|(phrase, _)| value.contains(phrase)) {
                return Err(other_problem(line.number, problem));
            }
        }
        Ok(())
    }

    /// A line of the graph or of its terminals.
    fn entry(&mut self, keyword: &str, line: Line, mut words: Words) -> Result<(), Error> {
        match (keyword, &mut self.numbering) {
            ("e", Some(numbering)) => {
                EDGES.admit(self.pairs.len(), line.number)?;
                self.pairs.push((numbering.read(&mut words)?, numbering.read(&mut words)?));
                self.weights.push(self.scale.read(words.word("a weight")?, line.number)?);
            }
            ("t", Some(numbering)) => {
                self.terminals.get_or_insert_default().push(numbering.read(&mut words)?);
                if words.clone().next().and_then(real).is_some() {
                    return Err(other_problem(
                        line.number,
                        &format!("a problem with node weights, such as {SUBGRAPH}"),
                    ));
                }
            }
            ("root", Some(numbering)) if self.root.is_none() => self.root = Some(numbering.read(&mut words)?),
            ("e" | "t" | "root", None) => return Err(line.error("`Nodes` must come before this line")),
            ("nodes", None) => self.numbering = Some(Numbering::new(words.declared("Nodes", VERTICES)?)),
            ("nodes" | "root", Some(_)) => return Err(line.error(format!("`{keyword}` is given twice"))),
            ("edges", _) => declare(&mut self.declared_edges, &mut words, "Edges", EDGES)?,
            ("terminals", _) => declare(&mut self.declared_terminals, &mut words, "Terminals", VERTICES)?,
            _ => return Err(foreign(keyword, line).unwrap_or_else(|| line.unexpected("an E line, a T line or END"))),
        }
        words.end()
    }

    fn check_counts(&self) -> Result<(), Error> {
        let terminals = self.terminals.as_ref().map_or(0, Vec::len);
        let counts =
            [("Edges", self.declared_edges, self.pairs.len()), ("Terminals", self.declared_terminals, terminals)];
        for (keyword, declared, found) in counts {
            if let Some((count, line)) = declared.filter(|&(count, _)| count != found) {
                return Err(miscounted(line, keyword, count, found, &keyword.to_lowercase()));
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<NetworkFile, Error> {
        self.check_counts()?;
        let Some(numbering) = self.numbering else {
            return Err(Error::new("the file has no `SECTION Graph` with `Nodes`; it may be cut short"));
        };
        if self.declared_edges.is_none() && self.pairs.is_empty() {
            let cause = "the file has no `Edges`; ratiolab does not solve Euclidean or rectilinear Steiner problems";
            return Err(Error::new(cause));
        }
        let first = numbering.first();
        let terminals = self.terminals.map(|listed| listed.into_iter().chain(self.root).map(|t| t - first).collect());
        self.display.sort_by_number(|&(vertex, _)| vertex);
        let is_complete = self.display.iter().map(|&(vertex, _)| vertex).eq((first as i64..).take(numbering.size));
        Ok(NetworkFile {
            graph: GraphFile::numbered(&numbering, self.pairs, self.notes),
            weights: self.weights,
            scale: self.scale,
            terminals,
            fixed_cost: self.fixed_cost.unwrap_or(0.0),
            display: self.display.into_iter().filter(|_| is_complete).map(|(_, point)| point).collect(),
        })
    }
}

/// Adds to a count, since a section may come in parts.
fn declare(declared: &mut Declared, words: &mut Words, keyword: &str, limit: Limit) -> Result<(), Error> {
    let earlier = declared.map_or(0, |(count, _)| count);
    *declared = Some((earlier + words.declared(keyword, limit)?, words.line));
    Ok(())
}

/// Positions only serve pictures, so one that cannot be read is no error.
fn position(mut words: Words) -> Option<(i64, [f64; 2])> {
    Some((whole(words.next()?)?, [real(words.next()?)?, real(words.next()?)?]))
}

fn foreign(keyword: &str, line: Line) -> Option<Error> {
    let (_, problem) = FOREIGN_KEYWORDS.iter().find(|(known, _)| *known == keyword)?;
    Some(other_problem(line.number, problem))
}

pub fn write(network: &Network, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let (graph, shown) = (network.graph(), |weight| Decimal::new(weight, network.decimals()));
    writeln!(out, "33D32945 STP File, STP Format Version 1.0\n")?;
    writeln!(out, "SECTION Comment\nName \"{}\"\nEND\n", one_line(name).replace('"', "'"))?;
    writeln!(out, "SECTION Graph\nNodes {}\nEdges {}", graph.size(), graph.edges().len())?;
    for edge in graph.edges() {
        writeln!(out, "E {} {} {}", edge.u + 1, edge.v + 1, shown(edge.weight))?;
    }
    writeln!(out, "END\n\nSECTION Terminals\nTerminals {}", network.terminals().len())?;
    for terminal in network.terminals() {
        writeln!(out, "T {}", terminal + 1)?;
    }
    writeln!(out, "END\n")?;
    if let Some(points) = network.display() {
        writeln!(out, "SECTION Coordinates")?;
        for ([x, y], vertex) in points.iter().zip(1..) {
            writeln!(out, "DD {vertex} {x} {y}")?;
        }
        writeln!(out, "END\n")?;
    }
    if network.fixed_cost() != 0 {
        writeln!(out, "SECTION Presolve\nFixed {}\nEND\n", shown(network.fixed_cost()))?;
    }
    writeln!(out, "EOF")
}
