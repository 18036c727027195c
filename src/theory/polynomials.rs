//! The error polynomials of averaging methods. After t rounds, a method has multiplied the part of the values that lies
//! along an eigenvector of its matrix by pₜ(μ), where μ is the eigenvalue.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::Omega;
use crate::support::parameters::AdmmParameters;

/// The least nonzero and the greatest eigenvalue of a method's matrix, or what the method is told they are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// 1 − q, for the rate q = (√high − √low)/(√high + √low) of the heavy-ball and Chebyshev methods.
    pub(crate) fn accelerated_gap(self) -> f64 {
        2.0 * self.low.sqrt() / (self.high.sqrt() + self.low.sqrt())
    }

    /// The best constant step.
    pub(crate) fn constant_step(self) -> f64 {
        2.0 / (self.low + self.high)
    }

    /// The heavy-ball method's step and momentum.
    pub(crate) fn heavy_ball(self) -> (f64, f64) {
        (4.0 / (self.high.sqrt() + self.low.sqrt()).powi(2), (1.0 - self.accelerated_gap()).powi(2))
    }

    /// The share by which `high` may be underestimated. The constant-step, heavy-ball and Chebyshev methods all diverge
    /// on an eigenvalue above the sum of the two ends that they are told.
    pub(crate) fn top_margin(self) -> f64 {
        self.low / self.high
    }
}

/// pₜ at one eigenvalue, as a sequence in t.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Decay {
    /// (`sign`·(1 − `gap`))ᵗ.
    Geometric { gap: f64, sign: f64 },
    /// The recurrence with the roots `centre` ± √`discriminant`, from p₀ = 1 and p₁ = `first`.
    SecondOrder { centre: f64, discriminant: f64, first: f64 },
    /// ±cosh(t·`growth`)/cosh(t·`damping`): a ratio of Chebyshev polynomials, at or beyond an end of their interval.
    Chebyshev { growth: f64, damping: f64 },
}

impl Decay {
    /// x ← x − `step`·M·x.
    pub(crate) fn constant_step(step: f64, mu: f64) -> Self {
        let gap = (step * mu).min(2.0 - step * mu);
        Self::Geometric { gap, sign: (1.0 - step * mu).signum() }
    }

    /// The heavy-ball method from rest, tuned for `told`.
    pub(crate) fn heavy_ball(told: Interval, mu: f64) -> Self {
        let step = told.heavy_ball().0;
        let [above_low, above_high] = [mu - told.low, mu - told.high].map(|offset| step * offset / 2.0);
        let centre = -(above_low + above_high) / 2.0;
        Self::SecondOrder { centre, discriminant: above_low * above_high, first: 1.0 - step * mu }
    }

    /// The heavy-ball method from rest, with any step and momentum.
    pub(crate) fn momentum(step: f64, momentum: f64, mu: f64) -> Self {
        let (root, first) = (momentum.sqrt(), 1.0 - step * mu);
        let discriminant = ((1.0 - root).powi(2) - step * mu) * ((1.0 + root).powi(2) - step * mu) / 4.0;
        Self::SecondOrder { centre: (first + momentum) / 2.0, discriminant, first }
    }

    /// EXTRA with equal curvatures, where `pull` is the step times the curvature.
    pub(crate) fn extra(pull: f64, mu: f64) -> Self {
        let damping = (mu + pull) / 2.0;
        Self::SecondOrder { centre: 1.0 - damping, discriminant: damping * damping - mu / 2.0, first: 1.0 - mu }
    }

    /// NIDS, likewise. Its first round changes no estimate.
    pub(crate) fn nids(pull: f64, mu: f64) -> Self {
        let (lazy, kept) = (1.0 - mu / 2.0, 1.0 - pull / 2.0);
        Self::SecondOrder {
            centre: lazy * kept,
            discriminant: lazy * (pull * pull / 4.0 - mu / 2.0 * kept * kept),
            first: 1.0,
        }
    }

    /// DIGing, likewise.
    pub(crate) fn diging(pull: f64, mu: f64) -> Self {
        Self::SecondOrder { centre: 1.0 - mu - pull / 2.0, discriminant: pull * (mu + pull / 4.0), first: 1.0 - mu }
    }

    /// Chebyshev's method tuned for `told`, at a μ up to `told.low`. No μ within the interval decays more slowly.
    pub(crate) fn chebyshev(told: Interval, mu: f64) -> Self {
        let width = told.high - told.low;
        if width <= 0.0 {
            return Self::constant_step(told.constant_step(), mu);
        }
        // This is acosh((high + low − 2μ)/(high − low)), in a form that keeps its digits when low is tiny.
        let angle = |mu: f64| 2.0 * ((told.low - mu).max(0.0) / width).sqrt().asinh();
        Self::Chebyshev { growth: angle(mu), damping: angle(0.0) }
    }

    /// ADMM started with each node's value on all its edges, and read as the mean over them.
    /// The roots are T_A's pair for ω, and the first round is a lazy step of the walk.
    pub(crate) fn admm(omega: Omega, AdmmParameters { rho, gamma }: AdmmParameters) -> Self {
        let step = gamma / (2.0 + rho);
        let first = 1.0 - step * omega.gap;
        if omega.complement == 0.0 {
            // At ω = −1 the plane is a line, and `first` is its one eigenvalue.
            return Self::constant_step(step, omega.gap);
        }
        let discriminant = step * step * (rho / 2.0 - omega.sine()) * (rho / 2.0 + omega.sine());
        Self::SecondOrder { centre: 1.0 - gamma / 2.0 + step * omega.value(), discriminant, first }
    }

    /// The roots of its recurrence. Chebyshev's has none, since it changes from round to round.
    pub(crate) fn roots(self) -> Vec<Complex64> {
        match self {
            Self::Geometric { gap, sign } => vec![(sign * (1.0 - gap)).into()],
            Self::SecondOrder { centre, discriminant, .. } => {
                [1.0, -1.0].map(|sign| centre + sign * Complex64::from(discriminant).sqrt()).to_vec()
            }
            Self::Chebyshev { .. } => Vec::new(),
        }
    }

    /// One less the factor by which it shrinks in each round, in the long run.
    pub(crate) fn gap(self) -> f64 {
        match self {
            Self::Geometric { gap, .. } => gap,
            Self::SecondOrder { centre, discriminant, .. } if discriminant < 0.0 => {
                1.0 - (centre * centre - discriminant).sqrt()
            }
            Self::SecondOrder { centre, discriminant, .. } => 1.0 - centre.abs() - discriminant.sqrt(),
            Self::Chebyshev { growth, damping } => -(growth - damping).exp_m1(),
        }
    }

    /// |pₜ|.
    pub(crate) fn size(self, t: u64) -> f64 {
        self.value(t).abs()
    }

    /// An upper bound on |pₜ| that does not oscillate, in t or in μ. Once it is below 1, it only falls.
    pub(crate) fn envelope(self, t: u64) -> f64 {
        let (Self::SecondOrder { centre, discriminant, first }, 1..) = (self, t) else { return self.size(t) };
        let (t, root) = (t as f64, discriminant.abs().sqrt());
        if discriminant < 0.0 {
            let (modulus, lead) = (centre.hypot(root), (first - centre).abs());
            return modulus.powf(t - 1.0) * (modulus + lead * t).min(modulus * (lead / root).hypot(1.0));
        }
        let [larger, smaller] = [centre + root.copysign(centre), centre - root.copysign(centre)];
        let sum = power_sum(larger.abs(), smaller.abs(), t);
        let around = |root: f64| root.abs().powf(t) + (first - root).abs() * sum;
        around(larger).min(around(smaller))
    }

    /// Whether |pₛ| > `tolerance` is certain for every s up to t. It is true up to some t, and false from then on.
    pub(crate) fn is_still_above(self, tolerance: f64, t: u64) -> bool {
        let Self::SecondOrder { centre, discriminant, first } = self else { return self.size(t) > tolerance };
        let (root, alternates) = (discriminant.abs().sqrt(), centre < 0.0 && !t.is_multiple_of(2));
        // Apart from a sign that may alternate, pₜ is a damped oscillation, with one hump before its first zero.
        let is_first_hump = match discriminant < 0.0 {
            true => t as f64 * root.atan2(centre.abs()) < PI,
            false => root <= centre.abs(),
        };
        let keeps_sign = first * centre > 0.0 && self.value(t) * if alternates { -1.0 } else { 1.0 } > tolerance;
        t == 0 || (is_first_hump && keeps_sign)
    }

    /// pₜ for a second-order recurrence, and |pₜ| otherwise.
    fn value(self, t: u64) -> f64 {
        let (sign_of_power, t) = (if t.is_multiple_of(2) { 1.0 } else { -1.0 }, t as f64);
        match self {
            _ if t == 0.0 => 1.0,
            Self::Geometric { gap, .. } => (t * (-gap.min(1.0)).ln_1p()).exp(),
            Self::Chebyshev { growth, damping } => {
                (t * (growth - damping)).exp() * (1.0 + (-2.0 * t * growth).exp()) / (1.0 + (-2.0 * t * damping).exp())
            }
            Self::SecondOrder { centre, discriminant, first } if centre < 0.0 => {
                sign_of_power * second_order(-centre, discriminant, -first, t)
            }
            Self::SecondOrder { centre, discriminant, first } => second_order(centre, discriminant, first, t),
        }
    }
}

/// pₜ for `centre` ≥ 0 and t ≥ 1. Both forms hold their accuracy as the roots meet.
fn second_order(centre: f64, discriminant: f64, first: f64, t: f64) -> f64 {
    let root = discriminant.abs().sqrt();
    if discriminant < 0.0 {
        let (sine, cosine) = (t * root.atan2(centre)).sin_cos();
        return centre.hypot(root).powf(t) * (cosine + (first - centre) * sine / root);
    }
    (centre - root).powf(t) + (first - centre + root) * power_sum(centre + root, centre - root, t)
}

/// (aᵗ − bᵗ)/(a − b), for a ≥ |b|.
fn power_sum(a: f64, b: f64, t: f64) -> f64 {
    if a == b {
        t * a.powf(t - 1.0)
    } else if b > 0.0 {
        -a.powf(t) * (t * ((b - a) / a).ln_1p()).exp_m1() / (a - b)
    } else {
        (a.powf(t) - b.powf(t)) / (a - b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::random::{random_vector, seeded};

    #[test]
    fn closed_forms_follow_the_recurrence_and_stay_within_their_bounds() {
        let mut random = seeded(0);
        for case in 0..600 {
            let draw = random_vector(&mut random, 3);
            let (centre, first) = (0.9 * draw[0], 1.5 * draw[2]);
            let discriminant = (0.95 - centre.abs()).powi(2) * draw[1] * [1.0, 1e-20, 0.0][case % 3];
            let decay = Decay::SecondOrder { centre, discriminant, first };
            let (mut current, mut next, mut least) = (1.0f64, first, 1.0f64);
            for t in 0..80 {
                least = least.min(current.abs());
                assert!((decay.size(t) - current.abs()).abs() <= 1e-11 * decay.envelope(t), "{decay:?} at {t}");
                assert!(current.abs() <= decay.envelope(t) * (1.0 + 1e-11), "{decay:?} at {t}");
                assert!(!decay.is_still_above(0.01, t) || least > 0.01, "{decay:?} at {t}");
                (current, next) = (next, 2.0 * centre * next - (centre * centre - discriminant) * current);
            }
        }
    }
}
