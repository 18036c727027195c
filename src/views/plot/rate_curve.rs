//! The rate of ADMM against ρ, with the tuned point marked.

use super::caption::{Caption, describe_rate};
use super::plane::dot;
use crate::plot_data::{RateCurve, ShownParameters};
use crate::views::canvas::{Axis, Chart, Dash, INK, Marker, ONE_CHART, PALETTE, Picture, Style, typeset};

/// With a smaller gap the axis gives 1 − τ, since τ would be all nines.
const SMALL_GAP: f64 = 0.01;
/// The bare pictures of most graphs share an axis that starts here.
const LEAST_GAP: f64 = 1e-6;

pub(super) fn draw(curve: &RateCurve, caption: &Caption) -> Picture {
    let own = match curve.optimum.gap < SMALL_GAP {
        true => chart(curve, curve.near, Axis::linear(typeset("gap 1 − τ")), |gap| gap),
        false => chart(curve, curve.near, Axis::linear(typeset("rate τ")), |gap| 1.0 - gap),
    };
    // Only a logarithmic gap suits fast and slow graphs alike, and it cannot show a rate of 1 or more.
    let converges = curve.predicted.iter().all(|&(_, gap)| gap > 0.0);
    let gaps = Axis::log(typeset("gap 1 − τ")).range(LEAST_GAP.min(curve.gd_gap.min(curve.optimum.gap) / 3.0), 2.0);
    let common = if converges { chart(curve, curve.wide, gaps, |gap| gap) } else { own.clone() };
    let [_, gamma] = curve.setting.values();
    caption.picture(ONE_CHART, "The rate of ADMM", &format!("γ = {gamma} throughout"), move |page| {
        page.charts(std::slice::from_ref(if page.is_bare() { &common } else { &own }));
        page.legend(own.series.iter().rev());
    })
}

/// `height` turns 1 − τ into the quantity of the vertical axis.
fn chart(curve: &RateCurve, (low, high): (f64, f64), vertical: Axis, height: fn(f64) -> f64) -> Chart {
    let mut chart = Chart::new("", Axis::log("penalty ρ").range(low, high), vertical);
    let mut add = |label: &str, points: &[(f64, f64)], style: Style| {
        let inside = points.iter().filter(|(rho, _)| (low..=high).contains(rho));
        chart.add(typeset(label), inside.map(|&(rho, gap)| (rho, height(gap))), style);
    };
    let rate = |symbol: &str, gap: f64| describe_rate(symbol, Some(1.0 - gap));
    let label = format!("gradient descent at its best: {}", rate("τ_G", curve.gd_gap));
    add(&label, &[(low, curve.gd_gap), (high, curve.gd_gap)], Style::line(PALETTE[2], Dash::Dashed));
    add("predicted", &curve.predicted, Style::line(PALETTE[4], Dash::Solid));
    let tuned = ShownParameters { parameters: curve.optimum.parameters, tuned_gap: Some(curve.optimum.gap) };
    let marks = [
        curve.given_gap.map(|gap| (curve.setting, gap, Style::points(INK, Marker::Diamond).with_radius(4.2))),
        Some((tuned, curve.optimum.gap, Style::points(PALETTE[1], Marker::Star).with_radius(6.5))),
    ];
    for (setting, gap, style) in marks.into_iter().flatten() {
        add(&format!("{}: {}", setting.describe(), rate("τ_A", gap)), &[(setting.parameters.rho, gap)], style);
    }
    add("measured on T_A", &curve.measured, dot(0));
    chart
}
