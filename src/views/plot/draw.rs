//! From a picture's numbers to the picture.

use super::caption::Caption;
use super::{circle, findings, landscape, lifting, panels, pseudospectrum, rate_curve, sweep};
use crate::plot_data::{Numbers, PlotData};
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

pub(crate) fn draw(data: &PlotData) -> Plot {
    let caption = Caption { graph: data.graph.clone(), trouble: data.trouble.clone() };
    let picture = match &data.numbers {
        Numbers::Circle(numbers) => circle::draw(numbers, &caption),
        Numbers::Sweep(numbers) => sweep::draw(numbers, &caption),
        Numbers::Landscape(numbers) => landscape::draw(numbers, &caption),
        Numbers::Pseudospectrum(numbers) => pseudospectrum::draw(numbers, &caption),
        Numbers::Lifting(numbers) => lifting::draw(numbers, &caption),
        Numbers::Panels(circles) => panels::draw(circles, &caption),
        Numbers::Rate(numbers) => rate_curve::draw(numbers, &caption),
        Numbers::Network(cut, mode) => findings::draw_cut(mode, cut, &caption),
        Numbers::Speedup(speedup) => return speedup.plot(),
    };
    Plot { picture, warnings: caption.trouble.into_iter().collect() }
}
