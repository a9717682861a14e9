//! The singular values of a matrix and its right singular vectors, by one-sided Jacobi rotations.
//!
//! nalgebra's SVD can return wrong factors for a matrix of low rank, and says nothing. This method ends only when it
//! has measured every two rows to be orthogonal, so it cannot.

use crate::core::kernels::dot;

/// A sound matrix needs about ten.
const MOST_SWEEPS: usize = 100;

/// Each singular value that is more than rounding, with its unit vector. `matrix` has rows of `width` entries, and no
/// more rows than that. Nothing if an entry is not finite, or the rotations do not end.
pub(super) fn singular_pairs(matrix: &[f64], width: usize) -> Option<Vec<(f64, Vec<f64>)>> {
    if !matrix.iter().all(|entry| entry.is_finite()) {
        return None;
    }
    // At this scale no square overflows.
    let scale = matrix.iter().fold(f64::MIN_POSITIVE, |largest, entry| entry.abs().max(largest));
    let mut rows: Vec<Vec<f64>> =
        matrix.chunks_exact(width).map(|row| row.iter().map(|entry| entry / scale).collect()).collect();
    for _ in 0..MOST_SWEEPS {
        rows.retain(|row| dot(row, row) > f64::EPSILON * f64::EPSILON);
        if !sweep(&mut rows, f64::EPSILON * (4 + width) as f64) {
            let pair = |mut row: Vec<f64>| {
                let length = dot(&row, &row).sqrt();
                row.iter_mut().for_each(|entry| *entry /= length);
                (scale * length, row)
            };
            return Some(rows.into_iter().map(pair).collect());
        }
    }
    None
}

/// Makes each two rows orthogonal in turn. Says whether the cosine of any two was above the `tolerance`.
fn sweep(rows: &mut [Vec<f64>], tolerance: f64) -> bool {
    let mut squares: Vec<f64> = rows.iter().map(|row| dot(row, row)).collect();
    let mut has_rotated = false;
    for j in 1..rows.len() {
        let (earlier, later) = rows.split_at_mut(j);
        let second = &mut later[0];
        for (i, first) in earlier.iter_mut().enumerate() {
            let inner = dot(first, second);
            if inner * inner <= tolerance * tolerance * squares[i] * squares[j] {
                continue;
            }
            let cotangent = (squares[j] - squares[i]) / (2.0 * inner);
            let tangent = 1f64.copysign(cotangent) / (cotangent.abs() + (1.0 + cotangent * cotangent).sqrt());
            let cosine = 1.0 / (1.0 + tangent * tangent).sqrt();
            let sine = cosine * tangent;
            for (a, b) in first.iter_mut().zip(second.iter_mut()) {
                (*a, *b) = (cosine * *a - sine * *b, sine * *a + cosine * *b);
            }
            squares[i] -= tangent * inner;
            squares[j] += tangent * inner;
            has_rotated = true;
        }
    }
    has_rotated
}
