//! Each method's worst-case error against the round.

use super::caption::short_name;
use crate::advice::{AveragingMethod, ComparedMethod, Comparison};
use crate::linalg::vector::largest;
use crate::views::canvas::{Axis, Chart, Dash, FULL_PAGE, MUTED, ONE_CHART, Picture, Style};

/// The first panel ends at this multiple of ADMM's rounds.
const QUICK_REACH: f64 = 1.6;
/// If the slowest method needs more than this many times that, a second panel has a logarithmic axis of rounds.
const WIDE_SPREAD: f64 = 2.0;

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
        let rounds_of = |wanted: &dyn Fn(AveragingMethod) -> bool| {
            largest(self.drawn().filter(|compared| wanted(compared.method)).map(|compared| compared.rounds as f64))
        };
        let reach = QUICK_REACH * rounds_of(&|method| method == AveragingMethod::Admm).max(3.0);
        let charts = if rounds_of(&|_| true) <= WIDE_SPREAD * reach {
            vec![self.chart("", Axis::linear("round").range(0.0, 1.05 * rounds_of(&|_| true).max(5.0)))]
        } else {
            let first = self.chart("the first rounds", Axis::linear("round").range(0.0, reach));
            vec![first, self.chart("all rounds", Axis::log("round"))]
        };
        let (title, subtitle) = (format!("Worst-case error on {}", short_name(&self.graph)), self.verdict());
        let legend = charts[0].series.clone();
        Picture::new(if charts.len() == 1 { ONE_CHART } else { FULL_PAGE }, move |page| {
            page.heading(&title, &subtitle);
            page.charts(&charts);
            page.legend(&legend);
        })
    }

    /// A user's matrix that reaches no mean has no curve.
    fn drawn(&self) -> impl Iterator<Item = &ComparedMethod> {
        self.methods.iter().filter(|compared| !compared.worst_errors.is_empty())
    }

    fn chart(&self, title: &str, rounds: Axis) -> Chart {
        let peak = largest(self.drawn().flat_map(|compared| &compared.worst_errors).map(|&(_, error)| error));
        let errors = Axis::log("error, as a share of the starting error").range(self.tolerance / 10.0, 2.0 * peak);
        let mut chart = Chart::new(title, rounds, errors);
        for (index, compared) in self.drawn().enumerate() {
            // An error of 0 is drawn as a fall off the axis.
            let points =
                compared.worst_errors.iter().map(|&(round, error)| (round as f64, error.max(self.tolerance / 100.0)));
            chart.add(format!("{}: {}", compared.method, self.count(compared.rounds)), points, Style::nth(index));
        }
        let last = largest(self.drawn().map(|compared| compared.rounds as f64));
        let goal = [0.0, 1.0, last].map(|round| (round, self.tolerance));
        chart.add("tolerance", goal, Style::line(MUTED, Dash::Dashed).with_width(1.0));
        chart
    }
}
