//! One graph in every format, saved in every way.

use eigenlift::{Format, Graph};

use super::*;

#[track_caller]
pub(super) fn assert_house(graph: &Graph, has_weights: bool, case: &str) {
    let mut names: Vec<_> = (0..graph.node_count()).map(|node| graph.node_name(node)).collect();
    names.sort();
    let spell = |&(i, j, weight): &(usize, usize, f64)| {
        format!("{}-{}{}", names[i], names[j], if has_weights { format!(":{weight}") } else { String::new() })
    };
    assert_eq!(spelled(graph), HOUSE.iter().map(spell).collect::<Vec<_>>().join(" "), "{case}");
}

#[test]
fn every_format_gives_the_house_and_its_weights() {
    for format in Format::ALL {
        let mut formats = HOUSE_FILES.iter().map(|file| file.1).chain(BINARY_FILES.iter().map(|file| file.1));
        assert!(formats.any(|name| name == format.name()), "{format} has no file");
    }
    for (name, format, has_weights) in HOUSE_FILES {
        let graph = read(&options(|options| options.strict = true), name, house_file(name));
        assert_house(&graph, false, name);
        assert_eq!(graph.info().graph.input.format.as_deref(), Some(format));
        let ignored: &[&str] = if has_weights { &["ignored the edge weights; `weighted` uses them"] } else { &[] };
        assert!(graph.notes() == ignored || format == "edge-index", "{name}: {:?}", graph.notes());
        let forced = options(|options| (options.weighted, options.format) = (true, format.parse().ok()));
        assert_house(&read(&forced, "input", house_file(name)), has_weights, name);
    }
}

#[test]
fn the_content_decides_whatever_the_extension() {
    // Lists of neighbours have no mark of their own.
    for (name, _, has_weights) in HOUSE_FILES.into_iter().filter(|(_, format, _)| *format != "adjlist") {
        for extension in ["", ".txt", ".csv", ".edges", ".mtx", ".GML", ".net", ".graph", ".g6", ".json", ".dot.gz"] {
            let graph = read(&weighted(), &format!("input{extension}"), house_file(name));
            assert_house(&graph, has_weights, &format!("{name} as {extension}"));
        }
    }
}

#[test]
fn encodings_line_ends_and_compression_change_nothing() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for (name, _, has_weights) in HOUSE_FILES {
        let text = house_file(name);
        let (marked, halves) = (format!("\u{feff}{text}"), text.as_bytes().split_at(text.len() / 2));
        let variants: [(&str, Vec<u8>); 17] = [
            ("byte order mark", marked.clone().into()),
            ("UTF-16 LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
            ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
            ("unmarked UTF-16", utf16(&text, u16::to_le_bytes)),
            ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("CR CR LF", text.replace('\n', "\r\r\n").into()),
            ("no last line end", text.trim_end().into()),
            ("empty lines around", format!("\n\n{text}\n \n\n").into()),
            ("trailing spaces", text.replace('\n', "  \n").into()),
            ("Markdown fence", format!("```text\n{text}```\n").into()),
            ("DOS end mark", format!("{text}\x1a").into()),
            ("gzip", gzipped(text.as_bytes())),
            ("gzip twice", gzipped(&gzipped(text.as_bytes()))),
            ("gzip in two members", [gzipped(halves.0), gzipped(halves.1)].concat()),
            ("gzip of UTF-16", gzipped(&utf16(&marked, u16::to_le_bytes))),
        ];
        for (variant, content) in variants {
            assert_house(&read(&weighted(), name, content), has_weights, &format!("{name}: {variant}"));
        }
    }
}

#[test]
fn latin1_names_are_the_same_as_utf8_names() {
    let latin1 = read(&plain(), "input", b"from;to\nZ\xfcrich;Gen\xe8ve\nGen\xe8ve;K\xf6ln\n");
    assert_eq!(spelled(&latin1), "Genève-Köln Genève-Zürich");
    let joined = read(&plain(), "input", b"from;to\nZ\xfcrich;Gen\xe8ve\nGen\xc3\xa8ve;K\xc3\xb6ln\n");
    assert_eq!(spelled(&joined), spelled(&latin1));
}

#[test]
fn a_file_with_an_end_is_refused_wherever_it_is_cut() {
    for name in ["house.gml", "house.graphml", "house.gexf", "house.dot", "house.json"] {
        let text = house_file(name);
        // The first two letters of `Creator` are a whole graph in graph6.
        for length in 3..text.trim_end().len() {
            let outcome = plain().parse(name, &text.as_bytes()[..length]);
            assert!(outcome.is_err(), "{:?} gave {}", &text[..length], spelled(&outcome.unwrap()));
        }
    }
    let packed = gzipped(house_file("house.edges").as_bytes());
    assert!((0..packed.len()).all(|length| plain().parse("input", &packed[..length]).is_err()));
}

#[test]
fn a_file_with_counts_is_refused_if_lines_are_missing() {
    for name in [
        "house.mtx",
        "house.gr",
        "house.graph",
        "house.konect",
        "house-matrix.csv",
        "house.m",
        "house.tntp",
        "house.dl",
    ] {
        let text = house_file(name);
        for (end, _) in text.trim_end().match_indices('\n') {
            let outcome = plain().parse(name, &text.as_bytes()[..=end]);
            assert!(outcome.is_err(), "{:?} gave {}", &text[..=end], spelled(&outcome.unwrap()));
        }
    }
}
