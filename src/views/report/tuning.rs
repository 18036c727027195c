//! The text of `tune`.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, behaviour, both_rounds, goal, leaves, rounds_cell, rounds_in_words};
use super::bounds::describe_bounds;
use super::style::{Cell, Detail, WARNING, admm_parameters, graph_heading, labelled_each, plain, table, warnings};
use super::wording::Wording;
use crate::support::message::OptionName;
use crate::support::text::{exact, number, parameter, parameter_above, rate};
use crate::tuning::{AdmmTuning, GdTuning, Tuning};

impl TextView for Tuning {
    fn answer(&self, _: Wording) -> Answer {
        let is_exact = self.rounds_exact != Some(false);
        let choice =
            |admm: AdmmTuning| format!("ADMM has its best rate at {}", admm_parameters(admm.rho, admm.gamma, admm.gap));
        let step = |gd: GdTuning| format!("at α = {}", parameter(gd.alpha, gd.gap));
        let alone = |factor: f64, rounds: Option<u64>| match self.tolerance.zip(rounds) {
            Some((tolerance, rounds)) => {
                format!("It then needs {} to {}.", rounds_in_words(rounds, is_exact), goal(tolerance))
            }
            None => format!("It then {}.", leaves(rate(factor))),
        };
        let [best, speed] = match (self.admm, self.gd) {
            (Some(admm), Some(gd)) => [
                format!("{}, and gradient descent {}.", choice(admm), step(gd)),
                match (self.tolerance, admm.rounds.zip(gd.rounds)) {
                    (Some(tolerance), Some((admm, gd))) => {
                        format!("To {}, {}.", goal(tolerance), both_rounds(admm, is_exact, gd))
                    }
                    _ => format!(
                        "ADMM then {}, where gradient descent leaves {}.",
                        leaves(rate(admm.rate)),
                        rate(gd.rate)
                    ),
                },
            ],
            (Some(admm), None) => [format!("{}.", choice(admm)), alone(admm.rate, admm.rounds)],
            (None, Some(gd)) => {
                [format!("Gradient descent has its best rate {}.", step(gd)), alone(gd.rate, gd.rounds)]
            }
            (None, None) => return Answer::plain("Nothing was tuned."),
        };
        let given = self.given.map(|given| match given.rounds {
            Some(rounds) => format!("At your parameters ADMM needs {}.", rounds_in_words(rounds, is_exact)),
            None => format!("At your parameters ADMM {}.", behaviour(given.rate)),
        });
        Answer::plain(best).and([speed]).and(given).trusted_if(self.converged)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        let gap = |gap: f64| format!("δ = {}: the smaller it is, the slower the network", number(gap));
        labelled_each(out, "gap", self.walk_gap.map(gap))?;
        warnings(out, &self.warnings)?;
        writeln!(out)?;
        let rounds = self.tolerance.map(|tolerance| format!("rounds to {tolerance:e}"));
        let heading: Vec<&str> =
            ["method", "parameters", "rate", "1 − rate"].into_iter().chain(rounds.as_deref()).collect();
        table(out, &heading, &rows(self), 2)?;
        let Some(admm) = self.admm else { return Ok(()) };
        writeln!(out)?;
        if let Some(printed) = self.printed_table {
            let wrong = admm_parameters(printed.rho, printed.gamma, admm.gap);
            writeln!(out, "{WARNING}The paper's Table I is wrong on this graph: do not use its {wrong}.{WARNING:#}")?;
        }
        match self.rounds_exact {
            Some(true) => writeln!(out, "Rounds are exact for the worst start, relative to its error.")?,
            Some(false) => {
                writeln!(out, "ADMM's rounds are upper bounds, because only the extreme eigenvalues were computed.")?
            }
            None => {
                writeln!(out, "With {}, the rounds are counted too.", wording.spell(&OptionName::Tolerance.to("1e-6")))?
            }
        }
        writeln!(out, "Parameters are rounded down: a ρ slightly too large costs far more than one too small.")?;
        writeln!(
            out,
            "ADMM finds the mean weighted by degree. For the plain mean, run it on value/degree and on 1/degree,"
        )?;
        writeln!(out, "and divide the two results.")?;
        let (penalty, relaxation) = (parameter_above(2.0 / admm.rho, admm.gap), parameter(admm.gamma / 2.0, admm.gap));
        writeln!(
            out,
            "In tvopt and decent-bench this is penalty = {penalty} and rel or relaxation = {relaxation}, if each node's"
        )?;
        writeln!(
            out,
            "curvature is its degree. For other costs, use {}.",
            wording.spell(&OptionName::Method.to("node-admm"))
        )
    }

    fn details(&self, wording: Wording) -> Vec<Detail> {
        let walk =
            self.omega_star.map(|second| ("walk", format!("its second eigenvalue is ω* = 1 − δ = {}", rate(second))));
        walk.into_iter().chain(describe_bounds(&self.bounds, wording).map(|bounds| ("bounds", bounds))).collect()
    }

    fn shows_details(&self) -> bool {
        !self.converged || self.proof_was_asked
    }
}

/// A row for each method and choice of parameters. It has a cell for the rounds only if a tolerance was given.
fn rows(tuning: &Tuning) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    let mut add = |name: &str, parameters: String, rate_and_gap: Option<(f64, f64)>, rounds: Option<String>| {
        let rates = rate_and_gap.map(|(factor, gap)| [rate(factor), number(gap)]).unwrap_or_default();
        rows.push([name.to_owned(), parameters].into_iter().chain(rates).chain(rounds).map(plain).collect());
    };
    if let Some(admm) = tuning.admm {
        let parameters = |rho: f64, gamma: f64| admm_parameters(rho, gamma, admm.gap);
        let rounds = |count: u64| rounds_cell(count, tuning.rounds_exact != Some(false));
        add("ADMM", parameters(admm.rho, admm.gamma), Some((admm.rate, admm.gap)), admm.rounds.map(rounds));
        if let Some(fastest) = tuning.fastest {
            add("ADMM, fewest rounds", parameters(fastest.rho, fastest.gamma), None, Some(rounds(fastest.rounds)));
        }
        if let Some(given) = tuning.given {
            let name = if given.gap > 0.0 { "ADMM, as given" } else { "ADMM, as given (does not converge)" };
            let rounds = tuning.tolerance.map(|_| given.rounds.map_or("never".to_owned(), rounds));
            let [rho, gamma] = [(given.rho, admm.rho), (given.gamma, admm.gamma)]
                .map(|(value, tuned)| if value == tuned { parameter(value, admm.gap) } else { exact(value) });
            let parameters = format!("ρ = {rho}, γ = {gamma}");
            add(name, parameters, Some((given.rate, given.gap)), rounds);
        }
    }
    if let Some(gd) = tuning.gd {
        let step = format!("α = {}", parameter(gd.alpha, gd.gap));
        add("gradient descent", step, Some((gd.rate, gd.gap)), gd.rounds.map(|count| rounds_cell(count, true)));
    }
    rows
}
