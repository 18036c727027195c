//! The built-in font, and text made safe to set in it.

use std::sync::Once;

use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle, FontTransform, TextStyle, register_font};
use resvg::usvg;

use super::palette::{Colour, INK, MUTED};
use super::units::UNITS_PER_PIXEL;
use crate::support::text::printable;
use crate::views::notation::{Piece, pieces};

/// Verdana has nearly DejaVu's widths, so an SVG keeps its layout where DejaVu is not installed.
const FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";
/// plotters divides a size by this when it writes SVG.
const PLOTTERS_EM: f64 = 1.24;
/// plotters measures text as if its size were the line's height, which is this many ems in DejaVu.
const LINE_EM: f64 = 1.164;
/// Opens and closes a subscript. Unicode reserves it for a program's internal use.
const SUBSCRIPT_MARK: char = '\u{fdd0}';

/// Which part of a text lies at its position.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and turned to read upwards.
    Upward,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Font {
    /// In pixels.
    pub size: f64,
    pub bold: bool,
    pub colour: Colour,
}

impl Font {
    pub(crate) const HEADING: Self = Self { size: 15.0, bold: true, colour: INK };
    pub(crate) const LABEL: Self = Self { size: 13.0, bold: false, colour: INK };
    pub(crate) const NOTE: Self = Self { size: 12.0, bold: false, colour: MUTED };
    pub(crate) const SMALL: Self = Self { size: 11.5, bold: false, colour: INK };

    /// The width of `text` in pixels.
    pub(crate) fn width(self, text: &str) -> f64 {
        let shown = settable(text).replace(SUBSCRIPT_MARK, "");
        let (width, _) = self.description().box_size(&shown).expect("the font is registered");
        f64::from(width) / UNITS_PER_PIXEL * LINE_EM / PLOTTERS_EM
    }

    /// `text`, with its middle left out if it is wider than `width`.
    pub(crate) fn shortened(self, text: &str, width: f64) -> String {
        if self.width(text) <= width {
            return text.to_owned();
        }
        let letters: Vec<char> = text.chars().collect();
        let keeping = |count: usize| -> String {
            letters[..count].iter().chain(&['…']).chain(&letters[letters.len() - count..]).collect()
        };
        let counts: Vec<usize> = (0..letters.len().div_ceil(2)).collect();
        keeping(counts.partition_point(|&count| self.width(&keeping(count)) <= width).saturating_sub(1))
    }

    /// `text`, broken at spaces into lines no wider than `width`.
    pub(crate) fn wrapped(self, text: &str, width: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ').filter(|word| !word.is_empty()) {
            match lines.last_mut() {
                Some(line) if self.width(&format!("{line} {word}")) <= width => line.extend([" ", word]),
                _ => lines.push(self.shortened(word, width)),
            }
        }
        lines
    }

    pub(super) fn style(self, align: Align) -> TextStyle<'static> {
        let (side, turn) = match align {
            Align::Left => (HPos::Left, FontTransform::None),
            Align::Centre => (HPos::Center, FontTransform::None),
            Align::Right => (HPos::Right, FontTransform::None),
            Align::Upward => (HPos::Center, FontTransform::Rotate270),
        };
        self.description().transform(turn).color(&self.colour).pos(Pos::new(side, VPos::Center))
    }

    fn description(self) -> FontDesc<'static> {
        static REGISTER: Once = Once::new();
        REGISTER.call_once(|| {
            for (style, bold) in [(FontStyle::Normal, false), (FontStyle::Bold, true)] {
                assert!(register_font(FAMILY, style, face(bold)).is_ok(), "the built-in font is valid");
            }
        });
        let style = if self.bold { FontStyle::Bold } else { FontStyle::Normal };
        FontDesc::new(FontFamily::Name(FAMILY), self.size * UNITS_PER_PIXEL * PLOTTERS_EM, style)
    }
}

/// `base` with `index` set below the line, for use inside any text of a picture.
pub(crate) fn subscript(base: &str, index: &str) -> String {
    format!("{base}{SUBSCRIPT_MARK}{index}{SUBSCRIPT_MARK}")
}

/// A whole number in raised digits.
pub(super) fn superscript(integer: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    integer.chars().map(|c| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize])).collect()
}

/// One of our own phrases, with `T_A` and `1e-6` set as in print.
pub(crate) fn typeset(phrase: &str) -> String {
    let set = |piece: Piece| match piece {
        Piece::Plain(text) => text,
        Piece::Subscript(index) => subscript("", &index),
        Piece::Exponent(power) => superscript(&power),
    };
    pieces(phrase).into_iter().map(set).collect()
}

/// Users' text, with any subscript mark in it replaced, so that it is shown as it is.
pub(crate) fn literal(text: &str) -> String {
    text.replace(SUBSCRIPT_MARK, "\u{fffd}")
}

/// Text without the characters that XML forbids. plotters escapes the markup.
pub(super) fn settable(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// Appends one line of SVG, with its subscript marks turned into markup.
pub(super) fn push_with_subscripts(svg: &mut String, line: &str) {
    let mut parts = line.split(SUBSCRIPT_MARK);
    svg.extend(parts.next());
    for (part, opening) in
        parts.zip([r#"<tspan dy="0.3em" font-size="75%">"#, r#"<tspan dy="-0.225em">"#].iter().cycle())
    {
        svg.extend([opening, part, "</tspan>"]);
    }
}

fn face(bold: bool) -> &'static [u8] {
    if bold { dejavu::sans::bold() } else { dejavu::sans::regular() }
}

/// Gives the PNG renderer the same two faces, and no font of the system.
pub(super) struct BuiltInFonts;

impl usvg::FontResolver for BuiltInFonts {
    fn select_font(&self, font: &usvg::Font) -> Option<usvg::FontKey> {
        Some(usvg::FontKey(u64::from(font.weight() > 400)))
    }

    fn select_fallback(&self, _: char, _: &usvg::Font, _: &[usvg::FontKey]) -> Option<usvg::FontKey> {
        None
    }

    fn load(&self, key: usvg::FontKey) -> Option<usvg::FontData> {
        Some(usvg::FontData::new(face(key.0 == 1), 0))
    }
}
