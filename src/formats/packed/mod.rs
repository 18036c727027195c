//! Compressed files and archives. Everything is unpacked in memory, within the limit on length.

mod candidates;
mod compression;
mod unpack;
mod zip;

pub(super) use self::zip::Zip;
pub(super) use compression::{Compression, decompress};
pub(super) use unpack::{File, unpack};
