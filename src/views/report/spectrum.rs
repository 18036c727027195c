//! The text and tables of `spectrum`.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, behaviour};
use super::eigenvalues::{
    SHOWN_AS_ZERO, describe_listing, write_csv, write_labelled_vectors, write_table, write_vectors,
};
use super::style::{
    Detail, admm_operator, describe_solve, graph_heading, labelled, labelled_each, plain, solver_details, table,
    warnings,
};
use super::summary::describe_rate;
use super::wording::Wording;
use crate::graph::Graph;
use crate::measurements::{Eigenvalue, OperatorKind, Spectrum, bin_edge};
use crate::operators::OperatorForm;
use crate::support::message::{OptionName, Remedy};
use crate::support::text::{exact, number, spreadsheet_text};

/// The length of the longest bar of a density, in characters.
const BAR: f64 = 40.0;

impl TextView for Spectrum {
    fn answer(&self, _: Wording) -> Answer {
        let (listing, rate) = (describe_listing(&self.eigenvalues, self.dimension), self.rate.unwrap_or(f64::NAN));
        let iteration = |subject: &str, matrix: &str| {
            Answer::plain(format!("{subject} {}.", behaviour(rate))).and([format!("Below {listing} of {matrix}.")])
        };
        match self.operator {
            OperatorKind::Admm if self.form == Some(OperatorForm::Supplied) => {
                // It need not have the eigenvalue 1, and then reaches no average however low its rate is.
                Answer::plain(format!("Below {listing} of your matrix. Only verify says whether it is ADMM's."))
            }
            OperatorKind::Admm => iteration("ADMM", "its iteration matrix T_A"),
            OperatorKind::Gd => iteration("Gradient descent", "its iteration matrix T_G"),
            OperatorKind::Walk if self.density.is_some() => {
                Answer::plain("Below is how the eigenvalues of the random walk's matrix W are spread over [−1, 1].")
            }
            OperatorKind::Walk => iteration("The random walk", "its matrix W"),
            OperatorKind::Laplacian => {
                let [first, last] = [self.eigenvalues.first(), self.eigenvalues.last()].map(|value| {
                    value.map_or(0.0, |value| if value.re.abs() < SHOWN_AS_ZERO { 0.0 } else { value.re })
                });
                let [first, last] = [first.min(last), first.max(last)];
                let range =
                    if first == last { number(first) } else { format!("from {} to {}", number(first), number(last)) };
                Answer::plain(format!("Below {listing} of the Laplacian L: {range}."))
            }
        }
        .trusted_if(self.converged)
    }

    fn details(&self, _: Wording) -> Vec<Detail> {
        let operator = match self.operator {
            OperatorKind::Admm => self.form.map_or("T_A", admm_operator),
            OperatorKind::Gd => "T_G",
            OperatorKind::Walk => "W",
            OperatorKind::Laplacian => "L",
        };
        let counts = [Eigenvalue::copies(&self.eigenvalues), self.dimension];
        solver_details(describe_solve(self.solver, counts, operator, self.residual), &self.solver_note)
    }

    fn shows_details(&self) -> bool {
        !self.converged || self.solver_note.is_some()
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        let named = [("ρ", self.parameters.rho), ("γ", self.parameters.gamma), ("α", self.parameters.alpha)];
        let parameters: Vec<String> =
            named.iter().filter_map(|(symbol, value)| Some(format!("{symbol} = {}", exact((*value)?)))).collect();
        if !parameters.is_empty() {
            labelled(out, "parameters", parameters.join(", "))?;
        }
        if self.graph.input.loops_dropped >= self.graph.nodes {
            let option = wording.spell(&Remedy::Give(OptionName::Matrix));
            labelled(
                out,
                "note",
                format_args!("this was read as a graph; to judge it as an iteration matrix, use {option}"),
            )?;
        }
        warnings(out, &self.warnings)?;
        labelled_each(out, "rate", self.rate.map(describe_rate))?;
        let Some(shares) = &self.density else {
            writeln!(out)?;
            return write_table(&self.eigenvalues, out);
        };
        let is_exact = self.density_exact == Some(true);
        let method = if is_exact { "counted on all eigenvalues" } else { "estimated from Chebyshev moments" };
        labelled(out, "density", method)?;
        // The table of a whole spectrum is so long that it would hide the density, so only a partial one is printed.
        if !self.complete {
            writeln!(out)?;
            write_table(&self.eigenvalues, out)?;
        }
        let highest = shares.iter().copied().fold(0.0, f64::max);
        let row = |(from, to, share): (f64, f64, f64)| {
            let bar = format!("{:<1$}", "█".repeat((BAR * share / highest).round() as usize), BAR as usize);
            vec![plain(format!("{from:.4}")), plain(format!("{to:.4}")), plain(format!("{share:.6}")), plain(bar)]
        };
        writeln!(out)?;
        table(out, &["from", "to", "share", ""], &bins(shares).map(row).collect::<Vec<_>>(), 0)
    }
}

impl Spectrum {
    /// The extensions that [`write_vectors_as`](Self::write_vectors_as) accepts.
    pub const VECTOR_EXTENSIONS: &'static [&'static str] = &["mtx", "csv"];

    /// Writes the eigenvectors in the format that `extension` names. With a graph as `names`, a table's rows are named.
    pub fn write_vectors_as(&self, extension: &str, names: Option<&Graph>, out: &mut dyn Write) -> io::Result<()> {
        match (extension, names) {
            ("csv", Some(graph)) => self.write_named_vectors_csv(graph, out),
            _ => write_vectors(&self.eigenvalues, self.dimension, extension, out),
        }
    }

    /// Writes the columns `re`, `im`, `multiplicity`, `modulus` and `residual` at full precision.
    /// If a density was asked for, it writes that instead, with the columns `from`, `to` and `share`.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some(shares) = &self.density else { return write_csv(&self.eigenvalues, out) };
        writeln!(out, "from,to,share")?;
        bins(shares).try_for_each(|(from, to, share)| writeln!(out, "{from:?},{to:?},{share:?}"))
    }

    /// Writes the eigenvectors as the columns of a Matrix Market array, in the order of the eigenvalues.
    /// It is complex if any eigenvector is. A comment gives the eigenvalue of each column.
    pub fn write_vectors_mtx(&self, out: &mut dyn Write) -> io::Result<()> {
        write_vectors(&self.eigenvalues, self.dimension, "mtx", out)
    }

    /// Writes the eigenvectors as a table with the columns `re1`, `im1`, `re2`, …, in the order of the eigenvalues.
    pub fn write_vectors_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_vectors(&self.eigenvalues, self.dimension, "csv", out)
    }

    /// As [`write_vectors_csv`](Self::write_vectors_csv), after a column `node` with the names that `graph` has for them.
    /// A row of T_A belongs to one end of an edge, so there a column `neighbour` names the other end.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, OperatorKind, SpectrumOptions};
    /// let (graph, mut options) = (Graph::from_edges([(70, 5), (5, 9)])?, SpectrumOptions::default());
    /// (options.operator, options.smallest, options.count, options.vectors) = (OperatorKind::Laplacian, true, Some(2), true);
    /// let mut table = Vec::new();
    /// Analysis::new(&graph).spectrum(&options)?.write_named_vectors_csv(&graph, &mut table)?;
    /// assert!(table.starts_with(b"node,re1,im1,re2,im2\n70,"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_named_vectors_csv(&self, graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
        if (graph.node_count(), graph.edge_count()) != (self.graph.nodes, self.graph.edges) {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "this is not the graph whose spectrum was measured",
            ));
        }
        let name = |node: usize| spreadsheet_text(&graph.node_name(node)).into_owned();
        if self.operator == OperatorKind::Admm {
            let ends = graph.edges().flat_map(|(i, j)| [vec![name(i), name(j)], vec![name(j), name(i)]]);
            write_labelled_vectors(&self.eigenvalues, &["node", "neighbour"], ends, out)
        } else {
            write_labelled_vectors(&self.eigenvalues, &["node"], (0..self.dimension).map(|node| vec![name(node)]), out)
        }
    }
}

/// The lower edge, the upper edge and the share of each bin of a density.
fn bins(shares: &[f64]) -> impl Iterator<Item = (f64, f64, f64)> {
    shares.iter().enumerate().map(|(bin, &share)| (bin_edge(bin, shares.len()), bin_edge(bin + 1, shares.len()), share))
}
