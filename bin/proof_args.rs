//! The arguments that ask `tune` and `verify` for proofs.

use std::path::PathBuf;

use clap::Args;
use eigenlift::{Analysis, Bound, OutputFile, Proving};

use crate::Failure;
use crate::options::Destination;
use crate::terminal::Terminal;

#[derive(Args)]
pub struct ProofArgs {
    /// Prove the bounds on the eigenvalues even where that is costly; exit with status 1 if one cannot be proved
    #[arg(long, help_heading = "Proof")]
    prove: bool,

    /// As --prove, and write the proofs as JSON, for scripts/check_certificate.py to check
    #[arg(long, value_name = "FILE", help_heading = "Proof")]
    certificate: Option<PathBuf>,
}

/// What was asked for, checked before anything is computed.
pub struct ProofRequest {
    pub proving: Proving,
    certificate: Option<OutputFile>,
}

impl ProofArgs {
    pub fn prepare(&self, report: &Destination) -> Result<ProofRequest, Failure> {
        if let Some(path) = self.certificate.as_ref().filter(|path| report.is_file(path)) {
            return Err(Failure::Usage(format!("{path:?} cannot hold both the report and the certificate")));
        }
        Ok(ProofRequest {
            proving: if self.prove || self.certificate.is_some() { Proving::Always } else { Proving::WhereCheap },
            certificate: self.certificate.as_ref().map(OutputFile::new).transpose()?,
        })
    }
}

impl ProofRequest {
    /// Writes the certificate if one was asked for, and warns of each bound that is not proved. Gives whether all that
    /// had to be proved was.
    pub fn conclude(self, analysis: &Analysis, bounds: &[Bound], terminal: &Terminal) -> Result<bool, Failure> {
        if self.proving != Proving::Always {
            return Ok(true);
        }
        if let Some(file) = self.certificate {
            analysis.write_certificate(file)?;
        }
        bounds.iter().filter_map(Bound::warning).for_each(|warning| terminal.warn(&warning));
        Ok(bounds.iter().all(|bound| bound.proved))
    }
}
