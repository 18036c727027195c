//! From bytes to characters. `encoding_rs` knows the byte order marks and decodes, and `quick_xml` reads XML's
//! declaration. Three cases are handled here because neither offers them: UTF-32, UTF-16 with no mark, and Latin-1.
//! A statistical detector such as `chardetng` knows neither of the first two, and may take Latin-1 for another code page.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use quick_xml::events::Event;

use super::bytes::require_memory_for;
use crate::support::error::{Error, Result};

const CUT_OFF: &str = "the file is binary, or its UTF-16 or UTF-32 text is cut off";

/// The characters of a file, with any byte order mark still among them. UTF-8 is not copied.
pub(super) fn characters<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => return utf32(name, bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => return utf32(name, bytes, u32::from_be_bytes),
        _ => {}
    }
    let label = xml_encoding_label(bytes).filter(|_| !bytes.is_ascii());
    let error = |fault: &str| match &label {
        Some(label) => Error::input(name, Some(1), format!("the file declares the encoding {label:?}, {fault}")),
        None => Error::input(name, None, CUT_OFF),
    };
    let encoding = match &label {
        // A declaration that could be read as ASCII is not in UTF-16, and `output_encoding` turns that into UTF-8.
        Some(label) => Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding),
        None => Encoding::for_bom(bytes).map(|(marked, _)| marked).or_else(|| unmarked_utf16(bytes)).or(Some(UTF_8)),
    };
    let encoding = encoding.ok_or_else(|| error("which is not known"))?;
    if encoding != UTF_8 {
        // Each unit, of two bytes in UTF-16 and otherwise of one, takes up to three bytes in UTF-8.
        require_memory_for(name, if label.is_some() { 3.0 } else { 1.5 } * bytes.len() as f64)?;
    }
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text),
        None if encoding == UTF_8 => latin1(name, bytes),
        None => Err(error("and is not in it")),
    }
}

/// The name in `<?xml version="1.0" encoding="…"?>`.
fn xml_encoding_label(bytes: &[u8]) -> Option<String> {
    let mut reader = bytes.starts_with(b"<?xml").then(|| quick_xml::Reader::from_reader(bytes))?;
    let Event::Decl(declaration) = reader.read_event().ok()? else { return None };
    Some(declaration.encoding()?.ok()?.into_owned())
}

/// An ASCII character in UTF-16 has a zero byte, which comes first in big-endian order and second in little-endian.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let parity = (0..2).find(|&parity| zeros(parity) > 4 * zeros(1 - parity) + head.len() / 16)?;
    Some([UTF_16BE, UTF_16LE][parity])
}

fn utf32(name: &str, bytes: &[u8], code_point: fn([u8; 4]) -> u32) -> Result<Cow<'static, str>> {
    require_memory_for(name, 1.5 * bytes.len() as f64)?;
    let text: Option<Cow<str>> =
        bytes.chunks(4).map(|unit| char::from_u32(code_point(unit.try_into().ok()?))).collect();
    text.ok_or_else(|| Error::input(name, None, CUT_OFF))
}

/// Reads the bytes that are not UTF-8 as Windows-1252, which contains Latin-1. The rest stays UTF-8, so that a name is
/// one node even if the file was joined from parts in both.
fn latin1(name: &str, bytes: &[u8]) -> Result<Cow<'static, str>> {
    let longest = bytes.len() + 2 * bytes.iter().filter(|byte| !byte.is_ascii()).count();
    require_memory_for(name, longest as f64)?;
    let mut text = String::with_capacity(longest);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    Ok(text.into())
}
