//! The eigenvalues that `circle` and `sweep` show.

use num_complex::Complex64;

use super::ShownParameters;
use super::shown_parameters::Checked;
use crate::linalg::vector::largest;
use crate::measurements::Measurements;
use crate::operators::OperatorForm;
use crate::spectrum::arnoldi::Copies;
use crate::spectrum::extremes::ExtremeModes;
use crate::spectrum::modes::{Mode, Pencil};
use crate::spectrum::{Budget, MeasuredSpectrum, Request, Solver, blocks};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::Omega;
use crate::theory::blocks::{block, scalars};
use crate::theory::eigenvalues::{pair, unpaired};
use crate::tuning::optimum::{counts, omega_of};

/// How many modes of the walk are shown from each end, on a graph too large for all.
const END_MODES: usize = 4;

/// A measured spectrum, whole or partial.
pub(crate) struct Dots {
    /// The distinct values, with their multiplicities.
    pub values: Vec<(Complex64, usize)>,
    /// The operator's size.
    pub total: usize,
    pub rate: f64,
}

impl Dots {
    pub(super) fn of(measured: &MeasuredSpectrum) -> Self {
        let values = measured.groups.iter().map(|group| (group.value, group.multiplicity)).collect();
        Self { values, total: measured.dimension, rate: measured.rate() }
    }

    pub(crate) fn seen(&self) -> usize {
        self.values.iter().map(|&(_, copies)| copies).sum()
    }

    pub(crate) fn distinct(&self) -> impl Iterator<Item = Complex64> + Clone {
        self.values.iter().map(|&(value, _)| value)
    }
}

pub(crate) struct Circle {
    pub setting: ShownParameters,
    pub alpha: f64,
    pub form: OperatorForm,
    pub admm: Dots,
    pub gd: Dots,
    /// The centre and radius of the circle that the pairs should lie on.
    pub predicted: Option<(f64, f64)>,
    /// The predicted 1, 1 − γ, 1 − γρ/(2+ρ) and 1 − 2γ/(2+ρ), with multiplicities that may be 0.
    pub unpaired: [(f64, usize); 4],
}

/// With `Budget::Seconds`, exactly the eigenvalues that the claims are judged on.
pub(crate) fn circle(measurements: &Measurements, budget: Budget) -> Result<Checked<Circle>> {
    let (solver, admm, on_its_own);
    (solver, admm) = (measurements.solver_for(Request::Admm(budget))?, measurements.admm()?);
    let measured = if solver == measurements.solver()? && (budget, solver) != (Budget::Picture, Solver::Extremal) {
        &measurements.observed()?.measured
    } else {
        on_its_own = measurements.observe_with(admm, solver, (Copies::Ignored(2), budget), |structure| {
            let measure = |walk: &[Mode]| blocks::measure(measurements.graph(), structure, admm.scale(), walk, solver);
            match solver {
                Solver::Blocks => measurements.spectra.all_values(Pencil::Walk).map(measure),
                _ => end_modes(measurements).map(|ends| ends.qualify(measure(&ends.found.modes))),
            }
        })?;
        &on_its_own.measured
    };
    let gd = measurements.observed_gd()?;
    let circle = Circle {
        setting: ShownParameters::of(measurements)?,
        alpha: gd.alpha,
        form: admm.form,
        admm: Dots::of(measured),
        gd: Dots::of(&gd.measured),
        predicted: predicted_circle(admm.parameters),
        unpaired: unpaired(counts(measurements.graph()), admm.parameters),
    };
    Ok((circle, measured.quality.trouble().or(gd.measured.quality.trouble()).map(str::to_owned)))
}

fn end_modes(measurements: &Measurements) -> Result<ExtremeModes> {
    measurements.spectra.several(Pencil::Walk, END_MODES, true)
}

/// The pair of ω = 0 is the circle's top and bottom. For ρ ≥ 2 there is no circle.
fn predicted_circle(parameters: AdmmParameters) -> Option<(f64, f64)> {
    let [top, _] = pair(Omega::from_gap(1.0), parameters);
    (top.im != 0.0).then_some((top.re, top.im.abs()))
}

pub(crate) struct Sweep {
    /// The tuned ρ, and the γ of every step.
    pub setting: ShownParameters,
    /// Whether every mode of the walk is there.
    pub complete: bool,
    pub steps: Vec<Step>,
}

pub(crate) struct Step {
    /// ρ over its tuned value.
    pub factor: f64,
    /// The pair of ω*. One edge has none.
    pub slow_pair: Vec<Complex64>,
    /// All but that pair and 1.
    pub others: Vec<Complex64>,
    pub rate: f64,
    pub predicted: Option<(f64, f64)>,
}

pub(crate) fn sweep(measurements: &Measurements) -> Result<Checked<Sweep>> {
    const FACTORS: [f64; 6] = [0.25, 0.5, 0.8, 1.0, 1.25, 1.6];
    let (graph, setting) = (measurements.graph(), ShownParameters::of(measurements)?);
    let is_whole = measurements.solver_for(Request::Nodes(Budget::Picture))?.finds_everything();
    let ends = (!is_whole).then(|| end_modes(measurements)).transpose()?;
    let modes = ends
        .as_ref()
        .map_or_else(|| measurements.spectra.all_values(Pencil::Walk), |ends| Ok(&ends.found.modes[..]))?;
    let step = |factor: f64| {
        let parameters = AdmmParameters { rho: factor * setting.parameters.rho, ..setting.parameters };
        let mut pairs = modes.iter().map(|mode| block(omega_of(mode), parameters).schur_form().values);
        let slow_pair: Vec<Complex64> = pairs.next().into_iter().flatten().collect();
        let others: Vec<Complex64> =
            pairs.flatten().chain(scalars(counts(graph), parameters).map(Into::into)).collect();
        let rate = largest(slow_pair.iter().chain(&others).map(|value| value.norm()));
        Step { factor, slow_pair, others, rate, predicted: predicted_circle(parameters) }
    };
    let complete = modes.len() == Pencil::Walk.mode_count(graph);
    let trouble = ends.as_ref().filter(|ends| !ends.converged).map(|_| "the eigensolver met its iteration cap".into());
    Ok((Sweep { setting, complete, steps: FACTORS.map(step).into() }, trouble))
}
