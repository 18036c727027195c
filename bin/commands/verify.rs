use eigenlift::{Analysis, ClaimId, Output, Verification};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{DiagonalArgs, MeasureArgs};
use crate::options::{OutputArgs, one_of};
use crate::proof_args::ProofArgs;

/// Check the paper's claims on a graph
///
/// -o writes the report as .html, .md, .tex, .json or .txt.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  eigenlift verify data/karate.edges\n  eigenlift verify bowtie --claim even-cycle --claim tuning\n  eigenlift verify bowtie -o claims.html"
)]
pub struct Verify {
    /// Check only this claim; may be repeated
    #[arg(long = "claim", value_name = "ID", value_parser = one_of(ClaimId::ALL, ClaimId::name))]
    claims: Vec<ClaimId>,

    /// Exit with status 1 if the paper's own wording fails, too
    #[arg(long)]
    as_printed: bool,

    #[command(flatten)]
    measure: MeasureArgs,
    #[command(flatten)]
    diagonal: DiagonalArgs,
    #[command(flatten)]
    proof: ProofArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Verify {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let destination = self.output.prepare(&Verification::extensions())?;
        let proof = self.proof.prepare(&destination)?;
        let (graph, mut settings) = self.measure.read(terminal)?;
        settings.diagonal = self.diagonal.read(&graph)?;
        settings.proving = proof.proving;
        let claims = if self.claims.is_empty() { ClaimId::ALL } else { &self.claims };
        let analysis = Analysis::with_settings(&graph, &settings)?;
        let verification = analysis.verify_claims(claims)?;
        destination.deliver_document(terminal, &verification, verification.document(), |document| {
            analysis.illustrate(document)
        })?;
        let proved = proof.conclude(&analysis, &verification.bounds, terminal)?;
        let passed = if self.as_printed { verification.passed_as_printed() } else { verification.passed() };
        Ok(Outcome::confirmed_if(passed && proved))
    }
}
