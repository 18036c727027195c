//! The variable of one node: a number, or a position in the plane.

use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

use num_complex::Complex64;

pub(crate) trait Point:
    Copy + Default + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<f64, Output = Self> + AddAssign + SubAssign
{
    fn squared_length(self) -> f64;

    /// The point with this first coordinate, and 0 in any other.
    fn from_first(coordinate: f64) -> Self;

    fn first(self) -> f64;

    /// Points from their coordinates, end to end.
    fn from_flat(coordinates: &[f64]) -> Vec<Self>;

    fn flatten(points: &[Self]) -> Vec<f64>;
}

impl Point for f64 {
    fn squared_length(self) -> f64 {
        self * self
    }

    fn from_first(coordinate: f64) -> Self {
        coordinate
    }

    fn first(self) -> f64 {
        self
    }

    fn from_flat(coordinates: &[f64]) -> Vec<Self> {
        coordinates.to_vec()
    }

    fn flatten(points: &[Self]) -> Vec<f64> {
        points.to_vec()
    }
}

/// A complex number serves as a vector in the plane.
impl Point for Complex64 {
    fn squared_length(self) -> f64 {
        self.norm_sqr()
    }

    fn from_first(coordinate: f64) -> Self {
        coordinate.into()
    }

    fn first(self) -> f64 {
        self.re
    }

    fn from_flat(coordinates: &[f64]) -> Vec<Self> {
        coordinates.as_chunks().0.iter().map(|&[x, y]| Self::new(x, y)).collect()
    }

    fn flatten(points: &[Self]) -> Vec<f64> {
        points.iter().flat_map(|point| [point.re, point.im]).collect()
    }
}

/// ‖x − y‖². Four running sums, because one would make each addition wait for the last.
pub(crate) fn squared_distance<P: Point>(x: &[P], y: &[P]) -> f64 {
    let ((x_fours, x_rest), (y_fours, y_rest)) = (x.as_chunks::<4>(), y.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (x, y) in x_fours.iter().zip(y_fours) {
        sums = std::array::from_fn(|lane| sums[lane] + (x[lane] - y[lane]).squared_length());
    }
    sums.into_iter().chain(x_rest.iter().zip(y_rest).map(|(&x, &y)| (x - y).squared_length())).sum()
}

/// Sets `mean` to the mean of the copies that lie end to end in `copies`.
pub(crate) fn mean_of_copies<P: Point>(copies: &[P], mean: &mut [P]) {
    let share = mean.len() as f64 / copies.len() as f64;
    mean.fill(P::default());
    for copy in copies.chunks_exact(mean.len()) {
        mean.iter_mut().zip(copy).for_each(|(sum, &x)| *sum += x);
    }
    mean.iter_mut().for_each(|sum| *sum = *sum * share);
}
