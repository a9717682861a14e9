//! The problems that a study runs on.

use super::family_list::FAMILIES;
use super::params::{CASES, KIND, Kind, OWN, SET};
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::solver::Stop;
use crate::core::text::number;
use crate::lab::config::Setup;
use crate::options::{Options, Value};
use crate::problems::mgh::NAMES;
use crate::problems::presets::PROBLEMS;

const MOST_CASES: usize = 1000;
/// The fields of a study's configuration that are not part of a [`Setup`].
const STUDY_FIELDS: &[&str] = &["methods", "study"];

/// Each with its label.
pub(super) fn cases(kind: Kind, config: &Value, options: &Options) -> Result<Vec<(String, Setup)>, Refusal> {
    let own = Setup::try_new(config, STUDY_FIELDS)?;
    if options.text(&KIND) == "families" {
        return families(config, options, own);
    }
    listed(kind, config, options, own)
}

fn families(config: &Value, options: &Options, own: Setup) -> Result<Vec<(String, Setup)>, Refusal> {
    let shared = config.clone().with("stop", stop_for_presets(config));
    let mut cases = match options.get(CASES.name) {
        Some(_) => listed(Kind::Table, &shared, options, own)?,
        None => FAMILIES.iter().map(|family| case(&shared, &family.entry())).collect::<Result<_, _>>()?,
    };
    if options.flag(&OWN) {
        cases.push(("Your problem".into(), Setup::try_new(config, STUDY_FIELDS)?));
    }
    Ok(cases)
}

fn listed(
    kind: Kind,
    config: &Value,
    options: &Options,
    own: Setup,
) -> Result<Vec<(String, Setup)>, Refusal> {
    match (kind, options.get(CASES.name).map(Value::items)) {
        (Kind::Profile | Kind::Table, Some(Some(list))) if (1..=MOST_CASES).contains(&list.len()) => {
            list.iter().map(|entry| case(config, entry)).collect()
        }
        (Kind::Profile | Kind::Table, Some(_)) => Err(refusal!(
            Fault::BadValue,
            "study.problems",
            "study.problems must be a list of 1 to {MOST_CASES} problems."
        )),
        (Kind::Profile, None) => {
            let config = config.clone().with("stop", stop_for_presets(config));
            let has_only_presets =
                !own.definition.hints.defaults().profiles_standard_set() && options.get(SET.name).is_none();
            let problems: Vec<_> = if has_only_presets || options.text(&SET) == "presets" {
                PROBLEMS.iter().filter(|spec| spec.is_in_profile).map(|spec| spec.quick_example()).collect()
            } else {
                NAMES
                    .iter()
                    .map(|&name| Value::of_kind("mgh").with("name", name).with("label", name))
                    .collect()
            };
            problems.iter().map(|problem| case(&config, problem)).collect()
        }
        _ => Ok(vec![(own.definition.spec.label.into(), own)]),
    }
}

/// Targets belong to one problem, and every preset gets the same budget.
fn stop_for_presets(config: &Value) -> Value {
    let stop = config.get("stop").cloned().unwrap_or(Value::Object(Vec::new()));
    let usual_budget = Value::Number(Stop::default().max_iterations as f64);
    let budget = stop.get("maxIterations").cloned().unwrap_or(usual_budget);
    stop.with("maxIterations", budget).with("distance", Value::Null).with("objective", Value::Null)
}

/// `config` with another problem. `entry` is that problem or `{problem}`, with an `x0` and a `label` if it likes.
fn case(config: &Value, entry: &Value) -> Result<(String, Setup), Refusal> {
    let field = |name: &str| entry.get(name).cloned().unwrap_or(Value::Null);
    let problem = match entry.get("problem") {
        Some(problem) => {
            Options::try_check("study.problems", entry, &[], &["problem", "x0", "label"])?;
            problem.clone()
        }
        None => entry.spelt_out().into_owned().with("x0", Value::Null).with("label", Value::Null),
    };
    let setup = Setup::try_new(
        &config.clone().with("problem", problem.clone()).with("x0", field("x0")),
        STUDY_FIELDS,
    )?;
    let label = if let Value::Text(label) = field("label") { label } else { describe(&setup, &problem) };
    Ok((label, setup))
}

/// The problem's label, followed by the options given for it.
fn describe(setup: &Setup, problem: &Value) -> String {
    let mut label = setup.definition.spec.label.to_string();
    for param in setup.definition.spec.params {
        match problem.get(param.name) {
            Some(&Value::Number(value)) => {
                label += &format!(", {} = {}", param.name.replace("kappa", "κ"), number(value, 4))
            }
            Some(Value::Text(text)) if matches!(param.name, "f" | "name") => label += &format!(", {text}"),
            _ => {}
        }
    }
    label
}
