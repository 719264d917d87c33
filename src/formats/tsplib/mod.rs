//! The TSPLIB format: cities by coordinates or by a matrix, and the graphs of `.hcp` files.

mod header;
mod layout;
mod matrix;
mod sections;
mod write;

pub use header::{Entry, is_mark};
pub use write::{write_cities, write_graph};

use super::{
    labels::Numbering,
    lines::{Line, lines, other_problem, quoted},
    parsed::{CityFile, GraphFile, Notes},
};
use crate::{model::Error, tsp::Cities};
use header::{Header, Weights};
use matrix::Matrix;

/// What a file holds.
pub enum Content {
    Cities(CityFile),
    Graph(GraphFile),
}

/// The sections read so far. Vertices are as the file numbers them.
#[derive(Default)]
struct Data {
    /// The names of the sections.
    seen: Vec<String>,
    numbering: Option<Numbering>,
    points: Option<Vec<[f64; 3]>>,
    display: Option<Vec<[f64; 3]>>,
    matrix: Option<Matrix>,
    edges: Option<Vec<(usize, usize)>>,
    fixed_edge: Option<(usize, usize)>,
    warnings: Vec<Error>,
}

pub fn check_declared_sizes(start: &str) -> Result<(), Error> {
    let mut header = Header::default();
    let entries = lines(start).map_while(Entry::of).take_while(|entry| !entry.is_section());
    entries.filter(|entry| entry.key != "TYPE").try_for_each(|entry| header.read(&entry))
}

/// Whether a file is of type HCP, and whether it fixes an edge, without reading its numbers.
pub fn glance(text: &str) -> Result<(bool, bool), Error> {
    let (mut header, mut lines) = (Header::default(), lines(text));
    while let Some(line) = lines.next() {
        let Some(entry) = Entry::of(line) else { continue };
        match entry.key.as_str() {
            "TYPE" => header.read(&entry)?,
            "FIXED_EDGES_SECTION" if lines.peek().is_some_and(|&next| is_data(next) && !next.starts_with("-1")) => {
                return Ok((header.is_graph, true));
            }
            "EOF" => break,
            _ => {}
        }
    }
    Ok((header.is_graph, false))
}

pub fn read(text: &str) -> Result<Content, Error> {
    let (mut header, mut data, mut lines) = (Header::default(), Data::default(), lines(text));
    while let Some(line) = lines.next() {
        let entry = Entry::of(line).ok_or_else(|| line.unexpected("a keyword such as NODE_COORD_SECTION"))?;
        if entry.key == "EOF" {
            header.warnings.extend(lines.next().map(|line| line.error("the text after EOF is ignored")));
            break;
        } else if entry.is_section() {
            let is_remark = |line: &Line| Entry::of(*line).is_some_and(|entry| entry.key == "COMMENT");
            let body = std::iter::from_fn(|| lines.next_if(|line| is_data(*line) || is_remark(line)));
            let on_heading = Some(entry.value).filter(|value| value.words().next().is_some());
            data.section(&entry, &header, on_heading.into_iter().chain(body.filter(|line| !is_remark(line))))?;
        } else {
            header.read(&entry)?;
        }
    }
    data.finish(header)
}

/// A line of a matrix can start with a word such as `inf`, so only what is surely a keyword ends a section.
fn is_data(line: Line) -> bool {
    !Entry::of(line).is_some_and(|entry| entry.is_certain())
}

impl Data {
    fn section<'a>(
        &mut self,
        heading: &Entry,
        header: &Header,
        body: impl Iterator<Item = Line<'a>>,
    ) -> Result<(), Error> {
        let (name, line) = (heading.key.as_str(), heading.value);
        if self.seen.contains(&heading.key) {
            return Err(line.error(format!("{name} is given twice")));
        }
        self.seen.push(heading.key.clone());
        let needs = |keyword: &str| line.error(format!("{keyword} must come before {name}"));
        let dimension = header.dimension.ok_or_else(|| needs("DIMENSION"))?;
        let numbering = self.numbering.get_or_insert_with(|| Numbering::new(dimension.size));
        match name {
            "NODE_COORD_SECTION" => {
                let axes = match header.weights {
                    Some(Weights::Points(_, axes)) => axes..=axes,
                    None if !header.is_graph => return Err(needs("EDGE_WEIGHT_TYPE, such as EUC_2D,")),
                    _ => 2..=3,
                };
                self.points = Some(sections::points(body, dimension, axes, numbering, &mut self.warnings)?);
            }
            "DISPLAY_DATA_SECTION" => {
                self.display = Some(sections::points(body, dimension, 2..=3, numbering, &mut self.warnings)?)
            }
            "EDGE_WEIGHT_SECTION" => {
                if header.weights != Some(Weights::Explicit) {
                    return Err(needs("EDGE_WEIGHT_TYPE: EXPLICIT"));
                }
                let layout = header.layout.ok_or_else(|| needs("EDGE_WEIGHT_FORMAT, such as FULL_MATRIX,"))?;
                self.matrix = Some(matrix::read(body, dimension, layout, &mut self.warnings)?);
            }
            "EDGE_DATA_SECTION" if header.is_graph => {
                self.edges = Some(sections::edges(line, body, header.has_adjacency_lists, numbering)?);
            }
            "EDGE_DATA_SECTION" => return Err(other_problem(line.number, "the TSP on a weighted incomplete graph")),
            "FIXED_EDGES_SECTION" => self.fixed_edge = sections::fixed_edge(line, body, numbering)?,
            "DEMAND_SECTION" | "DEPOT_SECTION" => return Err(other_problem(line.number, "vehicle routing (CVRP)")),
            "TOUR_SECTION" => return Err(header::is_a_tour(line)),
            _ => return Err(line.error(format!("unknown section {}", quoted(name)))),
        }
        Ok(())
    }

    #[inline(never)]
    fn finish(self, header: Header) -> Result<Content, Error> {
        let missing = |section: &str| Error::new(format!("the file has no {section}; it may be cut short"));
        let size = header.dimension.ok_or_else(|| missing("DIMENSION"))?.size;
        let numbering = self.numbering.unwrap_or_else(|| Numbering::new(size));
        let mut notes = Notes { labels: numbering.labels(), title: header.title, warnings: header.warnings };
        notes.warnings.extend(self.warnings);
        if header.is_graph {
            if self.fixed_edge.is_some() {
                return Err(Error::new("ratiolab does not solve the Hamiltonian cycle problem with fixed edges"));
            }
            let pairs = self.edges.ok_or_else(|| missing("EDGE_DATA_SECTION"))?;
            return Ok(Content::Graph(GraphFile::numbered(&numbering, pairs, notes)));
        }

        let (cities, display) = match header.weights.ok_or_else(|| missing("EDGE_WEIGHT_TYPE"))? {
            Weights::Explicit => {
                let Matrix { entries, decimals } = self.matrix.ok_or_else(|| missing("EDGE_WEIGHT_SECTION"))?;
                let cities = Cities::from_matrix(size, entries).map(|cities| cities.with_decimals(decimals));
                (cities, self.display.or(self.points))
            }
            Weights::Points(metric, axes) => {
                let (points, display) = match (self.points, self.display) {
                    (Some(points), display) => (points, display),
                    (None, Some(display)) if axes == 2 => {
                        let cause = "there is no NODE_COORD_SECTION, so DISPLAY_DATA_SECTION gives the coordinates";
                        notes.warnings.push(Error::new(cause));
                        (display.into_iter().map(|[x, y, _]| [x, y, 0.0]).collect(), None)
                    }
                    (None, _) => return Err(missing("NODE_COORD_SECTION")),
                };
                (Cities::from_points(metric, points).map(|cities| cities.with_decimals(header.decimals)), display)
            }
        };
        let mut cities = cities.map_err(|invalid| notes.refusal(invalid))?;
        if let Some(display) = display {
            cities = cities.with_display(display.into_iter().map(|[x, y, _]| [x, y]).collect());
        }
        if rounding_erases_distances(&cities) {
            notes.warnings.push(Error::new(
                "TSPLIB rounds each distance to a whole number, which erases the distances between these cities; \
                 scale the coordinates up, or give them as a CSV file with the header x,y",
            ));
        }
        let fixed_edge = self.fixed_edge.map(|(u, v)| (u - numbering.first(), v - numbering.first()));
        Ok(Content::Cities(CityFile { cities, fixed_edge, notes }))
    }
}

/// Judged by each city and the next one at another point: a tenth of them are 0 apart, or all
/// are within a unit of each other on every axis.
fn rounding_erases_distances(cities: &Cities) -> bool {
    let Some((metric, points)) = cities.points() else { return false };
    let steps = || (1..points.len()).filter(|&city| points[city - 1] != points[city]);
    let erased = steps().filter(|&city| cities.distance(city - 1, city) == 0).count();
    let is_near_first = |point: &[f64; 3]| point.iter().zip(points[0]).all(|(a, b)| (a - b).abs() < 1.0);
    let is_tiny = !header::is_spherical(metric) && points.iter().all(is_near_first);
    steps().next().is_some() && (is_tiny || 10 * erased >= steps().count())
}
