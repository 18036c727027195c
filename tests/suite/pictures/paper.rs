//! Figures for a paper: bare charts, panels, and the rate against ρ.

use std::convert::identity;

use super::drawing::{BLUE, Drawing, Point, VERMILION, assert_same_points};
use super::{eigenvalues, written};
use crate::support::{assert_close, json};

const GRAPHS: [&str; 4] = ["complete:4", "data/karate.edges", "ring:200", "grid:24x25"];

#[test]
fn bare_charts_of_any_graph_line_up() {
    for kind in ["circle", "rate", "landscape", "pseudospectrum", "sweep", "network"] {
        let svgs = GRAPHS.map(|graph| written(&["plot", graph, "--kind", kind, "--bare", "--width", "2.3in"], "svg"));
        let [first, ..] = &svgs;
        for svg in &svgs {
            let drawing = Drawing::new(svg);
            assert_eq!(svg.lines().next(), first.lines().next(), "{kind}");
            assert!(!["nodes", "predicted", "unit circle", "cut"].iter().any(|word| drawing.words().contains(word)));
            if kind == "circle" {
                assert_eq!(drawing.longest_line("#5F5F5F"), Drawing::new(first).longest_line("#5F5F5F"));
            }
        }
    }
}

#[test]
fn a_bare_chart_keeps_a_given_title_and_says_what_it_leaves_out() {
    let words = |arguments: &[&str]| Drawing::new(&written(&[&["plot", "--bare"], arguments].concat(), "svg")).words();
    assert!(words(&["house", "--title", "(a)"]).starts_with("(a)") && !words(&["house"]).contains("partial"));
    assert!(words(&["ring:8000", "--solver", "extremal"]).contains("partial"));
}

#[test]
fn each_panel_has_the_eigenvalues_of_its_rho() {
    let rhos = ["0.3", "1", "2.5"];
    let svg = written(&["plot", "ring:9", "--rho", &rhos.join(",")], "svg");
    let drawing = Drawing::new(&svg);
    assert_eq!(drawing.words().matches("eigenvalues of T").count(), 1);
    let axes = drawing.axes([identity; 2]);
    let dots: Vec<Point> = drawing.marks(BLUE).into_iter().map(|at| axes.read(at)).collect();
    // The panels stand side by side, so each is the first one moved along the real axis.
    let pitch = (dots.iter().map(|at| at.0).fold(0.0, f64::max) - 1.0) / 2.0;
    let in_panel = |(panel, rho): (usize, &&str)| {
        assert!(drawing.words().contains(&format!("ρ = {rho} ")));
        eigenvalues(&["ring:9", "--rho", rho]).into_iter().map(move |(re, im)| (re + pitch * panel as f64, im))
    };
    assert_same_points(&dots, &Vec::from_iter(rhos.iter().enumerate().flat_map(in_panel)), 0.02);
}

#[test]
fn a_few_hundred_nodes_get_a_dot_for_each_eigenvalue_over_the_predicted_circle() {
    let svg = written(&["plot", "regular:200,4"], "svg");
    let drawing = Drawing::new(&svg);
    assert!(!drawing.words().contains("per bar"));
    let dots = Vec::from_iter(drawing.marks(BLUE).into_iter().map(|at| drawing.axes([identity; 2]).read(at)));
    assert_same_points(&dots, &eigenvalues(&["regular:200,4"]), 0.008);
    assert!(svg.find("#F3CF80").unwrap() < svg.find(&format!(r#"fill="{BLUE}""#)).unwrap());
}

#[test]
fn the_rate_has_measured_dots_and_its_least_at_the_tuned_point() {
    let svg = written(&["plot", "data/karate.edges", "--kind", "rate"], "svg");
    let drawing = Drawing::new(&svg);
    let (axes, tuned) = (drawing.axes([f64::ln, identity]), &json(&["tune", "data/karate.edges"])["admm"]);
    let star = [(tuned["rho"].as_f64().unwrap().ln(), tuned["rate"].as_f64().unwrap())];
    assert_same_points(&[axes.read(drawing.marks(VERMILION)[0])], &star, 2e-3);
    let curve: Vec<Point> = drawing.longest_line("#E69F00").into_iter().map(|at| axes.read(at)).collect();
    assert_close(curve.iter().map(|at| at.1).fold(1.0, f64::min), star[0].1, 1e-3);
    let dots: Vec<Point> = drawing.marks(BLUE).into_iter().map(|at| axes.read(at)).collect();
    assert_eq!(dots.len(), 13);
    for (log_rho, rate) in [dots[0], dots[4], dots[9]] {
        let measured = json(&["spectrum", "data/karate.edges", "--rho", &log_rho.exp().to_string()]);
        assert_close(rate, measured["rate"].as_f64().unwrap(), 1e-3);
        assert!(curve.iter().any(|at| (at.0 - log_rho).hypot(at.1 - rate) < 0.01));
    }
}
