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
    /// Only `info` shows it.
    #[serde(default, skip_serializing)]
    pub(crate) read_as: ReadAs,
}

/// The choices with which a file was read. Each is `None` where it does not apply.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ReadAs {
    /// The file's format.
    pub format: Option<String>,
    /// The file in an archive, the variable or the sheet, as [`ReadOptions::member`](crate::ReadOptions::member) takes it.
    pub member: Option<String>,
    /// Whether a table's first row was taken for a header.
    pub header: Option<bool>,
    /// The columns of a table, or the keys of a JSON link, that hold an edge's ends.
    pub ends: Option<[Column; 2]>,
    /// The column, attribute or array from which the weights were taken.
    pub weight: Option<Column>,
}

/// A column, by its header or else by its number.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Column {
    /// Its name in the header.
    Name(String),
    /// Its place, counted from 1.
    Number(usize),
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Self::Name(name.to_owned())
    }
}

impl std::fmt::Display for Column {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Name(name) => write!(f, "{name:?}"),
            Self::Number(number) => write!(f, "column {number}"),
        }
    }
}
