//! What a panel of a race is declared with.

// Only the page lays panels out and reads them.
#![cfg_attr(not(feature = "playground"), allow(dead_code))]

use super::traces::Charts;
use crate::lab::race::{Lane, Race, Row};
use crate::plot::axes::frame::Frame;
use crate::plot::display::Member;
use crate::plot::figure::Figure;
use crate::plot::marks::chart::Chart;
use crate::plot::marks::sheet::Sheet;
use serde::Serialize;

/// Where the page puts a plot, and how that answers the pointer.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Place {
    /// First and largest, with the start and the view to move.
    Landscape,
    /// Beside that: a picture of the point at the cursor.
    Picture,
    /// Among the charts, which share a horizontal axis.
    Chart,
    /// A chart of the selected method, in the inspector. A configuration cannot name it.
    Inspector,
    /// No plot, but the inspector itself, opened.
    Drawer,
    /// Of a study: a grid of starts, each of which opens its run.
    Map,
}

impl Place {
    /// Whether it is among the plots of the figure itself.
    pub fn is_in_figure(self) -> bool {
        !matches!(self, Self::Inspector | Self::Drawer)
    }
}

/// What the runs must record for a panel, besides their rows.
#[derive(Clone, Copy, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Needs {
    pub iterates: bool,
    /// F*, estimated if it is not known.
    pub minimum: bool,
    /// The distances to x*.
    pub distances: bool,
}

impl Needs {
    pub const NOTHING: Self = Self { iterates: false, minimum: false, distances: false };

    pub fn and(self, other: Self) -> Self {
        Self {
            iterates: self.iterates || other.iterates,
            minimum: self.minimum || other.minimum,
            distances: self.distances || other.distances,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Drawing {
    Chart(fn(&Charts) -> Chart),
    Own(fn(&Sheet, &Race, &Figure) -> Option<Frame>),
}

/// The values at a point in axis units, one a line.
type Readout = fn(&Race, &Figure, [f64; 2]) -> Option<Vec<String>>;

pub(crate) struct Panel {
    /// In a configuration.
    pub name: &'static str,
    pub label: &'static str,
    pub place: Place,
    pub needs: Needs,
    /// Whether the race has it, with this method selected.
    pub applies: fn(&Race, &Lane) -> bool,
    /// Whether it is shown where no panels are named.
    pub is_usual: fn(&Race) -> bool,
    /// One method's value at a row, for a pointer and for a screen reader.
    pub read: fn(&Race, &Lane, &Row) -> String,
    /// In place of each method's value under the pointer.
    pub readout: Option<Readout>,
    pub(crate) drawing: Drawing,
}

impl Panel {
    /// What a panel leaves unsaid: it is a chart that any race has, and that is shown when asked for.
    pub(crate) const CHART: Self = Self {
        name: "",
        label: "",
        place: Place::Chart,
        needs: Needs::NOTHING,
        applies: |_, _| true,
        is_usual: |_| false,
        read: |_, _, _| String::new(),
        readout: None,
        drawing: Drawing::Own(|_, _, _| None),
    };

    pub fn as_member(&self) -> Option<Member> {
        (self.place != Place::Inspector).then_some((self.name, self.label))
    }

    pub(crate) fn draw(&self, sheet: &Sheet, race: &Race, figure: &Figure) -> Option<Frame> {
        match self.drawing {
            Drawing::Chart(chart) => {
                Some(chart(&Charts::new(race, figure, sheet.display)).draw(sheet, figure))
            }
            Drawing::Own(draw) => draw(sheet, race, figure),
        }
    }
}
