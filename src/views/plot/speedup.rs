//! ADMM's best gap against gradient descent's, with the theorem's bounds and the fitted slope.

use super::Plot;
use super::caption::short_name;
use crate::claims::Verdict;
use crate::graph::is_family;
use crate::plot_data::{Speedup, SpeedupPoint, fit};
use crate::support::text::printable;
use crate::views::canvas::{Axis, Chart, Dash, Font, Frame, INK, MUTED, Marker, Picture, Point, Style, typeset};

const BOUNDS: Style = Style::line(MUTED, Dash::Solid).with_width(1.1);
/// Half the width of the caps on a bound, in pixels.
const CAP: f64 = 6.0;
/// A hollow mark has a meaning here, so each series needs a marker that can be filled.
const FILLED: [Marker; 6] =
    [Marker::Disc, Marker::Square, Marker::Triangle, Marker::Diamond, Marker::Nabla, Marker::Star];
/// This many series differ in colour. Past that, the single graphs share one.
const MAX_GROUPS: usize = 9;
/// With more of them than this, none is named.
const MAX_NAMED: usize = 24;

impl Speedup {
    /// Draws the gaps on logarithmic axes. There is a warning for each verdict that is `fails` or `inconclusive`.
    pub fn plot(&self) -> Plot {
        let (groups, mut chart) = (self.groups(), self.axes());
        let bounds = || self.points.iter().filter_map(|point| Some((point.gd_gap, point.bounds?)));
        for (gd_gap, ends) in bounds() {
            chart.add("the theorem's bounds", ends.map(|bound| (gd_gap, bound)), BOUNDS);
        }
        let (low, high) = extent(self.points.iter().map(|point| point.gd_gap));
        if let Some((slope, factor)) = fit(&self.points) {
            let line = [low, high].map(|gap| (gap, factor * gap.powf(slope)));
            chart.add(format!("fitted slope {slope:.3}"), line, Style::line(INK, Dash::Dashed).with_width(1.0));
        }
        if self.points.iter().any(|point| point.admm_gap < high) {
            chart.add(
                "no speedup",
                [low, high].map(|gap| (gap, gap)),
                Style::line(MUTED, Dash::Dotted).with_width(1.0),
            );
        }
        let guides = chart.series.len();
        for (index, (family, members)) in groups.iter().enumerate() {
            let slope = fit(members.iter().copied()).filter(|_| family.is_some() && groups.len() > 1);
            let label =
                describe(*family, members) + &slope.map_or(String::new(), |(slope, _)| format!(", slope {slope:.3}"));
            let marker = Some(FILLED[index % FILLED.len()]);
            let style = Style { dash: None, marker, ..Style::nth(index).with_radius(4.0) };
            let (inside, outside): (Vec<&SpeedupPoint>, _) = members.iter().partition(|point| point.bounds.is_some());
            // Two series with one label share an entry in the legend.
            for (part, style) in
                [(inside, style), (outside, style.hollow())].into_iter().filter(|(part, _)| !part.is_empty())
            {
                chart.add(&label, part.into_iter().map(place), style);
            }
        }
        let warnings: Vec<String> = self.points.iter().filter_map(warning).collect();
        let single =
            groups.iter().filter(|(family, members)| family.is_none() && (2..=MAX_NAMED).contains(&members.len()));
        let names = single.flat_map(|(_, members)| members).map(|point| (place(point), name(point)));
        let picture = Picture::draw(720, 560, |panel| {
            let panel = panel.heading(&title(&groups), &self.note(warnings.len()));
            let frame = chart.draw_over(panel.legend(chart.series[guides..].iter().chain(&chart.series)), |frame| {
                bounds().for_each(|(gd_gap, ends)| ends.into_iter().for_each(|bound| draw_cap(frame, (gd_gap, bound))));
            });
            frame.annotate(&chart.series, names);
        });
        Plot { picture, warnings }
    }

    fn axes(&self) -> Chart {
        let (left, right) = extent(self.points.iter().map(|point| point.gd_gap));
        let heights = self.points.iter().flat_map(|point| point.bounds.into_iter().flatten().chain([point.admm_gap]));
        let (bottom, top) = extent(heights);
        let x = Axis::log(typeset("gradient descent's best gap, 1 − τ_G*")).range(left, right);
        Chart::new("", x, Axis::log(typeset("ADMM's best gap, 1 − τ_A*")).range(bottom, top))
    }

    fn note(&self, unconfirmed: usize) -> String {
        let mut note = "Both methods are tuned for each graph. A slope of 1/2 is the square-root speedup.".to_owned();
        if self.points.iter().any(|point| point.bounds.is_none()) {
            note += "\nThe theorem does not apply to a graph with a hollow mark.";
        }
        if unconfirmed > 0 {
            note += &format!("\nNot to be trusted: the claim fails or is inconclusive on {unconfirmed} of the graphs.");
        }
        note
    }

    /// Each family that has several members, and under `None` the other graphs: apart if they are few, or else as one.
    fn groups(&self) -> Vec<Group<'_>> {
        let (mut groups, mut singles): (Vec<Group>, Vec<&SpeedupPoint>) = Default::default();
        for point in &self.points {
            let is_shared = |name: &&str| self.points.iter().filter(|other| family(other) == Some(name)).count() > 1;
            let family = family(point).filter(is_shared);
            match groups.iter_mut().find(|(known, _)| *known == family) {
                _ if family.is_none() => singles.push(point),
                Some((_, members)) => members.push(point),
                None => groups.push((family, vec![point])),
            }
        }
        let together = if groups.len() + singles.len() <= MAX_GROUPS { 1 } else { singles.len().max(1) };
        groups.extend(singles.chunks(together).map(|members| (None, members.to_vec())));
        groups
    }
}

type Group<'a> = (Option<&'a str>, Vec<&'a SpeedupPoint>);

fn family(point: &SpeedupPoint) -> Option<&str> {
    let input = &point.graph.input;
    input.name.split(':').next().filter(|_| input.format.is_none() && is_family(&input.name))
}

fn place(point: &SpeedupPoint) -> Point {
    (point.gd_gap, point.admm_gap)
}

fn name(point: &SpeedupPoint) -> String {
    Font::SMALL.shortened(&short_name(&point.graph), 150.0)
}

fn describe(family: Option<&str>, members: &[&SpeedupPoint]) -> String {
    match (family, members) {
        (_, [only]) => name(only),
        (Some(_), [first, .., last]) => format!("{} to {}", name(first), name(last)),
        _ => "single graphs".to_owned(),
    }
}

fn title(groups: &[Group]) -> String {
    let graphs = match groups {
        [(family, members)] if family.is_some() || members.len() == 1 => describe(*family, members),
        _ => format!("{} graphs", groups.iter().map(|(_, members)| members.len()).sum::<usize>()),
    };
    format!("ADMM's speedup over gradient descent on {graphs}")
}

fn warning(point: &SpeedupPoint) -> Option<String> {
    let reason = point.reason.as_ref().filter(|_| matches!(point.verdict, Verdict::Fails | Verdict::Inconclusive))?;
    Some(format!("{}: {}: {reason}", printable(&point.graph.input.name), point.verdict))
}

/// A logarithmic range with a margin round the positive `values`.
fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let positive = values.filter(|&value| value > 0.0).map(|value| (value, value));
    let (low, high) = positive.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.1, 1.0));
    let margin = (high / low).powf(0.06).max(1.3);
    (low / margin, high * margin)
}

fn draw_cap(frame: &Frame, at: Point) {
    let (x, y) = frame.pixel(at);
    if y.is_finite() && x.is_finite() {
        frame.panel.line(&[(x - CAP, y), (x + CAP, y)], BOUNDS);
    }
}
