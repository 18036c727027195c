//! The eigenvalues of largest modulus of a linear iteration, by Arnoldi's method on a power of its step.
//!
//! Near an iteration's best parameters, most of its eigenvalues have almost one modulus, and restarted Arnoldi stalls.
//! A power spreads the moduli apart. It is raised until the leading Ritz value stands clear of all others and their
//! residuals, and so no restart can filter out a larger eigenvalue. Unlike ARPACK, this also gives a rough answer cheaply.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::Dense;
use super::native::{GeneralEigen, general_eigen};
use super::vector::{add_scaled, largest, quick_dot, scale};
use super::visible::Presence;
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;

/// The Ritz values are examined whenever the basis has grown by this many vectors.
const CHECK_EVERY: usize = 8;
/// A power may shrink or stretch a vector by this factor, which keeps its square in range.
const MOST_GROWTH: f64 = 1e50;
/// Where modes that do not count may be as slow as 1, a power shrinks those that do by at most e to the power of this.
/// Beyond it, rounding along the former would swamp them.
const MOST_DECAY: f64 = 5.0;
/// Where the power cannot rise, the basis grows, up to this multiple.
const MOST_WIDENING: usize = 4;
/// A Ritz value below this share of the greatest may be rounding.
const UNSEEN: f64 = 1e-8;

/// A linear map that is applied again and again.
pub(crate) trait Stepper {
    fn dimension(&self) -> usize;

    /// The multiplications in one step.
    fn cost(&self) -> f64;

    /// x ← Tᵏ·x, for k = `steps`.
    fn advance(&mut self, x: &mut [f64], steps: usize);

    /// The length of what is read out from the state x, if only the modes that appear in a run count.
    fn read_out(&mut self, _: &[f64]) -> Option<f64> {
        None
    }

    /// The matrix of one step.
    fn matrix(&mut self) -> Dense {
        let mut matrix = Dense::zeros(self.dimension(), self.dimension());
        for column in 0..self.dimension() {
            matrix[(column, column)] = 1.0;
            self.advance(matrix.column_mut(column), 1);
        }
        matrix
    }
}

/// What is sought, and with what effort.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// How many eigenvalues must be accurate. A conjugate pair counts once.
    pub count: usize,
    /// How many more are returned as they are.
    pub spare: usize,
    /// The error allowed in a modulus, as a share of the gap: the greatest modulus's distance from 1.
    pub accuracy: f64,
    /// The gap of a rival. An iteration that is slower than that need only be known to a part of the difference.
    pub rival: f64,
    /// The least share of the starting error for which a mode appears in a run.
    pub faintest: f64,
    /// The multiplications that may be spent.
    pub work: f64,
    /// The most vectors in the basis.
    pub basis: usize,
    /// The first power to try.
    pub power: usize,
}

/// The eigenvalues that count.
pub(crate) struct Dominant {
    /// By falling modulus, each with its residual for one step. Of a conjugate pair, only one is here.
    pub values: Vec<(Complex64, f64)>,
    /// An estimate of how far the greatest modulus may be off.
    pub error: f64,
    /// The power with which to start on a similar iteration.
    pub power: usize,
    /// The multiplications that were spent.
    pub work: f64,
}

impl Dominant {
    pub(crate) fn modulus(&self) -> f64 {
        self.values.first().map_or(0.0, |(value, _)| value.norm())
    }

    /// A short basis can have Ritz values well outside the spectrum, so only a long one may be rough.
    fn meets(&self, goal: Goal, length: usize) -> bool {
        let errors = self.values.iter().take(goal.count).map(|&(_, residual)| residual).chain([self.error]);
        let gap = 1.0 - self.modulus();
        let rough = if goal.rival > 0.0 && length >= 3 * CHECK_EVERY { (goal.rival - gap) / 10.0 } else { 0.0 };
        largest(errors) <= (goal.accuracy * gap.abs().max(goal.rival)).max(rough)
    }
}

/// The best that `goal` affords, from the Krylov spaces of `start`. With a read-out, that is a run's first change.
pub(crate) fn dominant(stepper: &mut dyn Stepper, start: &[f64], goal: Goal, progress: &Progress) -> Result<Dominant> {
    let size = stepper.dimension();
    let (mut power, mut work) = (goal.power, 0.0);
    let mut best = Dominant { values: Vec::new(), error: f64::INFINITY, power: 1, work };
    loop {
        let mut krylov = Krylov::new(stepper, start, power);
        let can_rise = krylov.power == power;
        let most = size.min(if can_rise { goal.basis } else { MOST_WIDENING * goal.basis });
        require_memory(8.0 * (size * most) as f64, "the eigenvalues of this iteration", "use a smaller graph")?;
        for length in 1..=most {
            progress.check()?;
            let is_invariant = !krylov.extend(stepper);
            work += krylov.power as f64 * stepper.cost() + (2 * size * length) as f64;
            let is_last = is_invariant || length == most || (length >= goal.basis && work > goal.work);
            if is_last || length.is_multiple_of(if length < goal.basis { CHECK_EVERY } else { goal.basis }) {
                let found = krylov.leading(stepper, goal)?;
                if found.meets(goal, length) {
                    let power = if 2 * length <= goal.basis { (found.power / 2) | 1 } else { found.power };
                    return Ok(Dominant { power, work, ..found });
                }
                best = if found.error < best.error { found } else { best };
            }
            if is_last {
                break;
            }
        }
        // An odd power keeps λ and −λ apart.
        power = 2 * power + 1;
        if !can_rise || work + (power * goal.basis) as f64 * stepper.cost() > goal.work {
            return Ok(Dominant { work, ..best });
        }
    }
}

/// An orthonormal basis of the Krylov space of Tᵏ.
struct Krylov {
    power: usize,
    /// The length of Tᵏ·start, which is the first vector's direction.
    length: f64,
    /// One more than `columns` has.
    basis: Vec<Vec<f64>>,
    /// The columns of the Hessenberg matrix, each with its entry below the diagonal.
    columns: Vec<Vec<f64>>,
}

impl Krylov {
    /// Applies the power to `start` once, and lowers it if it is too high.
    fn new(stepper: &mut dyn Stepper, start: &[f64], most: usize) -> Self {
        let (mut first, mut power, mut growth) = (start.to_vec(), 0, 1.0);
        let (length, most_decay) =
            (normalise(&mut first), stepper.read_out(start).map_or(f64::INFINITY, |_| MOST_DECAY));
        while power < most && (MOST_GROWTH.recip()..MOST_GROWTH).contains(&growth) {
            let steps = (power / 3).clamp(1, most - power);
            stepper.advance(&mut first, steps);
            let latest = normalise(&mut first);
            (power, growth) = (power + steps, growth * latest);
            // The last steps show the slow modes, unless their lengths only swing.
            if (-latest.ln() * power as f64 / steps as f64).min(-growth.ln()) > most_decay {
                break;
            }
        }
        Self { power, length: length * growth, basis: vec![first], columns: Vec::new() }
    }

    /// Adds a vector. Returns false if the space is invariant.
    fn extend(&mut self, stepper: &mut dyn Stepper) -> bool {
        let (mut next, mut column) = (self.basis[self.columns.len()].clone(), vec![0.0; self.basis.len()]);
        stepper.advance(&mut next, self.power);
        let whole = quick_dot(&next, &next).sqrt();
        for _ in 0..2 {
            for (known, entry) in self.basis.iter().zip(&mut column) {
                let overlap = quick_dot(known, &next);
                add_scaled(&mut next, -overlap, known);
                *entry += overlap;
            }
            // A second pass is needed only where the first has cancelled many digits.
            if quick_dot(&next, &next).sqrt() > 1e-2 * whole {
                break;
            }
        }
        let rest = normalise(&mut next);
        column.push(rest);
        self.columns.push(column);
        self.basis.push(next);
        rest > 64.0 * f64::EPSILON * whole
    }

    fn leading(&self, stepper: &mut dyn Stepper, goal: Goal) -> Result<Dominant> {
        let size = self.columns.len();
        let padded =
            |column: &Vec<f64>| Vec::from_iter(column.iter().copied().chain(std::iter::repeat(0.0)).take(size));
        let eigen = general_eigen(Dense::from_columns(size, self.columns.iter().map(padded)))?;
        let mut order = Vec::from_iter((0..size).filter(|&index| eigen.values[index].im >= 0.0));
        order.sort_by(|&a, &b| eigen.values[b].norm().total_cmp(&eigen.values[a].norm()));
        let (root, floor) = ((self.power as f64).recip(), UNSEEN * eigen.values[order[0]].norm());
        let (mut values, mut reach, mut top) = (Vec::new(), floor, None);
        for index in order {
            let modulus = eigen.values[index].norm();
            let residual =
                self.columns[size - 1][size] * eigen.length_of(index, |column| eigen.vectors[(size - 1, column)]);
            if values.len() < goal.count + goal.spare && modulus > floor {
                let vector = Self::parts(&eigen, index).map(|factors| self.combination(&factors));
                let seen = stepper.read_out(&vector[0]).zip(stepper.read_out(&vector[1])).map(|(re, im)| re.hypot(im));
                let (value, condition) =
                    (root_near(eigen.values[index], root, rayleigh_quotient(stepper, vector)), eigen.conditions[index]);
                let excited = eigen.length_of(index, |column| eigen.left[(0, column)]) * self.length / modulus;
                if seen.is_some_and(|seen| !Presence { value, excited, condition, seen }.appears(goal.faintest)) {
                    continue;
                }
                values.push((value, value.norm() * root * residual / modulus));
                top.get_or_insert((modulus, (residual / condition).min((residual * modulus).sqrt())));
            }
            // Among eigenvalues of one modulus, a residual points mostly along their circle.
            reach = reach.max(modulus + residual * (residual / modulus).clamp(0.25, 1.0));
        }
        let error = match top {
            Some((modulus, error)) => reach.max(modulus + error).powf(root) - modulus.powf(root),
            None if reach == 0.0 => 0.0,
            None => f64::INFINITY,
        };
        Ok(Dominant { values, error, power: self.power, work: 0.0 })
    }

    /// The real and the imaginary part of an eigenvector.
    fn parts(eigen: &GeneralEigen, index: usize) -> [Vec<f64>; 2] {
        let real = eigen.vectors.column(index).to_vec();
        let imaginary =
            if eigen.values[index].im > 0.0 { eigen.vectors.column(index + 1).to_vec() } else { vec![0.0; real.len()] };
        [real, imaginary]
    }

    fn combination(&self, factors: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.basis[0].len()];
        let terms = factors.iter().zip(&self.basis).filter(|&(&factor, _)| factor != 0.0);
        terms.for_each(|(&factor, vector)| add_scaled(&mut sum, factor, vector));
        sum
    }
}

/// Scales `x` to length 1, unless it is 0, and returns the length that it had.
fn normalise(x: &mut [f64]) -> f64 {
    let length = quick_dot(x, x).sqrt();
    scale(x, if length > 0.0 { length.recip() } else { 0.0 });
    length
}

/// v*·T·v for a unit vector v, given by its real and imaginary parts.
fn rayleigh_quotient(stepper: &mut dyn Stepper, [re, im]: [Vec<f64>; 2]) -> Complex64 {
    let [re_image, im_image] = [re.clone(), im.clone()].map(|mut part| {
        stepper.advance(&mut part, 1);
        part
    });
    Complex64::new(
        quick_dot(&re, &re_image) + quick_dot(&im, &im_image),
        quick_dot(&re, &im_image) - quick_dot(&im, &re_image),
    )
}

/// The value of `power`^`root` whose direction is nearest to that of `guess`.
fn root_near(power: Complex64, root: f64, guess: Complex64) -> Complex64 {
    let turns = ((guess.arg() / root - power.arg()) / TAU).round();
    let value = Complex64::from_polar(power.norm().powf(root), (power.arg() + TAU * turns) * root);
    if guess.im == 0.0 { value.norm().copysign(guess.re).into() } else { value }
}
