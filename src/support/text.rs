//! Numbers and users' text, made fit to show.

use std::borrow::Cow;

/// A count with commas between its thousands.
pub(crate) fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// A count with a noun whose plural ends in s, such as "1 edge" or "2 edges".
pub(crate) fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// `value` to `digits` significant digits, with no trailing zeros.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return (value + 0.0).to_string();
    }
    exact(format!("{value:.*e}", digits - 1).parse().unwrap_or(value))
}

/// The shortest text that reads back as `value`.
pub(crate) fn exact(value: f64) -> String {
    if value == 0.0 || (1e-4..1e9).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// `value` to six significant digits.
pub(crate) fn number(value: f64) -> String {
    significant(value, 6)
}

/// Positive bounds to three digits. They are rounded outwards, so that a value between them is also between those shown.
pub(crate) fn interval(lower: f64, upper: f64) -> String {
    let rounded = |value: f64, round: fn(f64) -> f64| {
        let unit = 10f64.powi(value.log10().floor() as i32 - 2);
        significant(round(value / unit) * unit, 3)
    };
    format!("{}…{}", rounded(lower, f64::floor), rounded(upper, f64::ceil))
}

/// A residual or tolerance, of which only the size matters.
pub(crate) fn magnitude(value: f64) -> String {
    if value == 0.0 { "0".to_owned() } else { format!("{value:.1e}") }
}

/// Six significant digits, and more where a gap from 1 is too small to show in them.
fn digits_for(gap: f64) -> usize {
    // The gap of a rate that is not resolved is NaN, which the cast turns into 0.
    ((3.0 - gap.abs().log10()) as usize).clamp(6, 15)
}

/// A rate of 0 is often a double eigenvalue, which errors of 10⁻¹⁴ in the matrix move by their square root.
pub(crate) const ZERO_RATE: f64 = 1e-7;

/// A rate, with enough digits to show its distance from 1. One within rounding of 0 shows as 0.
pub(crate) fn rate(value: f64) -> String {
    rate_within(value, ZERO_RATE)
}

/// The same for a rate that has a bound of its own on its `error`.
pub(crate) fn rate_within(value: f64, error: f64) -> String {
    significant(if value.abs() <= error { 0.0 } else { value }, digits_for(1.0 - value))
}

/// A tuned parameter to copy by hand. It is rounded down, which is the safe side for ρ, γ and α,
/// and has enough digits that a method with this `gap` keeps nearly all of it.
pub(crate) fn parameter(value: f64, gap: f64) -> String {
    rounded_towards(-1.0, value, digits_for(gap))
}

/// As [`parameter`], for one whose safe side is above.
pub(crate) fn parameter_above(value: f64, gap: f64) -> String {
    rounded_towards(1.0, value, digits_for(gap))
}

/// A positive `value` to `digits` significant digits, rounded up if `side` is 1 and down if it is −1.
fn rounded_towards(side: f64, value: f64, digits: usize) -> String {
    let nearest = significant(value, digits);
    // A value such as 2 may be computed with a rounding error, and should still show as 2.
    if nearest.parse().is_ok_and(|shown: f64| side * shown >= side * value * (1.0 - side * 64.0 * f64::EPSILON)) {
        return nearest;
    }
    significant(value + side * 10f64.powi(value.log10().floor() as i32 + 1 - digits as i32) / 2.0, digits)
}

/// Users' text with control characters spelled out, so that it cannot steer a terminal or break a line.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    text.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// An input's name without its folders, for a title.
pub(crate) fn file_name(name: &str) -> &str {
    std::path::Path::new(name).file_name().and_then(|name| name.to_str()).unwrap_or(name)
}

/// Users' text for a CSV cell: an apostrophe goes before what a spreadsheet would run as a formula.
pub(crate) fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    let is_formula = text.starts_with(['=', '+', '-', '@', '\t', '\r']) && text.parse::<f64>().is_err();
    if is_formula { format!("'{text}").into() } else { text.into() }
}

/// A number for a CSV cell, at full precision. The cell is empty if the number is missing or NaN.
pub(crate) fn spreadsheet_number(value: Option<f64>) -> String {
    value.filter(|value| !value.is_nan()).map_or_else(String::new, |value| format!("{value:?}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_right() {
        assert_eq!(grouped(13188), "13,188");
        assert_eq!(grouped(999), "999");
        assert_eq!(interval(0.99759, 1.99498), "0.997…2");
        assert_eq!([0.6526391639, 2.0, -0.0, 1.97392e-11].map(number), ["0.652639", "2", "0", "1.97392e-11"]);
    }

    #[test]
    fn parameters_round_down_and_keep_a_tiny_gap() {
        assert_eq!(
            [0.9940798546, 0.6180339887, 2.0f64.next_down(), 0.99999996].map(|rho| parameter(rho, 0.3)),
            ["0.994079", "0.618033", "2", "0.999999"]
        );
        assert_eq!([1.7146113, 2.0].map(|top| parameter_above(top, 0.3)), ["1.71462", "2"]);
        assert_eq!((parameter(1.2345678, f64::NAN), rate(f64::NAN)), ("1.23456".into(), "NaN".into()));
        assert_eq!(parameter(1.999993716834, 6.3e-6), "1.9999937");
        assert_eq!([0.65263916, 1.0 - 1.974e-11, 2.8e-8].map(rate), ["0.652639", "0.9999999999803", "0"]);
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(printable("a\u{1b}[0m\n"), "a\\u{1b}[0m\\n");
        assert_eq!(["=1+1", "-3", "x"].map(spreadsheet_text), ["'=1+1", "-3", "x"]);
    }
}
