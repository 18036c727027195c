//! Any bytes give a graph or a one-line error, and a graph that is written reads back the same.
//! `FORMAT=gml` aims at one parser. Without it the bytes go through detection.

#![no_main]

use std::collections::BTreeSet;
use std::sync::LazyLock;

use eigenlift::formats::GraphWriter;
use eigenlift::{Format, Graph, ReadOptions};

static FORMAT: LazyLock<Option<Format>> = LazyLock::new(|| {
    eigenlift::set_threads(std::num::NonZeroUsize::MIN).expect("the first setting");
    std::env::var("FORMAT").ok().map(|name| name.parse().expect("a format's name"))
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length picks the options, so that any graph file is a seed as it stands.
    let mut options = ReadOptions::default();
    options.format = *FORMAT;
    options.weighted = bytes.len() % 2 == 1;
    options.header = [None, None, None, Some(true), Some(false)][bytes.len() % 5];
    let zipped = (*FORMAT == Some(Format::Npz)).then(|| as_npz(bytes));
    let bytes = zipped.as_deref().unwrap_or(bytes);
    match options.parse(["input", "input.graph", "input.g6"][bytes.len() % 3], bytes) {
        Ok(graph) if graph.edge_count() <= 1000 => {
            for format in [Format::EdgeList, Format::GraphMl] {
                read_back(&graph, format);
            }
        }
        Ok(_) => {}
        Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
    }
});

/// Zips `.npy` files that lie end to end, under SciPy's names. A changed zip file would only fail its checksum.
fn as_npz(bytes: &[u8]) -> Vec<u8> {
    let has = |word: &[u8]| bytes.windows(word.len()).any(|window| window == word);
    let first: &[&str] = match () {
        _ if has(b"coo") && bytes.windows(6).filter(|window| window == b"\x93NUMPY").count() == 4 => &["coords"],
        _ if has(b"coo") => &["row", "col"],
        _ if has(b"dia") => &["offsets"],
        _ => &["indices", "indptr"],
    };
    let mut starts: Vec<usize> = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"\x93NUMPY")).collect();
    starts.push(bytes.len());
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, range) in first.iter().chain(&["format", "shape", "data"]).zip(starts.windows(2)) {
        archive.start_file(format!("{name}.npy"), stored).expect("a write to memory");
        std::io::Write::write_all(&mut archive, &bytes[range[0]..range[1]]).expect("a write to memory");
    }
    archive.finish().expect("a write to memory").into_inner()
}

fn read_back(graph: &Graph, format: Format) {
    let Ok(writer) = GraphWriter::new(graph, format) else { return };
    let (mut file, mut options) = (Vec::new(), ReadOptions::default());
    writer.write(&mut file).expect("a write to memory");
    options.weighted = graph.weights().is_some();
    options.strict = true;
    let copy = options.parse("copy", &file).expect("a file that we wrote");
    assert_eq!(named_edges(&copy), named_edges(graph));
    assert_eq!(copy.weights(), graph.weights());
}

fn named_edges(graph: &Graph) -> BTreeSet<[String; 2]> {
    graph.edges().map(|(i, j)| [i, j].map(|node| graph.node_name(node).into_owned())).collect()
}
