use crate::core::kernels::dot;
use crate::core::refusal::{Fault, refusal};
use crate::options::{Param, Type, Value};
use crate::problems::recipe::{Facts, Group, ProblemSpec, Recipe, TERM};
use std::rc::Rc;

const CALLBACK: Param = Param::new("valueAndGradient", "Callback", Type::Function)
    .help("Returns f(x) and fills gradientOut, which arrives zeroed. Both arrays are reused between calls.");

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "custom",
    label: "Callback",
    group: Group::Own,
    watch: "Any function, from code. x0 is required, and sets the dimension.",
    params: &[CALLBACK, TERM],
    required: &[(CALLBACK.name, "a function (x, gradientOut) => number")],
    is_in_profile: false,
    example: |config| config.with(CALLBACK.name, Value::Function(Rc::new(half_squared_norm))),
    define: |options, start_length| {
        let Some(Value::Function(callback)) = options.get(CALLBACK.name).cloned() else {
            return Err(refusal!(
                Fault::BadValue,
                "problem.valueAndGradient",
                "The callback must be a function."
            ));
        };
        let dimension = start_length
            .ok_or_else(|| refusal!(Fault::Missing, "x0", "x0 is required for a custom problem."))?;
        let facts = Facts { dimension, start: vec![0.0; dimension], ..Facts::default() };
        let f = move |x: &[f64], gradient: &mut [f64]| callback(x, gradient);
        Ok(Recipe { doubts_gradient: true, ..Recipe::fixed(f, facts) })
    },
    ..ProblemSpec::PLAIN
};

fn half_squared_norm(x: &[f64], gradient: &mut [f64]) -> f64 {
    gradient.copy_from_slice(x);
    0.5 * dot(x, x)
}
