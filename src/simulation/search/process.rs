//! A Gaussian process with a Matérn kernel of order 3/2, which suits a cost that is not smooth at its minimum.
//!
//! The maintained alternative, `egobox-ego` 0.42, would add 82 crates to the build, to search at most three parameters.

/// The share of the variance that is taken as noise. It also keeps the covariance positive definite.
const NUGGET: f64 = 1e-4;
const LENGTHS: std::ops::RangeInclusive<f64> = 0.04..=2.0;

pub(super) struct Process<'a> {
    points: &'a [&'a [f64]],
    /// The distance along each axis over which values stay alike.
    pub lengths: Vec<f64>,
    /// The rows of the correlation's Cholesky factor, each ending at the diagonal.
    factor: Vec<Vec<f64>>,
    /// The centred values, with that factor divided out.
    whitened: Vec<f64>,
    mean: f64,
    variance: f64,
}

impl<'a> Process<'a> {
    pub(super) fn new(points: &'a [&'a [f64]], values: &[f64], lengths: Vec<f64>) -> Self {
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let mut process = Self { points, lengths, factor: Vec::new(), whitened: Vec::new(), mean, variance: 0.0 };
        for point in points {
            let mut row = process.explained(point);
            row.push((1.0 + NUGGET - inner(&row, &row)).max(NUGGET).sqrt());
            process.factor.push(row);
        }
        process.whitened = process.whiten(values.iter().map(|value| value - mean));
        // The variance stays positive even if all values are equal, so that the search goes on exploring.
        process.variance = (inner(&process.whitened, &process.whitened) / values.len() as f64).max(NUGGET);
        process
    }

    /// The process after one step towards the most likely length along each axis.
    pub(super) fn refitted(mut self, values: &[f64]) -> Self {
        for axis in 0..self.lengths.len() {
            let changed = [0.6, 1.6].map(|factor| factor * self.lengths[axis]);
            for length in changed.into_iter().filter(|length| LENGTHS.contains(length)) {
                let mut lengths = self.lengths.clone();
                lengths[axis] = length;
                let rival = Self::new(self.points, values, lengths);
                if rival.log_likelihood() > self.log_likelihood() {
                    self = rival;
                }
            }
        }
        self
    }

    /// The mean and the standard deviation at `point`.
    pub(super) fn predict(&self, point: &[f64]) -> (f64, f64) {
        let row = self.explained(point);
        let unexplained = (1.0 - inner(&row, &row)).max(f64::EPSILON);
        (self.mean + inner(&row, &self.whitened), (self.variance * unexplained).sqrt())
    }

    fn log_likelihood(&self) -> f64 {
        -self.factor.iter().map(|row| row[row.len() - 1].ln() + self.variance.ln() / 2.0).sum::<f64>()
    }

    /// The whitened correlations of `point` with the points factored so far.
    fn explained(&self, point: &[f64]) -> Vec<f64> {
        self.whiten(self.points.iter().map(|other| {
            let squared: f64 =
                point.iter().zip(*other).zip(&self.lengths).map(|((a, b), length)| ((a - b) / length).powi(2)).sum();
            let distance = (3.0 * squared).sqrt();
            (1.0 + distance) * (-distance).exp()
        }))
    }

    /// Forward substitution with the factor.
    fn whiten(&self, values: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut solved = Vec::with_capacity(self.factor.len() + 1);
        for (row, value) in self.factor.iter().zip(values) {
            solved.push((value - inner(row, &solved)) / row[solved.len()]);
        }
        solved
    }
}

/// The product over the entries that both have.
fn inner(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_process_interpolates_and_doubts_what_it_has_not_seen() {
        let places: Vec<[f64; 1]> = (0..12).map(|k| [f64::from(k) / 22.0]).collect();
        let points: Vec<&[f64]> = places.iter().map(|place| &place[..]).collect();
        let values: Vec<f64> = places.iter().map(|[x]| (6.0 * x).sin()).collect();
        let process = Process::new(&points, &values, vec![0.4]).refitted(&values);
        let ((mean, near), (_, far)) = (process.predict(&[0.25]), process.predict(&[1.0]));
        assert!((mean - 1.5f64.sin()).abs() < near && far > 20.0 * near, "{mean} {near} {far}");
    }
}
