//! The dynamic program over sets of terminals, in the order of Dijkstra's algorithm.
//!
//! A label is the lightest subtree that joins a vertex, its top, to a set of terminals. A label grows
//! along an edge or merges with another at its top. Labels are settled by weight plus a lower bound
//! on the rest, and dropped if the set can be connected to the other terminals for less.
//! Source: S. Hougardy, J. Silvanus and J. Vygen, Mathematical Programming Computation 9, 2017.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, hash_map::Entry},
};

use super::{
    future_costs::{FutureCosts, Set},
    word_map::WordMap,
};
use crate::{
    graph::shortest_paths::{ShortestPaths, UNREACHED},
    model::{Cost, Deadline, Stop},
    steiner::Network,
};

/// The most vertices times terminals, and the most labels, which keep memory under a gigabyte.
const MOST_CELLS: usize = 2_000_000;
const MOST_LABELS: usize = 4_000_000;
const FEW_MERGES: usize = 30_000_000;
/// A search is promising once its bound has closed one part in this many of the gap.
const PROMISING: Cost = 3;

/// The steps that a search may take.
#[derive(Clone, Copy)]
pub struct Effort {
    at_first: usize,
    if_promising: usize,
}

impl Effort {
    pub const UNLIMITED: Self = Self { at_first: usize::MAX, if_promising: usize::MAX };

    fn steps(self, closed: Cost, gap: Cost) -> usize {
        if closed > gap / PROMISING { self.if_promising } else { self.at_first }
    }
}

pub enum Outcome {
    Optimal(Vec<usize>),
    /// No tree is lighter than this.
    AtLeast(Cost),
}

#[derive(Clone, Copy)]
enum Origin {
    Terminal,
    Grown { from: u32, edge: u32 },
    Merged([u32; 2]),
}

#[derive(Clone, Copy)]
struct Label {
    set: Set,
    weight: Cost,
    top: u32,
    settled: bool,
    origin: Origin,
}

/// Edges that connect each terminal of a set to one outside it. No optimal tree spends more on the set.
#[derive(Clone, Copy)]
struct Connection {
    weight: Cost,
    /// The terminals outside that it uses, but for the root.
    anchors: Set,
}

pub fn suits(network: &Network) -> bool {
    let terminals = network.terminals().len();
    terminals <= Set::BITS as usize && terminals * network.graph().size() <= MOST_CELLS
}

/// Steps that take about as long as a round of extended reductions, or as several if the search is promising.
pub fn brief_effort(network: &Network) -> Effort {
    let (edges, most) = (network.graph().edges().len(), fair_effort(network).if_promising);
    Effort { at_first: most.min(50 * edges), if_promising: most.min(250 * edges) }
}

/// The steps to try before an LP: all that it could take, if those are few, and otherwise about
/// what a relaxation would cost: the LP's grows with the square of the edges, and that of the flows
/// with edges times terminals. A search that is not promising gets a quarter.
pub fn fair_effort(network: &Network) -> Effort {
    let merges = 3_usize.saturating_pow(network.terminals().len().saturating_sub(1) as u32) / 2;
    if merges.saturating_mul(network.graph().size()) <= FEW_MERGES {
        return Effort::UNLIMITED;
    }
    let edges = network.graph().edges().len();
    let steps = edges * (edges / 2).min(20 * network.terminals().len());
    Effort { at_first: steps / 4, if_promising: steps }
}

/// Looks for a tree lighter than `upper`.
#[inline(never)]
pub fn solve(
    network: &Network,
    root: usize,
    upper: Cost,
    effort: Effort,
    deadline: &Deadline,
) -> Result<Outcome, Stop> {
    let mut search = Search::new(network, root, upper, deadline)?;
    let all = search.bits.iter().fold(0, |all, bit| all | bit);
    for &terminal in network.terminals().iter().filter(|&&terminal| terminal != root) {
        search.offer(terminal, search.bits[terminal], 0, Origin::Terminal);
    }
    let first_bound = search.future.of(root, 0);
    let mut next_poll = 0;
    while let Some(Reverse((bound, _, index))) = search.queue.pop() {
        let label = search.labels[index as usize];
        if label.set == all && label.top as usize == root {
            return Ok(Outcome::Optimal(search.edges(index)));
        }
        if search.steps >= next_poll {
            let most_steps = effort.steps(bound - first_bound, upper - first_bound);
            if search.steps > most_steps || search.labels.len() > MOST_LABELS || deadline.passed() {
                return Ok(Outcome::AtLeast(bound));
            }
            next_poll = search.steps + 10_000;
        }
        if !label.settled {
            search.settle(index);
        }
    }
    Ok(Outcome::AtLeast(upper))
}

struct Search<'a> {
    network: &'a Network,
    root: usize,
    upper: Cost,
    bits: Vec<Set>,
    future: FutureCosts,
    /// For each vertex, every terminal by distance.
    nearest: Vec<Vec<Connection>>,
    labels: Vec<Label>,
    known: WordMap<(Set, u64), u32>,
    connections: WordMap<Set, Connection>,
    /// For each vertex, the sets that are settled there, and their labels.
    settled: Vec<(Vec<Set>, Vec<u32>)>,
    /// Of equal bounds, the larger set comes first.
    queue: BinaryHeap<Reverse<(Cost, u32, u32)>>,
    steps: usize,
}

impl<'a> Search<'a> {
    #[inline(never)]
    fn new(network: &'a Network, root: usize, upper: Cost, deadline: &Deadline) -> Result<Self, Stop> {
        let size = network.graph().size();
        let (mut bits, mut nearest) = (vec![0; size], vec![Vec::new(); size]);
        let mut paths = ShortestPaths::new(size);
        for (index, &terminal) in network.terminals().iter().enumerate() {
            bits[terminal] = Set::from(terminal != root) << index;
            paths.search(network.graph(), [terminal], deadline)?;
            for (vertex, list) in nearest.iter_mut().enumerate() {
                list.push(Connection { weight: paths.distance(vertex), anchors: bits[terminal] });
            }
        }
        for list in &mut nearest {
            list.sort_by_key(|connection| connection.weight);
        }
        Ok(Self {
            network,
            root,
            upper,
            future: FutureCosts::new(network, root, &bits, deadline)?,
            bits,
            nearest,
            labels: Vec::new(),
            known: WordMap::default(),
            connections: WordMap::default(),
            settled: vec![Default::default(); size],
            queue: BinaryHeap::new(),
            steps: 0,
        })
    }

    fn settle(&mut self, index: u32) {
        self.labels[index as usize].settled = true;
        let Label { set, weight, top, .. } = self.labels[index as usize];
        let (top, graph) = (top as usize, self.network.graph());
        let connection = self.tighten_connection(top, set, weight);
        if weight > connection.weight {
            return;
        }

        for (to, edge) in graph.incident(top) {
            let grown = weight + graph.edges()[edge].weight;
            if top != self.root && set & self.bits[to] == 0 && grown <= connection.weight {
                self.offer(to, set | self.bits[to], grown, Origin::Grown { from: index, edge: edge as u32 });
            }
        }

        // The set of a label holds its top, if that is a terminal.
        let below = set & !self.bits[top];
        if below == 0 {
            return;
        }
        let (mut sets, mut labels) = std::mem::take(&mut self.settled[top]);
        self.steps += sets.len() / 32;
        for at in (0..sets.len()).filter(|&at| sets[at] & below == 0) {
            let other = self.labels[labels[at] as usize];
            if self.offer(top, set | other.set, weight + other.weight, Origin::Merged([index, labels[at]])) {
                self.combine_connections(set, connection, other.set);
            }
        }
        sets.push(below);
        labels.push(index);
        self.settled[top] = (sets, labels);
    }

    /// Says whether the label is the best so far of its top and set.
    fn offer(&mut self, top: usize, set: Set, weight: Cost, origin: Origin) -> bool {
        self.steps += 1;
        let bound = weight + self.future.of(top, set);
        if bound >= self.upper || self.connections.get(&set).is_some_and(|connection| weight > connection.weight) {
            return false;
        }
        let label = Label { set, weight, top: top as u32, settled: false, origin };
        let index = match self.known.entry((set, top as u64)) {
            Entry::Occupied(known) if self.labels[*known.get() as usize].weight <= weight => return false,
            Entry::Occupied(known) => {
                self.labels[*known.get() as usize] = label;
                *known.get()
            }
            Entry::Vacant(place) => {
                self.labels.push(label);
                *place.insert(self.labels.len() as u32 - 1)
            }
        };
        self.steps += 4;
        self.queue.push(Reverse((bound, set.count_zeros(), index)));
        true
    }

    /// A subtree and a path from it to another terminal connect its set. Returns the best connection known.
    fn tighten_connection(&mut self, top: usize, set: Set, weight: Cost) -> Connection {
        let members = self.network.terminals().iter().filter(|&&terminal| self.bits[terminal] & set != 0);
        let exits =
            members.chain([&top]).filter_map(|&from| self.nearest[from].iter().find(|to| to.anchors & set == 0));
        let exit =
            exits.min_by_key(|exit| exit.weight).copied().unwrap_or(Connection { weight: UNREACHED, anchors: 0 });
        self.note_connection(set, Connection { weight: weight + exit.weight, ..exit })
    }

    /// Two connections make one of the union, unless each is anchored in the other's set.
    fn combine_connections(&mut self, set: Set, connection: Connection, other_set: Set) {
        let (other, union) = (self.connections[&other_set], set | other_set);
        if connection.anchors & other_set == 0 || other.anchors & set == 0 {
            self.note_connection(
                union,
                Connection {
                    weight: connection.weight + other.weight,
                    anchors: (connection.anchors | other.anchors) & !union,
                },
            );
        }
    }

    fn note_connection(&mut self, set: Set, connection: Connection) -> Connection {
        let known = self.connections.entry(set).or_insert(connection);
        if connection.weight < known.weight {
            *known = connection;
        }
        *known
    }

    fn edges(&self, index: u32) -> Vec<usize> {
        let (mut stack, mut edges) = (vec![index], Vec::new());
        while let Some(index) = stack.pop() {
            match self.labels[index as usize].origin {
                Origin::Terminal => {}
                Origin::Grown { from, edge } => {
                    edges.push(edge as usize);
                    stack.push(from);
                }
                Origin::Merged(parts) => stack.extend(parts),
            }
        }
        edges
    }
}
