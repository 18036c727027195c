//! The arguments that become the library's `Settings`.

use std::path::PathBuf;

use clap::Args;
use eigenlift::formats::read_matrix;
use eigenlift::{Diagonal, Graph, MatrixOptions, MixingMatrix, Proving, ReadOptions, Settings, Solver, read_ends};

use crate::Failure;
use crate::graph_args::GraphArgs;
use crate::options::one_of;
use crate::terminal::Terminal;

#[derive(Args, Default)]
pub struct ParameterArgs {
    /// ADMM's penalty ρ [default: tuned]
    #[arg(long, allow_hyphen_values = true, help_heading = "Parameters")]
    rho: Option<f64>,

    /// ADMM's relaxation γ [default: tuned]
    #[arg(long, allow_hyphen_values = true, help_heading = "Parameters")]
    gamma: Option<f64>,

    /// Gradient descent's step α [default: tuned; in lift, γρ/(ρ+2), which verify's lifting and the matrix MG always use]
    #[arg(long, allow_hyphen_values = true, help_heading = "Parameters")]
    alpha: Option<f64>,
}

#[derive(Args)]
pub struct SolverArgs {
    /// How to measure eigenvalues
    #[arg(long, default_value = "auto", value_parser = one_of(Solver::ALL, Solver::name), help_heading = "Measurement")]
    pub solver: Solver,
}

#[derive(Args)]
pub struct DiagonalArgs {
    /// The lifting's D_A: zero, degree, random, or a file with one number for each edge end
    #[arg(long, default_value = "zero", value_name = "CHOICE", help_heading = "Parameters")]
    diagonal: PathBuf,
}

/// What the commands that measure T_A share.
#[derive(Args)]
pub struct MeasureArgs {
    #[command(flatten)]
    pub graph: GraphArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    #[command(flatten)]
    solver: SolverArgs,

    /// Measure the matrix in this file in place of T_A; rows 2e and 2e + 1 are the ends of edge e
    #[arg(long, value_name = "FILE", help_heading = "Measurement")]
    admm_matrix: Option<PathBuf>,

    /// The order of that matrix's rows, if it is your own: a table with a row node,neighbour for each
    #[arg(long, value_name = "FILE", requires = "admm_matrix", help_heading = "Measurement")]
    ends: Option<PathBuf>,
}

/// The arguments that mean nothing for a matrix with no graph.
pub const MATRIX_EXCLUDES: [&str; 5] = ["rho", "gamma", "alpha", "weighted", "format"];

pub fn read_matrices(paths: &[PathBuf], reading: &ReadOptions) -> Result<Vec<MixingMatrix>, Failure> {
    Ok(paths.iter().map(|path| reading.open_matrix(path)).collect::<Result<_, _>>()?)
}

impl SolverArgs {
    pub fn matrix_options(&self, seed: u64, terminal: &Terminal) -> MatrixOptions {
        let mut options = MatrixOptions::default();
        (options.solver, options.seed, options.progress) = (self.solver, seed, terminal.progress());
        options
    }
}

impl ParameterArgs {
    /// Settings with these parameters, which are checked before any file is read.
    pub fn settings(&self, seed: u64, terminal: &Terminal) -> Result<Settings, Failure> {
        let mut settings = Settings::default();
        (settings.rho, settings.gamma, settings.alpha) = (self.rho, self.gamma, self.alpha);
        settings.seed = seed;
        // Only the commands that report bounds pay for proofs.
        settings.proving = Proving::Never;
        settings.progress = terminal.progress();
        settings.check_parameters()?;
        Ok(settings)
    }
}

impl DiagonalArgs {
    pub fn read(&self, graph: &Graph) -> Result<Diagonal, Failure> {
        Ok(match self.diagonal.to_str() {
            Some("zero") => Diagonal::Zero,
            Some("degree") => Diagonal::Degree,
            Some("random") => Diagonal::Random,
            _ if self.diagonal.exists() => Diagonal::read(&self.diagonal, graph)?,
            _ => {
                return Err(Failure::Usage(format!(
                    "--diagonal must be zero, degree, random or a file, and {:?} is none of them",
                    self.diagonal
                )));
            }
        })
    }
}

impl MeasureArgs {
    pub fn read(&self, terminal: &Terminal) -> Result<(Graph, Settings), Failure> {
        let mut settings = self.parameters.settings(self.graph.reading.seed, terminal)?;
        let graph = self.graph.read(terminal)?;
        settings.solver = self.solver.solver;
        settings.admm_matrix =
            self.admm_matrix.as_ref().map(|path| read_matrix(path, 2 * graph.edge_count())).transpose()?;
        settings.ends = self.ends.as_ref().map(|path| read_ends(path, &graph)).transpose()?;
        Ok((graph, settings))
    }

    pub fn matrix_options(&self, terminal: &Terminal) -> MatrixOptions {
        self.solver.matrix_options(self.graph.reading.seed, terminal)
    }
}
