//! Proved bounds, their certificates, and the independent checker.

mod checker;
mod command;

use std::process::Command;

use serde_json::Value;

use crate::support::{Run, Scratch, json};

/// Runs the checker with no access to installed packages.
fn check(path: &str) -> Run {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/check_certificate.py");
    let output = Command::new("python3").args(["-I", "-S", script, path]).output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// A command's JSON, its certificate, and what the checker prints when it accepts that.
#[track_caller]
fn certified(arguments: &[&str]) -> (Value, Value, String) {
    let scratch = Scratch::new();
    let path = scratch.path("certificate.json");
    let report = json(&[arguments, &["--certificate", &path]].concat());
    let checked = check(&path);
    assert_eq!(checked.status, 0, "{arguments:?}: {}{}", checked.stdout, checked.stderr);
    (report, serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap(), checked.stdout)
}

/// What the checker prints after a label.
#[track_caller]
fn line<'a>(printed: &'a str, label: &str) -> &'a str {
    printed
        .lines()
        .find_map(|line| line.strip_prefix(label))
        .unwrap_or_else(|| panic!("no {label} in {printed}"))
        .trim()
}
