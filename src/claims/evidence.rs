//! A verdict, and the comparisons behind it.

use serde::Serialize;

use super::details::Details;
use super::id::ClaimId;
use crate::graph::Graph;
use crate::spectrum::Eigensolution;
use crate::spectrum::modes::{Mode, Pencil};
use crate::support::named::named_enum;

named_enum! {
    /// The answer about one statement on one graph.
    pub enum Verdict ("the verdict") {
        /// Every comparison is within its tolerance.
        Holds = "holds",
        /// A comparison is not.
        Fails = "fails",
        /// A hypothesis is not met.
        NotApplicable = "not-applicable",
        /// The numbers cannot decide.
        Inconclusive = "inconclusive",
    }
}

named_enum! {
    /// How a measured value should stand to the predicted one.
    pub enum Relation ("the relation") {
        /// Within the tolerance of it.
        Equal = "equal",
        /// No more than the tolerance above it.
        AtMost = "at-most",
        /// No more than the tolerance below it.
        AtLeast = "at-least",
        /// Below it by more than the tolerance.
        Below = "below",
    }
}

/// One claim, judged on one graph.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Claim {
    /// Which claim.
    pub id: ClaimId,
    /// Where the paper states it.
    pub paper: &'static str,
    /// The other number that it is cited by.
    pub also_cited_as: Option<&'static str>,
    /// The verdict on the statement in its correct form.
    pub verdict: Verdict,
    /// The verdict on the paper's wording.
    pub as_printed: Verdict,
    /// What is true instead, where only the paper's wording fails.
    pub correction: Option<String>,
    /// Whether following the paper's wording would give wrong parameters on this graph.
    pub changes_parameters: bool,
    /// The numbers behind the verdicts.
    pub evidence: Evidence,
}

/// The numbers behind a verdict. The first four fields repeat the check that decided it, or else the main one.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Evidence {
    /// What was compared.
    pub quantity: String,
    /// The value from the formula, if the claim predicts one here.
    pub predicted: Option<f64>,
    /// The value from the operator. It is NaN if the solver did not resolve it.
    pub measured: f64,
    /// The difference that rounding and the solver's residuals can explain.
    pub tolerance: Option<f64>,
    /// How the two should stand.
    pub relation: Option<Relation>,
    /// How much of the spectrum was seen, if the claim is about eigenvalues.
    pub coverage: Option<Coverage>,
    /// Why the verdict is not `holds`.
    pub reason: Option<String>,
    /// The comparison that refutes the paper's wording, where only that fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_printed: Option<Check>,
    /// Every comparison made.
    pub checks: Vec<Check>,
    pub(crate) details: Details,
}

impl Evidence {
    /// A further number, by its name under `details` in the JSON.
    pub fn detail(&self, name: &str) -> Option<f64> {
        serde_json::to_value(&self.details).ok()?.get(name)?.as_f64()
    }
}

/// How many of an operator's eigenvalues were measured, counting multiplicity.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Coverage {
    /// The number measured.
    pub seen: usize,
    /// The number that there are.
    pub total: usize,
    /// How many pairs T_A has: one for each eigenvalue ω of W inside (−1, 1). Absent for T_G and for an exact count.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pairs: Option<usize>,
    /// For how many of them ω was computed. The structure test covers the others too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pairs_computed: Option<usize>,
}

impl Coverage {
    pub(super) fn of(measured: &Eigensolution) -> Self {
        Self { seen: measured.seen(), total: measured.dimension, pairs: None, pairs_computed: None }
    }

    /// Of a spectrum of T_A that was judged with these modes of the walk.
    pub(super) fn of_admm(measured: &Eigensolution, walk: &[Mode], graph: &Graph) -> Self {
        Self { pairs: Some(Pencil::Walk.mode_count(graph)), pairs_computed: Some(walk.len()), ..Self::of(measured) }
    }
}

/// One comparison of a measurement with a prediction.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// What was compared.
    pub quantity: &'static str,
    /// How the two values should stand.
    pub relation: Relation,
    /// The value from the formula.
    pub predicted: f64,
    /// The value from the operator. It is NaN if the solver did not resolve it.
    pub measured: f64,
    /// The difference that rounding and the solver's residuals can explain.
    pub tolerance: f64,
    /// Whether they do stand so.
    pub passed: bool,
}

/// A number for a public field of type `f64`, which holds NaN where the number is missing.
pub(super) fn or_nan(value: Option<f64>) -> f64 {
    value.unwrap_or(f64::NAN)
}

impl Check {
    /// A measurement that is missing fails.
    pub(super) fn new(
        quantity: &'static str,
        measured: impl Into<Option<f64>>,
        relation: Relation,
        predicted: f64,
        tolerance: f64,
    ) -> Self {
        let mut check =
            Self { quantity, relation, predicted, measured: or_nan(measured.into()), tolerance, passed: false };
        check.passed =
            if relation == Relation::Below { check.excess() < -tolerance } else { check.excess() <= tolerance };
        check
    }

    pub(super) fn equal(
        quantity: &'static str,
        measured: impl Into<Option<f64>>,
        predicted: f64,
        tolerance: f64,
    ) -> Self {
        Self::new(quantity, measured, Relation::Equal, predicted, tolerance)
    }

    /// How far the measurement is on the wrong side.
    pub(super) fn excess(&self) -> f64 {
        match self.relation {
            Relation::Equal => (self.measured - self.predicted).abs(),
            Relation::AtMost | Relation::Below => self.measured - self.predicted,
            Relation::AtLeast => self.predicted - self.measured,
        }
    }

    /// Of many checks of one kind, the one that uses most of its tolerance.
    pub(super) fn tightest(checks: impl Iterator<Item = Self>) -> Option<Self> {
        checks.max_by(|a, b| {
            b.passed.cmp(&a.passed).then((a.excess() / a.tolerance).total_cmp(&(b.excess() / b.tolerance)))
        })
    }
}
