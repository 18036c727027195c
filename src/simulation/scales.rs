//! The eigenvalues that set default parameters and predicted rates. Only those that the plan needs are computed.

use super::{Algorithm, Options, Problem};
use crate::graph::{Graph, RawGraph};
use crate::linalg::Dense;
use crate::linalg::native::symmetric_eigenvalues;
use crate::spectrum::{Solver, Spectra};
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::{GraphCounts, Omega, eigenvalues};
use crate::tuning::AdmmTuning;
use crate::tuning::optimum::{admm_optimum, counts, omega_bar, omega_star};

/// Up to this many agents a dense eigenproblem takes about a second.
const DENSE_AGENTS: usize = 2000;
const PLANNED: &str = "computed for each algorithm that uses it";

/// The least nonzero and the greatest eigenvalue of a Laplacian.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub low: f64,
    pub high: f64,
}

impl Ends {
    /// A step from a greatest eigenvalue that is slightly too small can diverge, so that one is an upper bound.
    fn of(spectra: &Spectra) -> Result<Self> {
        let high = spectra.laplacian_high()?;
        Ok(Self { low: spectra.laplacian_low()?.value, high: high.value + high.error })
    }

    /// χ.
    pub(super) fn ratio(self) -> f64 {
        (self.low / self.high).min(1.0)
    }
}

#[derive(Default)]
pub(super) struct Scales {
    laplacian: Option<Ends>,
    line: Option<Ends>,
    line_signless_low: Option<f64>,
    tuned: Option<AdmmTuning>,
    /// What the rate at other parameters depends on.
    walk: Option<(GraphCounts, Vec<Omega>)>,
    pub warnings: Vec<String>,
}

impl Scales {
    pub(super) fn measure(graph: &Graph, algorithms: &[Algorithm], options: &Options) -> Result<Self> {
        use Algorithm::{Admm2, Admm3, Gd, Msda1, Msda2, Msda3, Xfilter};
        let spectra_of = |graph: &Graph| Spectra::new(graph, Solver::Auto, options.seed, &options.progress);
        let (spectra, mut scales) = (spectra_of(graph), Self::default());
        let is_canonical = options.summary(graph).name == Problem::Canonical;
        let has = |wanted: &[Algorithm]| algorithms.iter().any(|algorithm| wanted.contains(algorithm));
        if has(&[Gd]) || (is_canonical && algorithms.iter().any(|algorithm| algorithm.is_consensus_form())) {
            scales.laplacian = Some(Ends::of(&spectra)?);
        }
        if is_canonical && has(&[Admm3]) {
            scales.tuned = Some(admm_optimum(&spectra)?.into());
            if options.search.is_some() || options.settings.iter().any(|setting| setting.applies_to(Admm3)) {
                let omegas = if graph.edge_count() == 1 {
                    Vec::new()
                } else {
                    vec![omega_star(&spectra)?, omega_bar(&spectra)?]
                };
                scales.walk = Some((counts(graph), omegas));
            }
        }
        scales.warnings.extend(spectra.unresolved());
        if has(&[Msda1, Msda2, Msda3, Admm2, Xfilter]) {
            let line = line_graph(graph)?;
            let spectra = spectra_of(&line);
            scales.line = Some(Ends::of(&spectra)?);
            scales.line_signless_low = has(&[Admm2]).then(|| signless_low(&spectra)).transpose()?;
            scales.warnings.extend(spectra.unresolved().map(|warning| format!("on the line graph, {warning}")));
        }
        Ok(scales)
    }

    pub(super) fn laplacian(&self) -> Ends {
        self.laplacian.expect(PLANNED)
    }

    /// w₂ and w_max, of the line graph.
    pub(super) fn line(&self) -> Ends {
        self.line.expect(PLANNED)
    }

    /// The least eigenvalue of the line graph's degrees plus its adjacency matrix.
    pub(super) fn line_signless_low(&self) -> f64 {
        self.line_signless_low.expect(PLANNED)
    }

    /// ρ* and γ*.
    pub(super) fn admm_optimum(&self) -> (f64, f64) {
        self.tuned.as_ref().map(|tuned| (tuned.rho, tuned.gamma)).expect(PLANNED)
    }

    pub(super) fn admm_rate(&self, rho: f64, gamma: f64) -> f64 {
        match &self.tuned {
            Some(tuned) if (tuned.rho, tuned.gamma) == (rho, gamma) => tuned.rate,
            _ => {
                let (shape, omegas) = self.walk.as_ref().expect(PLANNED);
                eigenvalues::rate(*shape, omegas, AdmmParameters { rho, gamma })
            }
        }
    }
}

/// The graph of the agents: edges are joined if they share a node.
fn line_graph(graph: &Graph) -> Result<Graph> {
    let mut raw = RawGraph::numbered("the line graph", graph.edge_count(), 0)?;
    for ends in (0..graph.node_count()).map(|node| graph.adjacency().ends_at(node)) {
        for (position, &end) in ends.iter().enumerate() {
            raw.edges.extend(ends[..position].iter().map(|&earlier| [earlier / 2, end / 2]));
        }
    }
    raw.into_graph(true)
}

/// On a large graph this is the lower bound d_min·(1 + ω̄), which keeps ADMM2's default step stable.
fn signless_low(spectra: &Spectra) -> Result<f64> {
    let (graph, size) = (&spectra.graph, spectra.graph.node_count());
    if graph.is_bipartite() {
        return Ok(0.0);
    }
    if size > DENSE_AGENTS {
        return Ok(graph.degree_range().0 * spectra.walk_bottom()?.value);
    }
    let mut matrix = Dense::zeros(size, size);
    for (i, j) in graph.edges() {
        [(i, i), (i, j), (j, i), (j, j)].into_iter().for_each(|entry| matrix[entry] += 1.0);
    }
    Ok(symmetric_eigenvalues(matrix)?[0])
}
