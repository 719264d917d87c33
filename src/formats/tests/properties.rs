//! Round trips, and damaged files.

use proptest::{collection::vec, prelude::*, sample::select};

use super::*;
use crate::{
    graph::Edge,
    graphic_tsp::GraphicInstance,
    model::{Decimal, random::seeded},
    path_tsp::PathInstance,
    steiner::{Network, Tree},
    tsp::{Metric, Tour},
    vertex_cover::{Cover, CoverGraph},
};

const METRICS: [Metric; 7] = [
    Metric::Euclidean,
    Metric::Manhattan,
    Metric::Maximum,
    Metric::Ceiling,
    Metric::Geo,
    Metric::Att,
    Metric::GreatCircle,
];
const SPLINTERS: [&str; 24] = [
    "",
    "\n",
    " ",
    "\t",
    ",",
    ";",
    "\"",
    "#",
    ":",
    "-",
    "-1",
    "0",
    "7",
    ".",
    "e9",
    "1e308",
    "nan",
    "é",
    "\0",
    "99999999999999999999",
    "-9223372036854775808",
    "\nEOF\n",
    "\nEND\n",
    "\nFIXED_EDGES_SECTION\n",
];

/// Writes and reads an instance and a solution, feasible or not, under a name that tries to break the file.
fn assert_round_trip<P: Format<Solution: PartialEq + std::fmt::Debug>>(instance: &P::Instance, solution: &P::Solution) {
    let (name, mut file) = ("a \"name\"\nEOF", Vec::new());
    P::write(instance, name, &mut file).unwrap();
    let text = String::from_utf8(file).unwrap();
    assert_eq!(read(&text).unwrap().identity, (P::NAME, fingerprint::<P>(instance)), "{text}");
    let (loaded, mut file) = (load::<P>(&text), Vec::new());
    P::write_solution(solution, &loaded, name, &mut file).unwrap();
    assert_eq!(P::read_solution(&source(file).unwrap(), &loaded).as_ref(), Ok(solution));
}

/// The decimals that a reader would find: no more than the weights need.
fn needed(weights: impl IntoIterator<Item = Cost>, decimals: u32) -> u32 {
    if weights.into_iter().any(|weight| Decimal::new(weight, decimals).decimals() == decimals) { decimals } else { 0 }
}

fn assert_cities_round_trip(cities: Cities) {
    let (size, tour) = (cities.size(), Tour::new((0..cities.size()).rev().collect()));
    assert_round_trip::<Tsp>(&cities, &tour);
    if size > 1 {
        assert_round_trip::<PathTsp>(&PathInstance::new(cities, size - 1, (size - 1) / 2).unwrap(), &tour);
    }
}

/// Whatever the bytes, each reader returns.
fn read_in_every_way(bytes: &[u8]) {
    fn read_as<P: Format>(source: &Source, sample: &str) {
        let _ = P::read(source, &ReadOptions::default());
        let loaded = load::<P>(sample);
        if let Ok(Err(invalid)) = P::read_solution(source, &loaded).map(|found| P::check(&loaded.instance, &found)) {
            invalid.describe(&|vertex| loaded.labels.name(vertex));
        }
    }
    let Ok(source) = source(bytes) else { return };
    assert!(
        source
            .clone()
            .problem(None)
            .map_or_else(|error| error.to_string().starts_with("file"), |name| !name.is_empty())
    );
    read_as::<Tsp>(&source, POINTS);
    read_as::<PathTsp>(&source, POINT_TABLE);
    read_as::<GraphicTsp>(&source, HCP);
    read_as::<Steiner>(&source, STP);
    read_as::<VertexCover>(&source, "10 20\n");
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn points_survive_writing_and_reading(
        metric in select(&METRICS[..]),
        points in vec([-90.0..90.0, -180.0..180.0, -1e-3..1e6], 1..9),
        is_flat: bool,
        decimals in 0_u32..3,
    ) {
        let is_flat = is_flat || matches!(metric, Metric::Geo | Metric::GreatCircle);
        let points = points.into_iter().map(|[x, y, z]| [x, y, if is_flat { 0.0 } else { z }]).collect();
        assert_cities_round_trip(Cities::from_points(metric, points).unwrap().with_decimals(decimals));
    }

    #[test]
    fn matrices_survive_writing_and_reading(size in 1_usize..7, weights in vec(0..1_i64 << 50, 36), decimals in 0_u32..19) {
        let matrix = (0..size * size).map(|at| weights[(at / size).min(at % size) * 6 + (at / size).max(at % size)]);
        let cities = Cities::from_matrix(size, matrix.collect()).unwrap();
        let decimals = needed(distances(&cities), decimals);
        assert_cities_round_trip(cities.with_decimals(decimals));
    }

    #[test]
    fn graphs_survive_writing_and_reading(
        size in 1_usize..9,
        extra in vec((0_usize..9, 0_usize..9), 0..12),
        weights in vec(0..1_i64 << 40, 20),
        fixed in 0..3_i64,
        decimals in 0_u32..5,
    ) {
        let extra: Vec<_> = extra.into_iter().map(|(u, v)| (u % size, v % size)).collect();
        let some: Vec<_> = extra.iter().map(|&(u, _)| u).collect();
        assert_round_trip::<VertexCover>(&CoverGraph::new(size, extra.clone()).unwrap(), &Cover::new(some.clone()));

        let pairs: Vec<_> = (1..size).map(|vertex| (vertex / 2, vertex)).chain(extra).collect();
        assert_round_trip::<GraphicTsp>(&GraphicInstance::new(size, pairs.clone()).unwrap(), &Tour::new((0..size).collect()));

        let edges = pairs.iter().zip(weights).map(|(&(u, v), weight)| Edge::new(u, v, weight)).collect();
        let network = Network::new(size, edges, some).unwrap().with_fixed_cost(fixed).unwrap();
        let decimals = needed(network.graph().edges().iter().map(|edge| edge.weight).chain([fixed]), decimals);
        assert_round_trip::<Steiner>(&network.with_decimals(decimals), &Tree::new(pairs));
    }

    #[test]
    fn trailing_zeros_and_decimal_commas_do_not_change_points(points in vec([-99_999..99_999, 0..999], 1..9), zeros in 1_usize..9) {
        let table = |show: &dyn Fn(f64) -> String, separator: &str| {
            let rows = points.iter().map(|point| point.map(|hundredths| show(f64::from(hundredths) / 100.0)).join(separator));
            format!("x{separator}y\n{}\n", rows.collect::<Vec<_>>().join("\n"))
        };
        let padded = table(&|value| format!("{value:.2}{}", "0".repeat(zeros)).replace('.', ","), ";");
        assert_same(&table(&|value| value.to_string(), ","), padded);
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    #[ignore = "slow without optimisation"]
    fn a_damaged_file_gives_an_instance_or_an_error(
        sample in select([&SAMPLES[..], &["DIMENSION: 4\nTOUR_SECTION\n1 2 3 4 -1\n", "s vc 2 1\n10\n"]].concat()),
        edits in vec((0.0..1.0, 0_usize..6, select(&SPLINTERS[..])), 1..5),
    ) {
        let mut bytes = sample.as_bytes().to_vec();
        for (place, length, splinter) in edits {
            let start = (place * bytes.len() as f64) as usize;
            bytes.splice(start..bytes.len().min(start + length), splinter.bytes());
        }
        read_in_every_way(&bytes);
    }
}
