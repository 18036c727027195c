//! From comparisons to verdicts.

use super::details::Details;
use super::evidence::{Check, Claim, Coverage, Evidence, Relation, Verdict, or_nan};
use super::id::ClaimId;
use crate::graph::Graph;
use crate::measurements::MeasuredAdmm;
use crate::spectrum::Eigensolution;
use crate::spectrum::modes::Mode;

/// What becomes of the paper's own wording.
#[derive(Default)]
pub(super) enum Printed {
    /// No comparison sets it apart from the correct statement.
    #[default]
    Same,
    NotApplicable,
    Refuted {
        refutation: Check,
        correction: String,
        changes_parameters: bool,
    },
}

impl Printed {
    /// The wording is wrong if `comparison` fails, but nobody's parameters change. `correction` says what is true.
    pub(super) fn slip(comparison: Check, correction: &str) -> Self {
        Self::tested(comparison, correction, false)
    }

    /// Likewise, for wording that leads to wrong parameters.
    pub(super) fn misleading(comparison: Check, correction: &str) -> Self {
        Self::tested(comparison, correction, true)
    }

    fn tested(refutation: Check, correction: &str, changes_parameters: bool) -> Self {
        if refutation.passed {
            Self::Same
        } else {
            Self::Refuted { refutation, correction: correction.to_owned(), changes_parameters }
        }
    }
}

/// A hypothesis that is not met, and the measurement that the report shows in place of a comparison.
pub(super) struct Unmet {
    pub hypothesis: String,
    pub quantity: &'static str,
    pub measured: Option<f64>,
}

/// What a claim collects on the way to its verdict.
#[derive(Default)]
pub(super) struct Judgement {
    /// The first is the main one.
    pub checks: Vec<Check>,
    /// Checks that rest on no eigensolver, so that one which fails settles the claim even if a solver has stalled.
    pub decisive: Vec<Check>,
    pub printed: Printed,
    pub coverage: Option<Coverage>,
    pub unmet: Option<Unmet>,
    /// Why passing checks would not settle the claim.
    pub doubt: Option<String>,
    /// Why `checks` cannot be trusted, whether they pass or fail.
    pub stalled: Option<String>,
}

impl Judgement {
    /// Starts a judgement that rests on this spectrum of T_A, and on these modes of the walk.
    pub(super) fn on(admm: &MeasuredAdmm, walk: &[Mode], graph: &Graph) -> Self {
        let mut judgement = Self { coverage: Some(Coverage::of_admm(&admm.spectrum, walk, graph)), ..Self::default() };
        judgement.rely_on(&admm.spectrum);
        judgement
    }

    /// Makes the claim inconclusive if this spectrum cannot be trusted.
    pub(super) fn rely_on(&mut self, measured: &Eigensolution) {
        self.stalled_if(measured.quality.trouble().map(str::to_owned));
    }

    pub(super) fn stalled_if(&mut self, reason: Option<String>) {
        self.stalled = self.stalled.take().or(reason);
    }

    /// Whether `gap` exceeds twice the tolerance. If not, a check of it would pass anything, so the claim is in doubt.
    pub(super) fn require_resolution(&mut self, gap: f64, tolerance: f64) -> bool {
        let resolved = gap > 2.0 * tolerance;
        if !resolved {
            self.doubt = Some(format!("a gap of {gap:.1e} cannot be told from 0 at an accuracy of {tolerance:.1e}"));
        }
        resolved
    }

    pub(super) fn conclude(self, id: ClaimId, details: Details, weighted: bool) -> Claim {
        let Self { mut checks, decisive, printed, coverage, unmet, doubt, stalled } = self;
        let trusted = checks.iter().filter(|_| stalled.is_none());
        let failed = decisive.iter().chain(trusted).find(|check| !check.passed).cloned();
        // `inconclusive` goes before `not-applicable`: a claim on both methods may miss a hypothesis for one of them, and be
        // undecided for the other.
        let (verdict, reason) = match (&failed, stalled.or(doubt), &unmet) {
            (Some(check), ..) => (Verdict::Fails, Some(failure(check))),
            (_, Some(reason), _) => (Verdict::Inconclusive, Some(reason)),
            (.., Some(unmet)) => (Verdict::NotApplicable, Some(unmet.hypothesis.clone())),
            _ => (Verdict::Holds, None),
        };
        let (as_printed, refutation, correction, changes_parameters) = match printed {
            // The paper does not treat weights.
            _ if weighted => (Verdict::NotApplicable, None, None, false),
            Printed::NotApplicable => (Verdict::NotApplicable, None, None, false),
            Printed::Refuted { refutation, correction, changes_parameters } if verdict == Verdict::Holds => {
                (Verdict::Fails, Some(refutation), Some(correction), changes_parameters)
            }
            _ => (verdict, None, None, false),
        };
        checks.extend(decisive);
        let main = failed.as_ref().or(checks.first().filter(|_| unmet.is_none()));
        let shown = main
            .map(|check| (check.quantity, Some(check.measured)))
            .or(unmet.map(|unmet| (unmet.quantity, unmet.measured)));
        let (quantity, measured) = shown.unwrap_or_default();
        let evidence = Evidence {
            quantity: quantity.to_owned(),
            predicted: main.map(|check| check.predicted),
            measured: or_nan(measured),
            tolerance: main.map(|check| check.tolerance),
            relation: main.map(|check| check.relation),
            coverage,
            reason,
            as_printed: refutation,
            checks,
            details,
        };
        let (paper, also_cited_as) = id.citation();
        Claim { id, paper, also_cited_as, verdict, as_printed, changes_parameters, correction, evidence }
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
