//! Connected components and a two-colouring, by union-find with parity.

pub(super) struct Components {
    pub count: usize,
    /// The earliest node of each node's component.
    pub root: Vec<u32>,
    /// A colouring that is proper on every bipartite component.
    pub side: Vec<bool>,
}

impl Components {
    pub(super) fn new(node_count: usize, edges: &[[u32; 2]]) -> Self {
        // `links[node]` is 2·parent, plus 1 if the node and its parent are on different sides.
        let mut links: Vec<u32> = (0..node_count as u32).map(|node| node << 1).collect();
        let mut count = node_count;
        for &[i, j] in edges {
            let (a, b) = (find(&mut links, i), find(&mut links, j));
            if a >> 1 != b >> 1 {
                links[(a.max(b) >> 1) as usize] = (a.min(b) & !1) | (!(a ^ b) & 1);
                count -= 1;
            }
        }
        // A parent comes before its children, so one pass points every node at its root.
        for node in 0..node_count {
            links[node] = links[(links[node] >> 1) as usize] ^ (links[node] & 1);
        }
        let side = links.iter().map(|link| link & 1 == 1).collect();
        links.iter_mut().for_each(|link| *link >>= 1);
        Self { count, root: links, side }
    }
}

/// The root of `node`, packed with their parity as in `links`. Halves the path on the way.
fn find(links: &mut [u32], mut node: u32) -> u32 {
    let mut parity = 0;
    loop {
        let link = links[node as usize];
        if link >> 1 == node {
            return link | parity;
        }
        let shortcut = links[(link >> 1) as usize] ^ (link & 1);
        links[node as usize] = shortcut;
        parity ^= shortcut & 1;
        node = shortcut >> 1;
    }
}
