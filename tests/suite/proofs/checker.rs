//! The checker accepts true certificates, draws the right conclusions, and rejects false and damaged ones.

use serde_json::{Value, json};

use super::{certified, check, line};
use crate::support::Scratch;

/// Written by the release that introduced the format. It must stay valid as it is.
fn fixture() -> String {
    std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/suite/proofs/format-1.json")).unwrap()
}

#[track_caller]
fn assert_rejected(text: &str, fault: &str) {
    let scratch = Scratch::new();
    let run = check(&scratch.file("certificate.json", text));
    assert_eq!((run.status, run.stdout.lines().count(), run.stderr.as_str()), (1, 1, ""), "{fault}: {}", run.stdout);
    assert!(run.stdout.contains(fault), "{fault:?} is not in {:?}", run.stdout);
}

fn changed(change: impl FnOnce(&mut Value)) -> String {
    let mut certificate = serde_json::from_str(&fixture()).unwrap();
    change(&mut certificate);
    certificate.to_string()
}

fn columns(certificate: &mut Value, bound: usize) -> &mut Vec<Value> {
    certificate["bounds"][bound]["columns"].as_array_mut().unwrap()
}

fn scale(number: &mut Value, factor: f64) {
    *number = (number.as_f64().unwrap() * factor).into();
}

#[test]
fn the_stored_format_is_still_read_and_written() {
    let scratch = Scratch::new();
    assert_eq!(check(&scratch.file("stored.json", fixture())).status, 0);
    assert_eq!(check(&scratch.file("extended.json", changed(|all| all["later"] = json!([1])))).status, 0);

    let stored: Value = serde_json::from_str(&fixture()).unwrap();
    let name = |node: &Value| stored["nodes"][node.as_u64().unwrap() as usize].as_str().unwrap();
    let edges =
        stored["edges"].as_array().unwrap().iter().map(|e| format!("{} {} {}\n", name(&e[0]), name(&e[1]), e[2]));
    let (_, fresh, _) = certified(&["tune", &scratch.file("graph.edges", edges.collect::<String>()), "--weighted"]);
    for place in ["", "/bounds/0", "/bounds/0/columns/0"] {
        let mut fields = stored.pointer(place).unwrap().as_object().unwrap().keys();
        assert!(fields.all(|field| fresh.pointer(place).unwrap().get(field).is_some()));
    }
    assert!(["certificate_format", "nodes", "edges"].iter().all(|&field| fresh[field] == stored[field]));
}

#[test]
fn a_false_certificate_is_rejected() {
    for (bound, quantity) in ["walk_gap", "walk_bottom", "laplacian_low", "laplacian_high"].into_iter().enumerate() {
        assert_rejected(&changed(|all| scale(&mut all["bounds"][bound]["lower"], 1.0 + 1e-8)), quantity);
        assert_rejected(&changed(|all| scale(&mut all["bounds"][bound]["upper"], 1.0 - 1e-8)), quantity);
        assert_rejected(&changed(|all| _ = columns(all, bound).remove(1)), "not diagonally dominant");
        // This column would only add to the remainder's diagonal, so nothing but the count of signs can refuse it.
        let negative = json!({"sign": -1, "nodes": [0], "values": [100.0]});
        assert_rejected(&changed(|all| columns(all, bound).push(negative)), "columns are negative");
    }
    for factor in [1.0 + 1e-6, 1.0 - 1e-6] {
        assert_rejected(&changed(|all| scale(&mut all["edges"][2][2], factor)), "walk_gap");
    }
    assert_rejected(&changed(|all| all["edges"].as_array_mut().unwrap().push(json!([1, 5, 1]))), "walk_gap");
    assert_rejected(&changed(|all| all["bounds"][0]["vector"] = json!([2, 2, 2, 2, 2, 2])), "trivial");
}

#[test]
fn a_damaged_certificate_gets_one_line() {
    for (place, value, fault) in [
        ("/certificate_format", json!(2), "only certificate_format 1"),
        ("/bounds", json!([]), "no bounds"),
        ("/bounds/0", json!(null), "missing"),
        ("/bounds/1/quantity", json!("walk_gap"), "repeated"),
        ("/bounds/1/quantity", json!("two\nlines"), "unknown"),
        ("/bounds/0/lower", json!("0.1"), "no finite number"),
        ("/bounds/0/vector", json!([1, 2]), "one number for each node"),
        ("/bounds/0/columns/0/sign", json!(0), "neither 1 nor -1"),
        ("/bounds/0/columns/0/values", json!([]), "one value for each"),
        ("/bounds/0/columns/0/nodes/0", json!(-1), "does not exist"),
        ("/bounds/0/columns/0", json!({"sign": 1, "nodes": [0, 0], "values": [1, -1]}), "twice"),
        ("/edges/0", json!([0, 0, 1]), "twice"),
        ("/edges/1", json!([1, 0, 1]), "repeated"),
        ("/edges/0/2", json!(0), "positive weight"),
        ("/edges", json!([[0, 1, 1]]), "not connected"),
        ("/nodes", json!(7), "wrong type"),
    ] {
        assert_rejected(&changed(|all| *all.pointer_mut(place).unwrap() = value), fault);
    }
    for number in ["NaN", "1e999", &"9".repeat(400)] {
        assert_rejected(
            &changed(|all| all["bounds"][0]["upper"] = "?".into()).replace("\"?\"", number),
            "no finite number",
        );
    }
    for text in ["", &fixture()[..900], &"[".repeat(200_000)] {
        assert_rejected(text, "not JSON");
    }
    assert_eq!(check(&Scratch::new().path("absent.json")).status, 1);
}

/// The checker and the product each have their own tuning table, with one graph here for each row.
#[test]
fn the_conclusions_enclose_what_tune_reports() {
    let scratch = Scratch::new();
    let fixed = scratch.file("weighted.edges", "a b 0.1\nb c 0.7\nc d 1e-3\nd a 30\na c 0.3\n");
    let graphs = "ring:20 torus:5x5 complete:6 bowtie path:9 star:12 ring:7 data/tailed-triangle.edges ring:3 path:2";
    for graph in graphs.split(' ').map(|graph| vec![graph]).chain([vec![&fixed[..], "--weighted"]]) {
        let (report, _, printed) = certified(&[&["tune"], &graph[..]].concat());
        for label in ["ADMM rho", "ADMM gamma", "ADMM rate", "GD alpha", "GD rate"] {
            let value =
                report.pointer(&format!("/{}", label.to_lowercase().replace(' ', "/"))).unwrap().as_f64().unwrap();
            let (low, high) = line(&printed, label).trim_matches(['[', ']']).split_once(", ").unwrap();
            let [low, high] = [low, high].map(|end| end.parse::<f64>().unwrap());
            // Where |ω̄| meets ω*, the table takes the root of their difference.
            assert!(
                low - 1e-12 <= value && value <= high + 1e-12 && high - low < 1e-4,
                "{graph:?} {label}: {value}\n{printed}"
            );
        }
    }
}

#[test]
fn the_speedup_theorem_is_decided_only_where_the_bounds_decide_it() {
    let verdict = |arguments: &[&str]| line(&certified(arguments).2, "Theorem 6").split(':').next().unwrap().to_owned();
    // On an even ring the upper inequality has a slack of only δ/2.
    assert_eq!(verdict(&["tune", "ring:200"]), "holds");
    assert_eq!(verdict(&["tune", "complete:5"]), "does not apply");
    assert_eq!(verdict(&["tune", "path:9"]), "does not apply");
    assert_eq!(verdict(&["tune", "house", "--only", "admm"]), "not decided by these bounds");

    let (scratch, (_, mut certificate, _)) = (Scratch::new(), certified(&["tune", "ring:200"]));
    scale(&mut certificate["bounds"][1]["lower"], 0.9);
    let run = check(&scratch.file("wide.json", certificate.to_string()));
    assert!(line(&run.stdout, "Theorem 6").starts_with("not decided"), "{}", run.stdout);
}

#[test]
fn the_checksum_depends_on_the_edges_alone() {
    let scratch = Scratch::new();
    let sum =
        |edges: &str| line(&certified(&["tune", &scratch.file("graph.edges", edges)]).2, "edges sha256").to_owned();
    // printf '10 9\n10 a\n' | sha256sum
    assert_eq!(sum("9 10\n10 a\n"), "359dd3ed6487a67b000b1efd14c8b04019cec6245f38391e98b16bb1f3f105be");
    assert_eq!(sum("a 10\n10 9\n"), sum("9 10\n10 a\n"));
    assert_ne!(sum("9 10\n9 a\n"), sum("9 10\n10 a\n"));
}
