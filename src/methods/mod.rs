//! Each distributed method, described once by what a node holds, sends, updates and reads out.
//!
//! `each` has the descriptions, and `list` gives them their public names. `simulation` runs them and searches their
//! parameters. `measured` derives a method's matrix, rate and worst case by running it, and a closed form is a fast
//! path that is tested against that. The claims never use this folder, so that they stay independent witnesses.

mod choice;
mod coupling;
mod description;
mod each;
mod gossip;
mod list;
pub(crate) mod measured;
mod model;
pub(crate) mod point;
mod scales;
#[cfg(test)]
mod tests;
mod worst_case;

pub use choice::Parameter;
pub(crate) use choice::{Choice, Values};
pub(crate) use coupling::{Coupling, Quadratic, Ranging};
pub(crate) use description::{DIVERGENCE, Form, Method, Nodes};
pub(crate) use each::ghadimi::Ghadimi;
pub(crate) use gossip::agent_degrees;
pub use list::{Algorithm, AveragingMethod};
pub(crate) use model::Model;
pub use model::Problem;
pub(crate) use scales::Scales;
// The descriptions in `each` take these from here too.
use {
    choice::Span,
    description::Started,
    gossip::{ChebyshevGossip, Gossip, Links},
    point::{Point, mean_of_copies},
    scales::Weights,
    worst_case::WorstCase,
};
