//! A finished picture, which can be laid out again for another width or title, and written as SVG, PDF or PNG.

use std::fmt;
use std::io::{self, Write};
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

use plotters::prelude::{IntoDrawingArea, SVGBackend};
use resvg::usvg;

use super::font::{BuiltInFonts, push_with_indices};
use super::page::{FULL_PAGE, Page};
use super::units::{PIXELS_PER_INCH, POINTS_PER_INCH, UNITS_PER_PIXEL};
use super::width::Width;
use super::{pdf, png};
use crate::support::error::Result;
use crate::support::output::{OutputFile, unknown_format};

/// A picture wider than this many pixels is enlarged as a whole, type and all, as a poster needs.
const WIDEST_LAYOUT: f64 = 1.1 * FULL_PAGE;
/// The resolution of a PNG for the screen, and of one with a printed width.
const SCREEN_DOTS_PER_INCH: f64 = 2.0 * PIXELS_PER_INCH;
const PRINT_DOTS_PER_INCH: f64 = 400.0;
/// This bounds the memory that a poster's PNG takes.
const MOST_DOTS: f64 = 6000.0;

/// A finished picture. It needs no font of the system to become a PDF or a PNG.
///
/// ```
/// use eigenlift::{Analysis, Graph, plot::PlotKind};
/// let picture = Analysis::new(&Graph::family("ring:20", 0)?).plot(PlotKind::Circle)?.picture;
/// let mut pdf = Vec::new();
/// picture.with_width("3.5in".parse()?).with_title("").write_pdf(&mut pdf)?;
/// assert!(pdf.starts_with(b"%PDF"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Picture {
    content: Arc<dyn Fn(&mut Page) + Send + Sync + RefUnwindSafe>,
    /// In pixels. It is used unless a width is given.
    natural_width: f64,
    /// The same for the bare picture, which may have fewer charts.
    bare_width: f64,
    width: Option<Width>,
    title: Option<String>,
    is_bare: bool,
    svg: OnceLock<String>,
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("width", &self.width).field("title", &self.title).finish_non_exhaustive()
    }
}

impl Picture {
    /// The extensions that [`save`](Self::save) accepts.
    pub const EXTENSIONS: &'static [&'static str] = &["svg", "png", "pdf"];

    /// A picture that `content` draws. It must suit any width of page, and is best at `natural_width` pixels.
    pub(crate) fn new(natural_width: f64, content: impl Fn(&mut Page) + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self {
            content: Arc::new(content),
            natural_width,
            bare_width: natural_width,
            width: None,
            title: None,
            is_bare: false,
            svg: OnceLock::new(),
        }
    }

    pub(crate) fn with_bare_width(self, bare_width: f64) -> Self {
        Self { bare_width, ..self }
    }

    /// The same picture, laid out to be printed at this width. The height follows, and no type is under 7 pt.
    #[must_use]
    pub fn with_width(self, width: Width) -> Self {
        Self { width: Some(width), svg: OnceLock::new(), ..self }
    }

    /// The same picture with `title`, letter for letter, in place of its title and subtitle. An empty one gives none.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), svg: OnceLock::new(), ..self }
    }

    /// The charts alone, with no sentence or legend, and no title but one that was given. The pictures of one graph's spectrum,
    /// rate or network then have one size for any graph. A warning that the numbers cannot be trusted stays.
    #[must_use]
    pub fn bare(self) -> Self {
        Self { is_bare: true, natural_width: self.bare_width, svg: OnceLock::new(), ..self }
    }

    /// The picture as one `<svg>` element, fit for a file or for a web page.
    pub fn svg(&self) -> &str {
        self.svg.get_or_init(|| self.draw())
    }

    /// Writes the picture as a PNG: at twice the SVG's width and height, or at 400 dots per inch if it has a width.
    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        let resolution = if self.width.is_some() { PRINT_DOTS_PER_INCH } else { SCREEN_DOTS_PER_INCH };
        let dots = (resolution * self.inches()).min(MOST_DOTS).round() as u32;
        out.write_all(&png::encode(&self.tree()?, dots, self.inches())?)
    }

    /// Writes the picture as a PDF of one page, with its fonts embedded.
    pub fn write_pdf(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&pdf::encode(&self.tree()?, self.inches())?)
    }

    /// Writes the picture in the format of one of the [`EXTENSIONS`](Self::EXTENSIONS).
    pub fn write_as(&self, extension: &str, out: &mut dyn Write) -> io::Result<()> {
        match extension {
            "svg" => out.write_all(self.svg().as_bytes()),
            "png" => self.write_png(out),
            "pdf" => self.write_pdf(out),
            _ => Err(unknown_format(extension, "a picture")),
        }
    }

    /// Writes the picture in the format that the file's extension names.
    pub fn save(&self, file: OutputFile) -> Result<()> {
        let extension = file.extension(Self::EXTENSIONS)?;
        file.write(|out| self.write_as(extension, out))
    }

    fn inches(&self) -> f64 {
        self.width.map_or(self.natural_width / PIXELS_PER_INCH, Width::inches)
    }

    fn draw(&self) -> String {
        let width = (self.inches() * PIXELS_PER_INCH).min(WIDEST_LAYOUT);
        let mut drawn = String::new();
        let height = {
            // The height is not known yet, so the sheet is larger than any picture.
            let sheet = SVGBackend::with_string(&mut drawn, (1 << 24, 1 << 24)).into_drawing_area();
            let mut page = Page::new(&sheet, width, self.title.as_deref(), self.is_bare);
            (self.content)(&mut page);
            page.height()
        };
        let size = match self.width.map(|given| given.inches() * POINTS_PER_INCH) {
            Some(points) => format!(r#"width="{points:.2}pt" height="{:.2}pt""#, points * height / width),
            None => format!(r#"width="{width:.0}" height="{height}""#),
        };
        let [across, down] = [width, height].map(|pixels| (pixels * UNITS_PER_PIXEL).round());
        // These two lines replace plotters' first, which would show each unit as a pixel.
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {across} {down}\" \
             stroke-linejoin=\"round\">\n<rect x=\"0\" y=\"0\" width=\"{across}\" height=\"{down}\" fill=\"#FFFFFF\"/>\n"
        );
        for line in drawn.lines().skip(1) {
            // Text has its `<` escaped, so only a tag starts with one.
            if line.starts_with('<') {
                svg.push_str(&line.replace(r#" opacity="1""#, "").replace(r#" stroke="none""#, ""));
                svg.extend((!line.starts_with("<text")).then_some('\n'));
            } else {
                push_with_indices(&mut svg, line);
            }
        }
        svg
    }

    fn tree(&self) -> io::Result<usvg::Tree> {
        let resolvers = usvg::Resolvers { font: &BuiltInFonts, ..Default::default() };
        usvg::Tree::from_str(self.svg(), &usvg::Options::default(), &resolvers).map_err(io::Error::other)
    }
}

#[cfg(test)]
mod tests {
    use resvg::tiny_skia;

    use super::super::{Axis, Chart, Grid, Marker, PALETTE, Style, subscript};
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
        let picture = Picture::new(600.0, |page| page.heading(name, &subscript("T", "A")));
        let document = usvg::roxmltree::Document::parse(picture.svg()).unwrap();
        let texts: Vec<&str> =
            document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
        assert!(texts.contains(&"<b>a&b \"x_1%\" opacity=\"1\"\\u{1}\u{fffd}") && texts.contains(&"A"), "{texts:?}");
    }

    #[test]
    fn equal_axes_keep_a_circle_round_and_a_crowd_stays_small() {
        let picture = Picture::new(500.0, |page| {
            let frame = page.arrange(&[circle_of(100_000)], Grid::default(), |_, _| {})[0];
            let (centre, corner) = (frame.pixel((0.0, 0.0)), frame.pixel((1.0, 1.0)));
            assert!(((corner.0 - centre.0) - (centre.1 - corner.1)).abs() < 1e-9);
        });
        assert!(picture.svg().len() < 200_000, "{}", picture.svg().len());
    }

    #[test]
    fn the_png_is_twice_the_size_and_shows_the_text() {
        let mut png = Vec::new();
        Picture::new(120.0, |page| page.heading("ρ√γ", "")).write_png(&mut png).unwrap();
        let pixmap = tiny_skia::Pixmap::decode_png(&png).unwrap();
        assert_eq!(pixmap.width(), 240);
        assert!(pixmap.pixels().iter().filter(|pixel| pixel.red() < 100).count() > 100);
    }
}
