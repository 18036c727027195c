//! The few operations that a factorisation needs, on many shifts at once, in one or in two doubles a number.

use crate::linalg::native::multiply_add;

/// The shifts that share one pass: four vectors of AVX2, so that divisions and dependent updates overlap.
pub(super) const LANES: usize = 16;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Lanes(pub [f64; LANES]);

impl Lanes {
    #[inline(always)]
    pub(super) fn from_fn(lane: impl Fn(usize) -> f64) -> Self {
        let mut lanes = [0.0; LANES];
        let mut index = 0;
        while index < LANES {
            lanes[index] = lane(index);
            index += 1;
        }
        Self(lanes)
    }
}

/// One number for each shift of a pass. `FUSED` says whether the processor has a fused multiply-add.
pub(super) trait Arithmetic: Copy {
    /// The relative error of one operation.
    const ROUNDOFF: f64;

    fn constant(value: f64) -> Self;
    fn shifted(value: f64, shifts: &Lanes) -> Self;
    /// The same number with its low part below half an ulp of its high part, as an operand of a product must be.
    fn renormalised(&self) -> Self;
    /// The nearest doubles to a renormalised number.
    fn leading(&self) -> &Lanes;
    fn reciprocal<const FUSED: bool>(&self) -> Self;
    fn times<const FUSED: bool>(&self, other: &Self) -> Self;
    /// self − a·b
    fn less_product<const FUSED: bool>(&self, a: &Self, b: &Self) -> Self;
}

impl Arithmetic for Lanes {
    const ROUNDOFF: f64 = f64::EPSILON / 2.0;

    #[inline(always)]
    fn constant(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    fn shifted(value: f64, shifts: &Lanes) -> Self {
        Self::from_fn(|i| value - shifts.0[i])
    }

    #[inline(always)]
    fn renormalised(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn leading(&self) -> &Lanes {
        self
    }

    #[inline(always)]
    fn reciprocal<const FUSED: bool>(&self) -> Self {
        Self::from_fn(|i| 1.0 / self.0[i])
    }

    #[inline(always)]
    fn times<const FUSED: bool>(&self, other: &Self) -> Self {
        Self::from_fn(|i| self.0[i] * other.0[i])
    }

    #[inline(always)]
    fn less_product<const FUSED: bool>(&self, a: &Self, b: &Self) -> Self {
        Self::from_fn(|i| multiply_add::<FUSED>(-a.0[i], b.0[i], self.0[i]))
    }
}

/// Double-double numbers: each is the exact sum of its two parts.
#[derive(Clone, Copy)]
pub(super) struct DoubleDouble {
    high: Lanes,
    low: Lanes,
}

impl DoubleDouble {
    #[inline(always)]
    fn sum(a: &Lanes, b: &Lanes) -> Self {
        let high = Lanes::from_fn(|i| a.0[i] + b.0[i]);
        Self { high, low: Lanes::from_fn(|i| sum_error(a.0[i], b.0[i], high.0[i])) }
    }
}

impl Arithmetic for DoubleDouble {
    /// The product of the low parts is dropped, and the low parts are summed in plain doubles.
    const ROUNDOFF: f64 = 2.0 * f64::EPSILON * f64::EPSILON;

    #[inline(always)]
    fn constant(value: f64) -> Self {
        Self { high: Lanes::constant(value), low: Lanes::constant(0.0) }
    }

    #[inline(always)]
    fn shifted(value: f64, shifts: &Lanes) -> Self {
        Self::sum(&Lanes::constant(value), &Lanes::from_fn(|i| -shifts.0[i]))
    }

    #[inline(always)]
    fn renormalised(&self) -> Self {
        Self::sum(&self.high, &self.low)
    }

    #[inline(always)]
    fn leading(&self) -> &Lanes {
        &self.high
    }

    #[inline(always)]
    fn reciprocal<const FUSED: bool>(&self) -> Self {
        let guess = Self { high: self.high.reciprocal::<FUSED>(), low: Lanes::constant(0.0) };
        let one = self.times::<FUSED>(&guess);
        Self { low: Lanes::from_fn(|i| ((1.0 - one.high.0[i]) - one.low.0[i]) * guess.high.0[i]), ..guess }
    }

    #[inline(always)]
    fn times<const FUSED: bool>(&self, other: &Self) -> Self {
        let (a, b) = (&self.high.0, &other.high.0);
        let high = Lanes::from_fn(|i| a[i] * b[i]);
        let error = Lanes::from_fn(|i| product_error::<FUSED>(a[i], b[i], high.0[i]));
        let error = Lanes::from_fn(|i| multiply_add::<FUSED>(self.low.0[i], b[i], error.0[i]));
        Self { high, low: Lanes::from_fn(|i| multiply_add::<FUSED>(a[i], other.low.0[i], error.0[i])) }
    }

    #[inline(always)]
    fn less_product<const FUSED: bool>(&self, a: &Self, b: &Self) -> Self {
        let product = a.times::<FUSED>(b);
        let sum = Self::sum(&self.high, &Lanes::from_fn(|i| -product.high.0[i]));
        Self { high: sum.high, low: Lanes::from_fn(|i| sum.low.0[i] + (self.low.0[i] - product.low.0[i])) }
    }
}

/// a + b − `sum` exactly, by Knuth's method.
#[inline(always)]
fn sum_error(a: f64, b: f64, sum: f64) -> f64 {
    let from_b = sum - a;
    (a - (sum - from_b)) + (b - from_b)
}

/// a·b − `product` exactly. Without a fused operation, Dekker's method splits each factor into two of 26 bits.
#[inline(always)]
fn product_error<const FUSED: bool>(a: f64, b: f64, product: f64) -> f64 {
    if FUSED {
        return a.mul_add(b, -product);
    }
    let split = |value: f64| {
        let scaled = value * 134_217_729.0;
        let high = scaled - (scaled - value);
        (high, value - high)
    };
    let ((a_high, a_low), (b_high, b_low)) = (split(a), split(b));
    ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low
}
