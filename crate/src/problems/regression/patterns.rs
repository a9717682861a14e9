//! One-hot rows repeat the same few runs of columns. Summing each run once spares most of a product's work.

use crate::core::kernels::SparseRows;
use std::cell::RefCell;

/// So many neighbouring entries of a row make a pattern.
const LENGTH: usize = 4;
/// Patterns are recognised through a table of 2¹⁶ slots. One that has lost its slot is merely stored again.
const SLOT_BITS: u32 = 16;
const HASH_FACTOR: u32 = 0x9E37_79B1;
/// The patterns may have this share of the matrix's entries, or else they are not worth having.
const MOST_SHARE: usize = 8;

/// A matrix of zeros and ones, as the product `rows` × `columns`.
pub(super) struct Patterns {
    /// Which patterns each row has.
    rows: SparseRows,
    /// Which columns each pattern has.
    columns: SparseRows,
    /// For each pattern, the sum of its coefficients; and then, for each, its slope.
    scratch: RefCell<Vec<f64>>,
}

/// Takes a matrix, its coefficients, and room for their gradient.
type Sweep<'a, Sums> = &'a dyn Fn(&SparseRows, &[f64], Option<&mut [f64]>) -> Sums;

impl Patterns {
    pub fn find(matrix: &SparseRows) -> Option<Self> {
        if !matrix.has_only_ones() {
            return None;
        }
        let mut rows = SparseRows::default();
        let mut columns = SparseRows::default();
        let mut slots = vec![u32::MAX; 1 << SLOT_BITS];
        for row in 0..matrix.rows() {
            for pattern in matrix.row(row).0.chunks(LENGTH) {
                let hash = pattern
                    .iter()
                    .fold(1_u32, |hash, &column| (hash.rotate_left(9) ^ column).wrapping_mul(HASH_FACTOR));
                let slot = &mut slots[(hash >> (u32::BITS - SLOT_BITS)) as usize];
                if *slot == u32::MAX || !columns.row(*slot as usize).0.iter().eq(pattern) {
                    *slot = columns.rows() as u32;
                    pattern.iter().for_each(|&column| columns.push(column, 1.0));
                    columns.end_row();
                }
                rows.push(*slot, 1.0);
            }
            rows.end_row();
            if MOST_SHARE * columns.entries() > matrix.entries() {
                return None;
            }
        }
        Some(Self { rows, scratch: vec![0.0; 2 * columns.rows()].into(), columns })
    }

    /// Runs `sweep` with the patterns as its features, and adds the gradient that it finds to that of the columns.
    pub fn through<Sums>(
        &self,
        coefficients: &[f64],
        gradient: Option<&mut [f64]>,
        sweep: Sweep<Sums>,
    ) -> Sums {
        let count = self.columns.rows();
        let mut scratch = self.scratch.borrow_mut();
        let (sums, slopes) = scratch.split_at_mut(count);
        slopes.fill(0.0);
        self.columns.multiply(0..count, coefficients, 0.0, sums);
        let found = sweep(&self.rows, sums, gradient.is_some().then_some(&mut *slopes));
        if let Some(gradient) = gradient {
            self.columns.add_weighted(0..count, slopes, gradient);
        }
        found
    }
}

#[test]
fn the_product_is_that_of_the_matrix() {
    let mut matrix = SparseRows::default();
    for row in 0..500 {
        (0..5 + row % 3).for_each(|attribute| matrix.push(2 * attribute + (row >> attribute) % 2, 1.0));
        matrix.end_row();
    }
    let x: Vec<f64> = (1..=14).map(f64::from).collect();
    let sweep = |matrix: &SparseRows, x: &[f64], gradient: Option<&mut [f64]>| {
        let mut products = vec![0.0; 500];
        matrix.multiply(0..500, x, 0.0, &mut products);
        matrix.add_weighted(0..500, &products, gradient.unwrap());
        products
    };
    let [mut direct, mut shared] = [[0.0; 14]; 2];
    let patterns = Patterns::find(&matrix).unwrap();
    assert_eq!(patterns.through(&x, Some(&mut shared), &sweep), sweep(&matrix, &x, Some(&mut direct)));
    assert_eq!(shared, direct);
}
