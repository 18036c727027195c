//! The eigenvalues of one strongly connected block, each with a bound on its error.
//!
//! If θ has the unit vector x and the residual r, and λ is an eigenvalue with the unit left vector y, then
//! λ − θ = −yᴴr/yᴴx. So an error is a residual over the condition |yᴴx|, and a small residual alone shows nothing.

use num_complex::Complex64;

use super::schedule::{Block, Schedule, entry_sizes};
use crate::linalg::native::{GeneralEigen, general_eigen, symmetric_eigen};
use crate::linalg::product::Product;
use crate::linalg::sparse::balance::{balancing, rescaled};
use crate::linalg::vector::{add_scaled, largest, norm};
use crate::linalg::{Dense, Operator};
use crate::spectrum::dense::{from_eigenpairs, residual};
use crate::spectrum::eigenvectors::stored_vector;
use crate::spectrum::measured::nearest;
use crate::spectrum::{ComputedValue, Copies, Eigensolution, Origin, Quality, Search, Solver, blind};
use crate::support::error::Result;
use crate::support::random::{random_vector, seeded};

/// A rate or an eigenvalue is resolved if its error is at most this part of itself, or of 1.
pub(crate) const RESOLUTION: f64 = 1e-4;
/// Rounding scatters the m copies in a Jordan block round a circle, and the first-order error of each is at least the
/// radius over m. With a factor above π their discs overlap, and are then seen to be one cluster.
const SAFETY: f64 = 4.0;
/// Entries that differ from their mirror images by less than this part of the norm go to the symmetric solver.
/// The residuals are those of the matrix as it is, so they include the difference.
const SYMMETRIC: f64 = 1e-12;
/// Squares of smaller numbers would underflow.
const LEAST_SCALE: f64 = 1e-140;
/// A list that reaches this far below the rate needs no second search to show that it has the greatest values.
const CLEAR_LEAD: f64 = 0.99;

/// Some or all of a block's eigenvalues.
pub(super) struct Part {
    pub values: Vec<ComputedValue>,
    /// For each value, a modulus that a true eigenvalue near it is known to reach.
    pub floors: Vec<f64>,
    /// Why a greater eigenvalue may have been missed, if one may.
    pub trouble: Option<String>,
    pub copies_whole: bool,
}

impl Part {
    /// Values whose errors are bounds, and not first-order estimates.
    fn known(values: Vec<ComputedValue>) -> Self {
        let floors = values.iter().map(|computed| computed.value.norm() - computed.error).collect();
        Self { values, floors, trouble: None, copies_whole: true }
    }

    /// Values whose discs overlap cannot be told apart. Their mean is still accurate, and one of them is at least as large.
    fn clustered(values: Vec<ComputedValue>) -> Self {
        let (mut floors, mut left) = (vec![0.0; values.len()], Vec::from_iter(0..values.len()));
        while let Some(first) = left.pop() {
            let (mut cluster, mut grown) = (vec![first], 0);
            while let Some(&member) = cluster.get(grown) {
                let touches = |other: &mut usize| {
                    let [a, b] = [&values[member], &values[*other]];
                    (a.value - b.value).norm_sqr() <= (a.error + b.error).powi(2)
                };
                cluster.extend(left.extract_if(.., touches));
                grown += 1;
            }
            let mean = cluster.iter().map(|&member| values[member].value).sum::<Complex64>() / cluster.len() as f64;
            let floor = mean.norm() - largest(cluster.iter().map(|&member| values[member].error));
            cluster.into_iter().for_each(|member| floors[member] = floor);
        }
        // Within a cluster of width w, a first-order error e that is far above w stands for a move of √(e·w) at most,
        // as in a Jordan block of two rows. A longer one moves less.
        let narrowed = |own: &ComputedValue| {
            if own.error <= RESOLUTION {
                return *own;
            }
            let distances =
                values.iter().map(|other| ((other.value - own.value).norm_sqr(), other.error.min(own.error).powi(2)));
            let width =
                largest(distances.filter(|(distance, reach)| distance <= reach).map(|(distance, _)| distance)).sqrt();
            let bound = if width > 0.0 { (SAFETY * own.error * width).sqrt().max(2.0 * RESOLUTION) } else { own.error };
            ComputedValue { error: own.error.min(bound), ..*own }
        };
        Self { values: values.iter().map(narrowed).collect(), floors, trouble: None, copies_whole: true }
    }

    /// Whether the greatest modulus is resolved, with and without the value nearest to 1.
    fn shows_rate(&self) -> bool {
        let is_resolved = |left_out: Option<usize>| {
            let [low, high] = self.modulus_range(left_out);
            high - low <= RESOLUTION * low.max(1.0)
        };
        self.trouble.is_none() && is_resolved(None) && is_resolved(nearest(&self.values, 1.0))
    }

    /// The least and the most that the greatest modulus may be, without one of the values.
    pub(super) fn modulus_range(&self, left_out: Option<usize>) -> [f64; 2] {
        let kept = || (0..self.values.len()).filter(|&position| Some(position) != left_out);
        let high = largest(kept().map(|position| self.values[position].value.norm() + self.values[position].error));
        [
            largest(kept().map(|position| self.floors[position])),
            if self.trouble.is_some() { f64::INFINITY } else { high },
        ]
    }
}

fn known(value: Complex64, error: f64) -> ComputedValue {
    ComputedValue::new(value, 0.0, error, Origin::Unknown)
}

pub(super) fn measure(schedule: &Schedule, block: &Block, search: Search) -> Result<Part> {
    let (size, period) = (block.rows.len(), schedule.period());
    if let [row] = block.rows[..] {
        let value: f64 = schedule.factors.iter().map(|factor| factor.get(row, row).unwrap_or(&0.0)).product();
        let error = (period - 1) as f64 * (f64::EPSILON * value.abs() + f64::MIN_POSITIVE);
        return Ok(Part::known(vec![known(value.into(), error)]));
    }
    let is_partial = search.solver_for(size)? == Solver::Arnoldi;
    // ARPACK cannot separate values that all have one modulus, and here the pattern gives them.
    if let Some(roots) = schedule.unit_roots(block).filter(|&roots| is_partial && roots >= search.wanted.count()) {
        let error = schedule.sum_slack() + 4.0 * f64::EPSILON;
        return Ok(Part::known((0..roots).map(|power| known(root_of_unity(power, roots), error)).collect()));
    }
    let mut factors = schedule.factors_on(block);
    let is_centred = period > 1 && block.is_closed && schedule.rows.of_each.is_some();
    if !is_centred {
        let logarithms = balancing(&entry_sizes(&factors));
        factors = factors.iter().map(|factor| rescaled(factor, &logarithms)).collect();
    }
    let product = if is_centred { Product::new(&factors).centred() } else { Product::new(&factors) };
    let scale = product.scale(&mut seeded(search.seed)).max(LEAST_SCALE);
    let mut part = Irreducible { product, scale, search }.solve(is_partial)?;
    if is_centred {
        restore_unit(&mut part, size);
    }
    Ok(part)
}

/// Conjugates come out exactly conjugate, and −1 exactly real.
fn root_of_unity(power: usize, order: usize) -> Complex64 {
    match (2 * power).cmp(&order) {
        std::cmp::Ordering::Less => Complex64::cis(std::f64::consts::TAU * power as f64 / order as f64),
        std::cmp::Ordering::Equal => -Complex64::ONE,
        std::cmp::Ordering::Greater => root_of_unity(order - power, order).conj(),
    }
}

/// Centring turned the eigenvalue 1 into 0.
fn restore_unit(part: &mut Part, size: usize) {
    if part.values.iter().map(|computed| computed.multiplicity).sum::<usize>() == size
        && let Some(zero) = part.values.iter_mut().min_by(|a, b| a.value.norm().total_cmp(&b.value.norm()))
    {
        zero.multiplicity -= 1;
    }
    part.values.push(known(Complex64::ONE, 0.0));
    part.floors.push(1.0);
}

struct Irreducible<'a> {
    product: Product<'a>,
    scale: f64,
    search: Search<'a>,
}

impl Irreducible<'_> {
    fn solve(&self, is_partial: bool) -> Result<Part> {
        let size = self.product.dimension();
        if let Some(error) = self.norm_if_rounding() {
            return Ok(Part::known(vec![ComputedValue { multiplicity: size, ..known(Complex64::ZERO, error) }]));
        }
        if !is_partial {
            return self.by_lapack();
        }
        if let Some(brief) = self.search.before_lapack(size) {
            let part = self.by_arpack(brief.accelerated(&self.product))?;
            return if part.shows_rate() { Ok(part) } else { self.by_lapack() };
        }
        let half = Search { work: self.search.work / 2.0, ..self.search };
        let part = self.by_arpack(half.accelerated(&self.product))?;
        if part.shows_rate() {
            return Ok(part);
        }
        // The values after the rate may be crowded or sensitive where it is not, or the power may have made two equal.
        let fewer = self.by_arpack(Search { wanted: Copies::Ignored(2), ..half })?;
        Ok(if fewer.shows_rate() { fewer } else { part })
    }

    /// A bound on the norm, if the product leaves nothing of a random vector but rounding.
    fn norm_if_rounding(&self) -> Option<f64> {
        /// How far the image of a random vector may fall short of the norm.
        const MARGIN: f64 = 100.0;
        let probe = random_vector(&mut seeded(self.search.seed), self.product.dimension());
        let image = norm(&self.product.image(&probe));
        (image <= self.rounding() * norm(&probe)).then_some(MARGIN * image + SAFETY * self.rounding())
    }

    fn rounding(&self) -> f64 {
        4.0 * f64::EPSILON * self.scale
    }

    /// A value with its error. Values that are further apart than the resolution are never listed as copies.
    fn with_error(&self, computed: ComputedValue, first_order: f64) -> ComputedValue {
        let error = SAFETY * first_order;
        ComputedValue {
            error,
            spread: error.min(RESOLUTION * self.scale.min(1.0)),
            origin: Origin::Unknown,
            ..computed
        }
    }

    fn by_lapack(&self) -> Result<Part> {
        self.search.progress.stage("all eigenvalues, by LAPACK")?;
        let (mut matrix, size) = (Dense::from_operator(&self.product), self.product.dimension());
        let is_mirrored = |i: usize, j: usize| (matrix[(i, j)] - matrix[(j, i)]).abs() <= SYMMETRIC * self.scale;
        let eigen = if (0..size).all(|i| (0..i).all(|j| is_mirrored(i, j))) {
            let (values, vectors) = symmetric_eigen(matrix)?;
            GeneralEigen {
                values: values.iter().map(Complex64::from).collect(),
                vectors,
                left: Dense::zeros(size, 0),
                conditions: vec![1.0; size],
            }
        } else {
            // Copies in a Jordan block that LAPACK finds exactly equal have the condition 0, which bounds nothing.
            // Noise of the size of rounding parts them as far as rounding might have.
            let (mut random, level) = (seeded(self.search.seed), self.rounding() / (size as f64).sqrt());
            (0..size)
                .for_each(|column| add_scaled(matrix.column_mut(column), level, &random_vector(&mut random, size)));
            general_eigen(matrix)?
        };
        let found = from_eigenpairs(&self.product, eigen, Solver::Dense, self.scale, 0.0).values;
        Ok(Part::clustered(found.into_iter().map(|computed| self.with_error(computed, computed.error)).collect()))
    }

    fn by_arpack(&self, search: Search) -> Result<Part> {
        let right = blind::measure(&self.product, self.scale, search)?;
        let leading = right.leading(search.wanted.count()).iter().flat_map(|group| &group.members);
        let found: Vec<ComputedValue> = leading.map(|&member| right.values[member]).collect();
        // ARPACK may pass over an eigenvalue among many of nearly one modulus. A search from the left checks for that too.
        let moduli = Vec::from_iter(found.iter().map(|computed| computed.value.norm()));
        let is_whole = right.copies_whole || (moduli.len() > 2 && moduli[moduli.len() - 1] < CLEAR_LEAD * moduli[1]);
        let needs_left = !is_whole || !found.iter().all(|computed| self.is_normal(&right, computed));
        let wanted = Copies::Ignored(found.len().max(2));
        let afresh = Search { wanted, seed: search.seed.wrapping_add(1), ..search };
        let left = (needs_left && right.quality == Quality::Converged)
            .then(|| blind::measure(&self.product.transposed(), self.scale, afresh))
            .transpose()?;
        let left_pairs: Vec<_> =
            left.iter().flat_map(|left| left.values.iter().map(|y| (stored_vector(left, y), y.residual))).collect();
        let bounded = |computed: ComputedValue| {
            let (x, residual) = (stored_vector(&right, &computed), computed.residual + self.rounding());
            // The left vector of another eigenvalue is all but orthogonal to x, so the least error is that of its own.
            let errors = left_pairs.iter().map(|(y, own_residual)| {
                (residual + own_residual) / y.iter().zip(&x).map(|(y, x)| y * x).sum::<Complex64>().norm()
            });
            let error = errors.fold(if self.is_normal(&right, &computed) { residual } else { f64::INFINITY }, f64::min);
            // Of a cluster that rounding has scattered, ARPACK shows only a part, which says nothing of its extent.
            let is_resolved = SAFETY * error <= RESOLUTION * computed.value.norm().max(1.0);
            self.with_error(computed, if is_resolved { error } else { f64::INFINITY })
        };
        let part = Part::clustered(found.into_iter().map(bounded).collect());
        let slack = 2.0 * largest(part.values.iter().map(|computed| computed.error));
        let disagrees = |left: &Eigensolution| match left.quality {
            Quality::Converged => {
                left.groups.iter().zip(&right.groups).take(2).any(|(y, x)| y.value.norm() > x.value.norm() + slack)
            }
            _ => !is_whole,
        };
        let missed =
            left.is_some_and(|left| disagrees(&left)).then_some("ARPACK may have passed over a greater eigenvalue");
        let trouble = right.quality.trouble().or(missed).map(str::to_owned);
        Ok(Part { trouble, copies_whole: right.copies_whole, ..part })
    }

    /// Whether a right eigenvector is a left one too, as in a symmetric or a circulant matrix. Its condition is then 1.
    fn is_normal(&self, right: &Eigensolution, computed: &ComputedValue) -> bool {
        let (Origin::Column(column), Some(vectors)) = (computed.origin, &right.vectors) else { return false };
        let conjugate = Complex64::new(computed.value.re, -computed.value.im.abs());
        residual(&self.product.transposed(), conjugate, vectors, column)
            <= SAFETY * (computed.residual + self.rounding())
    }
}
