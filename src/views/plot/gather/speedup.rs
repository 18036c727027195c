//! The best gaps of both methods over several graphs.

use std::io::{self, Write};

use crate::analysis::Analysis;
use crate::claims::{ClaimId, Verdict};
use crate::graph::GraphSummary;
use crate::simulation::fitted_slope;
use crate::support::error::Result;
use crate::support::text::spreadsheet_text;
use crate::views::plot::PlotKind;

/// Gaps of gradient descent that differ by less than this share are the same, and give no slope.
const SAME_GAP: f64 = 1e-6;

/// Both methods at their tuned parameters on one graph, measured on the operators.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SpeedupPoint {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// 1 − τ_G*.
    pub gd_gap: f64,
    /// 1 − τ_A*.
    pub admm_gap: f64,
    /// The least and the greatest 1 − τ_A* that the theorem allows, if it applies.
    pub bounds: Option<[f64; 2]>,
    /// The verdict on the `speedup` claim.
    pub verdict: Verdict,
    /// Why it is not `holds`.
    pub reason: Option<String>,
}

/// How ADMM's best gap grows with gradient descent's. The paper's headline is a slope of 1/2.
///
/// ```
/// use eigenlift::{Analysis, Graph, plot::Speedup};
/// let point = |name| Analysis::new(&Graph::family(name, 0)?).speedup();
/// let speedup = Speedup::new([point("ring:50")?, point("ring:100")?]);
/// assert!((speedup.slope.unwrap() - 0.5).abs() < 0.05);
/// assert!(speedup.plot().picture.svg().contains("slope"));
/// # Ok::<(), eigenlift::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Speedup {
    /// One for each graph.
    pub points: Vec<SpeedupPoint>,
    /// The least-squares slope of log(1 − τ_A*) against log(1 − τ_G*). It takes two different gaps.
    pub slope: Option<f64>,
}

impl Analysis<'_> {
    /// This graph's point in a [`Speedup`]. It is always at the tuned parameters, so given ones are refused.
    pub fn speedup(&self) -> Result<SpeedupPoint> {
        self.refuse_unused_settings(PlotKind::Speedup)?;
        let claim = self.claim(ClaimId::Speedup)?;
        let detail = |name: &str| claim.evidence.detail(name);
        let [gd_gap, admm_gap] = ["gd_gap", "admm_gap"].map(|name| detail(name).unwrap_or(f64::NAN));
        // The claim bounds (1 − τ_A*)²/(1 − τ_G*).
        let ratios = detail("lower_bound").zip(detail("upper_bound"));
        let bounds = ratios.map(|(lower, upper)| [lower, upper].map(|ratio| (ratio * gd_gap).sqrt()));
        let (verdict, reason) = (claim.verdict, claim.evidence.reason);
        Ok(SpeedupPoint { graph: self.graph.summary(), gd_gap, admm_gap, bounds, verdict, reason })
    }
}

impl Speedup {
    /// Fits the slope through these points.
    pub fn new(points: impl IntoIterator<Item = SpeedupPoint>) -> Self {
        let points: Vec<SpeedupPoint> = points.into_iter().collect();
        Self { slope: fit(&points).map(|(slope, _)| slope), points }
    }

    /// Writes a row for each graph, at full precision. The bounds are empty where the theorem does not apply.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        table.write_record([
            "graph",
            "nodes",
            "edges",
            "gd_gap",
            "admm_gap",
            "lower_bound",
            "upper_bound",
            "verdict",
        ])?;
        for SpeedupPoint { graph, gd_gap, admm_gap, bounds, verdict, .. } in &self.points {
            let [lower, upper] = [0, 1].map(|side| bounds.map(|bounds| bounds[side]));
            let name = spreadsheet_text(&graph.input.name);
            table.serialize((name, graph.nodes, graph.edges, gd_gap, admm_gap, lower, upper, verdict))?;
        }
        table.flush()
    }
}

/// The slope and the factor of the power law that fits best. A gap that rounding has left at 0 is passed over.
pub(crate) fn fit<'a>(points: impl IntoIterator<Item = &'a SpeedupPoint>) -> Option<(f64, f64)> {
    let logarithms = points.into_iter().map(|point| (point.gd_gap.ln(), point.admm_gap.ln()));
    let logarithms: Vec<(f64, f64)> = logarithms.filter(|(x, y)| (x + y).is_finite()).collect();
    logarithms.iter().find(|(x, _)| (x - logarithms[0].0).abs() > SAME_GAP)?;
    let slope = fitted_slope(logarithms.iter().copied());
    let intercept = logarithms.iter().map(|(x, y)| y - slope * x).sum::<f64>() / logarithms.len() as f64;
    Some((slope, intercept.exp()))
}
