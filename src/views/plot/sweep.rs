//! Small panels of T_A's eigenvalues as ρ passes its tuned value.

use num_complex::Complex64;

use super::caption::{Caption, describe_rate};
use super::plane::dot;
use crate::plot_data::{Step, Sweep, Window};
use crate::support::text::significant;
use crate::views::canvas::{Chart, FULL_PAGE, Grid, INK, Marker, PALETTE, Picture, Style, typeset};

/// If the slow pair is nearer to 1 than this, the whole plane looks the same at every ρ, so all panels zoom in.
const VISIBLE: f64 = 0.12;

pub(super) fn draw(sweep: &Sweep, caption: &Caption) -> Picture {
    let tuned = sweep.steps.iter().filter(|step| step.factor == 1.0).flat_map(|step| &step.slow_pair);
    let zoom = Window::near_one(tuned.copied().chain([Complex64::ONE]), VISIBLE);
    // The slow pair alone matters here, and it stays nearer to 1 than its neighbours.
    let zoom = zoom.map(|zoom| Window { reach: zoom.reach / 1.8, centre: zoom.centre / 1.05, ..zoom });
    let window = zoom.unwrap_or(Window::whole(sweep.steps.iter().filter_map(|step| step.rate), Window::MARGIN));
    let charts: Vec<Chart> = sweep.steps.iter().map(|step| chart(step, window)).collect();
    let [rho, gamma] = sweep.setting.values();
    let setting = format!("ρ* = {rho}, γ = {gamma} throughout");
    let note = zoom.map_or("", |_| "The gap is small, so each panel shows only the surroundings of 1.");
    let is_partial = !sweep.complete;
    caption.picture(FULL_PAGE, "Eigenvalues of ADMM as ρ passes ρ*", &setting, move |page| {
        let least_width = if page.width() < 450.0 { 115.0 } else { 150.0 };
        page.arrange(&charts, Grid { least_width, shared_axes: true, ..Grid::default() }, |_, _| {});
        page.legend(charts.iter().flat_map(|chart| chart.series.iter().rev()));
        page.note(note);
        if is_partial {
            page.caveat("partial", "Only the pairs from the two ends of the walk's spectrum were computed.");
        }
    })
}

fn chart(step: &Step, window: Window) -> Chart {
    let factor = if step.factor == 1.0 { String::new() } else { step.factor.to_string() };
    let mut chart = window.chart("");
    let rate = match step.rate {
        Some(rate) if window.is_zoom() => format!("1 − τ_A = {}", significant(1.0 - rate, 3)),
        _ => describe_rate("τ_A", step.rate),
    };
    chart.title = typeset(&format!("ρ = {factor}ρ*\n{rate}"));
    chart.series.extend(step.rate.map(|rate| window.rate_circle("|λ| = τ_A", rate)));
    chart.series.push(window.points("1", [Complex64::ONE], Style::points(INK, Marker::Ring).with_width(1.2)));
    let count = if window.is_zoom() { 0 } else { step.others.len() };
    chart.series.extend(step.predicted.map(|predicted| window.predicted_circle(predicted, count)));
    let style = dot(count).with_radius(dot(count).radius.min(1.8));
    chart.series.push(window.points("other eigenvalues of T_A", step.others.iter().copied(), style));
    if !step.slow_pair.is_empty() {
        let style = Style::points(PALETTE[1], Marker::Diamond).with_radius(3.6);
        chart.series.push(window.points("the slow pair, from ω*", step.slow_pair.iter().copied(), style));
    }
    chart
}
