//! The table of a typed formula, as its arrays A and b.

use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::text::count;
use crate::data::table::Table;
use crate::lang::{Array, Sides};
use crate::options::{Options, Param};
use crate::problems::regression::{Generator, Loss};

pub(super) const DATA: Param = Param::data::<Table>("data", "Table").help(
    "The result of readTable(). Its features are A, and its target b. Without one, they are generated.",
);

/// A formula holds its table with the zeros.
const MOST_CELLS: usize = 20_000_000;
const GENERATED: Generator = Generator { rows: 100, features: 20, kappa: 100.0, loss: Loss::Logistic };

/// Those of the table that is given. Without one, they are generated, and a note says so.
pub(super) fn arrays(options: &Options, notes: &mut Vec<String>) -> Result<[Array; 2], Refusal> {
    let table = options.data::<Table>(&DATA)?.unwrap_or_else(|| {
        notes.push("A and b are generated; they are not real.".into());
        GENERATED.table(0)
    });
    let sides = Sides { rows: table.rows(), columns: table.features() };
    if sides.entries() > MOST_CELLS {
        let limit = count(MOST_CELLS);
        return Err(refusal!(
            Fault::TooLarge,
            "problem.data",
            "This table is a {sides} matrix. In a formula it can have at most {limit} cells."
        ));
    }
    let mut features = vec![0.0; sides.entries()];
    for (row, cells) in features.chunks_exact_mut(sides.columns).enumerate() {
        table.row(row).for_each(|(column, value)| cells[column] = value);
    }
    Ok([Array::matrix(sides, features), Array::vector(table.targets().into())])
}
