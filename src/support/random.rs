//! Seeded random numbers that are the same on every platform.

use rand::{RngExt, SeedableRng};

pub(crate) type Random = rand::rngs::Xoshiro256PlusPlus;

pub(crate) fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// Independent entries, uniform in [−1, 1).
pub(crate) fn random_vector(random: &mut Random, length: usize) -> Vec<f64> {
    (0..length).map(|_| 2.0 * random.random::<f64>() - 1.0).collect()
}
