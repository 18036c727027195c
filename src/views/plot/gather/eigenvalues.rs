//! The eigenvalues that `circle` and `sweep` show.

use num_complex::Complex64;

use super::{Gathered, Setting};
use crate::analysis::Analysis;
use crate::linalg::vector::largest;
use crate::operators::OperatorForm;
use crate::spectrum::extremes::ExtremeModes;
use crate::spectrum::modes::Pencil;
use crate::spectrum::planes::scalars_at;
use crate::spectrum::{MeasuredSpectrum, Solver, Wanted, blocks, extremal};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::Omega;
use crate::theory::eigenvalues::{pair, unpaired};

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
    pub setting: Setting,
    pub alpha: f64,
    pub form: OperatorForm,
    pub admm: Dots,
    pub gd: Dots,
    /// The centre and radius of the circle that the pairs should lie on.
    pub predicted: Option<(f64, f64)>,
    /// The predicted 1, 1 − γ, 1 − γρ/(2+ρ) and 1 − 2γ/(2+ρ), with multiplicities that may be 0.
    pub unpaired: [(f64, usize); 4],
}

/// With `Wanted::Quickly`, exactly the eigenvalues that the claims are judged on.
pub(crate) fn circle(analysis: &Analysis, wanted: Wanted) -> Result<Gathered<Circle>> {
    let (settings, solver) = (analysis.settings, analysis.settings.solver.for_admm(analysis.graph, wanted)?);
    let (admm, seed, progress) = (analysis.admm()?, settings.seed, &settings.progress);
    let measured = match (wanted, solver) {
        (Wanted::Whole, Solver::Extremal) => &extremal::measure(admm, &end_modes(analysis)?, seed, progress),
        _ if solver == analysis.solver()? => &analysis.observed()?.measured,
        _ => &blocks::measure(admm, analysis.facts.whole(Pencil::Walk)?, seed, progress),
    };
    let gd = analysis.observed_gd()?;
    let circle = Circle {
        setting: Setting::of(analysis)?,
        alpha: gd.alpha,
        form: admm.form,
        admm: Dots::of(measured),
        gd: Dots::of(&gd.measured),
        predicted: predicted_circle(admm.parameters),
        unpaired: unpaired(analysis.facts.shape(), admm.parameters),
    };
    Ok((circle, measured.quality.trouble().or(gd.measured.quality.trouble()).map(str::to_owned)))
}

fn end_modes(analysis: &Analysis) -> Result<ExtremeModes> {
    analysis.facts.end_modes(Pencil::Walk, Some(END_MODES), true)
}

/// The pair of ω = 0 is the circle's top and bottom. For ρ ≥ 2 there is no circle.
fn predicted_circle(parameters: AdmmParameters) -> Option<(f64, f64)> {
    let [top, _] = pair(Omega::from_gap(1.0), parameters);
    (top.im != 0.0).then_some((top.re, top.im.abs()))
}

pub(crate) struct Sweep {
    /// The tuned ρ, and the γ of every step.
    pub setting: Setting,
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

pub(crate) fn sweep(analysis: &Analysis) -> Result<Gathered<Sweep>> {
    const FACTORS: [f64; 6] = [0.25, 0.5, 0.8, 1.0, 1.25, 1.6];
    let (graph, setting) = (analysis.graph, Setting::of(analysis)?);
    let is_whole = analysis.settings.solver.for_nodes(graph, Wanted::Whole).finds_everything();
    let ends = (!is_whole).then(|| end_modes(analysis)).transpose()?;
    let modes = &ends.as_ref().map_or_else(|| analysis.facts.whole(Pencil::Walk), |ends| Ok(&ends.found))?.modes;
    let step = |factor: f64| {
        let parameters = AdmmParameters { rho: factor * setting.parameters.rho, ..setting.parameters };
        let mut pairs = modes.iter().map(|mode| mode.block_at(parameters).schur_form().values);
        let slow_pair: Vec<Complex64> = pairs.next().into_iter().flatten().collect();
        let others: Vec<Complex64> = pairs.flatten().chain(scalars_at(graph, parameters).map(Into::into)).collect();
        let rate = largest(slow_pair.iter().chain(&others).map(|value| value.norm()));
        Step { factor, slow_pair, others, rate, predicted: predicted_circle(parameters) }
    };
    let complete = modes.len() == Pencil::Walk.mode_count(graph);
    let trouble = ends.as_ref().filter(|ends| !ends.converged).map(|_| "the eigensolver met its iteration cap".into());
    Ok((Sweep { setting, complete, steps: FACTORS.map(step).into() }, trouble))
}
