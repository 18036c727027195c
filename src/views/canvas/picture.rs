//! A finished picture, as SVG and as PNG.

use std::io::{self, Write};

use plotters::prelude::{IntoDrawingArea, SVGBackend};
use resvg::{tiny_skia, usvg};

use super::font::{BuiltInFonts, push_with_subscripts};
use super::palette::WHITE;
use super::panel::Panel;
use super::units::UNITS_PER_PIXEL;
use crate::support::error::Result;
use crate::support::output::OutputFile;

/// A PNG has this many pixels along each pixel of the SVG.
const PNG_SCALE: u32 = 2;
const MARGIN: f64 = 12.0;

/// A finished picture. It needs no font of the system to become a PNG.
#[derive(Clone, Debug)]
pub struct Picture {
    svg: String,
    width: u32,
    height: u32,
}

impl Picture {
    /// The extensions that [`save`](Self::save) accepts.
    pub const EXTENSIONS: &'static [&'static str] = &["svg", "png"];

    /// Lets `content` draw on a white sheet of this many pixels, inside a small margin.
    pub(crate) fn draw(width: u32, height: u32, content: impl FnOnce(Panel)) -> Self {
        let [across, down] = [width, height].map(|pixels| pixels * UNITS_PER_PIXEL as u32);
        let mut drawn = String::new();
        {
            let sheet = SVGBackend::with_string(&mut drawn, (across, down)).into_drawing_area();
            let whole = Panel { sheet: &sheet, left: 0.0, top: 0.0, right: width.into(), bottom: height.into() };
            whole.fill(WHITE);
            content(whole.inset(MARGIN, MARGIN, MARGIN, MARGIN));
        }
        // plotters' own first line would show each unit as a pixel.
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {across} {down}\" stroke-linejoin=\"round\">\n"
        );
        for line in drawn.lines().skip(1) {
            // Text has its `<` escaped, so only a tag starts with one.
            if line.starts_with('<') {
                svg.push_str(&line.replace(r#" opacity="1""#, "").replace(r#" stroke="none""#, ""));
                svg.extend((!line.starts_with("<text")).then_some('\n'));
            } else {
                push_with_subscripts(&mut svg, line);
            }
        }
        Self { svg, width, height }
    }

    /// The picture as one `<svg>` element, fit for a file or for a web page.
    pub fn svg(&self) -> &str {
        &self.svg
    }

    /// In pixels.
    pub(crate) fn width(&self) -> u32 {
        self.width
    }

    /// Writes the picture as a PNG, at twice the SVG's width and height.
    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        let resolvers = usvg::Resolvers { font: &BuiltInFonts, ..Default::default() };
        let tree = usvg::Tree::from_str(&self.svg, &usvg::Options::default(), &resolvers).map_err(io::Error::other)?;
        let mut pixmap = tiny_skia::Pixmap::new(self.width * PNG_SCALE, self.height * PNG_SCALE)
            .ok_or_else(|| io::Error::other("the picture has no area"))?;
        let enlarge = tiny_skia::Transform::from_scale(PNG_SCALE as f32, PNG_SCALE as f32);
        resvg::render(&tree, enlarge, &mut pixmap.as_mut());
        out.write_all(&pixmap.encode_png().map_err(io::Error::other)?)
    }

    /// Writes the picture in the format that the file's extension names.
    pub fn save(&self, file: OutputFile) -> Result<()> {
        match file.extension(Self::EXTENSIONS)? {
            "png" => file.write(|out| self.write_png(out)),
            _ => file.write(|out| out.write_all(self.svg.as_bytes())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Axis, Chart, Marker, PALETTE, Style, subscript};
    use super::*;

    fn circle_of(count: u32) -> Chart {
        let mut chart = Chart::new("", Axis::linear("x"), Axis::linear("y"));
        let points = (0..count).map(|k| (std::f64::consts::TAU * f64::from(k) / f64::from(count)).sin_cos());
        chart.add("points", points, Style::points(PALETTE[0], Marker::Disc));
        Chart { equal_axes: true, ..chart }
    }

    #[test]
    fn names_stay_text() {
        let name = "<b>a&b \"x_1%\" opacity=\"1\"\u{1}\u{ffff}";
        let picture = Picture::draw(600, 200, |panel| _ = panel.heading(name, &subscript("T", "A")));
        let document = usvg::roxmltree::Document::parse(picture.svg()).unwrap();
        let texts: Vec<&str> =
            document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
        assert!(texts.contains(&"<b>a&b \"x_1%\" opacity=\"1\"\\u{1}\u{fffd}") && texts.contains(&"A"), "{texts:?}");
    }

    #[test]
    fn equal_axes_keep_a_circle_round_and_a_crowd_stays_small() {
        let picture = Picture::draw(900, 500, |panel| {
            let frame = circle_of(100_000).draw(panel);
            let (centre, corner) = (frame.pixel((0.0, 0.0)), frame.pixel((1.0, 1.0)));
            assert!(((corner.0 - centre.0) - (centre.1 - corner.1)).abs() < 1e-9);
        });
        assert!(picture.svg().len() < 200_000, "{}", picture.svg().len());
    }

    #[test]
    fn the_png_is_twice_the_size_and_shows_the_text() {
        let mut png = Vec::new();
        Picture::draw(120, 50, |panel| _ = panel.heading("ρ√γ", "")).write_png(&mut png).unwrap();
        let pixmap = tiny_skia::Pixmap::decode_png(&png).unwrap();
        assert_eq!((pixmap.width(), pixmap.height()), (240, 100));
        assert!(pixmap.pixels().iter().filter(|pixel| pixel.red() < 100).count() > 100);
    }
}
