//! The sensor problem has many minima, so a run's error is measured from the one that the run itself came nearest.

use std::ops::ControlFlow;

use super::plan::round_work;
use super::polish::{Downhill, ROUNDING};
use super::problem::Stop;
use super::results::Ending;
use super::runner::Runner;
use super::trace::Trace;
use crate::methods::point::{Point, mean_of_copies};
use crate::methods::{Algorithm, Coupling, DIVERGENCE, Nodes};
use crate::support::error::Result;
use crate::support::memory::require_memory;
use crate::support::message::{OptionName, message};
use crate::support::random::{random_vector, seeded};

/// The work and the rounds that may go into finding the minimum near a run.
const POLISH_WORK: f64 = 1e9;
const POLISH_ROUNDS: (f64, f64) = (100.0, 1e5);
/// f has settled once it varies by less than this share of the tolerance, or by rounding, over a tenth of the run.
const SETTLED_SHARE: f64 = 1e-4;
/// The search for a minimum starts at a random offset of this many units of length, so that it leaves a saddle point.
const NUDGE: f64 = 1e-4;

/// The course of f in one run.
struct Descent<P> {
    /// f after each step.
    values: Vec<f64>,
    least: f64,
    /// The estimate at which f was least.
    lowest: Vec<P>,
    settled: bool,
    diverged: bool,
}

impl<C: Coupling> Runner<'_, C> {
    /// Runs on until f settles, then measures how far f was from its limit.
    /// Also returns that limit, and the estimate that came nearest to it.
    pub(super) fn toward_own_limit(&self, nodes: &mut dyn Nodes<C::Point>) -> Result<(Trace, f64, Vec<C::Point>)> {
        let stop = self.problem.stop();
        let descent = self.descend(nodes, stop != Stop::Never)?;
        let (limit, is_known) = self.limit(&descent)?;
        let mut trace = Trace::new(self.cap, if is_known { stop } else { Stop::Never }, limit);
        let mut errors =
            descent.values.iter().zip(0..).map(|(f, step)| (step * nodes.rounds_per_step(), (f - limit).abs()));
        if errors.try_for_each(|(round, error)| trace.record(round, error)).is_continue() {
            if descent.diverged {
                trace.ending = Ending::Diverged;
            } else if descent.settled && stop != Stop::Never {
                trace.ending = Ending::Stalled;
            }
        }
        Ok((trace.finished(), limit, descent.lowest))
    }

    /// The value of f at the minimum near a run's lowest point, and whether it was found to full accuracy.
    /// A settled f is no proof of a minimum: too small a penalty can leave all sensors resting on one spot.
    fn limit(&self, descent: &Descent<C::Point>) -> Result<(f64, bool)> {
        let Descent { values, least, .. } = descent;
        let slack = self.problem.tolerance_from(values[0] - least).max(ROUNDING * least);
        let rests_at_least = descent.settled && values[values.len() - 1] - least <= slack;
        // With q = 1, f is not smooth and polishing may jump to another minimum. So if the run lowered f and then
        // settled, its own least value is taken as the limit.
        if rests_at_least && self.has_kinks() && values[0] - least > slack {
            return Ok((*least, true));
        }
        let polished = self.polish(descent.lowest.clone())?;
        if rests_at_least && least - polished.least <= slack {
            return Ok((*least, true));
        }
        Ok((polished.least, polished.settled && polished.least - least <= slack))
    }

    fn has_kinks(&self) -> bool {
        self.problem.q == Some(1)
    }

    fn polish(&self, mut start: Vec<C::Point>) -> Result<Descent<C::Point>> {
        let (graph, options) = (self.model.graph, self.options);
        let nudges = random_vector(&mut seeded(options.seed), start.len() * options.problem.dimension());
        let reach = NUDGE * options.unit_length();
        start.iter_mut().zip(C::Point::from_flat(&nudges)).for_each(|(z, nudge)| *z += nudge * reach);
        let algorithm = if self.has_kinks() { Algorithm::Admm3 } else { Algorithm::Gd };
        let cap = (POLISH_WORK / round_work(algorithm, graph, options)).clamp(POLISH_ROUNDS.0, POLISH_ROUNDS.1) as u64;
        let (runner, admm) = (Runner { algorithm, cap, stage: None, ..*self }, Algorithm::Admm3.method());
        match algorithm {
            Algorithm::Admm3 => {
                runner.descend(&mut *admm.start(self.model, &admm.defaults(self.model)?, &start)?, true)
            }
            _ => runner.descend(&mut Downhill::new(self.model, start), true),
        }
    }

    fn descend(&self, nodes: &mut dyn Nodes<C::Point>, stop_when_settled: bool) -> Result<Descent<C::Point>> {
        let (model, steps) = (self.model, self.cap / nodes.rounds_per_step());
        require_memory(
            8.0 * steps as f64,
            "keeping f at every round",
            message!["lower ", OptionName::Rounds, ", or give ", OptionName::Optimum],
        )?;
        let (values, mut mean) = (Vec::with_capacity(steps as usize + 1), model.start.clone());
        let mut descent =
            Descent { values, least: f64::INFINITY, lowest: mean.clone(), settled: false, diverged: false };
        let mut stretch_start = 0;
        self.drive(nodes, |_, estimates| {
            mean_of_copies(estimates, &mut mean);
            let f = model.objective(&mean);
            descent.values.push(f);
            if f < descent.least {
                descent.least = f;
                descent.lowest.copy_from_slice(&mean);
            }
            if f.is_nan() || f > DIVERGENCE * (descent.values[0] + 1.0) {
                (descent.diverged, descent.settled) = (true, false);
                return ControlFlow::Break(());
            }
            let stretch = &descent.values[stretch_start..];
            if stretch.len() >= (stretch_start / 10).max(20) {
                let tolerance = self.problem.tolerance_from(descent.values[0] - descent.least);
                let allowed = (SETTLED_SHARE * tolerance).max(ROUNDING * f);
                descent.settled = stretch.iter().all(|earlier| (earlier - f).abs() <= allowed);
                stretch_start = descent.values.len();
            }
            if stop_when_settled && descent.settled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        Ok(descent)
    }
}
