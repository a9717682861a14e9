//! The steps that treat a column as a matrix. None allocates.

use crate::core::kernels::{add_scaled, multiply, times_vector, transposed_times_vector};

pub(super) fn transpose(into: &mut [f64], matrix: &[f64], rows: usize) {
    let columns = matrix.len() / rows;
    for (column, into) in into.chunks_exact_mut(rows).enumerate() {
        for (row, into) in into.iter_mut().enumerate() {
            *into = matrix[row * columns + column];
        }
    }
}

/// C = A·B.
pub(super) fn product(c: &mut [f64], a: &[f64], b: &[f64], sizes @ [rows, _, width]: [usize; 3]) {
    match (rows, width) {
        (_, 1) => times_vector(c, a, b),
        (1, _) => transposed_times_vector(c, b, a),
        _ => multiply::<false>(c, a, b, sizes),
    }
}

/// The slopes by A are those by C times Bᵀ.
pub(super) fn slopes_of_first(
    by_a: &mut [f64],
    by_c: &[f64],
    b: &[f64],
    scratch: &mut [f64],
    sizes: [usize; 3],
) {
    let [rows, depth, width] = sizes;
    if width == 1 {
        return product(by_a, by_c, b, [rows, 1, depth]);
    }
    if rows == 1 {
        return times_vector(by_a, b, by_c);
    }
    transpose(scratch, b, depth);
    product(by_a, by_c, scratch, [rows, width, depth]);
}

/// The slopes by B are Aᵀ times those by C.
pub(super) fn slopes_of_second(by_b: &mut [f64], by_c: &[f64], a: &[f64], [rows, depth, width]: [usize; 3]) {
    if width == 1 {
        transposed_times_vector(by_b, a, by_c)
    } else {
        multiply::<true>(by_b, a, by_c, [depth, rows, width])
    }
}

/// ln det A, or NaN where det A ≤ 0. Gauss-Jordan elimination on [A | I] leaves A⁻¹ in the right half of `room`.
///
/// A symmetric A must be positive definite: past a pair of negative eigenvalues lies another branch, which a long step
/// would otherwise reach unseen.
pub(super) fn log_det(a: &[f64], room: &mut [f64]) -> f64 {
    let n = a.len().isqrt();
    let is_symmetric =
        (0..n).all(|i| (0..i).all(|j| (a[i * n + j] - a[j * n + i]).abs() <= 1e-9 * a[i * n + i].abs()));
    room.fill(0.0);
    for (i, row) in room.chunks_exact_mut(2 * n).enumerate() {
        row[..n].copy_from_slice(&a[i * n..][..n]);
        row[n + i] = 1.0;
    }
    let mut logarithm = 0.0;
    let mut is_negative = false;
    for k in 0..n {
        let size = |i: &usize| room[2 * n * i + k].abs();
        let largest =
            if is_symmetric { k } else { (k..n).max_by(|i, j| size(i).total_cmp(&size(j))).unwrap_or(k) };
        (0..2 * n).for_each(|j| room.swap(2 * n * k + j, 2 * n * largest + j));
        let (above, rest) = room.split_at_mut(2 * n * k);
        let (own, below) = rest.split_at_mut(2 * n);
        let pivot = own[k];
        if pivot == 0.0 || is_symmetric && pivot < 0.0 {
            return f64::NAN;
        }
        is_negative ^= (pivot < 0.0) != (largest != k);
        logarithm += libm::log(pivot.abs());
        own.iter_mut().for_each(|entry| *entry /= pivot);
        for row in above.chunks_exact_mut(2 * n).chain(below.chunks_exact_mut(2 * n)) {
            add_scaled(row, -row[k], own);
        }
    }
    if is_negative { f64::NAN } else { logarithm }
}
