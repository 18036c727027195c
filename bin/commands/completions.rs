use clap::CommandFactory;
use clap_complete::Shell;

use super::{Failure, Outcome, Terminal};
use crate::Cli;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eigenlift completions bash > eigenlift.bash")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        // The generator panics if a write fails, so it must not see a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "eigenlift", &mut script);
        terminal.print(|out| out.write_all(&script))?;
        Ok(Outcome::Done)
    }
}
