//! The text of `export`.

use std::io::{self, Write};

use super::sealed::TextView;
use super::style::{graph_heading, labelled};
use crate::measurements::Export;
use crate::support::text::printable;

impl TextView for Export {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph)?;
        labelled(out, "wrote", format_args!("{}: {}", printable(&self.file), self.content()))
    }
}
