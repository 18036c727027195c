//! The cost g(zᵢ − zⱼ) of an edge, with its gradient and its proximal map in closed form.

use num_complex::Complex64;

use super::point::Point;
use crate::graph::Graph;
use crate::linalg::vector::largest;

pub(crate) trait Coupling: Sync + 'static {
    type Point: Point;

    fn cost(&self, edge: usize, difference: Self::Point) -> f64;

    /// Called only for a g that is differentiable at its minimum.
    fn gradient(&self, edge: usize, difference: Self::Point) -> Self::Point;

    /// The gradient of g's Moreau envelope at r: (r − w)/`step`, where w minimises g(w) + ‖w − r‖²/(2·`step`).
    fn envelope_gradient(&self, edge: usize, r: Self::Point, step: f64) -> Self::Point;

    /// The size of g's second derivative between the start and the solution, which scales the default parameters.
    fn curvature(&self, graph: &Graph, start: &[Self::Point]) -> f64;

    /// Whether g has a gradient everywhere.
    fn is_smooth(&self) -> bool;
}

/// g(w) = w²/2.
#[derive(Clone)]
pub(crate) struct Quadratic;

impl Coupling for Quadratic {
    type Point = f64;

    fn cost(&self, _: usize, difference: f64) -> f64 {
        difference * difference / 2.0
    }

    fn gradient(&self, _: usize, difference: f64) -> f64 {
        difference
    }

    fn envelope_gradient(&self, _: usize, r: f64, step: f64) -> f64 {
        r * (1.0 + step).recip()
    }

    fn curvature(&self, _: &Graph, _: &[f64]) -> f64 {
        1.0
    }

    fn is_smooth(&self) -> bool {
        true
    }
}

/// g(w) = |‖w‖ᵖ − dᵖ|^q, where d is the edge's measured distance.
pub(crate) struct Ranging {
    /// p and q.
    pub exponents: (u8, u8),
    pub distances: Vec<f64>,
}

impl Coupling for Ranging {
    type Point = Complex64;

    fn cost(&self, edge: usize, difference: Complex64) -> f64 {
        let (squared, d) = (difference.norm_sqr(), self.distances[edge]);
        let misfit = if self.exponents.0 == 1 { squared.sqrt() - d } else { squared - d * d };
        if self.exponents.1 == 1 { misfit.abs() } else { misfit * misfit }
    }

    fn gradient(&self, edge: usize, difference: Complex64) -> Complex64 {
        let (squared, d) = (difference.norm_sqr(), self.distances[edge]);
        match self.exponents.0 {
            1 if squared == 0.0 => Complex64::ZERO,
            1 => difference * (2.0 - 2.0 * d / squared.sqrt()),
            _ => difference * (4.0 * (squared - d * d)),
        }
    }

    fn envelope_gradient(&self, edge: usize, r: Complex64, step: f64) -> Complex64 {
        let (length, penalty) = (r.norm_sqr().sqrt(), step.recip());
        let direction = if length == 0.0 { Complex64::ONE } else { r / length };
        direction * ((length - best_length(self.exponents, self.distances[edge], penalty, length)) * penalty)
    }

    /// For p = q = 2 this is g″ = 12s² − 4d² at the longest length s. The others scale it by their own units.
    fn curvature(&self, graph: &Graph, start: &[Complex64]) -> f64 {
        let lengths = graph.edges().zip(&self.distances).map(|((i, j), &d)| ((start[i] - start[j]).norm().max(d), d));
        let mean_length = lengths.clone().map(|(length, _)| length).sum::<f64>() / graph.edge_count() as f64;
        let curvature = match self.exponents {
            (2, 2) => largest(lengths.map(|(length, d)| 12.0 * length * length - 4.0 * d * d)),
            (1, 1) => 8.0 / mean_length,
            _ => 8.0,
        };
        if curvature.is_normal() { curvature } else { 1.0 }
    }

    fn is_smooth(&self) -> bool {
        self.exponents == (2, 2)
    }
}

/// The s ≥ 0 that minimises |sᵖ − dᵖ|^q + (h/2)(s − r)².
fn best_length(exponents: (u8, u8), d: f64, h: f64, r: f64) -> f64 {
    match exponents {
        (1, 1) if r < d => d.min(r + 1.0 / h),
        (1, 1) => d.max(r - 1.0 / h),
        (1, _) => (2.0 * d + h * r) / (2.0 + h),
        (_, 1) if h * r > (h + 2.0) * d => h * r / (h + 2.0),
        (_, 1) if h * r < (h - 2.0) * d => h * r / (h - 2.0),
        (_, 1) => d,
        _ => largest_root(h / 4.0 - d * d, h * r / 8.0),
    }
}

/// The largest root of s³ + p·s − 2n, for n ≥ 0. Cardano's sum is written as a quotient, so that it cannot cancel.
fn largest_root(p: f64, n: f64) -> f64 {
    let third = p / 3.0;
    let discriminant = n * n + third.powi(3);
    if discriminant < 0.0 {
        let t = (-third).sqrt();
        return 2.0 * t * ((n / t.powi(3)).clamp(-1.0, 1.0).acos() / 3.0).cos();
    }
    let c = (n + discriminant.sqrt()).cbrt();
    if c == 0.0 { 0.0 } else { 2.0 * n / (c * c + third + (third / c).powi(2)) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::minimise::{golden_section, scan_then_refine};
    use crate::support::random::{random_vector, seeded};

    const EXPONENTS: [(u8, u8); 4] = [(1, 1), (1, 2), (2, 1), (2, 2)];

    #[test]
    fn lengths_match_the_reference_values() {
        let expected = [
            [0.55, 1.0, 2.5],
            [0.533333333, 0.733333333, 1.833333333],
            [0.6, 1.0, 1.166666667],
            [0.669432950, 0.897609875, 1.212994379],
        ];
        for (exponents, row) in EXPONENTS.into_iter().zip(expected) {
            for ((h, r), length) in [(4.0, 0.3), (1.0, 0.2), (1.0, 3.5)].into_iter().zip(row) {
                assert!((best_length(exponents, 1.0, h, r) - length).abs() < 1e-9, "{exponents:?} {h} {r}");
            }
        }
    }

    /// The search covers the plane, so it also checks that the minimiser lies along r.
    #[test]
    fn no_point_of_the_plane_beats_the_proximal_map() {
        for seed in 0..48 {
            let draw = random_vector(&mut seeded(seed), 4);
            let d = if seed % 7 == 0 { 0.0 } else { 1.0 + draw[0] };
            let r = if seed % 5 == 0 { Complex64::ZERO } else { Complex64::new(draw[1], draw[2]) * 2.0 };
            let step = 10f64.powf(1.5 * draw[3]);
            for exponents in EXPONENTS {
                let ranging = Ranging { exponents, distances: vec![d] };
                let total = |w: Complex64| ranging.cost(0, w) + (w - r).norm_sqr() / (2.0 * step);
                let along = |angle| scan_then_refine(|s| total(Complex64::cis(angle) * s), (0.0, 4.0), 40, 60).value;
                // The angle is periodic, so the best one may lie just past an end of the scan.
                let near = scan_then_refine(along, (-3.2, 3.2), 8, 0).at;
                let searched = golden_section(along, (near - 0.8, near + 0.8), 40).value;
                let closed = total(r - ranging.envelope_gradient(0, r, step) * step);
                assert!((closed - searched).abs() < 1e-10, "{exponents:?}, seed {seed}: {closed} against {searched}");
            }
        }
    }
}
