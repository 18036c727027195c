use std::path::PathBuf;

use eigenlift::{Analysis, CompareOptions, Comparison, MethodOptions, Output, ReadOptions};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{ParameterArgs, SolverArgs, read_matrices};
use crate::graph_args::GraphArgs;
use crate::method_args::{CostArgs, LossArgs};
use crate::options::{OutputArgs, PictureArgs};

/// Compare ADMM with the other averaging methods: rounds, messages and robustness
#[derive(clap::Args)]
#[command(after_help = "\
-o takes .txt, .json, .csv, or .pdf, .svg or .png (the worst-case error by round).

Examples:
  eigenlift compare data/karate.edges
  eigenlift compare grid:20x30 --tolerance 1e-3 -o errors.png
  eigenlift compare data/karate.edges --loss 0.1")]
pub struct Compare {
    /// Count the worst-case rounds that shrink the error by this factor
    #[arg(long, value_name = "EPS", default_value = "1e-6", allow_hyphen_values = true)]
    tolerance: f64,

    /// Add your own mixing matrix, with its rows in the order of the graph's nodes. Repeat it for a periodic schedule
    #[arg(long = "matrix", value_name = "FILE", conflicts_with_all = ["costs", "loss"])]
    matrix_file: Vec<PathBuf>,

    #[command(flatten)]
    costs: CostArgs,
    #[command(flatten)]
    loss: LossArgs,
    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

impl Compare {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let mut destination = self.output.prepare(&Comparison::extensions())?;
        destination.layout = self.picture.layout(destination.extension())?;
        let settings = self.solver.settings(&ParameterArgs::default(), &self.graph.reading, terminal)?;
        let mut options = CompareOptions::default();
        options.tolerance = self.tolerance;
        options.matrices = read_matrices(&self.matrix_file, &ReadOptions::default())?;
        let analysis = Analysis::owning(self.graph.read(terminal)?, settings)?;
        let mut under = MethodOptions::default();
        (under.costs, under.loss, under.tolerance) =
            (self.costs.read(analysis.graph())?, self.loss.loss, Some(self.tolerance));
        if under.costs.is_some() || under.loss.is_some() {
            let comparison = analysis.compare_methods(&under)?;
            destination.deliver(terminal, &comparison)?;
            return Ok(Outcome::confirmed_if(comparison.converged));
        }
        let comparison = analysis.compare(&options)?;
        destination.deliver(terminal, &comparison)?;
        Ok(Outcome::confirmed_if(comparison.converged))
    }
}
