//! Tunes each method for a graph's measured eigenvalues, and counts its rounds.

use super::result::{
    AveragingMethod, CompareOptions, ComparedMethod, Comparison, Mean, MethodParameters, WrongEstimate,
};
use super::supplied;
use super::worst_case::WorstCase;
use crate::graph::Graph;
use crate::mixing::Iteration;
use crate::spectrum::modes::Pencil;
use crate::spectrum::{Solver, Spectra};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::polynomials::{Decay, Interval};
use crate::theory::{Omega, tuning as table};
use crate::tuning::optimum::{admm_optimum, counts, gd_optimum, omega_bar, omega_of};
use crate::tuning::rounds::{MAX_ROUNDS, can_count_exactly, check_tolerance, sample_range};

/// With a partial spectrum, ADMM's bound is taken over this many values of ω from each end of their range.
const BOUND_SAMPLES: usize = 500;
/// A computed rate below this may be rounding alone.
const RATE_ROUNDING: f64 = 1e-14;
/// What each method is told the gap is, as multiples of the truth.
const TOLD: [f64; 3] = [1.0, 0.5, 2.0];

/// A method before its rounds are counted.
struct Tuned {
    method: AveragingMethod,
    parameters: MethodParameters,
    gap: f64,
    mean: Mean,
    top_margin: Option<f64>,
    /// For each of `TOLD`.
    cases: [WorstCase; 3],
}

pub(crate) fn compare(spectra: &Spectra, solver: Solver, options: &CompareOptions) -> Result<Comparison> {
    use AveragingMethod::{Chebyshev, ChebyshevMetropolis, HeavyBall, HeavyBallMetropolis};
    let (graph, tolerance) = (&spectra.graph, check_tolerance(options.tolerance)?);
    let own = (!options.matrices.is_empty())
        .then(|| supplied::measure(spectra, solver, &options.matrices, tolerance))
        .transpose()?;
    let whole = can_count_exactly(spectra, solver)?;
    let reweighted = Spectra::new(&metropolis_weights(graph)?, solver, spectra.seed, &spectra.progress);
    let (walk, metropolis) = (walk_interval(spectra)?, laplacian_interval(&reweighted)?);
    // On a complete graph every Metropolis weight is 1/n, so one round gives the mean.
    let tuned = [
        admm(spectra, whole)?,
        best_constant(spectra)?,
        unit_step(if graph.is_complete() { Interval { low: 1.0, high: 1.0 } } else { metropolis }),
        heavy_ball(HeavyBall, Mean::DegreeWeighted, walk),
        heavy_ball(HeavyBallMetropolis, Mean::Plain, metropolis),
        chebyshev(Chebyshev, Mean::DegreeWeighted, walk),
        chebyshev(ChebyshevMetropolis, Mean::Plain, metropolis),
    ];
    let (messages_per_round, mut rounds_exact, mut methods) = (2 * graph.edge_count() as u64, whole, Vec::new());
    for Tuned { method, parameters, gap, mean, top_margin, cases } in tuned {
        spectra.progress.stage("counting rounds")?;
        let counts = cases.each_ref().map(|case| case.rounds(tolerance));
        rounds_exact &= counts.iter().all(|&(_, exact)| exact);
        // On a complete graph a rate is 0, but is computed as rounding, which a tolerance as small would count.
        rounds_exact &= tolerance >= RATE_ROUNDING || 1.0 - gap > RATE_ROUNDING;
        let [rounds, half_gap_rounds, twice_gap_rounds] = counts.map(|(rounds, _)| rounds);
        methods.push(ComparedMethod {
            method,
            parameters,
            rate: 1.0 - gap,
            gap,
            rounds,
            messages: if rounds == MAX_ROUNDS { u64::MAX } else { rounds.saturating_mul(messages_per_round) },
            mean,
            wrong_estimate: WrongEstimate {
                half_gap_rounds,
                twice_gap_rounds,
                can_diverge: top_margin.is_some(),
                top_margin,
            },
            worst_errors: cases[0].curve(rounds),
        });
    }
    methods.extend(own.as_ref().map(supplied::compared));
    rounds_exact &= own.iter().flat_map(|own| own.rounds).all(|rounds| rounds.is_exact);
    let fastest_of = |wanted: &[Mean]| {
        let eligible = methods.iter().filter(|compared| wanted.contains(&compared.mean));
        eligible.min_by_key(|compared| compared.rounds).expect("some method finds each mean").method
    };
    let on_metropolis = reweighted.unresolved().map(|warning| format!("with Metropolis weights, {warning}"));
    let mut warnings: Vec<String> = spectra.unresolved().into_iter().chain(on_metropolis).collect();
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

/// The weight of a link is 1/(1 + the greater number of neighbours at its ends), whatever weights the graph has.
fn metropolis_weights(graph: &Graph) -> Result<Graph> {
    let neighbours = |node: usize| graph.neighbours(node).len();
    graph.with_weights(graph.edges().map(|(i, j)| ((1 + neighbours(i).max(neighbours(j))) as f64).recip()).collect())
}

/// The span of I − W. A top that is slightly too low can make a method diverge, so it is an upper bound.
fn walk_interval(spectra: &Spectra) -> Result<Interval> {
    let low = spectra.walk_gap()?.value;
    let bottom = (!spectra.graph.is_bipartite()).then(|| spectra.walk_bottom()).transpose()?;
    let high =
        bottom.filter(|bottom| bottom.converged).map_or(2.0, |bottom| 2.0 - (bottom.value - bottom.error).max(0.0));
    Ok(Interval { low, high: if spectra.graph.has_flat_spectrum() { low } else { high.max(low) } })
}

/// The span of L, likewise.
fn laplacian_interval(spectra: &Spectra) -> Result<Interval> {
    let (low, top) = (spectra.laplacian_low()?.value, spectra.laplacian_high()?);
    Ok(Interval { low, high: if spectra.graph.has_flat_spectrum() { low } else { (top.value + top.error).max(low) } })
}

fn admm(spectra: &Spectra, whole: bool) -> Result<Tuned> {
    let (optimum, gap) = (admm_optimum(spectra)?, spectra.walk_gap()?.value);
    let mut omegas = if whole || Pencil::Walk.mode_count(&spectra.graph) == 0 {
        spectra.all_values(Pencil::Walk)?.iter().map(omega_of).collect()
    } else {
        sample_range(gap, spectra.walk_bottom()?.value, BOUND_SAMPLES)
    };
    omegas.extend(spectra.graph.is_bipartite().then(|| Omega::from_complement(0.0)));
    let case = |factor: f64| {
        // The table's parameters stop changing at a gap of 1.
        let told = (factor * gap).min(gap.max(1.0));
        let parameters = if told == gap { optimum.parameters } else { admm_for_gap(spectra, told)? };
        Result::Ok(WorstCase {
            decays: omegas.iter().map(|&omega| Decay::admm(omega, parameters)).collect(),
            exact: whole,
        })
    };
    let AdmmParameters { rho, gamma } = optimum.parameters;
    Ok(Tuned {
        method: AveragingMethod::Admm,
        parameters: MethodParameters { rho: Some(rho), gamma: Some(gamma), ..Default::default() },
        gap: optimum.gap,
        mean: Mean::DegreeWeighted,
        top_margin: None,
        cases: [case(TOLD[0])?, case(TOLD[1])?, case(TOLD[2])?],
    })
}

/// What the tuning table would give on this graph if δ were `gap`.
fn admm_for_gap(spectra: &Spectra, gap: f64) -> Result<AdmmParameters> {
    let top = Omega::from_gap(gap);
    if counts(&spectra.graph).surplus() > 0 || gap > 1.0 {
        return Ok(table::with_surplus(top).parameters);
    }
    let bottom = if spectra.graph.is_bipartite() { Omega::from_complement(gap) } else { omega_bar(spectra)? };
    Ok(table::without_surplus(top, bottom).parameters)
}

/// For the methods other than ADMM, |pₜ| is largest at an end of the spectrum. `decays` is given what the method is told.
fn at_the_ends(truth: Interval, decays: impl Fn(Interval) -> Vec<Decay>) -> [WorstCase; 3] {
    let told = |factor: f64| Interval { low: (factor * truth.low).min(truth.high), ..truth };
    TOLD.map(|factor| WorstCase { decays: decays(told(factor)), exact: true })
}

fn best_constant(spectra: &Spectra) -> Result<Tuned> {
    let (best, truth) = (gd_optimum(spectra)?, laplacian_interval(spectra)?);
    // The step is 2/(low + high), so the top decays as the low end that the method was told would.
    let decays = |told: Interval| {
        let step = if told.low == truth.low { best.alpha } else { told.constant_step() };
        vec![Decay::constant_step(step, truth.low), Decay::constant_step(step, told.low)]
    };
    Ok(Tuned {
        method: AveragingMethod::Gd,
        parameters: MethodParameters { alpha: Some(best.alpha), ..Default::default() },
        gap: best.gap,
        mean: Mean::Plain,
        top_margin: Some(truth.top_margin()),
        cases: at_the_ends(truth, decays),
    })
}

fn unit_step(truth: Interval) -> Tuned {
    Tuned {
        method: AveragingMethod::Metropolis,
        parameters: MethodParameters::default(),
        gap: truth.low.min(2.0 - truth.high).min(1.0),
        mean: Mean::Plain,
        top_margin: None,
        cases: at_the_ends(truth, |_| {
            vec![Decay::constant_step(1.0, truth.low), Decay::constant_step(1.0, truth.high)]
        }),
    }
}

fn heavy_ball(method: AveragingMethod, mean: Mean, truth: Interval) -> Tuned {
    let (step, momentum) = truth.heavy_ball();
    Tuned {
        method,
        parameters: MethodParameters { alpha: Some(step), beta: Some(momentum), ..Default::default() },
        gap: truth.accelerated_gap(),
        mean,
        top_margin: Some(truth.top_margin()),
        cases: at_the_ends(truth, |told| vec![Decay::heavy_ball(told, truth.low), Decay::heavy_ball(told, truth.high)]),
    }
}

fn chebyshev(method: AveragingMethod, mean: Mean, truth: Interval) -> Tuned {
    Tuned {
        method,
        parameters: MethodParameters { low: Some(truth.low), high: Some(truth.high), ..Default::default() },
        gap: truth.accelerated_gap(),
        mean,
        top_margin: Some(truth.top_margin()),
        // |pₜ| is the same at both ends of the interval that the method was told.
        cases: at_the_ends(truth, |told| vec![Decay::chebyshev(told, truth.low.min(told.low))]),
    }
}
