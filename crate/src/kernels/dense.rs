//! Products of tall row-major matrices, `width` columns wide, with square ones and with each other.

use super::{load, store};
use wide::f64x2;

/// Rows of a tall matrix taken at a time in AᵀB hold about this many numbers, to stay in the first cache.
const BLOCK_ENTRIES: usize = 2048;

/// C = A·B or C += A·B over `depth` terms. B and C have rows of `width` entries; A has any strides.
#[derive(Clone, Copy)]
struct Product {
    a: *const f64,
    a_row_stride: usize,
    a_depth_stride: usize,
    b: *const f64,
    c: *mut f64,
    width: usize,
    depth: usize,
    adds: bool,
}

impl Product {
    /// One tile of C, held in registers over the whole sum.
    #[inline(always)]
    unsafe fn tile<const ROWS: usize, const LANES: usize, const PAIR: bool>(self, row: usize, column: usize) {
        unsafe {
            let target = |i: usize, j: usize| self.c.add((row + i) * self.width + column + 2 * j);
            let mut sums = [[f64x2::ZERO; LANES]; ROWS];
            if self.adds {
                sums = std::array::from_fn(|i| std::array::from_fn(|j| load::<PAIR>(target(i, j))));
            }
            let (mut a, mut b) = (self.a.add(row * self.a_row_stride), self.b.add(column));
            for _ in 0..self.depth {
                let right: [f64x2; LANES] = std::array::from_fn(|j| load::<PAIR>(b.add(2 * j)));
                for (i, sums) in sums.iter_mut().enumerate() {
                    let left = f64x2::splat(*a.add(i * self.a_row_stride));
                    sums.iter_mut().zip(right).for_each(|(sum, right)| *sum += left * right);
                }
                (a, b) = (a.wrapping_add(self.a_depth_stride), b.wrapping_add(self.width));
            }
            for (i, sums) in sums.iter().enumerate() {
                sums.iter().enumerate().for_each(|(j, &sum)| store::<PAIR>(target(i, j), sum));
            }
        }
    }

    #[inline(never)]
    unsafe fn strip<const ROWS: usize>(self, row: usize, mut column: usize) {
        unsafe {
            while column + 4 <= self.width {
                self.tile::<ROWS, 2, true>(row, column);
                column += 4;
            }
            if column + 2 <= self.width {
                self.tile::<ROWS, 1, true>(row, column);
                column += 2;
            }
            if column < self.width {
                self.tile::<ROWS, 1, false>(row, column);
            }
        }
    }

    /// # Safety
    /// A must hold `rows × depth` entries at its strides, B `depth × width` and C `rows × width`.
    unsafe fn run(self, rows: usize, upper_only: bool) {
        let mut row = 0;
        while row < rows {
            let column = if upper_only { row } else { 0 };
            let (strip, height): (unsafe fn(Self, usize, usize), usize) = match rows - row {
                1 => (Self::strip::<1>, 1),
                2 | 3 => (Self::strip::<2>, 2),
                _ => (Self::strip::<4>, 4),
            };
            unsafe { strip(self, row, column) };
            row += height;
        }
    }
}

fn product(c: &mut [f64], tall: &[f64], square: &[f64], width: usize, adds: bool) {
    assert!(c.len() == tall.len() && square.len() == width * width && tall.len().is_multiple_of(width));
    let (a, b, c) = (tall.as_ptr(), square.as_ptr(), c.as_mut_ptr());
    let product = Product { a, a_row_stride: width, a_depth_stride: 1, b, c, width, depth: width, adds };
    // SAFETY: the shapes were checked above.
    unsafe { product.run(tall.len() / width, false) }
}

/// C = tall · square.
pub fn set_product(c: &mut [f64], tall: &[f64], square: &[f64], width: usize) {
    product(c, tall, square, width, false);
}

/// C += tall · square.
pub fn add_product(c: &mut [f64], tall: &[f64], square: &[f64], width: usize) {
    product(c, tall, square, width, true);
}

fn transposed_product(c: &mut [f64], a: &[f64], b: &[f64], width: usize, upper_only: bool) {
    assert!(c.len() == width * width && a.len() == b.len() && a.len().is_multiple_of(width));
    let block = (BLOCK_ENTRIES / width).max(32) * width;
    for (a, b) in a.chunks(block).zip(b.chunks(block)) {
        let (depth, a, b, c) = (a.len() / width, a.as_ptr(), b.as_ptr(), c.as_mut_ptr());
        let product = Product { a, a_row_stride: 1, a_depth_stride: width, b, c, width, depth, adds: true };
        // SAFETY: each block holds `depth` whole rows, and C was checked above.
        unsafe { product.run(width, upper_only) }
    }
}

/// C += AᵀB.
pub fn add_transposed_product(c: &mut [f64], a: &[f64], b: &[f64], width: usize) {
    transposed_product(c, a, b, width, false);
}

/// C += AᵀA on and above the diagonal, which is half the work. [`mirror_upper`] completes it.
pub fn add_gram(c: &mut [f64], a: &[f64], width: usize) {
    transposed_product(c, a, a, width, true);
}

pub fn mirror_upper(square: &mut [f64], width: usize) {
    for row in 1..width {
        for column in 0..row {
            square[row * width + column] = square[column * width + row];
        }
    }
}
