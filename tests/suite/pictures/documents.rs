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
            let failure = if ["even-cycle", "tuning"].contains(&&*field("id")) { "WRONG" } else { "slips" };
            let as_printed = field("as_printed").replace("fails", failure);
            assert!(cells[2].contains(&field("verdict")) && cells[3].contains(&as_printed), "{cells:?}");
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
        assert!(written(&["lift", "house"], format).contains("is a lifting"));
    }
}

#[test]
fn the_lifting_report_has_every_part() {
    let report = written(&["lift", "ring:4", "--rho", "1", "--gamma", "0.2"], "md");
    let mixing = json(&["lift", "ring:4", "--rho", "1", "--gamma", "0.2"])["admm_chain"]["mixing_time"].clone();
    for part in
        ["α = γρ/(ρ+2) = 0.0666667", "zero: D_A = 0", "| a true Markov chain here | yes | yes |", "| `0→1` | 0.9 |"]
    {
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

#[test]
fn a_report_defines_then_states_then_judges_and_ends_with_the_tolerances() {
    let report = written(&["verify", "bowtie"], "md");
    let parts = [
        "T_G = I − αL is one round of gradient descent",
        "T_A is one round of ADMM",
        "S copies",
        "M_A = (I − D_A)",
        "### even-cycle (Lemma 4, also cited as Lemma 3)",
        "- Statement: 1 − γ is an eigenvalue of T_A with the multiplicity m − n + b",
        "- Verdict: holds",
        "- As printed: 1 − γ is an eigenvalue of T_A if and only if",
        "- Refuted by: copies of 1 − γ: 1, where the printed statement needs 0",
        "on 0–1",
        "### speedup",
        "| Tolerance |",
    ];
    let lifting = written(&["lift", "bowtie"], "md");
    let lifting_parts =
        ["S copies", "- Statement: If", "- As printed:", "differ by 0.423", "| Verdict |", "| Tolerance |"];
    for (report, parts) in [(&report, &parts[..]), (&lifting, &lifting_parts)] {
        let mut rest = &report[..];
        for part in parts {
            rest = &rest[rest.find(part).unwrap_or_else(|| panic!("{part} is not in its place in {report}"))..];
        }
        assert_eq!(report.matches("| Tolerance |").count(), 1);
    }
}

#[test]
fn verify_fits_one_screen_and_opens_with_the_outcome() {
    let cases = [
        ("data/karate.edges", "On this graph all 8 claims hold, once 3 small slips"),
        ("path:5", "On this graph 7 claims hold and 1 does not apply"),
    ];
    for (graph, outcome) in cases {
        let text = run(&["verify", graph]).stdout;
        assert!(text.starts_with(outcome) && text.lines().count() <= 24, "{text}");
        assert!(text.lines().all(|line| line.chars().count() <= 100), "{text}");
    }
    assert!(run(&["verify", "bowtie"]).stdout.lines().next().unwrap().contains("wrong parameters"));
}

#[test]
fn verify_and_lift_count_the_same_negative_entries() {
    let row = |command: &str, name: &str| {
        let text = run(&[command, "data/karate.edges"]).stdout;
        text.lines().find_map(|line| Some(line.split_once(name)?.1.split_whitespace().next()?.to_owned())).unwrap()
    };
    assert_eq!(row("verify", "negatives off M_A's diagonal"), "133");
    assert_eq!([row("lift", "off the diagonal"), row("lift", "negative entries ")], ["133", "209"]);
}

#[test]
fn a_survey_is_one_table_of_its_networks() {
    let inputs = ["survey", "data/karate.edges", "ring:20", "path:5"];
    let markdown = written(&inputs, "md");
    for row in [
        "| `karate.edges` | 34 | 78 | 0.1323 | 0.994079 | 1.65263 | 0.652639 | 0.107496 | 0.949635 | 8 of 8 hold |",
        "| `ring:20` | 20 | 20 | 0.04894 | 0.618033 | 1.75943 | 0.759435 |",
        "| 7 hold, 1 n/a |",
        "| 2 | 0 | 1 | 0 | 0 |",
    ] {
        assert!(markdown.contains(row), "{row} is not in {markdown}");
    }
    assert!(written(&inputs, "tex").contains(r"\texttt{ring:20} & $20$ & $20$ & $0.04894$"));
    let scratch = Scratch::new();
    assert_eq!(run(&[&inputs[..], &["-o", &scratch.path("stored.json")]].concat()).status, 0);
    let merged = written(&["survey", "--merge", &scratch.path("stored.json")], "md");
    assert!(merged.contains("| 2 | 0 | 1 | 0 | 0 |") && !merged.contains("The networks"), "{merged}");
}
