//! The directed cut formulation: choose arcs so that one enters every set of vertices that holds a
//! terminal and not the root.

use super::{
    arcs::Arcs,
    dual_ascent::{ascend, ascend_watched, ends},
    kernel::Kernel,
    primal::Primal,
    reductions::bounds::Bounds,
    separation::{Separator, vertex_rows},
};
use crate::{
    graph::DisjointSets,
    lp::{Formulation, LpRow, Point},
    model::{Cost, Deadline, SharedSort, Stop},
    steiner::{Network, subgraph},
};

/// The first LP takes cuts from the ascent until they have this many terms for each variable.
const FIRST_TERMS: usize = 20;
/// How many vertices are offered for branching.
const SPLITS: usize = 10;
/// The part of the kernel that a point uses is solved after this many rounds of cuts, and whenever they have doubled.
const ROUNDS_BEFORE_A_PART: usize = 40;
/// A part is solved only if the kernel has this many times its edges, and it gets this many times the rounds so far.
const PART_SMALLER_BY: usize = 4;

/// Gives the edges of a light tree of a network, within about so many rounds of cuts.
pub type PartSolver = fn(&Network, usize, &Deadline) -> Result<Vec<usize>, Stop>;

pub struct DirectedCuts<'a, 'b> {
    kernel: &'a Kernel,
    primal: &'a mut Primal<'b>,
    arcs: Arcs<'a>,
    costs: Vec<Cost>,
    first_cuts: Vec<LpRow>,
    core: Vec<usize>,
    with_balance: bool,
    separator: Separator,
    roundings: usize,
    /// The rounds of cuts so far.
    rounds: usize,
    /// The search ends at the first node after so many.
    pub most_rounds: usize,
    pub part_solver: Option<PartSolver>,
    next_part: usize,
}

impl<'a, 'b> DirectedCuts<'a, 'b> {
    /// The program for the trees of a kernel that beat the best one, with flow-balance rows.
    pub fn improving(
        kernel: &'a Kernel,
        primal: &'a mut Primal<'b>,
        root: usize,
        deadline: &Deadline,
    ) -> Result<Self, Stop> {
        let network = kernel.network();
        let ascent = ascend(network, root, deadline);
        let bounds = Bounds::new(network, &ascent, deadline)?;
        let arcs = Arcs::new(network, root, |arc| {
            let (tail, head) = ends(network.graph(), arc);
            kernel.offset() + bounds.of_arc(arc / 2, tail, head) < primal.upper()
        });
        Ok(Self { with_balance: true, ..Self::on(arcs, kernel, primal, deadline) })
    }

    /// The program on every arc, with no row that the cuts do not imply at an optimum.
    pub fn plain(kernel: &'a Kernel, primal: &'a mut Primal<'b>, root: usize, deadline: &Deadline) -> Self {
        Self::on(Arcs::new(kernel.network(), root, |_| true), kernel, primal, deadline)
    }

    fn on(arcs: Arcs<'a>, kernel: &'a Kernel, primal: &'a mut Primal<'b>, deadline: &Deadline) -> Self {
        let (mut first_cuts, mut room) = (Vec::new(), FIRST_TERMS * arcs.arcs.len());
        let ascent = ascend_watched(kernel.network(), arcs.root, deadline, |cut, _| {
            if cut.members.len() > 1 && cut.arcs.len() <= room {
                room -= cut.arcs.len();
                let mut variables: Vec<_> =
                    cut.arcs.iter().filter_map(|&(arc, _)| arcs.variable(arc as usize)).collect();
                variables.sort_unstable();
                first_cuts.push(LpRow::at_least(variables.into_iter().map(|variable| (variable, 1.0)), 1.0));
            }
        });
        let core = (0..arcs.arcs.len()).filter(|&variable| ascent.reduced[arcs.arcs[variable]] == 0).collect();
        let (costs, separator) = (arcs.costs(), Separator::default());
        Self {
            kernel,
            primal,
            arcs,
            costs,
            first_cuts,
            core,
            with_balance: false,
            separator,
            roundings: 0,
            rounds: 0,
            most_rounds: usize::MAX,
            part_solver: None,
            next_part: ROUNDS_BEFORE_A_PART,
        }
    }

    /// Grows a tree along the point's arcs, and now and then searches the whole of its support.
    fn follow(&mut self, point: &Point<LpRow>, deadline: &Deadline) -> Result<(), Stop> {
        let edges = self.kernel.network().graph().edges();
        let mut used = vec![0.0; edges.len()];
        for &variable in point.support {
            used[self.arcs.arcs[variable] / 2] += point.values[variable];
        }
        if let Some(solve) = self.part_solver.filter(|_| self.rounds >= self.next_part) {
            self.next_part = 2 * self.rounds;
            self.solve_part(&used, solve, deadline)?;
        }
        self.roundings += 1;
        if self.roundings.isqrt().pow(2) == self.roundings {
            self.primal.prune_usage(self.kernel, &used, 0.0, deadline)
        } else {
            self.primal.follow_usage(self.kernel, &used, deadline).map(drop)
        }
    }

    /// Solves the network on the vertices that a point uses, and those of a tree along it.
    fn solve_part(&mut self, used: &[f64], solve: PartSolver, deadline: &Deadline) -> Result<(), Stop> {
        let graph = self.kernel.network().graph();
        let mut chosen = self.primal.follow_usage(self.kernel, used, deadline)?;
        chosen.extend((0..used.len()).filter(|&edge| used[edge] > 0.0));
        let part = self.kernel.clone().induced_by(&subgraph::vertices_of(graph, &chosen));
        if PART_SMALLER_BY * part.edge_count() <= self.kernel.edge_count() && self.primal.is_open(&part) {
            let tree = solve(part.network(), PART_SMALLER_BY * self.rounds, deadline)?;
            self.primal.offer(&part, &tree);
        }
        Ok(())
    }
}

impl Formulation for DirectedCuts<'_, '_> {
    /// Edges of the original network.
    type Solution = Vec<usize>;
    type Cut = LpRow;

    fn costs(&self) -> &[Cost] {
        &self.costs
    }

    fn offset(&self) -> Cost {
        self.kernel.offset()
    }

    fn rows(&self) -> Vec<LpRow> {
        self.arcs.sinks().map(|terminal| LpRow::equal(self.arcs.inflow_terms(terminal), 1.0)).collect()
    }

    fn first_cuts(&self) -> Vec<LpRow> {
        self.first_cuts.clone()
    }

    fn core(&self) -> Option<Vec<usize>> {
        (self.costs.len() > 8 * self.core.len()).then(|| self.core.clone())
    }

    fn separate(&mut self, point: &Point<LpRow>, deadline: &Deadline) -> Vec<LpRow> {
        self.rounds += 1;
        let mut rows = vertex_rows(&self.arcs, point, self.with_balance);
        rows.extend(self.separator.cuts(&self.arcs, point, deadline));
        rows
    }

    fn solution(&self, chosen: &[usize]) -> Option<(Vec<usize>, Cost)> {
        let mut components = DisjointSets::new(self.kernel.network().graph().size());
        for (tail, head) in chosen.iter().map(|&variable| self.arcs.ends(variable)) {
            components.union(tail, head);
        }
        let edges: Vec<_> = chosen.iter().map(|&variable| self.arcs.arcs[variable] / 2).collect();
        let is_joined = self.arcs.sinks().all(|terminal| components.find(terminal) == components.find(self.arcs.root));
        is_joined.then(|| self.primal.lift(self.kernel, &edges))
    }

    fn round(&mut self, point: &Point<LpRow>, deadline: &Deadline) -> Option<(Vec<usize>, Cost)> {
        self.follow(point, deadline).ok()?;
        (self.primal.upper() < point.upper).then(|| (self.primal.best().to_vec(), self.primal.upper()))
    }

    fn has_spent_its_effort(&self) -> bool {
        self.rounds >= self.most_rounds
    }

    /// A vertex is in the tree or not. Those nearest to half come first.
    fn splits(&mut self, point: &Point<LpRow>) -> Vec<[LpRow; 2]> {
        let flows = self.arcs.flows(point.values, point.support);
        let doubt = |vertex: usize| (flows[vertex].0 - 0.5).abs();
        let mut vertices: Vec<_> = (0..flows.len()).filter(|&vertex| doubt(vertex) < 0.49).collect();
        vertices.sort_by_number(|&vertex| doubt(vertex));
        let inflow = |vertex| self.arcs.inflow_terms(vertex);
        let split = |vertex| [LpRow::at_most(inflow(vertex), 0.0), LpRow::at_least(inflow(vertex), 1.0)];
        vertices.into_iter().take(SPLITS).map(split).collect()
    }
}
