//! What a display option is declared with, and the values of all of them.

use crate::core::refusal::{Fault, Refusal, refusal};
use crate::lab::race::Race;
use crate::options::{Options, Param, Value};

/// The name of something that an option can list, and its label.
pub(crate) type Member = (&'static str, &'static str);

/// What an option may be, beyond what its [`Param`] checks.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Plain,
    /// This many finite numbers.
    Numbers(usize),
    /// Any of these.
    Members {
        noun: &'static str,
        all: fn() -> Vec<Member>,
    },
    Texts,
    /// An object with a name.
    Named,
}

/// How the page offers an option beside the parameters.
#[derive(Clone, Copy)]
pub(crate) enum Offer {
    Nothing,
    /// The control that suits its [`Param`].
    Field,
    /// One switch for each member that suits the race.
    Switches(fn(&Race, &Display) -> Vec<Switch>),
}

/// Puts one member in a list, or takes it out.
#[derive(serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Switch {
    label: String,
    is_on: bool,
    /// The list after a press.
    toggled: Vec<&'static str>,
}

impl Switch {
    pub fn of(label: String, name: &str, listed: &[&str], all: &[Member]) -> Self {
        let names = all.iter().map(|&(name, _)| name);
        let toggled = names.filter(|&other| listed.contains(&other) != (other == name)).collect();
        Self { label, is_on: listed.contains(&name), toggled }
    }
}

pub(crate) struct DisplayOption {
    pub param: Param,
    pub shape: Shape,
    /// The element's attribute that sets it.
    pub attribute: Option<&'static str>,
    /// Whether it is dropped when another problem is picked.
    pub belongs_to_problem: bool,
    pub offer: Offer,
}

impl DisplayOption {
    pub const fn new(param: Param) -> Self {
        Self { param, shape: Shape::Plain, attribute: None, belongs_to_problem: false, offer: Offer::Nothing }
    }

    pub const fn shaped(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    pub const fn attribute(self, name: &'static str) -> Self {
        Self { attribute: Some(name), ..self }
    }

    pub const fn of_problem(self) -> Self {
        Self { belongs_to_problem: true, ..self }
    }

    pub const fn offered(self) -> Self {
        Self { offer: Offer::Field, ..self }
    }

    pub const fn switches(self, switches: fn(&Race, &Display) -> Vec<Switch>) -> Self {
        Self { offer: Offer::Switches(switches), ..self }
    }

    pub fn check(&self, value: &Value) -> Result<(), Refusal> {
        let path = format!("display.{}", self.param.name);
        let wanted = match (self.shape, value.texts()) {
            (Shape::Numbers(count), _) => {
                let fits =
                    |numbers: Vec<f64>| numbers.len() == count && numbers.iter().all(|x| x.is_finite());
                (!value.to_numbers().is_some_and(fits)).then(|| format!("{count} numbers"))
            }
            (Shape::Members { noun, all }, Some(listed)) => {
                let names: Vec<_> = all().into_iter().map(|(name, _)| name).collect();
                let Some(&stray) = listed.iter().find(|name| !names.contains(name)) else { return Ok(()) };
                let [stray, allowed] = [Value::from(stray).describe(), names.join(", ")];
                return Err(refusal!(Fault::BadValue, path, "Unknown {noun} {stray}. Allowed: {allowed}."));
            }
            (Shape::Members { .. } | Shape::Texts, None) => Some("a list of names".into()),
            (Shape::Named, _) if !matches!(value.get("name"), Some(Value::Text(_))) => {
                Some("an object with a name".into())
            }
            _ => None,
        };
        let given = value.describe();
        wanted.map_or(Ok(()), |wanted| {
            Err(refusal!(Fault::BadValue, &path, "{path} must be {wanted}, not {given}."))
        })
    }
}

/// The values of the display options.
pub(crate) struct Display(pub Options);

impl Display {
    pub fn flag(&self, option: &DisplayOption) -> bool {
        self.0.flag(&option.param)
    }

    pub fn numbers<const N: usize>(&self, option: &DisplayOption) -> Option<[f64; N]> {
        self.0.list(&option.param)?.try_into().ok()
    }

    pub fn names(&self, option: &DisplayOption) -> Option<Vec<&str>> {
        self.0.get(option.param.name)?.texts()
    }
}
