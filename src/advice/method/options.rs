//! Which method is meant, and on what problem and network.

use serde::Serialize;

use crate::linalg::vector::largest;
use crate::methods::range::check_regulariser;
use crate::methods::{Algorithm, Costs, Loss, Model, Parameter, Problem, Quadratic, Scales, Setting, Values};
use crate::rates::{best_parameters, require_moderate_state};
use crate::settings::Settings;
use crate::spectrum::GraphSpectra;
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};
use crate::tuning::rounds::check_tolerance;

/// A method, and what it runs under. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MethodOptions {
    /// The method. The default is [`Algorithm::NodeAdmm`].
    pub method: Option<Algorithm>,
    /// The cost at each node, for the five methods that have one. By default they are equal.
    pub costs: Option<Costs>,
    /// The share of messages that are lost, from 0 to below 1.
    pub loss: Option<f64>,
    /// For the paper's nine algorithms: `Canonical` or `Regularised`.
    pub problem: Problem,
    /// The regulariser's weight. The default is 0 or 10⁻³, by problem.
    pub delta: Option<f64>,
    /// The caller's own parameters, beside the ρ, γ and α of the [`Settings`]. The others are tuned to suit them.
    pub settings: Vec<Setting>,
    /// Count the rounds that shrink the worst starting error by this factor. A comparison's default is 10⁻⁶.
    pub tolerance: Option<f64>,
    /// List only this many eigenvalues of largest modulus.
    pub count: Option<usize>,
}

/// What a method ran under.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Conditions {
    /// "equal", "degree" or "given".
    pub costs: &'static str,
    /// The share of messages that are lost.
    pub loss: f64,
    /// The problem.
    pub problem: Problem,
    /// The regulariser's weight.
    pub delta: f64,
    /// The least positive and the greatest curvature, and the number of relays.
    #[serde(skip)]
    pub(crate) curvatures: (f64, f64, usize),
}

impl Conditions {
    pub(crate) fn new(costs: Option<&Costs>, delta: f64, model: &Model<Quadratic>) -> Self {
        let positive = || model.costs.iter().copied().filter(|&cost| cost > 0.0);
        let curvatures =
            (positive().fold(f64::INFINITY, f64::min), largest(positive()), model.costs.len() - positive().count());
        Self {
            costs: costs.unwrap_or(&Costs::Equal).name(),
            loss: model.loss.share,
            problem: model.problem,
            delta,
            curvatures,
        }
    }
}

/// A question about the methods on one graph.
pub(crate) struct Request<'a> {
    pub(super) scales: Scales<'a>,
    pub(super) options: &'a MethodOptions,
    /// The caller's parameters, wherever they were given.
    pub(super) settings: Vec<Setting>,
}

impl<'a> Request<'a> {
    pub(crate) fn new(spectra: &'a GraphSpectra, shared: &Settings, options: &'a MethodOptions) -> Result<Self> {
        if shared.admm_matrix.is_some() {
            return Err(Error::refused(OptionName::AdmmMatrix, message!["cannot be used with ", OptionName::Method]));
        }
        if options.problem == Problem::Sensors {
            let reason = "it is not quadratic, so a method has no matrix on it";
            return Err(Error::refused(OptionName::Problem.to(Problem::Sensors), reason));
        }
        options.tolerance.map(check_tolerance).transpose()?;
        options.delta.map(check_regulariser).transpose()?;
        let own = [(Parameter::Rho, shared.rho), (Parameter::Gamma, shared.gamma), (Parameter::Alpha, shared.alpha)];
        let own = own.into_iter().filter_map(|(parameter, value)| Some(Setting::new(None, parameter, value?)));
        let settings = Vec::from_iter(own.chain(options.settings.iter().copied()));
        settings.iter().try_for_each(Setting::check)?;
        Ok(Self { scales: Scales::new(spectra, shared.solver), options, settings })
    }

    /// The problem, with all values 0.
    pub(super) fn model(&self) -> Result<(Model<'_, Quadratic>, Conditions)> {
        let (options, GraphSpectra { graph, seed, .. }) = (self.options, self.scales.spectra);
        let delta = options.delta.unwrap_or(options.problem.default_delta());
        let mut model = Model::averaging(&self.scales, 1.0);
        model.problem = if delta > 0.0 { Problem::Regularised } else { Problem::Canonical };
        model.epsilon = delta * graph.node_count() as f64 / graph.edge_count() as f64;
        model.costs = options.costs.as_ref().unwrap_or(&Costs::Equal).curvatures(graph)?;
        model.loss = Loss::new(options.loss, *seed)?;
        let conditions = Conditions::new(options.costs.as_ref(), delta, &model);
        Ok((model, conditions))
    }

    /// The one method that is meant, if it suits the problem, and the caller's values of its parameters.
    pub(super) fn method(&self, model: &Model<Quadratic>) -> Result<(Algorithm, Values)> {
        let method = self.options.method.unwrap_or(Algorithm::NodeAdmm);
        if let Some(reason) = method.obstacle(model, self.options.costs.is_some()) {
            return Err(Error::refused(method.name(), reason));
        }
        Setting::refuse_unused(&self.settings, &[method])?;
        require_moderate_state(method, model.graph)?;
        Ok((method, Setting::given(&self.settings, method)))
    }

    /// The same with every parameter, for a question about its matrix.
    pub(super) fn method_without_loss(&self, model: &Model<Quadratic>) -> Result<(Algorithm, Values)> {
        if model.loss.is_some() {
            return Err(Error::refused(OptionName::Loss, "with lost messages, each round has a matrix of its own"));
        }
        let (method, given) = self.method(model)?;
        Ok((method, best_parameters(method, model, &given)?))
    }
}
