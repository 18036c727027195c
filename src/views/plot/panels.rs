//! The eigenvalues of T_A at several values of ρ, in aligned panels under one legend.

use super::caption::{Caption, describe_rate};
use super::circle::{agreement, explain, plane};
use super::histogram::Histogram;
use crate::plot_data::{Circle, Window};
use crate::views::canvas::{Chart, FULL_PAGE, Font, Grid, Picture, Series};

const LEAST_PANEL: f64 = 150.0;

pub(super) fn draw(circles: &[Circle], caption: &Caption) -> Picture {
    let window = Window::whole(circles.iter().filter_map(|circle| circle.admm.rate), Window::MARGIN);
    let mut histograms: Vec<Option<Histogram>> = circles.iter().map(Histogram::of).collect();
    Histogram::mark_alike(histograms.iter_mut().flatten());
    let chart = |circle: &Circle| {
        let title = format!("ρ = {}\n{}", circle.setting.values()[0], describe_rate("τ_A", circle.admm.rate));
        plane(circle, window, &title, false)
    };
    let charts: Vec<Chart> = circles.iter().map(chart).collect();
    let bars = histograms.iter().flatten().flat_map(Histogram::legend);
    let legend: Vec<Series> = charts.iter().flat_map(|chart| chart.series.iter().rev().cloned()).chain(bars).collect();
    let (agreement, explain) = (agreement(circles), explain(circles));
    let setting = format!("γ = {} throughout", circles[0].setting.values()[1]);
    caption.picture(FULL_PAGE, "Eigenvalues of ADMM", &setting, move |page| {
        let grid = Grid { least_width: LEAST_PANEL, shared_axes: true, ..Grid::default() };
        page.arrange(&charts, grid, |index, frame| {
            histograms[index].iter().for_each(|bars| bars.draw(frame, window, true))
        });
        page.paragraph(&agreement, Font::LABEL);
        page.legend(&legend);
        explain(page);
    })
}
