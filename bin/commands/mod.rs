//! One file for each command.

mod bottlenecks;
mod compare;
mod completions;
mod export;
mod figures;
mod improve;
mod info;
mod lift;
mod man;
mod plot;
mod simulate;
mod spectrum;
mod survey;
mod tune;
mod verify;

use clap::Subcommand;

use crate::Failure;
use crate::terminal::Terminal;

/// How a command that ran to its end turned out.
pub enum Outcome {
    Done,
    /// A claim fails or is inconclusive, or a solver did not converge.
    NotConfirmed,
}

impl Outcome {
    fn confirmed_if(confirmed: bool) -> Self {
        if confirmed { Self::Done } else { Self::NotConfirmed }
    }
}

#[derive(Subcommand)]
pub enum Command {
    Verify(verify::Verify),
    Spectrum(spectrum::Spectrum),
    Tune(tune::Tune),
    Compare(compare::Compare),
    Bottlenecks(bottlenecks::Bottlenecks),
    Improve(improve::Improve),
    Lift(lift::Lift),
    Plot(plot::Plot),
    Info(info::Info),
    Export(export::Export),
    Survey(survey::Survey),
    Simulate(Box<simulate::Simulate>),
    Figures(figures::Figures),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Command {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        match self {
            Self::Verify(command) => command.run(terminal),
            Self::Spectrum(command) => command.run(terminal),
            Self::Tune(command) => command.run(terminal),
            Self::Compare(command) => command.run(terminal),
            Self::Bottlenecks(command) => command.run(terminal),
            Self::Improve(command) => command.run(terminal),
            Self::Lift(command) => command.run(terminal),
            Self::Plot(command) => command.run(terminal),
            Self::Info(command) => command.run(terminal),
            Self::Export(command) => command.run(terminal),
            Self::Survey(command) => command.run(terminal),
            Self::Simulate(command) => command.run(terminal),
            Self::Figures(command) => command.run(terminal),
            Self::Completions(command) => command.run(terminal),
            Self::Man(command) => command.run(terminal),
        }
    }
}
