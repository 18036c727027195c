//! One claim over many graphs. A tally is the same in whatever order the graphs come, and however they are split up.

use std::cmp::Ordering;

use serde::{Deserialize, Deserializer, Serialize};

use super::outcome::Judged;
use crate::claims::{ClaimId, Verdict};

/// How many graphs had each verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct VerdictCounts {
    /// The statement holds.
    pub holds: u64,
    /// It fails.
    pub fails: u64,
    /// A hypothesis is not met.
    pub not_applicable: u64,
    /// The numbers cannot decide.
    pub inconclusive: u64,
}

impl VerdictCounts {
    fn record(&mut self, verdict: Verdict) {
        *match verdict {
            Verdict::Holds => &mut self.holds,
            Verdict::Fails => &mut self.fails,
            Verdict::NotApplicable => &mut self.not_applicable,
            Verdict::Inconclusive => &mut self.inconclusive,
        } += 1;
    }

    fn absorb(&mut self, other: Self) {
        self.holds += other.holds;
        self.fails += other.fails;
        self.not_applicable += other.not_applicable;
        self.inconclusive += other.inconclusive;
    }

    pub(super) fn total(self) -> u128 {
        [self.holds, self.fails, self.not_applicable, self.inconclusive].map(u128::from).iter().sum()
    }
}

/// A graph in one of a claim's lists of examples.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Example {
    pub graph: String,
    pub nodes: usize,
    pub edges: usize,
    /// Its relative distance from a bound, in the lists that are ranked by that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub slack: Option<f64>,
}

impl Example {
    fn order(&self, other: &Self) -> Ordering {
        let by_slack = self.slack.unwrap_or(0.0).total_cmp(&other.slack.unwrap_or(0.0));
        by_slack.then_with(|| (self.nodes, self.edges, &self.graph).cmp(&(other.nodes, other.edges, &other.graph)))
    }
}

/// Adds `entry` to a sorted list that keeps its `limit` first distinct entries.
pub(super) fn keep_least<T>(list: &mut Vec<T>, entry: T, limit: usize, order: impl Fn(&T, &T) -> Ordering) {
    if let Err(position) = list.binary_search_by(|kept| order(kept, &entry)) {
        list.insert(position, entry);
        list.truncate(limit);
    }
}

/// Each list is sorted by slack, then nodes, edges and name.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Examples {
    /// Either verdict is `fails`.
    pub refuting: Vec<Example>,
    /// The corrected statement fails.
    pub failing: Vec<Example>,
    pub inconclusive: Vec<Example>,
    pub closest_to_lower_bound: Vec<Example>,
    pub closest_to_upper_bound: Vec<Example>,
}

impl Examples {
    fn lists(&mut self) -> [&mut Vec<Example>; 5] {
        let Self { refuting, failing, inconclusive, closest_to_lower_bound, closest_to_upper_bound } = self;
        [refuting, failing, inconclusive, closest_to_lower_bound, closest_to_upper_bound]
    }
}

/// One claim, judged on every graph of a survey.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ClaimTally {
    /// Which claim.
    #[serde(deserialize_with = "claim_by_name")]
    pub id: ClaimId,
    /// The verdicts on the statement in its correct form.
    pub verdict: VerdictCounts,
    /// The verdicts on the paper's wording.
    pub as_printed: VerdictCounts,
    /// The graphs on which either verdict is `fails`, as graph6 codes or paths, fewest nodes and edges first.
    pub counterexamples: Vec<String>,
    pub(crate) examples: Examples,
}

fn claim_by_name<'de, D: Deserializer<'de>>(deserializer: D) -> Result<ClaimId, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
}

impl ClaimTally {
    pub(super) fn new(id: ClaimId) -> Self {
        let (verdict, as_printed, counterexamples, examples) = Default::default();
        Self { id, verdict, as_printed, counterexamples, examples }
    }

    /// Counts one graph. This leaves `counterexamples` alone: a run ends by passing every partial tally to `absorb`,
    /// which sets it.
    pub(super) fn record(&mut self, label: &str, judged: &Judged, [verdict, as_printed]: [Verdict; 2], limit: usize) {
        self.verdict.record(verdict);
        self.as_printed.record(as_printed);
        let [lower, upper] = if self.id == ClaimId::Speedup { judged.slacks() } else { [None; 2] };
        let entries = [
            (verdict == Verdict::Fails || as_printed == Verdict::Fails, None),
            (verdict == Verdict::Fails, None),
            (verdict == Verdict::Inconclusive, None),
            (lower.is_some(), lower),
            (upper.is_some(), upper),
        ];
        let (nodes, edges) = (judged.graph.node_count(), judged.graph.edge_count());
        for (list, (belongs, slack)) in self.examples.lists().into_iter().zip(entries) {
            if belongs {
                keep_least(list, Example { graph: label.to_owned(), nodes, edges, slack }, limit, Example::order);
            }
        }
    }

    pub(super) fn absorb(&mut self, mut other: Self, limit: usize) {
        self.verdict.absorb(other.verdict);
        self.as_printed.absorb(other.as_printed);
        for (list, more) in self.examples.lists().into_iter().zip(other.examples.lists()) {
            more.drain(..).for_each(|example| keep_least(list, example, limit, Example::order));
        }
        self.counterexamples = self.examples.refuting.iter().map(|example| example.graph.clone()).collect();
    }
}
