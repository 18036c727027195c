use std::collections::BTreeSet;
use std::sync::Arc;

use rand::RngExt;

use super::{Cost, Factor, Symbolic};
use crate::linalg::Dense;
use crate::linalg::native::symmetric_eigenvalues;
use crate::support::progress::Progress;
use crate::support::random::{random_vector, seeded};

struct Matrix {
    diagonal: Vec<f64>,
    pairs: Vec<[u32; 2]>,
    values: Vec<f64>,
}

impl Matrix {
    /// Random entries of either sign. The pattern may be disconnected, and every third seed adds a full row.
    fn random(order: usize, pairs_per_row: f64, seed: u64) -> Self {
        let mut random = seeded(seed);
        let mut row = || random.random_range(0..order as u32);
        let mut pairs: Vec<_> = (0..(pairs_per_row * order as f64) as usize).map(|_| [row(), row()]).collect();
        if seed.is_multiple_of(3) {
            pairs.extend((0..order as u32).map(|row| [0, row]));
        }
        let pairs: BTreeSet<_> = pairs.iter().filter(|[i, j]| i != j).map(|&[i, j]| [i.min(j), i.max(j)]).collect();
        let (diagonal, values) = (random_vector(&mut random, order), random_vector(&mut random, pairs.len()));
        Self { diagonal, pairs: pairs.into_iter().collect(), values }
    }

    fn symbolic(&self) -> Arc<Symbolic> {
        Arc::new(analyse(self.diagonal.len(), &self.pairs, Cost::UNLIMITED).unwrap())
    }

    fn factor(&self) -> Option<Factor> {
        Factor::new(&self.symbolic(), |row| self.diagonal[row], |pair| self.values[pair], &Progress::default()).unwrap()
    }

    fn dense(&self) -> Dense {
        let mut dense = Dense::zeros(self.diagonal.len(), self.diagonal.len());
        self.diagonal.iter().enumerate().for_each(|(row, &value)| dense[(row, row)] = value);
        for (pair, &value) in self.pairs.iter().zip(&self.values) {
            let [i, j] = pair.map(|row| row as usize);
            (dense[(i, j)], dense[(j, i)]) = (value, value);
        }
        dense
    }
}

fn analyse(order: usize, pairs: &[[u32; 2]], budget: Cost) -> Result<Symbolic, Cost> {
    Symbolic::new(order, pairs, budget, &Progress::default()).unwrap()
}

/// From one row to a block wider than a supernode, and from forests to nearly full matrices.
fn samples() -> impl Iterator<Item = Matrix> {
    let shapes = [(1, 0.0), (2, 2.0), (7, 1.0), (40, 0.5), (60, 2.0), (150, 1.3), (200, 4.0), (170, 60.0)];
    shapes.into_iter().flat_map(|(order, density)| (0..3).map(move |seed| Matrix::random(order, density, seed)))
}

fn grid(side: u32) -> Vec<[u32; 2]> {
    let lines = (0..side).flat_map(|a| (1..side).map(move |b| (a, b)));
    lines.flat_map(|(a, b)| [[a * side + b - 1, a * side + b], [(b - 1) * side + a, b * side + a]]).collect()
}

#[test]
fn the_cost_is_that_of_eliminating_in_the_order_found() {
    for matrix in samples() {
        let (symbolic, mut pattern) = (matrix.symbolic(), matrix.dense());
        let (rows, mut cost): (Vec<_>, _) =
            (symbolic.original.iter().map(|&row| row as usize).collect(), Cost::default());
        assert_eq!(rows.iter().collect::<BTreeSet<_>>().len(), matrix.diagonal.len());
        for (place, &pivot) in rows.iter().enumerate() {
            let below: Vec<_> = rows[place + 1..].iter().filter(|&&row| pattern[(row, pivot)] != 0.0).collect();
            below.iter().for_each(|&&i| below.iter().for_each(|&&j| pattern[(i, j)] = 1.0));
            cost.entries += (below.len() + 1) as f64;
            cost.multiplications += (below.len() * (below.len() + 1) / 2) as f64;
        }
        assert_eq!(symbolic.cost(), cost);
        assert!(analyse(rows.len(), &matrix.pairs, cost).is_ok());
        assert!(analyse(rows.len(), &matrix.pairs, Cost { entries: cost.entries - 1.0, ..cost }).is_err());
    }
}

#[test]
fn a_tree_has_no_fill_and_a_grid_far_less_than_its_band() {
    let tree: Vec<_> = (1..5000).map(|row| [row, row / 3]).collect();
    assert_eq!(analyse(5000, &tree, Cost::UNLIMITED).unwrap().cost().entries, 9999.0);
    // The band of the natural order holds a million entries.
    assert!(analyse(10_000, &grid(100), Cost::UNLIMITED).unwrap().cost().entries < 230_000.0);
}

#[test]
fn an_expander_is_given_up_at_the_budget() {
    let budget = Cost { entries: 1e6, ..Cost::UNLIMITED };
    let at_least = analyse(20_000, &Matrix::random(20_000, 4.0, 1).pairs, budget).unwrap_err();
    assert!(at_least.exceeds(budget) && at_least.entries < 2e6, "{at_least:?}");
}

#[test]
fn the_signs_count_the_negative_eigenvalues() {
    for matrix in samples() {
        let negatives = symmetric_eigenvalues(matrix.dense()).unwrap().iter().filter(|&&value| value < 0.0).count();
        assert_eq!(matrix.factor().unwrap().negatives(), negatives);
    }
}

/// The remainder is summed in twice the precision, so its own error is about u², against margins of at least 4u.
#[test]
fn the_remainder_is_diagonally_dominant() {
    for matrix in samples() {
        let (mut high, order) = (matrix.dense(), matrix.diagonal.len());
        let mut low = Dense::zeros(order, order);
        for (sign, entries) in matrix.factor().unwrap().columns() {
            let entries: Vec<_> = entries.collect();
            for (&(i, a), &(j, b)) in entries.iter().flat_map(|first| entries.iter().map(move |second| (first, second)))
            {
                let (at, product) = ((i as usize, j as usize), -sign * a * b);
                let sum = high[at] + product;
                let part = sum - high[at];
                low[at] += (high[at] - (sum - part)) + (product - part) + (-sign * a).mul_add(b, -product);
                high[at] = sum;
            }
        }
        for i in 0..order {
            let others: f64 = (0..order).filter(|&j| j != i).map(|j| (high[(j, i)] + low[(j, i)]).abs()).sum();
            assert!(high[(i, i)] + low[(i, i)] >= others, "row {i} of {order}");
        }
    }
}

#[test]
fn solving_undoes_a_product() {
    for mut matrix in samples() {
        let (order, dense) = (matrix.diagonal.len(), matrix.dense());
        for (row, entry) in matrix.diagonal.iter_mut().enumerate() {
            *entry = (1.0 + dense.column(row).iter().map(|value| value.abs()).sum::<f64>()).copysign(*entry);
        }
        let (x, dense) = (random_vector(&mut seeded(5), order), matrix.dense());
        let mut b: Vec<_> = (0..order).map(|row| crate::linalg::vector::dot(dense.column(row), &x)).collect();
        matrix.factor().unwrap().solve(&mut b);
        assert!(b.iter().zip(&x).all(|(b, x)| (b - x).abs() < 1e-11), "order {order}");
    }
}

#[test]
fn a_column_that_overflows_gives_no_factor() {
    let matrix = |value| Matrix { diagonal: vec![1.0, 1.0], pairs: vec![[0, 1]], values: vec![value] };
    assert!(matrix(1e200).factor().is_none() && matrix(f64::NAN).factor().is_none());
    assert_eq!(matrix(1e50).factor().unwrap().negatives(), 1);
}
