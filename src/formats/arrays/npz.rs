//! NumPy's `.npz`: a zip file of arrays. Those that make up a sparse matrix share a prefix, which SciPy leaves empty.

use std::collections::BTreeMap;

use super::matrix::{Matrix, Storage};
use super::npy::Array;
use crate::formats::source::Outcome;

/// What a sparse matrix with no prefix is called.
pub(super) const UNNAMED: &str = "matrix";
/// What follows the prefix in the names of a sparse matrix's arrays.
const PARTS: [&str; 10] =
    ["indptr", "indices", "row", "col", "coords", "offsets", "data", "shape", "format", "_is_array"];

/// The matrices among `files`, each given by its path and its bytes. Arrays of other types are passed over.
pub(super) fn matrices<'a>(files: impl Iterator<Item = (&'a str, &'a [u8])>) -> Outcome<Vec<Matrix<'a>>> {
    let (mut arrays, mut passed_over) = (BTreeMap::new(), None);
    for (path, bytes) in files {
        let name = path.strip_suffix(".npy").unwrap_or(path);
        match Array::parse(bytes).map_err(|cause| format!("in {name:?}, {cause}"))? {
            Ok(array) => _ = arrays.insert(name.to_owned(), array),
            Err(cause) => passed_over = Some(format!("in {name:?}, {cause}")),
        }
    }
    let prefix_of = |name: &String| {
        ["indptr", "row", "coords", "offsets"].iter().find_map(|part| name.strip_suffix(part)).map(str::to_owned)
    };
    let mut matrices = Vec::new();
    for prefix in arrays.keys().filter_map(prefix_of).collect::<Vec<_>>() {
        if let Some(matrix) = sparse(&prefix, &arrays)? {
            matrices.push(matrix);
            PARTS.iter().for_each(|part| _ = arrays.remove(&format!("{prefix}{part}")));
        }
    }
    matrices.extend(arrays.iter().filter_map(|(name, array)| array.matrix(name)));
    passed_over.filter(|_| matrices.is_empty()).map_or(Ok(matrices), Err)
}

fn sparse<'a>(prefix: &str, arrays: &BTreeMap<String, Array<'a>>) -> Outcome<Option<Matrix<'a>>> {
    let part = |name: &str| arrays.get(&format!("{prefix}{name}"));
    let values = |name: &str| part(name).map(|array| array.values);
    let misfit = |what: &str| format!("the array {:?} does not fit the sparse matrix", format!("{prefix}{what}"));
    let shape = values("shape").map(|shape| {
        let size = |axis| shape.whole(axis).and_then(|size| usize::try_from(size).ok());
        (shape.len() == 2).then(|| Some([size(0)?, size(1)?])).flatten().ok_or_else(|| misfit("shape"))
    });
    let shape = shape.transpose()?;
    let data_shape = part("data").map_or(&[][..], |data| &data.shape);
    // The orders of C and Fortran differ only if two axes are longer than 1.
    if part("data").is_some_and(|data| data.is_fortran_order && data.shape.iter().filter(|&&size| size > 1).count() > 1)
    {
        return Err(format!("{}: it is in Fortran order; save the matrix as CSR", misfit("data")));
    }
    let coordinates = part("coords").filter(|_| part("data").is_some()).and_then(|array| match array.shape[..] {
        [2, count] if !array.is_fortran_order => {
            Some((array.values.slice(0..count), array.values.slice(count..2 * count)))
        }
        _ => None,
    });
    let (shape, storage) = if let Some((pointers, indices)) = values("indptr").zip(values("indices")) {
        let outer = pointers.len().saturating_sub(1);
        let shape = shape.unwrap_or([outer; 2]);
        let block = if let &[_, height, width] = data_shape { [height, width] } else { [1, 1] };
        if block.contains(&0)
            || !shape[0].is_multiple_of(block[0])
            || !shape[1].is_multiple_of(block[1])
            || block[0].checked_mul(block[1]).is_none()
        {
            return Err(misfit("data"));
        }
        let format = values("format").filter(|format| format.len() == 1).map(|format| format.text(0));
        let by_columns = block == [1, 1] && format.map_or(outer != shape[0], |format| format == "csc");
        (shape, Storage::Compressed { pointers, indices, by_columns, block })
    } else if let Some(((rows, columns), shape)) = values("row").zip(values("col")).or(coordinates).zip(shape) {
        (shape, Storage::Coordinate { rows, columns, first: 0 })
    } else if let (Some(offsets), Some(shape), &[_, length]) = (values("offsets"), shape, data_shape) {
        (shape, Storage::Diagonal { offsets, length })
    } else {
        return Ok(None);
    };
    let name = prefix.trim_end_matches(['_', '.', '/', '-']);
    Ok(Some(Matrix::new(if name.is_empty() { UNNAMED } else { name }.to_owned(), shape, storage, values("data"))))
}
