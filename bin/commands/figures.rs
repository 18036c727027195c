use std::path::PathBuf;

use eigenlift::figures::{Options, redraw};

use super::{Failure, Outcome, Terminal};
use crate::options::PictureArgs;

/// Redraw the paper's five figures and its Table II from fresh computation
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eigenlift figures --quick -o paper")]
pub struct Figures {
    /// The folder to write into; it is made if it is absent
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// Use smaller graphs, fewer trials and shorter runs
    #[arg(long)]
    quick: bool,

    /// The seed of every random choice
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,

    #[command(flatten)]
    picture: PictureArgs,
}

impl Figures {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let mut options = Options::default();
        (options.quick, options.seed, options.progress) = (self.quick, self.seed, terminal.progress());
        (options.width, options.title, options.bare) = (self.picture.width, self.picture.title, self.picture.bare);
        let written = redraw(&self.output, &options)?;
        terminal.print(|out| written.iter().try_for_each(|path| writeln!(out, "{}", path.display())))?;
        Ok(Outcome::Done)
    }
}
