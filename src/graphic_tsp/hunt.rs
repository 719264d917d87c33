//! Small instances for the search for worst cases.

use super::{GraphicInstance, GraphicTsp};
use crate::{
    graph::DisjointSets,
    model::{Cost, Genome, Huntable, SharedSort},
    tsp::Tsp,
};

/// About how many light pairs a vertex of a random genome is in.
const MEAN_DEGREE: Cost = 3;

impl Huntable for GraphicTsp {
    const LARGEST: usize = Tsp::LARGEST;

    /// The light pairs of the genome, and the lightest others that connect them.
    fn decode(genome: &Genome) -> Option<GraphicInstance> {
        let light = MEAN_DEGREE * Genome::HEAVIEST / genome.size.max(4) as Cost;
        let (mut pairs, mut parts) = (genome.pairs().collect::<Vec<_>>(), DisjointSets::new(genome.size));
        pairs.sort_by_number(|&(.., weight)| weight);
        pairs.retain(|&(u, v, weight)| parts.union(u, v) || weight <= light);
        GraphicInstance::new(genome.size, pairs.into_iter().map(|(u, v, _)| (u, v))).ok()
    }

    /// The shortest tour on the hop distances of the whole graph.
    fn tiny_optimum(instance: &GraphicInstance) -> Cost {
        let (graph, size) = (instance.graph(), instance.graph().size());
        let weight = |u, v| if u == v { 0 } else { graph.edge_between(u, v).map_or(size as Cost, |_| 1) };
        let weights = (0..size * size).map(|at| weight(at / size, at % size)).collect();
        let hops = Tsp::decode(&Genome { size, weights, flags: vec![false; size] });
        Tsp::tiny_optimum(&hops.expect("hop distances are small"))
    }
}
