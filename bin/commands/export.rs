use std::path::PathBuf;

use eigenlift::{Analysis, Format, MatrixKind, OutputFile};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{DiagonalArgs, ParameterArgs, SolverArgs};
use crate::graph_args::GraphArgs;
use crate::options::{checked_file, one_of};

/// Write one of the paper's matrices, or the graph that was analysed
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  eigenlift export data/karate.edges --matrix TA --rho 1 --gamma 1.5 -o admm.mtx\n  eigenlift export petersen -o petersen.graphml"
)]
pub struct Export {
    /// The matrix to write [default: the graph itself]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = one_of(MatrixKind::ALL, MatrixKind::name))]
    matrix: Option<MatrixKind>,

    /// A matrix goes to .mtx; the graph to .edges, .edgelist, .txt, .mtx, .graphml or .g6
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Print one JSON document that describes the file
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    #[command(flatten)]
    diagonal: DiagonalArgs,
}

impl Export {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let file = match self.matrix {
            Some(_) => checked_file(&self.output, &["mtx"])?.0,
            None => Format::for_output(&self.output).and_then(|_| OutputFile::new(&self.output))?,
        };
        let mut settings = SolverArgs::default().settings(&self.parameters, &self.graph.reading, terminal)?;
        let graph = self.graph.read(terminal)?;
        settings.diagonal = self.diagonal.read(&graph)?;
        let receipt = Analysis::with_settings(&graph, &settings)?.export(self.matrix, file)?;
        terminal.report(&receipt, self.json)?;
        Ok(Outcome::Done)
    }
}
