//! A list of eigenvalues as a table and as files.

use std::io::{self, Write};

use num_complex::Complex64;

use super::style::{Cell, plain, table};
use crate::measurements::Eigenvalue;
use crate::support::output::unknown_format;
use crate::support::text::{grouped, significant};

/// The table has twelve decimals.
pub(super) const SHOWN_AS_ZERO: f64 = 5e-13;

/// Such as "are all 12 eigenvalues", or "is 1 of the 12 eigenvalues".
pub(super) fn describe_listing(eigenvalues: &[Eigenvalue], total: usize) -> String {
    match Eigenvalue::copies(eigenvalues) {
        1 if total == 1 => "is the one eigenvalue".to_owned(),
        seen if seen == total => format!("are all {} eigenvalues", grouped(total)),
        seen => {
            format!("{} {} of the {} eigenvalues", if seen == 1 { "is" } else { "are" }, grouped(seen), grouped(total))
        }
    }
}

pub(super) fn write_table(eigenvalues: &[Eigenvalue], out: &mut dyn Write) -> io::Result<()> {
    table(out, &["real", "imaginary", "modulus", "multiplicity"], &eigenvalues.iter().map(row).collect::<Vec<_>>(), 0)
}

fn row(eigenvalue: &Eigenvalue) -> Vec<Cell> {
    let show = |value: f64| match value.abs() {
        size if size < SHOWN_AS_ZERO => format!("{:.12}", 0.0),
        size if size < 1e6 => format!("{value:.12}"),
        _ => significant(value, 13),
    };
    [eigenvalue.re, eigenvalue.im, eigenvalue.value().norm()]
        .map(show)
        .into_iter()
        .chain([grouped(eigenvalue.multiplicity)])
        .map(plain)
        .collect()
}

pub(super) fn write_csv(eigenvalues: &[Eigenvalue], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "re,im,multiplicity,modulus,residual")?;
    for eigenvalue @ Eigenvalue { re, im, multiplicity, residual, .. } in eigenvalues {
        writeln!(out, "{re:?},{im:?},{multiplicity},{:?},{residual:?}", eigenvalue.value().norm())?;
    }
    Ok(())
}

pub(super) fn write_vectors(
    eigenvalues: &[Eigenvalue],
    dimension: usize,
    extension: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    match extension {
        "mtx" => write_vectors_mtx(eigenvalues, dimension, out),
        "csv" => write_labelled_vectors(eigenvalues, &[], (0..dimension).map(|_| Vec::new()), out),
        _ => Err(unknown_format(extension, "eigenvectors")),
    }
}

fn write_vectors_mtx(eigenvalues: &[Eigenvalue], dimension: usize, out: &mut dyn Write) -> io::Result<()> {
    let complex = columns(eigenvalues).any(|(_, vector)| vector.iter().any(|entry| entry.im != 0.0));
    writeln!(out, "%%MatrixMarket matrix array {} general", if complex { "complex" } else { "real" })?;
    for (column, (value, _)) in columns(eigenvalues).enumerate() {
        writeln!(out, "% column {}: eigenvalue {:?} {:?}", column + 1, value.re, value.im)?;
    }
    writeln!(out, "{} {}", dimension, columns(eigenvalues).count())?;
    columns(eigenvalues).flat_map(|(_, vector)| vector).try_for_each(|entry| match complex {
        true => writeln!(out, "{:?} {:?}", entry.re, entry.im),
        false => writeln!(out, "{:?}", entry.re),
    })
}

/// Writes the eigenvectors as CSV. Each row starts with its `labels`, in columns that have these `headings`.
pub(super) fn write_labelled_vectors(
    eigenvalues: &[Eigenvalue],
    headings: &[&str],
    labels: impl Iterator<Item = Vec<String>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut table, vectors) =
        (csv::Writer::from_writer(out), Vec::from_iter(columns(eigenvalues).map(|(_, vector)| vector)));
    let parts = (1..=vectors.len()).flat_map(|column| [format!("re{column}"), format!("im{column}")]);
    table.write_record(headings.iter().map(|&heading| heading.to_owned()).chain(parts))?;
    for (row, labels) in labels.enumerate() {
        let entries =
            vectors.iter().flat_map(|vector| [vector[row].re, vector[row].im]).map(|part| format!("{part:?}"));
        table.write_record(labels.into_iter().chain(entries))?;
    }
    table.flush()
}

/// Every eigenvector, with its eigenvalue.
fn columns(eigenvalues: &[Eigenvalue]) -> impl Iterator<Item = (&Eigenvalue, &Vec<Complex64>)> {
    eigenvalues.iter().flat_map(|value| value.vectors.iter().map(move |vector| (value, vector)))
}
