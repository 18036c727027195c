//! Streams, files and folders, good and bad.

use std::io::Write;

use serde_json::json;

use super::small_graphs::connected;
use super::{BOWTIE, claim, csv_rows};
use crate::support::{Run, Scratch, json, run, run_with_input};

const BOWTIE_EDGES: &str = "a b\nb c\nc a\nc d\nd e\ne c\n";

fn piped(input: impl AsRef<[u8]>, more: &[&str]) -> Run {
    run_with_input(&[&["survey", "-", "--claim", "even-cycle", "--json"], more].concat(), input.as_ref())
}

fn gzipped(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_stream_reads_the_same_however_it_was_saved() {
    let plain = connected(5);
    let wide: Vec<u8> = format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!(">>graph6<<{plain}"),
        format!("\u{feff}{plain}"),
        plain.replace('\n', "\r\n"),
        plain.replace('\n', "\r"),
        plain.replace('\n', " \n\n"),
        plain.trim_end().to_owned(),
    ];
    let expected = piped(plain, &[]).stdout;
    for variant in texts.map(String::into_bytes).into_iter().chain([gzipped(plain), wide]) {
        assert_eq!(piped(&variant, &[]).stdout, expected, "{}", variant.escape_ascii());
    }
}

#[test]
fn a_graph_in_sparse6_is_named_in_graph6() {
    assert_eq!(claim(&piped(":DgH_QN\n", &[]).json(), "even-cycle")["counterexamples"], json!([BOWTIE]));
}

#[test]
fn a_long_code_is_whole_in_the_json_and_short_in_the_text() {
    let scratch = Scratch::new();
    let file = scratch.path("ring.g6");
    json(&["export", "ring:80", "-o", &file]);
    let code = std::fs::read_to_string(&file).unwrap();
    let arguments = ["survey", &file, "--claim", "lifting"];
    assert_eq!(claim(&json(&arguments), "lifting")["counterexamples"], json!([code.trim_end()]));
    assert!(run(&arguments).stdout.lines().all(|line| line.chars().count() <= 120));
}

#[test]
fn a_bad_line_anywhere_is_reported_and_the_rest_go_on() {
    for position in [0, 1, 10, 21] {
        let mut lines: Vec<&str> = connected(5).lines().collect();
        lines.insert(position, "not a graph");
        let run = piped(lines.join("\n"), &[]);
        assert_eq!((run.status, &run.json()["graphs"], &run.json()["skipped"]), (2, &json!(21), &json!(1)));
        assert!(run.stderr.contains(&format!("standard input:{}: ", position + 1)), "{}", run.stderr);
    }
}

#[test]
fn a_stream_that_is_cut_off_is_reported_once() {
    let packed = gzipped(&connected(7).repeat(40));
    let run = piped(&packed[..packed.len() / 2], &[]);
    assert_eq!((run.status, &run.json()["skipped"]), (2, &json!(1)));
    assert!(run.json()["graphs"].as_u64().unwrap() > 10_000 && run.stderr.contains("cut off"), "{}", run.stderr);
}

#[test]
fn a_disconnected_graph_is_noted_or_refused() {
    // The second graph is two separate edges.
    let input = format!("{BOWTIE}\nC`\n");
    let (lenient, strict) = (piped(&input, &[]), piped(&input, &["--strict"]));
    assert_eq!((lenient.status, &lenient.json()["graphs"], &lenient.json()["changed"]), (0, &json!(2), &json!(1)));
    assert!(strict.stderr.contains("standard input:2: the graph has 2 components"), "{}", strict.stderr);
}

#[test]
fn a_folder_gives_every_graph_of_every_file() {
    let (scratch, output) = (Scratch::new(), Scratch::new());
    std::fs::create_dir(scratch.path("inner")).unwrap();
    let bowtie = scratch.file("inner/bowtie.edges", BOWTIE_EDGES);
    let several = scratch.file("two.dot", "graph { a -- b }\ngraph { a -- b -- c -- a -- d -- e -- a -- f }\n");
    let broken = scratch.file("broken.gml", "graph [ node [ id 1 ]\n edge [");
    let empty = scratch.file("empty.edges", "");
    scratch.file("four.g6", connected(4));
    scratch.file(".hidden", "\0");
    scratch.file("README.md", "Some graphs");
    #[cfg(unix)]
    std::os::unix::fs::symlink(scratch.path(""), scratch.path("inner/loop")).unwrap();

    let rows = output.path("rows.csv");
    let run = run(&["survey", &scratch.path(""), "--json", "-o", &rows]);
    let survey = run.json();
    assert_eq!((run.status, &survey["graphs"], &survey["skipped"]), (2, &json!(9), &json!(2)), "{}", run.stderr);
    assert!(run.stderr.contains(&broken) && run.stderr.contains(&empty), "{}", run.stderr);
    assert_eq!(claim(&survey, "even-cycle")["counterexamples"], json!([bowtie, format!("{several}#2")]));
    let rows = csv_rows(&rows);
    assert!(rows.len() == 11 && rows[0]["graph"] == broken && rows[0]["error"].contains("cut off"), "{rows:?}");
}

#[test]
fn a_files_name_stays_text_in_the_rows() {
    let scratch = Scratch::new();
    scratch.file("=1+1,\"x\"", BOWTIE_EDGES);
    let mut command = crate::support::program();
    command.current_dir(scratch.path("")).args(["survey", "=1+1,\"x\"", "-o", "rows.csv"]);
    assert!(command.output().unwrap().status.success());
    assert_eq!(csv_rows(&scratch.path("rows.csv"))[0]["graph"], "'=1+1,\"x\"");
}

#[test]
fn a_lone_bad_input_is_one_line_and_no_result() {
    let scratch = Scratch::new();
    run(&["survey", &scratch.path("")]).assert_refused(&["the folder is empty"]);
    run(&["survey", "absent.g6", "-o", &scratch.path("rows.csv")]).assert_refused(&["absent.g6"]);
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 0);
    run(&["survey", "bowtie", "--rho", "-1"]).assert_refused(&["rho"]);
    run(&["survey", "bowtie", "-o", &scratch.path("rows.xlsx")]).assert_refused(&[".csv"]);
    run(&["survey", &scratch.file("none.g6", "")]).assert_refused(&["none.g6", "no graph"]);
}
