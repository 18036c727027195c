//! Error against round.

use super::caption::short_name;
use crate::linalg::vector::largest;
use crate::simulation::{Algorithm, Ending, Run, Simulation};
use crate::support::text::{counted, grouped, rate, significant};
use crate::views::canvas::{Axis, Chart, Dash, FULL_PAGE, ONE_CHART, Picture, Point, Series, Style, tint, typeset};

/// On one linear axis, a run this many times shorter than another would be a vertical line.
const WIDE_SPREAD: f64 = 20.0;
/// A logarithmic axis of rounds starts this factor before the shortest run ends. Earlier, all runs look alike.
const LEAD_IN: f64 = 50.0;
/// The axis ends this far above the greatest starting error, and this far below the tolerance.
const HEADROOM: f64 = 1e3;
/// Runs that end within this top share of the error axis overlap there, so they get a panel with a finer scale.
const TOP_EDGE: f64 = 0.2;
/// A run swings if its error, on a logarithmic axis, travels this many times as far as it falls.
const SWINGING: f64 = 3.0;
/// A predicted slope is straight only on a linear axis of rounds, so it is drawn through this many points.
const SLOPE_POINTS: u32 = 200;

impl Simulation {
    /// Draws each run's error against the round, and each predicted rate as a dashed slope. Where the runs differ
    /// widely in length, one panel shows the quick ones and another shows all on a logarithmic axis. Runs that made
    /// little progress get a panel with a finer scale.
    ///
    /// ```
    /// let simulation = eigenlift::simulation::simulate(&eigenlift::Graph::family("house", 0)?, &Default::default())?;
    /// assert!(simulation.plot().svg().contains("ADMM"));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn plot(&self) -> Picture {
        let tuned =
            self.runs.iter().find_map(|run| run.tuned).map(|tuned| format!("; tuned by {}", tuned.search.describe()));
        let mut note = format!("problem: {}{}", self.problem.describe(), tuned.unwrap_or_default());
        if self.runs.len() <= 3 {
            note.extend(self.runs.iter().map(|run| format!("; {}: {}", run.algorithm.title(), parameters(run))));
        }
        self.plot_under(format!("Convergence on {}", short_name(&self.graph)), typeset(&note))
    }

    pub(crate) fn plot_under(&self, title: String, subtitle: String) -> Picture {
        let mut runs: Vec<&Run> = self.runs.iter().collect();
        let rank = |run: &Run| (!run.converged, if run.converged { run.rounds as f64 } else { run.final_error });
        runs.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
        let charts = self.panels(&runs);
        let mut legend: Vec<Series> =
            runs.iter().map(|run| Series::new(outcome(run), [], style_of(run.algorithm))).collect();
        legend.extend(runs.iter().filter_map(|run| self.prediction(run)));
        let note = if runs.iter().any(|run| swings(run)) { SWINGS } else { "" };
        Picture::new(if charts.len() == 1 { ONE_CHART } else { FULL_PAGE }, move |page| {
            page.heading(&title, &subtitle);
            page.charts(&charts);
            page.legend(&legend);
            page.note(note);
        })
    }

    /// Among many runs, only those of the paper's two iterations get their predicted slopes, or the picture is too crowded.
    fn prediction(&self, run: &Run) -> Option<Series> {
        let is_drawn = self.runs.len() <= 4 || matches!(run.algorithm, Algorithm::Gd | Algorithm::Admm3);
        let predicted = run.predicted_rate.filter(|_| is_drawn)?;
        let label = format!("{}, predicted rate {}", run.algorithm.title(), rate(predicted));
        Some(predicted_slope(label, run, predicted, style_of(run.algorithm)))
    }

    fn panels(&self, runs: &[&Run]) -> Vec<Chart> {
        let edge = self.error_range(runs).map_or(f64::INFINITY, |(bottom, top)| top * (bottom / top).powf(TOP_EDGE));
        let stays_high = |run: &&Run| matches!(run.ending, Ending::Capped | Ending::Stalled) && run.final_error > edge;
        let (mut slow, mut moving): (Vec<&Run>, Vec<&Run>) = runs.iter().copied().partition(stays_high);
        // One curve along the top is easy to read.
        if slow.len() < 2 || moving.is_empty() {
            (slow, moving) = (Vec::new(), runs.to_vec());
        }
        let length = |run: &&Run| run.rounds.max(5) as f64;
        let finite = || moving.iter().copied().filter(|run| run.ending != Ending::Diverged);
        let reach = WIDE_SPREAD * finite().map(|run| length(&run)).fold(f64::INFINITY, f64::min);
        let quick: Vec<&Run> = finite().filter(|run| length(run) <= reach).collect();
        let is_spread = quick.len() < finite().count();
        let span = ((reach / WIDE_SPREAD / LEAD_IN).max(1.0), 1.4 * largest(moving.iter().map(length)));
        let rounds = if is_spread { Axis::log("round").range(span.0, span.1) } else { Axis::linear("round") };
        match (slow.is_empty(), is_spread) {
            (true, false) => vec![self.chart_of(runs, "", rounds)],
            (true, true) => vec![
                self.chart_of(&quick, "the quickest runs", Axis::linear("round")),
                self.chart_of(runs, "all runs", rounds),
            ],
            (false, _) => vec![
                self.chart_of(&moving, "the faster runs", rounds),
                self.chart_of(&slow, "the slower runs, on a finer scale", Axis::linear("round")),
            ],
        }
    }

    /// All runs in one chart.
    pub(crate) fn error_chart(&self, title: &str, rounds: Axis) -> Chart {
        self.chart_of(&self.runs.iter().collect::<Vec<_>>(), title, rounds)
    }

    fn chart_of(&self, runs: &[&Run], title: &str, rounds: Axis) -> Chart {
        let mut errors = Axis::log(self.problem.error_name());
        if let Some((bottom, top)) = self.error_range(runs) {
            let margin = (top / bottom).powf(0.04);
            errors = errors.range(bottom / margin, top * margin);
        }
        let mut chart = Chart::new(title, rounds, errors);
        for run in runs.iter().filter(|run| swings(run)) {
            let pale = Style::line(tint(style_of(run.algorithm).colour, 0.3), Dash::Solid).with_width(0.6);
            chart.add("", error_curve(run), pale);
        }
        for run in runs.iter().rev() {
            chart.series.extend(self.prediction(run));
            chart.add(run.algorithm.title(), main_curve(run), style_of(run.algorithm));
        }
        chart
    }

    /// The least and the greatest error worth showing.
    fn error_range(&self, runs: &[&Run]) -> Option<(f64, f64)> {
        let curves: Vec<Vec<Point>> = runs.iter().map(|run| main_curve(run)).collect();
        let errors = || curves.iter().flatten().map(|point| point.1).filter(|&error| error > f64::MIN_POSITIVE);
        let start = largest(runs.iter().map(|run| run.starting_error()));
        let bottom =
            errors().reduce(f64::min)?.max(self.problem.tolerance_from(start) / HEADROOM).min(largest(errors()));
        Some((bottom, largest(errors()).min(start.max(bottom) * HEADROOM)))
    }
}

/// What a picture says if one of its runs `swings`.
pub(crate) const SWINGS: &str = "Where the error swings, it is drawn pale, under a line through its peaks.";

pub(crate) fn swings(run: &Run) -> bool {
    let heights: Vec<f64> = error_curve(run).map(|(_, error)| error.ln()).collect();
    let travel: f64 = heights.array_windows().map(|[before, after]| (after - before).abs()).sum();
    let fall = heights.first().zip(heights.last()).map_or(0.0, |(first, last)| first - last);
    fall > 0.0 && travel > SWINGING * fall
}

/// The line that stands for a run.
fn main_curve(run: &Run) -> Vec<Point> {
    if swings(run) { upper_envelope(run) } else { error_curve(run).collect() }
}

/// The points that no later error exceeds.
fn upper_envelope(run: &Run) -> Vec<Point> {
    let mut peaks: Vec<Point> = Vec::new();
    for point in error_curve(run) {
        while peaks.len() > 1 && peaks.last().is_some_and(|peak| peak.1 < point.1) {
            peaks.pop();
        }
        peaks.push(point);
    }
    peaks
}

/// The algorithm and how its run ended.
fn outcome(run: &Run) -> String {
    let (name, rounds) = (run.algorithm.title(), grouped(run.rounds));
    typeset(&match run.ending {
        Ending::Converged => format!("{name}: {}", counted(rounds, "round")),
        Ending::Capped => format!("{name}: {} at round {rounds}", significant(run.final_error, 2)),
        ending => format!("{name}: {ending} at round {rounds}"),
    })
}

/// The parameters with their Greek letters.
fn parameters(run: &Run) -> String {
    const LETTERS: [(&str, &str); 7] =
        [("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("theta", "θ"), ("eta", "η"), ("mu", "μ"), ("rho", "ρ")];
    let listed = run.describe_parameters().replace(' ', ", ").replace('=', " = ");
    LETTERS.into_iter().fold(listed, |text, (name, letter)| text.replace(name, letter))
}

/// An algorithm looks the same in every picture.
pub(crate) fn style_of(algorithm: Algorithm) -> Style {
    use Algorithm::{Admm1, Admm2, Admm3, Gd, Msda1, Msda2, Msda3, Pdmm, Xfilter};
    let order = [Admm3, Gd, Admm1, Pdmm, Msda1, Msda2, Msda3, Admm2, Xfilter];
    let mut others = Algorithm::deployed(true).into_iter().filter(|other| !other.is_of_paper());
    // The others take the looks of the algorithms on agents, which seldom share a picture with them.
    let place = order
        .iter()
        .position(|&listed| listed == algorithm)
        .or_else(|| Some(2 + others.position(|other| other == algorithm)?));
    Style::nth(place.unwrap_or(0))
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
