//! A copy of a Python argument that any thread can read.

use std::path::PathBuf;

use eigenlift::EdgeList;
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyList, PyString, PyTuple};

use crate::graph::{Edges, Graph};

pub enum Value {
    Switch(bool),
    Integer(i128),
    Number(f64),
    Text(String),
    Path(PathBuf),
    Bytes(Vec<u8>),
    Numbers(Vec<f64>),
    Indices(Vec<i64>),
    List(Vec<Value>),
    Edges(Box<EdgeList>),
    Graph(eigenlift::Graph),
    /// Anything else, by the name of its type.
    Other(String),
}

impl Value {
    pub fn copy(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        if !object.is_instance_of::<PyList>() && !object.is_instance_of::<PyTuple>() {
            return Self::copy_item(object);
        }
        Self::copy_list(object, |item| {
            if item.is_instance_of::<PyTuple>() {
                Self::copy_list(item, Self::copy_item)
            } else {
                Self::copy_item(item)
            }
        })
    }

    /// The deepest argument is a list of matrices, each a tuple, so a list that holds itself is no danger.
    fn copy_list(list: &Bound<'_, PyAny>, copy: fn(&Bound<'_, PyAny>) -> PyResult<Self>) -> PyResult<Self> {
        Ok(Self::List(list.try_iter()?.map(|item| copy(&item?)).collect::<PyResult<_>>()?))
    }

    fn copy_item(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(if let Ok(graph) = object.cast::<Graph>() {
            Self::Graph(graph.get().0.clone())
        } else if let Ok(edges) = object.cast::<Edges>() {
            Self::Edges(Box::new(edges.get().0.clone()))
        } else if object.is_instance_of::<PyString>() {
            // A file's name need not be valid text.
            object.extract().map(Self::Text).or_else(|_| object.extract().map(Self::Path))?
        } else if let Ok(bytes) = object.cast::<PyBytes>() {
            Self::Bytes(bytes.as_bytes().to_vec())
        } else if object.is_instance_of::<PyFloat>() {
            Self::Number(object.extract()?)
        } else if let Ok(on) = object.extract() {
            Self::Switch(on)
        } else if let Ok(integer) = object.extract() {
            Self::Integer(integer)
        } else if let Ok(numbers) = PyBuffer::<f64>::get(object) {
            Self::Numbers(numbers.to_vec(object.py())?)
        } else if let Ok(indices) = PyBuffer::<i64>::get(object) {
            Self::Indices(indices.to_vec(object.py())?)
        } else if let Ok(number) = object.extract() {
            Self::Number(number)
        } else if let Ok(path) = object.extract() {
            Self::Path(path)
        } else {
            Self::Other(object.get_type().name()?.to_string())
        })
    }

    /// What an error calls it.
    pub fn describe(&self) -> String {
        match self {
            Self::Switch(on) => if *on { "True" } else { "False" }.to_owned(),
            Self::Integer(integer) => integer.to_string(),
            Self::Number(number) => format!("{number:?}"),
            Self::Text(text) => format!("{text:?}"),
            Self::Path(_) => "a path".to_owned(),
            Self::Numbers(_) | Self::Indices(_) => "an array".to_owned(),
            Self::Bytes(_) => "bytes".to_owned(),
            Self::List(_) => "a list".to_owned(),
            Self::Edges(_) | Self::Graph(_) => "a graph".to_owned(),
            Self::Other(name) => format!("an object of type {name}"),
        }
    }

    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Number(number) => Some(number),
            Self::Integer(integer) => Some(integer as f64),
            _ => None,
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn path(&self) -> Option<PathBuf> {
        match self {
            Self::Text(text) => Some(text.into()),
            Self::Path(path) => Some(path.clone()),
            _ => None,
        }
    }

    /// The items of a list, or else the value itself as the only one.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { std::slice::from_ref(self) }
    }
}
