//! How every report of `verify` shows a predicted and a measured value.

use crate::claims::{Claim, ClaimId, Evidence, Relation, Verdict};
use crate::support::text::{grouped, interval, magnitude, rate};

/// The predicted and the measured value of a claim's main comparison.
pub(super) fn compared_values(claim: &Claim) -> [String; 2] {
    let Evidence { predicted, measured, relation, .. } = claim.evidence;
    // These claims compare rates, and one of 0 is measured as rounding error.
    let is_rate = claim.verdict == Verdict::Holds
        && matches!(claim.id, ClaimId::Convergence | ClaimId::GdSpectrum | ClaimId::Tuning);
    let compared_value = |value: f64| if is_rate && value.is_finite() { rate(value) } else { compared_value(value) };
    let bounds = claim.evidence.details.speedup().and_then(|speedup| speedup.bounds);
    let predicted = match (predicted, relation, bounds) {
        (None, ..) => "-".to_owned(),
        (.., Some(bounds)) if claim.verdict == Verdict::Holds => interval(bounds.lower_bound, bounds.upper_bound),
        (Some(value), ..) => format!("{}{}", relation.map_or("", relation_sign), compared_value(value)),
    };
    [predicted, compared_value(measured)]
}

/// Shows a whole number as a count, a tiny one by its size alone, and any other with the digits of a rate.
pub(super) fn compared_value(value: f64) -> String {
    match value {
        _ if value.is_nan() => "not resolved".to_owned(),
        _ if value.fract() == 0.0 && (0.0..1e15).contains(&value) => grouped(value),
        _ if value.abs() < 1e-9 => magnitude(value),
        _ => rate(value),
    }
}

/// What goes before a predicted value.
pub(super) fn relation_sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "",
        Relation::Below => "< ",
        Relation::AtMost => "≤ ",
        Relation::AtLeast => "≥ ",
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_missing_measurement_is_named() {
        assert_eq!(super::compared_value(f64::NAN), "not resolved");
    }
}
