//! Each comparison fails on something wrong that no user's matrix can stand in for.

use num_complex::Complex64;

use super::evidence::{Check, Relation};
use super::judgement::Judgement;
use super::prediction::Disc;
use super::trial_run::Iteration;
use super::tuning::MeasuredRate;
use super::{Claim, ClaimId, Claims, Verdict, gd_spectrum, lifting, matching, speedup, stochasticity, tuning};
use crate::graph::Graph;
use crate::lifting::Lifted;
use crate::measurements::{MeasuredGd, Measurements};
use crate::operators::{Admm, OperatorForm, gradient_step};
use crate::settings::Settings;
use crate::spectrum::modes::{Mode, Pencil};
use crate::spectrum::nodes::NodeOperator;
use crate::spectrum::{ComputedValue, Origin, Solver};
use crate::support::parameters::AdmmParameters;
use crate::theory::tuning::Optimum;
use crate::tuning::optimum::{counts, omega_of};

fn family(name: &str) -> Graph {
    Graph::family(name, 0).unwrap()
}

fn failed(checks: &[Check]) -> Vec<&'static str> {
    checks.iter().filter(|check| !check.passed).map(|check| check.quantity).collect()
}

fn claim(measurements: &Measurements, id: ClaimId) -> Claim {
    Claims::new(measurements).judge(id).unwrap()
}

/// The failed checks of a claim, when `spoil` has changed T_G.
fn with_wrong_gd(
    name: &str,
    settings: Settings,
    id: ClaimId,
    spoil: impl Fn(&Graph, f64) -> sprs::CsMat<f64>,
) -> Vec<&'static str> {
    let (graph, measurements) = (&family(name), Measurements::new(&family(name), settings));
    let (alpha, modes) = (measurements.alpha().unwrap(), measurements.modes(Pencil::Laplacian).unwrap());
    let operator = NodeOperator::new(graph, spoil(graph, alpha), Pencil::Laplacian);
    let gd = MeasuredGd::new(alpha, operator, modes, measurements.solver().unwrap(), &measurements.spectra);
    assert!(measurements.measured_gd.set(gd.unwrap()).is_ok());
    let claim = claim(&measurements, id);
    assert_ne!(claim.verdict, Verdict::Holds);
    failed(&claim.evidence.checks)
}

fn one_entry_off(graph: &Graph, alpha: f64) -> sprs::CsMat<f64> {
    let mut matrix = gradient_step(graph, |_| alpha);
    matrix.data_mut()[0] += 1e-9;
    matrix
}

#[test]
fn gd_spectrum_fails_on_a_wrong_entry_or_step() {
    let with = |solver, spoil: fn(&Graph, f64) -> _| {
        with_wrong_gd("path:6", Settings { solver, ..Settings::default() }, ClaimId::GdSpectrum, spoil)
    };
    let (values, entries) =
        (["1 − αλ₂ in T_G", "an eigenvalue of T_G"], ["departure of T_G from a·I + b·L", "a in T_G = a·I + b·L"]);
    for solver in [Solver::Dense, Solver::Blocks, Solver::Extremal] {
        assert_eq!(with(solver, one_entry_off), [values, entries].concat());
        assert_eq!(
            with(solver, |graph, alpha| gradient_step(graph, |_| alpha + 1e-9)),
            [&values[..], &["b in T_G = a·I + b·L"]].concat()
        );
    }
    // Only LAPACK on T_G itself sees what an entry in the middle does to the eigenvalues.
    let in_middle = |graph: &Graph, alpha: f64| gradient_step(graph, |node| alpha + if node == 3 { 1e-9 } else { 0.0 });
    assert_eq!((with(Solver::Dense, in_middle).len(), with(Solver::Blocks, in_middle)), (3, vec![entries[0]]));
}

#[test]
fn the_degree_inequalities_fail_on_a_wrong_laplacian() {
    let measurements = Measurements::new(&family("ring:8"), Settings::default());
    let [laplacian, walk] = [Pencil::Laplacian, Pencil::Walk].map(|pencil| measurements.modes(pencil).unwrap());
    let scaled = |factor: f64| {
        let modes: Vec<Mode> = laplacian.iter().map(|&mode| Mode { value: factor * mode.value, ..mode }).collect();
        failed(&gd_spectrum::degree_inequalities(measurements.graph(), &modes, walk))
    };
    assert_eq!(scaled(1.0), [""; 0]);
    assert_eq!(scaled(1.0 + 1e-9), ["λ against d_max(1 − ω)", "λ_max against 2·d_max"]);
    assert_eq!(scaled(1.0 - 1e-9), ["λ against d_min(1 − ω)"]);
    assert!(scaled(0.49).contains(&"λ_max against d_max"));
}

#[test]
fn convergence_fails_on_a_wrong_t_g() {
    assert!(
        with_wrong_gd("path:6", Settings::default(), ClaimId::Convergence, one_entry_off)
            .contains(&"eigenvalue 1 of T_G")
    );
    let too_long = |graph: &Graph, alpha: f64| gradient_step(graph, |_| 1.01 * alpha);
    assert_eq!(
        with_wrong_gd("ring:40", Settings::default(), ClaimId::Convergence, too_long),
        ["rate of T_G", "growth in a GD run"]
    );
}

#[test]
fn convergence_fails_on_a_wrong_gap_that_is_below_rounding() {
    let settings = Settings { alpha: Some(1e-20), ..Settings::default() };
    let failed =
        with_wrong_gd("house", settings, ClaimId::Convergence, |graph, _| gradient_step(graph, |_| 1.000001e-20));
    assert_eq!(failed, ["1 − rate of T_G"]);
}

#[test]
fn convergence_fails_on_a_diverging_t_a() {
    let graph = family("petersen");
    let admm_matrix = Some(crate::operators::assemble_admm(&graph, AdmmParameters { rho: 1.0, gamma: 2.001 }));
    let settings = Settings { rho: Some(1.0), gamma: Some(1.999), admm_matrix, ..Settings::default() };
    let claim = claim(&Measurements::new(&graph, settings), ClaimId::Convergence);
    assert_eq!(failed(&claim.evidence.checks), ["rate of T_A", "growth in an ADMM run"]);
}

#[test]
fn a_run_refutes_a_wrong_rate_unless_it_is_too_short() {
    // The rate of this T_G is 1/2.
    let matrix = gradient_step(&family("complete:4"), |_| 0.125);
    let run = |rate: f64, cost: f64| {
        let iteration = Iteration {
            operator: &matrix,
            weights: None,
            cost,
            rate: Some(rate),
            rate_error: 0.0,
            departure: 0.0,
            rounding: 0.0,
        };
        iteration.compare("run", iteration.run(0)).map(|check| check.passed)
    };
    assert_eq!([run(0.5, 16.0), run(0.55, 16.0), run(0.45, 16.0)], [Some(true), Some(false), Some(false)]);
    assert_eq!(run(0.55, 1e9), None);
}

#[test]
fn a_jordan_pair_may_split_but_not_drift() {
    let disc = |partner| Disc { centre: 0.5.into(), radius: 1e-7, count: 1, error: 1e-14, departure: 1.0, partner };
    let compare = |offsets: [f64; 2]| {
        let found = offsets.map(|offset| ComputedValue::new(Complex64::from(0.5 + offset), 0.0, 0.0, Origin::Constant));
        failed(&matching::compare(&[disc(1), Disc { radius: 1e-6, ..disc(0) }], &found))
    };
    assert_eq!(compare([1e-8, -1e-8]), [""; 0]);
    assert_eq!(compare([1e-9, 1e-9]), ["mean of a cluster"]);
    assert_eq!(compare([9e-7, -9e-7]), ["mean square of a cluster"]);
    assert_eq!(compare([0.0, 1e-5]), ["eigenvalues matched", "distance from the prediction"]);
}

/// The failed checks of both claims on the chains, when `spoil` has changed them.
fn with_wrong_chains(spoil: impl Fn(&mut Lifted)) -> Vec<&'static str> {
    let graph = family("house");
    let settings = Settings { rho: Some(1.0), gamma: Some(0.3), ..Settings::default() };
    let measurements = Measurements::new(&graph, settings);
    let mut lifted = Lifted::new(&measurements, None).unwrap();
    spoil(&mut lifted);
    [stochasticity::judge(&lifted).0, lifting::judge(&lifted, "zero").0]
        .iter()
        .flat_map(|j| failed(&j.checks))
        .collect()
}

#[test]
fn the_claims_on_the_chains_fail_on_a_wrong_m_g() {
    assert_eq!(with_wrong_chains(|_| ()), [""; 0]);
    let expected = ["row sums of M_G − 1", "v_GᵀM_G − v_Gᵀ", "merged M_A − M_G", "merged v_A − v_G"];
    assert_eq!(with_wrong_chains(|lifted| lifted.gd_chain.data_mut()[1] += 1e-9), expected);
    assert!(with_wrong_chains(|lifted| lifted.gd_chain.data_mut()[1] = -1e-9).contains(&"negative entries of M_G"));
    let unrelated = with_wrong_chains(|lifted| lifted.entries_against_product = 1e-9);
    assert_eq!(unrelated, ["entries of T_A against its product", "merged M_A − M_G"]);
    assert!(with_wrong_chains(|lifted| lifted.chains.gd_mass[0] += 1e-9).contains(&"merged v_A − v_G"));
}

#[test]
fn stochasticity_fails_on_a_wrong_m_a() {
    let (graph, parameters) = (family("ring:5"), AdmmParameters { rho: 1.0, gamma: 0.3 });
    let mut matrix = crate::operators::assemble_admm(&graph, parameters);
    matrix.insert(0, 1, -1e-9);
    let settings = Settings { rho: Some(1.0), gamma: Some(0.3), admm_matrix: Some(matrix), ..Settings::default() };
    let claim = claim(&Measurements::new(&graph, settings), ClaimId::Stochasticity);
    assert_eq!(
        failed(&claim.evidence.checks),
        ["negatives off M_A's diagonal", "row sums of M_A − 1", "v_AᵀM_A − v_Aᵀ"]
    );
}

#[test]
fn the_search_beats_a_table_that_is_slightly_off() {
    for name in ["house", "path:6", "ring:7"] {
        let measurements = Measurements::new(&family(name), Settings::default());
        let (graph, best) = (measurements.graph(), measurements.optimum().unwrap());
        let measured = |parameters| {
            let rate = measurements.measure_admm(&Admm::new(graph, parameters), Solver::Dense).unwrap().spectrum.rate();
            MeasuredRate { parameters, rate, tolerance: 1e-7 }
        };
        let off = measured(AdmmParameters { rho: 1.000001 * best.parameters.rho, ..best.parameters });
        let row = Optimum { parameters: off.parameters, gap: 1.0 - off.rate.unwrap() };
        let omegas: Vec<_> = measurements.modes(Pencil::Walk).unwrap().iter().map(omega_of).collect();
        let searched = measured(tuning::search(counts(graph), &omegas, best.parameters.rho));
        let judged = |corrected, at, printed| {
            tuning::judge(Judgement::default(), (corrected, at, OperatorForm::Assembled), searched, printed)
        };
        assert_eq!(failed(&judged(row, off, None).0.checks), ["best rate in a search"], "{name}");
        // The same row in the printed table keeps its promise, and is refuted because it is not the best.
        let (judgement, details) = judged(best, measured(best.parameters), Some((row, off)));
        assert_eq!(
            judgement.conclude(ClaimId::Tuning, details, false).evidence.as_printed.unwrap().quantity,
            "best rate of T_A"
        );
    }
}

#[test]
fn the_upper_bound_of_the_speedup_fails_on_a_slightly_slow_t_g() {
    let too_short = |graph: &Graph, alpha: f64| gradient_step(graph, |_| 0.99 * alpha);
    assert_eq!(with_wrong_gd("ring:60", Settings::default(), ClaimId::Speedup, too_short), ["(1 − τ_A)²/(1 − τ_G)"]);
}

#[test]
fn cheegers_inequalities_fail_on_a_wrong_gap() {
    let at = |gap: f64| failed(&speedup::cheeger(gap, 0.5, 1e-14));
    assert_eq!([at(0.125 - 1e-9), at(0.5), at(1.0 + 1e-9)], [vec!["δ against Φ²/2"], vec![], vec!["δ against 2Φ"]]);
}

#[test]
fn a_missing_measurement_passes_no_check() {
    assert!(Relation::ALL.iter().all(|&relation| !Check::new("rate", None, relation, 1.0, 1.0).passed));
}
