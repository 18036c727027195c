//! The integration tests, as one program so that they link once.

mod support;

mod advice;
mod answers;
mod architecture;
mod command_line;
mod docs;
mod formats;
mod large_graphs;
mod library;
mod mixing;
mod pictures;
#[cfg(unix)]
mod process;
mod proofs;
mod release;
mod schema;
mod simulation;
mod survey;
mod theorems;
