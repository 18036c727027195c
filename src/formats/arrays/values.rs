//! A run of numbers or fixed-width strings, decoded one at a time from a file's bytes.

use crate::formats::numbers::EXACT_INTEGERS;
use crate::formats::source::Outcome;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Signed,
    /// Truth values too.
    Unsigned,
    Float,
    /// Two floats: the real part, then the imaginary part.
    Complex,
    /// Text of one byte a character, padded with zeros.
    Bytes,
    /// Text of four bytes a character, padded with zeros.
    Utf32,
}

#[derive(Clone, Copy)]
pub(super) struct Values<'a> {
    bytes: &'a [u8],
    kind: Kind,
    /// The bytes of one value.
    width: usize,
    is_big_endian: bool,
}

impl<'a> Values<'a> {
    /// `None` if no value of this kind has this width.
    pub(super) fn new(bytes: &'a [u8], kind: Kind, width: usize, is_big_endian: bool) -> Option<Self> {
        let is_known = match kind {
            Kind::Signed | Kind::Unsigned => matches!(width, 1 | 2 | 4 | 8),
            Kind::Float => matches!(width, 2 | 4 | 8),
            Kind::Complex => matches!(width, 8 | 16),
            Kind::Bytes | Kind::Utf32 => width > 0,
        };
        is_known.then_some(Self { bytes, kind, width, is_big_endian })
    }

    pub(super) fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.kind, Kind::Bytes | Kind::Utf32)
    }

    pub(super) fn slice(&self, range: std::ops::Range<usize>) -> Self {
        Self { bytes: &self.bytes[range.start * self.width..range.end * self.width], ..*self }
    }

    fn item(&self, index: usize) -> &'a [u8] {
        &self.bytes[index * self.width..][..self.width]
    }

    fn bits(&self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }

    fn signed(&self, bytes: &[u8]) -> i64 {
        let spare = 64 - 8 * bytes.len();
        (self.bits(bytes) << spare) as i64 >> spare
    }

    fn float(&self, bytes: &[u8]) -> f64 {
        let bits = self.bits(bytes);
        match bytes.len() {
            8 => f64::from_bits(bits),
            4 => f32::from_bits(bits as u32).into(),
            _ => half_float(bits as u16),
        }
    }

    /// The real and the imaginary part. Text is not a number.
    pub(super) fn complex(&self, index: usize) -> [f64; 2] {
        let item = self.item(index);
        match self.kind {
            Kind::Signed => [self.signed(item) as f64, 0.0],
            Kind::Unsigned => [self.bits(item) as f64, 0.0],
            Kind::Float => [self.float(item), 0.0],
            Kind::Complex => [&item[..self.width / 2], &item[self.width / 2..]].map(|part| self.float(part)),
            Kind::Bytes | Kind::Utf32 => [f64::NAN, 0.0],
        }
    }

    pub(super) fn real(&self, index: usize) -> f64 {
        self.complex(index)[0]
    }

    /// The value, if it is a whole number from 0 that is held exactly.
    pub(super) fn whole(&self, index: usize) -> Option<u64> {
        match self.kind {
            Kind::Signed => self.signed(self.item(index)).try_into().ok(),
            Kind::Unsigned => Some(self.bits(self.item(index))),
            _ => {
                let [real, imaginary] = self.complex(index);
                (imaginary == 0.0 && real.fract() == 0.0 && (0.0..EXACT_INTEGERS).contains(&real))
                    .then_some(real as u64)
            }
        }
    }

    /// The value as a position in something of `length` items.
    pub(super) fn position(&self, index: usize, length: usize) -> Outcome<usize> {
        let position = self.whole(index).filter(|&position| position < length as u64);
        position
            .map(|position| position as usize)
            .ok_or_else(|| format!("the index {} is out of range", self.real(index)))
    }

    pub(super) fn text(&self, index: usize) -> String {
        let units = self.item(index).chunks(if self.kind == Kind::Utf32 { 4 } else { 1 });
        let characters =
            units.map(|unit| char::from_u32(self.bits(unit) as u32).unwrap_or(char::REPLACEMENT_CHARACTER));
        characters.take_while(|&character| character != '\0').collect()
    }
}

/// IEEE 754's binary16: a sign, five bits of exponent with a bias of 15, and ten bits of fraction.
fn half_float(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023) / 1024.0);
    let size = match exponent {
        0 => fraction * 2f64.powi(-14),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}
