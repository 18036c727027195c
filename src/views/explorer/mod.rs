//! The interactive page: one HTML file that holds its data and its script, and loads nothing.

mod data;

use std::ffi::OsStr;
use std::io::{self, Write};

use minijinja::{Environment, Value, context};

use super::report::quoted;
use crate::plot_data::Exploration;
use crate::support::text::{file_name, printable};

/// In an order in which each follows those that it imports.
const SCRIPTS: [&str; 5] = [
    include_str!("formulas.js"),
    include_str!("canvas.js"),
    include_str!("plane.js"),
    include_str!("network.js"),
    include_str!("page.js"),
];

/// A page with sliders for ρ and γ, which move the eigenvalues of T_A on their circle. [`Output`](crate::Output) writes
/// it as `.html`. Its layout may change.
///
/// ```
/// use eigenlift::{Analysis, Graph, Layout, Output};
/// let explorer = Analysis::new(&Graph::family("ring:20", 0)?).explore(&Default::default())?;
/// let mut page = Vec::new();
/// explorer.write_as("html", &Layout::default(), &mut page)?;
/// assert!(String::from_utf8(page)?.contains("eigenlift plot ring:20") && explorer.warnings.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explorer {
    /// Why the numbers cannot be trusted, if a solver did not converge. The page says so too.
    pub warnings: Vec<String>,
    title: String,
    description: String,
    /// What the script reads, as `types.d.ts` describes it.
    data: serde_json::Value,
}

impl Explorer {
    pub(crate) fn new(exploration: &Exploration) -> Self {
        let graph = exploration.graph.summary();
        let name = &graph.input.name;
        let explorer = Self {
            warnings: Vec::from_iter(exploration.trouble.clone()),
            title: format!("Eigenvalues of ADMM on {}", printable(file_name(name))),
            description: graph.describe_analysed(),
            data: data::of(exploration),
        };
        explorer.with_command(["eigenlift", "plot", name].into_iter().chain(graph.weighted.then_some("--weighted")))
    }

    /// Sets the start of the shell command that the page offers for a PDF: all but ρ, γ and the file to write.
    #[must_use]
    pub fn with_command(mut self, words: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        let words: Vec<String> = words.into_iter().map(|word| quoted(word.as_ref())).collect();
        self.data["command"] = serde_json::json!({ "start": words.join(" "), "isPython": false });
        self
    }

    /// Has the page offer a call of Python's `eigenlift.plot` instead, which starts with these arguments.
    #[must_use]
    pub fn with_python_call(mut self, arguments: &str) -> Self {
        self.data["command"] = serde_json::json!({ "start": format!("eigenlift.plot({arguments}"), "isPython": true });
        self
    }

    pub(super) fn write_html(&self, title: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        // The files become one module, in which they need no imports.
        let lines = SCRIPTS.iter().flat_map(|script| script.lines()).filter(|line| !line.starts_with("import "));
        let content = context! {
            title => title.map_or(self.title.as_str().into(), printable).into_owned(),
            description => self.description.as_str(),
            warnings => self.warnings.iter().map(String::as_str).collect::<Value>(),
            // With no `<` left, no name can end the element that holds the data.
            data => Value::from_safe_string(self.data.to_string().replace('<', "\\u003c")),
            script => Value::from_safe_string(Vec::from_iter(lines).join("\n")),
        };
        let page = Environment::new().render_named_str("page.html", include_str!("page.html"), content);
        writeln!(out, "{}", page.map_err(io::Error::other)?)
    }
}
