//! Each averaging method as the nodes run it, on every start at once. Nothing here uses an eigenvalue formula.

use eigenlift::{AveragingMethod, Graph, Mean, MethodParameters};

type Step = Box<dyn FnMut() -> Vec<f64>>;

/// A method that is told these parameters.
#[derive(Clone, Copy)]
pub struct Running<'a> {
    pub graph: &'a Graph,
    pub method: AveragingMethod,
    pub parameters: MethodParameters,
    pub mean: Mean,
}

impl Running<'_> {
    /// The first round at which the worst error over all starts is at most `tolerance`, or `None` if it passes 10⁹.
    ///
    /// The nodes' unit vectors span all starts, so the worst error is the norm of the matrix of their errors.
    pub fn rounds(self, tolerance: f64) -> Option<u64> {
        let n = self.graph.node_count();
        let masses = if self.mean == Mean::Plain { vec![1.0; n] } else { self.graph.degrees().to_vec() };
        let total: f64 = masses.iter().sum();
        let mut runs: Vec<Step> =
            (0..n).map(|node| self.start((0..n).map(|i| f64::from(i == node)).collect())).collect();
        for round in 1.. {
            let error_of = |(start, run): (usize, &mut Step)| {
                let scaled = |(x, mass): (f64, &f64)| (x - masses[start] / total) * (mass / masses[start]).sqrt();
                run().into_iter().zip(&masses).map(scaled).collect()
            };
            let errors: Vec<Vec<f64>> = runs.iter_mut().enumerate().map(error_of).collect();
            if errors.iter().flatten().any(|error| error.abs() > 1e9) {
                break;
            }
            if [1.0, -1.0].into_iter().all(|sign| is_below(&errors, sign, tolerance)) {
                return Some(round);
            }
        }
        None
    }

    fn start(self, values: Vec<f64>) -> Step {
        use AveragingMethod::*;
        let (graph, p) = (self.graph.clone(), self.parameters);
        let (mut x, mut previous) = (values.clone(), values);
        let product = self.matrix();
        match self.method {
            Admm => admm(graph, &x, p.rho.unwrap(), p.gamma.unwrap()),
            Chebyshev | ChebyshevMetropolis => {
                let (low, high) = (p.low.unwrap(), p.high.unwrap());
                let (spread, mut weight, mut is_first) = ((high - low) / (high + low), 2.0, true);
                Box::new(move || {
                    weight = if is_first { weight } else { 1.0 / (1.0 - spread * spread * weight / 4.0) };
                    let (used, image) = (if std::mem::take(&mut is_first) { 1.0 } else { weight }, product(&x));
                    let next = |i: usize| used * (x[i] - 2.0 / (low + high) * image[i]) + (1.0 - used) * previous[i];
                    let next = (0..x.len()).map(next).collect();
                    previous = std::mem::replace(&mut x, next);
                    x.clone()
                })
            }
            _ => Box::new(move || {
                let (step, momentum, image) = (p.alpha.unwrap_or(1.0), p.beta.unwrap_or(0.0), product(&x));
                let next = (0..x.len()).map(|i| x[i] - step * image[i] + momentum * (x[i] - previous[i])).collect();
                previous = std::mem::replace(&mut x, next);
                x.clone()
            }),
        }
    }

    /// The product with L, with I − W, or with the Laplacian of the Metropolis weights.
    fn matrix(self) -> impl Fn(&[f64]) -> Vec<f64> + use<> {
        let (graph, is_walk) = (self.graph.clone(), self.mean == Mean::DegreeWeighted);
        let metropolis = |(i, j)| 1.0 / (1 + graph.neighbours(i).len().max(graph.neighbours(j).len())) as f64;
        let weights = match self.method.name().contains("metropolis") {
            true => graph.edges().map(metropolis).collect(),
            false => weights(&graph),
        };
        move |x| {
            let mut image = vec![0.0; x.len()];
            for ((i, j), weight) in graph.edges().zip(&weights) {
                for (own, other) in [(i, j), (j, i)] {
                    image[own] += weight * (x[own] - x[other]) / if is_walk { graph.degrees()[own] } else { 1.0 };
                }
            }
            image
        }
    }
}

pub fn weights(graph: &Graph) -> Vec<f64> {
    graph.weights().map_or(vec![1.0; graph.edge_count()], <[f64]>::to_vec)
}

fn admm(graph: Graph, values: &[f64], rho: f64, gamma: f64) -> Step {
    let (ends, weights): (Vec<usize>, _) = (graph.edges().flat_map(|(i, j)| [i, j]).collect(), weights(&graph));
    let mut s: Vec<f64> = ends.iter().map(|&node| values[node]).collect();
    Box::new(move || {
        let mean_at_nodes = |of: &dyn Fn(usize) -> f64| {
            let mut means = vec![0.0; graph.node_count()];
            ends.iter().enumerate().for_each(|(end, &i)| means[i] += weights[end / 2] * of(end) / graph.degrees()[i]);
            means
        };
        let x: Vec<f64> = (0..s.len()).map(|end| ((rho + 1.0) * s[end] + s[end ^ 1]) / (rho + 2.0)).collect();
        let y = mean_at_nodes(&|end| 2.0 * x[end] - s[end]);
        (0..s.len()).for_each(|end| s[end] += gamma * (y[ends[end]] - x[end]));
        mean_at_nodes(&|end| s[end])
    })
}

/// Whether `bound`·I − `sign`·`matrix` is positive definite, by elimination. The matrix is symmetric.
pub fn is_below(matrix: &[Vec<f64>], sign: f64, bound: f64) -> bool {
    let shifted = |(i, row): (usize, &Vec<f64>)| (0..=i).map(|j| bound * f64::from(i == j) - sign * row[j]).collect();
    let mut lower: Vec<Vec<f64>> = matrix.iter().enumerate().map(shifted).collect();
    (0..lower.len()).all(|k| {
        let column: Vec<f64> = lower[k..].iter().map(|row| row[k]).collect();
        for (row, entry) in lower[k..].iter_mut().zip(&column).skip(1) {
            row[k..].iter_mut().zip(&column).for_each(|(target, other)| *target -= entry * other / column[0]);
        }
        column[0] > 0.0
    })
}
