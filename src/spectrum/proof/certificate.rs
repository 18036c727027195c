//! The certificate: a stored format, which docs/reference/certificates.md defines and scripts/check_certificate.py reads.

use std::io::{self, Write};
use std::sync::Arc;

use serde::Serialize;

use super::pencil::SignedPencil;
use crate::graph::Graph;
use crate::linalg::sparse::{Factor, Symbolic};
use crate::spectrum::bounds::Quantity;
use crate::spectrum::symbolic::SymbolicCache;
use crate::support::error::{Error, Result};
use crate::support::output::OutputFile;
use crate::support::progress::Progress;

const FORMAT: u32 = 1;

/// A proved bound. Its factor is not kept, because it is large and `shift` gives it again.
pub(super) struct Proof {
    pub quantity: Quantity,
    pub lower: f64,
    pub upper: f64,
    pub shift: f64,
    pub vector: Vec<f64>,
}

/// Writes the certificate. Each factor is computed again and then dropped, so that only one is in memory at a time.
pub(super) fn write(
    symbolics: &SymbolicCache,
    symbolic: &Arc<Symbolic>,
    proofs: &[&Proof],
    file: OutputFile,
) -> Result<()> {
    let SymbolicCache { graph, progress, .. } = symbolics;
    let factor_of = |proof: &Proof| {
        let pencil = SignedPencil::new(graph, proof.quantity);
        let factor = pencil.factor(symbolic, proof.shift, progress)?;
        // Only a BLAS that rounds differently from one call to the next could lose a count that it has passed.
        factor.filter(|factor| factor.negatives() <= pencil.left_out).ok_or_else(|| Error::NotProved {
            reason: format!("{}: its factor came out differently the second time", proof.quantity.symbol()),
        })
    };
    let written = file.write(|out| {
        write_graph(out, graph)?;
        list(out, ",\n\"bounds\":", proofs, |out, proof| {
            write_bound(out, proof, &factor_of(proof).map_err(io::Error::other)?, progress)
        })?;
        out.write_all(b"}\n")
    });
    // The library's own errors, such as a cancellation, left the writer inside an I/O error.
    written.map_err(|error| match error {
        Error::Io { path, source } => source.downcast().unwrap_or_else(|source| Error::io(path, source)),
        other => other,
    })
}

fn write_graph(out: &mut dyn Write, graph: &Graph) -> io::Result<()> {
    write!(out, "{{\"certificate_format\":{FORMAT}")?;
    list(out, ",\n\"nodes\":", 0..graph.node_count(), |out, node| value(out, graph.node_name(node)))?;
    list(out, ",\n\"edges\":", graph.edges().enumerate(), |out, (edge, (i, j))| value(out, (i, j, graph.weight(edge))))
}

fn write_bound(out: &mut dyn Write, proof: &Proof, factor: &Factor, progress: &Progress) -> io::Result<()> {
    write!(out, "\n{{\"quantity\":\"{}\",\"lower\":", proof.quantity)?;
    value(out, proof.lower)?;
    out.write_all(b",\"upper\":")?;
    value(out, proof.upper)?;
    list(out, ",\n\"vector\":", &proof.vector, value)?;
    // A positive column with one entry would only take from the remainder's diagonal, so the proof is sound without it.
    let columns = factor.columns().filter(|(sign, entries)| *sign < 0.0 || entries.clone().nth(1).is_some());
    list(out, ",\n\"columns\":", columns.enumerate(), |out, (index, (sign, entries))| {
        if index % (1 << 10) == 0 {
            let total = Some(proof.vector.len() as u64);
            progress.step("writing the certificate", index as u64, total).map_err(io::Error::other)?;
        }
        write!(out, "\n{{\"sign\":{sign}")?;
        list(out, ",\"nodes\":", entries.clone(), |out, (node, _)| value(out, node))?;
        list(out, ",\"values\":", entries, |out, (_, entry)| value(out, entry))?;
        out.write_all(b"}")
    })?;
    out.write_all(b"}")
}

/// Writes a double as the shortest text that parses back to it.
fn value(out: &mut dyn Write, value: impl Serialize) -> io::Result<()> {
    Ok(serde_json::to_writer(out, &value)?)
}

fn list<T>(
    out: &mut dyn Write,
    prefix: &str,
    items: impl IntoIterator<Item = T>,
    mut write_item: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "{prefix}[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b",")?;
        }
        write_item(out, item)?;
    }
    out.write_all(b"]")
}
