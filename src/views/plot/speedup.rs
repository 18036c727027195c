//! ADMM's best gap against gradient descent's, with the theorem's bounds and the fitted slope.

use super::Plot;
use super::caption::short_name;
use crate::claims::Verdict;
use crate::graph::is_family;
use crate::plot_data::{Speedup, SpeedupPoint, fit};
use crate::support::text::printable;
use crate::views::canvas::{
    Axis, Chart, Colour, Dash, Font, Grid, INK, MUTED, Marker, ONE_CHART, Picture, Point, Series, Style, tint, typeset,
};

/// The theorem's bounds are drawn this share of the axis past the outermost graph on each side.
const BAND_REACH: f64 = 0.04;
const BAND_TINT: f64 = 0.18;
const GUIDE: Style = Style::line(INK, Dash::Dashed).with_width(1.0);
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
        let (groups, mut chart) = (self.groups(), self.axes(&[]));
        let (low, high) = self.gd_extent();
        let power_law = |slope: f64| [low, high].map(|gap| (gap, gap.powf(slope)));
        chart.add(typeset("slope ½: the square root of 1 − τ_G*"), power_law(0.5), GUIDE);
        if self.points.iter().any(|point| point.admm_gap < high) {
            chart.add("slope 1: no speedup", power_law(1.0), Style::line(MUTED, Dash::Dotted).with_width(1.0));
        }
        let (guides, mut bands) = (chart.series.len(), Vec::new());
        for (index, (family, members)) in groups.iter().enumerate() {
            let slope = fit(members.iter().copied()).filter(|_| family.is_some());
            let label =
                describe(*family, members) + &slope.map_or(String::new(), |slope| format!(", fitted slope {slope:.3}"));
            let marker = Some(FILLED[index % FILLED.len()]);
            let style = Style { dash: None, marker, ..Style::nth(index).with_radius(3.4) };
            let together = if family.is_some() { members.len() } else { 1 };
            let reach = (high / low).powf(if self.points.len() == 1 { 0.5 } else { BAND_REACH });
            let outlines = members.chunks(together).filter_map(|members| band(members, reach));
            bands.extend(outlines.map(|outline| (outline, style.colour)));
            let (inside, outside): (Vec<&SpeedupPoint>, _) = members.iter().partition(|point| point.bounds.is_some());
            // Two series with one label share an entry in the legend.
            for (part, style) in
                [(inside, style), (outside, style.hollow())].into_iter().filter(|(part, _)| !part.is_empty())
            {
                chart.add(&label, part.into_iter().map(place), style);
            }
        }
        let chart = Chart { series: chart.series, ..self.axes(&bands) };
        let warnings: Vec<String> = self.points.iter().filter_map(warning).collect();
        let single =
            groups.iter().filter(|(family, members)| family.is_none() && (2..=MAX_NAMED).contains(&members.len()));
        let names: Vec<(Point, String)> =
            single.flat_map(|(_, members)| members).map(|point| (place(point), name(point))).collect();
        let mut legend: Vec<Series> = chart.series[guides..].iter().chain(&chart.series[..guides]).cloned().collect();
        legend.extend(bands.first().map(|&(_, colour)| {
            let colour = if groups.len() == 1 { colour } else { MUTED };
            Series::new(
                "between the theorem's bounds",
                [],
                Style::line(tint(colour, BAND_TINT), Dash::Solid).with_width(9.0),
            )
        }));
        let (title, note, unconfirmed) = (title(&groups), self.note(groups.len()), warnings.len());
        let picture = Picture::new(ONE_CHART, move |page| {
            page.heading(&title, "Both methods are tuned for each graph.");
            let frames = page.arrange(std::slice::from_ref(&chart), Grid::default(), |_, frame| {
                bands.iter().for_each(|(outline, colour)| frame.shade(outline.clone(), tint(*colour, BAND_TINT)));
                // The bounds are drawn over all the shading, so that bands which overlap can be told apart.
                for (outline, colour) in &bands {
                    let edge = Style::line(tint(*colour, 0.6), Dash::Solid).with_width(0.6);
                    outline
                        .chunks(outline.len() / 2)
                        .for_each(|bound| frame.plot(&Series::new("", bound.to_vec(), edge)));
                }
            });
            frames[0].annotate(&chart.series, names.clone());
            page.legend(&legend);
            page.note(&note);
            if unconfirmed > 0 {
                page.warning(&format!(
                    "Not to be trusted: the claim fails or is inconclusive on {unconfirmed} of the graphs."
                ));
            }
        });
        Plot { picture, warnings }
    }

    /// The horizontal axis. It spans a decade at least, so that slopes can be seen.
    fn gd_extent(&self) -> (f64, f64) {
        let (low, high) = extent(self.points.iter().map(|point| point.gd_gap));
        let widening = (10.0 * low / high).sqrt().max(1.0);
        (low / widening, high * widening)
    }

    /// Axes that hold the points, the guides and these outlines of bands.
    fn axes(&self, bands: &[(Vec<Point>, Colour)]) -> Chart {
        let (left, right) = self.gd_extent();
        let heights = self.points.iter().flat_map(|point| [point.admm_gap, point.gd_gap.sqrt()]);
        let (bottom, top) = extent(heights.chain(bands.iter().flat_map(|(outline, _)| outline).map(|corner| corner.1)));
        let x = Axis::log(typeset("gradient descent's best gap, 1 − τ_G*")).range(left, right);
        Chart::new("", x, Axis::log(typeset("ADMM's best gap, 1 − τ_A*")).range(bottom, top))
    }

    fn note(&self, groups: usize) -> String {
        let notes = [
            self.slope.filter(|_| groups > 1).map(|slope| format!("The fitted slope over all graphs is {slope:.3}.")),
            (self.points.iter().any(|point| point.bounds.is_none()))
                .then(|| "The theorem does not apply to a graph with a hollow mark.".to_owned()),
        ];
        notes.into_iter().flatten().collect::<Vec<_>>().join(" ")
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

/// The outline of the region that the theorem allows for these graphs: the lower bound from left to right, then the
/// upper one back. It goes on with slope 1/2 for a factor `reach` past the outermost graphs.
fn band(members: &[&SpeedupPoint], reach: f64) -> Option<Vec<Point>> {
    let mut bounds: Vec<(f64, [f64; 2])> =
        members.iter().filter_map(|point| Some((point.gd_gap, point.bounds?))).collect();
    bounds.retain(|(gap, ends)| *gap > 0.0 && ends[0] > 0.0);
    bounds.sort_by(|a, b| a.0.total_cmp(&b.0));
    let moved = |&(gap, ends): &(f64, [f64; 2]), factor: f64| (gap * factor, ends.map(|end| end * factor.sqrt()));
    let bounds = [&[moved(bounds.first()?, reach.recip())], &bounds[..], &[moved(bounds.last()?, reach)]].concat();
    let side = |side: usize| bounds.iter().map(move |(gap, ends)| (*gap, ends[side]));
    Some(side(0).chain(side(1).rev()).collect())
}
