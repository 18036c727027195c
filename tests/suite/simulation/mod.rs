//! `simulate` and `figures`.

mod command;
mod figures;
mod own_data;
mod rates;
mod reference;
mod tuning;
mod units;

use eigenlift::Graph;
use eigenlift::simulation::{Options, Problem, Run, simulate};

fn family(name: &str) -> Graph {
    Graph::family(name, 0).unwrap()
}

fn tailed_triangle() -> Graph {
    Graph::from_edges([(0, 1), (0, 2), (0, 3), (3, 4), (3, 5), (4, 5)]).unwrap()
}

/// `algorithm` is a name followed by any settings, as in `pdmm rho=1 alpha=0.5`.
fn options(problem: Problem, algorithm: &str) -> Options {
    let (mut options, mut words) = (Options::default(), algorithm.split(' '));
    options.problem = problem;
    options.algorithms = vec![words.next().unwrap().parse().unwrap()];
    options.settings = words.map(|setting| setting.parse().unwrap()).collect();
    options
}

fn run_with(graph: &Graph, problem: Problem, algorithm: &str, adjust: impl FnOnce(&mut Options)) -> Run {
    let mut options = options(problem, algorithm);
    adjust(&mut options);
    simulate(graph, &options).unwrap().runs.remove(0)
}

fn run_on(graph: &Graph, problem: Problem, algorithm: &str) -> Run {
    run_with(graph, problem, algorithm, |_| {})
}

fn exactly(rounds: u64) -> impl Fn(&mut Options) {
    move |options| (options.rounds, options.tolerance) = (Some(rounds), Some(0.0))
}
