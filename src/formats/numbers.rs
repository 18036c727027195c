//! Numbers as files spell them.

use super::source::{Outcome, quoted, starts_with_ignoring_case};

/// 2⁵³, below which a float holds every whole number exactly.
pub(super) const EXACT_INTEGERS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A number in decimal or Fortran notation, with a point or a comma. Words such as `nan` are not numbers.
pub(super) fn number(text: &str) -> Option<f64> {
    let digits = text.trim_start_matches(['+', '-', '−']);
    if !digits.starts_with(|first: char| first.is_ascii_digit() || first == '.' || first == ',') {
        return None;
    }
    text.parse().ok().or_else(|| text.replace(',', ".").replace('−', "-").replace(['d', 'D'], "e").parse().ok())
}

/// A number in any spelling that programs give a weight, `np.float64(2.5)` and `0x1.4p+1` among them.
pub(super) fn weight_value(text: &str) -> Option<f64> {
    number(text)
        .or_else(|| grouped_number(text))
        .or_else(|| hexadecimal(text))
        .or_else(|| number(without_numpy_type(text)))
}

/// NumPy 2 prints a scalar with its type, as `np.float64(2.5)`. NetworkX copies that into files, in GML in upper case.
pub(super) fn without_numpy_type(text: &str) -> &str {
    let call = text.strip_suffix(')').filter(|call| starts_with_ignoring_case(call, "np."));
    call.and_then(|call| call.split_once('(')).map_or(text, |(_, number)| number)
}

/// C's `%a`, which graph-tool writes: hexadecimal digits with a point, then a power of two.
fn hexadecimal(text: &str) -> Option<f64> {
    let text = text.strip_prefix('+').unwrap_or(text);
    let (digits, power) = text.strip_prefix("0x").or(text.strip_prefix("0X"))?.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let significand = u128::from_str_radix(&[whole, fraction].concat(), 16).ok()?;
    let power =
        power.parse::<i32>().ok()?.checked_sub(4 * i32::try_from(fraction.len()).ok().filter(|&count| count <= 32)?)?;
    Some(significand as f64 * 2f64.powi(power))
}

pub(super) fn is_number(text: &str) -> bool {
    number(text).is_some()
}

/// Whether a weight is 0. Most are seen not to be by their first digit.
pub(super) fn is_zero(text: &str) -> bool {
    !text.starts_with(|first| matches!(first, '1'..='9'))
        && !without_numpy_type(text)
            .bytes()
            .take_while(|byte| !b"eEdDpP".contains(byte))
            .any(|byte| matches!(byte, b'1'..=b'9'))
        && weight_value(text.trim()) == Some(0.0)
}

/// Whether the text is a number that is not whole, and so is unlikely to be a node.
pub(super) fn is_fraction(text: &str) -> bool {
    number(text).is_some_and(|value| value.fract() != 0.0)
}

/// Whether the text is how R, pandas, spreadsheets or databases mark a missing value.
pub(super) fn is_missing(text: &str) -> bool {
    ["NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "\\N"].contains(&text)
}

pub(super) fn finite(text: &str) -> Outcome<f64> {
    number(text).filter(|value| value.is_finite()).ok_or_else(|| format!("{} is not a finite number", quoted(text)))
}

/// Whether `mark` in a number such as 1,234 might group thousands.
pub(super) fn may_group_thousands(text: &str, mark: char) -> bool {
    text.trim_start_matches(['+', '-']).split_once(mark).is_some_and(|(whole, rest)| {
        whole.len() <= 3 && rest.len() == 3 && plain_integer(whole).is_some_and(|whole| whole > 0)
    })
}

/// Refuses a number in which `mark` may be the decimal mark or group thousands.
pub(super) fn require_clear_mark(text: &str, mark: Option<char>) -> Outcome {
    match mark.filter(|&mark| may_group_thousands(text, mark)) {
        Some(mark) => {
            Err(format!("{} may mean {} or {text}0; write it as one of those", quoted(text), text.replace(mark, "")))
        }
        None => Ok(()),
    }
}

/// A number that [`number`] refuses, but whose groups of three leave no doubt: 1,234.5 or 1.234,5 or 1 234.
pub(super) fn grouped_number(text: &str) -> Option<f64> {
    let (first, _) = text.split_once(|c: char| !c.is_ascii_digit())?;
    let mark = text[first.len()..].chars().next().filter(|&c| ",.'".contains(c) || c.is_whitespace())?;
    let has_three_digits = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let is_grouped = (1..=3).contains(&first.len()) && text.split(mark).skip(1).all(has_three_digits);
    number(&text.replace(mark, "")).filter(|_| is_grouped)
}

/// The value of digits with no sign and no leading zero: the one spelling that prints back the same.
pub(super) fn plain_integer(text: &str) -> Option<u64> {
    match text.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => text.parse().ok(),
        _ => None,
    }
}

/// The integer behind `7.0`, `7.000e+00` or `1e+05`, which is how NumPy, pandas and R write ids held as floats.
/// A name such as `2E10`, with no point and no sign, stays a name.
pub(super) fn integer_written_as_float(text: &str) -> Option<u64> {
    let (whole, rest) = text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit())?);
    plain_integer(whole).filter(|_| rest.starts_with('.') || rest.starts_with("e+") || rest.starts_with("E+"))?;
    text.parse().ok().filter(|value: &f64| value.fract() == 0.0 && *value < EXACT_INTEGERS).map(|value| value as u64)
}

/// A node's number, written as an integer or as a float.
pub(super) fn integer_id(text: &str) -> Option<u64> {
    plain_integer(text).or_else(|| integer_written_as_float(text))
}

/// Whether the ids are 0, 1, 2, … or 1, 2, 3, …. `None` stands for a name that is no integer.
pub(super) fn counts_from_0_or_1(ids: impl Iterator<Item = Option<u64>> + Clone) -> bool {
    [0, 1].into_iter().any(|first| ids.clone().zip(first..).all(|(id, count)| id == Some(count)))
}
