//! Getting a file's bytes, within the limit on length.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;
use crate::support::text::printable;

/// The longest input, before and after decompression.
const MAX_BYTES: usize = 2_000_000_000;
pub(super) const BINARY_DATA: &str = "the file holds binary data, and fits no graph format";

/// What messages call the input.
pub(crate) fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".to_owned() } else { path.display().to_string() }
}

pub(super) fn open(path: &Path) -> Result<Box<dyn Read + Send>> {
    if path == "-" {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Error::io(path.display(), error))?))
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let length = if path == "-" { 0 } else { path.metadata().map_or(0, |metadata| metadata.len()) };
    read_to_end(&name_of(path), open(path)?, length)
}

pub(super) fn require_length(name: &str, length: u64) -> Result<()> {
    if length > MAX_BYTES as u64 {
        return Err(Error::refused(name, format!("the content is longer than the limit of {MAX_BYTES} bytes")));
    }
    Ok(())
}

/// Fails unless `bytes` more fit in memory, for reading the file `name`.
pub(super) fn require_memory_for(name: &str, bytes: f64) -> Result<()> {
    require_memory(bytes, name, "use a smaller file or a larger machine")
}

/// Reads in steps that double, so that the limit and the free memory are checked on the way.
pub(super) fn read_to_end(name: &str, mut reader: impl Read, expected_length: u64) -> Result<Vec<u8>> {
    require_length(name, expected_length)?;
    let mut bytes = Vec::new();
    let mut step = if expected_length == 0 { 1 << 10 } else { expected_length as usize + 1 };
    loop {
        require_memory_for(name, step as f64)?;
        bytes.reserve_exact(step);
        let count = reader.by_ref().take(step as u64).read_to_end(&mut bytes).map_err(|error| failure(name, error))?;
        require_length(name, bytes.len() as u64)?;
        if count < step {
            return Ok(bytes);
        }
        step = bytes.len().min(MAX_BYTES + 1 - bytes.len());
    }
}

/// A decoder, and the name of its format. Decoders word their errors in many ways, and this gives them one wording.
pub(super) struct Decoded<R>(pub &'static str, pub R);

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.read(buffer).map_err(|error| {
            let cause = match error.kind() {
                _ if error.raw_os_error().is_some() => return error,
                io::ErrorKind::UnexpectedEof => format!("the {} data is cut off", self.0),
                _ => format!("the {} data is damaged: {}", self.0, printable(&error.to_string())),
            };
            io::Error::new(io::ErrorKind::InvalidData, cause)
        })
    }
}

/// Tells the error of a [`Decoded`] stream from a failure of the system.
pub(super) fn failure(name: &str, error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::InvalidData => Error::input(name, None, error.to_string()),
        _ => Error::io(name, error),
    }
}

pub(super) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
