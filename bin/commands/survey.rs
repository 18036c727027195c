use std::path::PathBuf;

use eigenlift::survey::{self, Input, Options, Shard};
use eigenlift::{ClaimId, Document, Error, Output, Remedy};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{NamedDiagonal, ParameterArgs, SolverArgs};
use crate::graph_args::ReadArgs;
use crate::options::{OutputArgs, one_of};

/// Check the paper's claims on many graphs, and find the smallest counterexamples
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eigenlift survey data
  eigenlift survey bowtie house petersen --claim even-cycle -o rows.csv

For every connected graph of 8 nodes, pipe nauty's `geng -c 8` into `eigenlift survey -`.
-o takes .txt, .json (which --merge reads), .csv (a row for each graph), or .md, .tex or .html
(a table of the graphs, their tuned parameters and their rates).")]
pub struct Survey {
    /// Graph files of any format, folders, families such as ring:20, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,

    /// Check only this claim; may be repeated
    #[arg(long = "claim", value_name = "ID", value_parser = one_of(ClaimId::ALL, ClaimId::name))]
    claims: Vec<ClaimId>,

    /// Add up the JSON results of shards, which are the inputs
    #[arg(long, conflicts_with_all = ["claims", "examples", "shard", "diagonal", "ParameterArgs", "SolverArgs", "ReadArgs"])]
    merge: bool,

    /// Record that the inputs are part I of N, from 0, so that --merge refuses gaps and overlaps
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    /// Keep this many graphs in each list of examples
    #[arg(long, value_name = "N", default_value_t = Options::default().examples)]
    examples: usize,

    /// Exit with status 1 if the paper's own wording fails, too
    #[arg(long)]
    as_printed: bool,

    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    parameters: ParameterArgs,

    /// The lifting's D_A
    #[arg(long, default_value = "zero", value_name = "CHOICE", help_heading = "Parameters")]
    diagonal: NamedDiagonal,

    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Survey {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let mut extensions = survey::Survey::extensions();
        // A run can also write a row for each graph as it goes. Stored results have no rows.
        if !self.merge {
            extensions.insert(extensions.len() - Document::EXTENSIONS.len(), "csv");
        }
        let mut destination = self.output.prepare(&extensions)?;
        let warn = |error: &Error| terminal.warn(&format!("skipped {}", error.worded(Remedy::flag)));
        let survey = if self.merge {
            survey::Survey::merge(&self.inputs)?
        } else {
            let mut options = self.options(terminal)?;
            if destination.extension().is_some_and(|extension| Document::EXTENSIONS.contains(&extension)) {
                options.listed = Options::MOST_LISTED;
            }
            let inputs = Vec::from_iter(self.inputs.into_iter().map(Input::Path));
            options.run_inputs(&inputs, destination.take_file("csv"), warn)?
        };
        destination.deliver_document(terminal, &survey, survey.document(), Ok)?;
        if survey.skipped > 0 {
            let (skipped, inputs) = (survey.skipped, survey.skipped + survey.graphs);
            return Err(Failure::Usage(format!("{skipped} of {inputs} inputs could not be read or analysed")));
        }
        // Only a result that the first release stored can be empty.
        if survey.graphs == 0 {
            terminal.warn("the input held no graph");
        }
        Ok(Outcome::confirmed_if(if self.as_printed { survey.passed_as_printed() } else { survey.passed() }))
    }

    fn options(&self, terminal: &Terminal) -> Result<Options, Failure> {
        let mut options = Options::default();
        if !self.claims.is_empty() {
            options.claims.clone_from(&self.claims);
        }
        (options.examples, options.shard) = (self.examples, self.shard);
        options.reading = self.reading.options(terminal);
        options.settings = self.solver.settings(&self.parameters, &self.reading, terminal)?;
        options.settings.diagonal = self.diagonal.into();
        Ok(options)
    }
}
