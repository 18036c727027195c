//! How a report spells the options that it points to.

use crate::support::message::{Message, Remedy};

/// Whose options a report points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wording {
    /// The command line's, as [`Remedy::flag`] spells them.
    Flags,
    /// The Python package's, as [`Remedy::keyword`] spells them.
    Keywords,
}

impl Wording {
    pub(super) fn spell(self, remedy: &Remedy) -> String {
        match self {
            Self::Flags => remedy.flag(),
            Self::Keywords => remedy.keyword(),
        }
    }

    pub(super) fn word(self, message: &Message) -> String {
        message.worded(|remedy| self.spell(remedy))
    }

    /// Several options as they stand in one call: `--rho 1 --gamma 1.5`, or `rho=1, gamma=1.5`.
    pub(super) fn spell_all(self, remedies: &[Remedy]) -> String {
        let separator = if self == Self::Flags { " " } else { ", " };
        Vec::from_iter(remedies.iter().map(|remedy| self.spell(remedy))).join(separator)
    }
}

impl Remedy {
    /// As the command line spells it, such as `--format edgelist` or `--no-header`.
    pub fn flag(&self) -> String {
        let name = self.option().name().replace('_', "-");
        match self {
            Self::Set(_, value) => format!("--{name} {value}"),
            Self::Switch(_, false) => format!("--no-{name}"),
            _ => format!("--{name}"),
        }
    }

    /// As a Python caller writes it, such as `solver="extremal"` or `header=False`.
    pub fn keyword(&self) -> String {
        let name = self.option();
        match self {
            Self::Set(_, value) if value.parse::<f64>().is_ok() => format!("{name}={value}"),
            Self::Set(_, value) => format!("{name}={value:?}"),
            Self::Switch(_, on) => format!("{name}={}", if *on { "True" } else { "False" }),
            Self::Give(_) => format!("{name}="),
        }
    }
}
