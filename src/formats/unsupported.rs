//! Formats that are known and not read. Each is refused by name, with a way to convert it.

use super::format;
use super::numbers::{is_number, plain_integer};
use super::source::{Source, content_lines, starts_with_ignoring_case};
use crate::support::error::{Error, Result};

const MESH: &str =
    "a mesh, which is not supported; list its edges, as with trimesh's `edges_unique`, and save them with numpy.save";
const OPEN_STREET_MAP: &str =
    "OpenStreetMap data, which is not supported; build the road graph with OSMnx, and write it with `save_graphml`";
const SNDLIB: &str =
    "in SNDlib's format, which is not supported; write the source and target of each link as a CSV table";
const PSSE: &str = "a PSS/E case, which is not supported; convert it with MATPOWER's `psse2mpc`";
const PICKLE: &str =
    "a Python pickle, which is never run; write the graph as GraphML, or the matrix with scipy.sparse.save_npz";
const R_DATA: &str = "R data, which is not supported; write the graph with igraph's `write_graph`";
const STEINLIB: &str = "in SteinLib's format, which is not supported; keep only its E lines, without the E";

/// Binary files, by a signature and its offset.
const SIGNATURES: [(&[u8], usize, &str); 15] = [
    (b"MATLAB 7.3", 0, "a MATLAB 7.3 file, which is HDF5 and not supported; save it again with `save -v7`"),
    (
        b"\x89HDF\r\n",
        0,
        "an HDF5 or netCDF file, which is not supported; save the matrix with numpy.save or as Matrix Market",
    ),
    (b"\x0a\x09OSMHeader", 4, OPEN_STREET_MAP),
    (b"\x80\x02", 0, PICKLE),
    (b"\x80\x03", 0, PICKLE),
    (b"\x80\x04\x95", 0, PICKLE),
    (b"\x80\x05\x95", 0, PICKLE),
    (b"PAR1\x15", 0, "a Parquet table, which is not supported; write it as CSV"),
    (b"RDX3\n", 0, R_DATA),
    (b"X\n\0\0\0", 0, R_DATA),
    (b"7z\xbc\xaf", 0, "a 7z archive; unpack it first"),
    (b"Rar!\x1a", 0, "a RAR archive; unpack it first"),
    (b"ply\nformat ", 0, MESH),
    (b"ply\r\nformat ", 0, MESH),
    (b"PK\x03\x04", 0, "a zip archive or a workbook, which is not read here; save the table as CSV"),
];

/// Text files, by how their first line starts. Each would otherwise pass for a table.
const FIRST_LINES: [(&str, &str); 13] = [
    ("version https://git-lfs", "a Git LFS pointer, not the data; fetch the file with `git lfs pull`"),
    ("nodedef>", "in GDF format, which is not supported; export it as GraphML or GEXF"),
    ("LEDA.GRAPH", "in LEDA format, which is not supported; convert it to GraphML or GML"),
    ("*node data", "in VNA format, which is not supported; export it as Pajek"),
    ("33D32945 STP", STEINLIB),
    ("SECTION Graph", STEINLIB),
    ("(tlp ", "in Tulip's format, which is not supported; export it as GML"),
    ("{\\rtf", "rich text; save it as plain text"),
    ("?SNDlib", SNDLIB),
    ("@!IC,", PSSE),
    ("$MeshFormat", MESH),
    ("MeshVersionFormatted", MESH),
    ("Topology: (", "BRITE's output, which is not supported; keep only columns 2 and 3 of its edges"),
];

/// Text files, by words near their start.
const MARKERS: [(&str, &str); 10] = [
    (
        "\"pandapowerNet\"",
        "pandapower's JSON, which is not supported; convert it with pandapower's `to_mpc`, which writes a .mat case",
    ),
    ("sndlib.zib.de/network\"", SNDLIB),
    ("<osm ", OPEN_STREET_MAP),
    ("<osm>", OPEN_STREET_MAP),
    ("\"osm3s\"", OPEN_STREET_MAP),
    (
        "\nBUS DATA FOLLOWS",
        "in the IEEE Common Data Format, which is not supported; convert it with MATPOWER's `cdf2mpc`",
    ),
    (
        "ppc[\"bus\"] = array(",
        "a PYPOWER case, which is a Python program and never run; write it as .mat with PYPOWER's `savecase`",
    ),
    ("\nNODE_COORD_SECTION", "a TSPLIB instance, which is not supported; write the edges that you mean as a list"),
    ("facet normal ", MESH),
    ("# vtk DataFile Version", MESH),
];

pub(super) fn refusal(name: &str, what: &str) -> Error {
    Error::input(name, None, format!("the file is {what}"))
}

pub(super) fn refuse_binary(name: &str, bytes: &[u8]) -> Result<()> {
    let found = SIGNATURES
        .iter()
        .find(|(signature, offset, _)| bytes.get(*offset..).is_some_and(|rest| rest.starts_with(signature)));
    // Binary STL has a free header, then the number of triangles, of 50 bytes each.
    let triangles = bytes.get(80..84).and_then(|count| count.try_into().ok()).map(u32::from_le_bytes);
    let is_stl = triangles.is_some_and(|count| bytes.len() as u64 == 84 + 50 * u64::from(count));
    found.map(|&(.., what)| what).or(is_stl.then_some(MESH)).map_or(Ok(()), |what| Err(refusal(name, what)))
}

pub(super) fn refuse_text(source: &Source) -> Result<()> {
    let head = source.head(1 << 16);
    let first = content_lines(head, &['#']).next().unwrap_or("");
    let by_start = FIRST_LINES.iter().find(|(start, _)| starts_with_ignoring_case(first, start));
    let known = by_start.or_else(|| MARKERS.iter().find(|(marker, _)| source.head(4096).contains(marker)));
    known
        .map(|&(_, what)| what)
        .or_else(|| by_shape(source, head, first))
        .map_or(Ok(()), |what| Err(refusal(source.name, what)))
}

/// The formats that have no fixed words to go by.
fn by_shape(source: &Source, head: &str, first: &str) -> Option<&'static str> {
    let extension = format::extension(source.name);
    let lines: Vec<&str> = content_lines(head, &[]).take(300).collect();
    if is_psse(source.text, first, extension == "raw") {
        Some(PSSE)
    } else if is_off(head) || is_obj(&lines) {
        Some(MESH)
    } else if is_harwell_boeing(head) {
        Some(
            "a Harwell-Boeing or Rutherford-Boeing matrix, which is not supported; take the Matrix Market version, or convert it with scipy.io.hb_read and mmwrite",
        )
    } else if first.starts_with("Graph ") && first.contains(", order ") {
        Some("a listing from nauty; pass the graph6 file that it lists")
    } else if extension == "tgf" && source.text.lines().any(|line| line.trim() == "#") {
        Some("in Trivial Graph Format, which is not supported; convert it to GraphML or GML")
    } else if is_epanet(source.text, first) {
        Some(
            "an EPANET or SWMM network, which is not supported; write the two nodes of each pipe, pump and valve as a CSV table",
        )
    } else if is_yaml(&lines, first, matches!(&*extension, "yaml" | "yml")) {
        Some("YAML, which is not supported; write it as JSON, with a list called \"links\"")
    } else if is_lgl(&lines, extension == "lgl") {
        Some("in LGL format, which is not supported; convert it to GraphML or GML")
    } else {
        None
    }
}

/// The first record is a change code of 0 or 1 and the base power. A record `0 / END OF …` ends each section.
fn is_psse(text: &str, first: &str, has_extension: bool) -> bool {
    let mut fields = first.split([',', ' ', '/']).filter(|field| !field.is_empty());
    let starts_well = matches!(fields.next(), Some("0" | "1")) && fields.next().is_some_and(is_number);
    let ends_section = |line: &str| line.strip_prefix('0').is_some_and(|rest| rest.trim_start().starts_with('/'));
    let has_remark = first.contains(" /") || first.contains("100.0");
    (has_extension || (starts_well && has_remark)) && content_lines(text, &[]).skip(1).any(ends_section)
}

/// `OFF`, perhaps after the letters of a variant such as `COFF`, and then three counts.
fn is_off(head: &str) -> bool {
    let mut words = content_lines(head, &['#']).flat_map(str::split_ascii_whitespace);
    let keyword = words.next().unwrap_or("").trim_start_matches(['S', 'T', 'C', 'N', '4', 'n']);
    keyword.strip_prefix("OFF").is_some_and(|rest| rest.is_empty() || plain_integer(rest).is_some())
        && words.take(2).filter(|word| plain_integer(word).is_some()).count() == 2
}

/// Wavefront's OBJ lists its vertices as `v x y z`, and every line starts with such a keyword.
fn is_obj(lines: &[&str]) -> bool {
    let keywords = ["v", "vt", "vn", "vp", "f", "l", "o", "g", "s", "mtllib", "usemtl"];
    let is_vertex = |line: &&&str| {
        line.strip_prefix("v ").is_some_and(|rest| rest.split_whitespace().filter(|word| is_number(word)).count() >= 3)
    };
    lines.iter().filter(is_vertex).count() >= 3
        && lines.iter().all(|line| {
            line.starts_with('#') || line.split_whitespace().next().is_some_and(|word| keywords.contains(&word))
        })
}

/// The third line starts with a type such as `RSA`, and the fourth with a Fortran format such as `(16I5)`.
fn is_harwell_boeing(head: &str) -> bool {
    let mut lines = head.lines().skip(2).map(|line| line.trim_start().to_ascii_uppercase());
    let is_type = |line: String| {
        matches!(
            line.as_bytes(),
            [b'R' | b'C' | b'I' | b'P' | b'Q', b'S' | b'U' | b'H' | b'Z' | b'R', b'A' | b'E', b' ', ..]
        )
    };
    lines.next().is_some_and(is_type) && lines.next().is_some_and(|line| line.starts_with('(') && line.contains('I'))
}

/// It has sections with names in brackets.
fn is_epanet(text: &str, first: &str) -> bool {
    let lists_links =
        |line: &str| ["[PIPES]", "[CONDUITS]", "[JUNCTIONS]"].iter().any(|name| starts_with_ignoring_case(line, name));
    first.starts_with(['[', ';']) && content_lines(text, &[]).any(lists_links)
}

/// JSON is YAML too, and is read.
fn is_yaml(lines: &[&str], first: &str, has_extension: bool) -> bool {
    let opens_list = |pair: &[&str]| pair[0].ends_with(':') && pair[1].starts_with("- ");
    let has_key = |line: &&str| line.ends_with(':') || line.contains(": ") || line.starts_with("- ");
    !first.starts_with(['{', '[', '<'])
        && (lines.iter().take(1).any(|line| line.starts_with("%YAML"))
            || first.contains("!!python/")
            || (has_extension && lines.iter().any(has_key))
            || (lines.windows(2).any(opens_list)
                && lines.iter().all(|line| has_key(line) || line.starts_with(['#', '-']))))
}

/// LGL has a line `# node` above each node's neighbours, so the same names stand in comments and in rows.
fn is_lgl(lines: &[&str], has_extension: bool) -> bool {
    let names = || lines.iter().filter_map(|line| line.strip_prefix("# "));
    let starts_a_row = |name| lines.iter().any(|line| line.split(' ').next() == Some(name));
    let is_alike = lines.iter().all(|line| line.split(' ').count() <= 2) && names().count() > 1;
    lines.first().is_some_and(|line| line.starts_with("# "))
        && (has_extension || (is_alike && names().any(starts_a_row)))
}
