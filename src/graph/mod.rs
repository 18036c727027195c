//! The validated graph (simple, undirected, connected), its structure, and the built-in families.

mod adjacency;
mod changes;
mod circulations;
mod components;
mod conductance;
mod constructors;
mod cycles;
mod edge_list;
mod equitable;
mod families;
mod input;
mod names;
mod raw;
mod separators;
mod simple;
mod size_range;
mod spanning_tree;
mod summary;

pub(crate) use circulations::{Circulations, Symmetry};
pub(crate) use conductance::Conductance;
pub use edge_list::EdgeList;
pub(crate) use edge_list::ignored_weights;
pub(crate) use families::{erdos_renyi, family_in_path, is_family};
pub use input::{Column, InputSummary, ReadAs};
pub(crate) use names::{NameList, Names};
pub(crate) use raw::{MAX_EDGES, MAX_NODES, RawGraph, RepeatRule};
pub(crate) use separators::Separators;
pub use simple::Graph;
pub use size_range::expand_range;
pub(crate) use spanning_tree::SpanningTree;
pub use summary::{GraphInfo, GraphSummary};
