//! Each distributed method, described once by what a node holds, sends, updates and reads out.
//!
//! `each` has the descriptions, and `list` gives them their public names. `simulation` runs them, and `rates` derives
//! their matrices, rates and rounds. A closed form or a recurrence is a fast path that is tested against the description.
//! The claims never use this folder, so that they stay independent witnesses.

mod choice;
mod costs;
mod coupling;
mod description;
mod each;
mod gossip;
mod list;
mod loss;
mod modal;
mod model;
mod obstacle;
pub(crate) mod point;
pub(crate) mod range;
mod recurrence;
mod scales;
mod setting;
#[cfg(test)]
mod tests;
mod worst_case;

pub use choice::Parameter;
pub(crate) use choice::{Choice, Values};
pub use costs::Costs;
pub(crate) use coupling::{Coupling, Quadratic, Ranging};
pub(crate) use description::{DIVERGENCE, Form, Method, Nodes, Started};
pub(crate) use each::ghadimi::Ghadimi;
pub(crate) use gossip::agent_degrees;
pub use list::{Algorithm, AveragingMethod};
pub(crate) use loss::Loss;
pub(crate) use modal::Modal;
pub(crate) use model::Model;
pub use model::Problem;
pub(crate) use recurrence::{Recurrence, STEPS_BETWEEN_PROJECTIONS};
pub(crate) use scales::Scales;
pub use setting::Setting;
pub(crate) use worst_case::WorstCase;
// The descriptions in `each` take these from here too.
use {
    choice::Span,
    description::Traits,
    gossip::{ChebyshevGossip, Gossip, Links},
    loss::{Channel, Mailboxes},
    point::{Point, mean_of_copies},
    recurrence::{AS_HELD, Local},
    scales::Weights,
};
