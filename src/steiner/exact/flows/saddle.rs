//! A first-order method for the flow relaxation. It works in floating point, and nothing it gives is trusted.
//!
//! Each step moves the flows toward the higher potential, cuts them off at a capacity that is worth its cost, and then
//! raises each potential by the flow that is missing there. Steps are reflected and averaged with an anchor, which is
//! renewed after each run.
//!
//! Sources: A. Chambolle and T. Pock, Journal of Mathematical Imaging and Vision 40, 2011; H. Lu and J. Yang,
//! Restarted Halpern PDHG for linear programming, 2024.

use std::array;

use crate::{
    model::{Cost, Deadline, Stop},
    steiner::Network,
};

/// Commodities are handled this many at a time, which the compiler turns into vector instructions.
const LANES: usize = 4;
type Lanes = [f32; LANES];

/// A capacity is settled once a step of Newton's method moves it less than this.
const PRECISION: f32 = 1e-3;
/// The flow that a typical cost moves in a step, at first.
const FIRST_PACE: f32 = 0.15;

#[derive(Clone)]
struct Point {
    /// For each edge and commodity, the flow from its lower end to its higher, which may be negative.
    flows: Vec<Lanes>,
    /// For each arc.
    capacities: Vec<f32>,
    /// For each vertex and commodity.
    potentials: Vec<Lanes>,
    /// For each vertex, the price of having more capacity in than out.
    tolls: Vec<f32>,
}

pub struct Saddle<'a> {
    network: &'a Network,
    root: usize,
    sinks: Vec<usize>,
    /// How many `Lanes` hold all commodities.
    width: usize,
    costs: Vec<f32>,
    point: Point,
    anchor: Point,
    /// The flow that a unit of cost moves in one step. Potentials move in inverse proportion.
    pace: f32,
    /// What the reflected flows bring to each vertex, and the same for the capacities.
    inflows: Vec<Lanes>,
    imbalances: Vec<f32>,
}

/// How the next point is mixed of the last one, the result of a plain step, and the anchor.
#[derive(Clone, Copy)]
struct Mix([f32; 3]);

impl Mix {
    const PLAIN: Self = Self([0.0, 1.0, 0.0]);

    fn at(step: usize) -> Self {
        let anchor = 1.0 / (step + 2) as f32;
        Self([anchor - 1.0, 2.0 - 2.0 * anchor, anchor])
    }

    #[inline]
    fn of(self, last: f32, stepped: f32, anchor: f32) -> f32 {
        self.0[0] * last + self.0[1] * stepped + self.0[2] * anchor
    }
}

impl<'a> Saddle<'a> {
    /// One commodity goes from the root to each sink. `typical` is about what an arc of a good tree costs.
    pub fn new(network: &'a Network, root: usize, sinks: &[usize], costs: &[Cost], typical: f32) -> Self {
        let (size, width) = (network.graph().size(), sinks.len().div_ceil(LANES));
        let point = Point {
            flows: vec![[0.0; LANES]; costs.len() / 2 * width],
            capacities: vec![0.0; costs.len()],
            potentials: vec![[0.0; LANES]; size * width],
            tolls: vec![0.0; size],
        };
        Self {
            network,
            root,
            sinks: sinks.to_vec(),
            width,
            costs: costs.iter().map(|&cost| cost as f32).collect(),
            inflows: point.potentials.clone(),
            imbalances: vec![0.0; size],
            anchor: point.clone(),
            point,
            pace: FIRST_PACE / typical,
        }
    }

    pub fn potential(&self, vertex: usize, commodity: usize) -> f32 {
        self.point.potentials[vertex * self.width + commodity / LANES][commodity % LANES]
    }

    pub fn toll(&self, vertex: usize) -> f32 {
        self.point.tolls[vertex]
    }

    pub fn capacity(&self, arc: usize) -> f32 {
        self.point.capacities[arc]
    }

    #[inline(never)]
    pub fn run(&mut self, steps: usize, deadline: &Deadline) -> Result<(), Stop> {
        for step in 0..steps {
            let mix = if step + 1 < steps { Mix::at(step) } else { Mix::PLAIN };
            self.move_flows(mix);
            self.move_potentials(mix);
            deadline.check()?;
        }
        self.adapt_pace();
        self.anchor.clone_from(&self.point);
        Ok(())
    }

    #[inline(never)]
    fn move_flows(&mut self, mix: Mix) {
        let Self { width, pace, point, anchor, inflows, .. } = self;
        let (width, pace) = (*width, *pace);
        let mut wanted = vec![[0.0; LANES]; width];
        for (index, edge) in self.network.graph().edges().iter().enumerate() {
            let flows = &mut point.flows[index * width..][..width];
            let [at_u, at_v] = [edge.u, edge.v].map(|end| &point.potentials[end * width..][..width]);
            for at in 0..width {
                wanted[at] = array::from_fn(|lane| flows[at][lane] + pace * (at_v[at][lane] - at_u[at][lane]));
            }

            let toll = point.tolls[edge.v] - point.tolls[edge.u];
            let mut limits = [0.0; 2];
            for (side, sign) in [1.0, -1.0].into_iter().enumerate() {
                let arc = 2 * index + side;
                let last = point.capacities[arc];
                limits[side] = best_capacity(&wanted, sign, last, pace * (self.costs[arc] + sign * toll));
                point.capacities[arc] = mix.of(last, limits[side], anchor.capacities[arc]);
                let reflected = sign * (2.0 * limits[side] - last);
                self.imbalances[edge.v] += reflected;
                self.imbalances[edge.u] -= reflected;
            }

            let anchors = &anchor.flows[index * width..][..width];
            let (lower, higher) = inflows.split_at_mut(edge.v * width);
            let (into_u, into_v) = (&mut lower[edge.u * width..][..width], &mut higher[..width]);
            for at in 0..width {
                let (last, anchor) = (flows[at], anchors[at]);
                let stepped = wanted[at].map(|flow| smaller(larger(flow, -limits[1]), limits[0]));
                let reflected: Lanes = array::from_fn(|lane| 2.0 * stepped[lane] - last[lane]);
                flows[at] = array::from_fn(|lane| mix.of(last[lane], stepped[lane], anchor[lane]));
                into_u[at] = array::from_fn(|lane| into_u[at][lane] - reflected[lane]);
                into_v[at] = array::from_fn(|lane| into_v[at][lane] + reflected[lane]);
            }
        }
    }

    fn move_potentials(&mut self, mix: Mix) {
        let Self { width, point, anchor, inflows, .. } = self;
        let width = *width;
        for (commodity, &sink) in self.sinks.iter().enumerate() {
            inflows[sink * width + commodity / LANES][commodity % LANES] -= 1.0;
            inflows[self.root * width + commodity / LANES][commodity % LANES] += 1.0;
        }
        for vertex in 0..point.tolls.len() {
            // The longest step with which the method converges.
            let step = 0.49 / (self.pace * self.network.graph().degree(vertex).max(1) as f32);
            for (at, inflow) in inflows.iter_mut().enumerate().skip(vertex * width).take(width) {
                let (last, anchor, excess) = (point.potentials[at], anchor.potentials[at], std::mem::take(inflow));
                point.potentials[at] =
                    array::from_fn(|lane| mix.of(last[lane], last[lane] - step * excess[lane], anchor[lane]));
            }
            let (last, imbalance) = (point.tolls[vertex], std::mem::take(&mut self.imbalances[vertex]));
            if !self.network.is_terminal(vertex) {
                point.tolls[vertex] = mix.of(last, larger(last + step / 2.0 * imbalance, 0.0), anchor.tolls[vertex]);
            }
        }
    }

    /// Moves the pace halfway to the ratio of the distances that flows and potentials have gone from the anchor.
    fn adapt_pace(&mut self) {
        let distance = |now: &[Lanes], then: &[Lanes]| {
            let pairs = now.as_flattened().iter().zip(then.as_flattened());
            pairs.map(|(now, then)| f64::from(now - then).powi(2)).sum::<f64>().sqrt()
        };
        let flows = distance(&self.point.flows, &self.anchor.flows);
        let potentials = distance(&self.point.potentials, &self.anchor.potentials);
        let degree = self.costs.len() as f64 / self.point.tolls.len() as f64;
        let balanced = (flows / potentials * (2.0 / degree).sqrt()) as f32;
        if balanced.is_normal() {
            self.pace = (self.pace * balanced).sqrt();
        }
    }
}

/// The capacity, near the last one, at which the flow that is cut off balances the price.
#[inline]
fn best_capacity(wanted: &[Lanes], sign: f32, last: f32, price: f32) -> f32 {
    let mut capacity = larger(last, 0.0);
    for _ in 0..8 {
        let (mut excesses, mut counts) = ([0.0; LANES], [0.0; LANES]);
        for flows in wanted {
            for lane in 0..LANES {
                let excess = sign * flows[lane] - capacity;
                excesses[lane] += larger(excess, 0.0);
                counts[lane] += if excess > 0.0 { 1.0 } else { 0.0 };
            }
        }
        let surplus = excesses.iter().sum::<f32>() - price - (capacity - last);
        if surplus <= 0.0 && capacity == 0.0 {
            break;
        }
        let change = surplus / (1.0 + counts.iter().sum::<f32>());
        capacity = larger(capacity + change, 0.0);
        if change.abs() < PRECISION {
            break;
        }
    }
    capacity
}

/// Unlike `f32::max`, one instruction.
#[inline]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline]
fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
