//! A function of two variables, sampled on a grid.

use rayon::prelude::*;

/// Values on a square grid that spans the unit square, row by row from its bottom left corner.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub side: usize,
    pub values: Vec<f64>,
}

impl Field {
    pub(crate) fn sample(side: usize, value: impl Fn((f64, f64)) -> f64 + Sync) -> Self {
        let share = |index: usize| index as f64 / (side - 1) as f64;
        let values = (0..side * side).into_par_iter().map(|index| value((share(index % side), share(index / side))));
        Self { side, values: values.collect() }
    }
}
