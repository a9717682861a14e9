//! Finds ‖A v − b‖² in a plan. Its value and its gradient each read all of A, but one pass can serve both.

use crate::lang::ir::{Entrywise, Id, Op, SUM, SUM_OF_SQUARES, Step};

/// A smaller matrix stays in the cache between the two products, which are then faster apart.
const FEWEST_ENTRIES: usize = 1_000_000;

/// The step whose entries another has under a new name or shape.
fn source(steps: &[Step], mut id: Id) -> Id {
    while matches!(steps[id].op, Op::Slice(0)) && steps[id].length == steps[id].taken(steps) {
        id = steps[id].operands[0];
    }
    id
}

/// The vector whose squares a step adds up, with whether it adds them in order.
fn squared_vector(steps: &[Step], step: &Step) -> Option<(Id, bool)> {
    let operand = |step: &Step, index: usize| source(steps, step.operands[index]);
    match step.op {
        _ if step.length != 1 => None,
        Op::Along(kernel) if std::ptr::eq(kernel, &SUM_OF_SQUARES) => Some((operand(step, 0), false)),
        Op::Product if operand(step, 0) == operand(step, 1) => Some((operand(step, 0), false)),
        Op::Along(kernel) | Op::Fold(kernel) if std::ptr::eq(kernel, &SUM) => {
            let squares = &steps[operand(step, 0)];
            matches!(squares.op, Op::Entrywise(Entrywise::Square)).then(|| (operand(squares, 0), true))
        }
        _ => None,
    }
}

fn squared_residual(steps: &[Step], step: &Step) -> Option<Step> {
    let (residual, in_order) = squared_vector(steps, step)?;
    let (Op::Entrywise(Entrywise::Subtract), &[first, second]) =
        (&steps[residual].op, &steps[residual].operands[..])
    else {
        return None;
    };
    let [product, b] = if steps[first].varies { [first, second] } else { [second, first] };
    let product = &steps[source(steps, product)];
    let (Op::Product, &[a, v], [rows, columns, 1]) = (&product.op, &product.operands[..], product.sizes)
    else {
        return None;
    };
    let fits = product.varies
        && !steps[a].varies
        && !steps[b].varies
        && steps[b].length == rows
        && rows * columns >= FEWEST_ENTRIES;
    fits.then(|| Step {
        op: Op::SquaredResidual { in_order },
        operands: vec![v, a, b],
        sizes: [rows, columns, 1],
        length: 1,
        varies: true,
    })
}

pub fn fuse(steps: &mut [Step]) {
    for id in 0..steps.len() {
        if let Some(fused) = squared_residual(steps, &steps[id]) {
            steps[id] = fused;
        }
    }
}
