//! Finished results as text, JSON, tables and documents, with a file for the report of each command.

mod answer;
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

use answer::Answer;
pub(crate) use conditions::counts;
pub use document::Document;
pub(super) use document::quoted;
use style::{Detail, labelled, without_styles};
pub use wording::Wording;

/// The `schema` field of every JSON document.
const SCHEMA: u32 = 1;

/// The parts of a result's text. It is not exported, which keeps `Report` to this crate's types, so that it can gain methods.
pub trait TextView {
    fn answer(&self, wording: Wording) -> Answer;

    /// The facts and tables behind the answer.
    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()>;

    /// How the numbers were found.
    fn details(&self, _: Wording) -> Vec<Detail> {
        Vec::new()
    }

    /// Whether to print the details unasked, as when something is wrong.
    fn shows_details(&self) -> bool {
        false
    }
}

/// A result that can be written for people and for programs.
pub trait Report: Serialize + TextView {
    /// Writes the text that the command line prints, with ANSI styles. Its layout may change.
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_parts(self, Wording::Flags, out)
    }

    /// The same text with no styles, and with the options that it points to spelled as `wording` says.
    fn plain_text(&self, wording: Wording) -> io::Result<String> {
        let mut styled = Vec::new();
        write_parts(self, wording, &mut styled)?;
        Ok(without_styles(&String::from_utf8_lossy(&styled)))
    }

    /// The same report, whose text ends with the solver's details if `verbose`. Otherwise it has them only when something is wrong.
    fn verbose(&self, verbose: bool) -> impl Report {
        Verbose { report: self, verbose }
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

fn write_parts(report: &(impl TextView + ?Sized), wording: Wording, out: &mut dyn Write) -> io::Result<()> {
    report.answer(wording).write(out)?;
    writeln!(out)?;
    report.evidence(wording, out)?;
    let details = if report.shows_details() { report.details(wording) } else { Vec::new() };
    if !details.is_empty() {
        writeln!(out)?;
    }
    details.iter().try_for_each(|(label, detail)| labelled(out, label, detail))
}

#[derive(Serialize)]
#[serde(transparent)]
struct Verbose<'a, T: ?Sized> {
    report: &'a T,
    #[serde(skip)]
    verbose: bool,
}

impl<T: TextView + ?Sized> TextView for Verbose<'_, T> {
    fn answer(&self, wording: Wording) -> Answer {
        self.report.answer(wording)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        self.report.evidence(wording, out)
    }

    fn details(&self, wording: Wording) -> Vec<Detail> {
        self.report.details(wording)
    }

    fn shows_details(&self) -> bool {
        self.verbose || self.report.shows_details()
    }
}
