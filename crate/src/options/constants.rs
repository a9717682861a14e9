//! What comes with a typed formula or rule: its named constants, and its notation.

use super::arrays::read_array;
use super::checked::Options;
use super::param::{Param, Type};
use super::value::Value;
use crate::core::range::Range;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::lang::{Array, Notation, fault_of_name, is_same_name};
use std::sync::{Mutex, PoisonError};

const MOST_CONSTANTS: usize = 50;

pub(crate) const CONSTANTS: Param = Param::new(
    "parameters",
    "Constants",
    Type::Other { typescript: "Record<string, number | ArrayLike<number> | ArrayLike<number>[] | { value: number; min?: number; max?: number }>" },
)
.help("Each name with its value, as in {a: 2}. With {a: {value: 2, min: 0, max: 5}}, its slider has those ends. A formula takes arrays too.");

pub(crate) const NOTATION: Param = Param::new("notation", "Notation", Type::Choice { choices: &NOTATIONS })
    .help("The language in which the text is read. With auto, its own marks decide.");
const NOTATIONS: [&str; 6] = {
    let [print, python, matlab, julia, r] = Notation::NAMES;
    ["auto", print, python, matlab, julia, r]
};

const VALUE: Param = Param::optional("value", "", Range::ANY);
const WITH_ENDS: &[Param] = &[VALUE, Param { name: "min", ..VALUE }, Param { name: "max", ..VALUE }];

#[derive(Clone)]
pub(crate) struct Constant {
    pub name: String,
    pub value: f64,
    /// Of its slider, where they were given.
    ends: [Option<f64>; 2],
}

impl Constant {
    pub fn values(constants: &[Self]) -> NamedArrays {
        constants.iter().map(|constant| (constant.name.clone(), Array::number(constant.value))).collect()
    }

    /// As an option that a sweep can vary; by default, up to a factor of four each way.
    pub fn as_param(&self) -> Param {
        // An option's name is static, so each distinct name is kept for good.
        static NAMES: Mutex<Vec<&str>> = Mutex::new(Vec::new());
        let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        let name = names.iter().copied().find(|name| *name == self.name).unwrap_or_else(|| {
            names.push(self.name.clone().leak());
            names[names.len() - 1]
        });
        let [from, to] = if self.value > 0.0 {
            [0.25 * self.value, 4.0 * self.value]
        } else {
            [4.0 * self.value - 1.0, 1.0]
        };
        Param::number(
            name,
            name,
            self.value,
            Range::ANY.slider(self.ends[0].unwrap_or(from), self.ends[1].unwrap_or(to)),
        )
    }
}

fn check_name(path: &str, name: &str, is_taken: bool) -> Result<(), Refusal> {
    let Some(why) = fault_of_name(name).or(is_taken.then_some("that name is taken")) else { return Ok(()) };
    Err(refusal!(Fault::BadValue, path, "{path} cannot have {}: {why}.", crate::core::text::quoted(name)))
}

type NamedArrays = Vec<(String, Array)>;

impl Options {
    /// Nothing where the text is to show its own.
    pub(crate) fn notation(&self) -> Option<Notation> {
        Notation::named(self.text(&NOTATION))
    }

    /// Each name with its value. `is_taken` tells the names that mean something else here.
    pub(crate) fn constants(&self, is_taken: fn(&str) -> bool) -> Result<Vec<Constant>, Refusal> {
        self.constants_besides(is_taken, |_| false)
    }

    /// The numbers and the arrays of a formula. An array may take the name y, since it has no variable of that name.
    pub(crate) fn constants_and_arrays(&self) -> Result<(Vec<Constant>, NamedArrays), Refusal> {
        let is_array = |value: &Value| matches!(value, Value::Numbers(_) | Value::List(_));
        let constants = self.constants_besides(|name| matches!(name, "x" | "y" | "X" | "Y"), is_array)?;
        let mut arrays = Vec::new();
        if let Some(Value::Object(fields)) = self.get(CONSTANTS.name) {
            for (name, given) in fields.iter().filter(|(_, given)| is_array(given)) {
                let path = self.path_of(CONSTANTS.name);
                check_name(&path, name, name == "x")?;
                arrays.push((name.clone(), read_array(&format!("{path}.{name}"), given)?));
            }
        }
        Ok((constants, arrays))
    }

    fn constants_besides(
        &self,
        is_taken: fn(&str) -> bool,
        is_other: fn(&Value) -> bool,
    ) -> Result<Vec<Constant>, Refusal> {
        let path = self.path_of(CONSTANTS.name);
        let fields = match self.get(CONSTANTS.name) {
            None => return Ok(Vec::new()),
            Some(Value::Object(fields)) if fields.len() <= MOST_CONSTANTS => fields,
            Some(_) => {
                let wanted = "names with their values, such as {a: 2}";
                return Err(refusal!(
                    Fault::BadValue,
                    &path,
                    "{path} must be up to {MOST_CONSTANTS} {wanted}."
                ));
            }
        };
        let mut constants: Vec<Constant> = Vec::new();
        for (name, given) in fields.iter().filter(|(_, given)| !is_other(given)) {
            let is_in_use = is_taken(name) || constants.iter().any(|other| is_same_name(name, &other.name));
            check_name(&path, name, is_in_use)?;
            let path = format!("{path}.{name}");
            let mut ends = [None; 2];
            let value = match given {
                Value::Number(value) => *value,
                Value::Object(_) => {
                    let options = Self::try_check(&path, given, &[WITH_ENDS], &[])?;
                    ends = [1, 2].map(|place| options.optional(&WITH_ENDS[place]));
                    options.number(&VALUE)
                }
                _ => {
                    return Err(refusal!(
                        Fault::BadValue,
                        &path,
                        "{path} must be a number, not {}.",
                        given.describe()
                    ));
                }
            };
            Range::ANY.check(&path, value)?;
            constants.push(Constant { name: name.clone(), value, ends });
        }
        Ok(constants)
    }
}
