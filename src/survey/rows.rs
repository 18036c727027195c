//! The survey as CSV, with a row for each graph.

use std::io::{self, Write};

use super::outcome::Outcome;
use super::table::TunedValues;
use crate::claims::ClaimId;
use crate::support::text::{spreadsheet_number, spreadsheet_text};

/// The last columns. They follow `error`, so that the first release's columns keep their places.
const TUNED: [&str; 6] = ["walk_gap", "rho", "gamma", "alpha", "admm_rate", "gd_rate"];

pub(super) struct CsvRows<'a> {
    writer: csv::Writer<&'a mut dyn Write>,
    width: usize,
}

impl<'a> CsvRows<'a> {
    /// Writes the header.
    pub(super) fn new(out: &'a mut dyn Write, claims: &[ClaimId]) -> io::Result<Self> {
        let mut header = ["graph", "nodes", "edges", "bipartite", "even_cycle"].map(str::to_owned).to_vec();
        header.extend(claims.iter().flat_map(|id| [id.to_string(), format!("{id}_as_printed")]));
        header.extend(["ratio", "lower_slack", "upper_slack", "notes", "error"].map(str::to_owned));
        header.extend(TUNED.map(str::to_owned));
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(&header)?;
        Ok(Self { writer, width: header.len() })
    }

    pub(super) fn write(&mut self, outcome: &Outcome) -> io::Result<()> {
        let text = |text: &str| spreadsheet_text(text).into_owned();
        let mut row = vec![text(&outcome.label)];
        match &outcome.judged {
            Ok(judged) => {
                let (graph, [lower, upper]) = (&judged.graph, judged.slacks());
                row.extend([graph.node_count(), graph.edge_count()].map(|count| count.to_string()));
                row.extend([graph.is_bipartite(), graph.has_even_cycle()].map(|flag| flag.to_string()));
                row.extend(judged.verdicts.as_flattened().iter().map(|verdict| verdict.to_string()));
                row.extend([judged.speedup.and_then(|speedup| speedup.ratio), lower, upper].map(spreadsheet_number));
                row.extend([text(&graph.notes().join("; ")), String::new()]);
                if let Some(TunedValues { walk_gap, rho, gamma, alpha, admm_gap, gd_gap }) = judged.tuned {
                    let tuned = [walk_gap, rho, gamma, alpha, 1.0 - admm_gap, 1.0 - gd_gap];
                    row.extend(tuned.map(Some).map(spreadsheet_number));
                }
            }
            Err(error) => {
                row.resize(self.width - TUNED.len() - 1, String::new());
                row.push(text(&error.to_string()));
            }
        }
        row.resize(self.width, String::new());
        Ok(self.writer.write_record(row)?)
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
