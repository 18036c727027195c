//! A report to hand to someone: its content once, and a writer for each format.

mod command;
mod content;
mod html;
mod latex;
mod lifting;
mod markdown;
mod statements;
mod survey;
mod verification;

use std::ffi::OsStr;

use super::Wording;
use super::answer::Answer;
use crate::graph::GraphSummary;
use crate::support::error::Result;
use crate::support::text::file_name;
use crate::views::canvas::Picture;
use crate::views::plot::PlotKind;
pub(crate) use command::quoted;
use content::{Block, Fact, Section, Text, literal, prose};

/// The report of `verify`, `lift` or `survey`, to be written as HTML, Markdown or LaTeX. Its layout may change.
///
/// ```
/// let graph = eigenlift::Graph::family("bowtie", 0)?;
/// let analysis = eigenlift::Analysis::new(&graph);
/// let document = analysis.illustrate(analysis.lift()?.document())?.with_command(["eigenlift", "lift", "bowtie"]);
/// let mut page = Vec::new();
/// document.write_html(&mut page)?;
/// assert!(String::from_utf8(page)?.contains("<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    title: &'static str,
    /// What the title calls the graph or graphs.
    subject: Text,
    /// The outcome, in a sentence or two.
    summary: Text,
    /// The parameters and the like, by name.
    facts: Vec<Fact>,
    sections: Vec<Section>,
    /// What is needed to repeat the report.
    provenance: Vec<Fact>,
}

impl Document {
    /// The extensions of the three formats.
    pub const EXTENSIONS: &'static [&'static str] = &["html", "md", "tex"];

    fn new(title: &'static str, subject: Text, answer: Answer) -> Self {
        let summary = prose(answer.sentences.join(" ")).toned(answer.tone);
        let provenance = vec![("Version", prose(concat!("eigenlift ", env!("CARGO_PKG_VERSION"))))];
        Self { title, subject, summary, facts: Vec::new(), sections: Vec::new(), provenance }
    }

    /// Starts a document with the facts about its graph.
    fn about(title: &'static str, graph: &GraphSummary, answer: Answer, wording: Wording) -> Self {
        let mut document = Self::new(title, literal(file_name(&graph.input.name)), answer);
        document.facts.push(("Graph", prose(graph.describe())));
        // A note may quote the user's file, so it is shown letter for letter.
        document.facts.extend(graph.messages.iter().map(|note| ("Note", literal(&wording.word(note)))));
        let checksum = graph.input.sha256.as_deref().map_or_else(|| prose("none, as no file was read"), literal);
        document.provenance.splice(..0, [("Input", literal(&graph.input.name)), ("SHA-256", checksum)]);
        document
    }

    /// Records the command that repeats this report. Each word is quoted for a POSIX shell where it needs that.
    pub fn with_command(mut self, words: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        let words: Vec<String> = words.into_iter().map(|word| quoted(word.as_ref())).collect();
        self.provenance.retain(|(name, _)| *name != "Command");
        self.provenance.push(("Command", literal(&words.join(" "))));
        self
    }

    /// Adds the picture that `draw` gives for each figure.
    pub(crate) fn with_pictures(mut self, draw: impl Fn(PlotKind) -> Result<Picture>) -> Result<Self> {
        for block in self.sections.iter_mut().flat_map(|section| &mut section.blocks) {
            if let Block::Figure(figure) = block {
                figure.picture = Some(draw(figure.kind)?);
            }
        }
        Ok(self)
    }
}
