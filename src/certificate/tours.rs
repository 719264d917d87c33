//! Tours and paths. A variable is an edge, and a path is a tour with a free edge between its ends.

use super::{
    node::{Node, Program, Row, Term},
    text::{Line, Lines},
    tree::{self, Rules},
};
use crate::{
    graph::Graph,
    model::{Cost, Error},
    tsp::Cities,
};

const MOST_CITIES: usize = 20_000;
/// The most vertices in a part of a graph, whose distances are stored.
const MOST_VERTICES: usize = 5_000;
const MOST_EDGES: usize = 2_000_000;
const MOST_HANDLES: i128 = 1_000;

type Distance<'a> = &'a dyn Fn(usize, usize) -> Cost;

/// One part, with every city.
pub fn of_cities(lines: &mut Lines, cities: &Cities, ends: Option<(usize, usize)>) -> Result<i128, Error> {
    let mut line = lines.expect("part")?;
    line.require(cities.size() <= MOST_CITIES, "the part passes the limit of 20,000 cities")?;
    let (bound, order) = (line.cost()?, distinct_vertices(&mut line, cities.size())?);
    line.require(order.len() == cities.size(), "the part must list every city")?;
    if let Some((from, to)) = ends {
        let listed = (order[0], order[order.len() - 1]);
        line.require(listed == (from, to) || listed == (to, from), "the path's ends must come first and last")?;
    }
    let rules = TourRules { size: order.len(), is_path: ends.is_some() };
    rules.check(lines, &line, &|u, v| cities.distance(order[u], order[v]), bound)?;
    Ok(bound.into())
}

/// Parts that hold every edge, and that meet like the branches of a tree. A closed walk then tours each of them.
pub fn of_graph(lines: &mut Lines, graph: &Graph) -> Result<i128, Error> {
    let (mut total, mut joined) = (0, 1);
    let mut is_held = vec![false; graph.edges().len()];
    while lines.next_is("part") {
        let mut line = lines.expect("part")?;
        let (bound, order) = (line.cost()?, distinct_vertices(&mut line, graph.size())?);
        let size = order.len();
        line.require((2..=MOST_VERTICES).contains(&size), "a part must have from 2 to 5,000 vertices")?;
        joined += size - 1;
        line.require(joined <= graph.size(), "the parts overlap too much")?;
        let mut neighbours = vec![Vec::new(); size];
        for u in 0..size {
            for v in 0..size {
                if let Some(edge) = graph.edge_between(order[u], order[v]) {
                    is_held[edge] = true;
                    neighbours[u].push(v);
                }
            }
        }
        let hops: Option<Vec<_>> = (0..size).map(|source| hops_from(source, &neighbours)).collect();
        let hops = hops.ok_or_else(|| line.refusal("the part is not connected"))?;
        TourRules { size, is_path: false }.check(lines, &line, &|u, v| hops[u][v].into(), bound)?;
        total += i128::from(bound);
    }
    if is_held.contains(&false) {
        return Err(Error::new("an edge of the graph is in no part"));
    }
    Ok(total)
}

fn distinct_vertices(line: &mut Line, count: usize) -> Result<Vec<usize>, Error> {
    let order = line.indices(count)?;
    let mut sorted = order.clone();
    sorted.sort_unstable();
    line.require(sorted.windows(2).all(|pair| pair[0] != pair[1]), "the part lists a vertex twice")?;
    Ok(order)
}

/// `None` unless every vertex is reached.
fn hops_from(source: usize, neighbours: &[Vec<usize>]) -> Option<Vec<u16>> {
    let (mut hops, mut queue) = (vec![u16::MAX; neighbours.len()], vec![source]);
    hops[source] = 0;
    let mut done = 0;
    while queue.len() < neighbours.len() {
        let vertex = *queue.get(done)?;
        done += 1;
        for &next in &neighbours[vertex] {
            if hops[next] == u16::MAX {
                hops[next] = hops[vertex] + 1;
                queue.push(next);
            }
        }
    }
    Some(hops)
}

/// The cities are numbered by their places in the part. A path runs from the first to the last.
struct TourRules {
    size: usize,
    is_path: bool,
}

impl TourRules {
    fn check(&self, lines: &mut Lines, part: &Line, distance: Distance, bound: Cost) -> Result<(), Error> {
        if self.size < 3 {
            let legs = if self.is_path { 1 } else { 2 };
            let length = if self.size == 2 { legs * distance(0, 1) } else { 0 };
            return part.require(bound <= length, "the bound is above the only tour");
        }
        let root = self.root(&mut lines.expect("penalties")?, distance, bound)?;
        tree::check(lines, self, root, bound)
    }

    /// The program over the edges that are in a 1-tree, under the penalties, which costs less than the bound.
    #[inline(never)]
    fn root(&self, line: &mut Line, distance: Distance, bound: Cost) -> Result<Node, Error> {
        let (size, unit) = (self.size, line.unit()?);
        let penalties: Result<Vec<_>, _> = (0..size).map(|_| line.number(-(1 << 62)..=1 << 62)).collect();
        let penalties = penalties?;
        line.end()?;
        let is_free = |u, v| self.is_path && (u, v) == (0, size - 1);
        let cost = |u, v| if is_free(u, v) { 0 } else { distance(u, v) };
        // A weight is below 2^95, so no sum of them overflows.
        let weight = |u, v| unit * i128::from(cost(u, v)) + penalties[u] + penalties[v];

        let tree = prim(size, &weight);
        let mut at_first: Vec<_> = (1..size).map(|city| (!is_free(0, city), weight(0, city))).collect();
        at_first.sort_unstable();
        let (kept, replaceable) = (at_first[0].1, at_first[1].1);
        let lightest = kept + replaceable + tree.iter().map(|joined| joined.1).sum::<i128>();
        let room = unit * i128::from(bound - 1) + 2 * penalties.iter().sum::<i128>() - lightest;

        let mut edges = Vec::new();
        if room >= 0 {
            let survives = |&city: &usize| is_free(0, city) || weight(0, city) - replaceable <= room;
            edges.extend((1..size).filter(survives).map(|city| (0, city)));
            for (place, &(u, _)) in tree.iter().enumerate() {
                // In Prim's order, this is the heaviest edge on the tree's path from `u` to `v`.
                let mut heaviest = i128::MIN;
                for &(v, joined_by) in &tree[place + 1..] {
                    heaviest = heaviest.max(joined_by);
                    if weight(u, v) - heaviest <= room {
                        edges.push((u.min(v), u.max(v)));
                    }
                }
                line.require(edges.len() <= MOST_EDGES, "more than the limit of 2,000,000 edges survive")?;
            }
        }
        edges.sort_unstable();
        let mut program = Program { arcs: vec![Vec::new(); size], ..Program::default() };
        for (variable, (u, v)) in (0..).zip(edges) {
            program.costs.push(cost(u, v));
            program.arcs[u].push((v as u32, variable));
            program.arcs[v].push((u as u32, variable));
        }
        let mut root = Node::root(program);
        root.closed = room < 0;
        Ok(root)
    }

    /// A tour crosses the border of a set at least twice, and just twice if one side is a city or the path's ends.
    fn border(&self, line: &mut Line) -> Result<Row, Error> {
        let set = line.set(self.size)?;
        let (inside, outside) = (set.len(), self.size - set.len());
        let has_ends = [set.contains(0), set.contains(self.size - 1)];
        let is_ends = (inside == 2 && has_ends == [true; 2]) || (outside == 2 && has_ends == [false; 2]);
        let is_exact = inside == 1 || outside == 1 || (self.is_path && is_ends);
        Ok(Row { terms: vec![(1, Term::Border(set))], lower: 2, upper: is_exact.then_some(2) })
    }

    /// Nested handles, and an odd number of disjoint teeth that each of them splits. With one handle it is a comb.
    #[inline(never)]
    fn star(&self, line: &mut Line) -> Result<Row, Error> {
        let handles = line.number(1..=MOST_HANDLES)? as usize;
        let mut terms = Vec::new();
        // For each city, the number of handles that it is in.
        let mut levels = vec![0; self.size];
        let mut previous_size = 0;
        for earlier in 0..handles {
            let handle = line.set(self.size)?;
            let shared = handle.vertices().filter(|&city| levels[city] > 0).count();
            line.require(earlier == 0 || shared == previous_size, "each handle must hold the one before it")?;
            previous_size = handle.len();
            for city in handle.vertices() {
                levels[city] += 1;
            }
            terms.push((1, Term::Border(handle)));
        }
        let (mut teeth, mut counts) = (0, 0);
        let mut is_taken = vec![false; self.size];
        while line.has_more() {
            let (count, tooth) = (line.number(1..=MOST_HANDLES)?, line.set(self.size)?);
            let mut met = Vec::new();
            for city in tooth.vertices() {
                line.require(!is_taken[city], "the teeth must be disjoint")?;
                is_taken[city] = true;
                met.push(levels[city]);
            }
            met.sort_unstable();
            line.require(met[0] == 0 && met[met.len() - 1] == handles, "every handle must split every tooth")?;
            let is_counted_enough = met.windows(2).all(|pair| pair[1] - pair[0] <= count as usize);
            line.require(is_counted_enough, "a tooth must count once for each handle that splits it in one place")?;
            teeth += 1;
            counts += count;
            terms.push((count as i32, Term::Border(tooth)));
        }
        line.require(teeth % 2 == 1, "the number of teeth must be odd")?;
        Ok(Row { terms, lower: handles as i128 * (teeth + 1) + 2 * counts, upper: None })
    }
}

impl Rules for TourRules {
    const STEP: i128 = 2;

    fn row(&self, keyword: &str, line: &mut Line, _: &Program) -> Result<Row, Error> {
        match keyword {
            "border" => self.border(line),
            "star" => self.star(line),
            _ => Err(tree::unknown(line, keyword)),
        }
    }
}

/// The cities but city 0 in the order in which Prim's method joins them, each with the weight of its edge.
fn prim(size: usize, weight: &dyn Fn(usize, usize) -> i128) -> Vec<(usize, i128)> {
    let mut tree = vec![(1, 0)];
    let mut waiting: Vec<_> = (2..size).map(|city| (city, i128::MAX)).collect();
    while !waiting.is_empty() {
        let newest = tree[tree.len() - 1].0;
        let mut nearest = 0;
        for place in 0..waiting.len() {
            waiting[place].1 = waiting[place].1.min(weight(newest, waiting[place].0));
            if waiting[place].1 < waiting[nearest].1 {
                nearest = place;
            }
        }
        tree.push(waiting.swap_remove(nearest));
    }
    tree
}
