//! What a command hands back to Python.

use std::borrow::Cow;
use std::io::{self, Write};
use std::sync::Arc;

use eigenlift::{Layout, Output, Picture, Report, Wording};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict};

use crate::failure::Result;
use crate::graph::Graph;
use crate::keywords::Keywords;

type Arrays = Vec<(String, Vec<u8>)>;
type View = dyn Fn(&str, &Keywords, &mut dyn Write) -> Result<()> + Send + Sync;

/// Writes a finished result in a format that is named by its extension.
#[derive(Clone)]
#[pyclass(frozen, module = "eigenlift._native")]
pub struct Views(pub Arc<View>);

/// Python receives this as a dictionary, with an item for each field.
#[derive(Default, IntoPyObject)]
pub struct Outcome {
    /// The JSON document.
    pub document: Option<String>,
    pub text: Option<String>,
    /// Whether the command line would exit with status 0.
    pub passed: bool,
    /// Why the numbers may mislead.
    pub warnings: Vec<String>,
    /// The inputs that could not be read.
    pub skipped: Vec<String>,
    /// Each is an array of 64-bit floats or integers, or the content of a file.
    #[pyo3(into_py_with = byte_arrays)]
    pub arrays: Arrays,
    pub graph: Option<Graph>,
    pub views: Option<Views>,
}

impl Outcome {
    /// The JSON and the text that every report has.
    pub fn of(report: &impl Report, keywords: &Keywords) -> Result<Self> {
        let (report, mut json) = (report.verbose(keywords.is_on("verbose")?), Vec::new());
        report.write_json(&mut json)?;
        let (document, text) =
            (String::from_utf8(json).map_err(io::Error::other)?, report.plain_text(Wording::Keywords)?);
        Ok(Self { document: Some(document), text: Some(text), passed: true, ..Self::default() })
    }

    pub fn judged(self, passed: bool, warnings: &[String]) -> Self {
        Self { passed, warnings: warnings.to_vec(), ..self }
    }

    /// Keeps `result`, to write it later in any of its own formats.
    pub fn with_output(self, result: impl Output + Send + Sync) -> Self {
        self.with_views(move |format, keywords, out| write(&result, format, keywords, out))
    }

    /// As `with_output`, for a result that has side files too, or whose pictures are still to be drawn.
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
}

/// A dictionary with a `bytearray` for each name.
fn byte_arrays<'py>(arrays: Cow<'_, Arrays>, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
    let by_name = PyDict::new(py);
    for (name, bytes) in arrays.into_owned() {
        // Unlike `PyByteArray::new`, this raises MemoryError if there is no room.
        let array = PyByteArray::new_with(py, bytes.len(), |room| {
            room.copy_from_slice(&bytes);
            Ok(())
        });
        by_name.set_item(name, array?)?;
    }
    Ok(by_name.into_any())
}

/// Writes `result` in one of its own formats. A picture gets the `width`, `title` and `bare` that are asked for.
pub fn write(result: &impl Output, format: &str, keywords: &Keywords, out: &mut dyn Write) -> Result<()> {
    let mut layout = Layout::default();
    if Picture::EXTENSIONS.contains(&format) || format == "html" {
        (layout.width, layout.title) = (keywords.parsed("width")?, keywords.text("title")?.map(str::to_owned));
        layout.bare = keywords.is_on("bare")?;
    }
    Ok(result.write_as(format, &layout, out)?)
}
