//! A typed formula that has arrays: those of its own lines, those that are given with it, and a table.

use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::text::count;
use crate::data::table::Table;
use crate::lang::{Array, ArrayFormula, Shape, TABLE_NAMES};
use crate::options::{Options, Param};
use crate::problems::regression::{Generator, Loss};

pub(super) const DATA: Param = Param::data::<Table>("data", "Table").help(
    "The result of readTable(). Its features are A, and its target b. Without one, they are generated.",
);

/// A formula holds its table with the zeros.
const MOST_CELLS: usize = 20_000_000;
const GENERATED: Generator = Generator { rows: 100, features: 20, kappa: 100.0, loss: Loss::Logistic };

fn arrays_of(table: &Table) -> Result<[Array; 2], Refusal> {
    let shape = Shape { rows: table.rows(), columns: table.features() };
    if shape.entries() > MOST_CELLS {
        let limit = count(MOST_CELLS);
        return Err(refusal!(
            Fault::TooLarge,
            "problem.data",
            "This table is {shape}. In a formula it can have at most {limit} cells."
        ));
    }
    let mut features = vec![0.0; shape.entries()];
    for (row, cells) in features.chunks_exact_mut(shape.columns).enumerate() {
        table.row(row).for_each(|(column, value)| cells[column] = value);
    }
    Ok([
        Array { shape, values: features.into() },
        Array { shape: Shape::vector(shape.rows), values: table.targets().into() },
    ])
}

/// The formula, with a note if its table is generated.
pub(super) fn read(
    source: &str,
    options: &Options,
    mut given: Vec<(String, Array)>,
    size: Option<usize>,
) -> Result<(ArrayFormula, Vec<String>), Refusal> {
    let names: Vec<_> = given.iter().map(|(name, _)| name.clone()).collect();
    let mut notes = Vec::new();
    let has_table = options.get(DATA.name).is_some();
    if has_table || ArrayFormula::takes_table(source, &names) {
        let table = options.data::<Table>(&DATA)?.unwrap_or_else(|| GENERATED.table(0));
        notes.extend((!has_table).then(|| "A and b are generated; they are not real.".into()));
        // They come first, so that any other of the same name hides them.
        given.splice(..0, TABLE_NAMES.map(String::from).into_iter().zip(arrays_of(&table)?));
    }
    let formula = ArrayFormula::parse(source, &given, size).map_err(|error| error.refusing("problem.f"))?;
    Ok((formula, notes))
}
