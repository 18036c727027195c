//! The text of `tune`, `spectrum` and `export` for one method.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, behaviour, goal, leaves};
use super::conditions::{
    UNDAMPED, conditions, counts, describe_parameters, describe_rate, explain_rounds, needed_rounds,
};
use super::eigenvalues::{write_csv, write_table};
use super::style::{Detail, graph_heading, labelled, plain, table, warnings};
use super::wording::Wording;
use crate::advice::{MethodExport, MethodSpectrum, MethodTuning};
use crate::methods::{Algorithm, Parameter};
use crate::rates::MethodPerformance;
use crate::support::text::{counted, exact, number, printable, rate, significant};

impl TextView for MethodTuning {
    fn answer(&self, _: Wording) -> Answer {
        let speed =
            |performance: &MethodPerformance| match (self.tolerance, needed_rounds(performance), performance.rate) {
                (Some(tolerance), Some(rounds), _) => {
                    format!("needs {rounds} to {}", goal(tolerance))
                }
                (.., Some(factor)) if performance.is_rate_estimated && factor < 1.0 => {
                    leaves(describe_rate(performance))
                }
                (.., factor) => behaviour(factor.unwrap_or(f64::NAN)),
            };
        let (method, tuned) = (self.method.label(), &self.tuned);
        let choice = match tuned.parameters.is_empty() {
            true => format!("There is nothing to tune in {method}."),
            false => format!(
                "The best parameters found for {method} are {}.",
                describe_parameters(self.method, &tuned.parameters, tuned.gap)
            ),
        };
        let subject = self.conditions.describe_loss().map_or("It".to_owned(), |loss| format!("With {loss}, it"));
        let is_undamped = self.method.first_name() == Algorithm::Admm3
            && self.conditions.delta == 0.0
            && tuned.parameters.get(&Parameter::Gamma) == Some(&2.0);
        Answer::plain(choice)
            .and([format!("{subject} {}.", speed(tuned))])
            .and(is_undamped.then(|| UNDAMPED.to_owned()))
            .and(self.given.iter().map(|given| format!("At your parameters it {}.", speed(given))))
            .trusted_if(self.converged)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        conditions(out, &self.conditions)?;
        warnings(out, &self.warnings)?;
        writeln!(out)?;
        let rounds = self.tolerance.map(|tolerance| format!("rounds to {tolerance:e}"));
        let mut heading = vec![self.method.label(), "parameters", "rate", "1 − rate"];
        heading.extend(rounds.iter().flat_map(|rounds| [rounds.as_str(), "numbers sent"]));
        let row = |(name, performance): (&str, &MethodPerformance)| {
            let name = match performance.gap {
                Some(0.0) => format!("{name} (not shown to converge)"),
                _ if performance.diverges() => format!("{name} (diverges)"),
                _ => name.to_owned(),
            };
            let parameters = describe_parameters(self.method, &performance.parameters, performance.gap);
            let gap = performance.gap.map_or("-".to_owned(), |gap| {
                if performance.is_rate_estimated { format!("≈ {}", significant(gap, 2)) } else { number(gap) }
            });
            let cells = [name, parameters, describe_rate(performance), gap];
            cells.into_iter().chain(counts(performance)).take(heading.len()).map(plain).collect()
        };
        let rows = [("tuned", &self.tuned)].into_iter().chain(self.given.iter().map(|given| ("as given", given)));
        table(out, &heading, &Vec::from_iter(rows.map(row)), 2)?;
        writeln!(out)?;
        explain_rounds(out, &self.conditions, [&self.tuned].into_iter().chain(&self.given))?;
        self.calls_elsewhere().into_iter().try_for_each(|(library, call)| writeln!(out, "In {library}: {call}"))?;
        if self.method == Algorithm::NodeAdmm && !self.graph.weighted {
            writeln!(out, "Both start from z = 0 by default, so first subtract any offset that the values share.")?;
        }
        Ok(())
    }
}

impl MethodTuning {
    /// The tuned method as tvopt and decent-bench name it and its parameters.
    fn calls_elsewhere(&self) -> Vec<(&'static str, String)> {
        let MethodPerformance { parameters, gap, rounds, .. } = &self.tuned;
        let shown = |name: Parameter| name.shown(self.method, parameters[&name], gap.unwrap_or(1.0));
        let iterations = |more: u64| rounds.map(|rounds| format!(", num_iter={}", rounds + more)).unwrap_or_default();
        let with_step = |function: &str, class: &str| {
            let step = shown(Parameter::Step);
            [
                format!("{function}(problem, step={step}, x_0=values{})", iterations(0)),
                format!("{class}(step_size={step})"),
            ]
        };
        let [tvopt, decent_bench] = match self.method {
            // Neither library weighs its links.
            Algorithm::NodeAdmm if !self.graph.weighted => {
                let (penalty, relaxation) = (shown(Parameter::Rho), shown(Parameter::Relaxation));
                // tvopt reads out before its last exchange, and decent-bench refuses a relaxation of 1.
                let below_one = if relaxation == "1" { exact(1.0 - 1e-9) } else { relaxation.clone() };
                let tvopt = format!("admm(problem, penalty={penalty}, rel={relaxation}{})", iterations(1));
                [tvopt, format!("ADMM(penalty={penalty}, relaxation={below_one})")]
            }
            Algorithm::Extra => with_step("pg_extra", "EXTRA"),
            Algorithm::Nids => with_step("nids", "NIDS"),
            _ => return Vec::new(),
        };
        vec![("tvopt", tvopt), ("decent-bench", decent_bench)]
    }
}

impl TextView for MethodSpectrum {
    fn answer(&self, _: Wording) -> Answer {
        let part = if self.complete { "all" } else { "the largest" };
        Answer::plain(format!(
            "At these parameters {} {}.",
            self.method.label(),
            behaviour(self.rate.unwrap_or(f64::NAN))
        ))
        .and([format!("Below are {part} of the eigenvalues that can show in the nodes' results.")])
        .trusted_if(self.converged)
    }

    fn details(&self, _: Wording) -> Vec<Detail> {
        vec![("solver", self.solver.to_owned())]
    }

    fn shows_details(&self) -> bool {
        !self.converged
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        conditions(out, &self.conditions)?;
        labelled(out, "parameters", self.describe_parameters())?;
        labelled(out, "rate", self.describe_rate())?;
        if self.method.name().starts_with("chebyshev") {
            labelled(out, "note", "its step changes from round to round; these belong to the step that it tends to")?;
        }
        warnings(out, &self.warnings)?;
        writeln!(out)?;
        write_table(&self.eigenvalues, out)
    }
}

impl MethodSpectrum {
    pub(crate) fn describe_parameters(&self) -> String {
        describe_parameters(self.method, &self.parameters, self.rate.map(|rate| 1.0 - rate))
    }

    pub(crate) fn describe_rate(&self) -> String {
        match (self.rate, self.rounds_per_iteration) {
            (None, _) => "not resolved".to_owned(),
            (Some(factor), 1) => rate(factor),
            (Some(factor), rounds) => format!(
                "{} a round; the eigenvalues are for an iteration of {}",
                rate(factor),
                counted(rounds, "round")
            ),
        }
    }

    /// As [`Spectrum::write_csv`](crate::Spectrum::write_csv).
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&self.eigenvalues, out)
    }
}

impl TextView for MethodExport {
    fn answer(&self, _: Wording) -> Answer {
        Answer::plain(format!("Wrote {}: {}.", printable(&self.file), self.content()))
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        conditions(out, &self.conditions)
    }
}
