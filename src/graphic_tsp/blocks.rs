//! The bridges and 2-connected blocks of a graph.
//!
//! A closed walk through all vertices crosses each bridge twice and tours each block, and no shortest
//! path within a block leaves it. So the optimum and the LP value are both sums over these parts.

use crate::{
    graph::{Edge, Graph, euler::euler_trail},
    model::{Cost, Deadline, SharedSort, Stop},
    tsp::{Cities, Tour, shortcut},
};

/// The most vertices of a block whose distances are stored, in 200 MB.
const LARGEST_MATRIX: usize = 5000;

pub(super) struct Blocks {
    size: usize,
    pub bridges: Vec<Edge>,
    /// Each has at least three vertices. The smallest comes first.
    pub blocks: Vec<Block>,
}

pub(super) struct Block {
    /// The number in the whole graph of each vertex of the block, in increasing order.
    pub vertices: Vec<usize>,
    pub graph: Graph,
}

impl Blocks {
    /// Splits a connected graph, by Hopcroft and Tarjan's depth-first search.
    pub fn of(graph: &Graph) -> Self {
        const UNSEEN: usize = usize::MAX;
        let size = graph.size();
        let mut parts = Self { size, bridges: Vec::new(), blocks: Vec::new() };
        let (mut depth, mut highest_reach) = (vec![UNSEEN; size], vec![0; size]);
        let mut open_edges = Vec::new();
        // Each vertex on the search path, its unread neighbours, and how many edges were open before it.
        let mut path = vec![(0, graph.neighbours(0), 0)];
        depth[0] = 0;
        while let Some((vertex, neighbours, opened)) = path.last_mut() {
            let (vertex, opened) = (*vertex, *opened);
            match neighbours.next() {
                Some(child) if depth[child] == UNSEEN => {
                    depth[child] = depth[vertex] + 1;
                    highest_reach[child] = depth[vertex];
                    path.push((child, graph.neighbours(child), open_edges.len()));
                    open_edges.push(Edge::new(vertex, child, 1));
                }
                Some(ancestor) if depth[ancestor] + 1 < depth[vertex] => {
                    highest_reach[vertex] = highest_reach[vertex].min(depth[ancestor]);
                    open_edges.push(Edge::new(vertex, ancestor, 1));
                }
                Some(_) => {}
                None => {
                    path.pop();
                    let Some(&(parent, ..)) = path.last() else { break };
                    if highest_reach[vertex] == depth[parent] {
                        parts.add(open_edges.split_off(opened));
                    }
                    highest_reach[parent] = highest_reach[parent].min(highest_reach[vertex]);
                }
            }
        }
        parts.blocks.sort_by_number(Block::size);
        parts
    }

    fn add(&mut self, edges: Vec<Edge>) {
        if let [bridge] = edges[..] {
            return self.bridges.push(bridge);
        }
        let mut vertices: Vec<_> = edges.iter().flat_map(|edge| [edge.u, edge.v]).collect();
        vertices.sort_unstable();
        vertices.dedup();
        let local = |vertex| vertices.partition_point(|&other| other < vertex);
        let edges = edges.iter().map(|edge| Edge::new(local(edge.u), local(edge.v), 1)).collect();
        self.blocks.push(Block { graph: Graph::new(vertices.len(), edges), vertices });
    }

    /// What the bridges add to every tour and to the LP.
    pub fn bridge_cost(&self) -> Cost {
        2 * self.bridges.len() as Cost
    }

    /// One tour from a tour of each block. It costs their sum plus [`Self::bridge_cost`].
    pub fn splice(&self, tours: &[Tour]) -> Tour {
        let mut legs = self.bridges.repeat(2);
        for (block, tour) in self.blocks.iter().zip(tours) {
            legs.extend(tour.legs().map(|(from, to)| Edge::new(block.vertices[from], block.vertices[to], 1)));
        }
        shortcut(self.size, &euler_trail(self.size, &legs, 0))
    }
}

impl Block {
    pub fn size(&self) -> usize {
        self.vertices.len()
    }

    /// The block as cities at their hop distances, or `Skipped` if that matrix is too large.
    pub fn cities(&self, deadline: &Deadline) -> Result<Cities, Stop> {
        let size = self.size();
        if size > LARGEST_MATRIX {
            return Err(Stop::Skipped(format!(
                "the graph has a 2-connected block of {size} vertices, and the limit is {LARGEST_MATRIX}"
            )));
        }
        let (mut matrix, mut queue) = (Vec::with_capacity(size * size), Vec::with_capacity(size));
        for source in 0..size {
            deadline.check()?;
            matrix.resize((source + 1) * size, -1);
            let hops = &mut matrix[source * size..];
            hops[source] = 0;
            queue.clear();
            queue.push(source);
            let mut done = 0;
            while queue.len() < size {
                let vertex = queue[done];
                done += 1;
                for neighbour in self.graph.neighbours(vertex) {
                    if hops[neighbour] < 0 {
                        hops[neighbour] = hops[vertex] + 1;
                        queue.push(neighbour);
                    }
                }
            }
        }
        Cities::from_matrix(size, matrix).map_err(|cause| Stop::Failed(cause.to_string()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graphic_tsp::GraphicInstance;

    #[test]
    fn a_graph_splits_at_its_cut_vertices() {
        let square = [(2, 3), (3, 4), (4, 5), (5, 2), (3, 5)];
        let instance =
            GraphicInstance::new(8, [(0, 1), (1, 2), (2, 0), (4, 6), (6, 7)].into_iter().chain(square)).unwrap();
        let parts = Blocks::of(instance.graph());
        let blocks: Vec<_> =
            parts.blocks.iter().map(|block| (&block.vertices[..], block.graph.edges().len())).collect();
        assert_eq!(blocks, [(&[0, 1, 2][..], 3), (&[2, 3, 4, 5][..], 5)]);
        assert_eq!(parts.bridge_cost(), 4);
    }

    #[test]
    fn a_long_cycle_is_one_block_and_gets_no_matrix() {
        let size = 100_000;
        let cycle = GraphicInstance::new(size, (0..size).map(|vertex| (vertex, (vertex + 1) % size))).unwrap();
        let parts = Blocks::of(cycle.graph());
        assert_eq!((parts.blocks.len(), parts.blocks[0].size()), (1, size));
        assert!(matches!(parts.blocks[0].cities(&Deadline::NEVER), Err(Stop::Skipped(why)) if why.contains("5000")));
    }
}
