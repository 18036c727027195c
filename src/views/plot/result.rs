//! What drawing gives.

use crate::views::canvas::Picture;

/// A picture, and whether its numbers can be trusted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plot {
    /// The picture.
    pub picture: Picture,
    /// Why the numbers cannot be trusted, if a solver did not converge. The picture says so too.
    pub warnings: Vec<String>,
}
