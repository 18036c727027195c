//! The problem that the options describe, with the default values and start where they give none.

use num_complex::Complex64;

use super::layout;
use super::options::Options;
use crate::methods::point::Point;
use crate::methods::{Costs, Coupling, Loss, Model, Quadratic, Ranging, Scales};
use crate::support::error::Result;

pub(super) fn quadratic<'a>(scales: &'a Scales, options: &Options) -> Result<Model<'a, Quadratic>> {
    let nodes = 0..scales.spectra.graph.node_count();
    let start = given_start(options).unwrap_or_else(|| nodes.map(|node| ((5 * node + 1) % 13) as f64 / 4.0).collect());
    model(scales, options, Quadratic, default_value, start)
}

pub(super) fn sensors<'a>(scales: &'a Scales, options: &Options) -> Result<Model<'a, Ranging>> {
    let graph = &scales.spectra.graph;
    let zigzag = |node: usize| Complex64::new([1.5, 0.5][node % 2], 1.0 + default_value(node) / 4.0);
    let start = match (given_start(options), &options.distances) {
        (Some(start), _) => start,
        (None, Some(distances)) => layout::from_distances(graph, distances, options.seed)?,
        (None, None) => (0..graph.node_count()).map(zigzag).collect(),
    };
    let distances = options.distances.clone().unwrap_or_else(|| vec![1.0; graph.edge_count()]);
    model(scales, options, Ranging { exponents: options.exponents(), distances }, |_| Complex64::new(1.0, 1.0), start)
}

fn default_value(node: usize) -> f64 {
    ((7 * node + 3) % 11) as f64 / 10.0
}

fn given_start<P: Point>(options: &Options) -> Option<Vec<P>> {
    options.start.as_deref().or(options.values.as_deref()).map(P::from_flat)
}

fn model<'a, C: Coupling>(
    scales: &'a Scales,
    options: &Options,
    coupling: C,
    default_value: fn(usize) -> C::Point,
    start: Vec<C::Point>,
) -> Result<Model<'a, C>> {
    let values =
        options.values.as_deref().map_or_else(|| (0..start.len()).map(default_value).collect(), C::Point::from_flat);
    let problem = options.summary(&scales.spectra.graph);
    let mut model = Model::new(scales, problem.name, coupling, problem.epsilon, [values, start]);
    (model.plain_mean, model.time_average) = (options.plain_mean, options.time_average);
    model.costs = options.costs.as_ref().unwrap_or(&Costs::Equal).curvatures(model.graph)?;
    model.loss = Loss::new(options.loss, options.seed)?;
    Ok(model)
}
