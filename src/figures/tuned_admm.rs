//! Figure 2: ADMM tuned by search, against the slope that the paper's Table I predicts.

use std::f64::consts::TAU;

use rand::RngExt;
use rayon::prelude::*;

use super::figure::Figure;
use super::markdown;
use super::options::Options;
use crate::graph::Graph;
use crate::simulation::{self, Algorithm, Problem, Run, Search, simulate};
use crate::support::error::Result;
use crate::support::random::seeded;
use crate::support::text::rate;
use crate::views::canvas::{Axis, Chart, Dash, FULL_PAGE, Grid, MUTED, Picture, Style};
use crate::views::plot::convergence::{error_curve, predicted_slope};

const TOLERANCE: f64 = 1e-12;
/// Each panel's title and graphs.
const PANELS: [(&str, [&str; 3]); 3] = [
    ("ring", ["ring:36", "ring:64", "ring:144"]),
    ("k-hop ring, k = ⌈ln n⌉", ["khop:36", "khop:64", "khop:144"]),
    ("periodic grid", ["torus:6x6", "torus:8x8", "torus:12x12"]),
];

/// ADMM's two runs on one graph.
struct TwoRuns {
    graph: Graph,
    /// With the parameters of Table I.
    table: Run,
    /// With those that the search found.
    searched: Run,
}

pub(super) fn draw(options: &Options) -> Result<Figure> {
    let graphs = PANELS.par_iter().flat_map(|(_, graphs)| graphs);
    let comparisons: Vec<TwoRuns> = graphs.map(|name| compare(name, options)).collect::<Result<_>>()?;
    let charts: Vec<Chart> =
        PANELS.iter().zip(comparisons.chunks(3)).map(|((title, _), sizes)| chart(title, sizes)).collect();
    let picture = Picture::new(FULL_PAGE, move |page| {
        let note =
            "canonical problem, no regulariser; ADMM tuned by Bayesian optimisation, from the start 1 + 0.01·N(0, 1)";
        page.heading("Tuned ADMM against the predicted rate", note);
        page.arrange(&charts, Grid::three_across(page), |_, _| {});
        page.legend(charts.iter().flat_map(|chart| &chart.series));
    });
    let header =
        ["Graph", "Table's parameters", "Predicted rate", "Rounds", "Searched parameters", "Observed rate", "Rounds"];
    let rows = comparisons.iter().map(|TwoRuns { graph, table, searched }| {
        let cells = |run: &Run, shown: Option<f64>| {
            [markdown::parameters(run), shown.map(rate).unwrap_or_default(), markdown::rounds(run)]
        };
        [
            &[format!("`{}`", graph.name())][..],
            &cells(table, table.predicted_rate),
            &cells(searched, searched.observed_rate),
        ]
        .concat()
    });
    Ok(Figure {
        picture,
        numbers: format!("Rounds to an error of {TOLERANCE:e}.\n\n{}", markdown::table(&header, rows)),
    })
}

fn compare(name: &str, options: &Options) -> Result<TwoRuns> {
    let (graph, mut random) = (Graph::family(name, 0)?, seeded(options.seed));
    // A standard normal number, by the Box–Muller transform.
    let mut normal = || (-2.0 * (-random.random::<f64>()).ln_1p()).sqrt() * (TAU * random.random::<f64>()).cos();
    let tuning = simulation::Options {
        start: Some((0..graph.node_count()).map(|_| 1.0 + 0.01 * normal()).collect()),
        tolerance: Some(TOLERANCE),
        ..options.tuning(Problem::Canonical, &[Algorithm::Admm3], Search::Bayes)
    };
    let searched = simulate(&graph, &tuning)?.runs.remove(0);
    let table = simulate(&graph, &simulation::Options { search: None, trials: None, ..tuning })?.runs.remove(0);
    Ok(TwoRuns { graph, table, searched })
}

fn chart(title: &str, sizes: &[TwoRuns]) -> Chart {
    let mut chart =
        Chart::new(title, Axis::linear("round"), Axis::log("distance from the limit").range(TOLERANCE / 2.0, 0.5));
    for (index, TwoRuns { graph, table, searched }) in sizes.iter().enumerate() {
        let style = Style::nth(index);
        chart.add(format!("n = {}", graph.node_count()), error_curve(searched), style);
        chart.series.extend(table.predicted_rate.map(|rate| predicted_slope(String::new(), table, rate, style)));
    }
    chart.add("predicted slope, log τ*", [], Style::line(MUTED, Dash::Dashed).with_width(1.1));
    chart
}
