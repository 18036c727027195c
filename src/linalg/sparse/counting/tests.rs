use std::f64::consts::PI;
use std::marker::PhantomData;

use super::arithmetic::{DoubleDouble, Lanes};
use super::count::Pass;
use super::{Enclosed, InertiaCounter};
use crate::linalg::native::Kernel;
use crate::linalg::sparse::{Cost, Symbolic};
use crate::support::progress::Progress;

/// The Laplacian of a product of two cycles, and its eigenvalues in ascending order.
/// Most are multiple, and many are shared with leading blocks.
fn torus(rows: u32, columns: u32, weight: f64) -> (InertiaCounter, Vec<f64>) {
    let cells = || (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
    let node = |i: u32, j: u32| i % rows * columns + j % columns;
    let pairs: Vec<_> =
        cells().flat_map(|(i, j)| [[node(i, j), node(i + 1, j)], [node(i, j), node(i, j + 1)]]).collect();
    let symbolic = Symbolic::new(cells().count(), &pairs, Cost::UNLIMITED, &Progress::default()).unwrap().unwrap();
    let ring = |k: u32, length: u32| 4.0 * weight * (PI * f64::from(k) / f64::from(length)).sin().powi(2);
    let mut values: Vec<f64> = cells().map(|(i, j)| ring(i, rows) + ring(j, columns)).collect();
    values.sort_by(f64::total_cmp);
    (InertiaCounter::new(&symbolic, |_| 4.0 * weight, |_| -weight, 8.0 * weight), values)
}

#[test]
fn multiple_eigenvalues_lie_within_their_errors() {
    for (rows, columns, weight) in [(3, 3, 1.0), (4, 4, 1e-90), (12, 12, 1.0), (5, 31, 3e80), (4, 50, 0.25)] {
        let (counter, expected) = torus(rows, columns, weight);
        let found = counter.eigenvalues(0..expected.len(), &[], &Progress::default()).unwrap();
        for (Enclosed { value, error }, expected) in found.into_iter().zip(expected) {
            assert!((value - expected).abs() <= error && error < 1e-10 * weight, "{value} ± {error} for {expected}");
        }
    }
}

#[test]
fn a_part_of_the_list_may_begin_and_end_among_copies() {
    let (counter, expected) = torus(6, 6, 1.0);
    let found = counter.eigenvalues(2..18, &[], &Progress::default()).unwrap();
    assert_eq!(found.len(), 16);
    assert!(found.iter().zip(&expected[2..]).all(|(found, expected)| (found.value - expected).abs() < 1e-12));
}

/// The torus has the eigenvalue 4, which is 1 in the counter's unit, and so has its first leading block.
#[test]
fn next_to_a_shared_eigenvalue_doubles_admit_doubt_and_double_doubles_are_right() {
    let (InertiaCounter { schedule, .. }, values) = torus(12, 12, 1.0);
    let (schedule, shifts) = (&schedule, &[1.0 - 1e-13, 1.0 + 1e-13, 0.77, 1.0][..]);
    let below = [4.0 - 1e-9, 4.0 + 1e-9, 3.08].map(|shift| values.iter().filter(|&&value| value < shift).count());
    let plain = Pass::<Lanes> { schedule, shifts, number: PhantomData }.run::<false>();
    assert!(plain[0].error > 1e-6 && plain[2].error < 1e-11 && plain[2].below == below[2]);
    assert_eq!(plain[3].error, f64::INFINITY);

    // Both run here as they would on a processor with no wide vectors.
    let pass = || Pass::<DoubleDouble> { schedule, shifts, number: PhantomData };
    for counts in [pass().run::<false>(), pass().run::<true>()] {
        assert!((0..3).all(|k| counts[k].below == below[k] && counts[k].error < 1e-15), "{counts:?}");
        let log_determinant: f64 = values.iter().map(|value| (value / 4.0 - 0.77).abs().ln()).sum();
        assert!((counts[2].log_determinant.unwrap() - log_determinant).abs() < 1e-10);
    }
}
