//! Runs the searches, and keeps a change only if a fresh solve shows that it does no harm.

use super::laplacian::{Link, laplacian_of};
use super::result::{ImproveOptions, Improvement, Performance};
use super::{candidates, links, penalties, range};
use crate::graph::Graph;
use crate::linalg::native::with_serial_blas;
use crate::measurements::SlowMode;
use crate::settings::check_positions;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::error::{Error, Result};
use crate::support::message::OptionName;
use crate::support::random::{Random, seeded};
use crate::support::text::{grouped, number};
use crate::tuning::optimum::admm_optimum;
use crate::tuning::rounds::RoundCounter;

/// Two gaps that differ by less than this share are the same, up to the rounding of their solves.
const SAME_GAP: f64 = 1e-10;

/// The searches work with Gram matrices, which square the condition number, so they cannot see a δ below this.
const LEAST_SEARCHED_GAP: f64 = 1e-9;

/// A graph, and how tuned ADMM performs on it according to a fresh eigensolve.
#[derive(Clone)]
struct Assessed {
    graph: Graph,
    performance: Performance,
    /// The warning, if an eigenvalue behind `performance` was not resolved.
    unresolved: Option<String>,
}

impl Assessed {
    fn new(spectra: &GraphSpectra, solver: Solver, tolerance: f64) -> Result<Self> {
        let (optimum, counter) = (admm_optimum(spectra)?, RoundCounter::new(spectra, solver, tolerance)?);
        let performance = Performance::new(spectra.walk_gap()?.value, optimum, &counter);
        Ok(Self { graph: spectra.graph.clone(), performance, unresolved: spectra.unresolved() })
    }

    /// Whether δ, the rate and the rounds are all at least as good. δ alone does not settle this: a link that gives a
    /// tree a cycle can raise δ and still cost rounds.
    fn is_no_worse_than(&self, other: &Self) -> bool {
        let (new, old) = (self.performance, other.performance);
        let keeps = |new: f64, old: f64| new >= old * (1.0 - SAME_GAP);
        let is_known = self.unresolved.is_none() || other.unresolved.is_some();
        is_known && keeps(new.walk_gap, old.walk_gap) && keeps(new.gap, old.gap) && new.rounds <= old.rounds
    }

    /// Whether this graph needs fewer rounds, or as many at a better rate.
    fn outranks(&self, other: &Self) -> bool {
        let (new, old) = (self.performance, other.performance);
        new.rounds < old.rounds || (new.rounds == old.rounds && new.gap > old.gap * (1.0 + SAME_GAP))
    }

    fn is_faster_than(&self, other: &Self) -> bool {
        self.is_no_worse_than(other) && self.performance.gap > other.performance.gap * (1.0 + SAME_GAP)
    }
}

struct Improver<'a> {
    spectra: &'a GraphSpectra,
    solver: Solver,
    tolerance: f64,
    random: Random,
    notes: Vec<String>,
}

pub(crate) fn improve(spectra: &GraphSpectra, solver: Solver, options: &ImproveOptions) -> Result<Improvement> {
    options.check()?;
    let (graph, tolerance, mut notes) = (&spectra.graph, options.tolerance, Vec::new());
    let positions = options.positions.as_deref();
    check_positions(graph, positions)?;
    let mut candidates =
        options.candidates.as_ref().map(|pairs| candidates::missing(pairs, graph, &mut notes)).transpose()?;
    if let Some((positions, range)) = positions.zip(options.range) {
        candidates = range::within(positions, range, candidates)?.map(|pairs| candidates::without_links(pairs, graph));
    }
    require_missing(options, graph, candidates.as_deref())?;
    let before = Assessed::new(spectra, solver, tolerance)?;
    let (mut improver, mut after) =
        (Improver { spectra, solver, tolerance, random: seeded(spectra.seed), notes }, before.clone());
    if let Some(count) = options.links {
        after = improver.add_links(after, count, candidates.as_deref())?;
    }
    if let Some(ratio) = options.penalties {
        after = improver.choose_penalties(after, ratio)?;
    }
    let Assessed { graph: improved, performance, unresolved } = after;
    let name = |node: usize| improved.node_name(node).into_owned();
    let link_nodes: Vec<(usize, usize)> = improved.edges().skip(graph.edge_count()).collect();
    let weighted = |(edge, (i, j))| (name(i), name(j), improved.weight(edge));
    let on_improved = unresolved.map(|warning| format!("on the improved graph, {warning}"));
    let warnings: Vec<String> = before.unresolved.into_iter().chain(on_improved).collect();
    Ok(Improvement {
        graph: graph.summary(),
        tolerance,
        before: before.performance,
        after: performance,
        links: link_nodes.iter().map(|&(i, j)| [name(i), name(j)]).collect(),
        lengths: positions.map(|at| link_nodes.iter().map(|&(i, j)| range::distance(at[i], at[j])).collect()),
        link_nodes,
        penalties: options.penalties.map(|_| improved.edges().enumerate().map(weighted).collect()),
        improved,
        notes: improver.notes,
        converged: warnings.is_empty(),
        warnings,
        slow_mode: SlowMode::new(spectra, positions)?,
    })
}

/// Refuses to add more links than the graph lacks, or than there are candidates.
fn require_missing(options: &ImproveOptions, graph: &Graph, candidates: Option<&[Link]>) -> Result<()> {
    let (n, count) = (graph.node_count(), options.links.unwrap_or(0));
    let (available, which) = match candidates {
        Some(near) if options.range.is_some() => (near.len(), "links that could be built within the range"),
        Some(candidates) => (candidates.len(), "candidates that are not links already"),
        None => (n * (n - 1) / 2 - graph.edge_count(), "missing links"),
    };
    if count <= available {
        return Ok(());
    }
    Err(Error::refused(OptionName::Links.to(count), format!("the number of {which} is only {}", grouped(available))))
}

impl Improver<'_> {
    fn assess(&self, graph: &Graph) -> Result<Assessed> {
        let spectra = GraphSpectra::new(graph, self.solver, self.spectra.seed, &self.spectra.progress);
        Assessed::new(&spectra, self.solver, self.tolerance)
    }

    /// Tries fewer links if the best that were found make ADMM slower, as they do on a star.
    fn add_links(&mut self, start: Assessed, wanted: usize, candidates: Option<&[Link]>) -> Result<Assessed> {
        let (weight, progress) = (median_weight(&start.graph), &self.spectra.progress);
        let scaled = scaled_for_search(&start, weight)?;
        // Only a complete graph has δ above 1. From δ = 1, as on a star, a search can find nothing by trying again.
        let effort = if start.performance.walk_gap < 1.0 { 1.0 } else { 0.0 };
        for count in std::iter::successors(Some(wanted), |count| Some(count * 3 / 4).filter(|&fewer| fewer > 0)) {
            let mut chosen =
                with_serial_blas(|| links::choose(&scaled, count, candidates, effort, &mut self.random, progress))?;
            chosen.sort_unstable();
            let mut linked = self.assess(&start.graph.with_links(&chosen, weight)?)?;
            let rivals = if count == 1 {
                with_serial_blas(|| links::odd_cycle_rivals(&scaled, candidates))?
            } else {
                Vec::new()
            };
            for link in rivals {
                progress.check()?;
                let rival = self.assess(&start.graph.with_links(&[link], weight)?)?;
                if rival.is_no_worse_than(&start) && (rival.outranks(&linked) || !linked.is_no_worse_than(&start)) {
                    linked = rival;
                }
            }
            if !linked.is_no_worse_than(&start) {
                continue;
            }
            if count < wanted {
                self.notes.push(format!(
                    "added {count} of the {wanted} links: the best {wanted} that were found do not speed ADMM up"
                ));
            }
            if !linked.is_faster_than(&start) {
                self.notes.push("the new links leave ADMM's rate as it is, and no better ones were found".to_owned());
            }
            if start.graph.weights().is_some() {
                self.notes.push(format!("a new link starts with the median weight, {}", number(weight)));
            }
            return Ok(linked);
        }
        self.notes.push("added no link: the best that were found do not speed ADMM up".to_owned());
        Ok(start)
    }

    fn choose_penalties(&mut self, start: Assessed, ratio: f64) -> Result<Assessed> {
        let (graph, progress) = (&start.graph, &self.spectra.progress);
        let given = laplacian_of(&scaled_for_search(&start, median_weight(graph))?);
        let chosen = match ratio > 1.0 {
            true => with_serial_blas(|| penalties::choose(&given, ratio, &mut self.random, progress))?,
            false => vec![1.0; graph.edge_count()],
        };
        let weighted = self.assess(&graph.with_weights(chosen)?)?;
        if weighted.is_faster_than(&start) {
            return Ok(weighted);
        }
        let kept = if graph.weights().is_some() { "kept the graph's own weights" } else { "kept all penalties equal" };
        self.notes.push(format!("{kept}: none that were found within a ratio of {} speed ADMM up", number(ratio)));
        Ok(Assessed { graph: graph.with_weights(graph.edge_weights().collect())?, ..start })
    }
}

/// The graph with its weights in multiples of `unit`. If δ is too small to be seen, the weights are also raised to a
/// power below 1. That keeps their order, so the weakest cuts are still the ones that new links bridge.
fn scaled_for_search(assessed: &Assessed, unit: f64) -> Result<Graph> {
    let Some(weights) = assessed.graph.weights() else { return Ok(assessed.graph.clone()) };
    let gap = assessed.performance.walk_gap.clamp(f64::MIN_POSITIVE, LEAST_SEARCHED_GAP);
    let power = LEAST_SEARCHED_GAP.ln() / gap.ln();
    assessed
        .graph
        .with_weights(weights.iter().map(|weight| (weight / unit).max(f64::MIN_POSITIVE).powf(power)).collect())
}

fn median_weight(graph: &Graph) -> f64 {
    graph.weights().map_or(1.0, |weights| *weights.to_vec().select_nth_unstable_by(weights.len() / 2, f64::total_cmp).1)
}
