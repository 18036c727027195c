//! The integer eigenvector that refutes the printed even-cycle lemma, in two lines.

use std::io::{self, Write};

use super::style::labelled;
use crate::claims::{Claim, Details, WitnessEdge};
use crate::support::text::{grouped, printable};

/// The characters that the list of edges may take.
const ROOM: usize = 100;

/// Writes nothing for a claim that carries no eigenvector.
pub(super) fn eigenvector(out: &mut dyn Write, claim: &Claim) -> io::Result<()> {
    let Details::EvenCycle { eigenvector: Some(edges), .. } = &claim.evidence.details else {
        return Ok(());
    };
    let (mut shown, mut length) = (Vec::new(), 0);
    for WitnessEdge { from, to, value } in edges {
        let entry = format!("{value:+} on {}–{}", printable(from), printable(to));
        length += entry.chars().count() + 2;
        if length > ROOM && !shown.is_empty() {
            break;
        }
        shown.push(entry);
    }
    let rest = match edges.len() - shown.len() {
        0 => "0 elsewhere".to_owned(),
        more => format!("{} more edges are in --json", grouped(more)),
    };
    labelled(out, "eigenvector", shown.join(", "))?;
    labelled(out, "", format_args!("for 1 − γ: equal on both ends of an edge, summing to 0 at each node; {rest}"))
}
