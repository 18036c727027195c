//! Figure 4: the algorithms that can localise sensors, on three kinds of graph.

use rayon::prelude::*;

use super::figure::Figure;
use super::markdown;
use super::options::Options;
use crate::graph::{Graph, RawGraph, erdos_renyi};
use crate::simulation::{self, Problem, Search, Simulation, simulate};
use crate::support::error::Result;
use crate::support::text::significant;
use crate::views::canvas::{Axis, Chart, FULL_PAGE, Grid, Picture};
use crate::views::plot::convergence::{SWINGS, swings};

const TITLES: [&str; 3] = ["Erdős–Rényi, p = 3 ln(n)/n", "k-hop ring, k = ⌈ln n⌉", "ring"];

pub(super) fn draw(options: &Options) -> Result<Figure> {
    let (nodes, rounds) = options.either((10, 4000), (20, 40_000));
    let tuning = simulation::Options { rounds: Some(rounds), ..options.tuning(Problem::Sensors, &[], Search::Grid) };
    let simulations: Vec<Simulation> =
        graphs(nodes, options.seed)?.par_iter().map(|graph| simulate(graph, &tuning)).collect::<Result<_>>()?;
    let panels = || TITLES.iter().zip(&simulations);
    let charts: Vec<Chart> =
        panels().map(|(title, simulation)| simulation.error_chart(title, Axis::log("round"))).collect();
    let note = if simulations.iter().flat_map(|simulation| &simulation.runs).any(swings) { SWINGS } else { "" };
    let picture = Picture::new(FULL_PAGE, move |page| {
        let subtitle = "problem: sensors, p = 2, q = 2, regulariser of weight 1, d = 1; each tuned by grid search";
        page.heading(&format!("Sensor localisation with {nodes} nodes"), subtitle);
        page.arrange(&charts, Grid::three_across(page), |_, _| {});
        page.legend(charts.iter().flat_map(|chart| chart.series.iter().rev()));
        page.note(note);
    });
    let rows = panels().flat_map(|(title, simulation)| {
        simulation.runs.iter().map(move |run| {
            let limit = run.limit.map(|f| significant(f, 8)).unwrap_or_default();
            let family = title.split(',').take(1).collect();
            vec![family, run.algorithm.title(), markdown::parameters(run), limit, markdown::rounds(run)]
        })
    });
    let table = markdown::table(&["Graph", "Algorithm", "Parameters", "Limit of f", "Rounds"], rows);
    let tolerance = simulations[0].problem.tolerance;
    Ok(Figure {
        picture,
        numbers: format!("Rounds to bring f within {tolerance:e} of its limit, with {nodes} nodes.\n\n{table}"),
    })
}

fn graphs(nodes: u32, seed: u64) -> Result<[Graph; 3]> {
    let mut random = RawGraph::numbered("a random graph", nodes as usize, 0)?;
    random.edges = erdos_renyi(nodes, 3.0 * f64::from(nodes).ln() / f64::from(nodes), seed)?;
    let family = |name: &str| Graph::family(&format!("{name}:{nodes}"), seed);
    Ok([random.into_graph(true)?, family("khop")?, family("ring")?])
}
