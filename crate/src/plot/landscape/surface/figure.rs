//! Puts a surface's parts together.

use super::projection::{NODES, Projection, node_point};
use super::{axes, facets, tracks};
use crate::lab::race::Race;
use crate::plot::axes::axis::Axis;
use crate::plot::figure::Figure;
use crate::plot::landscape::field::Field;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::legend;
use crate::plot::marks::sheet::Sheet;

pub fn draw(
    sheet: &Sheet,
    race: &Race,
    field: &mut Field,
    [left, right, bottom, top]: [f64; 4],
    angles: [f64; 2],
    figure: &Figure,
) {
    let captions = Captions {
        title: "F, on a logarithmic height".into(),
        legend: legend::of_race(race, figure),
        ..Captions::default()
    };
    let frame = sheet.frame(&captions, Axis::linear([left, right]), Axis::linear([bottom, top]));
    let values: Vec<_> = (0..NODES * NODES).map(|node| field.at(node_point(&frame, node))).collect();
    let projection = Projection::new(frame, &values, angles);

    if figure.layer.has_ground() {
        sheet.captions(&frame, &captions);
        axes::draw_floor(sheet, &projection);
        facets::draw(sheet, field, &projection, &values);
        axes::draw_labels(sheet, &projection);
    }
    if figure.layer.has_paths() {
        tracks::draw(sheet, race, field, &projection, &values, figure);
    }
}
