//! The dynamic program over a tree decomposition, for networks of low width and any size.
//!
//! Vertices are eliminated one by one. A vertex's bag is itself and its neighbours at that moment, and separates
//! what was eliminated below it from the rest. Of a forest below, the rest needs to know only which vertices of the
//! bag it uses and which of them it joins, so a table keeps the lightest forest for each such partition.
//!
//! Source: H. Bodlaender, M. Cygan, S. Kratsch and J. Nederlof, Information and Computation 243, 2015.

mod elimination;
mod forests;
mod partition;
mod representatives;
mod table;

use crate::{
    model::{Cost, Deadline, Stop},
    steiner::Network,
};
use elimination::{Bag, most_entries};
use forests::Forests;
use table::{Entry, Table, Work};

/// Steps that take about as long as an LP would, which grows with the square of the edges.
pub fn fair_effort(network: &Network) -> usize {
    network.graph().edges().len().saturating_pow(2).saturating_mul(2)
}

/// The edges of an optimal tree, unless that would take more than about `effort` steps, or too much memory.
pub fn solve(network: &Network, effort: usize, deadline: &Deadline) -> Result<Option<Vec<usize>>, Stop> {
    let Some(bags) = elimination::decompose(network, effort, deadline)? else { return Ok(None) };
    if expected_steps(network, &bags) > effort {
        return Ok(None);
    }
    let mut work = Work::new(Forests::new(network.graph().edges().len()), effort, deadline);
    match fill_tables(network, &bags, &mut work) {
        Err(Stop::Skipped(_)) => Ok(None),
        outcome => outcome,
    }
}

/// About how many entries, and pairs of entries, the tables would have to look at.
fn expected_steps(network: &Network, bags: &[Bag]) -> usize {
    let (mut finished, mut steps): (Vec<&Bag>, usize) = (Vec::new(), 0);
    for bag in bags {
        let children = finished.split_off(finished.len() - bag.children);
        for (index, child) in children.iter().enumerate().skip(1) {
            // A vertex that both tables have decided is used in both or in neither.
            let choices = |member: &usize| {
                let is_earlier = children[..index].iter().any(|earlier| earlier.members.contains(member));
                let tables = usize::from(is_earlier) + usize::from(child.members.contains(member));
                (1 << tables) + usize::from(tables > 0 && !network.is_terminal(*member))
            };
            steps = steps.saturating_add(bag.members.iter().map(choices).product());
        }
        steps = steps.saturating_add(2 * most_entries(network, &bag.members));
        finished.push(bag);
    }
    steps
}

/// The table of a bag, after its own vertex is forgotten.
struct Finished<'a> {
    bag: &'a Bag,
    table: Table,
    /// How many terminals were eliminated here and below.
    terminals: usize,
}

#[inline(never)]
fn fill_tables(network: &Network, bags: &[Bag], work: &mut Work) -> Result<Option<Vec<usize>>, Stop> {
    let graph = network.graph();
    let mut finished: Vec<Finished> = Vec::new();
    let mut best: Option<(Cost, Vec<usize>)> = None;
    for bag in bags {
        let (vertex, top) = (bag.vertex(), bag.members.len() - 1);
        let place = |member: &usize| bag.members.iter().position(|known| known == member).unwrap_or(top);
        let (mut table, mut terminals) = (Table::empty(), usize::from(network.is_terminal(vertex)));
        for child in finished.split_off(finished.len() - bag.children) {
            let places: Vec<_> = child.bag.members.iter().map(place).collect();
            table = table.join(child.table.moved(&places), work)?;
            terminals += child.terminals;
        }
        table.introduce(top, network.is_terminal(vertex));
        for (place, &member) in bag.members[..top].iter().enumerate() {
            if let Some(edge) = graph.edge_between(vertex, member) {
                table.introduce(place, network.is_terminal(member));
                table = table.with_edge([place, top], edge, graph.edges()[edge].weight, work)?;
            }
        }

        // Every tree is whole in the bag of the last of its vertices.
        if terminals == network.terminals().len()
            && let Some(Entry { weight, forest, .. }) = table.alone(top)
            && best.as_ref().is_none_or(|&(known, _)| weight < known)
        {
            best = Some((weight, work.forests.edges(forest)));
        }
        finished.push(Finished { bag, table: table.without(top, work)?, terminals });
        work.tidy(finished.iter_mut().map(|known| &mut known.table))?;
    }
    Ok(best.map(|(_, edges)| edges))
}
