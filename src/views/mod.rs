//! Finished results as text, JSON, documents and pictures. Nothing here solves anything.

pub(crate) mod canvas;
pub(crate) mod explorer;
mod notation;
pub(crate) mod output;
pub mod plot;
pub(crate) mod report;
