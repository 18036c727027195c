//! The three formats say what the JSON says, and keep users' text as text.

use std::process::Command;

use super::{NAMES, marked_up_graph, written, written_with_status};
use crate::support::{Scratch, json, run};

const FORMATS: [&str; 3] = ["html", "md", "tex"];

#[test]
fn each_claim_has_the_verdicts_of_the_json() {
    let (markdown, latex) = (written(&["verify", "bowtie"], "md"), written(&["verify", "bowtie"], "tex"));
    for claim in json(&["verify", "bowtie"])["claims"].as_array().unwrap() {
        let field = |name: &str| claim[name].as_str().unwrap().replace("not-applicable", "n/a");
        for (text, separator) in [(&markdown, " | "), (&latex, " & ")] {
            let row = text.lines().find(|line| line.trim_start_matches("| ").starts_with(&(field("id") + separator)));
            let cells: Vec<&str> = row.unwrap().split(separator).collect();
            assert!(cells[2].contains(&field("verdict")) && cells[3].contains(&field("as_printed")), "{cells:?}");
        }
    }
}

#[test]
fn a_wrong_matrix_is_reported_as_failing() {
    let scratch = Scratch::new();
    let matrix = scratch.path("wrong.mtx");
    assert_eq!(run(&["export", "house", "--matrix", "TA", "--rho", "0.7", "-o", &matrix]).status, 0);
    for format in FORMATS {
        assert!(written_with_status(&["verify", "house", "--admm-matrix", &matrix], format, 1).contains("claims fail"));
        assert!(written(&["lift", "house", "--alpha", "0.1"], format).contains("is not a lifting"));
        assert!(written(&["lift", "house"], format).contains("Both identities hold"));
    }
}

#[test]
fn the_lifting_report_has_every_part() {
    let report = written(&["lift", "ring:4", "--rho", "1", "--gamma", "0.2"], "md");
    let mixing = json(&["lift", "ring:4", "--rho", "1", "--gamma", "0.2"])["admm_chain"]["mixing_time"].clone();
    for part in ["α = γρ/(ρ+2) = 0.0666667", "zero: D_A = 0", "Both are true Markov chains", "| `0→1` | 0.9 |"] {
        assert!(report.contains(part), "{part} is not in {report}");
    }
    assert!(report.contains(&format!("| mixing time, entry by entry | {mixing} |")), "{report}");
    let report = written(&["lift", "data/karate.edges"], "md");
    assert!(report.contains("| `33` | 17 |") && !report.contains("The matrices"), "{report}");
}

#[test]
fn each_report_names_its_input_checksum_and_version() {
    let checksum = json(&["info", "data/house.edges"])["graph"]["input"]["sha256"].as_str().unwrap().to_owned();
    for (command, format) in ["verify", "lift"].into_iter().flat_map(|command| FORMATS.map(|format| (command, format)))
    {
        let report = written(&[command, "data/house.edges"], format);
        for part in ["house.edges", &checksum, env!("CARGO_PKG_VERSION"), &format!("eigenlift {command} data")] {
            assert!(report.contains(part), "{part} is not in the {format} of {command}");
        }
    }
}

#[test]
fn the_quoted_command_repeats_the_report() {
    let scratch = Scratch::new();
    let (graph, path) = (marked_up_graph(&scratch), scratch.path("my report.md"));
    assert_eq!(run(&["lift", &graph, "--diagonal", "random", "--seed", "7", "-o", &path]).status, 0);
    let report = std::fs::read_to_string(&path).unwrap();
    std::fs::remove_file(&path).unwrap();
    let command =
        report.lines().find_map(|line| line.strip_prefix("- Command: `eigenlift")?.strip_suffix('`')).unwrap();
    let again = Command::new("sh").args(["-c", &format!("\"$0\"{command}"), env!("CARGO_BIN_EXE_eigenlift")]).output();
    assert!(again.unwrap().status.success());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), report);
}

#[test]
fn names_stay_text_in_markdown_and_latex() {
    let scratch = Scratch::new();
    let graph = marked_up_graph(&scratch);
    let markdown = written(&["lift", &graph], "md");
    assert!(NAMES.iter().all(|name| markdown.contains(&format!("| `{name}` |"))), "{markdown}");
    let outside_code: String = markdown.split('`').step_by(2).collect();
    assert!(NAMES.iter().all(|name| !outside_code.contains(name)), "{outside_code}");
    let latex = written(&["lift", &graph], "tex");
    assert!(latex.contains(r"=\symbol{60}i\symbol{62}it\textquotesingle{}s a\&b\symbol{95}\%.json"), "{latex}");
    assert!(latex.is_ascii() && NAMES[..3].iter().all(|name| !latex.contains(name)), "{latex}");
}

#[test]
fn reports_cover_one_edge_weights_divergence_and_a_partial_spectrum() {
    let cases: [(&[&str], &str); 4] = [
        (&["path:2"], "1 edge"),
        (&["data/les-miserables.edges", "--weighted", "--solver", "blocks"], "weighted edges"),
        (&["house", "--gamma", "3"], "diverges"),
        (&["ring:3000", "--solver", "extremal"], "Partial spectrum"),
    ];
    for (arguments, phrase) in cases {
        let [verification, lifting] =
            ["verify", "lift"].map(|command| written(&[&[command], arguments].concat(), "html"));
        assert!(verification.contains(phrase) && lifting.contains("<svg"), "{arguments:?}");
        assert!(!verification.contains("NaN") && !lifting.contains("NaN"), "{arguments:?}");
        // Every symbol of our own has its LaTeX.
        for command in ["verify", "lift"] {
            assert!(!written(&[&[command], arguments].concat(), "tex").contains("[U+"), "{command} {arguments:?}");
        }
    }
}
