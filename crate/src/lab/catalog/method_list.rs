//! A list of methods. Where one is listed more than once, each run gets a label made from what differs.

use super::method_config::COMMON_PARAMS;
use crate::core::method::{Method, Stepsizes};
use crate::core::methods::AdaPgnc;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::text::number;
use crate::options::{CONSTANTS, Param, Type, Value};

const MOST_METHODS: usize = 32;
const LONGEST_TEXT: usize = 28;

impl Method {
    /// The `methods` field of a configuration; by default AdaBBNC and AdaPGNC.
    pub(crate) fn list(config: &Value) -> Result<Vec<Self>, Refusal> {
        let Some(methods) = config.get("methods") else {
            return Ok(vec![Self::default(), Self::of(AdaPgnc::default())?]);
        };
        match methods.items() {
            Some(items) if (1..=MOST_METHODS).contains(&items.len()) => {
                let mut methods: Vec<_> =
                    items.iter().map(Self::try_from_config).collect::<Result<_, _>>()?;
                label_twins(&mut methods, items);
                Ok(methods)
            }
            _ => Err(refusal!(
                Fault::BadValue,
                "methods",
                "methods must be a list of 1 to {MOST_METHODS} methods."
            )),
        }
    }
}

/// One option as a label says it, such as "β = 0.9".
fn setting(name: &str, value: Option<&Value>, param: Option<&Param>) -> String {
    let default = match param.map(|param| param.ty) {
        Some(Type::Number { default: Some(default), .. }) => default.into(),
        Some(Type::Flag { default }) => default.into(),
        Some(Type::Choice { choices }) => choices[0].into(),
        _ => Value::Null,
    };
    match value.unwrap_or(&default) {
        Value::Number(value) => format!("{name} = {}", number(*value, 6)),
        Value::Bool(is_on) => format!("{} {}", if *is_on { "with" } else { "no" }, name.to_lowercase()),
        Value::Text(text) if text.chars().count() <= LONGEST_TEXT && name == "Stepsize" => {
            text.replace('\n', "; ")
        }
        Value::Text(text) if name != "Stepsize" => format!("{name} {text}"),
        Value::Null if name != "Stepsize" => format!("usual {name}"),
        _ => String::new(),
    }
}

/// All the options of a method, in an order that its twins share. `constants` are the names of any rule's.
fn settings(method: &Method, given: &Value, constants: &[&str]) -> Vec<String> {
    let is_constant = method.algorithm.stepsizes() == Stepsizes::Constant;
    let params = COMMON_PARAMS.iter().chain(method.spec().params);
    let of_params =
        params.filter(|param| !["label", "like", CONSTANTS.name].contains(&param.name)).map(|param| {
            let name = if is_constant && param.name == "alpha0" { "α" } else { param.label };
            setting(name, given.get(param.name), Some(param))
        });
    let of_constants = constants.iter().map(|name| {
        let constant = given.get(CONSTANTS.name).and_then(|constants| constants.get(name));
        constant
            .map_or(String::new(), |constant| setting(name, constant.get("value").or(Some(constant)), None))
    });
    of_params.chain(of_constants).collect()
}

/// Labels the twins among `methods`, which were read from `given`. A label that was given stays.
fn label_twins(methods: &mut [Method], given: &[Value]) {
    let usual: Vec<String> = methods.iter().map(|method| method.label().into()).collect();
    let is_open = |place: &usize| given[*place].get("label").is_none();
    let fields = given.iter().filter_map(|method| method.get(CONSTANTS.name)).flat_map(Value::fields);
    let mut constants: Vec<&str> = Vec::new();
    for (name, _) in fields {
        if !constants.contains(&name.as_str()) {
            constants.push(name);
        }
    }
    let all: Vec<_> =
        methods.iter().zip(given).map(|(method, given)| settings(method, given, &constants)).collect();

    for place in (0..methods.len()).filter(is_open) {
        let twins: Vec<_> =
            (0..methods.len()).filter(is_open).filter(|&other| usual[other] == usual[place]).collect();
        let differs =
            |(option, own): &(usize, &String)| twins.iter().any(|&twin| all[twin].get(*option) != Some(own));
        let differences = all[place].iter().enumerate().filter(differs).map(|(_, own)| own.as_str());
        let differences: Vec<_> = differences.filter(|own| !own.is_empty()).collect();
        // Where the method is the same throughout, numbers say all.
        let needs_name = twins.len() < methods.len() || !differences.iter().all(|own| own.contains(" = "));
        let label = match differences.join(", ") {
            none if none.is_empty() => match twins.iter().position(|&twin| twin == place) {
                Some(earlier @ 1..) => format!("{} ({})", usual[place], earlier + 1),
                _ => continue,
            },
            differences if needs_name => format!("{}, {differences}", usual[place]),
            differences => differences,
        };
        methods[place] = methods[place].clone().with_label(&label);
    }
}

#[test]
fn twins_are_told_apart_by_what_differs() {
    use serde_json::json;
    let cases = [
        (json!([{"kind": "gd", "alpha0": 0.1}, {"kind": "gd", "alpha0": 0.4}]), "α = 0.1|α = 0.4"),
        (json!(["adabbnc", {"kind": "adabbnc", "tau": 2}, "spg"]), "AdaBBNC, τ = 1|AdaBBNC, τ = 2|SPG"),
        (
            json!(["nesterov", {"kind": "nesterov", "restart": true}]),
            "Nesterov, no restart|Nesterov, with restart",
        ),
        (
            json!([{"kind": "rule", "stepsize": "1/k"}, {"kind": "rule", "stepsize": "1/L"}]),
            "Your rule, 1/k|Your rule, 1/L",
        ),
        (json!(["spg", "spg", {"kind": "spg", "label": "Mine"}]), "SPG|SPG (2)|Mine"),
    ];
    for (methods, expected) in cases {
        let methods = Method::list(&crate::testing::value(json!({"methods": methods}))).unwrap();
        assert_eq!(methods.iter().map(Method::label).collect::<Vec<_>>().join("|"), expected);
    }
}
