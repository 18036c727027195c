//! NumPy's `.npy`, versions 1 to 3: a header in the form of a Python dictionary, then the values.

use super::matrix::{Matrix, Storage};
use super::values::{Kind, Values};
use crate::formats::source::Outcome;

pub(super) const SIGNATURE: &[u8] = b"\x93NUMPY";

pub(super) struct Array<'a> {
    pub shape: Vec<usize>,
    pub is_fortran_order: bool,
    /// As many as the shape says.
    pub values: Values<'a>,
}

impl<'a> Array<'a> {
    /// The inner error is for a sound array of a type that is not decoded.
    pub(super) fn parse(bytes: &'a [u8]) -> Outcome<Outcome<Self>> {
        const DAMAGED: &str = "the .npy header is cut off or damaged";
        let (length, rest) = match bytes.strip_prefix(SIGNATURE).ok_or(DAMAGED)? {
            [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
            [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
            _ => return Err(DAMAGED.to_owned()),
        };
        let (header, data) = rest.split_at_checked(length as usize).ok_or(DAMAGED)?;
        let header = String::from_utf8_lossy(header).replace('"', "'");
        let after =
            |key: &str| Some(header.split_once(&format!("'{key}'"))?.1.trim_start().strip_prefix(':')?.trim_start());
        let Some(description) = after("descr").ok_or(DAMAGED)?.strip_prefix('\'') else {
            return Ok(Err("the array holds records; save a plain array of numbers".to_owned()));
        };
        let description = description.split('\'').next().unwrap_or("");
        let is_fortran_order = after("fortran_order").ok_or(DAMAGED)?.starts_with("True");
        let (sizes, _) = after("shape").and_then(|shape| shape.strip_prefix('(')?.split_once(')')).ok_or(DAMAGED)?;
        // Python 2 wrote its long integers as `3L`.
        let sizes = sizes.split(',').map(|size| size.trim().trim_end_matches('L')).filter(|size| !size.is_empty());
        let shape: Vec<usize> = sizes.map(str::parse).collect::<Result<_, _>>().map_err(|_| DAMAGED)?;

        let (code, width) = description.trim_start_matches(['<', '>', '|', '=']).split_at_checked(1).ok_or(DAMAGED)?;
        let unsupported = || Ok(Err(format!("arrays of the type {description:?} are not supported")));
        let (kind, unit) = match code {
            "b" | "u" => (Kind::Unsigned, 1),
            "i" => (Kind::Signed, 1),
            "f" => (Kind::Float, 1),
            "c" => (Kind::Complex, 1),
            "S" => (Kind::Bytes, 1),
            "U" => (Kind::Utf32, 4),
            "O" => {
                let cause = "the array holds pickled objects, which are never run; save a plain array, or use scipy.sparse.save_npz";
                return Ok(Err(cause.to_owned()));
            }
            _ => return unsupported(),
        };
        let Some(width) = width.parse::<usize>().ok().and_then(|width| width.checked_mul(unit)) else {
            return unsupported();
        };
        let Some(values) = Values::new(data, kind, width, description.starts_with('>')) else { return unsupported() };
        if shape.iter().try_fold(width, |length, &size| length.checked_mul(size)) != Some(data.len()) {
            return Err(format!(
                "the shape {shape:?} does not fit the {} bytes of data; is the file cut off?",
                data.len()
            ));
        }
        Ok(Ok(Self { shape, is_fortran_order, values }))
    }

    /// `None` if it has more than two dimensions.
    pub(super) fn matrix(&self, name: &str) -> Option<Matrix<'a>> {
        let size = |axis: usize| self.shape.get(axis).copied().unwrap_or(1);
        let storage = Storage::Dense { by_columns: self.is_fortran_order };
        (self.shape.len() <= 2).then(|| Matrix::new(name.to_owned(), [size(0), size(1)], storage, Some(self.values)))
    }
}
