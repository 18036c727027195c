//! Getting a file's bytes, within the limit on length.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;

/// The longest input, before and after decompression.
pub(super) const MAX_BYTES: usize = 2_000_000_000;
pub(super) const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";
pub(super) const SMALLER_FILE: &str = "use a smaller file or a larger machine";

/// What messages call the input.
pub(super) fn name_of(path: &Path) -> String {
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
    read_to_end(&name_of(path), open(path)?, usize::try_from(length).unwrap_or(usize::MAX))
}

/// Reads in steps that double, so that the limit and the free memory are checked on the way.
pub(super) fn read_to_end(name: &str, mut reader: impl Read, expected_length: usize) -> Result<Vec<u8>> {
    let too_long = || Error::refused(name, format!("the content is longer than the limit of {MAX_BYTES} bytes"));
    if expected_length > MAX_BYTES {
        return Err(too_long());
    }
    let mut bytes = Vec::new();
    let mut step = (expected_length + 1).max(1 << 16);
    loop {
        require_memory(step as f64, name, SMALLER_FILE)?;
        bytes.reserve_exact(step);
        let count = reader.by_ref().take(step as u64).read_to_end(&mut bytes).map_err(|error| failure(name, error))?;
        if bytes.len() > MAX_BYTES {
            return Err(too_long());
        }
        if count < step {
            return Ok(bytes);
        }
        step = bytes.len().min(MAX_BYTES + 1 - bytes.len());
    }
}

/// Tells broken compression from a failure of the system.
pub(super) fn failure(name: &str, error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Error::input(name, None, "the gzip data is cut off"),
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            Error::input(name, None, format!("the gzip data is damaged: {error}"))
        }
        _ => Error::io(name, error),
    }
}

pub(super) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
