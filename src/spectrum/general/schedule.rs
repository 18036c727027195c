//! Matrices that are applied in turn, and what their entries show with no eigenvalue.

use sprs::CsMat;

use crate::linalg::Operator;
use crate::linalg::product::Product;
use crate::linalg::sparse::components::{cycle_period, principal_block, strong_components};
use crate::linalg::vector::largest;
use crate::support::digits::Digits;
use crate::support::text::magnitude;

/// A matrix that was computed in full precision, by an inverse for example, may miss its sums by this much.
const COMPUTED_SUM: f64 = 1e-12;
/// A sum that misses 1 by more is never put down to rounding, however few digits its entries have.
const MOST_FORGIVEN: f64 = 0.0501;
/// With links at least this strong, sums that are 1 within `COMPUTED_SUM` cannot hide uneven weights.
const STRONG_LINK: f64 = 1e-6;

/// The iteration x ← Pⱼ·x for j = 1, …, k, again and again. Most have one matrix.
pub(crate) struct Schedule {
    /// By rows, with no stored zero. Sums that miss 1 by the rounding of their digits have been made 1.
    pub factors: Vec<CsMat<f64>>,
    /// The strongly connected blocks of all factors together. In some order of them every factor is block triangular,
    /// so the eigenvalues of the product are those of its blocks.
    pub blocks: Vec<Block>,
    /// The sums as they were given.
    pub rows: Sums,
    pub columns: Sums,
    pub is_nonnegative: bool,
}

pub(crate) struct Block {
    pub rows: Vec<usize>,
    /// Whether its rows have no entry outside it, so that its nodes hear from no others.
    pub is_closed: bool,
}

/// The sums of the product's rows, or of its columns.
#[derive(Clone, Copy)]
pub(crate) struct Sums {
    /// The one that is farthest from 1, and its position.
    pub worst: (f64, usize),
    /// Whether all are 1, within the rounding of the entries.
    pub are_one: bool,
    /// If each factor's own sums are so, the most by which one of them misses 1.
    pub of_each: Option<f64>,
}

impl Sums {
    pub(crate) fn error(self) -> f64 {
        (self.worst.0 - 1.0).abs()
    }

    /// If it takes the rounding of saved digits to make each factor's sums 1, the most by which one misses.
    pub(crate) fn rounding(self) -> Option<f64> {
        self.of_each.filter(|&error| error > COMPUTED_SUM)
    }

    fn new(product: Product, lines: impl Iterator<Item = (CsMat<f64>, Digits)>) -> Self {
        let sums = product.image(&vec![1.0; product.dimension()]).into_iter().zip(0..);
        let worst =
            sums.fold((1.0, 0), |a: (f64, usize), b| if (b.0 - 1.0).abs() <= (a.0 - 1.0).abs() { a } else { b });
        let errors = lines.map(|(matrix, digits)| {
            let errors: Option<Vec<f64>> = matrix.outer_iterator().map(|line| sum_error(line.data(), digits)).collect();
            errors.map(largest)
        });
        let of_each = errors.collect::<Option<Vec<f64>>>().map(largest);
        Self { worst, are_one: of_each.is_some() || (worst.0 - 1.0).abs() <= COMPUTED_SUM, of_each }
    }
}

/// How far the sum of `entries` is from 1, if rounding explains that.
fn sum_error(entries: &[f64], digits: Digits) -> Option<f64> {
    let error = (entries.iter().sum::<f64>() - 1.0).abs();
    let of_entry = |&entry: &f64| digits.rounding(entry) + entries.len() as f64 * f64::EPSILON * entry.abs();
    // Entries that all lie just halfway to their neighbours, as in 0.49 + 0.5, were hardly rounded, so the bound is strict.
    let is_explained = || error < (0.999 * entries.iter().map(of_entry).sum::<f64>()).min(MOST_FORGIVEN);
    (error <= COMPUTED_SUM || is_explained()).then_some(error)
}

/// Makes each row sum to 1, or each column if the matrix is stored by columns. On a slow network, the errors of the sums
/// would otherwise outweigh the gap. A symmetric matrix stays so if its diagonal can take up the difference.
fn with_unit_sums(mut matrix: CsMat<f64>) -> CsMat<f64> {
    let sums = Vec::from_iter(matrix.outer_iterator().map(|line| line.data().iter().sum::<f64>()));
    let has_room =
        |(node, sum): (usize, &f64)| matrix.get(node, node).is_some_and(|kept| kept.abs() > (1.0 - sum).abs());
    let by_diagonal = sums.iter().enumerate().all(has_room) && is_symmetric(&matrix);
    for ((node, mut line), sum) in matrix.outer_iterator_mut().enumerate().zip(sums) {
        for (other, entry) in line.iter_mut() {
            *entry = if !by_diagonal {
                *entry / sum
            } else if other == node {
                *entry + (1.0 - sum)
            } else {
                *entry
            };
        }
    }
    matrix.into_csr()
}

fn is_symmetric(matrix: &CsMat<f64>) -> bool {
    matrix.iter().all(|(entry, (row, column))| matrix.get(column, row) == Some(entry))
}

impl Schedule {
    /// There must be at least one matrix, and all must be square and of one size.
    pub(crate) fn new<'a>(matrices: impl IntoIterator<Item = (&'a CsMat<f64>, Digits)>) -> Self {
        // A sum of sparse matrices drops stored zeros.
        let cleaned = |matrix: &CsMat<f64>| &matrix.to_csr() + &CsMat::<f64>::zero(matrix.shape());
        let (factors, digits): (Vec<_>, Vec<_>) =
            matrices.into_iter().map(|(matrix, digits)| (cleaned(matrix), digits)).unzip();
        let pattern = entry_sizes(&factors);
        let block = |rows: Vec<usize>| {
            let stays = |&row: &usize| {
                pattern.outer_view(row).is_some_and(|row| row.indices().iter().all(|j| rows.binary_search(j).is_ok()))
            };
            Block { is_closed: rows.iter().all(stays), rows }
        };
        let (product, each) = (Product::new(&factors), || factors.iter().zip(digits.iter().copied()));
        let rows = Sums::new(product, each().map(|(factor, digits)| (factor.clone(), digits)));
        let columns = Sums::new(product.transposed(), each().map(|(factor, digits)| (factor.to_csc(), digits)));
        let factors = match (rows.rounding(), columns.rounding()) {
            (Some(_), _) => factors.into_iter().map(with_unit_sums).collect(),
            (None, Some(_)) if !rows.are_one => factors.iter().map(|factor| with_unit_sums(factor.to_csc())).collect(),
            _ => factors,
        };
        Self {
            blocks: strong_components(&pattern).into_iter().map(block).collect(),
            rows,
            columns,
            is_nonnegative: factors.iter().flat_map(CsMat::data).all(|&entry| entry > 0.0),
            factors,
        }
    }

    pub(crate) fn of_matrix(matrix: &CsMat<f64>) -> Self {
        Self::new([(matrix, Digits::default().of(matrix.data()))])
    }

    pub(crate) fn product(&self) -> Product<'_> {
        Product::new(&self.factors)
    }

    pub(crate) fn size(&self) -> usize {
        self.factors[0].rows()
    }

    /// The rounds in one period.
    pub(crate) fn period(&self) -> usize {
        self.factors.len()
    }

    /// If the rows or the columns sum to 1 within rounding, the sums that do. Then 1 is an eigenvalue.
    pub(crate) fn unit_sums(&self) -> Option<Sums> {
        [self.rows, self.columns].into_iter().find(|sums| sums.are_one)
    }

    /// What to say if those sums had to be made 1.
    pub(crate) fn repair_warning(&self) -> Option<String> {
        Some(format!(
            "the {} sum to 1 only within {}, which the rounding of their digits explains, so the sums and their \
             eigenvalue were taken for 1; repair them before you run it, or the values drift",
            if self.rows.are_one { "rows" } else { "columns" },
            magnitude(self.unit_sums()?.rounding()?)
        ))
    }

    /// The most by which those sums of `factors` still miss 1.
    pub(crate) fn sum_slack(&self) -> f64 {
        self.unit_sums().map_or(0.0, |sums| if sums.rounding().is_some() { 4.0 * f64::EPSILON } else { sums.error() })
    }

    pub(crate) fn closed_blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| block.is_closed)
    }

    pub(crate) fn factors_on(&self, block: &Block) -> Vec<CsMat<f64>> {
        self.factors.iter().map(|factor| principal_block(factor, &block.rows)).collect()
    }

    /// For a closed block of a Markov chain, its period: the number of its eigenvalues of modulus 1, which are the roots
    /// of unity, each once (Perron and Frobenius). `None` where the pattern does not settle that.
    pub(crate) fn unit_roots(&self, block: &Block) -> Option<usize> {
        self.rows.of_each.filter(|_| self.is_nonnegative && block.is_closed)?;
        match &self.factors[..] {
            [only] => Some(cycle_period(&principal_block(only, &block.rows))),
            // If every node always keeps a share, the product has every entry that a factor has.
            all => all.iter().all(|factor| block.rows.iter().all(|&row| factor.get(row, row).is_some())).then_some(1),
        }
    }

    /// Whether the sums alone show that the agreed value is the plain mean, given that there is one.
    pub(crate) fn keeps_the_mean(&self) -> bool {
        let sums = self.product().transposed().image(&vec![1.0; self.size()]);
        let is_strong = self.factors.iter().flat_map(CsMat::data).all(|entry| entry.abs() >= STRONG_LINK);
        (is_strong && sums.iter().all(|sum| (sum - 1.0).abs() <= COMPUTED_SUM)) || self.factors.iter().all(is_symmetric)
    }
}

/// The sum of the factors with every entry taken positive.
pub(super) fn entry_sizes(factors: &[CsMat<f64>]) -> CsMat<f64> {
    factors.iter().fold(CsMat::zero(factors[0].shape()), |sum, factor| &sum + &factor.map(|entry| entry.abs()))
}
