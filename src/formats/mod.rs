//! Graph files in and out. `docs/input.md` states the formats, the reading rules and the limits.

mod builder;
mod bytes;
mod collection;
mod decode;
mod detect;
mod dimacs;
mod dot;
mod format;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod interner;
mod json;
mod matrix;
mod matrix_market;
mod metis;
mod numbers;
mod options;
mod pajek;
mod read;
mod source;
mod table;
mod write;
mod xml;

pub(crate) use collection::{Collection, Graph6Lines, read_named};
pub use format::Format;
pub(crate) use graph6::{decode_line, graph6_string};
pub use matrix::{read_matrix, read_square_matrix, write_matrix};
pub use options::ReadOptions;
pub use read::read_graph;
pub(crate) use table::{Row, read_rows};
pub use write::GraphWriter;
