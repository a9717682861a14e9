//! The one channel through which data reaches a problem.

use super::param::{Param, Type};
use super::value::Value;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::data::ratings::Ratings;

/// A data set that a problem takes as an option. Declare the option with [`Param::data`], and
/// read it with [`Options::data`](super::Options::data).
///
/// Plain data from JavaScript or JSON arrives as a [`Value`] with no further code, so a new kind of data needs
/// only this.
pub trait Data: Sized + Send + Sync {
    /// [`Type::Other`], with the data's type in TypeScript.
    const TYPE: Type;

    /// Checks and converts what was given for the option at `path`.
    fn from_value(path: &str, value: &Value) -> Result<Self, Refusal>;
}

/// Ratings can number millions, so a [`Value`] holds them packed, and clones share them.
impl Data for Ratings {
    const TYPE: Type = Type::Ratings;

    fn from_value(path: &str, value: &Value) -> Result<Self, Refusal> {
        match value {
            Value::Ratings(ratings) => Ok(Ratings::clone(ratings)),
            _ => Err(refusal!(Fault::BadValue, path, "{path} must be ratings, not {}.", value.describe())),
        }
    }
}

impl Param {
    /// An option that takes a data set.
    pub const fn data<D: Data>(name: &'static str, label: &'static str) -> Self {
        Self::new(name, label, D::TYPE)
    }
}
