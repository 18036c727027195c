//! The network's picture, and the table of positions.

use super::drawing::{Drawing, GREEN, Point, assert_same_points};
use super::{NAMES, marked_up_graph, written};
use crate::support::{Scratch, json, run};

const DARKEST: &str = "#0A328C";
const LIGHTEST: &str = "#FFC400";
/// Two triangles, and one link from c to d between them.
const EDGES: &str = "a b\nb c\nc a\nc d\nd e\ne f\nf d\n";
const POSITIONS: &str = "node,x,y\na,0,0\nb,0,2\nc,1,1\nd,3,1\ne,4,0\nf,4,3\n";

/// The picture of those triangles, and the function that turns its pixels into positions.
fn drawn(arguments: &[&str]) -> (String, impl Fn(&[Point]) -> Vec<Point> + use<>) {
    let scratch = Scratch::new();
    let (graph, positions) = (scratch.file("two.edges", EDGES), scratch.file("positions.csv", POSITIONS));
    let svg = written(&[arguments, &[&graph, "--positions", &positions, "--bare"]].concat(), "svg");
    let dots = Drawing::new(&svg).discs("#FFFFFF");
    let (left, right, bottom) =
        dots.iter().fold((f64::MAX, 0f64, 0f64), |most, at| (most.0.min(at.0), most.1.max(at.0), most.2.max(at.1)));
    let unit = (right - left) / 4.0;
    (svg, move |pixels: &[Point]| pixels.iter().map(|at| ((at.0 - left) / unit, (bottom - at.1) / unit)).collect())
}

#[test]
fn the_nodes_stand_at_their_positions_with_the_mode_and_the_cut_on_them() {
    let (svg, read) = drawn(&["plot", "--kind", "network"]);
    let drawing = Drawing::new(&svg);
    let outer = [(0.0, 0.0), (0.0, 2.0), (4.0, 0.0), (4.0, 3.0)];
    let [dark, light] = [DARKEST, LIGHTEST].map(|colour| read(&drawing.discs(colour)));
    assert!((dark[0].0 - dark[1].0).abs() < 0.01);
    assert_same_points(&[dark, light].concat(), &outer, 0.01);
    assert_same_points(&read(&drawing.longest_line("#1A1A1A")), &[(1.0, 1.0), (3.0, 1.0)], 0.01);
}

#[test]
fn a_new_link_is_within_the_range_and_is_drawn_where_it_lies() {
    let (svg, read) = drawn(&["improve", "--links", "1", "--range", "3.2"]);
    let ends = read(&Drawing::new(&svg).longest_line(GREEN));
    assert!(((ends[0].0 - ends[1].0).hypot(ends[0].1 - ends[1].1) - 10f64.sqrt()).abs() < 0.01, "{ends:?}");
}

#[test]
fn the_worst_failures_are_named_and_names_stay_text() {
    let worst = &json(&["bottlenecks", "data/les-miserables.edges"])["links"][0];
    let svg = written(&["bottlenecks", "data/les-miserables.edges"], "svg");
    let (words, [from, to]) = (Drawing::new(&svg).words(), [0, 1].map(|end| worst["link"][end].as_str().unwrap()));
    assert!(words.replace('\u{a0}', " ").contains(&format!("{from} – {to} ({})", worst["rounds"])), "{words}");
    assert!(svg.contains(&format!("fill=\"#B83200\">{from}")), "the node has its label");
    let words = Drawing::new(&written(&["bottlenecks", &marked_up_graph(&Scratch::new())], "svg")).words();
    assert!(NAMES.iter().all(|name| words.contains(name)), "{words}");
}

#[test]
fn a_large_network_is_thinned_and_says_so() {
    for (graph, statement) in
        [("grid:90x100", "of the 9,000 nodes are drawn"), ("complete:150", "7,000 of the 11,175 links")]
    {
        let svg = written(&["plot", graph, "--kind", "network"], "svg");
        assert!(Drawing::new(&svg).words().contains(statement) && svg.len() < 1_000_000, "{graph}: {}", svg.len());
    }
}

#[test]
fn bad_positions_and_ranges_are_refused() {
    let scratch = Scratch::new();
    let (graph, picture) = (scratch.file("two.edges", EDGES), scratch.path("out.svg"));
    let refused = |table: &str, arguments: &[&str], cause: &[&str]| {
        run(&[arguments, &[&graph, "--positions", &scratch.file("at.csv", table), "-o", &picture]].concat())
            .assert_refused(cause);
    };
    for command in [&["plot", "--kind", "network"][..], &["bottlenecks"], &["improve", "--links", "1", "--range", "9"]]
    {
        refused(&POSITIONS.replace("e,4,0\n", ""), command, &["at.csv", r#"node "e""#]);
        refused(&POSITIONS.replace("4,3", "4,nan"), command, &["at.csv:7"]);
    }
    refused(POSITIONS, &["plot"], &["--positions", "network"]);
    refused(POSITIONS, &["improve", "--links", "1", "--range", "2"], &["within the range is only 0"]);
    refused(POSITIONS, &["improve", "--links", "1", "--range", "-1"], &["range must be"]);
    refused(POSITIONS, &["improve", "--penalties", "2", "--range", "1"], &["--range", "--links"]);
    run(&["improve", &graph, "--links", "1", "--range", "1"]).assert_refused(&["--positions"]);
    assert!(!std::path::Path::new(&picture).exists());
}
