//! The error of the readers of formulas and files, and of every twin of a `try_` function.

use crate::core::refusal::{Fault, Refusal};
use serde::Serialize;

/// Why an input was refused. The message names the cause and what is allowed.
#[derive(Debug, Clone, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A bad or unknown option, or a size past a limit.
    #[error("{0}")]
    Invalid(String),
    /// A fault in a formula, between two character positions counted from 0.
    #[error("Formula, at character {}: {message}", start + 1)]
    Formula {
        /// What is wrong there.
        message: String,
        /// The first character at fault.
        start: usize,
        /// One past the last.
        end: usize,
    },
    /// A table that may be readable once the user names its columns.
    #[error("{message}")]
    Table {
        /// What could not be found out.
        message: String,
        /// Its first rows.
        preview: Preview,
    },
}

/// The first rows of a table, for choosing its columns by hand.
#[derive(Clone, Debug, Serialize)]
pub struct Preview {
    /// The cells of each row, cut short.
    pub rows: Vec<Vec<String>>,
}

/// A result with this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The refusal of the `option` that this formula or data was given for.
    pub(crate) fn refusing(self, option: &str) -> Refusal {
        let fault = match self {
            Self::Formula { start, end, .. } => Fault::Syntax { start, end },
            Self::Invalid(_) | Self::Table { .. } => Fault::BadData,
        };
        Refusal::caused_by(fault, option, self)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        error.refusing("")
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        let original = std::error::Error::source(&refusal).and_then(|source| source.downcast_ref::<Self>());
        original.cloned().unwrap_or_else(|| Self::Invalid(refusal.to_string()))
    }
}

#[cfg(feature = "lab")]
macro_rules! invalid {
    ($($message:tt)*) => { $crate::base::error::Error::Invalid(format!($($message)*)) };
}
#[cfg(feature = "lab")]
pub(crate) use invalid;
