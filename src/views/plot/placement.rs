//! Where the nodes of a small graph go in a diagram.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::plot_data::{aligned, bounds};

const LAYOUT_ROUNDS: usize = 300;

/// Places whose distances are close to those in the graph, by stress majorisation from a circle.
/// The nearest two are 1 apart.
pub(super) fn layout(count: usize, links: impl Iterator<Item = (usize, usize)>) -> Vec<Complex64> {
    let pairs = || (0..count).flat_map(|i| (0..count).map(move |j| (i, j))).filter(|(i, j)| i != j);
    let mut hops = vec![vec![f64::INFINITY; count]; count];
    links.for_each(|(i, j)| (hops[i][j], hops[j][i]) = (1.0, 1.0));
    for via in 0..count {
        pairs().for_each(|(i, j)| hops[i][j] = hops[i][j].min(hops[i][via] + hops[via][j]));
    }
    let relaxed = |stride: usize| {
        // Radii that differ a little break the symmetry that would hold a hub on the circle.
        let start =
            |node: usize| Complex64::from_polar(1.0 + 0.01 * node as f64, TAU * (node * stride) as f64 / count as f64);
        let mut places: Vec<Complex64> = (0..count).map(start).collect();
        for node in (0..count).cycle().take(LAYOUT_ROUNDS * count) {
            let others = || (0..count).filter(|&other| other != node).map(|other| (places[other], hops[node][other]));
            let pull = |(at, hops): (Complex64, f64)| {
                (at + Complex64::from_polar(hops, (places[node] - at).arg())) / hops.powi(2)
            };
            places[node] = others().map(pull).sum::<Complex64>() / others().map(|(_, hops)| hops.powi(-2)).sum::<f64>();
        }
        places
    };
    let apart = |places: &[Complex64], (i, j): (usize, usize)| (places[i] - places[j]).norm();
    let stress =
        |places: &[Complex64]| pairs().map(|(i, j)| (apart(places, (i, j)) / hops[i][j] - 1.0).powi(2)).sum::<f64>();
    let places = (1..count).map(relaxed).min_by(|a, b| stress(a).total_cmp(&stress(b))).expect("there are two nodes");
    let nearest = pairs().map(|pair| apart(&places, pair)).fold(f64::INFINITY, f64::min);
    let places = aligned(&Vec::from_iter(places.iter().map(|at| at / nearest)));
    // Majorisation straightens a path only slowly, so a drawing that is nearly flat is made flat.
    let height = if bounds(&places).1.im < 0.3 { 0.0 } else { 1.0 };
    places.iter().map(|at| Complex64::new(at.re, height * at.im)).collect()
}
