//! The number of eigenvalues under each of several shifts, from the signs of the pivots (Sylvester's law of inertia).

use std::marker::PhantomData;

use super::arithmetic::{Arithmetic, LANES, Lanes};
use super::schedule::Schedule;
use crate::linalg::bracket::Count;
use crate::linalg::native::{Kernel, multiply_add};
use crate::linalg::vector::take;

/// The product of the pivots is brought back near 1 after this many, so that it stays in range.
const RESCALE_EVERY: usize = 16;
/// The roundings that an update suffers: the reciprocal, two products and the subtraction.
const ROUNDINGS: f64 = 4.0;

/// One pass of the schedule, on at most `LANES` shifts.
///
/// A count's error is the roundoff times the norm of the largest update, which a small pivot makes large. A column with one
/// entry under its pivot is left out: its errors amount to a relative change of that entry, as in a Sturm sequence.
pub(super) struct Pass<'a, Number> {
    pub schedule: &'a Schedule,
    pub shifts: &'a [f64],
    pub number: PhantomData<Number>,
}

impl<Number: Arithmetic> Kernel for Pass<'_, Number> {
    type Output = Vec<Count>;

    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Vec<Count> {
        let shifts = Lanes::from_fn(|lane| self.shifts[lane.min(self.shifts.len() - 1)]);
        let (mut loads, mut operands) = (&self.schedule.loads[..], &self.schedule.operands[..]);
        let mut slots = vec![Number::constant(0.0); self.schedule.slots];
        let tallest = self.schedule.steps.iter().map(|step| step.below as usize).max().unwrap_or(0);
        let mut column = vec![Number::constant(0.0); tallest];
        let (mut negatives, mut growth) = (Lanes::constant(0.0), Lanes::constant(0.0));
        let mut determinant = Determinant { mantissa: Lanes::constant(1.0), exponent: Lanes::constant(0.0) };

        for steps in self.schedule.steps.chunks(RESCALE_EVERY) {
            for step in steps {
                for &(slot, value) in take(&mut loads, step.new_diagonal as usize) {
                    slots[slot as usize] = Number::shifted(value, &shifts);
                }
                for &(slot, value) in take(&mut loads, step.new_off_diagonal as usize) {
                    slots[slot as usize] = Number::constant(value);
                }

                let pivot = slots[take(&mut operands, 1)[0] as usize].renormalised();
                let (inverse, pivot) = (pivot.reciprocal::<FUSED>(), pivot.leading());
                negatives = Lanes::from_fn(|i| negatives.0[i] + if pivot.0[i] < 0.0 { 1.0 } else { 0.0 });
                determinant.mantissa = determinant.mantissa.times::<FUSED>(pivot);

                let column = &mut column[..step.below as usize];
                let mut squares = Lanes::constant(0.0);
                for (entry, &slot) in column.iter_mut().zip(take(&mut operands, step.below as usize)) {
                    *entry = slots[slot as usize].renormalised();
                    let entry = &entry.leading().0;
                    squares = Lanes::from_fn(|i| multiply_add::<FUSED>(entry[i], entry[i], squares.0[i]));
                }
                if step.below > 1 {
                    let update = Lanes::from_fn(|i| squares.0[i] * inverse.leading().0[i].abs());
                    growth = Lanes::from_fn(|i| if update.0[i] > growth.0[i] { update.0[i] } else { growth.0[i] });
                }
                for (row, entry) in column.iter().enumerate() {
                    let multiplier = entry.times::<FUSED>(&inverse);
                    for (&slot, other) in take(&mut operands, row + 1).iter().zip(&*column) {
                        let target = &mut slots[slot as usize];
                        *target = target.less_product::<FUSED>(&multiplier, other);
                    }
                }
            }
            determinant.rescale();
        }

        let count = |(lane, &shift): (usize, &f64)| {
            // A pivot of exactly 0 leaves a NaN in the product, and then the count says nothing.
            let mantissa = determinant.mantissa.0[lane];
            let logarithm = mantissa.ln() + determinant.exponent.0[lane] * std::f64::consts::LN_2;
            Count {
                shift,
                below: negatives.0[lane] as usize,
                log_determinant: (!logarithm.is_nan()).then_some(logarithm),
                error: if mantissa.is_nan() { f64::INFINITY } else { ROUNDINGS * Number::ROUNDOFF * growth.0[lane] },
            }
        };
        self.shifts.iter().enumerate().map(count).collect()
    }
}

/// |det| = |mantissa|·2^exponent. The exponent is NaN once the mantissa has left the range of doubles.
struct Determinant {
    mantissa: Lanes,
    exponent: Lanes,
}

impl Determinant {
    #[inline(always)]
    fn rescale(&mut self) {
        const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
        for lane in 0..LANES {
            let value = self.mantissa.0[lane].abs();
            let (power, fraction) = (value.to_bits() >> FRACTION_BITS, value.to_bits() & ((1 << FRACTION_BITS) - 1));
            let in_range = (f64::MIN_POSITIVE..=f64::MAX).contains(&value);
            self.exponent.0[lane] += if in_range { f64::from(power as i32 - 1023) } else { f64::NAN };
            self.mantissa.0[lane] = if value.is_nan() { value } else { f64::from_bits(fraction | 1f64.to_bits()) };
        }
    }
}
