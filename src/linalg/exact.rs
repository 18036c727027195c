//! Linear algebra with no rounding: rational matrices, and ranks modulo a prime.

use std::ops::{Index, IndexMut};

/// The modulus. It is small, so that a row can go through all its eliminations in 32 bits before it is reduced.
pub(crate) const PRIME: u32 = 2039;
/// The longest vector that cannot overflow: an entry starts below `PRIME`, and each elimination adds less than its
/// square.
const MAX_LENGTH: usize = (u32::MAX / (PRIME * PRIME)) as usize - 1;
/// Rows are padded to whole groups of this many entries, which the compiler vectorises.
const LANES: usize = 8;

/// The inverse of each k modulo p = `PRIME`. Since p = ⌊p/k⌋·k + (p mod k), 1/k is −⌊p/k⌋ times the inverse of p mod k.
static INVERSES: [u32; PRIME as usize] = {
    let mut inverses = [1; PRIME as usize];
    let mut k = 2;
    while k < PRIME {
        inverses[k as usize] = (PRIME - PRIME / k) * inverses[(PRIME % k) as usize] % PRIME;
        k += 1;
    }
    inverses
};

/// The rank of integer vectors modulo `PRIME`. It is never above their rank over the rationals.
pub(crate) fn modular_rank(length: usize, vectors: impl IntoIterator<Item = impl AsRef<[i64]>>) -> usize {
    assert!(length <= MAX_LENGTH);
    let groups = length.div_ceil(LANES);
    // Row k is either zero, or zero before entry k and 1 there.
    let (mut echelon, mut row) = (vec![[0u16; LANES]; length * groups], vec![[0u32; LANES]; groups]);
    let mut rank = 0;
    for vector in vectors {
        row.fill([0; LANES]);
        for (entry, &value) in row.as_flattened_mut().iter_mut().zip(vector.as_ref()) {
            *entry = value.rem_euclid(i64::from(PRIME)) as u32;
        }
        for column in 0..length {
            let (group, lane) = (column / LANES, column % LANES);
            let lead = row[group][lane] % PRIME;
            if lead == 0 {
                continue;
            }
            let (rest, pivot) = (&mut row[group..], &mut echelon[column * groups..][group..groups]);
            if pivot[0][lane] == 0 {
                let inverse = INVERSES[lead as usize];
                for (pivot, rest) in pivot.iter_mut().zip(rest) {
                    *pivot = rest.map(|entry| (entry % PRIME * inverse % PRIME) as u16);
                }
                rank += 1;
                break;
            }
            let factor = (PRIME - lead) as u16;
            for (rest, pivot) in rest.iter_mut().zip(pivot) {
                *rest = std::array::from_fn(|lane| rest[lane] + u32::from(factor) * u32::from(pivot[lane]));
            }
        }
    }
    rank
}

/// A square matrix of integers over one common denominator. Indexing gives a numerator.
#[derive(Clone, Debug)]
pub(crate) struct RationalMatrix {
    size: usize,
    pub denominator: i64,
    /// By rows.
    numerators: Vec<i64>,
}

impl RationalMatrix {
    pub(crate) fn identity(size: usize, denominator: i64) -> Self {
        let mut matrix = Self { size, denominator, numerators: vec![0; size * size] };
        matrix.add_to_diagonal(denominator);
        matrix
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn add_to_diagonal(&mut self, numerator: i64) {
        self.numerators.iter_mut().step_by(self.size + 1).for_each(|entry| *entry += numerator);
    }

    fn rows(&self) -> impl Iterator<Item = &[i64]> {
        self.numerators.chunks_exact(self.size)
    }

    /// An upper bound on the dimension of the kernel.
    pub(crate) fn modular_nullity(&self) -> usize {
        self.size - modular_rank(self.size, self.rows())
    }

    /// Whether M·x = 0, for x given by the positions and values of its nonzero entries.
    pub(crate) fn has_in_kernel(&self, x: &[(usize, i64)]) -> bool {
        self.rows().all(|row| x.iter().map(|&(column, value)| row[column] * value).sum::<i64>() == 0)
    }

    /// Whether xᵀ·M = 0.
    pub(crate) fn has_in_left_kernel(&self, x: &[(usize, i64)]) -> bool {
        (0..self.size).all(|column| x.iter().map(|&(row, value)| self[(row, column)] * value).sum::<i64>() == 0)
    }
}

impl Index<(usize, usize)> for RationalMatrix {
    type Output = i64;

    fn index(&self, (row, column): (usize, usize)) -> &i64 {
        &self.numerators[row * self.size + column]
    }
}

impl IndexMut<(usize, usize)> for RationalMatrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut i64 {
        &mut self.numerators[row * self.size + column]
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::support::random::seeded;

    #[test]
    fn every_inverse_is_one() {
        assert!((1..PRIME).all(|k| k * INVERSES[k as usize] % PRIME == 1));
    }

    #[test]
    fn combinations_of_independent_vectors_have_their_rank() {
        let mut random = seeded(1);
        for (length, rank) in [(1, 0), (1, 1), (7, 3), (8, 8), (9, 8), (70, 41)] {
            // Each ends at another position, so they are independent.
            let basis: Vec<Vec<i64>> = (length - rank..length)
                .map(|last| (0..length).map(|i| if i <= last { random.random_range(1..1000) } else { 0 }).collect())
                .collect();
            let combinations = (0..rank + 5).map(|_| {
                let factors: Vec<i64> = basis.iter().map(|_| random.random_range(-1000..1000)).collect();
                (0..length).map(|i| basis.iter().zip(&factors).map(|(b, f)| b[i] * f).sum()).collect::<Vec<i64>>()
            });
            assert_eq!(modular_rank(length, combinations), rank);
        }
    }

    #[test]
    fn the_longest_row_does_not_overflow() {
        // The last vector takes the largest factor and the largest entry from every pivot.
        let last = MAX_LENGTH - 1;
        let pivots = (0..last).map(|k| (0..=last).map(|i| i64::from(i == k) - i64::from(i == last)).collect());
        let sum: Vec<i64> = (0..=last).map(|i| if i == last { -(last as i64) } else { 1 }).collect();
        assert_eq!(modular_rank(MAX_LENGTH, pivots.chain([sum])), last);
    }

    #[test]
    fn a_multiple_of_the_prime_only_lowers_the_rank() {
        assert_eq!(modular_rank(2, [[1, 0], [0, i64::from(PRIME)]]), 1);
    }
}
