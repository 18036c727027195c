//! What each release gave its users still works: its API, flags, exit statuses and JSON fields.

mod program;

use serde_json::Value;

use crate::support::{Scratch, run};

/// The values under these keys are wording, rounding errors, or a claim's choice of what to compare.
const FREE_TO_CHANGE: [&str; 11] = [
    "rate_error",
    "version",
    "file",
    "evidence",
    "residual",
    "tolerance",
    "worst_entry",
    "correction",
    "reason",
    "solver",
    "coverage",
];

/// Numbers as small as this stand for 0.
const ROUNDING: f64 = 1e-14;

/// Every field of `old` is in `new` with the same type and, if `same_values`, with the same value up to rounding.
fn assert_kept(old: &Value, new: Option<&Value>, path: &str, same_values: bool) {
    match (old, new.unwrap_or_else(|| panic!("{path} is gone"))) {
        (Value::Object(old), Value::Object(new)) => old.iter().for_each(|(key, value)| {
            let same_values = same_values && !FREE_TO_CHANGE.contains(&key.as_str());
            assert_kept(value, new.get(key), &format!("{path}.{key}"), same_values);
        }),
        (Value::Array(old), Value::Array(new)) => {
            assert!(!same_values || old.len() == new.len(), "{path} has another length");
            old.iter().zip(new).for_each(|(old, new)| assert_kept(old, Some(new), path, same_values));
        }
        (Value::Number(old), Value::Number(new)) if same_values => {
            let [old, new] = [old, new].map(|number| number.as_f64().unwrap());
            assert!(
                (old - new).abs() <= 1e-6 * old.abs() || old.abs().max(new.abs()) <= ROUNDING,
                "{path} was {old}, and is {new}"
            );
        }
        // Null stood for no prediction.
        (Value::Null, Value::Number(_)) if path.ends_with(".predicted_rate") => {}
        (old, new) if same_values => assert_eq!(old, new, "{path}"),
        (old, new) => assert!(old.is_null() || std::mem::discriminant(old) == std::mem::discriminant(new), "{path}"),
    }
}

#[test]
fn the_released_commands_give_their_statuses_and_fields() {
    let scratch = Scratch::new();
    for line in [include_str!("e0a87e6.jsonl"), include_str!("be4cc33.jsonl")].concat().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let command = case["command"].as_str().unwrap();
        let words: Vec<String> =
            command.split(' ').map(|word| word.replace("OUTPUT", &scratch.path("output"))).collect();
        let run = run(&words.iter().map(String::as_str).chain(["--json"]).collect::<Vec<_>>());
        assert_eq!(case["status"], run.status, "{command}");
        assert_kept(&case["document"], Some(&run.json()), command, true);
    }
}

#[test]
fn the_released_flags_are_there() {
    for line in [include_str!("e0a87e6-flags.txt"), include_str!("be4cc33-flags.txt")].concat().lines() {
        let (command, flags) = line.split_once(' ').unwrap();
        let help = run(&[command, "-h"]).stdout;
        for flag in flags.split(' ') {
            assert!(help.split([' ', ',', '\n', '[']).any(|word| word == flag), "{command} has lost {flag}");
        }
    }
}

#[test]
#[should_panic(expected = "gap was")]
fn a_small_gap_may_not_change() {
    let [old, new] = [1e-9, 1.001e-9].map(|gap| serde_json::json!({"gap": gap}));
    assert_kept(&old, Some(&new), "tune", true);
}
