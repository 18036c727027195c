//! The eigenvalues of any iteration, over the unit circle.

use super::caption::short_name;
use super::plane::dot;
use super::result::Plot;
use crate::advice::MethodSpectrum;
use crate::measurements::Eigenvalue;
use crate::mixing::MatrixSpectrum;
use crate::plot_data::Window;
use crate::support::text::{file_name, grouped};
use crate::views::canvas::{Chart, FULL_PAGE, ONE_CHART, Picture, literal, typeset};

impl MatrixSpectrum {
    /// Draws the listed eigenvalues, the unit circle, and the circle of the rate.
    pub fn plot(&self) -> Plot {
        let name = if self.period > 1 { "the rate of one period" } else { "the rate" };
        Listed {
            eigenvalues: &self.eigenvalues,
            complete: self.complete,
            circle: self.rate.map(|rate| (name, rate.powf(self.period as f64))),
            converged: self.converged,
            warnings: &self.warnings,
        }
        .draw(
            format!("Eigenvalues of {}", literal(file_name(&self.matrix))),
            &format!("{}; rate {}", self.shape(), self.outcome()),
        )
    }
}

impl MethodSpectrum {
    /// Draws the listed eigenvalues, the unit circle, and the circle of the rate.
    pub fn plot(&self) -> Plot {
        let name = if self.rounds_per_iteration > 1 { "the rate of one iteration" } else { "the rate" };
        let subtitle =
            format!("{}{}; rate {}", self.describe_parameters(), self.conditions.as_suffix(), self.describe_rate());
        Listed {
            eigenvalues: &self.eigenvalues,
            complete: self.complete,
            circle: self.rate.map(|rate| (name, rate.powf(self.rounds_per_iteration as f64))),
            converged: self.converged,
            warnings: &self.warnings,
        }
        .draw(format!("Eigenvalues of {} on {}", self.method, short_name(&self.graph)), &subtitle)
    }
}

struct Listed<'a> {
    eigenvalues: &'a [Eigenvalue],
    complete: bool,
    /// The name and the radius of the rate's circle.
    circle: Option<(&'a str, f64)>,
    converged: bool,
    warnings: &'a [String],
}

impl Listed<'_> {
    fn draw(&self, title: String, subtitle: &str) -> Plot {
        let values = || self.eigenvalues.iter().map(Eigenvalue::value);
        let whole = Window::whole(values().map(|value| value.norm()), Window::MARGIN);
        let windows: Vec<Window> = [whole].into_iter().chain(Window::near_one(values(), Window::VISIBLE)).collect();
        let shown = Eigenvalue::copies(self.eigenvalues);
        let label = if self.complete {
            "eigenvalues".to_owned()
        } else {
            format!("the {} largest eigenvalues", grouped(shown))
        };
        let chart = |&window: &Window| {
            let mut chart = window.chart(if windows.len() > 1 { window.title() } else { "" });
            chart.series.extend(self.circle.map(|(name, radius)| window.rate_circle(name, radius)));
            chart.series.push(window.points(&label, values(), dot(self.eigenvalues.len())));
            chart
        };
        let (charts, subtitle): (Vec<Chart>, _) = (windows.iter().map(chart).collect(), typeset(subtitle));
        let warnings = if self.converged { Vec::new() } else { self.warnings.to_vec() };
        let lead = if self.converged { "Note" } else { "Not to be trusted" };
        let distrust: Vec<String> =
            self.warnings.iter().map(|warning| typeset(&format!("{lead}: {warning}."))).collect();
        let is_partial = !self.complete;
        let picture = Picture::new(if charts.len() > 1 { FULL_PAGE } else { ONE_CHART }, move |page| {
            page.heading(&title, &subtitle);
            let whole = [Chart { title: String::new(), ..charts[0].clone() }];
            page.charts(if page.is_bare() { &whole } else { &charts });
            if is_partial {
                page.caveat("partial", "");
            }
            page.legend(charts[0].series.iter().rev());
            distrust.iter().for_each(|warning| page.warning(warning));
        });
        Plot { picture: picture.with_bare_width(ONE_CHART), warnings }
    }
}
