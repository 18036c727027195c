//! Sentences that point to one of the caller's options. The library never spells an option out, because it is
//! `--weight-name` on the command line and `weight_name=` in Python.

use std::fmt;

use super::listed::listed_enum;

listed_enum! {
    /// An option that a message can point to, by its name in snake case.
    pub enum OptionName {
        /// The format of a graph file.
        Format = "format",
        /// Whether edge weights are used.
        Weighted = "weighted",
        /// The column or attribute that holds the weights.
        WeightName = "weight_name",
        /// A table's two columns of nodes.
        Columns = "columns",
        /// Whether a table's first row is a header.
        Header = "header",
        /// What parts a table's columns.
        Delimiter = "delimiter",
        /// The file in an archive, the variable in a file of arrays, or the sheet of a workbook.
        Member = "member",
        /// Whether a graph that is not simple and connected is refused.
        Strict = "strict",

        /// ADMM's penalty ρ.
        Rho = "rho",
        /// ADMM's relaxation γ.
        Gamma = "gamma",
        /// Gradient descent's step α.
        Alpha = "alpha",
        /// The lifting's D_A.
        Diagonal = "diagonal",
        /// How eigenvalues are measured.
        Solver = "solver",
        /// The caller's own matrix in place of T_A.
        AdmmMatrix = "admm_matrix",
        /// The order of the rows of the caller's own matrix.
        Ends = "ends",
        /// Whether bounds are proved even where that is costly.
        Prove = "prove",

        /// The operator whose eigenvalues are listed.
        Operator = "operator",
        /// How many eigenvalues are listed.
        Count = "count",
        /// Whether the eigenvalues of least modulus are listed.
        Smallest = "smallest",
        /// The number of bins for the density of the eigenvalues.
        Density = "density",

        /// How many links are added.
        Links = "links",
        /// The links that may be added.
        Candidates = "candidates",
        /// The ratio within which each link's penalty is chosen.
        Penalties = "penalties",

        /// The method that is tuned, or whose spectrum or matrix is wanted.
        Method = "method",
        /// The cost at each node.
        Costs = "costs",
        /// The share of messages that are lost.
        Loss = "loss",

        /// The kind of picture.
        Kind = "kind",

        /// The problem that is simulated.
        Problem = "problem",
        /// An algorithm to simulate.
        Algorithm = "algorithm",
        /// The regulariser's weight.
        Delta = "delta",
        /// The regulariser's ε, which is `delta`·n/m.
        Epsilon = "epsilon",
        /// The sensor problem's power of the distances.
        P = "p",
        /// The sensor problem's power of the misfit.
        Q = "q",
        /// The nodes' own values.
        Values = "values",
        /// Where the iteration starts.
        Start = "start",
        /// The sensors' measured distances.
        Distances = "distances",
        /// The value of f that errors are measured from.
        Optimum = "optimum",
        /// The cap on rounds.
        Rounds = "rounds",
        /// The error at which rounds stop.
        Tolerance = "tolerance",
        /// The error at which rounds stop, as a share of the starting error.
        RelativeTolerance = "relative_tolerance",
        /// Whether ADMM finds the plain mean.
        PlainMean = "plain_mean",
        /// Whether MSDA3's estimate is averaged over time.
        TimeAverage = "time_average",
        /// The search for the best parameters.
        Tune = "tune",
        /// How many runs the search for parameters may make.
        Trials = "trials",

        /// Where the nodes stand.
        Positions = "positions",
        /// The greatest length of a new link.
        Range = "range",
        /// The caller's own iteration matrix.
        Matrix = "matrix",
    }
}

impl OptionName {
    /// This option with a value, as in `OptionName::Format.to("edgelist")`.
    pub(crate) fn to(self, value: impl fmt::Display) -> Remedy {
        Remedy::Set(self, value.to_string())
    }

    pub(crate) fn on(self) -> Remedy {
        Remedy::Switch(self, true)
    }

    pub(crate) fn off(self) -> Remedy {
        Remedy::Switch(self, false)
    }

    fn is_switch(self) -> bool {
        use OptionName::{Header, PlainMean, Prove, Smallest, Strict, TimeAverage, Tune, Weighted};
        matches!(self, Weighted | Header | Strict | Prove | Smallest | PlainMean | TimeAverage | Tune)
    }
}

/// A use of one of the caller's options: the one that would help, or the one that is at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// The option, with a value that is the caller's to choose.
    Give(OptionName),
    /// The option with this value.
    Set(OptionName, String),
    /// A yes-or-no option, turned on or off.
    Switch(OptionName, bool),
}

impl Remedy {
    /// The option that is meant.
    pub fn option(&self) -> OptionName {
        match *self {
            Self::Give(option) | Self::Set(option, _) | Self::Switch(option, _) => option,
        }
    }

    /// Reads what `Display` writes between its backticks.
    fn parse(text: &str) -> Option<Self> {
        let (name, value) = text.split_once(" = ").map_or((text, None), |(name, value)| (name, Some(value)));
        let option = OptionName::ALL.iter().copied().find(|option| option.name() == name)?;
        Some(match value {
            None if option.is_switch() => option.on(),
            None => Self::Give(option),
            Some("false") if option.is_switch() => option.off(),
            Some(value) => option.to(value),
        })
    }
}

/// The wording for a client that has none of its own, and for JSON, which is the same for every client.
impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Give(option) | Self::Switch(option, true) => write!(f, "`{option}`"),
            Self::Set(option, value) => write!(f, "`{option} = {value}`"),
            Self::Switch(option, false) => write!(f, "`{option} = false`"),
        }
    }
}

/// A sentence whose [`Remedy`]s each client words for itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Remedy(Remedy),
}

/// Joins text, options, remedies and other messages: `message!["if it has one, pass ", OptionName::Header.on()]`.
macro_rules! message {
    ($($part:expr),+ $(,)?) => { $crate::support::message::Message::default()$(.and($part))+ };
}
pub(crate) use message;

impl Message {
    pub(crate) fn and(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// Finds the remedies again in a message that was stored as text, as in a survey's results.
    pub(crate) fn parse(text: &str) -> Self {
        let (mut message, mut rest) = (Self::default(), text);
        while let Some((before, after)) = rest.split_once('`') {
            (message, rest) = match after.split_once('`').and_then(|(name, rest)| Some((Remedy::parse(name)?, rest))) {
                Some((remedy, rest)) => (message.and(before).and(remedy), rest),
                None => (message.and(before).and("`"), after),
            };
        }
        message.and(rest)
    }

    /// The options that it points to, in order.
    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.iter().filter_map(|part| if let Part::Remedy(remedy) = part { Some(remedy) } else { None })
    }

    /// The sentence, with each remedy as `wording` spells it.
    pub fn worded(&self, wording: impl Fn(&Remedy) -> String) -> String {
        let worded = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Remedy(remedy) => wording(remedy),
        };
        self.0.iter().map(worded).collect()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Remedy::to_string))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Part::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Message {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<Remedy> for Message {
    fn from(remedy: Remedy) -> Self {
        Self(vec![Part::Remedy(remedy)])
    }
}

impl From<OptionName> for Message {
    fn from(option: OptionName) -> Self {
        Remedy::Give(option).into()
    }
}

#[cfg(test)]
mod tests {
    use super::OptionName::{Columns, Format, Header, Weighted};
    use super::*;

    #[test]
    fn a_stored_message_gives_its_remedies_back() {
        let message =
            message!["in `a`b`, try ", Weighted.on(), Header.off(), " or ", Format.to("csv"), ", ", Columns, "`"];
        let parsed = Message::parse(&message.to_string());
        assert!(parsed.remedies().eq(message.remedies()) && parsed.to_string() == message.to_string());
    }
}
