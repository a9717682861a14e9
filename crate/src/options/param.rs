use super::value::Value;
use crate::core::range::Range;
use crate::core::refusal::{Fault, Refusal, refusal};
use serde::Serialize;

/// One option: its name in a configuration, its label on a control, and what it may be.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Param {
    /// Its name in a configuration.
    pub name: &'static str,
    /// Its name on a control.
    pub label: &'static str,
    /// What it does, where the label does not say.
    pub help: &'static str,
    /// What it may be.
    #[serde(rename = "accepts")]
    #[cfg_attr(feature = "wasm", tsify(type = "Accepts"))]
    pub ty: Type,
}

/// What an option may be.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[cfg_attr(feature = "wasm", tsify(rename = "Accepts"))]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Type {
    /// Without a default, the problem decides or the option is off.
    Number {
        /// The numbers allowed.
        range: Range,
        /// Its value where none is given.
        default: Option<f64>,
    },
    /// True or false.
    Flag {
        /// Its value where none is given.
        default: bool,
    },
    /// The first choice is the default.
    Choice {
        /// The texts allowed.
        choices: &'static [&'static str],
    },
    /// Any text.
    Text,
    /// One number for every coordinate, or a list with one each. May be infinite.
    Vector {
        /// Its value where none is given.
        default: Option<f64>,
    },
    /// A list of finite numbers.
    List,
    /// Checked by whoever declares it.
    Other {
        /// Its type in TypeScript.
        typescript: &'static str,
    },
    /// A proximal term, checked by [`prox::try_from_config`](crate::prox::try_from_config).
    Term,
    /// A set of ratings.
    Ratings,
    /// A function that returns f(x) and writes its gradient.
    Function,
}

impl Param {
    /// An option with no help.
    pub const fn new(name: &'static str, label: &'static str, ty: Type) -> Self {
        Self { name, label, help: "", ty }
    }

    /// A number with a default.
    pub const fn number(name: &'static str, label: &'static str, default: f64, range: Range) -> Self {
        Self::new(name, label, Type::Number { range, default: Some(default) })
    }

    /// A number without a default.
    pub const fn optional(name: &'static str, label: &'static str, range: Range) -> Self {
        Self::new(name, label, Type::Number { range, default: None })
    }

    /// This option, with a sentence or two of help.
    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(super) fn check(&self, path: &str, value: &Value) -> Result<(), Refusal> {
        let fits = match (self.ty, value) {
            (Type::Number { range, .. }, Value::Number(number)) => return range.check(path, *number),
            (Type::Choice { choices }, Value::Text(text)) => choices.contains(&text.as_str()),
            (Type::Vector { .. }, Value::Number(number)) => !number.is_nan(),
            (Type::Vector { .. }, Value::Numbers(list)) => !list.iter().any(|number| number.is_nan()),
            (Type::List, Value::Numbers(list)) => !list.is_empty() && list.iter().all(|x| x.is_finite()),
            (Type::Other { .. }, _)
            | (Type::Flag { .. }, Value::Bool(_))
            | (Type::Text, Value::Text(_))
            | (Type::Term, Value::Object(_) | Value::Text(_))
            | (Type::Ratings, Value::Ratings(_))
            | (Type::Function, Value::Function(_)) => true,
            _ => false,
        };
        if fits {
            Ok(())
        } else {
            Err(refusal!(
                Fault::BadValue,
                path,
                "{path} must be {}, not {}.",
                self.allowed(),
                value.describe()
            ))
        }
    }

    fn allowed(&self) -> String {
        match self.ty {
            Type::Number { range, .. } => range.describe(),
            Type::Choice { choices } => format!("one of {}", choices.join(", ")),
            Type::Flag { .. } => "true or false".into(),
            Type::Text => "text".into(),
            Type::Other { typescript } => typescript.into(),
            Type::Vector { .. } => "a number or a list of numbers".into(),
            Type::List => "a list of finite numbers".into(),
            Type::Term => "a proximal term such as {kind: \"l1\", weight: 1}".into(),
            Type::Ratings => "the result of readRatings()".into(),
            Type::Function => "a function (x, gradientOut) => number".into(),
        }
    }
}
