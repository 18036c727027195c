//! σ_min(T_A − zI), which is exactly the least σ_min(H − zI) over T_A's measured blocks H.

use std::f64::consts::SQRT_2;

use num_complex::Complex64;
use rayon::prelude::*;

use super::field::Field;
use super::shown_parameters::Checked;
use super::{Dots, ShownParameters, Window};
use crate::linalg::block::{SchurForm, largest_singular_value};
use crate::measurements::Measurements;
use crate::spectrum::modes::Pencil;
use crate::spectrum::{AdmmStructure, Budget, Eigensolution, Origin, Request, Solver, blocks};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};

/// The tiles along each side of a window.
const TILES: usize = 30;
const GRID_SIDE: usize = 301;
/// Leaves room for the outermost contour.
const MARGIN: f64 = 1.28;

pub(crate) struct Pseudospectrum {
    pub setting: ShownParameters,
    pub eigenvalues: Dots,
    /// The whole plane, then the zoom if there is one.
    pub views: Vec<(Window, Field)>,
}

pub(crate) fn pseudospectrum(measurements: &Measurements) -> Result<Checked<Pseudospectrum>> {
    let settings = &measurements.settings;
    if !measurements.solver_for(Request::Admm(Budget::Minute))?.finds_everything() {
        let reason = match settings.solver {
            Solver::Auto => message![
                ", which takes long on a graph this large; ask for them with ",
                OptionName::Solver.to(Solver::Blocks),
                ", or use ",
                OptionName::Kind.to("circle")
            ],
            solver => message![", and ", OptionName::Solver.to(solver), " finds only a few"],
        };
        let reason = message!["it needs every block of T_A", reason];
        return Err(Error::refused(OptionName::Kind.to("pseudospectrum"), reason));
    }
    let measured = all_blocks(measurements)?;
    let (blocks, eigenvalues) = (blocks_of(&measured), Dots::of(&measured));
    settings.progress.stage("the pseudospectrum")?;
    let zoom = Window::near_one(eigenvalues.distinct(), Window::VISIBLE);
    let windows = [Some(Window::whole(eigenvalues.rate, MARGIN)), zoom];
    let view = |window: Window| (window, sample(&blocks, window));
    let views = windows.into_iter().flatten().map(view).collect();
    let trouble = measured.quality.trouble().map(str::to_owned);
    Ok((Pseudospectrum { setting: ShownParameters::of(measurements)?, eigenvalues, views }, trouble))
}

fn all_blocks(measurements: &Measurements) -> Result<Eigensolution> {
    let (admm, walk) = (measurements.admm()?, measurements.spectra.all_values(Pencil::Walk)?);
    let structure = AdmmStructure::measure(admm, measurements.settings.seed);
    if !structure.test.holds {
        return Err(Error::refused("the pseudospectrum", "the operator lacks the structure of T_A"));
    }
    Ok(blocks::measure(measurements.graph(), &structure, admm.scale(), walk, Solver::Blocks))
}

fn blocks_of(measured: &Eigensolution) -> Vec<SchurForm> {
    let mut found: Vec<_> = measured.values.iter().collect();
    // Both eigenvalues of a plane carry its block.
    found.dedup_by(|a, b| matches!((a.origin, b.origin), (Origin::Plane(a, _), Origin::Plane(b, _)) if a == b));
    let blocks = found.into_iter().map(|found| match found.origin {
        Origin::Plane(_, block) => block.schur_form(),
        _ => SchurForm::scalar(found.value.re),
    });
    blocks.collect()
}

/// σ_min over the window. σ_min(H − zI) is 1-Lipschitz in z, so a block can give the least value within a tile only if,
/// at the tile's centre, it is within the tile's diagonal of the least.
fn sample(blocks: &[SchurForm], window: Window) -> Field {
    let (tiles, diagonal) = (TILES as f64, 2.0 * SQRT_2 * window.reach / TILES as f64);
    let candidates = |tile: usize| -> Vec<SchurForm> {
        let centre = window.at((((tile % TILES) as f64 + 0.5) / tiles, ((tile / TILES) as f64 + 0.5) / tiles));
        let limit = least_singular_value(blocks, centre) + diagonal;
        blocks.iter().copied().filter(|&block| least_singular_value(&[block], centre) <= limit).collect()
    };
    let by_tile: Vec<Vec<SchurForm>> = (0..TILES * TILES).into_par_iter().map(candidates).collect();
    let index = |share: f64| ((share * tiles) as usize).min(TILES - 1);
    Field::sample(GRID_SIDE, |at| least_singular_value(&by_tile[index(at.1) * TILES + index(at.0)], window.at(at)))
}

/// The least σ_min(H − zI) over the blocks H. For each, σ_min = |det|/σ_max, which does not cancel.
fn least_singular_value(blocks: &[SchurForm], z: Complex64) -> f64 {
    let mut least = f64::INFINITY;
    // The blocks come in order round the circle. A first pass over every √n-th gets near the least value, so that the
    // cheap test below rules out most of the rest.
    for block in blocks.iter().step_by(blocks.len().isqrt()).chain(blocks) {
        let [a, b] = block.values.map(|value| (value - z).norm_sqr());
        if a * b == 0.0 {
            return 0.0;
        }
        // σ_max is at most the Frobenius norm, which gives a lower bound on σ_min with no square root.
        if a * b < least * least * (a + b + block.departure * block.departure) {
            least = least.min((a * b).sqrt() / largest_singular_value(a.sqrt(), b.sqrt(), block.departure));
        }
    }
    least
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Graph;
    use crate::linalg::Dense;
    use crate::linalg::native::{symmetric_eigen, transposed_product};

    /// From the real form [[T − x, y], [−y, T − x]] of T − zI, which has each of its singular values twice.
    fn dense_least_singular_value(operator: &Dense, z: Complex64) -> f64 {
        let size = operator.rows();
        let mut real = Dense::zeros(2 * size, 2 * size);
        for (row, column) in (0..size).flat_map(|row| (0..size).map(move |column| (row, column))) {
            let shift = if row == column { z } else { Complex64::ZERO };
            real[(row, column)] = operator[(row, column)] - shift.re;
            real[(row + size, column + size)] = real[(row, column)];
            (real[(row, column + size)], real[(row + size, column)]) = (shift.im, -shift.im);
        }
        symmetric_eigen(transposed_product(&real, &real)).unwrap().0[0].sqrt()
    }

    #[test]
    fn the_tiles_leave_out_no_block_that_matters() {
        let graph = Graph::family("grid:5x6", 0).unwrap();
        let blocks = blocks_of(&all_blocks(&Measurements::new(&graph, Default::default())).unwrap());
        let window = Window::whole([], MARGIN);
        let plain = Field::sample(GRID_SIDE, |at| least_singular_value(&blocks, window.at(at)));
        assert!(
            sample(&blocks, window).values.iter().zip(plain.values).all(|(tiled, plain)| (tiled - plain).abs() < 1e-14)
        );
    }

    #[test]
    fn the_blocks_give_the_least_singular_value_of_the_whole_matrix() {
        let weighted = Graph::from_weighted_edges([(0, 1, 2.0), (1, 2, 0.5), (2, 0, 1.0), (2, 3, 4.0)]);
        for graph in
            ["bowtie", "ring:6", "star:5", "path:2"].map(|name| Graph::family(name, 0)).into_iter().chain([weighted])
        {
            let graph = graph.unwrap();
            let measurements = Measurements::new(&graph, Default::default());
            let admm = measurements.admm().unwrap();
            let blocks = blocks_of(&all_blocks(&measurements).unwrap());
            let dense = Dense::from_operator(&admm.orthonormal());
            for z in (0..20).map(|k| Complex64::from_polar(0.1 + 0.06 * f64::from(k), f64::from(k))) {
                let (found, expected) = (least_singular_value(&blocks, z), dense_least_singular_value(&dense, z));
                assert!((found - expected).abs() < 1e-10, "{} at {z}: {found} and {expected}", graph.name());
            }
        }
    }
}
