//! `even-cycle` (Lemma 4, also cited as Lemma 3).
//!
//! 1 − γ is an eigenvalue of T_A with multiplicity m − n + b. As printed, it is one if and only if
//! the graph has a cycle of even length; "only if" is false, since two odd cycles are enough.
//! Small unweighted graphs are decided exactly; on the others the measured eigenvalues are counted.

use super::details::Details;
use super::evidence::Check;
use super::exact_count::ExactCount;
use super::expectation::Expectation;
use super::judgement::{Judgement, Printed};
use super::witness::Witness;
use crate::measurements::Measurements;
use crate::spectrum::extremes::ExtremeModes;
use crate::spectrum::{Solver, extremal};
use crate::support::error::Result;
use crate::tuning::optimum::counts;

pub(super) fn judge(measurements: &Measurements) -> Result<(Judgement, Details)> {
    let graph = measurements.graph();
    // A user's matrix is rounded, and must be measured as it is.
    let exact = measurements.settings.admm_matrix.is_none().then(|| ExactCount::of_graph(graph)).flatten();
    let (mut judgement, multiplicity) = match exact {
        Some(count) => (count.judge(counts(measurements.graph()).surplus()), count.at_least),
        None => count_numerically(measurements)?,
    };
    let even_cycle = graph.has_even_cycle();
    let mut eigenvector = None;
    if multiplicity > 0 && !even_cycle && graph.weights().is_none() {
        judgement.printed = Printed::Misleading(
            "1 − γ is an eigenvalue although no cycle is even: two odd cycles are enough".to_owned(),
        );
        // An exact count has already tried this vector on its operator.
        if let Some(witness) = Witness::find(graph)
            && (exact.is_some() || witness.fits(measurements.admm()?))
        {
            eigenvector = Some(witness.edges(graph));
        }
    }
    Ok((
        judgement,
        Details::EvenCycle { count: exact.map(ExactCount::details), exact: exact.is_some(), even_cycle, eigenvector },
    ))
}

/// Counts the measured eigenvalues at 1 − γ. A partial spectrum has those of the integer eigenvectors.
fn count_numerically(measurements: &Measurements) -> Result<(Judgement, usize)> {
    let (admm, settings, predicted) =
        (measurements.admm()?, &measurements.settings, counts(measurements.graph()).surplus());
    let target = 1.0 - admm.parameters.gamma;
    let integer_vectors;
    let (measured, others) = if measurements.solver()? == Solver::Arnoldi {
        // The leading eigenvalues need not reach 1 − γ.
        integer_vectors =
            extremal::measure(admm, &ExtremeModes::none(measurements.graph()), settings.seed, &settings.progress);
        (&integer_vectors, 0)
    } else {
        let observation = measurements.observed()?;
        let (discs, error) = (Expectation::new(measurements, observation)?.discs, observation.measured.backward_error);
        let nearby = discs.iter().filter(|disc| (disc.centre - target).norm() <= disc.radius + error);
        (&observation.measured, nearby.map(|disc| disc.count).sum::<usize>().saturating_sub(predicted))
    };
    let copies = measured.found.iter().filter(|found| (found.value - target).norm() <= measured.backward_error);
    let multiplicity: usize = copies.map(|found| found.multiplicity).sum();
    let mut judgement = Judgement::on(measured);
    judgement.checks.push(Check::equal("copies of 1 − γ", multiplicity as f64, predicted as f64, others as f64));
    if multiplicity != predicted {
        judgement.doubt = Some(format!("{others} other eigenvalues are too close to 1 − γ to tell from it"));
    }
    Ok((judgement, multiplicity))
}
