//! The one error type of the library.

use std::fmt;

use super::message::{Message, Remedy, message};

/// A result whose error is [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Why a request was not carried out. Each variant displays as one line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be opened, read or written.
    #[error("{path}: {source}")]
    #[non_exhaustive]
    Io {
        /// The file, as the caller named it.
        path: String,
        /// What the operating system reported.
        source: std::io::Error,
    },
    /// The content of an input is broken, ambiguous or unusable.
    #[error("{}: {cause}", place(name, *line))]
    #[non_exhaustive]
    Input {
        /// The file or other source.
        name: String,
        /// The line at fault, counted from 1, if one line is.
        line: Option<u64>,
        /// What is wrong, and the remedy if there is one.
        cause: String,
        /// The same, with the remedy typed.
        message: Message,
    },
    /// An argument has a value that is not allowed.
    #[error("{name} must be {requirement}, not {value}")]
    #[non_exhaustive]
    Argument {
        /// Which argument.
        name: String,
        /// The value given.
        value: String,
        /// The values allowed.
        requirement: String,
    },
    /// The request is past a stated limit, or its parts cannot work together.
    #[error("{request}: {reason}")]
    #[non_exhaustive]
    Refused {
        /// What was asked for.
        request: String,
        /// Why it cannot be done, and what can be.
        reason: String,
        /// The request and the reason, with the remedy typed.
        message: Message,
    },
    /// A numerical method ended with no usable result.
    #[error("{solver} did not converge: {detail}")]
    #[non_exhaustive]
    NotConverged {
        /// The method.
        solver: String,
        /// How far it got.
        detail: String,
    },
    /// The caller insisted on a proof, and there is none.
    #[error("no proof: {reason}")]
    #[non_exhaustive]
    NotProved {
        /// What stood in the way.
        reason: String,
    },
    /// The caller cancelled the computation, through its [`Progress`](crate::Progress).
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    /// The options that would help, or that are at fault.
    pub fn remedies(&self) -> Vec<Remedy> {
        Message::from(self).remedies().cloned().collect()
    }

    /// The line that `Display` gives, with each remedy as `wording` spells it.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, OptionName, Settings, plot::PlotKind};
    /// let (graph, mut settings) = (Graph::family("house", 0)?, Settings::default());
    /// settings.rho = Some(1.0);
    /// let error = Analysis::with_settings(&graph, &settings)?.plot(PlotKind::Sweep).unwrap_err();
    /// assert_eq!(error.remedies()[0].option(), OptionName::Rho);
    /// assert!(error.worded(|remedy| format!("<{}>", remedy.option())).starts_with("<rho>: "));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn worded(&self, wording: impl Fn(&Remedy) -> String) -> String {
        Message::from(self).worded(wording)
    }

    pub(crate) fn io(path: impl fmt::Display, source: std::io::Error) -> Self {
        Self::Io { path: path.to_string(), source }
    }

    pub(crate) fn input(name: impl fmt::Display, line: Option<u64>, cause: impl Into<Message>) -> Self {
        let message = cause.into();
        Self::Input { name: name.to_string(), line, cause: message.to_string(), message }
    }

    pub(crate) fn argument(name: impl fmt::Display, value: impl fmt::Display, requirement: impl fmt::Display) -> Self {
        Self::Argument { name: name.to_string(), value: value.to_string(), requirement: requirement.to_string() }
    }

    pub(crate) fn refused(request: impl Into<Message>, reason: impl Into<Message>) -> Self {
        let (request, reason) = (request.into(), reason.into());
        Self::Refused {
            request: request.to_string(),
            reason: reason.to_string(),
            message: message![request, ": ", reason],
        }
    }

    pub(crate) fn not_converged(solver: impl fmt::Display, detail: impl fmt::Display) -> Self {
        Self::NotConverged { solver: solver.to_string(), detail: detail.to_string() }
    }
}

impl From<&Error> for Message {
    fn from(error: &Error) -> Self {
        match error {
            Error::Input { name, line, message, .. } => message![place(name, *line), ": ", message.clone()],
            Error::Refused { message, .. } => message.clone(),
            other => other.to_string().into(),
        }
    }
}

impl From<Error> for Message {
    fn from(error: Error) -> Self {
        Self::from(&error)
    }
}

/// Passes `value` on if it is finite and positive.
pub(crate) fn require_positive(name: &str, value: f64) -> Result<f64> {
    if value.is_finite() && value > 0.0 { Ok(value) } else { Err(Error::argument(name, value, "finite and positive")) }
}

/// Such as `ring.edges:14`.
fn place(name: &str, line: Option<u64>) -> String {
    line.map_or_else(|| name.to_owned(), |line| format!("{name}:{line}"))
}
