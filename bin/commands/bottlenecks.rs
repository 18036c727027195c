use eigenlift::{Analysis, BottleneckOptions, Output};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{ParameterArgs, SolverArgs};
use crate::graph_args::GraphArgs;
use crate::options::OutputArgs;

/// Show where the network is narrow, and which failure of a link or node slows ADMM most
#[derive(clap::Args)]
#[command(after_help = "\
-o takes .txt, .json or .csv.

Examples:
  eigenlift bottlenecks data/karate.edges
  eigenlift bottlenecks grid:20x30 --top 3 -o failures.csv")]
pub struct Bottlenecks {
    /// List this many links, and this many nodes
    #[arg(long, value_name = "K", default_value = "5", allow_hyphen_values = true)]
    top: usize,

    /// Count the worst-case rounds that shrink the error by this factor
    #[arg(long, value_name = "EPS", default_value = "1e-6", allow_hyphen_values = true)]
    tolerance: f64,

    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Bottlenecks {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let destination = self.output.prepare(&eigenlift::Bottlenecks::extensions())?;
        let settings = self.solver.settings(&ParameterArgs::default(), &self.graph.reading, terminal)?;
        let mut options = BottleneckOptions::default();
        (options.top, options.tolerance) = (self.top, self.tolerance);
        let found = Analysis::owning(self.graph.read(terminal)?, settings)?.bottlenecks(&options)?;
        destination.deliver(terminal, &found)?;
        Ok(Outcome::confirmed_if(found.converged))
    }
}
