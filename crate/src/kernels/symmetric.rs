use super::total;
use wide::f64x2;

const PANEL_ROWS: usize = 4;

/// A symmetric matrix that stores one triangle, so that a product reads each entry once.
pub struct Symmetric {
    /// Panels of four rows in the order of use: for each pair of columns up to the panel's end, its four
    /// pairs. The diagonal block is halved, because the product uses every entry twice.
    panels: Vec<[f64x2; PANEL_ROWS]>,
    /// x and Qx, padded with zeros to whole panels.
    input: Vec<[f64; 2]>,
    output: Vec<[f64; 2]>,
}

impl Symmetric {
    /// From a full row-major `n × n` matrix.
    pub fn new(full: &[f64], n: usize) -> Self {
        let padded = n.next_multiple_of(PANEL_ROWS);
        let mut panels = Vec::with_capacity(padded * (padded + PANEL_ROWS) / (4 * PANEL_ROWS));
        for top in (0..padded).step_by(PANEL_ROWS) {
            for column in (0..top + PANEL_ROWS).step_by(2) {
                let share = if column < top { 1.0 } else { 0.5 };
                let entry = |i: usize, j: usize| if i < n && j < n { share * full[i * n + j] } else { 0.0 };
                let pair = |i: usize| f64x2::from_array([entry(top + i, column), entry(top + i, column + 1)]);
                panels.push(std::array::from_fn(pair));
            }
        }
        Self { panels, input: vec![[0.0; 2]; padded / 2], output: vec![[0.0; 2]; padded / 2] }
    }

    /// product = Q·x.
    pub fn multiply(&mut self, x: &[f64], product: &mut [f64]) {
        self.input.as_flattened_mut()[..x.len()].copy_from_slice(x);
        self.output.fill([0.0; 2]);
        let mut rest = self.panels.as_slice();
        for top in (0..2 * self.input.len()).step_by(PANEL_ROWS) {
            let panel;
            (panel, rest) = rest.split_at((top + PANEL_ROWS) / 2);
            let [x0, x1, x2, x3] = std::array::from_fn(|i| f64x2::splat(self.input.as_flattened()[top + i]));
            let mut rows = [f64x2::ZERO; PANEL_ROWS];
            for ((&[q0, q1, q2, q3], &x), y) in panel.iter().zip(&self.input).zip(&mut self.output) {
                let x = f64x2::from_array(x);
                rows = [rows[0] + q0 * x, rows[1] + q1 * x, rows[2] + q2 * x, rows[3] + q3 * x];
                *y = (f64x2::from_array(*y) + ((q0 * x0 + q1 * x1) + (q2 * x2 + q3 * x3))).to_array();
            }
            for (y, row) in self.output.as_flattened_mut()[top..].iter_mut().zip(rows) {
                *y += total(row);
            }
        }
        product.copy_from_slice(&self.output.as_flattened()[..x.len()]);
    }
}
