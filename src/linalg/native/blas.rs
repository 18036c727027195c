//! Dense matrix products.

use crate::linalg::Dense;

/// a·b
pub(crate) fn product(a: &Dense, b: &Dense) -> Dense {
    multiply(b'N', (a.rows(), a.columns()), a, b)
}

/// aᵀ·b
pub(crate) fn transposed_product(a: &Dense, b: &Dense) -> Dense {
    multiply(b'T', (a.columns(), a.rows()), a, b)
}

fn multiply(mode: u8, (rows, inner): (usize, usize), a: &Dense, b: &Dense) -> Dense {
    assert_eq!(inner, b.rows());
    let mut result = Dense::zeros(rows, b.columns());
    if inner == 0 || result.entries().is_empty() {
        return result;
    }
    let [m, n, k, stride] = [rows, b.columns(), inner, a.rows()]
        .map(|size| i32::try_from(size).expect("the graph limits keep each side below 2³¹"));
    // SAFETY: each `Dense` holds rows × columns entries, the shapes agree, and none is empty.
    unsafe { blas::dgemm(mode, b'N', m, n, k, 1.0, a.entries(), stride, b.entries(), k, 0.0, result.entries_mut(), m) };
    result
}

/// Part of a matrix that is stored column by column, with `stride` entries from one column to the next.
#[derive(Clone, Copy)]
pub(crate) struct Strided<'a> {
    pub entries: &'a [f64],
    pub stride: usize,
}

/// Adds a·bᵀ to c, or with `keep` false overwrites c. a is `rows` × `inner`, and b is `columns` × `inner`.
pub(crate) fn add_outer_products(
    [rows, columns, inner]: [usize; 3],
    a: Strided,
    b: Strided,
    keep: bool,
    c: &mut [f64],
    c_stride: usize,
) {
    let holds = |length: usize, stride: usize, rows: usize, columns: usize| {
        (1..=stride).contains(&rows) && columns > 0 && (columns - 1) * stride + rows <= length
    };
    assert!(holds(a.entries.len(), a.stride, rows, inner) && holds(b.entries.len(), b.stride, columns, inner));
    assert!(holds(c.len(), c_stride, rows, columns));
    let [m, n, k, lda, ldb, ldc] = [rows, columns, inner, a.stride, b.stride, c_stride]
        .map(|size| i32::try_from(size).expect("the graph limits keep each side below 2³¹"));
    // SAFETY: each slice was just seen to hold its whole matrix, and none is empty.
    unsafe { blas::dgemm(b'N', b'T', m, n, k, 1.0, a.entries, lda, b.entries, ldb, f64::from(keep), c, ldc) };
}
