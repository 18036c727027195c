use std::io::{self, Write};

use clap::CommandFactory;

use super::{Failure, Outcome, Terminal};
use crate::Cli;

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eigenlift man > eigenlift.1")]
pub struct Man {}

impl Man {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        terminal.print(write_page)?;
        Ok(Outcome::Done)
    }
}

/// One page: the program, then a section for each command.
fn write_page(out: &mut dyn Write) -> io::Result<()> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let page = clap_mangen::Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    write_examples(&program, out)?;
    for command in program.get_subcommands() {
        let (page, mut body) = (clap_mangen::Man::new(command.clone()), Vec::new());
        page.render_description_section(&mut body)?;
        page.render_synopsis_section(&mut body)?;
        page.render_options_section(&mut body)?;
        let body = String::from_utf8_lossy(&body).replace("\n.SH ", "\n.SS ");
        writeln!(out, ".SH \"EIGENLIFT {}\"\n{}", command.get_name().to_uppercase(), body.trim_end())?;
        write_examples(command, out)?;
    }
    Ok(())
}

/// The end of a command's help, line for line.
fn write_examples(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let Some(text) = command.get_after_help() else { return Ok(()) };
    writeln!(out, ".PP\n.nf\n{}\n.fi", text.to_string().replace('\\', "\\e").replace('-', "\\-"))
}
