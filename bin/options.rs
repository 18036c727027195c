//! Arguments that several commands share.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use eigenlift::{Document, Layout, Output, OutputFile, Picture, Report, Width};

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

    /// The chart alone, with no title, sentence or legend; the circles of any graphs then line up
    #[arg(long, help_heading = "Picture")]
    pub bare: bool,
}

impl PictureArgs {
    /// Refuses these flags if none of the files to write, given by their extensions, is a picture.
    pub fn layout<'a>(&self, extensions: impl IntoIterator<Item = &'a str>) -> Result<Layout, Failure> {
        let extensions = Vec::from_iter(extensions);
        let is_title_used = self.title.is_none() || extensions.contains(&"html");
        let given = [("--width", self.width.is_some()), ("--title", !is_title_used), ("--bare", self.bare)];
        given.into_iter().try_for_each(|(flag, is_given)| require_picture(flag, is_given, &extensions))?;
        let mut layout = Layout::default();
        (layout.width, layout.title, layout.bare) = (self.width, self.title.clone(), self.bare);
        Ok(layout)
    }
}

/// Refuses a flag that `is_given` if none of the files to write, given by their extensions, is a picture.
pub fn require_picture(flag: &str, is_given: bool, extensions: &[&str]) -> Result<(), Failure> {
    match is_given && !extensions.iter().any(|extension| Picture::EXTENSIONS.contains(extension)) {
        true => Err(Failure::Usage(format!("{flag} needs a picture: -o FILE.pdf, .svg or .png"))),
        false => Ok(()),
    }
}

/// Where a result goes, checked before it is computed.
pub struct Destination {
    /// Whether standard output gets JSON in place of the text report.
    pub json: bool,
    pub layout: Layout,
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
        Ok(Destination { json: self.json, layout: Layout::default(), file: file.transpose()? })
    }
}

impl Destination {
    /// The extension of the file asked for.
    pub fn extension(&self) -> Option<&'static str> {
        self.file.as_ref().map(|(_, extension)| *extension)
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

    /// Writes the file, if one was asked for, and prints the report.
    pub fn deliver(mut self, terminal: &Terminal, result: &(impl Report + Output)) -> Result<(), Failure> {
        self.layout.verbose = terminal.verbose;
        if let Some((file, extension)) = self.file {
            file.write(|out| result.write_as(extension, &self.layout, out))?;
        }
        Ok(terminal.report(result, self.json)?)
    }

    /// As `deliver`, but a document records the command that was typed, and `illustrate` adds an HTML page's pictures.
    pub fn deliver_document(
        mut self,
        terminal: &Terminal,
        result: &(impl Report + Output),
        document: Document,
        illustrate: impl FnOnce(Document) -> eigenlift::Result<Document>,
    ) -> Result<(), Failure> {
        if let Some((file, extension)) = self.file.take_if(|(_, extension)| Document::EXTENSIONS.contains(extension)) {
            let document = document.with_command(["eigenlift".into()].into_iter().chain(std::env::args_os().skip(1)));
            let document = if extension == "html" { illustrate(document)? } else { document };
            file.write(|out| document.write_as(extension, &self.layout, out))?;
        }
        self.deliver(terminal, result)
    }
}
