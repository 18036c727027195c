//! The one loop that steps any algorithm, counts its rounds and measures its error.

use std::ops::ControlFlow;

use super::options::Options;
use super::plan::round_work;
use super::problem::ProblemSummary;
use super::trace::Trace;
use crate::linalg::vector::norm;
use crate::methods::point::{Point, mean_of_copies, squared_distance};
use crate::methods::{Algorithm, Coupling, Model, Nodes};

/// Progress is reported after about this much work, a few hundredths of a second.
const REPORT_WORK: f64 = 3e7;

pub(super) struct Runner<'a, C: Coupling> {
    pub model: &'a Model<'a, C>,
    pub options: &'a Options,
    pub problem: ProblemSummary,
    pub algorithm: Algorithm,
    pub cap: u64,
    /// The name under which rounds are reported as progress, if they are.
    pub stage: Option<&'a str>,
}

impl<C: Coupling> Runner<'_, C> {
    /// Shows `observe` the estimates at round 0 and after each step, until it breaks or no whole step fits the cap.
    pub(super) fn drive(
        &self,
        nodes: &mut dyn Nodes<C::Point>,
        mut observe: impl FnMut(u64, &[C::Point]) -> ControlFlow<()>,
    ) {
        let (graph, options) = (self.model.graph, self.options);
        let (cost, report_every) =
            (nodes.rounds_per_step(), (REPORT_WORK / round_work(self.algorithm, graph, options)) as u64);
        let (mut round, mut reported) = (0, 0);
        while observe(round, nodes.estimates()).is_continue() && cost <= self.cap - round {
            nodes.step();
            round += cost;
            if round - reported >= report_every {
                reported = round;
                let report = |stage| options.progress.step(stage, round, Some(self.cap));
                // The experiment sees the cancellation too, and discards this run.
                if self.stage.map_or_else(|| options.progress.check(), report).is_err() {
                    break;
                }
            }
        }
    }

    /// Measures the distance from `target`.
    pub(super) fn toward_point(&self, nodes: &mut dyn Nodes<C::Point>, target: &[C::Point]) -> Trace {
        let scale = [target, &self.model.start].map(|points| norm(&C::Point::flatten(points))).iter().sum();
        let mut trace = Trace::new(self.cap, self.problem.stop(), scale);
        self.drive(nodes, |round, estimates| {
            let copies = estimates.chunks_exact(target.len());
            let count = copies.len() as f64;
            trace.record(round, (copies.map(|copy| squared_distance(copy, target)).sum::<f64>() / count).sqrt())
        });
        trace.finished()
    }

    /// Measures how far f is from `limit`.
    pub(super) fn toward_value(&self, nodes: &mut dyn Nodes<C::Point>, limit: f64) -> Trace {
        let mut trace = Trace::new(self.cap, self.problem.stop(), limit);
        let mut mean = self.model.start.clone();
        self.drive(nodes, |round, estimates| {
            mean_of_copies(estimates, &mut mean);
            trace.record(round, (self.model.objective(&mean) - limit).abs())
        });
        trace.finished()
    }
}

pub(super) fn mean_estimate<C: Coupling>(model: &Model<C>, nodes: &dyn Nodes<C::Point>) -> Vec<C::Point> {
    let mut mean = model.start.clone();
    mean_of_copies(nodes.estimates(), &mut mean);
    mean
}
