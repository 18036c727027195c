//! The plain mean by a method that finds the degree-weighted one, as the ratio of two runs: one on cᵢ/dᵢ and one on 1/dᵢ.
//!
//! Adding a constant to all values adds it to every estimate and changes no error. One run on a rescaled start
//! would turn such an offset into starting error.

use crate::graph::Graph;
use crate::methods::{DIVERGENCE, Nodes, Point};

pub(super) struct Ratio<P, N> {
    numerator: N,
    denominator: N,
    /// The size past which the denominator has diverged. The ratio cannot show that, since both runs grow alike.
    ceiling: f64,
    estimates: Vec<P>,
}

impl<P: Point, N> Ratio<P, N> {
    pub(super) fn new(graph: &Graph, start: &[P], run: impl Fn(Vec<P>) -> N) -> Self {
        let shares = || graph.degrees().iter().map(|degree| degree.recip());
        Self {
            numerator: run(start.iter().zip(shares()).map(|(&value, share)| value * share).collect()),
            denominator: run(shares().map(P::from_first).collect()),
            ceiling: DIVERGENCE / graph.degree_range().0,
            estimates: start.to_vec(),
        }
    }
}

impl<P: Point, N: Nodes<P>> Nodes<P> for Ratio<P, N> {
    fn step(&mut self) {
        self.numerator.step();
        self.denominator.step();
        let pairs = self.numerator.estimates().iter().zip(self.denominator.estimates());
        for (estimate, (&numerator, denominator)) in self.estimates.iter_mut().zip(pairs) {
            match denominator.first() {
                divisor if divisor.abs() > self.ceiling => *estimate = P::from_first(f64::INFINITY),
                divisor if divisor > 0.0 => *estimate = numerator * divisor.recip(),
                // ADMM overshoots, so an early denominator can be 0 or negative. The node then keeps its estimate.
                _ => {}
            }
        }
    }

    fn estimates(&self) -> &[P] {
        &self.estimates
    }
}
