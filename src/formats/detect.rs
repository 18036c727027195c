//! Finds the format from the content. The extension only breaks ties.

use super::source::{Source, content_lines};
use super::{
    Format, dimacs, dot, edge_index, g2o, gml, graph6, json, matpower, matrix_market, metis, pajek, sif, table, tntp,
    ucinet, unsupported, xml,
};
use crate::support::error::Result;

/// Every kind of table comes back as `EdgeList`, for the table reader to tell apart.
pub(super) fn format(source: &Source) -> Result<Format> {
    if source.text.trim_start().is_empty() {
        return Err(source.file_error("the file is empty"));
    }
    if let Some(format) = source.options.format {
        return Ok(format);
    }
    if table::is_our_edge_list(source.text) {
        return Ok(Format::EdgeList);
    }
    unsupported::refuse_text(source)?;
    let (options, hint) = (source.options, source.format_of_extension());
    if let Some(format) = by_signature(source)? {
        return Ok(format);
    }
    // The formats that follow have no signature, so an option for tables outranks them.
    let is_named = matches!(hint, Some(Format::Metis | Format::Sif | Format::AdjacencyList));
    if options.columns.is_some() || (!is_named && options.header.is_some()) {
        return Ok(Format::EdgeList);
    }
    if table::has_neighbour_list_comments(source.text) {
        return Ok(Format::AdjacencyList);
    }
    if metis::is_recognised(source, hint)? {
        return Ok(Format::Metis);
    }
    Ok(match hint {
        _ if sif::is_recognised(source) => Format::Sif,
        Some(Format::AdjacencyList) => Format::AdjacencyList,
        // No table fits, so the reader that the extension names gives the more useful error.
        Some(format @ (Format::Graph6 | Format::Sparse6)) if graph6::has_alphabet(source.text.as_bytes()) => format,
        // One line is too little to overrule the extension: it is more likely the start of a file that was cut off.
        Some(format)
            if format != Format::Csv
                && !format.is_binary()
                && content_lines(source.text, &['%', '#']).nth(1).is_none() =>
        {
            format
        }
        _ => Format::EdgeList,
    })
}

fn by_signature(source: &Source) -> Result<Option<Format>> {
    // TNTP's metadata look like XML.
    if tntp::is_recognised(source) {
        return Ok(Some(Format::Tntp));
    }
    if let Some(format) = xml::format(source)? {
        return Ok(Some(format));
    }
    type Recognises = fn(&Source) -> bool;
    let tests: [(Format, Recognises); 11] = [
        (Format::Matpower, matpower::is_recognised),
        (Format::Ucinet, ucinet::is_recognised),
        (Format::G2o, g2o::is_recognised),
        (Format::EdgeIndex, |source| {
            source.options.columns.is_none() && source.options.header.is_none() && edge_index::is_recognised(source)
        }),
        (Format::MatrixMarket, |source| matrix_market::banner(source.text).is_some()),
        (Format::Graph6, |source| graph6::is_recognised(source.text.as_bytes())),
        (Format::Json, json::is_recognised),
        (Format::Dot, dot::is_recognised),
        (Format::Gml, gml::is_recognised),
        (Format::Pajek, pajek::is_recognised),
        (Format::Dimacs, dimacs::is_recognised),
    ];
    Ok(tests.into_iter().find(|(_, is_recognised)| is_recognised(source)).map(|(format, _)| format))
}
