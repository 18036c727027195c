use std::path::PathBuf;

use eigenlift::{Analysis, Format, MatrixKind, OutputFile};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{DiagonalArgs, ParameterArgs, SolverArgs};
use crate::graph_args::GraphArgs;
use crate::method_args::{METHOD_FLAGS, MethodArgs};
use crate::options::{checked_file, one_of};

/// Write one of the paper's matrices, a method's iteration matrix, or the graph that was analysed
#[derive(clap::Args)]
#[command(
    mut_arg("diagonal", |diagonal| diagonal.conflicts_with_all(METHOD_FLAGS)),
    after_help = "Examples:\n  eigenlift export data/karate.edges --matrix TA --rho 1 --gamma 1.5 -o admm.mtx\n  eigenlift export petersen -o petersen.graphml\n  eigenlift export house --method node-admm -o node-admm.mtx"
)]
pub struct Export {
    /// The matrix to write [default: the graph itself]
    #[arg(long, value_name = "NAME", ignore_case = true, conflicts_with_all = METHOD_FLAGS, value_parser = one_of(MatrixKind::ALL, MatrixKind::name))]
    matrix: Option<MatrixKind>,

    /// A matrix goes to .mtx; the graph to .edges, .edgelist, .txt, .mtx, .graphml or .g6
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Print one JSON document that describes the file
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    #[command(flatten)]
    diagonal: DiagonalArgs,
}

impl Export {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let is_of_method = self.method.is_wanted(None)?;
        let file = match is_of_method || self.matrix.is_some() {
            true => checked_file(&self.output, &["mtx"])?.0,
            false => Format::for_output(&self.output).and_then(|_| OutputFile::new(&self.output))?,
        };
        let mut settings = SolverArgs::default().settings(&self.parameters, &self.graph.reading, terminal)?;
        let graph = self.graph.read(terminal)?;
        settings.diagonal = self.diagonal.read(&graph)?;
        let analysis = Analysis::with_settings(&graph, &settings)?;
        if is_of_method {
            terminal.report(&analysis.export_method(&self.method.read(&graph)?, file)?, self.json)?;
        } else {
            terminal.report(&analysis.export(self.matrix, file)?, self.json)?;
        }
        Ok(Outcome::Done)
    }
}
