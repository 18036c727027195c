//! Closes in on μ: from below by factors that count no eigenvalue under a shift, and from above by the vectors that
//! inverse iteration finds with those factors.
//!
//! The eigensolver's value only suggests the first shift. If it is right, one or two factors are enough. If the count
//! shows an eigenvalue that it missed, bisection on the count goes down to that one.

use std::sync::Arc;

use super::pencil::SignedPencil;
use crate::linalg::sparse::{Factor, Symbolic};
use crate::linalg::vector::sum_by;
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::{Random, random_vector, seeded};

/// The search ends at this relative width, or where rounding stops it.
pub(super) const WIDTH: f64 = 1e-6;
/// The relative width that is tried first, where a second factor would cost little.
const NARROW_WIDTH: f64 = 5e-10;
/// A factor with more multiplications than this is worth getting right at the first try.
const COSTLY: f64 = 2e9;
const MOST_FACTORS: usize = 80;
const MOST_SOLVES: usize = 30;

/// What is certain about μ.
pub(super) struct Enclosure {
    /// The shift of a factor that has no eigenvalue under it, if one was found.
    pub lower: Option<f64>,
    /// At least the Rayleigh quotient of `vector`.
    pub upper: f64,
    pub vector: Vec<f64>,
}

/// Encloses μ, starting from the eigensolver's `guess`. A shift passes if its factor shows no eigenvalue under it,
/// other than the one that is left out, and fails otherwise.
pub(super) fn enclose(
    pencil: &SignedPencil,
    symbolic: &Arc<Symbolic>,
    guess: f64,
    seed: u64,
    progress: &Progress,
) -> Result<Enclosure> {
    let (floor, cost, mut random) = (pencil.floor(), symbolic.cost(), seeded(seed));
    let first_width = if cost.multiplications > COSTLY { WIDTH / 2.0 } else { NARROW_WIDTH };
    let mut found = Enclosure { lower: None, upper: f64::INFINITY, vector: Vec::new() };
    // How far the factor's margins lower μ. Until that is measured, it is guessed from the mean length of a row.
    let mut rounding = 8.0 * f64::EPSILON * pencil.least_scale() * (2.0 + cost.entries / pencil.order() as f64);
    let distance = |target: f64, rounding: f64| (first_width * target.abs()).max(2.0 * rounding);
    let start = if guess > floor && guess.is_finite() { guess } else { floor + pencil.least_scale() };
    // The best value for μ so far, and the least shift whose count was too high.
    let (mut target, mut failed) = (start, f64::INFINITY);
    let mut passed = false;

    for _ in 0..MOST_FACTORS {
        let (wanted, ceiling) = (target - distance(target, rounding), failed.min(target));
        let shift = match found.lower {
            // No shift has passed yet. After each failure the next is eight times as far below the start, but no more
            // than three quarters of the way down to the floor.
            None => wanted.min(failed - 7.0 * (start - failed)).max(floor + (ceiling - floor) / 4.0),
            Some(_) if passed && wanted < failed => wanted,
            // A shift just under a value that still looks right has failed, probably through rounding. Only the order
            // of magnitude of that is unknown, so the distance below the value is bisected geometrically.
            Some(lower) if failed < target && start - target < target - failed => {
                target - (target - lower).sqrt() * (target - failed).sqrt()
            }
            Some(lower) => lower.midpoint(ceiling),
        };
        if found.lower.is_some_and(|lower| shift <= lower || shift >= failed) {
            break;
        }

        let factor = pencil.factor(symbolic, shift, progress)?;
        passed = factor.as_ref().is_some_and(|factor| factor.negatives() <= pencil.left_out);
        if passed {
            found.lower = Some(shift)
        } else {
            failed = shift
        }
        if let Some(factor) = &factor {
            let (upper, vector) = inverse_iteration(pencil, factor, (target - shift) / 64.0, &mut random, progress)?;
            if upper.is_finite() {
                rounding = factor.margin_along(&vector) / sum_by(vector.len(), |i| pencil.mass(i) * vector[i].powi(2));
            }
            if !passed {
                // Where a leading block shares the eigenvalue μ, the margins grow as 1/distance when the shift nears
                // it. The best distance is then the geometric mean of the present margin and distance.
                rounding = rounding.min(2.0 * rounding.sqrt() * (target - shift).sqrt());
            }
            if upper < found.upper {
                (found.upper, found.vector) = (upper, vector);
            }
        }
        target = if found.lower.is_some() && found.upper.is_finite() { found.upper } else { target.min(found.upper) };

        // A value that is to replace the eigensolver's must be as accurate as that should have been.
        let width =
            if (target - guess).abs() <= first_width * guess.abs() { WIDTH } else { WIDTH.min(2.0 * first_width) };
        let finished = match found.lower {
            Some(lower) => found.upper - lower <= (width * target.abs().min(lower.abs())).max(3.0 * rounding),
            // Even a shift far under the value is lost in the rounding.
            None => failed - floor <= rounding.min((target - floor) / 2.0),
        };
        if finished {
            break;
        }
    }
    Ok(found)
}

/// The vector of the eigenvalue nearest the factor's shift, and a bound on its quotient.
/// It stops when a step gains no more than `gain`.
fn inverse_iteration(
    pencil: &SignedPencil,
    factor: &Factor,
    gain: f64,
    random: &mut Random,
    progress: &Progress,
) -> Result<(f64, Vec<f64>)> {
    let mut x = random_vector(random, pencil.order());
    x.iter_mut().enumerate().for_each(|(node, entry)| *entry /= pencil.mass(node).sqrt());
    pencil.normalise(&mut x);
    let mut best = (pencil.quotient(&x), x.clone());
    for _ in 0..MOST_SOLVES {
        progress.check()?;
        x.iter_mut().enumerate().for_each(|(node, entry)| *entry *= pencil.mass(node));
        factor.solve(&mut x);
        pencil.normalise(&mut x);
        let (before, quotient) = (best.0, pencil.quotient(&x));
        if quotient < before {
            best.0 = quotient;
            best.1.copy_from_slice(&x);
        }
        if quotient >= before - gain {
            break;
        }
    }
    Ok(best)
}
