//! What each kind of plot shows, and where.

use std::convert::identity;
use std::f64::consts::PI;

use super::drawing::{BLUE, Drawing, GREEN, Point, VERMILION, assert_same_points};
use super::{KINDS, MARKED_UP_FILE, NAMES, eigenvalues, marked_up_graph, written, written_with_status};
use crate::support::{Scratch, assert_close, json, program, run};

/// Marks within one pixel are drawn once, and a unit of the circle's axes is about 200 pixels.
const PIXEL: f64 = 0.008;

fn plot(kind: &str, arguments: &[&str]) -> String {
    written(&[&["plot", "--kind", kind], arguments].concat(), "svg")
}

#[test]
fn the_circle_puts_each_point_where_an_eigenvalue_is() {
    for arguments in
        [&["data/karate.edges"][..], &["ring:20", "--rho", "1.2"], &["data/les-miserables.edges", "--weighted"]]
    {
        let svg = plot("circle", arguments);
        let drawing = Drawing::new(&svg);
        let axes = drawing.axes([identity; 2]);
        let admm: Vec<Point> = drawing.marks(BLUE).into_iter().map(|at| axes.read(at)).collect();
        assert_same_points(&admm, &eigenvalues(arguments), PIXEL);
        let gd: Vec<Point> = drawing.marks(GREEN).into_iter().map(|at| (axes.read(at).0, 0.0)).collect();
        let graph: Vec<&str> = arguments.iter().copied().take_while(|&word| word != "--rho").collect();
        assert_same_points(&gd, &eigenvalues(&[&graph[..], &["--operator", "gd"]].concat()), PIXEL);
    }
}

#[test]
fn the_predicted_circle_is_round_and_has_the_lemmas_centre_and_radius() {
    let svg = plot("circle", &["petersen", "--rho", "1", "--gamma", "1.5"]);
    let drawing = Drawing::new(&svg);
    let (axes, line) = (drawing.axes([identity; 2]), drawing.longest_line("#E69F00"));
    for (x, y) in line.iter().map(|&at| axes.read(at)) {
        assert_close((x - 0.25).hypot(y), 0.75 / 3f64.sqrt(), PIXEL / 2.0);
    }
    let (origin, step) = (axes.read((0.0, 0.0)), axes.read((1000.0, -1000.0)));
    assert_close(step.0 - origin.0, step.1 - origin.1, 1e-3);
    assert!(drawing.words().contains("1 − γ = −0.5, 5 copies") && drawing.words().contains("×6"));
}

#[test]
fn a_small_gap_gets_a_zoom_and_a_partial_spectrum_says_so() {
    let words = |arguments: &[&str]| Drawing::new(&plot("circle", arguments)).words();
    let (whole, partial) = (words(&["ring:20"]), words(&["ring:8000", "--solver", "extremal"]));
    assert!(!whole.contains("near 1") && !whole.contains("Partial"), "{whole}");
    assert!(partial.contains("near 1") && partial.contains("of the 7,998 pairs computed"), "{partial}");
    assert!(
        Drawing::new(&plot("sweep", &["ring:8000", "--solver", "extremal"]))
            .words()
            .contains("two ends of the walk's spectrum")
    );
}

#[test]
fn a_large_spectrum_gets_bars_whose_lengths_are_its_counts() {
    for solver in ["blocks", "extremal"] {
        let svg = plot("circle", &["grid:24x25", "--solver", solver]);
        let drawing = Drawing::new(&svg);
        assert!(drawing.words().contains("lie on the predicted circle") && svg.len() < 200_000, "{}", svg.len());
        let exact = eigenvalues(&["grid:24x25", "--solver", "blocks"]);
        let gamma = json(&["tune", "grid:24x25"])["admm"]["gamma"].as_f64().unwrap();
        let counted = |from: f64, to: f64| {
            exact
                .iter()
                .filter(|at| at.1 > 0.0 && (from..to).contains(&at.1.atan2(at.0 - 1.0 + gamma / 2.0).to_degrees()))
                .count()
        };
        // The bars come in mirrored pairs, by rising angle. Each has its first and last corner on one radius.
        let bars = drawing.polygons("#A3CCE3");
        let lengths: Vec<f64> =
            bars.iter().step_by(2).map(|bar| (bar[0].0 - bar[3].0).hypot(bar[0].1 - bar[3].1)).collect();
        let (axes, mut in_first_third) = (drawing.axes([identity; 2]), 0.0);
        for (bar, length) in bars.iter().step_by(2).zip(&lengths) {
            let (x, y) = axes.read(bar[0]);
            in_first_third += if y.atan2(x - 1.0 + gamma / 2.0).to_degrees() < 60.0 { *length } else { 0.0 };
        }
        let expected = counted(0.0, 60.0) as f64 / counted(0.0, 180.0) as f64;
        assert!((in_first_third / lengths.iter().sum::<f64>() - expected).abs() < 0.02, "{solver}: {lengths:?}");
    }
}

#[test]
fn eigenvalues_off_the_prediction_are_said_to_be() {
    let scratch = Scratch::new();
    let matrix = scratch.path("other.mtx");
    assert_eq!(run(&["export", "grid:12x13", "--matrix", "TA", "--rho", "0.9", "-o", &matrix]).status, 0);
    let page = written_with_status(&["verify", "grid:12x13", "--admm-matrix", &matrix], "html", 1);
    assert!(page.contains("The measured eigenvalues are up to 0.") && !page.contains("eigenvalues lie on"));
}

#[test]
fn the_slow_pair_meets_the_real_axis_at_the_tuned_rho() {
    let svg = plot("sweep", &["ring:20"]);
    let drawing = Drawing::new(&svg);
    let marks = drawing.marks(VERMILION);
    // Two marks in each of three panels, one where they meet, and two in each of two more.
    assert_eq!(marks.len(), 11);
    assert!(marks[..6].chunks(2).all(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1));
    assert!(marks[7..].chunks(2).all(|pair| pair[0].0 != pair[1].0 && pair[0].1 == pair[1].1));
    let (axes, rho) = (drawing.axes([identity; 2]), (0.5 * (PI / 10.0).sin()).to_string());
    let slow = eigenvalues(&["ring:20", "--rho", &rho])
        .into_iter()
        .filter(|at| at.1 != 0.0)
        .max_by(|a, b| a.0.total_cmp(&b.0));
    let (re, im) = slow.unwrap();
    assert_same_points(&[axes.read(marks[0]), axes.read(marks[1])], &[(re, im), (re, -im)], PIXEL);
}

#[test]
fn the_landscape_marks_the_optimum_and_the_printed_table_only_where_it_differs() {
    let svg = plot("landscape", &["bowtie"]);
    let drawing = Drawing::new(&svg);
    let optimum = drawing.axes([f64::ln, identity]).read(drawing.marks(VERMILION)[0]);
    assert_same_points(&[optimum], &[(3f64.sqrt().ln(), 1.464102)], PIXEL);
    assert!(drawing.words().contains("Table I: ρ = 1.73205, γ = 2, τA = 1"), "{}", drawing.words());
    let words = Drawing::new(&plot("landscape", &["ring:6", "--gamma", "2.5"])).words();
    assert!(!words.contains("Table I") && words.contains("γ = 2.5, τA = 1.5"), "{words}");
}

/// The numbers in the lifting's three tables, each by rows, with 0 for an empty cell.
fn flow_tables(arguments: &[&str]) -> Vec<Vec<Vec<f64>>> {
    Drawing::new(&plot("lifting", arguments)).tables()
}

#[test]
fn the_lifting_shows_the_flows_that_lift_reports() {
    let arguments = ["bowtie", "--diagonal", "random"];
    let (report, tables) = (json(&[&["lift"], &arguments[..]].concat()), flow_tables(&arguments));
    for (chain, table) in [("admm_chain", &tables[0]), ("gd_chain", &tables[1]), ("gd_chain", &tables[2])] {
        let (chain, alpha) = (&report[chain], report["parameters"]["alpha"].as_f64().unwrap());
        let names = chain["state_names"].as_array().unwrap();
        // The picture sorts the edge ends by node and neighbour.
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by_key(|&state| names[state].as_str());
        assert_eq!(table.len(), order.len());
        for (&from, row) in order.iter().zip(table) {
            for (&to, &shown) in order.iter().zip(row) {
                let flow = chain["stationary"][from].as_f64().unwrap() * chain["matrix"][from][to].as_f64().unwrap();
                assert!((shown - 100.0 * flow / alpha).abs() <= 0.5, "{from} to {to}: {shown}");
            }
        }
    }
}

#[test]
fn a_large_graph_gets_a_neighbourhood_and_a_wrong_step_shows() {
    for graph in ["ring:20", "data/karate.edges", "complete:9", "grid:30x30", "star:9"] {
        let tables = flow_tables(&[graph]);
        assert!(tables[0].len() <= 12 && tables[1].len() >= 3 && tables[1] == tables[2], "{graph}: {tables:?}");
        assert_eq!(tables[0].concat().iter().any(|&flow| flow == -33.0), graph.contains(['k', 'x']), "{graph}");
    }
    let wrong = ["ring:20", "--alpha", "0.1"];
    assert_ne!(flow_tables(&wrong)[1], flow_tables(&wrong)[2]);
    assert!(Drawing::new(&plot("lifting", &wrong)).words().contains("Not a lifting"));
    assert!(!plot("lifting", &["ring:4", "--rho", "1", "--gamma", "0.2"]).contains("negative flow"));
}

#[test]
fn runs_that_barely_move_get_a_finer_scale() {
    let words = |rounds: &str| Drawing::new(&written(&["simulate", "ring:100", "--rounds", rounds], "svg")).words();
    assert!(words("400").contains("on a finer scale") && words("400").contains("GD: "), "{}", words("400"));
    assert!(!Drawing::new(&written(&["simulate", "house"], "svg")).words().contains("finer"));
}

#[test]
fn rings_have_their_closed_form_gaps_and_a_slope_near_a_half() {
    let scratch = Scratch::new();
    let (csv, svg) = (scratch.path("gaps.csv"), scratch.path("gaps.svg"));
    let run = run(&["plot", "ring:40..120", "--kind", "speedup", "-o", &csv, "-o", &svg]);
    let mut expected = Vec::new();
    for row in csv::Reader::from_path(csv).unwrap().deserialize() {
        let (_, nodes, _, gd, admm, lower, upper, verdict): (String, f64, f64, f64, f64, f64, f64, String) =
            row.unwrap();
        let (sine, cosine) = (2.0 * PI / nodes).sin_cos();
        assert_close(gd, 2.0 * (1.0 - cosine) / (3.0 - cosine), 1e-12);
        // The slow pair is a Jordan block, which is measured to about √ε.
        assert_close(admm, 2.0 - 4.0 / (3.0 - cosine / (1.0 + sine)), 1e-7);
        assert!(lower < admm && admm < upper && verdict == "holds");
        expected.push((gd.ln(), admm.ln()));
    }
    assert_eq!(expected.len(), 10);
    assert!(run.status == 0 && run.stdout.starts_with("The fitted slope is 0.4"), "{}", run.stdout);
    let svg = std::fs::read_to_string(svg).unwrap();
    let drawing = Drawing::new(&svg);
    let axes = drawing.axes([f64::ln; 2]);
    assert_same_points(&drawing.marks(BLUE).into_iter().map(|at| axes.read(at)).collect::<Vec<_>>(), &expected, PIXEL);
}

#[test]
fn a_graph_outside_the_theorem_has_no_bounds() {
    let table = written(&["plot", "path:5", "--kind", "speedup"], "csv");
    assert!(table.ends_with(",,,not-applicable\n"), "{table}");
}

#[test]
fn every_kind_draws_one_edge_weights_and_diverging_parameters() {
    let scratch = Scratch::new();
    let weighted = scratch.file("weighted.edges", "a b 2\nb c 0.5\nc a 7\n");
    for kind in KINDS {
        let diverging: &[&str] =
            if ["speedup", "network"].contains(&kind) { &["star:5"] } else { &["house", "--gamma", "3.5"] };
        for (arguments, name) in
            [(&["path:2"][..], "path:2"), (&[&weighted, "--weighted"], "weighted.edges"), (diverging, diverging[0])]
        {
            assert!(Drawing::new(&plot(kind, arguments)).words().contains(name), "{kind} {arguments:?}");
        }
    }
    assert!(
        Drawing::new(&plot("circle", &["house", "--gamma", "1e40", "--alpha", "1e40"])).words().contains("diverges")
    );
}

#[test]
fn names_stay_text_in_pictures_and_in_csv() {
    let scratch = Scratch::new();
    let graph = marked_up_graph(&scratch);
    let words = Drawing::new(&plot("lifting", &[&graph])).words();
    assert!(NAMES.iter().chain([&MARKED_UP_FILE]).all(|name| words.contains(name)), "{words}");
    let arguments = ["plot", MARKED_UP_FILE, "--kind", "speedup", "-o", "gaps.csv"];
    assert!(program().current_dir(scratch.path("")).args(arguments).status().unwrap().success());
    assert!(std::fs::read_to_string(scratch.path("gaps.csv")).unwrap().contains(&format!("\n'{MARKED_UP_FILE},4,6,")));
}

#[test]
fn a_png_is_written() {
    let scratch = Scratch::new();
    assert_eq!(run(&["plot", "house", "-o", &scratch.path("circle.PNG")]).status, 0);
    assert!(std::fs::read(scratch.path("circle.PNG")).unwrap().starts_with(b"\x89PNG"));
}
