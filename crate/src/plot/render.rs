//! Chooses the figure that was asked for.

use super::axes::frame::Frame;
use super::figure::{Figure, Subject};
use super::marks::sheet::Sheet;
use super::race::panel::Panel;
use super::study::plots;

/// Draws the figure and says where its axes are, if it has a flat pair.
pub(super) fn render(sheet: &Sheet, subject: Subject, figure: &Figure) -> Option<Frame> {
    if figure.layer.has_ground() && !sheet.pen.writes_tex() {
        sheet.rectangle((0.0, 0.0), (sheet.width, sheet.height), sheet.theme.paper);
    }
    match subject {
        Subject::Study(study) => plots::draw(sheet, study, figure),
        Subject::Race(race) => Panel::named(&figure.plot).draw(sheet, race, figure),
    }
}
