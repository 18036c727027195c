//! The `eigenlift` command: arguments, progress and exit status. The library does the work.

mod analysis_args;
mod commands;
mod graph_args;
mod method_args;
mod options;
mod overwriting;
mod proof_args;
#[cfg(unix)]
mod signals;
mod terminal;

use std::io::{ErrorKind, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};
use eigenlift::Error;

use commands::{Command, Outcome};
use terminal::Terminal;

eigenlift::guard_process!();

/// Spectra, tuning and theorem checks for distributed averaging by ADMM and gradient descent
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  eigenlift verify bowtie
  eigenlift tune ring:20 --tolerance 1e-6

Exit status:
  0  done
  1  a claim fails or is inconclusive, a solver did not converge, or --prove failed
  2  bad usage, bad input, or a request past a limit"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// End a text report with the solver's details
    #[arg(short, long, global = true, help_heading = "Output")]
    verbose: bool,

    /// Use this many threads [default: every core, or as many as fit under ulimit -v]
    #[arg(long, global = true, value_name = "N", help_heading = "Resources")]
    threads: Option<NonZeroUsize>,
}

/// Why a command stopped early.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{}", .0.worded(eigenlift::Remedy::flag))]
    Library(#[from] eigenlift::Error),
    #[error("standard output: {0}")]
    Stdout(#[from] std::io::Error),
    #[error("{0}")]
    Usage(String),
}

fn main() -> ExitCode {
    hide_workbook_panics();
    match run(&parse_arguments()) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::NotConfirmed) => ExitCode::from(1),
        Err(Failure::Stdout(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            // There is nowhere left to report a failure to write this.
            _ = writeln!(std::io::stderr(), "error: {failure}");
            let unconfirmed = matches!(failure, Failure::Library(Error::NotConverged { .. } | Error::NotProved { .. }));
            ExitCode::from(if unconfirmed { 1 } else { 2 })
        }
    }
}

/// `calamine` panics on some damaged workbooks. The library turns that into an error, which is all that a user should see.
fn hide_workbook_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("calamine")) {
            report(panic);
        }
    }));
}

/// A value that cannot be parsed is refused in one line, like every other bad input.
fn parse_arguments() -> ArgMatches {
    Cli::command().try_get_matches().unwrap_or_else(|error| {
        if error.kind() != clap::error::ErrorKind::ValueValidation {
            error.exit();
        }
        _ = writeln!(std::io::stderr(), "{}", error.to_string().lines().next().unwrap_or_default());
        std::process::exit(error.exit_code())
    })
}

fn run(matches: &ArgMatches) -> Result<Outcome, Failure> {
    let cli = Cli::from_arg_matches(matches).unwrap_or_else(|error| error.exit());
    overwriting::refuse(matches)?;
    let uses_blas = !matches!(cli.command, Command::Info(_) | Command::Completions(_) | Command::Man(_));
    eigenlift::process::start(cli.threads, uses_blas)?;
    #[cfg(unix)]
    signals::clean_up_on_signal();
    let terminal = Terminal::new(cli.verbose);
    let result = cli.command.run(&terminal);
    terminal.clear_progress();
    // A refusal is one line.
    if let Some(graph) = terminal.graph.get().filter(|_| result.is_ok()) {
        graph.take_table_notes().iter().for_each(|note| terminal.warn(note));
    }
    result
}
