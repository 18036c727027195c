//! Ranges of sizes, such as `ring:10..10000`.

use std::path::Path;

use super::family_in_path;
use crate::support::error::{Error, Result};

/// A range of up to this many sizes gives them all.
const MAX_LISTED: u32 = 12;
/// A longer one is cut into this many equal ratios.
const STEPS: u32 = 9;

/// The graphs that a range of sizes stands for, or `None` if `source` is a file or a single graph.
///
/// A short range gives every size, and a long one ten that are evenly spaced on a logarithmic axis. Those in between
/// are even or odd as the first is, because that changes what the theorems say of a ring.
///
/// ```
/// use eigenlift::plot::expand_range;
/// assert_eq!(expand_range("grid:3x3..5x5")?.unwrap(), ["grid:3x3", "grid:4x4", "grid:5x5"]);
/// assert_eq!(expand_range("ring:10..10000")?.unwrap()[..4], ["ring:10", "ring:22", "ring:46", "ring:100"]);
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub fn expand_range(source: impl AsRef<Path>) -> Result<Option<Vec<String>>> {
    let text = family_in_path(source.as_ref()).unwrap_or_default();
    let Some((family, (from, to))) =
        text.split_once(':').and_then(|(name, sizes)| Some((name, sizes.split_once("..")?)))
    else {
        return Ok(None);
    };
    let misuse = || Error::argument("a range", text, "rising sizes, as in ring:10..1000 or grid:4x4..40x40");
    let numbers = |side: &str| -> Result<Vec<u32>> {
        side.split(['x', ',']).map(|size| size.parse().map_err(|_| misuse())).collect()
    };
    let (mut from, mut to) = (numbers(from)?, numbers(to)?);
    // In `regular:100..1000,8` the range is 100..1000, and 8 is fixed. So it runs from 100,8 to 1000,8.
    if from.len() != to.len() {
        (from, to) = ([&from, &to[1..]].concat(), [&from[..from.len() - 1], &to].concat());
    }
    let spans = from.iter().zip(&to).map(|(&from, to)| to.checked_sub(from).filter(|_| from > 0).ok_or_else(misuse));
    let widest = spans.collect::<Result<Vec<u32>>>()?.into_iter().max().unwrap_or(0);
    let member = |step: u32| {
        let size = |(&from, &to): (&u32, &u32)| match widest {
            ..MAX_LISTED => from + (to - from) * step / widest.max(1),
            _ => spaced(from, to, step),
        };
        let sizes: Vec<String> = from.iter().zip(&to).map(|ends| size(ends).to_string()).collect();
        format!("{family}:{}", sizes.join(if text.contains(',') { "," } else { "x" }))
    };
    let mut members: Vec<String> = (0..=if widest < MAX_LISTED { widest } else { STEPS }).map(member).collect();
    members.dedup();
    Ok(Some(members))
}

/// The size after `step` equal ratios, to two digits where the range is wide enough for that.
fn spaced(from: u32, to: u32, step: u32) -> u32 {
    let exact = f64::from(from) * (f64::from(to) / f64::from(from)).powf(f64::from(step) / f64::from(STEPS));
    let unit = 10f64.powf((exact.min(f64::from(to - from)).log10().floor() - 1.0).max(0.0));
    let rounded = (((exact / unit).round() * unit) as u32).clamp(from, to);
    match step {
        0 => from,
        STEPS => to,
        _ => rounded - (rounded - from) % 2,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn members(range: &str) -> String {
        expand_range(range).unwrap().unwrap().join(" ")
    }

    #[test]
    fn ranges_keep_their_ends_their_parity_and_their_fixed_sizes() {
        assert_eq!(members("ring:11..1001").replace("ring:", ""), "11 17 29 49 81 129 219 369 609 1001");
        assert_eq!(members("regular:10..12,4"), "regular:10,4 regular:11,4 regular:12,4");
        assert_eq!(members("grid:2x5..6"), "grid:2x5 grid:2x6");
        assert_eq!(members("ring:7..7"), "ring:7");
        assert!(members("grid:3x10..3x1000").contains("grid:3x130 "));
    }

    #[test]
    fn only_a_family_with_rising_sizes_is_a_range() {
        for other in ["ring:10", "../ring:3..9", "a..b"] {
            assert!(expand_range(other).unwrap().is_none(), "{other}");
        }
        for broken in ["ring:9..3", "ring:0..99", "ring:3..", "ring:3...9", "ring:3..99999999999"] {
            assert!(expand_range(broken).unwrap_err().to_string().contains(broken));
        }
    }
}
