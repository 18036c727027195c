//! A report to hand to someone: its content once, and a writer for each format.

mod command;
mod html;
mod latex;
mod lifting;
mod markdown;
mod verification;

use std::ffi::OsStr;

use crate::graph::GraphSummary;
use crate::support::error::Result;
use crate::support::text::{file_name, printable};
use crate::views::canvas::Picture;
use crate::views::plot::PlotKind;

/// The report of `verify` or `lift`, to be written as HTML, Markdown or LaTeX. Its layout may change.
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
    graph: GraphSummary,
    /// The outcome, in a sentence.
    summary: Text,
    /// The parameters and the like, by name.
    facts: Vec<(&'static str, Text)>,
    sections: Vec<Section>,
    /// Quoted for a shell.
    command: Option<String>,
    figures: Vec<Figure>,
}

#[derive(Clone, Debug)]
struct Figure {
    kind: PlotKind,
    caption: &'static str,
    /// Absent until `Analysis::illustrate` draws it.
    picture: Option<Picture>,
}

#[derive(Clone, Debug)]
struct Section {
    heading: &'static str,
    /// Whether it holds a main result. Those come before the figures, and are all that LaTeX gets.
    main: bool,
    tables: Vec<Table>,
    notes: Vec<Text>,
}

#[derive(Clone, Debug)]
struct Table {
    heading: Vec<Text>,
    rows: Vec<Vec<Text>>,
    /// Columns from this one on are aligned to the right.
    first_numeric: usize,
}

#[derive(Clone, Debug)]
struct Text {
    content: String,
    /// Users' text is shown letter for letter. In our own, `T_A` and `1e-6` are typeset.
    literal: bool,
    tone: Tone,
}

/// Colour only adds to what the words say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tone {
    Plain,
    Quiet,
    Good,
    Warning,
    Bad,
}

fn prose(text: impl ToString) -> Text {
    Text { content: text.to_string(), literal: false, tone: Tone::Plain }
}

fn literal(text: &str) -> Text {
    Text { literal: true, ..prose(printable(text)) }
}

impl Text {
    fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }
}

impl Table {
    fn new(heading: &[&str], first_numeric: usize, rows: impl IntoIterator<Item = Vec<Text>>) -> Self {
        Self { heading: heading.iter().map(prose).collect(), rows: rows.into_iter().collect(), first_numeric }
    }
}

impl Figure {
    fn of(kind: PlotKind, caption: &'static str) -> Self {
        Self { kind, caption, picture: None }
    }
}

impl Document {
    /// Adds the picture that `draw` gives for each figure.
    pub(crate) fn with_pictures(mut self, draw: impl Fn(PlotKind) -> Result<Picture>) -> Result<Self> {
        for figure in &mut self.figures {
            figure.picture = Some(draw(figure.kind)?);
        }
        Ok(self)
    }
}

impl Document {
    /// The extensions of the three formats.
    pub const EXTENSIONS: &'static [&'static str] = &["html", "md", "tex"];

    /// Starts a document with the facts about its graph.
    fn new(title: &'static str, graph: &GraphSummary, summary: Text) -> Self {
        // A note may quote the user's file, so it is shown letter for letter.
        let notes = graph.notes.iter().map(|note| ("Note", literal(note)));
        let facts = [("Graph", prose(graph.describe()))].into_iter().chain(notes).collect();
        Self { title, graph: graph.clone(), summary, facts, sections: Vec::new(), command: None, figures: Vec::new() }
    }

    /// Records the command that repeats this report. Each word is quoted for a POSIX shell where it needs that.
    pub fn with_command(self, words: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        let words: Vec<String> = words.into_iter().map(|word| command::quoted(word.as_ref())).collect();
        Self { command: Some(words.join(" ")), ..self }
    }

    /// What the title calls the graph.
    fn subject(&self) -> Text {
        literal(file_name(&self.graph.input.name))
    }

    /// The input, its checksum, the version and the command.
    fn provenance(&self) -> Vec<(&'static str, Text)> {
        let checksum = self.graph.input.sha256.as_deref().map_or_else(|| prose("none, as no file was read"), literal);
        let version = prose(concat!("eigenlift ", env!("CARGO_PKG_VERSION")));
        let command = self.command.as_deref().map(|command| ("Command", literal(command)));
        [("Input", literal(&self.graph.input.name)), ("SHA-256", checksum), ("Version", version)]
            .into_iter()
            .chain(command)
            .collect()
    }
}
