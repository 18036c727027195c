//! Finished results as text, JSON, tables and documents, with a file for the report of each command.

mod any_matrix;
mod bottlenecks;
mod bounds;
mod checks;
mod comparison;
mod conditions;
mod document;
mod eigenvalues;
mod export;
mod improvement;
mod info;
mod lifting;
mod method;
mod method_comparison;
mod simulation;
mod spectrum;
mod speedup;
mod style;
mod summary;
mod supplied;
mod survey;
mod tuning;
mod verification;
mod witness;
mod wording;

use std::io::{self, Write};

use serde::Serialize;

pub(crate) use conditions::counts;
pub use document::Document;
pub(super) use document::quoted;
use style::{TextView, without_styles};
pub use wording::Wording;

/// The `schema` field of every JSON document.
const SCHEMA: u32 = 1;

/// A result that can be written for people and for programs.
pub trait Report: Serialize + TextView {
    /// Writes the text that the command line prints, with ANSI styles. Its layout may change.
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.text(Wording::Flags, out)
    }

    /// The same text with no styles, and with the options that it points to spelled as `wording` says.
    fn plain_text(&self, wording: Wording) -> io::Result<String> {
        let mut styled = Vec::new();
        self.text(wording, &mut styled)?;
        Ok(without_styles(&String::from_utf8_lossy(&styled)))
    }

    /// Writes the document that `--json` prints.
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Versioned<'a, T: ?Sized> {
            schema: u32,
            version: &'static str,
            #[serde(flatten)]
            body: &'a T,
        }
        let document = Versioned { schema: SCHEMA, version: env!("CARGO_PKG_VERSION"), body: self };
        serde_json::to_writer_pretty(&mut *out, &document)?;
        writeln!(out)
    }
}

impl<T: Serialize + TextView> Report for T {}
