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
        for column in (0..width / 2).map(|pair| 2 * pair) {
            // SAFETY: `rows` holds four rows, each as long as x.
            sums = unsafe { with_pair_of_terms(sums, rows, x, column) };
        }
        write_totals(y, sums, rows, x);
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

/// r = A·x − b, and `back` = Aᵀ·r if that is wanted, with the bits of the two products taken in turn. A is read from
/// memory once: while four rows arrive for r, the four before them, which are still in the cache, go into `back`.
#[inline(never)]
pub(crate) fn residual(r: &mut [f64], back: Option<&mut [f64]>, a: &[f64], x: &[f64], b: &[f64]) {
    let Some(back) = back else {
        times_vector(r, a, x);
        return add_scaled(r, -1.0, b);
    };
    back.fill(0.0);
    let blocks = r.chunks_mut(4).zip(a.chunks(4 * x.len())).zip(b.chunks(4));
    let mut waiting: (&[f64], &[f64]) = (&[], &[]);
    for ((r, rows), b) in blocks.rev() {
        if let Ok(weights) = waiting.1.try_into() {
            r.copy_from_slice(&both_products(rows, x, back, waiting.0, weights));
        } else {
            add_transposed_times_vector(back, waiting.0, waiting.1);
            times_vector(r, rows, x);
        }
        add_scaled(r, -1.0, b);
        waiting = (rows, r);
    }
    add_transposed_times_vector(back, waiting.0, waiting.1);
}

/// Four `rows` times x. In the same loop, four `others` with their weights are added to `back`.
#[inline(always)]
fn both_products(rows: &[f64], x: &[f64], back: &mut [f64], others: &[f64], weights: &[f64; 4]) -> [f64; 4] {
    let width = x.len();
    assert!(rows.len() == 4 * width && others.len() == 4 * width && back.len() == width);
    let (mut sums, splats) = ([f64x2::ZERO; 4], splat_each(weights));
    for column in (0..width / 2).map(|pair| 2 * pair) {
        // SAFETY: the sizes were checked above.
        unsafe {
            sums = with_pair_of_terms(sums, rows, x, column);
            add_pair_of_columns(back, others, splats, column);
        }
    }
    add_odd_column(back, others, weights);
    let mut products = [0.0; 4];
    write_totals(&mut products, sums, rows, x);
    products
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
        let weights = splat_each(y);
        for column in (0..width / 2).map(|pair| 2 * pair) {
            // SAFETY: `rows` holds four rows, each as long as x.
            unsafe { add_pair_of_columns(x, rows, weights, column) };
        }
        add_odd_column(x, rows, y);
    }
}

#[inline(always)]
fn splat_each(&[a, b, c, d]: &[f64; 4]) -> [f64x2; 4] {
    [f64x2::splat(a), f64x2::splat(b), f64x2::splat(c), f64x2::splat(d)]
}

/// The running sums of four rows times x, two columns further.
///
/// # Safety
/// `rows` must hold four rows as long as x, and x an entry after `column`.
#[inline(always)]
unsafe fn with_pair_of_terms(sums: [f64x2; 4], rows: &[f64], x: &[f64], column: usize) -> [f64x2; 4] {
    unsafe {
        let factors = load::<true>(x.as_ptr().add(column));
        let term = |row: usize| factors * load::<true>(rows.as_ptr().add(row * x.len() + column));
        [sums[0] + term(0), sums[1] + term(1), sums[2] + term(2), sums[3] + term(3)]
    }
}

/// Ends those sums, with the last column if it has no partner.
#[inline(always)]
fn write_totals(y: &mut [f64; 4], sums: [f64x2; 4], rows: &[f64], x: &[f64]) {
    let width = x.len();
    y[0] = total(sums[0]);
    y[1] = total(sums[1]);
    y[2] = total(sums[2]);
    y[3] = total(sums[3]);
    if width % 2 == 1 {
        (0..4).for_each(|row| y[row] += rows[(row + 1) * width - 1] * x[width - 1]);
    }
}

/// Adds two columns of four weighted rows to x.
///
/// # Safety
/// As for [`with_pair_of_terms`].
#[inline(always)]
unsafe fn add_pair_of_columns(x: &mut [f64], rows: &[f64], weights: [f64x2; 4], column: usize) {
    let width = x.len();
    unsafe {
        let term = |row: usize| weights[row] * load::<true>(rows.as_ptr().add(row * width + column));
        let pointer = x.as_mut_ptr().add(column);
        store::<true>(pointer, load::<true>(pointer) + ((term(0) + term(1)) + (term(2) + term(3))));
    }
}

#[inline(always)]
fn add_odd_column(x: &mut [f64], rows: &[f64], weights: &[f64; 4]) {
    let width = x.len();
    if width % 2 == 1 {
        x[width - 1] += (0..4).map(|row| weights[row] * rows[(row + 1) * width - 1]).sum::<f64>();
    }
}
