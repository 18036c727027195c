//! Which nodes a model should hold: the ends of the best links so far, nodes near them, and nodes far out along the
//! low eigenvectors.

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::advice::network::laplacian::Link;
use crate::graph::Graph;
use crate::linalg::laplacian::RitzPairs;
use crate::linalg::vector::add_scaled;
use crate::support::random::Random;

/// The number of nodes wanted in a pool.
pub(super) const POOL: usize = 128;
/// Sampling stops after this many draws for each place in the pool, since many draws may give one node.
const DRAWS_PER_PLACE: usize = 8;
/// A random walk returns the node of highest degree among this many last steps, if it is asked to favour hubs.
const HUB_WINDOW: usize = 12;
/// The longest random walk has one step for this many nodes of the graph.
const NODES_PER_STEP: f64 = 4.0;
/// The best candidates that are taken along one direction.
const CANDIDATES_PER_DIRECTION: usize = 4;

pub(super) struct Sampler<'a> {
    pub graph: &'a Graph,
    pub modes: &'a RitzPairs,
    /// The eigenvectors that the new links have to raise.
    pub directions: usize,
}

impl Sampler<'_> {
    /// A pool for links between any nodes. The share `nearby` of it lies around the ends of `links`.
    pub(super) fn nodes(&self, links: &[Link], nearby: f64, random: &mut Random) -> Vec<u32> {
        let (ends, mut pool) = (links.as_flattened(), Vec::new());
        let longest = (self.graph.node_count() as f64 / NODES_PER_STEP).max(2.0);
        ends.iter().for_each(|&end| insert(&mut pool, end));
        for _ in 0..DRAWS_PER_PLACE * POOL {
            if pool.len() >= POOL {
                break;
            }
            // The lengths are spread evenly over their logarithms, so that every scale of distance is searched.
            let length = longest.powf(random.random::<f64>()) as usize;
            let node = match ends.choose(random).filter(|_| random.random_bool(nearby)) {
                Some(&end) => self.walk(end as usize, length, random),
                None => {
                    let direction = self.direction(random);
                    let extreme = (0..direction.len()).max_by(|&a, &b| direction[a].total_cmp(&direction[b]));
                    self.walk(extreme.unwrap_or(0), length - 1, random)
                }
            };
            insert(&mut pool, node as u32);
        }
        pool
    }

    /// A pool of the ends of some `candidates`: those that span most along low eigenvectors, and are not in `passed`
    /// from an earlier pool.
    pub(super) fn ends(
        &self,
        links: &[Link],
        candidates: &[Link],
        passed: &mut [bool],
        random: &mut Random,
    ) -> Vec<u32> {
        let mut pool = Vec::new();
        links.as_flattened().iter().for_each(|&end| insert(&mut pool, end));
        let mut open: Vec<usize> = (0..candidates.len()).filter(|&index| !passed[index]).collect();
        if 2 * open.len() < POOL {
            passed.fill(false);
            open = (0..candidates.len()).collect();
        }
        while pool.len() < POOL && !open.is_empty() {
            let direction = self.direction(random);
            let span = |&index: &usize| {
                (direction[candidates[index][0] as usize] - direction[candidates[index][1] as usize]).abs()
            };
            let first_taken = open.len().saturating_sub(CANDIDATES_PER_DIRECTION);
            open.select_nth_unstable_by(first_taken, |a, b| span(a).total_cmp(&span(b)));
            for index in open.drain(first_taken..) {
                passed[index] = true;
                candidates[index].iter().for_each(|&end| insert(&mut pool, end));
            }
        }
        pool
    }

    /// A random combination of a random number of the lowest eigenvectors.
    fn direction(&self, random: &mut Random) -> Vec<f64> {
        let mut direction = vec![0.0; self.graph.node_count()];
        for mode in 0..random.random_range(1..=self.directions.min(self.modes.values.len())) {
            let factor = random.random_range(-1.0..1.0f64).powi(3);
            add_scaled(&mut direction, factor, self.modes.vectors.column(mode));
        }
        direction
    }

    /// Where a random walk of `length` steps from `node` ends. Half of the walks give the hub among their last nodes
    /// instead, since a link from a hub meets little resistance on its way into the graph.
    fn walk(&self, mut node: usize, length: usize, random: &mut Random) -> usize {
        let (window, degrees) = (if random.random() { HUB_WINDOW } else { 1 }, self.graph.degrees());
        let mut hub = node;
        for remaining in (0..length).rev() {
            let ends = self.graph.adjacency().ends_at(node);
            node = self.graph.end_nodes()[ends[random.random_range(0..ends.len())] as usize ^ 1] as usize;
            if remaining + 1 >= window.min(length) || degrees[node] >= degrees[hub] {
                hub = node;
            }
        }
        hub
    }
}

fn insert(pool: &mut Vec<u32>, node: u32) {
    if !pool.contains(&node) {
        pool.push(node);
    }
}
