//! ADMM tuned for what `compare` counts: the rounds of its estimates to one tolerance. Its usual parameters are best for
//! the rate of its whole state, which has eigenvalues that the estimates never show.

use crate::linalg::simplex::{Simplex, grid};
use crate::methods::{Algorithm, Modal, Model, Parameter, Quadratic, Values, WorstCase};
use crate::support::error::Result;
use crate::theory::tuning::without_surplus;
use crate::tuning::Fastest;

/// The search looks at about three times this many modes: from each end, and from between. All count in the result.
const SEARCH_MODES: usize = 16;
/// ρ is sought between these multiples of the one with the best rate.
const RHO_RANGE: (f64, f64) = (0.6, 1.2);

/// `usual` is ADMM with its usual parameters, which stands if nothing beats it.
pub(super) fn fewest_rounds(model: &Model<Quadratic>, usual: Fastest, tolerance: f64) -> Result<Fastest> {
    let modal = |[rho, gamma]: [f64; 2]| -> Result<Modal> {
        let values = Values::from([(Parameter::Rho, rho), (Parameter::Gamma, gamma)]);
        Ok(Algorithm::Admm.method().modal(model, &values)?.expect("ADMM has closed forms on the canonical problem"))
    };
    let (modes, exact) = modal([usual.rho, usual.gamma])?.counted_modes(model.scales.solver)?;
    let Some((&top, &bottom)) = modes.first().zip(modes.last()) else { return Ok(usual) };
    // The estimates never show 1 − γ, so their best rate is that of a graph which lacks this eigenvalue.
    let best = without_surplus(top, if model.graph.has_flat_spectrum() { top } else { bottom });
    let (by_rate, gap) = ([best.parameters.rho, best.parameters.gamma], best.gap);
    let is_searched = |&place: &usize| {
        place < SEARCH_MODES || place + SEARCH_MODES >= modes.len() || place.is_multiple_of(modes.len() / SEARCH_MODES)
    };
    let few = Vec::from_iter((0..modes.len()).filter(is_searched).map(|place| modes[place]));
    let worst_case = |parameters, modes: &[_]| Ok(WorstCase { gap, decays: modal(parameters)?.decays(modes), exact });
    let at = |point: &[f64]| {
        [by_rate[0] * (RHO_RANGE.0 + point[0] * (RHO_RANGE.1 - RHO_RANGE.0)), 2.0 - point[1] * (2.0 * gap).min(1.5)]
    };
    let mut rounds = |point: &[f64]| -> Result<f64> {
        worst_case(at(point), &few).map(|worst: WorstCase| worst.lasting_rounds(tolerance))
    };
    let mut starts =
        grid(2, 7).map(|point| rounds(&point).map(|rounds| (point, rounds))).collect::<Result<Vec<_>>>()?;
    starts.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut candidates = vec![by_rate];
    for start in starts.into_iter().take(3) {
        let simplex = Simplex { side: 0.08, accuracy: 1e-5, most_evaluations: 150 };
        candidates.push(at(&simplex.minimise(&mut rounds, start)?.0));
    }
    candidates.into_iter().try_fold(usual, |best, [rho, gamma]| {
        let (rounds, _) = worst_case([rho, gamma], &modes)?.rounds(tolerance);
        Ok(if rounds < best.rounds { Fastest { rho, gamma, rounds } } else { best })
    })
}
