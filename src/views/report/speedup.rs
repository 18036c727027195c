//! The table behind the speedup picture.

use std::io::{self, Write};

use crate::plot_data::{Speedup, SpeedupPoint};
use crate::support::text::spreadsheet_text;

impl Speedup {
    /// Writes a row for each graph, at full precision. The bounds are empty where the theorem does not apply.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        let columns = ["graph", "nodes", "edges", "gd_gap", "admm_gap", "lower_bound", "upper_bound", "verdict"];
        table.write_record(columns)?;
        for SpeedupPoint { graph, gd_gap, admm_gap, bounds, verdict, .. } in &self.points {
            let [lower, upper] = [0, 1].map(|side| bounds.map(|bounds| bounds[side]));
            let name = spreadsheet_text(&graph.input.name);
            table.serialize((name, graph.nodes, graph.edges, gd_gap, admm_gap, lower, upper, verdict))?;
        }
        table.flush()
    }
}
