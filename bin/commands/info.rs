use eigenlift::{GraphInfo, Output};

use super::{Failure, Outcome, Terminal};
use crate::graph_args::GraphArgs;
use crate::options::OutputArgs;

/// Show what was read: format, changes, components, degrees and cycles
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eigenlift info data/karate.edges")]
pub struct Info {
    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Info {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let destination = self.output.prepare(&GraphInfo::extensions())?;
        destination.deliver(terminal, &self.graph.read(terminal)?.info())?;
        Ok(Outcome::Done)
    }
}
