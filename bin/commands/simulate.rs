use std::path::PathBuf;

use eigenlift::simulation::{
    Algorithm, Options, Parameter, Problem, Search, Setting, Simulation, read_distances, read_values, simulate,
};
use eigenlift::{Costs, Graph, Output, Remedy};

use super::{Failure, Outcome, Terminal};
use crate::graph_args::GraphArgs;
use crate::method_args::{CostArgs, LossArgs, SettingArgs};
use crate::options::{OutputArgs, PictureArgs, checked_file, one_of};

/// Run the paper's algorithms or the other methods, and compare their rounds and rates
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
-o takes .txt, .json, .csv (the errors), .pdf, .svg or .png (a convergence plot).

Examples:
  eigenlift simulate ring:20 --algorithm gd --algorithm admm
  eigenlift simulate ring:20 --algorithm node-admm,chebyshev --loss 0.1 --rounds 200"
)]
pub struct Simulate {
    /// An algorithm to run; repeat it, or separate names with commas. admm3 is another name for admm [default: the paper's nine; with --costs or --loss, those of compare]
    #[arg(long, alias = "method", value_name = "NAME", value_delimiter = ',', value_parser = one_of(Algorithm::every(), Algorithm::name))]
    algorithm: Vec<Algorithm>,

    /// The cap on rounds [default: 1000000, or fewer where rounds are costly]
    #[arg(long, value_name = "N")]
    rounds: Option<u64>,

    /// Stop at this error; 0 runs to the cap [default: 1e-6; for sensors, 1e-8 in the units of f]
    #[arg(long, value_name = "EPS")]
    tolerance: Option<f64>,

    /// Stop at this share of the starting error instead, whatever the values' units
    #[arg(long, value_name = "EPS")]
    relative_tolerance: Option<f64>,

    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    costs: CostArgs,
    #[command(flatten)]
    loss: LossArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    picture: PictureArgs,

    /// Write each node's final value or position to this .csv file
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    solution: Option<PathBuf>,
}

#[derive(clap::Args)]
struct ProblemArgs {
    /// What the network computes
    #[arg(long, value_name = "NAME", default_value_t, value_parser = one_of(Problem::ALL, Problem::name), help_heading = "Problem")]
    problem: Problem,

    /// The regulariser's weight [default: 0, 0.001 or 1, by problem]
    #[arg(long, help_heading = "Problem")]
    delta: Option<f64>,

    /// Set ε = delta·n/m directly
    #[arg(long, help_heading = "Problem")]
    epsilon: Option<f64>,

    /// Sensors: the power of the distances, 1 or 2 [default: 2]
    #[arg(long, help_heading = "Problem")]
    p: Option<u8>,

    /// Sensors: the power of the misfit, 1 or 2 [default: 2]
    #[arg(long, help_heading = "Problem")]
    q: Option<u8>,

    /// The values to average, as rows of node,value; for sensors, rough positions as node,x,y
    #[arg(long, value_name = "FILE", help_heading = "Problem")]
    values: Option<PathBuf>,

    /// Where the iteration starts, in the same form [default: the values]
    #[arg(long, value_name = "FILE", help_heading = "Problem")]
    start: Option<PathBuf>,

    /// Sensors: the measured distances, as rows of source,target,distance [default: all 1]
    #[arg(long, value_name = "FILE", help_heading = "Problem")]
    distances: Option<PathBuf>,

    /// Sensors: measure the error from this value of f [default: each run's own limit]
    #[arg(long, value_name = "F", help_heading = "Problem")]
    optimum: Option<f64>,
}

#[derive(clap::Args)]
struct ParameterArgs {
    /// The penalty ρ of admm, admm1, admm2, pdmm and node-admm
    #[arg(long, help_heading = "Parameters")]
    rho: Option<f64>,

    /// The relaxation γ of admm and admm1
    #[arg(long, help_heading = "Parameters")]
    gamma: Option<f64>,

    /// The step α of gd, admm2 and pdmm
    #[arg(long, help_heading = "Parameters")]
    alpha: Option<f64>,

    #[command(flatten)]
    others: SettingArgs,

    /// Search for the other parameters' best values, by Bayesian optimisation or with --tune=grid
    #[arg(
        long,
        value_name = "SEARCH",
        num_args = 0..=1,
        require_equals = true,
        default_missing_value = "bayes",
        value_parser = one_of(Search::ALL, Search::name),
        help_heading = "Parameters"
    )]
    tune: Option<Search>,

    /// The runs that the search may make for each algorithm [default: 40 for each parameter]
    #[arg(long, value_name = "N", help_heading = "Parameters")]
    trials: Option<usize>,

    /// Make admm find the plain mean, not the degree-weighted one, as the ratio of two runs
    #[arg(long, help_heading = "Parameters")]
    plain_mean: bool,

    /// Read msda3's estimate as the average over agents and time, as the paper does
    #[arg(long, help_heading = "Parameters")]
    time_average: bool,
}

impl Simulate {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let mut destination = self.output.prepare(&Simulation::extensions())?;
        destination.layout = self.picture.layout(destination.extension())?;
        let solution = self.solution.as_ref().map(|path| checked_file(path, &["csv"])).transpose()?;
        let mut options = Options::default();
        (options.algorithms, options.rounds, options.tolerance) = (self.algorithm, self.rounds, self.tolerance);
        options.relative_tolerance = self.relative_tolerance;
        (options.seed, options.progress) = (self.graph.reading.seed, terminal.progress());
        self.parameters.fill(&mut options)?;
        let graph = self.graph.read(terminal)?;
        self.problem.fill(&graph, &mut options)?;
        options.loss = self.loss.loss;
        (options.costs, options.values) =
            match self.costs.file().filter(|_| options.values.is_none() && options.start.is_none()) {
                Some(path) => Costs::read_with_values(path, &graph).map(|(costs, values)| (Some(costs), values))?,
                None => (self.costs.read(&graph)?, options.values),
            };
        let simulation = simulate(&graph, &options)?;
        if let Some((file, _)) = solution {
            file.write(|out| simulation.write_solution(&graph, out))?;
        }
        if destination.json {
            simulation.messages.iter().for_each(|warning| terminal.warn(&warning.worded(Remedy::flag)));
        }
        destination.deliver(terminal, &simulation)?;
        Ok(Outcome::confirmed_if(simulation.eigenvalues_converged))
    }
}

impl ProblemArgs {
    fn fill(self, graph: &Graph, options: &mut Options) -> Result<(), Failure> {
        (options.problem, options.delta, options.epsilon) = (self.problem, self.delta, self.epsilon);
        (options.p, options.q, options.optimum) = (self.p, self.q, self.optimum);
        let read = |path| read_values(path, graph, self.problem);
        options.values = self.values.map(read).transpose()?;
        options.start = self.start.map(read).transpose()?;
        options.distances = self.distances.map(|path| read_distances(path, graph)).transpose()?;
        Ok(())
    }
}

impl ParameterArgs {
    fn fill(self, options: &mut Options) -> Result<(), Failure> {
        for (parameter, value) in
            [(Parameter::Rho, self.rho), (Parameter::Gamma, self.gamma), (Parameter::Alpha, self.alpha)]
        {
            options.settings.extend(value.map(|value| Setting::new(None, parameter, value)));
        }
        options.settings.extend(self.others.read()?);
        (options.search, options.trials) = (self.tune, self.trials);
        (options.plain_mean, options.time_average) = (self.plain_mean, self.time_average);
        Ok(())
    }
}
