//! From a picture's numbers to the picture.

use super::caption::Caption;
use super::result::Plot;
use super::{circle, findings, landscape, lifting, panels, pseudospectrum, rate_curve, sweep};
use crate::plot_data::{Numbers, PlotData};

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
