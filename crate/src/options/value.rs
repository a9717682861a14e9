use crate::core::text;
use crate::data::ratings::Ratings;
use serde::Deserialize;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Returns f(x) and writes ∇f(x) into its second argument.
pub type Callback = Rc<dyn Fn(&[f64], &mut [f64]) -> f64>;

/// A configuration: JSON, plus infinite numbers, ratings and callbacks.
///
/// A callback need not be `Send`, so neither is this. What is read from it, such as a method, is.
#[derive(Clone, Deserialize)]
#[serde(untagged)]
pub enum Value {
    /// Nothing: a field that holds this counts as left out.
    Null,
    /// True or false.
    Bool(bool),
    /// Any number.
    Number(f64),
    /// Any text.
    Text(String),
    /// A list of numbers only.
    Numbers(Vec<f64>),
    /// Any other list.
    List(Vec<Value>),
    /// Named fields.
    #[serde(deserialize_with = "fields_of_map")]
    Object(Vec<(String, Value)>),
    /// A set of ratings, packed.
    #[serde(skip)]
    Ratings(Rc<Ratings>),
    /// The f of a `custom` problem.
    #[serde(skip)]
    Function(Callback),
}

fn fields_of_map<'de, D: serde::Deserializer<'de>>(map: D) -> Result<Vec<(String, Value)>, D::Error> {
    Ok(BTreeMap::deserialize(map)?.into_iter().collect())
}

impl Value {
    /// The object `{kind}`.
    pub fn of_kind(kind: &str) -> Self {
        Self::Object(vec![("kind".into(), kind.into())])
    }

    /// A kind alone stands for `{kind}`.
    pub(crate) fn spelt_out(&self) -> Cow<'_, Self> {
        if let Self::Text(kind) = self { Cow::Owned(Self::of_kind(kind)) } else { Cow::Borrowed(self) }
    }

    /// This object with one field set.
    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Self {
        if let Self::Object(fields) = &mut self {
            fields.retain(|(key, _)| key != name);
            fields.push((name.into(), value.into()));
        }
        self
    }

    /// The field of this name, if this is an object that has it.
    pub fn get(&self, name: &str) -> Option<&Value> {
        let Self::Object(fields) = self else { return None };
        fields.iter().find(|(key, value)| key == name && !value.is_null()).map(|(_, value)| value)
    }

    /// Those of an object, or else none.
    pub(crate) fn fields(&self) -> &[(String, Value)] {
        if let Self::Object(fields) = self { fields } else { &[] }
    }

    pub(crate) fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// The items of a list that is not one of numbers.
    pub(crate) fn items(&self) -> Option<&[Value]> {
        match self {
            Self::List(items) => Some(items),
            Self::Numbers(numbers) if numbers.is_empty() => Some(&[]),
            _ => None,
        }
    }

    /// The items of a list of texts.
    pub(crate) fn texts(&self) -> Option<Vec<&str>> {
        self.items()?
            .iter()
            .map(|item| if let Self::Text(text) = item { Some(text.as_str()) } else { None })
            .collect()
    }

    pub(crate) fn to_numbers(&self) -> Option<Vec<f64>> {
        if let Self::Numbers(numbers) = self { Some(numbers.clone()) } else { None }
    }

    /// How a message refers to this value.
    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Null => "nothing".into(),
            Self::Bool(flag) => flag.to_string(),
            Self::Number(number) if number.is_nan() => "NaN".into(),
            Self::Number(number) => text::csv_number(*number),
            Self::Text(string) => text::quoted(string),
            Self::Numbers(_) | Self::List(_) => "this list".into(),
            Self::Object(_) => "an object".into(),
            Self::Ratings(_) => "ratings".into(),
            Self::Function(_) => "a function".into(),
        }
    }
}

macro_rules! convert {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}
convert!(bool => Bool, f64 => Number, i32 => Number, &str => Text, Vec<f64> => Numbers, Ratings => Ratings);
