//! The paths on a surface. They follow the ground, and vanish behind its hills.

use super::projection::{CELLS, NODES, Projection, node_point};
use crate::lab::race::{Race, Row};
use crate::plot::axes::frame::Point;
use crate::plot::backend::theme::Ink;
use crate::plot::figure::Figure;
use crate::plot::landscape::field::Field;
use crate::plot::marks::paths;
use crate::plot::marks::sheet::Sheet;

const NOWHERE: Point = (f64::NAN, f64::NAN);
/// A line of sight may graze the ground by this share of the surface's width, since the grid is coarse.
const GRAZE: f64 = 0.012;
/// Beyond this many points in all, the steps of a path are drawn straight.
const MOST_POINTS: usize = 6000;

/// For each node, how far the line of sight to it passes above the ground; negative where a hill hides it.
fn clearances(projection: &Projection, values: &[f64]) -> Vec<f64> {
    let position = |node: usize| projection.position(node_point(&projection.frame, node), values[node]);
    let heights: Vec<_> = (0..values.len()).map(|node| position(node).z).collect();
    let stride = projection.towards_viewer() / CELLS as f64;
    let clearance = |node: usize| {
        let start = position(node);
        let along_sight = (2..2 * CELLS).map(|strides| start + stride * strides as f64);
        let above_ground =
            along_sight.map_while(|at| Some(at.z - interpolated(&heights, (at.x + 0.5, at.y + 0.5))?));
        above_ground.fold(GRAZE, f64::min)
    };
    (0..values.len()).map(clearance).collect()
}

/// Between the nodes, at shares of the two axes. Nothing outside the grid.
fn interpolated(of_nodes: &[f64], (across, up): Point) -> Option<f64> {
    if !((0.0..=1.0).contains(&across) && (0.0..=1.0).contains(&up)) {
        return None;
    }
    let [(column, right), (row, above)] = [across, up].map(|share| {
        let cell = ((share * CELLS as f64) as usize).min(CELLS - 1);
        (cell, share * CELLS as f64 - cell as f64)
    });
    let along_row = |node: usize| of_nodes[node] + right * (of_nodes[node + 1] - of_nodes[node]);
    let below = along_row(row * NODES + column);
    Some(below + above * (along_row((row + 1) * NODES + column) - below))
}

/// The iterates, with points between them about a cell apart, as far as the view reaches.
fn draped(projection: &Projection, rows: &[Row]) -> Vec<Point> {
    let frame = &projection.frame;
    let mut points: Vec<Point> = rows.iter().take(1).map(|row| (row.x, row.y)).collect();
    for step in rows.windows(2) {
        let [from, to] = [&step[0], &step[1]];
        let span = libm::hypot((to.x - from.x) / frame.x.span(), (to.y - from.y) / frame.y.span());
        let cells = (2.0 * CELLS as f64 * span).ceil();
        let between = if points.len() < MOST_POINTS { (cells as usize).min(3 * CELLS) } else { 0 };
        let shares = (1..between).map(|cell| cell as f64 / cells);
        points
            .extend(shares.map(|share| (from.x + share * (to.x - from.x), from.y + share * (to.y - from.y))));
        points.push((to.x, to.y));
    }
    points
}

pub(super) fn draw(
    sheet: &Sheet,
    race: &Race,
    field: &mut Field,
    projection: &Projection,
    values: &[f64],
    figure: &Figure,
) {
    let frame = &projection.frame;
    let clearances = clearances(projection, values);
    let mut pixel =
        |point: Point| match interpolated(&clearances, (frame.x.share(point.0), frame.y.share(point.1))) {
            Some(clearance) if clearance > -GRAZE => {
                projection.pixel(projection.position(point, field.at(point)))
            }
            _ => NOWHERE,
        };
    let mut heads = Vec::new();
    for lane in race.lanes.iter().rev() {
        let ink = Ink::solid(lane.color);
        let past = lane.trace.until(figure.measure, figure.position());
        let future = &lane.trace.rows()[past.len().saturating_sub(1)..];
        for (rows, opacity, width) in [(future, 0.25, 1.0), (past, 0.9, 1.5)] {
            let pixels: Vec<_> = draped(projection, rows).into_iter().map(&mut pixel).collect();
            sheet.polyline(frame, &pixels, ink.faded(opacity), width);
        }
        heads.extend(past.last().map(|head| (pixel((head.x, head.y)), ink)));
    }
    paths::mark_ends(sheet, frame, pixel((race.start()[0], race.start()[1])), &heads);
    if figure.arrows {
        paths::draw_arrows(sheet, frame, race, figure, &mut pixel);
    }
}

/// A ridge along y = 0, seen from low down in front.
#[test]
fn a_ridge_hides_what_lies_behind_it() {
    use crate::plot::axes::{axis::Axis, frame::Frame};
    let axis = Axis::linear([-1.0, 1.0]);
    let frame = Frame { left: 0.0, top: 0.0, width: 400.0, height: 400.0, x: axis, y: axis };
    let values: Vec<_> =
        (0..NODES * NODES).map(|node| (1.0 - 3.0 * node_point(&frame, node).1.abs()).max(0.0)).collect();
    let behind_and_before = |tilt: f64| {
        let clearances = clearances(&Projection::new(frame, &values, [0.0, tilt]), &values);
        [0.8, 0.2].map(|up| interpolated(&clearances, (0.5, up)).unwrap() > -GRAZE)
    };
    assert_eq!([behind_and_before(0.3), behind_and_before(1.5)], [[false, true], [true, true]]);
}
