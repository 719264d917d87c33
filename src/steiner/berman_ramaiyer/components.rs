//! The components of three and of four terminals that gain.
//!
//! Let no smaller component gain. If a terminal's leg were as long as its bottleneck to another
//! terminal of a component, dropping it would lose nothing. So a vertex where the legs of two
//! terminals meet is nearer to both than their bottleneck, and few vertices are.

use std::{cmp::Reverse, collections::BTreeMap};

use crate::{
    graph::{Graph, shortest_paths::ShortestPaths},
    model::{Cost, Deadline, SharedSort, Stop},
    steiner::{Network, bottlenecks::Bottlenecks, nearby::Leg},
};

/// A step looks at one edge, or at one set of terminals at one vertex.
const MOST_STEPS: usize = 100_000_000;
/// What keeping a leg or a fork counts as, and a component. This bounds the memory.
const STEPS_TO_KEEP: usize = 20;
const STEPS_TO_KEEP_COMPONENT: usize = 100;

/// A cheapest tree on a few terminals.
#[derive(Clone, Debug)]
pub struct Component {
    /// In increasing order.
    pub terminals: Vec<usize>,
    pub length: Cost,
    /// The vertices where it branches, which may be the same.
    pub forks: [usize; 2],
}

/// Counts the steps of a run.
pub struct Work<'a> {
    steps: usize,
    deadline: &'a Deadline,
}

impl Work<'_> {
    pub fn add(&mut self, steps: usize) -> Result<(), Stop> {
        let before = self.steps;
        self.steps += steps;
        if self.steps > MOST_STEPS {
            return Err(Stop::Skipped(format!("needs more than its limit of {MOST_STEPS} steps")));
        }
        if before >> 14 == self.steps >> 14 { Ok(()) } else { self.deadline.check() }
    }
}

/// The legs of two terminals, from one vertex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fork {
    /// By how much they are longer together than the bottleneck of the terminals.
    excess: Cost,
    bottleneck: Cost,
    terminals: [usize; 2],
}

/// The gain and the component of each set of terminals that is known to gain.
#[derive(Default)]
struct Found(BTreeMap<Vec<usize>, (Cost, Component)>);

impl Found {
    fn offer(&mut self, mut component: Component, gain: Cost, work: &mut Work) -> Result<(), Stop> {
        component.terminals.sort_unstable();
        let is_new = self.0.get(&component.terminals).is_none_or(|&(known, _)| known < gain);
        if is_new {
            self.0.insert(component.terminals.clone(), (gain, component));
        }
        work.add(if is_new { STEPS_TO_KEEP_COMPONENT } else { STEPS_TO_KEEP })
    }

    fn best_first(self) -> Vec<Component> {
        let mut found: Vec<_> = self.0.into_values().collect();
        found.sort_by_number(|&(gain, _)| Reverse(gain));
        found.into_iter().map(|(_, component)| component).collect()
    }
}

pub struct ComponentSearch<'a> {
    graph: &'a Graph,
    /// For each vertex, the terminals nearer than the longest bottleneck, in increasing order.
    legs: Vec<Vec<Leg>>,
    paths: ShortestPaths,
    pub work: Work<'a>,
}

impl<'a> ComponentSearch<'a> {
    pub fn new(network: &'a Network, longest: Cost, deadline: &'a Deadline) -> Result<Self, Stop> {
        let graph = network.graph();
        let (legs, paths) = (vec![Vec::new(); graph.size()], ShortestPaths::new(graph.size()));
        let mut search = Self { graph, legs, paths, work: Work { steps: 0, deadline } };
        for &terminal in network.terminals() {
            for vertex in search.reach(&[(terminal, 0)], longest)? {
                search.work.add(STEPS_TO_KEEP)?;
                search.legs[vertex].push(Leg { terminal, length: search.paths.distance(vertex) });
            }
        }
        Ok(search)
    }

    /// The components of three terminals that gain, the best first.
    pub fn triples(&mut self, bottlenecks: &Bottlenecks) -> Result<Vec<Component>, Stop> {
        let mut found = Found::default();
        for centre in 0..self.graph.size() {
            for Fork { excess, bottleneck, terminals: [a, b] } in self.forks_at(centre, bottlenecks)? {
                let later = self.legs[centre].iter().rev().take_while(|leg| leg.terminal > b);
                for &Leg { terminal: c, length } in later {
                    self.work.add(1)?;
                    let gain = bottlenecks.between(a, c).min(bottlenecks.between(b, c)) - length - excess;
                    if gain > 0 {
                        let length = excess + bottleneck + length;
                        let component = Component { terminals: vec![a, b, c], length, forks: [centre; 2] };
                        found.offer(component, gain, &mut self.work)?;
                    }
                }
            }
        }
        Ok(found.best_first())
    }

    /// The components of four terminals that gain, the best first, once none of three does. Each is two forks and a
    /// path between them.
    #[inline(never)]
    pub fn quadruples(&mut self, bottlenecks: &Bottlenecks, longest: Cost) -> Result<Vec<Component>, Stop> {
        let mut forks = Vec::new();
        let mut by_pair = BTreeMap::<_, Vec<_>>::new();
        for vertex in 0..self.graph.size() {
            let here = self.forks_at(vertex, bottlenecks)?;
            for fork in &here {
                by_pair.entry(fork.terminals).or_default().push((vertex, fork.excess));
            }
            forks.push(here);
        }

        let mut found = Found::default();
        for ([a, b], starts) in by_pair {
            // Beyond the bottleneck of each pair, four terminals save at most one between the pairs.
            for vertex in self.reach(&starts, longest)? {
                let so_far = self.paths.distance(vertex);
                for fork in forks[vertex].iter().take_while(|fork| so_far + fork.excess < longest) {
                    self.work.add(1)?;
                    let [c, d] = fork.terminals;
                    if c <= a || c == b || d == b || so_far + fork.excess >= bottlenecks.between(a, c) {
                        continue;
                    }
                    let length = bottlenecks.between(a, b) + so_far + fork.excess + fork.bottleneck;
                    let gain = saving(bottlenecks, &[a, b, c, d]) - length;
                    if gain > 0 {
                        let forks = [self.paths.source(vertex).unwrap_or(vertex), vertex];
                        found.offer(Component { terminals: vec![a, b, c, d], length, forks }, gain, &mut self.work)?;
                    }
                }
            }
        }
        Ok(found.best_first())
    }

    /// The pairs of terminals whose legs may meet at a vertex, from the least excess up.
    fn forks_at(&mut self, vertex: usize, bottlenecks: &Bottlenecks) -> Result<Vec<Fork>, Stop> {
        let (legs, mut forks) = (&self.legs[vertex], Vec::new());
        for (at, second) in legs.iter().enumerate() {
            self.work.add(at)?;
            for first in &legs[..at] {
                let bottleneck = bottlenecks.between(first.terminal, second.terminal);
                if first.length.max(second.length) < bottleneck {
                    self.work.add(STEPS_TO_KEEP)?;
                    let excess = first.length + second.length - bottleneck;
                    forks.push(Fork { excess, bottleneck, terminals: [first.terminal, second.terminal] });
                }
            }
        }
        forks.sort_unstable();
        Ok(forks)
    }

    /// The vertices nearer than `limit` to the starts, each of which has a distance of its own.
    fn reach(&mut self, starts: &[(usize, Cost)], limit: Cost) -> Result<Vec<usize>, Stop> {
        self.paths.clear();
        for &(vertex, distance) in starts {
            if distance < limit {
                // No path is traced back, so any edge will do.
                self.paths.offer(vertex, distance, vertex, 0);
            }
        }
        let mut reached = Vec::new();
        while let Some(vertex) = self.paths.settle() {
            self.work.add(1 + self.graph.degree(vertex))?;
            reached.push(vertex);
            for (to, edge) in self.graph.incident(vertex) {
                let length = self.graph.edges()[edge].weight;
                if self.paths.distance(vertex) + length < limit {
                    self.paths.relax(vertex, to, edge, length);
                }
            }
        }
        Ok(reached)
    }
}

/// What the spanning tree saves if these terminals are merged: for each, its bottleneck to those before it.
pub fn saving(bottlenecks: &Bottlenecks, terminals: &[usize]) -> Cost {
    let to_earlier = |at: usize| terminals[..at].iter().map(|&other| bottlenecks.between(other, terminals[at])).min();
    (0..terminals.len()).filter_map(to_earlier).sum()
}
