//! What each experiment returns.

use crate::views::canvas::Picture;

/// A picture, and the numbers behind it as Markdown.
pub(super) struct Figure {
    pub picture: Picture,
    pub numbers: String,
}
