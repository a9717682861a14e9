//! Products of a row-major matrix with a vector. Four rows go at once, which share their loads of that vector.

use super::lanes::{load, store, total};
use super::vector::{add_scaled, dot};
use wide::f64x2;

/// y = A·x.
#[inline(never)]
pub(crate) fn times_vector(y: &mut [f64], a: &[f64], x: &[f64]) {
    let width = x.len();
    assert!(a.len() == y.len() * width);
    let (fours, rest) = y.as_chunks_mut::<4>();
    for (y, rows) in fours.iter_mut().zip(a.chunks_exact(4 * width)) {
        let mut sums = [f64x2::ZERO; 4];
        // SAFETY: `rows` holds four rows, each as long as x.
        unsafe {
            for column in (0..width / 2).map(|pair| 2 * pair) {
                let x = load::<true>(x.as_ptr().add(column));
                let entries = |row: usize| load::<true>(rows.as_ptr().add(row * width + column));
                sums = [
                    sums[0] + x * entries(0),
                    sums[1] + x * entries(1),
                    sums[2] + x * entries(2),
                    sums[3] + x * entries(3),
                ];
            }
        }
        for (row, (y, sum)) in y.iter_mut().zip(sums).enumerate() {
            let odd = if width % 2 == 1 { rows[(row + 1) * width - 1] * x[width - 1] } else { 0.0 };
            *y = total(sum) + odd;
        }
    }
    for (y, row) in rest.iter_mut().zip(a[4 * fours.len() * width..].chunks_exact(width)) {
        *y = dot(row, x);
    }
}

/// x = Aᵀ·y. It begins with the last rows, which [`times_vector`] has just left in the cache.
#[inline(never)]
pub(crate) fn transposed_times_vector(x: &mut [f64], a: &[f64], y: &[f64]) {
    x.fill(0.0);
    add_transposed_times_vector(x, a, y);
}

/// r = A·x − b, and `back` = Aᵀ·r if that is wanted. A few rows at a time serve both, so A is read from memory once.
/// The bits are those of the two products taken in turn.
#[inline(never)]
pub(crate) fn residual(r: &mut [f64], mut back: Option<&mut [f64]>, a: &[f64], x: &[f64], b: &[f64]) {
    back.iter_mut().for_each(|back| back.fill(0.0));
    for ((r, rows), b) in r.chunks_mut(4).zip(a.chunks(4 * x.len())).zip(b.chunks(4)).rev() {
        times_vector(r, rows, x);
        add_scaled(r, -1.0, b);
        back.iter_mut().for_each(|back| add_transposed_times_vector(back, rows, r));
    }
}

#[inline(never)]
fn add_transposed_times_vector(x: &mut [f64], a: &[f64], y: &[f64]) {
    let width = x.len();
    assert!(a.len() == y.len() * width);
    let (fours, rest) = y.as_chunks::<4>();
    for (&y, row) in rest.iter().zip(a[4 * fours.len() * width..].chunks_exact(width)) {
        add_scaled(x, y, row);
    }
    for (y, rows) in fours.iter().zip(a.chunks_exact(4 * width)).rev() {
        let weights = [f64x2::splat(y[0]), f64x2::splat(y[1]), f64x2::splat(y[2]), f64x2::splat(y[3])];
        // SAFETY: `rows` holds four rows, each as long as x.
        unsafe {
            for column in (0..width / 2).map(|pair| 2 * pair) {
                let term = |row: usize| weights[row] * load::<true>(rows.as_ptr().add(row * width + column));
                let pointer = x.as_mut_ptr().add(column);
                store::<true>(pointer, load::<true>(pointer) + ((term(0) + term(1)) + (term(2) + term(3))));
            }
        }
        if width % 2 == 1 {
            x[width - 1] += (0..4).map(|row| y[row] * rows[(row + 1) * width - 1]).sum::<f64>();
        }
    }
}
