//! The keywords that name a method, and say what it runs under.

use std::path::PathBuf;

use eigenlift::simulation::{Parameter, Setting};
use eigenlift::{Costs, Graph, MethodOptions};

use crate::failure::{Failure, Result};
use crate::keywords::{Keywords, wrong_type};
use crate::value::Value;

impl Keywords {
    /// The table that `costs=` names, if it names one.
    pub fn costs_file(&self) -> Option<PathBuf> {
        // A mistyped name should not be reported as a missing file.
        let value = self.get("costs").filter(|value| !matches!(value.text(), Some("equal" | "degree")));
        value?.path().filter(|path| path.exists() || path.extension().is_some())
    }

    pub fn costs(&self, graph: &Graph) -> Result<Option<Costs>> {
        let Some(value) = self.get("costs") else { return Ok(None) };
        Ok(Some(match (value.text(), value, self.costs_file()) {
            (Some("equal"), ..) => Costs::Equal,
            (Some("degree"), ..) => Costs::Degree,
            (_, Value::Numbers(curvatures), _) => Costs::Curvatures(curvatures.clone()),
            (.., Some(path)) => Costs::read(path, graph)?,
            _ => return Err(wrong_type("costs", r#""equal", "degree", a curvature for each node, or a file"#, value)),
        }))
    }

    /// The values of the keywords that are named after `parameters`, and then those of `set=`.
    pub fn parameter_settings(&self, parameters: &[Parameter]) -> Result<Vec<Setting>> {
        let mut settings = Vec::new();
        for &parameter in parameters.iter().chain(&[Parameter::Relaxation, Parameter::Step]) {
            settings.extend(self.number(parameter.name())?.map(|value| Setting::new(None, parameter, value)));
        }
        Ok([settings, self.each_parsed("set")?].concat())
    }

    /// The options of one method, if one is asked for. The keywords in `excluded` mean nothing for it.
    pub fn method(&self, graph: &Graph, excluded: &[&str]) -> Result<Option<MethodOptions>> {
        let first_given = |names: &[&str]| {
            let is_given = |name: &&&str| self.get(name).is_some_and(|value| !matches!(value, Value::Switch(false)));
            names.iter().find(is_given).map(|name| format!("{name}="))
        };
        let Some(asking) = first_given(&["method", "costs", "loss"]) else {
            let stray = first_given(&["relaxation", "step", "set", "problem", "delta"]);
            return stray.map_or(Ok(None), |keyword| Err(Failure::Value(format!("{keyword} needs method="))));
        };
        if let Some(keyword) = first_given(excluded) {
            return Err(Failure::Value(format!("{keyword} cannot be used with {asking}")));
        }
        let mut options = MethodOptions::default();
        (options.method, options.costs, options.loss) =
            (self.parsed("method")?, self.costs(graph)?, self.number("loss")?);
        (options.problem, options.delta) = (self.parsed("problem")?.unwrap_or_default(), self.number("delta")?);
        (options.tolerance, options.count) = (self.number("tolerance")?, self.count("count")?);
        options.settings = self.parameter_settings(&[])?;
        Ok(Some(options))
    }
}
