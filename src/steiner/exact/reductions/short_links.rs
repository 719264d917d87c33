//! The nearest-vertex and short-link rules (Beasley, 1984; Polzin and Vahdati Daneshmand, 2001).
//!
//! Take a cut between two terminals, and a path between them through its lightest edge. If every
//! other edge of the cut weighs as much as that whole path, the path can replace it in any tree, so
//! the lightest edge is in an optimal one. The cuts tried are around each terminal and its region.

use crate::{
    graph::shortest_paths::{ShortestPaths, UNREACHED},
    model::{Cost, Deadline, Stop},
    steiner::{
        Network,
        closure::{Link, crossing},
        exact::kernel::Edits,
    },
};

/// The lightest edge of a cut, and the weight of the next.
#[derive(Clone, Copy)]
struct Cut {
    lightest: (Cost, usize),
    second: Cost,
}

impl Cut {
    const EMPTY: Self = Self { lightest: (UNREACHED, 0), second: UNREACHED };

    fn with(self, weight: Cost, edge: usize) -> Self {
        Self { lightest: self.lightest.min((weight, edge)), second: self.second.min(weight.max(self.lightest.0)) }
    }
}

#[inline(never)]
pub fn edges(network: &Network, deadline: &Deadline) -> Result<Edits, Stop> {
    let graph = network.graph();
    let mut regions = ShortestPaths::new(graph.size());
    regions.search(graph, network.terminals().iter().copied(), deadline)?;
    let mut borders = vec![Cut::EMPTY; graph.size()];
    let mut shortest: Vec<Option<Link>> = vec![None; graph.size()];
    for link in (0..graph.edges().len()).filter_map(|edge| crossing(graph, &regions, edge)) {
        for terminal in link.terminals {
            borders[terminal] = borders[terminal].with(graph.edges()[link.edge].weight, link.edge);
            if shortest[terminal].is_none_or(|known| link.length < known.length) {
                shortest[terminal] = Some(link);
            }
        }
    }

    let nearest_vertex = |terminal: usize| {
        let link = shortest[terminal]?;
        let cut = graph.incident(terminal).fold(Cut::EMPTY, |cut, (_, at)| cut.with(graph.edges()[at].weight, at));
        let border = graph.edges()[link.edge];
        let near_end = if link.terminals[0] == terminal { border.u } else { border.v };
        let first = regions.path(graph, near_end).last().unwrap_or(link.edge);
        (first == cut.lightest.1 && link.length <= cut.second).then_some(first)
    };
    let short_link = |terminal: usize| {
        shortest[terminal]?;
        let link = crossing(graph, &regions, borders[terminal].lightest.1)?;
        (link.length <= borders[terminal].second).then_some(link.edge)
    };

    // A cut is no longer one once an edge across it is contracted.
    let mut crossed = vec![false; graph.size()];
    let mut edits = Edits::default();
    for &terminal in network.terminals() {
        if !crossed[terminal]
            && let Some(edge) = nearest_vertex(terminal).or_else(|| short_link(terminal))
        {
            let ends = [graph.edges()[edge].u, graph.edges()[edge].v];
            for region in ends.into_iter().filter_map(|end| regions.source(end)) {
                crossed[region] = true;
            }
            edits.taken.push(edge);
            edits.required.push(ends[0]);
        }
    }
    Ok(edits)
}
