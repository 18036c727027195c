//! The text of `compare`, and its table as CSV.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, count_in_words, goal, listed, rounds_in_words};
use super::conditions::UNDAMPED;
use super::method_comparison::needing_perfect_network;
use super::style::{Cell, GOOD, graph_heading, labelled, plain, table, warnings};
use super::wording::Wording;
use crate::advice::{AveragingMethod, ComparedMethod, Comparison, NEVER};
use crate::methods::Parameter;
use crate::mixing::Limit;
use crate::support::text::{grouped, parameter, rate, significant, spreadsheet_number};
use crate::tuning::Fastest;
use crate::tuning::rounds::MAX_ROUNDS;

const FEWEST: &str = "admm, fewest rounds";

impl TextView for Comparison {
    fn answer(&self, _: Wording) -> Answer {
        let (is_exact, fewest) = (self.rounds_exact || !self.converged, self.rounds_of(self.fastest));
        let rounds = |count: u64| rounds_in_words(count, is_exact);
        // Upper bounds do not say which method is faster.
        let leads = |is_plural: bool| match (is_exact, is_plural) {
            (true, false) => "is fastest",
            (true, true) => "are fastest",
            (false, false) => "has the lowest bound",
            (false, true) => "have the lowest bound",
        };
        let (names, retuned) = (self.fastest_names(), self.admm_with_fewer_rounds().map(|(_, retuned)| retuned.rounds));
        let setting =
            if retuned.is_some_and(|count| count < fewest) { " with each method at its best rate" } else { "" };
        let fastest = format!(
            "To {}{setting}, {} {}, with {}.",
            goal(self.tolerance),
            listed(&names),
            leads(names.len() > 1),
            rounds(fewest)
        );
        let retuned =
            retuned.map(|count| format!(", or {} if it is tuned for this tolerance", count_in_words(count, is_exact)));
        let admm = self.rounds_of(AveragingMethod::Admm);
        let admm = (admm > fewest || retuned.is_some())
            .then(|| format!("ADMM needs {}{}.", rounds(admm), retuned.unwrap_or_default()));
        let to_plain_mean = self.rounds_of(self.fastest_plain);
        let plain_mean = (to_plain_mean > fewest).then(|| {
            let (method, rounds) = (self.fastest_plain, rounds(to_plain_mean));
            format!("To the plain mean, in which all nodes count alike, {method} {}, with {rounds}.", leads(false))
        });
        let supplied = self.consensus.as_ref().map(|consensus| match self.rounds_of(AveragingMethod::Supplied) {
            NEVER if consensus.limit == Some(Limit::None) => {
                format!("Your matrix reaches no mean: {}.", consensus.reason)
            }
            NEVER => "The rounds of your matrix are not resolved.".to_owned(),
            count => format!("Your matrix needs {}.", rounds(count)),
        });
        Answer::plain(fastest).and(supplied).and(admm).and(plain_mean).trusted_if(self.converged)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        if let Some(consensus) = &self.consensus {
            labelled(out, "supplied", format_args!("its limit is {}", consensus.describe()))?;
            labelled(out, "", "its rows and columns are counted from 1, in the order of the graph's nodes")?;
        }
        warnings(out, &self.warnings)?;
        writeln!(out)?;
        let rounds = format!("rounds to {:e}", self.tolerance);
        let (mut speeds, mut choices) = (self.rows(Self::speed), self.rows(|_, compared| vec![parameters(compared)]));
        if let Some((admm, fewest)) = self.admm_with_fewer_rounds() {
            let [rounds, messages] =
                [1, self.messages_per_round].map(|each| self.count(each.saturating_mul(fewest.rounds)));
            let [rho, gamma] = [fewest.rho, fewest.gamma].map(|value| parameter(value, admm.gap));
            speeds.insert(1, [FEWEST, admm.mean.name(), "", &rounds, &messages].map(plain).into());
            choices.insert(1, [FEWEST, &format!("rho = {rho}, gamma = {gamma}")].map(plain).into());
        }
        table(out, &["method", "mean", "rate", &rounds, "numbers sent"], &speeds, 2)?;
        let kind = match (self.converged, self.rounds_exact) {
            (false, _) => "Rounds are only estimates, because an eigenvalue was not resolved.",
            (true, false) => "Rounds are upper bounds, for the worst values at the nodes.",
            (true, true) => "Rounds are exact for the worst values at the nodes.",
        };
        let most = if self.consensus.is_some() { "up to " } else { "" };
        writeln!(out, "\n{kind} A round sends {most}{} numbers.", grouped(self.messages_per_round))?;
        let algorithms = AveragingMethod::ALL.iter().map(|method| method.algorithm());
        writeln!(out, "{}\n", needing_perfect_network(algorithms, wording))?;
        table(out, &["method", "parameters"], &choices, 2)?;
        if self.admm_with_fewer_rounds().is_some_and(|(_, retuned)| retuned.gamma == 2.0) {
            writeln!(out, "{UNDAMPED}")?;
        }
        writeln!(
            out,
            "\nThe parameters depend on the least nonzero and the greatest eigenvalue of a method's matrix, low and high."
        )?;
        let heading = ["if they are misjudged", "rounds for low/2", "rounds for 2·low", "too small a high"];
        table(out, &heading, &self.rows(Self::robustness), 1)
    }
}

impl Comparison {
    /// A row for each method: its name, which is marked if no method is faster, and then its `cells`.
    fn rows(&self, cells: impl Fn(&Self, &ComparedMethod) -> Vec<String>) -> Vec<Vec<Cell>> {
        let row = |compared: &ComparedMethod| {
            let is_fastest = compared.rounds == self.rounds_of(self.fastest);
            let name = if is_fastest { (GOOD, compared.method.to_string()) } else { plain(compared.method) };
            std::iter::once(name).chain(cells(self, compared).into_iter().map(plain)).collect()
        };
        self.methods.iter().map(row).collect()
    }

    fn speed(&self, compared: &ComparedMethod) -> Vec<String> {
        let shown = if compared.rate.is_nan() { "not resolved".to_owned() } else { rate(compared.rate) };
        let counts = [compared.rounds, compared.messages]
            .map(|count| if compared.rounds == NEVER { "-".to_owned() } else { self.count(count) });
        [[compared.mean.to_string(), shown], counts].concat()
    }

    fn robustness(&self, compared: &ComparedMethod) -> Vec<String> {
        if compared.method == AveragingMethod::Supplied {
            return vec!["-".to_owned(); 3];
        }
        let wrong = compared.wrong_estimate;
        let diverges = |margin: f64| format!("diverges at {}% less", significant(100.0 * margin, 2));
        let top = wrong.top_margin.map_or("converges".to_owned(), diverges);
        vec![self.count(wrong.half_gap_rounds), self.count(wrong.twice_gap_rounds), top]
    }

    /// A count of rounds or messages, with "≤" before it if it is only an upper bound.
    pub(crate) fn count(&self, count: u64) -> String {
        if count == MAX_ROUNDS || count == u64::MAX {
            return "over 9e15".to_owned();
        }
        format!("{}{}", if self.converged && !self.rounds_exact { "≤ " } else { "" }, grouped(count))
    }

    fn rounds_of(&self, method: AveragingMethod) -> u64 {
        self.methods.iter().find(|compared| compared.method == method).map_or(0, |compared| compared.rounds)
    }

    /// ADMM, and its other parameters if they save a round.
    fn admm_with_fewer_rounds(&self) -> Option<(&ComparedMethod, Fastest)> {
        self.methods.iter().find_map(|admm| Some((admm, admm.fastest.filter(|fewest| fewest.rounds < admm.rounds)?)))
    }

    fn fastest_names(&self) -> Vec<&'static str> {
        let fastest = self.methods.iter().filter(|compared| compared.rounds == self.rounds_of(self.fastest));
        fastest.map(|compared| compared.method.name()).collect()
    }

    /// Which method is fastest, in few enough words for a picture.
    pub(crate) fn verdict(&self) -> String {
        let rounds = rounds_in_words(self.rounds_of(self.fastest), self.rounds_exact || !self.converged);
        format!("Fastest: {}, in {rounds}.", self.fastest_names().join(", "))
    }

    /// Writes a row for each method, with the JSON's names as the header. What a method lacks is left empty.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let counts = "rounds,messages,rounds_exact,half_gap_rounds,twice_gap_rounds";
        writeln!(out, "method,mean,rate,gap,{counts},can_diverge,top_margin,rho,gamma,alpha,beta,low,high")?;
        for ComparedMethod { method, parameters, rate, gap, rounds, messages, mean, wrong_estimate: wrong, .. } in
            &self.methods
        {
            let [rate, gap] = [Some(*rate), Some(*gap)].map(spreadsheet_number);
            let [count, messages, half, twice] = [*rounds, *messages, wrong.half_gap_rounds, wrong.twice_gap_rounds]
                .map(|count| if *rounds == NEVER { String::new() } else { count.to_string() });
            write!(
                out,
                "{method},{mean},{rate},{gap},{count},{messages},{},{half},{twice},{}",
                self.rounds_exact, wrong.can_diverge
            )?;
            for value in std::iter::once(wrong.top_margin).chain(parameters.named().map(|(_, value)| value)) {
                write!(out, ",{}", spreadsheet_number(value))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// A method's parameters, each rounded so that it can be copied.
fn parameters(compared: &ComparedMethod) -> String {
    // The heavy-ball method's margin of stability is about the square of its gap.
    let gap = compared.wrong_estimate.top_margin.unwrap_or(compared.gap);
    let shown = |(name, value): (Parameter, Option<f64>)| {
        value.map(|value| format!("{name} = {}", name.shown(compared.method.algorithm(), value, gap)))
    };
    let each: Vec<String> = compared.parameters.named().into_iter().filter_map(shown).collect();
    if each.is_empty() { "none".to_owned() } else { each.join(", ") }
}
