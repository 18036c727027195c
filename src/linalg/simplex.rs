//! The Nelder–Mead method on the unit cube, for a function of a few variables that has kinks.

use crate::support::error::Result;

/// A point and the value there.
pub(crate) type Vertex = (Vec<f64>, f64);

/// How far a search goes.
#[derive(Clone, Copy)]
pub(crate) struct Simplex {
    /// The side of the first simplex.
    pub side: f64,
    /// A descent ends when its values agree to this share of the best, and the search when a descent gains no more.
    pub accuracy: f64,
    pub most_evaluations: usize,
}

impl Simplex {
    /// A simplex can flatten against a kink or a face of the cube, so each descent is followed by a fresh one.
    pub(crate) fn minimise(self, function: &mut dyn FnMut(&[f64]) -> Result<f64>, mut best: Vertex) -> Result<Vertex> {
        let (mut left, mut side) = (self.most_evaluations, self.side);
        loop {
            let before = best.1;
            best = self.descend(function, best, side, &mut left)?;
            if left == 0 || before - best.1 <= self.accuracy * best.1.abs() {
                return Ok(best);
            }
            side *= -0.5;
        }
    }

    fn descend(
        self,
        function: &mut dyn FnMut(&[f64]) -> Result<f64>,
        start: Vertex,
        side: f64,
        left: &mut usize,
    ) -> Result<Vertex> {
        let left = std::cell::Cell::from_mut(left);
        let mut vertex = |point: Vec<f64>| -> Result<Vertex> {
            left.set(left.get().saturating_sub(1));
            let inside = Vec::from_iter(point.into_iter().map(|share| share.clamp(0.0, 1.0)));
            function(&inside).map(|value| (inside, value))
        };
        let (last, mut vertices) = (start.0.len(), vec![start]);
        for axis in 0..last {
            let mut point = vertices[0].0.clone();
            point[axis] += if (0.0..=1.0).contains(&(point[axis] + side)) { side } else { -side };
            vertices.push(vertex(point)?);
        }
        loop {
            vertices.sort_by(|a, b| a.1.total_cmp(&b.1));
            let (best, worst) = (vertices[0].clone(), vertices[last].clone());
            if left.get() == 0 || worst.1 == best.1 || worst.1 - best.1 <= self.accuracy * best.1.abs() {
                return Ok(best);
            }
            let mean = |axis: usize| vertices[..last].iter().map(|(point, _)| point[axis]).sum::<f64>() / last as f64;
            let centre = Vec::from_iter((0..last).map(mean));
            let reflected = vertex(between(&centre, &worst.0, -1.0))?;
            if reflected.1 < best.1 {
                let expanded = vertex(between(&centre, &worst.0, -2.0))?;
                vertices[last] = if expanded.1 < reflected.1 { expanded } else { reflected };
            } else if reflected.1 < vertices[last - 1].1 {
                vertices[last] = reflected;
            } else {
                let nearer = if reflected.1 < worst.1 { reflected } else { worst };
                vertices[last] = vertex(between(&centre, &nearer.0, 0.5))?;
                if vertices[last].1 >= nearer.1 {
                    vertices[last] = nearer;
                    for other in &mut vertices[1..] {
                        *other = vertex(between(&best.0, &other.0, 0.5))?;
                    }
                }
            }
        }
    }
}

/// The point this `share` of the way from one point to another.
fn between(from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(from, to)| from + share * (to - from)).collect()
}

/// The points of the cube whose coordinates are multiples of 1/(`side` − 1).
pub(crate) fn grid(dimension: usize, side: usize) -> impl Iterator<Item = Vec<f64>> {
    let point = move |index: usize| {
        (0..dimension as u32).map(move |axis| (index / side.pow(axis) % side) as f64 / (side - 1) as f64)
    };
    (0..side.pow(dimension as u32)).map(move |index| point(index).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_follows_a_kinked_valley_to_a_face_of_the_cube() {
        let function = |point: &[f64]| 2.0 + 10.0 * (point[0] - 0.3 * point[1]).abs() - point[1];
        let search = Simplex { side: 0.1, accuracy: 1e-9, most_evaluations: 2000 };
        let start = vec![0.9, 0.1];
        let (point, value) =
            search.minimise(&mut |point| Ok(function(point)), (start.clone(), function(&start))).unwrap();
        assert!((value - 1.0).abs() < 1e-6, "{point:?}");
    }
}
