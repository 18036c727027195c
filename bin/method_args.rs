//! The arguments that name a method, and say what it runs under.

use std::path::{Path, PathBuf};

use clap::Args;
use eigenlift::simulation::{Algorithm, Parameter, Problem, Setting};
use eigenlift::{Costs, Graph, MethodOptions};

use crate::Failure;
use crate::options::one_of;

/// Either of these turns a command from the paper's two iterations to one method.
pub const METHOD_FLAGS: [&str; 2] = ["method", "costs"];

#[derive(Args)]
pub struct CostArgs {
    /// Each node's cost: equal, degree, or a table with the columns node, and curvature or variance
    #[arg(long, value_name = "FILE|equal|degree", help_heading = "Method")]
    costs: Option<PathBuf>,
}

#[derive(Args)]
pub struct LossArgs {
    /// The share of messages that are lost, from 0 to below 1
    #[arg(long, value_name = "P", allow_hyphen_values = true, help_heading = "Method")]
    pub loss: Option<f64>,
}

/// The parameters that have no flag among the paper's.
#[derive(Args)]
pub struct SettingArgs {
    /// The relaxation of node-admm, above 0 and at most 1 [default: tuned]
    #[arg(long, value_name = "A", allow_hyphen_values = true, help_heading = "Parameters")]
    relaxation: Option<f64>,

    /// The step of extra, nids and diging [default: tuned]
    #[arg(long, allow_hyphen_values = true, help_heading = "Parameters")]
    step: Option<f64>,

    /// Set any parameter, as in pdmm.rho=0.5; repeatable. msda1 and msda2 have mu and beta, msda3 has eta and theta,
    /// xfilter has eta, s and q, heavy-ball has alpha and beta, and chebyshev has low and high
    #[arg(long, value_name = "[ALGORITHM.]NAME=VALUE", help_heading = "Parameters")]
    set: Vec<String>,
}

#[derive(Args)]
pub struct MethodArgs {
    /// Any one method [default with --costs or --loss: node-admm]
    #[arg(long, value_name = "NAME", value_parser = one_of(Algorithm::every(), Algorithm::name), help_heading = "Method")]
    method: Option<Algorithm>,

    #[command(flatten)]
    costs: CostArgs,

    /// For the paper's nine algorithms: what the network computes [default: canonical]
    #[arg(long, value_name = "NAME", value_parser = one_of(&Problem::ALL[..2], Problem::name), help_heading = "Method")]
    problem: Option<Problem>,

    /// The regulariser's weight [default: 0 or 0.001, by problem]
    #[arg(long, allow_hyphen_values = true, help_heading = "Method")]
    delta: Option<f64>,

    #[command(flatten)]
    settings: SettingArgs,
}

impl CostArgs {
    /// The table, if the costs are in one.
    pub fn file(&self) -> Option<&Path> {
        self.costs
            .as_deref()
            .filter(|choice| !matches!(choice.to_str(), Some("equal" | "degree")))
            // A mistyped name should not be reported as a missing file.
            .filter(|path| path.exists() || path.extension().is_some())
    }

    pub fn read(&self, graph: &Graph) -> Result<Option<Costs>, Failure> {
        let Some(choice) = &self.costs else { return Ok(None) };
        Ok(Some(match self.file() {
            None if choice == "equal" => Costs::Equal,
            None if choice == "degree" => Costs::Degree,
            Some(path) => Costs::read(path, graph)?,
            None => {
                return Err(Failure::Usage(format!(
                    "--costs must be equal, degree or a file, and {choice:?} is none of them"
                )));
            }
        }))
    }
}

impl SettingArgs {
    pub fn read(&self) -> Result<Vec<Setting>, Failure> {
        let flags = [(Parameter::Relaxation, self.relaxation), (Parameter::Step, self.step)];
        let flags = flags.into_iter().filter_map(|(parameter, value)| Some(Ok(Setting::new(None, parameter, value?))));
        flags.chain(self.set.iter().map(|text| Ok(text.parse()?))).collect()
    }
}

impl MethodArgs {
    /// Whether one method is asked for. If not, the flags that only such a method takes are refused.
    pub fn is_wanted(&self, loss: Option<f64>) -> Result<bool, Failure> {
        let SettingArgs { relaxation, step, set } = &self.settings;
        let flags = [
            ("--relaxation", relaxation.is_some()),
            ("--step", step.is_some()),
            ("--set", !set.is_empty()),
            ("--problem", self.problem.is_some()),
            ("--delta", self.delta.is_some()),
        ];
        let is_wanted = self.method.is_some() || self.costs.costs.is_some() || loss.is_some();
        match flags.into_iter().find(|&(_, is_given)| is_given && !is_wanted) {
            Some((flag, _)) => Err(Failure::Usage(format!("{flag} needs --method"))),
            None => Ok(is_wanted),
        }
    }

    pub fn read(&self, graph: &Graph) -> Result<MethodOptions, Failure> {
        let mut options = MethodOptions::default();
        (options.method, options.costs, options.settings) =
            (self.method, self.costs.read(graph)?, self.settings.read()?);
        (options.problem, options.delta) = (self.problem.unwrap_or_default(), self.delta);
        Ok(options)
    }
}
