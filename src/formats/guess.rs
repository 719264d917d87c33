//! Choosing how to read a file. Keywords settle it. Without them, every reading that fits is gathered, and the
//! problem and then the extension choose among them. If two remain, the file is refused.

use std::path::Path;

use super::{
    FileFormat, Source, counted_edges,
    detect::{declared, first_lines, has_even_lines},
    file_format::{Choice, Holding},
    lines::{lines, whole},
    matrix_market, metis, or_library,
    table::{Likeness, Shape, Table},
};
use crate::model::{CollectVec, Error};

const EXTENSIONS: [(FileFormat, &[&str]); 8] = [
    (FileFormat::Metis, &["graph", "metis", "chaco"]),
    (FileFormat::MatrixMarket, &["mtx", "mm"]),
    (FileFormat::Qs, &["qs"]),
    (FileFormat::CountedEdges, &["edg"]),
    (FileFormat::Points, &["xy", "pts", "points", "coords", "tsp"]),
    (FileFormat::Matrix, &["dist", "distances"]),
    (FileFormat::Adjacency, &["adj"]),
    (FileFormat::Edges, &["edges", "edgelist", "el", "gr", "col", "clq", "mis"]),
];

const MAYBE_POINTS: &str = "these whole numbers are read as edges; if they are points, pass --problem tsp";
const MAYBE_ADJACENCY: &str =
    "this is read as a distance matrix; if it is an adjacency matrix, pass --problem vertex-cover";

/// The readings that fit a file, the most natural first.
#[derive(Default)]
struct Readings {
    formats: Vec<FileFormat>,
    doubt: Option<&'static str>,
}

/// If no reading holds what is `wanted`, the most natural one is chosen, for the caller to say what the file is.
pub fn choose(source: &Source, wanted: Option<Holding>, told: Option<FileFormat>) -> Result<Choice, Error> {
    let text = source.text();
    if let Some(format) = told.map_or_else(|| declared(text), |format| Ok(Some(format)))? {
        return Ok(Choice { format, is_guess: false, doubt: None });
    }
    let named = by_extension(source.path());
    let mut readings = Readings { formats: under_counts(text, named), doubt: None };
    if readings.formats.is_empty() {
        readings = as_table(&Table::new(text)?, wanted, named)?;
    } else if has_even_lines(&first_lines(text)) {
        // The first line could as well be a row.
        let table = Table::new(text).and_then(|table| as_table(&table, wanted, named));
        readings.formats.extend(table.unwrap_or_default().formats);
    }
    let Readings { mut formats, doubt } = readings;
    let mut narrow = |keeps: &dyn Fn(&FileFormat) -> bool| {
        if formats.iter().any(keeps) {
            formats.retain(keeps);
        }
    };
    narrow(&|format| wanted.is_none_or(|wanted| format.can_hold(wanted)));
    narrow(&|&format| named == Some(format));
    let suggested = named.map(|named| if named.can_hold(Holding::Graph) { Holding::Graph } else { Holding::Cities });
    narrow(&|format| suggested.is_some_and(|suggested| format.can_hold(suggested)));
    match formats[..] {
        [format] => Ok(Choice { format, is_guess: true, doubt }),
        [format, ..] if wanted.is_some_and(|wanted| !format.can_hold(wanted)) => {
            Ok(Choice { format, is_guess: true, doubt: None })
        }
        _ => Err(ambiguous(&formats)),
    }
}

fn ambiguous(formats: &[FileFormat]) -> Error {
    let each = formats.iter().map(|format| format!("{} (--format {format})", format.description()));
    let readings = each.collect_vec().join(" or ");
    let tip = if formats == [FileFormat::Edges, FileFormat::Points] {
        ". These whole numbers could be points or edges: the header x,y or source,target settles it too, and so does \
         --problem tsp or --problem vertex-cover"
    } else {
        ""
    };
    Error::new(format!("the file is ambiguous: it could be {readings}; say which{tip}"))
}

fn by_extension(path: &Path) -> Option<FileFormat> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    let (_, extension) = name.trim_end_matches(".gz").rsplit_once('.')?;
    EXTENSIONS.iter().find(|(_, extensions)| extensions.contains(&extension)).map(|&(format, _)| format)
}

/// The formats that start with the numbers of vertices and edges. A file that fits none, but is no table either,
/// goes to the one that it resembles most, whose reader then names the fault.
#[inline(never)]
fn under_counts(text: &str, named: Option<FileFormat>) -> Vec<FileFormat> {
    let start = first_lines(text);
    let counts: Option<Vec<i64>> = start[0].words().take(5).map(whole).collect();
    let Some(counts) = counts.filter(|counts| (2..=4).contains(&counts.len()) && counts[0] > 0) else {
        return Vec::new();
    };
    let is_qs_named = named == Some(FileFormat::Qs);
    let fits = [
        (FileFormat::Metis, metis::read(text).is_ok_and(|file| metis::has_every_line(text, &file))),
        (FileFormat::MatrixMarket, counts.len() == 3 && matrix_market::read(text).is_ok()),
        (FileFormat::Qs, (is_qs_named || counts[1] > 0) && counted_edges::qs_points(text).is_ok()),
    ];
    let mut formats = fits.into_iter().filter(|&(_, fits)| fits).map(|(format, _)| format).collect_vec();
    let is_even = has_even_lines(&start);
    let has_weighted_edges = or_library::starts(&start) && !(counts == [3, 3] && is_matrix(text));
    if !formats.is_empty() {
        if has_weighted_edges && or_library::read(text).is_ok_and(|file| file.terminals.is_some()) {
            formats.push(FileFormat::OrLibrary);
        } else if counts.len() == 2 && counts[1] > 0 && counted_edges::read(text).is_ok() {
            formats.push(FileFormat::CountedEdges);
        }
        return formats;
    }
    let is_metis = metis::resembles(&start);
    let closest = match named {
        Some(FileFormat::Metis) if is_metis || !(is_even || has_weighted_edges) => FileFormat::Metis,
        Some(FileFormat::Qs) if counts.len() == 2 && !has_weighted_edges => FileFormat::Qs,
        Some(FileFormat::MatrixMarket) if counts.len() == 3 && counts[0] == counts[1] => FileFormat::MatrixMarket,
        Some(FileFormat::CountedEdges) if counted_edges::read(text).is_ok() => FileFormat::CountedEdges,
        _ if is_metis && !is_even && !or_library::resembles(&start) => FileFormat::Metis,
        _ if has_weighted_edges && lines(text).count() as i64 - 1 == counts[1] => FileFormat::CountedEdges,
        _ if has_weighted_edges => FileFormat::OrLibrary,
        _ => return Vec::new(),
    };
    vec![closest]
}

fn is_matrix(text: &str) -> bool {
    Table::new(text).is_ok_and(|table| table.is_counted() && table.shape() == Ok(Shape::Matrix))
}

fn as_table(table: &Table, wanted: Option<Holding>, named: Option<FileFormat>) -> Result<Readings, Error> {
    use FileFormat::{Adjacency, Distances, Edges, Matrix, Points};
    let sure = |formats: &[FileFormat]| Readings { formats: formats.to_vec(), doubt: None };
    let doubtful = |format, doubt| Readings { formats: vec![format], doubt: Some(doubt) };
    let wants_cities = wanted == Some(Holding::Cities);
    Ok(match table.shape()? {
        Shape::Points => sure(&[Points]),
        Shape::Matrix => match table.likeness_to_adjacency() {
            Likeness::Unlike => sure(&[Matrix]),
            Likeness::Possible if wanted.is_none() && named.is_none() => doubtful(Matrix, MAYBE_ADJACENCY),
            _ => sure(&[Matrix, Adjacency]),
        },
        Shape::Edges if wants_cities && table.has_third_column() => sure(&[Distances]),
        Shape::Edges => sure(&[Edges]),
        _ if wants_cities && table.has_third_column() => match table.has_running_numbers() {
            false => sure(&[Distances]),
            true if table.is_short() && table.distances().is_ok() => sure(&[Points, Distances]),
            true => sure(&[Points]),
        },
        _ if !wants_cities
            && table.has_third_column()
            && table.row_count()? == 3
            && table.likeness_to_adjacency() == Likeness::Like =>
        {
            sure(&[Edges, Adjacency])
        }
        _ if wanted.is_some() || named.is_some() => sure(&[Edges, Points]),
        shape => match (table.likeness_to_edges(), table.is_counted(), shape == Shape::LikelyEdges) {
            (Likeness::Unlike, true, _) if !table.has_third_column() => sure(&[Points]),
            (Likeness::Like, false, true) => sure(&[Edges]),
            (Likeness::Like, true, true) | (Likeness::Possible, false, true) => doubtful(Edges, MAYBE_POINTS),
            _ => sure(&[Edges, Points]),
        },
    })
}
