//! The eigenvalues of any iteration matrix, over the unit circle.

use super::draw::Plot;
use super::plane::dot;
use crate::measurements::Eigenvalue;
use crate::mixing::MatrixSpectrum;
use crate::plot_data::Window;
use crate::support::text::{file_name, grouped};
use crate::views::canvas::{Chart, FULL_PAGE, ONE_CHART, Picture, literal, typeset};

impl MatrixSpectrum {
    /// Draws the listed eigenvalues, the unit circle, and the circle of the rate.
    pub fn plot(&self) -> Plot {
        let values = || self.eigenvalues.iter().map(Eigenvalue::value);
        let whole = Window::whole(values().map(|value| value.norm()), Window::MARGIN);
        let windows: Vec<Window> = [whole].into_iter().chain(Window::near_one(values(), Window::VISIBLE)).collect();
        let shown: usize = self.eigenvalues.iter().map(|value| value.multiplicity).sum();
        let label = if self.complete {
            "eigenvalues".to_owned()
        } else {
            format!("the {} largest eigenvalues", grouped(shown))
        };
        let chart = |&window: &Window| {
            let mut chart = window.chart(if windows.len() > 1 { window.title() } else { "" });
            let name = if self.period > 1 { "the rate of one period" } else { "the rate" };
            chart.series.extend(self.rate.map(|rate| window.rate_circle(name, rate.powf(self.period as f64))));
            chart.series.push(window.points(&label, values(), dot(self.eigenvalues.len())));
            chart
        };
        let charts: Vec<Chart> = windows.iter().map(chart).collect();
        let title = format!("Eigenvalues of {}", literal(file_name(&self.matrix)));
        let subtitle = typeset(&format!("{}; rate {}", self.shape(), self.outcome()));
        let warnings = if self.converged { Vec::new() } else { self.warnings.clone() };
        let lead = if self.converged { "Note" } else { "Not to be trusted" };
        let distrust: Vec<String> =
            self.warnings.iter().map(|warning| typeset(&format!("{lead}: {warning}."))).collect();
        let picture = Picture::new(if charts.len() > 1 { FULL_PAGE } else { ONE_CHART }, move |page| {
            page.heading(&title, &subtitle);
            page.charts(&charts);
            page.legend(charts[0].series.iter().rev());
            distrust.iter().for_each(|warning| page.warning(warning));
        });
        Plot { picture, warnings }
    }
}
