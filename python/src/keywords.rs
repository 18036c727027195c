//! The keyword arguments of one call, read by name and type. Each error names its keyword.

use std::collections::HashMap;
use std::path::PathBuf;
use std::str::FromStr;

use eigenlift::{Error, Graph, OutputFile, Progress};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::{Failure, Result};
use crate::value::Value;

pub struct Keywords {
    /// The arguments that are not `None`.
    values: HashMap<String, Value>,
    pub progress: Progress,
}

impl Keywords {
    pub fn copy(keywords: &Bound<'_, PyDict>, progress: Progress) -> PyResult<Self> {
        let given = keywords.iter().filter(|(_, value)| !value.is_none());
        let values = given.map(|(name, value)| Ok((name.extract()?, Value::copy(&value)?))).collect::<PyResult<_>>()?;
        Ok(Self { values, progress })
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.values.get(name)
    }

    /// Converts the argument with `read`, if it was given. If `read` gives `None`, the error says that it must be
    /// `wanted`.
    pub fn read<'a, T>(&'a self, name: &str, wanted: &str, read: impl Fn(&'a Value) -> Option<T>) -> Result<Option<T>> {
        self.get(name).map(|value| read(value).ok_or_else(|| wrong_type(name, wanted, value))).transpose()
    }

    /// Likewise for each item of an argument that may be a list.
    pub fn each<'a, T>(&'a self, name: &str, wanted: &str, read: impl Fn(&'a Value) -> Option<T>) -> Result<Vec<T>> {
        let items = self.get(name).map_or(&[][..], Value::items);
        items.iter().map(|item| read(item).ok_or_else(|| wrong_type(name, wanted, item))).collect()
    }

    pub fn number(&self, name: &str) -> Result<Option<f64>> {
        self.read(name, "a number", Value::number)
    }

    pub fn count<T: TryFrom<i128>>(&self, name: &str) -> Result<Option<T>> {
        let integer = |value: &Value| if let Value::Integer(integer) = value { Some(*integer) } else { None };
        let fitted = |integer: i128| {
            let fault = if integer < 0 { "must not be negative" } else { "is too large" };
            T::try_from(integer).map_err(|_| Failure::Value(format!("{name}={integer} {fault}")))
        };
        self.read(name, "a whole number", integer)?.map(fitted).transpose()
    }

    pub fn choice(&self, name: &str) -> Result<Option<bool>> {
        self.read(name, "True or False", |value| if let Value::Switch(on) = value { Some(*on) } else { None })
    }

    pub fn is_on(&self, name: &str) -> Result<bool> {
        Ok(self.choice(name)?.unwrap_or(false))
    }

    pub fn text(&self, name: &str) -> Result<Option<&str>> {
        self.read(name, "a string", Value::text)
    }

    pub fn path(&self, name: &str) -> Result<Option<PathBuf>> {
        self.read(name, "a path", Value::path)
    }

    /// A file that can be written.
    pub fn file(&self, name: &str) -> Result<Option<OutputFile>> {
        Ok(self.path(name)?.map(OutputFile::new).transpose()?)
    }

    /// One of the library's named values, such as a solver.
    pub fn parsed<T: FromStr<Err = Error>>(&self, name: &str) -> Result<Option<T>> {
        self.text(name)?.map(|text| parse(name, text)).transpose()
    }

    /// As `parsed`, for an argument that may be a list.
    pub fn each_parsed<T: FromStr<Err = Error>>(&self, name: &str) -> Result<Vec<T>> {
        self.each(name, "a string or a list of strings", Value::text)?
            .into_iter()
            .map(|text| parse(name, text))
            .collect()
    }

    pub fn graphs(&self, name: &str) -> Result<Vec<Graph>> {
        self.each(name, "a graph", |value| if let Value::Graph(graph) = value { Some(graph.clone()) } else { None })
    }

    pub fn graph(&self) -> Result<Graph> {
        required("graph", self.graphs("graph")?.pop())
    }
}

pub fn required<T>(name: &str, value: Option<T>) -> Result<T> {
    value.ok_or_else(|| Failure::Type(format!("{name}= is required")))
}

pub fn wrong_type(name: &str, wanted: &str, value: &Value) -> Failure {
    Failure::Type(format!("{name} must be {wanted}, not {}", value.describe()))
}

fn parse<T: FromStr<Err = Error>>(name: &str, text: &str) -> Result<T> {
    text.parse().map_err(|error| match error {
        Error::Argument { requirement, value, .. } => {
            Failure::Value(format!("{name} must be {requirement}, not {value}"))
        }
        other => other.into(),
    })
}
