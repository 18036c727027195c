//! The best gaps of both methods over several graphs.

use crate::claims::{Claims, RatioBounds, Verdict};
use crate::graph::GraphSummary;
use crate::linalg::vector::fitted_slope;
use crate::measurements::Measurements;
use crate::support::error::Result;

/// Gaps of gradient descent that differ by less than this share are the same, and give no slope.
const SAME_GAP: f64 = 1e-6;

/// Both methods at their tuned parameters on one graph, measured on the operators.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SpeedupPoint {
    /// The graph analysed.
    pub graph: GraphSummary,
    /// 1 − τ_G*, or NaN if the solver did not resolve it.
    pub gd_gap: f64,
    /// 1 − τ_A*, likewise.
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

pub(crate) fn speedup_point(measurements: &Measurements) -> Result<SpeedupPoint> {
    let (claim, details) = Claims::new(measurements).speedup()?;
    let (gd_gap, admm_gap) = (details.gd_gap, details.admm_gap);
    // The claim bounds (1 − τ_A*)²/(1 − τ_G*).
    let gaps = |ratios: RatioBounds| [ratios.lower_bound, ratios.upper_bound].map(|ratio| (ratio * gd_gap).sqrt());
    let (bounds, verdict, reason) = (details.bounds.map(gaps), claim.verdict, claim.evidence.reason);
    Ok(SpeedupPoint { graph: measurements.graph().summary(), gd_gap, admm_gap, bounds, verdict, reason })
}

impl Speedup {
    /// Fits the slope through these points.
    pub fn new(points: impl IntoIterator<Item = SpeedupPoint>) -> Self {
        let points: Vec<SpeedupPoint> = points.into_iter().collect();
        Self { slope: fit(&points), points }
    }
}

/// The exponent of the power law that fits best. A gap that rounding has left at 0 is passed over.
pub(crate) fn fit<'a>(points: impl IntoIterator<Item = &'a SpeedupPoint>) -> Option<f64> {
    let logarithms = points.into_iter().map(|point| (point.gd_gap.ln(), point.admm_gap.ln()));
    let logarithms: Vec<(f64, f64)> = logarithms.filter(|(x, y)| (x + y).is_finite()).collect();
    logarithms.iter().find(|(x, _)| (x - logarithms[0].0).abs() > SAME_GAP)?;
    Some(fitted_slope(logarithms.iter().copied()))
}
