//! From a file's bytes to text: decompression, encodings and line ends.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter, memmem};

use super::bytes::{BINARY_DATA, require_memory_for};
use super::encoding::characters;
use super::packed::decompress;
use super::unsupported;
use crate::support::error::{Error, Result};

pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The text of a file. Lines end in LF or CRLF. Plain UTF-8 is not copied.
pub(super) fn text<'a>(name: &str, content: &'a [u8]) -> Result<Cow<'a, str>> {
    let bytes = decompress(name, content.into())?;
    unsupported::refuse_binary(name, &bytes)?;
    let text = match bytes {
        Cow::Borrowed(bytes) => characters(name, bytes)?,
        Cow::Owned(bytes) => characters(name, &bytes)?.into_owned().into(),
    };
    let is_control = |byte: u8| byte < b' ' && !b"\t\n\x0b\x0c\r\x1a\x1b".contains(&byte);
    if text.bytes().take(4096).any(is_control) || memchr(0, text.as_bytes()).is_some() {
        return Err(Error::input(name, None, BINARY_DATA));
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

/// Removes byte order marks (joined files have several) and DOS's end mark, and turns a lone CR into LF.
fn tidy<'a>(name: &str, text: Cow<'a, str>) -> Result<Cow<'a, str>> {
    let bytes = text.as_bytes();
    let is_tidy = memchr_iter(b'\r', bytes).all(|at| bytes.get(at + 1) == Some(&b'\n'))
        && memmem::find(bytes, BYTE_ORDER_MARK.as_bytes()).is_none()
        && !text.ends_with('\x1a');
    if is_tidy {
        return Ok(text);
    }
    require_memory_for(name, text.len() as f64)?;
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
