//! The eigenvalues of T_A over the predicted circle, and those of T_G on a strip below.

use std::cmp::Reverse;
use std::slice::from_ref;

use num_complex::Complex64;

use super::caption::{Caption, describe_rate, short};
use super::histogram::Histogram;
use super::plane::{CROWD, dot};
use crate::linalg::vector::largest;
use crate::operators::OperatorForm;
use crate::plot_data::{Circle, Dots, Window};
use crate::support::text::{grouped, parameter, significant};
use crate::views::canvas::{
    Axis, Chart, Dash, FULL_PAGE, Font, Frame, Grid, INK, Marker, ONE_CHART, PALETTE, Page, Picture, Point, Series,
    Style, typeset,
};

/// A predicted circle with a smaller radius than this gets a zoom, if bars stand on it.
const VISIBLE_RADIUS: f64 = 0.25;
/// In pixels. The strip's room includes its ticks and its label.
const STRIP_GAP: f64 = 7.0;
const STRIP_HEIGHT: f64 = 16.0;
const STRIP_ROOM: f64 = STRIP_GAP + STRIP_HEIGHT + 32.0;
/// On a narrower page the zoom goes under the whole plane.
const LEAST_WIDTH_FOR_TWO: f64 = 540.0;
/// The most real eigenvalues whose measured multiplicity is written beside them.
const MAX_COUNTED: usize = 6;
/// A greater distance from the prediction is more than the √ε that rounding gives a double eigenvalue.
const ROUNDING: f64 = 1e-6;
const UNPAIRED: [(&str, Style); 4] = [
    ("1", Style::points(INK, Marker::Disc)),
    ("1 − γ", Style::points(PALETTE[1], Marker::Square)),
    ("1 − γρ/(2+ρ)", Style::points(PALETTE[7], Marker::Diamond)),
    ("1 − 2γ/(2+ρ)", Style::points(INK, Marker::Triangle)),
];

/// The whole plane, any zoom, and what is drawn on them.
struct Planes {
    windows: Vec<Window>,
    charts: Vec<Chart>,
    strip: Chart,
    histogram: Option<Histogram>,
    /// Real eigenvalues with several copies.
    repeated: Vec<(Complex64, usize)>,
}

pub(super) fn draw(circle: &Circle, caption: &Caption) -> Picture {
    let alpha = parameter(circle.alpha, circle.gd.rate.map_or(0.0, |rate| 1.0 - rate).abs().max(1e-12));
    let setting = format!("{}; α = {alpha}", circle.setting.describe());
    let [planes, bare] = [true, false].map(|may_zoom| Planes::new(circle, may_zoom));
    let (agreement, explain) = (agreement(from_ref(circle)), explain(from_ref(circle)));
    let legend = planes.legend();
    let width = if planes.charts.len() > 1 { FULL_PAGE } else { ONE_CHART };
    let picture = caption.picture(width, "Eigenvalues of ADMM", &setting, move |page| {
        if page.is_bare() { &bare } else { &planes }.draw(page);
        page.paragraph(&agreement, Font::LABEL);
        page.skip(3.0);
        page.legend(&legend);
        explain(page);
    });
    picture.with_bare_width(ONE_CHART)
}

impl Planes {
    fn new(circle: &Circle, may_zoom: bool) -> Self {
        let (whole, predicted) = (Window::whole(circle.admm.rate, Window::MARGIN), circle.predicted.circle);
        let histogram = Histogram::of(circle);
        let small = predicted.filter(|&(_, radius)| radius < VISIBLE_RADIUS && histogram.is_some());
        let on_circle =
            small.map(|(centre, radius)| (Window { centre, reach: 1.25 * radius, ..whole }, "the circle, enlarged"));
        let near_one = Window::near_one(circle.admm.distinct(), Window::VISIBLE);
        let zoom = near_one.map(|zoom| (zoom, zoom.title())).or(on_circle).filter(|_| may_zoom);
        let views = [Some((whole, if zoom.is_some() { whole.title() } else { "" })), zoom];
        let chart = |&(window, title): &(Window, &str)| plane(circle, window, title, true);
        let mut charts: Vec<Chart> = views.iter().flatten().map(chart).collect();
        charts[0].x = whole.real_axis().unlabelled();
        let mut repeated = circle.admm.values.clone();
        repeated.retain(|&(value, copies)| value.im == 0.0 && copies > 1);
        repeated.sort_by_key(|&(_, copies)| Reverse(copies));
        repeated.truncate(MAX_COUNTED);
        let windows = views.iter().flatten().map(|&(window, _)| window).collect();
        Self { windows, charts, strip: strip(&circle.gd, whole), histogram, repeated }
    }

    /// What was measured comes first, and then what was predicted.
    fn legend(&self) -> Vec<Series> {
        let (dots, predicted) = self.charts[0].series.split_last().expect("a plane has its dots");
        let bars = self.histogram.iter().flat_map(Histogram::legend);
        [dots.clone()].into_iter().chain(bars).chain(self.strip.series.iter().chain(predicted).cloned()).collect()
    }

    fn draw(&self, page: &mut Page) {
        let grid = Grid { below: STRIP_ROOM, least_width: LEAST_WIDTH_FOR_TWO / 2.0, ..Grid::default() };
        let mut frames;
        match &self.charts[..] {
            [_, _] if page.width() >= LEAST_WIDTH_FOR_TWO => {
                // The zoom's own labels already take most of the strip's room.
                let grid = Grid { below: STRIP_GAP + STRIP_HEIGHT, ..grid };
                frames = page.arrange(&self.charts, grid, |index, frame| self.draw_bars(index, frame));
            }
            charts => {
                let mut whole = charts[0].clone();
                if self.windows.get(1).is_some_and(|zoom| !zoom.is_zoom()) {
                    // With a small circle everything lies near the real axis, so a band of the plane is enough.
                    whole.y = Axis::linear("Im λ").range(-1.6 * VISIBLE_RADIUS, 1.6 * VISIBLE_RADIUS);
                }
                frames = page.arrange(&[whole], grid, |_, frame| self.draw_bars(0, frame));
                if let Some(zoom) = charts.get(1) {
                    // Near 1 the circles are nearly straight, so that zoom loses nothing by being flat.
                    let zoom = Chart { equal_axes: !self.windows[1].is_zoom(), ..zoom.clone() };
                    let flat = Grid { aspect: 0.36, ..Grid::default() };
                    frames.extend(page.arrange(&[zoom], flat, |_, frame| self.draw_bars(1, frame)));
                }
            }
        }
        self.strip.draw_in(frames[0].panel.below(STRIP_GAP, STRIP_HEIGHT), |_| {});
        for ((frame, chart), window) in frames.iter().zip(&self.charts).zip(&self.windows) {
            let count = |&(value, copies): &(_, usize)| -> (Point, _) {
                (window.place(value), format!("×{}", grouped(copies)))
            };
            frame.annotate(&chart.series, self.repeated.iter().map(count));
        }
    }

    fn draw_bars(&self, index: usize, frame: &Frame) {
        let is_enlarged_elsewhere = index == 0 && self.windows.get(1).is_some_and(|zoom| !zoom.is_zoom());
        if let Some(histogram) = self.histogram.as_ref().filter(|_| !self.windows[index].is_zoom()) {
            histogram.draw(frame, self.windows[index], !is_enlarged_elsewhere);
        }
    }
}

/// How far measurement and prediction are apart.
pub(super) fn agreement(circles: &[Circle]) -> String {
    let any = |applies: fn(&Circle) -> bool| circles.iter().any(applies);
    let which = if any(|circle| circle.deviation_of_complex_only) { "complex eigenvalues" } else { "eigenvalues" };
    let marks = if any(|circle| circle.predicted.circle.is_some()) {
        "the predicted circle and marks"
    } else {
        "the predicted marks"
    };
    let deviation = largest(circles.iter().map(|circle| circle.deviation));
    // The distance is rounded up, so that the statement is true.
    let unit = 10f64.powf(deviation.max(f64::EPSILON).log10().floor());
    let distance = format!("{:.0e}", (deviation.max(f64::EPSILON) / unit).ceil() * unit);
    typeset(&match deviation <= ROUNDING {
        true => format!("The measured {which} lie on {marks}, to within {distance}."),
        false => format!("The measured {which} are up to {} from {marks}.", significant(deviation, 2)),
    })
}

/// Gives the function that sets the notes under these circles, which differ only in ρ.
pub(super) fn explain(circles: &[Circle]) -> impl Fn(&mut Page) + use<> {
    let circle = &circles[0];
    let (computed, pairs) = (grouped(circle.pairs_computed), grouped(circle.pairs));
    let partial = match &circle.distribution {
        _ if circle.admm.seen() == circle.admm.total => String::new(),
        Some(_) => format!(
            "Partial spectrum: {computed} of the {pairs} pairs computed. The bars and their dots are estimated from the \
             walk's measured density and T_A's measured blocks."
        ),
        None if circle.pairs_computed < circle.pairs && !circle.deviation_of_complex_only => {
            format!("Partial spectrum: {computed} of the {pairs} pairs computed.")
        }
        None => format!("Partial spectrum: the {} eigenvalues of largest modulus.", grouped(circle.admm.seen())),
    };
    let notes = [
        (circle.form == OperatorForm::Supplied, "The supplied matrix was measured in place of T_A."),
        (
            circles.iter().any(|circle| circle.predicted.circle.is_none()),
            "For ρ ≥ 2 the predicted eigenvalues are all real, and there is no circle.",
        ),
    ];
    let note = notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect::<Vec<_>>().join(" ");
    move |page| {
        if !partial.is_empty() {
            page.caveat("partial", &typeset(&partial));
        }
        page.note(&typeset(&note));
    }
}

/// The measured eigenvalues are its last series. If it `is_alone` under its legend, the labels give values too.
pub(super) fn plane(circle: &Circle, window: Window, title: &str, is_alone: bool) -> Chart {
    let histogram = Histogram::of(circle).filter(|_| !window.is_zoom());
    let count = if window.is_zoom() || histogram.is_some() { 0 } else { circle.admm.values.len() };
    let (admm, predicted, mut chart) = (&circle.admm, &circle.predicted, window.chart(title));
    let label = format!("rate, {}", if is_alone { describe_rate("τ_A", admm.rate) } else { "τ_A".to_owned() });
    chart.series.extend(admm.rate.map(|rate| window.rate_circle(&label, rate)));
    chart.series.extend(predicted.circle.map(|circle| window.predicted_circle(circle, count)));
    let real_pairs = predicted.real_pairs.iter().map(|&value| Complex64::from(value));
    let real_pairs: Vec<Complex64> = real_pairs.filter(|&value| !predicted.is_on_circle(value)).collect();
    if !real_pairs.is_empty() {
        let ring = Style::points(PALETTE[4], Marker::Ring).with_radius(3.9).with_width(1.1);
        chart.series.push(window.points("predicted real pairs", real_pairs, ring));
    }
    for ((name, style), &(value, copies)) in UNPAIRED.into_iter().zip(&predicted.unpaired).filter(|(_, (_, n))| *n > 0)
    {
        let label = match (name, copies) {
            ("1", _) => "1, the consensus".to_owned(),
            _ if !is_alone => name.to_owned(),
            (_, 1) => format!("{name} = {}", short(value)),
            _ => format!("{name} = {}, {} copies", short(value), grouped(copies)),
        };
        chart.series.push(window.points(&label, [value.into()], style.hollow().with_radius(5.0).with_width(1.2)));
    }
    chart.series.push(match histogram {
        Some(histogram) => {
            let elsewhere = admm.distinct().filter(|&value| value.im == 0.0 || !predicted.is_on_circle(value));
            let dots = elsewhere.chain(histogram.examples());
            window.points("T_A, one dot per bar", dots, dot(0).with_radius(1.7))
        }
        None => window.points("eigenvalues of T_A", admm.distinct(), dot(count)),
    });
    chart
}

/// T_G's eigenvalues are real. They share the plane's axis, unless they run off it.
fn strip(gd: &Dots, window: Window) -> Chart {
    let window = Window { reach: gd.rate.map_or(window.reach, |rate| window.reach.max(1.05 * rate)), ..window };
    let mut chart = Chart::new("", window.real_axis(), Axis::bare(typeset("T_G")));
    let style = Style::points(PALETTE[2], Marker::Diamond).with_radius(if gd.values.len() > CROWD { 1.7 } else { 2.5 });
    let label = format!("eigenvalues of T_G: {}", describe_rate("τ_G", gd.rate));
    chart.series.push(window.points(&label, gd.distinct(), style));
    if gd.seen() < gd.total {
        let mut others: Vec<_> = gd.distinct().collect();
        others.sort_by(|a, b| b.re.total_cmp(&a.re));
        let span = Style::line(style.colour, Dash::Solid);
        chart.series.push(window.points("T_G's other eigenvalues", others.into_iter().skip(1), span));
    }
    chart
}
