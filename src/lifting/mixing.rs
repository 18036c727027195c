//! The mixing time of a small Markov chain.

use crate::linalg::Dense;
use crate::linalg::native::product;
use crate::linalg::vector::largest;

/// A chain that has not mixed after 2^this steps is taken to be periodic.
const MAX_DOUBLINGS: usize = 40;

/// How far a distribution is from the stationary one.
#[derive(Clone, Copy)]
enum Distance {
    /// The largest difference at one state, as in the paper. It says little once there are many states.
    Entrywise,
    /// Half the sum of the differences, as is usual.
    TotalVariation,
}

/// The paper's mixing time, then the one in total variation. Both searches use the same powers of the chain.
pub(super) fn mixing_times(chain: &Dense, stationary: &[f64]) -> [Option<u64>; 2] {
    let mut powers = vec![chain.clone()];
    [Distance::Entrywise, Distance::TotalVariation].map(|distance| mixing_time(&mut powers, stationary, distance))
}

/// The first t at which, from any start, the distance is less than 1/4. It never grows, so powers of 2 bracket t.
/// `powers[k]` is the chain after 2ᵏ steps, and more are added as they are needed.
fn mixing_time(powers: &mut Vec<Dense>, stationary: &[f64], distance: Distance) -> Option<u64> {
    /// Entries of exactly 1/4 occur on small graphs, and rounding must not count them as less.
    const THRESHOLD: f64 = 0.25 - 1e-12;
    let total: f64 = stationary.iter().sum();
    let mixed = |power: &Dense| {
        (0..stationary.len()).all(|start| {
            let differences =
                stationary.iter().enumerate().map(|(state, mass)| (power[(start, state)] - mass / total).abs());
            match distance {
                Distance::Entrywise => largest(differences) < THRESHOLD,
                Distance::TotalVariation => differences.sum::<f64>() / 2.0 < THRESHOLD,
            }
        })
    };
    let mut doublings = 0;
    while !mixed(&powers[doublings]) {
        if doublings == MAX_DOUBLINGS {
            return None;
        }
        if powers.len() == doublings + 1 {
            powers.push(product(&powers[doublings], &powers[doublings]));
        }
        doublings += 1;
    }
    let Some((unmixed, shorter)) = powers[..doublings].split_last() else { return Some(1) };
    let (mut unmixed, mut steps) = (unmixed.clone(), 1 << shorter.len());
    for (bit, power) in shorter.iter().enumerate().rev() {
        let later = product(&unmixed, power);
        if !mixed(&later) {
            (unmixed, steps) = (later, steps + (1 << bit));
        }
    }
    Some(steps + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn two_states(switch: f64) -> Dense {
        let mut chain = Dense::zeros(2, 2);
        chain.entries_mut().copy_from_slice(&[1.0 - switch, switch, switch, 1.0 - switch]);
        chain
    }

    #[test]
    fn two_states_mix_when_their_closed_form_says() {
        // The distance after t steps is (1 − 2p)ᵗ/2.
        for switch in [0.5, 0.2, 0.1, 0.013, 1e-5] {
            let expected = (0.5f64.ln() / (1.0f64 - 2.0 * switch).ln()).floor() as u64 + 1;
            assert_eq!(mixing_times(&two_states(switch), &[3.0, 3.0]), [Some(expected); 2], "{switch}");
        }
        assert_eq!(mixing_times(&two_states(1.0), &[1.0, 1.0]), [None; 2]);
    }
}
