//! The tuning table, applied to a graph's measured eigenvalues.

use super::result::GdTuning;
use crate::graph::Graph;
use crate::linalg::minimise::{golden_section, nested};
use crate::operators::rounding;
use crate::spectrum::GraphSpectra;
use crate::spectrum::modes::Mode;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::tuning::{self as table, Optimum};
use crate::theory::{GraphCounts, Omega, eigenvalues, printed_table};

/// The best step puts T_G's least eigenvalue within the gap of −1. If the gap is below rounding, λ_max is raised by this
/// many rounding errors, so that T_G is still measured to converge. Its norm bound is at most 5, so that eigenvalue then
/// stays more than three measuring errors above −1.
const STABLE_MARGIN: f64 = 8.0;

pub(crate) fn counts(graph: &Graph) -> GraphCounts {
    GraphCounts { nodes: graph.node_count(), edges: graph.edge_count(), bipartite: graph.is_bipartite() }
}

/// The eigenvalue of W that a mode of the walk stands for.
pub(crate) fn omega_of(mode: &Mode) -> Omega {
    let (gap, complement) = mode.distances();
    Omega { gap, complement }
}

/// ω*, the second largest eigenvalue of W.
pub(crate) fn omega_star(spectra: &GraphSpectra) -> Result<Omega> {
    Ok(Omega::from_gap(spectra.walk_gap()?.value))
}

/// ω̄, the least eigenvalue of W other than −1.
pub(crate) fn omega_bar(spectra: &GraphSpectra) -> Result<Omega> {
    Ok(Omega::from_complement(spectra.walk_bottom()?.value))
}

/// Whether ω̄ can set the rate of T_A. Otherwise its pair is faster than 1 − γ or than the pair of ω*.
pub(crate) fn omega_bar_matters(spectra: &GraphSpectra) -> Result<bool> {
    Ok(counts(&spectra.graph).surplus() == 0 || spectra.walk_gap()?.value > 1.0)
}

/// ADMM's best parameters, from the corrected table.
pub(crate) fn admm_optimum(spectra: &GraphSpectra) -> Result<Optimum> {
    let (counts, top) = (counts(&spectra.graph), omega_star(spectra)?);
    Ok(match (counts.nodes, counts.edges) {
        _ if counts.surplus() > 0 => table::with_surplus(top),
        (2, _) => table::single_edge(),
        (3, 3) if spectra.graph.weights().is_none() => table::triangle(),
        (3, 3) => minimise_predicted_rate(counts, [top, omega_bar(spectra)?]),
        _ => table::without_surplus(top, omega_bar(spectra)?),
    })
}

/// What the paper's Table I gives. It says nothing of weights, and its entry for one edge needs an ω̄ that is not there.
pub(crate) fn printed_optimum(spectra: &GraphSpectra) -> Result<Option<Optimum>> {
    Ok(match &spectra.graph {
        graph if graph.weights().is_some() || graph.edge_count() == 1 => None,
        graph if graph.has_even_cycle() => Some(printed_table::with_even_cycle(omega_star(spectra)?)),
        _ => Some(printed_table::without_even_cycle(omega_star(spectra)?, omega_bar(spectra)?)),
    })
}

/// What the paper's Table I gives, where that is not `optimum`.
pub(crate) fn differing_printed_optimum(spectra: &GraphSpectra, optimum: Optimum) -> Result<Option<Optimum>> {
    Ok(printed_optimum(spectra)?.filter(|printed| !printed.is_close_to(optimum)))
}

/// 1 − τ_A at any parameters, on a graph whose best ones are `optimum`.
pub(crate) fn admm_gap(spectra: &GraphSpectra, parameters: AdmmParameters, optimum: Optimum) -> Result<f64> {
    // At the optimum the slow pair is a double root, where the general formula would lose half of its digits.
    if parameters == optimum.parameters {
        return Ok(optimum.gap);
    }
    let top = (spectra.graph.edge_count() > 1).then(|| omega_star(spectra)).transpose()?;
    let bottom = (top.is_some() && omega_bar_matters(spectra)?).then(|| omega_bar(spectra)).transpose()?;
    Ok(eigenvalues::gap(counts(&spectra.graph), &Vec::from_iter(top.into_iter().chain(bottom)), parameters))
}

/// Gradient descent's best step.
pub(crate) fn gd_optimum(spectra: &GraphSpectra) -> Result<GdTuning> {
    // When the gap is tiny, a step from a λ_max that is slightly too small would diverge, so its upper bound is used.
    let (low, high) = (spectra.laplacian_low()?.value, spectra.laplacian_high()?);
    let margin = (rounding(&spectra.graph, STABLE_MARGIN * high.value) - low).max(0.0);
    let top = if spectra.graph.has_flat_spectrum() { low } else { high.value + high.error + margin };
    let (alpha, gap) = table::gradient_descent(low, top);
    let gap = gap.min(1.0);
    Ok(GdTuning { alpha, rate: 1.0 - gap, gap, rounds: None })
}

/// The best parameters by a numerical search, for the weighted triangle, for which the table has no row.
fn minimise_predicted_rate(counts: GraphCounts, omegas: [Omega; 2]) -> Optimum {
    /// Enough golden-section steps to reach the rounding of the argument.
    const STEPS: usize = 80;
    let best_gamma = |rho: f64| {
        golden_section(|gamma| eigenvalues::rate(counts, &omegas, AdmmParameters { rho, gamma }), (0.0, 2.0), STEPS)
    };
    let (rho, best) = nested(best_gamma, (1e-9, 4.0), 200, STEPS);
    Optimum { parameters: AdmmParameters { rho, gamma: best.at }, gap: 1.0 - best.value }
}
