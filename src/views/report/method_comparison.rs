//! The text of `compare` with costs or loss, and its table as CSV.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, listed};
use super::conditions::{conditions, counts, describe_parameters, describe_rate, explain_rounds, needed_rounds};
use super::style::{Cell, GOOD, graph_heading, plain, table, warnings};
use super::wording::Wording;
use crate::advice::{Mean, MethodComparison, RankedMethod};
use crate::methods::{Algorithm, DIVERGENCE, Parameter};
use crate::support::message::OptionName;
use crate::support::text::{grouped, magnitude, significant, spreadsheet_number};

impl TextView for MethodComparison {
    fn answer(&self, _: Wording) -> Answer {
        let condition = match (self.conditions.describe_loss(), self.conditions.costs) {
            (Some(loss), _) => loss,
            (None, "equal") => "equal costs and no loss".to_owned(),
            (None, _) => "these costs".to_owned(),
        };
        let fastest = match self.fastest_with_rounds() {
            Some((method, among, rounds)) => {
                format!("With {condition}, {method} is fastest{among}: it needs {rounds}.")
            }
            None => self.verdict(),
        };
        let (reaching, missing): (Vec<_>, Vec<_>) = self.methods.iter().partition(|ranked| ranked.performance.exact);
        let names = listed(reaching.iter().map(|ranked| ranked.method));
        let mean = if self.conditions.costs == "equal" { "mean" } else { "weighted mean" };
        let survivors = (!missing.is_empty()).then(|| {
            format!("Only {names} are sure to reach the {mean}; the other {} need every message.", missing.len())
        });
        Answer::plain(fastest).and(survivors).trusted_if(self.converged)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        conditions(out, &self.conditions)?;
        warnings(out, &self.warnings)?;
        let (reaching, missing): (Vec<_>, Vec<_>) = self.methods.iter().partition(|ranked| ranked.performance.exact);
        let speed = |ranked: &&RankedMethod| {
            self.row(ranked, [describe_rate(&ranked.performance)].into_iter().chain(counts(&ranked.performance)))
        };
        let rounds = format!("rounds to {:e}", self.tolerance);
        writeln!(out)?;
        table(
            out,
            &["method", "parameters", "rate", &rounds, "numbers sent"],
            &Vec::from_iter(reaching.iter().map(speed)),
            2,
        )?;
        writeln!(out)?;
        explain_rounds(out, &self.conditions, reaching.iter().map(|ranked| &ranked.performance))?;
        let by_degree =
            self.methods.iter().filter(|ranked| ranked.mean == Mean::DegreeWeighted).map(|ranked| ranked.method.name());
        if let names @ [_, ..] = &Vec::from_iter(by_degree)[..] {
            writeln!(out, "{} aim at the degree-weighted mean, and the others at the plain one.", listed(names))?;
        }
        if missing.is_empty() {
            return writeln!(
                out,
                "{}",
                needing_perfect_network(self.methods.iter().map(|ranked| ranked.method), wording)
            );
        }
        let miss = |ranked: &&RankedMethod| {
            let rounds = ranked.performance.promised_rounds.map_or("-".to_owned(), grouped);
            self.row(ranked, [rounds, ranked.describe_final_error()].into_iter())
        };
        writeln!(out)?;
        table(
            out,
            &["misses the answer", "parameters", "promised rounds", "error left"],
            &Vec::from_iter(missing.iter().map(miss)),
            2,
        )?;
        writeln!(
            out,
            "\nThe error left is after the rounds that would do on a perfect network, as a multiple of the starting error."
        )?;
        writeln!(out, "It is the median of seeded runs from random values. The first message on a link is never lost.")
    }
}

/// The line that says which of `methods` cannot bear a lost message.
pub(super) fn needing_perfect_network(methods: impl Iterator<Item = Algorithm>, wording: Wording) -> String {
    let (robust, fragile): (Vec<_>, Vec<_>) = methods.partition(|method| method.traits().survives_loss);
    let names = Vec::from_iter(fragile.into_iter().map(Algorithm::name)).join(", ");
    let subject = if robust.is_empty() { "All of these" } else { &names };
    let option = wording.spell(&OptionName::Loss.to(0.1));
    format!("{subject} need a perfect network. Only node-admm and push-sum survive lost messages; try {option}.")
}

impl RankedMethod {
    pub(crate) fn describe_final_error(&self) -> String {
        match self.performance.final_error {
            Some(error) if error > DIVERGENCE => "diverges".to_owned(),
            Some(error) if error >= 1e4 => magnitude(error),
            Some(error) => significant(error, 2),
            None => "-".to_owned(),
        }
    }
}

impl MethodComparison {
    fn row(&self, ranked: &RankedMethod, cells: impl Iterator<Item = String>) -> Vec<Cell> {
        let RankedMethod { method, performance, .. } = ranked;
        let name = if self.fastest == Some(*method) { (GOOD, method.to_string()) } else { plain(method) };
        let gap = performance.gap.or(performance.promised_rounds.map(|rounds| (rounds as f64).recip()));
        let parameters = if performance.parameters.is_empty() && !method.signature().1.is_empty() {
            "-".to_owned()
        } else {
            describe_parameters(*method, &performance.parameters, gap)
        };
        [name, plain(parameters)].into_iter().chain(cells.map(plain)).collect()
    }

    /// The fastest method, a reservation if some method has no count, and its rounds in words.
    fn fastest_with_rounds(&self) -> Option<(Algorithm, &'static str, String)> {
        let fastest = self.methods.iter().find(|ranked| Some(ranked.method) == self.fastest)?;
        let is_counted = |ranked: &RankedMethod| !ranked.performance.exact || ranked.performance.rounds.is_some();
        let among = if self.methods.iter().all(is_counted) { "" } else { " of those counted" };
        Some((fastest.method, among, needed_rounds(&fastest.performance)?))
    }

    /// Which method is fastest, in few enough words for a picture.
    pub(crate) fn verdict(&self) -> String {
        match self.fastest_with_rounds() {
            Some((method, among, rounds)) => format!("Fastest{among}: {method}, in {rounds}."),
            None => "No method has a count of rounds.".to_owned(),
        }
    }

    /// Writes a row for each method, with the JSON's names as the header. What a method lacks is left empty.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let is_used =
            |name: &&Parameter| self.methods.iter().any(|ranked| ranked.performance.parameters.contains_key(name));
        let names = || Parameter::EVERY.iter().filter(is_used);
        write!(out, "method,exact,estimated,rate,gap,final_error,rounds,messages,promised_rounds,rounds_exact")?;
        names().try_for_each(|name| write!(out, ",{name}"))?;
        for RankedMethod { method, performance: found, .. } in &self.methods {
            let numbers = [found.rate, found.gap, found.final_error].map(spreadsheet_number).join(",");
            let counts =
                [found.rounds, found.messages, found.promised_rounds].map(|count| count.map(|count| count.to_string()));
            let (counts, is_exact) =
                (counts.map(Option::unwrap_or_default).join(","), found.rounds_exact.map(|is| is.to_string()));
            write!(
                out,
                "\n{method},{},{},{numbers},{counts},{}",
                found.exact,
                found.estimated,
                is_exact.unwrap_or_default()
            )?;
            names().try_for_each(|name| write!(out, ",{}", spreadsheet_number(found.parameters.get(name).copied())))?;
        }
        writeln!(out)
    }
}
