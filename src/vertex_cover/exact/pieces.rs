//! A lower bound that rises for as long as there is time.
//!
//! A cover of a graph also covers each subgraph. So if the vertices are split into pieces, the optima
//! of the pieces add up to a lower bound. The first pieces are cliques. Then the smallest piece joins
//! the one that it is most tightly tied to, and a search finds the optimum of the two together.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BinaryHeap},
};

use super::{
    clique_partition::CliquePartition,
    parts::{self, Part},
    search::Search,
};
use crate::{
    model::{Cost, Deadline, Stop, live_bounds},
    vertex_cover::CoverGraph,
};

/// The work of copying one end of an edge into a subgraph.
const WORK_PER_NEIGHBOUR: usize = 20;

pub struct Pieces {
    /// Empty for a piece that has joined another.
    members: Vec<Vec<usize>>,
    optima: Vec<Cost>,
    piece_of: Vec<usize>,
    /// Sizes and pieces. An entry is stale once its piece has another size.
    by_size: BinaryHeap<Reverse<(usize, usize)>>,
    bound: Cost,
}

impl Pieces {
    /// The graph must have no loop.
    pub fn new(instance: &CoverGraph, deadline: &Deadline) -> Result<Self, Stop> {
        let CliquePartition { cliques, clique_of } = CliquePartition::of(instance, deadline)?;
        let all_but_heaviest = |clique: &Vec<usize>| {
            let weights = clique.iter().map(|&vertex| instance.weight(vertex));
            weights.clone().sum::<Cost>() - weights.fold(0, Cost::max)
        };
        let optima: Vec<Cost> = cliques.iter().map(all_but_heaviest).collect();
        Ok(Self {
            by_size: cliques.iter().enumerate().map(|(piece, clique)| Reverse((clique.len(), piece))).collect(),
            bound: optima.iter().sum(),
            members: cliques,
            optima,
            piece_of: clique_of.into_iter().flatten().collect(),
        })
    }

    /// Joins pieces of the part until its bounds meet or the search stops.
    #[inline(never)]
    pub fn raise_bound(&mut self, part: &mut Part, search: &mut Search) {
        let mut upper = part.upper();
        let mut renamed = vec![None; self.piece_of.len()];
        while self.bound < upper
            && let Some([smallest, partner]) = self.next_pair(&part.instance)
        {
            let joined = [&self.members[smallest][..], &self.members[partner]].concat();
            let subgraph = parts::subgraph(&part.instance, &joined, &mut renamed);
            let neighbours: usize = joined.iter().map(|&vertex| part.instance.graph().degree(vertex)).sum();
            search.small.budget.spend(WORK_PER_NEIGHBOUR * neighbours);

            let apart = self.optima[smallest] + self.optima[partner];
            let mut cover: Vec<bool> = joined.iter().map(|&vertex| part.cover[vertex]).collect();
            let known = subgraph.weight_of(&cover);
            if known > apart {
                cover = search.cover_below(&subgraph, known).unwrap_or(cover);
            }
            if search.stopped() {
                break;
            }
            if joined.len() == part.cover.len() {
                for (&vertex, &chosen) in joined.iter().zip(&cover) {
                    part.cover[vertex] = chosen;
                }
                upper = part.upper();
            }
            self.join(smallest, partner, subgraph.weight_of(&cover));
            live_bounds::report(self.bound, upper);
        }
        part.lower = part.lower.max(self.bound);
    }

    /// The smallest piece, and the one with the most edges to it for its size, where an edge counts as its lighter
    /// end weighs. `None` once a connected graph is whole.
    fn next_pair(&mut self, instance: &CoverGraph) -> Option<[usize; 2]> {
        let smallest = loop {
            let Reverse((size, piece)) = *self.by_size.peek()?;
            if self.members[piece].len() == size {
                break piece;
            }
            self.by_size.pop();
        };
        let mut ties: BTreeMap<usize, i128> = BTreeMap::new();
        for &vertex in &self.members[smallest] {
            for other in instance.graph().neighbours(vertex).filter(|&other| self.piece_of[other] != smallest) {
                let tie = instance.weight(vertex).min(instance.weight(other));
                *ties.entry(self.piece_of[other]).or_default() += i128::from(tie);
            }
        }
        let size = |piece: usize| self.members[piece].len() as i128;
        let (partner, _) = ties.into_iter().max_by(|&(a, to_a), &(b, to_b)| (to_a * size(b)).cmp(&(to_b * size(a))))?;
        Some([smallest, partner])
    }

    fn join(&mut self, piece: usize, partner: usize, optimum: Cost) {
        self.bound += optimum - self.optima[piece] - self.optima[partner];
        self.optima[partner] = optimum;
        for vertex in std::mem::take(&mut self.members[piece]) {
            self.piece_of[vertex] = partner;
            self.members[partner].push(vertex);
        }
        self.by_size.push(Reverse((self.members[partner].len(), partner)));
    }
}
