//! Finds the format from the content. The extension only breaks ties.

use super::source::{Source, content_lines, starts_with_ignoring_case};
use super::{Format, dimacs, dot, format, gml, graph6, json, matrix_market, metis, pajek, table, xml};
use crate::support::error::Result;

/// How other kinds of file begin. Each would otherwise pass for a table.
const FOREIGN: [(&str, &str); 10] = [
    ("version https://git-lfs", "a Git LFS pointer, not the data; fetch the file with `git lfs pull`"),
    ("nodedef>", "in GDF format, which is not supported; export it as GraphML or GEXF"),
    ("LEDA.GRAPH", "in LEDA format, which is not supported; convert it to GraphML or GML"),
    ("dl n=", "in UCINET's DL format, which is not supported; export it as Pajek"),
    ("dl n =", "in UCINET's DL format, which is not supported; export it as Pajek"),
    ("*node data", "in VNA format, which is not supported; export it as Pajek"),
    ("33D32945 STP", "in SteinLib's format, which is not supported; keep only its E lines, without the E"),
    ("SECTION Graph", "in SteinLib's format, which is not supported; keep only its E lines, without the E"),
    ("(tlp ", "in Tulip's format, which is not supported; export it as GML"),
    ("{\\rtf", "rich text; save it as plain text"),
];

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
    refuse_foreign(source)?;
    if let Some(format) = by_signature(source)? {
        return Ok(format);
    }
    if table::has_neighbour_list_comments(source.text) {
        return Ok(Format::AdjacencyList);
    }
    let hint = source.format_of_extension();
    if metis::is_recognised(source, hint)? {
        return Ok(Format::Metis);
    }
    Ok(match hint {
        Some(Format::AdjacencyList) => Format::AdjacencyList,
        // No table fits, so the reader that the extension names gives the more useful error.
        Some(format @ (Format::Graph6 | Format::Sparse6)) if graph6::has_alphabet(source.text.as_bytes()) => format,
        // One line is too little to overrule the extension: it is more likely the start of a file that was cut off.
        Some(format) if format != Format::Csv && content_lines(source.text, &['%', '#']).nth(1).is_none() => format,
        _ => Format::EdgeList,
    })
}

fn by_signature(source: &Source) -> Result<Option<Format>> {
    if let Some(format) = xml::format(source)? {
        return Ok(Some(format));
    }
    type Recognises = fn(&Source) -> bool;
    let tests: [(Format, Recognises); 7] = [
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

fn refuse_foreign(source: &Source) -> Result<()> {
    let first = content_lines(source.text, &['#']).next().unwrap_or("");
    if let Some((_, what)) = FOREIGN.iter().find(|(start, _)| starts_with_ignoring_case(first, start)) {
        return Err(source.file_error(format!("the file is {what}")));
    }
    if first.starts_with("Graph ") && first.contains(", order ") {
        return Err(source.file_error("the file is a listing from nauty; pass the graph6 file that it lists"));
    }
    // These two look like edge lists with comments, and mean something else.
    let lines: Vec<&str> = content_lines(source.text, &[]).take(300).collect();
    let kind = match format::extension(source.name).as_str() {
        "tgf" if source.text.lines().any(|line| line.trim() == "#") => "Trivial Graph Format",
        extension if is_lgl(&lines, extension == "lgl") => "LGL format",
        _ => return Ok(()),
    };
    Err(source.file_error(format!("the file is in {kind}, which is not supported; convert it to GraphML or GML")))
}

/// LGL has a line `# node` above each node's neighbours, so the same names stand in comments and in rows.
fn is_lgl(lines: &[&str], has_extension: bool) -> bool {
    let names = || lines.iter().filter_map(|line| line.strip_prefix("# "));
    let starts_a_row = |name| lines.iter().any(|line| line.split(' ').next() == Some(name));
    let is_alike = lines.iter().all(|line| line.split(' ').count() <= 2) && names().count() > 1;
    lines.first().is_some_and(|line| line.starts_with("# "))
        && (has_extension || (is_alike && names().any(starts_a_row)))
}
