//! What the survey learns about one graph.

use std::path::Path;

use sha2::{Digest, Sha256};

use super::Options;
use super::inputs::Item;
use super::table::{TableRow, TunedValues};
use crate::claims::{Claims, SpeedupDetails, Verdict};
use crate::graph::Graph;
use crate::measurements::Measurements;
use crate::settings::Settings;
use crate::spectrum::Proving;
use crate::support::error::{Error, Result};

pub(super) struct Outcome {
    pub label: String,
    /// A hash of the input and its edges, for the fingerprint.
    pub hash: u128,
    pub judged: Result<Judged>,
}

pub(super) struct Judged {
    pub graph: Graph,
    /// For each claim, the verdict and the verdict as printed.
    pub verdicts: Vec<[Verdict; 2]>,
    /// The numbers of `speedup`, if it was checked.
    pub speedup: Option<SpeedupDetails>,
    /// Computed only for the CSV or the table of a document.
    pub tuned: Option<TunedValues>,
}

impl Outcome {
    pub(super) fn of(item: Item, options: &Options, needs_optimum: bool) -> Self {
        let mut content = item.key().to_vec();
        let (label, graph) = item.open(options.reading.strict);
        if let Ok(graph) = &graph {
            content.extend(graph.end_nodes().iter().flat_map(|node| node.to_le_bytes()));
            content.extend(graph.weights().into_iter().flatten().flat_map(|weight| weight.to_le_bytes()));
        }
        let hash = Sha256::digest(content).iter().take(16).fold(0, |hash, &byte| hash << 8 | u128::from(byte));
        let judged =
            graph.and_then(|graph| judge(graph, options, needs_optimum).map_err(|error| Error::refused(&label, error)));
        Self { label, hash, judged }
    }

    /// The graph's row in the document's table, if the graph was judged.
    pub(super) fn table_row(&self) -> Option<TableRow> {
        let Judged { graph, verdicts, tuned, .. } = self.judged.as_ref().ok()?;
        Some(TableRow {
            label: self.label.clone(),
            is_file: Path::new(&self.label).is_file(),
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            verdicts: verdicts.iter().map(|&[verdict, _]| verdict).collect(),
            tuned: *tuned,
        })
    }
}

impl Judged {
    /// How far the ratio that the claim `speedup` measures is from its lower and its upper bound, in relative terms.
    /// Both are `None` where the bounds do not apply.
    pub(super) fn slacks(&self) -> [Option<f64>; 2] {
        let bounds = self.speedup.and_then(|speedup| speedup.bounds);
        [bounds.and_then(|bounds| bounds.lower_slack), bounds.and_then(|bounds| bounds.upper_slack)]
    }
}

fn judge(graph: Graph, options: &Options, needs_optimum: bool) -> Result<Judged> {
    let (mut verdicts, mut speedup) = (Vec::with_capacity(options.claims.len()), None);
    let settings = Settings { proving: Proving::Never, ..options.settings.clone() };
    let tuned = Measurements::new(&graph, settings).in_any_numbering(|measurements| {
        let claims = Claims::new(measurements);
        for &id in &options.claims {
            match claims.judge(id) {
                Ok(claim) => {
                    verdicts.push([claim.verdict, claim.as_printed]);
                    speedup = speedup.or(claim.evidence.details.speedup().copied());
                }
                Err(Error::NotConverged { .. }) => verdicts.push([Verdict::Inconclusive; 2]),
                Err(error) => return Err(error),
            }
        }
        if needs_optimum { TunedValues::of(measurements) } else { Ok(None) }
    })?;
    Ok(Judged { graph, verdicts, speedup, tuned })
}
