//! One page that needs no other file. The template escapes everything but the pictures.

use std::io::{self, Write};

use minijinja::{Environment, Value, context};

use super::Document;
use super::content::{Block, Fact, Figure, Section, Table, Text, prose};
use crate::views::canvas::Width;
use crate::views::notation::{Piece, pieces};

impl Document {
    /// Writes one self-contained page, with the pictures that [`Analysis::illustrate`](crate::Analysis::illustrate) drew.
    pub fn write_html(&self, out: &mut dyn Write) -> io::Result<()> {
        let content = context! {
            title => self.title,
            subject => text(&self.subject),
            summary => text(&self.summary),
            facts => facts(&self.facts),
            sections => self.sections.iter().filter_map(section).collect::<Value>(),
            provenance => facts(&self.provenance),
        };
        // minijinja escapes values because the template's name ends in `.html`.
        let page = Environment::new().render_named_str("page.html", include_str!("page.html"), content);
        writeln!(out, "{}", page.map_err(io::Error::other)?)
    }
}

fn text(text: &Text) -> Value {
    let tagged = |tag: &str, content: &str| context! { tag => tag, content => content };
    let piece = |piece: &Piece| match piece {
        Piece::Plain(content) => tagged("", content),
        Piece::Subscript(content) => tagged("sub", content),
        Piece::Exponent(content) => tagged("sup", content),
    };
    let pieces: Value = match text.literal {
        true => [tagged("code", &text.content)].into_iter().collect(),
        false => pieces(&text.unmarked()).iter().map(piece).collect(),
    };
    context! { tone => format!("{:?}", text.tone).to_lowercase(), plain => text.unmarked(), pieces => pieces }
}

fn texts(row: &[Text]) -> Value {
    row.iter().map(text).collect()
}

fn facts(facts: &[Fact]) -> Value {
    facts.iter().map(|(name, value)| context! { name => *name, value => text(value) }).collect()
}

/// `None` for a section that has only pictures, if those were never drawn.
fn section(section: &Section) -> Option<Value> {
    let blocks: Vec<Value> = section.blocks.iter().filter_map(block).collect();
    (!blocks.is_empty()).then(|| context! { heading => text(&prose(section.heading)), blocks => blocks })
}

fn block(block: &Block) -> Option<Value> {
    let (kind, content) = match block {
        Block::Subheading(heading) => ("subheading", text(heading)),
        Block::Paragraph(paragraph) => ("paragraph", text(paragraph)),
        Block::Facts(listed) => ("facts", facts(listed)),
        Block::Table(rows) => ("table", table(rows)),
        Block::Figure(drawn) => ("figure", figure(drawn)?),
    };
    Some(context! { kind => kind, content => content })
}

fn table(table: &Table) -> Value {
    let layout = match table.heading.len() {
        _ if table.is_matrix => "matrix",
        ..=3 => "narrow",
        _ => "cards",
    };
    let rows: Value = table.rows.iter().map(|row| texts(row)).collect();
    context! { layout => layout, heading => texts(&table.heading), rows => rows, first_numeric => table.first_numeric }
}

fn figure(figure: &Figure) -> Option<Value> {
    let picture = figure.picture.as_ref()?;
    // The drawing kit has escaped all text in it.
    let [svg, narrow] = [picture, &picture.clone().with_width(Width::COLUMN)]
        .map(|picture| Value::from_safe_string(picture.svg().to_owned()));
    Some(context! { svg => svg, narrow => narrow, caption => text(&prose(figure.caption)) })
}
