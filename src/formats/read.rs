//! From a path or bytes to a graph: finds the format, and calls its reader.

use std::borrow::Cow;
use std::path::Path;

use super::builder::{Sink, several_graphs};
use super::members::{Trial, has_bad_row};
use super::packed::{self, File};
use super::source::Source;
use super::{
    Format, ReadOptions, arrays, bytes, decode, detect, dimacs, dot, edge_index, g2o, gexf, gml, graph6, graphml, json,
    matpower, matrix_market, metis, pajek, sif, table, tntp, ucinet, workbook,
};
use crate::graph::{Graph, RawGraph, ReadAs, family_in_path};
use crate::support::error::{Error, Result};
use crate::support::message::{Message, OptionName, message};

/// A file's format, and its text unless the format is binary.
pub(super) struct Content<'a> {
    pub format: Format,
    pub text: Cow<'a, str>,
}

/// Reads a graph file of any supported format.
///
/// ```
/// assert_eq!(eigenlift::read_graph("data/karate.edges")?.edge_count(), 78);
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub fn read_graph(path: impl AsRef<Path>) -> Result<Graph> {
    ReadOptions::default().open(path)
}

/// The format of a file that is not text.
pub(super) fn binary_format(file: &File) -> Option<Format> {
    let is_old_workbook = file.bytes.starts_with(workbook::COMPOUND_FILE);
    arrays::format(file).or(file.zipped_format).or(is_old_workbook.then_some(Format::Excel))
}

impl ReadOptions {
    /// Reads `source`: a path, `-` for standard input, or a family such as `ring:20`.
    ///
    /// ```
    /// let mut options = eigenlift::ReadOptions::default();
    /// options.weighted = true;
    /// assert!(options.open("data/les-miserables.edges")?.weights().is_some());
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn open(&self, source: impl AsRef<Path>) -> Result<Graph> {
        let path = source.as_ref();
        let name = bytes::name_of(path);
        if let Some(family) = family_in_path(path) {
            let graph = Graph::family(family, self.seed)?;
            return self.unmet(&ReadAs::default()).map_or(Ok(graph), |cause| Err(Error::input(&name, None, cause)));
        }
        self.progress.stage("reading the graph")?;
        // A statement of its own, so that the file's bytes are freed before the graph is built.
        let raw = self.first_graph(&name, &bytes::read(path)?)?;
        raw.into_graph(self.strict)
    }

    /// Reads a file that is already in memory. `name` appears in messages, and its extension breaks ties.
    ///
    /// ```
    /// let graph = eigenlift::ReadOptions::default().parse("pipes.dot", b"graph { pump -- valve -- tank }")?;
    /// assert_eq!(graph.node_name(2), "tank");
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn parse(&self, name: &str, content: &[u8]) -> Result<Graph> {
        self.first_graph(name, content)?.into_graph(self.strict)
    }

    fn first_graph(&self, name: &str, content: &[u8]) -> Result<RawGraph> {
        let (mut first, mut count) = (None, 0);
        let read = || {
            let file = self.unpack(name, content)?;
            self.read_file(&file, self.identify(&file)?, &mut |graph| {
                count += 1;
                first.get_or_insert(graph);
            })
        };
        let (outcome, checksum) = rayon::join(read, || bytes::sha256(content));
        outcome?;
        let mut graph = first.ok_or_else(|| Error::input(name, None, "the file holds no graph"))?;
        if count > 1 {
            graph.notes.push(several_graphs(count).into());
        }
        (graph.name, graph.sha256) = (name.to_owned(), Some(checksum));
        Ok(graph)
    }

    pub(super) fn unpack<'a>(&'a self, name: &str, content: &'a [u8]) -> Result<File<'a>> {
        let options = Self { weighted: false, weight_name: None, ..self.clone() };
        packed::unpack(name, content, self.member.as_deref(), &|file| options.trial(file))
    }

    fn trial(&self, file: &File) -> Trial {
        let Ok(Content { format, text }) = self.identify(file) else { return Trial::Other };
        let read = |text: &str| {
            let mut is_network = false;
            self.read_file(file, Content { format, text: text.into() }, &mut |graph| is_network = graph.is_network())?;
            Ok(is_network)
        };
        let is_damaged = |error: &Error| match format {
            Format::EdgeList => has_bad_row(&text, error, |text| read(text).unwrap_or(false)),
            Format::Json => ["\"links\"", "\"edges\""].iter().any(|key| {
                text.split(key).skip(1).any(|after| after.trim_start_matches([':', ' ', '\n']).starts_with('['))
            }),
            _ => true,
        };
        match read(&text) {
            Ok(true) => Trial::Reads,
            Ok(false) => Trial::ReadsAsList,
            Err(error) if is_damaged(&error) => Trial::Damaged,
            Err(_) => Trial::Other,
        }
    }

    /// What the options name and a graph that was read in this way lacks.
    fn unmet(&self, read_as: &ReadAs) -> Option<Message> {
        let what =
            read_as.format.as_ref().map_or("a family".to_owned(), |format| format!("the file, read as {format},"));
        if self.columns.is_some() && read_as.ends.is_none() {
            let remedy = read_as.format.as_ref().map(|_| message!["; if it is a table, pass ", Format::EdgeList]);
            Some(message![
                what,
                " has no columns for ",
                OptionName::Columns,
                " to choose from",
                remedy.unwrap_or_default()
            ])
        } else if let Some(name) = self.weight_name.as_ref().filter(|_| read_as.weight.is_none()) {
            Some(format!("{what} has no weight called {name:?}").into())
        } else {
            let has_none = self.member.is_some() && read_as.format.is_none();
            has_none.then(|| message![what, " has no parts for ", OptionName::Member, " to choose from"])
        }
    }

    pub(super) fn identify<'a>(&self, file: &'a File) -> Result<Content<'a>> {
        if let Some(format) = binary_format(file) {
            return Ok(Content { format, text: "".into() });
        }
        let text = decode::text(&file.name, &file.bytes)?;
        file.require_no_member()?;
        let format = detect::format(&Source::new(&file.name, &text, self))?;
        if format.is_binary() {
            return Err(file.error(format!("the file is text, and so not in the format {format}")));
        }
        Ok(Content { format, text })
    }

    pub(super) fn read_file(&self, file: &File, Content { format, text }: Content, sink: Sink) -> Result<()> {
        let source = &Source::new(&file.name, &text, self);
        let mut unmet = None;
        let sink = &mut |mut graph: RawGraph| {
            let read_as = &mut graph.read_as;
            read_as.format.get_or_insert_with(|| format.name().to_owned());
            let members = [&file.paths[..], read_as.member.as_slice()].concat();
            read_as.member = (!members.is_empty()).then(|| members.join("/"));
            unmet = unmet.take().or(self.unmet(read_as).filter(|_| !graph.edges.is_empty()));
            read_as.weight.take_if(|_| !self.weighted);
            graph.notes.splice(..0, file.paths.iter().map(|path| format!("read {path:?} from the archive").into()));
            sink(graph);
        };
        match format {
            Format::EdgeList | Format::Csv | Format::Konect | Format::AdjacencyTable => table::read(source).map(sink),
            Format::AdjacencyList => table::read_neighbour_lists(source).map(sink),
            Format::MatrixMarket => matrix_market::read(source).map(sink),
            Format::Graph6 | Format::Sparse6 => graph6::read_first(source).map(sink),
            Format::Dimacs => dimacs::read(source).map(sink),
            Format::Metis => metis::read(source).map(sink),
            Format::Gexf => gexf::read(source).map(sink),
            Format::Json => json::read(source, sink),
            Format::Gml => gml::read(source, sink),
            Format::GraphMl => graphml::read(source, sink),
            Format::Pajek => pajek::read(source, sink),
            Format::Dot => dot::read(source, sink),
            Format::Ucinet => ucinet::read(source, sink),
            Format::Matpower => matpower::read(source).map(sink),
            Format::G2o => g2o::read(source).map(sink),
            Format::Tntp => tntp::read(source).map(sink),
            Format::Sif => sif::read(source).map(sink),
            Format::EdgeIndex => edge_index::read(source).map(sink),
            Format::Npy | Format::Npz | Format::Matlab => arrays::read_graph(file, format, self).map(sink),
            Format::Excel => workbook::read(file, self).map(sink),
        }?;
        unmet.map_or(Ok(()), |cause| Err(file.error(cause)))
    }
}
