//! What a command hands back to Python.

use std::io::{self, Write};
use std::sync::Arc;

use eigenlift::{Document, Message, Picture, Remedy, Report};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict};

use crate::failure::{Failure, Result, keyword};
use crate::graph::Graph;
use crate::keywords::Keywords;

type View = dyn Fn(&str, &Keywords, &mut dyn Write) -> Result<()> + Send + Sync;

/// Writes a finished result in a format that is named by its extension.
#[derive(Clone)]
#[pyclass(frozen, module = "eigenlift._native")]
pub struct Views(pub Arc<View>);

/// Each part becomes the item of a dictionary that has its name.
#[derive(Default)]
pub struct Outcome {
    pub document: Option<String>,
    pub text: Option<String>,
    /// Whether the command line would exit with status 0.
    pub passed: bool,
    /// Why the numbers may mislead.
    pub warnings: Vec<String>,
    /// The inputs that could not be read.
    pub skipped: Vec<String>,
    /// Each is an array of 64-bit floats or integers, or the content of a file.
    pub arrays: Vec<(String, Vec<u8>)>,
    pub graph: Option<eigenlift::Graph>,
    pub views: Option<Views>,
}

impl Outcome {
    /// The two views that every report has. The text spells `messages` with flags, and here they get keywords.
    pub fn of<'a>(report: &impl Report, messages: impl IntoIterator<Item = &'a Message>) -> Result<Self> {
        let (mut document, mut text) = (Vec::new(), Vec::new());
        report.write_json(&mut document)?;
        report.write_text(&mut text)?;
        let reword =
            |text: String, message: &Message| text.replace(&message.worded(Remedy::flag), &message.worded(keyword));
        let text = messages.into_iter().fold(String::from_utf8_lossy(&text).into_owned(), reword);
        let document = String::from_utf8(document).map_err(io::Error::other)?;
        Ok(Self { document: Some(document), text: Some(text), passed: true, ..Self::default() })
    }

    pub fn judged(self, passed: bool, warnings: &[String]) -> Self {
        Self { passed, warnings: warnings.to_vec(), ..self }
    }

    pub fn with_views(
        self,
        view: impl Fn(&str, &Keywords, &mut dyn Write) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { views: Some(Views(Arc::new(view))), ..self }
    }

    pub fn add_numbers(&mut self, name: impl Into<String>, numbers: impl IntoIterator<Item = f64>) {
        self.arrays.push((name.into(), numbers.into_iter().flat_map(f64::to_ne_bytes).collect()));
    }

    pub fn add_indices(&mut self, name: &str, indices: impl IntoIterator<Item = usize>) {
        self.arrays.push((name.into(), indices.into_iter().flat_map(|index| (index as i64).to_ne_bytes()).collect()));
    }

    pub fn into_dict(self, py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
        let (parts, arrays) = (PyDict::new(py), PyDict::new(py));
        for (name, bytes) in self.arrays {
            // Unlike `PyByteArray::new`, this raises MemoryError if there is no room.
            let array = PyByteArray::new_with(py, bytes.len(), |room| {
                room.copy_from_slice(&bytes);
                Ok(())
            });
            arrays.set_item(name, array?)?;
        }
        parts.set_item("arrays", arrays)?;
        parts.set_item("document", self.document)?;
        parts.set_item("text", self.text)?;
        parts.set_item("passed", self.passed)?;
        parts.set_item("warnings", self.warnings)?;
        parts.set_item("skipped", self.skipped)?;
        parts.set_item("graph", self.graph.map(Graph))?;
        parts.set_item("views", self.views)?;
        Ok(parts)
    }
}

/// Writes `picture` with the `width` and the `title` that are asked for.
pub fn write_picture(picture: Picture, format: &str, keywords: &Keywords, out: &mut dyn Write) -> Result<()> {
    let picture = keywords.parsed("width")?.into_iter().fold(picture, Picture::with_width);
    let picture = keywords.text("title")?.into_iter().fold(picture, Picture::with_title);
    Ok(picture.write_as(format, out)?)
}

pub fn write_document(document: &Document, format: &str, out: &mut dyn Write) -> Result<()> {
    Ok(match format {
        "html" => document.write_html(out),
        "md" => document.write_markdown(out),
        "tex" => document.write_latex(out),
        _ => return Err(Failure::Value(format!("a report cannot be written as {format}"))),
    }?)
}
