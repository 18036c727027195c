//! What a document is made of, before any format is chosen.

use crate::plot_data::PlotKind;
use crate::support::text::printable;
use crate::views::canvas::Picture;
pub(super) use crate::views::report::answer::Tone;

/// Brackets a formula in our own prose, so that LaTeX can set it as one. The other formats leave it out.
pub(super) const FORMULA_MARK: char = '$';

#[derive(Clone, Debug)]
pub(super) struct Section {
    pub heading: &'static str,
    pub role: Role,
    pub blocks: Vec<Block>,
}

/// What LaTeX does with a section. The other formats give them all, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// A main result, which goes in the floating table.
    Result,
    /// Running text, which goes before that table.
    Explanation,
    /// Left out.
    Detail,
}

#[derive(Clone, Debug)]
pub(super) enum Block {
    Subheading(Text),
    Paragraph(Text),
    Facts(Vec<Fact>),
    Table(Table),
    Figure(Figure),
}

/// A label and its value, such as "Version" and "eigenlift 0.1.0".
pub(super) type Fact = (&'static str, Text);

#[derive(Clone, Debug)]
pub(super) struct Figure {
    pub kind: PlotKind,
    pub caption: &'static str,
    /// Absent until `Analysis::illustrate` draws it.
    pub picture: Option<Picture>,
}

#[derive(Clone, Debug)]
pub(super) struct Table {
    pub heading: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
    /// Columns from this one on are aligned to the right.
    pub first_numeric: usize,
    /// A matrix keeps its shape on a phone, where the rows of another wide table become cards.
    pub is_matrix: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Text {
    pub content: String,
    /// Users' text is shown letter for letter. In our own, `T_A` and `1e-6` are typeset.
    pub literal: bool,
    pub tone: Tone,
}

pub(super) fn prose(text: impl ToString) -> Text {
    Text { content: text.to_string(), literal: false, tone: Tone::Plain }
}

pub(super) fn literal(text: &str) -> Text {
    Text { literal: true, ..prose(printable(text)) }
}

pub(super) fn paragraph(text: impl ToString) -> Block {
    Block::Paragraph(prose(text))
}

/// A paragraph that explains a table, in a quiet tone.
pub(super) fn footnote(text: impl ToString) -> Block {
    Block::Paragraph(prose(text).toned(Tone::Quiet))
}

pub(super) fn figure(kind: PlotKind, caption: &'static str) -> Block {
    Block::Figure(Figure { kind, caption, picture: None })
}

pub(super) fn table(heading: &[&str], first_numeric: usize, rows: impl IntoIterator<Item = Vec<Text>>) -> Block {
    let (heading, rows) = (heading.iter().map(prose).collect(), rows.into_iter().collect());
    Block::Table(Table { heading, rows, first_numeric, is_matrix: false })
}

impl Section {
    pub(super) fn new(heading: &'static str, role: Role, blocks: impl IntoIterator<Item = Block>) -> Self {
        Self { heading, role, blocks: blocks.into_iter().collect() }
    }
}

impl Text {
    pub(super) fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// The content without its formula marks, for HTML and Markdown.
    pub(super) fn unmarked(&self) -> String {
        if self.literal { self.content.clone() } else { self.content.replace(FORMULA_MARK, "") }
    }
}
