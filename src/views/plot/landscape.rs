//! The rate of ADMM over ρ and γ, with the optimum marked.

use super::caption::{Caption, describe_rate};
use crate::plot_data::{Choice, Landscape};
use crate::support::text::significant;
use crate::views::canvas::{
    Axis, Bands, Chart, Colour, Grid, INK, Marker, ONE_CHART, PALETTE, Picture, Series, Style, WHITE, ramp, round_step,
    typeset,
};

const MOST_BANDS: f64 = 12.0;
/// With a smaller gap the bar gives 1 − τ, since τ would be all nines.
const SMALL_GAP: f64 = 0.01;
const DIVERGENT: Colour = plotters::style::RGBColor(0xb4, 0xb4, 0xb4);

pub(super) fn draw(landscape: &Landscape, caption: &Caption) -> Picture {
    let Landscape { rho, gamma, optimum, .. } = *landscape;
    let mut chart = Chart::new(
        "",
        Axis::log("penalty ρ").range(rho.0, rho.1),
        Axis::linear("relaxation γ").range(gamma.0, gamma.1),
    );
    let marks = [
        ("optimum", Some(optimum), Style::points(PALETTE[1], Marker::Star).with_radius(5.5)),
        ("the paper's Table I", landscape.printed, Style::points(INK, Marker::Cross).with_radius(4.5).with_width(2.2)),
        ("given", landscape.given, Style::points(INK, Marker::Diamond).with_radius(4.2)),
    ];
    for (name, choice, style) in marks {
        let Some(Choice { setting, rate }) = choice else { continue };
        let ([rho, gamma], at) = (setting.values(), (setting.parameters.rho, setting.parameters.gamma));
        // A white rim keeps the mark clear of any band.
        chart.add("", [at], Style { colour: WHITE, width: style.width + 2.4, ..style.hollow() });
        let label = format!("{name}: ρ = {rho}, γ = {gamma}, {}", describe_rate("τ_A", Some(rate)));
        chart.add(typeset(&label), [at], style);
    }
    let gap = optimum.setting.tuned_gap.unwrap_or(1.0 - optimum.rate);
    let (bands, quantity) = bands(gap);
    let divergent = Series::new("does not converge", [], Style::points(DIVERGENT, Marker::Square).with_radius(6.0));
    let rates = landscape.rates.clone();
    caption.picture(ONE_CHART, "The rate of ADMM", "darker is faster", move |page| {
        let grid = Grid { beside: bands.key_width(), aspect: 0.9, ..Grid::default() };
        let frames = page.arrange(std::slice::from_ref(&chart), grid, |_, frame| bands.fill(frame.panel, &rates));
        bands.draw_key(frames[0].panel, &typeset(&quantity));
        page.legend(chart.series.iter().chain([&divergent]));
    })
}

/// Round steps from just above the best rate up to 1, and what their labels give.
fn bands(gap: f64) -> (Bands, String) {
    let step = round_step(gap / MOST_BANDS, &[1.0, 2.0, 2.5, 5.0]);
    let power = (1.01 * step).log10().floor();
    // The darkest band must be wide enough to see.
    let count = (gap / step - 0.25).ceil() as usize;
    let level = |index: usize| {
        let gap_there = index as f64 * step;
        let shown = if gap < SMALL_GAP { gap_there / 10f64.powf(power) } else { 1.0 - gap_there };
        (1.0 - gap_there, significant(shown, 6))
    };
    let bands =
        Bands { levels: (0..count).rev().map(level).collect(), colours: ramp(count).chain([DIVERGENT]).collect() };
    (bands, if gap < SMALL_GAP { format!("(1 − τ_A)/1e{power}") } else { "rate τ_A".to_owned() })
}
