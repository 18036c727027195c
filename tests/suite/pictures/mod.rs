//! Plots, and the HTML, Markdown and LaTeX reports.

mod browser;
mod documents;
mod drawing;
mod latex;
mod network;
mod paper;
mod plots;
mod print;
mod refusals;

use self::drawing::Point;
use crate::support::{Scratch, json, run};

const KINDS: [&str; 8] = ["circle", "sweep", "landscape", "pseudospectrum", "lifting", "speedup", "rate", "network"];
/// Names that are markup in one format or another.
const NAMES: [&str; 4] = ["<b>", "a&b", "x_1%", "=1+1"];
const MARKED_UP_FILE: &str = "=<i>it's a&b_%.json";

/// What a successful command writes to a file with this extension.
#[track_caller]
fn written(arguments: &[&str], extension: &str) -> String {
    written_with_status(arguments, extension, 0)
}

#[track_caller]
fn written_with_status(arguments: &[&str], extension: &str, status: i32) -> String {
    let scratch = Scratch::new();
    let path = scratch.path(&format!("out.{extension}"));
    let run = run(&[arguments, &["-o", &path]].concat());
    assert_eq!(run.status, status, "{arguments:?}: {}", run.stderr);
    std::fs::read_to_string(path).unwrap()
}

fn eigenvalues(arguments: &[&str]) -> Vec<Point> {
    let spectrum = json(&[&["spectrum"], arguments].concat());
    let values = spectrum["eigenvalues"].as_array().unwrap().iter();
    values.map(|value| (value["re"].as_f64().unwrap(), value["im"].as_f64().unwrap())).collect()
}

/// K4 on `NAMES`, in which every node gives M_A negative entries.
fn marked_up_graph(scratch: &Scratch) -> String {
    let pairs = (0..4).flat_map(|j| (0..j).map(move |i| serde_json::json!({ "source": NAMES[i], "target": NAMES[j] })));
    let nodes = NAMES.map(|name| serde_json::json!({ "id": name }));
    scratch.file(MARKED_UP_FILE, serde_json::json!({ "nodes": nodes, "links": pairs.collect::<Vec<_>>() }).to_string())
}
