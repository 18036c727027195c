//! New links that raise δ.
//!
//! A small graph is its own exact model. On a larger one, each round draws a pool of nodes, builds a model on it and
//! searches there, starting from the best links of the round before.

mod exchange;
mod model;
mod pool;
mod resolvent;

use foldhash::{HashMap, HashSet};

use self::exchange::Exchange;
use self::model::Model;
use self::pool::{POOL, Sampler};
use self::resolvent::{Pair, Resolvent};
use super::laplacian::{Link, laplacian_of};
use crate::graph::Graph;
use crate::linalg::laplacian::{Laplacian, LaplacianSolver, lobpcg, random_block};
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::progress::Progress;
use crate::support::random::Random;

/// The most links that are chosen together.
const BATCH: usize = 16;
/// Up to these many nodes the model is exact: when one link is wanted, and when several are.
const EXACT_FOR_ONE: usize = 1000;
const EXACT_FOR_SEVERAL: usize = 200;
/// A model holds this many eigenvectors, and two more for each link.
const MODES: usize = 16;
/// The accuracy of the lowest eigenvalue, and the cap on eigensolver steps. Higher modes only enrich the basis.
const ACCURACY: f64 = 1e-6;
const MOST_STEPS: usize = 60;
/// The number of pools that are tried is `WORK`/(n + m), kept within the range `ROUNDS`.
const WORK: f64 = 1.5e6;
const ROUNDS: (f64, f64) = (4.0, 10.0);
/// The restarts of the search, in all, when five links are chosen from a pool of the usual size.
const RESTARTS: f64 = 120.0;

/// Each link from `odd_cycle_rivals` costs a dense eigensolve, so it gives `RIVAL_WORK`/n³ of them, or `LEAST_RIVALS`
/// if that is more.
const RIVAL_WORK: f64 = 4e8;
const LEAST_RIVALS: usize = 4;
/// Those links are ranked by the barrier Σ 1/(μ − σ) at σ = `RIVAL_LEVEL`·δ, where the lowest eigenvalues dominate it.
const RIVAL_LEVEL: f64 = 0.99;

/// The settings of the search for one batch.
struct Batch<'a> {
    graph: &'a Graph,
    laplacian: Laplacian,
    candidates: Option<&'a [Link]>,
    count: usize,
    /// The share of the whole effort that it gets.
    effort: f64,
    progress: &'a Progress,
    /// Reports the share of this batch that is done.
    report: &'a dyn Fn(f64) -> Result<()>,
}

/// `count` missing links of weight 1, from the `candidates` if there are any. There must be that many.
/// `effort` is the share of the usual search that is made.
pub(super) fn choose(
    graph: &Graph,
    count: usize,
    candidates: Option<&[Link]>,
    effort: f64,
    random: &mut Random,
    progress: &Progress,
) -> Result<Vec<Link>> {
    let (mut graph, mut chosen, batches) = (graph.clone(), Vec::new(), count.div_ceil(BATCH));
    let mut remaining = candidates.map(<[Link]>::to_vec);
    for batch in 0..batches {
        let done = |share: f64| (100.0 * (batch as f64 + share) / batches as f64) as u64;
        let links = Batch {
            graph: &graph,
            laplacian: laplacian_of(&graph),
            candidates: remaining.as_deref(),
            count: (count - chosen.len()) / (batches - batch),
            effort: effort / batches as f64,
            progress,
            report: &|share| progress.step("choosing links, per cent", done(share), Some(100)),
        }
        .choose(random)?;
        graph = graph.with_links(&links, 1.0)?;
        remaining.iter_mut().for_each(|remaining| remaining.retain(|link| !links.contains(link)));
        chosen.extend(links);
    }
    Ok(chosen)
}

/// For a tree, the most promising links that close an odd cycle, which may beat the link of greatest δ.
///
/// A graph with even circulations, which means m − n + b > 0 with b = 1 if it is bipartite, has rounds that follow from
/// δ alone. A tree that gains one odd cycle still has none, and so has a better rate for the same δ.
pub(super) fn odd_cycle_rivals(graph: &Graph, candidates: Option<&[Link]>) -> Result<Vec<Link>> {
    let n = graph.node_count();
    let Some(sides) = graph.sides().filter(|_| graph.cycle_rank() == 0 && n <= EXACT_FOR_ONE) else {
        return Ok(Vec::new());
    };
    let all_pairs = || (0..n as u32).flat_map(|j| (0..j).map(move |i| [i, j])).collect();
    let links: Vec<Link> = candidates.map_or_else(all_pairs, <[Link]>::to_vec);
    let model = Model::whole(&laplacian_of(graph), (0..n as u32).collect())?;
    let resolvent = Resolvent::new(&model, &model.node_entries, RIVAL_LEVEL * model.values[0]);
    let odd = links.into_iter().filter(|&[i, j]| sides[i as usize] == sides[j as usize]);
    let mut ranked =
        Vec::from_iter(odd.filter_map(|link| Some((resolvent.merit(link.map(|end| end as usize))?, link))));
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let affordable = ((RIVAL_WORK / (n as f64).powi(3)) as usize).max(LEAST_RIVALS);
    Ok(ranked.into_iter().take(affordable).map(|(_, link)| link).collect())
}

impl Batch<'_> {
    fn choose(&self, random: &mut Random) -> Result<Vec<Link>> {
        let (n, laplacian, progress) = (self.graph.node_count(), &self.laplacian, self.progress);
        (self.report)(0.0)?;
        let all_ends = match self.candidates {
            Some(candidates) => distinct(candidates.as_flattened().to_vec()),
            None => (0..n as u32).collect(),
        };
        if n <= if self.count == 1 { EXACT_FOR_ONE } else { EXACT_FOR_SEVERAL } {
            return self.search(&Model::whole(laplacian, all_ends)?, &[], self.effort, random);
        }
        let block = MODES + 2 * self.count;
        let bytes = 8.0 * (n * (2 * POOL).max(10 * block)) as f64;
        require_memory(bytes, "choosing links", "use a smaller graph or a larger machine")?;
        let (mut solver, mut modes) =
            (LaplacianSolver::new(laplacian, random, progress)?, random_block(n, block, random));
        let tolerance = |above_lowest: f64| (ACCURACY * above_lowest.powi(4)).min(1e-3);
        lobpcg(&mut modes, laplacian, &mut solver, (tolerance, MOST_STEPS), progress)?;
        let sampler = Sampler { graph: self.graph, modes: &modes, directions: self.count + 3 };
        let affordable = (WORK / (n + self.graph.edge_count()) as f64).clamp(ROUNDS.0, ROUNDS.1);
        let rounds = if all_ends.len() <= POOL { 1 } else { (affordable * self.effort.sqrt()).max(2.0) as usize };
        let (mut links, mut passed) = (Vec::new(), vec![false; self.candidates.map_or(0, <[Link]>::len)]);
        for round in 0..rounds {
            (self.report)((round + 1) as f64 / (rounds + 1) as f64)?;
            let pool = match self.candidates {
                _ if all_ends.len() <= POOL => all_ends.clone(),
                Some(candidates) => sampler.ends(&links, candidates, &mut passed, random),
                None => self.with_enough_pairs(sampler.nodes(&links, (round + 1) as f64 / rounds as f64, random)),
            };
            let model = Model::reduced(laplacian, &mut solver, &modes, pool, progress)?;
            links = self.search(&model, &links, self.effort / rounds as f64, random)?;
        }
        Ok(links)
    }

    /// In a nearly complete graph a sampled pool may lack missing links. This adds the ends of enough of them.
    fn with_enough_pairs(&self, mut pool: Vec<u32>) -> Vec<u32> {
        if self.allowed_pairs(&pool).len() < self.count {
            let missing_at = |node: usize| {
                let neighbours: HashSet<usize> = self.graph.neighbours(node).collect();
                (0..node).filter(move |other| !neighbours.contains(other)).map(move |other| [other as u32, node as u32])
            };
            pool.extend((0..self.graph.node_count()).flat_map(missing_at).take(self.count).flatten());
        }
        distinct(pool)
    }

    /// The links that may be built within a pool, as places in it.
    fn allowed_pairs(&self, pool: &[u32]) -> Vec<Pair> {
        let places: HashMap<u32, usize> = pool.iter().copied().zip(0..).collect();
        if let Some(candidates) = self.candidates {
            return candidates.iter().filter_map(|[i, j]| Some([*places.get(i)?, *places.get(j)?])).collect();
        }
        let mut allowed = Vec::new();
        for (place, &node) in pool.iter().enumerate() {
            let mut is_missing = vec![true; pool.len()];
            let linked = self.graph.neighbours(node as usize).filter_map(|other| places.get(&(other as u32)));
            linked.for_each(|&other| is_missing[other] = false);
            allowed.extend((0..place).filter(|&other| is_missing[other]).map(|other| [other, place]));
        }
        allowed
    }

    /// The best links within the pool of `model`, starting from the links `start`.
    fn search(&self, model: &Model, start: &[Link], effort: f64, random: &mut Random) -> Result<Vec<Link>> {
        let allowed = self.allowed_pairs(&model.nodes);
        let link_of = |pair: &Pair| {
            let [i, j] = pair.map(|place| model.nodes[place]);
            [i.min(j), i.max(j)]
        };
        let start = allowed.iter().copied().filter(|pair| start.contains(&link_of(pair))).collect();
        // A restart costs about the links times the square of the pool, and never much less than its bisections.
        let cost = self.count.max(5) as f64 / 5.0 * (model.nodes.len() as f64 / POOL as f64).powi(2).max(0.25);
        let exchange = Exchange { model, allowed: &allowed, count: self.count, progress: self.progress };
        let design = exchange.search(start, (effort * RESTARTS / cost) as usize, random)?;
        Ok(design.links.iter().map(link_of).collect())
    }
}

fn distinct(mut nodes: Vec<u32>) -> Vec<u32> {
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}
