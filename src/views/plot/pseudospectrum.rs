//! The pseudospectra of T_A, as bands round its eigenvalues.

use super::caption::Caption;
use crate::linalg::vector::largest;
use crate::plot_data::{Field, Pseudospectrum, Window};
use crate::support::text::significant;
use crate::views::canvas::{
    Bands, Chart, FULL_PAGE, Grid, INK, Marker, ONE_CHART, Picture, Style, WHITE, ramp, round_step, typeset,
};

/// The least ε shown, as a share of half the window's side. It is about one step of the grid.
const FINEST: f64 = 0.006;
const LEVELS: usize = 5;

pub(super) fn draw(pseudospectrum: &Pseudospectrum, caption: &Caption) -> Picture {
    let Pseudospectrum { setting, eigenvalues, views } = pseudospectrum;
    let chart = |window: Window| {
        let mut chart = window.chart(if views.len() > 1 { window.title() } else { "" });
        let style = Style::points(INK, Marker::Disc).with_radius(1.2);
        chart.series.push(window.points("eigenvalues of T_A", eigenvalues.distinct(), style));
        chart
    };
    let charts: Vec<Chart> = views.iter().map(|&(window, _)| chart(window)).collect();
    let note = "A perturbation of T_A with norm ε can put an eigenvalue anywhere within the contour of ε.";
    let views: Vec<(Bands, Field)> = views.iter().map(|(window, field)| (bands(*window), field.clone())).collect();
    let width = if views.len() > 1 { FULL_PAGE } else { ONE_CHART };
    caption
        .picture(width, "Pseudospectra of ADMM", &setting.describe(), move |page| {
            let beside = largest(views.iter().map(|(bands, _)| bands.key_width()));
            let grid = Grid { beside, least_width: 320.0, ..Grid::default() };
            let whole = [Chart { title: String::new(), ..charts[0].clone() }];
            let frames = page.arrange(if page.is_bare() { &whole } else { &charts }, grid, |index, frame| {
                views[index].0.fill(frame.panel, &views[index].1)
            });
            for ((bands, _), frame) in views.iter().zip(frames) {
                bands.draw_key(frame.panel, &typeset("ε = σ_min(T_A − λI)"));
            }
            page.legend(charts[0].series.iter().rev());
            page.note(&typeset(note));
        })
        .with_bare_width(ONE_CHART)
}

fn bands(window: Window) -> Bands {
    let round = |least: f64| round_step(least, &[1.0, 2.0, 5.0]);
    let levels = std::iter::successors(Some(round(FINEST * window.reach)), |level| Some(round(1.5 * level)));
    let levels = levels.take(LEVELS).map(|level| (level, typeset(&significant(level, 1)))).collect();
    Bands { levels, colours: ramp(LEVELS).chain([WHITE]).collect() }
}
