//! A k-d tree whose searches are steered by the caller.
//!
//! The algorithms here prune by more than distance: by component, by dual value, by the longest
//! tour edge in a box. So the tree holds only boxes, and each caller keeps its own summary of
//! every node. A space without geometry gets a single leaf, and a search is then a plain scan.

use std::ops::Range;

use super::{Geometry, Space};
use crate::model::{Cost, Deadline, Stop};

const LEAF_SIZE: usize = 16;
const SCATTERED_LEAF_SIZE: usize = 32;
/// Splitting more vertices than this takes long enough to ask the deadline first.
const SLOW_SPLIT: usize = 1 << 14;

/// The node that holds every vertex. The children of node `i` are `2i` and `2i + 1`.
pub const ROOT: usize = 1;

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Site {
    place: [f64; 3],
    vertex: u32,
    leaf: u32,
}

/// The smallest box around the places of a node.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Bounds {
    pub low: [f64; 3],
    pub high: [f64; 3],
    split_axis: usize,
    /// The highest coordinate of the first child on that axis.
    split: f64,
}

impl Bounds {
    fn around(sites: &[Site]) -> Self {
        let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
        for site in sites {
            low = [0, 1, 2].map(|axis| smaller(low[axis], site.place[axis]));
            high = [0, 1, 2].map(|axis| larger(high[axis], site.place[axis]));
        }
        let side = |axis: usize| high[axis] - low[axis];
        let split_axis = [1, 2].into_iter().fold(0, |best, axis| if side(axis) > side(best) { axis } else { best });
        Self { low, high, split_axis, split: 0.0 }
    }
}

/// The vertices of a space, each in a *slot*. Vertices in nearby slots lie near each other, so
/// data that is kept by slot stays in the cache.
pub struct KdTree<'a, S> {
    space: &'a S,
    exact: bool,
    sites: Vec<Site>,
    slots: Vec<u32>,
    bounds: Vec<Bounds>,
    /// The number of leaves, a power of two, which is also the first leaf.
    leaves: usize,
}

impl<'a, S: Space> KdTree<'a, S> {
    pub fn new(space: &'a S, deadline: &Deadline) -> Result<Self, Stop> {
        Self::with_leaf_size(space, LEAF_SIZE, deadline)
    }

    /// A tree for searches that each start far from the last. They wait for memory at every node,
    /// so they do better with fewer nodes and longer scans.
    pub fn for_scattered_searches(space: &'a S, deadline: &Deadline) -> Result<Self, Stop> {
        Self::with_leaf_size(space, SCATTERED_LEAF_SIZE, deadline)
    }

    fn with_leaf_size(space: &'a S, leaf_size: usize, deadline: &Deadline) -> Result<Self, Stop> {
        let (size, geometry) = (space.size(), space.geometry());
        let leaves = if geometry == Geometry::Unknown { 1 } else { size.div_ceil(leaf_size).next_power_of_two() };
        let sites = (0..size).map(|vertex| Site { place: space.place(vertex), vertex: vertex as u32, leaf: 0 });
        let mut tree = Self {
            space,
            exact: geometry == Geometry::Exact,
            sites: sites.collect(),
            slots: vec![0; size],
            bounds: vec![Bounds::default(); 2 * leaves],
            leaves,
        };
        tree.split(ROOT, deadline)?;
        Ok(tree)
    }

    /// Halves a node along its longest side. Repeated points are halved by index, so the depth is logarithmic.
    fn split(&mut self, node: usize, deadline: &Deadline) -> Result<(), Stop> {
        let range = self.slots_of(node);
        if range.len() > SLOW_SPLIT {
            deadline.check()?;
        }
        self.bounds[node] = Bounds::around(&self.sites[range.clone()]);

        if node >= self.leaves {
            sort_by_vertex(&mut self.sites[range.clone()]);
            for slot in range {
                self.sites[slot].leaf = node as u32;
                self.slots[self.sites[slot].vertex as usize] = slot as u32;
            }
            return Ok(());
        }
        let half = self.slots_of(2 * node).len();
        let split_axis = self.bounds[node].split_axis;
        lowest_first(&mut self.sites[range], half, split_axis);
        self.split(2 * node, deadline)?;
        self.bounds[node].split = self.bounds[2 * node].high[split_axis];
        self.split(2 * node + 1, deadline)
    }

    pub fn size(&self) -> usize {
        self.sites.len()
    }

    #[inline]
    pub fn slot(&self, vertex: usize) -> usize {
        self.slots[vertex] as usize
    }

    #[inline]
    pub fn vertex(&self, slot: usize) -> usize {
        self.sites[slot].vertex as usize
    }

    #[inline]
    pub fn place(&self, slot: usize) -> &[f64; 3] {
        &self.sites[slot].place
    }

    #[inline]
    pub fn leaf(&self, slot: usize) -> usize {
        self.sites[slot].leaf as usize
    }

    #[inline]
    pub fn bounds(&self, node: usize) -> &Bounds {
        &self.bounds[node]
    }

    /// The distance between the vertices in two different slots.
    #[inline(always)]
    pub fn distance(&self, from: usize, to: usize) -> Cost {
        let (a, b) = (&self.sites[from], &self.sites[to]);
        if self.exact {
            self.space.at_least([a.place[0] - b.place[0], a.place[1] - b.place[1], a.place[2] - b.place[2]])
        } else {
            self.ask_space(a, b)
        }
    }

    #[inline(never)]
    fn ask_space(&self, a: &Site, b: &Site) -> Cost {
        self.space.distance(a.vertex as usize, b.vertex as usize)
    }

    /// No other vertex of the node is closer than this to the one in the slot.
    #[inline(always)]
    pub fn at_least(&self, from: usize, node: usize) -> Cost {
        let (place, Bounds { low, high, .. }) = (self.place(from), &self.bounds[node]);
        let gap = |axis: usize| larger(larger(low[axis] - place[axis], place[axis] - high[axis]), 0.0);
        self.space.at_least([gap(0), gap(1), gap(2)])
    }

    #[inline]
    fn slots_of(&self, node: usize) -> Range<usize> {
        let depth = node.ilog2();
        let start = |rank: usize| ((rank as u64 * self.sites.len() as u64) >> depth) as usize;
        let rank = node - (1 << depth);
        start(rank)..start(rank + 1)
    }

    /// Works outward from a slot. Calls `meet` on every other slot of its leaf, from the next one
    /// round, and on every slot further off that lies in no node which `enter` turns down.
    #[inline]
    pub fn search<T>(
        &self,
        from: usize,
        state: &mut T,
        enter: impl Fn(&T, usize) -> bool,
        mut meet: impl FnMut(&mut T, usize),
    ) {
        let mut reached = self.leaf(from);
        let home = self.slots_of(reached);
        for slot in from + 1..from + home.len() {
            meet(state, if slot < home.end { slot } else { slot - home.len() });
        }

        let mut waiting = [0_u32; u32::BITS as usize];
        while reached > ROOT {
            let (mut node, mut depth) = (reached ^ 1, 0);
            loop {
                if enter(state, node) {
                    if node < self.leaves {
                        let Bounds { split_axis, split, .. } = self.bounds[node];
                        node = 2 * node + usize::from(self.place(from)[split_axis] > split);
                        waiting[depth] = node as u32 ^ 1;
                        depth += 1;
                        continue;
                    }
                    for slot in self.slots_of(node) {
                        meet(state, slot);
                    }
                }
                if depth == 0 {
                    break;
                }
                depth -= 1;
                node = waiting[depth] as usize;
            }
            reached /= 2;
        }
    }

    /// For each node, the values of its slots joined into one. The tree must not be empty.
    pub fn summarise<T: Copy>(&self, value: impl Fn(usize) -> T, join: impl Fn(T, T) -> T) -> Vec<T> {
        let mut summary = vec![value(0); 2 * self.leaves];
        for node in (ROOT..2 * self.leaves).rev() {
            summary[node] = if node >= self.leaves {
                self.summarise_leaf(node, &value, &join)
            } else {
                join(summary[2 * node], summary[2 * node + 1])
            };
        }
        summary
    }

    /// Brings a summary up to date after values in one leaf have changed.
    #[inline]
    pub fn refresh<T: Copy + PartialEq>(
        &self,
        summary: &mut [T],
        leaf: usize,
        value: impl Fn(usize) -> T,
        join: impl Fn(T, T) -> T,
    ) {
        let (mut node, mut joined) = (leaf, self.summarise_leaf(leaf, &value, &join));
        while std::mem::replace(&mut summary[node], joined) != joined && node > ROOT {
            node /= 2;
            joined = join(summary[2 * node], summary[2 * node + 1]);
        }
    }

    #[inline]
    fn summarise_leaf<T>(&self, leaf: usize, value: impl Fn(usize) -> T, join: impl Fn(T, T) -> T) -> T {
        let Range { start, end } = self.slots_of(leaf);
        (start + 1..end).map(&value).fold(value(start), join)
    }
}

/// So that no result depends on how the standard library partitions.
fn sort_by_vertex(sites: &mut [Site]) {
    sites.sort_unstable_by_key(|site| site.vertex);
}

/// Brings the `count` sites that are lowest on an axis to the front.
fn lowest_first(sites: &mut [Site], count: usize, axis: usize) {
    sites.select_nth_unstable_by(count, |a, b| a.place[axis].total_cmp(&b.place[axis]).then(a.vertex.cmp(&b.vertex)));
}

// Coordinates are never NaN, so one instruction does what `f64::max` needs several for.
#[inline]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline]
fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
