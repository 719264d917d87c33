use super::*;

/// The cost, the checker's objection, or the reader's.
fn verdict<P: Format>(instance: &str, solution: &str) -> String {
    let loaded = load::<P>(instance);
    match P::read_solution(&source(solution).unwrap(), &loaded).map(|found| P::check(&loaded.instance, &found)) {
        Ok(Ok(cost)) => cost.to_string(),
        Ok(Err(invalid)) => format!("invalid: {}", invalid.describe(&|vertex| loaded.labels.name(vertex))),
        Err(error) => format!("unreadable: {error}"),
    }
}

#[test]
fn a_tour_is_read_in_every_usual_form() {
    for tour in [
        "NAME : t\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n2\n3\n4\n-1\nEOF\n",
        "tour_section:\n1 2 3 4 -1 -1",
        "1 2 3 4",
        "# by hand\n2\n3\n4\n1\n2\n",
        "[1, 2, 3, 4]",
        "4\n0 1 2 3\n",
    ] {
        assert_eq!(verdict::<Tsp>(POINTS, tour), "145", "{tour}");
    }
    assert_eq!(verdict::<Tsp>(POINT_TABLE, "TOUR_SECTION\n1 3 2 -1"), verdict::<Tsp>(POINT_TABLE, "A\nC\nB\n"));
    assert_eq!(verdict::<PathTsp>(POINTS, "1 2 3 4"), "100");
    assert_eq!(verdict::<GraphicTsp>("a b\nb c\n", "c a b"), "4");
}

#[test]
fn trees_and_covers_are_read_with_or_without_their_first_line() {
    for tree in ["VALUE 31.25\n1 2\n3 2\n", "c by hand\nE 1 2 30\nE 2 3 1.25\n", "1,2\n2,3\n", "VALUE 1\n1 2\n2 3\n"] {
        assert_eq!(verdict::<Steiner>(STP, tree), "3125", "{tree}");
    }
    for cover in ["c found\ns vc 3 2\n1\n3\n", "1 3", "3,1\n"] {
        assert_eq!(verdict::<VertexCover>(PACE, cover), "2", "{cover}");
    }
    assert_eq!(verdict::<VertexCover>("a b\nb c\n", "a\nc\n"), "2");
    assert_eq!(verdict::<VertexCover>("p td 2 0\n", ""), "0");
}

#[test]
fn a_wrong_solution_reaches_the_checker() {
    for (found, words) in [
        (verdict::<Tsp>(POINTS, "1 2 3 99"), "99"),
        (verdict::<Tsp>(POINTS, "0 1 2 3"), " 0"),
        (verdict::<Tsp>(POINTS, "1 2 3 -7"), "-7"),
        (verdict::<Tsp>(POINTS, "DIMENSION: 4\nTOUR_SECTION\n1 2 3 -1"), ""),
        (verdict::<Tsp>(POINT_TABLE, "A\nB\nZ\n"), "on line 3"),
        (verdict::<PathTsp>(POINTS, "1 2 3 4 1"), ""),
        (verdict::<Steiner>(STP, "1 2\n2 9\n"), "9"),
        (verdict::<VertexCover>(PACE, "s vc 3 2\n1\n"), "from 2 to 3"),
        (verdict::<VertexCover>("10 20\n20 30\n", "20\n25\n"), "on line 2"),
    ] {
        assert!(found.starts_with("invalid") && found.contains(words), "{found}");
    }
}

#[test]
fn a_solution_file_that_makes_no_sense_is_an_error() {
    for (found, words) in [
        (verdict::<Tsp>(POINTS, "1 2 three 4"), "file:1: expected a vertex"),
        (verdict::<Tsp>(POINTS, ""), "no cities"),
        (verdict::<Tsp>(POINTS, "DIMENSION: 5\nTOUR_SECTION\n1 2 3 4 -1"), "file:1: DIMENSION calls for 5"),
        (verdict::<Tsp>(POINTS, "TOUR_SECTION\n1 2 3 4 -1\n1 3 2 4 -1"), "file:3: a second tour"),
        (verdict::<Steiner>(STP, "1 2\n3\n"), "file:2: expected the two ends"),
        (verdict::<VertexCover>(PACE, "s vc 3 2\n2\n"), "calls for 2 vertices"),
        (verdict::<VertexCover>(PACE, "s vc 9 1\n2\n"), "a graph with 9 vertices"),
    ] {
        assert!(found.starts_with("unreadable") && found.contains(words), "{found}");
    }
}

#[test]
fn awkward_names_survive_a_solution_file() {
    let names = ["New York", "c", "EOF", "-1", "a, b", "TOUR_SECTION", "3", "\"q\" r"];
    let rows = names.iter().zip(0..).map(|(name, x)| format!("{x},0,\"{}\"\n", name.replace('"', "\"\"")));
    let loaded = load::<Tsp>(&format!("x,y,name\n{}", rows.collect::<String>()));
    let (tour, mut file) = (crate::tsp::Tour::new((0..names.len()).rev().collect()), Vec::new());
    Tsp::write_solution(&tour, &loaded, "tour", &mut file).unwrap();
    assert_eq!(Tsp::read_solution(&source(file).unwrap(), &loaded), Ok(tour));
}
