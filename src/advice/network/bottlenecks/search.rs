//! Finds the worst failures, and measures each on what it leaves.

use rayon::prelude::*;

use super::failure::Failure;
use super::inertia::Inertia;
use super::result::{BottleneckOptions, Bottlenecks, Cut, FailedLink, FailedNode, Slowdown};
use super::screen::Screen;
use crate::advice::network::result::Performance;
use crate::graph::{Graph, Separators};
use crate::linalg::native::with_serial_blas;
use crate::measurements::SlowMode;
use crate::spectrum::modes::Pencil;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::error::{Error, Result};
use crate::support::parameters::AdmmParameters;
use crate::theory::Omega;
use crate::theory::tuning::with_surplus;
use crate::tuning::Fastest;
use crate::tuning::optimum::{admm_optimum, counts};
use crate::tuning::rounds::{RoundCounter, check_tolerance};

/// Every failure is solved afresh if their number times the cube of the nodes is at most this.
const MOST_FOR_ALL: f64 = 3e8;
/// Up to this many nodes, each failure that is not solved is shown to be no worse than those listed.
const MOST_FOR_INERTIA: usize = 1200;
/// Beside those that are wanted, this many of a screen's best candidates are solved.
const SPARE_CANDIDATES: usize = 15;
const CUT_SUSPECTS: usize = 3;
/// A failure must lower δ by this share more to displace one that is listed.
const TIE: f64 = 1e-7;

pub(crate) fn bottlenecks(spectra: &GraphSpectra, solver: Solver, options: &BottleneckOptions) -> Result<Bottlenecks> {
    let (graph, tolerance) = (&spectra.graph, check_tolerance(options.tolerance)?);
    if options.top == 0 {
        return Err(Error::argument("the number of failures", 0, "at least 1"));
    }
    let slow_mode = SlowMode::new(spectra, options.positions.as_deref())?;
    let (n, m, Separators { is_bridge, is_cut_node }) = (graph.node_count(), graph.edge_count(), graph.separators());
    let links = Vec::from_iter((0..m).filter(|&edge| !is_bridge[edge]).map(Failure::Link));
    // One node alone has no δ.
    let nodes = Vec::from_iter((0..n).filter(|&node| !is_cut_node[node] && n > 2).map(Failure::Node));
    let (search, cut) = (Search::new(spectra, solver, options.top)?, Cut::along(&slow_mode));
    let suspects = heaviest_of(&cut, graph);
    let [links, nodes] = [links, nodes].map(|failures| with_serial_blas(|| search.worst(failures, &suspects)));
    let (links, nodes, screened) = (links?, nodes?, search.screen.is_some() && search.inertia.is_none());

    // The whole spectrum of each failure would take longer than all the rest.
    let solver_after = if screened && solver == Solver::Auto { Solver::Extremal } else { solver };
    let measure = |&failure: &Failure| {
        let after = GraphSpectra::new(&failure.remains(graph)?, solver_after, spectra.seed, &spectra.progress);
        Measured::new(&after, solver_after, tolerance)
    };
    let intact = Measured::new(spectra, solver, tolerance)?;
    let failed: Vec<Measured> =
        with_serial_blas(|| links.par_iter().chain(&nodes).map(measure).collect::<Result<_>>())?;
    let all = || failed.iter().chain([&intact]);
    let worst = all().map(|each| each.tuned).min_by(|a, b| a.walk_gap.total_cmp(&b.walk_gap)).unwrap_or(intact.tuned);
    // A ring less a link is a tree, whose best γ is 2. That would not converge on the ring.
    let safe = if counts(graph).surplus() > 0 {
        with_surplus(Omega::from_gap(worst.walk_gap)).parameters
    } else {
        parameters(worst)
    };
    let worst_case = |at: AdmmParameters| Fastest {
        rho: at.rho,
        gamma: at.gamma,
        rounds: all().map(|each| each.counter.rounds(at)).fold(0, u64::max),
    };
    // δ alone does not set the rounds, so on a small graph the intact network's parameters may do better.
    let (safe, unchanged) = (worst_case(safe), worst_case(parameters(intact.tuned)));
    let safe = if unchanged.rounds < safe.rounds { unchanged } else { safe };

    let name = |node: usize| graph.node_name(node).into_owned();
    let ends = |edge: usize| graph.edge_pairs()[edge].map(|node| node as usize);
    let link = |edge: usize| ends(edge).map(name);
    let (mut failed_links, mut failed_nodes) = (Vec::new(), Vec::new());
    for (&failure, Measured { tuned, counter, .. }) in links.iter().chain(&nodes).zip(&failed) {
        let after = Slowdown {
            walk_gap: tuned.walk_gap,
            rounds: counter.rounds(parameters(intact.tuned)),
            rounds_retuned: tuned.rounds,
        };
        match failure {
            Failure::Link(edge) => failed_links.push(FailedLink { link: link(edge), ends: ends(edge), after }),
            Failure::Node(node) => failed_nodes.push(FailedNode { node: name(node), number: node, after }),
        }
    }
    let after_failure = failed.iter().find_map(|each| Some(format!("after a failure, {}", each.unresolved.as_ref()?)));
    let warnings = Vec::from_iter(intact.unresolved.clone().into_iter().chain(after_failure));
    Ok(Bottlenecks {
        graph: graph.summary(),
        tolerance,
        intact: intact.tuned,
        cut,
        bridges: (0..m).filter(|&edge| is_bridge[edge]).map(link).collect(),
        cut_nodes: (0..n).filter(|&node| is_cut_node[node]).map(name).collect(),
        links: failed_links,
        nodes: failed_nodes,
        safe,
        screened,
        rounds_exact: all().all(|each| each.counter.exact),
        converged: warnings.is_empty(),
        warnings,
        slow_mode,
    })
}

/// The heaviest links of the cut, and their ends. Where δ is so small that rounding blinds the screen, they matter most.
fn heaviest_of(cut: &Cut, graph: &Graph) -> Vec<Failure> {
    let between =
        |&[i, j]: &[usize; 2]| graph.incident(i).find(|&(other, _)| other == j).map(|(_, edge)| (edge, [i, j]));
    let mut links = Vec::from_iter(cut.ends.iter().filter_map(between));
    links.sort_by(|a, b| graph.weight(b.0).total_cmp(&graph.weight(a.0)));
    links
        .iter()
        .take(CUT_SUSPECTS)
        .flat_map(|&(edge, [i, j])| [Failure::Link(edge), Failure::Node(i), Failure::Node(j)])
        .collect()
}

/// ADMM on one graph.
struct Measured {
    tuned: Performance,
    counter: RoundCounter,
    unresolved: Option<String>,
}

impl Measured {
    fn new(spectra: &GraphSpectra, solver: Solver, tolerance: f64) -> Result<Self> {
        let counter = RoundCounter::new(spectra, solver, tolerance)?;
        let tuned = Performance::new(spectra.walk_gap()?.value, admm_optimum(spectra)?, &counter);
        Ok(Self { tuned, counter, unresolved: spectra.unresolved() })
    }
}

fn parameters(tuned: Performance) -> AdmmParameters {
    AdmmParameters { rho: tuned.rho, gamma: tuned.gamma }
}

struct Search<'a> {
    spectra: &'a GraphSpectra,
    solver: Solver,
    top: usize,
    screen: Option<Screen<'a>>,
    inertia: Option<Inertia<'a>>,
}

impl<'a> Search<'a> {
    fn new(spectra: &'a GraphSpectra, solver: Solver, top: usize) -> Result<Self> {
        let graph: &Graph = &spectra.graph;
        let (n, m) = (graph.node_count(), graph.edge_count());
        let is_small = (n + m) as f64 * (n as f64).powi(3) <= MOST_FOR_ALL;
        let screen = (!is_small)
            .then(|| with_serial_blas(|| Screen::new(graph, spectra.seed, &spectra.progress)))
            .transpose()?;
        let modes = (!is_small && n <= MOST_FOR_INERTIA).then(|| spectra.all_modes(Pencil::Walk)).transpose()?;
        Ok(Self { spectra, solver, top, screen, inertia: modes.map(|modes| Inertia::new(graph, modes)) })
    }

    /// Each of `failures` with its δ by `walk_gap`, worst first.
    fn ranked(
        &self,
        stage: &str,
        failures: &[Failure],
        walk_gap: impl Fn(Failure) -> Result<f64> + Sync,
    ) -> Result<Vec<(f64, Failure)>> {
        self.spectra.progress.stage(stage)?;
        let rank = |&failure: &Failure| self.spectra.progress.check().and_then(|()| Ok((walk_gap(failure)?, failure)));
        let mut ranked = failures.par_iter().map(rank).collect::<Result<Vec<_>>>()?;
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(ranked)
    }

    fn solve(&self, failure: Failure) -> Result<f64> {
        let GraphSpectra { graph, seed, progress, .. } = self.spectra;
        Ok(GraphSpectra::new(&failure.remains(graph)?, self.solver, *seed, &progress.silent()).walk_gap()?.value)
    }

    /// The `suspects` among them are solved whatever the screen says.
    fn worst(&self, mut failures: Vec<Failure>, suspects: &[Failure]) -> Result<Vec<Failure>> {
        let mut unsolved = Vec::new();
        if let Some(screen) = &self.screen {
            let ranked =
                self.ranked("screening the failures", &failures, |failure| Ok(screen.walk_gap_after(failure)))?;
            failures = ranked.into_iter().map(|(_, failure)| failure).collect();
            unsolved = failures.split_off(self.top.saturating_add(SPARE_CANDIDATES).min(failures.len()));
            failures.extend(unsolved.extract_if(.., |failure| suspects.contains(failure)));
        }
        let mut worst = self.ranked("solving the failures", &failures, |failure| self.solve(failure))?;
        worst.truncate(self.top);
        for (inertia, failure) in
            self.inertia.iter().flat_map(|inertia| unsolved.iter().map(move |&failure| (inertia, failure)))
        {
            self.spectra.progress.check()?;
            if inertia.falls_below(failure, (1.0 - TIE) * worst[self.top - 1].0)? {
                let walk_gap = self.solve(failure)?;
                worst.insert(worst.partition_point(|&(other, _)| other <= walk_gap), (walk_gap, failure));
                worst.pop();
            }
        }
        Ok(worst.into_iter().map(|(_, failure)| failure).collect())
    }
}
