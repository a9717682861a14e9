//! The landscape panel: a graph, contours, a surface or a plane, as suits the problem.

use super::field::Field;
use super::view::{clean_view, usual_view};
use super::{contour_map, graph, plane, surface};
use crate::core::text::{number, point};
use crate::lab::race::Race;
use crate::plot::axes::frame::Frame;
use crate::plot::display::{SURFACE, VIEW};
use crate::plot::figure::Figure;
use crate::plot::marks::sheet::Sheet;

pub(crate) fn draw(sheet: &Sheet, race: &Race, figure: &Figure) -> Option<Frame> {
    let Some(mut field) = Field::new(race) else { return plane::draw(sheet, race, figure) };
    let view = clean_view(sheet.display.numbers(&VIEW).or(usual_view(race))?);
    if race.setup.facts().dimension == 1 {
        Some(graph::draw(sheet, race, &mut field, view, figure))
    } else if let Some(angles) = sheet.display.numbers(&SURFACE) {
        surface::draw(sheet, race, &mut field, view, angles, figure);
        None
    } else {
        Some(contour_map::draw(sheet, race, &mut field, view, figure))
    }
}

pub(crate) fn readout(race: &Race, figure: &Figure, [x, y]: [f64; 2]) -> Option<Vec<String>> {
    let Some(mut field) = Field::new(race) else { return plane::readout(race, figure, [x, y]) };
    let sign = if field.is_exact() { '=' } else { '≈' };
    let value = format!("F {sign} {}", number(field.at((x, y)), 4));
    let place =
        if race.setup.facts().dimension == 1 { format!("x = {}", number(x, 4)) } else { point(&[x, y]) };
    Some(vec![place, value])
}
