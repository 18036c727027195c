//! The squares of the complex plane that plots show.

use num_complex::Complex64;

/// Closer to 1 than this, eigenvalues differ from it by rounding alone.
const LEAST_DISTANCE: f64 = 1e-13;

/// A square that is symmetric about the real axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window {
    /// Real parts are shown less this, so that a zoom's ticks need few digits.
    pub origin: f64,
    /// The real part of its centre, less `origin`.
    pub centre: f64,
    /// Half its side.
    pub reach: f64,
}

impl Window {
    /// The usual margin of the whole plane.
    pub(crate) const MARGIN: f64 = 1.12;
    /// On the whole plane, a neighbour of 1 that is nearer than this cannot be told from it, and needs a zoom.
    pub(crate) const VISIBLE: f64 = 0.05;

    /// Holds the unit disc and all of `moduli`, enlarged by `margin`.
    pub(crate) fn whole(moduli: impl IntoIterator<Item = f64>, margin: f64) -> Self {
        Self { origin: 0.0, centre: 0.0, reach: margin * moduli.into_iter().fold(1.0, f64::max) }
    }

    /// Holds 1 and its nearest neighbours among `values`, if they are less than `visible` from it.
    pub(crate) fn near_one(values: impl Iterator<Item = Complex64>, visible: f64) -> Option<Self> {
        let mut distances: Vec<f64> = values.map(|value| (value - 1.0).norm()).collect();
        distances.sort_by(f64::total_cmp);
        // The first is 1 itself, or what rounding made of it.
        let nearest = distances.into_iter().skip(1).find(|&distance| distance > LEAST_DISTANCE)?;
        (nearest < visible).then_some(Self { origin: 1.0, centre: -1.5 * nearest, reach: 3.2 * nearest })
    }

    pub(crate) fn is_zoom(self) -> bool {
        self.origin != 0.0
    }

    /// The number at these shares of the width and the height.
    pub(super) fn at(self, (across, up): (f64, f64)) -> Complex64 {
        let offset = |share: f64| self.reach * (2.0 * share - 1.0);
        Complex64::new(self.origin + self.centre + offset(across), offset(up))
    }
}
