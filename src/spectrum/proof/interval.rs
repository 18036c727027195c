//! Interval arithmetic. Each result is rounded outwards, so it holds the exact one.

use std::ops::{Add, Div, Mul, Range, Sub};

#[derive(Clone, Copy, Debug)]
pub(super) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub(super) const fn exact(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// For ends that were each rounded to the nearest double.
    fn widened(low: f64, high: f64) -> Self {
        Self { low: low.next_down(), high: high.next_up() }
    }

    fn hull([a, b, c, d]: [f64; 4]) -> Self {
        Self::widened(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }

    /// Times 1 or −1, which is exact.
    pub(super) fn signed(self, sign: f64) -> Self {
        if sign > 0.0 { self } else { Self { low: -self.high, high: -self.low } }
    }

    /// Sums pairwise, so that the width grows with the logarithm of the length.
    pub(super) fn sum(range: Range<usize>, term: &impl Fn(usize) -> Self) -> Self {
        if range.len() <= 8 {
            return range.map(term).fold(Self::exact(0.0), Add::add);
        }
        let middle = range.start.midpoint(range.end);
        Self::sum(range.start..middle, term) + Self::sum(middle..range.end, term)
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::widened(self.low + other.low, self.high + other.high)
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::widened(self.low - other.high, self.high - other.low)
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::hull([self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high])
    }
}

impl Div for Interval {
    type Output = Self;

    /// The whole line, unless the divisor is certain to be positive.
    fn div(self, other: Self) -> Self {
        if other.low > 0.0 {
            Self::hull([self.low / other.low, self.low / other.high, self.high / other.low, self.high / other.high])
        } else {
            Self { low: f64::NEG_INFINITY, high: f64::INFINITY }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Interval;

    #[test]
    fn results_that_round_are_enclosed() {
        let [one, tiny, three] = [1.0, 1e-30, 3.0].map(Interval::exact);
        assert!((one + tiny).high > 1.0 && (one - tiny).low < 1.0);
        let third = one / three;
        assert!(third.low.mul_add(3.0, -1.0) < 0.0 && third.high.mul_add(3.0, -1.0) > 0.0);
        let product = third.signed(-1.0) * three;
        assert!(product.low < -1.0 && product.high > -1.0);
        assert_eq!((one / (one - one)).high, f64::INFINITY);
        let sum = Interval::sum(0..1 << 20, &|_| Interval::exact(0.1));
        assert!(sum.low < 0.1 * 1048576.0 && 0.1 * 1048576.0 < sum.high && sum.high - sum.low < 2e-9);
    }
}
