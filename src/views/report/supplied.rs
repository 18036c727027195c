//! What `verify` says about the whole operator: its structure, and how a user's matrix differs from T_A.

use super::wording::Wording;
use crate::claims::Verification;
use crate::measurements::{Diagnosis, Supplied, SuppliedEntry};
use crate::spectrum::Structure;
use crate::support::message::{OptionName, Remedy};
use crate::support::text::{exact, grouped, magnitude};

/// Differences below this look like the rounding of a file that was written with too few digits.
const FEW_DIGITS: f64 = 1e-5;

/// The outcome of the structure test, and how many pairs of T_A's eigenvalues it covers.
pub(super) fn describe_structure(verification: &Verification) -> String {
    let Structure { holds, residual, tolerance } = verification.structure;
    let [residual, tolerance] = [residual, tolerance].map(magnitude);
    if !holds {
        return format!("not that of T_A: a row is off by {residual}, where rounding explains {tolerance}");
    }
    let [pairs, computed] =
        [verification.coverage.pairs, verification.coverage.pairs_computed].map(Option::unwrap_or_default);
    let computed = if computed == pairs { "all".to_owned() } else { grouped(computed) };
    format!("holds in every row, so all {} pairs are tested; ω was computed for {computed}", grouped(pairs))
}

/// How a user's matrix differs from T_A, and what to do about it. The phrase has no subject.
pub(super) fn describe_supplied(supplied: &Supplied, wording: Wording) -> String {
    let (SuppliedEntry { row, column, expected, got }, count) = (supplied.worst, supplied.differing_entries);
    match (supplied.diagnosis, supplied.rho.zip(supplied.gamma)) {
        (None, _) => format!("equals T_A in every entry, within {}", magnitude(supplied.tolerance)),
        (Some(Diagnosis::Transposed), _) => {
            "is the transpose of T_A: a round must be T_A times the state, as a column".to_owned()
        }
        (_, Some((rho, gamma))) => {
            let options = [OptionName::Rho.to(exact(rho)), OptionName::Gamma.to(exact(gamma))];
            format!("is T_A at other parameters: pass {}", wording.spell_all(&options))
        }
        (Some(Diagnosis::OtherOrder), _) => {
            let ends = wording.spell(&Remedy::Give(OptionName::Ends));
            format!("seems to be T_A with its rows and columns in another order: give that order with {ends}")
        }
        _ => {
            let (entries, is_rounded) =
                (if count == 1 { "entry" } else { "entries" }, count > 1 && (got - expected).abs() < FEW_DIGITS);
            let hint = if is_rounded { "; if the file is rounded, write it with 17 digits" } else { "" };
            let worst = format!(
                "row {row}, column {column}, counted from 1, has {} in place of {}",
                exact(got),
                exact(expected)
            );
            format!("differs from T_A in {} {entries}; at worst, {worst}{hint}", grouped(count))
        }
    }
}
