//! Figure 5: how the rounds of tuned GD and ADMM grow with the size of a ring of sensors.

use rayon::prelude::*;

use super::figure::Figure;
use super::markdown;
use super::options::Options;
use crate::graph::Graph;
use crate::linalg::vector::fitted_slope;
use crate::simulation::{self, Algorithm, Problem, Search, Simulation, simulate};
use crate::support::error::Result;
use crate::support::random::{random_vector, seeded};
use crate::views::canvas::{Axis, Chart, Dash, ONE_CHART, Picture, Point, Style, typeset};
use crate::views::plot::convergence::style_of;

/// Each algorithm, with the power of n by which the paper says that its rounds grow, and how that is written.
const PAPER: [(Algorithm, f64, &str); 2] = [(Algorithm::Gd, 2.0, "n²"), (Algorithm::Admm3, 1.0, "n")];
/// On a ring with an even number n of sensors, the minimum of the objective f is n times this.
const OPTIMUM_PER_NODE: f64 = 31.0 / 256.0;
/// Small enough that the slowest mode decides the rounds, and still well above the rounding of f.
const TOLERANCE: f64 = 1e-12;

pub(super) fn draw(options: &Options) -> Result<Figure> {
    let sizes: &[usize] = options.either(&[10, 20, 40], &[10, 14, 20, 28, 40, 56, 80, 112, 160]);
    let simulations: Vec<Simulation> = sizes.par_iter().map(|&size| tune(size, options)).collect::<Result<_>>()?;
    let mut chart = Chart::new(
        "",
        Axis::log("nodes, n"),
        Axis::log(typeset(&format!("rounds to bring f within {TOLERANCE:e} of its minimum"))),
    );
    let mut growth = Vec::new();
    for (index, (algorithm, power, name)) in PAPER.into_iter().enumerate() {
        let finished = simulations.iter().filter(|simulation| simulation.runs[index].converged);
        let points: Vec<Point> =
            finished.map(|simulation| (simulation.graph.nodes as f64, simulation.runs[index].rounds as f64)).collect();
        let (slope, style) =
            (fitted_slope(points.iter().map(|(n, rounds)| (n.ln(), rounds.ln()))), style_of(algorithm));
        let guide: Vec<Point> = points.iter().map(|&(n, _)| (n, points[0].1 * (n / points[0].0).powf(power))).collect();
        chart.add(format!("{}, fitted slope {slope:.2}", algorithm.title()), points, style);
        chart.add(format!("the paper's {name}"), guide, Style::line(style.colour, Dash::Dashed).with_width(1.1));
        growth.push(format!("n^{slope:.2} for {}", algorithm.title()));
    }
    let note =
        format!("problem: {}, d = 1; each point tuned by Bayesian optimisation", simulations[0].problem.describe());
    let picture = Picture::new(ONE_CHART, move |page| {
        page.heading("Rounds against the size of a ring of sensors", &note);
        page.charts(std::slice::from_ref(&chart));
        page.legend(&chart.series);
    });
    let rows = simulations.iter().map(|simulation| {
        let cells = simulation.runs.iter().flat_map(|run| [markdown::parameters(run), markdown::rounds(run)]);
        std::iter::once(simulation.graph.nodes.to_string()).chain(cells).collect()
    });
    let table = markdown::table(&["Nodes", "GD", "Rounds", "ADMM", "Rounds"], rows);
    let numbers = format!(
        "Rounds to bring f within {TOLERANCE:e} of 31n/256. They grow as {}.\n\n{table}",
        growth.join(", and ")
    );
    Ok(Figure { picture, numbers })
}

fn tune(size: usize, options: &Options) -> Result<Simulation> {
    // The default start is periodic, so on a long ring it barely excites the slowest mode. Here x is 1.5 and 0.5 in
    // turn, and y is random.
    let heights = random_vector(&mut seeded(options.seed), size);
    let zigzag = heights.iter().enumerate().flat_map(|(node, height)| [[1.5, 0.5][node % 2], 1.0 + height / 8.0]);
    let tuning = simulation::Options {
        start: Some(zigzag.collect()),
        tolerance: Some(TOLERANCE),
        optimum: Some(OPTIMUM_PER_NODE * size as f64),
        ..options.tuning(Problem::Sensors, &PAPER.map(|(algorithm, ..)| algorithm), Search::Bayes)
    };
    simulate(&Graph::family(&format!("ring:{size}"), 0)?, &tuning)
}
