//! The search for links within one model: greedy choice, exchange of one link at a time, and random restarts.
//!
//! One link can raise only one eigenvalue past the next, so δ itself is a poor guide to all but the last link. Each
//! choice instead lowers the barrier Σ 1/(μ − σ) for a σ a little below δ, which counts all low eigenvalues.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::model::Model;
use super::resolvent::{Pair, Resolvent};
use crate::linalg::Dense;
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::Random;

/// The relative accuracy of δ in a model. Closer to a pole, rounding could change the count of eigenvalues.
const RESOLUTION: f64 = 1e-8;
/// A graph with more than one edge has δ ≤ 3/2.
const ABOVE_EVERY_GAP: f64 = 1.6;
/// σ/δ in the greedy choice is drawn from this range.
const GREEDY_LEVELS: std::ops::Range<f64> = 0.4..0.95;
/// σ/δ in the successive sweeps of exchanges.
const EXCHANGE_LEVELS: [f64; 3] = [0.85, 0.95, 0.99];
/// A restart replaces up to this many links.
const MOST_REPLACED: usize = 3;
/// A restart is given up once a sweep leaves it below this share of the best δ.
const HOPELESS: f64 = 0.9;
/// The cap on the last sweeps, each of which raises δ.
const MOST_SWEEPS: usize = 100;

/// Links, and the model's δ with them.
#[derive(Clone)]
pub(super) struct Design {
    pub links: Vec<Pair>,
    pub gap: f64,
}

pub(super) struct Exchange<'a> {
    pub model: &'a Model,
    /// The links that may be built. There are at least `count`.
    pub allowed: &'a [Pair],
    pub count: usize,
    pub progress: &'a Progress,
}

impl Exchange<'_> {
    /// The best design found from `start`, which may have too few links. No exchange of one link improves it.
    pub(super) fn search(&self, start: Vec<Pair>, restarts: usize, random: &mut Random) -> Result<Design> {
        let mut best = self.completed(self.design(start), random);
        if self.count > 1 {
            best = self.descended(best, 0.0);
            for _ in 0..restarts {
                self.progress.check()?;
                let rival = self.descended(self.completed(self.disturbed(&best, random), random), HOPELESS * best.gap);
                if rival.gap > best.gap * (1.0 + RESOLUTION) {
                    best = rival;
                }
            }
        }
        for _ in 0..MOST_SWEEPS {
            self.progress.check()?;
            let next = self.swept(&best, 1.0 + 2.0 * RESOLUTION);
            if next.gap <= best.gap {
                break;
            }
            best = next;
        }
        Ok(best)
    }

    /// Finds δ by bisection on the count of eigenvalues, with a resolvent on the ends of the links alone.
    fn design(&self, links: Vec<Pair>) -> Design {
        let Model { values, node_entries, .. } = self.model;
        if links.is_empty() {
            return Design { links, gap: values[0] };
        }
        let ends =
            Dense::from_columns(node_entries.rows(), links.iter().flatten().map(|&end| node_entries.column(end)));
        let is_below_gap = |sigma: f64| {
            let mut resolvent = Resolvent::new(self.model, &ends, sigma);
            (0..links.len()).for_each(|link| resolvent.add([2 * link, 2 * link + 1]));
            resolvent.is_below_gap()
        };
        // By interlacing, k links leave δ at most the eigenvalue k places up. The factors 1.013 and 0.97 keep σ off the
        // model's own eigenvalues, which are the poles of the resolvent.
        let mut high = values.get(links.len()).map_or(ABOVE_EVERY_GAP, |value| (1.013 * value).min(ABOVE_EVERY_GAP));
        let mut low = 0.97 * values[0];
        // A link adds to D as well as to L, so it can lower δ.
        while !is_below_gap(low) && low > RESOLUTION * values[0] {
            (low, high) = (0.7 * low, low);
        }
        while high > low * (1.0 + RESOLUTION) {
            let middle = (low * high).sqrt();
            *(if is_below_gap(middle) { &mut low } else { &mut high }) = middle;
        }
        Design { links, gap: low }
    }

    fn resolvent(&self, sigma: f64, links: &[Pair]) -> Resolvent {
        let mut resolvent = Resolvent::new(self.model, &self.model.node_entries, sigma);
        links.iter().for_each(|&link| resolvent.add(link));
        resolvent
    }

    /// The link outside `taken` that lowers the barrier most, among those that pass `filter` and leave δ above σ.
    fn best_link(&self, resolvent: &Resolvent, taken: &[Pair], filter: impl Fn(&Pair) -> bool) -> Option<Pair> {
        let (mut best, mut greatest) = (None, f64::NEG_INFINITY);
        for pair in self.allowed.iter().filter(|pair| filter(pair)) {
            if let Some(merit) = resolvent.merit(*pair).filter(|&merit| merit > greatest && !taken.contains(pair)) {
                (best, greatest) = (Some(*pair), merit);
            }
        }
        best
    }

    /// Adds links greedily until there are enough.
    fn completed(&self, mut design: Design, random: &mut Random) -> Design {
        while design.links.len() < self.count {
            let resolvent = self.resolvent(random.random_range(GREEDY_LEVELS) * design.gap, &design.links);
            let any_link = || self.allowed.iter().copied().find(|pair| !design.links.contains(pair));
            let link = self.best_link(&resolvent, &design.links, |_| true).or_else(any_link);
            design.links.push(link.expect("at least `count` links are allowed"));
            design = self.design(design.links);
        }
        design
    }

    /// Takes some links away, and puts in the best link at a random node.
    fn disturbed(&self, design: &Design, random: &mut Random) -> Design {
        let mut links = design.links.clone();
        links.shuffle(random);
        links.truncate(self.count - random.random_range(1..=MOST_REPLACED.min(self.count)));
        let Design { mut links, gap } = self.design(links);
        let resolvent = self.resolvent(random.random_range(GREEDY_LEVELS) * gap, &links);
        let node = self.allowed.choose(random).map_or(0, |pair| pair[random.random_range(0..2)]);
        links.extend(self.best_link(&resolvent, &design.links, |pair| pair.contains(&node)));
        // The new link goes last in each sweep, so that the others adapt to it before it can be taken back.
        self.design(links)
    }

    /// The best design in a series of sweeps, which ends early if δ is below `floor`.
    fn descended(&self, mut design: Design, floor: f64) -> Design {
        let mut best = design.clone();
        for level in EXCHANGE_LEVELS {
            design = self.swept(&design, level);
            if design.gap > best.gap {
                best = design.clone();
            }
            if design.gap < floor {
                break;
            }
        }
        best
    }

    /// Replaces each link in turn by the best one beside the others, at σ = `level`·δ.
    fn swept(&self, design: &Design, level: f64) -> Design {
        let mut links = design.links.clone();
        self.exchange(self.resolvent(level * design.gap, &[]), &mut links, 0..self.count);
        if links == design.links { design.clone() } else { self.design(links) }
    }

    /// Replaces each link in `range` by the best one beside all the others. `resolvent` must hold the links outside
    /// `range`. Halving the range leaves out each of k links in turn with only k·log₂k additions to a resolvent, and
    /// with no removal, which would be unstable near a pole.
    fn exchange(&self, mut resolvent: Resolvent, links: &mut [Pair], range: std::ops::Range<usize>) {
        if range.len() == 1 {
            let others = [&links[..range.start], &links[range.end..]].concat();
            links[range.start] = self.best_link(&resolvent, &others, |_| true).unwrap_or(links[range.start]);
            return;
        }
        let (middle, mut with_later) = (range.start.midpoint(range.end), resolvent.clone());
        links[middle..range.end].iter().for_each(|&link| with_later.add(link));
        self.exchange(with_later, links, range.start..middle);
        links[range.start..middle].iter().for_each(|&link| resolvent.add(link));
        self.exchange(resolvent, links, middle..range.end);
    }
}
