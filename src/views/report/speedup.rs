//! The table behind the speedup picture.

use std::io::{self, Write};

use crate::plot_data::{Speedup, SpeedupPoint};
use crate::support::text::spreadsheet_text;

impl Speedup {
    /// Writes a row for each graph, at full precision. A gap that is not resolved is left empty, and so are the
    /// bounds where the theorem does not apply.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        let columns = ["graph", "nodes", "edges", "gd_gap", "admm_gap", "lower_bound", "upper_bound", "verdict"];
        table.write_record(columns)?;
        for SpeedupPoint { graph, gd_gap, admm_gap, bounds, verdict, .. } in &self.points {
            let [lower, upper] = bounds.unwrap_or([f64::NAN; 2]);
            let numbers = [*gd_gap, *admm_gap, lower, upper].map(|value| (!value.is_nan()).then_some(value));
            table.serialize((spreadsheet_text(&graph.input.name), graph.nodes, graph.edges, numbers, verdict))?;
        }
        table.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Analysis, Graph};

    #[test]
    fn a_gap_that_is_not_resolved_leaves_its_cell_empty() {
        let point = Analysis::new(&Graph::family("ring:6", 0).unwrap()).speedup().unwrap();
        let point = SpeedupPoint { gd_gap: 0.5, admm_gap: f64::NAN, bounds: None, ..point };
        let mut table = Vec::new();
        Speedup::new([point]).write_csv(&mut table).unwrap();
        assert!(String::from_utf8(table).unwrap().contains("\nring:6,6,6,0.5,,,,"));
    }
}
