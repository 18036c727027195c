//! The text of `tune`.

use std::io::{self, Write};

use super::bounds::describe_bounds;
use super::style::{Cell, TextView, WARNING, graph_heading, labelled, plain, table, warnings};
use super::wording::Wording;
use crate::support::text::{exact, grouped, number, parameter, rate};
use crate::tuning::Tuning;

impl TextView for Tuning {
    fn text(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        if let (Some(second), Some(gap)) = (self.omega_star, self.walk_gap) {
            labelled(
                out,
                "walk",
                format_args!("second eigenvalue ω* = {}, gap δ = 1 − ω* = {}", rate(second), number(gap)),
            )?;
        }
        describe_bounds(&self.bounds, wording).map_or(Ok(()), |line| labelled(out, "bounds", line))?;
        warnings(out, &self.warnings)?;
        writeln!(out)?;
        let rounds = self.tolerance.map(|tolerance| format!("rounds to {tolerance:e}"));
        let heading: Vec<&str> =
            ["method", "parameters", "rate", "1 − rate"].into_iter().chain(rounds.as_deref()).collect();
        table(out, &heading, &rows(self), 2)?;
        let Some(admm) = self.admm else { return Ok(()) };
        writeln!(out)?;
        if let Some(printed) = self.printed_table {
            let [rho, gamma] = [printed.rho, printed.gamma].map(|value| parameter(value, admm.gap));
            writeln!(
                out,
                "{WARNING}The paper's Table I is wrong on this graph: do not use its ρ = {rho}, γ = {gamma}.{WARNING:#}"
            )?;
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
        writeln!(out, "ADMM finds the degree-weighted mean. For the plain mean, start node i at cᵢ·({mean_degree})/dᵢ.")
    }
}

fn rows(tuning: &Tuning) -> Vec<Vec<Cell>> {
    let row = |name: &str, parameters: String, rates: [String; 2], rounds: Option<String>| {
        [name.to_owned(), parameters].into_iter().chain(rates).chain(rounds).map(plain).collect()
    };
    let mut rows = Vec::new();
    if let Some(admm) = tuning.admm {
        let parameters =
            |rho: f64, gamma: f64| format!("ρ = {}, γ = {}", parameter(rho, admm.gap), parameter(gamma, admm.gap));
        let rounds =
            |count: u64| format!("{}{}", if tuning.rounds_exact == Some(false) { "≤ " } else { "" }, grouped(count));
        rows.push(row(
            "ADMM",
            parameters(admm.rho, admm.gamma),
            [rate(admm.rate), number(admm.gap)],
            admm.rounds.map(rounds),
        ));
        if let Some(fastest) = tuning.fastest {
            rows.push(row(
                "ADMM, fewest rounds",
                parameters(fastest.rho, fastest.gamma),
                Default::default(),
                Some(rounds(fastest.rounds)),
            ));
        }
        if let Some(given) = tuning.given {
            let name = if given.gap > 0.0 { "ADMM, as given" } else { "ADMM, as given (does not converge)" };
            let rounds = tuning.tolerance.map(|_| given.rounds.map_or("never".to_owned(), rounds));
            let parameters = format!("ρ = {}, γ = {}", exact(given.rho), exact(given.gamma));
            rows.push(row(name, parameters, [rate(given.rate), number(given.gap)], rounds));
        }
    }
    if let Some(gd) = tuning.gd {
        rows.push(row(
            "gradient descent",
            format!("α = {}", parameter(gd.alpha, gd.gap)),
            [rate(gd.rate), number(gd.gap)],
            gd.rounds.map(grouped),
        ));
    }
    rows
}
