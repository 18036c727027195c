//! The plain mean by a method that finds the degree-weighted one, as the ratio of two runs: on cᵢ/dᵢ and on 1/dᵢ.
//!
//! One run on cᵢ·(mean degree)/dᵢ would find it too, but an offset that all values share would then count as starting
//! error. In the ratio such an offset passes straight to every estimate.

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
