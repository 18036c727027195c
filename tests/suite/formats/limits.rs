//! Files that ask for too much are refused, under a cap of 4 GB on the address space.

use std::process::Command;

use super::archives::{with_declared_length, zipped};
use super::arrays::{mat_file, npy};
use super::{binary_file, gzipped};
use crate::support::{Run, Scratch};

fn capped_info(kilobytes: u32, content: impl AsRef<[u8]>) -> Run {
    let scratch = Scratch::new();
    let script = format!("ulimit -v {kilobytes}; exec \"$0\" info --threads 1 --json \"$1\"");
    let arguments = ["-c", &script, env!("CARGO_BIN_EXE_eigenlift"), &scratch.file("input", content)];
    let output = Command::new("sh").args(arguments).env("OPENBLAS_NUM_THREADS", "1").output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().expect("not killed"), stdout, stderr }
}

fn info(content: impl AsRef<[u8]>) -> Run {
    capped_info(4_000_000, content)
}

#[test]
fn a_header_cannot_claim_a_trillion() {
    for text in [
        "%%MatrixMarket matrix coordinate pattern general\n@ @ 1\n1 2\n",
        "%%MatrixMarket matrix array real general\n@ @\n1\n",
        "*Vertices @\n*Edges\n1 2\n",
        "p edge @ 1\ne 1 2\n",
    ] {
        info(text.replace('@', "1000000000000")).assert_refused(&["input:", "past the limit of 100000000"]);
    }
    info(">>sparse6<<:~~~~~~~~\n").assert_refused(&["past the limit"]);
    for text in [
        "%%MatrixMarket matrix coordinate pattern general\n3 3 1000000000000\n1 2\n",
        "%%MatrixMarket matrix array real general\n1000000 1000000\n1\n",
        "*Vertices 1000000\n*Matrix\n0 1\n",
        "p edge 3 1000000000000\ne 1 2\n",
        "# Nodes: 3 Edges: 1000000000000\n1 2\n",
    ] {
        info(text).assert_refused(&["1000000000000", "declared"]);
    }
}

#[test]
fn declared_nodes_with_no_edge_cost_no_memory() {
    let run = capped_info(1_000_000, "p edge 100000000 1\ne 1 100000000\n");
    assert_eq!(run.json()["graph"]["input"]["components"], 99_999_999);
}

#[test]
fn nesting_has_a_limit() {
    for (start, opening) in [
        ("graph [ ", "a [ "),
        ("graph [ node [ ", "a [ "),
        ("graph { ", "{"),
        ("graph { ", "a -- subgraph { "),
        ("<graphml>", "<graph><node id='a'>"),
        ("<graphml>", "<a>"),
        ("<gexf>", "<nodes>"),
        ("", "["),
        ("{\"nodes\": [", "{\"a\":"),
    ] {
        info(format!("{start}{}", opening.repeat(500_000))).assert_refused(&["input:1:", "limit"]);
    }
    info(format!("{}1{}", "{\"graph\":".repeat(500_000), "}".repeat(500_000))).assert_refused(&["input:1:", "limit"]);
    for (start, opening) in [("graph [ ", "["), ("{\"a\":", "["), ("", "("), ("", "{"), ("", "<")] {
        info(format!("{start}{}", opening.repeat(500_000))).assert_refused(&["input"]);
    }
}

#[test]
fn one_statement_row_or_item_has_a_limit() {
    let group: String = (0..5000).map(|node| format!("{node} ")).collect();
    info(format!("graph {{ {{{group}}} -- {{{group}}} }}")).assert_refused(&["expand past the limit"]);
    info("1 ".repeat(1_000_001)).assert_refused(&["limit of 1000000 columns"]);
    info(format!("{{\"nodes\": [[{}0]]}}", "0,".repeat(2_000_000))).assert_refused(&["limit of 2000000 values"]);
}

#[test]
fn length_has_a_limit_before_and_after_decompression() {
    let scratch = Scratch::new();
    std::fs::File::create(scratch.path("sparse")).unwrap().set_len(2_000_000_001).unwrap();
    crate::support::run(&["info", &scratch.path("sparse")]).assert_refused(&["limit of 2000000000 bytes"]);
    // A smaller cap ends this 3 GB bomb sooner, by the same check.
    capped_info(600_000, gzipped(&[b'1'; 1_000_000]).repeat(3000)).assert_refused(&["input", "GB of memory"]);
}

#[test]
fn a_bomb_of_each_kind_is_refused() {
    for name in ["house.edges.bz2", "house.edges.xz", "house.edges.zst"] {
        let bomb = binary_file(&name.replace("house.edges", "megabytes")).repeat(300);
        info(bomb).assert_refused(&["input", "limit of 1000 times its size"]);
    }
    let deflate = |content: &[u8]| {
        let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
        std::io::Write::write_all(&mut encoder, content).unwrap();
        encoder.finish().unwrap()
    };
    let matlab = |declared: u32| {
        let stream = deflate(&[&14u32.to_be_bytes()[..], &declared.to_be_bytes(), &[0; 100_000]].concat());
        mat_file(&[&15u32.to_be_bytes()[..], &(stream.len() as u32).to_be_bytes(), &stream].concat())
    };
    let arrays = zipped(&[("a.npy", &npy("|u1", "(300, 300)", &[0; 90_000]))]);
    // These declare their length. One that is too long is refused at once, and one that lies stops at that length.
    for (declared, words) in [(4_000_000_000, "limit of 2000000000 bytes"), (64, "damaged")] {
        for bomb in [
            matlab(declared),
            with_declared_length(arrays.clone(), declared),
            with_declared_length(binary_file("house.xlsx"), declared),
        ] {
            info(bomb).assert_refused(&["input", words]);
        }
    }
}
