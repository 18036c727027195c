//! The text and tables of `spectrum --matrix`.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, Tone, goal, leaves, rounds_in_words};
use super::eigenvalues::{describe_listing, write_csv, write_table, write_vectors};
use super::style::{Detail, describe_solve, labelled, solver_details, warnings};
use super::wording::Wording;
use crate::measurements::Eigenvalue;
use crate::mixing::{Consensus, Limit, MatrixSpectrum};
use crate::support::text::{grouped, magnitude, printable, rate_within, significant};

impl TextView for MatrixSpectrum {
    fn answer(&self, _: Wording) -> Answer {
        let subject = if self.period > 1 { "this schedule" } else { "this matrix" };
        let (tone, limit) = match self.consensus.limit {
            Some(Limit::Mean) => (Tone::Good, "reach the mean of their values"),
            Some(Limit::WeightedMean) => (Tone::Warning, "agree, but on a weighted mean and not the plain one"),
            Some(Limit::None) => (Tone::Bad, "do not reach a mean of their values"),
            None => (Tone::Bad, "may or may not reach a mean: that is not resolved"),
        };
        let agrees = matches!(self.consensus.limit, Some(Limit::Mean | Limit::WeightedMean));
        let speed = match (self.tolerance.zip(self.rounds), self.rate.zip(self.rate_error).filter(|_| agrees)) {
            (Some((tolerance, rounds)), _) => {
                let rounds = rounds_in_words(rounds, self.rounds_exact == Some(true));
                Some(format!("They need {rounds} to {}, from the worst values.", goal(tolerance)))
            }
            (None, factor) => factor.map(|(factor, error)| format!("It {}.", leaves(rate_within(factor, error)))),
        };
        Answer::new(tone, format!("With {subject} the nodes {limit}.")).and(speed).trusted_if(self.converged)
    }

    fn details(&self, _: Wording) -> Vec<Detail> {
        let counts = [Eigenvalue::copies(&self.eigenvalues), self.dimension];
        solver_details(describe_solve(self.solver, counts, self.subject(), self.residual), &self.solver_note)
    }

    fn shows_details(&self) -> bool {
        !self.converged || self.solver_note.is_some()
    }

    fn evidence(&self, _: Wording, out: &mut dyn Write) -> io::Result<()> {
        labelled(out, "matrix", format_args!("{}: {}", printable(&self.matrix), self.shape()))?;
        labelled(out, "limit", self.consensus.describe())?;
        if let (Some(Limit::WeightedMean), Some(weights)) = (self.consensus.limit, &self.consensus.weights) {
            labelled(out, "weights", describe_weights(weights))?;
        }
        labelled(out, "rate", self.outcome())?;
        warnings(out, &self.warnings)?;
        writeln!(out, "\nBelow {} of {}.", describe_listing(&self.eigenvalues, self.dimension), self.subject())?;
        write_table(&self.eigenvalues, out)
    }
}

impl Consensus {
    /// The limit and its reason, in a phrase.
    pub(crate) fn describe(&self) -> String {
        let limit = match self.limit {
            Some(Limit::Mean) => "the mean",
            Some(Limit::WeightedMean) => "a weighted mean",
            Some(Limit::None) => "no mean",
            None => "not resolved",
        };
        format!("{limit}: {}", self.reason)
    }
}

/// Lists the weights of a weighted mean if they are few, and else gives the least and the greatest.
fn describe_weights(weights: &[f64]) -> String {
    const MOST_LISTED: usize = 8;
    if weights.len() <= MOST_LISTED {
        return Vec::from_iter(weights.iter().map(|&weight| significant(weight, 4))).join(", ");
    }
    let mut rows = Vec::from_iter(0..weights.len());
    rows.sort_by(|&a, &b| weights[a].total_cmp(&weights[b]));
    let [least, most] = [rows[0], rows[rows.len() - 1]]
        .map(|row| format!("{} (row {})", significant(weights[row], 4), grouped(row + 1)));
    format!("from {least} to {most}; the JSON has them all")
}

impl MatrixSpectrum {
    /// Whose eigenvalues are listed.
    fn subject(&self) -> &'static str {
        if self.period > 1 { "their product" } else { "the matrix" }
    }

    /// Such as "5 × 5", or "3 matrices of 5 × 5 in turn" for a schedule.
    pub(crate) fn shape(&self) -> String {
        let size = format!("{0} × {0}", grouped(self.dimension));
        if self.period > 1 { format!("{} matrices of {size} in turn", grouped(self.period)) } else { size }
    }

    /// The rate and whether the iteration converges, in a phrase.
    pub(crate) fn outcome(&self) -> String {
        let verdict = match (self.converges, self.consensus.limit) {
            (Some(true), Some(Limit::None)) => "converges, but to no mean",
            (Some(true), _) => "converges",
            (Some(false), _) if self.rate.zip(self.rate_error).is_some_and(|(rate, error)| rate - error > 1.0) => {
                "diverges"
            }
            (Some(false), _) => "does not converge to a single limit",
            (None, _) if self.rate.is_none() => return "not resolved".to_owned(),
            (None, _) => "whether it converges is not resolved",
        };
        match self.rate.zip(self.rate_error) {
            None => format!("not resolved ({verdict})"),
            Some((0.0, _)) if self.period > 1 => format!("0, as one period leaves only rounding ({verdict})"),
            Some((value, error)) => {
                let unit = if self.period > 1 { " a round" } else { "" };
                format!("{} ± {}{unit} ({verdict})", rate_within(value, error), magnitude(error))
            }
        }
    }

    /// As [`Spectrum::write_csv`](crate::Spectrum::write_csv).
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&self.eigenvalues, out)
    }

    /// As [`Spectrum::write_vectors_as`](crate::Spectrum::write_vectors_as), with no names.
    pub fn write_vectors_as(&self, extension: &str, out: &mut dyn Write) -> io::Result<()> {
        write_vectors(&self.eigenvalues, self.dimension, extension, out)
    }

    /// As [`Spectrum::write_vectors_mtx`](crate::Spectrum::write_vectors_mtx).
    pub fn write_vectors_mtx(&self, out: &mut dyn Write) -> io::Result<()> {
        write_vectors(&self.eigenvalues, self.dimension, "mtx", out)
    }

    /// As [`Spectrum::write_vectors_csv`](crate::Spectrum::write_vectors_csv).
    pub fn write_vectors_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_vectors(&self.eigenvalues, self.dimension, "csv", out)
    }
}
