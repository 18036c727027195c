//! Colours, markers and dashes. Series differ in all three, so they stay apart in grey and to colour-blind readers.

use plotters::style::RGBColor;

pub(crate) type Colour = RGBColor;

pub(crate) const INK: Colour = RGBColor(0x1a, 0x1a, 0x1a);
pub(crate) const MUTED: Colour = RGBColor(0x5f, 0x5f, 0x5f);
pub(crate) const WHITE: Colour = RGBColor(0xff, 0xff, 0xff);
/// Negative entries, and warnings.
pub(crate) const ALERT: Colour = RGBColor(0xb8, 0x32, 0x00);
/// Behind things that belong together.
pub(crate) const SHADE: Colour = RGBColor(0xe4, 0xee, 0xf6);
pub(super) const GRID: Colour = RGBColor(0xe8, 0xe8, 0xe8);

/// Okabe and Ito's colours without their yellow, which fades on white, then Tol's wine and a grey.
pub(crate) const PALETTE: [Colour; 9] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x56, 0xb4, 0xe9),
    INK,
    RGBColor(0x88, 0x22, 0x55),
    RGBColor(0x80, 0x80, 0x80),
];

/// `colour` mixed with white, from none of it at `strength` 0 to all of it at 1. Print shops dislike transparency.
pub(crate) fn tint(colour: Colour, strength: f64) -> Colour {
    let mixed = |part: u8| (255.0 - strength * f64::from(255 - part)).round() as u8;
    RGBColor(mixed(colour.0), mixed(colour.1), mixed(colour.2))
}

/// `count` colours from blue to pale yellow. They grow steadily lighter, so their order survives in grey.
pub(crate) fn ramp(count: usize) -> impl Iterator<Item = Colour> {
    between(&[[38.0, 112.0, 178.0], [70.0, 178.0, 196.0], [172.0, 222.0, 184.0], [250.0, 250.0, 205.0]], count)
}

/// `count` colours from dark blue through grey to amber, for values of either sign. They too grow steadily lighter.
pub(crate) fn diverging(count: usize) -> impl Iterator<Item = Colour> {
    between(
        &[[10.0, 50.0, 140.0], [70.0, 125.0, 200.0], [165.0, 165.0, 165.0], [222.0, 176.0, 70.0], [255.0, 196.0, 0.0]],
        count,
    )
}

/// `count` evenly spaced colours along the line through `stops`.
fn between(stops: &[[f64; 3]], count: usize) -> impl Iterator<Item = Colour> {
    (0..count).map(move |index| {
        let place = (stops.len() - 1) as f64 * index as f64 / (count.max(2) - 1) as f64;
        let (from, to) = (stops[place.floor() as usize], stops[place.ceil() as usize]);
        let [red, green, blue] = [0, 1, 2].map(|k| (from[k] + place.fract() * (to[k] - from[k])).round() as u8);
        RGBColor(red, green, blue)
    })
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Marker {
    Disc,
    Square,
    Triangle,
    Diamond,
    Nabla,
    Ring,
    Cross,
    Plus,
    Star,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Dash {
    Solid,
    Dashed,
    Dotted,
    /// A dash and a dot in turn.
    Chain,
}

impl Dash {
    /// Lengths in pixels, drawn and skipped in turn.
    pub(super) fn pattern(self) -> &'static [f64] {
        match self {
            Self::Solid => &[f64::INFINITY],
            Self::Dashed => &[5.5, 3.0],
            Self::Dotted => &[1.6, 3.0],
            Self::Chain => &[9.0, 3.0, 1.6, 3.0],
        }
    }
}

/// How a series looks: a line, markers, or a line with markers spaced along it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub colour: Colour,
    pub dash: Option<Dash>,
    /// The line's width in pixels.
    pub width: f64,
    pub marker: Option<Marker>,
    /// The marker's radius in pixels.
    pub radius: f64,
    /// Whether the marker is an outline.
    pub hollow: bool,
}

impl Style {
    pub(crate) const fn line(colour: Colour, dash: Dash) -> Self {
        Self { colour, dash: Some(dash), width: 1.4, marker: None, radius: 3.0, hollow: false }
    }

    pub(crate) const fn points(colour: Colour, marker: Marker) -> Self {
        Self { dash: None, marker: Some(marker), ..Self::line(colour, Dash::Solid) }
    }

    /// A solid line with markers, for the series at `index`. The first nine all differ in colour and in marker.
    pub(crate) fn nth(index: usize) -> Self {
        use Marker::{Cross, Diamond, Disc, Nabla, Plus, Ring, Square, Star, Triangle};
        let markers = [Disc, Square, Triangle, Diamond, Nabla, Ring, Cross, Star, Plus];
        let dashes = [Dash::Solid, Dash::Chain, Dash::Dotted];
        let line = Self::line(PALETTE[index % PALETTE.len()], dashes[index / PALETTE.len() % dashes.len()]);
        Self { marker: Some(markers[index % markers.len()]), ..line }
    }

    pub(crate) const fn with_width(self, width: f64) -> Self {
        Self { width, ..self }
    }

    pub(crate) const fn with_radius(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    pub(crate) const fn hollow(self) -> Self {
        Self { hollow: true, ..self }
    }
}
