//! Qx for a symmetric Q and an x in a box, where most coordinates soon rest on a face and stay there.
//!
//! Their share of the product is kept from one call to the next. Q is rounded to a grid on which those sums are
//! exact, so the result depends on x alone, and never on the points before it.
//!
//! Until x has found its faces this is slower than one triangle of Q. After that it is several times as fast.

use wide::f64x2;

/// A cache line of a row.
type Line = [f64x2; 4];
const LINE_ENTRIES: usize = 8;

/// A symmetric matrix Q, and what it keeps of its last product.
pub struct BoxedProduct {
    /// A power of two. The faces are at ± this.
    bound: f64,
    /// The rows of Q, each padded with zeros to whole lines.
    rows: Vec<Line>,
    /// The coordinates of the last x that were on a face, and zero for the others.
    resting: Vec<f64>,
    /// Q times `resting`.
    resting_product: Vec<Line>,
    /// Q times x.
    product: Vec<Line>,
    /// The rows of Q that are about to be added, each with its weight.
    terms: Vec<(usize, f64)>,
}

impl BoxedProduct {
    /// From the lower triangle of a row-major `n × n` matrix.
    pub fn new(full: &[f64], n: usize, bound: f64) -> Self {
        let entry = |i: usize, j: usize| if j < n { full[i.max(j) * n + i.min(j)] } else { 0.0 };
        let absolute_row_sum = |i: usize| (0..n).map(|j| entry(i, j).abs()).sum();
        let largest_sum = (0..n).map(absolute_row_sum).fold(0.0, f64::max);
        // On this grid no sum of a row's entries needs more than 53 bits, with 1% to spare for the rounding to it.
        let (_, exponent) = libm::frexp(1.01 * largest_sum);
        let grid = libm::ldexp(1.0, exponent - 53);
        let rounded = |i: usize, j: usize| (entry(i, j) / grid).round() * grid;
        let zeros = vec![[f64x2::ZERO; 4]; n.div_ceil(LINE_ENTRIES)];
        let mut rows = zeros.repeat(n);
        for (i, row) in rows.chunks_mut(zeros.len()).enumerate() {
            for (j, pair) in (0..).step_by(2).zip(row.as_flattened_mut()) {
                *pair = f64x2::from_array([rounded(i, j), rounded(i, j + 1)]);
            }
        }
        Self {
            bound,
            rows,
            resting: vec![0.0; n],
            resting_product: zeros.clone(),
            product: zeros,
            terms: Vec::with_capacity(2 * n),
        }
    }

    /// product = Q·x, for any x.
    pub fn multiply(&mut self, x: &[f64], product: &mut [f64]) {
        assert!(x.len() == self.resting.len() && product.len() == x.len());

        // Bring the kept share up to date with the coordinates that reached or left a face.
        self.terms.clear();
        for (row, (resting, &x)) in self.resting.iter_mut().zip(x).enumerate() {
            let on_face = if x.abs() == self.bound { x } else { 0.0 };
            if *resting != on_face {
                // Leaving one face and reaching the other are two terms, so that each sum is exact.
                let changes = [(row, -*resting), (row, on_face)];
                self.terms.extend(changes.into_iter().filter(|&(_, weight)| weight != 0.0));
                *resting = on_face;
            }
        }
        add_rows(&mut self.resting_product, &self.rows, &self.terms);

        // Add the share of all the other coordinates.
        self.terms.clear();
        self.terms.extend(x.iter().copied().enumerate().filter(|&(_, x)| x.abs() != self.bound));
        self.product.copy_from_slice(&self.resting_product);
        add_rows(&mut self.product, &self.rows, &self.terms);

        // SAFETY: the lines are plain numbers, at least as many as x has.
        let entries = unsafe { std::slice::from_raw_parts(self.product.as_ptr().cast(), x.len()) };
        product.copy_from_slice(entries);
    }
}

/// sum += weight·row, for each (row, weight) of `terms`.
fn add_rows(sum: &mut [Line], rows: &[Line], terms: &[(usize, f64)]) {
    let (groups, rest) = terms.as_chunks::<4>();
    groups.iter().for_each(|group| add_group(sum, rows, group));
    rest.iter().for_each(|&term| add_group(sum, rows, &[term]));
}

/// Several rows at a time, so that the sum is read and written once for them all.
#[inline(never)]
fn add_group<const N: usize>(sum: &mut [Line], rows: &[Line], terms: &[(usize, f64); N]) {
    let starts: [_; N] = std::array::from_fn(|n| rows[terms[n].0 * sum.len()..][..sum.len()].as_ptr());
    let weights: [_; N] = std::array::from_fn(|n| f64x2::splat(terms[n].1));
    for (index, line) in sum.iter_mut().enumerate() {
        for (pair, sum) in line.iter_mut().enumerate() {
            let mut lanes = *sum;
            for (start, weight) in starts.iter().zip(weights) {
                // SAFETY: each row was cut to the length of the sum.
                lanes += weight * unsafe { (*start.add(index))[pair] };
            }
            *sum = lanes;
        }
    }
}
