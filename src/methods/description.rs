//! What every method says about itself.

use super::choice::{Choice, Parameter, Values};
use super::coupling::Coupling;
use super::modal::Modal;
use super::model::Model;
use super::recurrence::Recurrence;
use super::worst_case::WorstCase;
use crate::support::error::Result;
use crate::support::message::Message;

/// A run has diverged once its error is this many times the problem's scale. No stable transient comes near.
pub(crate) const DIVERGENCE: f64 = 1e10;

/// Who talks to whom.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    /// Each node estimates its own entry of z, and messages pass along the edges.
    Edge,
    /// Each edge is an agent with a copy of all of z, and agents that share a node talk.
    Consensus,
}

/// What holds for a method on every graph and at all parameters.
#[derive(Clone, Copy)]
pub(crate) struct Traits {
    /// Whether it minimises the nodes' own costs. It then has no parameters of the paper's, and starts from tuned ones.
    pub takes_costs: bool,
    /// Whether it still reaches the answer when messages are lost.
    pub survives_loss: bool,
    /// Whether its defaults give the best rate.
    pub has_best_defaults: bool,
    pub numbers_per_message: u64,
    /// A parameter r that makes each eigenvalue 1 − r·ν, where ν does not depend on r, and its greatest useful value.
    pub relaxation: Option<(Parameter, f64)>,
}

impl Traits {
    pub(super) const PLAIN: Self = Self {
        takes_costs: false,
        survives_loss: false,
        has_best_defaults: false,
        numbers_per_message: 1,
        relaxation: None,
    };
    pub(super) const TUNED: Self = Self { has_best_defaults: true, ..Self::PLAIN };
}

/// A method, on the problems whose edges have the cost `C`.
pub(crate) trait Method<C: Coupling>: Sync {
    /// Who talks to whom, and the parameters that `choose` picks. Both are needed before any eigenvalue is sought.
    fn signature(&self) -> (Form, &'static [Parameter]);

    fn traits(&self) -> Traits {
        Traits::PLAIN
    }

    /// Picks each parameter, by giving its default and the range that a search covers.
    /// It also asks for every eigenvalue that `start` needs, so that runs side by side do not each seek the same one.
    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()>;

    /// The nodes before their first round, with the estimates `start`.
    fn start<'a>(&self, model: &'a Model<C>, values: &Values, start: &[C::Point]) -> Result<Started<'a, C>>;

    /// What `choose` picks when there is no setting and no search.
    fn defaults(&self, model: &Model<C>) -> Result<Values> {
        let mut choice = Choice::default();
        self.choose(model, &mut choice).map(|()| choice.values)
    }

    /// Why it cannot work on this problem, if it cannot.
    fn obstacle(&self, _: &Model<C>) -> Option<Message> {
        None
    }

    /// Whether the mean that it keeps on the canonical problem counts each node by its degree.
    fn weighs_by_degree(&self, _: &Model<C>) -> bool {
        false
    }

    /// The share by which the top of its matrix's spectrum may be underestimated before it diverges, if there is a limit.
    fn top_margin(&self, _: &Model<C>) -> Result<Option<f64>> {
        Ok(None)
    }

    /// Its closed forms on a quadratic problem at these parameters, where it has them.
    fn modal<'a>(&self, _: &'a Model<C>, _: &Values) -> Result<Option<Modal<'a>>> {
        Ok(None)
    }

    /// Its error on a perfect network as a sparse recurrence, if it has one.
    fn recurrence(&self, _: &Model<C>, _: &Values) -> Result<Option<Recurrence>> {
        Ok(None)
    }

    /// Its worst case on the canonical problem at the default parameters, where a formula gives it.
    fn closed_form(&self, _: &Model<C>) -> Result<Option<WorstCase>> {
        Ok(None)
    }
}

pub(crate) type Started<'a, C> = Box<dyn Nodes<<C as Coupling>::Point> + 'a>;

/// All the nodes of a method that is under way. They work in step, and allocate nothing once they have started.
pub(crate) trait Nodes<P> {
    /// Every node sends to its neighbours, and updates what it holds from what it has heard.
    fn step(&mut self);

    /// What they read out: one estimate of z, or each agent's, end to end.
    fn estimates(&self) -> &[P];

    /// All that they hold from one step to the next, if every step is the same affine map of it on a quadratic problem.
    fn state(&mut self) -> Option<Vec<&mut [P]>> {
        None
    }

    /// Recomputes what follows from the state, after that was overwritten.
    fn resume(&mut self) {}

    /// The exchanges between neighbours that one step takes.
    fn rounds_per_step(&self) -> u64 {
        1
    }
}
