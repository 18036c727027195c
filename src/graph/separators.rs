//! The links and nodes whose failure splits the graph, by Tarjan's depth-first search.

use super::Graph;

pub(crate) struct Separators {
    pub is_bridge: Vec<bool>,
    pub is_cut_node: Vec<bool>,
}

impl Graph {
    pub(crate) fn separators(&self) -> Separators {
        let (n, end_nodes) = (self.node_count(), self.end_nodes());
        let mut found = Separators { is_bridge: vec![false; self.edge_count()], is_cut_node: vec![false; n] };
        // When each node was reached, from 1, and the earliest node that its subtree has a link back to.
        let (mut reached, mut earliest, mut clock, mut root_children) = (vec![0; n], vec![0; n], 1, 0);
        (reached[0], earliest[0]) = (1, 1);
        // Each node on the path has the edge that led to it, and its ends that are still to be followed.
        let mut path = vec![(0, usize::MAX, self.adjacency().ends_at(0).iter())];
        while let Some(&mut (node, edge, ref mut ends)) = path.last_mut() {
            if let Some(end) = ends.next().map(|&end| end as usize) {
                let next = end_nodes[end ^ 1] as usize;
                if reached[next] == 0 {
                    clock += 1;
                    (reached[next], earliest[next]) = (clock, clock);
                    path.push((next, end / 2, self.adjacency().ends_at(next).iter()));
                } else if end / 2 != edge {
                    earliest[node] = earliest[node].min(reached[next]);
                }
                continue;
            }
            path.pop();
            let Some(&(parent, ..)) = path.last() else { break };
            earliest[parent] = earliest[parent].min(earliest[node]);
            found.is_bridge[edge] = earliest[node] > reached[parent];
            found.is_cut_node[parent] |= earliest[node] >= reached[parent];
            root_children += usize::from(parent == 0);
        }
        found.is_cut_node[0] = root_children > 1;
        found
    }
}
