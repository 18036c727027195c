//! Small panels of T_A's eigenvalues as ρ passes its tuned value.

use num_complex::Complex64;

use super::caption::{Caption, short};
use super::plane::dot;
use crate::linalg::vector::largest;
use crate::plot_data::{Step, Sweep, Window};
use crate::views::canvas::{Chart, INK, Marker, PALETTE, Picture, Style};

const MARGIN: f64 = 1.12;
/// The panels are small, so a neighbour of 1 that is nearer than this gets a row of zooms.
const VISIBLE: f64 = 0.12;
/// A row of zooms leaves room for the steps from this factor of ρ* to that.
const ZOOMED_FACTORS: std::ops::RangeInclusive<f64> = 0.5..=1.25;

pub(super) fn draw(sweep: &Sweep, caption: &Caption) -> Picture {
    let whole = Window::whole(largest(sweep.steps.iter().map(|step| step.rate)), MARGIN);
    let tuned = sweep.steps.iter().filter(|step| step.factor == 1.0).flat_map(|step| &step.slow_pair);
    let zoom = Window::near_one(tuned.copied().chain([Complex64::ONE]), VISIBLE);
    let steps = || sweep.steps.iter().filter(|step| zoom.is_none() || ZOOMED_FACTORS.contains(&step.factor));
    // The slow pair alone matters in a zoom, and it stays nearer to 1 than its neighbours.
    let zoom = zoom.map(|zoom| Window { reach: zoom.reach / 2.0, centre: zoom.centre / 1.5, ..zoom });
    let windows = [Some(whole), zoom].into_iter().flatten();
    let charts: Vec<Chart> = windows.flat_map(|window| steps().map(move |step| chart(step, window))).collect();
    let [rho, gamma] = sweep.setting.values();
    let setting = format!("ρ* = {rho}, γ = {gamma} throughout");
    let notes = [
        zoom.map(|_| "The lower row is a zoom near 1."),
        (!sweep.complete)
            .then_some("Partial spectrum: only the pairs from the two ends of the walk's spectrum are shown."),
    ];
    let notes: Vec<&str> = notes.into_iter().flatten().collect();
    let (width, height) = if zoom.is_some() { (1200, 690) } else { (900, 690) };
    Picture::draw(width, height, |panel| {
        let panel = caption.draw(panel, "Eigenvalues of ADMM as ρ passes ρ*", &setting, &notes);
        let cells = panel.legend(charts.iter().flat_map(|chart| chart.series.iter().rev())).grid(2, charts.len() / 2);
        charts.iter().zip(cells).for_each(|(chart, cell)| _ = chart.draw_over(cell, |_| {}));
    })
}

fn chart(step: &Step, window: Window) -> Chart {
    let factor = if step.factor == 1.0 { String::new() } else { step.factor.to_string() };
    let title = format!("ρ = {factor}ρ*,  τ_A = {}", short(step.rate));
    let mut chart = window.chart(if window.is_zoom() { "" } else { &title });
    chart.series.extend(step.predicted.map(|predicted| window.predicted_circle(predicted)));
    chart.series.push(window.rate_circle("|λ| = τ_A", step.rate));
    chart.series.push(window.points("1", [Complex64::ONE], Style::points(INK, Marker::Ring).with_width(1.2)));
    let others = dot(0).with_radius(if window.is_zoom() { 2.8 } else { 0.75 * dot(step.others.len()).radius });
    chart.series.push(window.points("other eigenvalues of T_A", step.others.iter().copied(), others));
    if !step.slow_pair.is_empty() {
        let style = Style::points(PALETTE[1], Marker::Diamond).with_radius(3.8);
        chart.series.push(window.points("the slow pair, from ω*", step.slow_pair.iter().copied(), style));
    }
    chart
}
