//! Error against round.

use crate::linalg::vector::largest;
use crate::simulation::{Algorithm, Ending, Run, Simulation};
use crate::support::text::{grouped, rate};
use crate::views::canvas::{Axis, Chart, Dash, Picture, Point, Series, Style};

/// On one linear axis, a run this many times shorter than another would be a vertical line.
const WIDE_SPREAD: f64 = 20.0;
/// The axis ends this far above the greatest starting error, and this far below the tolerance.
const HEADROOM: f64 = 1e3;
/// A predicted slope is straight only on a linear axis of rounds, so it is drawn through this many points.
const SLOPE_POINTS: u32 = 200;

impl Simulation {
    /// Draws each run's error against the round, and each predicted rate as a dashed slope. Where the runs differ
    /// widely in length, one panel shows the quick ones and another shows all on a logarithmic axis.
    ///
    /// ```
    /// let simulation = eigenlift::simulation::simulate(&eigenlift::Graph::family("house", 0)?, &Default::default())?;
    /// assert!(simulation.plot().svg().contains("ADMM3"));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn plot(&self) -> Picture {
        let tuned =
            self.runs.iter().find_map(|run| run.tuned).map(|tuned| format!("; tuned by {}", tuned.search.describe()));
        let mut note = format!("problem: {}{}", self.problem.describe(), tuned.unwrap_or_default());
        if self.runs.len() <= 3 {
            note.extend(
                self.runs.iter().map(|run| format!("; {}: {}", run.algorithm.title(), run.describe_parameters())),
            );
        }
        self.plot_under(&format!("Convergence on {}", self.graph.input.name), &note)
    }

    pub(crate) fn plot_under(&self, title: &str, note: &str) -> Picture {
        let lengths =
            || self.runs.iter().filter(|run| run.ending != Ending::Diverged).map(|run| run.rounds.max(5) as f64);
        let reach = WIDE_SPREAD * lengths().fold(f64::INFINITY, f64::min);
        let charts = if largest(lengths()) <= reach {
            vec![self.error_chart("", Axis::linear("round"))]
        } else {
            let quick = 1.05 * largest(lengths().filter(|&length| length <= reach));
            vec![
                self.error_chart("the first rounds", Axis::linear("round").range(0.0, quick)),
                self.error_chart("all rounds", Axis::log("round")),
            ]
        };
        let width = if charts.len() == 1 { 720 } else { 1000 };
        Picture::draw(width, 500, |panel| Chart::draw_row(&charts, panel.heading(title, note)))
    }

    pub(crate) fn error_chart(&self, title: &str, rounds: Axis) -> Chart {
        let errors = || self.runs.iter().flat_map(Run::samples).map(|sample| sample.error).filter(|&error| error > 0.0);
        let mut axis = Axis::log(self.problem.error_name());
        if let Some(least) = errors().reduce(f64::min) {
            let start = largest(self.runs.iter().map(Run::starting_error));
            let bottom = least.max(self.problem.tolerance_from(start) / HEADROOM).min(largest(errors()));
            let start = start.max(bottom);
            axis = axis.range(bottom / 2.0, 2.0 * largest(errors()).min(start * HEADROOM));
        }
        let mut chart = Chart::new(title, rounds, axis);
        for run in &self.runs {
            let (style, name) = (style_of(run.algorithm), run.algorithm.title());
            let label = match run.ending {
                Ending::Diverged | Ending::Stalled => {
                    format!("{name}, {} at round {}", run.ending, grouped(run.rounds))
                }
                _ => name.clone(),
            };
            chart.add(label, error_curve(run), style);
            chart.series.extend(run.predicted_rate.map(|predicted| {
                predicted_slope(format!("{name}, predicted rate {}", rate(predicted)), run, predicted, style)
            }));
        }
        chart
    }
}

/// An algorithm looks the same in every picture.
pub(crate) fn style_of(algorithm: Algorithm) -> Style {
    use Algorithm::{Admm1, Admm2, Admm3, Gd, Msda1, Msda2, Msda3, Pdmm, Xfilter};
    let order = [Admm3, Gd, Admm1, Pdmm, Msda1, Msda2, Msda3, Admm2, Xfilter];
    Style::nth(order.iter().position(|&listed| listed == algorithm).unwrap_or(order.len()))
}

/// One point for each iteration. An error of 0 is drawn as a fall off the axis.
pub(crate) fn error_curve(run: &Run) -> impl Iterator<Item = Point> {
    let samples = run.samples().filter(|sample| sample.round.is_multiple_of(run.rounds_per_iteration));
    samples.map(|sample| (sample.round as f64, sample.error.max(f64::MIN_POSITIVE)))
}

/// The starting error times `rate` to the power of the round, for as long as the run lasted.
pub(crate) fn predicted_slope(label: String, run: &Run, rate: f64, style: Style) -> Series {
    let start = run.errors.first().copied().unwrap_or(0.0);
    let rounds =
        (0..=SLOPE_POINTS).map(|k| (run.rounds as f64 + 1.0).powf(f64::from(k) / f64::from(SLOPE_POINTS)) - 1.0);
    let points = rounds.filter(|&round| round == 0.0 || round >= 1.0).map(|round| (round, start * rate.powf(round)));
    Series::new(label, points, Style::line(style.colour, Dash::Dashed).with_width(1.1))
}
