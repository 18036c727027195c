//! `simulate`.

use std::path::PathBuf;

use eigenlift::simulation::{self, Options, Parameter, Search, read_distances, read_values};
use eigenlift::{Costs, Graph, Remedy};

use crate::failure::Result;
use crate::keywords::Keywords;
use crate::outcome::{Outcome, write};
use crate::value::Value;

pub fn simulate(keywords: &Keywords) -> Result<Outcome> {
    let graph = keywords.graph()?;
    let simulation = simulation::simulate(&graph, &options(keywords, &graph)?)?;
    let warnings: Vec<_> = simulation.messages.iter().map(|message| message.worded(Remedy::keyword)).collect();
    let mut outcome = Outcome::of(&simulation, keywords)?.judged(simulation.eigenvalues_converged, &warnings);
    for (position, run) in simulation.runs.iter().enumerate() {
        outcome.add_numbers(format!("errors {position}"), run.errors.iter().copied());
        outcome.add_numbers(format!("solution {position}"), run.solution.iter().copied());
    }
    Ok(outcome.with_views(move |format, keywords, out| match format {
        "solution.csv" => Ok(simulation.write_solution(&graph, out)?),
        _ => write(&simulation, format, keywords, out),
    }))
}

fn options(keywords: &Keywords, graph: &Graph) -> Result<Options> {
    let (mut options, problem) = (Options::default(), keywords.parsed("problem")?.unwrap_or_default());
    (options.problem, options.algorithms) = (problem, keywords.each_parsed("algorithm")?);
    (options.rounds, options.trials) = (keywords.count("rounds")?, keywords.count("trials")?);
    options.tolerance = keywords.number("tolerance")?;
    options.relative_tolerance = keywords.number("relative_tolerance")?;
    (options.delta, options.epsilon) = (keywords.number("delta")?, keywords.number("epsilon")?);
    (options.p, options.q, options.optimum) = (keywords.count("p")?, keywords.count("q")?, keywords.number("optimum")?);
    (options.plain_mean, options.time_average) = (keywords.is_on("plain_mean")?, keywords.is_on("time_average")?);
    (options.seed, options.progress) = (keywords.seed()?, keywords.progress.clone());
    options.search = match keywords.get("tune") {
        Some(Value::Switch(on)) => on.then_some(Search::Bayes),
        _ => keywords.parsed("tune")?,
    };
    options.settings = keywords.parameter_settings(&[Parameter::Rho, Parameter::Gamma, Parameter::Alpha])?;
    options.loss = keywords.number("loss")?;
    let numbers = |name: &str, read: &dyn Fn(PathBuf) -> eigenlift::Result<Vec<f64>>| -> Result<_> {
        match keywords.get(name) {
            Some(Value::Numbers(numbers)) => Ok(Some(numbers.clone())),
            _ => Ok(keywords.path(name)?.map(read).transpose()?),
        }
    };
    options.values = numbers("values", &|path| read_values(path, graph, problem))?;
    options.start = numbers("start", &|path| read_values(path, graph, problem))?;
    (options.costs, options.values) =
        match keywords.costs_file().filter(|_| options.values.is_none() && options.start.is_none()) {
            Some(path) => Costs::read_with_values(path, graph).map(|(costs, values)| (Some(costs), values))?,
            None => (keywords.costs(graph)?, options.values),
        };
    options.distances = numbers("distances", &|path| read_distances(path, graph))?;
    Ok(options)
}
