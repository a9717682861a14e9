//! The options of `readTable`, as a configuration gives them.

use super::checked::Options;
use super::param::{Param, Type};
use super::value::Value;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::text::quoted;
use crate::data::table::{Choices, Role};
use std::collections::BTreeMap;

const HEADER: Param = Param::new("header", "Header", Type::Flag { default: true });
const DECIMAL: Param = Param::new("decimal", "Decimal mark", Type::Choice { choices: &[".", ","] });
const GAPS: Param = Param::new("gaps", "Gaps", Type::Choice { choices: &["skip", "keep"] });
const BINARY: Param = Param::new("binary", "Two values", Type::Choice { choices: &["both", "one"] });
const SPELLINGS: Param = Param::new("spellings", "Spellings", Type::Choice { choices: &["apart", "merge"] });
const ROLES: [(&str, Role); 4] = [
    ("target", Role::Target),
    ("number", Role::Number),
    ("category", Role::Category),
    ("ignore", Role::Ignore),
];

/// A cell of the file, which a number or a flag may stand for.
fn cell(name: &str, value: &Value) -> Result<String, Refusal> {
    match value {
        Value::Text(text) => Ok(text.clone()),
        Value::Number(number) => Ok(number.to_string()),
        _ => {
            Err(refusal!(Fault::BadValue, name, "{name} must be text or a number, not {}.", value.describe()))
        }
    }
}

fn role((name, value): &(String, Value)) -> Result<(String, Role), Refusal> {
    let known = ROLES.iter().find(|(word, _)| matches!(value, Value::Text(text) if text == word));
    known.map(|&(_, role)| (name.clone(), role)).ok_or_else(|| {
        let (name, given) = (quoted(name), value.describe());
        refusal!(
            Fault::BadValue,
            "columns",
            "The role of {name} must be target, number, category or ignore, not {given}."
        )
    })
}

pub(crate) fn table_choices(given: &Value) -> Result<Choices, Refusal> {
    let others = ["target", "positive", "columns", "separator", "missing"];
    let options = Options::try_check("", given, &[&[HEADER, DECIMAL, GAPS, BINARY, SPELLINGS]], &others)?;
    let text = |name: &str| given.get(name).map(|value| cell(name, value)).transpose();
    let columns = match given.get("columns") {
        None => Default::default(),
        Some(Value::Object(fields)) => {
            // One by one, because collecting would bring in a sort of its own.
            let mut roles = BTreeMap::new();
            for field in fields.iter().filter(|(_, role)| !role.is_null()) {
                roles.extend([role(field)?]);
            }
            roles
        }
        Some(_) => {
            return Err(refusal!(
                Fault::BadValue,
                "columns",
                "columns must give roles by name, as in {{ zip: \"category\" }}."
            ));
        }
    };
    let missing = match given.get("missing") {
        None => Vec::new(),
        Some(Value::Numbers(codes)) => codes.iter().map(f64::to_string).collect(),
        Some(Value::List(codes)) => {
            codes.iter().map(|code| cell("missing", code)).collect::<Result<_, _>>()?
        }
        Some(code) => vec![cell("missing", code)?],
    };
    Ok(Choices {
        target: text("target")?,
        positive: text("positive")?,
        columns,
        separator: text("separator")?,
        header: options.get(HEADER.name).map(|_| options.flag(&HEADER)),
        decimal_comma: options.get(DECIMAL.name).map(|_| options.text(&DECIMAL) == ","),
        missing,
        keeps_gaps: options.text(&GAPS) == "keep",
        halves_pairs: options.text(&BINARY) == "one",
        merges_spellings: options.text(&SPELLINGS) == "merge",
    })
}
