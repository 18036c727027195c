//! The text and tables of `spectrum`.

use std::io::{self, Write};

use num_complex::Complex64;

use super::sealed::TextView;
use super::style::{Cell, admm_operator, coverage, graph_heading, labelled, plain, table, warnings};
use super::verification::describe_rate;
use crate::measurements::{Eigenvalue, OperatorKind, Spectrum};
use crate::support::text::{exact, grouped, magnitude, significant};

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
        warnings(out, &self.warnings)?;
        if let Some(rate) = self.rate {
            labelled(out, "rate", describe_rate(rate))?;
        }
        writeln!(out)?;
        table(
            out,
            &["real", "imaginary", "modulus", "multiplicity"],
            &self.eigenvalues.iter().map(row).collect::<Vec<_>>(),
            0,
        )
    }
}

fn row(eigenvalue: &Eigenvalue) -> Vec<Cell> {
    let show = |value: f64| match value.abs() {
        size if size < 5e-13 => format!("{:.12}", 0.0),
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

impl Spectrum {
    /// Writes the columns `re`, `im`, `multiplicity`, `modulus` and `residual` at full precision.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "re,im,multiplicity,modulus,residual")?;
        self.eigenvalues.iter().try_for_each(|value| {
            writeln!(
                out,
                "{:?},{:?},{},{:?},{:?}",
                value.re,
                value.im,
                value.multiplicity,
                value.value().norm(),
                value.residual
            )
        })
    }

    /// Writes the eigenvectors as the columns of a Matrix Market array, in the order of the eigenvalues.
    /// It is complex if any eigenvector is. A comment gives the eigenvalue of each column.
    pub fn write_vectors_mtx(&self, out: &mut dyn Write) -> io::Result<()> {
        let complex = self.columns().any(|(_, vector)| vector.iter().any(|entry| entry.im != 0.0));
        writeln!(out, "%%MatrixMarket matrix array {} general", if complex { "complex" } else { "real" })?;
        for (column, (value, _)) in self.columns().enumerate() {
            writeln!(out, "% column {}: eigenvalue {:?} {:?}", column + 1, value.re, value.im)?;
        }
        writeln!(out, "{} {}", self.dimension, self.columns().count())?;
        self.columns().flat_map(|(_, vector)| vector).try_for_each(|entry| match complex {
            true => writeln!(out, "{:?} {:?}", entry.re, entry.im),
            false => writeln!(out, "{:?}", entry.re),
        })
    }

    /// Writes the eigenvectors as a table with the columns `re1`, `im1`, `re2`, …, in the order of the eigenvalues.
    pub fn write_vectors_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let heading: Vec<String> =
            (1..=self.columns().count()).map(|column| format!("re{column},im{column}")).collect();
        writeln!(out, "{}", heading.join(","))?;
        (0..self.dimension).try_for_each(|row| {
            let cells: Vec<String> =
                self.columns().map(|(_, vector)| format!("{:?},{:?}", vector[row].re, vector[row].im)).collect();
            writeln!(out, "{}", cells.join(","))
        })
    }

    fn columns(&self) -> impl Iterator<Item = (&Eigenvalue, &Vec<Complex64>)> {
        self.eigenvalues.iter().flat_map(|value| value.vectors.iter().map(move |vector| (value, vector)))
    }
}
