//! A pool of sets with light borders, and the choice of the best teeth for a handle from it.

use super::support::{Comb, Support, VertexSet};
use crate::{
    graph::neighbours::poll,
    model::{Deadline, SharedSort},
    tsp::exact::cut::ByCity,
};

/// A tooth helps a comb only if its border is lighter than 3. The pool asks for a little more.
const HEAVIEST_BORDER: f64 = 2.9;
/// Sets are grown from each vertex up to this size.
const GROWTH: usize = 40;

pub struct Tooth {
    pub set: VertexSet,
    pub crossings: f64,
    pub size: usize,
}

pub struct ToothPool<'a> {
    graph: &'a Support,
    /// Sets of three or more vertices, the smallest first.
    pub teeth: Vec<Tooth>,
    /// For each vertex, the teeth that hold it.
    holders: ByCity<u32>,
    /// For each tooth, how much of the border of the handle at hand runs inside it.
    covered: Vec<f64>,
}

impl<'a> ToothPool<'a> {
    /// The light ones among these sets and those that grow from single vertices.
    #[inline(never)]
    pub fn new(graph: &'a Support, mut sets: Vec<VertexSet>, deadline: &Deadline) -> Self {
        let mut attachment = vec![0.0; graph.size];
        for seed in (0..graph.size).take_while(|&seed| poll(seed, deadline).is_ok()) {
            grow(graph, seed, &mut attachment, &mut sets);
        }
        sets.sort_unstable();
        sets.dedup();
        let measured = sets.into_iter().map(|set| Tooth { crossings: set.crossings(graph), size: set.len(), set });
        let mut teeth: Vec<_> = measured.filter(|tooth| tooth.size > 2 && tooth.crossings < HEAVIEST_BORDER).collect();
        teeth.sort_by_number(|tooth| tooth.size);
        let held = teeth.iter().zip(0..).flat_map(|(tooth, index)| tooth.set.iter().map(move |vertex| (vertex, index)));
        let holders = ByCity::new(graph.size, held.collect::<Vec<_>>().into_iter());
        Self { graph, covered: vec![0.0; teeth.len()], teeth, holders }
    }

    /// A comb on this handle. Its teeth are edges of the border or come from the pool, and are taken greedily, first
    /// those that cost least beside what they cover of the border.
    pub fn comb_on(&mut self, handle: VertexSet) -> Option<Comb> {
        let graph = self.graph;
        let mut slack = -1.0;
        let mut touched = Vec::new();
        let mut candidates = Vec::new();
        for (inner, outer, value) in handle.border(graph) {
            slack += value;
            candidates.push(Candidate {
                source: Source::Edge(inner, outer),
                crossings: 4.0 - 2.0 * value,
                covered: value,
            });
            for &index in self.holders.of(inner..inner + 1) {
                let index = index as usize;
                if self.teeth[index].set.contains(outer) {
                    if self.covered[index] == 0.0 {
                        touched.push(index);
                    }
                    self.covered[index] += value;
                }
            }
        }
        touched.sort_unstable();
        for index in touched {
            let (crossings, covered) = (self.teeth[index].crossings, std::mem::take(&mut self.covered[index]));
            let candidate = Candidate { source: Source::Pool(index), crossings, covered };
            if candidate.cost() < 1.0 {
                candidates.push(candidate);
            }
        }
        // Coarse keys leave near ties to the smaller tooth.
        let key =
            |candidate: &Candidate| u64::from(candidate.crossings >= 3.0) << 16 | (candidate.cost() * 1e4 + 0.5) as u64;
        let mut order: Vec<_> =
            candidates.iter().zip(0..).map(|(candidate, index)| key(candidate) << 32 | index).collect();
        order.sort_unstable();

        let (mut used, mut teeth) = (VertexSet::of(graph.size, []), Vec::new());
        for candidate in order.into_iter().map(|key| candidates[key as u32 as usize]) {
            let free = match candidate.source {
                Source::Edge(inner, outer) => !used.contains(inner) && !used.contains(outer),
                Source::Pool(index) => !used.meets(&self.teeth[index].set),
            };
            let needed = teeth.len() < 3 || teeth.len() % 2 == 0;
            if free && (candidate.crossings < 3.0 || needed) {
                let set = match candidate.source {
                    Source::Edge(inner, outer) => VertexSet::of(graph.size, [inner, outer]),
                    Source::Pool(index) => self.teeth[index].set.clone(),
                };
                used.absorb(&set);
                teeth.push((candidate.crossings - 3.0, set));
            }
        }
        // Parity may be cheaper to mend by dropping a tooth than by the one that was added for it.
        teeth.sort_by_number(|tooth| tooth.0);
        match teeth.as_slice() {
            all if all.len() % 2 == 0 => teeth.truncate(all.len().saturating_sub(1)),
            all @ [_, _, _, .., second, last] if second.0 + last.0 > 0.0 => teeth.truncate(all.len() - 2),
            _ => {}
        }
        slack += teeth.iter().map(|tooth| tooth.0).sum::<f64>();
        (teeth.len() >= 3).then(|| Comb { handle, teeth: teeth.into_iter().map(|tooth| tooth.1).collect(), slack })
    }
}

#[derive(Clone, Copy)]
enum Source {
    Edge(usize, usize),
    Pool(usize),
}

#[derive(Clone, Copy)]
struct Candidate {
    source: Source,
    crossings: f64,
    covered: f64,
}

impl Candidate {
    /// A comb is violated if its teeth and the uncovered part of its handle's border cost less than 1.
    fn cost(&self) -> f64 {
        self.crossings + self.covered - 3.0
    }
}

/// Grows a set by the vertex most attached to it, and records each light stage. `attachment` is all 0 between calls.
fn grow(graph: &Support, seed: usize, attachment: &mut [f64], sets: &mut Vec<VertexSet>) {
    let mut set = VertexSet::of(graph.size, []);
    let mut fringe = vec![seed];
    let mut crossings = 0.0;
    for size in 1..=GROWTH.min(graph.size / 2) {
        let Some(mut best) = fringe.first().map(|_| 0) else { break };
        for at in 1..fringe.len() {
            if attachment[fringe[at]] > attachment[fringe[best]] + 1e-9 {
                best = at;
            }
        }
        let vertex = fringe.remove(best);
        crossings += 2.0 - 2.0 * std::mem::take(&mut attachment[vertex]);
        set.insert(vertex);
        for &(other, value) in graph.arcs(vertex).iter().filter(|arc| !set.contains(arc.0)) {
            if attachment[other] == 0.0 {
                fringe.push(other);
            }
            attachment[other] += value;
        }
        if size > 2 && crossings < HEAVIEST_BORDER {
            sets.push(set.clone());
        }
    }
    for vertex in fringe {
        attachment[vertex] = 0.0;
    }
}
