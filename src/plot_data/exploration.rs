//! What the interactive page is given: the walk's measured modes, from which it computes T_A's eigenvalues.

use super::circle::{Circle, circle};
use super::options::PlotOptions;
use super::sketch::{Sketch, poles, to_unit_peak};
use crate::graph::Graph;
use crate::measurements::Measurements;
use crate::settings::check_positions;
use crate::spectrum::modes::{Modes, Pencil};
use crate::support::error::{Error, Result};
use crate::support::message::OptionName;
use crate::theory::Omega;
use crate::theory::tuning::Optimum;
use crate::tuning::optimum::{gd_optimum, omega_bar, omega_bar_matters, omega_of};
use crate::tuning::rounds::{RoundCounter, gd_rounds};

pub(crate) const TOLERANCE: f64 = 1e-6;
/// These two bound the page's size: it lists every ω up to the first number of nodes, and every vector up to the second.
const MOST_LISTED: usize = 30_000;
const MOST_WITH_VECTORS: usize = 1000;
/// A larger graph gets `VECTOR_WORK`/n vectors, within `VECTORS`, which bounds the time.
const VECTOR_WORK: usize = 800_000;
const VECTORS: (usize, usize) = (3, 40);
/// A vector with a greater residual is not shown.
const GREATEST_RESIDUAL: f64 = 1e-6;

pub(crate) struct Exploration {
    pub graph: Graph,
    pub optimum: Optimum,
    /// T_A as it was measured at the starting parameters.
    pub start: Circle,
    /// By rising 1 − ω.
    pub omegas: Vec<Omega>,
    /// If `omegas` is not the whole spectrum, the greatest and the least ω that the graph may have.
    pub range: Option<[Omega; 2]>,
    /// Those of the first of `omegas`.
    pub modes: Vec<ShownMode>,
    pub sketch: Sketch,
    /// 1 − τ_G at the step of `start`, if it is resolved, and the rounds if it converges.
    pub gd_gap: Option<f64>,
    pub gd_rounds: Option<u64>,
    pub trouble: Option<String>,
}

pub(crate) struct ShownMode {
    /// From −1 to 1, at the nodes of the sketch.
    pub values: Vec<f64>,
    /// The nodes at which it is greatest and least.
    pub poles: [usize; 2],
}

pub(crate) fn exploration(measurements: &Measurements, options: &PlotOptions) -> Result<Exploration> {
    let (Measurements { spectra, settings, .. }, graph) = (measurements, measurements.graph());
    let unused = [
        (!options.rhos.is_empty()).then_some(OptionName::Rho),
        settings.admm_matrix.as_ref().map(|_| OptionName::AdmmMatrix),
    ];
    if let Some(option) = unused.into_iter().flatten().next() {
        return Err(Error::refused(option, "the interactive page starts from one ρ and γ of the paper's ADMM"));
    }
    check_positions(graph, options.positions.as_deref())?;
    let (start, trouble) = measurements.in_any_numbering(circle)?;
    let (n, counter) = (graph.node_count(), RoundCounter::new(spectra, settings.solver, TOLERANCE)?);
    let (counted, is_whole) = (counter.omegas(), counter.exact && n <= MOST_LISTED);
    let wanted = if is_whole && n <= MOST_WITH_VECTORS { n } else { (VECTOR_WORK / n).clamp(VECTORS.0, VECTORS.1) };
    let Modes { modes, vectors } = match is_whole && n <= MOST_WITH_VECTORS {
        true => spectra.all_modes(Pencil::Walk)?.clone(),
        false => spectra.lowest_modes(Pencil::Walk, wanted, false)?.found,
    };
    let shown = modes.iter().take(wanted).take_while(|mode| mode.residual <= GREATEST_RESIDUAL).count();
    let range = counted.first().zip(counted.last()).filter(|_| !is_whole).map(|(&top, &bottom)| [top, bottom]);
    let mut omegas = counted.to_vec();
    if let Some([top, _]) = range {
        omegas = [top].into_iter().chain(modes[..shown].iter().skip(1).map(omega_of)).collect();
        let is_missing = shown < Pencil::Walk.mode_count(graph) && omega_bar_matters(spectra)?;
        omegas.extend(is_missing.then(|| omega_bar(spectra)).transpose()?);
    }
    settings.progress.stage("drawing")?;
    let scaled = Vec::from_iter((0..shown).map(|index| to_unit_peak(vectors.column(index))));
    let ends = Vec::from_iter(scaled.iter().map(|mode| poles(mode)));
    let sketch = Sketch::new(graph, options.positions.as_deref(), settings.seed, ends.as_flattened());
    let on_sketch = |(mode, poles): (&Vec<f64>, _)| ShownMode {
        values: sketch.nodes.iter().map(|&node| mode[node]).collect(),
        poles,
    };
    let gd_gap = match settings.alpha {
        Some(_) => start.gd.rate.map(|rate| 1.0 - rate),
        None => Some(gd_optimum(spectra)?.gap),
    };
    Ok(Exploration {
        graph: graph.clone(),
        optimum: measurements.optimum()?,
        start,
        omegas,
        range,
        modes: scaled.iter().zip(ends).map(on_sketch).collect(),
        sketch,
        gd_gap,
        gd_rounds: gd_gap.filter(|&gap| gap > 0.0).map(|gap| gd_rounds(gap, TOLERANCE)),
        trouble: trouble.or_else(|| spectra.unresolved()),
    })
}
