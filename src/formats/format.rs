//! The formats, and the file extensions that suggest them.

use crate::support::message::{Message, OptionName};
use crate::support::named::named_enum;

named_enum! {
    /// A graph file format.
    pub enum Format ("the format") {
        /// One edge a line.
        EdgeList = "edgelist",
        /// A table of edges under a header row, with any delimiter.
        Csv = "csv",
        /// An edge list under KONECT's `%` header.
        Konect = "konect",
        /// A dense adjacency matrix as a table, with any delimiter.
        AdjacencyTable = "adjacency-csv",
        /// A node and its neighbours on each line.
        AdjacencyList = "adjlist",
        /// Matrix Market, coordinate or array.
        MatrixMarket = "mtx",
        /// The Graph Modelling Language.
        Gml = "gml",
        /// GraphML.
        GraphMl = "graphml",
        /// Gephi's GEXF.
        Gexf = "gexf",
        /// A Pajek network or project.
        Pajek = "pajek",
        /// A DIMACS challenge file.
        Dimacs = "dimacs",
        /// A METIS graph.
        Metis = "metis",
        /// nauty's graph6.
        Graph6 = "graph6",
        /// nauty's sparse6.
        Sparse6 = "sparse6",
        /// Graphviz's DOT.
        Dot = "dot",
        /// Node-link JSON.
        Json = "json",
        /// A MATPOWER case file.
        Matpower = "matpower",
        /// A pose graph of g2o, TORO or iSAM.
        G2o = "g2o",
        /// A TNTP road network.
        Tntp = "tntp",
        /// UCINET's DL.
        Ucinet = "dl",
        /// Cytoscape's simple interaction format.
        Sif = "sif",
        /// Two rows of node numbers, with a column for each edge.
        EdgeIndex = "edge-index",
        /// One NumPy array.
        Npy = "npy",
        /// NumPy arrays, or a SciPy sparse matrix.
        Npz = "npz",
        /// A MATLAB file, up to version 7.
        Matlab = "mat",
        /// An Excel workbook, `.xlsx` or `.xls`.
        Excel = "excel",
    }
}

impl Format {
    /// Whether a file of this format is not text. Such a file is known by its first bytes.
    pub(super) fn is_binary(self) -> bool {
        matches!(self, Self::Npy | Self::Npz | Self::Matlab | Self::Excel)
    }

    pub(super) fn from_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "edges" | "edgelist" | "el" | "ncol" => Self::EdgeList,
            "csv" | "tsv" => Self::Csv,
            "adjlist" => Self::AdjacencyList,
            "mtx" | "mm" => Self::MatrixMarket,
            "gml" => Self::Gml,
            "graphml" => Self::GraphMl,
            "gexf" => Self::Gexf,
            "net" | "paj" => Self::Pajek,
            "col" | "gr" | "clq" | "dimacs" => Self::Dimacs,
            "graph" | "metis" | "mgraph" => Self::Metis,
            "g6" | "d6" => Self::Graph6,
            "s6" => Self::Sparse6,
            "dot" | "gv" => Self::Dot,
            "json" => Self::Json,
            "m" => Self::Matpower,
            "g2o" => Self::G2o,
            "tntp" => Self::Tntp,
            "dl" => Self::Ucinet,
            "sif" => Self::Sif,
            "npy" => Self::Npy,
            "npz" => Self::Npz,
            "mat" => Self::Matlab,
            "xlsx" | "xlsm" | "xls" => Self::Excel,
            _ => return None,
        })
    }
}

/// In a message, a format stands for the option that selects it.
impl From<Format> for Message {
    fn from(format: Format) -> Self {
        OptionName::Format.to(format).into()
    }
}

/// The extension of a file's name in lower case, looking past that of its compression.
pub(super) fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let name = [".gz", ".bz2", ".xz", ".zst"].iter().fold(name.as_str(), |name, ending| name.trim_end_matches(ending));
    name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}
