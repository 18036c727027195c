//! How far numbers may have been rounded when they were saved, judged by the digits that they have.

/// A number with this many significant digits was printed in full, whatever was done to it before.
const FULL: i32 = 15;
/// Numbers with fewer decimals, such as 0.5 and 0.4, are taken to be meant as they stand.
const FEWEST_DECIMALS: i32 = 2;

/// The most digits that any of a set of numbers has.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Digits {
    decimals: i32,
    significant: i32,
    /// Whether all the numbers fit single precision.
    is_single: bool,
}

impl Digits {
    /// Takes in one number as a file spells it. Trailing zeros count: 0.3300 is no rounding of 1/3.
    pub(crate) fn include(&mut self, text: &str) {
        let (mantissa, exponent) = text.split_once(['e', 'E', 'd', 'D']).unwrap_or((text, "0"));
        let decimals = mantissa.rsplit_once(['.', ',']).map_or(0, |(_, fraction)| fraction.len() as i32);
        let significant = mantissa.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count();
        self.decimals = self.decimals.max(decimals.saturating_sub(exponent.parse().unwrap_or(0)));
        self.significant = self.significant.max(significant as i32);
    }

    /// The digits of `values`. Those that were included stand, unless there are none or they were printed in full.
    pub(crate) fn of(self, values: &[f64]) -> Self {
        let mut digits = self;
        if !(1..FULL).contains(&self.significant) {
            digits = Self::default();
            let distinct = values.chunk_by(|a, b| a == b).map(|equal| equal[0]);
            for value in distinct {
                digits.include(&format!("{value:e}"));
                if digits.significant >= FULL {
                    break;
                }
            }
        }
        // A single-precision number is either widened as it is, or printed with the fewest digits that identify it.
        let fits = |&value: &f64| f64::from(value as f32) == value || (value as f32).to_string().parse() == Ok(value);
        Self { is_single: digits.significant > f32::DIGITS as i32 && values.iter().all(fits), ..digits }
    }

    /// The most by which saving may have changed `value`. The numbers may have a fixed count of decimals, or of
    /// significant digits, so the coarser of the two is assumed.
    pub(crate) fn rounding(self, value: f64) -> f64 {
        let single = if self.is_single { f64::from(f32::EPSILON) * value.abs() } else { 0.0 };
        if self.decimals < FEWEST_DECIMALS || self.significant >= FULL {
            return single;
        }
        let last_place = (value.abs().log10().floor() as i32).saturating_add(1 - self.significant).max(-self.decimals);
        single + 0.5 * 10f64.powi(last_place)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rounding(texts: &[&str], value: f64) -> f64 {
        let mut digits = Digits::default();
        texts.iter().for_each(|text| digits.include(text));
        digits.of(&Vec::from_iter(texts.iter().map(|text| text.parse().unwrap()))).rounding(value)
    }

    #[test]
    fn the_rounding_follows_the_way_of_saving() {
        for (texts, value, expected) in [
            (&["0.333333", "0.000012"][..], 0.000012, 5e-7),
            (&["0.333333", "0.0123457"], 0.333333, 5e-7),
            (&["3.33333E-1"], 0.333333, 5e-7),
            (&["0.3300"], 0.33, 5e-5),
            (&["3.300000000000000155e-01"], 0.33, 5e-3),
            (&["0.3333333432674408"], 0.5, 0.5f64.powi(24)),
            (&["0.3333333333333333"], 0.5, 0.0),
            (&["0.5", "0.4"], 0.5, 0.0),
        ] {
            assert!((rounding(texts, value) - expected).abs() <= 1e-9 * expected, "{texts:?}");
        }
    }
}
