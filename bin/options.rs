//! Arguments that several commands share.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use eigenlift::{Document, OutputFile, Picture, Report, Width};

use crate::Failure;
use crate::terminal::Terminal;

/// Parses one of the library's named values, and lists them in help and completions.
pub fn one_of<T>(values: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err = eigenlift::Error> + Send + Sync,
{
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(|text| text.parse::<T>())
}

#[derive(Args)]
pub struct OutputArgs {
    /// Print one JSON document
    #[arg(long, help_heading = "Output")]
    json: bool,

    /// Write the result to FILE; the extension picks the format
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
}

/// How a picture is laid out.
#[derive(Args)]
pub struct PictureArgs {
    /// The picture's printed width, such as 3.5in or 12cm; the type keeps a readable size
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, help_heading = "Picture")]
    pub width: Option<Width>,

    /// The picture's title, in place of its own title and subtitle; "" gives none
    #[arg(long, value_name = "TEXT", help_heading = "Picture")]
    pub title: Option<String>,
}

impl PictureArgs {
    pub fn lay_out(&self, picture: Picture) -> Picture {
        let picture = self.width.into_iter().fold(picture, Picture::with_width);
        self.title.iter().fold(picture, Picture::with_title)
    }

    /// Refuses these flags if none of the files to write, given by their extensions, is a picture.
    pub fn require_picture<'a>(&self, extensions: impl IntoIterator<Item = &'a str>) -> Result<(), Failure> {
        let draws = extensions.into_iter().any(|extension| Picture::EXTENSIONS.contains(&extension));
        match [("--width", self.width.is_some()), ("--title", self.title.is_some())].iter().find(|flag| flag.1) {
            Some((flag, _)) if !draws => {
                Err(Failure::Usage(format!("{flag} needs a picture: -o FILE.pdf, .svg or .png")))
            }
            _ => Ok(()),
        }
    }
}

/// Where a result goes, checked before it is computed.
pub struct Destination {
    json: bool,
    file: Option<(OutputFile, &'static str)>,
}

/// Refuses a path that cannot be written, or whose extension is not in `extensions`.
pub fn checked_file(path: &Path, extensions: &[&'static str]) -> Result<(OutputFile, &'static str), Failure> {
    let file = OutputFile::new(path)?;
    let extension = file.extension(extensions)?;
    Ok((file, extension))
}

impl OutputArgs {
    pub fn prepare(&self, extensions: &[&'static str]) -> Result<Destination, Failure> {
        let file = self.output.as_ref().map(|path| checked_file(path, extensions));
        Ok(Destination { json: self.json, file: file.transpose()? })
    }

    /// For a result that can also be written as a document.
    pub fn prepare_document(&self) -> Result<Destination, Failure> {
        self.prepare(&[&["txt", "json"], Document::EXTENSIONS].concat())
    }
}

impl Destination {
    /// The extension of the file asked for.
    pub fn extension(&self) -> Option<&'static str> {
        self.file.as_ref().map(|(_, extension)| *extension)
    }

    /// Whether standard output gets JSON in place of the text report.
    pub fn prints_json(&self) -> bool {
        self.json
    }

    /// Whether the file asked for is the one at `path`. Neither need exist yet.
    pub fn is_file(&self, path: &Path) -> bool {
        let resolved = |path: &Path| {
            let in_folder =
                || Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?));
            path.canonicalize().ok().or_else(in_folder)
        };
        self.file.as_ref().is_some_and(|(file, _)| resolved(file.path()) == resolved(path))
    }

    /// Takes the file away from `deliver` if it has this extension, for content that is written as it is computed.
    pub fn take_file(&mut self, extension: &str) -> Option<OutputFile> {
        self.file.take_if(|(_, own)| *own == extension).map(|(file, _)| file)
    }

    /// Calls `view` with the file's extension, and again with `json` or `txt` for standard output.
    pub fn deliver(
        self,
        terminal: &Terminal,
        view: impl Fn(&str, &mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if let Some((file, extension)) = self.file {
            file.write(|out| match extension {
                "txt" => {
                    let mut styled = Vec::new();
                    view(extension, &mut styled)?;
                    out.write_all(&anstream::adapter::strip_bytes(&styled).into_vec())
                }
                _ => view(extension, out),
            })?;
        }
        Ok(terminal.print(|out| view(if self.json { "json" } else { "txt" }, out))?)
    }

    /// Delivers `report`, or to a file of a document's format its `document`, with the command that was typed.
    /// `illustrate` adds the pictures of an HTML page.
    pub fn deliver_document(
        self,
        terminal: &Terminal,
        report: &impl Report,
        document: Document,
        illustrate: impl FnOnce(Document) -> eigenlift::Result<Document>,
    ) -> Result<(), Failure> {
        let document = document.with_command(["eigenlift".into()].into_iter().chain(std::env::args_os().skip(1)));
        let document = if self.extension() == Some("html") { illustrate(document)? } else { document };
        self.deliver(terminal, |format, out| match format {
            "html" => document.write_html(out),
            "md" => document.write_markdown(out),
            "tex" => document.write_latex(out),
            _ => text_or_json(report, format, out),
        })
    }
}

/// The two views that every result has.
pub fn text_or_json(report: &impl Report, format: &str, out: &mut dyn Write) -> io::Result<()> {
    if format == "json" { report.write_json(out) } else { report.write_text(out) }
}
