//! The arguments that become the library's `Settings`.

use std::path::PathBuf;

use clap::{ArgAction, Args, ValueEnum};
use eigenlift::formats::read_matrix;
use eigenlift::{Diagonal, Graph, MatrixOptions, MixingMatrix, Proving, ReadOptions, Settings, Solver, read_ends};

use crate::Failure;
use crate::graph_args::{GraphArgs, ReadArgs};
use crate::options::one_of;
use crate::terminal::Terminal;

#[derive(Args, Default)]
pub struct ParameterArgs {
    /// ADMM's penalty ρ, or that of the method [default: tuned]
    // Only `plot` takes a list.
    #[arg(long, action = ArgAction::Set, allow_hyphen_values = true, help_heading = "Parameters")]
    pub rho: Vec<f64>,

    /// ADMM's relaxation γ [default: tuned]
    #[arg(long, allow_hyphen_values = true, help_heading = "Parameters")]
    pub gamma: Option<f64>,

    /// Gradient descent's step α [default: tuned; in lift, γρ/(ρ+2), which verify's lifting and the matrix MG always use]
    #[arg(long, allow_hyphen_values = true, help_heading = "Parameters")]
    pub alpha: Option<f64>,
}

#[derive(Args, Default)]
pub struct SolverArgs {
    /// How to measure eigenvalues
    #[arg(long, default_value = "auto", value_parser = one_of(Solver::ALL, Solver::name), help_heading = "Measurement")]
    solver: Solver,
}

#[derive(Args)]
pub struct DiagonalArgs {
    /// The lifting's D_A: zero, degree, random, or a file with one number for each edge end
    #[arg(long, default_value = "zero", value_name = "CHOICE", help_heading = "Parameters")]
    diagonal: PathBuf,
}

/// The choices of D_A that suit any graph, unlike a file of entries.
#[derive(Clone, Copy, ValueEnum)]
pub enum NamedDiagonal {
    Zero,
    Degree,
    Random,
}

impl From<NamedDiagonal> for Diagonal {
    fn from(named: NamedDiagonal) -> Self {
        match named {
            NamedDiagonal::Zero => Self::Zero,
            NamedDiagonal::Degree => Self::Degree,
            NamedDiagonal::Random => Self::Random,
        }
    }
}

/// What the commands that measure T_A share.
#[derive(Args)]
pub struct MeasureArgs {
    #[command(flatten)]
    pub graph: GraphArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    #[command(flatten)]
    pub solver: SolverArgs,

    /// Measure the matrix in this file in place of T_A; rows 2e and 2e + 1 are the ends of edge e
    #[arg(long, value_name = "FILE", help_heading = "Measurement")]
    admm_matrix: Option<PathBuf>,

    /// The order of that matrix's rows, if it is your own: a table with a row node,neighbour for each
    #[arg(long, value_name = "FILE", requires = "admm_matrix", help_heading = "Measurement")]
    ends: Option<PathBuf>,
}

/// The arguments that mean nothing for a matrix with no graph.
pub const MATRIX_EXCLUDES: [&str; 7] = ["rho", "gamma", "alpha", "weighted", "format", "method", "costs"];

pub fn read_matrices(paths: &[PathBuf], reading: &ReadOptions) -> Result<Vec<MixingMatrix>, Failure> {
    Ok(paths.iter().map(|path| reading.open_matrix(path)).collect::<Result<_, _>>()?)
}

impl SolverArgs {
    /// Settings with this solver and these parameters, which are checked before any file is read.
    pub fn settings(
        &self,
        given: &ParameterArgs,
        reading: &ReadArgs,
        terminal: &Terminal,
    ) -> Result<Settings, Failure> {
        let mut settings = Settings::default();
        (settings.rho, settings.gamma, settings.alpha) = (given.rho.first().copied(), given.gamma, given.alpha);
        (settings.solver, settings.seed, settings.progress) = (self.solver, reading.seed, terminal.progress());
        // Only the commands that report bounds pay for proofs.
        settings.proving = Proving::Never;
        settings.check_parameters()?;
        Ok(settings)
    }

    /// The flags that ask for this solver again.
    pub fn words(&self) -> Vec<&'static str> {
        if self.solver == Solver::Auto { Vec::new() } else { vec!["--solver", self.solver.name()] }
    }

    pub fn matrix_options(&self, reading: &ReadArgs, terminal: &Terminal) -> MatrixOptions {
        let mut options = MatrixOptions::default();
        (options.solver, options.seed, options.progress) = (self.solver, reading.seed, terminal.progress());
        options
    }
}

impl DiagonalArgs {
    pub fn read(&self, graph: &Graph) -> Result<Diagonal, Failure> {
        let choice = &self.diagonal;
        match choice.to_str().and_then(|name| NamedDiagonal::from_str(name, false).ok()) {
            Some(named) => Ok(named.into()),
            None if choice.exists() => Ok(Diagonal::read(choice, graph)?),
            None => Err(Failure::Usage(format!(
                "--diagonal must be zero, degree, random or a file, and {choice:?} is none of them"
            ))),
        }
    }
}

impl MeasureArgs {
    pub fn read(&self, terminal: &Terminal) -> Result<(Graph, Settings), Failure> {
        let mut settings = self.solver.settings(&self.parameters, &self.graph.reading, terminal)?;
        let graph = self.graph.read(terminal)?;
        settings.admm_matrix =
            self.admm_matrix.as_ref().map(|path| read_matrix(path, 2 * graph.edge_count())).transpose()?;
        settings.ends = self.ends.as_ref().map(|path| read_ends(path, &graph)).transpose()?;
        Ok((graph, settings))
    }
}
