//! Binary files of arrays: NumPy's `.npy` and `.npz`, and MATLAB's `.mat`. Only numbers and text are decoded.

mod graph;
mod mat;
mod mat4;
mod matrix;
mod npy;
mod npz;
mod read;
mod values;

pub(super) use read::{format, read_graph, read_square_matrix};
