//! Operations on plain vectors.

/// Terms summed directly. Longer sums split in half, so their rounding error grows
/// with the logarithm of the length. The split is fixed, so threads do not change the result.
const LEAF: usize = 64;
const PARALLEL_LENGTH: usize = 1 << 16;

/// Σ `term(i)` for i below `length`, summed pairwise.
pub(crate) fn sum_by(length: usize, term: impl Fn(usize) -> f64 + Sync) -> f64 {
    sums_by(length, |i| [term(i)])[0]
}

/// Several such sums in one pass.
pub(crate) fn sums_by<const WIDTH: usize>(length: usize, terms: impl Fn(usize) -> [f64; WIDTH] + Sync) -> [f64; WIDTH] {
    fn sum<const WIDTH: usize>(
        start: usize,
        end: usize,
        terms: &(impl Fn(usize) -> [f64; WIDTH] + Sync),
    ) -> [f64; WIDTH] {
        let add = |a: [f64; WIDTH], b: [f64; WIDTH]| std::array::from_fn(|lane| a[lane] + b[lane]);
        let middle = start.midpoint(end);
        let (left, right) = match end - start {
            ..=LEAF => return (start..end).map(terms).fold([0.0; WIDTH], add),
            PARALLEL_LENGTH.. => rayon::join(|| sum(start, middle, terms), || sum(middle, end, terms)),
            _ => (sum(start, middle, terms), sum(middle, end, terms)),
        };
        add(left, right)
    }
    sum(0, length, &terms)
}

pub(crate) fn dot(x: &[f64], y: &[f64]) -> f64 {
    assert_eq!(x.len(), y.len());
    sum_by(x.len(), |i| x[i] * y[i])
}

/// As `dot`, in eight running sums on one thread. It is several times quicker, and its rounding grows with the length.
pub(crate) fn quick_dot(x: &[f64], y: &[f64]) -> f64 {
    let ((x_eights, x_rest), (y_eights, y_rest)) = (x.as_chunks::<8>(), y.as_chunks::<8>());
    let add =
        |sums: [f64; 8], (x, y): (&[f64; 8], &[f64; 8])| std::array::from_fn(|lane| sums[lane] + x[lane] * y[lane]);
    let sums = x_eights.iter().zip(y_eights).fold([0.0; 8], add);
    sums.into_iter().chain(x_rest.iter().zip(y_rest).map(|(x, y)| x * y)).sum()
}

pub(crate) fn norm(x: &[f64]) -> f64 {
    dot(x, x).sqrt()
}

/// y += factor · x
pub(crate) fn add_scaled(y: &mut [f64], factor: f64, x: &[f64]) {
    assert_eq!(x.len(), y.len());
    y.iter_mut().zip(x).for_each(|(y, x)| *y += factor * x);
}

pub(crate) fn scale(x: &mut [f64], factor: f64) {
    x.iter_mut().for_each(|x| *x *= factor);
}

/// The greatest of `values`, or 0 if none is positive. Unlike `f64::max`, it does not hide a NaN.
pub(crate) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |best, value| if value > best || value.is_nan() { value } else { best })
}

/// The slope of the least-squares line.
pub(crate) fn fitted_slope(points: impl Iterator<Item = (f64, f64)> + Clone) -> f64 {
    let (count, sum_x, sum_y) = points.clone().fold((0.0, 0.0, 0.0), |(n, sx, sy), (x, y)| (n + 1.0, sx + x, sy + y));
    let centred = points.map(|(x, y)| (x - sum_x / count, y - sum_y / count));
    centred.clone().map(|(x, y)| x * y).sum::<f64>() / centred.map(|(x, _)| x * x).sum::<f64>()
}

/// The place in `permutation` of each number below its length.
pub(crate) fn inverse_permutation(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    permutation.iter().zip(0..).for_each(|(&item, place)| inverse[item as usize] = place);
    inverse
}

/// Splits off the first `count` items.
#[inline(always)]
pub(super) fn take<'a, T>(items: &mut &'a [T], count: usize) -> &'a [T] {
    let taken;
    (taken, *items) = items.split_at(count);
    taken
}
