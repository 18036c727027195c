//! Paths as the user gave them, with each folder replaced by the files under it.

use std::io;
use std::path::{Path, PathBuf};

use crate::support::error::{Error, Result};

/// In a folder, a file is passed over if its name up to the first dot is one of these. The empty one matches hidden
/// files.
const PASSED_OVER: [&str; 4] = ["", "readme", "license", "licence"];

/// Yields each file with `Ok`, and each folder that could not be listed with its error. A folder's entries go by name.
pub(super) struct Files {
    /// A stack of the paths still to visit, each with whether the user named it or it was found in a folder.
    pending: Vec<(PathBuf, bool)>,
}

impl Files {
    pub(super) fn new(paths: &[impl AsRef<Path>]) -> Self {
        Self { pending: paths.iter().rev().map(|path| (path.as_ref().to_owned(), true)).collect() }
    }

    fn enter(&mut self, folder: &Path, is_given: bool) -> Result<()> {
        let mut entries = visible_entries(folder).map_err(|error| Error::io(folder.display(), error))?;
        if entries.is_empty() && is_given {
            return Err(Error::input(folder.display(), None, "the folder is empty"));
        }
        entries.sort_unstable_by(|a, b| b.cmp(a));
        self.pending.extend(entries.into_iter().map(|path| (path, false)));
        Ok(())
    }
}

/// Leaves out names that are passed over, links to folders, which may loop, and pipes and devices, which may never end.
fn visible_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_ascii_lowercase();
        let is_passed_over = name.split('.').next().is_some_and(|stem| PASSED_OVER.contains(&stem));
        // A broken link is kept, to be reported when it is opened.
        if !is_passed_over && (entry.file_type()?.is_dir() || entry.path().is_file() || !entry.path().exists()) {
            paths.push(entry.path());
        }
    }
    Ok(paths)
}

impl Iterator for Files {
    type Item = (PathBuf, Result<()>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (path, is_given) = self.pending.pop()?;
            if path == Path::new("-") || !path.is_dir() {
                return Some((path, Ok(())));
            }
            if let Err(error) = self.enter(&path, is_given) {
                return Some((path, Err(error)));
            }
        }
    }
}
