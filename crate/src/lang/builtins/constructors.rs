//! The arrays that are made from their sizes.

use super::call::Call;
use super::function::{Form, Function, declare};
use super::operators::Operator;
use super::pairwise::real_array;
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, FLOOR, ONE, Op, Size};
use crate::lang::shapes::Value;

fn filled(call: &mut Call) -> Result<Value> {
    let (number, shape) = (call.array("value")?, call.shape()?);
    if !call.builder.is_number(number) {
        return Err(call.fault("fills an array with one number"));
    }
    Ok(call.builder.filled(number, &shape))
}

fn filled_like(call: &mut Call) -> Result<Value> {
    let like = if call.word == "full_like" { real_array(call)? } else { call.array("a")? };
    let (zero, number) = (call.builder.number(0.0), call.array("value")?);
    let zeros = call.builder.filled(zero, &like.shape);
    call.builder.zip(Entrywise::Add, zeros, number)
}

/// 1 where an entry lies this far to the right of the diagonal, by an `operation` that compares the two.
fn beside_diagonal(call: &mut Call, [rows, columns]: [Size; 2], operation: Operator) -> Result<Value> {
    let offset = call.array("k")?;
    let builder = &mut *call.builder;
    let [row, column] = [
        builder.counting(rows).with_shape(&[rows, ONE]),
        builder.counting(columns).with_shape(&[ONE, columns]),
    ];
    let diagonal = builder.zip(Entrywise::Add, row, offset)?;
    Ok(operation.apply(builder, column, diagonal)?.0)
}

fn identity(call: &mut Call) -> Result<Value> {
    let [rows, columns] = [call.array("n")?, call.array(if call.item("m").is_some() { "m" } else { "n" })?];
    let [rows, columns] = [call.builder.size(rows)?, call.builder.size(columns)?];
    if call.builder.graph.agree(rows, columns) && call.known("k")? == Some(0.0) {
        return call.builder.identity(rows);
    }
    Ok(Value { is_condition: false, ..beside_diagonal(call, [rows, columns], Operator::Equal)? })
}

/// A matrix with zeros outside one triangle.
fn triangle(call: &mut Call, operation: Operator) -> Result<Value> {
    let (a, zero) = (call.array("a")?, call.builder.number(0.0));
    if a.rank() != 2 {
        return Err(call.fault("takes a matrix"));
    }
    let is_kept = beside_diagonal(call, [a.shape[0], a.shape[1]], operation)?;
    call.builder.choose(is_kept, a, zero)
}

fn linspace(call: &mut Call) -> Result<Value> {
    let [first, last, count] = [call.array("start")?, call.array("stop")?, call.array("num")?];
    let builder = &mut *call.builder;
    if !builder.is_number(first) || !builder.is_number(last) {
        return Err(call.fault("takes two numbers as its ends"));
    }
    let count = builder.size(count)?;
    if builder.dialect.conventions.ranges_are_rows && builder.graph.is_one(count) {
        return Ok(last);
    }
    let parts = Value::number(builder.graph.minus(count, ONE));
    let parts = builder.zip_number(Entrywise::Max, parts, 1.0)?;
    let (span, steps) = (builder.zip(Entrywise::Subtract, last, first)?, builder.counting(count));
    let offsets = builder.zip(Entrywise::Multiply, span, steps)?;
    let offsets = builder.zip(Entrywise::Divide, offsets, parts)?;
    let values = builder.zip(Entrywise::Add, first, offsets)?;
    Ok(builder.as_range(values))
}

fn range(call: &mut Call, has_end: bool) -> Result<Value> {
    let [start, stop] = [call.array("start")?, call.array("stop")?];
    let step = call.optional("by")?.or(call.optional("step")?);
    call.builder.range(start, stop, step, has_end)
}

fn random(call: &mut Call, is_normal: bool) -> Result<Value> {
    let shape = call.shape()?;
    Ok(call.builder.add(Op::Random { is_normal, stream: call.stream }, &[], &[], &shape, 0))
}

/// `offset + scale × draws`.
fn scaled(call: &mut Call, draws: Value, offset: Value, scale: Value) -> Result<Value> {
    let scaled = call.builder.zip(Entrywise::Multiply, scale, draws)?;
    call.builder.zip(Entrywise::Add, offset, scaled)
}

fn normal(call: &mut Call) -> Result<Value> {
    let [draws, centre, deviation] = [random(call, true)?, call.array("loc")?, call.array("scale")?];
    scaled(call, draws, centre, deviation)
}

fn uniform(call: &mut Call) -> Result<Value> {
    let [draws, low, high] = [random(call, false)?, call.array("low")?, call.array("high")?];
    let width = call.builder.zip(Entrywise::Subtract, high, low)?;
    scaled(call, draws, low, width)
}

pub static FUNCTIONS: &[Function] = &[
    declare("ones(shape..., *value=1)", Form::Built(filled)),
    declare("zeros(shape..., *value=0); r: numeric(shape, *value=0)", Form::Built(filled)),
    declare("python: full(shape, value); julia: fill(value, shape...)", Form::Built(filled)),
    declare(
        "python: ones_like(a, *value=1); python: zeros_like(a, *value=0); python: full_like(a, value); julia: zero(a, *value=0)",
        Form::Built(filled_like),
    ),
    declare("eye|identity(n, m?, *k=0); python: eye(n, m?, k=0)", Form::Built(identity)),
    declare("tril(a, k=0)", Form::Built(|call| triangle(call, Operator::AtMost))),
    declare("triu(a, k=0)", Form::Built(|call| triangle(call, Operator::AtLeast))),
    declare("julia r: identity(a)", Form::Built(|call| call.array("a"))),
    declare("linspace(start, stop, num)", Form::Built(linspace)),
    declare(
        "arange(stop, *start=0); arange(start, stop, step?); python: range|arange(stop, *start=0); \
         python: range|arange(start, stop, step?)",
        Form::Built(|call| range(call, false)),
    ),
    declare("r: seq(start, stop, by?); r: seq_len(stop, *start=1)", Form::Built(|call| range(call, true))),
    declare(
        "r: seq_along(a); julia: eachindex(a)",
        Form::Built(|call| {
            let a = call.array("a")?;
            let entries = Value::number(call.builder.entries(a));
            call.builder.range(Value::number(ONE), entries, None, true)
        }),
    ),
    declare("rand(shape...); python: random(shape?)", Form::Random(|call| random(call, false))),
    declare("randn|standard_normal(shape...)", Form::Random(|call| random(call, true))),
    declare("uniform(low=0, high=1, shape...); r: runif(shape, low=0, high=1)", Form::Random(uniform)),
    declare("python: normal(loc=0, scale=1, shape?); r: rnorm(shape, loc=0, scale=1)", Form::Random(normal)),
    declare(
        "python: randint|integers(high, *low=0, *shape); python: randint|integers(low, high, shape?)",
        Form::Random(|call| uniform(call).map(|draws| call.builder.map(Entrywise::Unary(&FLOOR), draws))),
    ),
];
