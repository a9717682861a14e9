//! A term g that is given as two functions.

use crate::core::prox::{Domain, Prox};
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::options::{Callback, Options, Param, Type, Value};

const VALUE: Param = Param::new("value", "Value", Type::Other { typescript: "(x: Float64Array) => number" })
    .help("Returns g(x). Leave it out for a constraint.");
const PROX: Param = Param::new(
    "prox",
    "Proximal operator",
    Type::Other { typescript: "(x: Float64Array, alpha: number) => ArrayLike<number> | unknown" },
)
.help("Returns argmin g(y) + ‖y − x‖²/2α, or overwrites x with it.");
pub(super) const PARAMS: &[Param] = &[VALUE, PROX];

struct CallbackTerm {
    /// Takes x, and has no use for its second argument.
    value: Option<Callback>,
    /// Takes `[α]`, and x to overwrite.
    prox: Callback,
}

pub(super) fn build(options: &Options, _: usize) -> Result<Box<dyn Prox>, Refusal> {
    let refused =
        |name: &str| refusal!(Fault::BadValue, options.path_of(name), "problem.g.{name} must be a function.");
    let Some(Value::Function(prox)) = options.get(PROX.name).cloned() else { return Err(refused(PROX.name)) };
    let value = match options.get(VALUE.name) {
        Some(Value::Function(value)) => Some(value.clone()),
        Some(_) => return Err(refused(VALUE.name)),
        None => None,
    };
    Ok(Box::new(CallbackTerm { value, prox }))
}

impl Prox for CallbackTerm {
    fn value(&self, x: &[f64]) -> f64 {
        self.value.as_ref().map_or(0.0, |value| value(x, &mut []))
    }

    fn apply(&self, x: &mut [f64], alpha: f64) {
        (self.prox)(&[alpha], x);
    }

    fn domain(&self) -> Domain {
        if self.value.is_some() { Domain::Everywhere } else { Domain::UnboundedSet }
    }
}
