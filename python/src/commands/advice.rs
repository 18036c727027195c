//! `compare` and `improve`.

use eigenlift::{Analysis, CompareOptions, ImproveOptions, ReadOptions, read_candidates};

use crate::failure::Result;
use crate::graph::pairs;
use crate::keywords::Keywords;
use crate::outcome::{Outcome, write_picture};
use crate::value::Value;

pub fn compare(keywords: &Keywords) -> Result<Outcome> {
    let (graph, mut options) = (keywords.graph()?, CompareOptions::default());
    options.tolerance = keywords.number("tolerance")?.unwrap_or(options.tolerance);
    options.matrices = keywords.matrices(&ReadOptions::default())?;
    let comparison = Analysis::with_settings(&graph, &keywords.settings()?)?.compare(&options)?;
    let outcome = Outcome::of(&comparison, graph.messages())?.judged(comparison.converged, &comparison.warnings);
    Ok(outcome.with_views(move |format, keywords, out| match format {
        "csv" => Ok(comparison.write_csv(out)?),
        _ => write_picture(comparison.plot(), format, keywords, out),
    }))
}

pub fn improve(keywords: &Keywords) -> Result<Outcome> {
    let (graph, mut options) = (keywords.graph()?, ImproveOptions::default());
    (options.links, options.penalties) = (keywords.count("links")?, keywords.number("penalties")?);
    options.tolerance = keywords.number("tolerance")?.unwrap_or(options.tolerance);
    options.candidates = match keywords.get("candidates") {
        Some(Value::Indices(nodes)) => Some(pairs(nodes)),
        _ => keywords.path("candidates")?.map(|path| read_candidates(path, &graph)).transpose()?,
    };
    let improvement = Analysis::with_settings(&graph, &keywords.settings()?)?.improve(&options)?;
    let mut outcome = Outcome::of(&improvement, graph.messages())?.judged(improvement.converged, &improvement.warnings);
    outcome.add_indices("links", improvement.link_nodes.iter().flat_map(|&(i, j)| [i, j]));
    Ok(Outcome { graph: Some(improvement.improved), ..outcome })
}
