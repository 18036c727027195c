//! Tunes each method for a graph's measured eigenvalues, and counts its rounds.

use super::fewest::fewest_rounds;
use super::result::{CompareOptions, ComparedMethod, Comparison, Mean, MethodParameters, WrongEstimate};
use super::supplied;
use crate::methods::{AveragingMethod, Method, Model, Parameter, Quadratic, Scales, Values};
use crate::mixing::Iteration;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::error::Result;
use crate::tuning::Fastest;
use crate::tuning::rounds::{MAX_ROUNDS, check_tolerance};

/// A computed rate below this may be rounding alone.
const RATE_ROUNDING: f64 = 1e-14;

pub(crate) fn compare(spectra: &GraphSpectra, solver: Solver, options: &CompareOptions) -> Result<Comparison> {
    let (graph, tolerance, scales) =
        (&spectra.graph, check_tolerance(options.tolerance)?, Scales::new(spectra, solver));
    let own = (!options.matrices.is_empty())
        .then(|| supplied::measure(spectra, solver, &options.matrices, tolerance))
        .transpose()?;
    let (messages_per_round, mut rounds_exact, mut methods) = (2 * graph.edge_count() as u64, true, Vec::new());
    let [model, halved, doubled] = [1.0, 0.5, 2.0].map(|gap_factor| Model::averaging(&scales, gap_factor));
    for &name in AveragingMethod::ALL {
        let method = name.algorithm().method();
        let count = |model| Count::new(method, model, tolerance);
        let (tuned, half_gap, twice_gap) = (count(&model)?, count(&halved)?, count(&doubled)?);
        rounds_exact &= tuned.is_exact && half_gap.is_exact && twice_gap.is_exact;
        // A rate of 0 still leaves rounding, which a tolerance as small would count.
        rounds_exact &= tolerance >= RATE_ROUNDING || 1.0 - tuned.gap > RATE_ROUNDING;
        let (rounds, top_margin) = (tuned.rounds, method.top_margin(&model)?);
        let parameters = parameters(&tuned.values);
        let usual = parameters.rho.zip(parameters.gamma).map(|(rho, gamma)| Fastest { rho, gamma, rounds });
        methods.push(ComparedMethod {
            method: name,
            parameters,
            fastest: usual.map(|usual| fewest_rounds(&model, usual, tolerance)).transpose()?,
            rate: 1.0 - tuned.gap,
            gap: tuned.gap,
            rounds,
            messages: if rounds == MAX_ROUNDS { u64::MAX } else { rounds.saturating_mul(messages_per_round) },
            mean: if method.weighs_by_degree(&model) { Mean::DegreeWeighted } else { Mean::Plain },
            wrong_estimate: WrongEstimate {
                half_gap_rounds: half_gap.rounds,
                twice_gap_rounds: twice_gap.rounds,
                can_diverge: top_margin.is_some(),
                top_margin,
            },
            worst_errors: tuned.curve,
        });
    }
    methods.extend(own.as_ref().map(supplied::compared));
    rounds_exact &= own.iter().flat_map(|own| own.rounds).all(|rounds| rounds.is_exact);
    let fastest_of = |wanted: &[Mean]| {
        let eligible = methods.iter().filter(|compared| wanted.contains(&compared.mean));
        eligible.min_by_key(|compared| compared.rounds).expect("some method finds each mean").method
    };
    let mut warnings = scales.warnings();
    let is_resolved = warnings.is_empty();
    if let Some(own) = &own {
        let trouble = own.spectrum.measured.quality.trouble().map(str::to_owned);
        let doubts = trouble.iter().chain(&own.spectrum.warnings).chain(&own.unresolved);
        warnings.extend(doubts.map(|doubt| format!("in the supplied matrix, {doubt}")));
    }
    Ok(Comparison {
        graph: graph.summary(),
        tolerance,
        fastest: fastest_of(Mean::ALL),
        fastest_plain: fastest_of(&[Mean::Plain]),
        methods,
        messages_per_round,
        rounds_exact: rounds_exact && is_resolved,
        converged: is_resolved && own.as_ref().is_none_or(Iteration::is_resolved),
        consensus: own.map(|own| own.consensus),
        warnings,
    })
}

/// The rounds of one method at its default parameters.
struct Count {
    values: Values,
    gap: f64,
    rounds: u64,
    /// If not, `rounds` is an upper bound.
    is_exact: bool,
    /// The worst-case error at some rounds, if the parameters are tuned for the true gap.
    curve: Vec<(u64, f64)>,
}

impl Count {
    fn new(method: &dyn Method<Quadratic>, model: &Model<Quadratic>, tolerance: f64) -> Result<Self> {
        let worst_case = method.closed_form(model)?.expect("each averaging method has a closed form");
        model.scales.spectra.progress.stage("counting rounds")?;
        let (rounds, is_exact) = worst_case.rounds(tolerance);
        let curve = if model.gap_factor == 1.0 { worst_case.curve(rounds) } else { Vec::new() };
        Ok(Self { values: method.defaults(model)?, gap: worst_case.gap, rounds, is_exact, curve })
    }
}

fn parameters(values: &Values) -> MethodParameters {
    use Parameter::{Alpha, Beta, Gamma, High, Low, Rho};
    let [rho, gamma, alpha, beta, low, high] =
        [Rho, Gamma, Alpha, Beta, Low, High].map(|name| values.get(&name).copied());
    MethodParameters { rho, gamma, alpha, beta, low, high }
}
