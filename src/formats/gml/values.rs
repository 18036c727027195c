//! GML's values: integers, and strings with the character entities of HTML.

use std::borrow::Cow;

use foldhash::HashSet;

use crate::formats::builder::Builder;
use crate::formats::numbers::without_numpy_type;
use crate::support::error::Result;

/// The names of the characters from U+00A0 to U+00FF.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn \
    sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde \
    Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde \
    Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";
const LONGEST_ENTITY: usize = 10;

pub(super) fn unquoted(token: &str) -> &str {
    token.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(token)
}

/// An ampersand that starts no known entity stays as it is.
pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let mut result = start.to_owned();
    for piece in rest.split('&') {
        let entity = piece.split_once(';').filter(|(name, _)| name.len() <= LONGEST_ENTITY);
        let (character, after) =
            entity.and_then(|(name, after)| Some((character(name)?, after))).unwrap_or(('&', piece));
        result.push(character);
        result.push_str(after);
    }
    result.into()
}

fn character(entity: &str) -> Option<char> {
    let code = match entity.strip_prefix('#') {
        Some(number) => {
            number.strip_prefix(['x', 'X']).map_or(number.parse(), |hex| u32::from_str_radix(hex, 16)).ok()?
        }
        None if let Some(text) = quick_xml::escape::resolve_xml_entity(entity) => text.chars().next()?.into(),
        None => 0xa0 + LATIN_1.split_whitespace().position(|name| name == entity)? as u32,
    };
    char::from_u32(code)
}

/// Gives each id a name. The integers `01` and `+1` are `1`. So is the string `"1"`, which writers use loosely,
/// unless the file declares both as nodes.
#[derive(Default)]
pub(super) struct Ids<'a> {
    /// The declared ids that are strings which spell an integer.
    strings: HashSet<Cow<'a, str>>,
    /// Each id whose spelling was already taken by one of the other type, and whether it is a string.
    renamed: HashSet<(Cow<'a, str>, bool)>,
}

impl<'a> Ids<'a> {
    pub(super) fn declare(&mut self, builder: &mut Builder, token: &'a str) -> Result<u32> {
        let (text, is_string) = value(token);
        let is_string_too = self.strings.contains(&text);
        if is_string && !is_string_too && text.parse::<i64>().is_ok() {
            if builder.nodes().find(&text).is_some() {
                self.renamed.insert((text, true));
            } else {
                self.strings.insert(text);
            }
        } else if !is_string && is_string_too {
            self.renamed.insert((text, false));
        }
        builder.declare(&self.name(token))
    }

    pub(super) fn name(&self, token: &'a str) -> Cow<'a, str> {
        let id = value(token);
        match id {
            _ if self.renamed.is_empty() || !self.renamed.contains(&id) => id.0,
            (text, true) => format!("\"{text}\"").into(),
            (text, false) => format!("{text} (integer)").into(),
        }
    }
}

/// A token's one spelling, and whether it is a string.
fn value(token: &str) -> (Cow<'_, str>, bool) {
    match token.as_bytes() {
        [b'1'..=b'9', ..] | [b'0'] => (token.into(), false),
        [b'"', ..] => (unescaped(unquoted(token)), true),
        _ => (without_numpy_type(token).parse::<i128>().map_or(token.into(), |id| id.to_string().into()), false),
    }
}
