//! `survey` and `sweep`, which take many graphs.

use eigenlift::survey::{Input, Options, Survey};
use eigenlift::{Remedy, SweepOptions, Wording};

use crate::failure::Result;
use crate::keywords::Keywords;
use crate::outcome::Outcome;
use crate::value::Value;

pub fn survey(keywords: &Keywords) -> Result<Outcome> {
    let (as_printed, mut skipped) = (keywords.is_on("as_printed")?, Vec::new());
    let survey = if keywords.is_on("merge")? {
        Survey::merge(&keywords.each("inputs", "surveys or their JSON files", Value::path)?)?
    } else {
        let inputs = keywords.each("inputs", "graphs or paths", |value| match value {
            Value::Edges(list) => Some(Input::Edges(list.clone())),
            other => other.path().map(Input::Path),
        })?;
        options(keywords)?
            .run_inputs(&inputs, keywords.file("rows")?, |error| skipped.push(error.worded(Remedy::keyword)))?
    };
    let passed = survey.skipped == 0 && if as_printed { survey.passed_as_printed() } else { survey.passed() };
    Ok(Outcome { passed, skipped, ..Outcome::of(&survey, keywords)? }
        .with_output(survey.document_with(Wording::Keywords)))
}

fn options(keywords: &Keywords) -> Result<Options> {
    let (mut options, claims) = (Options::default(), keywords.each_parsed("claim")?);
    if !claims.is_empty() {
        options.claims = claims;
    }
    options.examples = keywords.count("examples")?.unwrap_or(options.examples);
    options.listed = if keywords.is_on("listed")? { Options::MOST_LISTED } else { 0 };
    options.shard = keywords.parsed("shard")?;
    (options.reading, options.settings) = (keywords.reading()?, keywords.settings()?);
    options.settings.diagonal = keywords.diagonal(None)?;
    Ok(options)
}

/// The outcome has an array for each column of the sweep.
pub fn sweep(keywords: &Keywords) -> Result<Outcome> {
    let numbers = |name| {
        let read = |value: &Value| if let Value::Numbers(numbers) = value { Some(numbers.clone()) } else { None };
        keywords.read(name, "numbers", read).map(Option::unwrap_or_default)
    };
    let mut options = SweepOptions::default();
    (options.rho, options.gamma, options.tolerance) =
        (numbers("rho")?, numbers("gamma")?, keywords.number("tolerance")?);
    options.solver = keywords.parsed("solver")?.unwrap_or_default();
    (options.seed, options.progress) = (keywords.seed()?, keywords.progress.clone());
    let rows = eigenlift::sweep(&keywords.graphs("graphs")?, &options)?;
    let mut outcome = Outcome::default();
    outcome.add_indices("graph", rows.iter().map(|row| row.graph));
    outcome.add_indices("converged", rows.iter().map(|row| row.converged.into()));
    outcome.add_numbers("walk_gap", rows.iter().map(|row| row.walk_gap));
    outcome.add_numbers("rho", rows.iter().map(|row| row.rho));
    outcome.add_numbers("gamma", rows.iter().map(|row| row.gamma));
    outcome.add_numbers("rate", rows.iter().map(|row| 1.0 - row.gap));
    outcome.add_numbers("gap", rows.iter().map(|row| row.gap));
    outcome.add_numbers("rounds", rows.iter().map(|row| row.rounds.map_or(f64::INFINITY, |rounds| rounds as f64)));
    Ok(outcome)
}
