//! The functions that tell a shape, or put the same entries into another.

use super::call::{Call, Item};
use super::function::{Form, Function, declare};
use super::operators::Operator;
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, ONE, Op, Size};
use crate::lang::notation::Notation;
use crate::lang::shapes::Value;

/// The length of the axis that is asked for, or else what `otherwise` makes of the array.
fn size(call: &mut Call, otherwise: fn(&mut Call, Value) -> Result<Item>) -> Result<Item> {
    let mut a = call.array("a")?;
    let is_padded = call.is(Notation::Matlab) || call.item("axis").is_some() && !call.is(Notation::Python);
    if is_padded {
        a = a.with_shape(&call.builder.sides(a)?);
    }
    match call.item("axis") {
        Some(axis) => Ok(Item::Array(Value::number(a.shape[call.axis_among(&axis, a.rank())?]))),
        None => otherwise(call, a),
    }
}

fn entries(call: &mut Call, a: Value) -> Result<Item> {
    if call.builder.is_matrix(a) && call.word != "numel" {
        call.builder.dialect.takes("the length of a matrix", false, |own| {
            matches!(own.notation, Notation::Matlab | Notation::Python)
        });
    }
    Ok(Item::Array(Value::number(call.builder.entries(a))))
}

fn all_sizes(_: &mut Call, a: Value) -> Result<Item> {
    Ok(Item::Tuple(a.shape.iter().map(|&size| Item::Array(Value::number(size))).collect()))
}

fn longest_side(call: &mut Call, a: Value) -> Result<Item> {
    if !call.builder.is_matrix(a) {
        return entries(call, a);
    }
    Ok(Item::Array(Value::number(call.builder.graph.entrywise(Entrywise::Max, &a.shape, ONE))))
}

/// Whether entries go column by column: by NumPy's argument `order`, or else as in the notation.
fn by_columns(call: &mut Call, matters: bool) -> Result<bool> {
    match call.text("order").as_deref() {
        Some("F") => Ok(true),
        Some("C") => Ok(false),
        _ if call.item("order").is_some() => Err(call.fault("takes the order 'C' or 'F'")),
        _ => Ok(call.builder.goes_by_columns("the order of a matrix's entries", matters)),
    }
}

fn reshape(call: &mut Call) -> Result<Value> {
    let (a, sizes) = (call.array("a")?, call.open_sizes()?);
    let long_axes =
        sizes.iter().filter(|size| size.is_none_or(|size| !call.builder.graph.is_one(size))).count();
    let matters = long_axes > 1 || call.builder.is_matrix(a);
    let by_columns = by_columns(call, matters)?;
    call.builder.reshaped(a, &sizes, by_columns)
}

fn flatten(call: &mut Call) -> Result<Value> {
    let a = call.array("a")?;
    // vec stacks the columns, in print too.
    let by_columns = call.word == "vec" || by_columns(call, true)?;
    call.builder.flattened(a, by_columns)
}

fn transpose(call: &mut Call) -> Result<Value> {
    let a = call.array("a")?;
    if call.is(Notation::Python) && a.rank() < 2 { Ok(a) } else { call.builder.transposed(a) }
}

fn squeeze(call: &mut Call) -> Result<Value> {
    let a = call.array("a")?;
    let only = call.item("axis").map(|axis| call.axis_among(&axis, a.rank())).transpose()?;
    let mut goes = |&(axis, size): &(usize, Size)| {
        only.is_none_or(|only| only == axis) && call.builder.graph.is_one(size)
    };
    let kept: Vec<_> =
        a.shape.iter().copied().enumerate().filter(|axis| !goes(axis)).map(|(_, size)| size).collect();
    Ok(a.with_shape(&kept))
}

/// With axes of length 1 in front, until it has this many.
fn at_least(rank: usize, a: Value) -> Value {
    a.with_shape(&[&vec![ONE; rank.saturating_sub(a.rank())], &*a.shape].concat())
}

/// The arrays in a list, which Python's functions take as one argument.
fn listed(call: &mut Call) -> Result<Vec<Value>> {
    match call.item("a") {
        Some(Item::Tuple(_)) => call.arrays("a"),
        _ => Err(call.fault("takes its arrays in a list")),
    }
}

fn concatenate(call: &mut Call, parts: &[Value]) -> Result<Value> {
    let rank = parts.first().map_or(0, Value::rank);
    match call.item("axis") {
        Some(axis) => call.axis_among(&axis, rank).and_then(|axis| call.builder.joined(parts, axis)),
        None => {
            let flat: Vec<_> =
                parts.iter().map(|&part| call.builder.flattened(part, false)).collect::<Result<_>>()?;
            call.builder.joined(&flat, 0)
        }
    }
}

fn one_below_another(call: &mut Call) -> Result<Value> {
    let parts = call.arrays("a")?;
    if call.builder.dialect.conventions.vectors_are_columns {
        let are_vectors = parts.iter().all(|part| part.rank() < 2);
        return if are_vectors { call.builder.concatenated(&parts) } else { call.builder.blocks(&parts, 0) };
    }
    let rows: Vec<_> = parts.into_iter().map(|part| at_least(2, part)).collect();
    call.builder.joined(&rows, 0)
}

/// Copies of an array along each axis. The `counts` belong to its last axes.
fn tiled(call: &mut Call, a: Value, counts: &[Size]) -> Result<Value> {
    let builder = &mut *call.builder;
    let mut tiles = at_least(builder.shape(counts)?.len(), a);
    for (axis, &count) in (0..tiles.rank()).rev().zip(counts.iter().rev()) {
        let mut shape = tiles.shape;
        let block = builder.graph.product(&shape[axis..]);
        shape[axis] = builder.graph.product(&[count, shape[axis]]);
        tiles = builder.add(Op::Repeat, &[tiles.id], &[count, block], &shape, tiles.depth);
    }
    Ok(tiles)
}

fn tile(call: &mut Call) -> Result<Value> {
    let (mut a, mut counts) = (call.array("a")?, call.shape()?);
    if call.is(Notation::R) {
        a = call.builder.flattened(a, true)?;
        if counts.len() > 1 {
            return Err(call.fault("takes one count"));
        }
    } else if !call.is(Notation::Python) {
        let rank = a.rank().max(counts.len()).max(1);
        a = a.with_shape(&[&a.shape, &vec![ONE; rank - a.rank()][..]].concat());
        counts.resize(rank, ONE);
    }
    tiled(call, a, &counts)
}

/// R's `matrix`.
fn matrix(call: &mut Call) -> Result<Value> {
    let a = call.array("a")?;
    let mut sizes = [None; 2];
    for (size, name) in sizes.iter_mut().zip(["nrow", "ncol"]) {
        *size = call.optional(name)?.map(|size| call.builder.size(size)).transpose()?;
    }
    let is_by_columns = !call.flag("byrow")?;
    let builder = &mut *call.builder;
    let flat = builder.flattened(a, true)?;
    match sizes {
        [None, None] => Ok(flat.with_shape(&[flat.shape[0], ONE])),
        _ if builder.is_number(a) => Ok(builder.filled(a, &sizes.map(|size| size.unwrap_or(ONE)))),
        _ => builder.reshaped(flat, &sizes, is_by_columns),
    }
}

/// The array with its entries along one axis at the positions that `moved` gives for an axis of that length.
fn permuted(call: &mut Call, moved: fn(&mut Call, Size) -> Result<Value>) -> Result<Value> {
    let a = call.array("a")?;
    let axis = match call.item("axis") {
        Some(axis) => call.axis_among(&axis, a.rank())?,
        None if a.rank() == 1 => 0,
        None => return Err(call.fault("of a matrix needs an axis")),
    };
    let positions = moved(call, a.shape[axis])?;
    call.builder.taken(a, axis, positions)
}

fn backwards(call: &mut Call, length: Size) -> Result<Value> {
    let back = call.builder.number(-1.0);
    call.builder.slice(length, [None, None, Some(back)])
}

fn rotated(call: &mut Call, length: Size) -> Result<Value> {
    let shift = call.known("shift")?.unwrap_or(0.0).trunc();
    let positions = call.builder.counting(length);
    let shifted = call.builder.zip_number(Entrywise::Subtract, positions, shift)?;
    Ok(Operator::Modulo.apply(call.builder, shifted, Value::number(length))?.0)
}

pub static FUNCTIONS: &[Function] = &[
    declare(
        "length|len|numel|size(a, axis?); python: size(a, axis?)",
        Form::Several(|call| size(call, entries)),
    ),
    declare(
        "shape(a); torch matlab julia: size(a, axis?); r: dim(a); python: len(a, *axis=0); r: nrow|NROW(a, *axis=1); \
         r: ncol|NCOL(a, *axis=2)",
        Form::Several(|call| size(call, all_sizes)),
    ),
    declare("matlab: length(a)", Form::Several(|call| size(call, longest_side))),
    declare("transpose(a); julia: permutedims|adjoint(a); r torch: t(a)", Form::Built(transpose)),
    declare("reshape(a, shape..., *order); torch: view(a, shape...)", Form::Built(reshape)),
    declare("vec(a); python: ravel|flatten(a, order?); r: as.vector|as.numeric(a)", Form::Built(flatten)),
    declare("python: squeeze(a, axis?); r: drop(a); julia: dropdims(a, *axis)", Form::Built(squeeze)),
    declare(
        "python: array|asarray|tensor|copy|float|item(a); matlab: double|full(a); julia: collect|copy|Matrix|only(a)",
        Form::Built(|call| call.array("a")),
    ),
    declare("python: atleast_2d(a)", Form::Built(|call| Ok(at_least(2, call.array("a")?)))),
    declare(
        "python: expand_dims|unsqueeze(a, axis)",
        Form::Built(|call| {
            let a = call.array("a")?;
            let axis = call.axis_among(&call.item("axis").unwrap_or(Item::Nothing), a.rank() + 1)?;
            call.builder.stacked(&[a], axis)
        }),
    ),
    declare(
        "python: stack(a, axis=0)",
        Form::Built(|call| {
            let parts = listed(call)?;
            let rank = parts.first().map_or(0, Value::rank) + 1;
            let axis = call.axis_among(&call.item("axis").unwrap_or(Item::Nothing), rank)?;
            call.builder.stacked(&parts, axis)
        }),
    ),
    declare(
        "python: concatenate|cat(a, axis=0)",
        Form::Built(|call| listed(call).and_then(|parts| concatenate(call, &parts))),
    ),
    declare(
        "python: append(a, b, axis?)",
        Form::Built(|call| {
            let parts = [call.array("a")?, call.array("b")?];
            concatenate(call, &parts)
        }),
    ),
    declare(
        "python: hstack(a)",
        Form::Built(|call| {
            let parts: Vec<_> = listed(call)?.into_iter().map(|part| at_least(1, part)).collect();
            call.builder.joined(&parts, usize::from(parts.first().is_some_and(|part| part.rank() > 1)))
        }),
    ),
    declare(
        "python: vstack(a); matlab: vertcat(a...); julia: vcat(a...); r: rbind(a...)",
        Form::Built(one_below_another),
    ),
    declare(
        "python: column_stack(a); matlab: horzcat(a...); julia: hcat(a...); r: cbind(a...)",
        Form::Built(|call| call.arrays("a").and_then(|parts| call.builder.blocks(&parts, 1))),
    ),
    declare(
        "r: c(a...)",
        Form::Built(|call| call.arrays("a").and_then(|parts| call.builder.concatenated(&parts))),
    ),
    declare("r: matrix(a, nrow?, ncol?, byrow?)", Form::Built(matrix)),
    declare(
        "python: tile(a, shape); matlab: repmat(a, shape...); julia: repeat(a, shape...); r: rep(a, shape)",
        Form::Built(tile),
    ),
    declare(
        "python matlab: flip(a, axis?); julia: reverse(a, *axis); r: rev(a)",
        Form::Built(|call| permuted(call, backwards)),
    ),
    declare(
        "python: roll(a, shift, axis?); matlab julia: circshift(a, shift)",
        Form::Built(|call| permuted(call, rotated)),
    ),
];
