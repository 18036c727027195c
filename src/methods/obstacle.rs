//! Why an algorithm cannot work on a problem.

use super::coupling::Coupling;
use super::description::Form;
use super::list::Algorithm;
use super::model::{Model, Problem};
use crate::support::message::{Message, OptionName, message};

impl Algorithm {
    /// `has_costs` says whether the caller has given the nodes costs.
    pub(crate) fn obstacle(self, model: &Model<impl Coupling>, has_costs: bool) -> Option<Message> {
        let is_on_agents = self.signature().0 == Form::Consensus;
        if !self.is_of_paper() && model.problem != Problem::Canonical {
            Some(message!["only the paper's nine algorithms take ", OptionName::Problem, " and ", OptionName::Delta])
        } else if has_costs && !self.traits().takes_costs {
            let names = Vec::from_iter(Self::deployed(false).into_iter().map(Self::name)).join(", ");
            Some(message!["it has no cost at each node; ", OptionName::Costs, " is for ", names])
        } else if is_on_agents && model.loss.is_some() {
            Some(message!["its agents talk on the line graph, and ", OptionName::Loss, " is for the graph's own links"])
        } else if is_on_agents && model.graph.edge_count() < 2 {
            Some("the consensus form needs at least two edges".into())
        } else {
            self.method().obstacle(model)
        }
    }
}
