//! The public front. It calls the modules below and keeps their results, and none of them names it.

mod front;

pub use front::Analysis;
