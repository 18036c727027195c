//! What every other module may use: errors, progress, memory, output files, seeds and number formats.

pub(crate) mod cache;
pub(crate) mod digits;
pub(crate) mod error;
pub(crate) mod listed;
pub(crate) mod memory;
pub(crate) mod message;
pub(crate) mod named;
pub(crate) mod output;
pub(crate) mod parameters;
pub(crate) mod progress;
pub(crate) mod random;
pub(crate) mod text;
