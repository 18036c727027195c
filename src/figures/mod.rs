//! The paper's figures and table, from fresh computation.

mod all_algorithms;
mod baseline;
mod figure;
mod lifting;
mod markdown;
mod options;
mod scaling;
mod sensors;
mod table;
mod tuned_admm;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::support::error::{Error, Result};
use crate::support::output::OutputFile;
use crate::views::canvas::Picture;
use crate::views::output::Layout;
use figure::Figure;
pub use options::Options;

const FIGURES: [fn(&Options) -> Result<Figure>; 5] =
    [lifting::draw, tuned_admm::draw, all_algorithms::draw, sensors::draw, scaling::draw];

/// Writes Figures 1 to 5 as SVG, PNG and PDF, Table II as `table2.md`, and the numbers behind the figures as
/// `results.md`. The folder is made if it is absent, and checked before the computation. Returns the files' paths.
///
/// ```no_run
/// let mut options = eigenlift::figures::Options::default();
/// options.quick = true;
/// let written = eigenlift::figures::redraw("paper", &options)?;
/// assert_eq!(written.len(), 17);
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub fn redraw(folder: impl AsRef<Path>, options: &Options) -> Result<Vec<PathBuf>> {
    let folder = folder.as_ref();
    std::fs::create_dir_all(folder).map_err(|error| match error.kind() {
        std::io::ErrorKind::AlreadyExists => Error::refused(folder.display().to_string(), "is not a folder"),
        _ => Error::io(folder.display(), error),
    })?;
    let mut paths = Vec::new();
    let mut file = |name: String| OutputFile::new(folder.join(name)).inspect(|file| paths.push(file.path().to_owned()));
    let mut pictures = Vec::new();
    for index in 0..FIGURES.len() {
        for extension in Picture::EXTENSIONS {
            pictures.push((index, file(format!("figure{}.{extension}", index + 1))?));
        }
    }
    let (table_file, results_file) = (file("table2.md".to_owned())?, file("results.md".to_owned())?);
    let table = table::as_markdown()?;
    let figures: Vec<Figure> = FIGURES.par_iter().map(|draw| draw(options)).collect::<Result<_>>()?;
    let layout = Layout { width: options.width, title: options.title.clone(), bare: options.bare, verbose: false };
    pictures.into_par_iter().try_for_each(|(index, file)| layout.apply(&figures[index].picture).save(file))?;
    table_file.write(|out| out.write_all(table.as_bytes()))?;
    let command = format!("eigenlift figures{} --seed {}", options.either(" --quick", ""), options.seed);
    results_file.write(|out| {
        writeln!(out, "# The numbers behind the figures\n\nWritten by `{command}`.")?;
        (1..).zip(&figures).try_for_each(|(number, figure)| write!(out, "\n## Figure {number}\n\n{}", figure.numbers))
    })?;
    Ok(paths)
}
