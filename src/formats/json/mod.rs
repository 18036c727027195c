//! Node-link JSON, as NetworkX, D3, graphology, Cytoscape and the JSON Graph Format write it.

mod item;
mod node_link;
mod walk;

use std::borrow::Cow;

use super::builder::Sink;
use super::source::Source;
use crate::support::error::{Error, Result};

pub(super) fn is_recognised(source: &Source) -> bool {
    let text = source.text.trim_start();
    let inner = text.get(1..).unwrap_or("").trim_start();
    (text.starts_with('{') && (inner.is_empty() || inner.starts_with(['"', '}'])))
        || (text.starts_with('[') && (inner.is_empty() || inner.starts_with(['{', '[', ']'])))
}

pub(super) fn read(source: &Source, sink: Sink) -> Result<()> {
    walk::graphs(source, &without_python_constants(source.text), sink).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        let cause = match error.classify() {
            serde_json::error::Category::Data => cause.to_owned(),
            serde_json::error::Category::Eof => format!("the file is cut off: {cause}"),
            _ => format!("the JSON is broken: {cause}"),
        };
        Error::input(source.name, Some(error.line() as u64).filter(|&line| line > 0), cause)
    })
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. As strings they are harmless in attributes.
fn without_python_constants(text: &str) -> Cow<'_, str> {
    const CONSTANTS: [&str; 3] = ["NaN", "-Infinity", "Infinity"];
    if !CONSTANTS.iter().any(|constant| text.contains(constant)) {
        return text.into();
    }
    let (mut result, mut rest) = (String::with_capacity(text.len()), text);
    let (mut in_string, mut is_escaped) = (false, false);
    while let Some(character) = rest.chars().next() {
        if !in_string && let Some(constant) = CONSTANTS.iter().find(|constant| rest.starts_with(**constant)) {
            result.extend(["\"", constant, "\""]);
            rest = &rest[constant.len()..];
            continue;
        }
        in_string ^= character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        result.push(character);
        rest = &rest[character.len_utf8()..];
    }
    result.into()
}
