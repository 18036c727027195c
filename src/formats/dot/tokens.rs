//! DOT's words, strings and comments.

use std::borrow::Cow;

use crate::formats::source::Source;
use crate::support::error::Result;

#[derive(PartialEq)]
pub(super) enum Token<'a> {
    Word(&'a str),
    /// A quoted or HTML string, which is never a keyword.
    Text(Cow<'a, str>),
    Arrow,
    Mark(char),
    End,
}

pub(super) fn skip_comments<'a>(source: &Source, mut text: &'a str) -> Result<&'a str> {
    loop {
        text = text.trim_start();
        if let Some(comment) = text.strip_prefix("/*") {
            text = comment.split_once("*/").ok_or_else(|| source.cut_off("a comment"))?.1;
        } else if text.starts_with('#') || text.starts_with("//") {
            text = &text[text.find('\n').unwrap_or(text.len())..];
        } else {
            return Ok(text);
        }
    }
}

/// The token at the start of `text`, and the text after it.
pub(super) fn next_token<'a>(source: &Source, text: &'a str) -> Result<(Token<'a>, &'a str)> {
    let in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.' || !(c.is_ascii() || c.is_whitespace());
    let word_end = |start: usize| text[start..].find(|c| !in_word(c)).map_or(text.len(), |length| start + length);
    let (token, length) = match text.as_bytes() {
        [] => (Token::End, 0),
        [b'-', b'-' | b'>', ..] => (Token::Arrow, 2),
        [b'"', ..] => quoted_string(text).ok_or_else(|| source.error(text, "this string is never closed"))?,
        [b'<', ..] => html_string(text).ok_or_else(|| source.error(text, "this HTML string is never closed"))?,
        [b'-', b'0'..=b'9' | b'.', ..] | [b'0'..=b'9' | b'.', ..] => {
            let mut end = word_end(1);
            // DOT has no exponents, but programs that write weights do.
            if text[..end].ends_with(['e', 'E']) && matches!(text.as_bytes()[end..], [b'-' | b'+', b'0'..=b'9', ..]) {
                end = word_end(end + 1);
            }
            (Token::Word(&text[..end]), end)
        }
        _ if text.starts_with(in_word) => (Token::Word(&text[..word_end(0)]), word_end(0)),
        &[mark, ..] => (Token::Mark(mark.into()), 1),
    };
    Ok((token, &text[length..]))
}

fn quoted_string(text: &str) -> Option<(Token<'_>, usize)> {
    let mut end = 1;
    while *text.as_bytes().get(end)? != b'"' {
        end += if text.as_bytes()[end] == b'\\' { 2 } else { 1 };
    }
    let inner = &text[1..end];
    let unescaped = || inner.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "").into();
    Some((Token::Text(if inner.contains('\\') { unescaped() } else { inner.into() }), end + 1))
}

fn html_string(text: &str) -> Option<(Token<'_>, usize)> {
    let mut depth = 0usize;
    let end = text.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
        depth == 0
    })?;
    Some((Token::Text(text[1..end].into()), end + 1))
}
