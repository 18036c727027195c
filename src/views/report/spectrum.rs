//! The text and tables of `spectrum`.

use std::io::{self, Write};

use super::eigenvalues::{write_csv, write_table, write_vectors_csv, write_vectors_mtx};
use super::outcome::describe_rate;
use super::sealed::TextView;
use super::style::{admm_operator, coverage, graph_heading, labelled, warnings};
use crate::measurements::{OperatorKind, Spectrum};
use crate::support::text::{exact, magnitude};

impl TextView for Spectrum {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph)?;
        let named = [("ρ", self.parameters.rho), ("γ", self.parameters.gamma), ("α", self.parameters.alpha)];
        let parameters: Vec<String> =
            named.iter().filter_map(|(symbol, value)| Some(format!("{symbol} = {}", exact((*value)?)))).collect();
        if !parameters.is_empty() {
            labelled(out, "parameters", parameters.join(", "))?;
        }
        let operator = match self.operator {
            OperatorKind::Admm => self.form.map_or("T_A", admm_operator),
            OperatorKind::Gd => "T_G",
            OperatorKind::Walk => "W",
            OperatorKind::Laplacian => "L",
        };
        let seen = coverage(self.eigenvalues.iter().map(|value| value.multiplicity).sum(), self.dimension, operator);
        labelled(out, "solver", format_args!("{}: {seen}, residual {}", self.solver, magnitude(self.residual)))?;
        self.solver_note.iter().try_for_each(|note| labelled(out, "note", note))?;
        warnings(out, &self.warnings)?;
        if let Some(rate) = self.rate {
            labelled(out, "rate", describe_rate(rate))?;
        }
        writeln!(out)?;
        write_table(&self.eigenvalues, out)
    }
}

impl Spectrum {
    /// Writes the columns `re`, `im`, `multiplicity`, `modulus` and `residual` at full precision.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&self.eigenvalues, out)
    }

    /// Writes the eigenvectors as the columns of a Matrix Market array, in the order of the eigenvalues.
    /// It is complex if any eigenvector is. A comment gives the eigenvalue of each column.
    pub fn write_vectors_mtx(&self, out: &mut dyn Write) -> io::Result<()> {
        write_vectors_mtx(&self.eigenvalues, self.dimension, out)
    }

    /// Writes the eigenvectors as a table with the columns `re1`, `im1`, `re2`, …, in the order of the eigenvalues.
    pub fn write_vectors_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_vectors_csv(&self.eigenvalues, self.dimension, out)
    }
}
