//! The pseudospectra of T_A, as bands round its eigenvalues.

use super::caption::Caption;
use crate::plot_data::{Pseudospectrum, Window};
use crate::support::text::significant;
use crate::views::canvas::{Bands, Chart, INK, Marker, Picture, Style, WHITE, ramp, round_step, typeset};

/// The least ε shown, as a share of half the window's side. It is about one step of the grid.
const FINEST: f64 = 0.006;
const LEVELS: usize = 5;

pub(super) fn draw(pseudospectrum: &Pseudospectrum, caption: &Caption) -> Picture {
    let Pseudospectrum { setting, eigenvalues, views } = pseudospectrum;
    let chart = |window: Window| {
        let mut chart = window.chart(if views.len() > 1 { window.title() } else { "" });
        let style = Style::points(INK, Marker::Disc).with_radius(1.5);
        chart.series.push(window.points("eigenvalues of T_A", eigenvalues.distinct(), style));
        chart
    };
    let charts: Vec<Chart> = views.iter().map(|&(window, _)| chart(window)).collect();
    let note = "A perturbation of T_A with norm ε can put an eigenvalue anywhere within the contour of ε.";
    let (width, height) = if views.len() > 1 { (1140, 550) } else { (700, 650) };
    Picture::draw(width, height, |panel| {
        let panel = caption.draw(panel, "Pseudospectra of ADMM", &setting.describe(), &[note]);
        let cells = panel.legend(charts[0].series.iter().rev()).grid(1, views.len());
        for (((window, field), chart), cell) in views.iter().zip(&charts).zip(cells) {
            let bands = bands(*window);
            let cell = cell.inset(0.0, 0.0, bands.key_width() + 12.0, 0.0);
            let frame = chart.draw_over(cell, |frame| bands.fill(frame.panel, field));
            bands.draw_key(frame.panel, &typeset("ε = σ_min(T_A − λI)"));
        }
    })
}

fn bands(window: Window) -> Bands {
    let round = |least: f64| round_step(least, &[1.0, 2.0, 5.0]);
    let levels = std::iter::successors(Some(round(FINEST * window.reach)), |level| Some(round(1.5 * level)));
    let levels = levels.take(LEVELS).map(|level| (level, typeset(&significant(level, 1)))).collect();
    Bands { levels, colours: ramp(LEVELS).chain([WHITE]).collect() }
}
