//! A graph that reduction rules shrink, with the record that undoes them on a cover.

use crate::{
    graph::{Edge, Graph},
    model::{Cost, SharedSort},
    vertex_cover::CoverGraph,
};

/// A decision that waits for the cover of the smaller graph.
struct Choice {
    watched: Vec<usize>,
    /// What joins the cover if every watched vertex is in it, and what joins it if not.
    if_covered: Vec<usize>,
    otherwise: Vec<usize>,
}

pub struct ReducibleGraph {
    /// In increasing order. Removed vertices stay until they are half of a list.
    lists: Vec<Vec<u32>>,
    degrees: Vec<u32>,
    alive: Vec<bool>,
    weights: Vec<Cost>,
    /// What the decisions so far add to the weight of a cover.
    offset: Cost,
    /// The vertices whose neighbours have changed since the rules last saw them.
    changed: Vec<usize>,
    is_changed: Vec<bool>,
    taken: Vec<usize>,
    choices: Vec<Choice>,
}

/// What is left of a graph. Its optimum is the original's less `offset`.
pub struct Kernel {
    pub instance: CoverGraph,
    pub offset: Cost,
    original_size: usize,
    originals: Vec<usize>,
    taken: Vec<usize>,
    choices: Vec<Choice>,
}

impl Kernel {
    /// The cover of the original graph, heavier by `offset`, that a cover of the kernel stands for.
    pub fn lift(&self, cover: &[bool]) -> Vec<bool> {
        let mut lifted = vec![false; self.original_size];
        for (&vertex, &chosen) in self.originals.iter().zip(cover) {
            lifted[vertex] = chosen;
        }
        for &vertex in &self.taken {
            lifted[vertex] = true;
        }
        for choice in self.choices.iter().rev() {
            let covered = choice.watched.iter().all(|&vertex| lifted[vertex]);
            let joining = if covered { &choice.if_covered } else { &choice.otherwise };
            for &vertex in joining {
                lifted[vertex] = true;
            }
        }
        lifted
    }
}

impl ReducibleGraph {
    /// Loops are left to the caller.
    pub fn new(instance: &CoverGraph) -> Self {
        let graph = instance.graph();
        let size = graph.size();
        Self {
            lists: (0..size).map(|vertex| graph.neighbours(vertex).map(|other| other as u32).collect()).collect(),
            degrees: (0..size).map(|vertex| graph.degree(vertex) as u32).collect(),
            alive: vec![true; size],
            weights: instance.all_weights(),
            offset: 0,
            changed: (0..size).rev().collect(),
            is_changed: vec![true; size],
            taken: Vec::new(),
            choices: Vec::new(),
        }
    }

    /// The number of vertices at the start.
    pub fn size(&self) -> usize {
        self.alive.len()
    }

    pub fn contains(&self, vertex: usize) -> bool {
        self.alive[vertex]
    }

    pub fn weight(&self, vertex: usize) -> Cost {
        self.weights[vertex]
    }

    pub fn degree(&self, vertex: usize) -> usize {
        self.degrees[vertex] as usize
    }

    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        self.lists[vertex].iter().map(|&other| other as usize).filter(|&other| self.alive[other])
    }

    pub fn adjacent(&self, u: usize, v: usize) -> bool {
        let (short, other) = if self.degrees[u] < self.degrees[v] { (u, v) } else { (v, u) };
        self.lists[short].binary_search(&(other as u32)).is_ok()
    }

    pub fn next_changed(&mut self) -> Option<usize> {
        while let Some(vertex) = self.changed.pop() {
            self.is_changed[vertex] = false;
            if self.alive[vertex] {
                return Some(vertex);
            }
        }
        None
    }

    /// Puts a vertex in the cover.
    pub fn take(&mut self, vertex: usize) {
        self.taken.push(vertex);
        self.offset += self.weights[vertex];
        self.remove(vertex);
    }

    /// Leaves a vertex out of the cover, which puts its neighbours in.
    pub fn leave_out(&mut self, vertex: usize) {
        for other in self.neighbours(vertex).collect::<Vec<_>>() {
            self.take(other);
        }
        self.remove(vertex);
    }

    /// Changes the weight of a vertex, as part of a postponed choice.
    pub fn set_weight(&mut self, vertex: usize, weight: Cost) {
        self.weights[vertex] = weight;
        self.note_change(vertex);
    }

    /// Removes two sets, one of which will join the cover. Either way the cover gets heavier by `cost`.
    pub fn postpone(&mut self, watched: Vec<usize>, if_covered: Vec<usize>, otherwise: Vec<usize>, cost: Cost) {
        self.offset += cost;
        for &vertex in if_covered.iter().chain(&otherwise) {
            self.remove(vertex);
        }
        self.choices.push(Choice { watched, if_covered, otherwise });
    }

    /// Lets one vertex stand for the choice between all of `inner` and all of their common neighbours, which have
    /// no edge among them and outweigh them.
    pub fn contract(&mut self, inner: Vec<usize>) {
        let mut outer: Vec<usize> = self.neighbours(inner[0]).collect();
        outer.sort_by_number(|&vertex| self.degree(vertex));
        let [inner_weight, outer_weight] =
            [&inner, &outer].map(|set| set.iter().map(|&vertex| self.weights[vertex]).sum::<Cost>());
        let Some(kept) = outer.pop() else { return };
        let beyond = outer.iter().flat_map(|&vertex| self.neighbours(vertex));
        for other in beyond.filter(|other| !inner.contains(other)).collect::<Vec<_>>() {
            self.join(kept, other);
        }
        if self.weights[kept] != outer_weight - inner_weight {
            self.set_weight(kept, outer_weight - inner_weight);
        }
        self.postpone(vec![kept], outer, inner, inner_weight);
    }

    /// Adds an edge, unless it is there.
    pub fn join(&mut self, u: usize, v: usize) {
        for (from, to) in [(u, v as u32), (v, u as u32)] {
            let Err(at) = self.lists[from].binary_search(&to) else { return };
            self.lists[from].insert(at, to);
            self.degrees[from] += 1;
            self.note_change(from);
        }
    }

    /// The graph that is left, and the original of each of its vertices.
    pub fn remainder(&self) -> (CoverGraph, Vec<usize>) {
        let originals: Vec<usize> = (0..self.size()).filter(|&vertex| self.alive[vertex]).collect();
        let mut renamed = vec![0; self.size()];
        for (new, &old) in originals.iter().enumerate() {
            renamed[old] = new;
        }
        let mut edges = Vec::new();
        for &u in &originals {
            edges.extend(self.neighbours(u).filter(|&v| u < v).map(|v| Edge::new(renamed[u], renamed[v], 1)));
        }
        let weights = originals.iter().map(|&vertex| self.weights[vertex]).collect();
        (CoverGraph::trusted(Graph::new(originals.len(), edges), Some(weights)), originals)
    }

    pub fn finish(self) -> Kernel {
        let (instance, originals) = self.remainder();
        let original_size = self.size();
        Kernel { instance, offset: self.offset, original_size, originals, taken: self.taken, choices: self.choices }
    }

    fn remove(&mut self, vertex: usize) {
        self.alive[vertex] = false;
        for other in std::mem::take(&mut self.lists[vertex]) {
            let other = other as usize;
            if self.alive[other] {
                self.degrees[other] -= 1;
                if self.lists[other].len() > 2 * self.degree(other) {
                    self.lists[other].retain(|&next| self.alive[next as usize]);
                }
                self.note_change(other);
            }
        }
    }

    fn note_change(&mut self, vertex: usize) {
        if !std::mem::replace(&mut self.is_changed[vertex], true) {
            self.changed.push(vertex);
        }
    }
}
