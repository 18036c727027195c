//! What to simulate, and the checks on it.

use super::optimum::mean;
use super::problem::{Problem, ProblemSummary, Stop};
use crate::graph::Graph;
use crate::methods::range::{LARGEST_INPUT, SMALLEST_INPUT, check_range, check_regulariser};
use crate::methods::{Algorithm, Costs, Setting};
use crate::support::error::{Error, Result};
use crate::support::message::{Message, OptionName, message};
use crate::support::named::named_enum;
use crate::support::progress::Progress;

/// A Gaussian process costs the cube of its number of points.
const MOST_TRIALS: usize = 1000;

named_enum! {
    /// A way to search for parameters.
    pub enum Search ("the search") {
        /// Bayesian optimisation: a Gaussian process, and expected improvement.
        Bayes = "bayes",
        /// A coarse grid, then finer ones around its best point.
        Grid = "grid",
    }
}

impl Search {
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Bayes => "Bayesian optimisation",
            Self::Grid => "grid search",
        }
    }
}

/// What to simulate. The default runs every algorithm that can work on the canonical problem.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The problem. `Canonical` and `Regularised` differ only in their default `delta`.
    pub problem: Problem,
    /// The regulariser's weight. The default is 0, 10⁻³ or 1, by problem; for sensors with `distances` and no
    /// `values` it is 0.
    pub delta: Option<f64>,
    /// ε itself, in place of `delta`·n/m.
    pub epsilon: Option<f64>,
    /// The sensor problem's power of the distances: 1, or by default 2.
    pub p: Option<u8>,
    /// The sensor problem's power of the misfit: 1, or by default 2.
    pub q: Option<u8>,
    /// The nodes' own values, [`Problem::dimension`] numbers for each. They are c, and the default start.
    pub values: Option<Vec<f64>>,
    /// The start z⁰, laid out like `values`.
    pub start: Option<Vec<f64>>,
    /// The measured length of each edge in the sensor problem. The default is 1.
    pub distances: Option<Vec<f64>>,
    /// The value of f that the sensor problem's error is measured from. By default each run finds its own limit.
    pub optimum: Option<f64>,
    /// The cost at each node, for the five methods that have one. By default they are equal.
    pub costs: Option<Costs>,
    /// The share of messages that are lost, from 0 to below 1.
    pub loss: Option<f64>,
    /// The algorithms to run. None means all of the paper's that can. With `costs` it means the five that have them, and
    /// with `loss` alone the seven averaging methods too.
    pub algorithms: Vec<Algorithm>,
    /// Parameters that replace the defaults, and that a search leaves alone.
    pub settings: Vec<Setting>,
    /// Makes ADMM find the plain mean on the canonical problem, not the degree-weighted one. It then runs on
    /// cᵢ/dᵢ and on 1/dᵢ at once, and each node divides its two estimates.
    pub plain_mean: bool,
    /// Reads MSDA3's estimate as the average over agents and time, as the paper does.
    pub time_average: bool,
    /// The cap on rounds. The default is 10⁶, or fewer where rounds are costly.
    pub rounds: Option<u64>,
    /// The error at which a run stops; 0 runs to the cap. The default is 10⁻⁶. For sensors it is 10⁻⁸ in the units
    /// of f, that is, times the mean distance to the power p·q.
    pub tolerance: Option<f64>,
    /// In place of `tolerance`, the share of its starting error at which a run stops, between 0 and 1.
    pub relative_tolerance: Option<f64>,
    /// Searches for the parameters that need the fewest rounds.
    pub search: Option<Search>,
    /// The most runs that the search may make for each algorithm. The default grows with the number of parameters.
    pub trials: Option<usize>,
    /// The seed of the search and of the eigensolvers.
    pub seed: u64,
    /// Where progress goes.
    pub progress: Progress,
    /// Predicts only the rates that a formula gives, for the paper's figures.
    pub(crate) formulas_only: bool,
}

impl Options {
    pub(super) fn exponents(&self) -> (u8, u8) {
        (self.p.unwrap_or(2), self.q.unwrap_or(2))
    }

    /// The algorithms that are named, or else those that run by default.
    pub(super) fn wanted(&self) -> Vec<Algorithm> {
        let wanted = match (&self.algorithms[..], &self.costs, self.loss) {
            ([], None, None) => Algorithm::ALL.to_vec(),
            ([], costs, _) => Algorithm::deployed(costs.is_none()),
            (named, ..) => named.to_vec(),
        };
        wanted.into_iter().map(Algorithm::first_name).collect()
    }

    /// The sensors' unit of length: the mean measured distance.
    pub(super) fn unit_length(&self) -> f64 {
        self.distances.as_deref().map(mean).filter(|&length| length >= SMALLEST_INPUT).unwrap_or(1.0)
    }

    /// The problem with every default filled in.
    pub(super) fn summary(&self, graph: &Graph) -> ProblemSummary {
        let is_sensors = self.problem == Problem::Sensors;
        let nodes_per_edge = graph.node_count() as f64 / graph.edge_count() as f64;
        let delta = self.delta.or(self.epsilon.map(|epsilon| epsilon / nodes_per_edge)).unwrap_or(match self.problem {
            // The default c puts all nodes on one spot, so a regulariser would shrink the measured layout.
            Problem::Sensors if self.distances.is_some() && self.values.is_none() => 0.0,
            problem => problem.default_delta(),
        });
        let quadratic = if delta > 0.0 { Problem::Regularised } else { Problem::Canonical };
        let (p, q) = is_sensors.then_some(self.exponents()).unzip();
        let sensor_tolerance = |(p, q)| 1e-8 * self.unit_length().powi(i32::from(p) * i32::from(q));
        ProblemSummary {
            name: if is_sensors { Problem::Sensors } else { quadratic },
            delta,
            epsilon: self.epsilon.unwrap_or(delta * nodes_per_edge),
            p,
            q,
            degree_weighted: !is_sensors && delta == 0.0 && !self.plain_mean && graph.common_degree().is_none(),
            tolerance: match self.relative_tolerance {
                Some(_) => 0.0,
                None => self.tolerance.unwrap_or(p.zip(q).map_or(1e-6, sensor_tolerance)),
            },
            relative_tolerance: self.relative_tolerance,
            costs: self.costs.as_ref().map(Costs::name),
            loss: self.loss,
            has_own_values: self.values.is_some() || self.start.is_some(),
        }
    }

    pub(super) fn check(&self, graph: &Graph) -> Result<()> {
        self.check_numbers()?;
        self.check_combinations(self.summary(graph))?;
        let numbers = graph.node_count() * self.problem.dimension();
        check_list("the values", &self.values, numbers, -LARGEST_INPUT)?;
        check_list("the start", &self.start, numbers, -LARGEST_INPUT)?;
        check_list("the distances", &self.distances, graph.edge_count(), 0.0)?;
        self.settings.iter().try_for_each(Setting::check)
    }

    fn check_numbers(&self) -> Result<()> {
        for (name, value) in [
            ("delta", self.delta),
            ("epsilon", self.epsilon),
            ("the tolerance", self.tolerance),
            ("the optimum", self.optimum),
        ] {
            value.map_or(Ok(()), |value| check_range(name, value, 0.0))?;
        }
        if let Some(share) = self.relative_tolerance.filter(|share| !(*share > 0.0 && *share < 1.0)) {
            return Err(Error::argument("the relative tolerance", share, "above 0 and below 1"));
        }
        self.delta.or(self.epsilon).map(check_regulariser).transpose()?;
        for (name, exponent) in [("p", self.p), ("q", self.q)] {
            if let Some(other @ (0 | 3..)) = exponent {
                return Err(Error::argument(name, other, "1 or 2"));
            }
        }
        match self.trials.filter(|trials| !(1..=MOST_TRIALS).contains(trials)) {
            Some(trials) => Err(Error::argument("the number of trials", trials, format!("from 1 to {MOST_TRIALS}"))),
            None => Ok(()),
        }
    }

    /// Refuses what would otherwise be silently ignored.
    fn check_combinations(&self, problem: ProblemSummary) -> Result<()> {
        use OptionName::{
            Delta, Distances, Epsilon, Optimum, P, PlainMean, Q, RelativeTolerance, Start, TimeAverage, Tolerance,
            Trials, Tune, Values,
        };
        let (is_sensors, is_canonical) = (problem.name == Problem::Sensors, problem.name == Problem::Canonical);
        let runs = |algorithm| self.wanted().contains(&algorithm);
        let refused_if = |clash: bool, request: Message, reason: Message| match clash {
            true => Err(Error::refused(request, reason)),
            false => Ok(()),
        };
        let (given_twice, together) = (self.delta.is_some() && self.epsilon.is_some(), |a, b| message![a, " with ", b]);
        refused_if(given_twice, together(Delta, Epsilon), "each sets the other; give one".into())?;
        let two_rules = self.tolerance.is_some() && self.relative_tolerance.is_some();
        refused_if(two_rules, together(Tolerance, RelativeTolerance), "each says when a run stops; give one".into())?;
        let for_sensors = [
            (self.p.is_some(), P),
            (self.q.is_some(), Q),
            (self.distances.is_some(), Distances),
            (self.optimum.is_some(), Optimum),
        ];
        for (given, option) in for_sensors {
            let reason = message!["only the sensor problem uses this; add ", OptionName::Problem.to(Problem::Sensors)];
            refused_if(given && !is_sensors, option.into(), reason)?;
        }
        let two_starts = problem.epsilon == 0.0 && self.values.is_some() && self.start.is_some();
        refused_if(
            two_starts,
            together(Values, Start),
            "with no regulariser the values are the start; give one".into(),
        )?;
        let reason = "only the canonical problem with no regulariser finds a mean";
        refused_if(self.plain_mean && !is_canonical, PlainMean.on().into(), reason.into())?;
        refused_if(self.costs.is_some() && !is_canonical, OptionName::Costs.into(), reason.into())?;
        let reason = "it is not modelled on the sensor problem";
        refused_if(self.loss.is_some() && is_sensors, OptionName::Loss.into(), reason.into())?;
        refused_if(
            self.time_average && !runs(Algorithm::Msda3),
            TimeAverage.on().into(),
            "only msda3 uses this".into(),
        )?;
        let reason = message!["only a search makes trials; add ", Tune];
        refused_if(self.trials.is_some() && self.search.is_none(), Trials.into(), reason)?;
        let reason = "needs a tolerance above 0 to count rounds to";
        refused_if(self.search.is_some() && problem.stop() == Stop::Never, Tune.into(), reason.into())
    }
}

fn check_list(name: &str, list: &Option<Vec<f64>>, length: usize, least: f64) -> Result<()> {
    let Some(list) = list else { return Ok(()) };
    if list.len() != length {
        return Err(Error::argument(name, list.len(), format!("{length} numbers")));
    }
    list.iter().try_for_each(|&value| check_range(name, value, least))
}
