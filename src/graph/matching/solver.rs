//! Edmonds' primal-dual method, with an alternating tree at every unmatched group at once.
//!
//! All duals move with one clock: up in the even groups of a tree, down in the odd ones. Each vertex
//! has an event for its next tight edge. An edge can only become tight sooner when one of its ends speeds
//! up, so that end is scheduled again then, as is one whose event comes too early.

use super::{
    blossoms::{Blossoms, Child, Link},
    events::{Event, Events},
};
use crate::{
    graph::neighbours::poll,
    model::{Cost, Deadline, Stop},
};

// The rates at which the duals of groups move.
const EVEN: Cost = 1;
const FREE: Cost = 0;
const ODD: Cost = -1;

const NEVER: Cost = Cost::MAX;

/// Where a group hangs in its tree.
#[derive(Clone, Copy)]
struct Branch {
    tree: u32,
    /// For an odd group, the edge to its parent. An even one hangs by its matched edge.
    entry: Link,
    /// Whether the search for a common ancestor has passed.
    climbed: bool,
}

struct Solver<'a> {
    blossoms: &'a mut Blossoms,
    events: Events,
    event_times: Vec<Cost>,
    branches: Vec<Branch>,
    /// The groups that have been in each tree.
    trees: Vec<Vec<u32>>,
    /// Vertices whose group has sped up, and whose event is yet to be scheduled.
    unscheduled: Vec<u32>,
}

/// Extends the matching to a perfect one that is optimal among the candidates.
pub fn match_all(blossoms: &mut Blossoms, deadline: &Deadline) -> Result<(), Stop> {
    let size = blossoms.size();
    // Tight edges pass on the parity of the reach. If all roots share it, trees meet at whole times.
    for name in 0..size {
        if blossoms.group(name as u32) == name && blossoms.mates[name].is_none() {
            blossoms.lower(name as u32, blossoms.reach(name as u32) & 1);
        }
    }
    let roots: Vec<usize> = blossoms.names().filter(|&name| blossoms.mates[name].is_none()).collect();
    let mut solver = Solver {
        blossoms,
        events: Events::default(),
        event_times: vec![NEVER; size],
        branches: vec![Branch { tree: 0, entry: Link::new(0, 0), climbed: false }; size],
        trees: vec![Vec::new(); roots.len()],
        unscheduled: Vec::new(),
    };
    for (tree, &root) in roots.iter().enumerate() {
        solver.attach_even(root, tree as u32);
    }

    let (mut unmatched, mut round) = (roots.len(), 0);
    while unmatched > 0 {
        poll(round, deadline)?;
        round += 1;
        solver.schedule_pending();
        match solver.events.pop() {
            Some(Event::Edge(vertex)) => unmatched -= solver.handle_edge_event(vertex),
            Some(Event::Blossom(name)) => solver.expand_if_dual_is_zero(name as usize),
            None => return Err(Stop::Failed("the candidate edges hold no perfect matching".to_owned())),
        }
    }
    Ok(())
}

impl Solver<'_> {
    fn rate(&self, name: usize) -> Cost {
        self.blossoms.levels[name].rate
    }

    /// When the next edge at a vertex becomes tight, and its other end. Of simultaneous edges, one
    /// that augments comes first.
    #[inline]
    fn next_tight(&self, vertex: u32) -> (Cost, u32) {
        let (blossoms, name) = (&*self.blossoms, self.blossoms.group(vertex));
        let (reach, rate) = (blossoms.reach(vertex), self.rate(name));
        let mut next = (NEVER, vertex);
        if rate == ODD {
            return next;
        }
        for arc in blossoms.graph.arcs(vertex as usize) {
            let other = blossoms.group(arc.to);
            let speed = rate + self.rate(other);
            let gap = arc.weight - reach - blossoms.reach(arc.to);
            let time = if speed > 0 && other != name { gap >> u32::from(speed == 2) } else { NEVER };
            if time < next.0
                || (time == self.events.now() && speed == 2 && self.branches[other].tree != self.branches[name].tree)
            {
                next = (time, arc.to);
            }
        }
        next
    }

    fn schedule_pending(&mut self) {
        for at in 0..self.unscheduled.len() {
            let vertex = self.unscheduled[at];
            self.schedule(vertex, self.next_tight(vertex).0);
        }
        self.unscheduled.clear();
    }

    fn schedule(&mut self, vertex: u32, time: Cost) {
        if std::mem::replace(&mut self.event_times[vertex as usize], time) != time && time != NEVER {
            self.events.push(time, Event::Edge(vertex));
        }
    }

    /// Acts on a tight edge at the vertex, if it has one. Returns how many groups that matched.
    fn handle_edge_event(&mut self, vertex: u32) -> usize {
        if self.event_times[vertex as usize] != self.events.now() {
            return 0;
        }
        self.event_times[vertex as usize] = NEVER;
        let (time, other) = self.next_tight(vertex);
        if time > self.events.now() {
            self.schedule(vertex, time);
            return 0;
        }
        self.unscheduled.push(vertex);
        let link = Link { from: vertex, to: other };
        let here = self.blossoms.group(vertex);
        let there = self.blossoms.group(other);
        match (self.rate(here), self.rate(there)) {
            (FREE, _) => self.grow(link),
            (_, FREE) => self.grow(link.reversed()),
            _ if self.branches[here].tree == self.branches[there].tree => self.shrink(link),
            _ => {
                self.augment(link);
                self.augment(link.reversed());
                return 2;
            }
        }
        0
    }

    /// Changes the rate of a group and keeps its present level.
    fn set_rate(&mut self, name: usize, rate: Cost) {
        let level = &mut self.blossoms.levels[name];
        level.start += (level.rate - rate) * self.events.now();
        level.rate = rate;
    }

    fn reschedule_boundary(&mut self, name: usize) {
        self.unscheduled.extend_from_slice(self.blossoms.boundary(name));
    }

    fn attach(&mut self, name: usize, tree: u32, rate: Cost) {
        self.set_rate(name, rate);
        self.branches[name].tree = tree;
        self.trees[tree as usize].push(name as u32);
    }

    fn attach_even(&mut self, name: usize, tree: u32) {
        self.attach(name, tree, EVEN);
        self.reschedule_boundary(name);
    }

    fn attach_odd(&mut self, entry: Link, tree: u32) {
        let name = self.blossoms.group(entry.from);
        self.attach(name, tree, ODD);
        self.branches[name].entry = entry;
        if let Some(time) = self.zero_dual_time(name) {
            self.events.push(time, Event::Blossom(name as u32));
        }
    }

    /// When the dual of an odd group reaches 0, if it is a blossom.
    fn zero_dual_time(&self, name: usize) -> Option<Cost> {
        self.blossoms.nest(name).last().map(|blossom| self.blossoms.levels[name].start - blossom.floor)
    }

    fn mate(&self, name: usize) -> Link {
        self.blossoms.mates[name].expect("only a root is unmatched")
    }

    /// The edge from a group to its parent, unless it is a root.
    fn upward(&self, name: usize) -> Option<Link> {
        if self.rate(name) == ODD { Some(self.branches[name].entry) } else { self.blossoms.mates[name] }
    }

    /// Hangs a free group and its mate under the even group that the link leads to.
    fn grow(&mut self, link: Link) {
        let tree = self.branches[self.blossoms.group(link.to)].tree;
        self.attach_odd(link, tree);
        self.attach_even(self.blossoms.group(self.mate(self.blossoms.group(link.from)).to), tree);
    }

    /// Matches the link, flips the path from its start to the root, and frees that tree.
    fn augment(&mut self, mut link: Link) {
        let mut even = self.blossoms.group(link.from);
        let tree = self.branches[even].tree;
        while let Some(old) = self.blossoms.mates[even].replace(link) {
            let odd = self.blossoms.group(old.to);
            self.blossoms.mates[odd] = Some(self.branches[odd].entry);
            link = self.branches[odd].entry.reversed();
            even = self.blossoms.group(link.from);
        }
        for name in std::mem::take(&mut self.trees[tree as usize]).into_iter().map(|name| name as usize) {
            // A lesser child of a blossom is at rest already.
            if self.branches[name].tree == tree {
                if self.rate(name) == ODD {
                    self.reschedule_boundary(name);
                }
                self.set_rate(name, FREE);
            }
        }
    }

    /// Shrinks the odd cycle that a link between two even groups of one tree closes.
    #[inline(never)]
    fn shrink(&mut self, link: Link) {
        let (start, end) = (self.blossoms.group(link.from), self.blossoms.group(link.to));
        let top = self.common_ancestor(start, end);
        let step = |name: usize| self.upward(name).filter(|_| name != top).map(|onward| Child { name, onward });
        let path_to_top = |name| std::iter::successors(step(name), |child| step(self.blossoms.group(child.onward.to)));
        let downward = |up: Child| Child { name: self.blossoms.group(up.onward.to), onward: up.onward.reversed() };
        let mut cycle: Vec<Child> = path_to_top(start).map(downward).collect();
        cycle.reverse();
        cycle.push(Child { name: start, onward: link });
        cycle.extend(path_to_top(end));

        for child in &cycle {
            if self.rate(child.name) == ODD {
                self.reschedule_boundary(child.name);
            }
            self.set_rate(child.name, FREE);
        }
        let name = self.blossoms.shrink(cycle);
        self.blossoms.mates[name] = self.blossoms.mates[top];
        self.set_rate(name, EVEN);
    }

    /// Climbs from two groups in turn, so that the work is in proportion to their distance.
    fn common_ancestor(&mut self, a: usize, b: usize) -> usize {
        let (mut climber, mut waiting) = (Some(a), Some(b));
        let top = loop {
            if let Some(name) = climber {
                if std::mem::replace(&mut self.branches[name].climbed, true) {
                    break name;
                }
                climber = self.parent(name);
            }
            std::mem::swap(&mut climber, &mut waiting);
        };
        for start in [a, b] {
            let mut climber = Some(start);
            while let Some(name) = climber.filter(|&name| self.branches[name].climbed) {
                self.branches[name].climbed = false;
                climber = self.parent(name);
            }
        }
        top
    }

    fn parent(&self, name: usize) -> Option<usize> {
        self.upward(name).map(|link| self.blossoms.group(link.to))
    }

    /// Replaces an odd blossom whose dual is 0 by the even path through its cycle, and frees the rest.
    fn expand_if_dual_is_zero(&mut self, name: usize) {
        if self.rate(name) != ODD || self.zero_dual_time(name) != Some(self.events.now()) {
            return;
        }
        let Branch { tree, entry, .. } = self.branches[name];
        self.set_rate(name, FREE);
        let cycle = self.blossoms.expand(name, self.mate(name).from);
        let entered = self.blossoms.position_in(&cycle, entry.from);
        self.attach_odd(entry, tree);
        let left_out = if entered.is_multiple_of(2) {
            for pair in cycle[..entered].chunks_exact(2) {
                self.attach_odd(pair[0].onward, tree);
                self.attach_even(pair[1].name, tree);
            }
            &cycle[entered + 1..]
        } else {
            for even in cycle[entered + 1..].iter().step_by(2) {
                self.attach_even(even.name, tree);
                self.attach_odd(even.onward.reversed(), tree);
            }
            &cycle[1..entered]
        };
        for child in left_out {
            self.reschedule_boundary(child.name);
        }
    }
}
