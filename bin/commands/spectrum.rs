use std::path::PathBuf;

use eigenlift::{Analysis, MatrixSpectrum, OperatorKind, Output, SpectrumOptions};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{MATRIX_EXCLUDES, MeasureArgs, read_matrices};
use crate::method_args::{METHOD_FLAGS, MethodArgs};
use crate::options::{OutputArgs, checked_file, one_of};

/// List eigenvalues with their multiplicities, or judge your own mixing matrix
#[derive(clap::Args)]
#[command(
    mut_arg("graph", |graph| graph.required(false).required_unless_present("matrix_file")),
    mut_args(|flag| match flag.get_id().as_str() {
        "operator" | "smallest" | "density" | "vectors" | "admm_matrix" => flag.conflicts_with_all(METHOD_FLAGS),
        _ => flag,
    }),
    after_help = "Examples:\n  eigenlift spectrum petersen --rho 1 --gamma 1.5 -o spectrum.csv\n  eigenlift spectrum torus:60x60 --operator walk --count 6 --vectors vectors.mtx\n  eigenlift spectrum house --operator laplacian --smallest --count 2 --vectors v.csv --named\n  eigenlift spectrum grid:100x100 --operator walk --density 20\n  eigenlift spectrum house --method node-admm --costs degree --relaxation 0.9"
)]
pub struct Spectrum {
    /// Whose eigenvalues: T_A, T_G, W or L
    #[arg(long, default_value = "admm", value_parser = one_of(OperatorKind::ALL, OperatorKind::name))]
    operator: OperatorKind,

    /// Judge your own iteration x ← P·x, with no graph: its limit and its rate. Repeat it for a periodic schedule
    #[arg(long = "matrix", value_name = "FILE", conflicts_with_all = MATRIX_EXCLUDES, conflicts_with_all = ["graph", "operator", "admm_matrix", "smallest", "named", "density"])]
    matrix_file: Vec<PathBuf>,

    /// With --matrix, count the worst-case rounds that shrink the distance from the limit by this factor
    #[arg(long, value_name = "EPS", requires = "matrix_file", conflicts_with = "graph", allow_hyphen_values = true)]
    tolerance: Option<f64>,

    /// List the K of largest modulus, finishing the last group of equal values
    /// [default: all, or 10 if the solver is partial]
    #[arg(long, value_name = "K")]
    count: Option<usize>,

    /// List from the least modulus up; for the Laplacian, 0 and then the Fiedler value
    #[arg(long)]
    smallest: bool,

    /// Give the share of the walk's eigenvalues in each of BINS equal parts of [-1, 1]
    #[arg(long, value_name = "BINS")]
    density: Option<usize>,

    /// Write the eigenvectors to FILE, as .mtx or .csv
    #[arg(long, value_name = "FILE")]
    vectors: Option<PathBuf>,

    /// Start each row of the eigenvectors' .csv with the name of its node
    #[arg(long)]
    named: bool,

    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    measure: MeasureArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Spectrum {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let destination = self.output.prepare(&eigenlift::Spectrum::extensions())?;
        let vectors =
            self.vectors.map(|path| checked_file(&path, eigenlift::Spectrum::VECTOR_EXTENSIONS)).transpose()?;
        if self.named && vectors.as_ref().is_none_or(|(_, format)| *format != "csv") {
            return Err(Failure::Usage("--named needs --vectors with a .csv file".into()));
        }
        if self.method.is_wanted(None)? {
            let (graph, settings) = self.measure.read(terminal)?;
            let mut options = self.method.read(&graph)?;
            options.count = self.count;
            let spectrum = Analysis::owning(graph, settings)?.method_spectrum(&options)?;
            destination.deliver(terminal, &spectrum)?;
            return Ok(Outcome::confirmed_if(spectrum.converged));
        }
        if !self.matrix_file.is_empty() {
            let mut options = self.measure.solver.matrix_options(&self.measure.graph.reading, terminal);
            (options.count, options.vectors, options.tolerance) = (self.count, vectors.is_some(), self.tolerance);
            let matrices = read_matrices(&self.matrix_file, &self.measure.graph.reading.options(terminal))?;
            let spectrum = MatrixSpectrum::of_schedule(&matrices, &options)?;
            if let Some((file, extension)) = vectors {
                file.write(|out| spectrum.write_vectors_as(extension, out))?;
            }
            destination.deliver(terminal, &spectrum)?;
            return Ok(Outcome::confirmed_if(spectrum.converged));
        }
        let mut options = SpectrumOptions::default();
        (options.operator, options.count, options.vectors) = (self.operator, self.count, vectors.is_some());
        (options.smallest, options.density) = (self.smallest, self.density);
        let (graph, settings) = self.measure.read(terminal)?;
        let spectrum = Analysis::owning(graph.clone(), settings)?.spectrum(&options)?;
        if let Some((file, extension)) = vectors {
            file.write(|out| spectrum.write_vectors_as(extension, self.named.then_some(&graph), out))?;
        }
        destination.deliver(terminal, &spectrum)?;
        Ok(Outcome::confirmed_if(spectrum.converged))
    }
}
