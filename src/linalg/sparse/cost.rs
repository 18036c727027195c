//! The size of a triangular factor, and the work of computing it.

/// What a factorisation takes, or the most that it may take. The counts are floats so that none overflows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cost {
    /// The entries of the factor, its diagonal included.
    pub entries: f64,
    /// The multiplications that update later columns.
    pub multiplications: f64,
}

impl Cost {
    /// A budget that every factor meets.
    pub(crate) const UNLIMITED: Self = Self { entries: f64::INFINITY, multiplications: f64::INFINITY };

    /// Adds `width` columns that are full among themselves, and share `below` further rows.
    pub(super) fn with_block(self, width: usize, below: usize) -> Self {
        // A column with c entries under its diagonal updates c(c + 1)/2 others. These are the sums over c < size.
        let entries = |size: f64| size * (size + 1.0) / 2.0;
        let multiplications = |size: f64| (size - 1.0) * size * (size + 1.0) / 6.0;
        let (whole, rest) = ((width + below) as f64, below as f64);
        Self {
            entries: self.entries + (entries(whole) - entries(rest)),
            multiplications: self.multiplications + (multiplications(whole) - multiplications(rest)),
        }
    }

    pub(crate) fn exceeds(self, budget: Self) -> bool {
        self.entries > budget.entries || self.multiplications > budget.multiplications
    }
}
