use eigenlift::{Analysis, Method, Output, TuneOptions, Tuning};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{ParameterArgs, SolverArgs};
use crate::graph_args::GraphArgs;
use crate::method_args::{LossArgs, METHOD_FLAGS, MethodArgs};
use crate::options::{OutputArgs, one_of};
use crate::proof_args::ProofArgs;

/// Find the best parameters, their rates, and the rounds that they need
#[derive(clap::Args)]
#[command(
    mut_args(|flag| match flag.get_id().as_str() {
        "only" | "prove" | "certificate" => flag.conflicts_with_all(METHOD_FLAGS).conflicts_with("loss"),
        _ => flag,
    }),
    after_help = "\
Examples:
  eigenlift tune data/karate.edges --tolerance 1e-6
  eigenlift tune grid:100x100 --only admm --json
  eigenlift tune data/karate.edges --method node-admm --loss 0.1 --tolerance 1e-6
  eigenlift tune ring:8 --method pdmm --problem regularised"
)]
pub struct Tune {
    /// Tune one method, which is quicker
    #[arg(long, value_name = "METHOD", value_parser = one_of(Method::ALL, Method::name))]
    only: Option<Method>,

    /// Also count the worst-case rounds that shrink the error by this factor
    #[arg(long, value_name = "EPS", allow_hyphen_values = true)]
    tolerance: Option<f64>,

    /// Also give the rate and rounds at this penalty ρ [default: tuned]
    #[arg(long, allow_hyphen_values = true, help_heading = "Parameters")]
    rho: Option<f64>,

    /// Likewise at this relaxation γ [default: tuned]
    #[arg(long, allow_hyphen_values = true, help_heading = "Parameters")]
    gamma: Option<f64>,

    /// Likewise at this step α, with --method [default: tuned]
    #[arg(long, allow_hyphen_values = true, requires = "method", help_heading = "Parameters")]
    alpha: Option<f64>,

    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    loss: LossArgs,
    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    proof: ProofArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Tune {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let destination = self.output.prepare(&Tuning::extensions())?;
        let proof = self.proof.prepare(&destination)?;
        let parameters = ParameterArgs { rho: Vec::from_iter(self.rho), gamma: self.gamma, alpha: self.alpha };
        let mut settings = self.solver.settings(&parameters, &self.graph.reading, terminal)?;
        if self.method.is_wanted(self.loss.loss)? {
            let analysis = Analysis::owning(self.graph.read(terminal)?, settings)?;
            let mut options = self.method.read(analysis.graph())?;
            (options.loss, options.tolerance) = (self.loss.loss, self.tolerance);
            let tuning = analysis.tune_method(&options)?;
            destination.deliver(terminal, &tuning)?;
            return Ok(Outcome::confirmed_if(tuning.converged));
        }
        settings.proving = proof.proving;
        if self.only == Some(Method::Gd) && self.rho.or(self.gamma).is_some() {
            return Err(Failure::Usage("--rho and --gamma are ADMM's, and --only gd leaves it out".to_owned()));
        }
        let mut options = TuneOptions::default();
        (options.only, options.tolerance) = (self.only, self.tolerance);
        let graph = self.graph.read(terminal)?;
        let analysis = Analysis::with_settings(&graph, &settings)?;
        let tuning = analysis.tune_with(&options)?;
        destination.deliver(terminal, &tuning)?;
        let proved = proof.conclude(&analysis, &tuning.bounds, terminal)?;
        Ok(Outcome::confirmed_if(tuning.converged && proved))
    }
}
