//! Numbers as files spell them.

use super::source::quoted;

/// A number in decimal or Fortran notation, with a point or a comma. Words such as `nan` are not numbers.
pub(super) fn number(text: &str) -> Option<f64> {
    let digits = text.trim_start_matches(['+', '-', '−']);
    if !digits.starts_with(|first: char| first.is_ascii_digit() || first == '.' || first == ',') {
        return None;
    }
    text.parse().ok().or_else(|| text.replace(',', ".").replace('−', "-").replace(['d', 'D'], "e").parse().ok())
}

pub(super) fn is_number(text: &str) -> bool {
    number(text).is_some()
}

/// Whether the text is how R, pandas, spreadsheets or databases mark a missing value.
pub(super) fn is_missing(text: &str) -> bool {
    ["NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "\\N"].contains(&text)
}

/// The error is only the cause. The caller adds the file and the line.
pub(super) fn finite(text: &str) -> Result<f64, String> {
    number(text).filter(|value| value.is_finite()).ok_or_else(|| format!("{} is not a finite number", quoted(text)))
}

/// Whether `mark` in a number such as 1,234 might group thousands.
pub(super) fn may_group_thousands(text: &str, mark: char) -> bool {
    text.trim_start_matches(['+', '-']).split_once(mark).is_some_and(|(whole, rest)| {
        whole.len() <= 3 && rest.len() == 3 && plain_integer(whole).is_some_and(|whole| whole > 0)
    })
}

/// Refuses a number in which `mark` may be the decimal mark or group thousands. The error is the cause.
pub(super) fn require_clear_mark(text: &str, mark: Option<char>) -> Result<(), String> {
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

/// The integer behind `7.0` or `7.000e+00`, which is how NumPy and pandas write ids held as floats.
pub(super) fn integer_written_as_float(text: &str) -> Option<u64> {
    const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    plain_integer(text.split_once('.')?.0)?;
    text.parse().ok().filter(|value: &f64| value.fract() == 0.0 && *value < EXACT).map(|value| value as u64)
}
