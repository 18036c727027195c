//! `compare`, `bottlenecks` and `improve`.

use eigenlift::{BottleneckOptions, CompareOptions, ImproveOptions, ReadOptions, read_candidates};

use crate::failure::Result;
use crate::graph::{Graph, pairs};
use crate::keywords::Keywords;
use crate::outcome::Outcome;
use crate::value::Value;

pub fn compare(keywords: &Keywords) -> Result<Outcome> {
    let (graph, mut options) = (keywords.graph()?, CompareOptions::default());
    if let Some(under) = keywords.method(&graph, &["matrix"])? {
        let comparison = keywords.analysis(&graph)?.compare_methods(&under)?;
        return Ok(Outcome::of(&comparison, keywords)?
            .judged(comparison.converged, &comparison.warnings)
            .with_output(comparison));
    }
    options.tolerance = keywords.number("tolerance")?.unwrap_or(options.tolerance);
    options.matrices = keywords.matrices(&ReadOptions::default())?;
    let comparison = keywords.analysis(&graph)?.compare(&options)?;
    Ok(Outcome::of(&comparison, keywords)?.judged(comparison.converged, &comparison.warnings).with_output(comparison))
}

pub fn bottlenecks(keywords: &Keywords) -> Result<Outcome> {
    let (graph, mut options) = (keywords.graph()?, BottleneckOptions::default());
    options.top = keywords.count("top")?.unwrap_or(options.top);
    options.tolerance = keywords.number("tolerance")?.unwrap_or(options.tolerance);
    options.positions = keywords.positions(&graph)?;
    let found = keywords.analysis(&graph)?.bottlenecks(&options)?;
    Ok(Outcome::of(&found, keywords)?.judged(found.converged, &found.warnings).with_output(found))
}

pub fn improve(keywords: &Keywords) -> Result<Outcome> {
    let (graph, mut options) = (keywords.graph()?, ImproveOptions::default());
    (options.links, options.penalties) = (keywords.count("links")?, keywords.number("penalties")?);
    options.tolerance = keywords.number("tolerance")?.unwrap_or(options.tolerance);
    options.candidates = match keywords.get("candidates") {
        Some(Value::Indices(nodes)) => Some(pairs(nodes)),
        _ => keywords.path("candidates")?.map(|path| read_candidates(path, &graph)).transpose()?,
    };
    (options.positions, options.range) = (keywords.positions(&graph)?, keywords.number("range")?);
    let improvement = keywords.analysis(&graph)?.improve(&options)?;
    let mut outcome = Outcome::of(&improvement, keywords)?.judged(improvement.converged, &improvement.warnings);
    outcome.add_indices("links", improvement.link_nodes.iter().flat_map(|&(i, j)| [i, j]));
    Ok(Outcome { graph: Some(Graph(improvement.improved.clone())), ..outcome }.with_output(improvement))
}
