//! One object of a configuration, checked against the options declared for it.

use super::data::Data;
use super::param::{Param, Type};
use super::value::Value;
use crate::core::defaults::Defaults;
use crate::core::refusal::{Fault, Refusal, refusal};

/// The fields of one configuration object, checked against its declared parameters.
#[derive(Clone)]
pub struct Options {
    /// Where the object stands in the configuration; empty at the top.
    path: String,
    fields: Vec<(String, Value)>,
    /// The defaults that the configuration around this object asks for.
    pub(crate) defaults: Defaults,
}

impl Options {
    /// Checks `value`, found at `path`. Fields named in `others` are left for the caller to check.
    pub fn try_check(
        path: &str,
        value: &Value,
        params: &[&[Param]],
        others: &[&str],
    ) -> Result<Self, Refusal> {
        let Value::Object(fields) = value else {
            let name = if path.is_empty() { "The configuration" } else { path };
            return Err(refusal!(
                Fault::BadValue,
                path,
                "{name} must be an object, not {}.",
                value.describe()
            ));
        };
        let options = Self::unchecked(path, fields);
        let declared = || params.iter().copied().flatten();
        for (name, value) in &options.fields {
            let path = options.path_of(name);
            if let Some(param) = declared().find(|param| param.name == name) {
                param.check(&path, value)?;
            } else if !others.contains(&name.as_str()) {
                let names: Vec<_> =
                    others.iter().copied().chain(declared().map(|param| param.name)).collect();
                let allowed = names.join(", ");
                return Err(refusal!(
                    Fault::UnknownOption,
                    &path,
                    "Unknown option {path}. Allowed here: {allowed}."
                ));
            }
        }
        Ok(options)
    }

    pub(crate) fn unchecked(path: &str, fields: &[(String, Value)]) -> Self {
        let fields = fields.iter().filter(|(_, value)| !value.is_null()).cloned().collect();
        Self { path: path.into(), fields, defaults: Defaults::CURRENT }
    }

    pub(crate) fn path_of(&self, name: &str) -> String {
        if self.path.is_empty() { name.into() } else { format!("{}.{name}", self.path) }
    }

    /// The field of this name, if it was given.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.fields.iter().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    /// The fields that were given, as an object.
    pub fn to_value(&self) -> Value {
        Value::Object(self.fields.clone())
    }

    /// The number given, else the declared default, if there is one.
    pub fn optional(&self, param: &Param) -> Option<f64> {
        match (self.get(param.name), param.ty) {
            (Some(Value::Number(given)), _) => Some(*given),
            (_, Type::Number { default, .. } | Type::Vector { default }) => default,
            _ => None,
        }
    }

    /// The number given, else the declared default, else NaN.
    pub fn number(&self, param: &Param) -> f64 {
        self.optional(param).unwrap_or(f64::NAN)
    }

    /// [`Options::number`], for an option that is a whole number.
    pub fn count(&self, param: &Param) -> usize {
        self.number(param) as usize
    }

    /// The flag given, else the declared default.
    pub fn flag(&self, param: &Param) -> bool {
        match self.get(param.name) {
            Some(Value::Bool(given)) => *given,
            _ => matches!(param.ty, Type::Flag { default: true }),
        }
    }

    /// The text given, else the first choice, else nothing.
    pub fn text(&self, param: &Param) -> &str {
        match (self.get(param.name), param.ty) {
            (Some(Value::Text(given)), _) => given,
            (_, Type::Choice { choices }) => choices[0],
            _ => "",
        }
    }

    /// The list given for `param`, if one was.
    pub fn list(&self, param: &Param) -> Option<Vec<f64>> {
        self.get(param.name).and_then(Value::to_numbers)
    }

    /// The data set given for `param`, if one was.
    pub fn data<D: Data>(&self, param: &Param) -> Result<Option<D>, Refusal> {
        self.get(param.name).map(|value| D::from_value(&self.path_of(param.name), value)).transpose()
    }

    /// One number a coordinate, from a list of that length or from a single number.
    pub fn try_vector(&self, param: &Param, dimension: usize) -> Result<Vec<f64>, Refusal> {
        let list = self.list(param).unwrap_or_else(|| vec![self.number(param); dimension]);
        if list.len() == dimension {
            return Ok(list);
        }
        Err(refusal!(
            Fault::WrongLength { given: list.len(), needed: dimension },
            self.path_of(param.name),
            "{} has {} numbers, but the problem has {dimension} variables.",
            param.name,
            list.len()
        ))
    }
}

/// The entry of `list` named by the `kind` field of `value`.
pub(crate) fn select<T>(
    path: &str,
    value: &Value,
    list: &[&'static T],
    kind_of: fn(&T) -> &'static str,
) -> Result<&'static T, Refusal> {
    let kinds = || list.iter().map(|entry| kind_of(entry)).collect::<Vec<_>>().join(", ");
    let option = || format!("{path}.kind");
    let Some(kind) = value.get("kind") else {
        return Err(refusal!(
            Fault::Missing,
            option(),
            "{path} must be an object with a kind, one of: {}.",
            kinds()
        ));
    };
    let found = list.iter().find(|entry| matches!(kind, Value::Text(text) if text == kind_of(entry)));
    found.copied().ok_or_else(|| {
        refusal!(
            Fault::UnknownKind,
            option(),
            "Unknown {path}.kind {}. Allowed: {}.",
            kind.describe(),
            kinds()
        )
    })
}
