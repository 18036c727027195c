//! MATLAB's Level 4 files: matrices end to end, each after five integers and its name. There is no signature.

use super::mat::BROKEN;
use super::matrix::{Matrix, Storage};
use super::values::{Kind, Values};
use crate::formats::source::Outcome;

// Classes of matrix. The class 0 is a dense matrix of numbers.
const TEXT: u32 = 1;
const SPARSE: u32 = 2;

struct Header<'a> {
    name: &'a str,
    is_big_endian: bool,
    number: (Kind, usize),
    class: u32,
    shape: [usize; 2],
    is_complex: bool,
    /// The bytes after the name.
    rest: &'a [u8],
}

impl<'a> Header<'a> {
    fn parse(bytes: &'a [u8]) -> Option<Self> {
        let (words, rest) = bytes.split_at_checked(20)?;
        // The four decimal digits of the first word are the byte order, a zero, the type of number and the class.
        let is_big_endian = words[..2] == [0, 0] && words[2..4] != [0, 0];
        let words = Values::new(words, Kind::Unsigned, 4, is_big_endian)?;
        let [code, rows, columns, is_complex, name_length] = std::array::from_fn(|k| words.real(k) as u32);
        let numbers = [
            (Kind::Float, 8),
            (Kind::Float, 4),
            (Kind::Signed, 4),
            (Kind::Signed, 2),
            (Kind::Unsigned, 2),
            (Kind::Unsigned, 1),
        ];
        let number = *numbers.get((code % 1000 / 10) as usize)?;
        let (name, rest) = rest.split_at_checked(name_length as usize)?;
        let name = str::from_utf8(name.strip_suffix(b"\0")?).ok()?;
        let is_sound = code / 1000 == u32::from(is_big_endian)
            && code % 10 <= SPARSE
            && is_complex <= 1
            && !name.is_empty()
            && name.bytes().all(|byte| byte.is_ascii_graphic());
        let (class, shape, is_complex) = (code % 10, [rows as usize, columns as usize], is_complex == 1);
        is_sound.then_some(Self { name, is_big_endian, number, class, shape, is_complex, rest })
    }
}

pub(super) fn is_recognised(bytes: &[u8]) -> bool {
    Header::parse(bytes).is_some()
}

pub(super) fn matrices(mut bytes: &[u8]) -> Outcome<Vec<Matrix<'_>>> {
    let mut matrices = Vec::new();
    while !bytes.is_empty() {
        let Header { name, is_big_endian, number: (kind, width), class, shape, is_complex, rest } =
            Header::parse(bytes).ok_or(BROKEN)?;
        bytes = rest;
        let length = shape[0].checked_mul(shape[1]).and_then(|count| count.checked_mul(width)).ok_or(BROKEN)?;
        let mut take =
            || bytes.split_off(..length).and_then(|data| Values::new(data, kind, width, is_big_endian)).ok_or(BROKEN);
        let (values, imaginary) = (take()?, is_complex.then(take).transpose()?);
        let dense = Matrix::new(name.to_owned(), shape, Storage::Dense { by_columns: true }, Some(values));
        match class {
            TEXT => {}
            SPARSE => matrices.push(sparse(name, shape, values).ok_or(BROKEN)?),
            _ => matrices.push(Matrix { imaginary, ..dense }),
        }
    }
    Ok(matrices)
}

/// A sparse matrix is stored as a table of row, column, real and perhaps imaginary part. Its last row has the shape.
fn sparse<'a>(name: &str, [height, width]: [usize; 2], table: Values<'a>) -> Option<Matrix<'a>> {
    let count = height.checked_sub(1).filter(|_| matches!(width, 3 | 4))?;
    let column = |k: usize| table.slice(k * height..k * height + count);
    let size = |k: usize| usize::try_from(table.whole(k * height + count)?).ok();
    let storage = Storage::Coordinate { rows: column(0), columns: column(1), first: 1 };
    let matrix = Matrix::new(name.to_owned(), [size(0)?, size(1)?], storage, Some(column(2)));
    Some(Matrix { imaginary: (width == 4).then(|| column(3)), ..matrix })
}
