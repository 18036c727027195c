//! What a survey is asked to do.

use serde_json::{Map, Value, json};

use super::shard::Shard;
use crate::claims::ClaimId;
use crate::formats::ReadOptions;
use crate::operators::Diagonal;
use crate::settings::Settings;
use crate::support::error::{Error, Result};

/// The choices of a survey. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The claims to check; by default, all.
    pub claims: Vec<ClaimId>,
    /// The settings for each graph. Its `progress` counts the graphs. A matrix or a given diagonal
    /// fits one graph only, and is refused.
    pub settings: Settings,
    /// How the inputs are read.
    pub reading: ReadOptions,
    /// The most graphs kept in each list of examples; by default, 20.
    pub examples: usize,
    /// Records that this run is one part of a larger survey, so that a merge can refuse gaps and overlaps.
    /// It selects no graphs: the inputs are the part.
    pub shard: Option<Shard>,
    /// How many graphs, from the first on, get a row in [`Survey::document`](super::Survey::document); by default, none.
    pub listed: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            claims: ClaimId::ALL.to_vec(),
            settings: Settings::default(),
            reading: ReadOptions::default(),
            examples: 20,
            shard: None,
            listed: 0,
        }
    }
}

impl Options {
    /// The value of [`listed`](Self::listed) for a document. A longer table is of no use in a paper, and the CSV has
    /// every graph.
    pub const MOST_LISTED: usize = 500;

    /// Checks the options, and gives the copy that each graph is judged with. In it the claims are in the paper's
    /// order, and progress is silent, because a survey reports only its count of graphs.
    pub(super) fn for_each_graph(&self) -> Result<Self> {
        self.settings.check_parameters()?;
        if self.settings.admm_matrix.is_some() || matches!(self.settings.diagonal, Diagonal::Given(_)) {
            return Err(Error::refused("a survey", "a matrix or a given diagonal fits one graph only"));
        }
        let mut options = self.clone();
        options.claims = ClaimId::ALL.iter().copied().filter(|id| self.claims.contains(id)).collect();
        (options.settings.progress, options.reading.progress) =
            (self.settings.progress.silent(), self.reading.progress.silent());
        Ok(options)
    }

    /// The settings that a stored result records: all that can change it, by the names of the flags. Shards must agree
    /// on them. A setting that is added later must be null by default, so that it agrees with older files.
    pub(super) fn recorded(&self) -> Map<String, Value> {
        let Self { claims, settings, reading, examples, shard: _, listed: _ } = self;
        let entries = [
            ("claims", json!(claims)),
            ("examples", json!(examples)),
            ("rho", json!(settings.rho)),
            ("gamma", json!(settings.gamma)),
            ("alpha", json!(settings.alpha)),
            ("solver", json!(settings.solver)),
            ("diagonal", json!(settings.diagonal.name())),
            ("seed", json!(settings.seed)),
            ("family_seed", json!((reading.seed != settings.seed).then_some(reading.seed))),
            ("weighted", json!(reading.weighted)),
            ("strict", json!(reading.strict)),
            ("format", json!(reading.format)),
            ("member", json!(reading.member)),
            ("weight_name", json!(reading.weight_name)),
            ("columns", json!(reading.columns)),
            ("header", json!(reading.header)),
            ("delimiter", json!(reading.delimiter)),
        ];
        entries.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
    }
}
