//! A sparse matrix against tall dense ones, a strip of their columns at a time.
//!
//! One row's strip stays in registers while that row's entries pass, and the strips they refer to stay in the cache.
//! Rows keep their order: sorted by length, they would defeat the prefetcher.

use super::lanes::{load, store, total};
use crate::core::sort::counting_sort;
use std::ops::Range;
use wide::f64x2;

/// In pairs. A wider one no longer fits the sixteen registers of x86-64.
const WIDEST_STRIP: usize = 10;
/// The strips of this many rows fill a third of a megabyte, which stays in the second cache.
pub(super) const BLOCK_COLUMNS: usize = 2048;

/// Where a sparse matrix S has its entries. The caller keeps their values, in this pattern's order.
pub(super) struct Pattern {
    rows: usize,
    blocks: Vec<Block>,
    /// Each entry's column, counted from the first of its block.
    columns: Vec<u16>,
    /// The strips that one block refers to, end to end.
    packed: Vec<f64x2>,
}

/// The entries in a range of columns, row by row.
struct Block {
    columns: Range<usize>,
    /// Each row that has entries in this block, and how many.
    runs: Vec<(u32, u32)>,
}

/// S's values, and two row-major matrices: L with a row for each row of S, and R with one for each column.
#[derive(Clone, Copy)]
struct Operands {
    values: *mut f64,
    left: *mut f64,
    right: *const f64,
    width: usize,
    scale: f64,
}

impl Pattern {
    /// From (row, column) cells. Also returns, for each of its entries, the index of that cell.
    pub fn new(rows: usize, columns: usize, cells: &[(u32, u32)]) -> (Self, Vec<u32>) {
        assert!(cells.iter().all(|&(row, column)| (row as usize) < rows && (column as usize) < columns));
        // As few blocks as will do, all about equally wide.
        let span = columns.div_ceil(columns.div_ceil(BLOCK_COLUMNS));
        let block_of = |index: u32| cells[index as usize].1 as usize / span;
        let row_of = |index: u32| cells[index as usize].0;

        // The sort is stable, so this orders the entries by block, and within a block by row.
        let by_row = counting_sort((0..cells.len() as u32).collect(), rows, |&index| row_of(index));
        let order = counting_sort(by_row, columns.div_ceil(span), |&index| block_of(index) as u32);

        let block = |indices: &[u32]| {
            let first = block_of(indices[0]) * span;
            let runs = indices.chunk_by(|&a, &b| row_of(a) == row_of(b));
            let runs = runs.map(|run| (row_of(run[0]), run.len() as u32)).collect();
            Block { columns: first..columns.min(first + span), runs }
        };
        let pattern = Self {
            rows,
            blocks: order.chunk_by(|&a, &b| block_of(a) == block_of(b)).map(block).collect(),
            columns: order.iter().map(|&index| (cells[index as usize].1 as usize % span) as u16).collect(),
            packed: vec![f64x2::ZERO; span * WIDEST_STRIP],
        };
        (pattern, order)
    }

    /// Calls `visit` with the index, the row and the column of each entry.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize, usize, usize)) {
        let mut entries = self.columns.iter().enumerate();
        for block in &self.blocks {
            for &(row, length) in &block.runs {
                for (index, &column) in entries.by_ref().take(length as usize) {
                    visit(index, row as usize, block.columns.start + usize::from(column));
                }
            }
        }
    }

    /// S += LRᵀ, at its entries only.
    pub fn add_dots(&mut self, values: &mut [f64], left: &[f64], right: &[f64], width: usize) {
        self.check(values, left, right, width);
        let operands = Operands {
            values: values.as_mut_ptr(),
            left: left.as_ptr().cast_mut(),
            right: right.as_ptr(),
            width,
            scale: 1.0,
        };
        // SAFETY: the lengths were checked, and only the values are written.
        unsafe { self.sweep::<true>(operands) }
    }

    /// L += scale·SR.
    pub fn add_product(&mut self, left: &mut [f64], scale: f64, values: &[f64], right: &[f64], width: usize) {
        self.check(values, left, right, width);
        let operands = Operands {
            values: values.as_ptr().cast_mut(),
            left: left.as_mut_ptr(),
            right: right.as_ptr(),
            width,
            scale,
        };
        // SAFETY: the lengths were checked, and only L is written.
        unsafe { self.sweep::<false>(operands) }
    }

    fn check(&self, values: &[f64], left: &[f64], right: &[f64], width: usize) {
        let columns = self.blocks.last().map_or(0, |block| block.columns.end);
        assert!(values.len() == self.columns.len());
        assert!(left.len() == self.rows * width && right.len() >= columns * width);
    }

    /// [`Self::add_dots`] if `DOTS`, else [`Self::add_product`], in the widest strips that fit.
    ///
    /// # Safety
    /// The operands must have passed [`Self::check`], and the one that is written must be writable.
    unsafe fn sweep<const DOTS: bool>(&mut self, operands: Operands) {
        let mut first = 0;
        while first < operands.width {
            let (strip, columns): (unsafe fn(&mut Self, Operands, usize), usize) =
                match operands.width - first {
                    1 => (Self::strip::<DOTS, 1, false>, 1),
                    2..4 => (Self::strip::<DOTS, 1, true>, 2),
                    4..10 => (Self::strip::<DOTS, 2, true>, 4),
                    10..20 => (Self::strip::<DOTS, 5, true>, 10),
                    _ => (Self::strip::<DOTS, WIDEST_STRIP, true>, 2 * WIDEST_STRIP),
                };
            unsafe { strip(self, operands, first) };
            first += columns;
        }
    }

    /// Either operation, on the `PAIRS` pairs of dense columns from `first` on.
    #[inline(never)]
    unsafe fn strip<const DOTS: bool, const PAIRS: usize, const PAIR: bool>(
        &mut self,
        Operands { mut values, left, right, width, scale }: Operands,
        first: usize,
    ) {
        let (packed, _) = self.packed.as_chunks_mut::<PAIRS>();
        let mut columns = self.columns.as_ptr();
        unsafe {
            for block in &self.blocks {
                // Copy this block's strips of R next to each other, scaled once for all the entries.
                for (strip, column) in packed.iter_mut().zip(block.columns.clone()) {
                    let from = right.add(column * width + first);
                    *strip = std::array::from_fn(|j| scale * load::<PAIR>(from.add(2 * j)));
                }
                for &(row, length) in &block.runs {
                    let row = left.add(row as usize * width + first);
                    let mut own: [f64x2; PAIRS] = std::array::from_fn(|j| load::<PAIR>(row.add(2 * j)));
                    for _ in 0..length {
                        let other = packed.get_unchecked(usize::from(*columns));
                        if DOTS {
                            *values += strip_dot(&own, other);
                        } else {
                            let weight = f64x2::splat(*values);
                            own.iter_mut().zip(other).for_each(|(own, &other)| *own += weight * other);
                        }
                        columns = columns.add(1);
                        values = values.add(1);
                    }
                    if !DOTS {
                        own.iter().enumerate().for_each(|(j, &own)| store::<PAIR>(row.add(2 * j), own));
                    }
                }
            }
        }
    }
}

/// In two halves, because one long chain of additions would wait on itself.
#[inline(always)]
fn strip_dot<const PAIRS: usize>(a: &[f64x2; PAIRS], b: &[f64x2; PAIRS]) -> f64 {
    let half = PAIRS / 2;
    let mut low = a[0] * b[0];
    let mut high = a[half] * b[half];
    (1..half).for_each(|j| low += a[j] * b[j]);
    (half + 1..PAIRS).for_each(|j| high += a[j] * b[j]);
    // With a single pair, both halves hold the same product.
    total(if half == 0 { high } else { low + high })
}
