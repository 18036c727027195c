//! One page that needs no other file. The template escapes everything but the pictures.

use std::io::{self, Write};

use minijinja::{Environment, Value, context};

use super::{Document, Figure, Section, Table, Text, prose};
use crate::views::canvas::Width;
use crate::views::notation::{Piece, pieces};

impl Document {
    /// Writes one self-contained page, with the pictures that [`Analysis::illustrate`](crate::Analysis::illustrate) drew.
    pub fn write_html(&self, out: &mut dyn Write) -> io::Result<()> {
        let sections =
            |main: bool| self.sections.iter().filter(|section| section.main == main).map(section).collect::<Value>();
        let content = context! {
            title => self.title,
            input => self.subject().content,
            summary => text(&self.summary),
            facts => facts(&self.facts),
            results => sections(true),
            figures => self.figures.iter().filter_map(figure).collect::<Value>(),
            details => sections(false),
            provenance => facts(&self.provenance()),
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
        false => pieces(&text.content).iter().map(piece).collect(),
    };
    context! { tone => format!("{:?}", text.tone).to_lowercase(), plain => text.content.as_str(), pieces => pieces }
}

fn texts(row: &[Text]) -> Value {
    row.iter().map(text).collect()
}

fn facts(facts: &[(&str, Text)]) -> Value {
    facts.iter().map(|(name, value)| context! { name => *name, value => text(value) }).collect()
}

fn section(section: &Section) -> Value {
    let tables: Value = section.tables.iter().map(table).collect();
    context! { heading => text(&prose(section.heading)), tables => tables, notes => texts(&section.notes) }
}

fn table(table: &Table) -> Value {
    // On a phone, each row of a wide table of words becomes a card. A matrix must keep its shape.
    let layout = match table.heading.len() {
        _ if table.first_numeric > 1 => "cards",
        ..=3 => "narrow",
        _ => "matrix",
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
