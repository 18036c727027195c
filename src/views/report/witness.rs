//! The integer eigenvector that refutes the printed even-cycle lemma, in two lines.

use std::io::{self, Write};

use super::style::labelled;
use crate::claims::{Claim, Details, WitnessEdge};
use crate::support::text::{grouped, printable};

/// The characters that the list of edges may take in a terminal.
const ROOM: usize = 88;
pub(super) const WITNESS_MEANING: &str = "an eigenvector of 1 − γ, equal on both ends of each edge";

/// Writes nothing for a claim that carries no eigenvector.
pub(super) fn write_witness(out: &mut dyn Write, claim: &Claim) -> io::Result<()> {
    let Some((edges, rest)) = describe_witness(claim, ROOM) else { return Ok(()) };
    labelled(out, "witness", format_args!("{WITNESS_MEANING}; {rest}:"))?;
    labelled(out, "", edges)
}

/// As many of the eigenvector's edges as fit in `room` characters, and a phrase about the others.
pub(super) fn describe_witness(claim: &Claim, room: usize) -> Option<(String, String)> {
    let Details::EvenCycle { eigenvector: Some(edges), .. } = &claim.evidence.details else { return None };
    let (mut shown, mut length) = (Vec::new(), 0);
    for WitnessEdge { from, to, value } in edges {
        let entry = format!("{value:+} on {}–{}", printable(from), printable(to));
        length += entry.chars().count() + 2;
        if length > room && !shown.is_empty() {
            break;
        }
        shown.push(entry);
    }
    let rest = match edges.len() - shown.len() {
        0 => "0 on edges not listed".to_owned(),
        more => format!("{} more edges are in the JSON", grouped(more)),
    };
    Some((shown.join(", "), rest))
}
