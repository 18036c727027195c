//! MATLAB's Level 5 files, which `save -v6` and `save -v7` write: tagged elements, of which the outer ones may be deflated.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::ZlibDecoder;

use super::matrix::{Matrix, Storage};
use super::values::{Kind, Values};
use crate::formats::bytes::{Decoded, failure, read_to_end, require_length};
use crate::support::error::{Error, Result};

pub(super) const BROKEN: &str = "the MATLAB file is cut off or damaged";
const HEADER_LENGTH: usize = 128;
/// Structures and cells may nest this deep, and hold this many matrices in all.
const MAX_DEPTH: usize = 20;
const MAX_MATRICES: usize = 100_000;
/// MATLAB's names have at most 63 characters.
const MAX_NAME: usize = 255;

// Types of element.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
// Classes of array.
const CELL: u64 = 1;
const STRUCTURE: u64 = 2;
const SPARSE: u64 = 5;
const NUMERIC: std::ops::RangeInclusive<u64> = 6..=15;
// Flags of an array.
const COMPLEX: u64 = 0x800;
const LOGICAL: u64 = 0x200;

pub(super) fn is_recognised(bytes: &[u8]) -> bool {
    matches!(bytes.get(HEADER_LENGTH - 4..HEADER_LENGTH), Some(b"\0\x01IM" | b"\x01\0MI"))
        || bytes.starts_with(b"MATLAB 5.0 MAT-file")
}

/// A file's variables, inflated.
pub(super) struct MatFile<'a> {
    name: &'a str,
    is_big_endian: bool,
    /// The content of each variable's element.
    variables: Vec<Cow<'a, [u8]>>,
}

/// A cursor over elements that lie end to end.
struct Elements<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Elements<'a> {
    fn word(&mut self) -> Option<u32> {
        let bytes = self.rest.split_off(..4)?.try_into().ok()?;
        Some(if self.is_big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
    }

    /// The next element's type and content.
    fn next(&mut self) -> Option<(u32, &'a [u8])> {
        let kind = self.word()?;
        // An element of up to four bytes has its length in the upper half of the first word.
        if kind >> 16 != 0 {
            return Some((kind & 0xffff, self.rest.split_off(..4)?.get(..(kind >> 16) as usize)?));
        }
        let length = self.word()? as usize;
        let content = self.rest.split_off(..length)?;
        let padding = if kind == COMPRESSED { 0 } else { length.next_multiple_of(8) - length };
        self.rest = self.rest.get(padding..).unwrap_or_default();
        Some((kind, content))
    }

    fn numbers(&mut self) -> Option<Values<'a>> {
        let (kind, bytes) = self.next()?;
        let (kind, width) = match kind {
            1 => (Kind::Signed, 1),
            2 => (Kind::Unsigned, 1),
            3 => (Kind::Signed, 2),
            4 => (Kind::Unsigned, 2),
            5 => (Kind::Signed, 4),
            6 => (Kind::Unsigned, 4),
            7 => (Kind::Float, 4),
            9 => (Kind::Float, 8),
            12 => (Kind::Signed, 8),
            13 => (Kind::Unsigned, 8),
            _ => return None,
        };
        Values::new(bytes, kind, width, self.is_big_endian)
    }
}

fn text(bytes: &[u8]) -> String {
    bytes.iter().take(MAX_NAME).take_while(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect()
}

impl<'a> MatFile<'a> {
    pub(super) fn open(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        let is_big_endian = bytes.get(HEADER_LENGTH - 2) == Some(&b'M');
        let mut file = Self { name, is_big_endian, variables: Vec::new() };
        let mut elements = Elements { rest: bytes.get(HEADER_LENGTH..).ok_or_else(|| file.broken())?, is_big_endian };
        let mut total = 0;
        while !elements.rest.is_empty() {
            let variable = match elements.next() {
                Some((MATRIX, content)) => content.into(),
                Some((COMPRESSED, content)) => file.inflate(content, &mut total)?.into(),
                _ => return Err(file.broken()),
            };
            if file.variables.len() == MAX_MATRICES {
                return Err(file.too_many());
            }
            file.variables.push(variable);
        }
        Ok(file)
    }

    fn broken(&self) -> Error {
        Error::input(self.name, None, BROKEN)
    }

    fn too_many(&self) -> Error {
        Error::input(self.name, None, format!("the file is past the limit of {MAX_MATRICES} matrices"))
    }

    /// The inflated element declares its length, so a bomb is refused before it is inflated.
    fn inflate(&self, deflated: &[u8], total: &mut u64) -> Result<Vec<u8>> {
        let (mut decoder, mut tag) = (Decoded("MATLAB", ZlibDecoder::new(deflated)), Vec::new());
        decoder.by_ref().take(8).read_to_end(&mut tag).map_err(|error| failure(self.name, error))?;
        let mut tag = Elements { rest: &tag, is_big_endian: self.is_big_endian };
        let (Some(MATRIX), Some(length)) = (tag.word(), tag.word().map(u64::from)) else { return Err(self.broken()) };
        *total += length;
        require_length(self.name, *total)?;
        // Reading on to the end of the stream checks its checksum.
        let content = read_to_end(self.name, decoder.take(length + 8), length)?;
        if (length..length + 8).contains(&(content.len() as u64)) { Ok(content) } else { Err(self.broken()) }
    }

    /// Every numeric matrix, under its path, such as `Problem.A` or `graphs{2}`. Text and objects are passed over.
    pub(super) fn matrices(&self) -> Result<Vec<Matrix<'_>>> {
        let mut matrices = Vec::new();
        for variable in &self.variables {
            let outcome = self.collect(variable, None, 0, &mut matrices);
            outcome.ok_or_else(|| if matrices.len() > MAX_MATRICES { self.too_many() } else { self.broken() })?;
        }
        Ok(matrices)
    }

    /// Adds the matrices in one array, which may be a cell or a structure. `None` if it is damaged or has too many.
    fn collect<'b>(
        &self,
        content: &'b [u8],
        path: Option<String>,
        depth: usize,
        matrices: &mut Vec<Matrix<'b>>,
    ) -> Option<()> {
        if content.is_empty() || depth > MAX_DEPTH {
            return Some(());
        }
        let mut elements = Elements { rest: content, is_big_endian: self.is_big_endian };
        let flags = elements.numbers().filter(|flags| flags.len() > 0)?.whole(0)?;
        let class = flags & 0xff;
        if !matches!(class, CELL | STRUCTURE | SPARSE) && !NUMERIC.contains(&class) {
            return Some(());
        }
        let sizes = elements.numbers()?;
        let own_name = text(elements.next()?.1);
        let name = path.unwrap_or(own_name);
        let size = |axis: usize| usize::try_from(sizes.whole(axis)?).ok();
        let count = || (0..sizes.len()).try_fold(1usize, |count, axis| count.checked_mul(size(axis)?));
        let mut child = |elements: &mut Elements<'b>, path: String| match elements.next()? {
            (MATRIX, content) => self.collect(content, Some(path), depth + 1, matrices),
            _ => None,
        };
        match class {
            CELL => (1..=count()?).try_for_each(|k| child(&mut elements, format!("{name}{{{k}}}"))),
            STRUCTURE => {
                let width = elements.numbers().filter(|width| width.len() > 0)?.whole(0)? as usize;
                let (fields, count) = (elements.next()?.1, count()?);
                for k in (1..=count).take_while(|_| !fields.is_empty()) {
                    let owner = if count == 1 { name.clone() } else { format!("{name}({k})") };
                    fields
                        .chunks(width.max(1))
                        .try_for_each(|field| child(&mut elements, format!("{owner}.{}", text(field))))?;
                }
                Some(())
            }
            // The variable with no name is the store of MATLAB's objects.
            _ if sizes.len() != 2 || name.is_empty() => Some(()),
            _ => {
                matrices.push(matrix(elements, name, [size(0)?, size(1)?], flags)?);
                (matrices.len() <= MAX_MATRICES).then_some(())
            }
        }
    }
}

fn matrix(mut elements: Elements<'_>, name: String, shape: [usize; 2], flags: u64) -> Option<Matrix<'_>> {
    let (storage, values) = if flags & 0xff == SPARSE {
        let (indices, pointers) = (elements.numbers()?, elements.numbers()?);
        // MATLAB labels the bytes of a logical sparse matrix as doubles. It stores no false entry, so they are not needed.
        let is_mislabelled = |values: &Values| flags & LOGICAL != 0 && values.len() < indices.len();
        let values = Some(elements.numbers()?).filter(|values| !is_mislabelled(values));
        (Storage::Compressed { pointers, indices, by_columns: true, block: [1, 1] }, values)
    } else {
        let values = elements.numbers().filter(|values| Some(values.len()) == shape[0].checked_mul(shape[1]))?;
        (Storage::Dense { by_columns: true }, Some(values))
    };
    let imaginary = if flags & COMPLEX == 0 { None } else { Some(elements.numbers()?) };
    Some(Matrix { imaginary, ..Matrix::new(name, shape, storage, values) })
}
