//! Gathers the values that each claim compares. The claims' own files see nothing else.

use super::details::{Details, SpeedupDetails};
use super::evidence::Claim;
use super::id::ClaimId;
use super::{convergence, eigenvalue_pairs, even_cycle, gd_spectrum, lifting, speedup, stochasticity, tuning};
use crate::lifting::Lifted;
use crate::measurements::Measurements;
use crate::support::error::Result;

/// Checks one claim, computing only what it needs.
pub(crate) fn claim(measurements: &Measurements, id: ClaimId) -> Result<Claim> {
    let (judgement, details) = match id {
        ClaimId::Convergence => convergence::judge(measurements)?,
        ClaimId::GdSpectrum => (gd_spectrum::judge(measurements)?, Details::GdSpectrum {}),
        ClaimId::EigenvaluePairs => eigenvalue_pairs::judge(measurements)?,
        ClaimId::EvenCycle => even_cycle::judge(measurements)?,
        ClaimId::Stochasticity => stochasticity::judge(&Lifted::new(measurements, None)?),
        ClaimId::Lifting => lifting::judge(&Lifted::new(measurements, None)?, measurements.settings.diagonal.name()),
        ClaimId::Tuning => tuning::judge(measurements)?,
        ClaimId::Speedup => return Ok(speedup_claim(measurements)?.0),
    };
    Ok(judgement.conclude(id, details, measurements.graph().weights().is_some()))
}

/// The `speedup` claim, with its numbers at hand for a picture.
pub(crate) fn speedup_claim(measurements: &Measurements) -> Result<(Claim, SpeedupDetails)> {
    let (judgement, details) = speedup::judge(measurements)?;
    let weighted = measurements.graph().weights().is_some();
    Ok((judgement.conclude(ClaimId::Speedup, Details::Speedup(details), weighted), details))
}
