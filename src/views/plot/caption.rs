//! The title and the note over a plot, and how numbers look in them.

use std::panic::RefUnwindSafe;

use crate::graph::GraphSummary;
use crate::plot_data::ShownParameters;
use crate::support::text::{file_name, number, parameter, significant};
use crate::views::canvas::{Page, Picture, literal, typeset};

pub(super) struct Caption {
    pub graph: GraphSummary,
    /// Why the numbers cannot be trusted.
    pub trouble: Option<String>,
}

impl Caption {
    /// The picture that `body` draws, under the title "`subject` on the graph" and over any warning.
    pub(super) fn picture(
        &self,
        natural_width: f64,
        subject: &str,
        setting: &str,
        body: impl Fn(&mut Page) + Send + Sync + RefUnwindSafe + 'static,
    ) -> Picture {
        let title = format!("{subject} on {}", short_name(&self.graph));
        let subtitle = typeset(&format!("{}; {setting}", self.graph.describe_analysed()));
        let warning = self.trouble.as_ref().map(|trouble| typeset(&format!("Not to be trusted: {trouble}.")));
        Picture::new(natural_width, move |page| {
            page.heading(&title, &subtitle);
            body(page);
            warning.iter().for_each(|warning| page.warning(warning));
        })
    }
}

/// The family, or the file without its folders.
pub(super) fn short_name(graph: &GraphSummary) -> String {
    literal(file_name(&graph.input.name))
}

/// An eigenvalue or a rate to four decimals, or to as many as show how far its modulus is from 1.
pub(super) fn short(value: f64) -> String {
    let gap = (1.0 - value.abs()).abs();
    let decimals = if gap < 1e-13 { 4.0 } else { (2.0 - gap.log10().floor()).max(4.0) };
    let scale = 10f64.powf(decimals);
    significant((value * scale).round() / scale, decimals as usize + 1)
}

/// The rate called `symbol`, or its distance from 1 if the rate itself would be a row of nines.
pub(super) fn describe_rate(symbol: &str, rate: Option<f64>) -> String {
    let Some(rate) = rate else { return format!("{symbol} is not resolved") };
    match 1.0 - rate {
        gap @ 1e-13..1e-3 => format!("1 − {symbol} = {gap:.2e}"),
        ..-1e-12 => format!("{symbol} = {}, diverges", short(rate)),
        _ => format!("{symbol} = {}", short(rate)),
    }
}

impl ShownParameters {
    /// ρ and γ, rounded down if they are tuned.
    pub(super) fn values(self) -> [String; 2] {
        [self.parameters.rho, self.parameters.gamma].map(|value| match self.tuned_gap {
            Some(gap) => parameter(value, gap),
            // A γ just below 2 must not be shown as 2.
            None if (value - 2.0).abs() < 1e-3 => parameter(value, (value - 2.0).abs().max(1e-12)),
            None => number(value),
        })
    }

    pub(super) fn describe(self) -> String {
        let [rho, gamma] = self.values();
        format!("{}ρ = {rho}, γ = {gamma}", if self.tuned_gap.is_some() { "tuned " } else { "" })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_short_number_drops_rounding_and_keeps_a_tiny_gap() {
        let shown = [0.65263916, -2e-8, 1.0 - 1e-16, -0.99999371683, 1.5, 3e20].map(super::short);
        assert_eq!(shown, ["0.6526", "0", "1", "-0.99999372", "1.5", "3e20"]);
    }

    #[test]
    fn a_missing_rate_is_said_to_be_unresolved() {
        assert_eq!(super::describe_rate("τ_A", None), "τ_A is not resolved");
    }
}
