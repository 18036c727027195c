//! What the survey learns about one graph.

use sha2::{Digest, Sha256};

use super::Options;
use super::inputs::Item;
use crate::analysis::Analysis;
use crate::claims::{ClaimId, Verdict};
use crate::graph::Graph;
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
    /// (1 − τ_A*)²/(1 − τ_G*), if `speedup` was checked.
    pub ratio: Option<f64>,
    /// The relative room to its lower and its upper bound, where they apply.
    pub slacks: [Option<f64>; 2],
}

impl Outcome {
    pub(super) fn of(item: Item, options: &Options) -> Self {
        let mut content = item.key().to_vec();
        let (label, graph) = item.open(options.reading.strict);
        if let Ok(graph) = &graph {
            content.extend(graph.end_nodes().iter().flat_map(|node| node.to_le_bytes()));
            content.extend(graph.weights().into_iter().flatten().flat_map(|weight| weight.to_le_bytes()));
        }
        let hash = Sha256::digest(content).iter().take(16).fold(0, |hash, &byte| hash << 8 | u128::from(byte));
        let judged = graph.and_then(|graph| judge(graph, options).map_err(|error| Error::refused(&label, error)));
        Self { label, hash, judged }
    }
}

fn judge(graph: Graph, options: &Options) -> Result<Judged> {
    let (verdicts, [ratio, slacks @ ..]) = Analysis::with_settings(&graph, &options.settings)?
        .in_any_numbering(|analysis| judge_claims(analysis, &options.claims))?;
    Ok(Judged { graph, verdicts, ratio, slacks })
}

/// The ratio and the two slacks of `speedup`, as its evidence and the CSV name them.
pub(super) const SPEEDUP_DETAILS: [&str; 3] = ["ratio", "lower_slack", "upper_slack"];

type SpeedupDetails = [Option<f64>; SPEEDUP_DETAILS.len()];

fn judge_claims(analysis: &Analysis, ids: &[ClaimId]) -> Result<(Vec<[Verdict; 2]>, SpeedupDetails)> {
    let (mut verdicts, mut speedup) = (Vec::with_capacity(ids.len()), SpeedupDetails::default());
    for &id in ids {
        match analysis.claim(id) {
            Ok(claim) => {
                verdicts.push([claim.verdict, claim.as_printed]);
                if id == ClaimId::Speedup {
                    speedup = SPEEDUP_DETAILS.map(|name| claim.evidence.detail(name));
                }
            }
            Err(Error::NotConverged { .. }) => verdicts.push([Verdict::Inconclusive; 2]),
            Err(error) => return Err(error),
        }
    }
    Ok((verdicts, speedup))
}
