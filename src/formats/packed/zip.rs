//! Zip files: downloaded archives, NumPy's `.npz` and Excel's `.xlsx`.

use std::io::{self, Cursor, Read};

use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

use super::compression::require_ratio;
use crate::formats::Format;
use crate::formats::bytes::{Decoded, failure, read_to_end, require_length};
use crate::formats::unsupported::refusal;
use crate::support::error::{Error, Result};

pub(in crate::formats) struct Zip<'a> {
    name: &'a str,
    archive: ZipArchive<Cursor<&'a [u8]>>,
    stored_length: u64,
    /// The paths of the files in it, without the folders' own entries and those that a Mac adds.
    pub paths: Vec<String>,
    /// For each of those, its position in the directory and its declared length.
    entries: Vec<(usize, u64)>,
}

impl<'a> Zip<'a> {
    /// Reads the directory, if the bytes start as a zip file does.
    pub(in crate::formats) fn open(name: &'a str, bytes: &'a [u8]) -> Result<Option<Self>> {
        if !bytes.starts_with(b"PK\x03\x04") && !bytes.starts_with(b"PK\x05\x06") {
            return Ok(None);
        }
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| broken(name, error))?;
        let (mut paths, mut entries) = (Vec::new(), Vec::new());
        for position in 0..archive.len() {
            let entry = archive.by_index_data(position).map_err(|error| broken(name, error))?;
            let path = entry.name().map_err(|error| broken(name, error))?.replace('\\', "/");
            let is_from_mac =
                path.split('/').any(|part| ["__MACOSX", ".DS_Store"].contains(&part) || part.starts_with("._"));
            if entry.is_file() && !is_from_mac {
                paths.push(path);
                entries.push((position, entry.size()));
            }
        }
        Ok(Some(Self { name, archive, stored_length: bytes.len() as u64, paths, entries }))
    }

    /// The format that is stored as this zip file, unless it is just an archive of other files.
    pub(in crate::formats) fn format(&self) -> Result<Option<Format>> {
        let has = |ending: &str| self.paths.iter().any(|path| path.ends_with(ending));
        let is_at_top = |path: &str| self.paths.iter().any(|other| other == path);
        let refuse = |what: &str| Err(refusal(self.name, what));
        if is_at_top("xl/workbook.xml") {
            Ok(Some(Format::Excel))
        } else if is_at_top("xl/workbook.bin") || (is_at_top("mimetype") && is_at_top("content.xml")) {
            refuse("an .xlsb or OpenDocument file, which is not supported; save the sheet as .xlsx or CSV")
        } else if has("/data.pkl") && has("/version") {
            refuse("a PyTorch pickle, which is never run; save its edge_index with numpy.save")
        } else {
            let are_arrays = !self.paths.is_empty() && self.paths.iter().all(|path| path.ends_with(".npy"));
            Ok(are_arrays.then_some(Format::Npz))
        }
    }

    /// The length that the directory declares for a file.
    pub(in crate::formats) fn length(&self, file: usize) -> u64 {
        self.entries[file].1
    }

    /// Refuses a zip file whose files together declare more than the limit on length.
    pub(in crate::formats) fn require_total_length(&self) -> Result<()> {
        require_length(self.name, self.entries.iter().fold(0, |total, &(_, length)| length.saturating_add(total)))
    }

    pub(in crate::formats) fn read(&mut self, file: usize) -> Result<Vec<u8>> {
        let (name, length) = (self.name, self.length(file));
        let bytes = read_to_end(name, self.reader(file)?, length)?;
        self.require_declared_length(file, bytes.len() as u64).map(|()| bytes)
    }

    /// Checks that no file is longer than declared, for a caller who hands the bytes to a reader with no such check.
    pub(in crate::formats) fn check_lengths(&mut self) -> Result<()> {
        self.require_total_length()?;
        for file in 0..self.paths.len() {
            let length = io::copy(&mut self.reader(file)?, &mut io::sink());
            self.require_declared_length(file, length.map_err(|error| failure(self.name, error))?)?;
        }
        Ok(())
    }

    /// Stops one byte past the declared length.
    fn reader(&mut self, file: usize) -> Result<impl Read> {
        let (name, (position, length)) = (self.name, self.entries[file]);
        let entry = self.archive.by_index(position).map_err(|error| broken(name, error))?;
        if entry.compression() == CompressionMethod::Bzip2 {
            require_ratio(length, self.stored_length).map_err(|cause| Error::input(name, None, cause))?;
        }
        Ok(Decoded("zip", entry.take(length.saturating_add(1))))
    }

    fn require_declared_length(&self, file: usize, found: u64) -> Result<()> {
        if found == self.length(file) {
            return Ok(());
        }
        let cause = format!("the zip data is damaged: {:?} does not have its declared length", self.paths[file]);
        Err(Error::input(self.name, None, cause))
    }
}

fn broken(name: &str, error: ZipError) -> Error {
    let cause = match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            format!(
                "the zip archive is encrypted, or compressed by neither deflate nor bzip2; unpack it first ({error})"
            )
        }
        _ => format!("the zip archive is cut off or damaged ({error})"),
    };
    Error::input(name, None, crate::support::text::printable(&cause).into_owned())
}
