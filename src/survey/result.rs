//! The result of a survey, and how two of them add up.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Options;
use super::fingerprint::Fingerprint;
use super::outcome::Outcome;
use super::shard::Shard;
use super::table::TableRow;
use super::tally::{ClaimTally, keep_least};
use crate::claims::ClaimId;

/// The `survey_format` that is written. Every earlier one must stay readable.
pub(super) const FORMAT: u64 = 1;

/// The claims, judged on many graphs. Its JSON is a stored format, which [`Survey::merge`] reads.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Survey {
    survey_format: u64,
    pub(crate) settings: Map<String, Value>,
    /// The number of graphs judged.
    pub graphs: u64,
    /// How many of them first lost loops, repeated edges or further components.
    pub changed: u64,
    /// The number of files, lines and graphs that could not be read or analysed.
    pub skipped: u64,
    /// The first of their messages in alphabetical order, as many as there may be examples.
    pub errors: Vec<String>,
    /// The claims, in the paper's order.
    pub claims: Vec<ClaimTally>,
    /// The rows of the document's table, for the first graphs. The JSON leaves them out.
    #[serde(skip)]
    pub(crate) listed: Vec<TableRow>,
    pub(super) fingerprint: Fingerprint,
    /// The runs that were added up, by fingerprint. Only this tells a merged result from that of one run.
    pub(super) shards: Vec<StoredRun>,
}

/// What a stored result records of each run that went into it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct StoredRun {
    pub fingerprint: Fingerprint,
    pub graphs: u64,
    /// The release that ran it.
    pub version: String,
    /// Which part of a larger survey it is, if the user numbered it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<Shard>,
}

impl Survey {
    /// One claim, if it was checked.
    pub fn claim(&self, id: ClaimId) -> Option<&ClaimTally> {
        self.claims.iter().find(|claim| claim.id == id)
    }

    /// Whether no verdict is `fails` or `inconclusive`. Skipped inputs have no verdict.
    pub fn passed(&self) -> bool {
        self.claims.iter().all(|claim| claim.verdict.fails == 0 && claim.verdict.inconclusive == 0)
    }

    /// Whether, besides, the paper's own wording fails nowhere.
    pub fn passed_as_printed(&self) -> bool {
        self.passed() && self.claims.iter().all(|claim| claim.as_printed.fails == 0)
    }

    /// The survey of no graph, with no settings recorded.
    pub(super) fn empty(claims: impl IntoIterator<Item = ClaimId>) -> Self {
        Self {
            survey_format: FORMAT,
            settings: Map::new(),
            graphs: 0,
            changed: 0,
            skipped: 0,
            errors: Vec::new(),
            claims: claims.into_iter().map(ClaimTally::new).collect(),
            listed: Vec::new(),
            fingerprint: Fingerprint::default(),
            shards: Vec::new(),
        }
    }

    /// Counts one graph. `limit` is the length of each list of examples.
    pub(super) fn record(&mut self, outcome: &Outcome, limit: usize) {
        self.fingerprint.add(Fingerprint(outcome.hash));
        match &outcome.judged {
            Ok(judged) => {
                self.graphs += 1;
                self.changed += u64::from(judged.graph.was_changed());
                for (claim, &verdicts) in self.claims.iter_mut().zip(&judged.verdicts) {
                    claim.record(&outcome.label, judged, verdicts, limit);
                }
            }
            Err(error) => {
                self.skipped += 1;
                keep_least(&mut self.errors, error.to_string(), limit, String::cmp);
            }
        }
    }

    /// Adds a survey of the same claims.
    pub(super) fn absorb(&mut self, other: Self, limit: usize) {
        self.graphs += other.graphs;
        self.changed += other.changed;
        self.skipped += other.skipped;
        self.fingerprint.add(other.fingerprint);
        other.errors.into_iter().for_each(|error| keep_least(&mut self.errors, error, limit, String::cmp));
        self.claims.iter_mut().zip(other.claims).for_each(|(claim, more)| claim.absorb(more, limit));
        self.shards.extend(other.shards);
    }

    /// Records the run's settings, and the run itself as the only shard.
    pub(super) fn finish_run(&mut self, options: &Options) {
        self.settings = options.recorded();
        let version = env!("CARGO_PKG_VERSION").to_owned();
        self.shards.push(StoredRun {
            fingerprint: self.fingerprint,
            graphs: self.graphs,
            version,
            part: options.shard,
        });
    }
}
