//! What `verify` reports.

use rayon::prelude::*;
use serde::Serialize;

use super::evidence::or_nan;
use super::inputs::Claims;
use super::rounds::Rounds;
use super::{Claim, ClaimId, Coverage, Verdict};
use crate::graph::GraphSummary;
use crate::measurements::{Measurements, Supplied};
use crate::operators::OperatorForm;
use crate::spectrum::modes::Pencil;
use crate::spectrum::{Bound, Proving, Solver, Structure};
use crate::support::error::Result;
use crate::support::parameters::Parameters;

/// The paper's claims, judged on one graph.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// The parameters used. `tuning` and `speedup` are always judged at the tuned ones.
    pub parameters: Parameters,
    /// The names of those that were not given, and so took their tuned values.
    pub tuned: Vec<&'static str>,
    /// The solver that measured T_A; never `auto`.
    pub solver: Solver,
    /// Why that is not the solver that was asked for or chosen, if it is not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solver_note: Option<String>,
    /// How T_A was held.
    pub form: OperatorForm,
    /// Whether T_A has the structure of invariant planes, tested on the whole operator.
    pub structure: Structure,
    /// The user's matrix beside T_A, if one was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub supplied: Option<Supplied>,
    /// How much of T_A's spectrum was measured.
    pub coverage: Coverage,
    /// The largest residual of those eigenvalues, relative to a bound on the norm of T_A.
    pub residual: f64,
    /// An enclosure of each extreme eigenvalue of the graph that was used.
    pub bounds: Vec<Bound>,
    /// False if the rates cannot be trusted; `warnings` says why.
    pub converged: bool,
    /// Why not, in that case.
    pub warnings: Vec<String>,
    /// The measured rates at `parameters`.
    pub rates: Rates,
    /// The rounds at `parameters`. There are none unless the verification [`passed`](Self::passed).
    pub rounds: Option<Rounds>,
    /// The claims, in the paper's order.
    pub claims: Vec<Claim>,
    /// Whether the caller insisted on proofs.
    #[serde(skip)]
    pub(crate) proof_was_asked: bool,
}

/// The factor by which each method's error shrinks in a round, in the long run. A rate that the solver did not
/// resolve is NaN.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Rates {
    /// The rate of T_A.
    pub admm: f64,
    /// The rate of T_G.
    pub gd: f64,
}

impl Verification {
    /// Whether the solvers converged, the operator has the structure of T_A, a user's matrix matches it, and no
    /// verdict is `fails` or `inconclusive`.
    pub fn passed(&self) -> bool {
        self.converged
            && self.structure.holds
            && self.supplied.as_ref().is_none_or(|supplied| supplied.matches)
            && self.claims.iter().all(|claim| matches!(claim.verdict, Verdict::Holds | Verdict::NotApplicable))
    }

    /// Whether, besides, the paper's own wording fails nowhere.
    pub fn passed_as_printed(&self) -> bool {
        self.passed() && self.claims.iter().all(|claim| claim.as_printed != Verdict::Fails)
    }

    /// One claim, if it was checked.
    pub fn claim(&self, id: ClaimId) -> Option<&Claim> {
        self.claims.iter().find(|claim| claim.id == id)
    }
}

pub(crate) fn verify(measurements: &Measurements, ids: &[ClaimId]) -> Result<Verification> {
    let (solver, settings) = (measurements.solver()?, &measurements.settings);
    if settings.proving == Proving::Always {
        // Given parameters may leave these unused, and a request for proofs must not come back empty.
        let spectra = &measurements.spectra;
        spectra.walk_gap()?;
        spectra.laplacian_low()?;
        spectra.laplacian_high()?;
    }
    let claims = claims_among(measurements, ids)?;
    let (admm, gd) = (measurements.measured_admm()?, measurements.measured_gd()?);
    let troubles =
        [&admm.spectrum, &gd.spectrum].into_iter().filter_map(|measured| measured.quality.trouble()).map(str::to_owned);
    let warnings: Vec<String> = troubles.chain(measurements.spectra.unresolved()).collect();
    let given = [("rho", settings.rho), ("gamma", settings.gamma), ("alpha", settings.alpha)];
    let mut verification = Verification {
        graph: measurements.graph().summary(),
        parameters: admm.parameters.with_alpha(gd.alpha),
        tuned: given.into_iter().filter(|(_, value)| value.is_none()).map(|(name, _)| name).collect(),
        solver: admm.spectrum.solver,
        solver_note: solver.note_on_substitute(admm.spectrum.solver),
        structure: admm.structure.test,
        supplied: measurements.supplied()?,
        form: admm.form,
        coverage: Coverage::of_admm(&admm.spectrum, measurements.modes(Pencil::Walk)?, measurements.graph()),
        residual: admm.spectrum.residual() / admm.scale,
        bounds: measurements.spectra.bounds(),
        converged: warnings.is_empty(),
        warnings,
        rates: Rates { admm: or_nan(admm.spectrum.rate()), gd: or_nan(gd.rate()) },
        rounds: None,
        claims,
        proof_was_asked: settings.proving == Proving::Always,
    };
    verification.rounds = verification.passed().then(|| Rounds::count(measurements)).transpose()?;
    Ok(verification)
}

/// Judges the claims `ids`, in the paper's order. The structure test and the two claims on the chains use one thread and
/// need no eigenvalue of L. So on a large graph they run in parallel with the other claims, which wait for those.
fn claims_among(measurements: &Measurements, ids: &[ClaimId]) -> Result<Vec<Claim>> {
    let claims = Claims::new(measurements);
    let in_parallel =
        measurements.is_large() && measurements.solver()? == Solver::Extremal && rayon::current_num_threads() > 1;
    let aside = |id: &ClaimId| in_parallel && matches!(id, ClaimId::Stochasticity | ClaimId::Lifting);
    let (chains, others): (Vec<_>, Vec<_>) =
        ClaimId::ALL.iter().copied().filter(|id| ids.contains(id)).partition(aside);
    let judge = |ids: &[ClaimId]| ids.iter().map(|&id| claims.judge(id)).collect::<Result<Vec<_>>>();
    if !in_parallel {
        measurements.measured_admm()?;
        measurements.measured_gd()?;
        return judge(&others);
    }
    // Both sides need these, and the eigensolver serves one request at a time.
    measurements.admm()?;
    measurements.modes(Pencil::Walk)?;
    let (of_chains, of_others) = rayon::join(
        || measurements.measured_admm().and_then(|_| judge(&chains)),
        || {
            measurements.measured_gd()?;
            // A claim stalls on any extreme that is unresolved so far, so all are found before the claims run side by side.
            if others.iter().any(|id| matches!(id, ClaimId::Convergence | ClaimId::Tuning | ClaimId::Speedup)) {
                measurements.optimum()?;
                measurements.spectra.laplacian_low()?;
                measurements.spectra.laplacian_high()?;
            }
            others.par_iter().with_max_len(1).map(|&id| claims.judge(id)).collect::<Result<Vec<_>>>()
        },
    );
    let mut claims = [of_others?, of_chains?].concat();
    claims.sort_by_key(|claim| claim.id as usize);
    Ok(claims)
}
