//! From a file's bytes to text: decompression, encodings and line ends.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr, memchr_iter, memmem};

use super::bytes::SMALLER_FILE;
use super::foreign;
use super::packed::decompress;
use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;

pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The text of a file. Lines end in LF or CRLF. Plain UTF-8 is not copied.
pub(super) fn text<'a>(name: &str, content: &'a [u8]) -> Result<Cow<'a, str>> {
    let bytes = decompress(name, content.into())?;
    foreign::refuse_binary(name, &bytes)?;
    let text = characters(name, bytes)?;
    let is_control = |byte: u8| byte < b' ' && !b"\t\n\x0b\x0c\r\x1a\x1b".contains(&byte);
    if text.bytes().take(4096).any(is_control) || memchr(0, text.as_bytes()).is_some() {
        return Err(Error::input(name, None, "the file holds binary data, and fits no graph format"));
    }
    tidy(name, text).map(without_fence)
}

/// Text that was copied from a web page or a chat keeps its Markdown fence. The lines keep their numbers.
fn without_fence(text: Cow<'_, str>) -> Cow<'_, str> {
    let fenced = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    match fenced.and_then(|inner| Some(&inner[inner.find('\n')?..])) {
        Some(inner) => inner.to_owned().into(),
        None => text,
    }
}

fn characters<'a>(name: &str, bytes: Cow<'a, [u8]>) -> Result<Cow<'a, str>> {
    if let Some(wide) = wide_encoding(&bytes) {
        require_memory(1.5 * bytes.len() as f64, name, SMALLER_FILE)?;
        let broken = || Error::input(name, None, "the file is binary, or its UTF-16 or UTF-32 text is cut off");
        return wide.decode(&bytes).map(Cow::Owned).ok_or_else(broken);
    }
    if let Some(label) = declared_encoding(&bytes).filter(|_| !bytes.is_ascii()) {
        let error =
            |cause: &str| Error::input(name, Some(1), format!("the file declares the encoding {label:?}, {cause}"));
        let encoding =
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| error("which is not known"))?;
        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        if encoding.output_encoding() != UTF_8 {
            require_memory(3.0 * bytes.len() as f64, name, SMALLER_FILE)?;
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            return text.map(|text| text.into_owned().into()).ok_or_else(|| error("and is not in it"));
        }
    }
    match bytes {
        Cow::Borrowed(bytes) => str::from_utf8(bytes).map(Cow::Borrowed).or_else(|_| with_latin1(name, bytes)),
        Cow::Owned(bytes) => String::from_utf8(bytes).map(Cow::Owned).or_else(|bad| with_latin1(name, bad.as_bytes())),
    }
}

/// The name in XML's `<?xml version="1.0" encoding="…"?>`.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let declaration = bytes.strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(&declaration[..memchr(b'>', &declaration[..declaration.len().min(200)])?]).ok()?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

/// Reads whatever is not UTF-8 as Windows-1252, which contains Latin-1.
fn with_latin1<'a>(name: &str, bytes: &[u8]) -> Result<Cow<'a, str>> {
    let longest = bytes.len() + 2 * bytes.iter().filter(|byte| !byte.is_ascii()).count();
    require_memory(longest as f64, name, SMALLER_FILE)?;
    let mut text = String::with_capacity(longest);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    Ok(text.into())
}

enum Wide {
    Utf16(&'static Encoding),
    Utf32(fn([u8; 4]) -> u32),
}

/// Goes by the byte order mark, or else by where the zero bytes of ASCII characters fall.
fn wide_encoding(bytes: &[u8]) -> Option<Wide> {
    let zeros = |parity| bytes.iter().take(512).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some(Wide::Utf32(u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, ..] => Some(Wide::Utf32(u32::from_be_bytes)),
        [0xff, 0xfe, ..] => Some(Wide::Utf16(UTF_16LE)),
        [0xfe, 0xff, ..] => Some(Wide::Utf16(UTF_16BE)),
        _ => {
            let dominates = |parity| zeros(parity) > 4 * zeros(1 - parity) + bytes.len().min(512) / 16;
            [UTF_16BE, UTF_16LE]
                .into_iter()
                .zip(0..)
                .find(|&(_, parity)| dominates(parity))
                .map(|(e, _)| Wide::Utf16(e))
        }
    }
}

impl Wide {
    fn decode(&self, bytes: &[u8]) -> Option<String> {
        match self {
            Self::Utf16(encoding) => {
                encoding.decode_without_bom_handling_and_without_replacement(bytes).map(Cow::into_owned)
            }
            Self::Utf32(unit) => bytes.chunks(4).map(|four| char::from_u32(unit(four.try_into().ok()?))).collect(),
        }
    }
}

/// Removes byte order marks (joined files have several) and DOS's end mark, and turns a lone CR into LF.
fn tidy<'a>(name: &str, text: Cow<'a, str>) -> Result<Cow<'a, str>> {
    let bytes = text.as_bytes();
    let is_tidy = memchr_iter(b'\r', bytes).all(|at| bytes.get(at + 1) == Some(&b'\n'))
        && memmem::find(bytes, BYTE_ORDER_MARK.as_bytes()).is_none()
        && !text.ends_with('\x1a');
    if is_tidy {
        return Ok(text);
    }
    require_memory(text.len() as f64, name, SMALLER_FILE)?;
    let mut tidied = String::with_capacity(text.len());
    for line in text.trim_end_matches('\x1a').split_inclusive('\n') {
        // Python's csv module on Windows ends a line in CR CR LF.
        let body = line.strip_suffix('\n').map(|body| body.trim_end_matches('\r'));
        for piece in body.unwrap_or(line).split(BYTE_ORDER_MARK) {
            tidied.extend(piece.chars().map(|character| if character == '\r' { '\n' } else { character }));
        }
        tidied.extend(body.map(|_| '\n'));
    }
    Ok(tidied.into())
}
