//! Output files that are written whole or not at all.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

use tempfile::NamedTempFile;

use crate::support::error::{Error, Result};

/// The temporary files that exist now.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps a path in `UNFINISHED` until it is dropped.
struct Registration(PathBuf);

impl Drop for Registration {
    fn drop(&mut self) {
        unfinished().retain(|path| *path != self.0);
    }
}

/// A file about to be written. Making one proves that the path is writable, so
/// do it before a long computation. Until [`write`](Self::write) succeeds, the path is untouched.
#[derive(Debug)]
pub struct OutputFile {
    path: PathBuf,
}

impl OutputFile {
    /// Checks that `path` can be written.
    pub fn new(path: impl AsRef<Path>) -> Result<Self> {
        let file = Self { path: path.as_ref().to_owned() };
        // The trial file goes at once, so that an interrupted run leaves nothing behind.
        file.temporary().map_err(|source| file.error(source))?;
        Ok(file)
    }

    /// The path given to [`new`](Self::new).
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The path's extension in lower case, if it is one of `allowed`.
    pub fn extension<'a>(&self, allowed: &[&'a str]) -> Result<&'a str> {
        extension_among(&self.path, allowed)
    }

    /// Lets `content` fill a temporary file, then moves that into place.
    pub fn write(self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        self.fill(content).map_err(|source| self.error(source))
    }

    fn fill(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        let (file, _registration) = self.temporary()?;
        let mut writer = BufWriter::with_capacity(1 << 16, file);
        content(&mut writer)?;
        writer.into_inner()?.persist(self.target())?;
        Ok(())
    }

    /// Removes every temporary file, and keeps the list locked so that none is made before the process ends.
    pub(crate) fn remove_unfinished() {
        // This also runs when an allocation fails, perhaps on the thread that holds the lock. So it gives up after half
        // a second.
        for _ in 0..500 {
            let paths = match UNFINISHED.try_lock() {
                Ok(paths) => paths,
                Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
                Err(TryLockError::WouldBlock) => {
                    std::thread::sleep(Duration::from_millis(1));
                    continue;
                }
            };
            paths.iter().for_each(|path| _ = std::fs::remove_file(path));
            return std::mem::forget(paths);
        }
    }

    /// The file to replace. A symbolic link is followed, so that the link itself survives.
    fn target(&self) -> PathBuf {
        self.path.canonicalize().unwrap_or_else(|_| self.path.clone())
    }

    fn temporary(&self) -> io::Result<(NamedTempFile, Registration)> {
        let target = self.target();
        let mut builder = tempfile::Builder::new();
        match target.metadata() {
            Ok(existing) if !existing.is_file() => return Err(io::Error::other("is not a regular file")),
            Ok(existing) if existing.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
            Ok(existing) => _ = builder.permissions(existing.permissions()),
            // Temporary files are private by default; a result should follow the umask.
            #[cfg(unix)]
            Err(_) => _ = builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666)),
            #[cfg(not(unix))]
            Err(_) => {}
        }
        let folder = target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut unfinished = unfinished();
        // Only the kind of error is kept, because tempfile's message names the temporary file.
        let file = builder.prefix(".eigenlift").tempfile_in(folder).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::new(error.kind(), "the folder does not exist"),
            kind => kind.into(),
        })?;
        let path = file.path().to_owned();
        unfinished.push(path.clone());
        Ok((file, Registration(path)))
    }

    fn error(&self, source: io::Error) -> Error {
        Error::io(self.path.display(), source)
    }
}

/// The extension of `path` in lower case, if it is one of `allowed`.
pub(crate) fn extension_among<'a>(path: &Path, allowed: &[&'a str]) -> Result<&'a str> {
    let extension = path.extension().unwrap_or_default();
    allowed.iter().copied().find(|known| extension.eq_ignore_ascii_case(known)).ok_or_else(|| {
        Error::refused(path.display().to_string(), format!("the extension must be one of .{}", allowed.join(", .")))
    })
}

/// The error for a caller who asks to write `what` in a format that it does not have.
pub(crate) fn unknown_format(extension: &str, what: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, format!("{extension:?} is no format of {what}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_keeps_the_old_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("result.txt");
        std::fs::write(&path, "old").unwrap();
        let outcome = OutputFile::new(&path).unwrap().write(|out| {
            out.write_all(&[b'x'; 200_000])?;
            Err(io::Error::other("disk full"))
        });
        assert!(outcome.unwrap_err().to_string().ends_with("result.txt: disk full"));
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_missing_folder_and_a_folder_are_refused_up_front() {
        let folder = tempfile::tempdir().unwrap();
        assert!(OutputFile::new(folder.path().join("absent/result.txt")).is_err());
        assert!(OutputFile::new(folder.path()).is_err());
    }
}
