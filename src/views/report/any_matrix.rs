//! The text and tables of `spectrum --matrix`.

use std::io::{self, Write};

use super::eigenvalues::{write_csv, write_table, write_vectors_csv, write_vectors_mtx};
use super::sealed::TextView;
use super::style::{coverage, labelled, warnings};
use crate::measurements::MatrixSpectrum;
use crate::support::text::{grouped, magnitude, printable, rate};

impl TextView for MatrixSpectrum {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        labelled(out, "matrix", format_args!("{}: {1} × {1}", printable(&self.matrix), grouped(self.dimension)))?;
        let seen =
            coverage(self.eigenvalues.iter().map(|value| value.multiplicity).sum(), self.dimension, "the matrix");
        labelled(out, "solver", format_args!("{}: {seen}, residual {}", self.solver, magnitude(self.residual)))?;
        warnings(out, &self.warnings)?;
        labelled(out, "rate", self.outcome())?;
        writeln!(out)?;
        write_table(&self.eigenvalues, out)
    }
}

impl MatrixSpectrum {
    /// The rate and whether the iteration converges, in a phrase.
    pub(crate) fn outcome(&self) -> String {
        let Some((value, error)) = self.rate.zip(self.rate_error) else {
            return if self.converges == Some(true) { "none, as the only eigenvalue is 1" } else { "not resolved" }
                .to_owned();
        };
        let verdict = match self.converges {
            Some(true) => "converges",
            Some(false) if value - error > 1.0 => "diverges",
            Some(false) => "does not converge to a single limit",
            None => "whether it converges is not resolved",
        };
        format!("{} ± {} ({verdict})", rate(value), magnitude(error))
    }

    /// As [`Spectrum::write_csv`](crate::Spectrum::write_csv).
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&self.eigenvalues, out)
    }

    /// As [`Spectrum::write_vectors_mtx`](crate::Spectrum::write_vectors_mtx).
    pub fn write_vectors_mtx(&self, out: &mut dyn Write) -> io::Result<()> {
        write_vectors_mtx(&self.eigenvalues, self.dimension, out)
    }

    /// As [`Spectrum::write_vectors_csv`](crate::Spectrum::write_vectors_csv).
    pub fn write_vectors_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_vectors_csv(&self.eigenvalues, self.dimension, out)
    }
}
