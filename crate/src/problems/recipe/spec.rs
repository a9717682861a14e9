//! A problem's entry in the catalogue.

use super::chart::MetricChart;
use super::facts::Facts;
use super::instance::Recipe;
use crate::core::problem::Audience;
use crate::core::refusal::Refusal;
use crate::options::{Options, Param, Type, Value};
use serde::Serialize;

/// The option of a problem that takes any g.
pub(crate) const TERM: Param = Param::new("g", "Term g", Type::Term);

/// Where a problem stands in the picker.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub enum Group {
    /// One of the paper's experiments.
    #[serde(rename = "From the paper")]
    Paper,
    /// A preset that shows one idea.
    #[serde(rename = "One idea each")]
    Teaching,
    /// The user supplies f.
    #[serde(rename = "Your own")]
    Own,
}

/// One kind of problem, as configurations and controls see it.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct ProblemSpec {
    /// Its name in a configuration.
    pub kind: &'static str,
    /// Its name on the page.
    pub label: &'static str,
    /// Where it stands in the picker.
    pub group: Group,
    /// Its heading in the picker, if not its group's.
    pub heading: Option<&'static str>,
    /// Two sentences on what to watch for.
    pub watch: &'static str,
    /// Its options.
    pub params: &'static [Param],
    /// The names of the options that must be given, each with what it should be.
    pub required: &'static [(&'static str, &'static str)],
    /// The kind of g where the configuration names none.
    pub term: &'static str,
    /// The options of that g, where they are not its defaults.
    #[serde(rename = "termOptions")]
    pub term_options: &'static [(&'static str, f64)],
    /// Those of its options that name an array of the formula.
    #[serde(rename = "termArrays")]
    pub term_arrays: &'static [(&'static str, &'static str)],
    /// Methods without which the problem's point is lost.
    pub features: &'static [&'static str],
    /// The chart of its metrics, if it has one.
    pub chart: Option<MetricChart>,
    /// The methods that take its `alpha0`, because the paper or its lesson fixes that. The others find their own.
    #[serde(skip)]
    pub(crate) alpha0_is_for: Audience,
    /// Whether a performance profile over the presets runs its example.
    #[serde(skip)]
    pub(crate) is_in_profile: bool,
    /// Whether the `line` panel is among its usual ones.
    #[serde(skip)]
    #[cfg_attr(not(feature = "plot"), allow(dead_code))]
    pub(crate) shows_line: bool,
    /// Words for its landscape, each at its point. They are drawn only with its own g.
    #[serde(skip)]
    #[cfg_attr(not(feature = "plot"), allow(dead_code))]
    pub(crate) landmarks: &'static [(&'static str, (f64, f64))],
    /// Adds to `{kind}` the options of an instance that takes milliseconds. The tests run it.
    #[serde(skip)]
    pub(crate) example: fn(Value) -> Value,
    /// Checks the options against each other.
    #[serde(skip)]
    pub(crate) define: fn(options: &Options, start_length: Option<usize>) -> Result<Recipe, Refusal>,
}

impl ProblemSpec {
    /// What a problem leaves unsaid: it is quick, teaches one idea, and takes any g but has none.
    pub(crate) const PLAIN: Self = Self {
        kind: "",
        label: "",
        group: Group::Teaching,
        heading: None,
        watch: "",
        params: &[TERM],
        required: &[],
        term: "none",
        term_options: &[],
        term_arrays: &[],
        features: &[],
        chart: None,
        alpha0_is_for: Audience::Nobody,
        is_in_profile: true,
        shows_line: false,
        landmarks: &[],
        example: |config| config,
        define: |_, _| Recipe::formula("0", Facts::default()),
    };

    /// g, where the configuration names none.
    pub(crate) fn usual_term(&self) -> Value {
        let numbers = self.term_options.iter().map(|&(name, value)| (name, Value::from(value)));
        let arrays = self.term_arrays.iter().map(|&(name, array)| (name, Value::from(array)));
        numbers.chain(arrays).fold(Value::of_kind(self.term), |term, (name, value)| term.with(name, value))
    }

    /// The configuration of an instance that takes milliseconds.
    pub(crate) fn quick_example(&self) -> Value {
        (self.example)(Value::of_kind(self.kind))
    }
}
