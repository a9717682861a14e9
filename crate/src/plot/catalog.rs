//! What a figure can show: its display options and its controls.

use super::display::*;
use super::race::panel::{Needs, Panel};
use super::race::panels::PANELS;
use crate::core::refusal::Refusal;
use crate::lab::race::Race;
use crate::options::{Options, Param, Type, Value};

/// In the order that the page offers them.
pub(crate) static DISPLAY_OPTIONS: &[DisplayOption] = &[
    AXIS,
    SHOWN_PANELS,
    BEST,
    LOG_LOG,
    DASHES,
    GUIDES.switches(guide_switches),
    PARABOLAS,
    SLIDERS,
    RANGE,
    VIEW,
    SURFACE,
    INSPECTED,
    TABLE,
    RATINGS,
    AT,
    STEPS,
];

/// The parts of the page that an author can leave out, each with what it shows.
pub(crate) const CONTROLS: &[(&str, &str)] = &[
    ("problem", "the picker of problems"),
    ("methods", "the chips and the menu of methods"),
    ("formula", "the field for editing a typed function"),
    ("rule", "the field for editing a typed rule"),
    ("caption", "the preset's description, and the typeset function or rule"),
    ("parameters", "the Parameters button"),
    ("transport", "Play, Step, Reset, the scrubber and full screen"),
    ("play", "Play alone"),
    ("step", "Back and Step alone"),
    ("reset", "Reset alone"),
    ("scrubber", "the scrubber alone"),
    ("results", "how each run stands or ended"),
    ("partings", "where the methods part"),
    ("luck", "the nearby runs, which tell whether a lead is luck"),
    ("inspector", "the Inspector button"),
    ("view", "the landscape's buttons"),
    ("ratings", "opening the reader's own ratings"),
    ("data", "opening the reader's own table"),
    ("compare", "the Compare button, and a study's settings"),
    ("export", "the Export menu"),
];

const SHOWN_PANELS: DisplayOption = DisplayOption::new(
    Param::new("panels", "Panels", Type::Other { typescript: "string[]" })
        .help("By default, those that suit the problem."),
)
.shaped(Shape::Members { noun: "panel", all: panel_members })
.attribute("panels")
.switches(panel_switches);

fn panel_members() -> Vec<Member> {
    PANELS.iter().filter_map(Panel::as_member).collect()
}

fn panel_switches(race: &Race, display: &Display) -> Vec<Switch> {
    let applies = |panel: &&Panel| (panel.applies)(race, &race.lanes[0]);
    // Panels that this problem lacks stay listed, so that they appear with a problem that has them.
    let lacking = PANELS.iter().filter(|panel| !applies(panel));
    let listed: Vec<_> = display.panels(race).into_iter().chain(lacking).map(|panel| panel.name).collect();
    let offered = PANELS.iter().filter(applies).filter(|panel| panel.place.is_in_figure());
    offered.map(|panel| Switch::of(panel.label_in(race), panel.name, &listed, &panel_members())).collect()
}

fn guide_switches(race: &Race, display: &Display) -> Vec<Switch> {
    let has_rates = display.needs().minimum;
    let has_condition = race.setup.definition.condition.is_some();
    let listed = display.names(&GUIDES).unwrap_or_default();
    let offered = GUIDE_LINES.iter().filter(|(name, _)| has_rates && (*name != "linear" || has_condition));
    offered
        .map(|(name, label)| Switch::of(format!("Guide line: {label}"), name, &listed, &GUIDE_LINES))
        .collect()
}

impl Display {
    pub fn try_new(value: &Value) -> Result<Self, Refusal> {
        let params: Vec<_> = DISPLAY_OPTIONS.iter().map(|option| option.param).collect();
        let options = Options::try_check("display", value, &[&params], &[])?;
        for option in DISPLAY_OPTIONS {
            options.get(option.param.name).map_or(Ok(()), |value| option.check(value))?;
        }
        Ok(Self(options))
    }

    /// Those that are named, in their order; or else those that suit the race.
    pub fn panels(&self, race: &Race) -> Vec<&'static Panel> {
        match self.names(&SHOWN_PANELS) {
            Some(names) => names.into_iter().map(Panel::named).collect(),
            None => PANELS.iter().filter(|panel| (panel.is_usual)(race)).collect(),
        }
    }

    /// What the runs must record. Which panels are usual is known only once they have begun, but none of those needs
    /// more than iterates.
    pub fn needs(&self) -> Needs {
        let Some(names) = self.names(&SHOWN_PANELS) else {
            return Needs { iterates: true, ..Needs::NOTHING };
        };
        let of_guides = Needs { distances: self.shows_guide(PROVEN_BOUNDS), ..Needs::NOTHING };
        names.into_iter().map(|name| Panel::named(name).needs).fold(of_guides, Needs::and)
    }
}
