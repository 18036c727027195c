use eigenlift::{Analysis, BottleneckOptions, Output};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{ParameterArgs, SolverArgs};
use crate::graph_args::{GraphArgs, PositionArgs};
use crate::options::{OutputArgs, PictureArgs, require_picture};

/// Show where the network is narrow, and which failure of a link or node slows ADMM most
#[derive(clap::Args)]
#[command(after_help = "\
-o takes .txt, .json, .csv, or .pdf, .svg or .png (the network, with the findings marked).

Examples:
  eigenlift bottlenecks data/karate.edges -o network.png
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
    #[command(flatten)]
    picture: PictureArgs,
    #[command(flatten)]
    positions: PositionArgs,
}

impl Bottlenecks {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let mut destination = self.output.prepare(&eigenlift::Bottlenecks::extensions())?;
        destination.layout = self.picture.layout(destination.extension())?;
        require_picture("--positions", self.positions.positions.is_some(), destination.extension().as_slice())?;
        let settings = self.solver.settings(&ParameterArgs::default(), &self.graph.reading, terminal)?;
        let (graph, mut options) = (self.graph.read(terminal)?, BottleneckOptions::default());
        (options.top, options.tolerance, options.positions) = (self.top, self.tolerance, self.positions.read(&graph)?);
        let found = Analysis::owning(graph, settings)?.bottlenecks(&options)?;
        destination.deliver(terminal, &found)?;
        Ok(Outcome::confirmed_if(found.converged))
    }
}
