//! The text of `export`.

use std::io::{self, Write};

use super::style::{TextView, graph_heading, labelled};
use super::wording::Wording;
use crate::export::Export;
use crate::support::text::printable;

impl TextView for Export {
    fn text(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        labelled(out, "wrote", format_args!("{}: {}", printable(&self.file), self.content()))
    }
}
