//! The claims over many graphs: counts by verdict, the smallest counterexamples, and shards that add up.
//!
//! ```
//! use eigenlift::{ClaimId, survey::Options};
//! let survey = Options::default().run(&["bowtie", "house", "data/karate.edges"], |error| eprintln!("{error}"))?;
//! let even_cycle = survey.claim(ClaimId::EvenCycle).unwrap();
//! assert_eq!((even_cycle.verdict.holds, even_cycle.as_printed.fails), (3, 1));
//! assert_eq!(even_cycle.counterexamples, ["bowtie"]);
//! # Ok::<(), eigenlift::Error>(())
//! ```

mod files;
mod fingerprint;
mod inputs;
mod options;
mod outcome;
mod result;
mod rows;
mod run;
mod shard;
mod stored;
mod table;
mod tally;

pub use inputs::Input;
pub use options::Options;
pub use result::Survey;
pub use shard::Shard;
pub(crate) use table::TableRow;
pub(crate) use tally::Example;
pub use tally::{ClaimTally, VerdictCounts};
