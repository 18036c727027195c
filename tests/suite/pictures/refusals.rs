//! Requests that cannot be met end with one line, and leave no file.

use crate::support::{Scratch, run};

fn assert_empty(scratch: &Scratch) {
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 0);
}

#[test]
fn a_bad_output_is_refused_before_the_graph_is_read() {
    let scratch = Scratch::new();
    for (command, extension) in [("plot", "svg"), ("verify", "html"), ("lift", "tex")] {
        run(&[command, "absent.edges", "-o", &scratch.path("out.eps")]).assert_refused(&["out.eps", extension]);
        let unwritable = scratch.path(&format!("absent/out.{extension}"));
        run(&[command, "absent.edges", "-o", &unwritable]).assert_refused(&["folder does not exist"]);
    }
    let (good, bad) = (scratch.path("out.svg"), scratch.path("out.csv"));
    run(&["plot", "house", "-o", &good, "-o", &bad]).assert_refused(&["out.csv", ".png"]);
    for flags in [["--kind", "sweep"], ["--rho", "1,2"], ["--method", "nids"], ["--width", "3in"]] {
        run(&[&["plot", "house", "-o", &scratch.path("out.html")][..], &flags].concat()).assert_refused(&[".pdf"]);
    }
    assert_empty(&scratch);
}

#[test]
fn a_kind_says_what_it_cannot_do() {
    let scratch = Scratch::new();
    let cases: [(&[&str], &str); 11] = [
        (&["ring:300000", "--kind", "pseudospectrum"], "every block"),
        (&["ring:20", "--kind", "pseudospectrum", "--solver", "extremal"], "--solver extremal"),
        (&["ring:5", "ring:6"], "takes one graph"),
        (&["ring:5..9"], "takes one graph"),
        (&["ring:9..5", "--kind", "speedup"], "rising sizes"),
        (&["ring:6", "--kind", "speedup", "--gamma", "1"], "--gamma: has no effect"),
        (&["ring:6", "--kind", "sweep", "--rho", "1"], "--rho: has no effect"),
        (&["ring:6", "--kind", "rate", "--rho", "1,2"], "several values only for the circle"),
        (&["ring:6", "--rho", "1,0"], "rho must be"),
        (&["ring:6", "--rho", "1,2", "--alpha", "0.1"], "--alpha: has no effect"),
        (&["ring:6", "--diagonal", "degree"], "applies to lifting"),
    ];
    for (arguments, reason) in cases {
        run(&[&["plot", "-o", &scratch.path("out.png")], arguments].concat()).assert_refused(&[reason]);
    }
    assert_empty(&scratch);
}
