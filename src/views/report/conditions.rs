//! What the reports on methods with costs and loss share.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::answer::rounds_in_words;
use super::style::labelled;
use crate::advice::Conditions;
use crate::methods::{Algorithm, Parameter};
use crate::rates::MethodPerformance;
use crate::support::text::{counted, grouped, number, rate, significant};

/// The caution for ADMM's parameters that are best for its estimates alone.
pub(super) const UNDAMPED: &str =
    "At gamma = 2 a disturbed state may never settle. For any state, take the parameters of a plain tune.";

impl Conditions {
    /// A label and a phrase for each condition that is not the default.
    pub(crate) fn phrases(&self) -> Vec<(&'static str, String)> {
        let (least, most, relays) = self.curvatures;
        let curvatures = match self.costs {
            "degree" => "curvatures equal to the degrees".to_owned(),
            _ if least == most => format!("curvature {}", number(least)),
            _ => format!("curvatures from {} to {}", number(least), number(most)),
        };
        let relays = if relays > 0 { format!(", and {}", counted(relays, "relay")) } else { String::new() };
        let phrases = [
            (self.costs != "equal").then(|| ("costs", curvatures + &relays)),
            (self.delta > 0.0).then(|| ("problem", format!("regulariser of weight {}", number(self.delta)))),
            self.describe_loss().map(|loss| ("loss", loss)),
        ];
        phrases.into_iter().flatten().collect()
    }

    pub(super) fn describe_loss(&self) -> Option<String> {
        (self.loss > 0.0).then(|| format!("{}% of messages lost", number(100.0 * self.loss)))
    }

    /// The `phrases` in one line, each with a semicolon before it.
    pub(crate) fn as_suffix(&self) -> String {
        self.phrases().into_iter().map(|(_, phrase)| format!("; {phrase}")).collect()
    }
}

pub(super) fn conditions(out: &mut dyn Write, conditions: &Conditions) -> io::Result<()> {
    conditions.phrases().into_iter().try_for_each(|(label, phrase)| labelled(out, label, phrase))
}

/// With enough digits that a method with this `gap` keeps it.
pub(super) fn describe_parameters(
    method: Algorithm,
    parameters: &BTreeMap<Parameter, f64>,
    gap: Option<f64>,
) -> String {
    // The margin of stability of a method with momentum is about the square of its gap.
    let has_momentum = parameters.contains_key(&Parameter::Beta) || parameters.contains_key(&Parameter::High);
    let gap = gap.unwrap_or(1.0).powi(if has_momentum { 2 } else { 1 });
    let each =
        Vec::from_iter(parameters.iter().map(|(name, &value)| format!("{name} = {}", name.shown(method, value, gap))));
    if each.is_empty() { "no parameters".to_owned() } else { each.join(", ") }
}

pub(super) fn describe_rate(performance: &MethodPerformance) -> String {
    match performance.rate {
        // An estimate has about two digits of its gap.
        Some(factor) if performance.is_rate_estimated => {
            format!("≈ {}", significant(factor, (2.0 - (1.0 - factor).abs().log10()).clamp(2.0, 15.0) as usize))
        }
        Some(factor) => rate(factor),
        None => "not resolved".to_owned(),
    }
}

/// The rounds and the numbers sent, with "≈" before an estimate and "≤" before a bound.
pub(crate) fn counts(performance: &MethodPerformance) -> [String; 2] {
    let sign = match performance.rounds_exact {
        Some(false) if performance.estimated => "≈ ",
        Some(false) => "≤ ",
        _ => "",
    };
    let missing = if performance.diverges() { "never" } else { "-" };
    [performance.rounds, performance.messages]
        .map(|count| count.map_or(missing.to_owned(), |count| format!("{sign}{}", grouped(count))))
}

/// The rounds for a sentence, if there is a count.
pub(super) fn needed_rounds(performance: &MethodPerformance) -> Option<String> {
    let (rounds, is_exact) = (performance.rounds?, performance.rounds_exact != Some(false));
    Some(match performance.estimated && !is_exact {
        true => format!("about {}", rounds_in_words(rounds, true)),
        false => rounds_in_words(rounds, is_exact),
    })
}

/// Says what the rates and rounds of `shown` mean.
pub(super) fn explain_rounds<'a>(
    out: &mut dyn Write,
    conditions: &Conditions,
    shown: impl Iterator<Item = &'a MethodPerformance> + Clone,
) -> io::Result<()> {
    if shown.clone().any(|performance| performance.rounds.is_some()) {
        let offset = if conditions.delta > 0.0 { " plus any shared offset" } else { "" };
        writeln!(
            out,
            "Rounds are for the worst values at the nodes, when each node starts from its own value{offset}."
        )?;
    }
    if conditions.loss > 0.0 {
        writeln!(out, "The error is a root mean square over the losses.")?;
    }
    if shown.clone().any(|performance| performance.exact && performance.estimated) {
        writeln!(out, "≈ marks an estimate from seeded runs, which can be too hopeful.")?;
    }
    Ok(())
}
