//! The functions of several numbers, and those of one that only programs have.

use super::call::Call;
use super::elementary::{sigmoid, unary};
use super::function::{Form, Function, Look, declare, zip};
use crate::base::error::Result;
use crate::lang::ir::{Binary, Entrywise, TRUNCATE};
use crate::lang::notation::Notation;
use crate::lang::shapes::Value;
use libm::{atan2, exp, fmod, hypot, log, log1p};

type Slope = fn(f64, f64, f64) -> f64;

const fn binary(signatures: &'static str, value: fn(f64, f64) -> f64, slopes: [Slope; 2]) -> Function {
    declare(signatures, Form::Binary(Binary { value, slopes }))
}

/// With the sign of the divisor.
pub(super) static MODULO: Binary =
    Binary { value: |a, b| a - b * (a / b).floor(), slopes: [|_, _, _| 1.0, |a, b, _| -(a / b).floor()] };
/// With the sign of what is divided.
pub(super) static REMAINDER: Binary =
    Binary { value: fmod, slopes: [|_, _, _| 1.0, |a, b, _| -(a / b).trunc()] };

static LOG_TO_BASE: Binary = Binary {
    value: |a, base| log(a) / log(base),
    slopes: [|a, base, _| 1.0 / (a * log(base)), |a, base, _| -log(a) / (base * (log(base) * log(base)))],
};

fn log_to_base(call: &mut Call) -> Result<Value> {
    let [a, base] = [call.array("a")?, call.array("base")?];
    call.builder.dialect.asks("log of two numbers", |own| own.notation == Notation::Julia);
    call.builder.zip(Entrywise::Binary(&LOG_TO_BASE), a, base)
}

fn extreme(call: &mut Call, operation: Entrywise) -> Result<Value> {
    let mut values = vec![call.array("a")?, call.array("b")?];
    values.extend(call.arrays("more")?);
    let arrays = values.iter().filter(|&&value| !call.builder.is_number(value)).count();
    if arrays > 1 && call.is(Notation::Julia) && !call.is_dotted {
        return Err(call.fault(
            "of two arrays picks one of them in Julia. For each entry, put a point before its bracket",
        ));
    }
    if call.module == "torch" && call.word.len() == 3 && call.builder.is_number(values[1]) {
        return Err(
            call.fault("along an axis gives indices too. Write torch.amax, torch.amin or torch.clamp")
        );
    }
    if arrays > 0 && call.word.len() == 3 {
        call.builder
            .dialect
            .takes("max or min of an array and another value", false, |own| own.notation == Notation::R);
    }
    values[1..].iter().try_fold(values[0], |extreme, &next| call.builder.zip(operation, extreme, next))
}

fn clip(call: &mut Call) -> Result<Value> {
    let mut value = call.array("a")?;
    for (name, operation) in [
        ("min", Entrywise::Max),
        ("a_min", Entrywise::Max),
        ("max", Entrywise::Min),
        ("a_max", Entrywise::Min),
    ] {
        value = call.optional(name)?.map_or(Ok(value), |bound| call.builder.zip(operation, value, bound))?;
    }
    Ok(value)
}

/// `if(first, a, second, b, c)`.
fn cases(call: &mut Call) -> Result<Value> {
    let values = call.arrays("cases")?;
    let takes_numbers = call.word != "if" && !call.is(Notation::Print);
    let (cases @ [_, ..], &[last]) = values.as_chunks() else {
        return Err(call.fault("takes a condition, its value, and the value otherwise"));
    };
    cases.iter().rev().try_fold(last, |otherwise, &[condition, then]| {
        if !condition.is_condition && !takes_numbers {
            return Err(call
                .builder
                .fault("write if(condition, value, otherwise), with a condition such as c > 0."));
        }
        let chosen = call.builder.choose(condition, then, otherwise)?;
        let [own, all] = [condition, chosen].map(|value| call.builder.entries(value));
        if call.is(Notation::R) && call.word == "ifelse" && !call.builder.graph.unify(own, all) {
            return Err(call.fault("gives as many values as it has conditions in R. Give it one for each"));
        }
        Ok(chosen)
    })
}

/// For a function that gives whole numbers if it is given an array of them, which a formula cannot tell from others.
pub(super) fn real_array(call: &mut Call) -> Result<Value> {
    let a = call.array("a")?;
    let graph = &mut call.builder.graph;
    if graph.is_known(a.id) && graph.constant(a.id)?.iter().all(|entry| entry.fract() == 0.0) {
        return Err(call.fault("of whole numbers may round its result in NumPy, and is not read"));
    }
    Ok(a)
}

pub static FUNCTIONS: &[Function] = &[
    declare(
        "min|minimum|fmin(a, b, more...); np: minimum|fmin(a, b); torch matlab: min(a, b); builtin julia: min(a, b, more...); \
         r: pmin(a, b, more...)",
        Form::Entrywise(|call| extreme(call, Entrywise::Min)),
    ),
    declare(
        "max|maximum|fmax(a, b, more...); np: maximum|fmax(a, b); torch matlab: max(a, b); builtin julia: max(a, b, more...); \
         r: pmax(a, b, more...)",
        Form::Entrywise(|call| extreme(call, Entrywise::Max)),
    ),
    declare("pow|power(a, b)", Form::Power),
    declare(
        "mod(a, b); python: remainder(a, b)",
        Form::Entrywise(|call| zip(call, Entrywise::Binary(&MODULO))),
    ),
    declare("log|ln(a, base); julia: log(base, a); np: log(a, base)", Form::Entrywise(log_to_base)),
    binary(
        "hypot(a, b)",
        hypot,
        [|a, _, y| if y == 0.0 { 0.0 } else { a / y }, |_, b, y| if y == 0.0 { 0.0 } else { b / y }],
    ),
    binary(
        "atan2|arctan2(a, b); julia: atan(a, b)",
        atan2,
        [|a, b, _| b / (a * a + b * b), |a, b, _| -a / (a * a + b * b)],
    ),
];

/// A constant may have one of these words as its name.
pub static FURTHER: &[Function] = &[
    declare("if|ifelse|where(cases...)", Form::Entrywise(cases)).typeset(Look::Cases),
    declare("clip|clamp(a, min?, max?, *a_min, *a_max)", Form::Entrywise(clip)),
    binary(
        "logaddexp(a, b)",
        |a, b| if a == b { a + std::f64::consts::LN_2 } else { a.max(b) + log1p(exp(-(a - b).abs())) },
        [|a, b, _| sigmoid(a - b), |a, b, _| sigmoid(b - a)],
    ),
    binary(
        "python: huber(b, a)",
        |r, delta| if r.abs() <= delta { 0.5 * r * r } else { delta * (r.abs() - 0.5 * delta) },
        [|r, delta, _| r.min(delta).max(-delta), |r, delta, _| (r.abs() - delta).max(0.0)],
    ),
    declare(
        "rem(a, b); python: fmod(a, b)",
        Form::Entrywise(|call| zip(call, Entrywise::Binary(&REMAINDER))),
    ),
    declare("python: add(a, b); matlab: plus(a, b)", Form::Entrywise(|call| zip(call, Entrywise::Add))),
    declare(
        "python: subtract(a, b); matlab: minus(a, b)",
        Form::Entrywise(|call| zip(call, Entrywise::Subtract)),
    ),
    declare(
        "python: multiply(a, b); matlab: times(a, b)",
        Form::Entrywise(|call| zip(call, Entrywise::Multiply)),
    ),
    declare(
        "python: divide(a, b); matlab: rdivide(a, b)",
        Form::Entrywise(|call| zip(call, Entrywise::Divide)),
    ),
    declare(
        "python: reciprocal(a)",
        Form::Entrywise(|call| {
            let [one, a] = [call.builder.number(1.0), real_array(call)?];
            call.builder.zip(Entrywise::Divide, one, a)
        }),
    ),
    unary("python: negative(a)", |x| -x, |_, _| -1.0),
    unary("ceil(a); r: ceiling(a)", f64::ceil, |_, _| 0.0),
    declare("trunc(a); matlab: fix(a)", Form::Unary(TRUNCATE)),
    unary("python julia r: round(a)", f64::round_ties_even, |_, _| 0.0),
    unary("matlab: round(a)", f64::round, |_, _| 0.0),
];
