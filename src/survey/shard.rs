//! Numbered parts of a survey, and the check that a merge has each part once.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::support::error::{Error, Result};

/// Which part of a larger survey a run is. It is written `I/N`, and I counts from 0.
///
/// ```
/// use eigenlift::survey::Shard;
/// assert_eq!("3/64".parse::<Shard>()?, Shard::new(3, 64)?);
/// assert!(Shard::new(64, 64).is_err());
/// # Ok::<(), eigenlift::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// Part `index` of `count`.
    pub fn new(index: u64, count: u64) -> Result<Self> {
        let shard = Self { index, count };
        if index < count { Ok(shard) } else { Err(invalid(shard)) }
    }
}

fn invalid(value: impl fmt::Display) -> Error {
    Error::argument("a shard", value, "I/N, with I from 0 to N − 1")
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        numbers.ok_or_else(|| invalid(format!("{text:?}"))).and_then(|(index, count)| Self::new(index, count))
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

/// The numbered shards that a merge has met, each with the file that holds it.
#[derive(Default)]
pub(super) struct ShardsMet {
    count: u64,
    holders: BTreeMap<u64, String>,
}

impl ShardsMet {
    pub(super) fn add(&mut self, shard: Shard, file: &str) -> Result<()> {
        let refuse = |cause: String| Err(Error::input(file, None, cause));
        if let Some((index, other)) = self.holders.first_key_value().filter(|_| self.count != shard.count) {
            return refuse(format!("this is shard {shard} and {other} is {index}/{}, so they may overlap", self.count));
        }
        self.count = shard.count;
        match self.holders.insert(shard.index, file.to_owned()) {
            Some(other) => refuse(format!("shard {shard} is already in {other}, so they overlap")),
            None => Ok(()),
        }
    }

    pub(super) fn require_no_gap(&self) -> Result<()> {
        const MOST_LISTED: usize = 20;
        let absent = (0..self.count).filter(|index| !self.holders.contains_key(index));
        let mut listed: Vec<String> = absent.take(MOST_LISTED).map(|index| format!("{index}/{}", self.count)).collect();
        let missing = self.count - self.holders.len() as u64;
        if missing == 0 {
            return Ok(());
        }
        listed.extend((missing > MOST_LISTED as u64).then(|| "…".to_owned()));
        let verb = if missing == 1 { "is" } else { "are" };
        Err(Error::refused(
            "merging",
            format!("{missing} of {} shards {verb} missing: {}", self.count, listed.join(", ")),
        ))
    }
}
