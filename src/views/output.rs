//! The file formats of each result. A client checks a path against them before the work, and hands the result over
//! after.

use std::io::{self, Write};

use super::canvas::{Picture, Width};
use super::plot::{Plot, Speedup};
use super::report::{Document, Report, Wording};
use crate::advice::{Comparison, Improvement};
use crate::claims::Verification;
use crate::formats::{Format, GraphWriter};
use crate::graph::{Graph, GraphInfo};
use crate::lifting::Lifting;
use crate::measurements::Spectrum;
use crate::mixing::MatrixSpectrum;
use crate::simulation::Simulation;
use crate::survey::Survey;
use crate::tuning::Tuning;

/// A result that can be written in several file formats, each named by its extension.
///
/// ```
/// use eigenlift::{Analysis, CompareOptions, Comparison, Graph, Layout, Output, OutputFile};
/// let folder = tempfile::tempdir()?;
/// let file = OutputFile::new(folder.path().join("methods.csv"))?;
/// let extension = file.extension(&Comparison::extensions())?;
/// let comparison = Analysis::new(&Graph::family("ring:20", 0)?).compare(&CompareOptions::default())?;
/// file.write(|out| comparison.write_as(extension, &Layout::default(), out))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Output: Formats {
    /// The extensions that [`write_as`](Self::write_as) accepts, in lower case.
    fn extensions() -> Vec<&'static str> {
        Self::FORMATS.iter().flat_map(|(extensions, _)| extensions.iter().copied()).collect()
    }

    /// Writes the result in the format that `extension` names. Only a picture uses `layout`. An HTML page has pictures
    /// only if it is written from a [`Document`] that [`Analysis::illustrate`](crate::Analysis::illustrate) gave.
    fn write_as(&self, extension: &str, layout: &Layout, out: &mut dyn Write) -> io::Result<()> {
        match Self::FORMATS.iter().find(|(extensions, _)| extensions.contains(&extension)) {
            Some((_, write)) => write(self, Target { extension, layout, out }),
            None => {
                Err(io::Error::new(io::ErrorKind::InvalidInput, format!("{extension:?} is no format of this result")))
            }
        }
    }
}

impl<T: Formats> Output for T {}

/// How a picture is laid out. By default it has its own width and title.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// As in [`Picture::with_width`].
    pub width: Option<Width>,
    /// As in [`Picture::with_title`].
    pub title: Option<String>,
}

/// The table behind [`Output`]. It is not exported, which keeps `Output` to this crate's types.
pub trait Formats: Sized + 'static {
    const FORMATS: &'static [Writer<Self>];
}

/// Some extensions, and the function that writes a `T` in each of them.
type Writer<T> = (&'static [&'static str], fn(&T, Target) -> io::Result<()>);

const REPORT: &[&str] = &["txt", "json"];
const CSV: &[&str] = &["csv"];
const GRAPH: &[&str] = &["edges", "edgelist", "txt", "graphml", "mtx", "g6"];

impl Formats for GraphInfo {
    const FORMATS: &'static [Writer<Self>] = &[(REPORT, report)];
}

impl Formats for Tuning {
    const FORMATS: &'static [Writer<Self>] = &[(REPORT, report)];
}

impl Formats for Verification {
    const FORMATS: &'static [Writer<Self>] =
        &[(REPORT, report), (Document::EXTENSIONS, |result, to| document(&result.document(), to))];
}

impl Formats for Lifting {
    const FORMATS: &'static [Writer<Self>] =
        &[(REPORT, report), (Document::EXTENSIONS, |result, to| document(&result.document(), to))];
}

impl Formats for Survey {
    const FORMATS: &'static [Writer<Self>] =
        &[(REPORT, report), (Document::EXTENSIONS, |result, to| document(&result.document(), to))];
}

impl Formats for Document {
    const FORMATS: &'static [Writer<Self>] = &[(Document::EXTENSIONS, document)];
}

impl Formats for Spectrum {
    const FORMATS: &'static [Writer<Self>] = &[(REPORT, report), (CSV, |result, to| result.write_csv(to.out))];
}

impl Formats for MatrixSpectrum {
    const FORMATS: &'static [Writer<Self>] = &[(REPORT, report), (CSV, |result, to| result.write_csv(to.out))];
}

impl Formats for Comparison {
    const FORMATS: &'static [Writer<Self>] = &[
        (REPORT, report),
        (CSV, |result, to| result.write_csv(to.out)),
        (Picture::EXTENSIONS, |result, to| picture(&result.plot(), to)),
    ];
}

impl Formats for Simulation {
    const FORMATS: &'static [Writer<Self>] = &[
        (REPORT, report),
        (CSV, |result, to| result.write_csv(to.out)),
        (Picture::EXTENSIONS, |result, to| picture(&result.plot(), to)),
    ];
}

impl Formats for Improvement {
    const FORMATS: &'static [Writer<Self>] = &[(&["json"], report), (GRAPH, |result, to| graph(&result.improved, to))];
}

impl Formats for Plot {
    const FORMATS: &'static [Writer<Self>] = &[(Picture::EXTENSIONS, |plot, to| picture(&plot.picture, to))];
}

impl Formats for Speedup {
    const FORMATS: &'static [Writer<Self>] = &[
        (Picture::EXTENSIONS, |result, to| picture(&result.plot().picture, to)),
        (CSV, |result, to| result.write_csv(to.out)),
    ];
}

/// The arguments of one call of [`Output::write_as`].
pub struct Target<'a> {
    extension: &'a str,
    layout: &'a Layout,
    out: &'a mut dyn Write,
}

fn report(report: &impl Report, to: Target) -> io::Result<()> {
    match to.extension {
        "json" => report.write_json(to.out),
        _ => to.out.write_all(report.plain_text(Wording::Flags)?.as_bytes()),
    }
}

fn document(document: &Document, to: Target) -> io::Result<()> {
    match to.extension {
        "html" => document.write_html(to.out),
        "md" => document.write_markdown(to.out),
        _ => document.write_latex(to.out),
    }
}

fn picture(picture: &Picture, Target { extension, layout, out }: Target) -> io::Result<()> {
    // A picture keeps its drawing, so the original is used where it can be: several formats then share one drawing.
    if layout.width.is_none() && layout.title.is_none() {
        return picture.write_as(extension, out);
    }
    let sized = layout.width.into_iter().fold(picture.clone(), Picture::with_width);
    layout.title.iter().fold(sized, Picture::with_title).write_as(extension, out)
}

fn graph(graph: &Graph, to: Target) -> io::Result<()> {
    let writer =
        Format::for_output(format!("graph.{}", to.extension)).and_then(|format| GraphWriter::new(graph, format));
    writer.map_err(io::Error::other)?.write(to.out)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Analysis, CompareOptions, ImproveOptions};

    fn writes_its_own_formats_only<T: Output>(result: &T) {
        for extension in T::extensions() {
            let mut content = Vec::new();
            result.write_as(extension, &Layout::default(), &mut content).unwrap();
            assert!(!content.is_empty() && (extension != "txt" || !content.contains(&0x1b)), "{extension}");
        }
        assert!(result.write_as("docx", &Layout::default(), &mut Vec::new()).is_err());
    }

    #[test]
    fn every_listed_extension_can_be_written() {
        let graph = Graph::family("house", 0).unwrap();
        let analysis = Analysis::new(&graph);
        writes_its_own_formats_only(&analysis.verify().unwrap());
        writes_its_own_formats_only(&analysis.compare(&CompareOptions::default()).unwrap());
        let one_link = ImproveOptions { links: Some(1), ..ImproveOptions::default() };
        writes_its_own_formats_only(&analysis.improve(&one_link).unwrap());
    }
}
