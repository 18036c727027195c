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
/// These open a subscript, open an exponent, and close either. Unicode reserves them for a program's internal use.
const LOWER: char = '\u{fdd0}';
const RAISE: char = '\u{fdd1}';
const CLOSE: char = '\u{fdd2}';
const MARKS: [char; 3] = [LOWER, RAISE, CLOSE];
/// The least type, which subscripts and exponents have. Journals ask for 7 pt, and this is 7.06 pt.
const INDEX_SIZE: f64 = 9.8;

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
    pub(crate) const HEADING: Self = Self { size: 13.0, bold: true, colour: INK };
    pub(crate) const LABEL: Self = Self { size: 11.5, bold: false, colour: INK };
    pub(crate) const SMALL: Self = Self { size: 10.8, bold: false, colour: INK };
    pub(crate) const NOTE: Self = Self { colour: MUTED, ..Self::SMALL };
    pub(crate) const TINY: Self = Self { size: INDEX_SIZE, ..Self::SMALL };

    /// The distance in pixels from one line to the next.
    pub(crate) fn line_height(self) -> f64 {
        1.42 * self.size
    }

    /// The width of `text` in pixels.
    pub(crate) fn width(self, text: &str) -> f64 {
        let width = |(rise, run): (f64, &str)| {
            let font = if rise == 0.0 { self } else { Self { size: INDEX_SIZE, ..self } };
            f64::from(font.description().box_size(run).expect("the font is registered").0)
        };
        runs(&settable(text)).map(width).sum::<f64>() / UNITS_PER_PIXEL * LINE_EM / PLOTTERS_EM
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

    /// `text`, broken at its own line ends and at spaces into lines no wider than `width`. The lines of a paragraph
    /// are made about equally long, so that no word stands alone on the last.
    pub(crate) fn wrapped(self, text: &str, width: f64) -> Vec<String> {
        let balanced = |paragraph: &str| {
            // An equation is kept on one line.
            let paragraph = paragraph.replace(" = ", "\0=\0").replace(" − ", "\0−\0").replace(" + ", "\0+\0");
            let words = paragraph.split(' ').filter(|word| !word.is_empty()).flat_map(|word| {
                let whole = word.replace('\0', " ");
                match self.width(&whole) <= width {
                    true => vec![whole],
                    false => word.split('\0').flat_map(|part| self.broken(part, width)).collect(),
                }
            });
            let words: Vec<(f64, String)> = words.map(|word| (self.width(&word), word)).collect();
            let fewest = self.filled(&words, width).len();
            let narrower = (6..=20).map(|twentieths| self.filled(&words, width * f64::from(twentieths) / 20.0));
            narrower.into_iter().find(|lines| lines.len() <= fewest).unwrap_or_else(|| self.filled(&words, width))
        };
        text.lines().flat_map(balanced).collect()
    }

    /// One word, cut into pieces that fit.
    fn broken(self, word: &str, width: f64) -> Vec<String> {
        let mut pieces: Vec<String> = Vec::new();
        for letter in word.chars() {
            match pieces.last_mut() {
                Some(piece) if self.width(&format!("{piece}{letter}")) <= width => piece.push(letter),
                _ => pieces.push(letter.into()),
            }
        }
        pieces
    }

    /// Puts as many of `words`, each given with its width, on each line as fit.
    fn filled(self, words: &[(f64, String)], width: f64) -> Vec<String> {
        let space = self.width(" ");
        let (mut lines, mut used) = (Vec::<String>::new(), 0.0);
        for (length, word) in words {
            used += space + length;
            match lines.last_mut() {
                Some(line) if used <= width => line.extend([" ", word]),
                _ => {
                    lines.push(word.clone());
                    used = *length;
                }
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
    format!("{base}{LOWER}{index}{CLOSE}")
}

/// A whole number, set as an exponent.
pub(super) fn superscript(integer: &str) -> String {
    format!("{RAISE}{}{CLOSE}", integer.replace('-', "−"))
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

/// Users' text, made to show letter for letter: it opens no subscript, and its control characters are spelled out.
pub(crate) fn literal(text: &str) -> String {
    printable(text).replace(MARKS, "\u{fffd}")
}

/// Text without the characters that XML forbids. plotters escapes the markup.
pub(super) fn settable(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// The parts of `text` between its marks, each with its height above the line in pixels.
fn runs(text: &str) -> impl Iterator<Item = (f64, &str)> {
    let rise = |mark: &str| match mark.chars().next() {
        Some(LOWER) => -2.6,
        Some(RAISE) => 4.2,
        _ => 0.0,
    };
    [0.0].into_iter().chain(text.matches(MARKS).map(rise)).zip(text.split(MARKS)).filter(|(_, run)| !run.is_empty())
}

/// Appends one line of SVG, with its subscripts and exponents turned into markup.
pub(super) fn push_with_indices(svg: &mut String, line: &str) {
    let mut height = 0.0;
    for (rise, run) in runs(line) {
        let drop = (std::mem::replace(&mut height, rise) - rise) * UNITS_PER_PIXEL;
        let size =
            if rise == 0.0 { String::new() } else { format!(r#" font-size="{:.0}""#, INDEX_SIZE * UNITS_PER_PIXEL) };
        if drop == 0.0 && rise == 0.0 {
            svg.push_str(run);
        } else {
            svg.push_str(&format!(r#"<tspan dy="{drop:.0}"{size}>{run}</tspan>"#));
        }
    }
}

pub(super) fn face(bold: bool) -> &'static [u8] {
    if bold { dejavu::sans::bold() } else { dejavu::sans::regular() }
}

/// Gives the PDF and the PNG the same two faces, and no font of the system. The bold face has the key 1.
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
