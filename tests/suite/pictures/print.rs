//! Pictures for print: PDF, a given width and a given title. Poppler reads the PDFs, as a publisher's tools would.

use std::process::Command;

use resvg::usvg::roxmltree::Document;

use super::drawing::Drawing;
use super::{KINDS, written};
use crate::support::{Scratch, assert_close, run};

const MARKUP: &str = r"T_A (a) \b) <i>&amp; 1e-6 50% $x$ é 中";

/// What one of Poppler's programs prints, or `None` with a note if it is not installed.
fn poppler(program: &str, arguments: &[&str]) -> Option<String> {
    let Ok(output) = Command::new(program).args(arguments).output() else {
        eprintln!("skipped: {program} is not on PATH");
        return None;
    };
    assert!(output.status.success() && output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    Some(String::from_utf8(output.stdout).unwrap())
}

/// One command for each kind of picture.
fn commands() -> Vec<Vec<&'static str>> {
    let plots =
        KINDS.into_iter().flat_map(|kind| ["data/karate.edges", "ring:200"].map(|g| vec!["plot", g, "--kind", kind]));
    plots.chain([vec!["simulate", "ring:20", "--rounds", "300"]]).collect()
}

#[test]
fn in_one_column_all_type_has_seven_points_and_lies_on_the_page() {
    let scratch = Scratch::new();
    let (pdf, svg) = (scratch.path("column.pdf"), scratch.path("column.svg"));
    for command in commands() {
        for path in [&svg, &pdf] {
            assert_eq!(run(&[&command[..], &["--width", "3.5in", "-o", path]].concat()).status, 0);
        }
        let svg = std::fs::read_to_string(&svg).unwrap();
        assert!(svg.contains(r#"width="252.00pt""#) && svg.contains(r#"viewBox="0 0 3500 "#), "{command:?}");
        for size in Document::parse(&svg).unwrap().descendants().filter_map(|node| node.attribute("font-size")) {
            assert!(size.parse::<f64>().unwrap() * 252.0 / 3500.0 >= 7.0, "{command:?}: {size}");
        }
        let Some(boxes) = poppler("pdftotext", &["-bbox", &pdf, "-"]) else { continue };
        let boxes = &boxes[boxes.find("<page").unwrap()..boxes.find("</doc>").unwrap()];
        let boxes = Document::parse(boxes).unwrap();
        let page = boxes.root_element();
        let [width, height] = ["width", "height"].map(|name| page.attribute(name).unwrap().parse::<f64>().unwrap());
        assert!(width == 252.0 && height < 9.5 * 72.0, "{command:?}: {width} by {height}");
        for word in page.children().filter(|node| node.has_tag_name("word")) {
            let [left, top, right, bottom] =
                ["xMin", "yMin", "xMax", "yMax"].map(|name| word.attribute(name).unwrap().parse::<f64>().unwrap());
            assert!(left >= 0.0 && top >= 0.0 && right <= width && bottom <= height, "{command:?}: {word:?}");
            // DejaVu's lines are 1.164 times as high as its size. A turned word is as wide as that.
            assert!((bottom - top).max(right - left) >= 7.0 * 1.164, "{command:?}: {word:?}");
        }
    }
}

#[test]
fn a_pdf_embeds_its_fonts_and_keeps_a_title_as_text() {
    let scratch = Scratch::new();
    let pdf = scratch.path("titled.pdf");
    assert_eq!(run(&["plot", "house", "--title", MARKUP, "-o", &pdf]).status, 0);
    let Some(fonts) = poppler("pdffonts", &[&pdf]) else { return };
    let fonts: Vec<&str> = fonts.lines().skip(2).collect();
    assert!(fonts.len() == 2 && fonts.iter().all(|font| font.contains("yes yes yes")), "{fonts:?}");
    let text = poppler("pdftotext", &[&pdf, "-"]).unwrap();
    assert!(text.starts_with(MARKUP) && text.contains("predicted circle"), "{text}");
}

#[test]
fn a_pdf_looks_like_the_png() {
    let scratch = Scratch::new();
    let (pdf, png) = (scratch.path("both.pdf"), scratch.path("both.png"));
    assert_eq!(run(&["plot", "bowtie", "--kind", "landscape", "-o", &pdf, "-o", &png]).status, 0);
    let Some(_) = poppler("pdftoppm", &["-r", "200", "-png", "-singlefile", &pdf, &scratch.path("printed")]) else {
        return;
    };
    let [ours, theirs] =
        [png, scratch.path("printed.png")].map(|path| resvg::tiny_skia::Pixmap::load_png(path).unwrap());
    assert_eq!(ours.width(), theirs.width());
    // Two renderers differ along the edges of marks, which are a small part of the picture.
    let differing = ours.pixels().iter().zip(theirs.pixels()).filter(|(a, b)| a.red().abs_diff(b.red()) > 128).count();
    assert!(differing < ours.pixels().len() / 50, "{differing} of {}", ours.pixels().len());
}

#[test]
fn a_title_replaces_the_heading_and_an_empty_one_leaves_none() {
    for command in commands().into_iter().step_by(2) {
        let words = |title: &str| Drawing::new(&written(&[&command[..], &["--title", title]].concat(), "svg")).words();
        let (titled, bare) = (words(MARKUP), words(""));
        assert_eq!(titled, format!("{MARKUP} {bare}"));
        assert!(!bare.contains(" on karate") && !bare.contains("78 edges") && !bare.contains("problem:"), "{bare}");
    }
}

#[test]
fn every_unit_gives_the_same_width_and_a_png_records_it() {
    let scratch = Scratch::new();
    for width in ["5in", "12.7cm", "127 mm", "360pt"] {
        assert!(written(&["plot", "house", "--width", width], "svg").contains(r#"width="360.00pt""#), "{width}");
    }
    assert_eq!(run(&["plot", "house", "--width", "2in", "-o", &scratch.path("small.png")]).status, 0);
    let png = std::fs::read(scratch.path("small.png")).unwrap();
    let number = |at: usize| f64::from(u32::from_be_bytes(png[at..at + 4].try_into().unwrap()));
    assert_eq!(&png[37..41], b"pHYs");
    assert_close(number(16) / number(41), 2.0 * 0.0254, 1e-5);
}

#[test]
fn a_width_that_is_no_sensible_length_is_refused() {
    let scratch = Scratch::new();
    let path = scratch.path("out.pdf");
    for width in ["3.5", "", "wide", "0in", "-3in", "1mm", "1e9cm", "nanin", "infin", "3px", "3,5in"] {
        run(&["plot", "house", "--width", width, "-o", &path]).assert_refused(&["the width must be"]);
    }
    run(&["simulate", "house", "--width", "3in"]).assert_refused(&["--width needs a picture"]);
    assert!(!std::path::Path::new(&path).exists());
}
