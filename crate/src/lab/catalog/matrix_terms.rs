//! The options of the terms that take a matrix, or take x as one.

use crate::core::prox::{Affine, Eigenvalues, Nuclear, Prox};
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::text::{count, plural};
use crate::options::{Options, Param, Range, Type, read_array};

/// A decomposition of a longer side would hold up whoever checks the options.
const MOST_SIDE: usize = 1000;

pub(super) const MATRIX: Param =
    Param::new("matrix", "Matrix A", Type::Other { typescript: "number[][] | string" })
        .help("Its rows, or its name in the formula. By default one row of ones.");
pub(super) const TARGET: Param = Param::new("target", "Target b", Type::Vector { default: Some(1.0) });
pub(super) const ROWS: Param = Param::optional("rows", "Rows of x", Range::whole(1, 1 << 30))
    .help("By default those of the formula's one matrix variable, or else of a square.");
pub(super) const LEAST: Param =
    Param::new("lower", "Lower bound", Type::Vector { default: Some(0.0) }).help("null, or −∞, is no bound.");
pub(super) const MOST: Param =
    Param::new("upper", "Upper bound", Type::Vector { default: Some(1.0) }).help("null, or ∞, is no bound.");

type Built = Result<Box<dyn Prox>, Refusal>;

fn check_sides(rows: usize, columns: usize) -> Result<(), Refusal> {
    if rows.min(columns) > MOST_SIDE {
        let limit = count(MOST_SIDE);
        return Err(refusal!(
            Fault::TooLarge,
            "problem.g",
            "This term decomposes a matrix, whose shorter side can be at most {limit}."
        ));
    }
    Ok(())
}

pub(super) fn affine(options: &Options, dimension: usize) -> Built {
    let path = options.path_of(MATRIX.name);
    let given = options.get(MATRIX.name).map(|rows| read_array(&path, rows)).transpose()?;
    // A plain list is one row.
    let columns = given.as_ref().map_or(dimension, |array| {
        if array.sides.columns == 1 && dimension > 1 { array.sides.rows } else { array.sides.columns }
    });
    if columns != dimension {
        let fault = Fault::WrongLength { given: columns, needed: dimension };
        return Err(refusal!(
            fault,
            &path,
            "{path} has {}, but x has {dimension} entries.",
            plural(columns, "column")
        ));
    }
    let matrix = given.map_or_else(|| vec![1.0; dimension].into(), |array| array.values);
    let rows = matrix.len() / dimension;
    check_sides(rows, dimension)?;
    Ok(Box::new(Affine::try_new(&matrix, &options.try_vector(&TARGET, rows)?)?))
}

fn sides(options: &Options, dimension: usize) -> Result<[usize; 2], Refusal> {
    let rows = options.optional(&ROWS).map_or(dimension.isqrt(), |rows| rows as usize);
    let fits = if options.get(ROWS.name).is_some() {
        dimension.is_multiple_of(rows)
    } else {
        rows * rows == dimension
    };
    if !fits {
        let advice = "Declare one matrix variable, as in start X = zeros(4, 5)";
        return Err(refusal!(
            Fault::Conflict,
            "problem.g",
            "This term takes a matrix, and these {dimension} variables make none. {advice}."
        ));
    }
    check_sides(rows, dimension / rows).map(|()| [rows, dimension / rows])
}

pub(super) fn nuclear(weight: f64, options: &Options, dimension: usize) -> Built {
    let [rows, columns] = sides(options, dimension)?;
    Ok(Box::new(Nuclear::try_new(weight, rows, columns)?))
}

pub(super) fn eigenvalues(options: &Options, dimension: usize) -> Built {
    let [rows, columns] = sides(options, dimension)?;
    if rows != columns {
        return Err(refusal!(
            Fault::Conflict,
            "problem.g",
            "Only a square matrix has eigenvalues, and this one is {rows} × {columns}."
        ));
    }
    Ok(Box::new(Eigenvalues::try_new(
        options.try_vector(&LEAST, 1)?[0],
        options.try_vector(&MOST, 1)?[0],
        rows,
    )?))
}
