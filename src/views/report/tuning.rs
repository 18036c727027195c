//! The text of `tune`.

use std::io::{self, Write};

use super::bounds::describe_bounds;
use super::style::{
    Cell, TextView, WARNING, admm_parameters, graph_heading, labelled, labelled_each, plain, table, warnings,
};
use super::wording::Wording;
use crate::support::message::OptionName;
use crate::support::text::{exact, grouped, number, parameter, parameter_above, rate};
use crate::tuning::Tuning;

impl TextView for Tuning {
    fn text(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        if let (Some(second), Some(gap)) = (self.omega_star, self.walk_gap) {
            let (second, gap) = (rate(second), number(gap));
            labelled(out, "walk", format_args!("second eigenvalue ω* = {second}, gap δ = 1 − ω* = {gap}"))?;
        }
        labelled_each(out, "bounds", describe_bounds(&self.bounds, wording))?;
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
            None => {}
        }
        writeln!(out, "Parameters are rounded down: a ρ slightly too large costs far more than one too small.")?;
        let mean_degree = if self.graph.weighted {
            "Σd/n".to_owned()
        } else {
            format!("{}/{}", 2 * self.graph.edges, self.graph.nodes)
        };
        writeln!(
            out,
            "ADMM finds the degree-weighted mean. For the plain mean, start node i at cᵢ·({mean_degree})/dᵢ."
        )?;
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
        let rounds =
            |count: u64| format!("{}{}", if tuning.rounds_exact == Some(false) { "≤ " } else { "" }, grouped(count));
        add("ADMM", parameters(admm.rho, admm.gamma), Some((admm.rate, admm.gap)), admm.rounds.map(rounds));
        if let Some(fastest) = tuning.fastest {
            add("ADMM, fewest rounds", parameters(fastest.rho, fastest.gamma), None, Some(rounds(fastest.rounds)));
        }
        if let Some(given) = tuning.given {
            let name = if given.gap > 0.0 { "ADMM, as given" } else { "ADMM, as given (does not converge)" };
            let rounds = tuning.tolerance.map(|_| given.rounds.map_or("never".to_owned(), rounds));
            let parameters = format!("ρ = {}, γ = {}", exact(given.rho), exact(given.gamma));
            add(name, parameters, Some((given.rate, given.gap)), rounds);
        }
    }
    if let Some(gd) = tuning.gd {
        let step = format!("α = {}", parameter(gd.alpha, gd.gap));
        add("gradient descent", step, Some((gd.rate, gd.gap)), gd.rounds.map(grouped));
    }
    rows
}
