//! Branch and bound on vertices, with dual ascent and reductions at every node and no LP.
//!
//! A node costs far less than one with an LP, which pays on small dense networks, where even the LP
//! leaves a gap. The search gives up if it is not getting through its tree.
//! Source: T. Pajor, E. Uchoa and R. Werneck, Mathematical Programming Computation 10, 2018.

use super::{
    dual_ascent::ascend,
    kernel::{Edits, Kernel},
    primal::Primal,
    reductions::{self, bounds::Bounds},
};
use crate::{
    model::{Deadline, Stop},
    steiner::Network,
};

/// The search gets the effort of this many nodes of full size, and then
/// as large a share of the whole effort as it has done of its tree.
const FIRST_NODES: usize = 20;
const WHOLE_EFFORT: f64 = 2e7;
/// The whole effort on a sparse network, where the LP is small and seldom leaves a gap.
const SPARSE_EFFORT: f64 = 1e5;

/// Looks for trees that beat the best one, and says whether it has looked everywhere.
#[inline(never)]
pub fn exhaust(kernel: &Kernel, primal: &mut Primal, deadline: &Deadline) -> Result<bool, Stop> {
    let whole = if kernel.is_sparse() { SPARSE_EFFORT } else { WHOLE_EFFORT };
    // Each node with its share of the whole search.
    let mut stack = vec![(kernel.clone(), 1.0)];
    let (mut effort, mut share_done) = (0, 0.0);
    while let Some((mut node, share)) = stack.pop() {
        if effort > FIRST_NODES * kernel.edge_count() + (share_done * whole) as usize {
            return Ok(false);
        }
        effort += node.effort();
        match bound(&mut node, primal, deadline)? {
            Node::Closed => share_done += share,
            Node::Shrunk => stack.push((node, share)),
            Node::Split(vertex) => {
                let mut without = node.clone();
                let deleted = node.network().graph().incident(vertex).map(|(_, edge)| edge).collect();
                without.apply(Edits { deleted, ..Edits::default() });
                node.apply(Edits { required: vec![vertex], ..Edits::default() });
                stack.extend([(without, share / 2.0), (node, share / 2.0)]);
            }
        }
    }
    Ok(true)
}

enum Node {
    Closed,
    Shrunk,
    Split(usize),
}

fn bound(node: &mut Kernel, primal: &mut Primal, deadline: &Deadline) -> Result<Node, Stop> {
    reductions::trim(node, deadline)?;
    if !primal.is_open(node) {
        return Ok(Node::Closed);
    }
    let network = node.network();
    let ascent = ascend(network, primal.any_terminal(network), deadline);
    if node.offset() + ascent.bound >= primal.upper() {
        return Ok(Node::Closed);
    }
    let edits = Bounds::new(network, &ascent, deadline)?.edits(primal.upper() - node.offset());
    if edits.deleted.len() > edits.shortcuts.len() + node.edge_count() / 10 {
        node.apply(edits);
        return Ok(Node::Shrunk);
    }
    let tree = primal.follow(node, &ascent, deadline)?;
    deadline.check()?;
    // With terminals alone, local search has found the minimum spanning tree.
    Ok(busiest_vertex(network, &tree).map_or(Node::Closed, Node::Split))
}

/// The non-terminal with most edges in the tree, and then in the network.
fn busiest_vertex(network: &Network, tree: &[usize]) -> Option<usize> {
    let graph = network.graph();
    let mut degrees = vec![0; graph.size()];
    for edge in tree.iter().map(|&edge| graph.edges()[edge]) {
        degrees[edge.u] += 1;
        degrees[edge.v] += 1;
    }
    let candidates = (0..graph.size()).filter(|&vertex| !network.is_terminal(vertex));
    candidates.max_by_key(|&vertex| (degrees[vertex], graph.degree(vertex)))
}
