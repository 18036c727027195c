//! What the public results cannot show: that rounds allocate nothing.

use super::plan::Plan;
use super::runner::Runner;
use super::{Options, Problem, start};
use crate::graph::Graph;
use crate::methods::{Coupling, Model, Scales};
use crate::spectrum::{GraphSpectra, Solver};

/// The longer run passes the round at which the record starts to thin.
fn assert_rounds_allocate_nothing<C: Coupling>(model: &Model<C>, options: &Options) {
    for algorithm in Plan::new(model, options).unwrap().algorithms {
        let defaults = algorithm.method().defaults(model).unwrap();
        let allocations = [20_000, 10_100].map(|cap| {
            let runner =
                Runner { model, options, problem: options.summary(model.graph), algorithm, cap, stage: Some("rounds") };
            let nodes = &mut *algorithm.method().start(model, &defaults, &model.start).unwrap();
            let stepping = allocation_counter::measure(|| nodes.step());
            assert_eq!(stepping.count_total, 0, "{algorithm}");
            let running = allocation_counter::measure(|| match model.is_sensors() {
                true => drop(runner.toward_value(nodes, 0.0)),
                false => drop(runner.toward_point(nodes, &model.values)),
            });
            running.count_total
        });
        assert!(allocations[0] == allocations[1] && allocations[0] <= 4, "{algorithm}: {allocations:?}");
    }
}

#[test]
fn rounds_allocate_nothing() {
    let spectra = GraphSpectra::new(&Graph::family("path:5", 0).unwrap(), Solver::Auto, 0, &Default::default());
    let (scales, mut options) =
        (Scales::new(&spectra, Solver::Auto), Options { delta: Some(1.0), ..Options::default() });
    assert_rounds_allocate_nothing(&start::quadratic(&scales, &options).unwrap(), &options);
    let lossy = Options { loss: Some(0.1), ..Options::default() };
    assert_rounds_allocate_nothing(&start::quadratic(&scales, &lossy).unwrap(), &lossy);
    options.problem = Problem::Sensors;
    assert_rounds_allocate_nothing(&start::sensors(&scales, &options).unwrap(), &options);
}
