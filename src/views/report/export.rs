//! The text of `export`.

use std::io::{self, Write};

use super::TextView;
use super::answer::Answer;
use super::style::graph_heading;
use super::wording::Wording;
use crate::export::Export;
use crate::support::text::printable;

impl TextView for Export {
    fn answer(&self, _: Wording) -> Answer {
        Answer::plain(format!("Wrote {}: {}.", printable(&self.file), self.content()))
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)
    }
}
