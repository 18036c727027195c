//! Table II: the best parameters and rates on four small graphs, beside those of Ghadimi et al.

use super::baseline::Baseline;
use super::markdown;
use crate::graph::Graph;
use crate::spectrum::{GraphSpectra, Solver};
use crate::support::error::Result;
use crate::tuning::AdmmTuning;
use crate::tuning::optimum::admm_optimum;

const GRAPHS: [&str; 4] = ["ring of 6", "house", "K4", "tailed triangle"];
const ROWS: [&str; 8] = [
    "conductance Φ",
    "ω\\*",
    "ρ\\*",
    "γ\\*",
    "ADMM's rate τ_A\\*",
    "Ghadimi et al., as the paper computes it",
    "Ghadimi et al., best measured rate of the estimate",
    "Ghadimi et al., best measured rate of the whole state",
];

/// The whole table as Markdown.
pub(super) fn as_markdown() -> Result<String> {
    let tailed_triangle = Graph::from_edges([(0, 1), (0, 2), (0, 3), (3, 4), (3, 5), (4, 5)]);
    let graphs =
        ["ring:6", "house", "complete:4"].map(|name| Graph::family(name, 0)).into_iter().chain([tailed_triangle]);
    let columns: Vec<[f64; 8]> = graphs.map(|graph| column(&graph?)).collect::<Result<_>>()?;
    let rows = ROWS.iter().enumerate().map(|(row, &name)| {
        std::iter::once(name.to_owned()).chain(columns.iter().map(|column| format!("{:.6}", column[row]))).collect()
    });
    Ok(format!(
        "# Table II\n\n{}\nThe house has the edges 01 12 23 30 41 42, and the tailed triangle 01 02 03 34 35 45.\n",
        markdown::table(&[&["Graph"][..], &GRAPHS].concat(), rows)
    ))
}

/// One graph's numbers, in the order of `ROWS`.
fn column(graph: &Graph) -> Result<[f64; 8]> {
    let spectra = GraphSpectra::new(graph, Solver::Auto, 0, &Default::default());
    let (omega, admm) = (1.0 - spectra.walk_gap()?.value, AdmmTuning::from(admm_optimum(&spectra)?));
    let Baseline { printed, of_estimate, of_state } = Baseline::measure(&spectra)?;
    Ok([spectra.conductance()?.upper, omega, admm.rho, admm.gamma, admm.rate, printed, of_estimate, of_state])
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_table_has_the_reference_values() {
        let table = super::as_markdown().unwrap();
        for row in [
            "Φ | 0.333333 | 0.500000 | 0.666667 | 0.200000",
            "ω\\* | 0.500000 | 0.333333 | -0.333333 | 0.737405",
            "τ_A\\* | 0.464102 | 0.414214 | 0.333333 | 0.535",
            "of the estimate | 0.267949 | 0.407022 | 0.142857 | 0.591798",
            "computes it | 0.633975 | 0.594497 | 0.142857 | 0.760508",
        ] {
            assert!(table.contains(row), "{row} is not in {table}");
        }
    }
}
