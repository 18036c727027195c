use eigenlift::{Analysis, Lifting, Output};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{DiagonalArgs, MeasureArgs};
use crate::options::OutputArgs;

/// Report on ADMM as a lifting of gradient descent's Markov chain
///
/// -o writes the report as .html, .md, .tex, .json or .txt.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  eigenlift lift data/karate.edges\n  eigenlift lift ring:4 --rho 1 --gamma 0.2 --diagonal degree\n  eigenlift lift bowtie -o lifting.html"
)]
pub struct Lift {
    #[command(flatten)]
    measure: MeasureArgs,
    #[command(flatten)]
    diagonal: DiagonalArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Lift {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let destination = self.output.prepare(&Lifting::extensions())?;
        let (graph, mut settings) = self.measure.read(terminal)?;
        settings.diagonal = self.diagonal.read(&graph)?;
        let analysis = Analysis::with_settings(&graph, &settings)?;
        let lifting = analysis.lift()?;
        destination
            .deliver_document(terminal, &lifting, lifting.document(), |document| analysis.illustrate(document))?;
        Ok(Outcome::Done)
    }
}
