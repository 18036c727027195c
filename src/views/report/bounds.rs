//! What a report says about which bounds are proved.

use super::answer::listed;
use super::wording::Wording;
use crate::spectrum::{Bound, Unproved};
use crate::support::message::OptionName;

impl Bound {
    /// The warning for a caller who insisted on a proof, if this bound has none.
    pub fn warning(&self) -> Option<String> {
        self.reason.map(|reason| format!("{} is not proved: {}", self.quantity.symbol(), reason.explanation()))
    }
}

/// One line such as "δ and λ₂ are proved to 9 digits; λ_max is only probable: …". There is none if no bound was used.
pub(super) fn describe_bounds(bounds: &[Bound], wording: Wording) -> Option<String> {
    let clause = |reason: Option<Unproved>| {
        let alike: Vec<&Bound> = bounds.iter().filter(|bound| bound.reason == reason).collect();
        let verb = match alike.len() {
            0 => return None,
            1 => "is",
            _ => "are",
        };
        let subject = format!("{} {verb}", listed(alike.iter().map(|bound| bound.quantity.symbol())));
        let width = alike.iter().map(|bound| (bound.upper - bound.lower) / bound.upper).fold(f64::EPSILON, f64::max);
        Some(match (reason, -width.log10() as u32) {
            (None, 0 | 1) => format!("{subject} proved, but only within {:.0}%", (100.0 * width).ceil()),
            (None, digits) => format!("{subject} proved to {digits} digits"),
            (Some(reason @ Unproved::Costly), _) => {
                format!(
                    "{subject} only probable: {} ({} insists)",
                    reason.explanation(),
                    wording.spell(&OptionName::Prove.on())
                )
            }
            (Some(reason), _) => format!("{subject} only probable: {}", reason.explanation()),
        })
    };
    let clauses: Vec<String> =
        [None].into_iter().chain(Unproved::ALL.iter().copied().map(Some)).filter_map(clause).collect();
    (!clauses.is_empty()).then(|| clauses.join("; "))
}
