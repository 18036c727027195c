//! Each method's error against the round.

use super::caption::short_name;
use crate::advice::{Comparison, MethodComparison, RankedMethod};
use crate::linalg::vector::largest;
use crate::views::canvas::{Axis, Chart, Dash, FULL_PAGE, MUTED, ONE_CHART, Picture, Style, typeset};
use crate::views::report::counts;

/// The first panel ends at this multiple of ADMM's rounds.
const QUICK_REACH: f64 = 1.6;
/// If the slowest method needs more than this many times that, a second panel has a logarithmic axis of rounds.
const WIDE_SPREAD: f64 = 2.0;
/// An error that grows past this many times the starting error leaves the picture.
const HIGHEST: f64 = 1e3;

/// A label, and the error at some rounds.
type Curve<'a> = (String, &'a [(u64, f64)]);

impl Comparison {
    /// Draws each method's worst-case error against the round. Where some methods are far slower than the rest, one
    /// panel shows the first rounds and another shows all on a logarithmic axis.
    ///
    /// ```
    /// let graph = eigenlift::Graph::family("ring:20", 0)?;
    /// assert!(eigenlift::Analysis::new(&graph).compare(&Default::default())?.plot().svg().contains("chebyshev"));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn plot(&self) -> Picture {
        let curves = self
            .methods
            .iter()
            .map(|each| (format!("{}: {}", each.method, self.count(each.rounds)), &each.worst_errors[..]));
        draw(format!("Worst-case error on {}", short_name(&self.graph)), self.verdict(), curves, self.tolerance)
    }
}

impl MethodComparison {
    /// Draws each method's error against the round, in panels as [`Comparison::plot`] does. For a method that reaches
    /// the answer it is that of the worst values, and for one that misses it the median of the runs.
    pub fn plot(&self) -> Picture {
        let curves = self.methods.iter().map(|ranked @ RankedMethod { method, performance, .. }| {
            let [rounds, _] = counts(performance);
            let outcome = if performance.exact { rounds } else { format!("misses, {}", ranked.describe_final_error()) };
            (format!("{method}: {outcome}"), &performance.errors[..])
        });
        let subtitle = format!("{}{}", self.verdict().trim_end_matches('.'), self.conditions.as_suffix());
        draw(format!("Error by round on {}", short_name(&self.graph)), typeset(&subtitle), curves, self.tolerance)
    }
}

/// The first curve is ADMM's. A method with no count has an empty one, and is left out.
fn draw<'a>(title: String, subtitle: String, curves: impl Iterator<Item = Curve<'a>>, tolerance: f64) -> Picture {
    let curves = Vec::from_iter(curves.filter(|(_, errors)| !errors.is_empty()));
    let length = |(_, errors): &Curve| errors[errors.len() - 1].0 as f64;
    let (reach, longest) =
        (QUICK_REACH * curves.first().map_or(0.0, length).max(3.0), largest(curves.iter().map(length)));
    let peak =
        largest(curves.iter().flat_map(|(_, errors)| errors.iter().map(|&(_, error)| error))).clamp(1.0, HIGHEST);
    let chart = |title: &str, rounds: Axis| {
        let errors = Axis::log("error, as a share of the starting error").range(tolerance / 10.0, 2.0 * peak);
        let mut chart = Chart::new(title, rounds, errors);
        for (index, (label, errors)) in curves.iter().enumerate() {
            // An error of 0 is drawn as a fall off the axis.
            let points = errors.iter().map(|&(round, error)| (round as f64, error.max(tolerance / 100.0)));
            chart.add(label, points, Style::nth(index));
        }
        let goal = [0.0, 1.0, longest].map(|round| (round, tolerance));
        chart.add("tolerance", goal, Style::line(MUTED, Dash::Dashed).with_width(1.0));
        chart
    };
    let charts = if longest <= WIDE_SPREAD * reach {
        vec![chart("", Axis::linear("round").range(0.0, 1.05 * longest.max(5.0)))]
    } else {
        vec![
            chart("the first rounds", Axis::linear("round").range(0.0, reach)),
            chart("all rounds", Axis::log("round")),
        ]
    };
    let legend = charts[0].series.clone();
    Picture::new(if charts.len() == 1 { ONE_CHART } else { FULL_PAGE }, move |page| {
        page.heading(&title, &subtitle);
        page.charts(&charts);
        page.legend(&legend);
    })
}
