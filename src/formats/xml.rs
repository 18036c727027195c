//! What GraphML and GEXF share: a checked walk through the elements.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::Format;
use super::source::{Source, quoted};
use crate::support::error::{Error, Result};
use crate::support::message::Message;

type EdgeAttributes<'a> = ([Cow<'a, str>; 2], Option<Cow<'a, str>>);

/// Elements are visited parent first. Whoever takes one reads its children or skips it.
pub(super) struct Walker<'a> {
    pub source: &'a Source<'a>,
    reader: Reader<&'a [u8]>,
    depth: usize,
}

pub(super) struct Element<'a> {
    source: &'a Source<'a>,
    tag: BytesStart<'a>,
    pub at: &'a str,
}

/// The format that the root element names, if the file is XML.
pub(super) fn format(source: &Source) -> Result<Option<Format>> {
    let text = source.text.trim_start();
    if !text.starts_with('<') {
        return Ok(None);
    }
    // An edge list may name its nodes in angle brackets, as RDF does.
    let is_markup = text.starts_with("<?") || text.starts_with("<!") || text.contains("</") || text.contains("/>\n");
    match Walker::new(source).child() {
        Ok(Some(root)) if root.name() == "graphml" => Ok(Some(Format::GraphMl)),
        Ok(Some(root)) if root.name() == "gexf" => Ok(Some(Format::Gexf)),
        _ if !is_markup => Ok(None),
        Ok(Some(root)) if root.name().eq_ignore_ascii_case("html") => {
            Err(source.file_error("the file is a web page, not a graph; download the raw file"))
        }
        Ok(Some(root)) => {
            Err(root.error(format!("the root element {} is not GraphML's or GEXF's", quoted(root.name()))))
        }
        Ok(None) => Err(source.cut_off("the XML prologue")),
        Err(error) => Err(error),
    }
}

impl<'a> Walker<'a> {
    fn new(source: &'a Source<'a>) -> Self {
        let mut reader = Reader::from_str(source.text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        Self { source, reader, depth: 0 }
    }

    /// A walker just inside the root element, which must be called `root`.
    pub(super) fn inside(source: &'a Source<'a>, root: &str) -> Result<Self> {
        let mut walker = Self::new(source);
        match walker.child()? {
            Some(element) if element.name() == root => Ok(walker),
            _ => Err(source.file_error(format!("the file does not start with a <{root}> element"))),
        }
    }

    fn place(&self, offset: u64) -> &'a str {
        &self.source.text[self.source.text.floor_char_boundary(offset as usize)..]
    }

    fn event(&mut self) -> Result<Event<'a>> {
        let event = self.reader.read_event().map_err(|error| {
            let cause = error.to_string().replace(char::is_control, " ").chars().take(200).collect::<String>();
            self.source
                .error(self.place(self.reader.error_position()), format!("the XML is broken or cut off: {cause}"))
        })?;
        match event {
            Event::Start(_) => {
                self.depth += 1;
                self.source.require_depth(self.place(self.reader.buffer_position()), self.depth)?;
            }
            Event::End(_) => self.depth -= 1,
            Event::Eof if self.depth > 0 => return Err(self.source.cut_off("an XML element")),
            _ => {}
        }
        Ok(event)
    }

    /// The next child of the open element, or `None` at its end.
    pub(super) fn child(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            let offset = self.reader.buffer_position();
            match self.event()? {
                Event::Start(tag) => return Ok(Some(Element { source: self.source, tag, at: self.place(offset) })),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Passes the rest of the open element.
    pub(super) fn skip(&mut self) -> Result<()> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// Passes the rest of the open element, and returns its text.
    pub(super) fn text(&mut self) -> Result<String> {
        let (depth, mut content) = (self.depth, String::new());
        while self.depth >= depth {
            match self.event()? {
                Event::Text(text) => content.push_str(&text),
                Event::CData(text) => content.push_str(&text),
                Event::GeneralRef(entity) => content.push(entity.resolve_char_ref().ok().flatten().unwrap_or('&')),
                _ => {}
            }
        }
        Ok(content)
    }
}

impl Element<'_> {
    /// The name without its namespace prefix.
    pub(super) fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub(super) fn error(&self, cause: impl Into<Message>) -> Error {
        self.source.error(self.at, cause)
    }

    pub(super) fn attributes<const N: usize>(&self, names: [&str; N]) -> Result<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.error(format!("the XML is broken: {error}")))?;
            if let Some(slot) = names.iter().position(|name| *name == attribute.key.0) {
                // Entities of a DTD are never expanded. Left as written, they still tell names apart.
                let value = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or(attribute.value);
                if values[slot].replace(value).is_some() {
                    return Err(self.error(format!("the attribute {} is given twice", names[slot])));
                }
            }
        }
        Ok(values)
    }

    pub(super) fn id(&self) -> Result<Cow<'_, str>> {
        let [id] = self.attributes(["id"])?;
        id.ok_or_else(|| self.error("the node has no id"))
    }

    /// An edge's two nodes, and its `weight` attribute.
    pub(super) fn edge(&self) -> Result<EdgeAttributes<'_>> {
        let name = self.source.options.weight_name.as_deref().unwrap_or("weight");
        match self.attributes(["source", "target", name])? {
            [Some(from), Some(to), weight] => Ok(([from, to], weight)),
            _ => Err(self.error("the edge lacks a source or a target")),
        }
    }
}

/// The declared edge attributes that hold the weight. NetworkX declares one for each type of number.
#[derive(Default)]
pub(super) struct WeightKeys {
    ids: foldhash::HashSet<String>,
    pub rank: Option<usize>,
    pub default: Option<String>,
}

impl WeightKeys {
    /// Reads the open declaration of an edge attribute, whose name is in `name_attribute`.
    pub(super) fn declare(&mut self, walker: &mut Walker, element: &Element, name_attribute: &str) -> Result<()> {
        let [id, name] = element.attributes(["id", name_attribute])?;
        let rank = name.as_ref().or(id.as_ref()).and_then(|name| walker.source.weight_rank(name));
        let Some((id, rank)) = id.zip(rank).filter(|(_, rank)| self.rank.is_none_or(|best| *rank <= best)) else {
            return walker.skip();
        };
        if self.rank != Some(rank) {
            *self = Self { rank: Some(rank), ..Self::default() };
        }
        self.ids.insert(id.into_owned());
        while let Some(child) = walker.child()? {
            let text = walker.text()?;
            if child.name() == "default" {
                self.default = Some(text);
            }
        }
        Ok(())
    }

    /// With no declaration, a key may still be called `weight`.
    pub(super) fn contains(&self, source: &Source, id: &str) -> bool {
        if self.ids.is_empty() { source.strict_weight_rank(id).is_some() } else { self.ids.contains(id) }
    }
}
