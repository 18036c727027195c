//! Views of finished results. Nothing here computes an eigenvalue.

mod any_matrix;
mod bounds;
mod checks;
mod comparison;
mod document;
mod eigenvalues;
mod export;
mod improvement;
mod info;
mod lifting;
mod outcome;
mod simulation;
mod spectrum;
mod speedup;
mod style;
mod supplied;
mod survey;
mod tuning;
mod verification;
mod witness;

use std::io::{self, Write};

use serde::Serialize;

pub use document::Document;

/// The `schema` field of every JSON document.
pub(crate) const SCHEMA: u32 = 1;

pub(crate) mod sealed {
    /// Keeps `Report` to this crate's types, so that it can gain methods.
    pub trait TextView {
        fn text(&self, out: &mut dyn std::io::Write) -> std::io::Result<()>;
    }
}

/// A result that can be written for people and for programs.
pub trait Report: Serialize + sealed::TextView {
    /// Writes the text that the command line prints, with ANSI styles. Its layout may change.
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.text(out)
    }

    /// Writes the document that `--json` prints.
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Document<'a, T: ?Sized> {
            schema: u32,
            version: &'static str,
            #[serde(flatten)]
            body: &'a T,
        }
        let document = Document { schema: SCHEMA, version: env!("CARGO_PKG_VERSION"), body: self };
        serde_json::to_writer_pretty(&mut *out, &document)?;
        writeln!(out)
    }
}

impl<T: Serialize + sealed::TextView> Report for T {}
