//! Reading and writing graph files.

mod archives;
mod arrays;
mod commands;
mod dialects;
mod doubts;
mod fields;
mod limits;
mod properties;
mod refusals;
mod samples;
mod saved;
mod tables;

use eigenlift::{Graph, ReadOptions, Remedy};

/// The weighted house, whose nodes some formats call a to e, some 1 to 5, and some 0 to 4.
const HOUSE: [(usize, usize, f64); 6] = [(0, 1, 1.5), (0, 3, 4.0), (1, 2, 2.0), (1, 4, 5.0), (2, 3, 3.0), (2, 4, 0.25)];

/// Each file of the house, its format, and whether it has the weights.
const HOUSE_FILES: [(&str, &str, bool); 22] = [
    ("house.edges", "edgelist", true),
    ("house.csv", "csv", true),
    ("house.konect", "konect", true),
    ("house-matrix.csv", "adjacency-csv", true),
    ("house.adjlist", "adjlist", false),
    ("house.mtx", "mtx", true),
    ("house.gml", "gml", true),
    ("house.graphml", "graphml", true),
    ("house.gexf", "gexf", true),
    ("house.net", "pajek", true),
    ("house.gr", "dimacs", true),
    ("house.graph", "metis", true),
    ("house.g6", "graph6", false),
    ("house.s6", "sparse6", false),
    ("house.dot", "dot", true),
    ("house.json", "json", true),
    ("house.m", "matpower", true),
    ("house.g2o", "g2o", false),
    ("house.tntp", "tntp", true),
    ("house.dl", "dl", true),
    ("house.sif", "sif", false),
    ("house-index.txt", "edge-index", false),
];

/// The binary files of the house, and their formats. All have the weights.
const BINARY_FILES: [(&str, &str); 19] = [
    ("dense.npy", "npy"),
    ("half-fortran.npy", "npy"),
    ("rows.npy", "npy"),
    ("names.npy", "npy"),
    ("csr.npz", "npz"),
    ("csc.npz", "npz"),
    ("dia.npz", "npz"),
    ("bsr.npz", "npz"),
    ("coo-repeats.npz", "npz"),
    ("edge-index.npz", "npz"),
    ("prefix.npz", "npz"),
    ("level4.mat", "mat"),
    ("dense.mat", "mat"),
    ("problem.mat", "mat"),
    ("case.mat", "mat"),
    ("solved.mat", "mat"),
    ("coords.npz", "npz"),
    ("house.xlsx", "excel"),
    ("house.xls", "excel"),
];

const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/suite/formats/files");

fn binary_file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FILES}/binary/{name}")).unwrap()
}

fn house_file(name: &str) -> String {
    std::fs::read_to_string(format!("{FILES}/{name}")).unwrap()
}

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

fn plain() -> ReadOptions {
    ReadOptions::default()
}

fn member(name: &str) -> ReadOptions {
    options(|options| options.member = Some(name.into()))
}

fn weighted() -> ReadOptions {
    options(|options| options.weighted = true)
}

#[track_caller]
fn read(options: &ReadOptions, name: &str, content: impl AsRef<[u8]>) -> Graph {
    let content = content.as_ref();
    options.parse(name, content).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(content)))
}

/// The edges in order of name, as `a-b:1.5 b-c:2`, then the counts as read if there are further components.
fn spelled(graph: &Graph) -> String {
    let spell = |(edge, (i, j))| {
        let (from, to) = (graph.node_name(i), graph.node_name(j));
        let weight = graph.weights().map_or(String::new(), |weights: &[f64]| format!(":{}", weights[edge]));
        format!("{}-{}{weight}", (&from).min(&to), (&from).max(&to))
    };
    let mut edges: Vec<String> = graph.edges().enumerate().map(spell).collect();
    edges.sort();
    let input = graph.info().graph.input;
    edges.extend((input.components > 1).then(|| format!("of {} nodes, {} edges", input.nodes, input.edges)));
    edges.join(" ")
}

/// Reads each text with no extension to go by, and reports all that differ from what is expected.
#[track_caller]
fn assert_read(options: &ReadOptions, cases: &[(&str, &str)]) {
    let differs = |&(text, expected): &(&str, &str)| {
        let found = options.parse("input", text.as_bytes()).map_or_else(|error| error.to_string(), |g| spelled(&g));
        (found != expected).then(|| format!("{text:?}\n  gave {found}\n  not  {expected}"))
    };
    let faults: Vec<String> = cases.iter().filter_map(differs).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// Each text must be refused with one line that names the file and holds the given words.
#[track_caller]
fn assert_refused<T: AsRef<[u8]>>(options: &ReadOptions, name: &str, cases: &[(T, &str)]) {
    let differs = |(content, words): &(T, &str)| {
        let found = match options.parse(name, content.as_ref()).map_err(|error| error.worded(Remedy::flag)) {
            Err(message) if message.starts_with(name) && message.contains(words) && !message.contains('\n') => {
                return None;
            }
            Err(message) => message,
            Ok(graph) => spelled(&graph),
        };
        let shown = content.as_ref().escape_ascii().to_string();
        Some(format!("{shown:.300}\n  gave {found:.300}\n  not  {words}"))
    };
    let faults: Vec<String> = cases.iter().filter_map(differs).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[track_caller]
fn assert_noted(graph: &Graph, words: &str) {
    let notes: Vec<String> = graph.messages().iter().map(|note| note.worded(Remedy::flag)).collect();
    assert!(notes.iter().any(|note| note.contains(words)), "{words:?} is not in {notes:?}");
}

fn gzipped(content: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, content).unwrap();
    encoder.finish().unwrap()
}
