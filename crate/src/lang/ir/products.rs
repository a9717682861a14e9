//! Matrix products and transposes, with their adjoints. None allocates.

use crate::core::kernels::{multiply, times_vector, transposed_times_vector};

pub fn transpose(into: &mut [f64], matrix: &[f64], rows: usize) {
    let columns = matrix.len() / rows;
    for (column, into) in into.chunks_exact_mut(rows).enumerate() {
        into.iter_mut().zip(matrix.chunks_exact(columns)).for_each(|(into, row)| *into = row[column]);
    }
}

/// C = A·B.
pub fn product(c: &mut [f64], a: &[f64], b: &[f64], sizes @ [rows, _, width]: [usize; 3]) {
    match (rows, width) {
        (_, 1) => times_vector(c, a, b),
        (1, _) => transposed_times_vector(c, b, a),
        _ => multiply::<false>(c, a, b, sizes),
    }
}

/// The adjoint of A is that of C times Bᵀ.
pub fn adjoint_of_first(of_a: &mut [f64], of_c: &[f64], b: &[f64], scratch: &mut [f64], sizes: [usize; 3]) {
    let [rows, depth, width] = sizes;
    if width == 1 {
        product(of_a, of_c, b, [rows, 1, depth]);
    } else if rows == 1 {
        times_vector(of_a, b, of_c);
    } else {
        transpose(scratch, b, depth);
        product(of_a, of_c, scratch, [rows, width, depth]);
    }
}

/// The adjoint of B is Aᵀ times that of C.
pub fn adjoint_of_second(of_b: &mut [f64], of_c: &[f64], a: &[f64], [rows, depth, width]: [usize; 3]) {
    if width == 1 {
        transposed_times_vector(of_b, a, of_c)
    } else {
        multiply::<true>(of_b, a, of_c, [depth, rows, width])
    }
}
