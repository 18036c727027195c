//! Places for the nodes, whose distances are close to the numbers of hops between them.
//!
//! Pivot MDS (Brandes and Pich, 2006) gives a start, and majorisation of the sparse stress (Ortmann, Klimenta and Brandes,
//! 2016) refines it. Both look only at the hops to some nodes, the pivots. On a small graph every node is one.

use std::f64::consts::PI;

use num_complex::Complex64;
use rand::RngExt;

use crate::graph::Graph;
use crate::linalg::vector::{add_scaled, dot, norm, scale};
use crate::support::random::{Random, random_vector, seeded};

/// The pivots times the nodes, unless that leaves fewer than `LEAST_PIVOTS`. The start uses only that many.
const MOST_HOPS: usize = 1_500_000;
const LEAST_PIVOTS: usize = 24;
/// The terms of the stress that all sweeps together visit, and the limits on the number of sweeps.
const WORK: usize = 100_000_000;
const SWEEPS: (usize, usize) = (2, 300);
const POWER_STEPS: usize = 200;
/// How many ways to turn a drawing are tried, and on how many of its nodes.
const TURNS: u32 = 720;
const TURNED_NODES: usize = 4000;

struct Pivot {
    node: usize,
    /// To each node.
    hops: Vec<u32>,
    /// Of the nodes that have this as their nearest pivot, how many lie within 0, 1, 2, … hops.
    within: Vec<f64>,
}

/// In units of about one link.
pub(super) fn layout(graph: &Graph, seed: u64) -> Vec<Complex64> {
    let (n, random) = (graph.node_count(), &mut seeded(seed));
    let pivots = pivots(graph, (MOST_HOPS / n).max(LEAST_PIVOTS).min(n), random);
    let mut places = pivot_mds(&pivots[..LEAST_PIVOTS.min(n)], random);
    for _ in 0..(WORK / (n * pivots.len() + 2 * graph.edge_count())).clamp(SWEEPS.0, SWEEPS.1) {
        for node in 0..n {
            places[node] = relaxed(graph, &pivots, &places, node);
        }
    }
    aligned(&places)
}

/// Each pivot is as far as can be from the earlier ones.
fn pivots(graph: &Graph, count: usize, random: &mut Random) -> Vec<Pivot> {
    let (n, mut pivots) = (graph.node_count(), Vec::new());
    let (mut nearest, mut node) = (vec![(u32::MAX, 0); n], random.random_range(0..n));
    for index in 0..count {
        let hops = graph.spanning_tree_from(node as u32).depth;
        nearest.iter_mut().zip(&hops).for_each(|(nearest, &hops)| *nearest = (hops, index).min(*nearest));
        pivots.push(Pivot { node, hops, within: Vec::new() });
        node = (0..n).max_by_key(|&other| nearest[other].0).unwrap_or(0);
    }
    for (hops, index) in nearest {
        let within = &mut pivots[index].within;
        within.resize(within.len().max(hops as usize + 1), 0.0);
        within[hops as usize] += 1.0;
    }
    for Pivot { within, .. } in &mut pivots {
        (1..within.len()).for_each(|hops| within[hops] += within[hops - 1]);
    }
    pivots
}

/// The two leading singular vectors of the doubly centred squares of the hops.
fn pivot_mds(pivots: &[Pivot], random: &mut Random) -> Vec<Complex64> {
    let (n, count) = (pivots[0].hops.len(), pivots.len());
    let square = |hops: u32| f64::from(hops).powi(2);
    let means =
        Vec::from_iter(pivots.iter().map(|pivot| pivot.hops.iter().map(|&hops| square(hops)).sum::<f64>() / n as f64));
    let row = |node: usize| {
        let mut row = Vec::from_iter(pivots.iter().zip(&means).map(|(pivot, mean)| square(pivot.hops[node]) - mean));
        let mean = row.iter().sum::<f64>() / count as f64;
        row.iter_mut().for_each(|entry| *entry -= mean);
        row
    };
    let mut gram = vec![vec![0.0; count]; count];
    for row in (0..n).map(row) {
        gram.iter_mut().zip(&row).for_each(|(sums, &entry)| add_scaled(sums, entry, &row));
    }
    let mut leading = |beside: &[f64]| {
        let (mut vector, mut value) = (random_vector(random, count), 0.0);
        for _ in 0..POWER_STEPS {
            vector = gram.iter().map(|sums| dot(sums, &vector)).collect();
            let along = dot(&vector, beside);
            add_scaled(&mut vector, -along, beside);
            value = norm(&vector);
            scale(&mut vector, value.max(f64::MIN_POSITIVE).recip());
        }
        (vector, value)
    };
    let (first, greatest) = leading(&vec![0.0; count]);
    let (second, next) = leading(&first);
    // The squares of lengths were decomposed, so each axis is too long by the root of its singular value.
    let stretch = (greatest / next.max(1e-6 * greatest)).powf(0.25);
    let place = |row: Vec<f64>| Complex64::new(dot(&row, &first), stretch * dot(&row, &second));
    let places: Vec<Complex64> = (0..n).map(row).map(place).collect();
    let lengths: f64 = places.iter().map(|at| (at - places[pivots[0].node]).norm()).sum();
    let unit = pivots[0].hops.iter().map(|&hops| f64::from(hops)).sum::<f64>() / lengths;
    // Nodes with the same hops to these pivots start in the same place, and a little noise parts them.
    let mut noise = || Complex64::new(random.random_range(-0.2..0.2), random.random_range(-0.2..0.2));
    places.iter().map(|at| at * unit + noise()).collect()
}

/// The place of `node` that minimises the majorant of the stress while the others stand still.
fn relaxed(graph: &Graph, pivots: &[Pivot], places: &[Complex64], node: usize) -> Complex64 {
    let far = pivots.iter().filter(|pivot| pivot.hops[node] > 1).map(|Pivot { node: other, hops, within }| {
        (*other, f64::from(hops[node]), within[(hops[node] as usize / 2).min(within.len() - 1)])
    });
    let (mut sum, mut total) = (Complex64::ZERO, 0.0);
    graph.neighbours(node).map(|other| (other, 1.0, 1.0)).chain(far).for_each(|(other, hops, copies)| {
        let (away, weight) = (places[node] - places[other], copies / (hops * hops));
        sum += weight * (places[other] + away * (hops / away.norm_sqr().sqrt().max(1e-9)));
        total += weight;
    });
    sum / total
}

/// The drawing, turned to have the least bounding box, which aligns it with the page.
pub(crate) fn aligned(places: &[Complex64]) -> Vec<Complex64> {
    let sample: Vec<Complex64> = places.iter().copied().step_by(places.len().div_ceil(TURNED_NODES)).collect();
    let turned = |places: &[Complex64], step: u32| {
        let turn = Complex64::cis(PI * f64::from(step) / f64::from(TURNS));
        Vec::from_iter(places.iter().map(|at| at * turn))
    };
    // The 0.1 favours a wide box over a tall one.
    let bulks = (0..TURNS).map(|step| (bounds(&turned(&sample, step)).1, step));
    let least = bulks.map(|(size, step)| (size.im * (size.re + 0.1), step)).min_by(|a, b| a.0.total_cmp(&b.0));
    turned(places, least.map_or(0, |(_, step)| step))
}

/// The centre and the size of the least upright box round `places`.
pub(crate) fn bounds(places: &[Complex64]) -> (Complex64, Complex64) {
    let corner = |pick: fn(f64, f64) -> f64| {
        places.iter().fold(places[0], |corner, at| Complex64::new(pick(corner.re, at.re), pick(corner.im, at.im)))
    };
    let (low, high) = (corner(f64::min), corner(f64::max));
    ((low + high) / 2.0, high - low)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_is_round_and_a_grid_is_flat_and_upright() {
        let ring = layout(&Graph::family("ring:50", 0).unwrap(), 1);
        let radii = Vec::from_iter(ring.iter().map(|at| (at - bounds(&ring).0).norm()));
        assert!(radii.iter().all(|radius| (radius / radii[0] - 1.0).abs() < 0.02), "{radii:?}");
        let grid = Graph::family("grid:40x80", 0).unwrap();
        let places = layout(&grid, 1);
        let size = bounds(&places).1;
        assert!((1.6..2.2).contains(&(size.re / size.im)), "{size}");
        assert!(grid.edges().all(|(i, j)| (0.5..2.0).contains(&(places[i] - places[j]).norm())));
    }

    #[test]
    fn no_two_nodes_of_a_symmetric_graph_share_a_place() {
        for family in ["path:2", "path:9", "complete:3", "complete:12", "star:30", "hypercube:4"] {
            let places = layout(&Graph::family(family, 0).unwrap(), 0);
            let apart = |i: usize| places[..i].iter().all(|other| (other - places[i]).norm() > 0.05);
            assert!((0..places.len()).all(apart), "{family}");
        }
    }
}
