//! The eigenvalues of T_A over the predicted circle, and those of T_G on a strip below.

use std::cmp::Reverse;

use super::caption::{Caption, describe_rate, short};
use super::plane::dot;
use crate::operators::OperatorForm;
use crate::plot_data::{Circle, Dots, Window};
use crate::support::text::{grouped, parameter};
use crate::views::canvas::{
    Axis, Chart, Dash, FULL_PAGE, Grid, INK, Marker, ONE_CHART, PALETTE, Picture, Series, Style, typeset,
};

const MARGIN: f64 = 1.14;
/// A neighbour of 1 that is nearer than this gets a zoom.
const VISIBLE: f64 = 0.05;
const STRIP_GAP: f64 = 8.0;
const STRIP_HEIGHT: f64 = 18.0;
/// The most real eigenvalues whose measured multiplicity is written beside them.
const MAX_COUNTED: usize = 6;
const UNPAIRED: [(&str, Style); 4] = [
    ("1", Style::points(INK, Marker::Disc)),
    ("1 − γ", Style::points(PALETTE[1], Marker::Square)),
    ("1 − γρ/(2+ρ)", Style::points(PALETTE[7], Marker::Diamond)),
    ("1 − 2γ/(2+ρ)", Style::points(INK, Marker::Triangle)),
];

pub(super) fn draw(circle: &Circle, caption: &Caption) -> Picture {
    let zoom = Window::near_one(circle.admm.distinct(), VISIBLE);
    let windows = [Some(Window::whole(circle.admm.rate, MARGIN)), zoom];
    let views: Vec<[Chart; 2]> = windows
        .into_iter()
        .flatten()
        .map(|window| [plane(circle, window, zoom.is_some()), strip(&circle.gd, window)])
        .collect();
    let alpha = parameter(circle.alpha, (1.0 - circle.gd.rate).abs().max(1e-12));
    let setting = format!("{}; α = {alpha}", circle.setting.describe());
    let notes = notes(circle);
    let windows: Vec<Window> = windows.into_iter().flatten().collect();
    let mut repeated: Vec<_> =
        circle.admm.values.iter().copied().filter(|(value, copies)| value.im == 0.0 && *copies > 1).collect();
    repeated.sort_by_key(|&(_, copies)| Reverse(copies));
    repeated.truncate(MAX_COUNTED);
    let planes: Vec<Chart> = views.iter().map(|[plane, _]| plane.clone()).collect();
    caption.picture(if zoom.is_some() { FULL_PAGE } else { ONE_CHART }, "Eigenvalues of ADMM", &setting, move |page| {
        let frames =
            page.arrange(&planes, Grid { below: STRIP_GAP + STRIP_HEIGHT + 34.0, ..Grid::default() }, |_, _| {});
        for (([plane, strip], frame), window) in views.iter().zip(frames).zip(&windows) {
            let count = |&(value, copies): &(_, usize)| (window.place(value), format!("×{}", grouped(copies)));
            frame.annotate(&plane.series, repeated.iter().map(count));
            strip.draw_in(frame.panel.below(STRIP_GAP, STRIP_HEIGHT), |_| {});
        }
        page.legend(legend(&views[0]));
        page.note(&typeset(&notes.join(" ")));
    })
}

fn notes(circle: &Circle) -> Vec<String> {
    let Circle { admm, form, predicted, .. } = circle;
    let partial =
        format!("Partial spectrum: {} of {} eigenvalues are shown.", grouped(admm.seen()), grouped(admm.total));
    let notes = [
        (*form == OperatorForm::Supplied, "The supplied matrix was measured in place of T_A.".to_owned()),
        (admm.seen() < admm.total, partial),
        (predicted.is_none(), "For ρ ≥ 2 the predicted eigenvalues are all real, and there is no circle.".to_owned()),
    ];
    notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
}

/// The measured eigenvalues come first, although they are drawn last.
fn legend([plane, strip]: &[Chart; 2]) -> impl Iterator<Item = &Series> {
    plane.series.last().into_iter().chain(&strip.series).chain(&plane.series)
}

fn plane(circle: &Circle, window: Window, titled: bool) -> Chart {
    let mut chart =
        Chart { x: window.real_axis().unlabelled(), ..window.chart(if titled { window.title() } else { "" }) };
    let admm = &circle.admm;
    chart.series.extend(circle.predicted.map(|predicted| window.predicted_circle(predicted)));
    chart.series.push(window.rate_circle(&format!("|λ| = τ_A; {}", describe_rate("τ_A", admm.rate)), admm.rate));
    for ((name, style), &(value, copies)) in UNPAIRED.into_iter().zip(&circle.unpaired).filter(|(_, (_, n))| *n > 0) {
        let label = match (name, copies) {
            ("1", _) => "1, the consensus".to_owned(),
            (_, 1) => format!("{name} = {}", short(value)),
            _ => format!("{name} = {}, {} copies", short(value), grouped(copies)),
        };
        chart.series.push(window.points(&label, [value.into()], style.hollow().with_radius(6.0).with_width(1.3)));
    }
    let style = dot(if window.is_zoom() { 0 } else { admm.values.len() });
    chart.series.push(window.points("eigenvalues of T_A (ADMM)", admm.distinct(), style));
    chart
}

/// T_G's eigenvalues are real. They share the plane's axis, unless they run off it.
fn strip(gd: &Dots, window: Window) -> Chart {
    let reach = if window.is_zoom() { window.reach } else { window.reach.max(1.05 * gd.rate) };
    let mut chart = Chart::new("", Window { reach, ..window }.real_axis(), Axis::bare(typeset("T_G")));
    let style = Style::points(PALETTE[2], Marker::Diamond).with_radius(2.8);
    let label = format!("eigenvalues of T_G (GD), {}", describe_rate("τ_G", gd.rate));
    chart.series.push(window.points(&label, gd.distinct(), style));
    if gd.seen() < gd.total {
        let mut others: Vec<_> = gd.distinct().collect();
        others.sort_by(|a, b| b.re.total_cmp(&a.re));
        let span = Style::line(style.colour, Dash::Solid);
        chart.series.push(window.points("where the rest of them lie", others.into_iter().skip(1), span));
    }
    chart
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;
    use crate::Graph;
    use crate::measurements::Measurements;
    use crate::plot_data::{Numbers, PlotKind, measure};
    use crate::spectrum::Budget;

    #[test]
    fn a_hundred_thousand_distinct_eigenvalues_stay_under_two_megabytes() {
        let graph = Graph::family("ring:200", 0).unwrap();
        let data = measure(&Measurements::new(&graph, Default::default()), PlotKind::Circle, Budget::Picture).unwrap();
        let Numbers::Circle(mut circle) = data.numbers else { unreachable!() };
        let ((centre, radius), shares) = (circle.predicted.unwrap(), (0..100_000).map(|k| f64::from(k) / 1e5));
        circle
            .admm
            .values
            .extend(shares.clone().map(|share| (centre + Complex64::from_polar(radius, 0.03 + 6.22 * share), 1)));
        circle.gd.values.extend(shares.map(|share| ((2.0 * share - 1.0).into(), 1)));
        let svg = draw(&circle, &Caption { graph: graph.summary(), trouble: None }).svg().to_owned();
        assert!(svg.len() < 2_000_000 && svg.contains("near 1") && svg.matches("<circle").count() > 1000);
    }
}
