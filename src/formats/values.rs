//! Instances from numbers in memory, made exact by the rules for the numbers of a table.

use super::{
    distances::rounding_warning,
    weights::{Rounding, Scale, differ_by_rounding, units, without_trailing_zeros},
};
use crate::{
    graph::{Edge, Graph},
    graphic_tsp::GraphicInstance,
    model::{Cost, Decimal, Invalid, limits},
    steiner::Network,
    tsp::{Cities, families::closure},
    vertex_cover::CoverGraph,
};

/// Mirrored entries that differ by at most this share of their size differ by the error of doubles alone.
const NOISE: f64 = 1e-12;

/// Two vertices, and the weight of the edge between them.
pub type WeightedPair = (usize, usize, f64);

/// Builds instances, and gathers what was odd about their numbers.
#[derive(Default)]
pub struct Values {
    pub warnings: Vec<Invalid>,
}

impl Values {
    /// A full matrix, row by row, whose diagonal is ignored.
    pub fn matrix(&mut self, size: usize, mut entries: Vec<f64>) -> Result<Cities, Invalid> {
        Cities::check_matrix_size(size)?;
        if entries.len() != size * size {
            return Err(Invalid::new(format!("{size} cities need {} distances, found {}", size * size, entries.len())));
        }
        let mut rounding = None;
        for u in 0..size {
            entries[u * size + u] = 0.0;
            for v in u + 1..size {
                let (there, back) = (entries[u * size + v], entries[v * size + u]);
                check_weight(there, "the distance from {} to {}", [u, v])?;
                check_weight(back, "the distance from {} to {}", [v, u])?;
                entries[v * size + u] = there;
                let is_whole = there.fract() == 0.0 && back.fract() == 0.0;
                if there == back || (!is_whole && (there - back).abs() <= NOISE * there) {
                    continue;
                }
                let both = || format!("from {{}} to {{}} is {there}, but the way back is {back}");
                if !differ_by_rounding(there, back) {
                    return Err(Invalid::naming(format!("the matrix is not symmetric: {}", both()), [u, v]));
                }
                rounding.get_or_insert_with(|| Invalid::naming(rounding_warning(&both()), [u, v]));
            }
        }
        self.warnings.extend(rounding);
        let (entries, decimals) = self.made_whole(&entries, size)?;
        Ok(Cities::from_matrix(size, entries)?.with_decimals(decimals))
    }

    /// The weights of a complete graph, or the shortest paths of any other.
    #[inline(never)]
    pub fn distances(&mut self, size: usize, pairs: &[WeightedPair]) -> Result<Cities, Invalid> {
        Cities::check_matrix_size(size)?;
        let graph = GraphicInstance::new(size, pairs.iter().map(|&(u, v, _)| (u, v)))?;
        let is_complete = graph.graph().edges().len() == size * (size - 1) / 2;
        let (edges, decimals) = self.edges(pairs, if is_complete { size } else { size * (size - 1) })?;
        if !is_complete {
            // The network refuses weights whose paths could overflow.
            let edges = Network::new(size, edges, Vec::new())?.graph().edges().to_vec();
            return Ok(closure(size, edges, Cost::MAX)?.with_decimals(decimals));
        }
        let mut entries = vec![0; size * size];
        for &Edge { u, v, weight } in Graph::new(size, edges).edges() {
            entries[u * size + v] = weight;
            entries[v * size + u] = weight;
        }
        Ok(Cities::from_matrix(size, entries)?.with_decimals(decimals))
    }

    pub fn network(&mut self, size: usize, pairs: &[WeightedPair], terminals: Vec<usize>) -> Result<Network, Invalid> {
        let (edges, decimals) = self.edges(pairs, size)?;
        Ok(Network::new(size, edges, terminals)?.with_decimals(decimals))
    }

    pub fn weighted(&mut self, graph: CoverGraph, weights: &[f64]) -> Result<CoverGraph, Invalid> {
        for (vertex, &weight) in weights.iter().enumerate() {
            check_weight(weight, "the weight of vertex {}", [vertex])?;
        }
        let (weights, decimals) = self.made_whole(weights, weights.len())?;
        Ok(graph.with_weights(weights)?.with_decimals(decimals))
    }

    /// Loops are left out, so that their weights have no bearing on the unit.
    fn edges(&mut self, pairs: &[WeightedPair], terms: usize) -> Result<(Vec<Edge>, u32), Invalid> {
        for &(u, v, weight) in pairs {
            check_weight(weight, "the weight of the edge from {} to {}", [u, v])?;
        }
        let proper = || pairs.iter().filter(|(u, v, _)| u != v);
        let weights: Vec<f64> = proper().map(|&(_, _, weight)| weight).collect();
        let (weights, decimals) = self.made_whole(&weights, terms)?;
        Ok((proper().zip(weights).map(|(&(u, v, _), weight)| Edge::new(u, v, weight)).collect(), decimals))
    }

    /// Valid weights as whole numbers of a unit in which a sum of `terms` of them is exact, and that unit's decimals.
    fn made_whole(&mut self, weights: &[f64], terms: usize) -> Result<(Vec<Cost>, u32), Invalid> {
        let mut scale = Scale::default();
        for &weight in weights {
            scale.admit(weight, 0).map_err(|error| Invalid::new(error.to_string()))?;
        }
        let decimals = scale.decimals(terms).unwrap_or_else(|_| {
            let Rounding { decimals, spoilt } = Rounding::of(weights, &scale, terms);
            if let Some(weight) = spoilt {
                let rounded = Decimal::new(units(weight, decimals), decimals);
                let cause = "the weights are too far apart in size to add up exactly";
                self.warnings.push(Invalid::new(format!("{cause}, so {weight:e} is rounded to {rounded}")));
            }
            without_trailing_zeros(weights, decimals)
        });
        Ok((weights.iter().map(|&weight| units(weight, decimals)).collect(), decimals))
    }
}

/// `what` names the weight, with a `{}` for each vertex.
fn check_weight<const N: usize>(weight: f64, what: &str, vertices: [usize; N]) -> Result<(), Invalid> {
    let fault = if weight.is_nan() {
        "is NaN; weights must be finite numbers".to_owned()
    } else if weight < 0.0 {
        format!("is negative ({weight}); weights must be 0 or more")
    } else if weight.is_infinite() {
        "is infinite; weights must be finite numbers".to_owned()
    } else if weight >= limits::TOTAL_WEIGHT as f64 {
        format!("is too large ({weight:e}): a sum could overflow the limit of 2^53; use a larger unit")
    } else {
        return Ok(());
    };
    Err(Invalid::naming(format!("{what} {fault}"), vertices))
}
