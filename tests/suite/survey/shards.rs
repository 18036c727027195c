//! `survey --merge`, and the stored format.

use serde_json::{Value, json};

use super::small_graphs::connected;
use super::{BOWTIE, claim};
use crate::support::{Run, Scratch, json, run, run_with_input};

/// Written by the first release. Never regenerate it: add another file for a new format.
const STORED: &str = "tests/suite/survey/format-1.json";

fn shard(scratch: &Scratch, name: &str, graphs: &str, more: &[&str]) -> String {
    let path = scratch.path(&format!("{name}.json"));
    run_with_input(&[&["survey", "-", "-o", &path], more].concat(), graphs.as_bytes());
    path
}

fn merge(paths: &[&str]) -> Run {
    run(&[&["survey", "--merge", "--json"], paths].concat())
}

fn read(path: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

/// All but the record of which runs were added up.
fn result(mut document: Value) -> String {
    document.as_object_mut().unwrap().shift_remove("shards").unwrap();
    document.to_string()
}

#[test]
fn shards_add_up_to_one_run_in_any_order_and_grouping() {
    let (scratch, few) = (Scratch::new(), ["--examples", "3"]);
    let all = connected(6).to_owned() + connected(5);
    let [a, b, c] = [0, 1, 2].map(|residue| {
        let graphs: Vec<&str> = all.lines().skip(residue).step_by(3).collect();
        shard(&scratch, &residue.to_string(), &graphs.join("\n"), &few)
    });
    let whole = shard(&scratch, "whole", &all, &few);
    let merged = merge(&[&a, &b, &c]);
    assert_eq!(result(merged.json()), result(read(&whole)));
    assert_eq!(run(&["survey", "--merge", &c, &b, &a]).stdout, run(&["survey", "--merge", &whole]).stdout);

    let pair = scratch.file("pair.json", merge(&[&c, &a]).stdout);
    for order in [&[&*c, &a, &b][..], &[&b, &pair]] {
        assert_eq!(merge(order).stdout, merged.stdout, "{order:?}");
    }
    assert_eq!(merge(&[&whole]).stdout, std::fs::read_to_string(&whole).unwrap());
    merge(&[&scratch.file("all.json", merged.stdout), &whole]).assert_refused(&["whole.json", "same shard"]);
}

#[test]
fn the_same_shard_is_refused_under_any_name_and_inside_a_merged_file() {
    let scratch = Scratch::new();
    let [a, b, c] = [3, 4, 5].map(|nodes| shard(&scratch, &nodes.to_string(), connected(nodes), &[]));
    merge(&[&a, &b, &a]).assert_refused(&["3.json", "same shard"]);

    let reversed: Vec<&str> = connected(4).lines().rev().collect();
    let again = scratch.path("again.json");
    json(&["survey", &scratch.file("four.g6", reversed.join("\n")), "-o", &again]);
    merge(&[&b, &again]).assert_refused(&["again.json", "4.json", "same shard"]);

    let (ab, bc) = (scratch.file("ab.json", merge(&[&a, &b]).stdout), scratch.file("bc.json", merge(&[&b, &c]).stdout));
    merge(&[&ab, &c, &b]).assert_refused(&["4.json", "ab.json", "same shard"]);
    merge(&[&ab, &bc]).assert_refused(&["bc.json", "ab.json", "same shard"]);
}

#[test]
fn shards_with_other_settings_are_refused() {
    let scratch = Scratch::new();
    let usual = shard(&scratch, "usual", connected(3), &[]);
    let flags = [
        ("--claim", "tuning"),
        ("--rho", "1"),
        ("--gamma", "1"),
        ("--alpha", "0.1"),
        ("--solver", "blocks"),
        ("--diagonal", "degree"),
        ("--seed", "1"),
        ("--examples", "1"),
    ];
    for (flag, value) in flags {
        let other = shard(&scratch, "other", BOWTIE, &[flag, value]);
        merge(&[&usual, &other]).assert_refused(&["other.json", "usual.json", "settings differ", &flag[2..]]);
        assert_eq!(merge(&[&usual, flag, value]).status, 2, "{flag} cannot apply to a stored result");
    }
    let orders = [["tuning", "lifting"], ["lifting", "tuning"]];
    let [a, b] = [0, 1]
        .map(|k| shard(&scratch, orders[k][0], connected(k + 3), &["--claim", orders[k][0], "--claim", orders[k][1]]));
    assert_eq!(merge(&[&a, &b]).json()["graphs"], 8);
}

#[test]
fn a_result_of_the_first_format_still_opens_and_merges() {
    let stored = merge(&[STORED]).json();
    for field in ["graphs", "skipped", "claims", "fingerprint", "shards"] {
        assert_eq!(stored[field], read(STORED)[field], "{field}");
    }
    let (scratch, settings) = (Scratch::new(), ["--claim", "even-cycle", "--claim", "speedup", "--examples", "2"]);
    let merged = merge(&[STORED, &shard(&scratch, "six", connected(6), &settings)]).json();
    assert_eq!((&merged["graphs"], &claim(&merged, "even-cycle")["as_printed"]["fails"]), (&json!(115), &json!(4)));
    assert_eq!(claim(&merged, "even-cycle")["counterexamples"][0], BOWTIE);
    // The stored file is of these graphs, and the way that they are hashed is part of the format.
    merge(&[STORED, &shard(&scratch, "again", "DQ{\nC]\nBw\n", &settings)]).assert_refused(&["same shard"]);
}

#[test]
fn a_failure_in_a_shard_shows_in_the_merged_result() {
    let (scratch, mut document) = (Scratch::new(), read(STORED));
    let claim = &mut document["claims"][0];
    claim["verdict"] = json!({"holds": 2, "fails": 1, "not-applicable": 0, "inconclusive": 0});
    claim["examples"]["failing"] = claim["examples"]["refuting"].clone();
    let run = run(&["survey", "--merge", &scratch.file("failing.json", document.to_string())]);
    assert!(run.status == 1 && run.stdout.contains("smallest that FAIL"), "{}", run.stdout);
}

#[test]
fn what_is_not_a_whole_result_is_refused() {
    let (scratch, text) = (Scratch::new(), std::fs::read_to_string(STORED).unwrap());
    let changed = |pointer: &str, value: Value| {
        let mut document = read(STORED);
        *document.pointer_mut(pointer).unwrap() = value;
        document.to_string()
    };
    let cases = [
        (text[..text.len() / 2].to_owned(), "cut off"),
        (String::new(), "bad.json"),
        (BOWTIE.to_owned(), "not a survey"),
        (run(&["verify", "bowtie", "--json"]).stdout, "not a survey"),
        (changed("/survey_format", json!(2)), "survey_format 2"),
        (changed("/graphs", json!(4)), "damaged"),
        (changed("/graphs", json!(-1)), "not a survey"),
        (changed("/skipped", json!(u64::MAX)), "damaged"),
        (changed("/claims/0/verdict/fails", json!(u64::MAX)), "damaged"),
        (changed("/claims/0/id", json!("tuning")), "damaged"),
        (changed("/shards", json!([])), "damaged"),
    ];
    for (content, cause) in cases {
        merge(&[&scratch.file("bad.json", content)]).assert_refused(&["bad.json", cause]);
    }
    merge(&[STORED, "-o", &scratch.path("rows.csv")]).assert_refused(&["rows.csv"]);
}

#[test]
fn numbered_shards_must_cover_their_whole_once() {
    let scratch = Scratch::new();
    let part = |name: &str, nodes: usize, number: &str| shard(&scratch, name, connected(nodes), &["--shard", number]);
    let [a, b, c] = [0, 1, 2].map(|index| part(&index.to_string(), 3 + index, &format!("{index}/3")));
    assert_eq!(read(&b)["shards"][0]["part"], "1/3");
    let merged = merge(&[&c, &a, &b]);
    assert_eq!(merged.json()["graphs"], 2 + 6 + 21);
    merge(&[&a, &c]).assert_refused(&["1 of 3 shards is missing: 1/3"]);
    merge(&[&b]).assert_refused(&["missing: 0/3, 2/3"]);
    merge(&[&a, &b, &c, &part("again", 2, "1/3")]).assert_refused(&["again.json", "1.json", "overlap"]);
    merge(&[&a, &b, &part("half", 2, "1/2")]).assert_refused(&["half.json", "0/3", "overlap"]);
    merge(&[&part("few", 2, "0/18446744073709551615")]).assert_refused(&["missing: 1/", "…"]);

    let whole = shard(&scratch, "whole", &[3, 4, 5].map(connected).concat(), &[]);
    merge(&[&a, &b, &c, &whole]).assert_refused(&["whole.json", "counted twice"]);
    // A finished survey adds up with another, however that one was split.
    assert_eq!(merge(&[&scratch.file("all.json", merged.stdout), &part("two", 2, "0/1")]).json()["graphs"], 30);
    for number in ["3/3", "0/0", "1", "a/b"] {
        run(&["survey", "bowtie", "--shard", number]).assert_refused(&["I/N"]);
    }
}

#[test]
fn an_empty_shard_is_an_error_and_leaves_no_file() {
    let scratch = Scratch::new();
    for output in ["0.json", "0.csv"] {
        run(&["survey", "-", "--shard", "0/2", "-o", &scratch.path(output)])
            .assert_refused(&["standard input", "no graph"]);
    }
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 0);
    // The first release wrote this for an empty input.
    let stored = "tests/suite/survey/format-1-empty.json";
    assert_eq!(merge(&[stored]).json()["graphs"], 0);
    merge(&[STORED, stored]).assert_refused(&["format-1-empty.json", "the shard is empty"]);
}

/// Runs the script in the manual, with a `geng` of our own.
#[test]
#[cfg(unix)]
fn the_recipe_leaves_no_shard_if_the_producer_dies() {
    let (scratch, manual) = (Scratch::new(), std::fs::read_to_string("docs/reference/survey.md").unwrap());
    let script = manual.split("```").find_map(|block| block.strip_prefix("text\n#!/bin/sh\n")).unwrap();
    std::fs::create_dir(scratch.path("shards")).unwrap();
    for (status, shards) in [(137, 0), (0, 1)] {
        let stubs = format!("geng() {{ echo Bw; return {status}; }}; eigenlift() {{ \"$PROGRAM\" \"$@\"; }}");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("{stubs}\n{script}"), "shard.sh", "0", "1"]).current_dir(scratch.path(""));
        let output = shell.env("PROGRAM", env!("CARGO_BIN_EXE_eigenlift")).output().unwrap();
        assert_eq!(
            (output.status.code(), std::fs::read_dir(scratch.path("shards")).unwrap().count()),
            (Some(status), shards)
        );
    }
    assert_eq!(merge(&[&scratch.path("shards")]).json()["graphs"], 1);
}
