//! Linear and logarithmic axes, with round ticks.

use super::font::superscript;
use crate::support::text::{grouped, significant};

/// The share of the data's extent that is left free at each end.
const PADDING: f64 = 0.04;

#[derive(Clone, Debug)]
pub(crate) struct Axis {
    label: String,
    logarithmic: bool,
    range: Option<(f64, f64)>,
    ticked: bool,
    /// Whether the label and the ticks' numbers are shown.
    pub(super) labelled: bool,
}

/// An axis with its range settled. `low` and `high` are logarithms if the axis is logarithmic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    logarithmic: bool,
    low: f64,
    high: f64,
    ticked: bool,
    /// The ticks' numbers are in units of this power of ten, which the axis's label names.
    unit: i32,
}

/// A minor tick has an empty label.
#[derive(Clone, Debug)]
pub(super) struct Tick {
    pub value: f64,
    pub label: String,
}

impl Axis {
    pub(crate) fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: false, range: None, ticked: true, labelled: true }
    }

    /// Values that are not positive are left out.
    pub(crate) fn log(label: impl Into<String>) -> Self {
        Self { logarithmic: true, ..Self::linear(label) }
    }

    /// An axis from −1 to 1 with no ticks, for the height of a strip that shows one dimension.
    pub(crate) fn bare(label: impl Into<String>) -> Self {
        Self { ticked: false, ..Self::linear(label).range(-1.0, 1.0) }
    }

    /// Shows exactly this range, in place of one fitted to the data.
    pub(crate) fn range(self, low: f64, high: f64) -> Self {
        Self { range: Some((low, high)), ..self }
    }

    /// Keeps only the ticks, for a chart whose neighbour has the same axis.
    pub(crate) fn unlabelled(self) -> Self {
        Self { labelled: false, ..self }
    }

    pub(super) fn label(&self, scale: Scale) -> String {
        match scale.unit {
            _ if !self.labelled => String::new(),
            0 => self.label.clone(),
            power => format!("{}, in units of {}", self.label, power_of_ten(power)),
        }
    }

    pub(super) fn fit(&self, data: impl Iterator<Item = f64>) -> Scale {
        let unit = Scale { logarithmic: self.logarithmic, low: 0.0, high: 1.0, ticked: self.ticked, unit: 0 };
        let (values, padding): (Vec<f64>, f64) = match self.range {
            Some(range) => (<[f64; 2]>::from(range).into(), 0.0),
            None => (data.collect(), PADDING),
        };
        let placed = values.into_iter().map(|value| unit.share(value)).filter(|value| value.is_finite());
        let Some((low, high)) = placed.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else {
            return unit;
        };
        // If the values differ only by rounding, all ticks would get the same label, so the range is widened.
        let is_flat = high - low <= 1e-14 * low.abs().max(high.abs()).max(1e-280);
        let margin = if is_flat { (0.1 * low.abs()).max(0.5) } else { padding * (high - low) };
        let (low, high) = (low - margin, high + margin);
        let size = low.abs().max(high.abs());
        let is_plain = self.logarithmic || self.label.is_empty() || (0.02..1e7).contains(&size);
        Scale { low, high, unit: if is_plain { 0 } else { (size / 2.0).log10().floor() as i32 }, ..unit }
    }
}

impl Scale {
    /// Where `value` lies: 0 at the left or the bottom, and 1 at the other end.
    pub(super) fn share(self, value: f64) -> f64 {
        (if self.logarithmic { value.log10() } else { value } - self.low) / self.extent()
    }

    pub(super) fn extent(self) -> f64 {
        self.high - self.low
    }

    /// About `most` labelled ticks or fewer, and minor ones between the decades of a short logarithmic axis.
    pub(super) fn ticks(self, most: usize) -> Vec<Tick> {
        let mut ticks = match self.logarithmic {
            false => {
                let unit = 10f64.powi(self.unit);
                let ticks = linear_ticks(self.low / unit, self.high / unit, most).into_iter();
                ticks.map(|tick| Tick { value: tick.value * unit, ..tick }).collect()
            }
            true if self.extent() < 0.7 => linear_ticks(10f64.powf(self.low), 10f64.powf(self.high), most),
            true => self.decade_ticks(most),
        };
        ticks.retain(|tick| self.ticked && (-1e-9..=1.0 + 1e-9).contains(&self.share(tick.value)));
        ticks
    }

    fn decade_ticks(self, most: usize) -> Vec<Tick> {
        let stride = round_step((self.extent() / most as f64).max(1.0), &[1.0, 2.0, 3.0, 4.0, 5.0]) as i32;
        let is_short = self.extent() < 2.0 && (most > 2 || self.extent() < 1.0);
        let is_plain = self.low >= -3.0 && self.high < 5.0;
        let label = |digit: i32, power: i32| match digit {
            1 if power % stride != 0 => String::new(),
            3 | 4 | 6.. => String::new(),
            2 | 5 if !is_short => String::new(),
            _ if is_plain => decimal(f64::from(digit) * 10f64.powi(power), power),
            1 => power_of_ten(power),
            _ => format!("{digit}×{}", power_of_ten(power)),
        };
        let last_digit = if stride == 1 && self.extent() <= 7.0 { 9 } else { 1 };
        let tick = |digit, power| Tick { value: f64::from(digit) * 10f64.powi(power), label: label(digit, power) };
        let powers =
            (self.low.floor() as i32..=self.high.ceil() as i32).filter(|power| stride <= 5 || power % stride == 0);
        powers.flat_map(|power| (1..=last_digit).map(move |digit| tick(digit, power))).collect()
    }
}

/// The least of `digits` times a power of ten that is at least `least`.
pub(crate) fn round_step(least: f64, digits: &[f64]) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    digits.iter().map(|digit| digit * decade).find(|&step| step >= least * (1.0 - 1e-9)).unwrap_or(10.0 * decade)
}

fn linear_ticks(low: f64, high: f64, most: usize) -> Vec<Tick> {
    let step = round_step((high - low) / most as f64, &[1.0, 2.0, 5.0]);
    let last_place = (step.log10() + 1e-9).floor() as i32;
    let is_plain = (1e-3..1e7).contains(&low.abs().max(high.abs()));
    let tick = |index: i64| {
        let value = index as f64 * step;
        Tick { value, label: if is_plain || index == 0 { decimal(value, last_place) } else { scientific(value) } }
    };
    ((low / step).floor() as i64..=(high / step).ceil() as i64).map(tick).collect()
}

/// `value` down to the digit of 10^`last_place`, with a true minus sign.
fn decimal(value: f64, last_place: i32) -> String {
    let digits = match usize::try_from(-last_place) {
        _ if value == 0.0 => "0".to_owned(),
        Ok(places @ 1..) => format!("{:.places$}", value.abs()),
        _ => grouped(value.abs().round()),
    };
    if value < 0.0 { format!("−{digits}") } else { digits }
}

fn scientific(value: f64) -> String {
    let power = (value.abs().log10() + 1e-12).floor() as i32;
    format!("{}×{}", significant(value / 10f64.powi(power), 12).replace('-', "−"), power_of_ten(power))
}

fn power_of_ten(power: i32) -> String {
    format!("10{}", superscript(&power.to_string()))
}

#[cfg(test)]
mod tests {
    use super::super::font::typeset;
    use super::*;

    fn labels(axis: Axis, low: f64, high: f64) -> String {
        let ticks = axis.range(low, high).fit(std::iter::empty()).ticks(5);
        ticks.into_iter().map(|tick| tick.label).filter(|label| !label.is_empty()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn labels_are_round_and_differ() {
        assert_eq!(labels(Axis::linear(""), -0.3, 0.6), "−0.2 0 0.2 0.4 0.6");
        assert_eq!(labels(Axis::linear(""), 0.0, 30000.0), "0 10,000 20,000 30,000");
        assert_eq!(labels(Axis::linear(""), 0.999997, 1.0), "0.999997 0.999998 0.999999 1.000000");
        assert_eq!(labels(Axis::linear(""), -1e-6, 2e-6), typeset("-1e-6 0 1e-6 2e-6"));
        assert_eq!(labels(Axis::linear("x"), -1e-6, 2e-6), "−1 0 1 2");
        assert_eq!(labels(Axis::log(""), 1e-12, 10.0), [-12, -9, -6, -3, 0].map(power_of_ten).join(" "));
        assert_eq!(labels(Axis::log(""), 9.0, 170.0), "10 20 50 100");
    }

    #[test]
    fn an_axis_with_no_extent_still_has_ticks() {
        for data in [&[][..], &[2.0], &[f64::NAN, 0.0]] {
            for axis in [Axis::linear(""), Axis::log("")] {
                assert!(axis.fit(data.iter().copied()).ticks(5).len() >= 2, "{data:?}");
            }
        }
    }
}
