//! From a preset's lines and options to its problem.

use crate::core::refusal::Refusal;
use crate::lang::{Array, FormulaText};
use crate::options::{Options, Param, Range, Type};
use crate::problems::recipe::{Convexity, ProblemSpec, Recipe};

/// A whole number with a slider. Past its end, the limits of any formula apply.
pub(super) const fn size(
    name: &'static str,
    label: &'static str,
    default: u32,
    [from, to]: [u32; 2],
) -> Param {
    Param::number(name, label, default as f64, Range::whole(1, 100_000).slider(from as f64, to as f64))
}

/// The preset's numeric options are the constants of its `text`.
pub(super) fn define(
    text: &str,
    spec: &ProblemSpec,
    options: &Options,
    convexity: Convexity,
) -> Result<Recipe, Refusal> {
    let numbers = spec.params.iter().filter(|param| matches!(param.ty, Type::Number { .. }));
    let constants: Vec<_> =
        numbers.map(|param| (param.name.into(), Array::number(options.number(param)))).collect();
    let parsed = FormulaText { text, given: constants, ..FormulaText::default() }.parse();
    let formula = parsed.and_then(|parsed| parsed.compile()).map_err(|error| error.refusing("problem"))?;
    let mut recipe = Recipe::of_arrays(text, formula, Vec::new(), Vec::new());
    recipe.facts.convexity = convexity;
    Ok(recipe)
}
