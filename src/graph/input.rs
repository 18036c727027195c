//! What was read, before its largest component was taken.

use serde::{Deserialize, Serialize};

/// The simple graph that was read, with all its components.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct InputSummary {
    /// The file or family.
    pub name: String,
    /// The file's format.
    pub format: Option<String>,
    /// The SHA-256 of the file's bytes, in hexadecimal.
    pub sha256: Option<String>,
    /// The number of nodes.
    pub nodes: usize,
    /// The number of edges, without loops and repeats.
    pub edges: usize,
    /// The number of connected components.
    pub components: usize,
    /// How many loops were dropped.
    pub loops_dropped: usize,
    /// How many repeated or reversed edges were merged.
    pub repeats_merged: usize,
}
