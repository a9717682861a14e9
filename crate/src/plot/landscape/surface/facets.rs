//! The ground of a surface.
//!
//! plotters' `SurfaceSeries` paints its facets in the order of the grid, so from some sides the far ones
//! cover the near ones. It also colours a facet by its value alone, which leaves no way to shade a slope.

use super::projection::{CELLS, NODES, Projection, RELIEF, node_point};
use crate::base::statistics::order;
use crate::plot::backend::theme::{Ink, Theme};
use crate::plot::landscape::field::Field;
use crate::plot::marks::sheet::Sheet;
use nalgebra::Vector3;

/// The direction of the light: from the left, from the viewer's side and from above.
const TOWARDS_LIGHT: Vector3<f64> = Vector3::new(-0.5, -0.4, 0.77);

/// The nodes around a cell, anticlockwise from its bottom left.
fn corner_nodes(cell: usize) -> [usize; 4] {
    let column = cell % CELLS;
    let row = cell / CELLS;
    let bottom_left = row * NODES + column;
    let top_left = bottom_left + NODES;
    [bottom_left, bottom_left + 1, top_left + 1, top_left]
}

/// Paints from the back to the front, leaving out the facets where F is undefined.
pub(super) fn draw(sheet: &Sheet, field: &Field, projection: &Projection, values: &[f64]) {
    let theme = &sheet.theme;
    let point = |node: usize| node_point(&projection.frame, node);
    let facet = |cell: usize| corner_nodes(cell).map(|node| projection.position(point(node), values[node]));
    let depths: Vec<_> = (0..CELLS * CELLS).map(|cell| projection.depth(&facet(cell))).collect();
    for cell in order(&depths).into_iter().rev() {
        if !depths[cell].is_finite() {
            continue;
        }
        let corners = facet(cell);
        let mut ink = facet_ink(theme, projection, corners);
        let [bottom_left, ..] = corner_nodes(cell);
        if !field.is_feasible(point(bottom_left)) {
            ink = ink.towards(theme.paper, 0.7);
        }
        let [a, b, c, d] = corners.map(|corner| projection.pixel(corner));
        let outline = [a, b, c, d, a];
        sheet.pen.fill(&outline, ink);
        if !sheet.pen.writes_tex() {
            sheet.pen.line(&outline, ink.towards(theme.text, 0.14), 0.5);
        }
    }
}

/// The colour of the ground at a facet's height, shaded as it turns away from the light.
fn facet_ink(theme: &Theme, projection: &Projection, [a, b, c, d]: [Vector3<f64>; 4]) -> Ink {
    // The corners need not lie in a plane, so the normal is taken across both diagonals.
    let normal = projection.rotation * (c - a).cross(&(d - b)).normalize();
    let shade = 0.5 - 0.5 * normal.dot(&TOWARDS_LIGHT);
    let ground = theme.valley.towards(theme.peak, 0.7 + a.z / RELIEF);
    ground.towards(theme.muted, 0.55 * shade)
}
