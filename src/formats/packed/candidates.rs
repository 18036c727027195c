//! Which files of an archive may hold the graph, going by their names.

use crate::formats::format::{self, Format};

/// The names, up to the first dot, of notes.
const NOTE_STEMS: &str = "license licence copying changelog notice";
/// Those of further notes, and of the tables of nodes that KONECT and Netzschleuder ship. A graph may have one too.
const UNLIKELY_STEMS: &str = "citation authors meta metadata ent nodes vertices gprops";
/// Documents, pictures and programs, and Network Repository's lists of labels.
const OTHER_EXTENSIONS: &str = "md rst html htm pdf tex bib doc docx rtf png jpg jpeg gif svg eps py r ipynb sh \
    nodes node_labels node_attrs link_labels link_attrs graph_idx graph_labels types labels clu vec";
/// The files that go with a TNTP network.
const OTHER_ENDINGS: [&str; 4] = ["_node.tntp", "_nodes.tntp", "_trips.tntp", "_flow.tntp"];

pub(super) fn base_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The positions of the paths that are neither notes nor companions of a graph.
pub(super) fn candidates(paths: &[String]) -> Vec<usize> {
    // SuiteSparse ships `bus/bus.mtx` with `bus/bus_coord.mtx`, `bus/bus_nodename.txt` and the like.
    let companions = paths.iter().find_map(|path| {
        let stem = path.strip_suffix(".mtx")?;
        (base_name(stem.rsplit_once('/')?.0) == base_name(stem)).then(|| format!("{stem}_"))
    });
    let is_other = |path: &str| {
        let name = base_name(path).to_ascii_lowercase();
        let stem = stem(&name);
        // KONECT calls the graph `out.NAME`, and the name may look like any extension.
        stem != "out"
            && (stem.is_empty()
                || stem.starts_with("readme")
                || NOTE_STEMS.split(' ').any(|other| other == stem)
                || OTHER_EXTENSIONS.split_whitespace().any(|other| other == format::extension(&name))
                || OTHER_ENDINGS.iter().any(|ending| name.ends_with(ending))
                || companions.as_ref().is_some_and(|prefix| path.starts_with(prefix)))
    };
    let files = Vec::from_iter((0..paths.len()).filter(|&file| !is_other(&paths[file])));
    let has_likely_graph = files.iter().any(|&file| !is_unlikely(&paths[file]) && names_a_graph(&paths[file]));
    let is_table = |path: &str| ["txt", "csv", "tsv"].contains(&&*format::extension(path));
    let lists_nodes = |path: &str| ["nodes", "vertices"].contains(&&*stem(path).to_ascii_lowercase());
    let may_be_graph =
        |path: &str| !has_likely_graph && (names_a_graph(path) || (is_table(path) && !lists_nodes(path)));
    files.into_iter().filter(|&file| !is_unlikely(&paths[file]) || may_be_graph(&paths[file])).collect()
}

pub(super) fn is_unlikely(path: &str) -> bool {
    UNLIKELY_STEMS.split(' ').any(|other| stem(path).eq_ignore_ascii_case(other))
}

fn stem(path: &str) -> &str {
    base_name(path).split('.').next().unwrap_or("")
}

/// Whether the name alone says that the file is meant to be a graph. A `.txt` or `.csv` file may be anything.
pub(super) fn names_a_graph(path: &str) -> bool {
    let name = base_name(path).to_ascii_lowercase();
    name.starts_with("out.")
        || name.contains("edge")
        || Format::from_extension(&format::extension(&name))
            .is_some_and(|format| ![Format::Csv, Format::Json].contains(&format))
}
