//! A faulty manifest is refused before any work, with its line and the fix.

use crate::support::*;

const FAMILY: &str = "[[instances]]\nproblem = 'tsp'\nfamily = 'uniform'\nsizes = [5]\n";
const FILES: &str = "[[instances]]\nproblem = 'tsp'\n";

#[test]
fn each_fault_names_its_line_and_cause() {
    let external = "[[external]]\nproblem = 'tsp'\n";
    for (manifest, line, cause) in [
        (format!("time_limt = 3\n{FAMILY}"), 1, "did you mean \"time_limit\""),
        (format!("time_limit = 0\n{FAMILY}"), 1, "positive"),
        (format!("time_limit = nan\n{FAMILY}"), 1, "positive"),
        (format!("seed = -1\n{FAMILY}"), 1, "whole number"),
        (format!("seed = 18446744073709551616\n{FAMILY}"), 1, "seed: expected a whole number"),
        (format!("time_limit = '3'\n{FAMILY}"), 1, "time_limit: expected a number, found the string \"3\""),
        (format!("time_limit = 1e999\n{FAMILY}"), 1, "time_limit: expected a number, found 1e999"),
        (format!("name = 2026-01-01\n{FAMILY}"), 1, "name: expected a string in quotes, found a date"),
        (format!("{FAMILY}relaxation = 1"), 5, "relaxation: expected true or false, found 1"),
        (format!("{FAMILY}from = [1]"), 5, "from: expected a number or a string, found a list"),
        (format!("{FAMILY}parameters = 2"), 5, "parameters: expected a table"),
        (format!("{FAMILY}parameters.dimension = [\n2,\n[3]]"), 7, "dimension: expected a number, a string"),
        (FAMILY.replace("[5]", "[\n5,\n5.5]"), 6, "sizes: expected a whole number, 0 or more, found 5.5"),
        (FAMILY.replace("[[instances]]", "[instances]"), 1, "double square brackets"),
        (format!("{FAMILY}{external}name = 'x'"), 5, "missing key \"command\""),
        (format!("{FAMILY}algoritms = []"), 5, "did you mean \"algorithms\""),
        (format!("{FAMILY}algorithms = [\n'double-tree',\n'cristofides']"), 7, "did you mean \"christofides\""),
        (format!("{FAMILY}algorithms = []"), 5, "empty"),
        (format!("{FAMILY}baseline = 'solved'"), 5, "did you mean \"solve\""),
        (format!("{FAMILY}optima = 'tsplb'"), 5, "did you mean \"tsplib\""),
        (format!("{FAMILY}count = 0"), 5, "at least 1"),
        (format!("{FAMILY}scale = 1"), 5, "between 2"),
        (format!("{FAMILY}count = 9000000000000000000"), 1, "10000000 runs"),
        (format!("{FAMILY}repeats = 9000000000000000000"), 1, "10000000 runs"),
        (format!("{FAMILY}files = ['*.tsp']"), 1, "not both"),
        (FAMILY.replace("uniform", "unifrom"), 3, "did you mean \"uniform\""),
        (FAMILY.replace("tsp", "stiener"), 2, "did you mean \"steiner\""),
        (FAMILY.replace("[5]", "[10000001]"), 4, "limit"),
        (FAMILY.replace("[5]", "5"), 4, "square brackets"),
        (FAMILY.replace("[5]", "[5"), 4, "array"),
        (format!("{FILES}files = ['sqare.tsp']"), 3, "did you mean \"square.tsp\""),
        (format!("{FILES}files = ['tsplib/*.tsp']"), 3, "ratiolab fetch tsplib"),
        (format!("{FILES}files = ['*.tsp']\ncount = 2"), 4, "only with family"),
        (format!("{FILES}files = ['*.tsp']\nfrom = 2"), 4, "path-tsp"),
        (format!("{FILES}files = ['*.tsp']\ncomplement = true"), 4, "vertex-cover"),
        (format!("{external}name = 'christofides'\ncommand = ['x']\n{FAMILY}"), 3, "already"),
        (format!("{external}name = 'x'\ncommand = ['x']\nratio = 0.5\n{FAMILY}"), 5, "at least 1"),
    ] {
        let folder = folder_with(&[("m.toml", &manifest), ("square.tsp", SQUARE)]);
        ratiolab(folder.path(), &["run", "m.toml"]).exits(2).says(&format!("m.toml:{line}: ")).says(cause);
        assert!(!folder.path().join("results").exists(), "{manifest}");
    }
}

#[test]
fn every_toml_form_of_a_number_or_a_table_means_the_same() {
    let plain = format!("seed = 4096\ntime_limit = 10\n{FAMILY}algorithms = ['double-tree']");
    let entry = "{ problem = 'tsp', family = 'uniform', sizes = [0b101], algorithms = ['double-tree'] }";
    let forms = [
        plain.clone(),
        plain.replace("10", "inf"),
        plain.replace("4096", "+4_096").replace("10", "1_0.0e0"),
        format!("seed = 0x1000\ntime_limit = 0o12\ninstances = [{entry}]"),
    ];
    let rows = forms.map(|text| {
        let folder = folder_with(&[("m.toml", &text)]);
        ratiolab(folder.path(), &["run", "m.toml"]).exits(0);
        timeless(&folder.path().join("results/m"))
    });
    assert_eq!(rows[0].0[0]["seed"], "4096");
    assert!(rows.iter().all(|found| *found == rows[0]));
}

#[test]
fn a_manifest_reads_the_same_however_it_was_saved() {
    let text = format!("# café\n{FAMILY}set = 'é'\nalgorithms = ['double-tree']\n");
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = text.chars().map(|letter| letter as u8).collect();
    let forms: [Vec<u8>; 5] = [
        text.clone().into(),
        utf16,
        latin1,
        text.replace('\n', "\r").into(),
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
    ];
    let rows = forms.map(|bytes| {
        let folder = folder_with(&[]);
        std::fs::write(folder.path().join("m.toml"), bytes).unwrap();
        ratiolab(folder.path(), &["run", "m.toml"]).exits(0);
        timeless(&folder.path().join("results/m"))
    });
    assert_eq!(rows[0].0[0]["set"], "é");
    assert!(rows.iter().all(|found| *found == rows[0]));
}

#[test]
fn files_are_found_beside_the_manifest_or_under_data() {
    let manifest = format!("{FILES}files = ['*.tsp']\nalgorithms = ['double-tree']");
    let folder = folder_with(&[("a [1]/m.toml", &manifest), ("a [1]/beside.tsp", SQUARE), ("data/under.tsp", SQUARE)]);
    for (more, name) in [(&[][..], "beside"), (&["--data", "data"], "under")] {
        ratiolab(folder.path(), &[&["run", "a [1]/m.toml", "--out", name], more].concat()).exits(0);
        assert_eq!(records(&read(folder.path().join(name).join("runs.csv")))[0]["instance"], name);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn patterns_reach_any_depth_and_any_name_but_a_hidden_one() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};

    let manifest = format!("{FILES}files = ['d/**/*.tsp']\nalgorithms = ['double-tree']");
    let folder =
        folder_with(&[("m.toml", &manifest), ("d/a.tsp", SQUARE), ("d/e/f/g.tsp", SQUARE), ("d/._a.tsp", "junk")]);
    std::fs::write(folder.path().join(OsStr::from_bytes(b"d/caf\xe9.tsp")), SQUARE).unwrap();
    ratiolab(folder.path(), &["run", "m.toml"]).exits(0);
    let rows = records(&read(folder.path().join("results/m/runs.csv")));
    assert_eq!(rows.iter().map(|row| row["instance"].as_str()).collect::<Vec<_>>(), ["a", "caf\u{fffd}", "g"]);
}
