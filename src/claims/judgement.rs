//! From comparisons to verdicts.

use super::details::Details;
use super::{Check, Claim, ClaimId, Coverage, Evidence, Relation, Verdict};
use crate::spectrum::{MeasuredSpectrum, Quality};

/// What becomes of the paper's own wording.
#[derive(Default)]
pub(super) enum Printed {
    /// It says the same as the correct statement here.
    #[default]
    Same,
    NotApplicable,
    /// It is wrong, but nobody's parameters change. The sentence says what is true.
    Slip(String),
    /// It is wrong, and leads to wrong parameters.
    Misleading(String),
}

/// What a claim's check collects. The first check is the main one.
#[derive(Default)]
pub(super) struct Judgement {
    pub checks: Vec<Check>,
    pub printed: Printed,
    pub coverage: Option<Coverage>,
    /// The hypothesis that is not met, and a measurement worth showing all the same.
    pub unmet: Option<(String, &'static str, f64)>,
    /// Why passing checks would not settle the claim.
    pub doubt: Option<String>,
    /// Why no check, passing or failing, can be trusted.
    pub stalled: Option<String>,
}

impl Judgement {
    /// Starts a judgement that rests on this spectrum.
    pub(super) fn on(measured: &MeasuredSpectrum) -> Self {
        let mut judgement = Self { coverage: Some(Coverage::of(measured)), ..Self::default() };
        judgement.rely_on(measured);
        judgement
    }

    pub(super) fn rely_on(&mut self, measured: &MeasuredSpectrum) {
        match &measured.quality {
            Quality::Converged => {}
            Quality::Stalled(reason) => self.stalled = Some(reason.clone()),
            Quality::Misfit(reason) => {
                self.doubt = Some(format!("the operator does not have the expected structure: {reason}"))
            }
        }
    }

    pub(super) fn stalled_if(&mut self, reason: Option<String>) {
        self.stalled = self.stalled.take().or(reason);
    }

    /// A tolerance as large as the gap that it judges would pass anything.
    pub(super) fn require_resolution(&mut self, gap: f64, tolerance: f64) -> bool {
        let resolved = gap > 2.0 * tolerance;
        if !resolved {
            self.doubt = Some(format!("a gap of {gap:.1e} cannot be told from 0 at an accuracy of {tolerance:.1e}"));
        }
        resolved
    }

    pub(super) fn conclude(self, id: ClaimId, details: Details, weighted: bool) -> Claim {
        let (paper, also_cited_as) = id.citation();
        let Self { checks, printed, coverage, unmet, doubt, stalled } = self;
        let failed = checks.iter().find(|check| !check.passed);
        let (verdict, reason) = match (stalled, failed, &unmet, doubt) {
            (Some(reason), ..) => (Verdict::Inconclusive, Some(reason)),
            (_, Some(check), ..) => (Verdict::Fails, Some(failure(check))),
            (_, _, Some((hypothesis, ..)), _) => (Verdict::NotApplicable, Some(hypothesis.clone())),
            (.., Some(reason)) => (Verdict::Inconclusive, Some(reason)),
            _ => (Verdict::Holds, None),
        };
        let changes_parameters = matches!(printed, Printed::Misleading(_));
        let (as_printed, correction) = match printed {
            // The paper does not treat weights.
            _ if weighted => (Verdict::NotApplicable, None),
            Printed::NotApplicable => (Verdict::NotApplicable, None),
            Printed::Slip(sentence) | Printed::Misleading(sentence) if verdict == Verdict::Holds => {
                (Verdict::Fails, Some(sentence))
            }
            _ => (verdict, None),
        };
        let main = failed.or(checks.first().filter(|_| unmet.is_none()));
        let (quantity, measured) = main
            .map(|check| (check.quantity, check.measured))
            .or(unmet.map(|(_, name, value)| (name, value)))
            .unwrap_or(("", f64::NAN));
        let (predicted, tolerance, relation) =
            (main.map(|c| c.predicted), main.map(|c| c.tolerance), main.map(|c| c.relation));
        let evidence = Evidence {
            quantity: quantity.to_owned(),
            predicted,
            measured,
            tolerance,
            relation,
            coverage,
            reason,
            checks,
            details,
        };
        Claim {
            id,
            paper,
            also_cited_as,
            verdict,
            as_printed,
            changes_parameters: changes_parameters && correction.is_some(),
            correction,
            evidence,
        }
    }
}

fn failure(check: &Check) -> String {
    let Check { quantity, tolerance, .. } = check;
    match check.relation {
        Relation::Below => format!("{quantity}: not clearly below {}", check.predicted),
        _ if *tolerance == 0.0 => format!("{quantity}: {} where {} is predicted", check.measured, check.predicted),
        _ => format!("{quantity}: off by {:.1e}, where the tolerance is {tolerance:.1e}", check.excess()),
    }
}
