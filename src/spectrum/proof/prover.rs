//! Whether a bound is worth proving, and what a proof means for the eigensolver's value.

use std::sync::{Arc, OnceLock};

use super::certificate::{self, Proof};
use super::fill::least_entries;
use super::pencil::SignedPencil;
use super::search::{WIDTH, enclose};
use crate::linalg::sparse::{Cost, Symbolic};
use crate::spectrum::bounds::{Bound, Proving, Quantity, Unproved};
use crate::spectrum::extremes::Estimate;
use crate::spectrum::symbolic::SymbolicCache;
use crate::support::cache::cached;
use crate::support::error::{Error, Result};
use crate::support::memory::available_bytes;
use crate::support::output::OutputFile;

/// Past this many nodes and edges together, `Proving::WhereCheap` does not even work out the cost of a factor.
const CHEAP_SIZE: usize = 150_000;
/// The largest factor that `Proving::WhereCheap` computes. It takes a few hundredths of a second.
const CHEAP: Cost = Cost { entries: 2e6, multiplications: 2e8 };
/// The part of the free memory that a factor may take. The eigensolver and the report need the rest.
const MEMORY_SHARE: f64 = 0.8;

pub(crate) struct Prover {
    symbolics: Arc<SymbolicCache>,
    proving: Proving,
    seed: u64,
    plan: OnceLock<std::result::Result<Arc<Symbolic>, Unproved>>,
    /// By quantity.
    attempts: [OnceLock<Attempt>; 4],
}

/// What is known about one quantity after a proof was tried.
struct Attempt {
    /// The eigensolver's estimate, unless the proof showed it to be wrong.
    estimate: Estimate,
    proof: std::result::Result<Proof, Unproved>,
}

impl Prover {
    /// Does no work yet.
    pub(in crate::spectrum) fn new(symbolics: &Arc<SymbolicCache>, proving: Proving, seed: u64) -> Self {
        Self { symbolics: symbolics.clone(), proving, seed, plan: OnceLock::new(), attempts: Default::default() }
    }

    /// The pattern of the factors, or why no proof will be tried. Under `Proving::Always` it fails if no factor fits in
    /// memory, so that the caller learns this before any eigensolve.
    fn plan(&self, least_gap: impl FnOnce() -> Result<f64>) -> Result<&std::result::Result<Arc<Symbolic>, Unproved>> {
        let graph = &self.symbolics.graph;
        cached(&self.plan, || match self.proving {
            Proving::Never => Ok(Err(Unproved::NotAsked)),
            Proving::WhereCheap if graph.node_count() + graph.edge_count() > CHEAP_SIZE => Ok(Err(Unproved::Costly)),
            Proving::WhereCheap => Ok(self.symbolics.within(CHEAP)?.cloned().map_err(|_| Unproved::Costly)),
            Proving::Always => self.within_memory(available_bytes(), least_gap).map(Ok),
        })
    }

    /// `least_gap` gives a lower bound on δ.
    pub(super) fn within_memory(
        &self,
        available: f64,
        least_gap: impl FnOnce() -> Result<f64>,
    ) -> Result<Arc<Symbolic>> {
        let graph = &self.symbolics.graph;
        let room = (MEMORY_SHARE * available - Symbolic::bytes(graph.node_count(), graph.edge_count())).max(0.0);
        let budget = Cost { entries: room / 8.0, ..Cost::UNLIMITED };
        // The bound is never over that of a third of the nodes.
        let may_tell = (graph.node_count() as f64 / 3.0).powi(2) / 2.0 > budget.entries;
        let least =
            Cost { entries: if may_tell { least_entries(graph, least_gap()?) } else { 0.0 }, multiplications: 0.0 };
        let needed = match if least.exceeds(budget) { Err(least) } else { self.symbolics.within(budget)? } {
            Ok(symbolic) if symbolic.factor_bytes() <= room => return Ok(symbolic.clone()),
            Ok(symbolic) => symbolic.factor_bytes(),
            Err(at_least) => 8.0 * at_least.entries,
        };
        let [needed, room] = [needed, room].map(|bytes| bytes / 1e9);
        Err(Error::NotProved {
            reason: format!(
                "this graph's factor needs at least {needed:.2} GB of memory, and there is room for {room:.2} GB"
            ),
        })
    }

    /// Tries to prove the value that `solve` finds, and gives it back, corrected if the proof shows it to be wrong.
    /// Only the first call for a quantity does any work.
    pub(crate) fn checked(
        &self,
        quantity: Quantity,
        solve: impl FnOnce() -> Result<Estimate>,
        least_gap: impl FnOnce() -> Result<f64>,
    ) -> Result<Estimate> {
        let attempt = || match self.plan(least_gap)? {
            Ok(symbolic) => self.prove(quantity, symbolic, solve()?),
            Err(reason) => Ok(Attempt { estimate: solve()?, proof: Err(*reason) }),
        };
        Ok(cached(&self.attempts[quantity as usize], attempt)?.estimate)
    }

    /// Keeps an estimate without trying to prove it, unless there is one already.
    pub(crate) fn adopt(&self, quantity: Quantity, estimate: Estimate) {
        _ = self.attempts[quantity as usize].set(Attempt { estimate, proof: Err(Unproved::NotAsked) });
    }

    fn prove(&self, quantity: Quantity, symbolic: &Arc<Symbolic>, estimate: Estimate) -> Result<Attempt> {
        let SymbolicCache { graph, progress, .. } = &*self.symbolics;
        if self.proving == Proving::Always && symbolic.factor_bytes() > available_bytes() {
            return Err(Error::NotProved {
                reason: "the eigensolver has left too little memory for the factor".to_owned(),
            });
        }
        let pencil = SignedPencil::new(graph, quantity);
        let guess = pencil.orientation * estimate.value;
        let found = enclose(&pencil, symbolic, guess, self.seed, progress)?;
        let (lower, upper) = (found.lower.unwrap_or(pencil.floor()), found.upper);
        let is_narrow = upper - lower <= WIDTH * upper.abs().min(lower.abs());

        // A value that the proof bears out is kept to the last bit, so that results do not depend on proving.
        let outside = (lower - guess).max(guess - upper);
        let stands = outside <= estimate.error.min(WIDTH / 4.0 * guess.abs()) && (estimate.converged || !is_narrow);
        let (estimate, range) = if stands {
            (estimate, [lower.min(guess), upper.max(guess)])
        } else {
            let value = pencil.orientation * upper;
            (Estimate { value, error: upper - lower, converged: is_narrow, ..estimate }, [lower, upper])
        };

        let [a, b] = range.map(|end| pencil.orientation * end);
        // A wide proved interval is dropped in favour of the eigensolver's narrow one, unless a proof was asked for or
        // the eigensolver was wrong.
        let shift =
            found.lower.filter(|_| upper.is_finite() && (is_narrow || !stands || self.proving == Proving::Always));
        let proof =
            shift.map(|shift| Proof { quantity, lower: a.min(b), upper: a.max(b), shift, vector: found.vector });
        Ok(Attempt { estimate, proof: proof.ok_or(Unproved::Rounding) })
    }

    fn attempts(&self) -> impl Iterator<Item = (Quantity, &Attempt)> {
        Quantity::ALL.iter().filter_map(|&quantity| Some((quantity, self.attempts[quantity as usize].get()?)))
    }

    /// The enclosures and values of the quantities that have been asked for so far.
    pub(crate) fn results(&self) -> impl Iterator<Item = (Bound, Estimate)> {
        let bound = |(quantity, Attempt { estimate, proof, .. }): (Quantity, &Attempt)| {
            let (lower, upper) = match proof {
                Ok(proof) => (proof.lower, proof.upper),
                Err(_) => ((estimate.value - estimate.error).max(0.0), estimate.value + estimate.error),
            };
            (Bound { quantity, lower, upper, proved: proof.is_ok(), reason: proof.as_ref().err().copied() }, *estimate)
        };
        self.attempts().map(bound)
    }

    /// Writes the proofs of those quantities. Fails, and writes nothing, if one of them was not proved.
    pub(crate) fn write_certificate(&self, file: OutputFile) -> Result<()> {
        let proofs = self.attempts().map(|(quantity, attempt)| {
            attempt.proof.as_ref().map_err(|reason| Error::NotProved {
                reason: format!("{}: {}; no certificate was written", quantity.symbol(), reason.explanation()),
            })
        });
        let proofs = proofs.collect::<Result<Vec<_>>>()?;
        match self.plan(|| Ok(0.0))? {
            Ok(symbolic) if !proofs.is_empty() => certificate::write(&self.symbolics, symbolic, &proofs, file),
            _ => Err(Error::refused("a certificate", "no bound has been proved yet; tune or verify first")),
        }
    }
}
