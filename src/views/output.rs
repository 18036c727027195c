//! The file formats of each result. A client checks a path against them before the work, and hands the result over
//! after.

use std::borrow::Cow;
use std::io::{self, Write};

use super::canvas::{Picture, Width};
use super::explorer::Explorer;
use super::plot::{Plot, Speedup};
use super::report::{Document, Report, Wording};
use crate::advice::{Bottlenecks, Comparison, Improvement, MethodComparison, MethodSpectrum, MethodTuning};
use crate::claims::Verification;
use crate::formats::{Format, GRAPH_EXTENSIONS, GraphWriter};
use crate::graph::{Graph, GraphInfo};
use crate::lifting::Lifting;
use crate::measurements::Spectrum;
use crate::mixing::MatrixSpectrum;
use crate::simulation::Simulation;
use crate::support::output::unknown_format;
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

    /// Writes the result in the format that `extension` names. A picture or a text uses `layout`, and an [`Explorer`] its title.
    /// A report's HTML page has pictures
    /// only if it is written from a [`Document`] that [`Analysis::illustrate`](crate::Analysis::illustrate) gave.
    fn write_as(&self, extension: &str, layout: &Layout, out: &mut dyn Write) -> io::Result<()> {
        match Self::FORMATS.iter().find(|(extensions, _)| extensions.contains(&extension)) {
            Some((_, write)) => write(self, Target { extension, layout, out }),
            None => Err(unknown_format(extension, "this result")),
        }
    }
}

impl<T: Formats> Output for T {}

/// How a picture or a text is laid out. By default a picture has its own width and title.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// As in [`Picture::with_width`].
    pub width: Option<Width>,
    /// As in [`Picture::with_title`].
    pub title: Option<String>,
    /// As in [`Picture::bare`].
    pub bare: bool,
    /// As in [`Report::verbose`].
    pub verbose: bool,
}

impl Layout {
    /// `picture` in this layout. If nothing is set it is not copied, so its formats share one drawing.
    pub(crate) fn apply<'a>(&self, picture: &'a Picture) -> Cow<'a, Picture> {
        if self.width.is_none() && self.title.is_none() && !self.bare {
            return Cow::Borrowed(picture);
        }
        let picture = if self.bare { picture.clone().bare() } else { picture.clone() };
        let sized = self.width.into_iter().fold(picture, Picture::with_width);
        Cow::Owned(self.title.iter().fold(sized, Picture::with_title))
    }
}

/// The table behind [`Output`]. It is not exported, which keeps `Output` to this crate's types.
pub trait Formats: Sized + 'static {
    const FORMATS: &'static [Writer<Self>];
}

/// Some extensions, and the function that writes a `T` in each of them.
type Writer<T> = (&'static [&'static str], fn(&T, Target) -> io::Result<()>);

const REPORT: &[&str] = &["txt", "json"];
const CSV: &[&str] = &["csv"];
const DOCUMENT: &[&str] = Document::EXTENSIONS;
const PICTURE: &[&str] = Picture::EXTENSIONS;

/// Implements `Formats` for each result, from its list of `Writer`s.
macro_rules! formats {
    ($($result:ty: $writers:expr,)+) => {
        $(impl Formats for $result { const FORMATS: &'static [Writer<Self>] = &$writers; })+
    };
}

formats! {
    GraphInfo: [(REPORT, report)],
    Tuning: [(REPORT, report)],
    Verification: [(REPORT, report), (DOCUMENT, |result, to| document(&result.document(), to))],
    Lifting: [(REPORT, report), (DOCUMENT, |result, to| document(&result.document(), to))],
    Survey: [(REPORT, report), (DOCUMENT, |result, to| document(&result.document(), to))],
    Document: [(DOCUMENT, document)],
    Spectrum: [(REPORT, report), (CSV, |result, to| result.write_csv(to.out))],
    MatrixSpectrum: [(REPORT, report), (CSV, |result, to| result.write_csv(to.out))],
    Comparison: [
        (REPORT, report),
        (CSV, |result, to| result.write_csv(to.out)),
        (PICTURE, |result, to| picture(&result.plot(), to)),
    ],
    Bottlenecks: [
        (REPORT, report),
        (CSV, |result, to| result.write_csv(to.out)),
        (PICTURE, |result, to| picture(&result.plot().picture, to)),
    ],
    MethodTuning: [(REPORT, report)],
    MethodSpectrum: [(REPORT, report), (CSV, |result, to| result.write_csv(to.out))],
    MethodComparison: [
        (REPORT, report),
        (CSV, |result, to| result.write_csv(to.out)),
        (PICTURE, |result, to| picture(&result.plot(), to)),
    ],
    Simulation: [
        (REPORT, report),
        (CSV, |result, to| result.write_csv(to.out)),
        (PICTURE, |result, to| picture(&result.plot(), to)),
    ],
    Improvement: [
        (&["json"], report),
        (GRAPH_EXTENSIONS, |result, to| graph(&result.improved, to)),
        (PICTURE, |result, to| picture(&result.plot().picture, to)),
    ],
    Explorer: [(&["html"], |page, to| page.write_html(to.layout.title.as_deref(), to.out))],
    Plot: [(PICTURE, |plot, to| picture(&plot.picture, to))],
    Speedup: [(PICTURE, |result, to| picture(&result.plot().picture, to)), (CSV, |result, to| result.write_csv(to.out))],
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
        _ => to.out.write_all(report.verbose(to.layout.verbose).plain_text(Wording::Flags)?.as_bytes()),
    }
}

fn document(document: &Document, to: Target) -> io::Result<()> {
    match to.extension {
        "html" => document.write_html(to.out),
        "md" => document.write_markdown(to.out),
        _ => document.write_latex(to.out),
    }
}

fn picture(picture: &Picture, to: Target) -> io::Result<()> {
    to.layout.apply(picture).write_as(to.extension, to.out)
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
